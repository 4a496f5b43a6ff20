package passes_test

import (
	"fmt"
	"image"
	"math"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A layer is a colour and its opacity.
type layer struct {
	color scene.Color
	alpha float32
}

// stack returns a scene of layers that fill the picture, the first farthest, before nothing at all.
func stack(layers []layer, blend scene.Blend) *scene.Scene {
	s, plane := scene.New(), scene.Plane()
	s.Output.Size, s.BackgroundAlpha, s.Camera.Position = image.Pt(4, 4), 0, vec{0, 20, 0}
	// They are added out of order, and as instances, so that one pipeline draws them all.
	instances := make([]scene.Instance, len(layers))
	for i, l := range layers {
		instances[(i+len(layers)/2)%len(layers)] = scene.Instance{
			Transform: [16]float32{0: 50, 5: 1, 10: 50, 13: float32(i), 15: 1}, Color: [4]float32{l.color[0], l.color[1], l.color[2], l.alpha},
		}
	}
	m := unlit(scene.Grey(1))
	m.Blend = blend
	place(s, plane, m, vec{}, vec{}, grey(1)).SetInstances(instances)
	return s
}

func TestBackToFrontAgreesWithFrontToBack(t *testing.T) {
	under := scene.Blend{Src: scene.OneMinusDstAlpha, Dst: scene.One, SrcAlpha: scene.OneMinusDstAlpha, DstAlpha: scene.One}
	d, rigs := newDice(6), [3]*rig{exactly(t), exactly(t), exactly(t)}
	for range 25 {
		layers := make([]layer, 1+d.IntN(12))
		reversed := make([]layer, len(layers))
		var light vec
		var coverage float64
		for i := range layers {
			l := layer{d.color(0, 1.5), float32(d.in(0.05, 0.9))}
			layers[i], reversed[len(layers)-1-i] = l, layer{l.color.Scale(l.alpha), l.alpha}
			light, coverage = mix(light, widen(l.color), float64(l.alpha)), coverage+(1-coverage)*float64(l.alpha)
		}
		exact := stack(layers, scene.Over())
		exact.Transparency = scene.Exact
		// The under operator takes premultiplied colours, the front one first.
		for i, s := range []*scene.Scene{stack(layers, scene.Over()), stack(reversed, under), exact} {
			img := rigs[i].float(s, 0)
			tolerance := float64(1+len(layers)) * halfFloat
			everyPixel(t, img, tolerance, func(int, int) vec { return light.Mul(1 / coverage) })
			wantAlpha(t, img, coverage, tolerance)
		}
	}
}

func wantAlpha(t *testing.T, img *picture.Float, want, tolerance float64) {
	t.Helper()
	if got := float64(img.FloatAt(1, 1)[3]); !(math.Abs(got-want) <= tolerance) {
		t.Fatalf("alpha is %.4f, want %.4f", got, want)
	}
}

func TestOutputAlphaIsStraight(t *testing.T) {
	behind, l := vec{0.1, 0.3, 0.6}, layer{scene.Color{0.9, 0.5, 0.2}, 0.4}
	premultiplied := behind.Mul(0.5)
	for _, c := range []struct {
		name  string
		blend scene.Blend
		light vec
		alpha float64
	}{
		{"over", scene.Over(), mix(premultiplied, widen(l.color), 0.4), 0.4 + 0.6*0.5},
		{"add", scene.Add(), premultiplied.Add(widen(l.color).Mul(0.4)), 0.5},
		{"multiply", scene.Multiply(), times(premultiplied, widen(l.color)), 0.5},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := stack([]layer{l}, c.blend)
			s.Background, s.BackgroundAlpha = scene.Color{0.1, 0.3, 0.6}, 0.5
			s.Output.Exposure, s.Output.ToneMap = 1.5, scene.Reinhard
			img := exactly(t).render(s, 0)
			everyPixel(t, img, code, func(int, int) vec { return encode(develop(s.Output, c.light.Mul(1/c.alpha))) })
			if got := float64(img.NRGBAAt(1, 1).A); math.Abs(got-255*c.alpha) > 1 {
				t.Errorf("alpha is %v, want %.1f", got, 255*c.alpha)
			}
		})
	}
}

