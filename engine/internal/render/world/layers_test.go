package world

import (
	"image"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// farLevels returns the levels at which a far view draws the objects, if every mesh has these three errors.
func farLevels(t *testing.T, w *World, root *scene.Object) map[*scene.Object]int {
	t.Helper()
	if err := w.Update(root, nil, 3); err != nil {
		t.Fatal(err)
	}
	for _, m := range w.Meshes {
		m.Errors, m.Distances = []float32{0.001, 0.004, 0.02}, []float32{0.001, 0.004, 0.02}
	}
	w.KeepLayers()
	var v Visible
	w.Cull(&View{Matrix: mgl64.Scale3D(0.1, 0.1, 0.1), Size: image.Pt(8, 8), Everything: true}, Opaque, &v)
	levels := map[*scene.Object]int{}
	for _, e := range v.Order {
		levels[w.Object(int(w.Items[e.Item()].Node))] = e.Level()
	}
	return levels
}

func TestCloseSurfacesMoveByLessThanHalfTheirGap(t *testing.T) {
	for _, others := range []int{0, 2 * fewEdits} {
		var root scene.Object
		var w World
		ball := scene.Sphere(64)
		inner, outer := scene.NewObject(ball, nil), scene.NewObject(ball, scene.NewMaterial())
		root.Add(inner, outer)
		for i := range others {
			o := scene.NewObject(ball, nil)
			o.SetPosition(mgl64.Vec3{0, 3 * float64(i+2), 0})
			root.Add(o)
		}
		low, high := ball.Bounds()
		grow := func(gap float64) func() {
			return func() { outer.SetScale(mgl64.Vec3{1, 1, 1}.Mul(1 + 2*gap/float64(high[1]-low[1]))) }
		}
		for _, step := range []struct {
			name string
			edit func()
			want int
		}{
			{"0.003 apart", grow(0.003), 1},
			{"0.01 apart", grow(0.01), 2},
			{"0.001 apart", grow(0.001), 0},
			{"hidden", func() { outer.SetHidden(true) }, 3},
			{"shown", func() { outer.SetHidden(false) }, 0},
			{"crossing", func() { outer.SetPosition(mgl64.Vec3{0.7, 0, 0}) }, 3},
			{"spinning", func() { outer.SetPosition(mgl64.Vec3{}); root.SetSpin(mgl64.Vec3{0, 20, 0}) }, 0},
			{"removed", func() { outer.Remove() }, 3},
		} {
			step.edit()
			levels := farLevels(t, &w, &root)
			if got, drawn := levels[outer]; levels[inner] != step.want || drawn && got != step.want {
				t.Errorf("%s, among %d others: the levels are %d and %d, want %d", step.name, others, levels[inner], got, step.want)
			}
		}
	}
}

func TestLayersWithinAMeshKeepTheirOrder(t *testing.T) {
	ball := scene.Sphere(64).Data()
	var data scene.MeshData
	for layer := range 2 {
		for _, i := range ball.Indices {
			data.Indices = append(data.Indices, i+uint32(len(data.Positions)))
		}
		for _, p := range ball.Positions {
			data.Positions = append(data.Positions, p.Add(p.Normalize().Mul(0.003*float32(layer))))
			data.Colors = append(data.Colors, mgl32.Vec4{float32(layer), 0, 0, 1})
		}
	}
	mesh, err := scene.NewMesh(data)
	if err != nil {
		t.Fatal(err)
	}
	if o := scene.NewObject(mesh, nil); farLevels(t, new(World), o)[o] != 1 {
		t.Error("layers that are 0.003 apart are not drawn at the level that is off by 0.001")
	}
}

func TestAScanAndATreeFindTheSameGap(t *testing.T) {
	m := &Mesh{Use: Use{Source: scene.Sphere(24)}}
	m.measure()
	grown := affine{0: 1.01, 3: 0.002, 5: 1.02, 10: 1.01}
	other := *m
	scanned := m.gapTo(&other, &grown, false)
	other.triangleTree()
	if walked := m.gapTo(&other, &grown, false); walked != scanned || scanned > 0.01*m.radius {
		t.Errorf("a scan finds a gap of %g, and the tree %g", scanned, walked)
	}
}
