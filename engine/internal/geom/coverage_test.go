package geom

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
)

func TestThinPartsKeepTheirArea(t *testing.T) {
	// Each part is a strip through these points, and four segments long.
	ring := func(sides int) (points []mgl32.Vec2) {
		for i := range sides + 1 {
			sin, cos := math.Sincos(2 * math.Pi * float64(i%sides) / float64(sides))
			points = append(points, mgl32.Vec2{float32(cos), float32(sin)})
		}
		return points
	}
	for name, section := range map[string][]mgl32.Vec2{"slats": {{-1, 0}, {1, 0}}, "bars": ring(4), "wires": ring(12)} {
		var in Input
		for part := range 40 {
			for k, p := range section {
				for step := range 5 {
					at := uint32(len(in.Positions))
					in.Positions = append(in.Positions, mgl32.Vec3{float32(part)/20 + p[0]/500, p[1] / 500, float32(step) / 2})
					if k > 0 && step > 0 {
						in.Indices = append(in.Indices, at-6, at-1, at, at-6, at, at-5)
					}
				}
			}
		}
		h := checkedDetail(t, in)
		area := func(l Level) (sum float32) {
			for v := h.indicesOf(l); len(v) > 0; v = v[3:] {
				a := in.Positions[v[0]]
				sum += in.Positions[v[1]].Sub(a).Cross(in.Positions[v[2]].Sub(a)).Len()
			}
			return sum
		}
		if kept := area(h.coarsest()) / area(h.Levels[0]); kept < 0.9 || 2*h.coarsest().Count > h.Levels[0].Count {
			t.Errorf("%s: %d of %d indices keep %.2f of the area", name, h.coarsest().Count, h.Levels[0].Count, kept)
		}
	}
}
