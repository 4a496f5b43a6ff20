package graphs_test

import (
	"fmt"
	"image"
	"os"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
	"github.com/fogbow-engine/fogbow/passes/effects"
)

const width, height = 128, 72

// device is shared, so that each pipeline is built once.
var device *graph.Device

// TestMain runs every test twice: with the choices made for a software device, and with those made for a GPU.
func TestMain(m *testing.M) {
	for _, tuning := range []string{"software", "gpu"} {
		var err error
		status := 1
		if device, err = graph.Open(graph.Options{Validate: true, Tuning: tuning}); err == nil {
			status = m.Run()
			err = device.Close()
		}
		if err != nil {
			fmt.Fprintln(os.Stderr, err)
		}
		if err != nil || status != 0 {
			fmt.Fprintln(os.Stderr, "failed with the tuning", tuning)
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

// An example is a folder's scene and graph, made small.
type example struct {
	t        *testing.T
	scene    *scene.Scene
	recipe   *engine.Recipe
	settings engine.Settings
}

// open takes overrides of both files.
func open(t *testing.T, folder string, set ...string) example {
	t.Helper()
	switch folder {
	case "variance-shadows":
		set = append(set, "images.sunDepth.size=256", "images.moments.size=256", "passes.blur.params.radius=2")
	case "temporal", "own-material":
		set = append(set, "environment=null") // prefiltering it takes longer than all the rest
	}
	ofScene, ofGraph := &load.Options{Warn: func(m string) { t.Error(m) }}, &load.Options{Warn: func(m string) { t.Error(m) }, Set: set, Library: effects.Library()}
	for _, assignment := range set {
		if !graphfile.IsOverride(assignment) {
			ofScene.Set = append(ofScene.Set, assignment)
		}
	}
	e := example{t: t, scene: must(load.Scene(folder+"/scene.yaml", ofScene))(t), recipe: must(graphfile.Load(folder+"/graph.yaml", passes.Standard(), ofGraph))(t)}
	e.scene.Output.Size, e.settings.FullDetail = image.Pt(width, height), true
	for _, light := range e.scene.Lights {
		if light.Shadow != nil {
			light.Shadow.Resolution, light.Shadow.Radius = 256, 0
		}
	}
	return e
}

// standard returns the same scene under the standard graph.
func (e example) standard() example {
	e.recipe = passes.Standard()
	return e
}

// render returns linear light, after the graph's warm-up.
func (e example) render() (img *picture.Float) {
	e.t.Helper()
	r := must(engine.NewRenderer(e.recipe, &engine.Options{Device: device, Settings: e.settings}))(e.t)
	for range e.recipe.Warmup + 1 {
		img = must(r.RenderFloat(e.scene, 0))(e.t)
	}
	return must(img, r.Close())(e.t)
}

// at returns the pixel that shows a point of the world.
func (e example) at(img *picture.Float, x, y, z float64) [4]float32 {
	r := must(engine.NewRenderer(e.recipe, &engine.Options{Device: device}))(e.t)
	c := must(r.Camera(e.scene, 0))(e.t)
	must(0, r.Close())(e.t)
	clip := c.Matrix().Mul4x1(c.Eye.Mul(-1).Add([3]float64{x, y, z}).Vec4(1))
	return img.FloatAt(int((clip[0]/clip[3]+1)*width/2), int((clip[1]/clip[3]+1)*height/2))
}

func luminance(c [4]float32) float64 { return float64(0.2126*c[0] + 0.7152*c[1] + 0.0722*c[2]) }

func mean(img *picture.Float) (sum float64) {
	for i := range width * height {
		sum += luminance(img.FloatAt(i%width, i/width))
	}
	return sum / (width * height)
}

// share returns that of the pixels for which holds is true of the two pictures' luminances.
func share(a, b *picture.Float, holds func(a, b float64) bool) (count float64) {
	for i := range width * height {
		if holds(luminance(a.FloatAt(i%width, i/width)), luminance(b.FloatAt(i%width, i/width))) {
			count++
		}
	}
	return count / (width * height)
}

func between(t *testing.T, what string, got, low, high float64) {
	t.Helper()
	if !(got >= low && got <= high) {
		t.Errorf("%s is %.5g, want %.5g to %.5g", what, got, low, high)
	}
}
