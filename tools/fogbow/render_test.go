package main

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// flatColor is the background of flat.yaml by the sRGB formula.
var flatColor = color.NRGBA{137, 188, 255, 255}

func near(a, b color.Color, codes int) bool {
	p, q := color.NRGBAModel.Convert(a).(color.NRGBA), color.NRGBAModel.Convert(b).(color.NRGBA)
	apart := func(x, y uint8) int { return int(max(x, y) - min(x, y)) }
	return max(apart(p.R, q.R), apart(p.G, q.G), apart(p.B, q.B), apart(p.A, q.A)) <= codes
}

func TestFormatsFollowTheEnding(t *testing.T) {
	dir := t.TempDir()
	for name, magic := range map[string]string{"a.png": "\x89PNG", "a.JPG": "\xff\xd8", "a.gif": "GIF8", "a.hdr": "#?", "a.exr": "v/1\x01"} {
		path := filepath.Join(dir, name)
		succeed(t, "render", "--size", "12x6", flat, "-o", path)
		if !bytes.HasPrefix(contents(t, path), []byte(magic)) {
			t.Errorf("%s does not start with %q", name, magic)
		}
		img, err := picture.Load(path)
		check(t, err)
		if img.Bounds().Size() != image.Pt(12, 6) || !near(img.At(3, 3), flatColor, 3) {
			t.Errorf("%s is %v, with %v", name, img.Bounds(), img.At(3, 3))
		}
	}
}

func TestProbesAndLinearFilesHoldLightAbove1(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.hdr")
	got := succeed(t, "render", flat, "--set", "output.exposure=4", "--probe", "0,0", "--probe", "15,7", "-o", path)
	if got != "1 2 4 1\n1 2 4 1\n" || math.Abs(float64(linearAt(t, path)[2])-4) > 0.04 {
		t.Errorf("the probes are %q, and the file has %v", got, linearAt(t, path))
	}
	try(t, "render", flat, "--probe", "16,0").refused(t, exitFailed, "outside the picture of 16x8")
}

func TestWarmupLeadsUpToThePicture(t *testing.T) {
	for flags, want := range map[string]string{
		"":           "3 2 2.5 1\n", // the graph's own two frames
		"--warmup 0": "3 0 0 1\n",
		"--warmup 5 --set passes.clock.params.offset=10": "3 5 12.5 1\n",
	} {
		args := append(strings.Fields(flags), "render", flat, "--graph", clock, "--time", "3", "--fps", "4", "--probe", "1,1")
		if got := succeed(t, args...); got != want {
			t.Errorf("with %q: got %q, want %q", flags, got, want)
		}
	}
}

func TestAShardRunsUpToEachOfItsFrames(t *testing.T) {
	dir := t.TempDir()
	succeed(t, "render", flat, "--graph", clock, "--frames", "3:20", "--fps", "2", "--shard", "4/7", "-o", dir+"/%02d.hdr")
	if got := listing(t, dir); got != "04.hdr 11.hdr 18.hdr" {
		t.Fatalf("got %s", got)
	}
	for _, i := range []float32{4, 11, 18} {
		got := linearAt(t, fmt.Sprintf("%s/%02.0f.hdr", dir, i))
		for c, want := range []float32{i / 2, i, (i - 2) / 2} {
			if math.Abs(float64(got[c]-want)) > float64(i)/128 { // RGBE has 8 bits
				t.Errorf("frame %v has %v", i, got)
			}
		}
	}
}

