package specialize

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/spirv"
)

// maxIDs is SPIR-V's own limit on a module's ids. It also bounds what cloning may make.
const maxIDs = 1<<22 - 1

// A Module is a parsed shader, ready to be trimmed any number of times.
type Module struct {
	version, generator uint32

	preamble    []uint32 // capabilities and extensions, as they came
	memoryModel []uint32
	entries     []entry
	modes       []note

	// Ids are renumbered to be indices of code. The globals come first, and code[0] stands for no id.
	code      []instruction
	globals   int
	notes     [][]note // names and decorations, by target
	functions map[uint32]*function
	untracked []bool // by id: local memory whose contents are not followed
}

type instruction struct {
	op, inner opcode // inner is the operation of an OpSpecConstantOp
	shape
	typ  uint32
	args []uint32
}

// A note is a name, a decoration or an execution mode.
type note struct {
	op     opcode
	target uint32
	args   []uint32
}

// hasIDs reports whether the arguments after the first are ids.
func (n note) hasIDs() bool { return n.op == opDecorateID || n.op == opExecutionModeID }

type entry struct {
	model, function uint32
	name, globals   []uint32
}

// Parse reads a SPIR-V module. It keeps no reference to spv.
func Parse(spv []byte) (_ *Module, err error) {
	defer rejectIllTyped(&err)
	words, err := spirv.Words(spv)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrMalformed, err)
	}
	p := parser{
		Module: &Module{version: words[1], generator: words[2], code: make([]instruction, 1, len(words)/4)},
		index:  make(map[uint32]uint32, len(words)/5),
		sets:   map[uint32]string{},
	}
	for at := spirv.HeaderWords; at < len(words); {
		n := int(words[at] >> 16)
		if err := p.read(opcode(words[at]), words[at:at+n:at+n]); err != nil {
			return nil, err
		}
		at += n
	}
	if len(p.entries) == 0 || p.globals == 0 {
		return nil, malformed("no entry point")
	}
	if err := p.renumber(); err != nil {
		return nil, err
	}
	if err := p.readFunctions(); err != nil {
		return nil, err
	}
	return p.Module, nil
}

type parser struct {
	*Module
	index     map[uint32]uint32 // from the file's ids to ours
	sets      map[uint32]string // the names of the extended instruction sets
	loose     []note
	undefined uint32 // an id that was used and never defined, plus one
}

func (p *parser) read(op opcode, words []uint32) error {
	args := words[1:]
	switch op {
	case opNop, opSourceContinued, opSource, opSourceExtension, opLine, opNoLine, opModuleProcessed:
	case opCapability, opExtension:
		p.preamble = append(p.preamble, words...)
	case opMemoryModel:
		p.memoryModel = words
	case opEntryPoint:
		end := 2 + len(text(args[2:]))/4 + 1
		p.entries = append(p.entries, entry{args[0], args[1], args[2:end], args[end:]})
	case opExecutionMode, opExecutionModeID:
		p.modes = append(p.modes, note{op, args[0], args[1:]})
	case opName, opMemberName, opDecorate, opMemberDecorate, opDecorateID, opDecorateString, opMemberDecorateString:
		p.loose = append(p.loose, note{op, args[0], args[1:]})
	default:
		return p.readCode(op, args)
	}
	return nil
}

