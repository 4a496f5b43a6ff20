package resident

import (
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

// leastSifted is the size of a level, in triangles, from which its meshlets are kept for culling.
const leastSifted = 2048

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
	whole bool // some material shows its triangles as they are
	uv    bool
	bent  bool
}

// syncMeshes looks at how the meshes are used only if that may have changed.
func (st *Store) syncMeshes(w *world.World, simplify bool) error {
	for _, m := range st.Meshes {
		if was := m.dynamic; m.refresh() {
			st.unplanned = st.unplanned || !was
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
		if w.Meshes[i].Errors, w.Meshes[i].Distances = nil, nil; m.Switches&abi.Simplified != 0 {
			w.Meshes[i].Errors, w.Meshes[i].Distances = m.detail.errors, m.detail.distances
		}
		if w.Meshes[i].Closed, w.Meshes[i].Facet = false, 0; m.rigid {
			w.Meshes[i].Closed, w.Meshes[i].Facet = m.detail.closed, m.detail.facet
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
		n.bent = n.bent || g.Skinned || g.Mesh.Morphed()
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
		if m.rigid = simplify && !all[i].bent && !m.dynamic && m.source.Triangles() > 0; !m.rigid {
			continue
		}
		if few := m.source.Triangles() < fewTriangles; few || all[i].whole {
			if few && !m.detail.made {
				data := m.source.Data()
				m.detail = detail{made: true, closed: geom.Closed(data.Positions, data.Indices), facet: longestFlatEdge(&data)}
			}
			continue
		}
		m.Switches |= abi.Simplified
		if !m.detail.made || all[i].uv != m.detail.keepUV {
			workers.Go(func() error { return m.simplify(st.Context, all[i].uv, &device) })
		}
	}
	return workers.Wait()
}

func (m *Mesh) simplify(ctx context.Context, keepUV bool, device *sync.Mutex) error {
	data := m.source.Data()
	in := geom.Input{Positions: data.Positions, Normals: data.Normals, Colors: data.Colors, Indices: data.Indices}
	if keepUV {
		in.UVs = data.UVs
	}
	h, err := detailUntil(ctx, in)
	if err != nil {
		return err
	}
	d := detail{made: true, keepUV: keepUV, closed: h.Closed}
	// A normal that is off shifts the shading, by that angle times the radius of the surface's bends.
	low, high := m.source.Bounds()
	bend := bendShare * high.Sub(low).Len()
	var levels []Level
	for i, l := range h.Levels[:min(len(h.Levels), world.MaxLevels)] {
		if l.Count < 3*leastSifted {
			l.Meshlets = nil
		}
		if levels = append(levels, Level{l.First, l.Count, slices.Clone(l.Meshlets)}); i > 0 {
			d.distances = append(d.distances, l.Error)
			d.errors = append(d.errors, max(l.Error, l.NormalError*bend))
		}
	}
	device.Lock()
	defer device.Unlock()
	if err := m.uploadIndices(h.Indices); err != nil {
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
