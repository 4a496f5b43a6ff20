package shadowmap

import (
	"image"
	"testing"

	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/passes/internal/abi"
)

func TestShelvedBlocksKeepTheirSizeAndNeverOverlap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sides := rapid.SliceOfN(rapid.IntRange(1, 4096), 2, 80).Draw(t, "sides")
		var blocks []image.Rectangle
		for i := 1; i < len(sides); i += 2 {
			blocks = append(blocks, image.Rect(0, 0, sides[i-1], sides[i]))
		}
		checkApart(t, blocks, shelve(blocks))
		for i, b := range blocks {
			if b.Size() != image.Pt(sides[2*i], sides[2*i+1]) {
				t.Fatalf("block %d has become %v", i, b)
			}
		}
	})
}

func checkApart(t *rapid.T, blocks []image.Rectangle, atlas image.Point) {
	for i, b := range blocks {
		if b.Empty() || !b.In(image.Rectangle{Max: atlas}) {
			t.Fatalf("block %v is empty, or not in an atlas of %v", b, atlas)
		}
		for _, other := range blocks[:i] {
			if b.Overlaps(other) {
				t.Fatalf("%v overlaps %v", b, other)
			}
		}
	}
}

func TestTheAtlasFitsAnyDevice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := Planner{Limits: graph.Limits{
			MaxImageSize: rapid.SampledFrom([]int{4096, 16384}).Draw(t, "side"), // from the least that Vulkan allows
			HeapBytes:    rapid.SampledFrom([]int{64 << 20, 256 << 20, 24 << 30}).Draw(t, "heap"),
		}}
		maps, asked := 0, 0
		for range rapid.IntRange(1, engine.MaxShadows).Draw(t, "lights") {
			side := 1 << rapid.IntRange(4, 16).Draw(t, "resolution")
			s := shadow{twin: -1, size: image.Pt(side, side), kind: rapid.SampledFrom([]uint32{abi.OneMap, abi.CubeMaps, abi.Cascades}).Draw(t, "kind")}
			if s.kind == abi.Cascades {
				s.sun.cascades = maxCascades
			}
			p.shadows, maps, asked = append(p.shadows, s), maps+1+s.sun.cascades, asked+side
		}
		size, lowered := p.pack()
		if max(size.X, size.Y) > p.Limits.MaxImageSize || 4*size.X*size.Y > min(256<<20, p.Limits.HeapBytes/8) {
			t.Fatalf("the atlas is %v", size)
		}
		if checkApart(t, p.blocks, size); len(p.blocks) != maps {
			t.Fatalf("%d maps have %d blocks", maps, len(p.blocks))
		}
		given := 0
		for _, s := range p.shadows {
			face := p.blocks[s.blocks[0]].Size()
			if s.kind == abi.CubeMaps {
				face = image.Pt(face.X/3, face.Y/2)
			}
			if given += face.X; face.X != face.Y || face.X <= 2*guard || face.X > s.size.X {
				t.Fatalf("a map of %v has become %v", s.size, face)
			}
		}
		if lowered != (given < asked) {
			t.Fatalf("sides of %d in all have become %d, and lowered is %v", asked, given, lowered)
		}
	})
}

func TestStepsAreTheLeastThatHold(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := rapid.Float64Range(1e-30, 1e30).Draw(t, "x")
		if got := stepUp(x, 1); got < x*(1-1e-12) || got >= 2*x*(1+1e-12) || stepUp(0.51*got, 1) != got {
			t.Fatalf("the power of two above %g is %g", x, got)
		}
	})
}
