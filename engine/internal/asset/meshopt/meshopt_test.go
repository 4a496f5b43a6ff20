package meshopt

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

type stream struct {
	Name string
	Layout
	Packed, Want []byte
}

// streams returns what the format's own library encoded and decoded; see testdata/streams.mjs.
func streams(t testing.TB) (all []stream) {
	text, err := os.ReadFile("testdata/streams.json")
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(text, &all); err != nil || len(all) == 0 {
		t.Fatal("no streams:", err)
	}
	return all
}

func TestStreams(t *testing.T) {
	for _, s := range streams(t) {
		t.Run(s.Name, func(t *testing.T) {
			got, err := Decode(s.Packed, s.Layout)
			if err != nil || len(got) != len(s.Want) {
				t.Fatalf("got %d bytes and %v, want %d", len(got), err, len(s.Want))
			}
			if s.Filter == None || s.Filter == Exponential {
				if !bytes.Equal(got, s.Want) {
					t.Errorf("got  %x\nwant %x", got, s.Want)
				}
				return
			}
			// The specification allows the other filters one unit in the last place.
			for i := 0; i < len(got); i += s.Stride / 4 {
				off := int(int8(got[i] - s.Want[i]))
				if s.Stride == 8 {
					off = int(int16(binary.LittleEndian.Uint16(got[i:]) - binary.LittleEndian.Uint16(s.Want[i:])))
				}
				if off < -1 || off > 1 {
					t.Fatalf("the component at byte %d is off by %d", i, off)
				}
			}
		})
	}
}

func TestWrongLengthIsRefused(t *testing.T) {
	for _, s := range streams(t) {
		for _, packed := range [][]byte{nil, s.Packed[:1], s.Packed[:len(s.Packed)/2], s.Packed[:len(s.Packed)-1], append(slices.Clone(s.Packed), 0)} {
			if _, err := Decode(packed, s.Layout); err == nil {
				t.Errorf("%s: %d of its %d bytes decode", s.Name, len(packed), len(s.Packed))
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	padded := func(start ...byte) []byte { return append(start, make([]byte, 16)...) }
	for want, s := range map[string]stream{
		"no mode":          {Layout: Layout{"ZIP", None, 1, 4}},
		"no filter":        {Layout: Layout{Attributes, "BLUR", 1, 4}},
		"multiple of 4":    {Layout: Layout{Attributes, None, 1, 6}},
		"not 2 or 4":       {Layout: Layout{Indices, None, 1, 0}},
		"whole triangles":  {Layout: Layout{Triangles, None, 4, 2}},
		"have the filter":  {Layout: Layout{Indices, Color, 1, 4}},
		"a stride of 4":    {Layout: Layout{Attributes, Quaternion, 1, 4}},
		"out of range":     {Layout: Layout{Attributes, None, -1, 4}},
		"cannot hold":      {Layout: Layout{Attributes, None, 1 << 40, 4}, Packed: padded(0xa1)},
		"no known version": {Layout: Layout{Attributes, None, 1, 4}, Packed: padded(0xa2)},
		"before its first": {Layout: Layout{Triangles, None, 3, 2}, Packed: padded(0xe1, 0x00)},
		"over five bytes":  {Layout: Layout{Indices, None, 1, 2}, Packed: padded(0xd1, 0x80, 0x80, 0x80, 0x80, 0x80)},
		"no channel mode":  {Layout: Layout{Attributes, None, 1, 4}, Packed: append(padded(padded(0xa1)...), 3)},
	} {
		if _, err := Decode(s.Packed, s.Layout); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAddLanesIsLaneByLane(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v, d := rapid.Uint32().Draw(t, "v"), rapid.Uint32().Draw(t, "d")
		var byBytes, byShorts uint32
		for shift := 0; shift < 32; shift += 8 {
			byBytes |= uint32(uint8(v>>shift)+unzigzag(uint8(d>>shift))) << shift
		}
		for shift := 0; shift < 32; shift += 16 {
			byShorts |= uint32(uint16(v>>shift)+unzigzag(uint16(d>>shift))) << shift
		}
		if a, b := addLanes(v, d, 0x01010101, 8), addLanes(v, d, 0x00010001, 16); a != byBytes || b != byShorts {
			t.Fatalf("got %#x and %#x, want %#x and %#x", a, b, byBytes, byShorts)
		}
	})
}

func FuzzDecode(f *testing.F) {
	for _, s := range streams(f) {
		f.Add(s.Packed, string(s.Mode), string(s.Filter), s.Count, s.Stride)
	}
	f.Fuzz(func(t *testing.T, packed []byte, mode, filter string, count, stride int) {
		before := slices.Clone(packed)
		got, err := Decode(packed, Layout{Mode(mode), Filter(filter), count, stride})
		if err == nil && (len(got) != count*stride || len(got) > 1024*len(packed)) {
			t.Errorf("%d bytes gave %d, for %d elements of %d", len(packed), len(got), count, stride)
		}
		if !bytes.Equal(packed, before) {
			t.Error("the input has changed")
		}
	})
}

func BenchmarkDecode(b *testing.B) {
	for _, s := range streams(b) {
		b.Run(s.Name, func(b *testing.B) {
			b.SetBytes(int64(len(s.Want)))
			for b.Loop() {
				if _, err := Decode(s.Packed, s.Layout); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
