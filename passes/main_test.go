package passes_test

import (
	"flag"
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

var (
	device   *graph.Device // shared by all tests, under validation
	pictures = flag.String("pictures", "", "a folder to save every picture in")
)

func TestMain(m *testing.M) {
	var err error
	if device, err = graph.Open(graph.Options{Validate: true}); err == nil {
		m.Run()
		err = device.Close()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

type vec = mgl64.Vec3

// A rig is a renderer that fails its test on any error or message of the validation layer.
type rig struct {
	*engine.Renderer
	t        *testing.T
	warnings []string
	drawn    []image.Image // the last few
	count    int
}

// underBothTunings runs a test with the choices made for a software device, and with those made for a GPU.
func underBothTunings(t *testing.T, test func(*testing.T, *graph.Device)) {
	for _, tuning := range []string{"software", "gpu"} {
		t.Run(tuning, func(t *testing.T) {
			tuned := device // has pipelines from other tests
			if device.Info().Tuning.String() != tuning {
				var err error
				tuned, err = graph.Open(graph.Options{Validate: true, Tuning: tuning})
				must(t, err)
				t.Cleanup(func() { must(t, tuned.Close()) })
			}
			test(t, tuned)
		})
	}
}

func newRig(t *testing.T, settings engine.Settings) *rig {
	t.Helper()
	return newRigOn(t, device, settings)
}

func newRigOn(t *testing.T, device *graph.Device, settings engine.Settings) *rig {
	t.Helper()
	r := &rig{t: t}
	var err error
	r.Renderer, err = engine.NewRenderer(passes.Standard(), &engine.Options{
		Device: device, Settings: settings, Warn: func(message string) { r.warnings = append(r.warnings, message) },
	})
	must(t, err)
	t.Cleanup(func() {
		if err := r.Close(); err != nil {
			t.Error(err)
		}
		for i := 0; t.Failed() && i < len(r.drawn); i++ {
			save(t, filepath.Join(os.TempDir(), "fogbow-tests"), r.count-len(r.drawn)+i, r.drawn[i])
		}
	})
	return r
}

// exactly returns a rig that takes no short cuts.
func exactly(t *testing.T) *rig {
	t.Helper()
	return newRig(t, engine.Settings{FullDetail: true})
}

func (r *rig) render(s *scene.Scene, time float64) *image.NRGBA {
	r.t.Helper()
	img, err := r.Render(s, time)
	must(r.t, err)
	r.keep(img)
	return img
}

func (r *rig) float(s *scene.Scene, time float64) *picture.Float {
	r.t.Helper()
	img, err := r.RenderFloat(s, time)
	must(r.t, err)
	r.keep(img)
	return img
}

func (r *rig) keep(img image.Image) {
	if *pictures != "" {
		save(r.t, *pictures, r.count, img)
	}
	r.drawn = append(r.drawn[max(len(r.drawn)-3, 0):], img)
	r.count++
}

func save(t *testing.T, dir string, number int, img image.Image) {
	path := filepath.Join(dir, fmt.Sprintf("%s-%d.png", strings.ReplaceAll(t.Name(), "/", "-"), number))
	must(t, os.MkdirAll(dir, 0o750))
	must(t, picture.Save(path, img))
	t.Log("saved", path)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// parse reads a scene file that is written as for fmt.Sprintf.
func parse(t *testing.T, format string, args ...any) *scene.Scene {
	t.Helper()
	s, err := load.Scene("scene.yaml", &load.Options{FS: fstest.MapFS{"scene.yaml": {Data: fmt.Appendf(nil, format, args...)}}})
	must(t, err)
	return s
}

// A lens says what each pixel sees.
type lens struct {
	engine.Camera
	size image.Point
}

func (r *rig) lens(s *scene.Scene, time float64) *lens {
	r.t.Helper()
	camera, err := r.Camera(s, time)
	must(r.t, err)
	return &lens{camera, s.Output.Size}
}

// ray returns the line through a place in the picture. Its direction has a depth of 1.
func (l *lens) ray(x, y float64) (from, along vec) {
	aside := l.Right.Mul((2*x/float64(l.size.X) - 1) * l.Spread[0]).Add(l.Up.Mul((1 - 2*y/float64(l.size.Y)) * l.Spread[1]))
	if l.Orthographic {
		return l.Eye.Add(aside), l.Forward
	}
	return l.Eye, l.Forward.Add(aside)
}

// hit returns where the ray through a pixel's centre meets a plane.
func (l *lens) hit(x, y int, point, normal vec) vec {
	from, along := l.ray(float64(x)+0.5, float64(y)+0.5)
	return from.Add(along.Mul(point.Sub(from).Dot(normal) / along.Dot(normal)))
}

// everyPixel fails at the pixel that is farthest from what want says of it. That may return NaN for "anything".
func everyPixel(t *testing.T, img image.Image, tolerance float64, want func(x, y int) vec) {
	t.Helper()
	var worst float64
	var at image.Point
	judged := 0
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			w := want(x, y)
			if math.IsNaN(w[0]) {
				continue
			}
			judged++
			for k, got := range pixel(img, x, y) {
				// Above 1, the error is relative.
				if off := math.Abs(got-w[k]) / max(w[k], 1); off > worst || math.IsNaN(off) {
					worst, at = off, image.Pt(x, y)
				}
			}
		}
	}
	if judged == 0 {
		t.Fatal("no pixel was judged")
	}
	if !(worst <= tolerance) {
		t.Fatalf("pixel %v is %.4f, want %.4f within %.4f", at, pixel(img, at.X, at.Y), want(at.X, at.Y), tolerance)
	}
}

func anything() vec { return vec{math.NaN()} }

// pixel returns what a picture stores, with 1 for white.
func pixel(img image.Image, x, y int) vec {
	if f, ok := img.(*picture.Float); ok {
		c := f.FloatAt(x, y)
		return widen([3]float32(c[:3]))
	}
	c := img.(*image.NRGBA).NRGBAAt(x, y)
	return vec{float64(c.R), float64(c.G), float64(c.B)}.Mul(code)
}

// code is one step of an 8-bit picture.
const code = 1.0 / 255

// alike fails unless two pictures agree to so many codes, in every channel of every pixel.
func alike(t *testing.T, got, want *image.NRGBA, codes int) {
	t.Helper()
	d, err := picture.Diff(got, want)
	must(t, err)
	if d.Max > (float64(codes)+0.01)*code {
		t.Fatalf("pixel %v is %v, want %v within %d; %d pixels differ",
			d.MaxAt, got.NRGBAAt(d.MaxAt.X, d.MaxAt.Y), want.NRGBAAt(d.MaxAt.X, d.MaxAt.Y), codes, d.Pixels)
	}
	if blank(want) {
		t.Fatal("the pictures are blank")
	}
}

func blank(img *image.NRGBA) bool { return string(img.Pix[4:]) == string(img.Pix[:len(img.Pix)-4]) }

func widen(c [3]float32) vec { return vec{float64(c[0]), float64(c[1]), float64(c[2])} }

func grey(v float64) vec { return vec{v, v, v} }

func times(a, b vec) vec { return vec{a[0] * b[0], a[1] * b[1], a[2] * b[2]} }

func mix(a, b vec, share float64) vec { return a.Add(b.Sub(a).Mul(share)) }

func each(c vec, f func(float64) float64) vec { return vec{f(c[0]), f(c[1]), f(c[2])} }

func saturate(v float64) float64 { return mgl64.Clamp(v, 0, 1) }

// encode is sRGB, from IEC 61966-2-1.
func encode(c vec) vec {
	return each(c, func(v float64) float64 {
		if v = saturate(v); v <= 0.0031308 {
			return 12.92 * v
		}
		return 1.055*math.Pow(v, 1/2.4) - 0.055
	})
}

// dice gives the same numbers in every run, so that a software device finds the same shaders in its cache.
type dice struct{ *rand.Rand }

func newDice(seed uint64) dice { return dice{rand.New(rand.NewPCG(seed, 0))} }

func (d dice) in(low, high float64) float64 { return low + (high-low)*d.Float64() }

func (d dice) vec(low, high float64) vec {
	return vec{d.in(low, high), d.in(low, high), d.in(low, high)}
}

func (d dice) color(low, high float64) scene.Color {
	v := d.vec(low, high)
	return scene.Color{float32(v[0]), float32(v[1]), float32(v[2])}
}

func unlit(c scene.Color) *scene.Material {
	m := scene.NewMaterial()
	m.Model, m.Diffuse = scene.Unlit, c
	return m
}

func place(s *scene.Scene, mesh *scene.Mesh, m *scene.Material, position, rotation, scale vec) *scene.Object {
	o := scene.NewObject(mesh, m)
	o.SetPosition(position)
	o.SetRotation(rotation)
	o.SetScale(scale)
	s.Add(o)
	return o
}
