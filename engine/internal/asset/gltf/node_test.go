package gltf

import (
	"math"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestTransformsKeepMirrorsAndPrecision(t *testing.T) {
	m := newFixture().set("nodes", `[
		{"translation":[4000000.001,0,0],"rotation":[0,0,0.70710678,0.70710678],"scale":[-2,1,1],"mesh":0,"children":[1]},
		{"name":"twice","matrix":[1,0,0,0, 0,-1,0,0, 0,0,1,0, 0,0,4000000.001,1],"mesh":0}]`).load(t)
	once, twice := first(m), m.Root.Find("twice")
	near(t, "mirrored", once.World(0).Mat3(), mgl64.Mat3{0, -2, 0, -1, 0, 0, 0, 0, 1})
	near(t, "mirrored twice", twice.World(0).Mat3(), mgl64.Mat3{0, -2, 0, 1, 0, 0, 0, 0, 1})
	same(t, "place", twice.World(0).Col(3), mgl64.Vec4{4000000.001, 0, 4000000.001, 1})
	if once.Surfaces()[0] != twice.Surfaces()[0] {
		t.Error("the nodes do not share their mesh and material")
	}
}

func TestEachPrimitiveIsASurface(t *testing.T) {
	f := newFixture().set("materials", `[{"name":"a","alphaMode":"BLEND"},{"name":"b","alphaMode":"BLEND"}]`)
	s := first(f.primitive(`"attributes":{"POSITION":0},"material":1},{"attributes":{"POSITION":0},"material":0`).load(t)).Surfaces()
	if len(s) != 2 || s[0].Material.Name != "b" || s[1].Material.Name != "a" || s[0].Mesh != s[1].Mesh {
		t.Errorf("got %+v, want one mesh with the materials b and a", s)
	}
}

func TestScenes(t *testing.T) {
	for top, want := range map[string]string{
		`[]`:                            "abc 3",
		`[{"nodes":[2]},{"nodes":[0]}]`: "c 1",
		`[{"nodes":[2]},{"nodes":[0]}],"scene":1`: "ab 2",
		`[{"nodes":[2,1,0,0]}]`:                   "cab 3",
		`[{"nodes":[1]}]`:                         "ab 1", // its parent places it, but is not shown
		`[{}]`:                                    " 0",
	} {
		m := newFixture().set("scenes", "%s", top).set("nodes", `[{"name":"a","mesh":0,"children":[1]},{"name":"b","mesh":0},{"name":"c","mesh":0}]`).load(t)
		var got string
		for o := range m.Root.All() {
			got += o.Name
		}
		same(t, top, got+" "+string(rune('0'+m.Root.Measure().Triangles)), want)
	}
}

// skinFixture has a point with six influences and one with none. Joint k stands at x = k, outside the scene.
func skinFixture() *fixture {
	f := newFixture()
	f.primitive(`"mode":0,"attributes":{"POSITION":%d,"JOINTS_0":%d,"WEIGHTS_0":%d,"JOINTS_1":%d,"WEIGHTS_1":%d}`,
		f.floats("VEC3", 0, 0, 0, 0, 0, 0),
		f.values("VEC4", false, []uint8{0, 1, 2, 3, 200, 200, 200, 200}), f.floats("VEC4", 0.05, 0.2, 0.15, 0.2, 0, 0, 0, 0),
		f.values("VEC4", false, []uint16{4, 5, 999, 999, 9, 9, 9, 9}), f.floats("VEC4", 0.2, 0.2, 0, 0, 0, 0, 0, 0))
	var binds []float32
	for range 6 {
		lift := mgl32.Translate3D(0, 7, 0)
		binds = append(binds, lift[:]...)
	}
	f.set("skins", `[{"joints":[1,2,3,4,5,6],"inverseBindMatrices":%d}]`, f.floats("MAT4", binds...)).set("scenes", `[{"nodes":[0]}]`)
	return f.set("nodes", `[{"mesh":0,"skin":0,"translation":[50,50,50]},{"children":[2,3,4,5,6],"mesh":0},
		{"translation":[1,0,0]},{"translation":[2,0,0]},{"translation":[3,0,0]},{"translation":[4,0,0]},{"translation":[5,0,0]}]`)
}

func TestSkin(t *testing.T) {
	m := skinFixture().load(t)
	same(t, "joints", firstMesh(m).Joints, [][4]uint16{{0, 1, 2, 3}, {}})
	same(t, "more joints", firstMesh(m).Joints2, [][4]uint16{{4, 5}, {}})
	near(t, "weights", firstMesh(m).Weights, []mgl32.Vec4{{0.05, 0.2, 0.15, 0.2}, {1, 0, 0, 0}})
	m.Root.SetPosition(mgl64.Vec3{0, 0, 2})
	box := m.Root.Measure()
	near(t, "box", []mgl64.Vec3{box.Low, box.High}, []mgl64.Vec3{{0, 7, 2}, {0.2*(1+3+4+5) + 0.15*2, 7, 2}})
}

func TestMorphWeights(t *testing.T) {
	f := newFixture().set("meshes", `[{"weights":[0.5,1],"primitives":[{"attributes":{"POSITION":0},"targets":[{"POSITION":0},{}]}]}]`)
	m := f.set("nodes", `[{"mesh":0},{"mesh":0,"weights":[2,0]}]`).load(t)
	near(t, "the mesh's", first(m).Measure().High, mgl64.Vec3{1.5, 1.5, 0})
	near(t, "the node's", m.Root.Children()[1].Measure().High, mgl64.Vec3{3, 3, 0})
}

func crowdFixture() *fixture {
	f := newFixture()
	return f.set("nodes", `[{"mesh":0,"extensions":{"EXT_mesh_gpu_instancing":{"attributes":{"TRANSLATION":%d,"ROTATION":%d,"SCALE":%d,"_COLOR_0":%d,"_ID":0}}}}]`,
		f.floats("VEC3", 0, 0, 0, 5, 6, 7), f.values("VEC4", true, []int16{0, 0, 0, 32767, 0, 0, 23170, 23170}),
		f.floats("VEC3", 1, 1, 1, 2, 3, 4), f.floats("VEC3", 1, 0, 0, 0, 1, 0))
}

func TestInstances(t *testing.T) {
	crowd := first(crowdFixture().load(t)).Instances()
	near(t, "transforms", [][16]float32{crowd[0].Transform, crowd[1].Transform},
		[][16]float32{mgl32.Ident4(), {0, 2, 0, 0, -3, 0, 0, 0, 0, 0, 4, 0, 5, 6, 7, 1}})
	same(t, "colour", crowd[1].Color, mgl32.Vec4{0, 1, 0, 1})
}

func stageFixture() *fixture {
	f := newFixture().set("extensions", `{"KHR_lights_punctual":{"lights":[{"type":"directional"},
		{"type":"point","color":[1,0.5,0],"intensity":31.415927,"range":9},
		{"type":"spot","spot":{"innerConeAngle":0.17453293,"outerConeAngle":0.52359878}},{"type":"spot","spot":{}}]}}`)
	f.set("cameras", `[{"type":"perspective","perspective":{"yfov":1.04719755,"znear":0.5}},
		{"type":"orthographic","orthographic":{"xmag":1,"ymag":3,"znear":0,"zfar":8}},{"type":"perspective","perspective":{"yfov":0}}]`)
	return f.set("nodes", "%s", strings.NewReplacer("<", `"extensions":{"KHR_lights_punctual":{"light":`, ">", "}}").Replace(
		`[{"camera":0,<0>},{"camera":1,<1>},{"camera":2,<2>},{<3>}]`))
}

func TestCamerasAndLights(t *testing.T) {
	m := stageFixture().load(t, "cameras[2]: is left out")
	nodes := m.Root.Children()
	same(t, "counts", []int{len(m.Cameras), len(m.Lights)}, []int{2, 4})
	for i, want := range [][]float64{{60, 0, 0.5, 0}, {0, 6, 0, 8}} {
		c := m.Cameras[i]
		near(t, "camera", []float64{c.FOV, c.Height, c.Near, c.Far}, want)
		same(t, "its node and kind", []bool{c.Node == nodes[i], c.Orthographic}, []bool{true, i == 1})
	}
	for i, kind := range []scene.LightType{scene.Directional, scene.Point, scene.Spot, scene.Spot} {
		l := m.Lights[i]
		if l.Type != kind || l.Node != nodes[i] || !l.Punctual || l.Direction != (mgl64.Vec3{0, 0, -1}) || l.Attenuation != [3]float64{0, 0, 1} {
			t.Errorf("light %d is %+v", i, l)
		}
	}
	l := m.Lights
	near(t, "intensity and range", []float64{float64(l[0].Intensity), float64(l[1].Intensity), l[1].Range}, []float64{1 / math.Pi, 10, 9})
	same(t, "colour", []scene.Color{l[1].Diffuse, l[1].Specular}, []scene.Color{{1, 0.5, 0}, {1, 0.5, 0}})
	near(t, "cones", []float64{l[2].Inner, l[2].Cutoff, l[3].Inner, l[3].Cutoff}, []float64{10, 30, 0, 45})
}

// clipFixture has the clips walk, run and 2. The first two both move node 0; the last turns and morphs node 1.
func clipFixture() *fixture {
	f := newFixture().primitive(`"attributes":{"POSITION":0},"targets":[{"POSITION":0},{}]`)
	f.set("nodes", `[{"matrix":[-2,0,0,0, 0,0,3,0, 0,-4,0,0, 9,9,9,1]},{"mesh":0}]`)
	return f.set("animations", `[
		{"name":"walk","samplers":[{"input":%d,"output":%d},{"input":%d,"output":%[2]d}],"channels":[
			{"sampler":0,"target":{"node":0,"path":"translation"}},{"sampler":1,"target":{"node":1,"path":"scale"}},{"sampler":0,"target":{"path":"pointer"}}]},
		{"name":"run","samplers":[{"input":%[1]d,"output":%[2]d,"interpolation":"STEP"}],"channels":[{"sampler":0,"target":{"node":0,"path":"translation"}}]},
		{"samplers":[{"input":%[1]d,"output":%[4]d},{"input":%[1]d,"output":%[5]d,"interpolation":"CUBICSPLINE"}],"channels":[
			{"sampler":0,"target":{"node":1,"path":"rotation"}},{"sampler":1,"target":{"node":1,"path":"weights"}}]}]`,
		f.floats("SCALAR", 0, 1), f.floats("VEC3", 1, 1, 1, 3, 3, 3), f.floats("SCALAR", 0, 4),
		f.values("VEC4", true, []int8{0, 0, 0, 127, 0, 0, 127, 0}), f.floats("SCALAR", 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0))
}

func TestAnimation(t *testing.T) {
	play := func(clip string) *model.Model {
		f := clipFixture()
		f.opts.Animation = clip
		return f.load(t)
	}
	for clip, x := range map[string]float64{"": 2, "walk": 2, "run": 1, "1": 1, "2": 9, "none": 9} {
		near(t, "clip "+clip, first(play(clip)).Local(0.5), mgl64.Mat4{-2, 0, 0, 0, 0, 0, 3, 0, 0, -4, 0, 0, x, x, x, 1})
	}
	m := play("")
	near(t, "held until the clip ends, then again", []float64{first(m).Local(3)[12], first(m).Local(4.5)[12]}, []float64{3, 2})
	other, weights := m.Root.Children()[1], make([]float32, 2)
	near(t, "two clips on a node", other.Local(0.5).Col(0), mgl64.Vec4{0, 1.25, 0, 0})
	other.Weights(weights, 0.25)
	near(t, "weights", weights, []float32{5.0 / 32, 27.0 / 32})

	f := clipFixture()
	f.opts.Animation = "3"
	if _, err := f.read(f.glb()); err == nil || !strings.HasSuffix(err.Error(), `no animation "3"; the file has walk, run, 2`) {
		t.Errorf("got %v, want the list of clips", err)
	}
}
