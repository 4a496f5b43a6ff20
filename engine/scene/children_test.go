package scene_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl64"
	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestChildrenAgainstAPlainSlice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var parent scene.Object
		var want, added []*scene.Object
		objects, since := make([]scene.Object, 12), parent.Revisions()
		for range 100 {
			o := &objects[rapid.IntRange(0, len(objects)-1).Draw(t, "object")]
			same := func(other *scene.Object) bool { return other == o }
			switch action := rapid.IntRange(0, 8).Draw(t, "action"); {
			case action < 4:
				parent.Add(o)
				want, added = append(slices.DeleteFunc(want, same), o), append(slices.DeleteFunc(added, same), o)
			case action < 8:
				o.Remove()
				want, added = slices.DeleteFunc(want, same), slices.DeleteFunc(added, same)
			case !slices.Equal(parent.AppendAdded(nil, since), added) || !slices.Equal(parent.Children(), want):
				t.Fatalf("the children are %v, want %v, of which %v are new", parent.Children(), want, added)
			default:
				since, added = parent.Revisions(), nil
			}
		}
	})
}

func TestTheRootRecordsEdits(t *testing.T) {
	s, group, o := scene.New(), new(scene.Object), new(scene.Object)
	s.Add(group)
	since := s.Root().Revisions()
	group.Add(o)
	o.SetHidden(true)
	group.SetPosition(mgl64.Vec3{1})
	o.Remove()
	o.SetHidden(false)
	want := []scene.ObjectID{group.ID(), o.ID(), group.ID(), o.ID()}
	if got, ok := s.Root().AppendEdited(nil, since); !ok || !slices.Equal(got, want) {
		t.Errorf("the edits are %v, %v, want %v", got, ok, want)
	}
	for range 10_000 {
		group.SetPosition(mgl64.Vec3{})
	}
	if _, ok := s.Root().AppendEdited(nil, since); ok {
		t.Error("the record claims to reach back 10,000 edits")
	}
}

func BenchmarkRemoveInRandomOrder(b *testing.B) {
	for _, n := range []int{20_000, 200_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			s, objects, order := scene.New(), make([]scene.Object, n), rand.New(rand.NewPCG(1, 1)).Perm(n)
			for b.Loop() {
				for i := range objects {
					s.Add(&objects[i])
				}
				for _, i := range order {
					objects[i].Remove()
				}
			}
		})
	}
}
