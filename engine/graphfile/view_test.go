package graphfile_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/passes"
)

// drawn returns the picture of a scene through a graph, and the renderer's warnings.
func drawn(t *testing.T, dev *graph.Device, graphText, sceneText string, shaders ...string) (img *picture.Float, warned string, err error) {
	t.Helper()
	files := withParts(t, graphText)
	for i := 0; i < len(shaders); i += 2 {
		files[shaders[i]] = &fstest.MapFile{Data: []byte(shaders[i+1])}
	}
	recipe, err := graphfile.Load("g.yaml", passes.Standard(), &load.Options{FS: files})
	if err != nil {
		return nil, "", err
	}
	settings := engine.Settings{Compile: graph.CompileOptions{Poison: true}}
	r := must(engine.NewRenderer(recipe, &engine.Options{Device: dev, Settings: settings, Warn: func(m string) { warned += m + "\n" }}))(t)
	defer func() { must(0, r.Close())(t) }()
	img, err = r.RenderFloat(sceneOf(t, sceneText), 0)
	return img, warned, err
}

func pictureOf(t *testing.T, dev *graph.Device, graphText, sceneText string, shaders ...string) *picture.Float {
	t.Helper()
	img, warned, err := drawn(t, dev, graphText, sceneText, shaders...)
	if err != nil || warned != "" {
		t.Fatalf("%s: %v %s", graphText, err, warned)
	}
	return img
}

// wantAlike lets some pixels differ, which lie on edges.
func wantAlike(t *testing.T, what string, got, want *picture.Float, edges int) {
	t.Helper()
	off, size := 0, want.Bounds().Size()
	for i := range size.X * size.Y {
		if w := want.FloatAt(i%size.X, i/size.X); !near(got.FloatAt(i%size.X, i/size.X), 0.01, float64(w[0]), float64(w[1]), float64(w[2])) {
			off++
		}
	}
	if off > edges {
		t.Errorf("%s: %d pixels differ", what, off)
	}
}

const (
	stock = "[{use: shadow}, {use: lit}, {use: skybox}, {use: fog}, {use: transparent}]"
	yard  = `
output: {size: [48, 32]}
fog: {mode: exp, density: 0.05}
lights: [{name: lamp, type: spot, position: [2, 6, 3], target: [0, 0, 0], cutoff: 30, shadow: {resolution: 256}}]
objects:
  - {name: floor, mesh: plane, scale: 10}
  - {name: toys, children: [{name: ball, tags: [round], mesh: sphere, position: [0, 1, 0]}, {mesh: cube, position: [1.5, 1, 0], cast_shadow: false}]}
`
	front = "camera: {position: [0, 3, 7]}"
)

func TestAViewIsTheSceneThroughItsCamera(t *testing.T) {
	dev := graphtest.Open(t)
	for view, camera := range map[string]string{
		"{position: [-5, 3, 5], fov: 30}": "{position: [-5, 3, 5], fov: 30}",
		"{}":                              "{position: [0, 3, 7]}",
		"{offset: [1, 0, 0]}":             "{position: [1, 3, 7], target: [1, 0, 0]}",
	} {
		got := pictureOf(t, dev, "images: {feed: {}}\npasses: [{view: "+view+", to: feed, passes: "+stock+"}, {copy: feed, to: color}]", yard+front)
		wantAlike(t, view, got, pictureOf(t, dev, "passes: "+stock, yard+"camera: "+camera), 0)
	}
	square := strings.Replace(yard, "48", "32", 1)
	got := pictureOf(t, dev, "passes: [{view: {light: lamp}, to: color, passes: "+stock+"}]", square+front)
	wantAlike(t, "the light's view", got, pictureOf(t, dev, "passes: "+stock, square+"camera: {position: [2, 6, 3], fov: 60}"), 0)
}

func TestAMirrorViewIsTheSceneUpsideDownAndClipped(t *testing.T) {
	const world = `
output: {size: [48, 32]}
camera: {position: [0, 3, 7], projection: %s}
fog: {mode: exp, density: 0.05}
lights: [{type: point, position: [2, %d, 3]}]
objects: [{scale: [1, %d, 1], children: [{mesh: sphere, position: [0, 1, 0], scale: 1.5}, %s]}]`
	dev := graphtest.Open(t)
	for _, projection := range []string{"perspective", "orthographic"} {
		want := pictureOf(t, dev, "passes: "+stock, fmt.Sprintf(world, projection, -4, -1, "{}"))
		for _, passes := range []string{stock, "[{use: lit}, {copy: color, to: spare}, {copy: spare, to: color}, {use: fog}]"} {
			got := pictureOf(t, dev, "images: {spare: {}}\npasses: [{view: {mirror: [0, 2, 0, 0]}, to: color, passes: "+passes+"}]",
				fmt.Sprintf(world, projection, 4, 1, "{mesh: cube, position: [0, -0.5, 0], scale: [9, 1, 9]}"))
			wantAlike(t, projection, got, want, 2)
		}
	}
}

