package specialize

import (
	"math"
	"slices"
)

// fold returns the node that has the value of an instruction, or 0 if that needs the instruction.
func (p *program) fold(in *instruction) uint32 {
	switch in.op {
	case opSelect:
		if c, ok := p.bits(in.args[0]); ok {
			return in.args[2-c]
		}
		if in.args[1] == in.args[2] {
			return in.args[1]
		}
	case opLogicalAnd, opLogicalOr:
		for i, arg := range in.args {
			if c, ok := p.bits(arg); ok && c == truth(in.op == opLogicalOr) {
				return arg
			} else if ok {
				return in.args[1-i]
			}
		}
	case opCompositeExtract:
		return p.extract(in.args[0], in.args[1:])
	}
	if !in.typed || len(in.args) == 0 {
		return 0
	}
	for i, arg := range in.args {
		if in.isID(i) && !p.nodes[arg].constant {
			return 0
		}
	}
	switch in.op {
	case opCopyObject:
		return in.args[0]
	case opCopyLogical:
		return p.retype(in.args[0], in.typ)
	case opCompositeConstruct:
		return p.construct(in)
	case opVectorShuffle:
		return p.shuffle(in)
	}
	if !in.op.in(opConvertFToU, opNot) {
		return 0
	}
	if p.nodes[in.typ].op == opTypeVector {
		return p.foldVector(in)
	}
	return p.foldScalar(in.op, in.typ, in.args)
}

// extract returns a part of a composite, if it is a constant.
func (p *program) extract(id uint32, path []uint32) uint32 {
	for len(path) > 0 {
		switch n := &p.nodes[id]; {
		case n.op == opConstantComposite && int(path[0]) < len(n.args):
			id, path = n.args[path[0]], path[1:]
		case n.op == opCompositeInsert && n.args[1] < id: // as a partly known uniform leaves them
			at := n.args[2:]
			switch common := min(len(at), len(path)); {
			case !slices.Equal(at[:common], path[:common]):
				id = n.args[1]
			case len(at) <= len(path):
				id, path = n.args[0], path[common:]
			default:
				return 0
			}
		default:
			return 0
		}
	}
	if !p.nodes[id].constant {
		return 0
	}
	return id
}

// part returns the type of a part of a composite type.
func (p *program) part(typ, i uint32) uint32 {
	if p.nodes[typ].op == opTypeStruct {
		return p.nodes[typ].args[i]
	}
	return p.nodes[typ].args[0]
}

// retype returns a constant as another type with the same parts.
func (p *program) retype(id, typ uint32) uint32 {
	if p.nodes[id].typ == typ {
		return id
	}
	if p.nodes[id].op != opConstantComposite {
		return 0
	}
	parts := p.keep(p.nodes[id].args...)
	for i := range parts {
		if parts[i] = p.retype(parts[i], p.part(typ, uint32(i))); parts[i] == 0 {
			return 0
		}
	}
	return p.global(opConstantComposite, typ, parts...)
}

func (p *program) construct(in *instruction) uint32 {
	parts := in.args
	if p.nodes[in.typ].op == opTypeVector { // a vector may be put together from shorter ones
		parts = p.components(in.args)
	}
	return p.global(opConstantComposite, in.typ, parts...)
}

func (p *program) components(constants []uint32) []uint32 {
	all := make([]uint32, 0, 8)
	for _, id := range constants {
		if n := &p.nodes[id]; n.op == opConstantComposite {
			all = append(all, n.args...)
		} else {
			all = append(all, id)
		}
	}
	return all
}

func (p *program) shuffle(in *instruction) uint32 {
	from, parts := p.components(in.args[:2]), p.keep(in.args[2:]...)
	for i, c := range parts {
		if c >= uint32(len(from)) {
			return 0
		}
		parts[i] = from[c]
	}
	return p.global(opConstantComposite, in.typ, parts...)
}

func (p *program) foldVector(in *instruction) uint32 {
	var parts [4]uint32
	var args [3]uint32
	n := p.length(in.typ)
	if n > uint32(len(parts)) || len(in.args) > len(args) {
		return 0
	}
	for i := range n {
		for j, arg := range in.args {
			args[j] = p.extract(arg, []uint32{i})
		}
		if parts[i] = p.foldScalar(in.op, p.part(in.typ, i), args[:len(in.args)]); parts[i] == 0 {
			return 0
		}
	}
	return p.global(opConstantComposite, in.typ, parts[:n]...)
}

