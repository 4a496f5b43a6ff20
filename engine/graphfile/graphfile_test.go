package graphfile_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/passes"
)

var update = flag.Bool("update", false, "write docs/schema/graph.json again")

func ExampleLoad() {
	recipe, err := graphfile.Load("../../scenes/graphs/testdata/outlines/graph.yaml", passes.Standard(), &load.Options{
		Set: []string{"passes.outline.params.strength=0.5", "passes.fog.enabled=false"},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(names(recipe))
	strength, _ := recipe.Steps[5].Params.Get("strength")
	fmt.Println(strength)
	// Output:
	// [shadow lit skybox transparent edges outline output]
	// [0.5]
}

func names(recipe *engine.Recipe) (list []string) {
	for _, step := range recipe.Steps {
		list = append(list, step.Name)
	}
	return list
}

func TestStandardGraphIsItsFile(t *testing.T) {
	same := func(a, b engine.Step) bool {
		return a.Name == b.Name && a.Kind == b.Kind && reflect.ValueOf(a.Build).Pointer() == reflect.ValueOf(b.Build).Pointer()
	}
	for _, path := range []string{"g.yaml", ""} {
		got, want := must(graphfile.Load(path, passes.Standard(), &load.Options{FS: withGraph(t, passes.StandardYAML())}))(t), passes.Standard()
		if !slices.EqualFunc(got.Steps, want.Steps, same) || !slices.EqualFunc(got.Helpers[:len(want.Helpers)], want.Helpers, same) || got.Warmup != want.Warmup {
			t.Errorf("%q gives %v, want %v", path, names(got), names(want))
		}
	}
}

func TestOwnStepsAndOverrides(t *testing.T) {
	shader := must(graph.LoadShader(frozen + "/flat.frag"))(t)
	builtIn, params := passes.Standard(), graph.NewParams(shader)
	builtIn.Steps = append(builtIn.Steps, engine.Filter("paint", shader, params))
	got := must(graphfile.Load("g.yaml", builtIn, &load.Options{
		FS:  withGraph(t, "passes: [{use: lit}, {use: paint, params: {value: [1, 2, 3, 4]}}]"),
		Set: []string{"fog.density=1", "passes.paint.params.value.2=9", "passes.2={use: output, name: last}", "warmup=3"},
	}))(t)
	if value := must(params.Get("value"))(t); fmt.Sprint(names(got), got.Warmup, value) != "[lit paint last] 3 [1 2 9 4]" {
		t.Errorf("got %v, warm-up %d and value %v", names(got), got.Warmup, value)
	}
}

func TestOpenedAndWarn(t *testing.T) {
	var opened, warned []string
	opts := &load.Options{
		FS: withGraph(t, `
images: {a: {file: pair.png}}
passes: [{shader: scale.frag, read: {source: {image: color, history: true}}, write: {result: color}, params: {gain: 1}}]`),
		Opened: func(path string) { opened = append(opened, path) },
		Warn:   func(message string) { warned = append(warned, message) },
	}
	must(graphfile.Load("g.yaml", passes.Standard(), opts))(t)
	if want := []string{"g.yaml", "pair.png", "parts/scale.glsl", "scale.frag"}; !slices.Equal(opened, want) {
		t.Errorf("opened %v, want %v", opened, want)
	}
	if len(warned) != 2 || !strings.Contains(warned[0], `"zoom"`) || !strings.Contains(warned[1], "warmup") {
		t.Errorf("warned of %q", warned)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	files := withGraph(t, "passes:\n  - use: lit\n  - shader: scale.frag\n    read: {source: color}\n    write: {result: color}\n  - shader: ramp.spv\n    write: {result: color}\n")
	clean := string(files["g.yaml"].Data)
	for _, name := range []string{"g.yaml", "scale.frag", "parts/scale.glsl"} {
		files[name].Data = graph.Bytes(utf16.Encode([]rune("\ufeff" + strings.ReplaceAll(string(files[name].Data), "\n", "\r\n"))))
	}
	files["ramp.spv"] = &fstest.MapFile{Data: must(graph.LoadShader(frozen + "/ramp.frag"))(t).Code()}
	opts := &load.Options{FS: files}
	if got := names(must(graphfile.Load("g.yaml", passes.Standard(), opts))(t)); fmt.Sprint(got) != "[lit scale ramp]" {
		t.Errorf("got %v", got)
	}
	if got := must(graphfile.Text("g.yaml", opts))(t); got != clean {
		t.Errorf("the text is %q", got)
	}
}

// Random passes over a few images must give what the same arithmetic gives on one number for each image.
func TestAReadSeesTheLatestWriteAboveIt(t *testing.T) {
	files, s := withGraph(t, ""), sceneOf(t, wall)
	r := renderer(t, graphtest.Open(t), passes.Standard(), engine.Settings{Compile: graph.CompileOptions{Poison: true}})
	rapid.Check(t, func(t *rapid.T) {
		text := "images: {a: {}, b: {scale: 0.5, persistent: true}, c: {mips: 2}}\npasses:\n"
		images, model := []string{"color", "a", "b", "c"}, map[string]float64{}
		for i, name := range images {
			text, model[name] = text+fmt.Sprintf("- {clear: %s, value: [%d, 0, 0]}\n", name, i), float64(i)
		}
		for range rapid.IntRange(1, 6).Draw(t, "passes") {
			from, to := rapid.SampledFrom(images).Draw(t, "from"), rapid.SampledFrom(images).Draw(t, "to")
			shade := fmt.Sprintf("- {shader: scale.frag, params: {gain: -2, zoom: 1}, read: {source: %s}, write: {result: %s}", from, to)
			switch kind := rapid.IntRange(0, 2).Draw(t, "kind"); {
			case kind == 0 && from != to:
				text, model[to] = text+fmt.Sprintf("- {copy: %s, to: %s}\n", from, to), model[from]
			case kind == 1:
				text, model[to] = text+shade+", blend: add}\n", model[to]-2*model[from]
			default:
				text, model[to] = text+shade+"}\n", -2*model[from]
			}
		}
		files["g.yaml"].Data = []byte(text)
		recipe, err := graphfile.Load("g.yaml", passes.Standard(), &load.Options{FS: files})
		if err == nil {
			err = r.SetRecipe(recipe)
		}
		if err != nil {
			t.Fatal(err)
		}
		img, err := r.RenderFloat(s, 0)
		if err != nil || !near(img.FloatAt(3, 3), 0, model["color"]) {
			t.Fatalf("%swant %v, got error %v or another colour", text, model["color"], err)
		}
	})
}

func TestSchema(t *testing.T) {
	const path = "../../docs/schema/graph.json"
	if *update {
		must(0, os.WriteFile(path, graphfile.Schema(), 0o644))(t)
	}
	if !bytes.Equal(must(os.ReadFile(path))(t), graphfile.Schema()) {
		t.Errorf("%s is stale; run this test with -update", path)
	}
	type object struct{ Properties map[string]json.RawMessage }
	var schema struct {
		object
		Definitions map[string]object
	}
	must(0, json.Unmarshal(graphfile.Schema(), &schema))(t)
	schema.Definitions["root"] = schema.object

	// A key that is near no other makes the reader list those that it knows.
	const pass = "passes: [{shader: scale.frag, "
	manual, list := string(must(os.ReadFile("../../docs/graph-files.md"))(t)), regexp.MustCompile(`unknown key "zzzzzzzzzzzz"; [a-z ]* (\S+(, \S+)+)$`)
	for definition, text := range map[string]string{
		"root": "{@}", "image": "{passes: [], images: {a: {@}}}", "buffer": "{passes: [], buffers: {a: {@}}}",
		"usePass": "passes: [{use: lit, @}]", "shaderPass": pass + "@}]", "copyPass": "passes: [{copy: a, @}]",
		"clearPass": "passes: [{clear: a, @}]", "mipmapPass": "passes: [{mipmap: a, @}]", "depth": pass + "depth: {@}}]",
		"read": pass + "read: {source: {@}}}]", "write": pass + "write: {result: {@}}}]", "draw": pass + "draw: {indirect: a, @}}]",
	} {
		_, err := graphfile.Load("g.yaml", passes.Standard(), &load.Options{FS: withGraph(t, strings.Replace(text, "@", "zzzzzzzzzzzz: 1", 1))})
		match := list.FindStringSubmatch(fmt.Sprint(err))
		if match == nil {
			t.Fatalf("%s: %v", definition, err)
		}
		for key := range strings.SplitSeq(match[1], ", ") {
			if schema.Definitions[definition].Properties[key] == nil {
				t.Errorf("the schema's %s lacks %q", definition, key)
			}
			if !strings.Contains(manual, "`"+key) && !strings.Contains(manual, key+": ") {
				t.Errorf("the manual lacks %q", key)
			}
		}
	}
}
