package graphs_test

import (
	"image"
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/picture"
)

func TestTheCompilerChangesNoPicture(t *testing.T) {
	for _, path := range must(filepath.Glob("*/graph.yaml"))(t) {
		t.Run(filepath.Dir(path), func(t *testing.T) {
			e := open(t, filepath.Dir(path))
			e.recipe.Warmup = min(e.recipe.Warmup, 2)
			want := e.render()
			for _, e.settings.Compile = range []graph.CompileOptions{
				{Poison: true, Shuffle: 1},
				{NoCulling: true, NoMerging: true, NoAliasing: true, NoCaching: true, TotalBarriers: true},
			} {
				if !slices.Equal(e.render().Pix, want.Pix) { // a NaN is unequal too
					t.Errorf("%+v changes the picture", e.settings.Compile)
				}
			}
		})
	}
}

// darker allows for the rounding of half floats.
func darker(a, b float64) bool { return a < 0.997*b-1e-5 }

func brighter(a, b float64) bool { return darker(b, a) }

func TestBloomSpreadsLightAndAddsNone(t *testing.T) {
	e := open(t, "bloom", "passes.bloom.params.share=0.5", "images.glow.mips=3")
	got, plain := e.render(), e.standard().render()
	between(t, "the share of the light that is kept", mean(got)/mean(plain), 0.98, 1.02)
	between(t, "the share that stays on the lamp", luminance(e.at(got, 0, 1.4, -0.6))/luminance(e.at(plain, 0, 1.4, -0.6)), 0.5, 0.9)
	between(t, "the gain above the lamp", luminance(e.at(got, 0, 1.9, -0.6))/luminance(e.at(plain, 0, 1.9, -0.6)), 10, math.Inf(1))
}

func TestOcclusionDarkensCornersOnly(t *testing.T) {
	e := open(t, "ambient-occlusion")
	got, plain := e.render(), e.standard().render()
	left := func(x, y, z float64) float64 { return luminance(e.at(got, x, y, z)) / luminance(e.at(plain, x, y, z)) }
	between(t, "the light on the open floor", left(1.2, 0, 1.8), 0.99, 1)
	between(t, "the light where floor meets wall", left(3.3, 0, -1.75), 0.2, 0.85)
	between(t, "the share of brighter pixels", share(got, plain, brighter), 0, 0)
}

func TestReflectionsStandWhereAMirrorPutsThem(t *testing.T) {
	e := open(t, "reflections", "fog=null", "objects.floor.material={model: pbr, color: 1, metallic: 1, roughness: 0.1}")
	got, plain := e.render(), e.standard().render()
	added := func(x, y, z float64) float64 { return luminance(e.at(got, x, y, z)) - luminance(e.at(plain, x, y, z)) }
	const x, y, z = 2.64, 0.8, 0.2 // on the last box
	between(t, "the mirror image's share of the box's light", added(x, -y, z)/luminance(e.at(plain, x, y, z)), 0.7, 1.3)
	between(t, "the light added between the mirror images", added(-1.75, -0.8, 0), -1e-3, 1e-3)
}

func TestVolumetricFog(t *testing.T) {
	// Unlit air only absorbs: e^(-density * distance) is left of glass at 4 units, and of the wall at 10.
	e := open(t, "volumetric-fog", "lights=[]", "lighting.ambient=0", "passes.scatter.params.density=0.1", "camera={position: [0, 0, 10]}",
		`objects=[{mesh: plane, rotation: [90, 0, 0], material: {model: unlit, color: [1, 0, 0]}},
		{mesh: plane, rotation: [90, 0, 0], position: [0, 0, 6], material: {model: unlit, color: [0, 1, 0], opacity: 0.5}}]`)
	got := e.at(e.render(), 0, 0, 0)
	between(t, "the wall's share of Beer's law", float64(got[0])/(0.5*math.Exp(-1)), 0.99, 1.01)
	between(t, "the glass's share of Beer's law", float64(got[1])/(0.5*math.Exp(-0.4)), 0.99, 1.01)

	e = open(t, "volumetric-fog")
	img := e.render()
	between(t, "a shaft over the shadow beside it", luminance(e.at(img, -2, 2, 1))/luminance(e.at(img, -2, 0.9, 4)), 3, math.Inf(1))
}

