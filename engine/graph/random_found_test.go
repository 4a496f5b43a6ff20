package graph_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
)

// These tests hold faults that random graphs have found.

// Graph 219 samples an image, draws over it, samples it again and reads it back. Unless lavapipe
// is made to finish rasterising first, about one run in four copies the image too early.
func TestCopyWaitsForTheRasteriser(t *testing.T) {
	dev := graphtest.Open(t)
	imports := newRandomImports(dev)
	g := newRandomGraph(219, newRandomPipelines(t), imports)
	want, _ := g.play(t, dev, imports, graph.CompileOptions{TotalBarriers: true})
	for i := range 30 {
		if got, _ := g.play(t, dev, imports, graph.CompileOptions{}); !slices.EqualFunc(got, want, bytes.Equal) {
			t.Fatalf("run %d differs from that with total barriers", i)
		}
	}
}

func TestResolveRefusesOtherLayers(t *testing.T) {
	g := graph.New(one)
	many := cleared(g, "many", graph.ImageDesc{Samples: 4}, 1)
	g.AddPass("resolve").Resolve(many, g.Image("layers", graph.ImageDesc{Layers: 2}).Layer(1))
	expectError(t, g.Err(), `pass "resolve"`, `"layers"`, "Copy")
}
