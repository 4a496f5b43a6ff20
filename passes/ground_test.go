package passes_test

import (
	"image"
	"math"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// blockedByBall integrates contact.frag's formula at a distance from where a ball of radius 0.5 touches the ground.
func blockedByBall(distance, reach float64) (blocked float64) {
	const steps = 64
	centre := vec{distance, 0.5, 0}
	for i := range steps * steps {
		up := math.Pow((float64(i/steps)+0.5)/steps, 0.25)
		sin, cos := math.Sincos(2 * math.Pi * (float64(i%steps) + 0.5) / steps)
		flat := math.Sqrt(1 - up*up)
		along := centre.Dot(vec{flat * cos, up, flat * sin})
		if inside := along*along - distance*distance; inside > 0 && along > 0 {
			blocked += square(saturate(1 - square((along-math.Sqrt(inside))*flat/reach)))
		}
	}
	return blocked / (steps * steps)
}

func TestContactShadowMatchesItsIntegral(t *testing.T) {
	// The camera looks down from under the ball's middle, and so sees its shadow through its back faces.
	const text = `
output: {size: [48, 48]}
camera: {position: [3, 2.3, 0], target: [3, 0, 0], projection: orthographic, height: 2, near: 0.299}
background: %s
ground: %s
objects: [{name: ball, mesh: sphere, position: [3, 2.5, 0]}, %s]`
	underBothTunings(t, func(t *testing.T, d *graph.Device) {
		r := newRigOn(t, d, engine.Settings{FullDetail: true})
		for _, s := range []*scene.Scene{
			parse(t, text, "1", "{opacity: 1}", ""),
			parse(t, text, "1", "false", "{mesh: plane, scale: 99, position: [0, 2, 0], material: {shadow_catcher: true}}"),
		} {
			everyPixel(t, r.float(s, 0), 0.06, func(x, y int) vec {
				return grey(1 - blockedByBall(math.Hypot(float64(x)-23.5, float64(y)-23.5)/24, 0.2*math.Sqrt(3)))
			})
		}
		for keys, share := range map[string]float64{"cast_shadow: false": 0, "scale: 1": 0.4} {
			glass := strings.Replace(text, "name: ball", "material: {model: pbr, transmission: 1}, "+keys, 1)
			everyPixel(t, r.float(parse(t, glass, "1", "{opacity: 1}", ""), 0), 0.03, func(x, y int) vec {
				return grey(1 - share*blockedByBall(math.Hypot(float64(x)-23.5, float64(y)-23.5)/24, 0.2*math.Sqrt(3)))
			})
		}
		onWhite, alone := r.float(parse(t, text, "1", "true", ""), 0), r.render(parse(t, text, "[1, 1, 1, 0]", "true", ""), 0)
		everyPixel(t, onWhite, code, func(x, y int) vec {
			if c := alone.NRGBAAt(x, y); c.R == 0 {
				return grey(1 - float64(c.A)*code)
			}
			return grey(-1) // the shadow is not black
		})
	})
}

func TestContactShadowFollowsEdits(t *testing.T) {
	s := parse(t, "{output: {size: [48, 48]}, background: 1, ground: true, camera: {position: [0, 3, 4]}, objects: [{name: a, mesh: sphere}, {mesh: cube, position: [2, 0, 0]}]}")
	r := exactly(t)
	for _, edit := range []func(){
		func() {},
		func() { s.Root().Find("a").SetPosition(vec{0.5, 0, 0}) },
		func() { s.Ground.Height = new(-0.7) },
		func() { s.Camera.Position[0] = 2 },
	} {
		edit()
		alike(t, r.render(s, 0), exactly(t).render(s, 0), 0)
	}
}

func TestCatcherShowsTheShareOfLightThatIsLost(t *testing.T) {
	s := parse(t, `
output: {size: [8, 8]}
camera: {position: [9, 0.5, 0], target: [9, 0, 0], projection: orthographic, height: 2, near: 0.1}
background: 1
lighting: {ambient: 0.25}
lights: [{type: directional, direction: [1, -1, 0], intensity: 2, shadow: true}]
objects:
  - {mesh: plane, scale: 99, material: {shadow_catcher: true, opacity: 0.5}}
  - {mesh: plane, scale: 4, position: [-2, 9, 0]}`)
	everyPixel(t, exactly(t).float(s, 0), 0.005, func(x, _ int) vec {
		return grey(1 - 0.5*float64(1-x/4)*math.Sqrt2/(math.Sqrt2+0.25))
	})
}

// drawn returns the box around the pixels that are not transparent.
func drawn(img *image.NRGBA) (box image.Rectangle) {
	for i := range len(img.Pix) / 4 {
		if at := image.Pt(i%img.Rect.Dx(), i/img.Rect.Dx()); img.Pix[4*i+3] > 1 {
			box = box.Union(image.Rectangle{at, at.Add(image.Pt(1, 1))})
		}
	}
	return box
}

func TestFraming(t *testing.T) {
	const text = `{output: {size: [80, 80]}, background: [0, 0, 0, 0], ground: %v, camera: %s, objects: [{name: a, mesh: cube}, %s]}`
	r := exactly(t)
	s := parse(t, text, false, "{azimuth: 90, elevation: 0, margin: 0.25, object: a}", "{mesh: cube, position: [0, 9, 0]}")
	if got, want := drawn(r.render(s, 0)), image.Rect(20, 20, 60, 60); got != want {
		t.Errorf("the cube fills %v, want %v", got, want)
	}
	if forward := r.lens(s, 0).Forward; forward.Sub(vec{-1, 0, 0}).Len() > 1e-9 {
		t.Errorf("the camera looks along %v, want -X", forward)
	}
	alone, caught := parse(t, text, false, "{}", ""), parse(t, text, false, "{}", "{mesh: plane, scale: 99, material: {shadow_catcher: true}}")
	if got, want := r.lens(caught, 0).Eye, r.lens(alone, 0).Eye; got != want {
		t.Errorf("a shadow catcher moves the camera from %v to %v", want, got)
	}
	for _, camera := range []string{"{}", "{margin: 0}", "{elevation: 70}", "{elevation: 8, azimuth: -60, projection: orthographic}"} {
		if box := drawn(r.render(parse(t, text, true, camera, ""), 0)); !box.In(image.Rect(1, 1, 79, 79)) || max(box.Dx(), box.Dy()) < 60 {
			t.Errorf("with the camera %s, the cube and its shadow fill %v", camera, box)
		}
	}
}
