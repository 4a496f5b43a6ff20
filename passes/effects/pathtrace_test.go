package effects_test

import (
	"fmt"
	"image"
	"io/fs"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/passes"
	"github.com/fogbow-engine/fogbow/passes/effects"
	"github.com/fogbow-engine/fogbow/spirv"
)

// A tracer keeps one renderer, as its shader takes seconds to compile on a CPU.
type tracer struct {
	t       *testing.T
	r       *engine.Renderer
	library fs.FS
}

func (tr tracer) check(err error) {
	tr.t.Helper()
	if err != nil {
		tr.t.Fatal(err)
	}
}

func (tr tracer) render(text string, samples int, params map[string][]float64) (img *picture.Float) {
	tr.t.Helper()
	s, err := load.Scene("s.yaml", &load.Options{FS: fstest.MapFS{"s.yaml": {Data: []byte(text)}}})
	tr.check(err)
	steps, _, err := graphfile.Include(graphfile.Inclusion{File: "path-trace", Params: params}, nil, &load.Options{Library: tr.library})
	tr.check(err)
	tr.check(tr.r.SetRecipe(&engine.Recipe{Steps: append(steps, passes.Output())}))
	s.Output.Size = image.Pt(16, 16)
	for range samples {
		img, err = tr.r.RenderFloat(s, 0)
		tr.check(err)
	}
	return img
}

func (tr tracer) want(what string, got, want, tolerance float64) {
	tr.t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		tr.t.Errorf("%s is %.4f, want %.4f within %.4f", what, got, want, tolerance)
	}
}

func meanOver(img *picture.Float, area image.Rectangle) (sum float64) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			c := img.FloatAt(x, y)
			sum += float64(c[0]+c[1]+c[2]) / 3
		}
	}
	return sum / float64(area.Dx()*area.Dy())
}

// The picture lies within the outline of a ball of diameter 1, under a sky of radiance 1.
const furnace = `
camera: {position: [0, 0, 3], projection: orthographic, height: 0.7}
lighting: {ambient: 1}
background: 1
lights: []
objects: [{mesh: sphere, material: {model: pbr, %s}}]
`

const matte = "metallic: 0, pbr_specular: 0"

func TestPathTracer(t *testing.T) { knownAnswers(t, "+walk-rays", effects.Library()) }

func TestPathTracerWithRayQueries(t *testing.T) {
	knownAnswers(t, "-walk-rays", withoutWalk{effects.Library(), must(graph.CompileShader("paths.comp", []byte(blackPaths), nil))(t)})
}

// blackPaths has the interface of the path tracer's shader, and finds no light.
const blackPaths = `#include "fogbow/trace.glsl"
layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0) uniform sampler2D albedos;
layout(binding = 1) uniform sampler2D sky;
layout(binding = 2, rgba32f) uniform image2D mean;
layout(push_constant) uniform Params { int bounces; uint seed, firstSample; float filterWidth; uint slices; };
void main() {
    float read = textureLod(albedos, vec2(0.0), 0.0).r + textureLod(sky, vec2(0.0), 0.0).r + filterWidth;
    imageStore(mean, ivec2(gl_GlobalInvocationID.xy), vec4(0.0, 0.0, 0.0, traceAny(vec3(0.0), vec3(1.0), read)));
}`

// withoutWalk is a library whose path tracer works only through its variant for ray queries.
type withoutWalk struct {
	fs.FS
	black *graph.Shader
}

func (l withoutWalk) Compiled(path string) ([]byte, error) {
	if path == "path-trace/paths.comp" {
		return l.black.Code(), nil
	}
	return spirv.Load(strings.ReplaceAll(path, "/", "."))
}

func knownAnswers(t *testing.T, choice string, library fs.FS) {
	if tuning == "gpu" {
		t.Skip("it opens a device of its own, so once is enough")
	}
	own := must(graph.Open(graph.Options{Validate: true, Tuning: choice}))(t)
	defer func() { must(0, own.Close())(t) }()
	if info := own.Info(); !info.Tuning.WalkRays && !info.Limits.RayQueries && !strings.HasPrefix(info.Driver, "llvmpipe Mesa 26.") {
		t.Skipf("%s has no ray queries; make test-rays runs this", info.Driver)
	}
	r := must(engine.NewRenderer(passes.Standard(), &engine.Options{Device: own}))(t)
	for name, test := range map[string]func(tracer){
		"white furnace": whiteFurnace, "constant sky": constantSky, "inside a sphere": insideASphere, "penumbra": penumbra,
		"Beer's law": beersLaw, "convergence": convergence, "small emitters": smallEmitters, "glowing walls": glowingWalls,
	} {
		t.Run(name, func(t *testing.T) { test(tracer{t, r, library}) })
	}
	must(0, r.Close())(t)
}

