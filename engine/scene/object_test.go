package scene_test

import (
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestRevisionsReachTheRoot(t *testing.T) {
	v := mgl64.Vec3{1, 2, 3}
	for name, c := range map[string]struct {
		change              func(*scene.Object)
		moves, restructures bool
	}{
		"position":       {func(o *scene.Object) { o.SetPosition(v) }, true, false},
		"rotation":       {func(o *scene.Object) { o.SetRotation(v) }, true, false},
		"orientation":    {func(o *scene.Object) { o.SetOrientation(mgl64.Quat{V: v}) }, true, false},
		"scale":          {func(o *scene.Object) { o.SetScale(v) }, true, false},
		"matrix":         {func(o *scene.Object) { o.SetMatrix(mgl64.Scale3D(2, 2, 2)) }, true, false},
		"weights":        {func(o *scene.Object) { o.SetWeights([]float32{1}) }, true, false},
		"same instances": {func(o *scene.Object) { o.SetInstances(o.Instances()) }, true, false},
		"more instances": {func(o *scene.Object) { o.SetInstances(make([]scene.Instance, 3)) }, true, true},
		"first spin":     {func(o *scene.Object) { o.SetSpin(v) }, true, true},
		"surfaces":       {func(o *scene.Object) { o.SetSurfaces() }, false, true},
		"add":            {func(o *scene.Object) { o.Add(new(scene.Object)) }, false, true},
		"hide":           {func(o *scene.Object) { o.SetHidden(true) }, false, true},
		"stay shown":     {func(o *scene.Object) { o.SetHidden(false) }, false, false},
		"cast":           {func(o *scene.Object) { o.SetCastShadow(false) }, false, true},
		"receive":        {func(o *scene.Object) { o.SetReceiveShadow(false) }, false, true},
	} {
		var root, parent, sibling scene.Object
		o := scene.NewObject(scene.Cube(), nil)
		o.SetInstances(make([]scene.Instance, 2))
		root.Add(&parent, &sibling)
		parent.Add(o)
		own, above, beside := o.Revisions(), root.Revisions(), sibling.Revisions()
		c.change(o)
		if now := o.Revisions(); (now.Own > own.Own) != c.moves || (now.Structure > own.Structure) != c.restructures {
			t.Errorf("%s: the object went from %+v to %+v", name, own, now)
		}
		if now := root.Revisions(); now.Own != above.Own || (now.Tree > above.Tree) != c.moves || (now.Structure > above.Structure) != c.restructures {
			t.Errorf("%s: the root went from %+v to %+v", name, above, now)
		}
		if sibling.Revisions() != beside {
			t.Errorf("%s: an object beside it changed", name)
		}
	}
}

func TestAddTakesFromTheOldParent(t *testing.T) {
	var from, to, a, b scene.Object
	from.Add(&a, &b)
	before := from.Revisions()
	to.Add(&a)
	if a.Parent() != &to || !slices.Equal(from.Children(), []*scene.Object{&b}) || from.Revisions() == before {
		t.Error("the object did not leave its old parent")
	}
	a.Remove()
	a.Remove()
	if a.Parent() != nil || len(to.Children()) != 0 {
		t.Error("the object was not removed")
	}
}

func TestAddMakesNoCycle(t *testing.T) {
	var root, child, grandchild scene.Object
	root.Add(&child)
	child.Add(&grandchild)
	grandchild.Add(nil, &grandchild, &child, &root)
	if len(grandchild.Children()) != 0 || root.Parent() != nil || child.Parent() != &root {
		t.Error("the tree changed")
	}
}

func TestSurfacesNeedAMesh(t *testing.T) {
	cube, plane := scene.Surface{Mesh: scene.Cube()}, scene.Surface{Mesh: scene.Plane()}
	o := scene.NewObject(nil, nil)
	if len(o.Surfaces()) != 0 {
		t.Error("a group has surfaces")
	}
	if o.SetSurfaces(scene.Surface{}, cube, plane); !slices.Equal(o.Surfaces(), []scene.Surface{cube, plane}) {
		t.Errorf("the surfaces are %v", o.Surfaces())
	}
}

func TestOnlyOpaqueSurfacesCastByDefault(t *testing.T) {
	var o scene.Object
	glass := scene.NewMaterial()
	glass.Opacity = 0.5
	if !o.CastsShadow(nil) || !o.CastsShadow(scene.NewMaterial()) || o.CastsShadow(glass) || !o.ReceivesShadow() {
		t.Error("the defaults are wrong")
	}
	for _, cast := range []bool{true, false} {
		if o.SetCastShadow(cast); o.CastsShadow(nil) != cast || o.CastsShadow(glass) != cast {
			t.Errorf("SetCastShadow(%t) is not obeyed", cast)
		}
	}
}

func TestRewritingInstancesAllocatesNothing(t *testing.T) {
	var o scene.Object
	instances := make([]scene.Instance, 100)
	if allocations := testing.AllocsPerRun(3, func() { o.SetInstances(instances) }); allocations != 0 {
		t.Errorf("%g allocations", allocations)
	}
}

func TestAddTakesAllOfAnothersChildren(t *testing.T) {
	var from, to, a, b, c scene.Object
	from.Add(&a, &b, &c)
	to.Add(from.Children()...)
	if len(from.Children()) != 0 || !slices.Equal(to.Children(), []*scene.Object{&a, &b, &c}) {
		t.Errorf("%d children moved and %d stayed, want 3 and 0", len(to.Children()), len(from.Children()))
	}
}
