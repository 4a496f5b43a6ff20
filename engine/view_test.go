package engine_test

import (
	"image"
	"image/color"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// yard has all that depends on the camera: highlights, a headlight, clustered lights, fog, and a sun with cascades.
func yard() *scene.Scene {
	glossy := matt()
	glossy.Specular = scene.Grey(0.6)
	floor, ball := scene.NewObject(scene.Plane(), glossy), scene.NewObject(scene.Sphere(16), glossy)
	floor.SetScale(mgl64.Vec3{60, 1, 60})
	ball.SetPosition(mgl64.Vec3{0, 1, 0})
	s := board(floor, ball)
	s.Output.Size, s.Camera = image.Pt(64, 48), scene.Camera{Position: mgl64.Vec3{0, 3, 7}}
	s.Fog = &scene.Fog{Mode: scene.ExpFog, Density: 0.03, Color: scene.Grey(0.3)}
	day, head := sun(mgl64.Vec3{1, -2, -1}), scene.NewLight(scene.Point)
	day.Intensity, day.Shadow = 0.4, &scene.Shadow{Resolution: 256}
	head.Intensity, head.Headlight = 0.2, true
	s.Lights = []*scene.Light{day, head}
	for i := range 6 {
		lamp := scene.NewLight(scene.Point)
		lamp.Position, lamp.Range, lamp.Intensity = mgl64.Vec3{float64(i) - 2.5, 0.5, 2}, 2, 0.3
		s.Lights = append(s.Lights, lamp)
	}
	return s
}

func eachTuning(t *testing.T, test func(t *testing.T, device *graph.Device)) {
	t.Helper()
	for _, tuning := range []string{"software", "gpu"} {
		t.Run(tuning, func(t *testing.T) {
			device, err := graph.Open(graph.Options{Validate: true, Tuning: tuning})
			must(t, err)
			t.Cleanup(func() { must(t, device.Close()) })
			test(t, device)
		})
	}
}

func wantNear(t *testing.T, what string, got, want *image.NRGBA) {
	t.Helper()
	off := 0
	for i := range want.Pix {
		if apart(got.Pix[i], want.Pix[i]) > 2 {
			off++
		}
	}
	if off > 0 {
		t.Errorf("%s: %d values differ by more than 2", what, off)
	}
}

// showing returns the standard recipe with a first step that makes the image "feed", and the options that show that.
func showing(device *graph.Device, before string, build func(*engine.Builder) error) (*engine.Recipe, engine.Options) {
	recipe := passes.Standard()
	_ = recipe.Insert(before, engine.Step{Name: "second", Build: build})
	return recipe, engine.Options{Device: device, Settings: engine.Settings{Show: "feed"}}
}

func TestASecondViewEqualsTheSceneThroughItsCamera(t *testing.T) {
	eachTuning(t, func(t *testing.T, device *graph.Device) {
		s, other := yard(), scene.Camera{Position: mgl64.Vec3{-5, 2, -3}, FOV: 60}
		recipe, opts := showing(device, "shadow", func(b *engine.Builder) error {
			inner, err := b.View("other", engine.ViewOptions{Camera: &other}, passes.Shadow(), passes.Lit(), passes.Fog())
			if err == nil {
				b.SetImage("feed", inner.Image("color"))
			}
			return err
		})
		both, alone := rendererOn(t, recipe, opts), rendererOn(t, passes.Standard(), engine.Options{Device: device})
		feed := pictureOf(t, both, s, 0)
		both.SetSettings(engine.Settings{})
		wantNear(t, "the first view", pictureOf(t, both, s, 0), pictureOf(t, alone, s, 0))
		s.Camera = other
		wantNear(t, "the second view", feed, pictureOf(t, alone, s, 0))
	})
}

func TestViewsShareTheShadowMapsOfLamps(t *testing.T) {
	s := yard()
	s.Lights[0].Type, s.Lights[0].Position = scene.Spot, mgl64.Vec3{0, 6, 0}
	var atlas image.Point
	recipe, opts := showing(commonDevice, "shadow", func(b *engine.Builder) error {
		inner, err := b.View("other", engine.ViewOptions{Camera: &scene.Camera{Position: mgl64.Vec3{5, 5, 5}}}, passes.Shadow(), passes.Lit())
		if err == nil {
			b.SetImage("feed", inner.Image("color"))
			atlas = inner.Image("shadows").Size()
		}
		return err
	})
	if pictureOf(t, rendererOn(t, recipe, opts), s, 0); atlas != image.Pt(256, 256) {
		t.Errorf("the atlas is %v, want the lamp's one map of 256x256", atlas)
	}
}

func TestAListOfAnyPlaceIsLitAsFromThere(t *testing.T) {
	eachTuning(t, func(t *testing.T, device *graph.Device) {
		s := yard()
		s.Fog, s.Lights[0].Type, s.Lights[0].Position = nil, scene.Spot, mgl64.Vec3{-2, 6, 2}
		own, alone := s.Camera, rendererOn(t, passes.Standard(), engine.Options{Device: device})
		for _, other := range []scene.Camera{{Position: mgl64.Vec3{-5, 2, -3}, FOV: 60}, {Position: mgl64.Vec3{4, 4, 1}, Orthographic: true, Far: 50}} {
			s.Camera = other
			c, err := alone.Camera(s, 0)
			must(t, err)
			// An origin that is not the eye, but for an orthographic view, whose matrix does not tell how far back that is.
			shift := c.Right.Mul(3)
			recipe, opts := showing(device, "lit", func(b *engine.Builder) error {
				var list engine.List
				b.EachFrame(func(f *engine.Frame) error {
					list.Cull(f, engine.View{Origin: c.Eye.Add(shift), Matrix: c.Matrix().Mul4(mgl64.Translate3D(shift.Elem())), Size: f.Size()}, engine.Opaque)
					return nil
				})
				p, g := b.Pass("second"), b.Graph()
				b.SetImage("feed", p.Clear(g.Image("feed", graph.ImageDesc{}), [4]float32{3: 1}))
				p.ClearDepth(g.Image("feed depth", graph.ImageDesc{Format: graph.Depth32F}), 0)
				painter := b.Painter(p, engine.Style{})
				p.Record(func(c *graph.Commands) { painter.Draw(c, &list) })
				return nil
			})
			want := pictureOf(t, alone, s, 0)
			s.Camera = own
			wantNear(t, "the list", pictureOf(t, rendererOn(t, recipe, opts), s, 0), want)
		}
	})
}

func TestAMaterialsShaderReadsAPublishedImage(t *testing.T) {
	screen := unlit(white)
	screen.Shader = &scene.Shader{Name: "screen.frag", Source: []byte(`#include "fogbow/material.glsl"
		layout(binding = 0) uniform sampler2D feed;
		void main() { writeSurface(readSurface(), texture(feed, vUV).rgb); }`)}
	recipe, opts := showing(commonDevice, "lit", func(b *engine.Builder) error {
		p := b.Pass("feed") // it draws the screen too, which is black there and covers the picture's middle
		feed := p.Clear(b.Graph().Image("feed", graph.ImageDesc{}), [4]float32{0, 1, 0, 1})
		p.ClearDepth(b.Graph().Image("feed depth", graph.ImageDesc{Format: graph.Depth32F}), 0)
		b.DrawScene(p, engine.Opaque, engine.Style{})
		b.Publish("feed", feed, graph.Sampler{})
		return nil
	})
	opts.Show = ""
	r, s := rendererOn(t, recipe, opts), board()
	pictureOf(t, r, s, 0)
	s.Add(scene.NewObject(meshOf(t, square(0, 0)), screen))
	corner := color.NRGBA{G: 225, A: 255} // of the black square: three texels of four are green
	wantSpots(t, pictureOf(t, r, s, 0), spot{0.3, 0.3, green}, spot{0, 0, corner}, spot{2, 2, black})
}

func TestAskingForACameraKeepsTheHistory(t *testing.T) {
	s, r := yard(), rendererOn(t, passes.Standard(), engine.Options{Device: commonDevice, Settings: engine.Settings{Show: "motion"}})
	s.Camera.Orbit = 20
	motion := func(between func()) *image.NRGBA {
		pictureOf(t, r, s, 0)
		between()
		return pictureOf(t, r, s, 0.1)
	}
	wantSame(t, "the motion", motion(func() {
		_, err := r.Camera(s, 7)
		must(t, err)
	}), motion(func() {}))
}