func TestShardsAtOnceOnOneCacheGiveTheSameBytes(t *testing.T) {
	whole, parts := t.TempDir(), t.TempDir()
	job := []string{"render", spin, "--graph", "starter/graph.yaml", "--frames", "1:11", "--fps", "30000/1001"}
	setup := "export FOGBOW_CACHE=" + t.TempDir()
	var shards []*exec.Cmd
	for i := range 3 {
		cmd := process(t, setup, append(job, "--shard", fmt.Sprintf("%d/3", i), "-o", parts+"/%d.png")...)
		check(t, cmd.Start())
		shards = append(shards, cmd)
	}
	succeed(t, append(job, "-o", whole+"/%d.png")...)
	for _, cmd := range shards {
		if o := finish(t, cmd); o != (outcome{}) {
			t.Fatalf("a shard ended with %+v", o)
		}
	}
	distinct := map[string]bool{}
	for name := range strings.FieldsSeq(listing(t, whole)) {
		distinct[string(contents(t, whole, name))] = true
		if !bytes.Equal(contents(t, whole, name), contents(t, parts, name)) {
			t.Errorf("%s differs", name)
		}
	}
	if len(distinct) != 10 || listing(t, whole) != listing(t, parts) {
		t.Errorf("%d different frames in %s, and the shards made %s", len(distinct), listing(t, whole), listing(t, parts))
	}
}

func TestResumeRendersOnlyWhatIsMissing(t *testing.T) {
	dir := t.TempDir()
	put(t, dir+"/flat-0001.png", "done")
	put(t, dir+"/flat-0002.png", "")
	succeed(t, "render", flat, "--frames", "4", "--resume", "-o", dir)
	first := contents(t, dir, "flat-0000.png")
	if string(contents(t, dir, "flat-0001.png")) != "done" ||
		!bytes.Equal(contents(t, dir, "flat-0002.png"), first) || !bytes.Equal(contents(t, dir, "flat-0003.png"), first) {
		t.Error("frame 1 should be kept, and the others rendered")
	}
}

func TestStreamsKeepTheOrderOfFrames(t *testing.T) {
	job := []string{"render", flat, "--graph", clock, "--set", "output.encoding=none", "--frames", "0:6", "--fps", "5", "-o"}
	raw := succeed(t, append(job, "-")...)
	path := filepath.Join(t.TempDir(), "a.gif")
	succeed(t, append(job, path)...)
	animation, err := gif.DecodeAll(bytes.NewReader(contents(t, path)))
	check(t, err)
	const frameBytes = 16 * 8 * 4
	if len(raw) != 6*frameBytes || len(animation.Image) != 6 || animation.Delay[0] != 20 {
		t.Fatalf("got %d bytes, and %d frames of %v", len(raw), len(animation.Image), animation.Delay)
	}
	for i, img := range animation.Image {
		red, _, _, _ := img.At(0, 0).RGBA()
		if want := 51 * i; int(raw[i*frameBytes]) != want || math.Abs(float64(red>>8)-float64(want)) > 4 {
			t.Errorf("frame %d has the reds %d and %d, want %d", i, raw[i*frameBytes], red>>8, want)
		}
	}
}

func TestOneBadInputDoesNotStopTheRest(t *testing.T) {
	in, out := t.TempDir(), filepath.Join(t.TempDir(), "thumbs")
	o := try(t, "render", flat, put(t, in+"/torn.glb", "glTF"), put(t, in+"/huge.yaml", "output: {size: [65000, 65000]}"),
		put(t, in+"/100%d.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"), "--set", "output.samples=1", "-o", out)
	lines := strings.Split(strings.TrimSpace(o.stderr), "\n")
	if o.status != exitFailed || len(lines) != 3 || !strings.Contains(lines[0], "torn.glb") ||
		!strings.Contains(lines[1], "huge.yaml") || !strings.Contains(lines[2], "2 of 4") {
		t.Errorf("got %+v", o)
	}
	if got := listing(t, out); got != "100%d.png flat.png" {
		t.Errorf("got %s", got)
	}
}

func TestASheetHasAColumnAndARowForEachValue(t *testing.T) {
	path := filepath.Join(t.TempDir(), "sheet.png")
	succeed(t, "render", flat, "--sweep", "background=[1, 0, 0],[0, 0, 1]", "--sweep", "output.exposure=1,0.25", "-o", path)
	sheet, err := picture.Load(path)
	check(t, err)
	corner := func(c color.NRGBA) image.Point {
		for y := range sheet.Bounds().Dy() {
			for x := range sheet.Bounds().Dx() {
				if near(sheet.At(x, y), c, 1) {
					return image.Pt(x, y)
				}
			}
		}
		t.Fatalf("no cell is %v", c)
		return image.Point{}
	}
	red, blue, dimRed := corner(color.NRGBA{255, 0, 0, 255}), corner(color.NRGBA{0, 0, 255, 255}), corner(color.NRGBA{137, 0, 0, 255})
	if blue.X <= red.X || dimRed.Y <= red.Y || corner(color.NRGBA{0, 0, 137, 255}) != image.Pt(blue.X, dimRed.Y) {
		t.Errorf("the cells are at %v, %v and %v", red, blue, dimRed)
	}
}

