package passes_test

import (
	"image"
	"slices"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A cutoff with no holes rules the pre-pass out, and a copy of a texture rules out sharing a fetch.
func TestThePrepassAndPackedOcclusionKeepThePicture(t *testing.T) {
	if !device.Info().Tuning.NearToFar {
		t.Skip("this tuning has no pre-pass")
	}
	y, r := newYard(1, vec{}), newRig(t, engine.Settings{FullDetail: true, Compile: graph.CompileOptions{Timing: true}})
	y.Output.Size, y.Lighting.Ambient = image.Pt(240, 180), scene.Grey(0.5)
	y.add(scene.Sphere(72), vec{0.5, 0.8, 1.2}, vec{}, grey(1))
	y.shine(scene.Directional, vec{-4, 3, 2}).Shadow = nil
	texels := image.NewNRGBA(image.Rect(0, 0, 2, 1))
	copy(texels.Pix, []byte{60, 200, 0, 255, 250, 120, 90, 255})
	packed := scene.NewTexture(texels)
	m := y.matt
	m.Model, m.Texture.Texture, m.MetalRoughnessMap.Texture, m.OcclusionMap.Texture = scene.PBR, packed, packed, packed
	draw := func(want bool) *image.NRGBA {
		img, got := r.render(y.Scene, 0), false
		must(t, r.Wait())
		r.Timings(func(frame engine.Timing) {
			got = slices.ContainsFunc(frame.Passes, func(p graph.PassTiming) bool { return p.Name == "depth pre-pass" })
		})
		if got != want {
			t.Errorf("there is a pre-pass: %v, want %v", got, want)
		}
		return img
	}
	quick := draw(true)
	m.AlphaCutoff, m.OcclusionMap.Texture = 0.01, scene.NewTexture(texels)
	alike(t, quick, draw(false), 1)
}