func TestOutlinesInkSilhouettesAndCreases(t *testing.T) {
	e := open(t, "outlines", "passes.outline.params.ink=[0, 0, 0]", "camera={position: [5, 0, 5], fov: 20}", "objects=[{mesh: cube}]")
	got, plain := e.render(), e.standard().render()
	left := func(x, y, z float64) float64 { return luminance(e.at(got, x, y, z)) / luminance(e.at(plain, x, y, z)) }
	between(t, "the light on the silhouette", left(-0.5, 0, 0.5), 0, 0.1)
	between(t, "the light on the crease", left(0.5, 0, 0.5), 0, 0.1)
	between(t, "the light on a face", left(0, 0, 0.5), 0.999, 1.001)
	between(t, "the light on the background", left(-1.5, 0, 1.5), 0.999, 1.001)
}

func TestAccumulationNearsSupersampling(t *testing.T) {
	const n = 4
	e := open(t, "temporal")
	got, single := e.render(), e.standard().render()
	e.scene.Output.Size = image.Pt(n*width, n*height)
	large, want := e.standard().render(), picture.NewFloat(got.Rect)
	for i, v := range large.Pix {
		x, y := i/4%(n*width)/n, i/4/(n*width)/n
		want.Pix[4*(y*width+x)+i%4] += v / (n * n)
	}
	left := must(picture.Diff(got, want))(t).RMSE / must(picture.Diff(single, want))(t).RMSE
	between(t, "the share of one frame's error that is left", left, 0, 0.5)
}

func TestExposureUndoesAChangeOfLight(t *testing.T) {
	const bin = 1.091 // an eighth of a stop
	for _, grey := range []string{"0.001", "300"} {
		e := open(t, "auto-exposure", "objects=[]", "background="+grey)
		between(t, "a grey of "+grey, mean(e.render()), 0.18/bin, 0.18*bin)
	}
	e := open(t, "auto-exposure")
	between(t, "the scene's gain", mean(e.render())/mean(e.standard().render()), 100, 1000)
}

func TestParticlesAddLightUpToTheirHeight(t *testing.T) {
	e := open(t, "particles")
	got, plain := e.render(), e.standard().render()
	between(t, "the share of brighter pixels", share(got, plain, brighter), 0.03, 0.5)
	between(t, "the share of darker pixels", share(got, plain, darker), 0, 0)

	// At 3 units a second no spark rises more than v^2 / 2g = 0.46 above the source.
	e = open(t, "particles", "passes.simulate.params.speed=3")
	got = e.render()
	gain := func(y float64) float64 { return luminance(e.at(got, 0, y, 0)) / luminance(e.at(plain, 0, y, 0)) }
	between(t, "the gain in the jet", gain(0.62+0.25), 2, math.Inf(1))
	between(t, "the gain above it", gain(0.62+0.46+0.15), 0.99, 1.01)

	none := open(t, "particles", "passes.simulate.params.count=0").render()
	between(t, "the share of brighter pixels without sparks", share(none, plain, brighter), 0, 0)
}

func TestDeferredIsLit(t *testing.T) {
	e := open(t, "deferred")
	got, want := e.render(), e.standard().render()
	between(t, "the mean light", mean(want), 0.02, 1)
	between(t, "the share of pixels that are 2% off", share(got, want, func(a, b float64) bool { return math.Abs(a-b) > 0.02*b+1e-3 }), 0, 0.001)
	between(t, "the RMSE", must(picture.Diff(got, want))(t).RMSE, 0, 0.5/255)
}

func TestOwnMaterialIsVeinedLitAndShadowed(t *testing.T) {
	floor := []string{
		"fog=null", "lights.0={type: directional, direction: [1, -1, 0], shadow: true}", "camera={position: [0, 8, 0.01]}",
		"objects=[{mesh: plane, scale: 20, material: green}, {mesh: cube, position: [-1, 1.5, 0]}]",
	}
	e := open(t, "own-material", floor...)
	got, veins := e.render(), 0.0
	for i := range width * height {
		if c := got.FloatAt(i%width, i/width); c[0] > 1.3*c[1] { // gold has 1.4 times as much red as green
			veins++
		}
	}
	between(t, "the share of veins", veins/(width*height), 0.005, 0.15)
	between(t, "the light in the shadow", luminance(e.at(got, 0.5, 0, 0)), 0, 0)
	twice := open(t, "own-material", append(floor, "lights.0.intensity=2")...).render()
	between(t, "the gain under twice the light", mean(twice)/mean(got), 1.99, 2.01)
}
