package spirv

// The numbers in this file are those of the SPIR-V 1.6 specification, section 3.

const (
	opName              = 5
	opMemberName        = 6
	opMemoryModel       = 14
	opEntryPoint        = 15
	opExecutionMode     = 16
	opCapability        = 17
	opTypeVoid          = 19
	opTypeBool          = 20
	opTypeInt           = 21
	opTypeFloat         = 22
	opTypeVector        = 23
	opTypeMatrix        = 24
	opTypeImage         = 25
	opTypeSampler       = 26
	opTypeSampledImage  = 27
	opTypeArray         = 28
	opTypeRuntimeArray  = 29
	opTypeStruct        = 30
	opTypePointer       = 32
	opTypeFunction      = 33
	opConstant          = 43
	opConstantComposite = 44
	opSpecTrue          = 48
	opSpecFalse         = 49
	opSpecConstant      = 50
	opSpecComposite     = 51
	opSpecOp            = 52
	opFunction          = 54
	opFunctionParameter = 55
	opFunctionEnd       = 56
	opFunctionCall      = 57
	opVariable          = 59
	opDecorate          = 71
	opMemberDecorate    = 72
	opLabel             = 248
	opExecutionModeID   = 331
	opTypeRayQuery      = 4472
	opTypeStructure     = 5341 // OpTypeAccelerationStructureKHR
)

const (
	decorSpecID       = 1
	decorBlock        = 2
	decorBufferBlock  = 3
	decorRowMajor     = 4
	decorArrayStride  = 6
	decorMatrixStride = 7
	decorBuiltIn      = 11
	decorNonWritable  = 24
	decorNonReadable  = 25
	decorLocation     = 30
	decorBinding      = 33
	decorSet          = 34
	decorOffset       = 35

	classUniformConstant = 0
	classInput           = 1
	classUniform         = 2
	classOutput          = 3
	classPushConstant    = 9
	classStorageBuffer   = 12

	modeLocalSize        = 17
	modeLocalSizeID      = 38
	builtInWorkgroupSize = 25
)

// Operands gives the form of an opcode's operands, or false for one that needs a
// capability which [Parse] refuses. T is the result's type, R the result, i another id,
// l a literal and s a string. What follows | is optional, and * repeats the last.
func Operands(op uint32) (string, bool) {
	in := func(first, last uint32) bool { return first <= op && op <= last }
	if form, ok := fixedOperands(op); ok {
		return form, true
	}
	switch {
	case in(109, 116), in(154, 157), in(207, 215): // conversions, tests, derivatives
		return "TRi", true
	case in(128, 152), in(164, 167), in(170, 191), in(194, 199): // arithmetic, logic, comparisons, bits
		return "TRii", true
	case in(234, 242): // atomics
		return "TRiiii", true
	case in(349, 364): // subgroup arithmetic
		return "TRili|i", true
	}
	return "", false
}

func fixedOperands(op uint32) (string, bool) {
	form := ""
	switch op {
	case 0, opFunctionEnd, 252, 253, 255, 317, 4416, 5380:

	// Debugging, modes and annotations.
	case 2, 4, 10, 330:
		form = "s"
	case 3:
		form = "ll|is"
	case opName:
		form = "is"
	case opMemberName:
		form = "ils"
	case 7, 11:
		form = "Rs"
	case 8:
		form = "ill"
	case opMemoryModel:
		form = "ll"
	case opEntryPoint:
		form = "lis|i*"
	case opExecutionMode, opDecorate, 5632:
		form = "il|l*"
	case opExecutionModeID, 332:
		form = "il|i*"
	case opMemberDecorate, 5633:
		form = "ill|l*"
	case opCapability:
		form = "l"

	// Types and constants.
	case opTypeVoid, opTypeBool, opTypeSampler, opTypeRayQuery, opTypeStructure, opLabel:
		form = "R"
	case opTypeInt:
		form = "Rll"
	case opTypeFloat:
		form = "Rl"
	case opTypeVector, opTypeMatrix:
		form = "Ril"
	case opTypeImage:
		form = "Rillllll|l"
	case opTypeSampledImage, opTypeRuntimeArray:
		form = "Ri"
	case opTypeArray:
		form = "Rii"
	case opTypeStruct:
		form = "R|i*"
	case opTypePointer:
		form = "Rli"
	case opTypeFunction:
		form = "Ri|i*"
	case 1, 41, 42, 46, opSpecTrue, opSpecFalse, opFunctionParameter, 5381:
		form = "TR"
	case opConstant, opSpecConstant, opSpecOp:
		form = "TRl|l*"
	case opConstantComposite, opSpecComposite, 80, 245:
		form = "TR|i*"

	// Functions, memory and composites.
	case 12:
		form = "TRil|i*"
	case opFunction:
		form = "TRli"
	case opFunctionCall, 65, 66:
		form = "TRi|i*"
	case opVariable:
		form = "TRl|i"
	case 61, 81:
		form = "TRi|l*"
	case 62, 63, 251:
		form = "ii|l*"
	case 68:
		form = "TRil"
	case 79, 82, 4450, 4451, 4452:
		form = "TRii|l*"

	// Images, whose optional operands are a mask and then ids.
	case 87, 88, 91, 92, 95, 98:
		form = "TRii|li*"
	case 89, 90, 93, 94, 96, 97:
		form = "TRiii|li*"
	case 99:
		form = "iii|li*"

	// Other operations on values.
	case 83, 84, 100, 104, 106, 107, 124, 126, 127, 168, 200, 204, 205, 333, 400:
		form = "TRi"
	case 77, 86, 103, 105, 334, 335, 336, 338, 339, 340, 343, 344, 401, 402:
		form = "TRii"
	case 60, 78, 169, 202, 203, 227, 232, 233, 337, 341, 345, 346, 347, 348, 365, 366:
		form = "TRiii"
	case 201, 229:
		form = "TRiiii"
	case 230:
		form = "TRiiiiii"
	case 342:
		form = "TRili"
	case 4453, 4454, 4455:
		form = "TRiii|l"

	// Ray queries, from SPV_KHR_ray_query.
	case 4473:
		form = "iiiiiiii"
	case 4474, 4476:
		form = "i"
	case 4475:
		form = "ii"
	case 4477, 6016, 6017, 6026, 6029, 6030:
		form = "TRi"
	case 4479, 6018, 6019, 6020, 6021, 6022, 6023, 6024, 6025, 6027, 6028, 6031, 6032:
		form = "TRii"

	// Barriers and control flow.
	case 224:
		form = "iii"
	case 225:
		form = "ii"
	case 228:
		form = "iiii"
	case 246:
		form = "iil|l*"
	case 247:
		form = "il"
	case 249, 254:
		form = "i"
	case 250:
		form = "iii|ll"
	default:
		return "", false
	}
	return form, true
}

