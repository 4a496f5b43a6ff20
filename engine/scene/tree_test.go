package scene_test

import (
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

func namedGroup(name string, children ...*scene.Object) *scene.Object {
	o := &scene.Object{Name: name}
	o.Add(children...)
	return o
}

func namesBelow(root *scene.Object) (names string) {
	for o := range root.All() {
		names += o.Name
	}
	return names
}

func TestAllAndFindGoDepthFirst(t *testing.T) {
	deep := namedGroup("c")
	root := namedGroup("a", namedGroup("b", deep), namedGroup("d"), namedGroup("c"))
	if got := namesBelow(root); got != "abcdc" {
		t.Errorf("All yields %s", got)
	}
	if root.Find("a") != root || root.Find("c") != deep || deep.Find("a") != nil {
		t.Error("Find gave the wrong object")
	}
}

func TestCloneIsIndependent(t *testing.T) {
	cube := scene.Cube()
	hand := scene.NewObject(cube, nil)
	hand.Name = "c"
	hand.SetMatrix(mgl64.Translate3D(1, 0, 0))
	hand.SetWeights([]float32{0.25})
	body := namedGroup("a", namedGroup("b", hand))
	body.SetRotation(mgl64.Vec3{10, 20, 30})
	namedGroup("world", body)
	world, revisions := hand.World(0), body.Revisions()

	clone := body.Clone()
	twin := clone.Find("c")
	if namesBelow(clone) != "abc" || clone.Parent() != nil || twin.World(0) != world || twin.Surfaces()[0].Mesh != cube {
		t.Fatal("the clone differs from the original")
	}
	twin.SetMatrix(mgl64.Ident4())
	twin.SetWeights([]float32{1})
	twin.SetSurfaces(scene.Surface{Mesh: scene.Plane()})
	twin.Remove()
	var weight [1]float32
	hand.Weights(weight[:], 0)
	if namesBelow(body) != "abc" || hand.World(0) != world || weight[0] != 0.25 || hand.Surfaces()[0].Mesh != cube || body.Revisions() != revisions {
		t.Error("changing the clone changed the original")
	}
}

func TestClonedSkinFollowsItsOwnJoints(t *testing.T) {
	inner, outer := namedGroup("inner"), namedGroup("outer")
	body := namedGroup("body", inner)
	body.SetSkin(&scene.Skin{Joints: []*scene.Object{inner, outer}})
	clone := body.Clone()
	if !slices.Equal(clone.Skin().Joints, []*scene.Object{clone.Find("inner"), outer}) || body.Skin().Joints[0] != inner {
		t.Error("a skin has the wrong joints")
	}
}
