package spirv

import (
	"cmp"
	"slices"
)

const (
	maxCount   = 1<<31 - 1 // of bytes, elements and the like
	maxMembers = 1 << 14   // over all blocks, with nested structs spelled out
	maxPath    = 4096      // bytes in the name of a nested member
)

// checkType checks that a type is made of what it may be made of.
func (p *parser) checkType(in instruction) error {
	var parts []uint32
	ok := true
	switch in.op() {
	case opTypeInt:
		ok = slices.Contains([]uint32{8, 16, 32, 64}, in[2]) && in[3] <= 1
	case opTypeFloat:
		ok = slices.Contains([]uint32{16, 32, 64}, in[2])
	case opTypeVector:
		parts, ok = in[2:3], p.scalar(in[2]).Scalar != Other && in[3] >= 2 && in[3] <= 4
	case opTypeMatrix:
		parts, ok = in[2:3], p.def(in[2]).op() == opTypeVector && in[3] >= 2 && in[3] <= 4
	case opTypeImage:
		parts, ok = in[2:3], p.scalar(in[2]).Scalar != Other && (in[7] == 1 || in[7] == 2)
	case opTypeSampledImage:
		parts, ok = in[2:3], p.def(in[2]).op() == opTypeImage
	case opTypeArray:
		parts, ok = in[2:3], isConstant(p.def(in[3]).op())
	case opTypeRuntimeArray, opTypeStruct, opTypeFunction:
		parts = in[2:]
	case opTypePointer:
		parts = in[3:]
	}
	for _, part := range parts {
		if p.ids[part].nesting == maxNesting {
			return unsupportedf("types nested more than %d deep", maxNesting)
		}
		ok = ok && isType(p.def(part).op())
		p.ids[in[1]].nesting = max(p.ids[in[1]].nesting, p.ids[part].nesting+1)
	}
	if !ok {
		return p.errorf("type %d is malformed", in[1])
	}
	return nil
}

// scalar describes a scalar type. Anything else has the scalar type Other.
func (p *parser) scalar(id uint32) Type {
	t := Type{Rows: 1, Columns: 1}
	switch in := p.def(id); in.op() {
	case opTypeBool:
		t.Scalar, t.Bits = Bool, 32
	case opTypeFloat:
		t.Scalar, t.Bits = Float, int(in[2])
	case opTypeInt:
		t.Scalar, t.Bits = Uint, int(in[2])
		if in[3] == 1 {
			t.Scalar = Int
		}
	}
	return t
}

// count is the value of a constant that counts something; for a specialization constant, its default.
func (p *parser) count(id uint32) (int, error) {
	switch in := p.def(id); {
	case in.op() == opSpecOp:
		return 0, unsupportedf("a size in the shader's interface that is computed from specialization constants")
	case in.op() != opConstant && in.op() != opSpecConstant || in[3] == 0 || in[3] > maxCount:
		return 0, p.errorf("id %d is no positive constant", id)
	default:
		return int(in[3]), nil
	}
}

// A shape is a type with its arrays peeled off.
type shape struct {
	Type
	element      uint32
	outer, inner int // the strides of the outermost and innermost arrays
	rows         int // the length of the outermost array
}

func (p *parser) shapeOf(id uint32) (shape, error) {
	var s shape
	length := 0
	for in := p.def(id); in.op() == opTypeArray || in.op() == opTypeRuntimeArray; in = p.def(id) {
		n := -1
		if in.op() == opTypeArray {
			var err error
			if n, err = p.count(in[3]); err != nil {
				return s, err
			}
		}
		s.inner, _ = p.decoration(id, noMember, decorArrayStride)
		switch {
		case length == 0:
			length, s.rows, s.outer = n, n, s.inner
		case n < 0:
			return s, p.errorf("type %d is an array of run-time arrays", id)
		case length > maxCount/n:
			return s, unsupportedf("an array of more than %d elements", maxCount)
		case length > 0:
			length *= n
		}
		id = in[2]
	}
	s.element = id
	rows, columns := 1, 1
	if in := p.def(id); in.op() == opTypeMatrix {
		id, columns = in[2], int(in[3])
	}
	if in := p.def(id); in.op() == opTypeVector {
		id, rows = in[2], int(in[3])
	}
	s.Type = p.scalar(id)
	s.Rows, s.Columns, s.Len = rows, columns, length
	return s, nil
}

