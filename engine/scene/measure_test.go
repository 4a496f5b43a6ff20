package scene_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

func ExampleObject_Measure() {
	mesh, _ := scene.NewMesh(scene.MeshData{Positions: []mgl32.Vec3{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}})
	o := scene.NewObject(mesh, nil)
	o.SetInstances([]scene.Instance{{Transform: mgl32.Ident4()}, {Transform: mgl32.Translate3D(0, 0, 5)}})
	o.SetPosition(mgl64.Vec3{10, 0, 0})
	fmt.Printf("%+v\n", o.Measure())
	// Output: {Triangles:2 Low:[10 0 0] High:[11 1 5] Empty:false}
}

func measured(t testing.TB, data scene.MeshData) *scene.Object {
	mesh, err := scene.NewMesh(data)
	if err != nil {
		t.Fatal(err)
	}
	return scene.NewObject(mesh, nil)
}

func checkExtent(t *testing.T, what string, o *scene.Object, want scene.Extent) {
	t.Helper()
	got := o.Measure()
	if got.Triangles != want.Triangles || got.Empty != want.Empty || !(got.Low.Sub(want.Low).Len()+got.High.Sub(want.High).Len() < 1e-6) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func TestMeasure(t *testing.T) {
	o := measured(t, scene.MeshData{Positions: []mgl32.Vec3{{0, 0, 0}, {99, 99, 99}, {1, 0, 0}, {0, 1, 0}}, Indices: []uint32{0, 2, 3}})
	checkExtent(t, "an unused vertex", o, scene.Extent{Triangles: 1, High: mgl64.Vec3{1, 1, 0}})

	parent := new(scene.Object)
	checkExtent(t, "a group", parent, scene.Extent{Empty: true})
	parent.Add(o)
	parent.SetRotation(mgl64.Vec3{0, 0, 45})
	parent.SetMotion(&scene.Motion{Position: scene.Track{Times: []float32{0}, Values: []float32{7, 7, 7}}})
	h := math.Sqrt(0.5)
	checkExtent(t, "below a turned parent at rest", o, scene.Extent{Triangles: 1, Low: mgl64.Vec3{-h, 0, 0}, High: mgl64.Vec3{h, h, 0}})

	o.SetHidden(true)
	checkExtent(t, "hidden", parent, scene.Extent{Empty: true})
	o.SetHidden(false)
	o.SetInstances([]scene.Instance{})
	checkExtent(t, "a crowd of none", parent, scene.Extent{Empty: true})
}

func TestMeasureMorphsBeforeItSkins(t *testing.T) {
	const far = 4e6 + 0.001
	o := measured(t, scene.MeshData{
		Topology: scene.Points, Positions: []mgl32.Vec3{{1, 0, 0}},
		Joints: [][4]uint16{{0, 1, 9, 9}}, Weights: []mgl32.Vec4{{0.75, 0.25, 0, 0}},
		Targets: []scene.MorphTarget{{Positions: []mgl32.Vec3{{2, 0, 0}}}},
	})
	o.SetWeights([]float32{0.5})
	o.SetPosition(mgl64.Vec3{0, 0, 8})
	checkExtent(t, "morphed", o, scene.Extent{Low: mgl64.Vec3{2, 0, 8}, High: mgl64.Vec3{2, 0, 8}})

	hip, knee := new(scene.Object), new(scene.Object)
	hip.Add(knee)
	hip.SetPosition(mgl64.Vec3{far, 0, 0})
	knee.SetRotation(mgl64.Vec3{0, 0, 90})
	o.SetSkin(&scene.Skin{Joints: []*scene.Object{hip, knee}, InverseBind: []mgl32.Mat4{mgl32.Translate3D(-1, 0, 0)}})
	want := mgl64.Vec3{far + 0.75, 0.5, 0}
	checkExtent(t, "skinned too", o, scene.Extent{Low: want, High: want})

	o.SetScale(mgl64.Vec3{2, 2, 2})
	o.SetInstances([]scene.Instance{{Transform: mgl32.Ident4()}, {Transform: mgl32.Translate3D(0, 3, 0)}})
	checkExtent(t, "and a crowd", o, scene.Extent{Low: want, High: want.Add(mgl64.Vec3{0, 6, 0})})
}

// tumblingCrowd returns balls of points on a plane, each turned its own way, so that no box of theirs is tight.
func tumblingCrowd(t testing.TB, seed uint64, points, members int) *scene.Object {
	random := rand.New(rand.NewPCG(seed, 1))
	direction := func() mgl32.Vec3 {
		return mgl32.Vec3{float32(random.NormFloat64()), float32(random.NormFloat64()), float32(random.NormFloat64())}.Normalize()
	}
	data := scene.MeshData{Topology: scene.Points}
	for range points {
		data.Positions = append(data.Positions, direction())
	}
	data.Positions = append(data.Positions, data.Positions[:points/4]...) // as at a seam
	instances := make([]scene.Instance, members)
	for i := range instances {
		instances[i].Transform = mgl32.Translate3D(float32(i%300), 0, float32(i/300)).Mul4(mgl32.HomogRotate3D(7*random.Float32(), direction()))
	}
	o := measured(t, data)
	o.SetInstances(instances)
	return o
}

func TestMeasureAgreesWithEveryVertex(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		o := tumblingCrowd(t, rapid.Uint64().Draw(r, "seed"), rapid.IntRange(1, 300).Draw(r, "points"), rapid.IntRange(1, 60).Draw(r, "members"))
		positions := o.Surfaces()[0].Mesh.Data().Positions
		before, got := slices.Clone(positions), o.Measure()
		for axis := range 3 {
			low, high := math.Inf(1), math.Inf(-1)
			for _, instance := range o.Instances() {
				for _, p := range positions {
					v := float64(instance.Transform.Row(axis).Dot(p.Vec4(1)))
					low, high = min(low, v), max(high, v)
				}
			}
			if math.Abs(got.Low[axis]-low) > 1e-5 || math.Abs(got.High[axis]-high) > 1e-5 {
				r.Fatalf("axis %d: got %v to %v, want %v to %v", axis, got.Low[axis], got.High[axis], low, high)
			}
		}
		if !slices.Equal(positions, before) {
			r.Fatal("the mesh has changed")
		}
	})
}

func BenchmarkMeasureCrowd(b *testing.B) {
	o := tumblingCrowd(b, 1, 2000, 100_000)
	for b.Loop() {
		o.Measure()
	}
}
