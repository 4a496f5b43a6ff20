package load_test

import (
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestDefaults(t *testing.T) {
	s, want := readScene(t, "version: 1\nlights:\ncamera: {}\nobjects: []"), scene.New()
	equal(t, "scene", s, want)
	s = readScene(t, "lights: [{type: spot}]\nobjects: [{mesh: cube, material: {}}]\nfog: {mode: exp}\ncamera: {target: [1, 2, 3]}")
	equal(t, "light", s.Lights[0], scene.NewLight(scene.Spot))
	equal(t, "material", surface(s, 0).Material, scene.NewMaterial())
	equal(t, "fog", *s.Fog, scene.Fog{Mode: scene.ExpFog, Color: scene.Grey(0.5), Density: 1, End: 1})
	equal(t, "a camera that frames", s.Camera.Position, s.Camera.Target)
}

func TestHexColoursFollowTheEncoding(t *testing.T) {
	const text = "background: '#ff3300'"
	// IEC 61966-2-1: ((0.2 + 0.055) / 1.055)^2.4.
	if got := readScene(t, text).Background; math.Abs(float64(got[1])-0.0331048) > 1e-6 || got[0] != 1 {
		t.Errorf("decoded: got %v", got)
	}
	equal(t, "classic", readScene(t, text, "output.encoding=none").Background, scene.Color{1, 0.2, 0})
	equal(t, "short", readScene(t, text, "output.encoding=none", "background=#03f").Background, scene.Color{0, 0.2, 1})
}

func TestBlendsKeepTheAlphaOfOver(t *testing.T) {
	got := surface(readScene(t, "objects: [{mesh: cube, material: {blend: {src: dst_color, dst: zero}}}]"), 0).Material.Blend
	equal(t, "blend", got, scene.Blend{Src: scene.DstColor, Dst: scene.Zero, SrcAlpha: scene.One, DstAlpha: scene.OneMinusSrcAlpha})
}

func TestEqualThingsAreShared(t *testing.T) {
	for name, pair := range map[string][2]string{
		"shapes":   {"mesh: cube, material: {color: 1, texture: a.png}", "mesh: {shape: cube}, material: {texture: ./a.png, color: [1, 1, 1]}"},
		"models":   {"mesh: flag.obj, material: jade", "mesh: sky/../flag.obj, material: jade"},
		"glTF":     {"mesh: plain.gltf", "mesh: plain.gltf"},
		"terrain":  {"mesh: {heightmap: a.png}", `mesh: {heightmap: 'sky\..\a.png'}`},
		"written":  {"mesh: &m {positions: [0, 0, 0, 1, 0, 0, 0, 1, 0]}", "mesh: *m"},
		"backs":    {"mesh: plane, material: {back: {color: 1}}", "mesh: plane, material: {back: {color: 1}}"},
		"programs": {"mesh: plane, material: {shader: shaders/toon.frag}", "mesh: plane, material: {shader: shaders/toon.frag}"},
	} {
		s := readScene(t, "objects: [{"+pair[0]+"}, {"+pair[1]+"}]")
		if surface(s, 0) != surface(s, 1) {
			t.Errorf("%s: the surfaces %v and %v differ", name, surface(s, 0), surface(s, 1))
		}
	}
}

func TestMaterialsMayBackEachOther(t *testing.T) {
	s := readScene(t, "materials: {a: {color: 1, back: b}, b: {color: 0, back: a}}\nobjects: [{mesh: plane, material: a}, {mesh: plane, material: b}]")
	a, b := surface(s, 0).Material, surface(s, 1).Material
	equal(t, "backs", [2]scene.Color{a.Back.Diffuse, b.Back.Diffuse}, [2]scene.Color{b.Diffuse, a.Diffuse})
	equal(t, "the back of a back", a.Back.Back, nil)
}

func TestOnlyGroupsHandDown(t *testing.T) {
	root := readScene(t, `
objects:
- material: jade
  children:
  - {mesh: plane, material: ruby, cast_shadow: false, children: [{name: deep, mesh: cube}]}
  - {name: model, mesh: moved.gltf, cast_shadow: false, receive_shadow: false}`).Root()
	deep := root.Find("deep")
	equal(t, "material", deep.Surfaces()[0].Material.Name, "jade")
	equal(t, "casts", deep.CastsShadow(nil), true)
	surfaces := 0
	for o := range root.Find("model").All() {
		for _, s := range o.Surfaces() {
			surfaces++
			equal(t, "a model's surface", []any{s.Material.Name, o.CastsShadow(nil), o.ReceivesShadow()}, []any{"jade", false, false})
		}
	}
	equal(t, "surfaces", surfaces, 1)
}

func TestEachUseOfAModelHasItsLightsAndCameras(t *testing.T) {
	const text = "objects: [{mesh: stage.gltf}, {mesh: stage.gltf, position: [10, 0, 0]}, {hidden: true, children: [{mesh: stage.gltf}]}]"
	s := readScene(t, text, "camera={node: 1, far: 9}")
	equal(t, "camera", s.Camera.Node.World(0).Col(3), mgl64.Vec4{10, 0, 4, 1})
	equal(t, "clipping", [2]float64{s.Camera.Near, s.Camera.Far}, [2]float64{0.25, 9})
	equal(t, "lights", [2]float64{s.Lights[0].Node.World(0)[12], s.Lights[1].Node.World(0)[12]}, [2]float64{0, 10})
	equal(t, "disabled", [2]bool{s.Lights[1].Disabled, s.Lights[2].Disabled}, [2]bool{false, true})
	equal(t, "by name", readScene(t, text, "camera.node=Close-up").Camera.Node.World(0).Col(3), mgl64.Vec4{0, 0, 4, 1})
}

func TestInstancesOfAModelActOutsideItsNodes(t *testing.T) {
	s := readScene(t, "objects: [{mesh: moved.gltf, instances: [{scale: 2, color: 0.5}, {position: [7, 0, 0]}]}]")
	equal(t, "extent", s.Root().Measure(), scene.Extent{Triangles: 2, Low: mgl64.Vec3{0, 5, 0}, High: mgl64.Vec3{8, 12, 0}})
	var colours []mgl32.Vec4
	for o := range s.Root().All() {
		for _, instance := range o.Instances() {
			colours = append(colours, instance.Color)
		}
	}
	equal(t, "colours", colours, []mgl32.Vec4{{0.5, 0.5, 0.5, 1}})
}

func TestOpenedAndWarn(t *testing.T) {
	var opened, warnings []string
	opts := &load.Options{
		FS:     folder("objects: [{mesh: flag.obj}, {mesh: flag.obj}, {mesh: cube, material: {shader: shaders/toon.frag}}]"),
		Opened: func(path string) { opened = append(opened, path) },
		Warn:   func(message string) { warnings = append(warnings, message) },
	}
	s, err := load.Scene("scene.yaml", opts)
	if err != nil {
		t.Fatal(err)
	}
	equal(t, "opened", opened, []string{
		"flag.mtl", "flag.obj", "lost.png", "scene.yaml", "shaders/lib/bands.glsl", "shaders/lib/steps.glsl", "shaders/toon.frag",
	})
	equal(t, "warnings", len(warnings), 1)
	text, _ := surface(s, 2).Material.Shader.Include("shaders/lib/steps.glsl")
	equal(t, "include", string(text), "// steps\n")

	opened, opts.Set = nil, []string{"environment.panorama=gone.hdr"}
	if _, err = load.Scene("scene.yaml", opts); !errors.Is(err, fs.ErrNotExist) || !slices.Contains(opened, "gone.hdr") {
		t.Errorf("a missing file gave %v, and opened %v", err, opened)
	}
}

func TestBareModel(t *testing.T) {
	bare := func(name string, set ...string) *scene.Scene {
		t.Helper()
		s, err := load.Scene(name, &load.Options{FS: folder(""), Set: set})
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	s := bare("flag.obj")
	want := scene.New().Output
	want.Samples, want.Anisotropy, want.ToneMap = 4, 4, scene.Neutral
	equal(t, "output", s.Output, want)
	equal(t, "camera", s.Camera, scene.Camera{FOV: 30})
	equal(t, "a placed camera's lens", bare("flag.obj", "camera.position=[0, 0, 3]").Camera.FOV, 0)
	equal(t, "environment", s.Environment.Panorama, scene.Studio().Panorama)
	equal(t, "material", surface(s, 0).Material.Model, scene.PBR)

	changed := bare("flag.obj", "environment.panorama=wide.png", "objects.model.material=gold", "lights.0.type=point")
	equal(t, "overrides", []any{changed.Environment.Panorama.Name, surface(changed, 0).Material.Name, len(changed.Lights)}, []any{"wide.png", "gold", 1})
	equal(t, "no environment", bare("flag.obj", "environment=null").Environment, nil)

	lit := bare("stage.gltf") // its sun shines straight at the triangle
	exposure := lit.Output.Exposure
	sun, fill := lit.Lights[0].Intensity*exposure, lit.Environment.Intensity*exposure
	if white := sun + fill/2; white < 0.9 || white > 1.1 || fill > sun/2 {
		t.Errorf("white gets %v from its sun and up to %v from the studio", sun, fill)
	}
	if got := lit.Background.Scale(exposure); !mgl32.Vec3(got).ApproxEqualThreshold(mgl32.Vec3(s.Background), 1e-5) {
		t.Errorf("the exposed background is %v, not %v", got, s.Background)
	}

	_, err := load.Scene("gone.glb", &load.Options{FS: folder("")})
	wantError(t, err, "gone.glb: ")
	equal(t, "no place in a made-up scene", err.Error()[:len("gone.glb")], "gone.glb")
}

func TestModelTextureAndEnvironment(t *testing.T) {
	opts := &load.Options{FS: folder("")}
	object, lights, err := load.Model("stage.gltf", opts)
	if err != nil || len(lights) != 1 || lights[0].Node != object.Find("sun") {
		t.Errorf("model: got %v and %v", lights, err)
	}
	_, _, err = load.Model("a.png", opts)
	wantError(t, err, "a.png: not a .glb, .gltf, .obj, .ply, .stl or .zip file")
	if texture, err := load.Texture("wide.png", opts); err != nil || texture.Image().Bounds().Dx() != 4 {
		t.Errorf("texture: got %v and %v", texture, err)
	}
	if e, err := load.Environment("sky", opts); err != nil || e.Cubemap[3].Name != "sky/ny.png" {
		t.Errorf("cube map: got %v and %v", e, err)
	}
	if e, err := load.Environment("wide.png", opts); err != nil || e.Panorama == nil || !e.Skybox {
		t.Errorf("panorama: got %v and %v", e, err)
	}
}

func TestReferenceScenesLoad(t *testing.T) {
	const shared = "../../../shared"
	if _, err := os.Stat(shared); err != nil {
		t.Skip("there is no shared folder beside the checkout")
	}
	for _, pattern := range []string{"reference/cases/*.yaml", "troubles/*/*.yaml"} {
		paths, _ := filepath.Glob(filepath.Join(shared, pattern))
		if len(paths) == 0 {
			t.Errorf("nothing matches %s", pattern)
		}
		for _, path := range paths {
			if _, err := load.Scene(path, &load.Options{Warn: func(message string) { t.Errorf("%s: %s", path, message) }}); err != nil {
				t.Error(err)
			}
		}
	}
}
