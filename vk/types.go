package vk

// Handles of a device's objects. Zero is no object.
type (
	// Buffer is a VkBuffer.
	Buffer uint64
	// Image is a VkImage.
	Image uint64
	// ImageView is a VkImageView.
	ImageView uint64
	// Sampler is a VkSampler.
	Sampler uint64
	// Semaphore is a VkSemaphore.
	Semaphore uint64
	// QueryPool is a VkQueryPool.
	QueryPool uint64
	// Pipeline is a VkPipeline.
	Pipeline uint64
	// PipelineLayout is a VkPipelineLayout.
	PipelineLayout uint64
	// SetLayout is a VkDescriptorSetLayout.
	SetLayout uint64
	// Set is a VkDescriptorSet. It lives until its [Recorder] is reset.
	Set uint64
)

// Object is a handle that [Device.Destroy] accepts.
type Object interface{ object() (objectType, uint64) }

type objectType uint32

const (
	typeSemaphore      objectType = 5
	typeMemory         objectType = 8
	typeBuffer         objectType = 9
	typeImage          objectType = 10
	typeQueryPool      objectType = 12
	typeImageView      objectType = 14
	typeShaderModule   objectType = 15
	typePipelineCache  objectType = 16
	typePipelineLayout objectType = 17
	typePipeline       objectType = 19
	typeSetLayout      objectType = 20
	typeSampler        objectType = 21
	typeDescriptorPool objectType = 22
	typeCommandPool    objectType = 25
)

func (h Buffer) object() (objectType, uint64)         { return typeBuffer, uint64(h) }
func (h Image) object() (objectType, uint64)          { return typeImage, uint64(h) }
func (h ImageView) object() (objectType, uint64)      { return typeImageView, uint64(h) }
func (h Sampler) object() (objectType, uint64)        { return typeSampler, uint64(h) }
func (h Semaphore) object() (objectType, uint64)      { return typeSemaphore, uint64(h) }
func (h QueryPool) object() (objectType, uint64)      { return typeQueryPool, uint64(h) }
func (h Pipeline) object() (objectType, uint64)       { return typePipeline, uint64(h) }
func (h PipelineLayout) object() (objectType, uint64) { return typePipelineLayout, uint64(h) }
func (h SetLayout) object() (objectType, uint64)      { return typeSetLayout, uint64(h) }

// Format is a VkFormat.
type Format uint32

// FormatFeatures is a VkFormatFeatureFlags.
type FormatFeatures uint32

// What a format may be used for.
const (
	FeatureSampled         FormatFeatures = 0x1
	FeatureStorage         FormatFeatures = 0x2
	FeatureColorAttachment FormatFeatures = 0x80
	FeatureBlend           FormatFeatures = 0x100
	FeatureDepthAttachment FormatFeatures = 0x200
	FeatureBlitSrc         FormatFeatures = 0x400
	FeatureBlitDst         FormatFeatures = 0x800
	FeatureFilterLinear    FormatFeatures = 0x1000
)

// Stages is a VkPipelineStageFlags2.
type Stages uint64

// Pipeline stages.
const (
	StageTop          Stages = 0x1
	StageIndirect     Stages = 0x2
	StageVertexInput  Stages = 0x4
	StageVertexShader Stages = 0x8
	StageFragment     Stages = 0x80
	StageEarlyTests   Stages = 0x100
	StageLateTests    Stages = 0x200
	StageColorOutput  Stages = 0x400
	StageCompute      Stages = 0x800
	StageTransfer     Stages = 0x1000
	StageHost         Stages = 0x4000
	StageAll          Stages = 0x10000
)

// Access is a VkAccessFlags2.
type Access uint64

