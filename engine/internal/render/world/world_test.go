package world

import (
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// afterEachStep checks a property of one world, while random scenes are edited and played.
func afterEachStep(t *testing.T, check func(t *rapid.T, s *sandbox, w *World)) {
	rapid.Check(t, func(t *rapid.T) {
		s, w := newSandbox(t), new(World)
		for range 8 {
			s.step(w)
			check(t, s, w)
		}
	})
}

func TestBoundsHoldEveryVertex(t *testing.T) {
	afterEachStep(t, func(t *rapid.T, s *sandbox, w *World) {
		low, high, _ := w.Extent()
		from, direction, reach := s.vec(10), s.vec(1), []float64{math.Inf(-1)}
		distance := w.Distance(from, Opaque|Transparent)
		w.Reach([]mgl64.Vec3{direction}, reach)
		for i, b := range w.Bounds {
			if b.Kind == 0 {
				continue
			}
			for _, p := range s.vertices(w, &w.Items[i]) {
				if off := p.Sub(b.Centre).Len(); off > float64(b.Radius)+rounding {
					t.Fatalf("item %d has a vertex %g from the centre of %+v", i, off, b)
				}
				if below, above := low.Sub(p), p.Sub(high); max(slices.Max(below[:]), slices.Max(above[:])) > rounding {
					t.Fatalf("%v is outside the extent %v to %v", p, low, high)
				}
				if p.Sub(from).Len() < distance-rounding || p.Dot(direction) > reach[0]+rounding {
					t.Fatalf("%v is nearer to %v than %g, or farther along %v than %g", p, from, distance, direction, reach[0])
				}
			}
		}
	})
}

// What a view sees is posed, be it ever so lazily, and what it leaves out has no vertex in it.
func TestCullingAgainstBruteForce(t *testing.T) {
	var v Visible
	var lazy, culled int
	afterEachStep(t, func(t *rapid.T, s *sandbox, w *World) {
		view, kind := s.view(), pick(s, []Kind{Opaque, Transparent, Caster, Opaque | Transparent})
		w.Cull(view, kind, &v)
		listed := make([]int, len(w.Items))
		for _, e := range v.Order {
			listed[e.Item()]++
		}
		for i, count := range listed {
			if w.Bounds[i].Kind == 0 && count == 0 {
				continue
			}
			item := &w.Items[i]
			want, chosen := s.vertices(w, item), w.Groups[item.Group].Kind&kind != 0
			switch {
			case count > 1 || count == 1 && !chosen:
				t.Fatalf("item %d of kind %b is listed %d times among kind %b", i, w.Bounds[i].Kind, count, kind)
			case count == 1 && !samePoints(drawn(w, item), want):
				t.Fatalf("item %d is drawn at %v, want %v", i, drawn(w, item), want)
			case count == 0 && chosen && slices.ContainsFunc(want, view.holds):
				t.Fatalf("item %d is in view, but culled", i)
			case count == 0 && chosen:
				culled++
			case count == 1 && w.Bounds[i].Kind&spinning != 0:
				lazy++
			}
		}
	})
	if lazy == 0 || culled == 0 {
		t.Errorf("%d lazy items were seen and %d culled, so the scenes test too little", lazy, culled)
	}
}

func (v *View) holds(p mgl64.Vec3) bool {
	c := v.Matrix.Mul4x1(p.Sub(v.Origin).Vec4(1))
	return max(math.Abs(c[0]), math.Abs(c[1]), c[2]) < c[3]-rounding && c[2] > 0
}

func TestRunsShareAllThatACallFixes(t *testing.T) {
	var v Visible
	afterEachStep(t, func(t *rapid.T, s *sandbox, w *World) {
		view, kind := s.view(), pick(s, []Kind{Opaque, Transparent, Caster})
		view.Everything = true
		w.Cull(view, kind, &v)
		next := 0
		for _, run := range v.Runs {
			if run.First != next || run.Count == 0 {
				t.Fatalf("run %+v follows entry %d", run, next)
			}
			for _, e := range v.Order[run.First:][:run.Count] {
				item := &w.Items[e.Item()]
				rows := mgl64.Mat3FromRows(Widen([3]float32(item.Linear[:])), Widen([3]float32(item.Linear[3:])), Widen([3]float32(item.Linear[6:])))
				if w.Groups[item.Group] != run.Group || run.Mirrored != (rows.Det() < 0) {
					t.Fatalf("item %+v is in run %+v", item, run)
				}
			}
			next += run.Count
		}
		if next != w.Count(kind) {
			t.Fatalf("the runs hold %d of %d items", next, w.Count(kind))
		}
	})
}

func TestTransparentItemsGoFarToNear(t *testing.T) {
	var v Visible
	afterEachStep(t, func(t *rapid.T, s *sandbox, w *World) {
		view := s.view()
		view.Everything = true
		ahead := view.Matrix.Row(0).Vec3().Cross(view.Matrix.Row(1).Vec3()).Normalize()
		w.Cull(view, Transparent, &v)
		last, fronts := math.Inf(1), map[[2]int32]bool{}
		for _, e := range v.Order {
			item, depth := &w.Items[e.Item()], w.Bounds[e.Item()].Centre.Dot(ahead)
			if depth > last+rounding {
				t.Fatalf("a depth of %g follows one of %g", depth, last)
			}
			surface, back := [2]int32{item.Node, item.Instance}, w.Groups[item.Group].Faces == BackFaces
			if back && fronts[surface] {
				t.Fatalf("the back of %v follows its front", surface)
			}
			last, fronts[surface] = depth, !back
		}
	})
}

// A shadow map is kept for as long as the stamps of its items are.
func TestItemsThatMoveGetANewStamp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, w := newSandbox(t), new(World)
		for range 8 {
			layout, before, points := w.Layout, slices.Clone(w.Items), [][]mgl64.Vec3{}
			for i := range before {
				if points = append(points, nil); w.Bounds[i].Kind != 0 {
					points[i] = drawn(w, &before[i])
				}
			}
			s.step(w)
			w.CatchUp()
			for i := 0; w.Layout == layout && i < len(before); i++ {
				if item := &w.Items[i]; w.Bounds[i].Kind != 0 && item.Stamp == before[i].Stamp && !slices.Equal(drawn(w, item), points[i]) {
					t.Fatalf("item %d has moved, but its stamp is still %d", i, item.Stamp)
				}
			}
		}
	})
}

