package scenefile

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// An effect describes the parameters of a graph file of passes/effects, where a test compares the two.
type effect struct {
	about  string
	params map[string]effectParam
}

type effectParam struct {
	fallback, low, high float64 // a colour has no range
	about               string
}

func (p effectParam) isColor() bool { return p.low == p.high }

func knownEffects() map[string]effect {
	type params = map[string]effectParam
	unlimited := math.Inf(1)
	return map[string]effect{
		"occlusion": {"Ambient occlusion, which dims ambient and environment light.", params{
			"radius":   {0, 0, unlimited, "How far occluders count. 0 is a fifth of the view's height at each surface."},
			"strength": {1, 0, 16, "The power to which the open share is raised."},
		}},
		"reflections": {"Screen-space reflections.", params{
			"strength":  {1, 0, 1, "How far they take the place of the environment."},
			"distance":  {0, 0, unlimited, "How far a ray goes. 0 is twice the view's height at each surface."},
			"thickness": {0.02, 0, 1, "Of the surfaces that rays meet, as a share of that distance."},
		}},
		"eye_dome": {"Eye-dome lighting, which shows the shape of a point cloud.", params{
			"strength": {1, 0, 100, "How dark slopes and edges get."},
			"radius":   {1.5, 1, 32, "The distance to the neighbours that are compared, in pixels."},
		}},
		"outlines": {"Lines along silhouettes and creases.", params{
			"color":    {0, 0, 0, "Of the ink."},
			"strength": {1, 0, 1, "The opacity of the ink."},
			"width":    {2, 1, 32, "In pixels, rounded to an even number."},
		}},
		"volumetric_fog": {"Fog that is lit and shadowed.", params{
			"density":    {0.03, 0, unlimited, "The share of light that is scattered or absorbed, for each unit of length."},
			"distance":   {30, 0.001, 65504, "From the eye to where the fog ends."},
			"color":      {1, 0, 0, "The share of that light which is scattered."},
			"anisotropy": {0.35, -0.95, 0.95, "0 scatters evenly, and near 1 mostly onward."},
		}},
		"taa": {"Temporal anti-aliasing.", params{
			"frames": {16, 1, 256, "The most that are averaged."},
		}},
		"depth_of_field": {"Blurs what is out of focus.", params{
			"focus": {0, 0, unlimited, "The view depth that is sharp. 0 is that of the nearer surfaces around the picture's centre."},
			"blur":  {0.01, 0, 0.05, "The radius of a distant point's circle, as a share of the picture's height."},
		}},
		"bloom": {"Spreads light, like glare in a lens.", params{
			"strength": {0.08, 0, 1, "The share of the light that is spread."},
			"spread":   {0.65, 0, 1, "The share of each blur that goes on to the next wider one."},
		}},
		"auto_exposure": {"Brings the picture's mean to a middle grey.", params{
			"grey":       {0.18, 0.001, 100, "What the mean becomes."},
			"adaptation": {0, 0, unlimited, "The seconds in which the exposure makes 63% of a change."},
		}},
		"fxaa": {"Fast approximate anti-aliasing.", params{
			"threshold": {0.125, 0, 1, "The least contrast of an edge, as a share of its brighter side."},
			"subpixel":  {0.5, 0, 1, "How much lone pixels are softened."},
		}},
	}
}

// effects returns nil if none is on.
func (r *reader) effects(n yamldoc.Node) (on scene.Effects) {
	if !n.Exists() {
		return nil
	}
	known := knownEffects()
	names := slices.Sorted(maps.Keys(known))
	n.Keys(names...)
	for _, name := range names {
		if at := n.Get(name); at.IsMap() || at.Bool(false) {
			if on == nil {
				on = scene.Effects{}
			}
			on[name] = r.effectParams(at, known[name])
		}
	}
	return on
}

func (r *reader) effectParams(n yamldoc.Node, e effect) map[string][]float64 {
	if !n.IsMap() {
		return nil
	}
	values, names := map[string][]float64{}, slices.Sorted(maps.Keys(e.params))
	n.Keys(names...)
	for _, name := range names {
		switch at, p := n.Get(name), e.params[name]; {
		case !at.Exists():
		case p.isColor():
			c := r.color(at, scene.Color{})
			values[name] = []float64{float64(c[0]), float64(c[1]), float64(c[2])}
		default:
			values[name] = []float64{at.Between(0, p.low, p.high)}
		}
	}
	return values
}

func effectsSchema() schema {
	all := keys{}
	for name, e := range knownEffects() {
		params := keys{}
		for key, p := range e.params {
			s := aNumber().from(p.low)
			if p.isColor() {
				s = ref("color")
			} else if !math.IsInf(p.high, 1) {
				s = s.to(p.high)
			}
			params[key] = s.doc(fmt.Sprint(p.fallback), p.about)
		}
		all[name] = either(aSwitch(), params.object()).doc("false", e.about)
	}
	return all.object()
}
