package passes_test

import (
	"fmt"
	"image"
	"math"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// halfFloat is twice the step of the 16-bit floats that light is kept in, just below 1.
const halfFloat = 0.001

func TestColorsMultiply(t *testing.T) {
	s := parse(t, `
output: {size: [8, 8]}
camera: {position: [0, 1, 0]}
lighting: {ambient: 0}
lights: [{type: directional, color: [0.15, 0.7, 0.15]}]
objects: [{mesh: plane, scale: 4, material: {color: [0.8, 0.2, 0.1]}}]`)
	r, want := exactly(t), vec{0.12, 0.14, 0.015}
	everyPixel(t, r.float(s, 0), 0.0002, func(int, int) vec { return want })
	everyPixel(t, r.render(s, 0), code, func(int, int) vec { return encode(want) })
}

// floor returns a scene whose floor fills the picture, and the floor's material.
func floor() (*scene.Scene, *scene.Material) {
	s, m := scene.New(), scene.NewMaterial()
	s.Output.Size = image.Pt(72, 48)
	s.Camera = scene.Camera{Position: vec{1, 5, 4}, Height: 6}
	place(s, scene.Plane(), m, vec{}, vec{3, 20, -4}, vec{40, 1, 30})
	return s, m
}

func (d dice) material(m *scene.Material) {
	m.Ambient, m.Diffuse, m.Specular, m.Emission = d.color(0, 1), d.color(0, 1), d.color(0, 1), d.color(0, 0.1)
	m.Shininess, m.Metallic, m.Roughness = float32(math.Exp2(d.in(0, 8))), float32(d.in(0, 1)), float32(d.in(0.2, 1))
	if m.Model == scene.PBR {
		m.Ambient = m.Diffuse
	}
}

// light returns a light above the floor with every trait that its type can have. A rim is soft, so that no pixel is in doubt.
func (d dice) light(kind scene.LightType, strength float64) *scene.Light {
	l := scene.NewLight(kind)
	l.Position, l.Direction = vec{d.in(-4, 4), d.in(1, 3), d.in(-4, 3)}, vec{d.in(-0.7, 0.7), -1, d.in(-0.7, 0.7)}
	l.Ambient, l.Diffuse, l.Specular, l.Intensity = d.color(0, 0.2), d.color(0, 1), d.color(0, 1), float32(strength*d.in(0.5, 1.5))
	l.Attenuation, l.Range, l.Punctual = [3]float64{d.in(0.3, 1), d.in(0, 0.2), d.in(0, 0.1)}, d.in(2, 7), d.IntN(2) == 0
	l.Cutoff, l.Exponent = d.in(30, 89), float32(d.in(0, 6))
	l.Inner = l.Cutoff * d.in(0, 0.8)
	return l
}

// The first round of each test is drawn with its values written into the shaders, and the others with uniforms.
const rounds = 6

func TestLightingFollowsItsFormula(t *testing.T) {
	models := map[string]scene.Model{"blinn": scene.Blinn, "phong": scene.Phong, "pbr": scene.PBR}
	for name, model := range models {
		for _, viewer := range []string{"local", "infinite", "orthographic"} {
			t.Run(name+"/"+viewer, func(t *testing.T) {
				r, d := exactly(t), newDice(uint64(model)+uint64(len(viewer))<<8)
				s, m := floor()
				m.Model, s.Lighting.InfiniteViewer, s.Camera.Orthographic = model, viewer == "infinite", viewer == "orthographic"
				for range rounds {
					d.material(m)
					s.Lighting.Ambient = d.color(0, 0.3)
					s.Lights = []*scene.Light{d.light(scene.Spot, 1), d.light(scene.Directional, 0.5), d.light(scene.Point, 1)}
					s.Lights[0].Punctual, s.Lights[2].Punctual = viewer == "local", viewer != "local"
					everyPixel(t, r.float(s, 0), 2*halfFloat, newTracer(s, r.lens(s, 0), 0).centre)
				}
			})
		}
	}
}

func TestZeroToTheZeroIsOne(t *testing.T) {
	s, m := floor()
	m.Model, m.Specular, m.Shininess = scene.Phong, scene.Grey(0.3), 0
	light := scene.NewLight(scene.Directional)
	light.Direction, s.Lights = vec{0, -0.3, -1}, []*scene.Light{light} // from behind the eye, so that R.V < 0
	r := exactly(t)
	everyPixel(t, r.float(s, 0), 2*halfFloat, newTracer(s, r.lens(s, 0), 0).centre)
}

func TestQuickHighlightsAreWithinOneCode(t *testing.T) {
	r := newRig(t, engine.Settings{})
	s, m := floor()
	light := scene.NewLight(scene.Point)
	light.Position, s.Lights = vec{-0.5, 2, -2}, []*scene.Light{light}
	m.Diffuse, m.Specular = scene.Grey(0.2), scene.Grey(1)
	for _, m.Shininess = range []float32{32, 1, 11.9, 12, 16, 20.9, 21, 64, 128, 1000} {
		everyPixel(t, r.float(s, 0), code, newTracer(s, r.lens(s, 0), 0).centre)
	}
}

// Small flat faces under directional lights are lit at their vertices.
func TestDistantFacesLookTheSame(t *testing.T) {
	d, s, m := newDice(3), scene.New(), scene.NewMaterial()
	s.Output.Size, s.Camera = image.Pt(160, 120), scene.Camera{Position: vec{0, 0, 45}, FOV: 20}
	m.Specular, m.Shininess = scene.Grey(0.6), 40
	light := scene.NewLight(scene.Directional)
	light.Direction, s.Lights = vec{-0.4, -0.6, -1}, []*scene.Light{light}
	cube := scene.Cube()
	for range 400 {
		place(s, cube, m, times(d.vec(-1, 1), vec{10, 8, 30}), d.vec(0, 360), d.vec(0.4, 1))
	}
	for _, fog := range []*scene.Fog{nil, {Mode: scene.ExpFog, Density: 0.01, Color: scene.Grey(0.4)}} {
		s.Fog = fog
		alike(t, newRig(t, engine.Settings{}).render(s, 0), exactly(t).render(s, 0), 2)
	}
}

func TestManyLightsAddUp(t *testing.T) {
	plain := func(d dice, _ int) *scene.Light {
		l := scene.NewLight(scene.Point)
		l.Position, l.Range = vec{d.in(-6, 6), d.in(0.5, 1.5), d.in(-6, 5)}, d.in(1, 3)
		l.SetColor(d.color(0, 0.4))
		return l
	}
	everyKind := func(d dice, i int) *scene.Light {
		l := d.light(scene.LightType(i%3), 0.06)
		if l.Disabled = i%11 == 0; i%7 == 0 {
			l.Range = 0
		}
		return l
	}
	for _, c := range []struct {
		name         string
		light        func(dice, int) *scene.Light
		model        scene.Model
		orthographic bool
	}{
		{"plain", plain, scene.Blinn, false},
		{"plain, orthographic", plain, scene.Blinn, true},
		{"every kind", everyKind, scene.Phong, false},
		{"every kind, pbr", everyKind, scene.PBR, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			r, d := exactly(t), newDice(4)
			s, m := floor()
			s.Output.Size, m.Model, s.Camera.Orthographic = image.Pt(100, 70), c.model, c.orthographic
			for _, count := range []int{60, 5, 90} {
				d.material(m)
				s.Lights = nil
				for i := range count {
					s.Lights = append(s.Lights, c.light(d, i))
				}
				everyPixel(t, r.float(s, 0), code, newTracer(s, r.lens(s, 0), 0).centre)
			}
		})
	}
}

