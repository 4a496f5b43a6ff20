package specialize

import (
	"encoding/binary"
	"slices"
	"sync"
)

// A program is the state of one call of Trim: the specialized instructions, as a graph of nodes.
// A node's index is its id. The module's globals keep theirs.
type program struct {
	*Module
	opts Options

	nodes     []node
	to        []uint32 // by the module's ids: the node that stands for each, in the instance being made
	order     []uint32 // the global nodes, each after those that it uses
	instances []*instance
	roots     []uint32 // the nodes that are live whatever else is
	waits     []wait

	scalars  map[[2]uint32]uint32 // constants by type and bits
	interned map[string]uint32    // other constants, and types
	clones   map[string]*instance
	moved    map[uint32]uint32 // the new locations of inputs and outputs

	words []uint32 // backs the nodes' operands
	key   []byte
	out   writer
}

type node struct {
	instruction
	origin   uint32 // the module's instruction whose names and decorations it has, if any
	guard    uint32 // the branch of the header that decides whether it runs, if any
	contents uint32 // of local memory: a constant, varying, or 0 before the first write
	member   uint32 // of a struct type: the node of its first member; of an access: that of the last member it picks
	whole    uint32 // of a struct or array type: the node that needs all its members
	waiters  uint32 // the head of a list in program.waits
	number   uint32 // its id in the output
	constant bool
	live     bool
}

// varying stands for a value that is not one constant.
const varying = ^uint32(0)

var programs = sync.Pool{New: func() any {
	return &program{
		scalars: map[[2]uint32]uint32{}, interned: map[string]uint32{},
		clones: map[string]*instance{}, moved: map[uint32]uint32{},
	}
}}

func newProgram(m *Module, opts Options) *program {
	p := programs.Get().(*program)
	p.Module, p.opts = m, opts
	p.to = slices.Grow(p.to[:0], len(m.code))[:len(m.code)]
	clear(p.to)
	p.nodes = p.nodes[:0]
	for id := range uint32(m.globals) {
		p.nodes = append(p.nodes, node{instruction: m.code[id], origin: id})
		p.to[id] = id
	}
	p.order, p.roots, p.words = p.order[:0], p.roots[:0], p.words[:0]
	p.waits = append(p.waits[:0], wait{})
	return p
}

func (p *program) release() {
	p.Module, p.opts, p.instances = nil, Options{}, nil
	clear(p.scalars)
	clear(p.interned)
	clear(p.clones)
	clear(p.moved)
	programs.Put(p)
}

func (p *program) add(n node) uint32 {
	p.nodes = append(p.nodes, n)
	return uint32(len(p.nodes) - 1)
}

// keep copies operands to memory that lasts as long as the program.
func (p *program) keep(args ...uint32) []uint32 {
	start := len(p.words)
	p.words = append(p.words, args...)
	return p.words[start:len(p.words):len(p.words)]
}

func (p *program) build(op opcode, typ uint32, args ...uint32) instruction {
	s, _ := shapeOf(op)
	return instruction{op: op, shape: s, typ: typ, args: p.keep(args...)}
}

// translated returns an instruction of the module with nodes for operands.
func (p *program) translated(id uint32) instruction {
	in := p.code[id]
	in.typ, in.args = p.to[in.typ], p.keep(in.args...)
	for i, arg := range in.args {
		if in.isID(i) {
			in.args[i] = p.to[arg]
		}
	}
	return in
}

func (p *program) keyOf(op opcode, typ uint32, args []uint32) []byte {
	p.key = binary.LittleEndian.AppendUint32(append(p.key[:0], byte(op)), typ)
	for _, arg := range args {
		p.key = binary.LittleEndian.AppendUint32(p.key, arg)
	}
	return p.key
}

// global returns the type or constant with these operands, and declares it if it is new.
func (p *program) global(op opcode, typ uint32, args ...uint32) uint32 {
	key := p.keyOf(op, typ, args)
	id, ok := p.interned[string(key)]
	if !ok {
		id = p.add(node{instruction: p.build(op, typ, args...), constant: op.in(opConstantTrue, opConstantNull)})
		p.interned[string(key)] = id
		p.order = append(p.order, id)
	}
	return id
}

// scalar returns the constant of a boolean or one-word type.
func (p *program) scalar(typ, bits uint32) uint32 {
	if p.nodes[typ].op == opTypeBool {
		bits = min(bits, 1)
	}
	id, ok := p.scalars[[2]uint32{typ, bits}]
	if !ok {
		in := p.build(opConstant, typ, bits)
		if p.nodes[typ].op == opTypeBool {
			in = p.build(opConstantFalse-opcode(bits), typ)
		}
		id = p.add(node{instruction: in, constant: true})
		p.scalars[[2]uint32{typ, bits}] = id
		p.order = append(p.order, id)
	}
	return id
}

// isWord reports whether a type is a boolean or a 32-bit number, the scalars that are evaluated.
func (p *program) isWord(typ uint32) bool {
	t := &p.nodes[typ]
	return t.op == opTypeBool || (t.op == opTypeInt || t.op == opTypeFloat) && t.args[0] == 32
}

// bits returns the value of a boolean or 32-bit constant.
func (p *program) bits(id uint32) (bits uint32, ok bool) {
	switch n := &p.nodes[id]; {
	case !n.constant || !p.isWord(n.typ):
		return 0, false
	case n.op == opConstant:
		return n.args[0], true
	default:
		return truth(n.op == opConstantTrue), true
	}
}

func (p *program) allConstant(ids []uint32) bool {
	return !slices.ContainsFunc(ids, func(id uint32) bool { return !p.nodes[id].constant })
}

// pointee returns the type that a pointer points to.
func (p *program) pointee(pointer uint32) uint32 { return p.nodes[p.nodes[pointer].typ].args[1] }

// root returns what a chain of accesses starts from, and its storage class.
func (p *program) root(pointer uint32) (id, class uint32) {
	for p.nodes[pointer].op.isChain() && p.nodes[pointer].args[0] < pointer {
		pointer = p.nodes[pointer].args[0]
	}
	return pointer, p.nodes[p.nodes[pointer].typ].args[0]
}
