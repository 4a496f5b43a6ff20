package picture

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// exrFiles were written by the OpenEXR 3.1 library. Each has a half R, a float G and a uint B, in a data window that
// lies 2 pixels left of the display window and 3 below it.
func exrFiles(t testing.TB) map[string][]byte {
	paths, _ := filepath.Glob("testdata/exr/*.exr")
	files := map[string][]byte{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files[filepath.Base(path)] = data
	}
	if len(files) == 0 {
		t.Fatal("no files")
	}
	return files
}

func TestEXRsOfTheLibraryRead(t *testing.T) {
	for name, data := range exrFiles(t) {
		decoded, err := Decode(data)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		img := decoded.(*Float)
		for y := range img.Rect.Dy() {
			for x := range img.Rect.Dx() {
				want := [4]float32{float32(x+y) / 8, float32(y) / 4, float32((x + 2) / 8 * 70000), 1}
				if y < 3 || x >= img.Rect.Dx()-2 {
					want = [4]float32{3: 1}
				}
				if got := img.FloatAt(x, y); got != want {
					t.Fatalf("%s: pixel %d,%d is %v, want %v", name, x, y, got, want)
				}
			}
		}
		if _, err := Decode(data[:len(data)/2]); !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("half of %s: %v", name, err)
		}
	}
}

func TestEXRErrors(t *testing.T) {
	with := func(attribute string, value ...byte) []byte {
		data := exrFiles(t)["zip.exr"]
		copy(data[bytes.Index(data, []byte(attribute))+len(attribute)+4:], value)
		return data
	}
	damaged := exrFiles(t)["zip.exr"]
	damaged[len(damaged)-1]++
	for want, data := range map[string][]byte{
		"DWAA compression is not read":    with("compression\x00compression\x00", 8),
		"cut short":                       with("dataWindow\x00box2i\x00", words(0, 0, 15000, 15000)...),
		"outside the data window":         with("displayWindow\x00box2i\x00", words(0, 0, 15000, 15000)...),
		"block 2: the compressed data is": damaged,
	} {
		if _, err := Decode(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestChannelsReadBackExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := image.Pt(rapid.IntRange(1, 9).Draw(t, "width"), rapid.IntRange(1, 35).Draw(t, "height"))
		n := size.X * size.Y
		floats := rapid.SliceOfN(rapid.Float32(), 2*n, 2*n).Draw(t, "floats")
		uints := rapid.SliceOfN(rapid.Uint32Max(1<<24), n, n).Draw(t, "uints")
		var file bytes.Buffer
		if err := EncodeChannels(&file, size, Channel{Name: "a.R", Floats: floats, Stride: 2},
			Channel{Name: "a.G", Floats: floats[1:], Stride: 2}, Channel{Name: "a.B", Uints: uints}, Channel{Name: "Z", Uints: uints}); err != nil {
			t.Fatal(err)
		}
		img, err := Decode(file.Bytes())
		if err != nil {
			t.Fatal(err)
		}
		for i := range n {
			if got, want := img.(*Float).Pix[4*i:][:4], []float32{floats[2*i], floats[2*i+1], float32(uints[i]), 1}; !slices.Equal(got, want) {
				t.Fatalf("pixel %d is %v, want %v", i, got, want)
			}
		}
	})
	one := Channel{Name: "R", Floats: []float32{1, 2}}
	for _, bad := range [][]Channel{nil, {one, one}, {{Name: "R"}}, {{Name: "R", Floats: one.Floats, Stride: 2}}, {{Floats: one.Floats}}} {
		if EncodeChannels(io.Discard, image.Pt(2, 1), bad...) == nil {
			t.Errorf("no error for %v", bad)
		}
	}
}

func TestEXRAlphaIsStraightAgain(t *testing.T) {
	img := NewFloat(image.Rect(0, 0, 1, 1))
	img.SetFloat(0, 0, [4]float32{8, 1, 0.5, 0.25})
	if got, err := Decode(mustEncode(t, img, EXR)); err != nil || !slices.Equal(got.(*Float).Pix, img.Pix) {
		t.Errorf("got %v, %v", got, err)
	}
}

func FuzzEXR(f *testing.F) {
	for _, data := range exrFiles(f) {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if l, err := readEXRHeader(&cursor{rest: data}); err == nil && l.display.Dx()*l.display.Dy() > 1<<16 {
			t.Skip("a large display window is slow, and right")
		}
		if img, err := decodeEXR(data); err == nil && img.Bounds().Empty() {
			t.Fatal("an empty picture")
		}
	})
}

func TestNPY(t *testing.T) {
	var file bytes.Buffer
	if err := EncodeNPY(&file, []float32{1, 2, 3, 4, 5, -6}, 2, 3); err != nil {
		t.Fatal(err)
	}
	data := file.Bytes()
	start := 10 + int(binary.LittleEndian.Uint16(data[8:]))
	if text := string(data[10:start]); start%64 != 0 || len(data) != start+24 || binary.LittleEndian.Uint32(data[start+20:]) != math.Float32bits(-6) ||
		!strings.HasPrefix(text, "{'descr': '<f4', 'fortran_order': False, 'shape': (2, 3,), }") || !strings.HasSuffix(text, "\n") {
		t.Errorf("got %q", data)
	}
	if EncodeNPY(io.Discard, []uint32{1, 2}, 3) == nil {
		t.Error("a wrong shape is no error")
	}
}
