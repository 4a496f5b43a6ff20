package picture

import (
	"bytes"
	"encoding/binary"
	"image"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/tiff"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

const red, green, blue, black = "\xff\x00\x00\xff", "\x00\xff\x00\xff", "\x00\x00\xff\xff", "\x00\x00\x00\xff"

func longs(values ...int) (out []byte) {
	for _, v := range values {
		out = binary.LittleEndian.AppendUint32(out, uint32(v))
	}
	return out
}

func bmpFile(w, h, bits, compression int, table, pixels string) []byte {
	return slices.Concat([]byte("BM"), longs(0, 0, 54+len(table), 40, w, h, 1|bits<<16, compression, 0, 0, 0, 0, 0), []byte(table+pixels))
}

const bmpPalette = "\x00\x00\xff\x00\x00\xff\x00\x00\xff\x00\x00\x00" // red, green and blue

func TestBMP(t *testing.T) {
	wantPixels(t, "1 bit", bmpFile(2, 2, 1, bmpPlain, bmpPalette[:8], "\x80\x00\x00\x00\x40\x00\x00\x00"), red+green+green+red)
	wantPixels(t, "4 bits, top down", bmpFile(1, -2, 4, bmpPlain, bmpPalette, "\x20\x00\x00\x00\x10\x00\x00\x00"), blue+green)
	wantPixels(t, "past the palette", bmpFile(1, 1, 8, bmpPlain, bmpPalette, "\x09"), black)
	wantPixels(t, "555", bmpFile(2, 1, 16, bmpPlain, "", "\x00\x7c\x00\x02"), red+"\x00\x84\x00\xff")
	wantPixels(t, "565", bmpFile(2, 1, 16, bmpFields, string(longs(0xf800, 0x7e0, 0x1f)), "\xe0\x07\x1f\x00"), green+blue)
	wantPixels(t, "4444", bmpFile(1, 1, 16, bmpAlphaFields, string(longs(0xf00, 0xf0, 0xf, 0xf000)), "\x21\x43"), "\x33\x22\x11\x44")
	wantPixels(t, "unused alpha", bmpFile(1, 1, 16, bmpAlphaFields, string(longs(0xf00, 0xf0, 0xf, 0xf000)), "\x0f\x00"), blue)
	wantPixels(t, "24 bits", bmpFile(1, 2, 24, bmpPlain, "", "\xff\x00\x00\x00\x00\x00\xff\x00"), red+blue)
	wantPixels(t, "32 bits", bmpFile(1, 1, 32, bmpPlain, "", "\xff\x00\x00\x07"), blue)
	wantPixels(t, "RLE8", bmpFile(3, 2, 8, bmpRLE8, bmpPalette, "\x00\x03\x02\x01\x02\x00\x00\x00\x00\x02\x01\x00\x02\x01\x00\x01"), red+green+green+blue+green+blue)
	wantPixels(t, "RLE4", bmpFile(6, 1, 4, bmpRLE4, bmpPalette, "\x03\x12\x00\x03\x20\x10\x00\x01"), green+blue+green+blue+red+green)
	wantPixels(t, "OS/2", slices.Concat([]byte("BM"), longs(0, 0, 32, 12, 1|1<<16, 1|1<<16), []byte("\x00\x00\xff\xff\x00\x00\x80")), blue)
	for _, cut := range [][]byte{bmpFile(9000, 9000, 24, bmpPlain, "", "abc"), bmpFile(3, 2, 8, bmpRLE8, bmpPalette, "\x03\x01")} {
		if _, err := Decode(cut); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Errorf("got %v for a file that is cut short", err)
		}
	}
}

// ddsFile returns a picture of two pixels. Its format is the flags, the name, the bits and the masks.
func ddsFile(body string, format ...int) []byte {
	file := slices.Concat([]byte("DDS "), longs(124, 0, 1, 2, 0, 0, 2), make([]byte, 96), []byte(body))
	copy(file[80:], longs(format...))
	return file
}

