package model

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/internal/geom"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// fold returns two triangles that share the edge along Y, with UVs that are mirrored there.
func fold(z float32) scene.MeshData {
	return scene.MeshData{
		Positions: []mgl32.Vec3{{}, {0, 1, 0}, {1, 0, 0}, {-1, 0, z}}, Normals: slices.Repeat([]mgl32.Vec3{{0, 0, 1}}, 4),
		UVs: []mgl32.Vec2{{0, 1}, {0, 0}, {1, 1}, {1, 1}}, Indices: []uint32{0, 2, 1, 0, 1, 3},
	}
}

func wantCorners[V interface {
	Sub(V) V
	Len() float32
}](t *testing.T, indices []uint32, values []V, want ...V) {
	t.Helper()
	for i, v := range indices {
		if !(values[v].Sub(want[i]).Len() < 1e-6) {
			t.Errorf("corner %d: got %v, want %v", i, values[v], want[i])
		}
	}
}

func TestBadNormalsAreRepairedWhereTheyStand(t *testing.T) {
	for _, bad := range []mgl32.Vec3{{}, {float32(math.Inf(1))}} {
		d := fold(1)
		d.Normals[0] = bad
		shared := d
		if Repair(&d) == "" || shared.Normals[0] != bad || !reflect.DeepEqual(shared.Indices, fold(1).Indices) {
			t.Error("there is no warning, or a shared slice was changed")
		}
		up := mgl32.Vec3{0, 0, 1}
		wantCorners(t, d.Indices, d.Normals, up, up, up, mgl32.Vec3{1, 0, 1}.Normalize(), up, up)
	}
}

func TestBadTangentsAreRepairedWhereTheyStand(t *testing.T) {
	d, given := fold(0), mgl32.Vec4{0, 1, 0, 1}
	d.Tangents = []mgl32.Vec4{given, given, {}, given}
	Repair(&d)
	wantCorners(t, d.Indices[:3], d.Tangents, given, mgl32.Vec4{1, 0, 0, 1}, given)
}

func TestTangentsAtAMirroredSeam(t *testing.T) {
	for transform, want := range map[[6]float32][2]mgl32.Vec4{
		{}:                  {{1, 0, 0, 1}, {-1, 0, 0, -1}},
		{-1, 0, 0, 0, 1, 0}: {{-1, 0, 0, -1}, {1, 0, 0, 1}},
		{0, 1, 0, -1, 0, 0}: {{0, -1, 0, 1}, {0, -1, 0, -1}}, // u follows the mesh's v, which runs down
	} {
		d := fold(0)
		if PrepareTangents(&d, scene.Map{Transform: transform}); d.Tangents == nil {
			d.Tangents = geom.Tangents(d.Positions, d.Normals, d.UVs, d.Indices)
		}
		wantCorners(t, d.Indices, d.Tangents, want[0], want[0], want[0], want[1], want[1], want[1])
	}
}

func TestEqualVerticesGetEqualTangents(t *testing.T) {
	d := fold(0)
	d.UVs[3] = mgl32.Vec2{-1, 0}
	indexed := geom.Tangents(d.Positions, d.Normals, d.UVs, d.Indices)
	Pick(&d, d.Indices)
	wantCorners(t, d.Indices, indexed, geom.Tangents(d.Positions, d.Normals, d.UVs, nil)...)
}
