package passes_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// panes returns a scene that looks along -z at a wall that is white where x > 0, through these objects.
func panes(t *testing.T, settings string, objects ...string) *scene.Scene {
	t.Helper()
	return parse(t, `
<<:
  output: {size: [32, 32]}
  camera: {position: [0, 0, 5], projection: orthographic, height: 2}
  lighting: {ambient: 0}
anchors: [&glass {model: pbr, color: 1, roughness: 0, transmission: 1}]
objects: [{mesh: cube, scale: [8, 8, 1], position: [4, 0, -2.5], material: {model: unlit, color: 1}}, %s]
%s`, strings.Join(objects, ", "), settings)
}

// pane returns a slab across the whole picture, whose front is at z.
func pane(z float64, keys string) string {
	return fmt.Sprintf("{mesh: cube, scale: [8, 8, 0.1], position: [0, 0, %v], material: {<<: *glass, %s}}", z-0.05, keys)
}

// halves is for a picture whose left half is one colour and whose right half another.
func halves(left, right vec) func(x, y int) vec {
	return func(x, _ int) vec { return mix(left, right, float64(x/16)) }
}

func TestGlassTintsWhatLiesBehindIt(t *testing.T) {
	const passed = 0.96 // head-on
	amber, veil := pane(1, "color: [1, 0.5, 0.25]"), "{mesh: cube, scale: [8, 8, 0.1], material: {model: unlit, color: [0, 0, 1], opacity: 0.5}}"
	tint, fog := vec{1, 0.5, 0.25}.Mul(passed), vec{0.2, 0.4, 0.6}
	fogged := func(c vec, distance float64) vec { return mix(fog, c, math.Exp(-0.1*distance)) }
	cases := []struct {
		name, settings string
		objects        []string
		left, right    vec
	}{
		{"one pane", "", []string{amber}, vec{}, tint},
		{"samples", "output: {size: [32, 32], samples: 4}", []string{amber, pane(0, "color: 0.5")}, vec{}, tint.Mul(0.5 * passed)},
		{"two tints", "transparency: exact", []string{pane(0, "color: [0.5, 1, 1]"), amber}, vec{}, times(tint, vec{0.5, 1, 1}.Mul(passed))},
		{"three grey panes", "", []string{pane(1, "color: 0.9"), pane(0, "color: 0.8"), pane(-1, "color: 0.5")}, vec{}, grey(0.36 * passed * passed * passed)},
		{"a veil behind", "", []string{amber, veil}, times(tint, vec{0, 0, 0.5}), times(tint, vec{0.5, 0.5, 1})},
		{"a veil in front", "", []string{pane(-1, "color: 0.5"), veil}, vec{0, 0, 0.5}, grey(0.25 * passed).Add(vec{0, 0, 0.5})},
		{"half opaque", "", []string{pane(1, "color: 0.5, opacity: 0.5")}, vec{}, grey(0.5 + 0.25*passed)},
		{"Beer's law", "", []string{pane(1, "volume: {attenuation_color: [1, 0.5, 0.8], attenuation_distance: 0.05}")}, vec{}, vec{1, 0.25, 0.64}.Mul(passed)},
		{"fog", "fog: {mode: exp, density: 0.1, color: [0.2, 0.4, 0.6]}", []string{amber}, anything(), fogged(times(tint, fogged(grey(1), 3)), 4)},
	}
	underBothTunings(t, func(t *testing.T, d *graph.Device) {
		r := newRigOn(t, d, engine.Settings{FullDetail: true})
		for _, c := range cases {
			t.Run(c.name, func(t *testing.T) {
				everyPixel(t, r.float(panes(t, c.settings, c.objects...), 0), 0.003, func(x, _ int) vec { return [...]vec{c.left, c.right}[x/16] })
			})
		}
		everyPixel(t, r.render(panes(t, "", amber), 0), 1.5*code, halves(vec{}, encode(tint)))
	})
}

func TestGlassStaysSeeThroughOnATransparentBackground(t *testing.T) {
	img := exactly(t).float(panes(t, "background: [0, 0, 0, 0]", pane(1, "color: 0.5")), 0)
	if empty, wall := img.FloatAt(4, 16)[3], img.FloatAt(28, 16)[3]; math.Abs(float64(empty)-(1-0.48)) > 0.003 || wall != 1 {
		t.Errorf("alpha is %v before nothing and %v before the wall, want 0.52 and 1", empty, wall)
	}
}

