package specialize

// path appends the indices that lead from its root to a pointer, if they are all constants.
func (p *program) path(pointer, root uint32, indices []uint32) ([]uint32, bool) {
	if pointer == root {
		return indices, true
	}
	args := p.nodes[pointer].args
	indices, ok := p.path(args[0], root, indices)
	for _, index := range args[1:] {
		i, known := p.bits(index)
		indices, ok = append(indices, i), ok && known
	}
	return indices, ok
}

// load adds a read of memory, unless its value is known.
func (p *program) load(f *instance, origin uint32, in instruction) uint32 {
	root, class := p.root(in.args[0])
	contents := p.nodes[root].contents
	local := contents != 0 && contents != varying
	if local || class == classUniform && p.opts.Inline != nil {
		var room [8]uint32
		path, ok := p.path(in.args[0], root, room[:0])
		if ok && !local {
			return p.loadUniform(f, origin, in, root, path)
		}
		if ok {
			if c := p.extract(contents, path); c != 0 {
				return c
			}
		}
	}
	return p.place(f, origin, in)
}

// store adds a write. One to memory that only this invocation sees is live only if something reads that memory.
func (p *program) store(f *instance, origin uint32, in instruction) {
	id := p.place(f, origin, in)
	root, class := p.root(in.args[0])
	r := &p.nodes[root]
	switch {
	case class == classFunction && r.op == opVariable:
		value := in.args[1]
		if p.untracked[r.origin] || !p.nodes[value].constant {
			value = varying
		}
		if f.guard != 0 { // the write may not happen
			value = meet(r.contents, value)
		}
		r.contents = value
		p.whenRead(root, id)
		return
	case class == classFunction && r.op == opFunctionParameter, class == classPrivate && r.op == opVariable:
		p.whenRead(root, id)
	default:
		p.roots = append(p.roots, id)
		p.pickAll(id, p.nodes[in.args[1]].typ)
	}
	p.when(id, f.effect)
}

// meet returns what is known of a value that is either a or b. A is 0 if there is no such case.
func meet(a, b uint32) uint32 {
	if a == 0 || a == b {
		return b
	}
	return varying
}

// A field is a part of a uniform block.
type field struct {
	typ, offset  uint32
	matrixStride uint32 // of the matrix that it is, holds or is a column of
	rowMajor     bool
}

func (p *program) subfield(f field, i uint32) field {
	typ := f.typ
	f.typ = p.part(typ, i)
	switch op := p.nodes[typ].op; {
	case op == opTypeStruct:
		offset, _ := p.memberDecoration(typ, i, decorationOffset)
		f.offset += offset
		f.matrixStride, _ = p.memberDecoration(typ, i, decorationMatrixStride)
		_, f.rowMajor = p.memberDecoration(typ, i, decorationRowMajor)
		f.rowMajor = f.rowMajor && f.matrixStride != 0
	case op == opTypeArray:
		stride, _ := p.decoration(typ, decorationArrayStride)
		f.offset += i * stride
	case op == opTypeMatrix && !f.rowMajor, op == opTypeVector && f.rowMajor:
		f.offset += i * f.matrixStride
	default:
		f.offset += i * 4
	}
	return f
}

// maxInlined bounds the parts of one load that are looked up.
const maxInlined = 256

// An inliner finds the known parts of one load.
type inliner struct {
	*program
	block  Binding
	budget int
	known  [][]uint32 // each a constant, room for the composite, then the path: the operands of OpCompositeInsert
}

func (p *program) loadUniform(f *instance, origin uint32, in instruction, root uint32, path []uint32) uint32 {
	at := field{typ: p.pointee(root)}
	block, bound := p.binding(root)
	if _, ok := p.decoration(p.nodes[at.typ].origin, decorationBlock); !ok || !bound {
		return p.place(f, origin, in) // a storage buffer of SPIR-V 1.0, or an array of blocks
	}
	for _, i := range path {
		if i >= p.length(at.typ) {
			return p.place(f, origin, in)
		}
		at = p.subfield(at, i)
	}
	l := inliner{program: p, block: block, budget: maxInlined}
	if c := l.value(at, nil); c != 0 {
		return c
	}
	id := p.place(f, origin, in)
	for _, args := range l.known {
		args[1] = id
		id = p.place(f, 0, p.build(opCompositeInsert, in.typ, args...))
	}
	return id
}

// value returns the constant in a field. If there is none, it notes the parts that are known.
func (l *inliner) value(at field, path []uint32) uint32 {
	if l.isWord(at.typ) {
		if bits, ok := l.opts.Inline(l.block.Set, l.block.Binding, int(at.offset)); ok {
			return l.scalar(at.typ, bits)
		}
		return 0
	}
	n := l.length(at.typ)
	if n == 0 || int64(n) > int64(l.budget) {
		return 0
	}
	l.budget -= int(n)
	parts := make([]uint32, n)
	for i := range n {
		parts[i] = l.value(l.subfield(at, i), append(path, i))
	}
	if l.allConstant(parts) {
		return l.global(opConstantComposite, at.typ, parts...)
	}
	for i, c := range parts {
		if c != 0 {
			l.known = append(l.known, append(append([]uint32{c, 0}, path...), uint32(i)))
		}
	}
	return 0
}