// member describes member i of a struct, at its offset within that struct.
func (p *parser) member(id, i uint32) (Member, shape, error) {
	s, err := p.shapeOf(p.def(id)[2+i])
	if err != nil {
		return Member{}, s, err
	}
	m := Member{Name: p.name(id, i), Type: s.Type, ArrayStride: s.inner, RowMajor: p.has(id, i, decorRowMajor)}
	m.MatrixStride, _ = p.decoration(id, i, decorMatrixStride)
	var placed bool
	m.Offset, placed = p.decoration(id, i, decorOffset)
	if !placed || s.Len != 0 && (s.outer == 0 || s.inner == 0) || s.Columns > 1 && m.MatrixStride == 0 {
		return m, s, p.errorf("member %d of struct %d lacks an offset or a stride", i, id)
	}
	var size int64
	switch {
	case s.Len != 0:
		size = int64(max(s.rows, 0)) * int64(s.outer)
	case p.def(s.element).op() == opTypeStruct:
		n, err := p.structSize(s.element)
		if err != nil {
			return m, s, err
		}
		size = int64(n)
	case s.Columns > 1 && m.RowMajor:
		size = int64(s.Rows) * int64(m.MatrixStride)
	case s.Columns > 1:
		size = int64(s.Columns) * int64(m.MatrixStride)
	default:
		size = int64(s.Rows * s.Bits / 8)
	}
	if int64(m.Offset)+size > maxCount {
		return m, s, unsupportedf("a block of more than %d bytes", maxCount)
	}
	m.Size = int(size)
	return m, s, nil
}

func (p *parser) memberCount(id uint32) uint32 { return uint32(len(p.def(id)) - 2) }

func (p *parser) structSize(id uint32) (int, error) {
	size, known := p.sizes[id]
	if known {
		return size, nil
	}
	for i := range p.memberCount(id) {
		m, _, err := p.member(id, i)
		if err != nil {
			return 0, err
		}
		size = max(size, m.Offset+m.Size)
	}
	p.sizes[id] = size
	return size, nil
}

// A block is the layout of a buffer or of the push constants.
type block struct {
	members      []Member
	size, stride int
}

func (p *parser) block(id uint32) (block, error) {
	var b block
	if p.def(id).op() != opTypeStruct {
		return b, p.errorf("type %d is no block", id)
	}
	if err := p.flatten(&b, id, "", 0); err != nil {
		return b, err
	}
	slices.SortStableFunc(b.members, func(a, b Member) int { return cmp.Compare(a.Offset, b.Offset) })
	var err error
	b.size, err = p.structSize(id)
	return b, err
}

func (p *parser) flatten(b *block, id uint32, prefix string, offset int) error {
	for i := range p.memberCount(id) {
		if p.members++; p.members > maxMembers || len(prefix) > maxPath {
			return unsupportedf("blocks with more than %d members, or names of more than %d bytes", maxMembers, maxPath)
		}
		m, s, err := p.member(id, i)
		if err != nil {
			return err
		}
		m.Name, m.Offset = prefix+m.Name, offset+m.Offset
		if s.Len < 0 {
			b.stride = s.outer
		}
		if s.Len != 0 || p.def(s.element).op() != opTypeStruct {
			b.members = append(b.members, m)
		} else if err := p.flatten(b, s.element, m.Name+".", m.Offset); err != nil {
			return err
		}
	}
	return nil
}
