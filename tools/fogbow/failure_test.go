package main

import (
	"bytes"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/fogbow-engine/fogbow/engine/picture"
)

func TestMistakesGetOneMessageAndNoFile(t *testing.T) {
	in, out := t.TempDir(), t.TempDir()
	typo := put(t, in+"/typo.yaml", "fog:\n  mode: exp\n  densty: 1\n")
	for line, words := range map[string]string{
		"absent.yaml":                    "absent.yaml: no such file",
		typo:                             `typo.yaml:3:3: fog: unknown key "densty"; did you mean "density"?`,
		flat + " --set output.sampels=4": `"samples"`,
		flat + " --graph absent.yaml":    "absent.yaml: no such file",
		flat + " --root absent":          "--root absent",
		flat + " --device nonesuch":      `no Vulkan device matches "nonesuch"`,
		flat + " --show nonesuch":        `no image "nonesuch"`,
		flat + " --size 100000x100000":   "the largest of that shape that fits",
	} {
		try(t, append(strings.Fields("render "+line), "-o", out+"/a.png")...).refused(t, exitFailed, words)
	}
	if got := listing(t, out); got != "" {
		t.Errorf("left %s", got)
	}
}

func TestABadOutputPathIsRefusedBeforeAnyWork(t *testing.T) {
	file := put(t, t.TempDir()+"/file", "")
	try(t, "render", "absent.yaml", "-o", "nowhere/a.png").refused(t, exitFailed, "no folder nowhere")
	try(t, "render", "absent.yaml", "--frames", "9", "-o", file+"/%d.png").refused(t, exitFailed, "not a directory")
	try(t, "bench", "absent.yaml", "--html", filepath.Dir(file)).refused(t, exitFailed, "is a directory")
}

func TestAPictureDoesNotReplaceItsOwnTexture(t *testing.T) {
	dir := t.TempDir()
	texture := dir + "/crate.png"
	check(t, picture.Save(texture, picture.NewFloat(image.Rect(0, 0, 2, 2))))
	before := contents(t, texture)
	path := put(t, dir+"/crate.yaml", "objects: [{mesh: cube, material: {texture: crate.png}}]")
	try(t, "render", path, "-o", dir).refused(t, exitFailed, "needs another name")
	if !bytes.Equal(contents(t, texture), before) {
		t.Error("the texture has changed")
	}
}

func TestAMachineWithoutFitVulkanIsToldWhy(t *testing.T) {
	missing, old := t.TempDir(), t.TempDir()
	put(t, missing+"/libvulkan.so.1", "") // these are found first, and do not load
	put(t, missing+"/libvulkan.so", "")
	if out, err := exec.Command("gcc", "-shared", "-fPIC", "-o", old+"/libvulkan.so.1", "testdata/old-loader.c", "-ldl").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	libraries := func(dir string) string {
		return "export LD_LIBRARY_PATH=" + dir + "${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
	}
	for setup, words := range map[string]string{
		libraries(missing): "install libvulkan1",
		libraries(old):     "is unfit: it has Vulkan 1.1",
		"export VK_ICD_FILENAMES=" + missing + "/none.json; unset VK_DRIVER_FILES": "mesa-vulkan-drivers",
	} {
		finish(t, process(t, setup, "render", flat, spin, "-o", t.TempDir())).refused(t, exitFailed, words)
	}
	if o := finish(t, process(t, libraries(old), "devices")); o.status != exitFailed || !strings.Contains(o.stdout, "unfit: it has Vulkan 1.1") {
		t.Errorf("devices gives %+v", o)
	}
	if o := finish(t, process(t, libraries(missing), "info", flat)); o.status != exitDone {
		t.Errorf("info needs no Vulkan, but gives %+v", o)
	}
}

func TestAFullDiskHarmsNoOlderFile(t *testing.T) {
	// No file may grow past 512 bytes, which the driver's own cache would.
	const full = "export MESA_SHADER_CACHE_DISABLE=true; ulimit -f 1"
	for name, flags := range map[string]string{"0.hdr": "-o DIR/0.hdr", "0.gif": "--frames 40 --fps 25 -o DIR/0.gif", "0.exr": "--frames 40 -o DIR/%d.exr"} {
		dir := t.TempDir()
		put(t, filepath.Join(dir, name), "older")
		args := strings.Fields("render " + flat + " --size 1024x256 " + strings.Replace(flags, "DIR", dir, 1))
		finish(t, process(t, full, args...)).refused(t, exitFailed, "file too large")
		if got := listing(t, dir); got != name || string(contents(t, dir, name)) != "older" {
			t.Errorf("%s: left %s", name, got)
		}
	}
}

