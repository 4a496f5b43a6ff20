package resident

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/fogbow-engine/fogbow/engine/internal/geom"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// fewTriangles is the size below which a mesh is always drawn whole.
const fewTriangles = 128

// minMeshletTriangles is the size of a level, in triangles, from which its meshlets are kept for culling.
const minMeshletTriangles = 2048

// bendShare is the radius that a mesh's bends are taken to have, as a share of its box's diagonal.
const bendShare = 0.04

// detail is what is known of a mesh's levels of detail.
type detail struct {
	made              bool
	keepUV            bool      // they keep the mesh's UVs in place
	errors, distances []float32 // see world.Mesh
	closed            bool
	facet             float32  // see world.Mesh
	indices           []uint32 // of all levels; kept only where a pool may need them
}

// needs is what the materials that show a mesh ask of it.
type needs struct {
	whole            bool // some material shows its triangles as they are
	uv               bool
	morphed, skinned bool
}

// syncMeshes looks at how the meshes are used only if that may have changed.
func (st *Store) syncMeshes(w *world.World, simplify bool) error {
	for _, m := range st.Meshes {
		if err := m.derive(); err != nil {
			return err
		}
		if was := m.dynamic; m.refresh() {
			st.unplanned = st.unplanned || !was
		}
		if m.job != nil && m.Switches&abi.Simplified != 0 && (!st.Background || m.job.finished(m.job.keepUV)) {
			st.unplanned = true
		}
	}
	if st.unplanned {
		if err := st.planMeshes(w, simplify); err != nil {
			return err
		}
		st.unplanned = false
		st.Plans++
	}
	for i, m := range st.Meshes {
		if w.Meshes[i].Errors, w.Meshes[i].Distances = nil, nil; m.Switches&abi.Simplified != 0 && m.job == nil {
			w.Meshes[i].Errors, w.Meshes[i].Distances = m.detail.errors, m.detail.distances
		}
		if w.Meshes[i].Closed, w.Meshes[i].Facet = false, 0; m.rigid {
			w.Meshes[i].Closed, w.Meshes[i].Facet = m.detail.closed, m.detail.facet
		} else if simplify && m.lean.made {
			w.Meshes[i].Closed = m.lean.closed
		}
	}
	w.KeepLayers()
	return nil
}

func (st *Store) planMeshes(w *world.World, simplify bool) error {
	all := make([]needs, len(st.Meshes))
	for _, g := range w.Groups {
		material, mesh, n := st.Materials[g.Material.Index], st.Meshes[g.Mesh.Index], &all[g.Mesh.Index]
		lit := scene.Model(material.Switches&abi.ModelMask) != scene.Unlit
		faceted := material.Switches&mesh.Switches&abi.HasNormals == 0 || material.Switches&abi.PerVertex != 0
		n.morphed, n.skinned = n.morphed || g.Mesh.Morphed() || g.Mesh.Moved, n.skinned || g.Skinned
		n.whole = n.whole || lit && faceted || material.Switches&mesh.Switches&abi.HasUV2 != 0
		n.uv = n.uv || material.Switches&abi.HasUV != 0
		if material.TangentsFromUV2 {
			mesh.tangents = abi.HasUV2
		}
	}
	var (
		workers errgroup.Group
		device  sync.Mutex
	)
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i, m := range st.Meshes {
		m.Switches &^= abi.Simplified
		usable := simplify && !all[i].morphed && !m.dynamic && m.source.Triangles() > 0
		if m.rigid = usable && !all[i].skinned; !usable {
			continue
		}
		if m.wantsLean() && !m.lean.made {
			device.Lock()
			err := m.makeLean(hierarchies{})
			if device.Unlock(); err != nil {
				return cmp.Or(err, workers.Wait())
			}
		}
		if few := m.source.Triangles() < fewTriangles; few || all[i].whole {
			if few && !m.detail.made {
				data := m.source.Data()
				m.detail = detail{made: true, closed: geom.Closed(data.Positions, data.Indices), facet: longestFlatEdge(&data)}
			}
			continue
		}
		m.Switches |= abi.Simplified
		switch keepUV := all[i].uv; {
		case m.detail.made && keepUV == m.detail.keepUV:
			m.dropJob()
		case st.Background && m.source.Triangles() >= minBackgroundTriangles && !m.job.finished(keepUV):
			st.startJob(m, keepUV)
		default:
			workers.Go(func() error { return m.simplify(st.Context, keepUV, &device) })
		}
	}
	return workers.Wait()
}

func (m *Mesh) simplify(ctx context.Context, keepUV bool, device *sync.Mutex) error {
	made, err := m.hierarchy(ctx, keepUV)
	if err != nil {
		return err
	}
	h := made.levels
	d := detail{made: true, keepUV: keepUV, closed: h.Closed}
	// A normal that is off shifts the shading, by that angle times the radius of the surface's bends.
	low, high := m.source.Bounds()
	bend := bendShare * high.Sub(low).Len()
	var levels []Level
	for i, l := range h.Levels {
		if l.Count < 3*minMeshletTriangles || len(m.source.Data().Joints) > 0 { // their bounds do not hold once it bends
			l.Meshlets = nil
		}
		if levels = append(levels, Level{l.First, l.Count, slices.Clone(l.Meshlets)}); i > 0 {
			d.distances = append(d.distances, l.Error)
			d.errors = append(d.errors, max(l.Error, l.NormalError*bend))
		}
	}
	device.Lock()
	defer device.Unlock()
	if made.shapes != nil {
		if err := m.makeLean(made); err != nil {
			return err
		}
	}
	if err := m.uploadIndices(&m.buffers[Indices], h.Indices); err != nil {
		return fmt.Errorf("%s: %w", m.name(), err)
	}
	if m.device.Info().Limits.TextureTables {
		d.indices = h.Indices
	}
	m.Levels, m.Indexed, m.detail = levels, true, d
	m.version++
	return nil
}

// longestFlatEdge returns 0 unless each triangle has one normal and no colours.
func longestFlatEdge(data *scene.MeshData) (longest float32) {
	if len(data.Normals) == 0 || len(data.Colors) > 0 {
		return 0
	}
	for corner, i := range data.Indices {
		j := data.Indices[corner-corner%3+(corner+1)%3]
		if data.Normals[i] != data.Normals[j] {
			return 0
		}
		longest = max(longest, data.Positions[i].Sub(data.Positions[j]).Len())
	}
	return longest
}
