package specialize

// The numbers are those of the SPIR-V specification, section 3.

type opcode uint16

const (
	opNop                    opcode = 0
	opUndef                  opcode = 1
	opSourceContinued        opcode = 2
	opSource                 opcode = 3
	opSourceExtension        opcode = 4
	opName                   opcode = 5
	opMemberName             opcode = 6
	opString                 opcode = 7
	opLine                   opcode = 8
	opExtension              opcode = 10
	opExtInstImport          opcode = 11
	opExtInst                opcode = 12
	opMemoryModel            opcode = 14
	opEntryPoint             opcode = 15
	opExecutionMode          opcode = 16
	opCapability             opcode = 17
	opTypeVoid               opcode = 19
	opTypeBool               opcode = 20
	opTypeInt                opcode = 21
	opTypeFloat              opcode = 22
	opTypeVector             opcode = 23
	opTypeMatrix             opcode = 24
	opTypeImage              opcode = 25
	opTypeSampler            opcode = 26
	opTypeArray              opcode = 28
	opTypeStruct             opcode = 30
	opTypePointer            opcode = 32
	opTypeFunction           opcode = 33
	opConstantTrue           opcode = 41
	opConstantFalse          opcode = 42
	opConstant               opcode = 43
	opConstantComposite      opcode = 44
	opConstantNull           opcode = 46
	opSpecConstantTrue       opcode = 48
	opSpecConstantFalse      opcode = 49
	opSpecConstant           opcode = 50
	opSpecConstantComposite  opcode = 51
	opSpecConstantOp         opcode = 52
	opFunction               opcode = 54
	opFunctionParameter      opcode = 55
	opFunctionEnd            opcode = 56
	opFunctionCall           opcode = 57
	opVariable               opcode = 59
	opLoad                   opcode = 61
	opStore                  opcode = 62
	opCopyMemory             opcode = 63
	opAccessChain            opcode = 65
	opInBoundsAccessChain    opcode = 66
	opDecorate               opcode = 71
	opMemberDecorate         opcode = 72
	opVectorShuffle          opcode = 79
	opCompositeConstruct     opcode = 80
	opCompositeExtract       opcode = 81
	opCompositeInsert        opcode = 82
	opCopyObject             opcode = 83
	opConvertFToU            opcode = 109
	opConvertFToS            opcode = 110
	opConvertSToF            opcode = 111
	opConvertUToF            opcode = 112
	opBitcast                opcode = 124
	opSNegate                opcode = 126
	opIAdd                   opcode = 128
	opISub                   opcode = 130
	opIMul                   opcode = 132
	opUDiv                   opcode = 134
	opSDiv                   opcode = 135
	opUMod                   opcode = 137
	opSRem                   opcode = 138
	opSMod                   opcode = 139
	opLogicalEqual           opcode = 164
	opLogicalNotEqual        opcode = 165
	opLogicalOr              opcode = 166
	opLogicalAnd             opcode = 167
	opLogicalNot             opcode = 168
	opSelect                 opcode = 169
	opIEqual                 opcode = 170
	opINotEqual              opcode = 171
	opUGreaterThan           opcode = 172
	opSGreaterThan           opcode = 173
	opUGreaterThanEqual      opcode = 174
	opSGreaterThanEqual      opcode = 175
	opULessThan              opcode = 176
	opSLessThan              opcode = 177
	opULessThanEqual         opcode = 178
	opSLessThanEqual         opcode = 179
	opFOrdEqual              opcode = 180
	opFOrdNotEqual           opcode = 182
	opFOrdLessThan           opcode = 184
	opFOrdGreaterThan        opcode = 186
	opFOrdLessThanEqual      opcode = 188
	opFOrdGreaterThanEqual   opcode = 190
	opFUnordGreaterThanEqual opcode = 191
	opShiftRightLogical      opcode = 194
	opShiftRightArithmetic   opcode = 195
	opShiftLeftLogical       opcode = 196
	opBitwiseOr              opcode = 197
	opBitwiseXor             opcode = 198
	opBitwiseAnd             opcode = 199
	opNot                    opcode = 200
	opPhi                    opcode = 245
	opLoopMerge              opcode = 246
	opSelectionMerge         opcode = 247
	opLabel                  opcode = 248
	opBranch                 opcode = 249
	opBranchConditional      opcode = 250
	opSwitch                 opcode = 251
	opKill                   opcode = 252
	opReturn                 opcode = 253
	opReturnValue            opcode = 254
	opUnreachable            opcode = 255
	opNoLine                 opcode = 317
	opModuleProcessed        opcode = 330
	opExecutionModeID        opcode = 331
	opDecorateID             opcode = 332
	opCopyLogical            opcode = 400
	opTerminateInvocation    opcode = 4416
	opDecorateString         opcode = 5632
	opMemberDecorateString   opcode = 5633
)

const (
	magic     = 0x07230203
	version14 = 0x00010400 // from here on, an entry point lists every global that it uses

	classInput    = 1
	classUniform  = 2
	classOutput   = 3
	classPrivate  = 6
	classFunction = 7

	decorationSpecID        = 1
	decorationBlock         = 2
	decorationRowMajor      = 4
	decorationArrayStride   = 6
	decorationMatrixStride  = 7
	decorationBuiltIn       = 11
	decorationLocation      = 30
	decorationBinding       = 33
	decorationDescriptorSet = 34
	decorationOffset        = 35

	builtInFragDepth     = 22
	builtInWorkgroupSize = 25

	modeDepthReplacing = 12
	modeDepthGreater   = 14
	modeDepthUnchanged = 16

	accessAligned = 0x2
	accessScopes  = 0x18 // MakePointerAvailable and MakePointerVisible, which take an id each

	glslModf  = 35
	glslFrexp = 51
)
