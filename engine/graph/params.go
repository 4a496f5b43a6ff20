package graph

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/fogbow-engine/fogbow/spirv"
)

// Params holds a shader's push constants by member name. They start as zeros, and may be set
// between frames, which allocates nothing and makes a cached pass run again.
type Params struct {
	shader  string
	members []spirv.Member
	data    []byte
	version uint64 // counts changes
}

// NewParams returns the parameters of a shader, which may have none.
func NewParams(s *Shader) *Params {
	if !s.valid() {
		return &Params{}
	}
	return &Params{shader: s.name, members: s.module.PushConstants, data: make([]byte, alignUp(s.module.PushSize, 4))}
}

// NewBlockParams is NewParams for the members of a uniform block, which is named as for [Pass.Read].
func NewBlockParams(s *Shader, variable string) *Params {
	block := s.descriptor(variable)
	if block == nil {
		return &Params{}
	}
	return &Params{shader: s.name, members: block.Members, data: make([]byte, alignUp(block.Size, 16))}
}

// Clone returns parameters of the same shader that start with p's values.
func (p *Params) Clone() *Params {
	if p == nil {
		return nil
	}
	return &Params{shader: p.shader, members: p.members, data: slices.Clone(p.data)}
}

// Names returns the members' names, by offset.
func (p *Params) Names() []string {
	var names []string
	for _, m := range p.members {
		names = append(names, m.Name)
	}
	return names
}

// Bytes returns the block as [Commands.Push] takes it. The slice follows later Sets.
func (p *Params) Bytes() []byte {
	if p == nil {
		return nil
	}
	return p.data
}

func (p *Params) member(name string) (*spirv.Member, error) {
	for i := range p.members {
		m := &p.members[i]
		if m.Name != name {
			continue
		}
		if m.Type.Scalar == spirv.Other || m.Type.Bits != 32 || m.Type.Len < 0 || components(m) > len(p.data) || componentAt(m, components(m)-1)+4 > len(p.data) {
			return nil, fmt.Errorf("%s: parameter %q is a %v, and only 32-bit numbers can be set by name", p.shader, m.Name, m.Type)
		}
		return m, nil
	}
	return nil, fmt.Errorf("%s has no parameter %q; it has %s", p.shader, name, quoted(p.Names()))
}

func components(m *spirv.Member) int { return m.Type.Rows * m.Type.Columns * max(m.Type.Len, 1) }

// componentAt returns the offset of a member's i-th number.
func componentAt(m *spirv.Member, i int) int {
	t := m.Type
	element, column, row := i/(t.Rows*t.Columns), i/t.Rows%t.Columns, i%t.Rows
	if m.RowMajor && t.Columns > 1 {
		column, row = row, column
	}
	return m.Offset + element*m.ArrayStride + column*m.MatrixStride + 4*row
}

// encode returns v as a 32-bit scalar, and whether it is one.
func encode(s spirv.Scalar, v float64) (uint32, bool) {
	switch s {
	case spirv.Float:
		return math.Float32bits(float32(v)), math.Abs(v) <= math.MaxFloat32
	case spirv.Int:
		return uint32(int32(v)), v == math.Trunc(v) && v >= math.MinInt32 && v <= math.MaxInt32
	}
	return uint32(v), v == math.Trunc(v) && v >= 0 && v <= math.MaxUint32
}

// Set gives a member all its numbers: a matrix column by column, a bool as 0 or 1. On an error the
// old value stays.
func (p *Params) Set(name string, values ...float64) error {
	m, err := p.member(name)
	if err != nil {
		return err
	}
	if len(values) != components(m) {
		return fmt.Errorf("%s: parameter %q is a %v, which takes %d numbers, not %d", p.shader, m.Name, m.Type, components(m), len(values))
	}
	for _, v := range values {
		if _, ok := encode(m.Type.Scalar, v); !ok {
			return fmt.Errorf("%s: parameter %q is a %v, which cannot hold %v", p.shader, m.Name, m.Type, v)
		}
	}
	for i, v := range values {
		bits, _ := encode(m.Type.Scalar, v)
		if at := p.data[componentAt(m, i):]; binary.NativeEndian.Uint32(at) != bits {
			binary.NativeEndian.PutUint32(at, bits)
			p.version++
		}
	}
	return nil
}

// Get returns a member's numbers, in the order that Set takes them.
func (p *Params) Get(name string) ([]float64, error) {
	m, err := p.member(name)
	if err != nil {
		return nil, err
	}
	values := make([]float64, components(m))
	for i := range values {
		switch bits := binary.NativeEndian.Uint32(p.data[componentAt(m, i):]); m.Type.Scalar {
		case spirv.Float:
			values[i] = float64(math.Float32frombits(bits))
		case spirv.Int:
			values[i] = float64(int32(bits))
		default:
			values[i] = float64(bits)
		}
	}
	return values, nil
}
