package draw

import (
	"image"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/render/visibility"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
)

// Runs of up to this many instances get per-instance meshlet culling.
const maxMeshletInstances = 8

// A meshletDraw is some indices of one instance of a run.
type meshletDraw struct {
	world.Range
	run      int32
	instance int
}

// cullsMeshlets reports whether a run is culled by meshlets. Their bounds do not hold for a user's vertex shader,
// nor for a mesh that has come to bend since they were made.
func (p *Painter) cullsMeshlets(l *visibility.Result, run *world.Run, mesh *resident.Mesh) bool {
	return len(mesh.Levels[run.Level].Meshlets) > 0 && mesh.Switches&abi.Simplified != 0 && p.vertex == nil &&
		run.Count <= maxMeshletInstances && !run.Group.Crowd && !l.From.Everything && l.From.Size != image.Point{}
}

func (p *Painter) cullMeshlets(made *plan) {
	// A draw costs about as much as this many triangles that show nothing.
	bridge := 3 * 512
	if p.frame.Info.Tuning.SmallDraws {
		bridge = 3 * 32
	}
	l, room := made.list, 0
	made.meshlets = made.meshlets[:0]
	for _, i := range made.order {
		run, chosen := &l.Visible.Runs[i], made.choices[i]
		mesh := p.frame.Store.Meshes[run.Group.Mesh.Index]
		if !p.cullsMeshlets(l, run, mesh) {
			continue
		}
		// There is room for the most that any turn of the camera may leave, so that a steady frame allocates nothing.
		meshlets := mesh.Levels[run.Level].Meshlets
		room += run.Count * (len(meshlets)/2 + 1)
		p.cache.ranges, made.meshlets = slices.Grow(p.cache.ranges[:0], len(meshlets)/2+1), slices.Grow(made.meshlets, room-len(made.meshlets))
		for instance := run.First; instance < run.First+run.Count; instance++ {
			culler := world.NewMeshletCuller(&l.From, &p.frame.World.Items[l.Visible.Order[instance].Item()], chosen.key.cull == graph.CullBack)
			for _, r := range culler.AppendVisible(p.cache.ranges, meshlets, bridge) {
				made.meshlets = append(made.meshlets, meshletDraw{r, i, instance})
			}
		}
	}
}
