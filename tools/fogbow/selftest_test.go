package main

import (
	"bytes"
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/passes"
	"github.com/fogbow-engine/fogbow/spirv"
	"github.com/fogbow-engine/fogbow/tools/fogbow/internal/selftest"
)

func TestSelftestReports(t *testing.T) {
	var text bytes.Buffer
	job := selftestJob{
		globalFlags: &globalFlags{stdout: &text, device: graph.Options{Validate: true}},
		jsonPath:    filepath.Join(t.TempDir(), "report.json"), recipe: passes.Standard(), checks: selftest.Checks()[:2],
	}
	check(t, job.run(t.Context()))
	var r selftestResult
	check(t, json.Unmarshal(contents(t, job.jsonPath), &r))
	if !r.Passed || !r.Validation || len(r.Checks) != 2 || len(r.Timings) != 4 {
		t.Errorf("the report is %+v", r)
	}
	words := []string{r.Device, r.Driver, r.Tuning, "verdict     PASS"}
	for _, timing := range r.Timings {
		if words = append(words, timing.Name); timing.Frames < 3 || timing.FrameMS <= 0 {
			t.Errorf("a timing is %+v", timing)
		}
	}
	for _, word := range words {
		if word == "" || !strings.Contains(text.String(), word) {
			t.Errorf("the text lacks %q:\n%s", word, &text)
		}
	}
}

func TestSelftestRefusesAnUnwritableFileFirst(t *testing.T) {
	try(t, "selftest", "--json", filepath.Join(t.TempDir(), "absent", "report.json")).refused(t, exitFailed, "report.json")
}

func TestSelftestNeedsNoLayerAndNoCompiler(t *testing.T) {
	empty := t.TempDir()
	for _, variable := range []string{"VK_LAYER_PATH", "PATH", "FOGBOW_CACHE"} {
		t.Setenv(variable, empty)
	}
	var stdout, stderr bytes.Buffer
	status := run(t.Context(), &globalFlags{stdout: &stdout, stderr: &stderr}, []string{"selftest", "--no-timing", "--json", "-"})
	var r selftestResult
	check(t, json.Unmarshal(stdout.Bytes(), &r))
	if status != exitDone || !r.Passed || r.Validation || len(r.Checks) != len(selftest.Checks()) || len(r.Timings) != 0 {
		t.Errorf("exit %d, %s, with %+v", status, &stderr, r)
	}
	try(t, "selftest").refused(t, exitFailed, "validation layer")
}

// redrawn returns the standard recipe with a step that draws the opaque surfaces again, by a copy of the engine's
// lit shader. In a broken copy every dot product is of the first vector with itself.
func redrawn(t *testing.T, broken bool) *engine.Recipe {
	const headerWords, opDot = 5, 148
	code, err := spirv.Load("lit.frag")
	check(t, err)
	for words := graph.As[uint32](code)[headerWords:]; broken && len(words) > 0; words = words[words[0]>>16:] {
		if words[0]&0xffff == opDot {
			words[4] = words[3]
		}
	}
	shader, err := graph.NewShader("lit.frag", code)
	check(t, err)
	recipe := passes.Standard()
	check(t, recipe.Insert("skybox", engine.Step{Name: "again", Build: func(b *engine.Builder) error {
		p := b.Pass("again")
		b.SetImage("color", p.Attach(b.Target("color")))
		b.SetImage("depth", p.Depth(b.Target("depth")))
		b.DrawScene(p, engine.Opaque, engine.Style{Fragment: shader})
		return nil
	}}))
	return recipe
}

func TestSelftestFailsOnABrokenShader(t *testing.T) {
	checks := slices.DeleteFunc(selftest.Checks(), func(c selftest.Check) bool { return c.Name != "point light, Blinn" })
	for _, broken := range []bool{false, true} {
		var text bytes.Buffer
		job := selftestJob{
			globalFlags: &globalFlags{stdout: &text}, jsonPath: filepath.Join(t.TempDir(), "report.json"),
			noTiming: true, recipe: redrawn(t, broken), checks: checks,
		}
		err := job.run(t.Context())
		var r selftestResult
		check(t, json.Unmarshal(contents(t, job.jsonPath), &r))
		says := func(words string) bool { return strings.Contains(text.String(), words) }
		if (err != nil) != broken || r.Passed == broken || says("verdict     FAIL") != broken || says("pixels are wrong") != broken {
			t.Errorf("broken %v: the error is %v, after\n%s", broken, err, &text)
		}
	}
}

func TestManualNamesEveryTuningChoice(t *testing.T) {
	manual := string(contents(t, "../../docs/command-line.md"))
	_, names, found := strings.Cut(try(t, "selftest", "--tuning", "unknown").stderr, "before one of ")
	if !found {
		t.Fatal("a wrong tuning does not list the choices")
	}
	for name := range strings.SplitSeq(strings.TrimSpace(names), ", ") {
		if !strings.Contains(manual, "| `"+name+"` |") {
			t.Errorf("the manual lacks the choice %s", name)
		}
	}
}
