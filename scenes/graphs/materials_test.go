package graphs_test

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// renderer returns one that lasts for the test, and fails it on any warning.
func (e example) renderer() *engine.Renderer {
	r := must(engine.NewRenderer(e.recipe, &engine.Options{Device: device, Settings: e.settings, Warn: func(m string) { e.t.Error(m) }}))(e.t)
	e.t.Cleanup(func() { must(0, r.Close())(e.t) })
	return r
}

// pixelAt returns the pixel of a point under the camera fromAbove.
func pixelAt(x, z float64) image.Point { return image.Pt(int(width/2+8*x), int(height/2+8*z)) }

func lightAt(img *picture.Float, x, z float64) float64 {
	return luminance(img.FloatAt(pixelAt(x, z).X, pixelAt(x, z).Y))
}

func greyPNG(t *testing.T, level uint8) string {
	img, file := image.NewGray(image.Rect(0, 0, 1, 1)), new(strings.Builder)
	img.SetGray(0, 0, color.Gray{Y: level})
	must(0, png.Encode(file, img))(t)
	return file.String()
}

func TestLambertsBRDFEqualsTheBuiltInOne(t *testing.T) {
	text := fromAbove + `objects: [{mesh: plane, scale: 20, material: m}, {mesh: sphere, position: [0, 1, 0], scale: 2, material: m}]
lights:
  - {type: directional, direction: [1, -1, 0], intensity: 0.3, shadow: {resolution: 256}}
`
	for i := range 8 {
		text += fmt.Sprintf("  - {type: point, position: [%d, 0.5, 2], range: 2}\n", 2*i-7)
	}
	files := folder{"twice.glsl": "vec3 brdf(Surface s, vec3 l, vec3 v) { return 2.0 * s.diffuse * max(dot(s.normal, l), 0.0); }"}
	files["scene.yaml"] = text + "materials: {m: {diffuse: 0.4, brdf: twice.glsl, shading: vertex}}"
	got := files.open(t).render()
	files["scene.yaml"] = text + "materials: {m: {diffuse: 0.8}}"
	want := files.open(t).render()
	between(t, "the mean light", mean(want), 0.1, 1)
	between(t, "the largest difference", must(picture.Diff(got, want))(t).Max, 0, 1.0/255)
}

func TestAMaterialsInputsChangeWithoutACompile(t *testing.T) {
	e := folder{
		"scene.yaml": fromAbove + `objects:
  - {mesh: plane, position: [-2, 0, 0], material: {shader: paint.frag, params: {gain: 0.5, tint: [1, 1, 1]}, textures: {map: grey.png}}}
  - {mesh: plane, position: [2, 0, 0], material: {shader: paint.frag, params: {gain: 1, tint: "#fff"}, textures: {map: {file: grey.png, data: true}}}}`,
		"grey.png": greyPNG(t, 128),
		"paint.frag": `#include "fogbow/material.glsl"
layout(push_constant) uniform Params { float gain; vec3 tint; };
layout(set = 1, binding = 0) uniform sampler2D map;
void main() { writeSurface(readSurface(), gain * tint * texture(map, vUV).rgb); }`,
	}.open(t)
	const decoded, plain = 0.2159, 128.0 / 255
	r := e.renderer()
	img := must(r.RenderFloat(e.scene, 0))(t)
	near(t, "the colour texture", lightAt(img, -2, 0), 0.5*decoded)
	near(t, "the data texture", lightAt(img, 2, 0), plain)

	t.Setenv("PATH", "") // so that there is no compiler
	var inputs []*scene.ShaderInputs
	for o := range e.scene.Root().All() {
		for _, s := range o.Surfaces() {
			inputs = append(inputs, s.Material.Inputs)
		}
	}
	inputs[0].Params["gain"][0], inputs[1].Textures["map"] = 2, inputs[0].Textures["map"]
	img = must(r.RenderFloat(e.scene, 0))(t)
	near(t, "the new parameter", lightAt(img, -2, 0), 2*decoded)
	near(t, "the new texture", lightAt(img, 2, 0), decoded)

	for name, want := range map[string]string{"gian": `the parameter "gian", only ["gain" "tint"]`, "tint": "takes 3 numbers, not 1"} {
		inputs[0].Params = map[string][]float64{name: {1}}
		if _, err := r.RenderFloat(e.scene, 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q in it", err, want)
		}
	}
}

// A slab floats one unit over a floor, under a sun that puts its shadow one unit to the right.
func slabOverFloor(t *testing.T, shadow, material string) example {
	return folder{
		"scene.yaml": fromAbove + fmt.Sprintf(`lighting: {ambient: 0}
lights: [{type: directional, direction: [1, -1, 0], shadow: %s}]
objects:
  - {name: floor, mesh: plane, scale: 12, material: {color: 1}}
  - {name: slab, mesh: plane, position: [-1, 1, 0], scale: [1, 1, 4], material: %s}`, shadow, material),
		"clip.frag": `#include "fogbow/material.glsl"
layout(push_constant) uniform Params { float plane; };
layout(location = 5) out float extra;
void main() {
    extra = 1.0;
    Surface s = readSurface();
    if (s.position.z + frame.eye.z > plane + frame.time) discard;
    writeSurface(s, shade(s));
}`,
		"slide.glsl": "layout(set = 1, binding = 0) uniform Slide { float speed; };\n" +
			"void moveVertex(inout Vertex v, float time) { v.position.x += speed * time; }",
	}.open(t)
}