// signalOnce starts a process, and sends it a signal as soon as a file matches a pattern.
func signalOnce(t *testing.T, cmd *exec.Cmd, pattern string, signal os.Signal) outcome {
	t.Helper()
	check(t, cmd.Start())
	for deadline := time.Now().Add(2 * time.Minute); time.Now().Before(deadline); time.Sleep(2 * time.Millisecond) {
		if found, _ := filepath.Glob(pattern); len(found) > 0 {
			break
		}
	}
	check(t, cmd.Process.Signal(signal))
	return finish(t, cmd)
}

func TestAStoppedJobLeavesWholeFramesAndResumes(t *testing.T) {
	whole := t.TempDir()
	succeed(t, "render", spin, "--frames", "20", "-o", whole+"/%d.png")
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGKILL} {
		dir := t.TempDir()
		o := signalOnce(t, process(t, "", "render", spin, "--frames", "100000", "-o", dir+"/%d.png"), dir+"/3.png", signal)
		if signal == os.Interrupt {
			o.refused(t, exitFailed, "--resume")
		}
		for name := range strings.FieldsSeq(listing(t, dir)) {
			if signal == syscall.SIGKILL && strings.HasSuffix(name, ".tmp") {
				continue // hidden, and no frame
			}
			if _, err := picture.Load(filepath.Join(dir, name)); err != nil {
				t.Errorf("after %v: %v", signal, err)
			}
		}
		succeed(t, "render", spin, "--frames", "20", "--resume", "-o", dir+"/%d.png")
		for name := range strings.FieldsSeq(listing(t, whole)) {
			if !bytes.Equal(contents(t, dir, name), contents(t, whole, name)) {
				t.Errorf("after %v, %s differs", signal, name)
			}
		}
	}
}

func TestInputPastALimitIsRefusedInLittleMemoryAndTime(t *testing.T) {
	caps := "ulimit -t 10; ulimit -d 1048576" // seconds on the processor, and KiB
	if info, _ := debug.ReadBuildInfo(); slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		caps = "ulimit -t 100" // the race detector reserves far more
	}
	dir := t.TempDir()
	aliases := "anchors:\n  - &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1, 1]\n"
	for i := range 11 {
		aliases += fmt.Sprintf("  - &a%d [%s]\n", i+1, strings.Repeat(fmt.Sprintf("*a%d, ", i), 10))
	}
	check(t, os.Truncate(put(t, dir+"/vast.glb", "glTF"), 3<<30)) // sparse
	put(t, dir+"/vast.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 30000 +X 30000\n")
	cases := []struct{ path, words string }{
		{put(t, dir+"/aliases.yaml", aliases), "aliases"},
		{put(t, dir+"/deep.yaml", "objects: "+strings.Repeat("[", 100000)), "256"},
		{put(t, dir+"/wide.yaml", "output: {size: [100000, 100000]}"), "65536"},
		{put(t, dir+"/large.yaml", "output: {size: [60000, 60000]}"), "fits"},
		{put(t, dir+"/fine.yaml", "objects: [{mesh: {shape: sphere, segments: 1000000}}]"), "segments"},
		{put(t, dir+"/sky.yaml", "environment: {panorama: vast.hdr}"), "limit"},
		{dir + "/vast.glb", "the limit is"},
	}
	args := []string{"render", "-o", dir + "/out/"}
	for _, c := range cases {
		args = append(args, c.path)
	}
	o := finish(t, process(t, caps, args...))
	lines := strings.Split(strings.TrimSpace(o.stderr), "\n")
	if o.status != exitFailed || len(lines) != len(cases)+1 {
		t.Fatalf("got %+v", o)
	}
	for i, c := range cases {
		if !strings.Contains(lines[i], c.path) || !strings.Contains(strings.Replace(lines[i], c.path, "", 1), c.words) {
			t.Errorf("got %q, want %s and %q", lines[i], c.path, c.words)
		}
	}
}
