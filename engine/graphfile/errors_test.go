package graphfile_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/passes"
)

func TestMistakesAreNamed(t *testing.T) {
	const scale = "shader: scale.frag, params: {gain: 1, zoom: 1}"
	// The first line of a case is the file, and the others are parts of the message.
	cases := `
{version: 2, passes: []}
	of version 2

{objects: []}
	this is a scene file

{pases: []}
	did you mean "passes"?

passes: [{use: lite}]
	g.yaml:1:16: passes.lite.use
	did you mean "lit"?

passes: [{use: fog, params: {density: 1}}]
	its settings are in the scene

passes: [lit]
	expected a pass

passes: [{name: a}]
	does not say what it does

passes: [{shadr: flat.frag}]
	did you mean "shader"?

passes: [{name: a, use: lit}, {name: a, use: fog}]
	an earlier pass has this name

passes: [{shader: gone.frag}]
	gone.frag

passes: [{shader: ../flat.frag}]
	outside the root folder

passes: [{shader: broken.frag}]
	parts/broken.glsl:2:
	nonsense

passes: [{shader: broken.spv}]
	broken.spv

passes: [{shader: left.vert}]
	is a vertex shader

passes: [{SCALE, read: {sorce: color}, write: {result: color}}]
	passes.scale.read.sorce
	did you mean "source"?

passes: [{SCALE, write: {result: color}}]
	add ` + "`source: NAME` under `read`" + `

passes: [{SCALE, read: {source: color}}]
	output "result" goes nowhere

passes: [{SCALE, write: {source: color}}]
	can only read "source"

passes: [{SCALE, read: {result: color}}]
	is an output

passes: [{shader: flat.frag, write: {result: color}, params: {valu: 1}}]
	did you mean "value"?

passes: [{shader: flat.frag, write: {result: color}, params: {value: [1, 2]}}]
	takes 4 numbers, not 2

passes: [{SCALE, read: {source: color}, write: {result: color}, constants: {BIS: 1}}]
	did you mean "BIAS"?

{images: {a: {format: rgba61f}}, passes: []}
	images.a.format
	did you mean "rgba16f"?

{images: {color: {}}, passes: []}
	exists already

{images: {a: {size: [4, 8], cube: true}}, passes: []}
	a cube must be square

{images: {a: {size: 99999}}, passes: []}
	32768

{images: {a: {file: [pair.png, dot.png]}}, passes: []}
	all must be alike

{images: {a: {file: pair.png, size: [2, 2, 2]}}, passes: []}
	do not fill it

{images: {a: {file: pair.png}}, passes: [{clear: a}]}
	cannot be written

{buffers: {a: 6}, passes: []}
	multiple of 4

{buffers: {counts: 16}, passes: [{shader: tally.comp, write: {tally: count}}]}
	did you mean "counts"?

{buffers: {a: 16}, passes: [{shader: tally.comp, write: {tally: a}}]}
	say how many threads

passes: [{shader: count.frag, repeat: down, write: {result: color}}]
	only one mip

passes: [{shader: ramp.frag, draw: opaque, write: {result: color}}]
	"uv" at location 0
	fogbow/surface.glsl

passes: [{vertex: shift.vert, draw: {vertices: 3}, depth: true}]
	is for the scene's surfaces

passes: [{draw: opaque, write: {outColor: color}, cached: true}]
	runs in every frame

passes: [{use: lit}, {SCALE, read: {source: normals}, write: {result: color}}]
	passes.scale.read.source
	did you mean "normal"?

{images: {a: {}}, passes: [{SCALE, read: {source: a}, write: {result: color}}]}
	"a" is read before any pass has written it

{buffers: {a: 16}, passes: [{shader: tally.frag, read: {Tally: a}, write: {result: color}}]}
	"a" is read before any pass has written it

passes: [{use: lit}, {SCALE, read: {source: {image: color, mip: 1}}, write: {result: color}}]
	has no mip 1

passes: [{use: lit}, {SCALE, read: {source: id}, write: {result: color}}]
	passes.scale
	usampler

passes: [{shader: ramp.frag, write: {result: depth}}]
	goes under ` + "`depth`" + `

{images: {a: {layers: 2}}, passes: [{shader: ramp.frag, write: {result: a}}]}
	repeat: layers

{images: {a: {scale: 0.5}}, passes: [{shader: split.frag, write: {first: a, second: color}}]}
	all must be alike

{images: {a: {format: r16f}}, passes: [{shader: double.comp, write: {picture: a}}]}
	declared rgba32f, but "a" is r16f

{buffers: {a: 8}, passes: [{shader: tally.comp, dispatch: 1, write: {tally: a}}]}
	takes 16 bytes, and "a" has only 8

{buffers: {a: 16}, passes: [{clear: a}, {shader: tally.comp, dispatch: {indirect: a, offset: 8}, write: {tally: a}}]}
	end at byte 20`
	dev, s := graphtest.Open(t), sceneOf(t, wall)
	files, place := withGraph(t, ""), regexp.MustCompile(`g\.yaml:1:\d+: `)
	files["broken.frag"] = &fstest.MapFile{Data: []byte("#include \"parts/broken.glsl\"\nvoid main() {}\n")}
	files["parts/broken.glsl"] = &fstest.MapFile{Data: []byte("float a;\nfloat b = nonsense;\n")}
	files["broken.spv"] = &fstest.MapFile{Data: []byte("\x03\x02\x23\x07 and no more")}
	for c := range strings.SplitSeq(strings.TrimSpace(cases), "\n\n") {
		lines := strings.Split(strings.ReplaceAll(c, "SCALE", scale), "\n\t")
		files["g.yaml"].Data = []byte(lines[0])
		recipe, err := graphfile.Load("g.yaml", passes.Standard(), &load.Options{FS: files})
		if err == nil {
			_, err = renderer(t, dev, recipe, engine.Settings{}).Report(s, 0)
		}
		if err == nil || !place.MatchString(err.Error()) {
			t.Errorf("%s\ngot %v, want an error with its place", lines[0], err)
			continue
		}
		for _, want := range lines[1:] {
			if !strings.Contains(err.Error(), want) {
				t.Errorf("%s\ngot  %v\nwant %s", lines[0], err, want)
			}
		}
	}
}

