package effects_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes/effects"
)

const (
	orthographic = "camera.projection=orthographic"
	corner       = `{effects: {occlusion: {radius: 3.5}}, lighting: {ambient: 1}, camera: {position: [0, 7, 7], height: 8},
		materials: {white: {color: 1}},
		objects: [{mesh: plane, scale: 40, material: white}, {mesh: plane, scale: 40, rotation: [90, 0, 0], material: white}]}`
)

// At its foot, a wall hides half of the floor's sky.
func TestOcclusionOfACorner(t *testing.T) {
	for _, set := range []string{"output.samples=1", "output.samples=4", orthographic, "materials.white.shading=vertex", "materials.white.model=pbr"} {
		got := shoot(t, corner, set, "output.size=[128, 128]")
		near(t, set+": the light in the corner", got.at(0, 0, 0.02)[0], 0.5, 0.06)
		near(t, set+": the light beyond the radius", got.at(0, 0, 3.7)[0], 1, 0.002)
	}
	sum, _ := shoot(t, corner, "objects.1.hidden=true", "objects.0.scale=400").moments()
	near(t, "the mean light on an open floor", sum/side/side, 1, 0.001)
}

func TestOcclusionDimsOnlyIndirectLight(t *testing.T) {
	sun := []string{"lighting.ambient=0", "lights=[{type: directional, direction: [0, -1, -1]}]", "materials.white.emission=0.1"}
	near(t, "the change under a sun", shoot(t, corner, sun...).rmse(t, shoot(t, corner, append(sun, "effects=null")...).Float), 0, 1e-4)

	s := sceneOf(t, corner, "lighting.ambient=0", "materials.white={model: pbr, color: 1, roughness: 1}", "output.size=[128, 128]")
	s.Environment = panorama(func(int, int) uint8 { return 255 })
	near(t, "the environment's light in the corner", film(t, s, 0).at(0, 0, 0.02)[0], 0.5, 0.06)
}

func panorama(grey func(x, y int) uint8) *scene.Environment {
	img := image.NewGray(image.Rect(0, 0, 64, 32))
	for i := range img.Pix {
		img.SetGray(i%64, i/64, color.Gray{Y: grey(i%64, i/64)})
	}
	return scene.NewPanorama(scene.NewTexture(img))
}

// lamp is a square of 4x4 pixels in the middle of a black picture.
const lamp = `{camera: {position: [0, 0, 8], projection: orthographic, height: 64},
	objects: [{mesh: plane, scale: 4, rotation: [90, 0, 0], material: {model: unlit, color: 1}}]}`

func TestBloomMovesItsShareOfTheLight(t *testing.T) {
	full := shoot(t, lamp, "effects.bloom={strength: 1, spread: 0.3}")
	got := shoot(t, lamp, "effects.bloom={strength: 0.25, spread: 0.3}")
	sum, _ := got.moments()
	near(t, "all light", sum, 16, 0.16)
	near(t, "the lamp", got.at(0, 0, 0)[0], 0.75+0.25*float64(full.at(0, 0, 0)[0]), 0.002)
	if beside := got.at(4, 0, 0)[0]; beside < 1e-3 || beside > got.at(3, 0, 0)[0] {
		t.Errorf("the glow beside the lamp is %v, and should fall off from %v", beside, got.at(3, 0, 0)[0])
	}
}

// A disc of radius r adds r^2 / 2 to the mean squared distance, which for the lamp itself is 2.5.
func TestDepthOfFieldSpreadsAPointOverItsCircle(t *testing.T) {
	for focus, share := range map[float64]float64{8: 0, 0: 0, 0.8: 0.9, 16: 1, 24: 2} {
		const pixels = 128
		sum, spread := shoot(t, lamp, "camera.height=128", "output.size=[128, 128]", fmt.Sprintf("effects.depth_of_field={focus: %v, blur: 0.05}", focus)).moments()
		near(t, fmt.Sprint("the light with a focus of ", focus), sum, 16, 1.6)
		near(t, fmt.Sprint("the radius with a focus of ", focus), math.Sqrt(2*math.Abs(spread-2.5)), share*0.05*pixels, 0.75)
	}
}

// slant is a white square that is turned a little, on black.
const slant = `{camera: {position: [0, 0, 8], projection: orthographic, height: 64},
	objects: [{rotation: [0, 0, 10], children: [{mesh: plane, scale: 44, rotation: [90, 0, 0], material: {model: unlit, color: 1}}]}]}`

func TestAntiAliasingNearsTheCoverage(t *testing.T) {
	const n = 16
	want := picture.NewFloat(image.Rect(0, 0, side, side))
	sin, cos := math.Sincos(10 * math.Pi / 180)
	for i := range side * n * side * n {
		column, row := i%(side*n), i/(side*n)
		x, y, pixel := (float64(column)+0.5)/n-side/2, side/2-(float64(row)+0.5)/n, want.Pix[4*(row/n*side+column/n):]
		if pixel[3] = 1; max(math.Abs(x*cos+y*sin), math.Abs(y*cos-x*sin)) < 22 {
			pixel[0], pixel[1], pixel[2] = pixel[0]+1.0/n/n, pixel[1]+1.0/n/n, pixel[2]+1.0/n/n
		}
	}
	jagged := shoot(t, slant).rmse(t, want)
	for effect, left := range map[string]float64{"taa": 0.25, "fxaa": 0.5} {
		near(t, "the share of the error that "+effect+" leaves", shoot(t, slant, "effects."+effect+"=true").rmse(t, want)/jagged, 0, left)
	}
}

