package spirv

import (
	"fmt"
	"slices"
)

// MaxSize is the size in bytes of the largest module that [Parse] accepts.
const MaxSize = 16 << 20

const (
	maxNesting = 255 // the specification's limit on structs, here for all types
	noMember   = ^uint32(0)
)

// An instruction is its words, the opcode first.
type instruction []uint32

func (in instruction) op() uint32 { return in[0] & 0xffff }

// A definition is what is known of an id. Places are indices into the words, and 0 is none.
type definition struct {
	at      uint32
	nesting uint8 // of a type
	global  bool  // it is a variable outside all functions
	used    bool  // by the entry point
}

// A target is an id, or a member of a struct type.
type target struct{ id, member uint32 }

type decoration struct {
	target
	kind uint32
}

// A reference is an id that an instruction names before it is defined.
type reference struct{ id, at uint32 }

type parser struct {
	words []uint32
	at    uint32 // the instruction that errors point to

	ids         []definition
	forward     []reference
	names       map[target]uint32
	decorations map[decoration]uint32
	needs       map[uint32][]uint32 // by function: the global variables and the functions that it names
	sizes       map[uint32]int      // by struct type

	entries, modes, variables, constants []uint32 // places
	function                             uint32   // the one being read, or 0
	inBlock, hasModel, pastHeader        bool
	members                              int // reflected so far

	module Module
}

// Parse checks the structure of a module and describes its entry point: the one
// named "main", or else the first. The error is a [*FormatError] or an
// [*UnsupportedError]. Parse does not keep code.
func Parse(code []byte) (*Module, error) {
	p := &parser{
		names:       map[target]uint32{},
		decorations: map[decoration]uint32{},
		needs:       map[uint32][]uint32{},
		sizes:       map[uint32]int{},
	}
	var err error
	if p.words, err = Words(code); err != nil {
		return nil, err
	}
	p.ids = make([]definition, p.words[3])
	if err := p.scan(); err != nil {
		return nil, err
	}
	if err := p.reflect(); err != nil {
		return nil, err
	}
	return new(p.module), nil
}

func (p *parser) errorf(format string, args ...any) error {
	return &FormatError{Offset: 4 * int(p.at), Reason: fmt.Sprintf(format, args...)}
}

func unsupportedf(format string, args ...any) error {
	return &UnsupportedError{What: fmt.Sprintf(format, args...)}
}

func (p *parser) instructionAt(at uint32) instruction { return p.words[at : at+p.words[at]>>16] }

// def is the instruction that defines an id, which must have one.
func (p *parser) def(id uint32) instruction { return p.instructionAt(p.ids[id].at) }

// scan checks every instruction, and notes those that reflection needs.
func (p *parser) scan() error {
	for p.at = HeaderWords; int(p.at) < len(p.words); p.at += p.words[p.at] >> 16 {
		in := p.instructionAt(p.at)
		if err := p.checkOperands(in); err != nil {
			return err
		}
		if err := p.checkPlace(in); err != nil {
			return err
		}
		if err := p.note(in); err != nil {
			return err
		}
	}
	if p.function != 0 {
		return p.errorf("it ends inside a function")
	}
	if !p.hasModel {
		return p.errorf("it has no memory model")
	}
	for _, ref := range p.forward {
		if p.ids[ref.id].at == 0 {
			p.at = ref.at
			return p.errorf("id %d is never defined", ref.id)
		}
	}
	return nil
}

func (p *parser) checkOperands(in instruction) error {
	form, ok := Operands(in.op())
	if !ok {
		return unsupportedf("opcode %d at byte %d", in.op(), 4*p.at)
	}
	var result uint32
	f, optional := 0, false
	for rest := in[1:]; len(rest) > 0; f++ {
		if f < len(form) && form[f] == '|' {
			f, optional = f+1, true
		}
		if f == len(form) {
			return p.errorf("opcode %d has too many operands", in.op())
		}
		if form[f] == '*' {
			f--
		}
		n := 1
		switch kind := form[f]; kind {
		case 's':
			if n = 1 + slices.IndexFunc(rest, hasZeroByte); n == 0 {
				return p.errorf("a string has no end")
			}
		case 'T', 'R', 'i':
			if err := p.checkID(in.op(), kind, rest[0]); err != nil {
				return err
			}
			if kind == 'R' {
				result = rest[0]
			}
		}
		rest = rest[n:]
	}
	if !optional && f < len(form) && form[f] != '|' {
		return p.errorf("opcode %d has too few operands", in.op())
	}
	if result != 0 {
		p.ids[result].at = p.at
	}
	return nil
}

func hasZeroByte(w uint32) bool { return (w-0x01010101)&^w&0x80808080 != 0 }