func TestWhatAMaterialDiscardsCastsNoShadowAndIsNotPicked(t *testing.T) {
	for _, shadow := range []string{"{resolution: 256}", "{technique: planar, plane: [0, 1, 0, 0]}"} {
		e := slabOverFloor(t, shadow, "{shader: clip.frag, params: {plane: 0}}")
		r := e.renderer()
		check := func(time, edge float64) {
			t.Helper()
			img := must(r.RenderFloat(e.scene, time))(t)
			near(t, shadow+": the shadow", lightAt(img, 0, edge-0.4), 0)
			near(t, shadow+": the floor past its edge", lightAt(img, 0, edge+0.4), math.Sqrt(0.5))
			for name, z := range map[string]float64{"slab": edge - 0.4, "floor": edge + 0.4} {
				if got := must(r.Pick(e.scene, time, pixelAt(-1, z)))(t).Object.Name; got != name {
					t.Errorf("at z = %v, %s is picked, want %s", z, got, name)
				}
			}
		}
		check(0, 0)
		check(1, 1)
		e.scene.Root().Find("slab").Surfaces()[0].Material.Inputs.Params["plane"][0] = -2
		check(1, -1)
	}
}

func TestWhatAMaterialMovesIsMovedInItsShadowMotionAndPick(t *testing.T) {
	e := slabOverFloor(t, "{resolution: 512}", "{color: 0.5, vertex: slide.glsl, vertex_reach: 14, params: {speed: 2}}")
	slab := e.scene.Root().Find("slab")
	slab.SetPosition([3]float64{-13, 1, 0}) // out of view, but for its shader
	slab.SetScale([3]float64{1, 1, 1})
	r := e.renderer()
	for time, x := range map[float64]float64{6: -1, 7: 1} {
		img := must(r.RenderFloat(e.scene, time))(t)
		near(t, "the slab", lightAt(img, x, 0), math.Sqrt(0.125))
		near(t, "its shadow", lightAt(img, x+1, 0), 0)
		near(t, "the floor where it was or will be", lightAt(img, 1-x, 0), math.Sqrt(0.5))
		if got := must(r.Pick(e.scene, time, pixelAt(x, 0)))(t).Object; got != slab {
			t.Errorf("%s is picked", got.Name)
		}
	}

	show := must(graph.CompileShader("show.frag", []byte(`layout(binding = 0) uniform sampler2D motion;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;
void main() { result = vec4(texture(motion, uv).xxx, 1.0); }`), nil))(t)
	must(0, e.recipe.Insert("output", engine.Filter("show", show, nil)))(t)
	r = e.renderer()
	must(r.RenderFloat(e.scene, 6))(t)
	near(t, "the motion over two of the view's 16 units", lightAt(must(r.RenderFloat(e.scene, 7))(t), 1, 0), 2.0/16)
}

func TestInputsNeedAShader(t *testing.T) {
	_, err := load.Scene("scene.yaml", folder{"scene.yaml": "materials: {m: {params: {gain: 1}}}"}.options(t))
	if err == nil || !strings.Contains(err.Error(), "materials.m.params: this is for the material's `shader`") {
		t.Errorf("got %v", err)
	}
}

func TestHooksAndOwnCodeCombineWhereTheDeviceCulls(t *testing.T) {
	e := folder{
		"scene.yaml": fromAbove + `lighting: {ambient: 0}
lights: [{type: directional, direction: [1, -1, 0], shadow: {resolution: 256}}]
objects:
  - {mesh: plane, scale: 12, material: {color: 1}}
  - mesh: plane
    position: [-3, 1, 0]
    material: {brdf: flat.glsl, vertex: shift.glsl, vertex_reach: 2, params: {level: 0.4, by: 2}}`,
		"graph.yaml": "passes: [{use: shadow}, {use: lit, hooks: {visibility: v.glsl}, params: {share: 0.5}}]",
		"v.glsl":     "layout(push_constant) uniform P { float share; };\nfloat hookVisibility(int i, vec3 p, vec3 n, vec3 l, float shadow) { return share * shadow; }",
		"flat.glsl":  "layout(push_constant) uniform Flat { float level; };\nvec3 brdf(Surface s, vec3 l, vec3 v) { return vec3(level); }",
		"shift.glsl": "layout(push_constant) uniform Shift { float by; };\nvoid moveVertex(inout Vertex v, float time) { v.position.x += by; }",
	}.open(t)
	e.settings.Culling = engine.OnDevice
	r := e.renderer()
	img := must(r.RenderFloat(e.scene, 0))(t)
	near(t, "the slab", lightAt(img, -1, 0), 0.2)
	near(t, "its shadow", lightAt(img, 0, 0), 0)
	near(t, "the floor", lightAt(img, -2, 0), math.Sqrt(0.125))
}