func whiteFurnace(tr tracer) {
	const glass = "metallic: 0, transmission: 1, volume: {thickness: 1}, "
	for _, material := range []string{
		"metallic: 0, roughness: 0.5", "metallic: 1, roughness: 0", "metallic: 1, roughness: 1", "metallic: 0.5, roughness: 0.3, ior: 2.4",
		"metallic: 0, pbr_specular: 0.5", "specular_glossiness: {glossiness: 0.5, specular: 0.3}", "metallic: 1, roughness: 0.3, iridescence: 1",
		"metallic: 1, roughness: 0.3, anisotropy: 0.6", "metallic: 0, clearcoat: {factor: 1, roughness: 0.4}", "metallic: 0, sheen: {color: 1, roughness: 0.5}",
		"metallic: 0, diffuse_transmission: 0.5", "metallic: 0, transmission: 1, roughness: 0.5", glass + "roughness: 0", glass + "roughness: 0.5",
		glass + "roughness: 0, dispersion: 2", "metallic: 0, opacity: 0.5",
	} {
		img := tr.render(fmt.Sprintf(furnace, "color: 1, "+material), 32, map[string][]float64{"bounces": {64}})
		tr.want(material, meanOver(img, img.Rect), 1, 0.02)
	}
}

// The furnace again, with emitting walls for the sky.
func glowingWalls(tr tracer) {
	walls := strings.Replace(furnace, "objects: [", "objects: [{mesh: cube, scale: [3, 5, 8], material: {model: unlit, color: 1, two_sided: true}}, ", 1)
	for _, material := range []string{"metallic: 0, roughness: 0.5", "metallic: 1, roughness: 0.3", "metallic: 0, diffuse_transmission: 0.5", "metallic: 0, transmission: 1, roughness: 0.5"} {
		img := tr.render(fmt.Sprintf(strings.Replace(walls, "ambient: 1", "ambient: 0", 1), "color: 1, "+material), 32, map[string][]float64{"bounces": {64}})
		tr.want(material, meanOver(img, img.Rect), 1, 0.02)
	}
}

func constantSky(tr tracer) {
	img := tr.render(fmt.Sprintf(furnace, "color: 0.4, "+matte), 32, nil)
	tr.want("a ball's radiance", meanOver(img, img.Rect), 0.4, 0.004)
}

// Walls that emit e and reflect a share a have a radiance of e (1 + a + a² + ...), with one term for each bounce.
func insideASphere(tr tracer) {
	const room = `{camera: {position: [0.1, 0, 0.2]}, lighting: {ambient: 0}, lights: [],
		objects: [{mesh: sphere, scale: 2, material: {model: pbr, two_sided: true, color: 0.5, emission: 0.25, ` + matte + `}}]}`
	for _, bounces := range []float64{0, 1, 16} {
		img := tr.render(room, 16, map[string][]float64{"bounces": {bounces}})
		tr.want(fmt.Sprint("the radiance after ", bounces, " bounces"), meanOver(img, img.Rect), 0.5*(1-math.Pow(0.5, bounces+2)), 0.004)
	}
}

// Under a straight edge the light is the share of the sun's disc that a chord leaves.
func penumbra(tr tracer) {
	const wall = `
camera: {position: [0, 0.5, 0], projection: orthographic, height: 0.5}
lighting: {ambient: 0}
lights: [{type: directional, direction: [0, -1, 0], shadow: {radius: 5}}]
objects:
  - {mesh: plane, scale: 10, material: {model: pbr, color: 1, ` + matte + `}}
  - {mesh: plane, scale: 10, position: [-5, 2, 0], material: {model: pbr, color: 0, ` + matte + `}}
`
	img, radius := tr.render(wall, 64, map[string][]float64{"filter_width": {0}}), 2*math.Tan(5*math.Pi/180)
	for x := range 16 {
		u := min(max((float64(x)-7.5)/32/radius, -1), 1)
		tr.want(fmt.Sprint("column ", x), meanOver(img, image.Rect(x, 0, x+1, 16)), 0.5+(math.Asin(u)+u*math.Sqrt(1-u*u))/math.Pi, 0.01)
	}
}