// A tilted slab shifts what is seen through it by Snell's law, and each colour by its own index.
func TestASolidRefracts(t *testing.T) {
	s := panes(t, "output: {size: [256, 4]}\ncamera: {position: [0, 0, 5], projection: orthographic, height: 0.03125}",
		"{mesh: cube, scale: [4, 3, 1], rotation: [0, 40, 0], material: {<<: *glass, pbr_specular: 0, volume: 1, dispersion: 20}}")
	img, tilt := exactly(t).float(s, 0), 40*math.Pi/180
	for k, ior := range [...]float64{1.25, 1.5, 1.75} {
		dark := 0.0
		for x := range 256 {
			dark += (1 - pixel(img, x, 2)[k]) / 128
		}
		if got, want := dark-1, math.Sin(tilt-math.Asin(math.Sin(tilt)/ior)); math.Abs(got-want) > 0.005 {
			t.Errorf("at an index of %v the edge is at %.3f, want %.3f", ior, got, want)
		}
	}
}

// The extension's rough wall sends a ray on at twice a GGX slope, half of which are below alpha / sqrt(3) along one axis.
// So a quarter of the light comes from past an edge that lies 2 alpha / sqrt(3) times the gap aside.
func TestRoughGlassBlursByDistance(t *testing.T) {
	r := exactly(t)
	for _, gap := range []float64{0.5, 1.5} {
		s := panes(t, "output: {size: [128, 128]}", pane(gap-2, "roughness: 0.25, pbr_specular: 0"),
			"{mesh: cube, scale: [8, 8, 1], position: [-4, 0, -2.5], material: {model: unlit, color: 0}}")
		img, aside := r.float(s, 0), int(2*0.0625/math.Sqrt(3)*gap*64)
		if got := pixel(img, 63-aside, 64)[0]; math.Abs(got-0.25) > 0.08 {
			t.Errorf("with a gap of %v, %.3f comes from past the edge, want 0.25", gap, got)
		}
	}
}

// Rough glass blurs a tinted pane that lies close behind it by that small gap, and the wall by the large one.
func TestRoughGlassBlursEachLayerByItsOwnDistance(t *testing.T) {
	const gap = 1.5
	frosted, dark := pane(gap-2, "roughness: 0.25, pbr_specular: 0"), "{mesh: cube, scale: [8, 8, 1], position: [-4, 0, -2.5], material: {model: unlit, color: 0}}"
	upper := fmt.Sprintf("{mesh: cube, scale: [8, 8, 0.01], position: [0, 4, %v], material: {<<: *glass, color: [1, 0, 0], pbr_specular: 0}}", gap-2.12)
	underBothTunings(t, func(t *testing.T, device *graph.Device) {
		img := newRigOn(t, device, engine.Settings{}).float(panes(t, "output: {size: [128, 128]}", frosted, dark, upper), 0)
		aside := int(math.Floor(2 * 0.0625 / math.Sqrt(3) * gap * 64))
		if got := pixel(img, 63-aside, 20)[0]; math.Abs(got-0.25) > 0.08 {
			t.Errorf("through both, %.3f comes from past the wall's edge, want 0.25", got)
		}
		if got := pixel(img, 110, 63-2*aside)[1]; got > 0.03 {
			t.Errorf("%.3f comes from past the edge of the tinted pane", got)
		}
	})
}

func TestGlassWithinAView(t *testing.T) {
	standard := passes.Standard()
	r, err := engine.NewRenderer(&engine.Recipe{Helpers: standard.Helpers, Steps: []engine.Step{{Name: "inset", Build: func(b *engine.Builder) error {
		inner, err := b.View("inner", engine.ViewOptions{}, standard.Steps...)
		if err == nil {
			b.SetImage("color", inner.Image("color"))
		}
		return err
	}}}}, &engine.Options{Device: device})
	must(t, err)
	defer func() { must(t, r.Close()) }()
	s := panes(t, "", pane(1, "color: [1, 0.5, 0.25], roughness: 0.3"), pane(0, "color: 0.8"))
	got, err := r.Render(s, 0)
	must(t, err)
	alike(t, got, newRig(t, engine.Settings{}).render(s, 0), 1)
}
