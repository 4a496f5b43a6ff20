package passes_test

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// sharpShadows forgives an edge that is a pixel aside, and so neither a speck of acne nor a gap at a caster's foot.
func sharpShadows() rule { return rule{Radius: 1, Tolerance: 8, Share: 0.0005} }

func lightTypes() map[string]scene.LightType {
	return map[string]scene.LightType{"spot": scene.Spot, "point": scene.Point, "sun": scene.Directional}
}

// A yard is a floor with things on it, at any size and place.
type yard struct {
	*scene.Scene
	unit   float64
	origin vec
	matt   *scene.Material
}

func emptyYard(unit float64, origin vec) yard {
	y := yard{scene.New(), unit, origin, scene.NewMaterial()}
	y.Output.Size, y.Background = image.Pt(120, 90), scene.Color{0.1, 0.2, 0.4}
	y.Camera = scene.Camera{Position: y.at(vec{2, 3.5, 5}), Target: y.at(vec{0, 0.3, 0})}
	y.add(scene.Plane(), vec{}, vec{}, grey(8))
	return y
}

func newYard(unit float64, origin vec) yard {
	y := emptyYard(unit, origin)
	y.add(scene.Cube(), vec{-1, 0.5, 0.3}, vec{0, 25, 0}, grey(1))
	y.add(scene.Cube(), vec{0.4, 0.6, -1}, vec{0, -50, 0}, vec{1.5, 1.2, 0.1})
	y.add(scene.Sphere(0), vec{0.8, 0.5, 1}, vec{}, grey(1))
	return y
}

func (y yard) at(p vec) vec { return y.origin.Add(p.Mul(y.unit)) }

func (y yard) add(mesh *scene.Mesh, position, rotation, scale vec) *scene.Object {
	return place(y.Scene, mesh, y.matt, y.at(position), rotation, scale.Mul(y.unit))
}

// shine adds a light with a shadow, which looks at the middle of the yard.
func (y yard) shine(kind scene.LightType, from vec) *scene.Light {
	l := scene.NewLight(kind)
	l.Position, l.Direction, l.Cutoff, l.Inner, l.Shadow = y.at(from), from.Mul(-1), 45, 35, new(scene.Shadow)
	y.Lights = append(y.Lights, l)
	return l
}

func TestShadowsAtAnyScale(t *testing.T) {
	for name, kind := range lightTypes() {
		for _, c := range []struct {
			name   string
			unit   float64
			origin vec
		}{{"a millimetre", 1e-3 / 8, vec{}}, {"ten kilometres", 1e4 / 8, vec{}}, {"far from the origin", 1, vec{4e6, -3e5, 6e6}}} {
			t.Run(name+"/"+c.name, func(t *testing.T) {
				y, r := newYard(c.unit, c.origin), newRig(t, engine.Settings{FullDetail: c.unit != 1})
				l := y.shine(kind, vec{-4, 3, -1})
				r.matchesRays(y.Scene, 0, sharpShadows())
				l.Position, l.Direction = y.at(vec{5, 1.5, 2}), vec{-5, -1.5, -2} // grazing
				r.matchesRays(y.Scene, 0, sharpShadows())
			})
		}
	}
}

func TestShadowsAllRoundALamp(t *testing.T) {
	for name, kind := range map[string]scene.LightType{"point": scene.Point, "wide spot": scene.Spot} {
		t.Run(name, func(t *testing.T) {
			y := newYard(1, vec{})
			y.add(scene.Cube(), vec{0, 2, -3}, vec{}, vec{8, 4, 0.2})
			l := y.shine(kind, vec{0, 1.4, 0.1})
			l.Cutoff, l.Inner = 88, 80
			exactly(t).matchesRays(y.Scene, 0, sharpShadows())
		})
	}
}

