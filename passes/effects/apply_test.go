package effects_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io/fs"
	"log"
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/goccy/go-yaml"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
	"github.com/fogbow-engine/fogbow/passes/effects"
)

func ExampleApply() {
	recipe := passes.Standard()
	if err := effects.Apply(recipe, scene.Effects{"fxaa": nil, "taa": {"frames": {8}}}, nil); err != nil {
		log.Fatal(err)
	}
	for _, step := range recipe.Steps[4:] {
		fmt.Println(step.Name)
	}
	// Output:
	// transparent
	// taa/accumulate
	// fxaa/fxaa
	// output
}

type schema struct {
	Default    any
	AnyOf      []schema
	Properties map[string]schema
}

// sceneKeys returns the effects that a scene file knows.
func sceneKeys(t *testing.T) (names []string, schemas map[string]schema) {
	var root schema
	must(0, json.Unmarshal(load.SceneSchema(), &root))(t)
	schemas = root.Properties["effects"].Properties
	return slices.Sorted(maps.Keys(schemas)), schemas
}

func TestSceneKeysAreTheFilesParams(t *testing.T) {
	t.Setenv("PATH", "") // there is no compiler
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	names, schemas := sceneKeys(t)
	for _, name := range names {
		var file struct{ Params map[string]any }
		must(0, json.Unmarshal(must(yaml.YAMLToJSON(must(fs.ReadFile(effects.Library(), name+"/graph.yaml"))(t)))(t), &file))(t)
		want := map[string]any{}
		for key, s := range schemas[name].AnyOf[1].Properties {
			if want[key] = s.Default; s.AnyOf != nil {
				want[key] = []any{s.Default, s.Default, s.Default}
			}
		}
		if !reflect.DeepEqual(file.Params, want) {
			t.Errorf("%s has the parameters %v, but the scene's schema says %v", name, file.Params, want)
		}
		must(effects.Load("", scene.Effects{name: nil}, nil))(t)
	}
}

func TestEffectsInAUsersGraph(t *testing.T) {
	var warnings []string
	opts := &load.Options{
		FS:   fstest.MapFS{"g.yaml": {Data: []byte("passes: [{draw: opaque, write: {outColor: color}}, {include: fxaa}, {use: output}]")}},
		Set:  []string{"passes.bloom/halve.enabled=false", "passes.fxaa.params.subpixel=0"},
		Warn: func(message string) { warnings = append(warnings, message) },
	}
	var got []string
	for _, step := range must(effects.Load("g.yaml", scene.Effects{"occlusion": nil, "bloom": nil, "fxaa": nil}, opts))(t).Steps {
		got = append(got, step.Name)
	}
	if want := []string{"draw opaque", "fxaa/fxaa", "bloom/shrink", "bloom/grow", "bloom/bloom", "output"}; !slices.Equal(got, want) {
		t.Errorf("the steps are %q, want %q", got, want)
	}
	if len(warnings) != 2 || !strings.Contains(warnings[0], "no `use: lit`") || !strings.Contains(warnings[1], "includes fxaa itself") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"effects: {blom: true}":           `s.yaml:1:11: effects: unknown key "blom"; did you mean "bloom"?`,
		"effects: {bloom: {strength: 2}}": "s.yaml:1:29: effects.bloom.strength:",
		"effects: [bloom]":                "s.yaml:1:10: effects:",
	} {
		_, err := load.Scene("s.yaml", &load.Options{FS: fstest.MapFS{"s.yaml": {Data: []byte(text)}}})
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s gives %v, want %s", text, err, want)
		}
	}
	for want, given := range map[string]scene.Effects{`no effect "glow"`: {"glow": nil}, `no parameter "gain"`: {"occlusion": nil, "bloom": {"gain": {1}}}} {
		recipe := passes.Standard()
		if err := effects.Apply(recipe, given, nil); err == nil || !strings.Contains(err.Error(), want) || len(recipe.Steps) != len(passes.Standard().Steps) {
			t.Errorf("%v gives %v and %d steps, want %s", given, err, len(recipe.Steps), want)
		}
	}

	var warned string
	r := must(engine.NewRenderer(passes.Standard(), &engine.Options{Device: device, Warn: func(message string) { warned = message }}))(t)
	must(r.Render(sceneOf(t, "{effects: {bloom: true}}"), 0))(t)
	if must(0, r.Close())(t); !strings.Contains(warned, "effects.Apply") {
		t.Errorf("a recipe without the scene's effects warns %q", warned)
	}
}

// In a white furnace every surface, the fog and the air have the same light, so no effect has anything to change.
// Occlusion, eye-dome lighting and ink only darken, and are told to make that nothing.
func TestEffectsCombine(t *testing.T) {
	const furnace = `{background: 0.5, lighting: {ambient: 0.5}, camera: {position: [0, 2, 5], height: 4}, fog: {mode: exp, color: 0.5, density: 0.1},
		objects: [{mesh: plane, scale: 9, material: {color: 1}}, {mesh: cube, position: [-1, 0.5, 0], material: {model: pbr, color: 1, roughness: 1}},
		{mesh: sphere, position: [0, 0.5, 1], material: {color: 1, opacity: 0.5}}]}`
	neutral := map[string]string{"occlusion": "{strength: 0}", "eye_dome": "{strength: 0}", "outlines": "{color: 0.5}", "auto_exposure": "{grey: 0.5}"}
	names, _ := sceneKeys(t)
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 8 {
		set := []string{fmt.Sprint("output.samples=", 1+3*(round%2)), fmt.Sprintf("output.size=[%d, %d]", 1+random.IntN(40), 1+random.IntN(40))}
		for _, choice := range []string{orthographic, "transparency=exact", "viewports=[{rect: [0, 0, 0.5, 0.5], camera: {position: [3, 3, 3]}}]"} {
			if random.IntN(4) == 0 {
				set = append(set, choice)
			}
		}
		for _, name := range names {
			if round < 2 || random.IntN(2) == 0 {
				set = append(set, "effects."+name+"="+cmp.Or(neutral[name], "true"))
			}
		}
		got, tolerance := shoot(t, furnace, set...), 0.005
		if slices.Contains(set, "effects.auto_exposure="+neutral["auto_exposure"]) {
			tolerance += 0.5 * 0.045 // half a bin
		}
		for i, v := range got.Pix {
			if want := [...]float64{0.5, 0.5, 0.5, 1}[i%4]; !(math.Abs(float64(v)-want) < tolerance) {
				t.Errorf("%q: value %d is %v, want %v", set, i, v, want)
				break
			}
		}
	}
}
