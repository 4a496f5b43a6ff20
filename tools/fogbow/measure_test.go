package main

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/bench"
	"github.com/fogbow-engine/fogbow/engine/picture"
)

const raw = "testdata/raw.yaml"

func TestBenchAgainstASettingAGraphAndAProgram(t *testing.T) {
	self, err := os.Executable()
	check(t, err)
	t.Setenv("FOGBOW_TEST_AS_COMMAND", "1")
	job := []string{"bench", spin, "--frames", "2", "--warmup", "1", "--runs", "2", "--json", "-", "--against"}
	if c := parseJSON[bench.Comparison](t, succeed(t, append(job, "size=48x32", "--against", clock)...)); c.Rounds != 2 || !c.PictureChanged {
		t.Errorf("got %+v", c)
	}
	o := try(t, append(job, self, "--against", "objects.1.mesh=cube", "--set", "objects.1.mesh=sphere", "--label", "mine", "--gate", "triangles")...)
	if c := parseJSON[bench.Comparison](t, o.stdout); o.status != exitFailed || !strings.Contains(o.stderr, "triangles grew") || c.NewLabel != "mine" {
		t.Errorf("got %+v", o)
	}
	try(t, append(job, "./no-such-program")...).refused(t, exitFailed, "not a program")
	try(t, "bench", spin, "--fail-above", "5%").refused(t, exitUsage, "needs --against")
	try(t, append(job, clock, "--fail-above", "q99=5%")...).refused(t, exitUsage, "no statistic")
}

func TestTrendOrdersByNumbersInNames(t *testing.T) {
	result, dir := parseJSON[bench.Result](t, succeed(t, "bench", flat, "--frames", "2", "--json", "-")), t.TempDir()
	for i := 7; i <= 12; i++ {
		result.Runs[0].FrameMS = []float64{float64(10 + i/10*5), 20}
		var text strings.Builder
		check(t, result.WriteJSON(&text))
		put(t, fmt.Sprintf("%s/v%d.json", dir, i), text.String())
	}
	text := strings.Join(strings.Fields(succeed(t, "trend", dir, "--html", dir+"/a.html")), " ")
	if !strings.Contains(text, "v10 frame 11.000 15.500 +40.9%") || !bytes.Contains(contents(t, dir, "a.html"), []byte("<svg")) {
		t.Errorf("got %s", text)
	}
}

func TestBenchMeasuresALinearReferenceAndCounts(t *testing.T) {
	dir := t.TempDir() + "/"
	scene := []string{flat, "--graph", raw, "--set", "background=[4,2,1]"}
	succeed(t, append([]string{"render", "-o", dir + "a.exr"}, scene...)...)
	job := append([]string{"bench", "--frames", "2", "--warmup", "1", "--reference", dir + "a.exr", "--counter", "hits[1]", "--csv", dir + "a.csv", "--json", "-"}, scene...)
	r := parseJSON[bench.Result](t, succeed(t, job...))
	if r.Error.RMSE != 0 || !r.Error.Linear || r.Counters[0].Mean != 42 || !bytes.HasSuffix(contents(t, dir, "a.csv"), []byte(",42,0,1,inf,0,0,0\n")) {
		t.Errorf("got %+v, %+v and %s", r.Error, r.Counters, contents(t, dir, "a.csv"))
	}
	s := parseJSON[bench.Sweep](t, succeed(t, append(job, "--runs", "1", "--sweep", "background=[4,2,1],[1,2,1]", "--svg", dir+"a.svg")...))
	if e := s.Points[1].Error; math.Abs(e.RMSE-math.Sqrt(3)) > 1e-6 || e.FLIP <= 0 || !bytes.Contains(contents(t, dir, "a.svg"), []byte("Error against")) {
		t.Errorf("got %+v", e)
	}
	try(t, append(job, "--counter", "hits[2]")...).refused(t, exitFailed, "no value 2")
}

func TestProbesAndDumpsAreRaw(t *testing.T) {
	if got := succeed(t, "render", flat, "--graph", raw, "--show", "mine", "--probe", "1,1"); got != "1e+06 -2 0.125 7\n" {
		t.Errorf("got %q", got)
	}
	dir := t.TempDir() + "/"
	succeed(t, "render", flat, "--graph", raw, "--dump", "hits="+dir+"a.npy", "--dump", "color:mip=0="+dir+"a.exr", "-o", dir+"a.png")
	img, err := picture.Load(dir + "a.exr")
	check(t, err)
	if got := img.(*picture.Float).FloatAt(2, 2); got != [4]float32{0.25, 0.5, 1, 1} || !bytes.HasSuffix(contents(t, dir, "a.npy"), []byte("\n*\x00\x00\x00*\x00\x00\x00")) {
		t.Errorf("got %v and %q", got, contents(t, dir, "a.npy"))
	}
	try(t, "render", flat, "--graph", "absent.yaml", "--graph", raw, "--probe", "0,0").refused(t, exitUsage, "`include:`")
	try(t, "render", flat, "--graph", raw, "--dump", "hits="+dir+"b.exr").refused(t, exitFailed, "as .npy")
	try(t, "render", flat, "--dump", "depth=a.png").refused(t, exitUsage, ".npy")
}

// The box's left edge lies 19/64 of a pixel from the right side of pixel 1, which 16 places could not resolve.
func TestAccumulateGivesThePixelsCoverage(t *testing.T) {
	dir := t.TempDir() + "/"
	scene := put(t, dir+"a.yaml", `
output: {size: [4, 4], samples: 1, tonemap: none}
background: [0, 0, 0]
camera: {position: [0, 0, 20], target: [0, 0, 0], projection: orthographic, height: 4}
objects: [{mesh: cube, scale: 10, position: [4.703125, 0, 0], material: {model: unlit, color: [1, 1, 1]}}]`)
	if got := succeed(t, "render", scene, "--accumulate", "64", "--probe", "1,1"); got != "0.296875 0.296875 0.296875 1\n" {
		t.Errorf("got %q", got)
	}
	frames := succeed(t, "render", scene, "--accumulate", "64", "--frames", "2", "-o", "-")
	if want := byte(255*picture.EncodeSRGB(19.0/64) + 0.5); len(frames) != 128 || frames[64+4] != want {
		t.Errorf("got %v, want %d", []byte(frames), want)
	}
}

func TestBenchReplaysAWholeCameraPath(t *testing.T) {
	camera := put(t, filepath.Join(t.TempDir(), "c.yaml"), "camera: {path: [{time: 3, position: [0, 0, 5]}, {time: 3.5, position: [5, 0, 0]}]}")
	if got := succeed(t, "bench", flat, "--camera", camera, "--slowest", "2", "--by", "object"); !strings.Contains(got, "1 run of 31 frames") || !strings.Contains(got, "cause") {
		t.Errorf("got %s", got)
	}
}
