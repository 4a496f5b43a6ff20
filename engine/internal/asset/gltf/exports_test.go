package gltf

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestEachClipLoopsAtItsOwnLength(t *testing.T) {
	f := newFixture()
	clip := `{"channels":[{"sampler":0,"target":{"node":0,"path":%q}}],"samplers":[{"input":%d,"output":%d}]}`
	values := f.floats("VEC3", 0, 0, 0, 1, 1, 1)
	f.set("animations", "["+clip+","+clip+"]", "translation", f.floats("SCALAR", 0, 1), values, "scale", f.floats("SCALAR", 0, 5), values)
	near(t, "at 2.25", first(f.load(t)).Local(2.25), mgl64.Translate3D(0.25, 0.25, 0.25).Mul4(mgl64.Scale3D(0.45, 0.45, 0.45)))
}

func TestACamerasFrame(t *testing.T) {
	f := newFixture().set("nodes", `[{"camera":0},{"camera":1}]`).set("cameras",
		`[{"type":"perspective","perspective":{"yfov":1,"aspectRatio":2.5}},{"type":"orthographic","orthographic":{"xmag":6,"ymag":2}}]`)
	m := f.load(t)
	same(t, "aspects", []float64{m.Cameras[0].Aspect, m.Cameras[1].Aspect}, []float64{2.5, 3})
}

func TestAPositionThatIsNotFinite(t *testing.T) {
	f := newFixture()
	f.primitive(`"attributes":{"POSITION":%d},"indices":%d`,
		f.floats("VEC3", float32(math.NaN()), 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0), f.values("SCALAR", false, []uint8{0, 1, 2, 1, 2, 3}))
	d := firstMesh(f.load(t, "positions that are not finite are left out"))
	same(t, "positions", d.Positions, triangle())
	same(t, "indices", d.Indices, []uint32{0, 1, 2})
}

func TestMorphedColorsAndUVs(t *testing.T) {
	f := newFixture()
	f.primitive(`"attributes":{"POSITION":0,"COLOR_0":0,"TEXCOORD_0":%d},"targets":[{"COLOR_0":0,"TEXCOORD_0":%[1]d}]`, f.floats("VEC2", 1, 2, 3, 4, 5, 6))
	same(t, "target", firstMesh(f.load(t)).Targets[0], scene.MorphTarget{
		UVs: []mgl32.Vec2{{1, 2}, {3, 4}, {5, 6}}, Colors: []mgl32.Vec4{{}, {1}, {0, 1}},
	})
}
