package specialize

import (
	"math"

	"github.com/fogbow-engine/fogbow/spirv"
)

// A shape says how to read an instruction. Its operands, counted after the type and the result, are all ids
// except for one run of literals.
type shape struct {
	typed, result bool
	effect        bool   // it matters even if nothing uses its result
	from, to      uint16 // the run of literals
}

const rest = math.MaxUint16

func (s shape) isID(operand int) bool { return operand < int(s.from) || operand >= int(s.to) }

func (op opcode) in(first, last opcode) bool { return first <= op && op <= last }

func (op opcode) isChain() bool { return op == opAccessChain || op == opInBoundsAccessChain }

func (op opcode) endsBlock() bool {
	return op.in(opBranch, opUnreachable) || op == opTerminateInvocation
}

// shapeOf knows the instructions that package spirv accepts.
func shapeOf(op opcode) (s shape, ok bool) {
	form, ok := spirv.Operands(uint32(op))
	operand := uint16(0)
	for i, kind := range []byte(form) {
		switch kind {
		case 'T':
			s.typed = true
		case 'R':
			s.result = true
		case 'l', 's':
			if s.to == 0 {
				s.from = operand
			}
			if s.to = operand + 1; kind == 's' || i+1 < len(form) && form[i+1] == '*' {
				s.to = rest
			}
			operand++
		case 'i':
			operand++
		}
	}
	// What has no result is there for its effect, but for stores and control flow, which are followed.
	const firstAtomic, lastAtomic, rayQueryProceed = 227, 242, 4477
	followed := op == opStore || op == opFunctionEnd || op.in(opLoopMerge, opUnreachable) && op != opKill
	s.effect = !s.result && !followed || op.in(firstAtomic, lastAtomic) || op == rayQueryProceed
	return s, ok
}