func TestACubeTakesAViewAFace(t *testing.T) {
	// Each corner of a box round the camera has its position for a colour, and so has each direction.
	const box = `
output: {size: [32, 16]}
objects: [{mesh: {positions: [[-1,-1,-1],[1,-1,-1],[-1,1,-1],[1,1,-1],[-1,-1,1],[1,-1,1],[-1,1,1],[1,1,1]],
  colors: [[0,0,0],[1,0,0],[0,1,0],[1,1,0],[0,0,1],[1,0,1],[0,1,1],[1,1,1]],
  indices: [0,1,3,0,3,2, 5,4,6,5,6,7, 4,0,2,4,2,6, 1,5,7,1,7,3, 4,5,1,4,1,0, 2,3,7,2,7,6]}, position: [5, 0, 0], material: {model: unlit, color: 1}}]`
	got := pictureOf(t, graphtest.Open(t), `
images: {around: {size: 64, cube: true}}
passes: [{view: {position: [5, 0, 0]}, to: around, passes: [{use: lit}]}, {shader: look.frag, read: {around: around}, write: {result: color}}]`, box,
		"look.frag", `layout(binding = 0) uniform samplerCube around; layout(location = 0) in vec2 uv; layout(location = 0) out vec4 result;
		void main() {
			vec3 d = vec3(cos(6.283 * uv.x), 3.0 - 6.0 * uv.y, sin(6.283 * uv.x));
			d /= max(abs(d.x), max(abs(d.y), abs(d.z)));
			result = vec4(abs(texture(around, d).rgb - 0.5 - 0.5 * d), 1);
		}`)
	wantAlike(t, "the error", got, picture.NewFloat(got.Bounds()), 0)
}

func TestAnArrayTakesAViewALayer(t *testing.T) {
	dev := graphtest.Open(t)
	got := pictureOf(t, dev, `
images: {eyes: {layers: 2}}
passes:
  - {view: [{position: [1, 2, 3]}, {position: [-5, 3, 5]}], to: eyes, passes: [{use: lit}, {include: tint.yaml}]}
  - {copy: {image: eyes, layer: 1}, to: color}`, yard+front)
	wantAlike(t, "the second layer", got, pictureOf(t, dev, "passes: [{use: lit}]", yard+"camera: {position: [-5, 3, 5]}"), 0)
}

func TestTheSunsViewHoldsTheSceneAndGivesItsDepth(t *testing.T) {
	got := pictureOf(t, graphtest.Open(t), `
images: {map: {size: 8, format: depth32f}}
passes:
  - {view: {light: 0}, to: map, passes: [{draw: casters}]}
  - {shader: gain.frag, read: {source: map}, write: {result: color}, params: {gain: 1}}`, `
output: {size: [8, 8]}
camera: {position: [0, 0, 50], target: [0, 0, 60]}
lights: [{type: directional, direction: [0, -1, 0]}]
objects: [{mesh: plane, scale: 8}, {mesh: cube, position: [1, 1, 1], scale: 2}]`)
	if floor, top := got.FloatAt(2, 2)[0], got.FloatAt(4, 4)[0]; !(0 < floor && floor < top && top <= 1) {
		t.Errorf("the floor has the depth %v, and the cube's top %v", floor, top)
	}
}

func TestSelectingObjects(t *testing.T) { eachTuning(t, testSelectingObjects) }

func testSelectingObjects(t *testing.T, dev *graph.Device) {
	hiding := func(words ...string) *picture.Float {
		text := yard + front
		for _, word := range words {
			text = strings.Replace(text, word, "hidden: true, "+word, 1)
		}
		return pictureOf(t, dev, "passes: [{use: lit}]", text)
	}
	for pass, want := range map[string]*picture.Float{
		"{draw: opaque, objects: toys, write: {outColor: color}}":                   hiding("name: floor"),
		"{draw: {objects: [toys, floor], except: round}, write: {outColor: color}}": hiding("name: ball"),
		"{draw: casters, write: {outColor: color}}":                                 hiding("mesh: cube"),
		"{view: {}, except: [ball, floor], to: color, passes: [{use: lit}]}":        hiding("name: ball", "name: floor"),
	} {
		wantAlike(t, pass, pictureOf(t, dev, "passes: ["+pass+"]", yard+front), want, 0)
	}
}

