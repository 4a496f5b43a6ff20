package world

import (
	"testing"

	"github.com/go-gl/mathgl/mgl64"
	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestBlocksKeepSpansAndDistancesExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, cube := newSandbox(t), scene.Cube()
		var root scene.Object
		for i := range minSortedParts + 100 {
			o := scene.NewObject(cube, nil)
			o.SetPosition(s.vec(40))
			o.SetCastShadow(i%3 == 0)
			root.Add(o)
		}
		var w World
		axes, p, nearest := [3]mgl64.Vec3{s.vec(1).Normalize(), s.vec(1).Normalize(), {1}}, s.vec(60), 0.0
		for frame := range 3 { // all has just changed, then nothing, and then one object
			if frame == 2 {
				pick(s, root.Children()).SetPosition(s.vec(60))
			}
			s.must(w.Update(&root, nil, 1))
			want := emptyBox()
			for _, b := range w.Bounds {
				if b.Kind&Caster != 0 {
					want.addSphere(mgl64.Vec3{axes[0].Dot(b.Centre), axes[1].Dot(b.Centre), axes[2].Dot(b.Centre)}, float64(b.Radius))
				}
			}
			if low, high := w.Span(Caster, axes); low != want.low || high != want.high {
				t.Fatalf("frame %d: the span is %v to %v, want %v", frame, low, high, want)
			}
			if got := w.Distance(p, Caster); frame == 0 {
				nearest = got
			} else if frame == 1 && got != nearest {
				t.Fatalf("the distance is %v by blocks, and %v without", got, nearest)
			}
		}
		if low, high := w.Span(Transparent, axes); low[0] <= high[0] {
			t.Fatalf("nothing spans %v to %v", low, high)
		}
	})
}
