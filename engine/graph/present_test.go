package graph

import (
	"bytes"
	"errors"
	"image"
	"math"
	"testing"

	"github.com/fogbow-engine/fogbow/vk"
)

// A display for tests offers only blue-first bytes, so this reads back what would go to windows of other formats.
func TestPresentableKeepsBytes(t *testing.T) {
	d, err := Open(Options{Validate: true})
	if err != nil {
		t.Fatal(err)
	}
	size := image.Pt(256, 1)
	var rgba, bgra []byte
	for i := range size.X {
		r, g, b := byte(i), byte(3*i), byte(255-i)
		rgba, bgra = append(rgba, r, g, b, 255), append(bgra, b, g, r, 255)
	}
	narrow := func(wide []byte) (pixels []byte) {
		for _, texel := range As[uint32](wide) {
			channel := func(i int) byte { return byte(math.Round(float64(texel>>(10*i)&1023) * 255 / 1023)) }
			pixels = append(pixels, channel(0), channel(1), channel(2), 255)
		}
		return pixels
	}
	// By VkFormat: 8 bits plain and sRGB, 10 bits in either order, and half floats, which get a blit.
	windows := map[vk.Format][]byte{37: rgba, 43: rgba, 44: bgra, 50: bgra, 58: bgra, 64: rgba, 97: rgba}
	for from, pixels := range map[Format][]byte{RGBA8: rgba, RGBA8SRGB: rgba, BGRA8: bgra, BGRA8SRGB: bgra} {
		for to, want := range windows {
			texture, err := d.NewTexture("picture", ImageDesc{Format: from, Size: size})
			if err != nil {
				t.Fatal(err)
			}
			g := New(size)
			img := g.presentable(g.ImportTexture(texture), vk.SurfaceFormat{Format: to}, size)
			readback := g.ReadImage(img)
			e, compileErr := d.Compile(g, CompileOptions{})
			writeErr := texture.Write(0, 0, pixels)
			frame, runErr := e.Run()
			got, err := readback.Bytes(frame)
			if err = errors.Join(compileErr, writeErr, runErr, err); err != nil {
				t.Fatal(err)
			}
			if to == 58 || to == 64 {
				got = narrow(got)
			}
			if !bytes.Equal(got, want) || to == 97 && img.Desc().Format != RGBA8 {
				t.Errorf("from %v to %v, by way of %v: the bytes change", from, to, img.Desc().Format)
			}
		}
	}
	if err := d.Close(); err != nil {
		t.Error(err)
	}
}
