// Package spirv checks and reflects SPIR-V shaders, and holds the compiled
// shaders of the engine.
//
// [Parse] refuses a module that is malformed or that needs what the engine does
// not enable, and describes the interface of any other. It is no full validator
// and no sandbox: shaders are trusted code.
package spirv

import "fmt"

// A Module describes the entry point of a shader.
type Module struct {
	Stage Stage
	Entry string
	// LocalSize is the workgroup size of a compute shader, with specialization
	// constants at their defaults.
	LocalSize [3]int

	Inputs, Outputs []Variable     // by location; without built-in variables
	Descriptors     []Descriptor   // by set and binding
	PushConstants   []Member       // by offset
	PushSize        int            // where the last push constant ends, in bytes
	SpecConstants   []SpecConstant // by ID

	// Features names the optional members of VkPhysicalDeviceFeatures and its
	// successors that the module needs, such as "imageCubeArray".
	Features []string
}

// A Stage is a shader stage. Its value is that of VkShaderStageFlagBits.
type Stage uint32

// The supported stages.
const (
	Vertex   Stage = 0x1
	Fragment Stage = 0x10
	Compute  Stage = 0x20
)

func (s Stage) String() string {
	switch s {
	case Vertex:
		return "vertex"
	case Fragment:
		return "fragment"
	case Compute:
		return "compute"
	}
	return fmt.Sprintf("stage %d", uint32(s))
}

// A Scalar is the type of a component.
type Scalar uint8

// The scalar types.
const (
	Other Scalar = iota // no number: a struct, for one
	Float
	Int
	Uint
	Bool
)

// A Type is a scalar, vector, matrix or struct, or an array of one of them.
type Type struct {
	Scalar  Scalar
	Bits    int // of a component
	Rows    int // components of a vector or of a matrix's column; 1 for a scalar
	Columns int // 1 unless it is a matrix
	Len     int // elements, over all dimensions; 0 if it is no array, -1 if sized at run time
}

// String gives the type as GLSL spells it, such as "uvec2" or "mat4[3]".
func (t Type) String() string {
	name, prefix := "struct", ""
	switch {
	case t.Scalar == Float && t.Bits == 64:
		name, prefix = "double", "d"
	case t.Scalar == Float:
		name = "float"
	case t.Scalar == Int:
		name, prefix = "int", "i"
	case t.Scalar == Uint:
		name, prefix = "uint", "u"
	case t.Scalar == Bool:
		name, prefix = "bool", "b"
	}
	switch {
	case t.Columns > 1 && t.Columns == t.Rows:
		name = fmt.Sprintf("%smat%d", prefix, t.Columns)
	case t.Columns > 1:
		name = fmt.Sprintf("%smat%dx%d", prefix, t.Columns, t.Rows)
	case t.Rows > 1:
		name = fmt.Sprintf("%svec%d", prefix, t.Rows)
	}
	switch {
	case t.Len < 0:
		return name + "[]"
	case t.Len > 0:
		return fmt.Sprintf("%s[%d]", name, t.Len)
	}
	return name
}

// A Variable is an input or output of a stage.
type Variable struct {
	Name     string
	Location int
	Type     Type
}

// A Member is a field of a block. The fields of a nested struct are listed as
// "outer.inner"; an array of structs is one member of scalar type [Other].
type Member struct {
	Name         string
	Offset, Size int // in bytes
	Type         Type
	ArrayStride  int // of the innermost dimension
	MatrixStride int
	RowMajor     bool
}

// A SpecConstant is a specialization constant.
type SpecConstant struct {
	Name    string
	ID      int
	Scalar  Scalar
	Default uint32 // its bits; the low half of a 64-bit constant
}

// A Kind is a type of descriptor. Its value is that of VkDescriptorType.
type Kind uint32

// The kinds of descriptor.
const (
	Sampler Kind = iota
	CombinedImageSampler
	SampledImage
	StorageImage
	UniformTexelBuffer
	StorageTexelBuffer
	UniformBuffer
	StorageBuffer

	AccelerationStructure Kind = 1000150000
)

func (k Kind) String() string {
	if k == AccelerationStructure {
		return "acceleration structure"
	}
	names := [...]string{"sampler", "combined image sampler", "sampled image", "storage image",
		"uniform texel buffer", "storage texel buffer", "uniform buffer", "storage buffer"}
	if int(k) < len(names) {
		return names[k]
	}
	return fmt.Sprintf("descriptor type %d", uint32(k))
}

// A Dim is the dimensionality of an image.
type Dim uint8

// The dimensionalities. Descriptors that are no images have DimNone.
const (
	DimNone Dim = iota
	Dim1D
	Dim2D
	Dim3D
	DimCube
)

func (d Dim) String() string {
	if d > DimCube {
		d = DimNone
	}
	return [...]string{"none", "1D", "2D", "3D", "cube"}[d]
}

// A Descriptor is a resource that a shader declares.
type Descriptor struct {
	Name         string // of the variable; empty for a block without an instance name
	Block        string // the type name of a buffer's block
	Set, Binding int
	Kind         Kind
	Count        int  // 1, or the length of an array of descriptors
	Used         bool // the entry point, or a function that it calls, refers to it

	ReadOnly, WriteOnly bool // as a storage image or buffer is declared

	Dim          Dim
	Arrayed      bool
	Multisampled bool
	Shadow       bool   // it is sampled with a depth comparison
	Sampled      Scalar // what a texel's components read as
	Format       string // a storage image's format as GLSL spells it, such as "rgba16f"; or empty

	Size    int      // of a block in bytes, up to its run-time array if it has one
	Stride  int      // of the run-time array that ends a block, or 0
	Members []Member // of a block, by offset
}

// A FormatError reports a module that is not well-formed SPIR-V.
type FormatError struct {
	Offset int // in bytes
	Reason string
}

func (e *FormatError) Error() string {
	return fmt.Sprintf("invalid SPIR-V at byte %d: %s", e.Offset, e.Reason)
}

// An UnsupportedError reports a module that may be valid, but needs something that the engine lacks.
type UnsupportedError struct {
	What string
}

func (e *UnsupportedError) Error() string { return "unsupported SPIR-V: " + e.What }
