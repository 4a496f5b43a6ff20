package world

import (
	"image"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// matchFresh checks that w draws what a new World does, in the same order.
func (s *sandbox) matchFresh(w *World) {
	var fresh World
	s.must(fresh.Update(s.root, nil, s.time))
	summary := func(w *World) [6]int {
		return [...]int{len(w.Groups), len(w.Meshes), len(w.Materials), len(w.Crowds), len(w.moving), w.live.nodes}
	}
	w.Extent()
	if fresh.Extent(); summary(w) != summary(&fresh) || w.counts != fresh.counts || w.extent != fresh.extent {
		s.t.Fatalf("the world has %v %v %v, want %v %v %v", summary(w), w.counts, w.extent, summary(&fresh), fresh.counts, fresh.extent)
	}
	type draw struct {
		object   *scene.Object
		mesh     *scene.Mesh
		material *scene.Material
		run      Run
		item     Item
		bound    Bound
	}
	view := s.view()
	view.Everything = s.IntN(2) == 0
	draws := func(w *World, kind Kind) (all []draw, points []mgl64.Vec3) {
		var v Visible
		w.Cull(view, kind, &v)
		for _, run := range v.Runs {
			g := run.Group
			if run.Group = nil; w.Meshes[g.Mesh.Index] != g.Mesh || w.Materials[g.Material.Index] != g.Material {
				s.t.Fatalf("group %+v has a wrong index", g)
			}
			all = append(all, draw{mesh: g.Mesh.Source, material: g.Material.Source, run: run})
		}
		for _, e := range v.Order[:v.Items] {
			i := &w.Items[e.Item()]
			item := Item{Origin: i.Origin, Linear: i.Linear, Tint: i.Tint, Instance: i.Instance}
			all, points = append(all, draw{object: w.Object(int(i.Node)), item: item, bound: w.Bounds[e.Item()]}), append(points, drawn(w, i)...)
		}
		for _, c := range v.Crowds {
			all = append(all, draw{object: w.Object(int(c.Node)), bound: w.Bounds[c.index], run: Run{Count: c.Count}})
		}
		return all, points
	}
	for _, kind := range []Kind{Opaque, Transparent, Caster} {
		got, gotPoints := draws(w, kind)
		if want, points := draws(&fresh, kind); !slices.Equal(got, want) || !slices.Equal(gotPoints, points) {
			s.t.Fatalf("kind %b: the %d draws differ from a fresh world's %d", kind, len(got), len(want))
		}
	}
}

func TestUpdatesGiveWhatAFreshWorldHolds(t *testing.T) {
	incremental := 0
	rapid.Check(t, func(t *rapid.T) {
		s, w := newSandbox(t), new(World)
		for range 30 {
			if o := pick(s, s.objects); s.IntN(30) == 0 && o.Skin() == nil {
				o.SetSurfaces(scene.Surface{Mesh: scene.Plane(), Material: s.materials[2]})
				o.SetInstances(slices.Repeat([]scene.Instance{{Transform: s.matrix()}}, minCrowdInstances+s.IntN(3)))
			}
			s.step(w)
			if s.matchFresh(w); w.unordered {
				incremental++
			}
		}
	})
	if incremental == 0 {
		t.Error("every edit rebuilt the world")
	}
}

// edits returns a scene of 30,000 objects, and ways to edit one more.
func edits() (*scene.Object, map[string]func(i int)) {
	root, cube := scene.New().Root(), scene.Cube()
	for i := range 30_000 {
		o := scene.NewObject(cube, nil)
		o.SetPosition(mgl64.Vec3{float64(i % 200), 0, float64(i / 200)})
		root.Add(o)
	}
	o, instances := scene.NewObject(cube, nil), slices.Repeat([]scene.Instance{{Transform: mgl32.Ident4()}}, 8)
	root.Add(o)
	return root, map[string]func(int){
		"move": func(i int) { o.SetPosition(mgl64.Vec3{float64(i % 9)}) },
		"hide": func(i int) { o.SetHidden(i%2 == 0) },
		"add or remove": func(i int) {
			if o.Remove(); i%2 != 0 {
				root.Add(o)
			}
		},
		"length": func(i int) { o.SetInstances(instances[:1+i%8]) },
	}
}

func TestAnEditTouchesOnlyItsOwnItems(t *testing.T) {
	root, all := edits()
	var w World
	for name, edit := range all {
		for i := range 16 {
			edit(i)
			if err := w.Update(root, nil, 0); err != nil {
				t.Fatal(err)
			}
			touched := 0
			for k := range w.Items {
				if w.Items[k].Stamp == w.Stamp {
					touched++
				}
			}
			if w.Stamp > 1 && touched > 8 || len(w.Items) > 30_040 {
				t.Fatalf("%s: %d of %d items were written", name, touched, len(w.Items))
			}
		}
	}
}

func TestManyGroupsAreEachDrawnOnce(t *testing.T) {
	const groups = 5000
	root, cube := new(scene.Object), scene.Cube()
	materials := make([]scene.Material, groups)
	for i := range 2 * groups {
		materials[i%groups] = *scene.NewMaterial()
		root.Add(scene.NewObject(cube, &materials[i%groups]))
	}
	var w World
	var v Visible
	if err := w.Update(root, nil, 0); err != nil {
		t.Fatal(err)
	}
	if w.Cull(&View{Matrix: mgl64.Ident4(), Everything: true}, Opaque, &v); len(v.Runs) != groups {
		t.Errorf("%d groups take %d draws", groups, len(v.Runs))
	}
}

func BenchmarkOneEditAmong30000(b *testing.B) {
	for _, name := range []string{"move", "add or remove", "hide", "length"} {
		b.Run(name, func(b *testing.B) {
			root, all := edits()
			w, v, edit := new(World), new(Visible), all[name]
			view := &View{Matrix: mgl64.Scale3D(0.2, 0.2, math.Pi/100), Size: image.Pt(64, 64)}
			frame := func(i int) {
				edit(i)
				if err := w.Update(root, nil, 0); err != nil {
					b.Fatal(err)
				}
				w.Cull(view, Opaque, v)
			}
			frame(0)
			frame(1)
			for i := 0; b.Loop(); i++ {
				frame(i)
			}
		})
	}
}

func TestALargeSceneIsSortedAgainOnlyAfterManyEdits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, w := newSandbox(t), new(World)
		if s.IntN(10) > 0 {
			return // a few are enough, as they are slow
		}
		// Transparent, since only those have a set order among equals in a large scene.
		mesh, glass := scene.Cube(), scene.NewMaterial()
		glass.Opacity = 0.5
		var objects []*scene.Object
		rebuilds := 0
		for step := range 30 {
			for range 200 {
				o := scene.NewObject(mesh, glass)
				o.SetPosition(mgl64.Vec3{float64(s.IntN(9)), 0, float64(s.IntN(9))})
				s.root.Add(o)
				if objects = append(objects, o); step > 8 {
					pick(s, objects).Remove()
				}
			}
			s.must(w.Update(s.root, nil, s.time))
			if s.matchFresh(w); !w.unordered {
				rebuilds++
			}
		}
		if rebuilds < 2 || rebuilds > 6 {
			t.Fatalf("30 updates rebuilt the world %d times", rebuilds)
		}
	})
}

func TestBackfillKeepsOldTransformsAndAddsNewOnes(t *testing.T) {
	root, cube := scene.New().Root(), scene.Cube()
	kept, removed := scene.NewObject(cube, nil), scene.NewObject(cube, nil)
	root.Add(kept, removed)
	var w World
	if err := w.Update(root, nil, 0); err != nil {
		t.Fatal(err)
	}
	layout, stamp, items := w.Layout, w.Stamp, slices.Clone(w.Items)
	kept.SetPosition(mgl64.Vec3{1})
	removed.Remove()
	for range 2 {
		o := scene.NewObject(cube, nil)
		o.SetPosition(mgl64.Vec3{5})
		root.Add(o)
	}
	if err := w.Update(root, nil, 0); err != nil {
		t.Fatal(err)
	}
	items, _ = w.Backfill(stamp, items, nil)
	if w.Layout != layout || len(items) != 3 || items[0].Origin[0] != 0 || items[1].Origin[0] != 5 || items[2].Origin[0] != 5 {
		t.Errorf("layout %d became %d, and the earlier items are %+v", layout, w.Layout, items)
	}
}
