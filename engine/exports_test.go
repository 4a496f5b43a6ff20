package engine_test

import (
	"context"
	"errors"
	"image"
	"image/color"
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

func TestEightJointsWithMorphedColorsAndUVs(t *testing.T) {
	var joints []*scene.Object
	for i := range 8 {
		joints = append(joints, jointAt(float64(i/4)*4, float64(i/7)*8)) // their mean is (2, 1)
	}
	eighth := mgl32.Vec4{0.125, 0.125, 0.125, 0.125}
	data := skinnedSquare(0, 0, eighth)
	data.Joints2, data.Weights2 = slices.Repeat([][4]uint16{{4, 5, 6, 7}}, 4), data.Weights
	plain := scene.NewObject(meshOf(t, data), unlit(white))

	// The second target moves the UVs from a black texel to a yellow one, and takes the red out of the vertices.
	data.UVs, data.Colors = slices.Repeat([]mgl32.Vec2{{0.25, 0.5}}, 4), slices.Repeat([]mgl32.Vec4{{1, 1, 1, 1}}, 4)
	data.Targets = []scene.MorphTarget{shifted(9, 0, 0), shifted(-8, 0, 0)}
	data.Targets[1].UVs, data.Targets[1].Colors = slices.Repeat([]mgl32.Vec2{{1, 0}}, 4), slices.Repeat([]mgl32.Vec4{{-2}}, 4)
	img, material := filled(2, black), unlit(white)
	for y := range 2 {
		img.SetNRGBA(1, y, color.NRGBA{255, 255, 0, 255})
	}
	material.Texture.Texture = scene.NewTexture(img)
	painted := scene.NewObject(meshOf(t, data), material)
	painted.SetWeights([]float32{0, 0.5})

	plain.SetSkin(&scene.Skin{Joints: joints})
	painted.SetSkin(plain.Skin())
	s := board(append(joints, plain, painted)...)
	eachTuning(t, func(t *testing.T, device *graph.Device) {
		t.Helper()
		wantSpots(t, pictureOf(t, rendererOn(t, passes.Standard(), engine.Options{Device: device}), s, 0),
			spot{1.6, 0.6, white}, spot{2.4, 1.4, white}, spot{0, 0, black}, spot{-2, 1, color.NRGBA{G: 255, A: 255}})
	})
}

func TestASkinIgnoresAScaleOfZero(t *testing.T) {
	joint, r := jointAt(2, 1), standardRenderer(t)
	o := scene.NewObject(meshOf(t, skinnedSquare(0, 0, mgl32.Vec4{1})), unlit(white))
	o.SetSkin(&scene.Skin{Joints: []*scene.Object{joint}})
	s := board(joint, o)
	for _, scale := range []mgl64.Vec3{{}, {1, 0, 1}, {2, 2, 2}} {
		o.SetScale(scale)
		wantRectangle(t, pictureOf(t, r, s, 0).NRGBAAt, 1.5, 0.5, 2.5, 1.5)
	}
}

func TestLinesWithoutNormalsAddTheirEmission(t *testing.T) {
	mesh := meshOf(t, scene.MeshData{Topology: scene.Lines, Positions: []mgl32.Vec3{{-3, 0.9375}, {3, 0.9375}}})
	m, r := unlit(color.NRGBA{R: 255}), standardRenderer(t)
	m.Emission = scene.Color{0, 1, 0}
	s := board(scene.NewObject(mesh, m))
	wantSpots(t, pictureOf(t, r, s, 0), spot{0, 0.9375, color.NRGBA{255, 0, 0, 255}}) // an unlit material has none
	m.Model = scene.PBR
	wantSpots(t, pictureOf(t, r, s, 0), spot{0, 0.9375, color.NRGBA{255, 255, 0, 255}})
}

func TestFramingCountsOnlyWhatIsDrawn(t *testing.T) {
	r := standardRenderer(t)
	eye := func(data scene.MeshData, others ...*scene.Object) mgl64.Vec3 {
		s := board(append(others, scene.NewObject(meshOf(t, data), nil))...)
		s.Camera = scene.Camera{}
		c, err := r.Camera(s, 0)
		must(t, err)
		return c.Eye
	}
	far := func(edit func(*scene.Object)) *scene.Object {
		o := scene.NewObject(meshOf(t, skinnedSquare(0, 0, mgl32.Vec4{1})), nil)
		o.SetPosition(mgl64.Vec3{500})
		edit(o)
		return o
	}
	stray, joint := square(0, 0), jointAt(500, 0)
	stray.Positions, stray.Normals, stray.UVs = append(stray.Positions, mgl32.Vec3{900}), nil, nil
	joint.SetScale(mgl64.Vec3{})
	want := eye(square(0, 0))
	for name, got := range map[string]mgl64.Vec3{
		"an unused vertex": eye(stray),
		"scale 0":          eye(square(0, 0), far(func(o *scene.Object) { o.SetScale(mgl64.Vec3{}) })),
		"scaled to a line": eye(square(0, 0), far(func(o *scene.Object) { o.SetScale(mgl64.Vec3{1}) })),
		"a joint of scale 0": eye(square(0, 0), joint,
			far(func(o *scene.Object) { o.SetSkin(&scene.Skin{Joints: []*scene.Object{joint}}) })),
	} {
		if got.Sub(want).Len() > 1e-9 {
			t.Errorf("%s: the eye is at %v, not %v", name, got, want)
		}
	}
}

func TestACamerasFrameStaysInView(t *testing.T) {
	r, s := standardRenderer(t), board()
	for size, want := range map[image.Point]mgl64.Vec2{{64, 64}: {2, 2}, {64, 32}: {2, 1}, {64, 16}: {4, 1}} {
		for _, orthographic := range []bool{false, true} {
			s.Output.Size, s.Camera = size, scene.Camera{Position: mgl64.Vec3{2: 9}, FOV: 90, Height: 2, Aspect: 2, Orthographic: orthographic}
			c, err := r.Camera(s, 0)
			if must(t, err); math.Abs(c.Spread[0]-want[0])+math.Abs(c.Spread[1]-want[1]) > 1e-9 {
				t.Errorf("%v: got %v, want %v", size, c.Spread, want)
			}
		}
	}
}

// An ending is a context that ends at the nth look.
type ending struct {
	context.Context
	cancel func()
	looks  atomic.Int32
}

func (e *ending) Err() error {
	if e.looks.Add(-1) < 0 {
		e.cancel()
	}
	return e.Context.Err()
}

func TestARendererOutlivesACancelledFrame(t *testing.T) {
	m := unlit(white)
	m.Texture.Texture = scene.NewTexture(filled(4, white))
	r, s := standardRenderer(t), board(scene.NewObject(scene.Sphere(64), m))
	want := pictureOf(t, r, s, 0)
	for n := range int32(8) {
		r.Forget()
		ctx := new(ending)
		ctx.Context, ctx.cancel = context.WithCancel(t.Context())
		ctx.looks.Store(n)
		if _, err := r.RenderContext(ctx, s, 0); !errors.Is(err, context.Canceled) && (err != nil || n < 6) {
			t.Errorf("ending at look %d: got %v", n, err)
		}
		ctx.cancel()
		got, err := r.RenderContext(t.Context(), s, 0)
		must(t, err)
		wantSame(t, "afterwards", got, want)
	}
}
