package graphfile_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// frozen holds graph files of version 1. They must never be edited: every later release has to draw them alike.
const frozen = "testdata/version1"

// wall is 8x8 pixels of a red wall, one unit wide, behind glass that adds half green.
const wall = `
output: {size: [8, 8], samples: 4}
camera: {position: [0, 0, 5], projection: orthographic, height: 1}
objects:
  - {mesh: plane, rotation: [90, 0, 0], material: {model: unlit, color: [1, 0, 0]}}
  - {mesh: plane, rotation: [90, 0, 0], position: [0, 0, 1], material: {model: unlit, color: [0, 0.5, 0], blend: add}}
`

func must[T any](v T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

// withGraph returns the frozen shaders and pictures, and text as g.yaml.
func withGraph(t testing.TB, text string) fstest.MapFS {
	files := fstest.MapFS{"g.yaml": {Data: []byte(text)}}
	for _, pattern := range []string{"*.*", "*/*"} {
		for _, path := range must(filepath.Glob(filepath.Join(frozen, pattern)))(t) {
			files[filepath.ToSlash(path[len(frozen)+1:])] = &fstest.MapFile{Data: must(os.ReadFile(path))(t)}
		}
	}
	return files
}

func sceneOf(t testing.TB, text string) *scene.Scene {
	return must(load.Scene("s.yaml", &load.Options{FS: fstest.MapFS{"s.yaml": {Data: []byte(text)}}}))(t)
}

func renderer(t testing.TB, dev *graph.Device, recipe *engine.Recipe, settings engine.Settings) *engine.Renderer {
	r := must(engine.NewRenderer(recipe, &engine.Options{Device: dev, Settings: settings}))(t)
	t.Cleanup(func() {
		if err := r.Close(); err != nil {
			t.Error(err)
		}
	})
	return r
}

// settled returns the frame after the recipe's warm-up.
func settled(t testing.TB, r *engine.Renderer, s *scene.Scene) (img *picture.Float) {
	for range r.Recipe().Warmup + 1 {
		img = must(r.RenderFloat(s, 0))(t)
	}
	return img
}

func near(got [4]float32, tolerance float64, want ...float64) bool {
	for i, v := range want {
		if !(math.Abs(float64(got[i])-v) <= tolerance) {
			return false
		}
	}
	return true
}

func TestVersion1(t *testing.T) {
	type rgb = [3]float64
	all := func(c rgb) []rgb { return []rgb{c} }
	columns := map[string][]rgb{ // each colour has an equal share of the picture's width
		"blends":     all(rgb{2, 6, 10}),
		"buffers":    all(rgb{64, 8, 15}),
		"chain":      all(rgb{15, 0, 0}),
		"compare":    {{1, 0, 0}, {}},
		"discard":    {{1, 1, 1}, {0, 0, 1}},
		"history":    all(rgb{3, 3, 3}),
		"indirect":   {{2, 0, 0}, {}},
		"mips":       all(rgb{2, 0.5, 0}),
		"modify":     {{2, 0, 0}, {1, 0, 0}},
		"persistent": all(rgb{2, 2, 2}),
		"pictures":   {{5, 0, 0}, {1, 0, 2}, {1, 0, 2}, {5, 0, 0}},
		"repeat":     all(rgb{7, 7, 7}),
		"scene":      {{1, 0.5, 0}, {0, 0.5, 0}},
		"shapes":     all(rgb{2, 3, 5}),
		"stacks":     all(rgb{0.4, math.Pow((128.0/255+0.055)/1.055, 2.4), 0.6}),
		"targets":    all(rgb{0.25, 0.5, 0}),
		"vertices":   {{3, 0, 1}, {}},
	}
	dev, s := graphtest.Open(t), sceneOf(t, wall)
	paths := must(filepath.Glob(frozen + "/*.yaml"))(t)
	if len(paths) != len(columns) {
		t.Fatalf("%d files for %d cases", len(paths), len(columns))
	}
	for name, want := range columns {
		t.Run(name, func(t *testing.T) {
			recipe := must(graphfile.Load(filepath.Join(frozen, name+".yaml"), passes.Standard(), &load.Options{Warn: func(m string) { t.Error(m) }}))(t)
			for _, opts := range []graph.CompileOptions{
				{}, {Poison: true, Shuffle: 7}, {NoCulling: true, NoMerging: true, NoAliasing: true, NoCaching: true, TotalBarriers: true},
			} {
				img := settled(t, renderer(t, dev, recipe, engine.Settings{Compile: opts}), s)
				for i := range 64 {
					x, y := i%8, i/8
					if got, c := img.FloatAt(x, y), want[x*len(want)/8]; !near(got, 0.004, c[0], c[1], c[2], 1) {
						t.Fatalf("%+v: pixel %d,%d is %v, want %v", opts, x, y, got, c)
					}
				}
			}
		})
	}
}

func TestLiveParamsAndCaching(t *testing.T) {
	dev, s := graphtest.Open(t), sceneOf(t, wall)
	for _, blend := range []string{"none", "add"} { // recorded by the graph, and by the file's pass
		files := withGraph(t, `
images: {kept: {}}
passes:
  - {shader: flat.frag, write: {result: kept}, params: {value: [1, 2, 3, 1]}, cached: true, blend: `+blend+`}
  - {copy: kept, to: color}`)
		recipe := must(graphfile.Load("g.yaml", passes.Standard(), &load.Options{FS: files}))(t)
		r := renderer(t, dev, recipe, engine.Settings{Compile: graph.CompileOptions{Timing: true}})
		for frame, red := range []float64{1, 1, 4, 4} {
			if frame == 2 {
				must(0, recipe.Steps[0].Params.Set("value", red, 2, 3, 1))(t)
			}
			if got := settled(t, r, s).FloatAt(0, 0); !near(got, 0, red, 2, 3) {
				t.Errorf("blend %s, frame %d: got %v, want red %v", blend, frame, got, red)
			}
		}
		must(0, r.Wait())(t)
		var ran []bool
		r.Timings(func(timing engine.Timing) { ran = append(ran, timing.Passes[0].Ran) })
		if !slices.Equal(ran, []bool{true, false, true, false}) {
			t.Errorf("blend %s: the cached pass ran in frames %v", blend, ran)
		}
	}
}

func TestSteadyFramesAllocateNothingAndResizesLeakNothing(t *testing.T) {
	dev, s := graphtest.Open(t), sceneOf(t, wall)
	for _, name := range []string{"chain", "scene", "stacks"} {
		r := renderer(t, dev, must(graphfile.Load(filepath.Join(frozen, name+".yaml"), passes.Standard(), nil))(t), engine.Settings{})
		draw := func() {
			if _, err := r.Draw(s, 0); err != nil {
				t.Fatal(err)
			}
		}
		var objects []int
		for round := range 8 {
			s.Output.Size.X = 8 + round%2
			for range 3 {
				draw()
			}
			must(0, r.Wait())(t)
			objects = append(objects, dev.Usage().Objects)
		}
		if objects[7] > objects[3] {
			t.Errorf("%s: the device's objects grew: %v", name, objects)
		}
		if n := testing.AllocsPerRun(10, draw); n > 0 {
			t.Errorf("%s: %v allocations in a frame", name, n)
		}
	}
}

// The camera sees 4x4 units in 16x16 pixels. Two squares stand at the left and the right, and one pair moves.
func TestWhatLitAlsoWrites(t *testing.T) {
	s := sceneOf(t, `
output: {size: [16, 16]}
camera: {position: [0, 0, 5], projection: orthographic, height: 4}
objects:
  - {mesh: plane, position: [-1, 1, 0], rotation: [90, 30, 0], material: {model: pbr, color: [0.25, 0.5, 0.75], metallic: 0.5, roughness: 0.25}}
  - name: pair
    mesh: plane
    material: {color: 0.5, specular: 0.25, shininess: 30}
    instances: [{position: [1, 1, 0], rotation: [90, 0, 0]}, {position: [1, -1, 0], rotation: [90, 0, 0]}]
`)
	dev, pair := graphtest.Open(t), s.Root().Find("pair")
	read := func(name, sampler string) *picture.Float {
		files := withGraph(t, "passes: [{use: lit}, {shader: x.frag, read: {source: "+name+"}, write: {result: color}}]")
		files["x.frag"] = &fstest.MapFile{Data: fmt.Appendf(nil, `layout(binding = 0) uniform %s source; layout(location = 0) out vec4 result;
			void main() { result = vec4(texelFetch(source, ivec2(gl_FragCoord.xy), 0)); }`, sampler)}
		r := renderer(t, dev, must(graphfile.Load("g.yaml", passes.Standard(), &load.Options{FS: files}))(t), engine.Settings{})
		pair.SetPosition([3]float64{-0.5, -0.25, 0})
		settled(t, r, s)
		pair.SetPosition([3]float64{})
		return must(r.RenderFloat(s, 1))(t)
	}
	normal, material, motion, id := read("normal", "sampler2D"), read("material", "sampler2D"), read("motion", "sampler2D"), read("id", "usampler2D")
	for _, c := range []struct {
		what string
		got  [4]float32
		want []float64
	}{
		{"a normal turned by 30 degrees", normal.FloatAt(4, 4), []float64{0.5, 0, math.Sqrt(3) / 2, 0.25}},
		{"the roughness of shininess 30, (2/32)^(1/4)", normal.FloatAt(12, 4), []float64{0, 0, 1, 0.5}},
		{"no normal", normal.FloatAt(4, 12), []float64{0, 0, 0, 0}},
		{"a pbr material", material.FloatAt(4, 4), []float64{0.25, 0.5, 0.75, 0.5}},
		{"a classic material", material.FloatAt(12, 4), []float64{0.5, 0.5, 0.5, 0.25}},
		{"no motion", motion.FloatAt(4, 4), []float64{0, 0}},
		{"0.5 of 4 units right, and 0.25 up", motion.FloatAt(12, 12), []float64{0.125, -0.0625}},
		{"no id", id.FloatAt(4, 12), []float64{0, 0}},
		{"the first instance", id.FloatAt(12, 4), []float64{float64(id.FloatAt(12, 12)[0]), 0}},
		{"the second instance", id.FloatAt(12, 12), []float64{float64(id.FloatAt(12, 4)[0]), 1}},
	} {
		if !near(c.got, 0.001, c.want...) {
			t.Errorf("%s: got %v, want %v", c.what, c.got, c.want)
		}
	}
	if a, b := id.FloatAt(4, 4)[0], id.FloatAt(12, 4)[0]; a < 1 || b < 1 || a == b {
		t.Errorf("the objects' ids are %v and %v, want two numbers from 1", a, b)
	}
}
