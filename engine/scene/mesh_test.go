package scene_test

import (
	"math"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

func threeCorners() []mgl32.Vec3 { return []mgl32.Vec3{{1, -2, 0}, {-3, 5, 0}, {0, 0, 7}} }

func TestBadMeshData(t *testing.T) {
	three := threeCorners()
	for want, data := range map[string]scene.MeshData{
		"no topology 9":               {Positions: three, Topology: 9},
		"2 normals for 3 positions":   {Positions: three, Normals: three[:2]},
		"1 tangents for 3":            {Positions: three, Tangents: make([]mgl32.Vec4, 1)},
		"4 uvs for 3":                 {Positions: three, UVs: make([]mgl32.Vec2, 4)},
		"4 second uvs for 3":          {Positions: three, UVs2: make([]mgl32.Vec2, 4)},
		"1 colors for 0":              {Colors: make([]mgl32.Vec4, 1)},
		"must be given together":      {Positions: three, Joints: make([][4]uint16, 3)},
		"morph target 1 has 2 values": {Positions: three, Targets: []scene.MorphTarget{{}, {Normals: three[:2]}}},
		"2 corners do not make":       {Positions: three, Indices: []uint32{0, 1}},
		"3 corners do not make":       {Positions: three, Topology: scene.Lines},
		"index 2 is 3":                {Positions: three, Indices: []uint32{0, 1, 3}},
		"index 0 is 4294967295":       {Positions: three, Indices: []uint32{math.MaxUint32, 1, 2}},
		"position 1 is [0 NaN 0]":     {Positions: []mgl32.Vec3{{}, {0, float32(math.NaN()), 0}, {}}},
		"position 2 is [0 0 -Inf]":    {Positions: []mgl32.Vec3{{}, {}, {0, 0, float32(math.Inf(-1))}}},
	} {
		if _, err := scene.NewMesh(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
		mesh := scene.Cube()
		before := mesh.Revision()
		if mesh.Update(data) == nil || mesh.Revision() != before || mesh.Triangles() != 12 {
			t.Errorf("%s: a failed Update changed the mesh", want)
		}
	}
}

func TestMeshTriangles(t *testing.T) {
	for _, c := range []struct {
		data scene.MeshData
		want int
	}{
		{scene.MeshData{}, 0},
		{scene.MeshData{Positions: threeCorners()}, 1},
		{scene.MeshData{Positions: threeCorners(), Indices: []uint32{0, 1, 2, 2, 1, 0}}, 2},
		{scene.MeshData{Positions: threeCorners(), Topology: scene.Points}, 0},
	} {
		mesh, err := scene.NewMesh(c.data)
		if err != nil {
			t.Fatal(err)
		}
		if got := mesh.Triangles(); got != c.want {
			t.Errorf("%+v has %d triangles, want %d", c.data, got, c.want)
		}
	}
}

func TestMeshUpdateInPlace(t *testing.T) {
	mesh, err := scene.NewMesh(scene.MeshData{Positions: threeCorners()})
	if err != nil {
		t.Fatal(err)
	}
	data, before := mesh.Data(), mesh.Revision()
	data.Positions[2][2] = -1
	if allocations := testing.AllocsPerRun(3, func() { err = mesh.Update(data) }); err != nil || allocations != 0 {
		t.Errorf("Update gave %v after %g allocations", err, allocations)
	}
	if low, high := mesh.Bounds(); low != (mgl32.Vec3{-3, -2, -1}) || high != (mgl32.Vec3{1, 5, 0}) {
		t.Errorf("the bounds are %v to %v", low, high)
	}
	if mesh.Revision() <= before {
		t.Error("the revision did not rise")
	}
}