func (p *program) foldScalar(op opcode, typ uint32, args []uint32) uint32 {
	a, okA := p.bits(args[0])
	b, okB := p.bits(args[len(args)-1])
	if !okA || !okB || !p.isWord(typ) {
		return 0
	}
	if op == opSelect {
		return args[2-a]
	}
	if bits, ok := evaluate(op, a, b); ok {
		return p.scalar(typ, bits)
	}
	return 0
}

// evaluate applies an operation to one or two words. It declines where the result is undefined or may depend
// on the device.
func evaluate(op opcode, a, b uint32) (bits uint32, ok bool) {
	switch op {
	case opBitcast:
		return a, true
	case opSNegate:
		return -a, true
	case opNot:
		return ^a, true
	case opLogicalNot:
		return a ^ 1, true
	case opIAdd:
		return a + b, true
	case opISub:
		return a - b, true
	case opIMul:
		return a * b, true
	case opBitwiseOr, opLogicalOr:
		return a | b, true
	case opBitwiseAnd, opLogicalAnd:
		return a & b, true
	case opBitwiseXor, opLogicalNotEqual:
		return a ^ b, true
	case opShiftLeftLogical:
		return a << b, b < 32
	case opShiftRightLogical:
		return a >> b, b < 32
	case opShiftRightArithmetic:
		return uint32(int32(a) >> b), b < 32
	case opUDiv, opSDiv, opUMod, opSRem, opSMod:
		return divide(op, a, b)
	case opConvertFToU, opConvertFToS, opConvertSToF, opConvertUToF:
		return convert(op, a)
	}
	if op.in(opFOrdEqual, opFUnordGreaterThanEqual) {
		return compareFloats(op, a, b)
	}
	return compareIntegers(op, a, b)
}

func divide(op opcode, a, b uint32) (bits uint32, ok bool) {
	x, y := int32(a), int32(b)
	switch {
	case b == 0:
		return 0, false
	case op == opUDiv:
		return a / b, true
	case op == opUMod:
		return a % b, true
	case op == opSDiv:
		return uint32(x / y), x != math.MinInt32 || y != -1
	}
	return uint32(x % y), x >= 0 && y > 0 // Vulkan leaves the remainders of negative numbers undefined
}

func convert(op opcode, a uint32) (bits uint32, ok bool) {
	const exact = 1 << 24 // every integer up to here is a float32
	switch f := math.Float32frombits(a); op {
	case opConvertFToU:
		return uint32(f), 0 <= f && f <= exact
	case opConvertFToS:
		return uint32(int32(f)), -exact <= f && f <= exact
	case opConvertSToF:
		return math.Float32bits(float32(int32(a))), -exact <= int32(a) && int32(a) <= exact
	}
	return math.Float32bits(float32(a)), a <= exact
}

func compareIntegers(op opcode, a, b uint32) (bits uint32, ok bool) {
	switch x, y := int32(a), int32(b); op {
	case opIEqual, opLogicalEqual:
		return truth(a == b), true
	case opINotEqual:
		return truth(a != b), true
	case opUGreaterThan:
		return truth(a > b), true
	case opSGreaterThan:
		return truth(x > y), true
	case opUGreaterThanEqual:
		return truth(a >= b), true
	case opSGreaterThanEqual:
		return truth(x >= y), true
	case opULessThan:
		return truth(a < b), true
	case opSLessThan:
		return truth(x < y), true
	case opULessThanEqual:
		return truth(a <= b), true
	case opSLessThanEqual:
		return truth(x <= y), true
	}
	return 0, false
}

func compareFloats(op opcode, a, b uint32) (bits uint32, ok bool) {
	x, y := math.Float32frombits(a), math.Float32frombits(b)
	if !isPlain(x) || !isPlain(y) {
		return 0, false
	}
	switch op &^ 1 { // without NaN, each unordered comparison equals the ordered one before it
	case opFOrdEqual:
		return truth(x == y), true
	case opFOrdNotEqual:
		return truth(x != y), true
	case opFOrdLessThan:
		return truth(x < y), true
	case opFOrdGreaterThan:
		return truth(x > y), true
	case opFOrdLessThanEqual:
		return truth(x <= y), true
	case opFOrdGreaterThanEqual:
		return truth(x >= y), true
	}
	return 0, false
}

// isPlain reports whether f is neither NaN nor subnormal, which devices treat differently.
func isPlain(f float32) bool { return f == 0 || math.Abs(float64(f)) >= 0x1p-126 }

func truth(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}