// FuzzLoad also declares the graph of each file that loads, but stops before anything is allocated for it.
func FuzzLoad(f *testing.F) {
	for _, path := range must(filepath.Glob(frozen + "/*.yaml"))(f) {
		f.Add(must(os.ReadFile(path))(f), "passes.0.name=x")
	}
	f.Add([]byte(passes.StandardYAML()), "passes.fog.enabled=false")
	f.Add([]byte("params: {g: 2}\npasses: [{include: twice.yaml, as: t, params: {by: $g}, images: {}}]"), "passes.t/a.params.gain=3")
	f.Add([]byte("images: {c: {size: 4, cube: true}}\npasses: [{view: {position: [0, 0, 1]}, to: c, except: a, passes: [{draw: casters, stencil: {}}]}]"), "params.x=1")
	files, s := withParts(f, ""), sceneOf(f, wall)
	r := renderer(f, graphtest.Open(f), passes.Standard(), engine.Settings{})
	stop := engine.Step{Name: "stop", Build: func(*engine.Builder) error { return os.ErrClosed }}
	f.Fuzz(func(t *testing.T, text []byte, set string) {
		files["g.yaml"].Data = text
		recipe, err := graphfile.Load("g.yaml", passes.Standard(), &load.Options{FS: files, Set: []string{set}})
		if err != nil {
			if !strings.Contains(err.Error(), "g.yaml") && !strings.Contains(err.Error(), "--set") {
				t.Fatalf("the error has no place: %v", err)
			}
			return
		}
		recipe.Steps = append(recipe.Steps, stop)
		must(0, r.SetRecipe(recipe))(t)
		if _, err := r.Report(s, 0); err == nil {
			t.Fatal("the last step's error was lost")
		}
	})
}
