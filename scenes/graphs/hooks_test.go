package graphs_test

import (
	"fmt"
	"image"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/passes"
)

// folder holds files by name.
type folder map[string]string

func (f folder) options(t *testing.T) *load.Options {
	files := fstest.MapFS{}
	for name, content := range f {
		files[name] = &fstest.MapFile{Data: []byte(content)}
	}
	return &load.Options{FS: files, Warn: func(m string) { t.Error(m) }}
}

// open returns the example of "scene.yaml", with "graph.yaml" if there is one.
func (f folder) open(t *testing.T) example {
	t.Helper()
	e := example{t: t, scene: must(load.Scene("scene.yaml", f.options(t)))(t), recipe: passes.Standard()}
	if f["graph.yaml"] != "" {
		e.recipe = must(graphfile.Load("graph.yaml", passes.Standard(), f.options(t)))(t)
	}
	e.scene.Output.Size, e.settings.FullDetail = image.Pt(width, height), true
	return e
}

const fromAbove = "camera: {position: [0, 9, 0], projection: orthographic, height: 9}\n"

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	between(t, what, got, want-0.004, want+0.004)
}

func TestHooksScaleTheirOwnTerms(t *testing.T) {
	e := folder{
		"scene.yaml": fromAbove + `
lighting: {ambient: 0.5}
lights: [{type: directional, direction: [0, -1, 0]}]
objects:
  - {mesh: plane, position: [-3, 0, 0], scale: 2, material: {color: 0.8}}
  - {mesh: plane, scale: 2, material: {color: 0.8, shading: vertex}}
  - {mesh: plane, position: [3, 0, 0], scale: 2, material: {color: 0.8, opacity: 0.5}}
  - {mesh: plane, position: [6, 0, 0], scale: 2, material: {color: 0.8, shader: own.frag}}
  - {mesh: plane, position: [-6, 0, 0], scale: 2, material: {shader: reads.frag}}
background: 0`,
		"graph.yaml": `
images: {quarter: {size: 1}, tenth: {size: 1}}
passes:
  - {clear: quarter, value: 0.25}
  - {clear: tenth, value: 0.1}
  - {use: lit, hooks: {occlusion: o.glsl, visibility: v.glsl}, read: {openness: quarter, paint: tenth}, params: {share: 0.5}}
  - use: transparent`,
		"o.glsl": "layout(binding = 0) uniform sampler2D openness;\nfloat hookOcclusion(vec3 p, vec3 n) { return n.y * texelFetch(openness, ivec2(0), 0).r; }",
		"v.glsl": "layout(push_constant) uniform P { float share; };\n" +
			"float hookVisibility(int light, vec3 p, vec3 n, vec3 l, float shadow) { return share * shadow * l.y; }",
		"own.frag": "#version 460\n#include \"fogbow/material.glsl\"\nvoid main() { Surface s = readSurface(); writeSurface(s, shade(s)); }",
		"reads.frag": "#include \"fogbow/material.glsl\"\nlayout(set = 1, binding = 0) uniform sampler2D paint;\n" +
			"void main() { writeSurface(readSurface(), texture(paint, vUV).rgb); }",
	}.open(t)
	const lit = 0.8 * (0.5*0.25 + 0.5)
	img := e.render()
	for x, want := range map[float64]float64{-3: lit, 0: lit, 3: lit / 2, 6: lit, -6: 0.1} {
		near(t, fmt.Sprint("the light at ", x), luminance(e.at(img, x, 0, 0)), want)
	}
}

func TestTheVisibilityHookGetsEachClusteredLightsNumber(t *testing.T) {
	lights := ""
	for i := range 8 {
		lights += fmt.Sprintf("  - {type: point, position: [%d, 0.5, 0], range: 0.9}\n", 2*i-7)
	}
	e := folder{
		"scene.yaml": fromAbove + "lighting: {ambient: 0}\nobjects: [{mesh: plane, scale: 20}]\nlights:\n" + lights,
		"graph.yaml": "passes: [{use: lit, hooks: {visibility: v.glsl}}]",
		"v.glsl":     "float hookVisibility(int i, vec3 p, vec3 n, vec3 l, float shadow) { return (lightAt(i).place.x + frame.eye.x + 8.0) / 16.0; }",
	}.open(t)
	got, plain := e.render(), e.standard().render()
	for x := -7.0; x < 8; x += 2 {
		near(t, fmt.Sprint("the share of the light at ", x), luminance(e.at(got, x, 0, 0))/luminance(e.at(plain, x, 0, 0)), (x+8)/16)
	}
}