func (p *parser) checkID(op uint32, kind byte, id uint32) error {
	if id == 0 || int(id) >= len(p.ids) {
		return p.errorf("id %d is not between 1 and the bound of %d", id, len(p.ids))
	}
	def := p.ids[id]
	switch {
	case kind == 'R' && def.at != 0:
		return p.errorf("id %d is defined twice", id)
	case kind == 'R':
	case kind == 'T' && (def.at == 0 || !isType(p.def(id).op())):
		return p.errorf("id %d is no type", id)
	case def.at == 0 && (isType(op) || isConstant(op)):
		// This is what rules out cycles among types and among constants.
		return p.errorf("a type or constant refers to id %d, which is itself or comes later", id)
	case def.at == 0:
		p.forward = append(p.forward, reference{id, p.at})
	case def.global && p.function != 0:
		p.needs[p.function] = append(p.needs[p.function], id)
	}
	return nil
}

// checkPlace checks that declarations stand outside functions, and code inside their blocks.
func (p *parser) checkPlace(in instruction) error {
	var ok bool
	switch op, outside := in.op(), p.function == 0; {
	case isHeader(op):
		ok = !p.pastHeader
	case isType(op) || isConstant(op):
		ok, p.pastHeader = outside, true
	case op == opVariable:
		ok = outside || p.inBlock
	case isAnywhere(op):
		ok = true
	case op == opFunction:
		ok, p.function = outside, in[2]
	case op == opFunctionParameter:
		ok = !outside && !p.inBlock
	case op == opLabel:
		ok, p.inBlock = !outside && !p.inBlock, true
	case op == opFunctionEnd:
		ok, p.function = !outside && !p.inBlock, 0
	default:
		ok, p.inBlock = p.inBlock, !endsBlock(op)
	}
	if !ok {
		return p.errorf("opcode %d is out of place", in.op())
	}
	return nil
}

func (p *parser) note(in instruction) error {
	switch op := in.op(); op {
	case opCapability:
		return p.capability(in[1])
	case opMemoryModel:
		if p.hasModel || in[1] != 0 {
			return p.errorf("there must be one memory model, with logical addressing")
		}
		p.hasModel = true
	case opEntryPoint:
		p.entries = append(p.entries, p.at)
	case opExecutionMode, opExecutionModeID:
		p.modes = append(p.modes, p.at)
	case opName:
		p.names[target{in[1], noMember}] = p.at + 2
	case opMemberName:
		p.names[target{in[1], in[2]}] = p.at + 3
	case opDecorate:
		return p.decorate(target{in[1], noMember}, in[2:])
	case opMemberDecorate:
		return p.decorate(target{in[1], in[2]}, in[3:])
	case opSpecTrue, opSpecFalse, opSpecConstant, opSpecComposite, opConstantComposite:
		p.constants = append(p.constants, p.at)
	case opFunctionCall:
		p.needs[p.function] = append(p.needs[p.function], in[3])
	case opVariable:
		if pointer := p.def(in[1]); pointer.op() != opTypePointer || pointer[2] != in[3] {
			return p.errorf("the type of variable %d is no pointer into its storage class", in[2])
		}
		if p.function == 0 {
			p.ids[in[2]].global = true
			p.variables = append(p.variables, p.at)
		}
	default:
		if isType(op) {
			return p.checkType(in)
		}
	}
	return nil
}

func (p *parser) capability(number uint32) error {
	name, ok := feature(number)
	switch {
	case !ok && refused[number] != "":
		return unsupportedf("%s (capability %d)", refused[number], number)
	case !ok:
		return unsupportedf("capability %d", number)
	case name != "" && !slices.Contains(p.module.Features, name):
		p.module.Features = append(p.module.Features, name)
	}
	return nil
}

func (p *parser) decorate(t target, words []uint32) error {
	switch kind := words[0]; kind {
	case decorBlock, decorBufferBlock, decorRowMajor, decorNonWritable, decorNonReadable:
		p.decorations[decoration{t, kind}] = 0
	case decorSpecID, decorArrayStride, decorMatrixStride, decorBuiltIn, decorLocation, decorBinding, decorSet, decorOffset:
		if len(words) != 2 || words[1] > maxCount {
			return p.errorf("decoration %d takes one number, up to %d", kind, maxCount)
		}
		p.decorations[decoration{t, kind}] = words[1]
	}
	return nil
}

// decoration gives the number that a decoration carries, and whether it is there.
func (p *parser) decoration(id, member, kind uint32) (int, bool) {
	n, ok := p.decorations[decoration{target{id, member}, kind}]
	return int(n), ok
}

func (p *parser) has(id, member, kind uint32) bool {
	_, ok := p.decoration(id, member, kind)
	return ok
}

func (p *parser) name(id, member uint32) string {
	if at, ok := p.names[target{id, member}]; ok {
		return p.text(at)
	}
	return ""
}

// text reads a string whose end has been checked, cut to the length that GLSL allows a name.
func (p *parser) text(at uint32) string {
	const longest = 1024
	text := make([]byte, 0, 64)
	for i := range uint32(longest) {
		b := byte(p.words[at+i/4] >> (8 * (i % 4)))
		if b == 0 {
			break
		}
		text = append(text, b)
	}
	return string(text)
}
