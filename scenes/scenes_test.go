// Package scenes_test draws every example scene.
package scenes_test

import (
	"errors"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/passes"
)

func sceneFiles(t *testing.T, patterns ...string) []string {
	t.Helper()
	var all []string
	for _, pattern := range patterns {
		files, err := filepath.Glob(pattern)
		if err != nil || len(files) == 0 {
			t.Fatalf("no file matches %s (%v)", pattern, err)
		}
		all = append(all, files...)
	}
	return all
}

func TestGalleryListsEveryScene(t *testing.T) {
	page, err := os.ReadFile("../docs/gallery.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range sceneFiles(t, "*.yaml", "techniques/*.yaml", "graphs/*/scene.yaml") {
		if !strings.Contains(string(page), `"../scenes/`+filepath.ToSlash(file)+`"`) {
			t.Errorf("the gallery lacks %s: name it in tools/gallery/examples.go, and go run ./tools/gallery", file)
		}
	}
}

// The scenes in graphs are drawn by the tests there, each through its own graph.
func TestScenesDraw(t *testing.T) {
	pictures := map[string]*image.NRGBA{}
	for _, tuning := range []string{"software", "gpu"} {
		t.Run(tuning, func(t *testing.T) { drawScenes(t, tuning, pictures) })
	}
}

// drawScenes compares each scene's picture with the one in pictures, or puts it there.
func drawScenes(t *testing.T, tuning string, pictures map[string]*image.NRGBA) {
	device, err := graph.Open(graph.Options{Validate: true, Tuning: tuning})
	if err != nil {
		t.Fatal(err)
	}
	var warnings []string
	warn := func(message string) { warnings = append(warnings, message) }
	// One renderer keeps the pipelines that the scenes have in common.
	r, err := engine.NewRenderer(passes.Standard(), &engine.Options{Device: device, Warn: warn, Settings: engine.Settings{FullDetail: true}})
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range sceneFiles(t, "*.yaml", "techniques/*.yaml") {
		t.Run(file, func(t *testing.T) {
			warnings = nil
			s, err := load.Scene(file, &load.Options{Warn: warn})
			if err != nil {
				t.Fatal(err)
			}
			s.Output.Size = image.Pt(96, 54)
			if file != "showcase.yaml" { // on a CPU device, these make every shader slow to compile
				s.Output.Samples, s.Output.Anisotropy = 1, 1
			}
			for _, light := range s.Lights {
				if light.Shadow != nil {
					light.Shadow.Resolution = 256
				}
			}
			img, err := r.Render(s, 0)
			if err = errors.Join(err, device.Err()); err != nil {
				t.Fatal(err)
			}
			if len(warnings) > 0 {
				t.Errorf("warnings: %q", warnings)
			}
			// Against the middle pixel's colour, a picture with something in it differs widely.
			blank := image.NewNRGBA(img.Rect)
			for i := range blank.Pix {
				blank.Pix[i] = img.Pix[img.PixOffset(48, 27)+i%4]
			}
			if d, err := picture.Diff(img, blank); err != nil || d.RMSE < 0.05 {
				t.Errorf("the picture is blank, or nearly (%v)", err)
			}
			if pictures[file] == nil {
				pictures[file] = img
			} else if d, err := picture.Diff(img, pictures[file]); err != nil || d.Max > 2.01/255 {
				t.Errorf("the tuning changes the picture: %+v (%v)", d, err)
			}
		})
	}
	if err := errors.Join(r.Close(), device.Close()); err != nil {
		t.Error(err)
	}
}
