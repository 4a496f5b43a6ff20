package files

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

func exif(orientation byte) string {
	return "MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00" + string(orientation) + "\x00\x00"
}

func TestOnlyPanoramasFollowExif(t *testing.T) {
	var plain bytes.Buffer
	if err := png.Encode(&plain, &image.Gray{Pix: []byte("abcdef"), Stride: 3, Rect: image.Rect(0, 0, 3, 2)}); err != nil {
		t.Fatal(err)
	}
	rows := func(img image.Image) (text string) {
		for i, v := range pixel.NRGBA(img).Pix {
			if i > 0 && i%(4*img.Bounds().Dx()) == 0 {
				text += " "
			}
			if i%4 == 0 {
				text += string(v)
			}
		}
		return text
	}
	// By TIFF 6.0's "Orientation", which names the sides at which the first stored row and column lie.
	for i, want := range []string{"abc def", "cba fed", "fed cba", "def abc", "ad be cf", "da eb fc", "fc eb da", "cf be ad"} {
		chunk := []byte("eXIf" + exif(byte(i+1)))
		chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk))
		file := slices.Concat(plain.Bytes()[:33], []byte{0, 0, 0, byte(len(chunk) - 8)}, chunk, plain.Bytes()[33:])
		r := New(fstest.MapFS{"a.png": {Data: file}}, nil)
		sky, err := r.Panorama("a.png")
		if err != nil {
			t.Fatal(err)
		}
		if texture, _ := r.Texture("a.png"); rows(sky.Image()) != want || rows(texture.Image()) != "abc def" {
			t.Errorf("orientation %d: the panorama is %q, want %q; the texture is %q", i+1, rows(sky.Image()), want, rows(texture.Image()))
		}
	}
}

func taggedFiles() []string {
	return []string{
		"\xff\xd8\xff\xe0\x00\x04ab\xff\xe1\x00\x1eExif\x00\x00" + exif(6),
		"RIFF....WEBPVP8X\x01\x00\x00\x00a\x00EXIF\x16\x00\x00\x00" + exif(6),
		"II*\x00\x08\x00\x00\x00\x01\x00\x12\x01\x03\x00\x01\x00\x00\x00\x06\x00\x00\x00",
	}
}

func TestOrientationIsFoundInEachContainer(t *testing.T) {
	for _, file := range taggedFiles() {
		if got := orientationOf([]byte(file)); got != 6 {
			t.Errorf("%.4q: got %d", file, got)
		}
	}
}

func FuzzOrientation(f *testing.F) {
	for _, file := range taggedFiles() {
		f.Add([]byte(file))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if got := orientationOf(data); got < 1 || got > 8 {
			t.Fatal(got)
		}
	})
}
