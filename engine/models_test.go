package engine_test

import (
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Models that other people made are not part of the project, but may lie beside it.
const sharedAssets = "../../shared/assets"

func TestRealModelsAreFramedOrRefusedByName(t *testing.T) {
	facts, err := os.ReadFile(filepath.Join(sharedAssets, "facts.tsv"))
	if err != nil {
		t.Skip("the third-party models are absent")
	}
	r, studio := standardRenderer(t), scene.Studio()
	r.SetSettings(engine.Settings{FullDetail: true}) // simplifying would take most of the time
	// In a scene of many materials a software device shares pipelines between them, as a GPU always does.
	padding, nothing := new(scene.Object), meshOf(t, scene.MeshData{})
	for range 32 {
		padding.Add(scene.NewObject(nothing, matt()))
	}
	for line := range strings.Lines(string(facts)) {
		path, rest, _ := strings.Cut(line, "\t")
		if !strings.HasPrefix(path, "gltf/") && !strings.HasPrefix(path, "obj/") {
			continue
		}
		t.Run(path, func(t *testing.T) {
			s, err := load.Scene(filepath.Join(sharedAssets, path), nil)
			if draco := "KHR_draco_mesh_compression"; strings.Contains(rest, draco) {
				wantError(t, err, draco)
				return
			}
			must(t, err)
			s.Output.Size, s.BackgroundAlpha = image.Pt(48, 48), 0
			s.Environment.Panorama = studio.Panorama // so that it is filtered once
			s.Add(padding)
			checkPortrait(t, pictureOf(t, r, s, 0.5))
		})
	}
}

// checkPortrait wants a model that is whole, large, and neither black nor burnt out.
func checkPortrait(t *testing.T, img *image.NRGBA) {
	t.Helper()
	var (
		box            image.Rectangle
		light, covered float64
	)
	for i := range len(img.Pix) / 4 {
		x, y := i%img.Rect.Dx(), i/img.Rect.Dx()
		if c := img.NRGBAAt(x, y); c.A > 0 {
			box = box.Union(image.Rect(x, y, x+1, y+1))
			light, covered = light+float64(c.A)*float64(max(c.R, c.G, c.B)), covered+float64(c.A)
		}
	}
	if !box.In(img.Rect.Inset(1)) || max(box.Dx(), box.Dy()) < img.Rect.Dx()/2 {
		t.Errorf("the model covers %v of %v", box, img.Rect)
	}
	if mean := light / covered; !(mean > 30 && mean < 250) {
		t.Errorf("the model's mean brightness is %.0f of 255", mean)
	}
}