func TestExactOrderOfCrossingPanes(t *testing.T) {
	for _, samples := range []int{1, 4} {
		for _, isolate := range []bool{false, true} {
			t.Run(fmt.Sprintf("samples=%d,isolate=%v", samples, isolate), func(t *testing.T) {
				d, s, plane := newDice(7), scene.New(), scene.Plane()
				s.Output.Size, s.Output.Samples, s.Transparency = image.Pt(96, 72), samples, scene.Exact
				s.Camera.Position, s.Background = vec{0.5, 1, 4}, scene.Grey(0.2)
				place(s, scene.Cube(), unlit(scene.Color{0.9, 0.9, 0.1}), vec{0.8, 0, 0}, vec{20, 30, 0}, grey(0.7))
				glass := unlit(scene.Grey(1))
				glass.TwoSided, glass.Opacity = true, 0.4
				for range 12 {
					m := *glass
					m.Diffuse = d.color(0, 1)
					place(s, plane, &m, d.vec(-0.2, 0.2), vec{90 + d.in(-50, 50), d.in(-50, 50), d.in(0, 360)}, grey(2.5))
				}
				r := newRig(t, engine.Settings{Isolate: isolate})
				// An edge may miss a sample by the rasterizer's rounding. Any other pixel is right where it is.
				r.matchesRays(s, 0, rule{Tolerance: 3, Share: 0.003 * float64(samples)})
			})
		}
	}
}

func TestGlassOnAWallIsSeenInEitherOrder(t *testing.T) {
	for i, order := range []string{"sorted", "exact", "sorted", "exact"} {
		s := parse(t, `
output: {size: [16, 16], samples: %d}
transparency: %s
camera: {position: [0.3, 1, 0.5]}
objects:
  - {mesh: plane, scale: 9, material: {model: unlit, color: [1, 0, 0]}}
  - {mesh: plane, scale: 9, material: {model: unlit, color: [0, 0, 1], opacity: 0.25}}`, 1+i/2*3, order)
		everyPixel(t, exactly(t).float(s, 0), halfFloat, func(int, int) vec { return vec{0.75, 0, 0.25} })
	}
}

func TestEachSurfaceOfAnObjectIsSortedByItself(t *testing.T) {
	s, o := scene.New(), new(scene.Object)
	s.Output.Size, s.Camera.Position = image.Pt(4, 4), vec{0, 5, 0}
	var surfaces []scene.Surface
	for i, height := range []float32{1, 2, 0} {
		data := scene.Plane().Data()
		for k := range data.Positions {
			data.Positions[k] = data.Positions[k].Mul(20).Add([3]float32{1: height})
		}
		mesh, err := scene.NewMesh(data)
		must(t, err)
		m := unlit(scene.Color{})
		m.Diffuse[i], m.Opacity = 1, 0.5
		surfaces = append(surfaces, scene.Surface{Mesh: mesh, Material: m})
	}
	o.SetSurfaces(surfaces...)
	s.Add(o)
	everyPixel(t, exactly(t).float(s, 0), halfFloat, func(int, int) vec { return vec{0.25, 0.5, 0.125} })
}

func TestOpaqueSurfacesIgnoreAlpha(t *testing.T) {
	faint := image.NewNRGBA(image.Rect(0, 0, 1, 1))
	copy(faint.Pix, []byte{255, 0, 255, 20})
	s := stack([]layer{{scene.Color{0.5, 1, 0.25}, 0.1}}, scene.Blend{})
	s.Root().Children()[0].Surfaces()[0].Material.Texture.Texture = scene.NewTexture(faint)
	img := exactly(t).float(s, 0)
	everyPixel(t, img, halfFloat, func(int, int) vec { return vec{0.5, 0, 0.25} })
	wantAlpha(t, img, 1, 0)
}

// A halo is what fog from one depth a pixel leaves, where a near silhouette crosses a far wall or the sky.
func TestFogWithFourSamplesHasNoHalo(t *testing.T) {
	for _, isolate := range []bool{false, true} {
		t.Run(fmt.Sprint("isolate=", isolate), func(t *testing.T) {
			s := parse(t, `
output: {size: [96, 72], samples: 4}
camera: {position: [0, 1, 4], target: [0, 1, 0], up: [0.1, 1, 0]}
fog: {mode: exp, density: 0.03, color: 0.9, sky: 1}
materials: {dark: {model: unlit, color: [0.05, 0.02, 0]}}
objects:
  - {mesh: plane, scale: 20000, material: dark}
  - {mesh: cube, position: [-0.7, 1.2, 0], rotation: [20, 30, 10], material: dark}
  - {mesh: cube, position: [0, 9, -60], scale: 20, rotation: [0, 0, 20], material: dark}
  - {mesh: cube, position: [1, 1.3, 0], rotation: [10, 20, 40], material: {model: unlit, color: [0, 0, 0.4], opacity: 0.6}}`)
			r := newRig(t, engine.Settings{Isolate: isolate})
			got, want := r.render(s, 0), r.trace(s, 0)
			// Toward the horizon the fog thickens within a pixel, so there it may be that of a neighbour.
			rule{Radius: 1, Tolerance: 3}.judge(t, "nearby", got, want)
			rule{Tolerance: 4, Share: 0.02}.judge(t, "in place", got, want)
		})
	}
}