func (p *parser) readCode(op opcode, args []uint32) error {
	s, ok := shapeOf(op)
	if !ok {
		return unsupported("opcode %d", op)
	}
	in, id := instruction{op: op, shape: s}, uint32(0)
	if s.typed {
		in.typ, args = args[0], args[1:]
	}
	if s.result {
		id, args = args[0], args[1:]
	}
	in.args = args
	switch op {
	case opExtInstImport:
		p.sets[id] = text(args)
	case opExtInst:
		set := p.sets[args[0]]
		if strings.HasPrefix(set, "NonSemantic.") && set != "NonSemantic.DebugPrintf" {
			return nil
		}
		in.effect = set != "GLSL.std.450" || args[1] == glslModf || args[1] == glslFrexp
	case opSpecConstantOp:
		in.inner, in.args = opcode(args[0]), args[1:]
		inner, _ := shapeOf(in.inner)
		in.from, in.to = inner.from, inner.to
	case opLoad, opStore:
		// The mask and the alignment are literals, and the scopes after them are ids.
		if in.to = s.from + 1; len(args) > int(s.from) && args[s.from]&accessAligned != 0 {
			in.to++
		}
	case opCopyMemory:
		if len(args) > 4 || len(args) > 2 && args[2]&accessScopes != 0 {
			return unsupported("OpCopyMemory with memory scopes")
		}
	case opFunction:
		if p.globals == 0 {
			p.globals = len(p.code)
		}
	}
	if s.result {
		if p.index[id] != 0 {
			return malformed("id %d is defined twice", id)
		}
		p.index[id] = uint32(len(p.code))
	}
	if len(p.code) >= maxIDs {
		return unsupported("more than %d instructions", maxIDs)
	}
	p.code = append(p.code, in)
	return nil
}

// text decodes a literal string.
func text(words []uint32) string {
	var b []byte
	for _, w := range words {
		b = binary.LittleEndian.AppendUint32(b, w)
		if i := slices.Index(b[len(b)-4:], 0); i >= 0 {
			return string(b[:len(b)-4+i])
		}
	}
	return string(b)
}

func (p *parser) translate(id *uint32) {
	to := p.index[*id]
	if to == 0 {
		p.undefined = max(*id, *id+1)
	}
	*id = to
}

func (p *parser) translateAll(ids []uint32) {
	for i := range ids {
		p.translate(&ids[i])
	}
}

func (p *parser) renumber() error {
	for id := range p.code {
		in := &p.code[id]
		latest := uint32(0)
		if in.typed {
			p.translate(&in.typ)
			latest = in.typ
		}
		for i := range in.args {
			if in.isID(i) {
				p.translate(&in.args[i])
				if id < p.globals {
					latest = max(latest, in.args[i])
				}
			}
		}
		if id > 0 && int(latest) >= min(id, p.globals) {
			return malformed("opcode %d uses a type or a constant before its definition", in.op)
		}
	}
	p.renumberNotes()
	if p.undefined != 0 {
		return malformed("id %d is not defined", p.undefined-1)
	}
	return nil
}

func (p *parser) renumberNotes() {
	p.notes = make([][]note, len(p.code))
	for _, n := range p.loose {
		if n.target = p.index[n.target]; n.target == 0 {
			continue // on debug information, which is gone
		}
		if n.hasIDs() {
			p.translateAll(n.args[1:])
		}
		p.notes[n.target] = append(p.notes[n.target], n)
	}
	for i := range p.modes {
		n := &p.modes[i]
		p.translate(&n.target)
		if n.hasIDs() {
			p.translateAll(n.args[1:])
		}
	}
	for i := range p.entries {
		p.translate(&p.entries[i].function)
		p.translateAll(p.entries[i].globals)
	}
}

// decoration returns the first argument, if any, of a decoration of id.
func (m *Module) decoration(id, kind uint32) (value uint32, ok bool) {
	for _, n := range m.notes[id] {
		if n.op == opDecorate && n.args[0] == kind {
			return n.args[min(1, len(n.args)-1)], true
		}
	}
	return 0, false
}

func (m *Module) memberDecoration(id, member, kind uint32) (value uint32, ok bool) {
	for _, n := range m.notes[id] {
		if n.op == opMemberDecorate && n.args[0] == member && n.args[1] == kind {
			return n.args[min(2, len(n.args)-1)], true
		}
	}
	return 0, false
}

func (m *Module) isBuiltIn(id, which uint32) bool {
	b, ok := m.decoration(id, decorationBuiltIn)
	return ok && b == which
}
