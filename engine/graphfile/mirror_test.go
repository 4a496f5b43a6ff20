package graphfile_test

import (
	"fmt"
	"image"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

func eachTuning(t *testing.T, test func(t *testing.T, dev *graph.Device)) {
	t.Helper()
	for _, tuning := range []string{"software", "gpu"} {
		t.Run(tuning, func(t *testing.T) {
			dev := must(graph.Open(graph.Options{Validate: true, Tuning: tuning}))(t)
			t.Cleanup(func() { must(0, dev.Close())(t) })
			test(t, dev)
		})
	}
}

func TestAMirrorShowsWhatAMirroredCopyDoes(t *testing.T) {
	const (
		room = `
output: {size: [48, 32]}
camera: {position: [2, 3, 7]}
background: [0.1, 0.2, 0.4]
fog: {mode: exp, density: 0.08, color: 0.1}
anchors: &things
  - {mesh: sphere, position: [0, 1, 1], material: {model: unlit, color: [1, 0, 0]}}
  - {mesh: cube, position: [1.5, 0.7, 1], material: {model: unlit, color: [0, 1, 0], opacity: 0.5}}
objects: [{children: *things}, %s]`
		hidden = ", {mesh: cube, position: [0, -1, -3]}"
		floor  = "{mesh: plane, scale: 40, material: {mirror: 1}}"
		slab   = "{mesh: cube, position: [0, 0, -1.05], scale: [60, 60, 0.1], material: {mirror: 1}}"
		below  = "{scale: [1, -1, 1], children: *things}"
	)
	eachTuning(t, func(t *testing.T, dev *graph.Device) {
		for _, c := range []struct{ mirror, copy, passes string }{
			{floor + hidden, below, stock},
			{floor, below, "[{view: {}, to: color, passes: " + stock + "}]"},
			{floor, below, "[{draw: opaque, write: {outColor: color}}, {use: fog}, {use: transparent}]"},
			{slab + hidden, "{position: [0, 0, -2], scale: [1, 1, -1], children: *things}", stock},
			{"{mesh: plane, material: {mirror: 1}, instances: [{position: [-20, 0, 0], scale: 40}, {position: [20, 0, 0], scale: 40}]}", below, stock},
			{floor + ", {mesh: plane, position: [0, 50, 0], material: {mirror: 1}}", below, stock},
		} {
			wantAlike(t, c.mirror+c.passes, pictureOf(t, dev, "passes: "+c.passes, fmt.Sprintf(room, c.mirror)), pictureOf(t, dev, "passes: "+stock, fmt.Sprintf(room, c.copy)), 3)
		}
		half := pictureOf(t, dev, "passes: [{use: lit}]", fmt.Sprintf(room, "{mesh: plane, scale: 40, material: {model: unlit, color: 1, mirror: 0.25}}"))
		if got := half.FloatAt(0, 31); !near(got, 0.002, 0.775, 0.8, 0.85) {
			t.Errorf("a quarter of the background and three quarters of white are %v", got)
		}
		if _, warned, _ := drawn(t, dev, "passes: "+stock, fmt.Sprintf(room, "{mesh: sphere, material: {mirror: 1}}")); !strings.Contains(warned, "not flat") {
			t.Errorf("a mirror ball gets the warning %q", warned)
		}
	})
}

func TestScreensAndMirrorsFollowEditsAndAllocateNothing(t *testing.T) {
	eachTuning(t, func(t *testing.T, dev *graph.Device) {
		s := sceneOf(t, `
output: {size: [16, 16]}
camera: {position: [0, 0, 5], projection: orthographic, height: 1}
viewports: [{rect: [0, 0, 0.25, 0.25], camera: {position: [9, 0, 1], target: [9, 0, 0]}}]
objects:
  - {name: screen, mesh: plane, rotation: [90, 0, 0], material: {model: unlit, color: 1, texture: {size: [6, 6], camera: {position: [9, 0, 1], target: [9, 0, 0]}}}}
  - {name: wall, mesh: plane, rotation: [90, 0, 0], position: [9, 0, 0], material: {model: unlit, color: [2, 0, 0]}}
  - {mesh: plane, rotation: [-90, 0, 0], position: [9, 0, 2], scale: 9, material: {model: unlit, color: [0, 0, 3]}}`)
		r := renderer(t, dev, passes.Standard(), engine.Settings{})
		want := func(rgb ...float64) {
			t.Helper()
			if img := settled(t, r, s); !near(img.FloatAt(8, 8), 0.01, rgb...) || !near(img.FloatAt(1, 1), 0.01, rgb...) {
				t.Errorf("the screen shows %v and the viewport %v, want %v", img.FloatAt(8, 8), img.FloatAt(1, 1), rgb)
			}
		}
		want(2, 0, 0)
		if hit := must(r.Pick(s, 0, image.Pt(1, 1)))(t); hit.Object != s.Root().Find("wall") {
			t.Errorf("the viewport's pixel picks %+v, want the wall", hit)
		}
		s.Root().Find("wall").Surfaces()[0].Material.Mirror = 0.5
		want(1, 0, 1.5)
		frame := func() { must(r.Draw(s, 0))(t) }
		for range 8 {
			frame()
		}
		if n := testing.AllocsPerRun(5, frame); n > 0 {
			t.Errorf("a steady frame allocates %v times", n)
		}
		s.Root().Find("screen").Surfaces()[0].Material.Texture, s.Viewports = scene.Map{}, nil
		want(1, 1, 1)
	})
}

func TestTheModelImage(t *testing.T) {
	got := pictureOf(t, graphtest.Open(t), "passes: [{use: lit}, {shader: model.frag, read: {models: model}, write: {result: color}}]",
		strings.Replace(wall, "material: {model: unlit", "position: [0.5, 0, 0], material: {model: pbr", 1),
		"model.frag", "layout(binding = 0) uniform usampler2D models; layout(location = 0) out vec4 result; void main() { result = vec4(texelFetch(models, ivec2(gl_FragCoord.xy), 0).r); }")
	if !near(got.FloatAt(1, 4), 0, 0) || !near(got.FloatAt(6, 4), 0, 4) {
		t.Errorf("got %v and %v, want 0 and 4", got.FloatAt(1, 4), got.FloatAt(6, 4))
	}
}
