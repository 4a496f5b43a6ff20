package plan

import "strings"

// Stages is VkPipelineStageFlags2.
type Stages uint64

// The stages that plans use.
const (
	StageIndirect    Stages = 0x2
	StageVertexInput Stages = 0x4
	StageVertex      Stages = 0x8
	StageFragment    Stages = 0x80
	StageEarlyTests  Stages = 0x100
	StageLateTests   Stages = 0x200
	StageColorOutput Stages = 0x400
	StageCompute     Stages = 0x800
	StageTransfer    Stages = 0x1000
	StageHost        Stages = 0x4000
	StageAll         Stages = 0x10000
)

// Accesses is VkAccessFlags2.
type Accesses uint64

// The kinds of access that plans use.
const (
	AccessIndirectRead  Accesses = 0x1
	AccessIndexRead     Accesses = 0x2
	AccessVertexRead    Accesses = 0x4
	AccessUniformRead   Accesses = 0x8
	AccessShaderRead    Accesses = 0x20
	AccessShaderWrite   Accesses = 0x40
	AccessColorRead     Accesses = 0x80
	AccessColorWrite    Accesses = 0x100
	AccessDepthRead     Accesses = 0x200
	AccessDepthWrite    Accesses = 0x400
	AccessTransferRead  Accesses = 0x800
	AccessTransferWrite Accesses = 0x1000
	AccessHostRead      Accesses = 0x2000
	AccessHostWrite     Accesses = 0x4000
	AccessMemoryRead    Accesses = 0x8000
	AccessMemoryWrite   Accesses = 0x10000
	AccessSampledRead   Accesses = 0x1_0000_0000
	AccessStorageRead   Accesses = 0x2_0000_0000
	AccessStorageWrite  Accesses = 0x4_0000_0000

	writeAccesses = AccessShaderWrite | AccessColorWrite | AccessDepthWrite | AccessTransferWrite |
		AccessHostWrite | AccessMemoryWrite | AccessStorageWrite
)

// Layout is VkImageLayout. It is LayoutUndefined for buffers.
type Layout uint32

// The layouts that plans use.
const (
	LayoutUndefined     Layout = 0
	LayoutGeneral       Layout = 1
	LayoutColor         Layout = 2
	LayoutDepth         Layout = 3
	LayoutDepthReadOnly Layout = 4
	LayoutShaderRead    Layout = 5
	LayoutTransferSrc   Layout = 6
	LayoutTransferDst   Layout = 7
	LayoutPresent       Layout = 1000001002
)

// LoadOp is VkAttachmentLoadOp.
type LoadOp uint32

// The load operations.
const (
	Load LoadOp = iota
	LoadClear
	LoadDontCare
)

// StoreOp is VkAttachmentStoreOp.
type StoreOp uint32

// The store operations.
const (
	Store         StoreOp = 0
	StoreDontCare StoreOp = 1
	StoreNone     StoreOp = 1000301000
)

// Usage is VkImageUsageFlags for an image and VkBufferUsageFlags for a buffer.
type Usage uint32

// The usages that plans ask for.
const (
	UsageTransferSrc Usage = 0x1
	UsageTransferDst Usage = 0x2

	ImageSampled Usage = 0x4
	ImageStorage Usage = 0x8
	ImageColor   Usage = 0x10
	ImageDepth   Usage = 0x20

	BufferUniform  Usage = 0x10
	BufferStorage  Usage = 0x20
	BufferIndex    Usage = 0x40
	BufferVertex   Usage = 0x80
	BufferIndirect Usage = 0x100
)

// A State is one side of a barrier.
type State struct {
	Stages Stages
	Access Accesses
	Layout Layout
}

func (s State) writes() bool { return s.Access&writeAccesses != 0 }

// with adds the stages and accesses of t.
func (s State) with(t State) State {
	return State{s.Stages | t.Stages, s.Access | t.Access, s.Layout}
}

// source is s as the first half of a barrier, where only writes need flushing.
func (s State) source() State {
	return State{s.Stages &^ StageHost, s.Access & writeAccesses, s.Layout}
}

func (s Stages) covers(t Stages) bool {
	if s&StageAll != 0 {
		t &= StageHost
	}
	return t&^s == 0
}

func (a Accesses) coversReads(b Accesses) bool {
	if a&AccessShaderRead != 0 {
		a |= AccessSampledRead | AccessStorageRead
	}
	return a&AccessMemoryRead != 0 || b&^a == 0
}

func (s Stages) String() string {
	return flagNames(uint64(s), []string{
		1: "draw-indirect", 2: "vertex-input", 3: "vertex", 7: "fragment", 8: "early-tests", 9: "late-tests",
		10: "color-output", 11: "compute", 12: "transfer", 14: "host", 15: "all-graphics", 16: "all",
	})
}

func (a Accesses) String() string {
	return flagNames(uint64(a), []string{
		0: "indirect-read", 1: "index-read", 2: "vertex-read", 3: "uniform-read", 5: "shader-read", 6: "shader-write",
		7: "color-read", 8: "color-write", 9: "depth-read", 10: "depth-write", 11: "transfer-read",
		12: "transfer-write", 13: "host-read", 14: "host-write", 15: "memory-read", 16: "memory-write",
		32: "sampled-read", 33: "storage-read", 34: "storage-write",
	})
}

// flagNames joins the names of the set bits; names is indexed by bit.
func flagNames(flags uint64, names []string) string {
	var set []string
	for bit, name := range names {
		if name != "" && flags&(1<<bit) != 0 {
			set = append(set, name)
			flags &^= 1 << bit
		}
	}
	if flags != 0 {
		set = append(set, "other")
	}
	if set == nil {
		return "none"
	}
	return strings.Join(set, "|")
}

func (l Layout) String() string {
	names := [...]string{"undefined", "general", "color-attachment", "depth-attachment",
		"depth-read-only", "shader-read-only", "transfer-src", "transfer-dst"}
	switch {
	case int(l) < len(names):
		return names[l]
	case l == LayoutPresent:
		return "present"
	}
	return "other"
}

func (op LoadOp) String() string { return [...]string{"load", "clear", "dont-care"}[op] }

func (op StoreOp) String() string {
	if op == StoreNone {
		return "none"
	}
	return [...]string{"store", "dont-care"}[op]
}
