package plan

import "github.com/fogbow-engine/fogbow/vk"

// Use is the way in which a pass touches a resource.
type Use uint8

// The uses. Those that replace the contents promise to write every texel or byte
// that is read later, and the others build on what is there.
const (
	Sampled        Use = iota // read through a sampler or texelFetch
	StorageLoad               // a storage image or buffer, read only
	StorageStore              // a storage image or buffer, replaced
	StorageModify             // a storage image or buffer, read and written, or written in part
	Uniform                   // a uniform buffer
	Vertex                    // a vertex buffer
	Index                     // an index buffer
	Indirect                  // the arguments of a draw or dispatch
	ColorLoad                 // a colour attachment that is drawn over
	ColorClear                // a colour attachment, cleared first
	ColorOverwrite            // a colour attachment, replaced
	DepthTest                 // a depth attachment, read only; the pass may sample it too
	DepthWrite                // a depth attachment, tested and written
	DepthClear                // a depth attachment, cleared first
	Resolve                   // replaced by the resolved attachment Access.From
	TransferRead              // the source of a copy or blit
	TransferWrite             // replaced by a copy, blit or clear
	TransferModify            // written in part by a copy, blit or clear
	HostRead                  // a buffer that the host reads once the frame has finished
	useCount
)

type effect uint8

const (
	reads effect = iota
	modifies
	replaces
)

type useInfo struct {
	name          string
	effect        effect
	state         State // without stages if a shader does it
	image, buffer Usage // zero: not possible
}

const (
	depthStages = vk.StageEarlyTests | vk.StageLateTests
	// Blending reads even what the same pass cleared, and a shader may read back what it stored.
	colorAccess   = vk.AccessColorRead | vk.AccessColorWrite
	depthAccess   = vk.AccessDepthRead | vk.AccessDepthWrite
	storageAccess = vk.AccessStorageRead | vk.AccessStorageWrite
)

var uses = [useCount]useInfo{
	Sampled:        {"sampled", reads, State{0, vk.AccessSampledRead, vk.LayoutShaderReadOnly}, ImageSampled, 0},
	StorageLoad:    {"storage load", reads, State{0, vk.AccessStorageRead, vk.LayoutGeneral}, ImageStorage, BufferStorage},
	StorageStore:   {"storage store", replaces, State{0, storageAccess, vk.LayoutGeneral}, ImageStorage, BufferStorage},
	StorageModify:  {"storage modify", modifies, State{0, storageAccess, vk.LayoutGeneral}, ImageStorage, BufferStorage},
	Uniform:        {"uniform", reads, State{0, vk.AccessUniformRead, 0}, 0, BufferUniform},
	Vertex:         {"vertices", reads, State{vk.StageVertexInput, vk.AccessVertexRead, 0}, 0, BufferVertex},
	Index:          {"indices", reads, State{vk.StageVertexInput, vk.AccessIndexRead, 0}, 0, BufferIndex},
	Indirect:       {"indirect arguments", reads, State{vk.StageIndirect, vk.AccessIndirectRead, 0}, 0, BufferIndirect},
	ColorLoad:      {"color load", modifies, State{vk.StageColorOutput, colorAccess, vk.LayoutColorAttachment}, ImageColor, 0},
	ColorClear:     {"color clear", replaces, State{vk.StageColorOutput, colorAccess, vk.LayoutColorAttachment}, ImageColor, 0},
	ColorOverwrite: {"color overwrite", replaces, State{vk.StageColorOutput, colorAccess, vk.LayoutColorAttachment}, ImageColor, 0},
	DepthTest:      {"depth test", reads, State{depthStages, vk.AccessDepthRead, vk.LayoutDepthReadOnly}, ImageDepth, 0},
	DepthWrite:     {"depth write", modifies, State{depthStages, depthAccess, vk.LayoutDepthAttachment}, ImageDepth, 0},
	DepthClear:     {"depth clear", replaces, State{depthStages, depthAccess, vk.LayoutDepthAttachment}, ImageDepth, 0},
	Resolve:        {"resolve", replaces, State{vk.StageColorOutput, vk.AccessColorWrite, vk.LayoutColorAttachment}, ImageColor, 0},
	TransferRead:   {"transfer read", reads, State{vk.StageTransfer, vk.AccessTransferRead, vk.LayoutTransferSrc}, UsageTransferSrc, UsageTransferSrc},
	TransferWrite:  {"transfer write", replaces, State{vk.StageTransfer, vk.AccessTransferWrite, vk.LayoutTransferDst}, UsageTransferDst, UsageTransferDst},
	TransferModify: {"transfer modify", modifies, State{vk.StageTransfer, vk.AccessTransferWrite, vk.LayoutTransferDst}, UsageTransferDst, UsageTransferDst},
	HostRead:       {"host read", reads, State{vk.StageHost, vk.AccessHostRead, 0}, 0, UsageTransferDst},
}

func (u Use) String() string { return uses[u].name }

// Reads reports whether the use depends on the contents that it finds.
func (u Use) Reads() bool { return uses[u].effect != replaces }

// Writes reports whether the use makes a new version.
func (u Use) Writes() bool { return uses[u].effect != reads }

// IsColor reports whether the use is a colour attachment.
func (u Use) IsColor() bool { return u >= ColorLoad && u <= ColorOverwrite }

// IsDepth reports whether the use is a depth attachment.
func (u Use) IsDepth() bool { return u >= DepthTest && u <= DepthClear }

func (u Use) isAttachment() bool { return u.IsColor() || u.IsDepth() }

// Layout is the layout in which a descriptor or a transfer finds the image.
// For attachments see [Attachment.Layout].
func (u Use) Layout(isDepth bool) vk.Layout {
	switch {
	case isDepth && u == Sampled:
		return vk.LayoutDepthReadOnly // so that a pass can test it and sample it at once
	case isDepth && u == Resolve:
		return vk.LayoutDepthAttachment
	}
	return uses[u].state.Layout
}
