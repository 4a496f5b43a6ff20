package picture

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"hash/adler32"
	"image"
	"image/png"
	"io"
	"runtime"
	"testing"

	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

// pngFile wraps filtered rows. Extra holds the kind and the data of further chunks, in turn.
func pngFile(w, h uint32, depth, colorType byte, rows []byte, extra ...string) []byte {
	be := binary.BigEndian
	file := appendChunk([]byte(pngSignature), "IHDR", append(be.AppendUint32(be.AppendUint32(nil, w), h), depth, colorType, 0, 0, 0))
	for ; len(extra) > 0; extra = extra[2:] {
		file = appendChunk(file, extra[0], []byte(extra[1]))
	}
	var b bytes.Buffer
	z := zlib.NewWriter(&b)
	_, _ = z.Write(rows)
	_ = z.Close()
	return appendChunk(appendChunk(appendChunk(file, "IDAT", b.Next(3)), "IDAT", b.Bytes()), "IEND", nil)
}

func standardDecode(t rapid.TB, data []byte) *image.NRGBA {
	img, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return pixel.NRGBA(img)
}

func TestOddPNGTypes(t *testing.T) {
	for name, c := range map[string]struct{ file, want []byte }{
		"1-bit grey":     {pngFile(2, 1, 1, 0, []byte{0, 0x40}), []byte{0, 0, 0, 255, 255, 255, 255, 255}},
		"16-bit grey":    {pngFile(1, 1, 16, 0, []byte{0, 0x40, 0x40}), []byte{64, 64, 64, 255}},
		"grey and alpha": {pngFile(1, 1, 8, 4, []byte{0, 90, 0}), []byte{90, 90, 90, 0}},
		"16-bit RGB":     {pngFile(1, 1, 16, 2, []byte{0, 1, 1, 2, 2, 3, 3}), []byte{1, 2, 3, 255}},
		"16-bit RGBA":    {pngFile(1, 1, 16, 6, []byte{0, 1, 1, 2, 2, 3, 3, 0, 0}), []byte{1, 2, 3, 0}},
		"colour key":     {pngFile(1, 1, 8, 2, []byte{0, 1, 2, 3}, "tRNS", "\x00\x01\x00\x02\x00\x03"), []byte{1, 2, 3, 0}},
		"4-bit palette": {
			pngFile(2, 1, 4, 3, []byte{0, 0x10}, "PLTE", "\x01\x02\x03\x04\x05\x06", "tRNS", "\x00"), []byte{4, 5, 6, 255, 1, 2, 3, 0},
		},
	} {
		if got := pixel.NRGBA(mustDecode(t, c.file)).Pix; !bytes.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestFastPNGDecodingMatchesStandard(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w, h, channels := rapid.IntRange(1, 19).Draw(t, "w"), rapid.IntRange(1, 9).Draw(t, "h"), rapid.IntRange(3, 4).Draw(t, "channels")
		var rows []byte
		for range h {
			rows = append(rows, rapid.ByteMax(filterPaeth).Draw(t, "filter"))
			rows = append(rows, rapid.SliceOfN(rapid.Byte(), channels*w, channels*w).Draw(t, "row")...)
		}
		file := pngFile(uint32(w), uint32(h), 8, byte(4*channels-10), rows)
		if _, plain := pngStream(file); !plain || !bytes.Equal(mustDecode(t, file).(*image.NRGBA).Pix, standardDecode(t, file).Pix) {
			t.Fatal("the decoders differ")
		}
	})
}

func TestPaethAgainstSpecification(t *testing.T) {
	for i := 0; i < 1<<24; i += 7 {
		a, b, c := i&255, i>>8&255, i>>16
		want, p := c, a+b-c
		if abs(p-a) <= abs(p-b) && abs(p-a) <= abs(p-c) {
			want = a
		} else if abs(p-b) <= abs(p-c) {
			want = b
		}
		const lanes = 0x0001000100010001
		if got := paeth(uint64(a)*lanes, uint64(b)*lanes, uint64(c)*lanes); got != uint64(want)*lanes {
			t.Fatalf("paeth(%d, %d, %d) = %#x, want %d", a, b, c, got, want)
		}
	}
}

func TestPNGEncodingIsLossless(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		whole := gradient(40, 20, rapid.Bool().Draw(t, "alpha"))
		x, y := rapid.IntRange(0, 39).Draw(t, "x"), rapid.IntRange(0, 19).Draw(t, "y")
		part := whole.SubImage(image.Rect(x, y, rapid.IntRange(x+1, 40).Draw(t, "right"), 20)).(*image.NRGBA)
		got := standardDecode(t, mustEncode(t, part, PNG))
		for row := range 20 - y {
			if !bytes.Equal(got.Pix[row*got.Stride:][:got.Stride], part.Pix[row*part.Stride:][:got.Stride]) {
				t.Fatalf("row %d differs", row)
			}
		}
	})
}

func TestPNGDoesNotDependOnCores(t *testing.T) {
	img := gradient(701, 600, false)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := mustEncode(t, img, PNG)
	runtime.GOMAXPROCS(5)
	if !bytes.Equal(one, mustEncode(t, img, PNG)) || !bytes.Equal(standardDecode(t, one).Pix, img.Pix) || one[25] != pngRGB {
		t.Error("want the same opaque picture on 1 and 5 cores")
	}
}

func TestAdlerMatchesStandard(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		data := bytes.Repeat(rapid.SliceOf(rapid.Byte()).Draw(t, "data"), rapid.IntRange(1, 1<<16).Draw(t, "times"))
		cut := rapid.IntRange(0, len(data)).Draw(t, "cut")
		var a, b adler
		a.write(data[:cut])
		b.write(data[cut:])
		if a.append(b); a.value() != adler32.Checksum(data) {
			t.Fatal("the sums differ")
		}
	})
}

func BenchmarkPNG(b *testing.B) {
	img := gradient(1280, 720, false)
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		b.Fatal(err)
	}
	for _, c := range []struct {
		name string
		run  func() error
	}{
		{"encode", func() error { return Encode(io.Discard, img, PNG) }},
		{"encode-standard", func() error { return png.Encode(io.Discard, img) }},
		{"decode", func() error { _, err := Decode(file.Bytes()); return err }},
		{"decode-standard", func() error { _, err := png.Decode(bytes.NewReader(file.Bytes())); return err }},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if err := c.run(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
