package passes_test

import (
	"fmt"
	"image"
	"math"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

func (r *rig) show(name string, s *scene.Scene) *image.NRGBA {
	r.t.Helper()
	r.SetSettings(engine.Settings{FullDetail: true, Show: name})
	return r.render(s, 0)
}

func TestShowDepthNormalAndFog(t *testing.T) {
	for _, samples := range []int{1, 4} {
		for _, orthographic := range []bool{false, true} {
			t.Run(fmt.Sprintf("samples=%d,orthographic=%v", samples, orthographic), func(t *testing.T) {
				r := exactly(t)
				s, _ := floor()
				s.Output.Size, s.Output.Samples, s.Output.ToneMap, s.Output.Exposure = image.Pt(128, 128), samples, scene.ACES, 3
				s.Camera.Orthographic, s.Camera.Near, s.Camera.Far = orthographic, 2, 14
				s.Fog = &scene.Fog{Mode: scene.Exp2Fog, Density: 0.12, Radial: true}
				l, normal := r.lens(s, 0), s.Root().Children()[0].World(0).Col(1).Vec3().Normalize()
				tolerance := code * float64(min(samples, 2)) // the first sample is a third of a pixel off the centre
				everyPixel(t, r.show("depth", s), tolerance, func(x, y int) vec {
					return grey(saturate((l.hit(x, y, vec{}, normal).Sub(l.Eye).Dot(l.Forward) - 2) / 12))
				})
				everyPixel(t, r.show("normal", s), code, func(int, int) vec { return compass(normal) })
				everyPixel(t, r.show("fog", s), tolerance, func(x, y int) vec { return grey(survives(s.Fog, l, l.hit(x, y, vec{}, normal))) })
			})
		}
	}
}

func TestShowALightsMap(t *testing.T) {
	y, r := emptyYard(1, vec{}), exactly(t)
	y.Output.Size = image.Pt(96, 64)
	y.add(scene.Sphere(0), vec{0, 2, 0}, vec{}, grey(1))
	y.shine(scene.Point, vec{1, 1, 1}).Shadow = nil
	for _, kind := range []scene.LightType{scene.Spot, scene.Directional, scene.Point} {
		y.shine(kind, vec{0, 6, 0}).Shadow.Resolution = 128
	}
	// Each sees the sphere in its middle, nearer than the floor around it. Down is the middle of a cube's second row.
	for _, c := range []struct {
		name          string
		sphere, floor image.Point
	}{{"shadow:1", image.Pt(48, 32), image.Pt(66, 32)}, {"shadow:2", image.Pt(48, 32), image.Pt(66, 32)}, {"shadow:3", image.Pt(48, 48), image.Pt(55, 48)}} {
		img := r.show(c.name, y.Scene)
		sphere, floor, nothing := pixel(img, c.sphere.X, c.sphere.Y)[0], pixel(img, c.floor.X, c.floor.Y)[0], pixel(img, 0, 0)[0]
		if sphere == 0 || sphere > floor-0.1 || floor > 0.95 || nothing != 1 {
			t.Errorf("%s: the sphere is %.2f, the floor %.2f and the corner %.2f", c.name, sphere, floor, nothing)
		}
	}
}

func TestShowMipsAndLayers(t *testing.T) {
	r := exactly(t)
	s, _ := ball(skies(compass)["panorama"])
	for layer, axis := range []vec{{1}, {-1}, {1: 1}, {1: -1}, {2: -1}, {2: 1}} {
		for name, kept := range map[string]float64{"radiance": 1, "radiance:mip=5": 2.0 / 3, "irradiance": 2.0 / 3} {
			// The mean of a face is that of its four middle texels, which lean from its axis by half a texel.
			side := map[string]float64{"radiance": 128, "radiance:mip=5": 4, "irradiance": 32}[name]
			s.Output.Size = image.Pt(64, 64)
			r.SetSettings(engine.Settings{FullDetail: true, Show: fmt.Sprint(name, ":layer=", layer)})
			img := r.float(s, 0)
			got := pixel(img, 31, 31).Add(pixel(img, 32, 32)).Mul(0.5)
			if want := compass(axis.Mul(kept / math.Sqrt(1+2/(side*side)))); got.Sub(want).Len() > 0.03 {
				t.Errorf("the middle of layer %d of %s is %.3f, want %.3f", layer, name, got, want)
			}
		}
	}
}

func TestShowSaysWhatItCannot(t *testing.T) {
	y, r := newYard(1, vec{}), exactly(t)
	y.shine(scene.Point, vec{1, 3, 1}).Shadow = nil
	for name, want := range map[string]string{
		"colr":          "color, depth",
		"shadow:0":      "light 0 has no shadow map",
		"shadow:-1":     "counting from 0",
		"depth:level=1": "NAME:mip=N",
		"depth:mip=1":   "1 mips",
		"normal:layer=": "NAME:layer=N",
	} {
		r.SetSettings(engine.Settings{FullDetail: true, Show: name})
		if _, err := r.Render(y.Scene, 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("showing %q: the error is %v, want %q in it", name, err, want)
		}
	}
}

func TestShowAnEarlierVersionAndItsValues(t *testing.T) {
	r, s, paint, glass := exactly(t), scene.New(), scene.NewMaterial(), scene.NewMaterial()
	paint.Model, paint.Diffuse, glass.Opacity = scene.Unlit, scene.Color{0.2, 0.4, 0.8}, 0.5
	wall, pane := scene.NewObject(scene.Cube(), paint), scene.NewObject(scene.Cube(), glass)
	pane.SetScale(mgl64.Vec3{0.5, 0.5, 2})
	s.Add(wall, pane)
	s.Output.Size, s.Camera = image.Pt(16, 16), scene.Camera{Position: mgl64.Vec3{2: 5}, Orthographic: true, Height: 2}
	s.Fog = &scene.Fog{Mode: scene.ExpFog, Density: 1}
	for _, c := range []struct {
		show string
		x    int
		want vec
	}{
		{"color@lit", 8, vec{0.2, 0.4, 0.8}},
		{"color@lit:channel=g", 8, vec{0.4, 0.4, 0.4}},
		{"color@lit:range=0.2,1", 8, vec{0, 0.25, 0.75}},
		{"color@lit:zoom=4,0.5,0.5", 0, vec{0.2, 0.4, 0.8}},
		{"overdraw:range=0,4", 8, vec{0.5, 0.5, 0.5}},
		{"overdraw:range=0,4", 4, vec{0.25, 0.25, 0.25}},
	} {
		r.SetSettings(engine.Settings{Show: c.show})
		if got := pixel(r.float(s, 0), c.x, 8); got.Sub(c.want).Len() > 0.002 {
			t.Errorf("%s is %.3f, want %.3f", c.show, got, c.want)
		}
	}
}

func TestShowMarksWhatIsNoNumber(t *testing.T) {
	r, s := exactly(t), scene.New()
	s.Output.Size = image.Pt(2, 2)
	for value, want := range map[float64]vec{math.NaN(): {1, 0, 1}, math.Inf(-1): {0, 1, 1}} {
		recipe := &engine.Recipe{Steps: []engine.Step{{Name: "fill", Build: func(b *engine.Builder) error {
			b.SetImage("bad", b.Pass("fill").Clear(b.Graph().Image("bad", graph.ImageDesc{Format: graph.RGBA32F}), [4]float32{1: float32(value)}))
			return nil
		}}, passes.Output()}}
		if err := r.SetRecipe(recipe); err != nil {
			t.Fatal(err)
		}
		r.SetSettings(engine.Settings{Show: "bad"})
		if got := pixel(r.float(s, 0), 0, 0); got != want {
			t.Errorf("%v is shown as %v", value, got)
		}
	}
}
