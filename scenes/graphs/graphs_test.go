package graphs_test

import (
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

func TestShaftsOfLightStandOutFromTheShadow(t *testing.T) {
	e := open(t, "volumetric-fog", "lighting.ambient=0")
	img := e.render()
	between(t, "a shaft over the shadow beside it", luminance(e.at(img, -2, 2, 1))/luminance(e.at(img, -2, 0.9, 4)), 3, math.Inf(1))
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
