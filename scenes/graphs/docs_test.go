package graphs_test

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/passes"
)

func text(t *testing.T, path string) string { return string(must(os.ReadFile(path))(t)) }

// snippets returns the code blocks of a page of the manual that are in one language.
func snippets(t *testing.T, page, language string) (blocks []string) {
	for _, match := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(text(t, "../../docs/"+page), -1) {
		blocks = append(blocks, match[1])
	}
	return blocks
}

func TestTheIncludesDoAsDocumented(t *testing.T) {
	img, probes := open(t, "testdata/probe").render(), text(t, "testdata/probe/probe.comp")
	for i, probe := range regexp.MustCompile(`    expect\(.*`).FindAllString(probes, -1) {
		got, want := img.FloatAt(i, 0), img.FloatAt(i, 1)
		for c := range got {
			if want[3] != 1 || !(math.Abs(float64(got[c]-want[c])) < 1e-3) {
				t.Errorf("%s\ngot %v, want %v", probe, got, want)
				break
			}
		}
	}
	probes += text(t, "testdata/probe/probe.vert") + text(t, "testdata/probe/probe.frag") + text(t, "own-material/marble.frag") + text(t, "hooks_test.go") + text(t, "materials_test.go")
	for _, match := range regexp.MustCompile("`(?:\\w+ (\\w+\\()|(frame\\.\\w+)`)").FindAllStringSubmatch(text(t, "../../docs/shaders.md"), -1) {
		if name := match[1] + match[2]; !strings.Contains(probes, name) {
			t.Errorf("no tested shader uses %s", name)
		}
	}
}

func TestTheStripedMaterial(t *testing.T) {
	e := example{t: t, recipe: passes.Standard(), scene: must(load.Scene("s.yaml", &load.Options{FS: fstest.MapFS{
		"stripes.frag": {Data: []byte(snippets(t, "shaders.md", "glsl")[0])},
		"s.yaml": {Data: []byte(`{output: {size: [16, 16]}, camera: {position: [0, 1, 0], projection: orthographic, height: 1},
			lighting: {ambient: 1}, objects: [{mesh: plane, material: {color: 0.8, shader: stripes.frag}}]}`)},
	}}))(t)}
	img := e.render()
	between(t, "a dark stripe", luminance(img.FloatAt(4, 8)), 0.399, 0.401)
	between(t, "a light stripe", luminance(img.FloatAt(5, 8)), 0.799, 0.801)
}

func TestTheManualsGraphsRun(t *testing.T) {
	for i, folder := range []string{"outlines", "bloom"} {
		files := fstest.MapFS{"g.yaml": {Data: []byte(snippets(t, "graph-files.md", "yaml")[i])}}
		for _, path := range must(filepath.Glob([]string{"testdata/outlines/*", "../../passes/effects/bloom/*"}[i]))(t) {
			files[filepath.Base(path)] = &fstest.MapFile{Data: []byte(text(t, path))}
		}
		e := open(t, folder)
		e.recipe = must(graphfile.Load("g.yaml", passes.Standard(), &load.Options{FS: files}))(t)
		between(t, folder+": the mean light", mean(e.render()), 0.01, 1)
	}
}

// The tutorial's graph file must draw lines, and its two Go programs, in a module of their own, the same picture.
func TestFirstPass(t *testing.T) {
	dir, root := t.TempDir(), must(filepath.Abs("../.."))(t)
	write := func(name, content string) { must(0, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644))(t) }
	yaml, code := snippets(t, "first-pass.md", "yaml"), snippets(t, "first-pass.md", "go")
	write("scene.yaml", strings.Replace(yaml[0], "640, 360", "128, 72", 1))
	write("contours.frag", snippets(t, "first-pass.md", "glsl")[0])
	write("graph.yaml", strings.Replace(passes.StandardYAML(), "  - use: output", yaml[1]+"  - use: output", 1))

	e := example{t: t, scene: must(load.Scene(dir+"/scene.yaml", nil))(t), recipe: must(graphfile.Load(dir+"/graph.yaml", passes.Standard(), nil))(t)}
	between(t, "the share of pixels on lines", share(e.render(), e.standard().render(), func(a, b float64) bool { return a < 0.5*b }), 0.01, 0.1)
	r := must(engine.NewRenderer(e.recipe, &engine.Options{Device: device}))(t)
	want := must(r.Render(e.scene, 0))(t)
	must(0, r.Close())(t)

	const module = "github.com/fogbow-engine/fogbow"
	write("go.mod", strings.Replace(text(t, root+"/go.mod"), module, "contours", 1)+"\nrequire "+module+" v0.0.0\nreplace "+module+" => \""+filepath.ToSlash(root)+"\"\n")
	write("go.sum", text(t, root+"/go.sum"))
	inFull := strings.Replace(code[0], `engine.Filter("contours", shader, params)`, strings.TrimSpace(code[1]), 1)
	if inFull == code[0] || slices.ContainsFunc(code, func(c string) bool { return strings.Contains(c, "/vk") }) {
		t.Fatal("the tutorial's program must call engine.Filter, and import no vk")
	}
	for _, program := range []string{code[0], inFull} {
		write("main.go", program)
		write("contours.png", "")
		run := exec.CommandContext(t.Context(), "go", "run", ".")
		run.Dir, run.Env = dir, append(os.Environ(), "GOPROXY=off", "GOWORK=off", "GOFLAGS=")
		if output, err := run.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		got := must(picture.Load(dir + "/contours.png"))(t)
		between(t, "the difference from the graph file's picture", must(picture.Diff(got, want))(t).Max, 0, 1.001/255)
	}
}