// One map of the whole plain would have texels of ten metres, and a lamp's must begin a hand's breadth from it.
func TestSmallShadowsOnAWidePlain(t *testing.T) {
	for name, kind := range lightTypes() {
		for _, orthographic := range []bool{false, true} {
			t.Run(fmt.Sprint(name, "/orthographic=", orthographic), func(t *testing.T) {
				y := newYard(1, vec{})
				y.Root().Children()[0].SetScale(grey(10000))
				y.Camera.Orthographic = orthographic
				y.shine(kind, vec{-4, 3, -1})
				y.add(scene.Cube(), vec{-3.84, 2.87, -0.9}, vec{}, grey(0.02))
				exactly(t).matchesRays(y.Scene, 0, sharpShadows())
			})
		}
	}
}

// avenue is a row of posts from the camera's feet to the distance.
func avenue() yard {
	y := emptyYard(1, vec{})
	y.Root().Children()[0].SetScale(grey(1000))
	y.Camera = scene.Camera{Position: vec{0, 2, 3}, Target: vec{0, 0, -5}}
	for z := 1.0; z < 200; z *= 1.6 {
		y.add(scene.Cube(), vec{-1 - z/8, 0.5 + z/20, -z}, vec{0, 30, 0}, vec{0.3, 1, 0.3}.Mul(1+z/10))
	}
	y.shine(scene.Directional, vec{-4, 2, -1})
	return y
}

func TestCascadesServeNearAndFar(t *testing.T) {
	exactly(t).matchesRays(avenue().Scene, 0, sharpShadows())
}

// An orthographic camera that moves by whole pixels sees the same picture shifted, unless the texels swim.
func TestCascadesStayPut(t *testing.T) {
	y, r := newYard(1, vec{}), exactly(t)
	y.Root().Children()[0].SetScale(grey(400))
	y.shine(scene.Directional, vec{-4, 3, -1}).Shadow.Resolution = 384
	const pixels = 16 // to a unit
	look := func(shift int) *image.NRGBA {
		x := float64(shift) / pixels
		y.Camera = scene.Camera{Position: vec{x, 5, 0}, Target: vec{x}, Orthographic: true, Height: 90.0 / pixels}
		return r.render(y.Scene, 0).SubImage(image.Rect(20-shift, 0, 120-shift, 90)).(*image.NRGBA)
	}
	first := look(0)
	if lit, shadowed := first.NRGBAAt(110, 5).R, first.NRGBAAt(61, 53).R; shadowed > lit/2 {
		t.Fatalf("the cube's shadow is %d on a floor of %d, so no cascade drew it", shadowed, lit)
	}
	for _, shift := range []int{1, 2, 7, 19} {
		alike(t, look(shift), first, 1)
	}
}

func TestSoftShadows(t *testing.T) {
	for name, kind := range lightTypes() {
		t.Run(name, func(t *testing.T) {
			y, r := emptyYard(1, vec{}), exactly(t)
			y.add(scene.Cube(), vec{-1.5, 1, 0}, vec{}, vec{0.1, 2, 1.5})
			l := y.shine(kind, vec{-6, 5, 0})
			if l.Shadow.Radius = 0.4; kind == scene.Directional {
				l.Shadow.Radius = 4
			}
			y.Camera = scene.Camera{Position: vec{0, 6, 0}, Orthographic: true, Height: 4.5}
			got, want := r.render(y.Scene, 0), r.trace(y.Scene, 0)
			rule{Radius: 2, Tolerance: 20, Share: 0.002}.judge(t, "against the ray caster", got, want)

			// Count the half-lit pixels across the shadow, at the wall's foot and away from it.
			penumbra := func(img *image.NRGBA, x int) (count int) {
				dark, lit := pixel(img, x, 45)[0], pixel(img, x, 2)[0]
				for row := range 90 {
					if share := (pixel(img, x, row)[0] - dark) / (lit - dark); share > 0.1 && share < 0.9 {
						count++
					}
				}
				return count
			}
			near, far, farByRays := penumbra(got, 34), penumbra(got, 68), penumbra(want, 68)
			if far < 2*max(near, 2) || 3*far < 2*farByRays || 2*far > 3*farByRays {
				t.Errorf("the penumbra widens from %d to %d pixels; by rays, to %d", near, far, farByRays)
			}
		})
	}
}

