package main

import (
	"bytes"
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/bench"
	"github.com/fogbow-engine/fogbow/engine/picture"
)

func TestBenchWritesEveryFormatAndCompareGatesIt(t *testing.T) {
	dir := t.TempDir() + "/"
	job := []string{"bench", spin, "--frames", "6", "--warmup", "2", "--runs", "2"}
	formats := map[string]string{"json": `"frame_ms"`, "csv": "frame_ms", "gobench": "ns/op", "trace": "traceEvents", "html": "<svg"}
	args := append(job, "--statistics")
	for format := range formats {
		args = append(args, "--"+format, dir+"old."+format)
	}
	if table := succeed(t, args...); !strings.Contains(table, "p95") {
		t.Errorf("the table is %s", table)
	}
	for format, mark := range formats {
		if !bytes.Contains(contents(t, dir, "old."+format), []byte(mark)) {
			t.Errorf("the %s lacks %s", format, mark)
		}
	}
	result, err := bench.Load(dir + "old.json")
	check(t, err)
	if result.Frames != 6 || result.Warmup != 2 || len(result.Runs) != 2 || result.Size != [2]int{48, 32} || !result.Validation {
		t.Errorf("got %+v", result)
	}

	more := put(t, t.TempDir()+"/new.json", succeed(t, append(job, "--set", "objects.1.mesh=sphere", "--json", "-")...))
	small := put(t, t.TempDir()+"/small.json", succeed(t, append(job, "--size", "8x8", "--json", "-")...))
	succeed(t, "compare", dir, dir+"old.json", "--fail-above", "5%", "--gate", "draws,triangles,picture")
	if c := parseJSON[bench.Comparison](t, succeed(t, "compare", dir, more, "--json")); !c.PictureChanged {
		t.Error("the changed picture is not reported")
	}
	if o := try(t, "compare", dir, more, "--gate", "triangles"); o.status != exitFailed || o.stdout == "" {
		t.Errorf("more triangles give %+v", o)
	}
	try(t, "compare", dir, small).refused(t, exitFailed, "--force")
	succeed(t, "compare", dir, small, "--force")
}

func TestCompareFailsAboveAShare(t *testing.T) {
	result := parseJSON[bench.Result](t, succeed(t, "bench", flat, "--frames", "5", "--runs", "3", "--json", "-"))
	lasting := func(ms float64) string {
		for run, series := range result.Runs {
			for i := range series.FrameMS {
				series.FrameMS[i] = ms * (1 + float64(run)/1000)
			}
		}
		var text strings.Builder
		check(t, result.WriteJSON(&text))
		return put(t, t.TempDir()+"/a.json", text.String())
	}
	before, after := lasting(10), lasting(11)
	for limit, want := range map[string]int{"8%": exitFailed, "12%": exitDone} {
		if o := try(t, "compare", before, after, "--fail-above", limit); o.status != want {
			t.Errorf("10%% slower with a limit of %s gives %+v", limit, o)
		}
	}
}

func TestBenchSweepsEveryCombination(t *testing.T) {
	reference := t.TempDir() + "/a.png"
	succeed(t, "render", flat, "-o", reference)
	sweep := parseJSON[bench.Sweep](t, succeed(t, "bench", flat, "--frames", "3", "--warmup", "1", "--runs", "2", "--json", "-",
		"--sweep", "graph=standard,"+clock, "--sweep", "size=16x8,4x4", "--reference", reference))
	var names []string
	for i, p := range sweep.Points {
		names = append(names, p.Name)
		if len(p.Result.Runs) != 2 || p.Result.Size != [][2]int{{16, 8}, {4, 4}}[i/2] {
			t.Errorf("%s has %d runs of %v", p.Name, len(p.Result.Runs), p.Result.Size)
		}
	}
	want := []string{"graph=standard size=16x8", "graph=" + clock + " size=16x8", "graph=standard size=4x4", "graph=" + clock + " size=4x4"}
	if !slices.Equal(names, want) {
		t.Fatalf("got %q", names)
	}
	if same, other := sweep.Points[0].Error, sweep.Points[1].Error; same.RMSE != 0 || other.RMSE < 0.1 {
		t.Errorf("the errors are %v and %v", same, other)
	}
}

