package graph

import (
	"bytes"
	"errors"
	"image"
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
	for from, pixels := range map[Format][]byte{RGBA8: rgba, RGBA8SRGB: rgba, BGRA8: bgra, BGRA8SRGB: bgra} {
		for to, want := range map[Format][]byte{RGBA8: rgba, RGBA8SRGB: rgba, BGRA8: bgra, BGRA8SRGB: bgra, RGB10A2: rgba} {
			texture, err := d.NewTexture("picture", ImageDesc{Format: from, Size: size})
			if err != nil {
				t.Fatal(err)
			}
			g := New(size)
			img := g.presentable(g.ImportTexture(texture), vk.SurfaceFormat{Format: formats[to].vk}, size)
			readback := g.ReadImage(img)
			e, compileErr := d.Compile(g, CompileOptions{})
			writeErr := texture.Write(0, 0, pixels)
			frame, runErr := e.Run()
			got, err := readback.Bytes(frame)
			if err = errors.Join(compileErr, writeErr, runErr, err); err != nil {
				t.Fatal(err)
			}
			if !bytes.Equal(got, want) || to == RGB10A2 && img.Desc().Format != RGBA8 {
				t.Errorf("from %v to %v, by way of %v: the bytes change", from, to, img.Desc().Format)
			}
		}
	}
	if err := d.Close(); err != nil {
		t.Error(err)
	}
}
