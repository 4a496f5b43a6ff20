package world

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/lobes"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Use is a mesh as some materials show it. One that is shown both with and without textures is two Meshes,
// as it can be simplified much further where its UVs do not matter.
type Use struct {
	Source  *scene.Mesh
	Painted bool
	Motion
	Form
}

// A Form says what a material's colour map and line width make of a mesh.
type Form struct {
	Mapped, Widened bool
	Scalar          string
}

func formOf(m *scene.Material) Form {
	form := Form{Widened: m.Marks.LineWidth > 0}
	for _, side := range [...]*scene.Material{m.Back, m} {
		if side != nil && side.ColorMap.Palette != 0 {
			form.Mapped, form.Scalar = true, side.ColorMap.Scalar
		}
	}
	return form
}

// Motion says how a material's own code moves a mesh's vertices.
type Motion struct {
	Moved bool
	Reach float32 // zero: up to the mesh's radius
}

func motionOf(m *scene.Material) Motion {
	switch {
	case m == nil || m.Vertex == nil:
		return Motion{}
	case m.VertexReach > 0:
		return Motion{true, m.VertexReach}
	}
	return Motion{Moved: true}
}

// A Mesh holds the bounds and level-of-detail data of a scene.Mesh.
type Mesh struct {
	Use
	Index int // in World.Meshes

	Triangles int

	// Errors holds, for each level of detail after the whole mesh, how far it is off, rising.
	// Distances is the same without the error in shading. Package resident sets both.
	Errors, Distances []float32

	Closed bool    // no back of a triangle can be seen from outside, at any level
	Facet  float32 // the longest edge, if every triangle is flat; else 0

	groups       int // that use it
	topology     scene.Topology
	revision     uint64
	changed      bool // in this update
	dynamic      bool // it has ever changed, so nothing that is slow to find out is kept of it
	centre       mgl64.Vec3
	half         mgl64.Vec3 // of its box
	radius       float64
	vertices     int
	drawn        []bool // for each vertex; empty if all are
	colored      bool
	gaps         gaps
	compared     bool // with others by KeepLayers, when it had so many levels
	levels       int
	occluder     *occluder // nil until it is needed
	joints       []box     // around the vertices that each joint moves
	displacement []float64 // the most by which each morph target moves a vertex
}

// A Material holds what culling and sorting need of a scene.Material.
type Material struct {
	Source *scene.Material
	Index  int // in World.Materials

	// Coarse is the distance, in lengths of a flat mesh's longest edge, from which lighting at the vertices
	// looks the same as at each pixel. The renderer sets it from the lights. Zero: never.
	Coarse float32

	traits          traits
	groups          int // that use it
	class, firstUse int // see rankGroups
}

// traits are the properties of a material that decide which items a surface becomes.
type traits struct {
	transparent, twoSided, perVertex, textured bool
	back                                       *scene.Material
	catcher, partlySolid, shaders              bool
	motion                                     Motion
	form                                       Form
	clipped                                    bool
}

func traitsOf(m *scene.Material) traits {
	return traits{m.Transparent(), m.TwoSided, m.Shading == scene.PerVertex, textured(m) || m.Back != nil && textured(m.Back), m.Back,
		m.ShadowCatcher, m.PartlySolid(), m.HasShaders(), cmp.Or(motionOf(m), motionOf(m.Back)), formOf(m), m.Clipped()}
}

func textured(m *scene.Material) bool {
	return m.HasShaders() || lobes.Textured(m)
}

// measure reports whether the mesh's topology or the size of its pose has changed.
func (m *Mesh) measure() bool {
	data := m.Source.Data()
	low, high := m.findDrawn(&data)
	m.revision, m.vertices, m.Triangles = m.Source.Revision(), len(data.Positions), m.Source.Triangles()
	m.centre, m.half = Widen(low).Add(Widen(high)).Mul(0.5), Widen(high).Sub(Widen(low)).Mul(0.5)
	m.colored, m.gaps = len(data.Colors) > 0, gaps{}
	squared := 0.0
	for v, p := range data.Positions {
		if !m.draws(v) {
			continue
		}
		x, y, z := float64(p[0])-m.centre[0], float64(p[1])-m.centre[1], float64(p[2])-m.centre[2]
		squared = larger(squared, x*x+y*y+z*z)
	}
	m.radius, m.occluder = math.Sqrt(squared), nil
	reach := 0.0
	if m.Moved {
		reach = cmp.Or(float64(m.Reach), m.radius)
	}
	m.radius, m.half = m.radius+reach, m.half.Add(mgl64.Vec3{reach, reach, reach})

	joints, targets, topology := len(m.joints), len(m.displacement), m.topology
	m.topology = data.Topology
	m.joints, m.displacement = m.joints[:0], m.displacement[:0]
	for i := range data.Joints {
		for j, weight := range data.Influences(i) {
			for int(j) >= len(m.joints) {
				m.joints = append(m.joints, emptyBox())
			}
			if weight != 0 && m.draws(i) {
				m.joints[j].addSphere(Widen(data.Positions[i]), reach)
			}
		}
	}
	for _, target := range data.Targets {
		farthest := 0.0
		for _, p := range target.Positions {
			farthest = larger(farthest, Widen(p).Len())
		}
		m.displacement = append(m.displacement, farthest)
	}
	return joints != len(m.joints) || targets != len(m.displacement) || topology != m.topology
}