// A white floor has the radiance L F under a level square of radiance L. For a point under its centre, the form
// factor F is 4/π a atan a, where a is x/√(1+x²) and x is half the side over the height.
// A path meets the small squares once in thousands of times, so only sampling them gets near that.
func smallEmitters(tr tracer) {
	const floor = `{camera: {position: [0, 0.2, 0], projection: orthographic, height: 0.001}, lighting: {ambient: 0}, lights: [],
		objects: [{mesh: plane, scale: 10, material: {model: pbr, color: 1, ` + matte + `}}, %s]}`
	square := func(side, height float64, material string) string {
		return fmt.Sprintf("{mesh: plane, position: [0, %v, 0], rotation: [180, 0, 0], scale: [%v, 3, %[2]v], material: {%s}}", height, side, material)
	}
	factor := func(side, height float64) float64 {
		a := side / 2 / math.Hypot(height, side/2)
		return 4 / math.Pi * a * math.Atan(a)
	}
	const black = "model: pbr, color: 0, " + matte
	small := 2000 * factor(0.04, 1)
	for _, c := range []struct {
		objects string
		want    float64
	}{
		{square(0.04, 1, black+", emission: 2000"), small},
		{square(0.04, 1, "model: unlit, color: 2000"), small},
		{square(0.04, 1, black+", emission: 2000, two_sided: true"), small},
		{square(0.04, 1, black+", emission: 2000, opacity: 0.5"), small / 2},
		{square(0.04, 1, black+", emission: 2000, clearcoat: {factor: 1, roughness: 0}"), 0.96 * small},
		{square(0.04, 1, black+", emission: 2000") + "," + square(0.3, 0.5, black), 0},
		{square(4, 1, black+", emission: 1"), factor(4, 1)},
		{strings.Replace(square(4, 1, black+", emission: 1"), "180", "0", 1), 0}, // its back
		{strings.Replace(square(4, 1, black+", emission: 1, two_sided: true"), "180", "0", 1), factor(4, 1)},
		{square(0.04, 1, black+", emission: 2000") + "," + square(2, 2, black+", emission: 2"), small + 2*(factor(2, 2)-factor(0.04, 1))},
	} {
		img := tr.render(fmt.Sprintf(floor, c.objects), 16, map[string][]float64{"bounces": {0}})
		tr.want(c.objects, meanOver(img, img.Rect), c.want, 0.01*c.want)
	}
}

func beersLaw(tr tracer) {
	slab := strings.Replace(fmt.Sprintf(furnace, "color: 1, roughness: 0, transmission: 1, volume: {thickness: 1, attenuation_color: 0.5, attenuation_distance: 0.5}, ior: 1.0001, "+matte), "sphere", "cube", 1)
	img := tr.render(slab, 16, nil)
	tr.want("what two attenuation distances leave", meanOver(img, img.Rect), 0.25, 0.005)
}

// The walls of a white room that is open to the sky have its radiance, so all else is noise.
func convergence(tr tracer) {
	const corner = `{camera: {position: [0.6, 0.7, 0.6], target: [0, 0, 0]}, lighting: {ambient: 1}, background: 1, lights: [], anchors: [&m {model: pbr, color: 1, ` + matte + `}],
		objects: [{mesh: plane, scale: 4, material: *m}, {mesh: sphere, position: [0, 0.2, 0], scale: 0.4, material: *m}, {mesh: cube, position: [-1, 0, 0], scale: [1, 3, 3], material: *m}]}`
	errorOf := func(samples int) (sum float64) {
		img := tr.render(corner, samples, nil)
		for i := range 256 {
			sum += math.Pow(float64(img.FloatAt(i%16, i/16)[1])-1, 2) / 256
		}
		return math.Sqrt(sum)
	}
	// Low-discrepancy points may do better than the root.
	if few, many := errorOf(8), errorOf(128); !(few > 3.4*many && many > 0) {
		tr.t.Errorf("16 times the samples take the error from %.4f to %.4f, want a quarter or less", few, many)
	}
	first, again, other := tr.render(corner, 2, nil), tr.render(corner, 2, nil), tr.render(corner, 2, map[string][]float64{"seed": {1}})
	if !slices.Equal(first.Pix, again.Pix) || slices.Equal(first.Pix, other.Pix) {
		tr.t.Error("the picture does not follow from the seed")
	}
}