func fourCC(name string) int { return int(binary.LittleEndian.Uint32([]byte(name))) }

func TestDDS(t *testing.T) {
	const redAndBlue = "\x00\xf8\x1f\x00"
	wantPixels(t, "DXT1", ddsFile(redAndBlue+"\x08\x00\x00\x00", 4, fourCC("DXT1")), red+"\xaa\x00\x55\xff")
	wantPixels(t, "DXT1 with holes", ddsFile("\x1f\x00\x00\xf8\x0c\x00\x00\x00", 4, fourCC("DXT1")), blue+"\x00\x00\x00\x00")
	wantPixels(t, "DXT3", ddsFile("\x2f\x00\x00\x00\x00\x00\x00\x00"+redAndBlue+"\x04\x00\x00\x00", 4, fourCC("DXT3")), red+"\x00\x00\xff\x22")
	wantPixels(t, "DXT5", ddsFile("\x46\x00\x10\x00\x00\x00\x00\x00"+redAndBlue+"\x00\x00\x00\x00", 4, fourCC("DXT5")), "\xff\x00\x00\x46\xff\x00\x00\x3c")
	wantPixels(t, "ATI1", ddsFile("\x00\x32\x3a\x00\x00\x00\x00\x00", 4, fourCC("ATI1")), "\x0a\x0a\x0a\xff\xff\xff\xff\xff")
	wantPixels(t, "BC5S", ddsFile("\x00\x7f\x08"+strings.Repeat("\x00", 13), 4, fourCC("BC5S")), "\x80\x80\xff\xff\xff\x80\x80\xff")
	wantPixels(t, "BGRA", ddsFile("\xff\x00\x00\xff\x01\x02\x03\x04", 0x41, 0, 32, 0xff0000, 0xff00, 0xff, 0xff000000), blue+"\x03\x02\x01\x04")
	wantPixels(t, "luminance", ddsFile("\x00\x07", 0x20000, 0, 8, 0xff), black+"\x07\x07\x07\xff")
	wantPixels(t, "DX10", ddsFile(string(longs(29, 3, 0, 1, 0))+red+green, 4, fourCC("DX10")), red+green)
	for want, file := range map[string][]byte{
		"cut short": ddsFile("abc", 4, fourCC("DXT1")), `"UYVY" is not read`: ddsFile("", 4, fourCC("UYVY")),
		"a cube map": ddsFile(string(longs(29, 3, 4, 1, 0)), 4, fourCC("DX10")),
	} {
		if _, err := Decode(file); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTIFF(t *testing.T) {
	source := swatch(9, 7)
	for _, img := range []image.Image{source, image.NewGray16(source.Rect)} {
		var file bytes.Buffer
		if err := tiff.Encode(&file, img, &tiff.Options{Compression: tiff.Deflate}); err != nil {
			t.Fatal(err)
		}
		wantPixels(t, "TIFF", file.Bytes(), string(pixel.NRGBA(img).Pix))
	}
}

func FuzzBMP(f *testing.F) {
	fuzzFormat(f, "BMP", sidesAt(18), bmpFile(6, 1, 4, bmpRLE4, bmpPalette, "\x03\x12\x00\x03\x20\x10\x00\x01"),
		bmpFile(2, 1, 16, bmpFields, string(longs(0xf800, 0x7e0, 0x1f)), "\xe0\x07\x1f\x00"))
}

func FuzzDDS(f *testing.F) {
	block := strings.Repeat("\x12", 32)
	fuzzFormat(f, "DDS", sidesAt(12), ddsFile(block, 4, fourCC("DXT5")), ddsFile(block, 0x41, 0, 16, 0xf00, 0xf0, 0xf, 0xf000),
		ddsFile(string(longs(96, 3, 0, 1, 0))+block, 4, fourCC("DX10")), ddsFile(string(longs(98, 3, 0, 1, 0))+block, 4, fourCC("DX10")))
}
