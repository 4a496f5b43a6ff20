package graph_test

import (
	"errors"
	"image"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
)

// It is freed with the frame in flight, so the next frame must not upload to it.
func TestTextureReleasedBeforeItsUpload(t *testing.T) {
	d, g := graphtest.Open(t), graph.New(image.Pt(4, 4))
	g.Keep(g.AddPass("clear").Clear(g.Image("color", graph.ImageDesc{}), [4]float32{}))
	e, compileErr := d.Compile(g, graph.CompileOptions{})
	for range 4 {
		_, runErr := e.Run()
		beginErr := d.Begin()
		texture, err := d.NewTexture("unused", graph.ImageDesc{Size: image.Pt(4, 4)})
		if err = errors.Join(compileErr, runErr, beginErr, err); err != nil {
			t.Fatal(err)
		}
		texture.Release()
	}
}