func TestSoftShadowsLeaveNoAcne(t *testing.T) {
	for name, kind := range lightTypes() {
		t.Run(name, func(t *testing.T) {
			y := newYard(1, vec{})
			if kind == scene.Directional {
				y.Root().Children()[0].SetScale(grey(300)) // for cascades
				y.shine(kind, vec{-4, 3, -1}).Shadow.Radius = 2
			} else {
				y.shine(kind, vec{-4, 3, -1}).Shadow.Radius = 0.2
			}
			exactly(t).matchesRays(y.Scene, 0, rule{Radius: 1, Tolerance: 20, Share: 0.002})
		})
	}
}

func TestSeveralShadowsAtOnce(t *testing.T) {
	for name, shading := range map[string]scene.Shading{"pixel": scene.PerPixel, "flat": scene.Flat} {
		t.Run(name, func(t *testing.T) {
			y, d := newYard(1, vec{}), newDice(8)
			y.Root().Children()[3].Remove() // the ray caster's sphere has no facets
			y.matt.Shading = shading
			// More than are unrolled, among some without a shadow.
			for i := range 8 {
				l := y.shine(scene.LightType(i%3), vec{d.in(-4, 4), d.in(2.5, 4), d.in(-4, 4)})
				if l.SetColor(d.color(0.03, 0.25)); i == 0 || i == 4 {
					l.Shadow, l.Range = nil, float64(2*i)
				}
			}
			exactly(t).matchesRays(y.Scene, 0, sharpShadows())
		})
	}
}

func TestSixtyShadows(t *testing.T) {
	y, r := newYard(1, vec{}), exactly(t)
	y.Output.Size = image.Pt(64, 48)
	for i := range 60 {
		sin, cos := math.Sincos(float64(i) / 20)
		l := y.shine(scene.LightType(i%3), vec{4 * cos, 3, -4 * sin})
		l.Intensity = 1.0 / 40
	}
	r.matchesRays(y.Scene, 0, sharpShadows())
	if !slices.ContainsFunc(r.warnings, func(w string) bool { return strings.Contains(w, "shadow.resolution") }) {
		t.Errorf("the warnings are %q, want one that the maps' resolution was lowered", r.warnings)
	}
}

func TestLightsPastTheLimitShineWithoutShadow(t *testing.T) {
	y, r := newYard(1, vec{}), exactly(t)
	y.Output.Size = image.Pt(32, 24)
	for range engine.MaxShadows {
		l := y.shine(scene.Spot, vec{0, 4, 0})
		l.Intensity, l.Shadow.Resolution = 0, 16
	}
	last := y.shine(scene.Point, vec{-4, 3, -1})
	got := r.render(y.Scene, 0)
	last.Shadow = nil
	rule{Radius: 1, Tolerance: 8, Share: 0.005}.judge(t, "against the ray caster", got, r.trace(y.Scene, 0))
	if len(r.warnings) != 1 || !strings.Contains(r.warnings[0], fmt.Sprint(engine.MaxShadows)) {
		t.Errorf("the warnings are %q, want one that names the limit", r.warnings)
	}
}

// Under suns, a flat matt face is the same at its vertices and between them. Only the shadows vary.
func TestGouraudHasShadowsPerPixel(t *testing.T) {
	for _, suns := range []int{1, 6} {
		t.Run(fmt.Sprint(suns), func(t *testing.T) {
			y, d := newYard(1, vec{}), newDice(9)
			y.matt.Shading = scene.PerVertex
			for range suns {
				l := y.shine(scene.Directional, vec{d.in(-4, 4), 3, d.in(-4, 0)})
				l.Intensity, l.Ambient = 1/float32(suns), d.color(0, 0.3)
			}
			exactly(t).matchesRays(y.Scene, 0, sharpShadows())
		})
	}
}

