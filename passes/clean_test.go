package passes_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// sheet returns a white cut-out that fills the picture, on a transparent background. Its holes hold black.
func sheet(side int, solid func(x, y int) bool) (*scene.Scene, *scene.Material) {
	img := image.NewNRGBA(image.Rect(0, 0, side, side))
	for i := range side * side {
		if solid(i%side, i/side) {
			img.Set(i%side, i/side, color.White)
		}
	}
	s, m := scene.New(), unlit(scene.Grey(1))
	m.Texture.Texture, m.AlphaCutoff = scene.NewTexture(img), 0.5
	s.Output.Size, s.BackgroundAlpha = image.Pt(48, 48), 0
	s.Camera = scene.Camera{Position: vec{0, 3, 0}, Orthographic: true, Height: 1}
	place(s, scene.Plane(), m, vec{}, vec{}, grey(1))
	return s, m
}

// coverage returns the mean alpha of a premultiplied picture of white things, and how many pixels are partly covered.
func coverage(t *testing.T, img *image.NRGBA) (mean float64, partial int) {
	t.Helper()
	for p := img.Pix; len(p) > 0; p = p[4:] {
		if mean += float64(p[3]) * code; p[3] > 0 && p[3] < 255 {
			partial++
		}
		if p[3] > 0 && p[0] < 254 {
			t.Fatalf("a pixel is %v, so the colour of hidden texels leaks in", p[:4])
		}
	}
	return mean / float64(len(img.Pix)/4), partial
}

func TestCutOutsKeepTheirCoverage(t *testing.T) {
	r := exactly(t)
	for _, wires := range []int{1, 3} {
		s, m := sheet(500, func(x, _ int) bool { return x%4 < wires })
		for _, m.AlphaCutoff = range []float32{0.1, 0.5, 0.9} {
			if got, _ := coverage(t, r.render(s, 0)); math.Abs(got-float64(wires)/4) > 0.15 {
				t.Errorf("%d/4 of a fence is solid, but at a cutoff of %v it covers %.2f", wires, m.AlphaCutoff, got)
			}
		}
	}
}

func TestCutOutsHaveSmoothEdgesWithSamples(t *testing.T) {
	underBothTunings(t, func(t *testing.T, d *graph.Device) {
		r := newRigOn(t, d, engine.Settings{})
		s, m := sheet(48, func(x, y int) bool { return math.Hypot(float64(x)-23.5, float64(y)-23.5) < 16 })
		s.Output.Samples, s.Camera.Height = 4, 0.9
		got, partial := coverage(t, r.render(s, 0))
		if want := math.Pi * square(1/(3*0.9)); math.Abs(got-want) > 0.01 || partial < 40 {
			t.Errorf("a disc covers %.3f, want %.3f, and only %d pixels of its edge are partly covered", got, want, partial)
		}
		m.AlphaCutoff, m.Blend = 0, scene.Over()
		coverage(t, r.render(s, 0))
	})
}

// As a ball of three pixels moves across them, its highlight would come and go.
func TestFineGeometryDoesNotSparkle(t *testing.T) {
	r := exactly(t)
	s := parse(t, `
output: {size: [8, 8]}
camera: {position: [0, 0, 9], projection: orthographic, height: 2}
lighting: {ambient: 0}
lights: [{type: directional, direction: [0, 0, -1]}]
objects: [{mesh: sphere, material: {model: pbr, color: 1, metallic: 1, roughness: 0.1}}]`)
	least, most := math.Inf(1), 0.0
	for shift := range 6 {
		s.Camera.Target[0] = 0.125 + 0.025*float64(shift)
		s.Camera.Target[1] = s.Camera.Target[0]
		s.Camera.Position = s.Camera.Target.Add(vec{2: 9})
		img, sum := r.float(s, 0), 0.0
		for i := range 64 {
			sum += pixel(img, i%8, i/8)[0]
		}
		least, most = min(least, sum), max(most, sum)
	}
	if !(most < 3*least) {
		t.Errorf("the ball's light runs from %.3g to %.3g", least, most)
	}
}

// edgeOfShadow looks straight down at the shadow of a plate's edge, which runs down the picture.
func edgeOfShadow(t *testing.T, r *rig, shadow string, turn float64) *picture.Float {
	t.Helper()
	return r.float(parse(t, `
output: {size: [64, 64]}
camera: {position: [0, 0.5, 0], up: [%v, 0, %v], projection: orthographic, height: 0.5, near: 0.1}
lighting: {ambient: 0}
lights: [{type: directional, shadow: %s}]
objects:
  - {mesh: plane, scale: 2, material: {color: 1}, cast_shadow: false}
  - {mesh: plane, scale: 2, position: [%v, 1, %v], rotation: [0, %v, 0]}`,
		-math.Sin(turn), -math.Cos(turn), shadow, math.Cos(turn), -math.Sin(turn), turn*180/math.Pi), 0)
}

// A straight edge casts the same shadow all along itself, unless texels or dither show.
func TestShadowEdgesAreEven(t *testing.T) {
	unevenness := func(img *picture.Float) (worst float64) {
		if left, right := pixel(img, 0, 32)[0], pixel(img, 63, 32)[0]; left < 0.99 || right > 0.01 {
			t.Fatalf("the shadow runs from %.2f to %.2f, want from 1 to 0", left, right)
		}
		for i := range 64 * 64 {
			worst = max(worst, math.Abs(pixel(img, i%64, i/64)[0]-pixel(img, i%64, 32)[0]))
		}
		return worst
	}
	underBothTunings(t, func(t *testing.T, d *graph.Device) {
		r := newRigOn(t, d, engine.Settings{})
		plain, filtered := unevenness(edgeOfShadow(t, r, "{resolution: 128}", 0.3)), unevenness(edgeOfShadow(t, r, "{resolution: 128, filter: true}", 0.3))
		if filtered > 0.45*plain {
			t.Errorf("a filtered edge varies by %.2f along itself, and a plain one by %.2f", filtered, plain)
		}
		if soft := unevenness(edgeOfShadow(t, r, "{radius: 10}", 0.3)); soft > 2.0/160 { // two of its taps
			t.Errorf("a soft edge varies by %.3f along itself", soft)
		}
	})
}