// findDrawn notes which vertices the indices use, and returns the box around those. Editing and scanning leave
// others behind, often far away.
func (m *Mesh) findDrawn(data *scene.MeshData) (low, high mgl32.Vec3) {
	if m.drawn = m.drawn[:0]; len(data.Indices) > 0 {
		m.drawn = slices.Grow(m.drawn, len(data.Positions))[:len(data.Positions)]
		clear(m.drawn)
		for _, v := range data.Indices {
			m.drawn[v] = true
		}
	}
	if !slices.Contains(m.drawn, false) {
		m.drawn = m.drawn[:0]
		return m.Source.Bounds()
	}
	low, high = data.Positions[data.Indices[0]], data.Positions[data.Indices[0]]
	for v, p := range data.Positions {
		for k := 0; k < 3 && m.drawn[v]; k++ {
			low[k], high[k] = min(low[k], p[k]), max(high[k], p[k])
		}
	}
	return low, high
}

func (m *Mesh) draws(vertex int) bool { return len(m.drawn) == 0 || m.drawn[vertex] }

// Morphed reports whether the mesh has morph targets.
func (m *Mesh) Morphed() bool { return len(m.displacement) > 0 }

// refreshAssets reports whether a mesh has changed its shape, and whether the items must be made anew.
func (w *World) refreshAssets() (meshesChanged, regrouped bool) {
	for _, m := range w.Meshes {
		if m.changed = m.revision != m.Source.Revision(); m.changed {
			meshesChanged, m.dynamic = true, true
			regrouped = m.measure() || regrouped
		}
	}
	for _, m := range w.Materials {
		regrouped = regrouped || m.traits != traitsOf(m.Source)
		if class := pipelineClass(m.Source); class != m.class {
			m.class, w.unranked = class, true
		}
	}
	return meshesChanged, regrouped
}

// A registry finds the meshes, materials and groups of the current layout.
type registry struct {
	meshes    map[Use]*Mesh // also those of the last layout, whose measures still hold
	materials map[*scene.Material]*Material
	groups    map[Group]int32
	plain     *scene.Material
}

func (w *World) forgetAssets() {
	r := &w.registry
	if r.meshes == nil {
		*r = registry{map[Use]*Mesh{}, map[*scene.Material]*Material{}, map[Group]int32{}, scene.NewMaterial()}
	}
	for _, m := range w.Meshes {
		m.Index, m.groups = -1, 0
	}
	w.heaps = nil
	clear(r.materials)
	clear(r.groups)
	clear(w.Meshes)
	clear(w.Materials)
	clear(w.Groups)
	w.Meshes, w.Materials, w.Groups = w.Meshes[:0], w.Materials[:0], w.Groups[:0]
}

func (w *World) dropUnusedMeshes() {
	for use, m := range w.registry.meshes {
		if m.Index < 0 {
			delete(w.registry.meshes, use)
		}
	}
}

func (w *World) mesh(use Use) *Mesh {
	m := w.registry.meshes[use]
	if m == nil {
		m = &Mesh{Use: use, Index: -1}
		m.measure()
		w.registry.meshes[use] = m
	}
	if m.Index < 0 {
		m.Index = len(w.Meshes)
		w.Meshes = append(w.Meshes, m)
	}
	return m
}

func (w *World) material(source *scene.Material) *Material {
	if source == nil {
		source = w.registry.plain
	}
	m := w.registry.materials[source]
	if m == nil {
		m = &Material{Source: source, Index: len(w.Materials), traits: traitsOf(source), class: pipelineClass(source)}
		w.registry.materials[source] = m
		w.Materials = append(w.Materials, m)
	}
	return m
}
