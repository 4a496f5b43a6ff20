package graphfile_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/passes"
)

// withParts is withGraph with files to include. tint.yaml multiplies the colour, by way of an image of its own.
func withParts(t testing.TB, text string) fstest.MapFS {
	files := withGraph(t, text)
	for name, text := range map[string]string{
		"gain.frag": `layout(binding = 0) uniform sampler2D source; layout(push_constant) uniform P { float gain; };
			layout(location = 0) in vec2 uv; layout(location = 0) out vec4 result;
			void main() { result = vec4(texture(source, uv).rgb * gain, 1); }`,
		"tint.yaml": `
params: {gain: 1, on: true}
images: {work: {}}
passes:
  - {shader: gain.frag, read: {source: color}, write: {result: work}, params: {gain: $gain}}
  - {copy: work, to: color, enabled: $on}`,
		"twice.yaml":  "params: {by: 2}\npasses: [{include: tint.yaml, as: a, params: {gain: $by}}, {include: tint.yaml, as: b, params: {gain: $by}}]",
		"filter.yaml": "passes: [{shader: gain.frag, read: {source: from}, write: {result: into}, params: {gain: 5}}]",
		"scene.yaml":  "passes: [{use: lit}, {use: output}]",
		"loop.yaml":   "passes: [{include: g.yaml}]",
		"typo.yaml":   "params: {gain: 1}\npasses: [{clear: color, value: $gian}]",
	} {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return files
}

func TestIncludes(t *testing.T) {
	dev, s := graphtest.Open(t), sceneOf(t, wall)
	const start = "images: {work: {}, other: {}}\npasses:\n- {clear: color, value: 1}\n- {clear: work, value: 7}\n- "
	for _, c := range []struct {
		passes, set string
		want        float64
	}{
		{"{include: tint.yaml}", "", 1},
		{"{include: tint.yaml, as: warm, params: {gain: 2}}", "", 2},
		{"{include: tint, params: {gain: 2}}", "", 2},
		{"{include: tint.yaml, params: {gain: 2, on: false}}", "", 1},
		{"{include: tint.yaml, as: warm}", "passes.warm.params.gain=3", 3},
		{"{include: twice.yaml, params: {by: 3}}", "", 9},
		{"{include: twice.yaml}", "passes.twice/b/gain.params.gain=5", 10},
		{"{include: tint.yaml, params: {gain: 2}}\n- {copy: work, to: color}", "", 7},
		{"{include: tint.yaml, params: {gain: 2}, images: {work: work}}\n- {copy: work, to: color}", "", 2},
		{"{include: tint.yaml, params: {gain: 2, on: false}}\n- {copy: tint/work, to: color}", "", 2},
		{"{include: tint.yaml, params: {gain: 2}, images: {color: work}}\n- {copy: work, to: color}", "", 14},
		{"{include: filter.yaml, images: {from: work, into: color}}", "", 35},
		{"{include: filter.yaml, images: {from: work, into: work}}\n- {copy: work, to: color}", "", 35},
		{"{include: filter.yaml, images: {from: color, into: color}}", "", 5},
	} {
		files := withParts(t, start+c.passes)
		recipe := must(graphfile.Load("g.yaml", passes.Standard(), &load.Options{FS: files, Library: files, Set: []string{c.set}}))(t)
		if got := settled(t, renderer(t, dev, recipe, engine.Settings{}), s).FloatAt(3, 3); !near(got, 0.01, c.want) {
			t.Errorf("%s %s: got %v, want %v", c.passes, c.set, got, c.want)
		}
	}
}

func TestIncludeFromGo(t *testing.T) {
	in := graphfile.Inclusion{File: "twice", As: "dim", Params: map[string][]float64{"by": {0.5}}}
	steps, _, err := graphfile.Include(in, nil, &load.Options{Library: withParts(t, "")})
	recipe := passes.Standard()
	if err != nil || recipe.Insert("output", steps...) != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(names(recipe)[5:7]); got != "[dim/a/gain dim/a/copy work]" {
		t.Errorf("the steps are %s", got)
	}
	if got := settled(t, renderer(t, graphtest.Open(t), recipe, engine.Settings{}), sceneOf(t, wall)).FloatAt(3, 3); !near(got, 0.004, 0.25, 0.125) {
		t.Errorf("got %v", got)
	}
}

func TestMistakesOfIncludes(t *testing.T) {
	for text, want := range map[string]string{
		"[{include: loop.yaml}]":                       "g.yaml:2:10: passes.loop: loop.yaml:1:20: passes.g.include: the files include each other in a cycle: g.yaml > loop.yaml > g.yaml",
		"[{include: tint.yaml, params: {gian: 1}}]":    `passes.tint.params.gian: tint.yaml has no parameter "gian"; did you mean "gain"?`,
		"[{include: tint.yaml, params: {gain: loud}}]": `g.yaml:2:46: passes.gain.params.gain: expected a number`,
		"[{include: typo.yaml}]":                       `typo.yaml:2:32: passes.0.value: there is no parameter "gian"`,
		"[{include: tint.yaml, images: {worq: from}}]": `tint.yaml has nothing named "worq"; did you mean "work"?`,
		"[{include: filter.yaml}]":                     "bind it there with `images: {from: from}`",
		"[{include: tint.yaml}, {include: tint.yaml}]": "another name with `as`",
		"[{include: tint}]":                            "needs its ending",
		"[{include: none.yaml}]":                       "passes.none.include: none.yaml",
	} {
		_, err := graphfile.Load("g.yaml", passes.Standard(), &load.Options{FS: withParts(t, "images: {from: {}}\npasses: "+text)})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}
