package effects_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes/effects"
)

// device is shared, so that each pipeline is built once.
var device *graph.Device

// tuning is that of device.
var tuning string

// TestMain runs every test twice: with the choices made for a software device, and with those made for a GPU.
func TestMain(m *testing.M) {
	for _, tuning = range []string{"software", "gpu"} {
		var err error
		status := 1
		if device, err = graph.Open(graph.Options{Validate: true, Tuning: tuning}); err == nil {
			status = m.Run()
			err = device.Close()
		}
		if err != nil || status != 0 {
			fmt.Fprintln(os.Stderr, "failed with the tuning", tuning, err)
			os.Exit(1)
		}
	}
}

func must[T any](v T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

// side is that of the pictures.
const side = 64

// A shot is a scene's picture in linear light.
type shot struct {
	*picture.Float
	camera engine.Camera
}

func sceneOf(t *testing.T, text string, set ...string) *scene.Scene {
	t.Helper()
	files := fstest.MapFS{"s.yaml": {Data: []byte(strings.ReplaceAll(text, "\t", " "))}}
	return must(load.Scene("s.yaml", &load.Options{FS: files, Set: append([]string{fmt.Sprintf("output.size=[%d, %[1]d]", side)}, set...)}))(t)
}

func shoot(t *testing.T, text string, set ...string) shot {
	t.Helper()
	return film(t, sceneOf(t, text, set...), 0)
}

// film draws the warm-up and one more frame, a time step apart, so that the last is at time 1.
func film(t *testing.T, s *scene.Scene, step float64) (last shot) {
	t.Helper()
	warn := func(message string) { t.Error(message) }
	recipe := must(effects.Load("", s.Effects, &load.Options{Warn: warn}))(t)
	r := must(engine.NewRenderer(recipe, &engine.Options{Device: device, Warn: warn, Settings: engine.Settings{Compile: graph.CompileOptions{Poison: true}}}))(t)
	for left := recipe.Warmup; left >= 0; left-- {
		last.Float = must(r.RenderFloat(s, 1-float64(left)*step))(t)
	}
	last.camera = must(r.Camera(s, 1))(t)
	return must(last, r.Close())(t)
}

// at returns the pixel that shows a point of the world.
func (s shot) at(x, y, z float64) [4]float32 {
	clip := s.camera.Matrix().Mul4x1(s.camera.Eye.Mul(-1).Add([3]float64{x, y, z}).Vec4(1))
	return s.FloatAt(int((clip[0]/clip[3]+1)*float64(s.Rect.Dx())/2), int((clip[1]/clip[3]+1)*float64(s.Rect.Dy())/2))
}

func (s shot) rmse(t *testing.T, other *picture.Float) float64 {
	return must(picture.Diff(s.Float, other))(t).RMSE
}

// moments returns the sum of the red channel, and its mean squared distance from the picture's centre, in pixels.
func (s shot) moments() (sum, spread float64) {
	w, h := s.Rect.Dx(), s.Rect.Dy()
	for i := range w * h {
		v, x, y := float64(s.FloatAt(i%w, i/w)[0]), float64(i%w)-float64(w-1)/2, float64(i/w)-float64(h-1)/2
		sum, spread = sum+v, spread+v*(x*x+y*y)
	}
	return sum, spread / sum
}

func near[F float32 | float64](t *testing.T, what string, got F, want, tolerance float64) {
	t.Helper()
	if g := float64(got); !(g >= want-tolerance && g <= want+tolerance) {
		t.Errorf("%s is %.5g, want %.5g within %.3g", what, g, want, tolerance)
	}
}