func TestTAAFollowsTheSky(t *testing.T) {
	for _, projection := range []string{"perspective", "orthographic"} {
		errorAt := func(orbit string) float64 {
			s := sceneOf(t, "{camera: {position: [0, 1, 5], height: 2}}", "camera.orbit="+orbit, "camera.projection="+projection)
			s.Environment = panorama(func(x, y int) uint8 { return uint8(255 * ((x + y) % 2)) })
			want := film(t, s, 0)
			s.Effects = scene.Effects{"taa": nil}
			return film(t, s, 1.0/60).rmse(t, want.Float)
		}
		near(t, projection+": the error in a turn", errorAt("40"), 0, 2*errorAt("0"))
	}
}

func TestReflectionsStandWhereAMirrorPutsThem(t *testing.T) {
	const mirror = `{effects: {reflections: true}, lighting: {ambient: 0}, camera: {position: [0, 2, 7], height: 6},
		objects: [{mesh: plane, scale: 20, material: {model: pbr, color: 1, metallic: 1, roughness: 0}},
		{mesh: cube, position: [0, 1, 0], material: {model: unlit, color: [0.5, 0, 0]}}]}`
	for set, share := range map[string]float64{"output.samples=1": 1, "output.samples=4": 1, orthographic: 1, "objects.0.material={color: 0, reflect: 0.4}": 0.4} {
		s := sceneOf(t, mirror, set)
		s.Environment = panorama(func(int, int) uint8 { return 255 })
		got := film(t, s, 0)
		near(t, set+": the mirror image", got.at(0, -1, 0.5)[0], 0.5*share, 0.02)
		near(t, set+": the sky that it hides", got.at(0, -1, 0.5)[1], 0, 0.02)
		near(t, set+": the sky beside it", got.at(1, -1, 0.5)[1], share, 0.02)
	}
}

func TestOutlinesInkSilhouettesAndCreases(t *testing.T) {
	const cube = `{effects: {outlines: {color: [0, 1, 0]}}, background: [1, 0, 0], camera: {position: [5, 0, 5], fov: 20, height: 2.5},
		objects: [{mesh: cube, material: {model: unlit, color: [0, 0, 1]}}]}`
	for _, set := range []string{"output.samples=1", "output.samples=4", orthographic} {
		got := shoot(t, cube, set)
		near(t, set+": the ink on the silhouette", got.at(-0.5, 0, 0.5)[1], 1, 0.01)
		near(t, set+": the ink on the crease", got.at(0.5, 0, 0.5)[1], 1, 0.01)
		near(t, set+": the ink on a face", got.at(0, 0, 0.5)[1], 0, 0)
		near(t, set+": the ink on the background", got.at(-0.75, 0, 0.75)[1], 0, 0)
	}
}

func TestAutoExposure(t *testing.T) {
	const bin = 0.045 // half of an eighth of a stop
	for _, set := range []string{"objects.0.material.color=0.001", "objects.0.material.color=300", "output.exposure=0.1"} {
		near(t, set, shoot(t, lamp, "effects.auto_exposure=true", set).at(0, 0, 0)[0], 0.18, 0.18*bin)
	}

	// One time constant after the light has risen by two stops, 2 / e of them are left.
	s := sceneOf(t, "{background: 1, effects: {auto_exposure: {adaptation: 0.5}}}")
	r := must(engine.NewRenderer(must(effects.Load("", s.Effects, nil))(t), &engine.Options{Device: device}))(t)
	before := must(r.RenderFloat(s, 0))(t).FloatAt(0, 0)[0]
	s.Background = scene.Grey(4)
	near(t, "the stops that are left", math.Log2(float64(must(r.RenderFloat(s, 0.5))(t).FloatAt(0, 0)[0]/before)), 2/math.E, 0.01)
	must(0, r.Close())(t)
}

func TestVolumetricFog(t *testing.T) {
	const panes = `{effects: {volumetric_fog: {density: 0.1, distance: 20, anisotropy: 0}}, lighting: {ambient: 0}, camera: {position: [0, 0, 10], height: 8},
		objects: [{mesh: plane, rotation: [90, 0, 0], material: {model: unlit, color: [1, 0, 0]}},
		{mesh: plane, rotation: [90, 0, 0], position: [0, 0, 6], material: {model: unlit, color: [0, 1, 0], opacity: 0.5}}]}`
	const sun = "lights=[{type: directional, direction: [0, -1, 0], shadow: {resolution: 256}}]"
	const roof = "objects.2={mesh: cube, position: [0, 9, 15], scale: [40, 1, 20]}" // over the first 5 units from the eye
	for _, set := range []string{"output.samples=1", "output.samples=4", orthographic} {
		// Unlit air only absorbs, by Beer's law.
		got := shoot(t, panes, set).at(0, 0, 0)
		near(t, set+": the wall", got[0], 0.5*math.Exp(-1), 0.002)
		near(t, set+": the glass", got[1], 0.5*math.Exp(-0.4), 0.002)

		// Air that scatters evenly glows with a quarter of a light's intensity.
		near(t, set+": the air before the sky", shoot(t, panes, set, sun, "objects=[]").at(0, 0, 0)[2], (1-math.Exp(-2))/4, 0.002)
		near(t, set+": the air past a roof", shoot(t, panes, set, sun, "objects.1.hidden=true", roof).at(0, 0, 0)[2], (math.Exp(-0.5)-math.Exp(-1))/4, 0.005)
	}
}
