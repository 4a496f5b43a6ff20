package specialize

import "math"

// A shape says how to read an instruction. Its operands, counted after the type and the result, are all ids
// except for one run of literals.
type shape struct {
	typed, result bool
	effect        bool   // it matters even if nothing uses its result
	from, to      uint16 // the run of literals
}

const rest = math.MaxUint16

func (s shape) isID(operand int) bool { return operand < int(s.from) || operand >= int(s.to) }

func (s shape) literals(from, to uint16) shape {
	s.from, s.to = from, to
	return s
}

func (op opcode) in(first, last opcode) bool { return first <= op && op <= last }

func (op opcode) isChain() bool { return op == opAccessChain || op == opInBoundsAccessChain }

func (op opcode) endsBlock() bool {
	return op.in(opBranch, opUnreachable) || op == opTerminateInvocation
}

// shapeOf knows the instructions of Vulkan's vertex, tessellation, geometry, fragment and compute stages.
// Those that only need copying go by number.
func shapeOf(op opcode) (s shape, ok bool) {
	var (
		value       = shape{typed: true, result: true}
		declaration = shape{result: true}
		action      = shape{effect: true}
		actionValue = shape{typed: true, result: true, effect: true}
	)
	switch op {
	case opString, opExtInstImport, opTypeInt, opTypeFloat:
		return declaration.literals(0, rest), true
	case opTypeVector, opTypeMatrix, opTypeImage:
		return declaration.literals(1, rest), true
	case opTypePointer:
		return declaration.literals(0, 1), true
	case opTypeVoid, opTypeBool, opTypeSampler, 27, opTypeArray, 29, opTypeStruct, opTypeFunction, opLabel, 4472, 5341:
		return declaration, true
	case opConstant, opSpecConstant:
		return value.literals(0, rest), true
	case opVariable, opFunction:
		return value.literals(0, 1), true
	case opExtInst, opLoad, 342: // GroupNonUniformBallotBitCount
		return value.literals(1, 2), true
	case opCompositeExtract, 68: // ArrayLength
		return value.literals(1, rest), true
	case opVectorShuffle, opCompositeInsert, 4450, 4451, 4452: // integer dot products
		return value.literals(2, rest), true
	case 87, 88, 91, 92, 95, 98, 305, 306, 313, 320: // image reads with two operands before the mask
		return value.literals(2, 3), true
	case 89, 90, 93, 94, 96, 97, 307, 308, 314, 315, 4453, 4454, 4455: // with three; accumulating dot products
		return value.literals(3, 4), true
	case 99: // ImageWrite
		return action.literals(3, 4), true
	case opStore:
		return shape{}.literals(2, 3), true
	case opCopyMemory:
		return action.literals(2, rest), true
	case opTypeForwardPointer, opSelectionMerge:
		return shape{}.literals(1, rest), true
	case opLoopMerge:
		return shape{}.literals(2, rest), true
	case opSwitch: // readTargets finds the labels among the literals
		return shape{}.literals(2, rest), true
	case opBranchConditional:
		return shape{}.literals(3, rest), true
	case opBranch, opReturn, opReturnValue, opUnreachable, opFunctionEnd:
		return shape{}, true
	case opKill, opTerminateInvocation, 218, 219, 220, 221, 224, 225, 228, 4473, 4474, 4475, 4476, 5364, 5365, 5380:
		return action, true // vertex emission, barriers, atomic store, ray queries, interlocks, demotion
	case 4477, 5614, 5615, 6035: // RayQueryProceed, floating-point atomics
		return actionValue, true
	case opUndef, opConstantTrue, opConstantFalse, opConstantComposite, opConstantNull, opSpecConstantTrue,
		opSpecConstantFalse, opSpecConstantComposite, opSpecConstantOp, opFunctionParameter, opFunctionCall, opPhi,
		60, opAccessChain, opInBoundsAccessChain, 67, 77, 78, opCompositeConstruct, opCopyObject, 84, 86, opBitcast,
		316, 365, 366, 4421, 4422, 4428, 4429, 4430, 4431, 4432, 4447, 4479, 5056, 5381:
		return value, true
	}
	switch {
	case op.in(100, 107), op.in(109, 120), op.in(126, 152), op.in(154, 191), op.in(194, 205), op.in(207, 215),
		op.in(333, 348), op.in(400, 403), op.in(6016, 6032):
		return value, true // queries, conversions, arithmetic, relations, bits, derivatives, subgroups, pointers
	case op.in(349, 364): // subgroup arithmetic
		return value.literals(1, 2), true
	case op.in(227, 242): // atomics
		return actionValue, true
	}
	return shape{}, false
}
