package draw

import (
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/render/visibility"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
)

func TestRunsAreBundledUnlessTheyOverlap(t *testing.T) {
	f := &frame.State{Store: &resident.Store{Meshes: []*resident.Mesh{{}}, Materials: []*resident.Material{{}}}}
	group, pipelines := &world.Group{Mesh: new(world.Mesh), Material: new(world.Material)}, [2]choice{}
	made := &plan{list: &visibility.Result{List: &visibility.List{From: world.View{Matrix: mgl64.Ident4()}}}}
	// Three pairs stand side by side, and one more run of the first pipeline lies over the last pair.
	for i, x := range []float64{-0.6, -0.6, 0, 0, 0.6, 0.6, 0.7} {
		f.World.Bounds = append(f.World.Bounds, world.Bound{Centre: mgl64.Vec3{x}, Radius: 0.2})
		v := &made.list.Visible
		v.Order, v.Runs = append(v.Order, world.Entry(i)), append(v.Runs, world.Run{Group: group, First: i, Count: 1})
		made.order, made.choices = append(made.order, int32(i)), append(made.choices, &pipelines[i%2])
	}
	(&Painter{frame: f, cache: new(Cache)}).bundle(made)
	if want := []int32{0, 2, 4, 1, 3, 5, 6}; !slices.Equal(made.order, want) {
		t.Errorf("got the order %v, want %v", made.order, want)
	}
}
