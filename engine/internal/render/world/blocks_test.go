package world

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Blocks come into use once nothing has moved for a frame, so the frame before is the slow path to test them by.
func TestBlocksCullWhatSingleItemsDo(t *testing.T) {
	seen := 0
	rapid.Check(t, func(t *rapid.T) {
		s, cube := newSandbox(t), scene.Cube()
		var root scene.Object
		for i := range minSortedParts + 100 {
			o := scene.NewObject(cube, nil)
			if o.SetPosition(s.vec(40)); i%7 == 0 {
				o.SetSpin(s.vec(90))
			}
			root.Add(o)
		}
		var w World
		var singly, byBlocks Visible
		for range 2 {
			view := s.view()
			pick(s, root.Children()).SetPosition(s.vec(40))
			root.SetPosition(s.vec(1))
			s.must(w.Update(&root, nil, 1))
			w.Cull(view, Opaque, &singly)
			before := stale(&w)
			s.must(w.Update(&root, nil, 1))
			w.Cull(view, Opaque, &byBlocks)
			if before != len(w.blocks) || stale(&w) != 0 || !slices.Equal(singly.Order, byBlocks.Order) {
				t.Fatalf("%d stale blocks keep %d items, and %d keep %d", before, len(singly.Order), stale(&w), len(byBlocks.Order))
			}
			seen += len(singly.Order)
		}
	})
	if seen == 0 {
		t.Error("no view saw anything")
	}
}

func stale(w *World) (count int) {
	for i := range w.blocks {
		if w.blocks[i].stale {
			count++
		}
	}
	return count
}
