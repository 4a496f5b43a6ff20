package resident

import (
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/geom"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Stream is one of a mesh's arrays. Those up to Weights are vertex attributes, numbered by their locations
// in fogbow/mesh.glsl. Each has a buffer of its own, so a pass fetches only what it reads.
type Stream int

// The streams.
const (
	Positions Stream = iota
	Normals
	Tangents
	UVs
	UVs2
	Colors
	Joints
	Weights
	Targets
	Indices
	streams
)

// A Mesh is a scene.Mesh on the device.
type Mesh struct {
	Switches uint32 // what it has
	Extras   uint32 // the bits of MESH_SWITCHES that it has
	Topology scene.Topology
	Indexed  bool
	Widened  bool    // its lines are drawn as triangles
	Wide     bool    // its indices have 32 bits
	Waiting  bool    // to be uploaded: see Store.Admit
	Levels   []Level // the first is the whole mesh

	source   *scene.Mesh
	device   *graph.Device
	revision uint64
	version  uint64 // rises when its vertices or its levels change
	used     uint64
	dynamic  bool // it has changed since it was first drawn, so it is not worth simplifying
	rigid    bool // it is drawn in the shape that its detail describes
	job      *job // that builds its levels
	buffers  [streams]buffer
	tangents uint32 // the UV set that they were made from
	detail   detail
	lean     lean
	form
}

// A Level is a range of a mesh's indices, or of its vertices if it has none.
type Level struct {
	First, Count int
	Meshlets     []geom.Meshlet // only of a large level
}

type buffer struct {
	storage        *graph.Storage
	size, capacity int
	current        bool
}

// refresh forgets all that was uploaded, if the source has changed.
func (m *Mesh) refresh() bool {
	if m.revision == m.source.Revision() && m.Levels != nil {
		return false
	}
	data := m.source.Data()
	m.dynamic, m.revision = m.Levels != nil, m.source.Revision()
	m.Switches = abi.If(len(data.Normals) > 0, abi.HasNormals) | abi.If(len(data.UVs) > 0, abi.HasUV) |
		abi.If(len(data.UVs2) > 0, abi.HasUV2) | abi.If(len(data.Colors) > 0, abi.VertexColors) |
		abi.If(len(data.Targets) > 0, abi.Morphed) | abi.If(data.Topology == scene.Points, abi.Points)
	painted := func(t scene.MorphTarget) bool { return len(t.UVs)+len(t.UVs2)+len(t.Colors) > 0 }
	m.Extras = abi.If(len(data.Joints2) > 0, abi.EightJoints) | abi.If(slices.ContainsFunc(data.Targets, painted), abi.MorphedPaint)
	m.Topology, m.Indexed, m.Wide = data.Topology, len(data.Indices) > 0, len(data.Positions) > 0xffff
	m.Widened = m.use.Widened
	whole := Level{Count: len(data.Positions)}
	if m.Indexed {
		whole.Count = len(data.Indices)
	}
	m.dropJob()
	m.Levels, m.detail, m.lean.made = append(m.Levels[:0], whole), detail{}, false
	m.version++
	for i := range m.buffers {
		m.buffers[i].current = false
	}
	return true
}

// Span returns a stream, which it uploads if this is its first use since the mesh changed.
func (m *Mesh) Span(s Stream) (graph.Span, error) {
	b := &m.buffers[s]
	if !b.current {
		if err := m.upload(s); err != nil {
			return graph.Span{}, fmt.Errorf("%s: %w", m.name(), err)
		}
	}
	return b.storage.Span(0, b.size), nil
}

// Upload makes sure that the device holds these streams, and the indices.
func (m *Mesh) Upload(streams []Stream) (err error) {
	if m.Levels[0].Count == 0 {
		return nil
	}
	if m.Indexed {
		_, err = m.Span(Indices)
	}
	for i := 0; i < len(streams) && err == nil; i++ {
		_, err = m.Span(streams[i])
	}
	return err
}

func (m *Mesh) name() string {
	if m.source.Name == "" {
		return "mesh"
	}
	return "mesh " + m.source.Name
}

func (m *Mesh) upload(s Stream) error {
	data := m.source.Data()
	switch s {
	case Indices:
		return m.uploadIndices(&m.buffers[Indices], data.Indices)
	case Targets:
		return m.uploadTargets()
	}
	bytes := m.attribute(s)
	staged, err := m.stage(s, len(bytes))
	if copy(staged, bytes); s == Weights && len(data.Weights2) > 0 && err == nil {
		for v, w := range data.Weights { // see skinRows in fogbow/mesh.glsl
			if sum := w[0] + w[1] + w[2] + w[3]; sum != 0 {
				graph.As[mgl32.Vec4](staged)[v] = w.Mul(1 / sum)
			}
		}
	}
	return err
}

// attribute returns the bytes of a vertex attribute.
func (m *Mesh) attribute(s Stream) []byte {
	data := m.source.Data()
	if s == Tangents && len(data.Tangents) == 0 {
		data.Tangents = m.makeTangents(&data)
	}
	return [...][]byte{
		Positions: graph.Bytes(data.Positions), Normals: graph.Bytes(data.Normals), Tangents: graph.Bytes(data.Tangents),
		UVs: graph.Bytes(data.UVs), UVs2: graph.Bytes(data.UVs2), Colors: graph.Bytes(data.Colors),
		Joints: graph.Bytes(data.Joints), Weights: graph.Bytes(data.Weights),
	}[s]
}

func (m *Mesh) makeTangents(data *scene.MeshData) []mgl32.Vec4 {
	if m.tangents == abi.HasUV2 && len(data.UVs2) > 0 {
		return geom.Tangents(data.Positions, data.Normals, data.UVs2, data.Indices)
	}
	return geom.Tangents(data.Positions, data.Normals, data.UVs, data.Indices)
}

func (m *Mesh) uploadIndices(to *buffer, indices []uint32) error {
	if m.Wide {
		staged, err := to.stage(m.device, m.name, 4*len(indices), m.dynamic)
		copy(staged, graph.Bytes(indices))
		return err
	}
	staged, err := to.stage(m.device, m.name, 2*len(indices), m.dynamic)
	if err != nil {
		return err
	}
	short := graph.As[uint16](staged)
	for i, index := range indices {
		short[i] = uint16(index)
	}
	return nil
}

func (m *Mesh) uploadTargets() error {
	staged, err := m.stage(Targets, 16*m.targetTexels())
	if err == nil {
		m.writeTargets(graph.As[mgl32.Vec4](staged))
	}
	return err
}

// targetTexels returns the size of fogbowTargets.
func (m *Mesh) targetTexels() int {
	data := m.source.Data()
	return (3+int(abi.If(m.Extras&abi.MorphedPaint != 0, 2)))*len(data.Positions)*len(data.Targets) + 2*len(data.Joints2)
}

// writeTargets lays the morph targets and the second four joints out as fogbowTargets.
func (m *Mesh) writeTargets(texels []mgl32.Vec4) {
	data := m.source.Data()
	n := len(data.Positions)
	paint, joints := 3*n*len(data.Targets), len(texels)-2*len(data.Joints2) // where each later part starts
	clear(texels)
	for t, target := range data.Targets {
		for k, shifts := range [...][]mgl32.Vec3{target.Positions, target.Normals, target.Tangents} {
			for v, shift := range shifts {
				texels[3*(t*n+v)+k] = shift.Vec4(0)
			}
		}
		for set, shifts := range [...][]mgl32.Vec2{target.UVs, target.UVs2} {
			for v, shift := range shifts {
				copy(texels[paint+2*(t*n+v)][2*set:], shift[:])
			}
		}
		for v, shift := range target.Colors {
			texels[paint+2*(t*n+v)+1] = shift
		}
	}
	for v, j := range data.Joints2 {
		texels[joints+2*v] = mgl32.Vec4{float32(j[0]), float32(j[1]), float32(j[2]), float32(j[3])}
		texels[joints+2*v+1] = data.Weights2[v]
	}
}

func (m *Mesh) stage(s Stream, size int) ([]byte, error) {
	return m.buffers[s].stage(m.device, m.name, size, m.dynamic)
}

// reserve makes room in a buffer. One that changes gets room to grow.
func (b *buffer) reserve(device *graph.Device, name func() string, size int, changes bool) (err error) {
	if size <= b.capacity {
		return nil
	}
	if b.release(); changes {
		size += size / 2
	}
	if b.storage, err = device.NewStorage(name(), size); err == nil {
		b.capacity = size
	}
	return err
}

// stage returns the bytes to fill a buffer with.
func (b *buffer) stage(device *graph.Device, name func() string, size int, changes bool) ([]byte, error) {
	if err := b.reserve(device, name, size, changes); err != nil {
		return nil, err
	}
	staged, err := b.storage.Stage(0, size)
	b.size, b.current = size, err == nil
	return staged, err
}

func (b *buffer) release() {
	if b.storage != nil {
		b.storage.Release()
	}
	*b = buffer{}
}

func (m *Mesh) release() {
	m.dropJob()
	for i := range m.buffers {
		m.buffers[i].release()
	}
	m.lean.indices.release()
}

// Layout returns the format of a vertex attribute, and its size.
func (s Stream) Layout() (graph.AttributeFormat, int) {
	switch s {
	case Positions, Normals:
		return graph.Float3, 12
	case UVs, UVs2:
		return graph.Float2, 8
	case Joints:
		return graph.Uint16x4, 8
	default:
		return graph.Float4, 16
	}
}
