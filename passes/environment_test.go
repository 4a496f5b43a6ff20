package passes_test

import (
	"image"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// paint returns a texture of linear light, by the places of its texels' centres in 0..1.
func paint(width, height int, light func(u, v float64) vec) *scene.Texture {
	img := picture.NewFloat(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			c := light((float64(x)+0.5)/float64(width), (float64(y)+0.5)/float64(height))
			img.SetFloat(x, y, [4]float32{float32(c[0]), float32(c[1]), float32(c[2]), 1})
		}
	}
	return scene.NewTexture(img)
}

// skies returns a cube map and a panorama of the light that comes from each direction.
func skies(light func(vec) vec) map[string]*scene.Environment {
	var faces [6]*scene.Texture
	for i := range faces {
		faces[i] = paint(16, 16, func(u, v float64) vec {
			s, t := 2*u-1, 2*v-1 // Vulkan's table of faces, and then z mirrored
			d := [...]vec{{1, -t, -s}, {-1, -t, s}, {s, 1, t}, {s, -1, -t}, {s, -t, 1}, {-s, -t, -1}}[i]
			return light(vec{d[0], d[1], -d[2]}.Normalize())
		})
	}
	panorama := paint(64, 32, func(u, v float64) vec {
		east, ahead := math.Sincos(2 * math.Pi * (u - 0.5))
		across, up := math.Sincos(math.Pi * v)
		return light(vec{across * east, up, -across * ahead})
	})
	return map[string]*scene.Environment{"cube map": scene.NewCubemap(faces), "panorama": scene.NewPanorama(panorama)}
}

// compass is a smooth sky whose colour tells the direction.
func compass(d vec) vec { return d.Mul(0.5).Add(grey(0.5)) }

// Without filtering across a seam, these coarse pictures would be off there by 0.02.
func TestSkiesHaveNoSeams(t *testing.T) {
	for name, sky := range skies(compass) {
		t.Run(name, func(t *testing.T) {
			s, r := scene.New(), exactly(t)
			s.Output.Size, s.Environment, sky.Intensity = image.Pt(96, 96), sky, 0.9
			for _, sky.Rotation = range []float64{0, 70} {
				for _, ahead := range []vec{{1, 1, 1}, {-1, -1, 1}, {-1, 1, -1}, {1, -1, -1}, {0, 0, 1}} {
					s.Camera = scene.Camera{Target: ahead, FOV: 100}
					l, back := r.lens(s, 0), mgl64.Rotate3DY(mgl64.DegToRad(-sky.Rotation))
					everyPixel(t, r.float(s, 0), 0.008, func(x, y int) vec {
						_, d := l.ray(float64(x)+0.5, float64(y)+0.5)
						if d = d.Normalize(); sky.Panorama != nil && math.Abs(d[1]) > math.Cos(math.Pi/64) {
							return anything() // a panorama has no texel at its poles
						}
						return compass(back.Mul3x1(d)).Mul(0.9)
					})
				}
			}
		})
	}
}

// ball returns a white sphere in an environment, with no other light.
func ball(sky *scene.Environment) (*scene.Scene, *scene.Material) {
	s, m := scene.New(), scene.NewMaterial()
	s.Output.Size, s.Environment, s.Lighting.Ambient = image.Pt(48, 48), sky, scene.Color{}
	s.Camera = scene.Camera{Position: vec{1, 0.5, 1.2}}
	m.Model = scene.PBR
	m.SetColor(scene.Grey(1))
	s.Add(scene.NewObject(scene.Sphere(0), m))
	return s, m
}

func TestWhiteFurnace(t *testing.T) {
	const glow = 0.9
	for name, sky := range skies(func(vec) vec { return grey(glow) }) {
		t.Run(name, func(t *testing.T) {
			r := exactly(t)
			s, m := ball(sky)
			for _, m.Metallic = range []float32{0, 0.5, 1} {
				for _, m.Roughness = range []float32{0, 0.1, 0.3, 0.5, 0.75, 1} {
					everyPixel(t, r.float(s, 0), 0.02*glow, func(int, int) vec { return grey(glow) })
				}
			}
			m.SetColor(scene.Grey(0.5))
			if got := pixel(r.float(s, 0), 24, 24)[0]; got > 0.5*glow {
				t.Errorf("a grey metal sphere returns %.3f of %.3f", got, glow)
			}
		})
	}
}

func TestEnvironmentLightComesFromItsDirection(t *testing.T) {
	for name, sky := range skies(compass) {
		t.Run(name, func(t *testing.T) {
			r := exactly(t)
			s, m := ball(sky)
			sky.Rotation = 70
			tr, back := newTracer(s, r.lens(s, 0), 0), mgl64.Rotate3DY(mgl64.DegToRad(-70))
			judge := func(tolerance float64, want func(normal, mirrored vec) vec) {
				t.Helper()
				everyPixel(t, r.float(s, 0), tolerance, func(x, y int) vec {
					from, d := tr.lens.ray(float64(x)+0.5, float64(y)+0.5)
					_, n, ok := tr.shapes[0].meet(from, d)
					if n, d = n.Normalize(), d.Normalize(); !ok || n.Dot(d) > -0.5 {
						return anything()
					}
					return want(back.Mul3x1(n), back.Mul3x1(d.Sub(n.Mul(2*n.Dot(d)))))
				})
			}
			m.Metallic, m.Roughness = 1, 0
			judge(0.02, func(_, mirrored vec) vec { return compass(mirrored) })
			// Lambert's lobe keeps 2/3 of what is linear in the direction. The coat mirrors a few per cent.
			m.Metallic, m.Roughness = 0, 1
			judge(0.02, func(normal, _ vec) vec { return compass(normal.Mul(2.0 / 3)) })
		})
	}
}

func TestEnvironmentLightFollowsItsPicture(t *testing.T) {
	uniform := func(v float64) *scene.Texture { return paint(8, 4, func(_, _ float64) vec { return grey(v) }) }
	r, sky := exactly(t), scene.NewPanorama(uniform(0.2))
	s, _ := ball(sky)
	for i, edit := range []func(){
		func() {},
		func() { sky.Panorama.Update(uniform(0.4).Image()) },
		func() { sky.Panorama = uniform(0.6) },
		func() { s.Environment = scene.NewPanorama(uniform(0.8)) },
	} {
		edit()
		if got, want := pixel(r.float(s, 0), 24, 24)[0], 0.2*float64(i+1); math.Abs(got-want) > 0.02*want {
			t.Fatalf("after edit %d the sphere is %.3f, want %.3f", i, got, want)
		}
	}
}