func TestDiffMeasuresAndGates(t *testing.T) {
	dir := t.TempDir() + "/"
	for name, grey := range map[string]uint8{"a.png": 102, "b.png": 153} {
		img := image.NewGray(image.Rect(0, 0, 16, 16))
		img.Pix = bytes.Repeat([]byte{grey}, len(img.Pix))
		check(t, picture.Save(dir+name, img))
	}
	got := parseJSON[struct{ RMSE, PSNR float64 }](t, succeed(t, "diff", dir+"a.png", dir+"b.png", "--json", "-o", dir+"heat.png"))
	if math.Abs(got.RMSE-0.2) > 1e-6 || math.Abs(got.PSNR+20*math.Log10(0.2)) > 1e-4 || len(contents(t, dir, "heat.png")) == 0 {
		t.Errorf("got %+v", got)
	}
	if o := try(t, "diff", dir+"a.png", dir+"b.png", "--max-rmse", "0.1"); o.status != exitFailed {
		t.Errorf("got %+v", o)
	}
	if text := succeed(t, "diff", dir+"a.png", dir+"a.png", "--max-rmse", "0", "--json"); !strings.Contains(text, `"psnr": null`) {
		t.Errorf("got %s", text)
	}
}

func TestGraphPrintsEachFormat(t *testing.T) {
	for format, mark := range map[string]string{"text": "lit", "json": `"barriers"`, "dot": "digraph"} {
		if text := succeed(t, "graph", spin, "--format", format); !strings.Contains(text, mark) {
			t.Errorf("the %s lacks %s", format, mark)
		}
	}
	dir := t.TempDir()
	succeed(t, "graph", spin, "-o", dir+"/a.svg")
	if !bytes.Contains(contents(t, dir, "a.svg"), []byte("<svg")) {
		t.Error("the ending did not choose the format")
	}
	printed := put(t, dir+"/a.yaml", succeed(t, "graph", spin, "--format", "yaml"))
	if succeed(t, "render", spin, "-o", "-", "--graph", printed) != succeed(t, "render", spin, "-o", "-") {
		t.Error("the printed graph draws another picture than the standard one")
	}
	if succeed(t, "graph", spin, "--format", "yaml", "--graph", clock) != string(contents(t, clock)) {
		t.Error("a graph file is not printed as it is")
	}
}

func TestInfoCountsAndMeasures(t *testing.T) {
	got := parseJSON[struct {
		Triangles int           `json:"triangles"`
		Bounds    [2][3]float64 `json:"bounds"`
	}](t, succeed(t, "info", spin, "--json"))
	if got.Triangles != 2+12 || got.Bounds != [2][3]float64{{-3, -1, -3}, {3, 0.5, 3}} {
		t.Errorf("got %+v", got)
	}
}

func TestDevicesMarksOneAsChosen(t *testing.T) {
	if text := succeed(t, "devices", "--json"); strings.Count(text, `"chosen": true`) != 1 {
		t.Errorf("got %s", text)
	}
}

func TestInitWritesFilesThatRenderAndReplacesNone(t *testing.T) {
	dir := t.TempDir() + "/new"
	succeed(t, "init", dir)
	o := try(t, "render", dir+"/scene.yaml", "--graph", dir+"/graph.yaml", "--size", "32x18", "-o", "-")
	if o.status != exitDone || o.stderr != "" || len(o.stdout) != 32*18*4 {
		t.Errorf("exit %d: %s", o.status, o.stderr)
	}
	put(t, dir+"/scene.yaml", "mine")
	try(t, "init", dir).refused(t, exitFailed, "there already")
	if string(contents(t, dir, "scene.yaml")) != "mine" {
		t.Error("the scene was replaced")
	}
}
