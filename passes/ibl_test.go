package passes_test

import (
	"image"
	"math"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// panoramaDirection returns the world direction of a place in a panorama.
func panoramaDirection(u, v float64) vec {
	east, ahead := math.Sincos(2 * math.Pi * (u - 0.5))
	across, up := math.Sincos(math.Pi * v)
	return vec{across * east, up, -across * ahead}
}

// overBall returns a judge of a grid of the pixels that face the camera, from their normals and the directions to the eye.
func overBall(r *rig, s *scene.Scene, want func(n, v vec) vec) func(x, y int) vec {
	tr := newTracer(s, r.lens(s, 0), 0)
	return func(x, y int) vec {
		if step := s.Output.Size.X / 16; x%step != 0 || y%step != 0 {
			return anything()
		}
		from, d := tr.lens.ray(float64(x)+0.5, float64(y)+0.5)
		if _, n, ok := tr.shapes[0].meet(from, d); ok && n.Normalize().Dot(d.Normalize()) < -0.4 {
			return want(n.Normalize(), d.Normalize().Mul(-1))
		}
		return anything()
	}
}

// A sun in one texel is a directional light, whose integral is a cosine.
func TestSunOfAnyStrengthLightsAsACosine(t *testing.T) {
	const w, h, x, y = 256, 128, 200, 40
	l := panoramaDirection((x+0.5)/w, (y+0.5)/h)
	solidAngle := 2 * math.Pi * math.Pi / (w * h) * math.Sqrt(1-l[1]*l[1])
	r := exactly(t)
	for _, strength := range []float64{1e-9, 1e3, 1e7, 1e20} {
		img := picture.NewFloat(image.Rect(0, 0, w, h))
		img.SetFloat(x, y, [4]float32{float32(strength), float32(strength / 2), 0, 1})
		s, m := ball(scene.NewPanorama(scene.NewTexture(img)))
		s.Environment.Intensity, m.Roughness = float32(math.Pi/solidAngle/strength), 1
		for _, m.Metallic = range []float32{0, 1} {
			everyPixel(t, r.float(s, 0), 0.025, overBall(r, s, func(n, _ vec) vec { return vec{1, 0.5, 0}.Mul(max(n.Dot(l), 0)) }))
		}
	}
}

// underLobe returns the mean of a function of direction under the GGX lobe of a white metal.
func underLobe(n, v vec, roughness float64, light func(l vec) vec) vec {
	const steps = 96
	var sum vec
	a2, nv, total := math.Pow(roughness, 4), n.Dot(v), 0.0
	for i := range 2 * steps * steps {
		l := panoramaDirection((float64(i%(2*steps))+0.5)/(2*steps), (float64(i/(2*steps))+0.5)/steps)
		if nl := n.Dot(l); nl > 0 {
			d := square(n.Dot(l.Add(v).Normalize()))*(a2-1) + 1
			w := math.Sqrt(1-l[1]*l[1]) * nl / (d * d) / (nl*math.Sqrt(a2+(1-a2)*nv*nv) + nv*math.Sqrt(a2+(1-a2)*nl*nl))
			sum, total = sum.Add(light(l).Mul(w)), total+w
		}
	}
	return sum.Mul(1 / total)
}

// The sky's colour tells the direction, so a lobe that points the wrong way has the wrong colour.
func TestSpecularLobeMatchesItsIntegral(t *testing.T) {
	r := exactly(t)
	s, m := ball(skies(compass)["panorama"])
	s.Output.Size, m.Metallic = image.Pt(128, 128), 1
	for _, m.Roughness = range []float32{0.3, 0.5, 0.7, 0.9} {
		everyPixel(t, r.float(s, 0), 0.05, overBall(r, s, func(n, v vec) vec { return underLobe(n, v, float64(m.Roughness), compass) }))
	}
}

// A picture that is changed with no Update shows whether it has been filtered again.
func TestResizingKeepsTheFilteredLight(t *testing.T) {
	r, sky := exactly(t), paint(8, 4, func(_, _ float64) vec { return grey(0.5) })
	s, _ := ball(scene.NewPanorama(sky))
	r.float(s, 0)
	clear(sky.Image().(*picture.Float).Pix)
	s.Output.Size = image.Pt(32, 32)
	everyPixel(t, r.float(s, 0), 0.01, func(int, int) vec { return grey(0.5) })
}

func TestFusionKeepsLightOfAnyStrength(t *testing.T) {
	const text = `
output: {size: [48, 36], exposure: %v, tonemap: reinhard}
camera: {position: [0, 2, 4]}
background: [%[2]v, 0, 0]
lighting: {ambient: 0}
lights: [{type: directional, direction: [-0.3, -1, -1], intensity: %[2]v}]
objects: [{mesh: sphere, scale: 2, material: {model: pbr, color: [0.9, 0.6, 0.3], roughness: 0.4}}]`
	r := exactly(t)
	want := r.render(parse(t, text, 1, 1), 0)
	for _, isolate := range []bool{false, true} {
		r.SetSettings(engine.Settings{FullDetail: true, Isolate: isolate})
		for _, strength := range []float64{1e-7, 1e5, 1e9} {
			alike(t, r.render(parse(t, text, 1/strength, strength), 0), want, 2)
		}
	}
}

func TestOcclusionMatchesItsIntegral(t *testing.T) {
	r := exactly(t)
	s, m := ball(skies(func(vec) vec { return grey(1) })["panorama"])
	s.Output.Size, m.Metallic = image.Pt(128, 128), 1
	for _, open := range []float64{0.3, 0.7} {
		m.OcclusionMap.Texture = paint(1, 1, func(_, _ float64) vec { return grey(open) })
		for _, m.Roughness = range []float32{0.25, 0.6, 1} {
			everyPixel(t, r.float(s, 0), 0.1, overBall(r, s, func(n, v vec) vec {
				return underLobe(n, v, float64(m.Roughness), func(l vec) vec { return grey(math.Pow(n.Dot(l), 2/open-2)) })
			}))
		}
	}
}

// A normal map turns a flat metal's lobe toward the horizon, and past it, where the surface reflects it again.
func TestNoLightComesThroughTheSurface(t *testing.T) {
	r := exactly(t)
	s, m := ball(skies(compass)["panorama"])
	place(s, scene.Plane(), m, vec{0, 2, 0}, vec{}, grey(9))
	s.Output.Size, s.Camera, m.Metallic = image.Pt(3, 3), scene.Camera{Position: vec{0, 3, 0}, Orthographic: true, Height: 1}, 1
	for _, tilt := range []float64{0, 0.5, 1.1, 1.3} {
		sin, cos := math.Sincos(tilt)
		m.NormalMap.Texture = paint(1, 1, func(_, _ float64) vec { return compass(vec{sin, 0, cos}) })
		for _, m.Roughness = range []float32{0.2, 0.4} {
			want := underLobe(vec{sin, cos, 0}, vec{0, 1, 0}, float64(m.Roughness), func(l vec) vec { return compass(vec{l[0], math.Abs(l[1]), l[2]}) })
			everyPixel(t, r.float(s, 0), 0.1, func(int, int) vec { return want })
		}
	}
}