func TestItemsThatAreNotFiniteAreLeftOut(t *testing.T) {
	root := new(scene.Object)
	for _, x := range []float64{math.NaN(), 1, math.Inf(1), 1e300} {
		o := scene.NewObject(scene.Cube(), nil)
		o.SetScale(mgl64.Vec3{x, 1, 1})
		root.Add(o)
	}
	var w World
	var v Visible
	if err := w.Update(root, nil, 0); err != nil {
		t.Fatal(err)
	}
	w.Cull(&View{Matrix: mgl64.Ident4(), Everything: true}, Opaque, &v)
	if _, high, _ := w.Extent(); len(v.Order) != 1 || v.Order[0].Item() != 1 || !(high.Len() < 2) {
		t.Errorf("the view sees %v, and the extent ends at %v", v.Order, high)
	}
}

func TestASteadyFrameAllocatesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, w, v := newSandbox(t), new(World), new(Visible)
		view := s.view()
		view.Everything = true
		if allocations := testing.AllocsPerRun(3, func() {
			s.time++
			s.objects[0].SetPosition(s.vec(1))
			s.must(w.Update(s.root, nil, s.time))
			w.Cull(view, Opaque, v)
		}); allocations != 0 {
			t.Fatalf("a frame allocates %v times", allocations)
		}
	})
}

func TestASkinFollowsAJointOutsideTheScene(t *testing.T) {
	data := scene.Plane().Data()
	data.Joints, data.Weights = make([][4]uint16, len(data.Positions)), slices.Repeat([]mgl32.Vec4{{1}}, len(data.Positions))
	mesh, err := scene.NewMesh(data)
	if err != nil {
		t.Fatal(err)
	}
	root, joint := scene.NewObject(mesh, nil), new(scene.Object)
	root.SetSkin(&scene.Skin{Joints: []*scene.Object{joint}})
	var w World
	for _, height := range []float64{1, 2} {
		joint.SetPosition(mgl64.Vec3{1: height})
		if err := w.Update(root, nil, 0); err != nil {
			t.Fatal(err)
		}
		if got := drawn(&w, &w.Items[0])[0][1]; got != height {
			t.Errorf("the mesh is at a height of %v, want %v", got, height)
		}
	}
}