func TestShadowFromOffScreen(t *testing.T) {
	for name, kind := range lightTypes() {
		t.Run(name, func(t *testing.T) {
			y, r := emptyYard(1, vec{}), exactly(t)
			y.add(scene.Plane(), vec{0, 7, 0}, vec{180, 0, 0}, grey(1)) // behind the eye, with its back to the light
			y.shine(kind, vec{0, 14, 0})
			y.Camera = scene.Camera{Position: vec{0, 5, 0}, Far: 10}
			img := r.render(y.Scene, 0)
			sharpShadows().judge(t, "against the ray caster", img, r.trace(y.Scene, 0))
			if got, want := pixel(img, 60, 45), encode(grey(0.2*0.2)); got.Sub(want).Len() > 2*code {
				t.Errorf("the shadow is %.3f, want the ambient %.3f", got, want)
			}
		})
	}
}

func TestCutOutsCastTheirHoles(t *testing.T) {
	checks := image.NewNRGBA(image.Rect(0, 0, 2, 2))
	copy(checks.Pix, []byte{255, 255, 255, 255, 255, 255, 255, 0, 255, 255, 255, 0, 255, 255, 255, 255})
	for name, kind := range lightTypes() {
		t.Run(name, func(t *testing.T) {
			holed, twin, m := emptyYard(1, vec{}), emptyYard(1, vec{}), scene.NewMaterial()
			m.AlphaCutoff, m.Texture = 0.5, scene.Map{Texture: scene.NewTexture(checks), Magnify: scene.Nearest, Minify: scene.Nearest, Mipmaps: scene.NoMipmaps}
			place(holed.Scene, scene.Plane(), m, vec{0, 1, 0}, vec{}, grey(2))
			twin.add(scene.Plane(), vec{-0.5, 1, -0.5}, vec{}, grey(1))
			twin.add(scene.Plane(), vec{0.5, 1, 0.5}, vec{}, grey(1))
			holed.shine(kind, vec{-2, 4, -1})
			twin.Lights = holed.Lights
			r := exactly(t)
			sharpShadows().judge(t, "against two whole squares", r.render(holed.Scene, 0), r.trace(twin.Scene, 0))
		})
	}
}

// bendable returns a cube that follows one joint, and whose morph target doubles its height.
func bendable(t *testing.T) *scene.Mesh {
	t.Helper()
	data := scene.Cube().Data()
	var taller scene.MorphTarget
	for _, p := range data.Positions {
		taller.Positions = append(taller.Positions, mgl32.Vec3{1: p[1]})
		data.Joints, data.Weights = append(data.Joints, [4]uint16{1, 0}), append(data.Weights, mgl32.Vec4{0.75, 0.25})
	}
	data.Targets = []scene.MorphTarget{{}, taller}
	mesh, err := scene.NewMesh(data)
	must(t, err)
	return mesh
}

func TestBentCastersHaveBentShadows(t *testing.T) {
	for name, kind := range lightTypes() {
		t.Run(name, func(t *testing.T) {
			bent, twin, r := emptyYard(1, vec{}), emptyYard(1, vec{}), exactly(t)
			bent.shine(kind, vec{-4, 4, -1})
			twin.Lights = bent.Lights

			morphed := bent.add(bendable(t), vec{1.2, 1, -1}, vec{}, grey(1))
			morphed.SetMotion(&scene.Motion{Weights: scene.Track{Times: []float32{0, 1}, Values: []float32{0, 0, 0, 1}}})
			// Its own place is out of every view: only the joints place it. Their blend is 3/4 of the way to the second.
			skinned := bent.add(bendable(t), vec{50, -20, 0}, vec{10, 20, 30}, grey(2))
			joints := []*scene.Object{bent.add(nil, vec{-1, 0.5, 1}, vec{}, grey(1)), bent.add(nil, vec{-1, 1.5, 0}, vec{}, grey(1))}
			skinned.SetSkin(&scene.Skin{Joints: joints})
			for _, joint := range joints {
				joint.SetSpin(vec{20, 40, 0})
			}

			stretched, turned := twin.add(scene.Cube(), morphed.Position(), vec{}, grey(1)), twin.add(scene.Cube(), vec{-1, 1.25, 0.25}, vec{}, grey(1))
			turned.SetSpin(joints[0].Spin())
			for _, time := range []float64{0, 0.5, 1} {
				stretched.SetScale(vec{1, 1 + time, 1})
				sharpShadows().judge(t, fmt.Sprint("at time ", time), r.render(bent.Scene, time), exactly(t).trace(twin.Scene, time))
			}
		})
	}
}