// Kinds of memory access.
const (
	AccessIndirectRead  Access = 0x1
	AccessIndexRead     Access = 0x2
	AccessVertexRead    Access = 0x4
	AccessUniformRead   Access = 0x8
	AccessShaderRead    Access = 0x20
	AccessShaderWrite   Access = 0x40
	AccessColorRead     Access = 0x80
	AccessColorWrite    Access = 0x100
	AccessDepthRead     Access = 0x200
	AccessDepthWrite    Access = 0x400
	AccessTransferRead  Access = 0x800
	AccessTransferWrite Access = 0x1000
	AccessHostRead      Access = 0x2000
	AccessHostWrite     Access = 0x4000
	AccessMemoryRead    Access = 0x8000
	AccessMemoryWrite   Access = 0x10000
	AccessSampledRead   Access = 0x1_0000_0000
	AccessStorageRead   Access = 0x2_0000_0000
	AccessStorageWrite  Access = 0x4_0000_0000
)

// Layout is a VkImageLayout.
type Layout uint32

// Image layouts.
const (
	LayoutUndefined       Layout = 0
	LayoutGeneral         Layout = 1
	LayoutColorAttachment Layout = 2
	LayoutDepthAttachment Layout = 3
	LayoutDepthReadOnly   Layout = 4
	LayoutShaderReadOnly  Layout = 5
	LayoutTransferSrc     Layout = 6
	LayoutTransferDst     Layout = 7
)

// ImageUsage is a VkImageUsageFlags.
type ImageUsage uint32

// Uses of an image.
const (
	ImageTransferSrc ImageUsage = 1 << iota
	ImageTransferDst
	ImageSampled
	ImageStorage
	ImageColorAttachment
	ImageDepthAttachment
)

// BufferUsage is a VkBufferUsageFlags.
type BufferUsage uint32

// Uses of a buffer.
const (
	BufferTransferSrc BufferUsage = 0x1
	BufferTransferDst BufferUsage = 0x2
	BufferTexels      BufferUsage = 0x4
	BufferUniform     BufferUsage = 0x10
	BufferStorage     BufferUsage = 0x20
	BufferIndex       BufferUsage = 0x40
	BufferVertex      BufferUsage = 0x80
	BufferIndirect    BufferUsage = 0x100
)

// ViewType is a VkImageViewType.
type ViewType uint32

// Shapes under which shaders see an image.
const (
	View2D        ViewType = 1
	View3D        ViewType = 2
	ViewCube      ViewType = 3
	View2DArray   ViewType = 5
	ViewCubeArray ViewType = 6
)

// ShaderStages is a VkShaderStageFlags.
type ShaderStages uint32

// Shader stages.
const (
	ShaderVertex   ShaderStages = 0x1
	ShaderFragment ShaderStages = 0x10
	ShaderCompute  ShaderStages = 0x20
)

// DescriptorType is a VkDescriptorType.
type DescriptorType uint32

// Kinds of descriptor.
const (
	DescriptorSampler       DescriptorType = 0
	DescriptorImageSampler  DescriptorType = 1
	DescriptorSampledImage  DescriptorType = 2
	DescriptorStorageImage  DescriptorType = 3
	DescriptorTexelBuffer   DescriptorType = 4
	DescriptorUniformBuffer DescriptorType = 6
	DescriptorStorageBuffer DescriptorType = 7
)

// LoadOp is a VkAttachmentLoadOp.
type LoadOp uint32

// What an attachment starts from.
const (
	Load LoadOp = iota
	LoadClear
	LoadDontCare
)

// StoreOp is a VkAttachmentStoreOp.
type StoreOp uint32

// What becomes of an attachment.
const (
	Store         StoreOp = 0
	StoreDontCare StoreOp = 1
	StoreNone     StoreOp = 1000301000
)

// Range is some mips and layers of an image.
type Range struct {
	Depth                    bool // the depth aspect, not colour
	Stencil                  bool // the stencil aspect too
	Mip, Mips, Layer, Layers int
}

// Extent is a size in texels.
type Extent struct{ Width, Height, Depth int }
