package scene

import (
	"errors"
	"fmt"
	"iter"

	"github.com/go-gl/mathgl/mgl32"
)

// A Topology says what a mesh's vertices make.
type Topology uint8

// The topologies. Their primitives take 3, 2 and 1 vertices each.
const (
	Triangles Topology = iota // counter-clockwise seen from the front
	Lines
	Points
)

// MeshData is the geometry of a mesh. Each per-vertex slice is empty or as long as Positions.
type MeshData struct {
	Topology  Topology
	Positions []mgl32.Vec3
	Normals   []mgl32.Vec3 // without them, triangles are flat, and lines and points unlit
	Tangents  []mgl32.Vec4 // as in glTF; made when a normal map needs them
	UVs, UVs2 []mgl32.Vec2 // (0, 0) is a picture's top left
	Colors    []mgl32.Vec4 // linear, with alpha
	Joints    [][4]uint16  // indices into the object's Skin
	Weights   []mgl32.Vec4 // of Joints; they add up to 1
	Targets   []MorphTarget
	Indices   []uint32 // empty: the vertices in order

	// Four more joints for each vertex, which needs Joints too. All eight weights then add up to 1.
	Joints2  [][4]uint16
	Weights2 []mgl32.Vec4

	Scalars []Scalar // each as long as Positions
}

// A MorphTarget holds what is added to each vertex at weight 1. Each slice is empty or as long as the mesh's Positions.
type MorphTarget struct {
	Positions, Normals, Tangents []mgl32.Vec3
	UVs, UVs2                    []mgl32.Vec2
	Colors                       []mgl32.Vec4
}

// A Mesh is checked geometry, which any number of objects may share.
type Mesh struct {
	Name string // for messages

	data      MeshData
	low, high mgl32.Vec3
	revision  uint64
}

// NewMesh returns a mesh of data, whose slices it keeps and does not copy. An index out of range, a slice of
// the wrong length and a position that is not finite are errors.
func NewMesh(data MeshData) (*Mesh, error) {
	m := new(Mesh)
	if err := m.Update(data); err != nil {
		return nil, err
	}
	return m, nil
}

// Update makes the next frame show data, which may be the old slices with new values. It never waits for
// the device, and unless the mesh grows it allocates nothing. After an error the mesh keeps its old slices.
func (m *Mesh) Update(data MeshData) error {
	if err := data.check(); err != nil {
		return fmt.Errorf("mesh: %w", err)
	}
	var low, high mgl32.Vec3
	if len(data.Positions) > 0 {
		low, high = data.Positions[0], data.Positions[0]
	}
	for i, p := range data.Positions {
		if p[0]*0+p[1]*0+p[2]*0 != 0 { // NaN for NaN and for infinities
			return fmt.Errorf("mesh: position %d is %v, which is not finite", i, p)
		}
		for k, v := range p {
			if v < low[k] {
				low[k] = v
			} else if v > high[k] {
				high[k] = v
			}
		}
	}
	m.data, m.low, m.high = data, low, high
	m.revision++
	return nil
}

// Data returns the mesh's geometry. After changing its values, call Update.
func (m *Mesh) Data() MeshData { return m.data }

// Bounds returns the corners of the box around the positions, without morph targets or a skin.
func (m *Mesh) Bounds() (low, high mgl32.Vec3) { return m.low, m.high }

// Revision returns a number that each Update raises.
func (m *Mesh) Revision() uint64 { return m.revision }

// Triangles returns the number of triangles, which is 0 for lines and points.
func (m *Mesh) Triangles() int {
	if m.data.Topology != Triangles {
		return 0
	}
	return m.data.corners() / 3
}

// Influences yields each joint of a vertex with its weight, which may be 0.
func (d *MeshData) Influences(vertex int) iter.Seq2[uint16, float32] {
	return func(yield func(uint16, float32) bool) {
		for set, joints := range [...][][4]uint16{d.Joints, d.Joints2} {
			weights := [...][]mgl32.Vec4{d.Weights, d.Weights2}[set]
			for k := 0; k < 4 && len(joints) > 0; k++ {
				if !yield(joints[vertex][k], weights[vertex][k]) {
					return
				}
			}
		}
	}
}

func (d *MeshData) corners() int {
	if len(d.Indices) > 0 {
		return len(d.Indices)
	}
	return len(d.Positions)
}

func (d *MeshData) check() error {
	if d.Topology > Points {
		return fmt.Errorf("there is no topology %d", d.Topology)
	}
	n := len(d.Positions)
	for _, attribute := range [...]struct {
		name  string
		count int
	}{
		{"normals", len(d.Normals)}, {"tangents", len(d.Tangents)}, {"uvs", len(d.UVs)}, {"second uvs", len(d.UVs2)},
		{"colors", len(d.Colors)}, {"joints", len(d.Joints)}, {"weights", len(d.Weights)},
		{"second joints", len(d.Joints2)},
	} {
		if attribute.count != 0 && attribute.count != n {
			return fmt.Errorf("%d %s for %d positions", attribute.count, attribute.name, n)
		}
	}
	if len(d.Joints) != len(d.Weights) || len(d.Joints2) != len(d.Weights2) || len(d.Joints2) > len(d.Joints) {
		return errors.New("joints and weights must be given together")
	}
	for _, s := range d.Scalars {
		if len(s.Values) != n {
			return fmt.Errorf("scalar %q has %d values for %d positions", s.Name, len(s.Values), n)
		}
	}
	for i, t := range d.Targets {
		for _, count := range [...]int{len(t.Positions), len(t.Normals), len(t.Tangents), len(t.UVs), len(t.UVs2), len(t.Colors)} {
			if count != 0 && count != n {
				return fmt.Errorf("morph target %d has %d values for %d positions", i, count, n)
			}
		}
	}
	if each := 3 - int(d.Topology); d.corners()%each != 0 {
		return fmt.Errorf("%d corners do not make whole primitives of %d", d.corners(), each)
	}
	for i, index := range d.Indices {
		if int(index) >= n {
			return fmt.Errorf("index %d is %d, but there are only %d positions", i, index, n)
		}
	}
	return nil
}
