package engine_test

import (
	"errors"
	"image"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

func errorOf[T any](_ T, err error) error { return err }

func TestClosedRenderer(t *testing.T) {
	r, s := standardRenderer(t), board()
	shot := shotOf(t, r, s)
	must(t, r.Close())
	r.SetSettings(engine.Settings{FullDetail: true})
	r.Timings(func(engine.Timing) { t.Error("a closed renderer has timings") })
	for i, err := range []error{
		errorOf(r.Render(s, 0)), errorOf(r.RenderFloat(s, 0)), errorOf(r.Draw(s, 0)), errorOf(r.Report(s, 0)), errorOf(r.Camera(s, 0)), r.Wait(),
	} {
		if !errors.Is(err, engine.ErrClosed) {
			t.Errorf("call %d: got %v, want ErrClosed", i, err)
		}
	}
	wantError(t, errorOf(shot.Image(nil)), "the shot is gone")
}

func TestDeviceClosedUnderARenderer(t *testing.T) {
	device := graphtest.Open(t)
	r, s := rendererOn(t, passes.Standard(), engine.Options{Device: device}), board(scene.NewObject(scene.Cube(), unlit(white)))
	shot := shotOf(t, r, s)
	must(t, device.Close())
	wantError(t, errorOf(shot.Image(nil)), "released")
	for i, err := range []error{
		errorOf(r.Render(s, 0)), errorOf(engine.NewRenderer(passes.Standard(), &engine.Options{Device: device})),
	} {
		if !errors.Is(err, graph.ErrClosed) {
			t.Errorf("call %d: got %v, want ErrClosed", i, err)
		}
	}
}

func TestBadArguments(t *testing.T) {
	r, s := standardRenderer(t), board()
	wantError(t, errorOf(engine.NewRenderer(nil, nil)), "needs a recipe")
	wantError(t, r.SetRecipe(&engine.Recipe{Steps: []engine.Step{{Name: "idle"}}}), `"idle" has no Build`)
	wantError(t, errorOf(r.Render(nil, 0)), "no scene")
	wantError(t, errorOf(r.Render(new(scene.Scene), 0)), "at least 1")
	wantError(t, errorOf(r.Render(s, math.NaN())), "not finite")
	wantError(t, errorOf(engine.Shot{}.Image(nil)), "empty")

	shot := shotOf(t, r, s)
	wantError(t, errorOf(shot.Float(nil)), "CaptureFloat")
	shotOf(t, r, s)
	shotOf(t, r, s)
	wantError(t, errorOf(shot.Image(nil)), "frame")
}

// Each of these is refused by name or gives a picture, and leaves the renderer fit for the next scene.
func TestOddScenes(t *testing.T) {
	nan, r := math.NaN(), standardRenderer(t)
	type parts struct {
		*scene.Scene
		o *scene.Object
		m *scene.Material
		l *scene.Light
	}
	bare := meshOf(t, scene.MeshData{Positions: square(0, 0).Positions[:3]})
	for _, c := range []struct {
		name, refusal string
		spoil         func(parts)
	}{
		{"texture without a picture", "no pixels", func(p parts) { p.m.Texture.Texture = scene.NewTexture(nil) }},
		{"empty texture", "no pixels", func(p parts) { p.m.Texture.Texture = scene.NewTexture(new(image.NRGBA)) }},
		{"empty environment", "six faces", func(p parts) { p.Environment = new(scene.Environment) }},
		{"empty panorama", "no pixels", func(p parts) { p.Environment = scene.NewPanorama(new(scene.Texture)) }},
		{"camera nowhere", "not finite", func(p parts) { p.Camera.Position[0] = nan }},
		{"broken shader", "bad.spv", func(p parts) { p.m.Shader = &scene.Shader{Name: "bad.spv", Source: []byte("text")} }},
		{"far before near", "", func(p parts) { p.Camera.Near, p.Camera.Far = 5, 1 }},
		{"zero mesh", "", func(p parts) { p.o.SetSurfaces(scene.Surface{Mesh: new(scene.Mesh)}) }},
		{"nil light", "", func(p parts) { p.Lights = append(p.Lights, nil, new(scene.Light)) }},
		{"light nowhere", "", func(p parts) { p.l.Position[0] = nan }},
		{"object nowhere", "", func(p parts) { p.o.SetPosition(mgl64.Vec3{nan}); p.Camera = scene.Camera{} }},
		{"no size", "", func(p parts) { p.o.SetScale(mgl64.Vec3{}); p.Camera = scene.Camera{} }},
		{"zero instance", "", func(p parts) { p.o.SetInstances([]scene.Instance{{}, {Transform: mgl32.Mat4{float32(nan)}}}) }},
		{"negative shadow", "", func(p parts) { p.l.Shadow = &scene.Shadow{Resolution: -5, Radius: -1} }},
		{"maps without coordinates", "", func(p parts) {
			p.m.Texture.Texture, p.m.NormalMap = scene.NewTexture(filled(1, red)), scene.Map{Texture: scene.NewTexture(filled(1, blue)), UVSet: 1}
			p.o.SetSurfaces(scene.Surface{Mesh: bare, Material: p.m})
		}},
		{"unknown constants", "", func(p parts) {
			p.m.Model, p.m.Shading, p.m.Blend, p.l.Type = 99, 99, scene.Blend{Src: 99, Dst: 99}, 99
			p.m.Texture = scene.Map{Texture: scene.NewTexture(filled(1, red)), UVSet: 99, Magnify: 99, Mipmaps: 99, WrapU: 99}
			p.Output.ToneMap, p.Output.Encoding, p.Output.Samples, p.Output.Anisotropy, p.Transparency = 99, 99, -1, -1, 99
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := parts{m: matt(), l: sun(mgl64.Vec3{0, 0, -1})}
			p.o = scene.NewObject(scene.Cube(), p.m)
			p.Scene = board(p.o)
			p.Lights = []*scene.Light{p.l}
			c.spoil(p)
			for range 2 {
				if _, err := r.Render(p.Scene, 0); c.refusal != "" {
					wantError(t, err, c.refusal)
				} else {
					must(t, err)
				}
			}
			wantSpots(t, pictureOf(t, r, board(scene.NewObject(scene.Cube(), unlit(red))), 0), spot{0, 0, red}, spot{2, 2, black})
		})
	}
}

func withStep(t *testing.T, build func(*engine.Builder) error) *engine.Renderer {
	t.Helper()
	recipe := passes.Standard()
	must(t, recipe.Insert("output", engine.Step{Name: "mine", Build: build}))
	return rendererOn(t, recipe, engine.Options{Device: commonDevice})
}

func TestHandleOfAnotherGraph(t *testing.T) {
	foreign := graph.New(image.Pt(64, 64)).Image("foreign", graph.ImageDesc{})
	for name, build := range map[string]func(*engine.Builder){
		"attached": func(b *engine.Builder) { b.SetImage("color", b.Pass("mine").Attach(foreign)) },
		"as color": func(b *engine.Builder) { b.SetImage("color", foreign) },
	} {
		t.Run(name, func(t *testing.T) {
			r := withStep(t, func(b *engine.Builder) error { build(b); return nil })
			wantError(t, errorOf(r.Render(board(), 0)), "another graph")
		})
	}
}

func TestMistakesInSteps(t *testing.T) {
	for want, build := range map[string]func(*engine.Builder){
		`no image "glow"`:  func(b *engine.Builder) { b.Image("glow") },
		`no buffer "bins"`: func(b *engine.Builder) { b.Buffer("bins") },
		"zero value":       func(b *engine.Builder) { b.SetImage("color", graph.Image{}) },
	} {
		r := withStep(t, func(b *engine.Builder) error { build(b); return nil })
		wantError(t, errorOf(r.Render(board(), 0)), want)
	}
	wantError(t, errorOf(withStep(t, engine.Filter("mine", nil, nil).Build).Render(board(), 0)), "no shader")
}

func TestListOfAnotherFrame(t *testing.T) {
	var list engine.List
	r := withStep(t, func(b *engine.Builder) error {
		b.EachFrame(func(f *engine.Frame) error {
			if f.Time() == 0 {
				list.Cull(f, engine.View{Origin: f.Camera().Eye, Matrix: f.Camera().Matrix()}, engine.Opaque)
			}
			return nil
		})
		p := b.Pass("mine")
		b.SetImage("color", p.Attach(b.Target("color")))
		b.SetImage("depth", p.Depth(b.Target("depth")))
		painter := b.Painter(p, engine.Style{})
		p.Record(func(c *graph.Commands) { painter.Draw(c, &list) })
		return nil
	})
	o := scene.NewObject(scene.Cube(), unlit(red))
	s := board(o)
	wantSpots(t, pictureOf(t, r, s, 0), spot{0, 0, red})
	o.Remove()
	wantError(t, errorOf(r.Render(s, 1)), "current frame")
	if list.Signature() != 0 {
		t.Error("a list whose items are gone has a signature")
	}
	wantSpots(t, pictureOf(t, r, s, 0), spot{0, 0, black})
}