func TestFogFollowsItsFormula(t *testing.T) {
	for mode, name := range []string{"linear", "exp", "exp2"} {
		for _, isolate := range []bool{false, true} {
			t.Run(fmt.Sprint(name, "/isolate=", isolate), func(t *testing.T) {
				r, d := newRig(t, engine.Settings{Isolate: isolate}), newDice(uint64(mode))
				s, m := floor()
				m.Model = scene.Unlit
				for round := range rounds {
					m.Diffuse, s.Camera.Orthographic = d.color(0, 2), round%3 == 2
					s.Fog = &scene.Fog{
						Mode: scene.FogMode(mode), Color: d.color(0, 1), Radial: round >= rounds/2,
						Density: d.in(0.05, 0.3), Start: d.in(3, 6), End: d.in(7, 10),
					}
					everyPixel(t, r.float(s, 0), 3*halfFloat, newTracer(s, r.lens(s, 0), 0).centre)
				}
			})
		}
	}
}

// swatches returns a scene that shows each colour in a column of its own, and the background in the last.
func swatches(colors []scene.Color) *scene.Scene {
	s, count := scene.New(), float64(len(colors))
	s.Output.Size = image.Pt(len(colors)+1, 1)
	s.Camera = scene.Camera{Position: vec{count / 2, 1, 0}, Target: vec{count / 2}, Orthographic: true, Height: 1}
	instances := make([]scene.Instance, len(colors))
	for i, c := range colors {
		instances[i] = scene.Instance{Transform: [16]float32{0: 1, 5: 1, 10: 1, 12: float32(i), 15: 1}, Color: [4]float32{c[0], c[1], c[2], 1}}
	}
	place(s, scene.Plane(), unlit(scene.Grey(1)), vec{}, vec{}, grey(1)).SetInstances(instances)
	return s
}