func isType(op uint32) bool {
	return op >= opTypeVoid && op <= opTypeFunction || op == opTypeRayQuery || op == opTypeStructure
}

func isConstant(op uint32) bool { return op >= 41 && op <= opSpecOp }

// isHeader reports whether an instruction belongs before the types, and may name ids that come later.
func isHeader(op uint32) bool {
	return op >= 2 && op <= 7 || op == 10 || op == 11 || op >= opMemoryModel && op <= opCapability ||
		op == opDecorate || op == opMemberDecorate || op >= 330 && op <= 332 || op == 5632 || op == 5633
}

// isAnywhere reports whether an instruction may stand both inside and outside functions.
func isAnywhere(op uint32) bool {
	return op == 0 || op == 1 || op == 8 || op == 12 || op == 317 || op == opVariable
}

func endsBlock(op uint32) bool { return op >= 249 && op <= 255 || op == 4416 }

// feature gives the device feature that a capability needs, which is empty if
// Vulkan 1.3 has none for it, or false if we refuse the capability.
func feature(capability uint32) (string, bool) {
	switch capability {
	case 0, 1, 43, 44, 46, 47, 49, 50, 51, 55, 56, 61, 62, 63, 64, 65, 66, 67, 68, 4437, 5301:
		return "", true
	}
	name, ok := features[capability]
	return name, ok
}

var features = map[uint32]string{
	2: "geometryShader", 9: "shaderFloat16", 10: "shaderFloat64", 11: "shaderInt64", 12: "shaderBufferInt64Atomics",
	22: "shaderInt16", 25: "shaderImageGatherExtended", 27: "shaderStorageImageMultisample",
	28: "shaderUniformBufferArrayDynamicIndexing", 29: "shaderSampledImageArrayDynamicIndexing",
	30: "shaderStorageBufferArrayDynamicIndexing", 31: "shaderStorageImageArrayDynamicIndexing",
	32: "shaderClipDistance", 33: "shaderCullDistance", 34: "imageCubeArray", 35: "sampleRateShading",
	39: "shaderInt8", 42: "shaderResourceMinLod", 45: "imageCubeArray", 48: "shaderStorageImageMultisample",
	52: "sampleRateShading", 57: "multiViewport", 69: "shaderOutputLayer", 70: "shaderOutputViewportIndex",
	4427: "shaderDrawParameters", 4433: "storageBuffer16BitAccess", 4434: "uniformAndStorageBuffer16BitAccess",
	4435: "storagePushConstant16", 4436: "storageInputOutput16", 4439: "multiview",
	4448: "storageBuffer8BitAccess", 4449: "uniformAndStorageBuffer8BitAccess", 4450: "storagePushConstant8", 4472: "rayQuery",
	5254: "shaderOutputLayer", 5307: "shaderSampledImageArrayNonUniformIndexing", 5345: "vulkanMemoryModel", 5346: "vulkanMemoryModelDeviceScope",
	5379: "shaderDemoteToHelperInvocation", 6016: "shaderIntegerDotProduct", 6017: "shaderIntegerDotProduct",
	6018: "shaderIntegerDotProduct", 6019: "shaderIntegerDotProduct",
}

// refused names the refused capabilities that a shader is likeliest to have.
var refused = map[uint32]string{
	3: "tessellation", 4: "addresses", 5: "linkage", 6: "OpenCL kernels", 40: "input attachments",
	41: "sparse residency", 53: "transform feedback", 4479: "ray tracing",
	5283: "mesh shading", 5302: "run-time descriptor arrays",
	5347: "buffer references", 6033: "atomic floats",
}

var formats = [...]string{"",
	"rgba32f", "rgba16f", "r32f", "rgba8", "rgba8_snorm", "rg32f", "rg16f", "r11f_g11f_b10f", "r16f", "rgba16",
	"rgb10_a2", "rg16", "rg8", "r16", "r8", "rgba16_snorm", "rg16_snorm", "rg8_snorm", "r16_snorm", "r8_snorm",
	"rgba32i", "rgba16i", "rgba8i", "r32i", "rg32i", "rg16i", "rg8i", "r16i", "r8i",
	"rgba32ui", "rgba16ui", "rgba8ui", "r32ui", "rgb10_a2ui", "rg32ui", "rg16ui", "rg8ui", "r16ui", "r8ui",
}