func TestStencil(t *testing.T) {
	dev := graphtest.Open(t)
	for _, samples := range []string{"1", "4"} {
		half := strings.NewReplacer("samples: 4", "samples: "+samples, "position: [0, 0, 1]", "name: pane, position: [0.5, 0, 1]").Replace(wall)
		got := pictureOf(t, dev, `
passes:
  - use: lit
  - {draw: all, objects: pane, depth: {write: false}, stencil: {value: 3, pass: replace}}
  - {shader: flat.frag, stencil: {test: equal, value: 3}, write: {result: color}, params: {value: [0, 0, 1, 1]}}
  - {shader: gain.frag, read: {source: depth}, write: {result: color}, params: {gain: 0}, blend: add}`, half)
		if left, right := got.FloatAt(1, 4), got.FloatAt(6, 4); !near(left, 0, 1, 0, 0) || !near(right, 0, 0, 0, 1) {
			t.Errorf("%s samples: got %v and %v, want red and blue", samples, left, right)
		}
	}
}

func TestIndexedDrawsAndVolumesThatFollowTheOutput(t *testing.T) {
	dev := graphtest.Open(t)
	for _, draw := range []string{"{indices: list, vertices: 6}", "{indices: list, indirect: list, offset: 24}"} {
		got := pictureOf(t, dev, `
buffers: {list: 44}
images: {air: {scale: 0.5, depth: 3}}
passes:
  - {shader: list.comp, dispatch: 1, write: {List: list, air: air}}
  - {draw: `+draw+`, vertex: corner.vert, shader: size.frag, read: {air: air}, write: {result: color}}`, wall,
			"list.comp", `layout(binding = 0) writeonly buffer List { uint list[11]; }; layout(binding = 1, rgba16f) writeonly uniform image3D air;
			void main() { list = uint[](0, 1, 2, 2, 1, 3, 6, 1, 0, 0, 0); imageStore(air, ivec3(0), vec4(0)); }`,
			"corner.vert", `void main() { gl_Position = vec4((gl_VertexIndex & 1) - 1, (gl_VertexIndex & 2) - 1, 0, 1); }`,
			"size.frag", `layout(binding = 0) uniform sampler3D air; layout(location = 0) out vec4 result; void main() { result = vec4(textureSize(air, 0), 1); }`)
		if !near(got.FloatAt(0, 0), 0, 4, 4, 3) || !near(got.FloatAt(3, 7), 0, 4, 4, 3) || !near(got.FloatAt(4, 4), 0, 0, 0, 0) {
			t.Errorf("%s: got %v, %v and %v", draw, got.FloatAt(0, 0), got.FloatAt(3, 7), got.FloatAt(4, 4))
		}
	}
}

func TestViewports(t *testing.T) {
	dev := graphtest.Open(t)
	const text = "passes: [{use: shadow}, {use: lit}, {include: tint.yaml, params: {gain: 2}}, {use: output}]"
	const right = "{rect: [0.5, 0, 0.5, 1], camera: {position: [-5, 3, 5]}}"
	alone := pictureOf(t, dev, text, strings.Replace(yard, "48", "24", 1)+"camera: {position: [-5, 3, 5]}")
	for _, viewports := range []string{right, right + ", {rect: [0, 0, 0.5, 1]}"} {
		got, half := pictureOf(t, dev, text, yard+front+"\nviewports: ["+viewports+"]"), picture.NewFloat(alone.Bounds())
		for y := range 32 {
			copy(half.Pix[y*24*4:][:24*4], got.Pix[(y*48+24)*4:])
		}
		if wantAlike(t, viewports, half, alone, 0); got.FloatAt(12, 16)[3] != 1 {
			t.Errorf("%s: the left half is %v", viewports, got.FloatAt(12, 16))
		}
	}
}

func TestMistakesOfViews(t *testing.T) {
	dev := graphtest.Open(t)
	for pass, want := range map[string]string{
		"{view: {light: sun}, passes: []}":                                   `passes.view: view "view": no light that is on has the name or the index "sun"`,
		"{view: {miror: 1}, passes: []}":                                     `did you mean "mirror"?`,
		"{view: {mirror: [0, 0, 0, 1]}, passes: []}":                         "cannot all be 0",
		"{view: {}, to: two, passes: [{use: lit}]}":                          "1 views for 2 layers",
		"{view: {}, to: color, passes: []}":                                  "passes.color.passes: none of these passes writes",
		"{view: {}, to: color, passes: [{use: lit}, {copy: none, to: two}]}": `passes.color.passes.copy none.copy: there is no image "none"`,
		"{draw: all, depth: z, stencil: {}}":                                 "`format: depth32fstencil8`",
	} {
		if _, _, err := drawn(t, dev, "images: {two: {layers: 2}, z: {format: depth32f}}\npasses: ["+pass+"]", yard+front); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", pass, err, want)
		}
	}
}