func TestExposureAndToneMaps(t *testing.T) {
	d := newDice(5)
	colors := []scene.Color{{}, scene.Grey(0.04), scene.Grey(0.08), scene.Grey(0.8), {1000, 0, 0}}
	for range 200 {
		colors = append(colors, d.color(0, math.Exp2(d.in(-7, 4))))
	}
	for toneMap, name := range []string{"none", "neutral", "aces", "reinhard", "agx", "aces-hill"} {
		t.Run(name, func(t *testing.T) {
			s, r := swatches(colors), exactly(t)
			s.Output.ToneMap, s.Output.Exposure, s.Background = scene.ToneMap(toneMap), float32(d.in(0.5, 2)), d.color(0, 1)
			light := func(x int) vec {
				if x == len(colors) {
					return widen(s.Background)
				}
				return widen(colors[x])
			}
			for _, isolate := range []bool{false, true} {
				r.SetSettings(engine.Settings{Isolate: isolate})
				everyPixel(t, r.render(s, 0), code, func(x, _ int) vec { return encode(develop(s.Output, light(x))) })
			}
			everyPixel(t, r.float(s, 0), 2*halfFloat, func(x, _ int) vec { return light(x).Mul(float64(s.Output.Exposure)) })
		})
	}
}

func TestPBRReadsItsMaps(t *testing.T) {
	texel := func(r, g, b uint8) scene.Map {
		return scene.Map{Texture: scene.NewTexture(&image.NRGBA{Pix: []byte{r, g, b, 255}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)})}
	}
	const decoded = 0.2158605 // 128 in sRGB
	s, m := floor()
	d, r := newDice(12), exactly(t)
	s.Lights = []*scene.Light{d.light(scene.Point, 1), d.light(scene.Directional, 1)}
	m.Model, m.Metallic, m.Roughness, m.Emission, m.OcclusionStrength = scene.PBR, 0.5, 0.9, scene.Grey(0.2), 0.5
	m.SetColor(scene.Grey(0.8))
	plain := *m
	m.Texture, m.EmissionMap, m.MetalRoughnessMap, m.OcclusionMap = texel(255, 128, 0), texel(0, 255, 128), texel(0, 153, 204), texel(51, 0, 0)
	got := r.float(s, 0)

	*m = plain
	m.Diffuse, m.Emission, m.Roughness, m.Metallic = scene.Color{0.8, 0.8 * decoded, 0}, scene.Color{0, 0.2, 0.2 * decoded}, 0.9*0.6, 0.5*0.8
	m.Ambient = m.Diffuse.Scale(1 + 0.5*(0.2-1))
	everyPixel(t, got, code, newTracer(s, r.lens(s, 0), 0).centre)
}

// A vertex may be out of view, where there is no bin, and must still get every light.
func TestGouraudUnderManyLights(t *testing.T) {
	grid, err := scene.Heightmap(image.NewGray(image.Rect(0, 0, 160, 160)))
	must(t, err)
	d, r := newDice(13), exactly(t)
	s, m := floor()
	m.Shading, s.Camera.FOV = scene.PerVertex, 20
	for i := range 30 {
		s.Lights = append(s.Lights, d.light(scene.LightType(i%3), 0.1))
	}
	ground := s.Root().Children()[0]
	ground.SetScale(vec{8, 1, 8})
	want := newTracer(s, r.lens(s, 0), 0)
	ground.SetSurfaces()
	place(s, grid, m, vec{0, 0.5, 0}, vec{}, grey(1))
	ground.Add(s.Root().Children()[1])
	everyPixel(t, r.float(s, 0), code, want.centre)
}
