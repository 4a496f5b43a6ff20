package resident

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/geom"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A skinned mesh is drawn into its shadow maps in every frame, and a software device skins each vertex of each draw on
// one thread. So there it gets a second set of indices, which reach fewer vertices and triangles.
type lean struct {
	made    bool
	closed  bool    // in every pose
	whole   Level   // with equal vertices shared; empty if the mesh has indices, which do that
	shadows []Level // for each level of detail: the coarsest shape that is off by no more, without seams
	indices buffer
}

func (m *Mesh) wantsLean() bool {
	return m.device.Info().Tuning.ApproximateShading && len(m.source.Data().Joints) > 0
}

// Lean returns the range of LeanIndices that may stand for a level, for the built-in shaders. If shadow is set, nothing
// but its positions may be read. The range is empty if there is none.
func (m *Mesh) Lean(level int, shadow bool) Level {
	switch {
	case !m.lean.made:
	case shadow && level < len(m.lean.shadows):
		return m.lean.shadows[level]
	case level == 0:
		return m.lean.whole
	}
	return Level{}
}

// LeanIndices returns the indices of the ranges that Lean gives.
func (m *Mesh) LeanIndices() graph.Span { return m.lean.indices.storage.Span(0, m.lean.indices.size) }

// A skinVertex is all that decides where a vertex goes.
type skinVertex struct {
	position          mgl32.Vec3
	joints, joints2   [4]uint16
	weights, weights2 mgl32.Vec4
}

func skinVertexOf(data *scene.MeshData, v int) skinVertex {
	return skinVertex{data.Positions[v], at(data.Joints, v), at(data.Joints2, v), at(data.Weights, v), at(data.Weights2, v)}
}

// at returns a vertex's attribute, or zero if the mesh has none.
func at[T any](values []T, v int) (value T) {
	if len(values) > 0 {
		return values[v]
	}
	return value
}

// makeLean uploads the lean indices. The hierarchies are nil while the mesh is drawn whole.
func (m *Mesh) makeLean(h hierarchies) error {
	data, levels, shapes := m.source.Data(), h.levels, h.shapes
	n := len(data.Positions)
	welded := geom.FirstEqual(n, func(v int) skinVertex { return skinVertexOf(&data, v) })
	l := lean{made: true, indices: m.lean.indices}
	l.closed = slices.Equal(welded, geom.FirstEqual(n, func(v int) mgl32.Vec3 { return data.Positions[v] })) &&
		geom.Closed(data.Positions, data.Indices)

	var indices []uint32
	if len(data.Indices) == 0 {
		type vertex struct {
			skin           uint32
			normal         mgl32.Vec3
			uv, uv2        mgl32.Vec2
			tangent, color mgl32.Vec4
		}
		indices = geom.FirstEqual(n, func(v int) vertex {
			return vertex{welded[v], at(data.Normals, v), at(data.UVs, v), at(data.UVs2, v), at(data.Tangents, v), at(data.Colors, v)}
		})
		l.whole = Level{Count: n}
	}
	shaded, ofShapes := len(indices), data.Indices
	if shapes != nil {
		ofShapes = shapes.Indices
	}
	if len(ofShapes) == 0 {
		indices = append(indices, welded...)
	}
	for _, v := range ofShapes {
		indices = append(indices, welded[v])
	}
	l.shadows = []Level{{First: shaded, Count: len(indices) - shaded}}
	if shapes != nil {
		l.shadows[0].Count = shapes.Levels[0].Count
		coarsest := 0
		for _, level := range levels.Levels[1:] {
			for coarsest+1 < len(shapes.Levels) && shapes.Levels[coarsest+1].Error <= level.Error {
				coarsest++
			}
			l.shadows = append(l.shadows, Level{First: shaded + shapes.Levels[coarsest].First, Count: shapes.Levels[coarsest].Count})
		}
	}
	m.lean = l
	if err := m.uploadIndices(&m.lean.indices, indices); err != nil {
		m.lean.made = false
		return fmt.Errorf("%s: %w", m.name(), err)
	}
	return nil
}

// paintJoints gives each joint a colour, and adds their blend to each vertex's own, if any. Simplification keeps colours in
// place, so a limb that is straight in the bind pose keeps the vertices that let it bend.
func paintJoints(data *scene.MeshData, own []mgl32.Vec4) []mgl32.Vec4 {
	colors := make([]mgl32.Vec4, len(data.Positions))
	copy(colors, own)
	var ofJoints []mgl32.Vec4
	random := rand.New(rand.NewPCG(1, 2))
	for v := range colors {
		for joint, weight := range data.Influences(v) {
			for int(joint) >= len(ofJoints) {
				ofJoints = append(ofJoints, mgl32.Vec4{random.Float32(), random.Float32(), random.Float32(), random.Float32()})
			}
			colors[v] = colors[v].Add(ofJoints[joint].Mul(weight))
		}
	}
	return colors
}
