package engine

import (
	"math"

	"github.com/fogbow-engine/fogbow/engine/internal/switches"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// quickShading reports whether shaders may trade up to 1/255 for speed. That pays on a software device,
// where a small triangle is shaded for several times its pixels; a GPU has arithmetic to spare.
func (f *Frame) quickShading() bool { return f.info.Tuning.ApproximateShading && !f.r.settings.FullDetail }

// allowCoarse says from how far each material may be lit at the vertices alone. On a flat face under
// directional lights only the highlight varies. Over an edge that the eye sees under an angle a, the half
// vector turns by a/2, so a straight line misses a highlight of strength s and shininess n by s n a^2 / 32.
func (f *Frame) allowCoarse() {
	const mostOff = 1.0 / 255
	ls, out := &f.lights, &f.scene.Output
	allowed := f.quickShading() && !f.camera.Orthographic && ls.shadowed == 0 && len(ls.posed) <= switches.FirstLights &&
		ls.union(0, len(ls.posed))&switches.Positional == 0
	strength := float32(0)
	for i := 0; allowed && i < len(ls.posed); i++ {
		s := ls.records[i].specular
		strength += max(s[0], s[1], s[2]) * max(out.Exposure, 1)
	}
	const varying = switches.PerVertex | switches.CutOut | switches.Blended | switches.Reflects | switches.Refracts
	for i, m := range f.r.world.Materials {
		s, own := m.Source, f.r.store.Materials[i]
		if m.Coarse = 0; allowed && s.Model == scene.Blinn && own.Switches&varying == 0 && own.Maps == 0 && s.Shader == nil {
			bend := float64(strength * max(s.Specular[0], s.Specular[1], s.Specular[2]) * max(s.Shininess, 4))
			m.Coarse = float32(math.Sqrt(bend/32/mostOff)) + 1
		}
	}
}
