//go:build wine

// Package winetest runs bin/fogbow.exe under wine, on a display of its own. `make test-windows` builds the program
// and sets wine up.
package winetest

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/bench"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/window/internal/xtest"
	"github.com/fogbow-engine/fogbow/passes"
)

const cases = "passes/testdata/cases/"

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// start begins the program. Wine passes Vulkan's calls to the host's loader, so the host's layer validates them.
// The function that it returns waits for the end, and fails on an error or a message of the layer.
func start(t *testing.T, args ...string) (wait func()) {
	t.Helper()
	var out bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "wine", append([]string{"bin/fogbow.exe"}, args...)...)
	cmd.Env = append(os.Environ(), "VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation",
		"VK_LAYER_ENABLES=VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT")
	cmd.Stdout, cmd.Stderr = &out, &out
	must(t, cmd.Start())
	return func() {
		t.Helper()
		if err := cmd.Wait(); err != nil || strings.Contains(out.String(), "Validation ") {
			t.Fatalf("fogbow.exe %s: %v\n%s", strings.Join(args, " "), err, &out)
		}
	}
}

// windowsPath spells a path of the host as a Windows user would.
func windowsPath(path string) string { return "Z:" + strings.ReplaceAll(path, "/", `\`) }

// onLinux renders a reference case in this process. The driver is the same, so the pixels must be.
func onLinux(t *testing.T, name string) *image.NRGBA {
	t.Helper()
	s, err := load.Scene(cases+name+".yaml", nil)
	must(t, err)
	r, err := engine.NewRenderer(passes.Standard(), &engine.Options{Open: graph.Options{Validate: true}, Settings: engine.Settings{FullDetail: true}})
	must(t, err)
	img, err := r.Render(s, 0)
	must(t, err, r.Close())
	return img
}

func TestUnderWine(t *testing.T) {
	t.Chdir("../../../..")
	// Wine's processes linger, and keep the display that the first of them had.
	settle := func() { must(t, exec.Command("wineserver", "--wait").Run()) }
	settle()
	display := xtest.Start(t)
	t.Cleanup(settle)
	// Else wine's services would inherit the first program's output, and hold it open.
	must(t, exec.Command("wineboot").Run())

	t.Run("render with wildcards", func(t *testing.T) {
		out := filepath.Join(t.TempDir(), "größe [1]")
		start(t, "render", `passes\testdata\cases\SHADOW-s*.yaml`, `passes\testdata\cases\sk?box.yaml`, "-o", windowsPath(out)+`\`)()
		names := []string{"shadow-soft", "shadow-spot", "skybox"}
		if files, err := os.ReadDir(out); len(files) != len(names) {
			t.Fatalf("got %v and %v, want pictures of %q", files, err, names)
		}
		for _, name := range names {
			img, err := picture.Load(filepath.Join(out, name+".png"))
			must(t, err)
			got := image.NewNRGBA(img.Bounds())
			draw.Draw(got, got.Rect, img, image.Point{}, draw.Src)
			if n := xtest.Differing(got, onLinux(t, name), 0); n > 0 {
				t.Errorf("%s: %d pixels differ", name, n)
			}
		}
	})

	t.Run("bench", func(t *testing.T) {
		file := filepath.Join(t.TempDir(), "result.json")
		start(t, "bench", cases+"blinn.yaml", "--size", "32x32", "--frames", "50", "--json", windowsPath(file))()
		result, err := bench.Load(file)
		must(t, err)
		if !strings.HasPrefix(result.Host, "windows/") || result.CPUMS.Min <= 0 {
			t.Errorf("on %s the quickest frame took the CPU %g ms", result.Host, result.CPUMS.Min)
		}
	})

	t.Run("view", func(t *testing.T) {
		want := onLinux(t, "five-passes")
		wait := start(t, "view", cases+"five-passes.yaml", "--detail", "full", "--paused", "--panels=false")
		window := strings.TrimSpace(display.Do("search --sync --onlyvisible --name five-passes"))
		xtest.Until(t, func() string {
			display.Do("windowmove %s 0 0", window)
			if n := xtest.Differing(display.Grab(want.Rect.Max), want, 1); n > 0 {
				return fmt.Sprintf("%d pixels of the window differ", n)
			}
			return ""
		})
		display.Do("windowfocus --sync %s key Escape", window)
		wait()
	})
}
