package vk

/*
#include "binding.h"

static VkResult createCommandPool(fbDevice *d, uint32_t family, VkCommandPool *out) {
	VkCommandPoolCreateInfo info = {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, NULL, VK_COMMAND_POOL_CREATE_TRANSIENT_BIT, family};
	return d->CreateCommandPool(d->handle, &info, NULL, out);
}
static VkResult allocateCommands(fbDevice *d, VkCommandPool pool, VkCommandBuffer *out) {
	VkCommandBufferAllocateInfo info = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, NULL, pool, VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
	return d->AllocateCommandBuffers(d->handle, &info, out);
}
static VkResult beginCommands(fbDevice *d, VkCommandBuffer c) {
	VkCommandBufferBeginInfo info = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, NULL, VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
	return d->BeginCommandBuffer(c, &info);
}
static VkResult endCommands(fbDevice *d, VkCommandBuffer c) { return d->EndCommandBuffer(c); }
static VkResult resetCommandPool(fbDevice *d, VkCommandPool pool) { return d->ResetCommandPool(d->handle, pool, 0); }
static VkResult resetDescriptorPool(fbDevice *d, VkDescriptorPool pool) { return d->ResetDescriptorPool(d->handle, pool, 0); }
static VkResult createDescriptorPool(fbDevice *d, uint32_t sets, uint32_t each, VkDescriptorPool *out) {
	VkDescriptorPoolSize sizes[] = {
		{VK_DESCRIPTOR_TYPE_SAMPLER, each}, {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, each}, {VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, each},
		{VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, each}, {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, each}, {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, each},
		{VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER, each}, {VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR, each},
	};
	uint32_t count = sizeof sizes / sizeof *sizes - !d->CreateAccelerationStructureKHR;
	VkDescriptorPoolCreateInfo info = {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, NULL, 0, sets, count, sizes};
	return d->CreateDescriptorPool(d->handle, &info, NULL, out);
}
*/
import "C"

import (
	"fmt"
	"unsafe"
)

// The capacity of one descriptor pool. A recorder adds pools as it needs them.
const (
	poolSets = 256
	// MaxSetDescriptors is the most descriptors that one set can hold.
	MaxSetDescriptors = 1024
)

// Recorder records one frame's commands. It owns the command buffers and descriptor sets that they
// need, and reuses them after Reset. Commands may be recorded between a Begin that succeeded and
// the next Begin or Submit.
type Recorder struct {
	device  *Device
	fn      *C.fbDevice
	current C.VkCommandBuffer

	pool             uint64
	buffers          []C.VkCommandBuffer
	begun, submitted int

	setPools              []uint64
	setPool               int // the one being filled
	usedSets, usedEntries int
	set                   C.VkDescriptorSet
	texelViews            []texelView

	// Arguments are put together here, and not on a stack from which they would escape.
	images      []C.VkImageMemoryBarrier2
	spans       []C.VkBufferMemoryBarrier2
	globals     []C.VkMemoryBarrier2
	attachments []C.VkRenderingAttachmentInfo
	builds      []C.fbBuild
	bytes       []byte
}

// NewRecorder makes an empty recorder.
func (d *Device) NewRecorder(name string) (*Recorder, error) {
	pool, err := d.create("vkCreateCommandPool", typeCommandPool, name, func(out *C.uint64_t) C.VkResult {
		return C.createCommandPool(d.c, C.uint32_t(d.Physical.QueueFamily), out)
	})
	if err != nil {
		return nil, err
	}
	const room = 16 // for an ordinary frame, so that the second recorder to meet one allocates nothing
	return &Recorder{
		device: d, fn: d.c, pool: pool, buffers: make([]C.VkCommandBuffer, 0, room), texelViews: make([]texelView, 0, room),
		images: make([]C.VkImageMemoryBarrier2, 0, room), spans: make([]C.VkBufferMemoryBarrier2, 0, room), globals: make([]C.VkMemoryBarrier2, 0, room),
	}, nil
}

