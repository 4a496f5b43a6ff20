package resident

import (
	"iter"
	"math"
	"math/bits"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
)

// A StreamSet has a bit for each of some streams.
type StreamSet uint32

// Set returns the set of s alone.
func (s Stream) Set() StreamSet { return 1 << s }

// All yields the streams in rising order.
func (set StreamSet) All() iter.Seq[Stream] {
	return func(yield func(Stream) bool) {
		for rest := uint32(set); rest != 0 && yield(Stream(bits.TrailingZeros32(rest))); rest &= rest - 1 {
		}
	}
}

// StreamsOf returns all that the built-in shaders may read of a group's mesh, but for its indices.
func (st *Store) StreamsOf(g *world.Group) StreamSet {
	material, mesh := st.Materials[g.Material.Index], st.Meshes[g.Mesh.Index]
	both := material.Switches & mesh.Switches
	mapped := material.Maps>>(abi.MapBits*abi.NormalMap)&abi.MapPresent != 0 || material.Lobes.Switches&abi.LobeTangents != 0
	var set StreamSet
	for s, read := range [...]bool{
		Positions: true, Normals: both&abi.HasNormals != 0, Tangents: mapped, UVs: both&abi.HasUV != 0, UVs2: both&abi.HasUV2 != 0,
		Colors: mesh.Switches&abi.VertexColors != 0, Joints: g.Skinned, Weights: g.Skinned,
		Targets: mesh.Switches&abi.Morphed != 0 || g.Skinned && mesh.Extras&abi.EightJoints != 0,
	} {
		set |= StreamSet(abi.If(read, 1<<s))
	}
	return set
}

// PackedLayout is Layout for a pool, as fogbow/packing.glsl reads it. Positions and UVs keep their floats: fewer bits
// would open cracks between meshes, and shift a texture that is large or repeated.
func (s Stream) PackedLayout() (graph.AttributeFormat, int) {
	switch s {
	case Normals, Tangents:
		return graph.Snorm16x2, 4
	case Colors:
		return graph.Half4, 8
	default:
		return s.Layout()
	}
}

// unpacked returns the bytes of any stream but the indices.
func (m *Mesh) unpacked(s Stream) []byte {
	if s != Targets {
		return m.attribute(s)
	}
	texels := make([]mgl32.Vec4, m.targetTexels())
	m.writeTargets(texels)
	return graph.Bytes(texels)
}

// packed returns the bytes of a stream in a pool.
func (m *Mesh) packed(s Stream) []byte {
	switch s {
	case Indices:
		if m.Wide {
			return graph.Bytes(m.allIndices())
		}
		return convert(graph.Bytes(m.allIndices()), func(i uint32) uint16 { return uint16(i) })
	case Normals:
		return convert(m.attribute(s), packNormal)
	case Tangents:
		return convert(m.attribute(s), packTangent)
	case Colors:
		return convert(m.attribute(s), pixel.ToHalf)
	default:
		return m.attribute(s)
	}
}

func convert[From, To any](data []byte, f func(From) To) []byte {
	from := graph.As[From](data)
	to := make([]To, len(from))
	for i, v := range from {
		to[i] = f(v)
	}
	return graph.Bytes(to)
}

// allIndices returns the indices of all levels, which it makes up for a mesh that has none.
func (m *Mesh) allIndices() []uint32 {
	if m.detail.indices != nil {
		return m.detail.indices
	}
	indices := m.source.Data().Indices
	for i := len(indices); i < m.Levels[0].Count; i++ {
		indices = append(indices, uint32(i))
	}
	return indices
}

// octahedral is that of fogbow/packing.glsl.
func octahedral(v mgl32.Vec3) (x, y float64) {
	x, y, z := float64(v[0]), float64(v[1]), float64(v[2])
	sum := math.Abs(x) + math.Abs(y) + math.Abs(z)
	if !(sum > 0 && sum < math.Inf(1)) {
		return -1, -1
	}
	if x, y = x/sum, y/sum; z < 0 {
		x, y = math.Copysign(1-math.Abs(y), x), math.Copysign(1-math.Abs(x), y)
	}
	if max(x, y) < -0.99996 {
		return 1, 1
	}
	return x, y
}

func packNormal(v mgl32.Vec3) [2]int16 {
	x, y := octahedral(v)
	return [2]int16{int16(math.Round(32767 * x)), int16(math.Round(32767 * y))}
}

func packTangent(v mgl32.Vec4) [2]int16 {
	x, y := octahedral(v.Vec3())
	code := [2]int16{int16(math.Round(32767 * x)), 16384 + int16(math.Round(16383*y))}
	if v[3] < 0 {
		code[1] = -code[1]
	}
	return code
}