func TestVariablesThatShareABindingAreRefused(t *testing.T) {
	e := folder{
		"scene.yaml": fromAbove + "objects: [{mesh: plane, material: {brdf: b.glsl, textures: {own: grey.png}}}]\nlights: [{type: directional}]",
		"graph.yaml": "images: {a: {size: 1}}\npasses: [{clear: a}, {use: lit, hooks: {occlusion: o.glsl}, read: {other: a}}]",
		"grey.png":   greyPNG(t, 128),
		"b.glsl":     "layout(binding = 0) uniform sampler2D own;\nvec3 brdf(Surface s, vec3 l, vec3 v) { return textureLod(own, l.xy, 0.0).rgb; }",
		"o.glsl":     "layout(binding = 0) uniform sampler2D other;\nfloat hookOcclusion(vec3 p, vec3 n) { return texture(other, p.xy).r; }",
	}.open(t)
	if _, err := e.renderer().RenderFloat(e.scene, 0); err == nil || !strings.Contains(err.Error(), "binding") {
		t.Errorf("got %v", err)
	} else {
		t.Log(err)
	}
}

func TestAShapeThatFollowsAnImageOfTheGraphIsWarnedOf(t *testing.T) {
	e := folder{
		"scene.yaml": fromAbove + "objects: [{mesh: cube, material: {shader: m.frag}}]\nlights: [{type: directional, shadow: {resolution: 64}}]",
		"graph.yaml": "images: {a: {size: 1}}\npasses: [{clear: a}, {use: shadow}, {use: lit, read: {mask: a}}]",
		"m.frag": "#include \"fogbow/material.glsl\"\nlayout(set = 1, binding = 0) uniform sampler2D mask;\n" +
			"void main() { if (texture(mask, vUV).r > 0.5) discard; writeSurface(readSurface(), vec3(1.0)); }",
	}.open(t)
	var warnings string
	r := must(engine.NewRenderer(e.recipe, &engine.Options{Device: device, Warn: func(m string) { warnings += m }}))(t)
	near(t, "the cube", lightAt(must(r.RenderFloat(e.scene, 0))(t), 0, 0), 1)
	must(r.Pick(e.scene, 0, pixelAt(0, 0)))(t)
	if must(0, r.Close())(t); !strings.Contains(warnings, `pass "pick" draws material "" as if it had no shaders, as they need "mask"`) {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestTheDiscardsOfACompiledShaderCastNoShadow(t *testing.T) {
	e := slabOverFloor(t, "{resolution: 256}", "{color: 0.5}")
	gone := must(graph.CompileShader("gone.frag", []byte("#include \"fogbow/material.glsl\"\n"+
		"void main() { Surface s = readSurface(); if (s.position.z + frame.eye.z > 0.0) discard; writeSurface(s, shade(s)); }"), nil))(t)
	e.scene.Root().Find("slab").Surfaces()[0].Material.Shader = &scene.Shader{Name: "gone.spv", Source: gone.Code()}
	img := must(e.renderer().RenderFloat(e.scene, 0))(t)
	near(t, "the shadow", lightAt(img, 0, -0.4), 0)
	near(t, "the floor past its edge", lightAt(img, 0, 0.4), math.Sqrt(0.5))
}

func TestWhatIsDiscardedLeavesNoContactShadowAndRefractsNothing(t *testing.T) {
	const rest = "camera: {position: [0, 3, 5]}\nbackground: 1\nground: {height: -0.5}\nobjects:\n" +
		"  - {mesh: sphere, position: [0, 0, -2], material: {opacity: 0.5}}\n"
	files := folder{"gone.frag": "#include \"fogbow/material.glsl\"\nvoid main() { if (vUV.x > -1.0) discard; writeSurface(readSurface(), vec3(0.0)); }"}
	files["scene.yaml"] = rest + "  - {mesh: cube, material: {shader: gone.frag}}\n" +
		"  - {mesh: cube, position: [0, 1, 0], material: {model: pbr, roughness: 0, transmission: {factor: 1}, shader: gone.frag}}"
	e := files.open(t)
	img := must(e.renderer().RenderFloat(e.scene, 0))(t)
	near(t, "the ground under the cube", luminance(e.at(img, 0, -0.5, 0.4)), 1)
	between(t, "the sphere behind the glass", luminance(e.at(img, 0, 0, -2)), 0.4, 0.95)
}

func TestChangingParametersAllocatesNothing(t *testing.T) {
	e := slabOverFloor(t, "{resolution: 64}", "{shader: clip.frag, vertex: slide.glsl, params: {plane: 0, speed: 1}}")
	r, plane := e.renderer(), e.scene.Root().Find("slab").Surfaces()[0].Material.Inputs.Params["plane"]
	draw := func() {
		plane[0] += 0.01
		if _, err := r.Draw(e.scene, 0); err != nil {
			t.Fatal(err)
		}
	}
	for range 40 {
		draw()
	}
	between(t, "the allocations of a frame", testing.AllocsPerRun(10, draw), 0, 0)
}