func TestAHookCanTraceShadows(t *testing.T) {
	e := folder{
		"scene.yaml": fromAbove + `lighting: {ambient: 0}
lights: [{type: directional, direction: [1, -1, 0]}]
objects: [{mesh: plane, scale: 20, material: {color: 1}}, {mesh: cube, position: [-2, 2, 0]}]`,
		"graph.yaml": "passes: [{use: lit, hooks: {visibility: v.glsl}}]",
		"v.glsl": "#include \"fogbow/trace.glsl\"\n" +
			"float hookVisibility(int i, vec3 p, vec3 n, vec3 l, float shadow) { return traceAny(rayStart(p, n), l, 100.0) ? 0.0 : 1.0; }",
	}.open(t)
	img := e.render()
	near(t, "the light in the shadow", luminance(e.at(img, 0, 0, 0)), 0)
	near(t, "the light beside it", luminance(e.at(img, 0, 0, 2)), 0.7071)
}

func TestAComputePassChoosesWhatLitDraws(t *testing.T) {
	files := folder{
		"scene.yaml": fromAbove + `lighting: {ambient: 1}
background: 0.25
output: {samples: 4}
objects:
  - {mesh: cube, position: [-3, 0, 0], material: {color: 1}}
  - {mesh: cube, position: [3, 2, 0], scale: 4, material: {color: 1}}
  - {mesh: cube, position: [3, -2, 0], material: {color: 0.5}}`,
		"low.comp": `#include "fogbow/scene.glsl"
layout(binding = 0) writeonly buffer Words { uint words[]; };
layout(push_constant) uniform P { bool low; };
void main() { for (uint i = 0; i < sceneInstances(); i++) words[i] = uint((sceneInstance(i).centre.y + frame.eye.y < 1.0) == low); }`,
	}
	choose := func(low bool) string {
		return fmt.Sprintf("{name: %v, shader: low.comp, dispatch: 1, write: {Words: shown}, params: {low: %[1]v}}", low)
	}
	for passes, want := range map[string][2]float64{
		choose(true) + ", {use: lit, visible: shown}":                                                                  {1, 0.5},
		choose(false) + ", {use: lit, visible: shown}":                                                                 {0.25, 1},
		choose(false) + ", {use: lit, visible: shown}, " + choose(true) + ", {use: lit, visible: shown, clear: false}": {1, 1},
	} {
		files["graph.yaml"] = "buffers: {shown: 64}\npasses: [" + passes + "]"
		e := files.open(t)
		img := e.render()
		near(t, passes+": the left", luminance(e.at(img, -3, 0, 0)), want[0])
		near(t, passes+": the right", luminance(e.at(img, 3, 0, 0)), want[1])
	}
}

func TestMistakesInHooksHaveTheirPlace(t *testing.T) {
	for graph, want := range map[string]string{
		"{use: lit, hooks: {visibility: bad.glsl}}":   "bad.glsl:2",
		"{use: lit, hooks: {visibility: empty.glsl}}": "hookVisibility",
		"{use: lit, hooks: {shadow: bad.glsl}}":       `unknown key "shadow"`,
		"{use: lit, hooks: {occlusion: reads.glsl}}":  "list it under `read`",
		"{use: fog, hooks: {occlusion: bad.glsl}}":    "only `use: lit`",
		"{use: lit, visible: none}":                   `no buffer "none"`,
	} {
		files := folder{
			"graph.yaml": "passes: [" + graph + "]", "bad.glsl": "\nfloat f() { return x; }", "empty.glsl": "float f() { return 1.0; }",
			"reads.glsl": "layout(binding = 0) uniform sampler2D map;\nfloat hookOcclusion(vec3 p, vec3 n) { return texture(map, p.xy).r; }",
		}
		if _, err := graphfile.Load("graph.yaml", passes.Standard(), files.options(t)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q in it", graph, err, want)
		}
	}
}
