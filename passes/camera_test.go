package passes_test

import (
	"fmt"
	"image"
	"math"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// covered returns the box around the pixels that are not transparent.
func covered(img *image.NRGBA) (box image.Rectangle) {
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			if img.NRGBAAt(x, y).A > 0 {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return box
}

func TestFramingAndDepthAtAnyScale(t *testing.T) {
	for _, orthographic := range []bool{false, true} {
		t.Run(fmt.Sprint("orthographic=", orthographic), func(t *testing.T) {
			r := exactly(t)
			draw := func(unit float64, origin vec) *image.NRGBA {
				y := newYard(unit, origin)
				y.Camera, y.BackgroundAlpha = scene.Camera{Orthographic: orthographic}, 0
				y.shine(scene.Point, vec{3, 4, 2}).Shadow.Resolution = 512
				// It shows only if depth tells a ten-thousandth of the model's size.
				place(y.Scene, scene.Plane(), unlit(scene.Color{1, 0, 0}), y.at(vec{-2, -8e-4, 2}), vec{}, grey(3*unit))
				place(y.Scene, scene.Plane(), unlit(scene.Color{0, 1, 0}), y.at(vec{2, 8e-4, 2}), vec{}, grey(2*unit))
				return r.render(y.Scene, 0)
			}
			want := draw(1, vec{})
			if box := covered(want); !box.In(want.Rect.Inset(2)) || box.Dx() < want.Rect.Dx()*8/10 && box.Dy() < want.Rect.Dy()*8/10 {
				t.Errorf("the model covers %v of %v", box, want.Rect)
			}
			sameButEdges().judge(t, "a micron", draw(1e-6/8, vec{}), want)
			sameButEdges().judge(t, "a thousand kilometres", draw(1e6/8, vec{}), want)
			sameButEdges().judge(t, "far from the origin", draw(1, vec{5e8, 1e7, -3e8}), want)
			sameButEdges().judge(t, "a micron, a kilometre out", draw(1e-6/8, vec{1e3, 0, 1e3}), want)
		})
	}
}

func TestLookingAtTheHorizonClipsNothingNear(t *testing.T) {
	y := newYard(1, vec{})
	y.Root().Children()[0].SetScale(grey(40000))
	y.Camera = scene.Camera{Position: vec{0, 0.7, 3}, Target: vec{0, 0, -20000}}
	y.shine(scene.Directional, vec{3, 4, 2}).Shadow = nil
	exactly(t).matchesRays(y.Scene, 0, sharpShadows())
}

func TestMirroredAndNestedTransforms(t *testing.T) {
	y, d := emptyYard(1, vec{}), newDice(11)
	y.matt.Specular = scene.Grey(0.3)
	y.shine(scene.Spot, vec{-3, 5, 2})
	cube, sphere := scene.Cube(), scene.Sphere(0)
	for i := range 8 {
		signs := vec{float64(1 - i&1*2), float64(1 - i&2), 1}
		child := y.add([]*scene.Mesh{cube, sphere}[i/4], vec{}, d.vec(0, 360), times(d.vec(0.5, 0.8), vec{signs[0], 1, 1}))
		y.add(nil, vec{1.3*float64(i%4) - 2, 0.8, 1.8 * float64(i/4)}, d.vec(0, 360), times(d.vec(0.7, 1.2), vec{1, signs[1], 1})).Add(child)
	}
	exactly(t).matchesRays(y.Scene, 0, sharpShadows())
}

func TestACameraPassesSmoothlyThroughItsKeyframes(t *testing.T) {
	y, r := newYard(1, vec{}), exactly(t)
	y.shine(scene.Directional, vec{3, 4, 2}).Shadow = nil
	y.Camera.Path = []scene.Keyframe{
		{Time: 1, Position: vec{0, 2, 6}}, {Time: 2, Position: vec{4, 3, 4}, Target: vec{1}},
		{Time: 5, Position: vec{5, 1, -3}}, {Time: 5.5, Position: vec{3, 2, -5}, Target: vec{0, 1}},
	}
	eye := func(time float64) vec { return r.lens(y.Scene, time).Eye }
	for i, key := range y.Camera.Path {
		if l := r.lens(y.Scene, key.Time); l.Eye.Sub(key.Position).Len()+l.Target.Sub(key.Target).Len() > 1e-9 {
			t.Errorf("at %v the camera looks from %v at %v", key, l.Eye, l.Target)
		}
		const step = 1e-6
		before, after := key.Position.Sub(eye(key.Time-step)).Mul(1/step), eye(key.Time+step).Sub(key.Position).Mul(1/step)
		if i > 0 && i < 3 && (before.Sub(after).Len() > 1e-3 || after.Len() < 1) {
			t.Errorf("at %v the velocity goes from %v to %v", key, before, after)
		}
	}
	if eye(-3) != eye(1) || eye(99) != eye(5.5) {
		t.Error("the camera moves beyond its keyframes")
	}
	r.matchesRays(y.Scene, 3, sharpShadows())
}

func TestBadCamerasAreRefused(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	y, r := newYard(1, vec{}), exactly(t)
	y.shine(scene.Directional, vec{3, 4, 2}).Shadow.Resolution = 128
	want, good := r.render(y.Scene, 0), y.Camera
	for _, y.Camera = range []scene.Camera{
		{Position: vec{nan}}, {Position: vec{inf}}, {Target: vec{0, nan}}, {Position: vec{1}, Up: vec{nan}}, {Position: vec{1}, Orbit: inf},
		{Position: vec{1}, Near: nan}, {Position: vec{1}, Far: nan}, {Position: vec{1}, Near: inf},
		{Position: vec{1}, Orthographic: true, Height: nan}, {Path: []scene.Keyframe{{Position: vec{nan}}}},
	} {
		if _, err := r.Render(y.Scene, 1); err == nil || !strings.Contains(err.Error(), "camera") {
			t.Errorf("%+v: the error is %v, want one about the camera", y.Camera, err)
		}
	}
	y.Camera = good
	alike(t, r.render(y.Scene, 0), want, 0)
}

func TestOddCamerasSeeWhatTheyShould(t *testing.T) {
	y, r := newYard(1, vec{}), exactly(t)
	y.shine(scene.Directional, vec{3, 4, 2}).Shadow.Resolution = 128
	flat := y.add(nil, vec{0, 1, 6}, vec{}, vec{})
	for name, c := range map[string][2]scene.Camera{
		"along its up":           {{Position: vec{0, 9, 0}}, {Position: vec{0, 9, 0}, Up: vec{0, 0, -1}}},
		"on a node with no size": {{Node: flat}, {Position: vec{0, 1, 6}, Target: vec{0, 1, 0}}},
		"on a path of one point": {{Path: []scene.Keyframe{{Position: vec{0, 1, 6}, Target: vec{0, 1, 6}}}}, {Position: vec{0, 1, 6}, Target: vec{0, 1, 0}}},
		"with a lens below zero": {{Position: vec{3, 4, 5}, FOV: -1, Near: -1, Far: -1}, {Position: vec{3, 4, 5}}},
	} {
		y.Camera = c[0]
		got := r.render(y.Scene, 0)
		y.Camera = c[1]
		sameButEdges().judge(t, name, got, r.render(y.Scene, 0))
	}
}

// Something that has no size or no place must not be seen, nor spoil the framing or the shadows of the rest.
func TestDegenerateThingsSpoilNothing(t *testing.T) {
	nan := math.NaN()
	r := exactly(t)
	draw := func(edit func(yard)) *image.NRGBA {
		y := newYard(1, vec{})
		y.Camera = scene.Camera{}
		y.shine(scene.Directional, vec{3, 4, 2}).Shadow.Resolution = 256
		y.shine(scene.Point, vec{-3, 4, 2}).Shadow.Resolution = 128
		edit(y)
		return r.render(y.Scene, 0)
	}
	want := draw(func(yard) {})
	for name, edit := range map[string]func(yard){
		"a scale of zero":        func(y yard) { y.add(scene.Cube(), vec{0, 0.5, 0}, vec{}, vec{}) },
		"a line":                 func(y yard) { y.add(scene.Cube(), vec{0, 0.5, 0}, vec{}, vec{1, 0, 0}) },
		"a NaN position":         func(y yard) { y.add(scene.Cube(), vec{nan}, vec{}, grey(1)) },
		"a NaN rotation":         func(y yard) { y.add(scene.Cube(), vec{}, vec{nan}, grey(1)) },
		"an infinite spin":       func(y yard) { y.add(scene.Cube(), vec{}, vec{}, grey(1)).SetSpin(vec{math.Inf(1)}) },
		"an infinite scale":      func(y yard) { y.add(scene.Cube(), vec{}, vec{}, grey(math.Inf(1))) },
		"an empty crowd":         func(y yard) { y.add(scene.Cube(), vec{}, vec{}, grey(3)).SetInstances([]scene.Instance{}) },
		"a NaN morph weight":     func(y yard) { y.add(bendable(t), vec{}, vec{}, grey(1)).SetWeights([]float32{0, float32(nan)}) },
		"a light at NaN":         func(y yard) { y.shine(scene.Spot, vec{nan}) },
		"a nil light":            func(y yard) { y.Lights = append(y.Lights, nil) },
		"a cone of no width":     func(y yard) { l := y.shine(scene.Spot, vec{0, 3, 0}); l.Cutoff, l.Shadow.Resolution = 0, 64 },
		"a light of NaN":         func(y yard) { l := y.shine(scene.Point, vec{0, 3, 0}); l.Intensity, l.Shadow = float32(nan), nil },
		"a NaN cone":             func(y yard) { y.shine(scene.Spot, vec{0, 3, 0}).Cutoff = nan },
		"a NaN shadow radius":    func(y yard) { y.Lights[0].Shadow.Radius, y.Lights[1].Shadow.Radius = nan, nan },
		"a radius that is below": func(y yard) { y.Lights[0].Shadow.Radius, y.Lights[1].Shadow.Radius = -1, -1 },
	} {
		sameButEdges().judge(t, name, draw(edit), want)
	}
}

func TestAFlattenedCubeIsLitLikeAPlane(t *testing.T) {
	flat, twin, r := emptyYard(1, vec{}), emptyYard(1, vec{}), exactly(t)
	flat.add(scene.Cube(), vec{0, 1, 0}, vec{20, 0, 0}, vec{2, 0, 2})
	twin.add(scene.Plane(), vec{0, 1, 0}, vec{20, 0, 0}, grey(2))
	flat.shine(scene.Spot, vec{-3, 5, 2})
	twin.Lights = flat.Lights
	sharpShadows().judge(t, "against the ray caster", r.render(flat.Scene, 0), r.trace(twin.Scene, 0))
}

func TestAnEmptySceneIsItsBackground(t *testing.T) {
	s := parse(t, `
output: {size: [1, 1], samples: 4}
background: [0.2, 0.4, 0.6]
transparency: exact
fog: {mode: exp}
lights: [{type: point, shadow: true}]`)
	for _, isolate := range []bool{false, true} {
		everyPixel(t, newRig(t, engine.Settings{Isolate: isolate}).render(s, 0), code, func(int, int) vec { return encode(vec{0.2, 0.4, 0.6}) })
	}
}

// Levels of detail are chosen in pixels, so they too must hold at any scale.
func TestSimplifiedMeshesKeepTheirOutlines(t *testing.T) {
	r, torus := newRig(t, engine.Settings{}), scene.Torus(96)
	for _, unit := range []float64{1e-6, 1e6} {
		y := emptyYard(unit, vec{})
		y.add(torus, vec{0, 1, 0}, vec{30, 0, 20}, grey(3)).SetOrientation(mgl64.QuatRotate(1, vec{0, 1, 0}))
		y.shine(scene.Spot, vec{-3, 5, 2})
		rule{Radius: 1, Tolerance: 8, Share: 0.002}.judge(t, fmt.Sprint("at ", unit), r.render(y.Scene, 0), exactly(t).render(y.Scene, 0))
	}
}