func TestBisectingSwitchesKeepThePicture(t *testing.T) {
	job := []string{"render", spin, "--graph", "starter/graph.yaml", "--time", "0.3", "-o", "-"}
	switches := "--no-culling --no-merging --no-aliasing --no-caching --no-frustum-culling --total-barriers --poison --shuffle 7"
	plain := succeed(t, job...)
	if succeed(t, append(job, strings.Fields(switches)...)...) != plain {
		t.Error("the switches change the picture")
	}
	if succeed(t, append(job, "--show", "depth")...) == plain {
		t.Error("--show changes nothing")
	}
}

func TestDetailIsFullOnlyForASinglePicture(t *testing.T) {
	for detail, want := range map[string][2]bool{"auto": {true, false}, "full": {true, true}, "simplified": {false, false}} {
		f := inputFlags{detail: detail}
		if got := [2]bool{f.settings(true).FullDetail, f.settings(false).FullDetail}; got != want {
			t.Errorf("%s: got %v", detail, got)
		}
	}
}

func TestRootConfinesEveryRead(t *testing.T) {
	dir := t.TempDir()
	root, triangle := dir+"/job", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"
	outside := put(t, dir+"/outside.obj", triangle)
	put(t, root+"/models/inside.obj", triangle)
	check(t, os.Symlink(outside, root+"/link.obj"))
	for mesh, allowed := range map[string]bool{"../models/inside.obj": true, "../../outside.obj": false, outside: false, "../link.obj": false} {
		path := put(t, root+"/scenes/a.yaml", "objects: [{mesh: "+mesh+"}]")
		succeed(t, "info", path)
		for _, name := range []string{path, "scenes/a.yaml"} {
			if o := try(t, "info", name, "--root", root); (o.status == exitDone) != allowed {
				t.Errorf("%s in %s: got %+v", mesh, name, o)
			}
		}
	}
	try(t, "info", outside, "--root", root).refused(t, exitFailed, "outside the root")
	put(t, dir+"/clock.frag", string(contents(t, "testdata/clock.frag")))
	graph := put(t, root+"/graph.yaml", strings.Replace(string(contents(t, clock)), "clock.frag", "../clock.frag", 1))
	succeed(t, "info", flat, "--graph", graph)
	try(t, "info", "models/inside.obj", "--graph", graph, "--root", root).refused(t, exitFailed, "outside the root")
}

func TestThePipelineCacheIsSavedWithoutTeardown(t *testing.T) {
	cache := t.TempDir()
	cmd := process(t, "export FOGBOW_TUNING=gpu FOGBOW_CACHE="+cache, "render", spin, "--validate=false", "-o", t.TempDir()+"/a.png")
	check(t, cmd.Start())
	if o := finish(t, cmd); o != (outcome{}) || !strings.Contains(listing(t, cache), "pipelines-") {
		t.Errorf("it ended with %+v, and the cache holds %q", o, listing(t, cache))
	}
}

func TestASinglePictureSimplifiesAMeshThatIsRepeatedOften(t *testing.T) {
	for _, c := range []struct {
		detail string
		copies int
		full   bool
	}{{"auto", 100, true}, {"auto", 20000, false}, {"full", 20000, true}} {
		s, o := scene.New(), scene.NewObject(scene.Sphere(64), nil)
		o.SetInstances(make([]scene.Instance, c.copies))
		s.Add(o)
		var warned bool
		if got := stillSettings(&inputFlags{detail: c.detail}, s, func(string) { warned = true }); got.FullDetail != c.full || warned == c.full {
			t.Errorf("%+v: full detail is %v, and a warning %v", c, got.FullDetail, warned)
		}
	}
}
