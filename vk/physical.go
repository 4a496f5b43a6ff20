package vk

// #include "binding.h"
import "C"

import "math"

// DeviceType is a VkPhysicalDeviceType.
type DeviceType uint32

// Kinds of device.
const (
	DeviceOther DeviceType = iota
	DeviceIntegrated
	DeviceDiscrete
	DeviceVirtual
	DeviceCPU
)

// PhysicalDevice describes a device. It is plain data, so that choices can be tested without one.
type PhysicalDevice struct {
	Name, Driver string
	Type         DeviceType
	Version      [3]int // of Vulkan: major, minor, patch
	Features     Features
	Limits       Limits
	Memory       Memory
	QueueFamily  int // the first that does graphics and compute, or -1

	CannotPresent bool // set by whoever needs it to show a window, and has found that it cannot

	handle      C.VkPhysicalDevice
	portability bool
	cacheID     [16]byte
}

// Features lists the features that fogbow requires or can do without.
type Features struct {
	DynamicRendering, Synchronization2, TimelineSemaphore bool

	Anisotropy, DepthClamp, Wireframe, SampleShading, IndependentBlend, CubeArray bool
	DrawIndirectFirstInstance                                                     bool
	MultiDrawIndirect, DrawIndirectCount, PipelineStatistics                      bool

	// RayQuery includes acceleration structures and buffer addresses. In an open device it says that they are enabled.
	RayQuery bool

	// Lacking names the optional shader features that the device lacks, such as "shaderFloat64".
	Lacking []string
}

// Limits is the part of VkPhysicalDeviceLimits that fogbow heeds.
type Limits struct {
	MaxImage2D, MaxImage3D, MaxImageCube, MaxLayers    int
	MaxUniformRange, MaxStorageRange, MaxPushConstants int
	MaxSets, MaxColorAttachments, MaxVertexStreams     int
	MaxStageSamplers, MaxStageStorageImages            int
	MaxStageUniformBuffers, MaxStageStorageBuffers     int
	MaxGroupCount, MaxGroupSize                        [3]int
	MaxGroupInvocations                                int
	UniformAlignment, StorageAlignment, AtomSize       int
	MaxTexels, TexelAlignment                          int
	SampleCounts                                       int // a bit for each count that both colour and depth allow
	MaxAnisotropy                                      float32
	TimestampBits                                      int     // 0: no timestamps
	TimestampPeriod                                    float64 // nanoseconds a tick

	// The limits of acceleration structures, which are 0 without them.
	MaxStructureTriangles, MaxStructureInstances, MaxStageStructures, ScratchAlignment int
}

func (in *Instance) describe(handle C.VkPhysicalDevice) PhysicalDevice {
	var c C.fbPhysical
	C.fbDescribe(in.c, handle, &c)
	v, f := int(c.properties.apiVersion), &c.features
	p := PhysicalDevice{
		Name:        C.GoString(&c.properties.deviceName[0]),
		Type:        DeviceType(c.properties.deviceType),
		Version:     [3]int{v >> 22 & 0x7f, v >> 12 & 0x3ff, v & 0xfff},
		QueueFamily: int(c.queueFamily),
		Limits:      limitsOf(&c.properties.limits),
		Features: Features{
			DynamicRendering: c.dynamicRendering != 0, Synchronization2: c.synchronization2 != 0,
			TimelineSemaphore: c.timelineSemaphore != 0, DrawIndirectCount: c.drawIndirectCount != 0,
			Anisotropy: f.samplerAnisotropy != 0, DepthClamp: f.depthClamp != 0, Wireframe: f.fillModeNonSolid != 0,
			SampleShading: f.sampleRateShading != 0, IndependentBlend: f.independentBlend != 0, CubeArray: f.imageCubeArray != 0,
			DrawIndirectFirstInstance: f.drawIndirectFirstInstance != 0,
			MultiDrawIndirect:         f.multiDrawIndirect != 0, PipelineStatistics: f.pipelineStatisticsQuery != 0,
		},
		handle:      handle,
		portability: c.portability != 0,
	}
	if name := C.GoString(&c.driverName[0]); name != "" {
		p.Driver = name + " " + C.GoString(&c.driverInfo[0])
	}
	for i := 0; c.lacking[i] != nil; i++ {
		p.Features.Lacking = append(p.Features.Lacking, C.GoString(c.lacking[i]))
	}
	p.Limits.TimestampBits = int(c.timestampBits)
	if p.Features.RayQuery = c.rayQuery != 0; p.Features.RayQuery {
		p.Limits.MaxStructureTriangles, p.Limits.MaxStructureInstances = int(min(c.maxStructureTriangles, math.MaxInt32)), int(min(c.maxStructureInstances, math.MaxInt32))
		p.Limits.MaxStageStructures, p.Limits.ScratchAlignment = int(c.maxStageStructures), max(int(c.scratchAlignment), 1)
	}
	for i, b := range c.properties.pipelineCacheUUID {
		p.cacheID[i] = byte(b)
	}
	for _, t := range c.memory.memoryTypes[:c.memory.memoryTypeCount] {
		p.Memory.Types = append(p.Memory.Types, MemoryType{Flags: MemoryFlags(t.propertyFlags), Heap: int(t.heapIndex)})
	}
	for _, h := range c.memory.memoryHeaps[:c.memory.memoryHeapCount] {
		p.Memory.Heaps = append(p.Memory.Heaps, int(h.size))
	}
	return p
}

func limitsOf(l *C.VkPhysicalDeviceLimits) Limits {
	three := func(v [3]C.uint32_t) [3]int { return [3]int{int(v[0]), int(v[1]), int(v[2])} }
	return Limits{
		MaxImage2D: int(min(l.maxImageDimension2D, l.maxFramebufferWidth, l.maxFramebufferHeight)),
		MaxImage3D: int(l.maxImageDimension3D), MaxImageCube: int(l.maxImageDimensionCube), MaxLayers: int(l.maxImageArrayLayers),
		MaxUniformRange: int(l.maxUniformBufferRange), MaxStorageRange: int(l.maxStorageBufferRange),
		MaxPushConstants: int(l.maxPushConstantsSize), MaxSets: int(l.maxBoundDescriptorSets),
		MaxColorAttachments: min(int(l.maxColorAttachments), MaxColors), MaxVertexStreams: int(l.maxVertexInputBindings),
		MaxStageSamplers:       int(min(l.maxPerStageDescriptorSamplers, l.maxPerStageDescriptorSampledImages)),
		MaxStageStorageImages:  int(l.maxPerStageDescriptorStorageImages),
		MaxStageUniformBuffers: int(l.maxPerStageDescriptorUniformBuffers),
		MaxStageStorageBuffers: int(l.maxPerStageDescriptorStorageBuffers),
		MaxGroupCount:          three(l.maxComputeWorkGroupCount), MaxGroupSize: three(l.maxComputeWorkGroupSize),
		MaxGroupInvocations: int(l.maxComputeWorkGroupInvocations),
		UniformAlignment:    int(l.minUniformBufferOffsetAlignment), StorageAlignment: int(l.minStorageBufferOffsetAlignment),
		MaxTexels: int(l.maxTexelBufferElements), TexelAlignment: int(l.minTexelBufferOffsetAlignment),
		AtomSize:      int(l.nonCoherentAtomSize),
		SampleCounts:  int(l.framebufferColorSampleCounts & l.framebufferDepthSampleCounts),
		MaxAnisotropy: float32(l.maxSamplerAnisotropy), TimestampPeriod: float64(l.timestampPeriod),
	}
}