// Where two casters overlap, the floor is darkened once. What is above the light or below the floor casts nothing.
func TestPlanarShadows(t *testing.T) {
	for name, kind := range map[string]scene.LightType{"point": scene.Point, "sun": scene.Directional} {
		for _, samples := range []int{1, 4} {
			t.Run(fmt.Sprint(name, "/samples=", samples), func(t *testing.T) {
				y := emptyYard(1e-3, vec{300, 20, 100})
				y.Output.Samples, y.Camera.Orthographic = samples, samples == 4
				y.shine(kind, vec{-2, 4, -1}).Shadow.Plane = [4]float64{0, -2, 0, 2 * 20}
				y.add(scene.Cube(), vec{0, 1, 0}, vec{10, 20, 30}, grey(1))
				y.add(scene.Cube(), vec{1, -2, 0}, vec{}, grey(1))
				y.add(scene.Cube(), vec{-1.5, 6, -1}, vec{}, grey(0.4))
				y.add(scene.Plane(), vec{0.7, 0.3, 0}, vec{}, grey(1)).SetSurfaces(scene.Surface{Mesh: scene.Plane(), Material: unlit(scene.Color{0, 0.5, 0})})
				exactly(t).matchesRays(y.Scene, 0, sharpShadows())
			})
		}
	}
}

// One small map is too coarse for the whole avenue, but not for its near end.
func TestAShadowDistanceSpendsTheMapNearTheCamera(t *testing.T) {
	y, r := avenue(), exactly(t)
	sun, want := y.Lights[0], r.render(y.Scene, 0)
	sun.Shadow = nil
	unshadowed := r.render(y.Scene, 0)
	differing := func(a, b *image.NRGBA, rows image.Rectangle) (count int) {
		for i := range rows.Dx() * rows.Dy() {
			x, y := i%rows.Dx(), rows.Min.Y+i/rows.Dx()
			if d := int(a.NRGBAAt(x, y).R) - int(b.NRGBAAt(x, y).R); d*d > 40*40 {
				count++
			}
		}
		return count
	}
	near, far := image.Rect(0, 50, 120, 90), image.Rect(0, 0, 120, 27)
	sun.Shadow = &scene.Shadow{Resolution: 512, Cascades: 1}
	coarse := differing(r.render(y.Scene, 0), want, near)
	sun.Shadow.Distance = 8
	got := r.render(y.Scene, 0)
	if fine := differing(got, want, near); 4*fine >= coarse {
		t.Errorf("%d near pixels are wrong with a distance, and %d without", fine, coarse)
	}
	if all, left := differing(want, unshadowed, far), differing(got, unshadowed, far); all == 0 || left > 0 {
		t.Errorf("%d of %d far pixels are still in shadow", left, all)
	}
}

// Casters that spread along the light make each step of a 16-bit map longer than a texel of the finest cascade.
func TestAWideSceneHasNoAcneInSixteenBits(t *testing.T) {
	for far, format := range map[float64]string{400: "depth16", 800: "depth16", 3200: "depth32f"} {
		y := newYard(1, vec{})
		y.Root().Children()[0].SetScale(grey(40))
		y.shine(scene.Directional, vec{-4, 3, -1}).Shadow.Resolution = 1024
		y.Output.Size = image.Pt(240, 180)
		y.add(scene.Cube(), vec{-0.8 * far, 0.6 * far, 30 - 0.2*far}, vec{}, grey(0.1))
		r := exactly(t)
		r.matchesRays(y.Scene, 0, sharpShadows())
		report, err := r.Report(y.Scene, 0)
		must(t, err)
		for _, resource := range report.Resources {
			if resource.Name == "shadows" && resource.Format != format {
				t.Errorf("with a caster %g away, the atlas is %s", far, resource.Format)
			}
		}
	}
}