// Destroy frees the recorder, whose submissions must have finished.
func (r *Recorder) Destroy() {
	r.destroyTexelViews()
	for _, pool := range r.setPools {
		r.device.destroy(typeDescriptorPool, pool)
	}
	r.device.destroy(typeCommandPool, r.pool)
	r.setPools, r.pool = nil, 0
}

// Reset forgets all commands and sets. Its submissions must have finished.
func (r *Recorder) Reset() error {
	if r.begun == 0 {
		return nil
	}
	pools := r.setPools[:min(r.setPool+1, len(r.setPools))]
	r.current, r.begun, r.submitted, r.setPool, r.usedSets, r.usedEntries = nil, 0, 0, 0, 0, 0
	if err := check("vkResetCommandPool", C.resetCommandPool(r.fn, C.VkCommandPool(r.pool))); err != nil {
		return err
	}
	for _, pool := range pools {
		if err := check("vkResetDescriptorPool", C.resetDescriptorPool(r.fn, C.VkDescriptorPool(pool))); err != nil {
			return err
		}
	}
	r.destroyTexelViews()
	return nil
}

// Begin ends the current command buffer, if any, and starts another, in which nothing is bound.
func (r *Recorder) Begin() error {
	if r.begun == len(r.buffers) {
		if r.device.Faults.due() {
			return check("vkAllocateCommandBuffers", ErrOutOfHostMemory)
		}
		var buffer C.VkCommandBuffer
		if err := check("vkAllocateCommandBuffers", C.allocateCommands(r.fn, C.VkCommandPool(r.pool), &buffer)); err != nil {
			return err
		}
		r.buffers = append(r.buffers, buffer)
	}
	if err := r.end(); err != nil {
		return err
	}
	r.current = r.buffers[r.begun]
	r.begun++
	return check("vkBeginCommandBuffer", C.beginCommands(r.fn, r.current))
}

func (r *Recorder) end() error {
	buffer := r.current
	if buffer == nil {
		return nil
	}
	r.current = nil
	return check("vkEndCommandBuffer", C.endCommands(r.fn, buffer))
}

func (r *Recorder) finish() ([]C.VkCommandBuffer, error) {
	buffers := r.buffers[r.submitted:r.begun]
	r.submitted = r.begun
	return buffers, r.end()
}

// Descriptor is one element of one binding of a set: a view, a sampler or both, or part of a buffer.
type Descriptor struct {
	Binding, Element uint32
	Type             DescriptorType
	Layout           Layout
	View             ImageView
	Sampler          Sampler
	Buffer           Buffer
	Offset, Size     uint64
}

// Descriptor and fbDescriptor must be the same bytes.
var _ [C.sizeof_fbDescriptor]byte = [unsafe.Sizeof(Descriptor{})]byte{}

// NewSet makes a descriptor set from all the descriptors of its layout.
func (r *Recorder) NewSet(layout SetLayout, list []Descriptor) (Set, error) {
	if len(list) > MaxSetDescriptors {
		return 0, fmt.Errorf("a set of %d descriptors is over the limit of %d", len(list), MaxSetDescriptors)
	}
	// Counting, rather than waiting for the pool to refuse, works the same on every driver.
	if r.usedSets == poolSets || r.usedEntries+len(list) > MaxSetDescriptors {
		r.setPool, r.usedSets, r.usedEntries = r.setPool+1, 0, 0
	}
	if r.setPool == len(r.setPools) {
		pool, err := r.device.create("vkCreateDescriptorPool", typeDescriptorPool, "", func(out *C.uint64_t) C.VkResult {
			return C.createDescriptorPool(r.fn, poolSets, MaxSetDescriptors, out)
		})
		if err != nil {
			return 0, err
		}
		r.setPools = append(r.setPools, pool)
	}
	r.usedSets++
	r.usedEntries += len(list)
	result := C.fbWriteSet(r.fn, C.VkDescriptorPool(r.setPools[r.setPool]), C.VkDescriptorSetLayout(layout),
		(*C.fbDescriptor)(unsafe.Pointer(first(list))), C.uint32_t(len(list)), &r.set)
	return Set(r.set), check("vkAllocateDescriptorSets", result)
}
