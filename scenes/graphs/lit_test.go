package graphs_test

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/picture"
)

func TestVarianceShadowsAreTheStandardOnesButSofter(t *testing.T) {
	e := open(t, "variance-shadows")
	got, want := e.render(), e.standard().render()
	none := open(t, "variance-shadows", "lights.sun.shadow=false").standard().render()
	between(t, "the share that shadows change", share(none, want, differ), 0.02, 0.2)
	between(t, "the error, over that without shadows", must(picture.Diff(got, want))(t).RMSE/must(picture.Diff(none, want))(t).RMSE, 0, 0.3)
	between(t, "the light in the box's shadow", luminance(e.at(got, -1.2, 0, 0.6))/luminance(e.at(want, -1.2, 0, 0.6)), 0.99, 1.02)
	between(t, "the light on the open floor", luminance(e.at(got, -1, 0, 2))/luminance(e.at(want, -1, 0, 2)), 0.99, 1.01)
}

func TestOcclusionCullingChangesNoPicture(t *testing.T) {
	e := open(t, "occlusion-culling")
	culled, standard := e.renderer(), e.standard().renderer()
	for _, time := range []float64{0, 0, 3, 20} { // the camera goes round the walls
		got, want := must(culled.Render(e.scene, time))(t), must(standard.Render(e.scene, time))(t)
		between(t, fmt.Sprint("the largest difference at ", time), must(picture.Diff(got, want))(t).Max, 0, 2.001/255)
	}
}

func TestOcclusionCullingLeavesOutWhatIsHidden(t *testing.T) {
	files := folder{
		"scene.yaml": `camera: {position: [0, 0, 9]}
objects: [{mesh: cube, scale: [4, 4, 0.2]}, {mesh: sphere, position: [0, 0, -5]}, {mesh: sphere, position: [5, 0, -5]}]`,
		"count.frag": `layout(binding = 0) readonly buffer Shown { uint shown[]; };
layout(location = 0) out vec4 result;
void main() { result = vec4(vec3(shown[0] + shown[1] + shown[2]) / 4.0, 1.0); }`,
	}
	for _, path := range slices.Concat(must(filepath.Glob("occlusion-culling/*.[cf]*"))(t), []string{"occlusion-culling/graph.yaml"}) {
		files[filepath.Base(path)] = text(t, path)
	}
	files["graph.yaml"] += "  - {shader: count.frag, read: {Shown: shown}, write: {result: color}}\n"
	e := files.open(t)
	e.recipe.Warmup = 1
	near(t, "the instances that are shown", 4*mean(e.render()), 2)
}

func TestToonLightComesInBands(t *testing.T) {
	e := open(t, "toon", "lighting.ambient=0", "materials.toon={color: 1, brdf: toon.glsl, params: {bands: 3, rim: 0}}",
		"lights=[{type: directional, direction: [0, 0, -1]}]", "objects=[{mesh: sphere, scale: 2, material: toon}]",
		"camera={position: [0, 0, 5], projection: orthographic, height: 2}")
	img := e.render()
	for cosine, want := range map[float64]float64{0.98: 1, 0.8: 1, 0.65: 2.0 / 3, 0.47: 2.0 / 3, 0.28: 1.0 / 3} {
		near(t, "a band", luminance(e.at(img, math.Sqrt(1-cosine*cosine), 0, cosine)), want)
	}
}
