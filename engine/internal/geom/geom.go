// Package geom prepares triangle meshes for drawing: tangents, levels of detail and meshlets.
//
// It works on plain slices, which it never changes. Positions must be finite, indices in range, and every other
// per-vertex slice empty or as long as the positions. No indices mean the vertices in order. All results are
// deterministic, and all functions may run concurrently.
package geom

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
)

// An Input is a triangle mesh, with the attributes that its material reads. Those left out do not hold
// simplification back: without UVs, for one, the seams between them are welded.
type Input struct {
	Positions []mgl32.Vec3
	Normals   []mgl32.Vec3
	UVs       []mgl32.Vec2
	Colors    []mgl32.Vec4
	Indices   []uint32

	MaxLevels int         // the most levels to make, the whole mesh included; zero: no limit
	Stopped   func() bool // may be nil; once it is true, no further level is made
}

// A Hierarchy holds a mesh's levels of detail, as index lists over its original vertices.
type Hierarchy struct {
	Indices []uint32 // of all levels
	Levels  []Level  // from the whole mesh to the coarsest; the errors never fall
	Closed  bool     // as Closed reports; every level is then watertight
}

// A Level is one version of a mesh.
type Level struct {
	First, Count int       // its range of Hierarchy.Indices
	Error        float32   // how far its surface, or what is painted on it, lies from the original, in object space
	NormalError  float32   // radians; over 95% of the surface, normals are nearer than this to the original ones
	Meshlets     []Meshlet // they tile the range in order, and neighbours mostly face the same way
}

// A Meshlet is a small patch of triangles that is culled as one.
type Meshlet struct {
	First, Count int        // its range of Hierarchy.Indices
	Centre       mgl32.Vec3 // of a sphere around it
	Radius       float32
	ConeAxis     mgl32.Vec3 // the unit axis of a cone around its triangles' normals
	ConeCutoff   float32    // the sine of the cone's half-angle; above 1 if the meshlet never faces away
	ConeOffset   float32    // the point Centre - ConeOffset*ConeAxis lies behind all its triangles
}

// FacesAway reports whether every triangle of m shows its back to an eye at this point of object space.
// It may miss such a meshlet, but never reports another.
func (m *Meshlet) FacesAway(eye mgl32.Vec3) bool {
	x := m.Centre[0] - eye[0] - m.ConeOffset*m.ConeAxis[0]
	y := m.Centre[1] - eye[1] - m.ConeOffset*m.ConeAxis[1]
	z := m.Centre[2] - eye[2] - m.ConeOffset*m.ConeAxis[2]
	return m.withinCone(x, y, z)
}

// FacesAlong is FacesAway for parallel rays that travel in this direction of object space, of any length.
func (m *Meshlet) FacesAlong(direction mgl32.Vec3) bool {
	return m.withinCone(direction[0], direction[1], direction[2])
}

func (m *Meshlet) withinCone(x, y, z float32) bool {
	along := x*m.ConeAxis[0] + y*m.ConeAxis[1] + z*m.ConeAxis[2]
	return along > 0 && along*along > m.ConeCutoff*m.ConeCutoff*(x*x+y*y+z*z)
}

// cornersOf returns the vertex of each corner of each whole triangle.
func cornersOf(indices []uint32, vertices int) []uint32 {
	if len(indices) == 0 {
		indices = make([]uint32, vertices)
		for i := range indices {
			indices[i] = uint32(i)
		}
	}
	return indices[:len(indices)/3*3]
}

// A vec is a vector that the compiler keeps in registers, as it does no array.
type vec struct{ x, y, z float32 }

func vecOf(v mgl32.Vec3) vec      { return vec{v[0], v[1], v[2]} }
func (a vec) array() mgl32.Vec3   { return mgl32.Vec3{a.x, a.y, a.z} }
func (a vec) add(b vec) vec       { return vec{a.x + b.x, a.y + b.y, a.z + b.z} }
func (a vec) sub(b vec) vec       { return vec{a.x - b.x, a.y - b.y, a.z - b.z} }
func (a vec) scale(s float32) vec { return vec{a.x * s, a.y * s, a.z * s} }
func (a vec) dot(b vec) float32   { return a.x*b.x + a.y*b.y + a.z*b.z }
func (a vec) square() float32     { return a.x*a.x + a.y*a.y + a.z*a.z }
func (a vec) cross(b vec) vec {
	return vec{a.y*b.z - a.z*b.y, a.z*b.x - a.x*b.z, a.x*b.y - a.y*b.x}
}

// unit returns a at length 1, or zero if it has no direction.
func (a vec) unit() vec {
	if s := a.square(); s > 1e-36 && s < 1e36 {
		return a.scale(1 / sqrt(s))
	}
	return vec{}
}

func sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }
func abs(x float32) float32  { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }
