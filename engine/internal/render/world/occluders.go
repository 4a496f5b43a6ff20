package world

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
)

// maxOccluderTriangles bounds what is kept of a mesh to hide others with. Of a finer mesh, that is its large triangles.
const maxOccluderTriangles = 2048

// An occluder is some of a mesh's own triangles, so it never hides what the mesh does not.
type occluder struct {
	points    []mgl32.Vec3
	triangles []occluderTriangle
	patches   []int32 // where each connected set of triangles ends
	meanArea  float64
}

type occluderTriangle struct {
	points     [3]int32
	neighbours [3]int32 // across the edge from each point to the next, or none
}

// occludes reports whether a group's items are solid, and where their meshes say.
func (g *Group) occludes() bool {
	m := g.Material.Source
	return g.Mesh.Triangles > 0 && !g.Mesh.dynamic && !g.Mesh.Moved && !g.deformed() && !g.Crowd && m.AlphaCutoff <= 0 && m.Shader == nil &&
		m.Animation == nil && !g.Material.traits.clipped && g.Kind&Opaque != 0
}

// asOccluder makes the mesh's occluder at its first use.
func (m *Mesh) asOccluder() *occluder {
	if m.occluder == nil {
		m.occluder = new(occluder)
		m.occluder.choose(m)
		m.occluder.connect()
	}
	return m.occluder
}

func (o *occluder) choose(m *Mesh) {
	data, least := m.Source.Data(), 0.0
	areaOf := func(a, b, c mgl64.Vec3) float64 { return b.Sub(a).Cross(c.Sub(a)).Len() / 2 }
	for t := 0; m.Triangles > maxOccluderTriangles && t < m.Triangles; t++ {
		least += areaOf(cornersOf(&data, t)) / maxOccluderTriangles
	}
	welded := map[mgl64.Vec3]int32{}
	for t := range m.Triangles {
		a, b, c := cornersOf(&data, t)
		area := areaOf(a, b, c)
		if !(area > least) {
			continue
		}
		triangle := occluderTriangle{neighbours: [3]int32{none, none, none}}
		for k, p := range [...]mgl64.Vec3{a, b, c} {
			if _, known := welded[p]; !known {
				welded[p], o.points = int32(len(o.points)), append(o.points, narrow(p))
			}
			triangle.points[k] = welded[p]
		}
		o.triangles, o.meanArea = append(o.triangles, triangle), o.meanArea+area
	}
	o.meanArea /= float64(max(len(o.triangles), 1))
}

// connect pairs the triangles across their edges, and sorts them into patches.
func (o *occluder) connect() {
	open := map[[2]int32]int{}
	for i := range o.triangles {
		t := &o.triangles[i]
		for k, from := range t.points {
			to := t.points[(k+1)%3]
			if twin, found := open[[2]int32{to, from}]; found {
				t.neighbours[k], o.triangles[twin/3].neighbours[twin%3] = int32(twin/3), int32(i)
				delete(open, [2]int32{to, from})
			} else {
				open[[2]int32{from, to}] = 3*i + k
			}
		}
	}
	sorted, moved := make([]occluderTriangle, 0, len(o.triangles)), slices.Repeat([]int32{none}, len(o.triangles))
	place := func(t int32) int32 {
		if t == none {
			return none
		}
		if moved[t] == none {
			moved[t], sorted = int32(len(sorted)), append(sorted, o.triangles[t])
		}
		return moved[t]
	}
	for seed := range int32(len(o.triangles)) {
		if moved[seed] != none {
			continue
		}
		for i := int(place(seed)); i < len(sorted); i++ {
			for k, t := range sorted[i].neighbours {
				sorted[i].neighbours[k] = place(t)
			}
		}
		o.patches = append(o.patches, int32(len(sorted)))
	}
	o.triangles = sorted
}
