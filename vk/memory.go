package vk

/*
#include "binding.h"

static VkResult allocateMemory(fbDevice *d, uint32_t type, VkDeviceSize size, VkBool32 addressed, VkDeviceMemory *out) {
	VkMemoryAllocateFlagsInfo flags = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO, NULL, VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT};
	VkMemoryAllocateInfo info = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, addressed ? &flags : NULL, size, type};
	return d->AllocateMemory(d->handle, &info, NULL, out);
}
static VkResult mapMemory(fbDevice *d, VkDeviceMemory m, void **out) { return d->MapMemory(d->handle, m, 0, VK_WHOLE_SIZE, 0, out); }
static VkResult syncMemory(fbDevice *d, VkBool32 flush, VkDeviceMemory m, VkDeviceSize offset, VkDeviceSize size) {
	VkMappedMemoryRange range = {VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE, NULL, m, offset, size};
	return (flush ? d->FlushMappedMemoryRanges : d->InvalidateMappedMemoryRanges)(d->handle, 1, &range);
}
static VkResult bindBuffer(fbDevice *d, VkBuffer b, VkDeviceMemory m, VkDeviceSize at) { return d->BindBufferMemory(d->handle, b, m, at); }
static VkResult bindImage(fbDevice *d, VkImage i, VkDeviceMemory m, VkDeviceSize at) { return d->BindImageMemory(d->handle, i, m, at); }
*/
import "C"

import "unsafe"

// Allocate returns memory of the best type for its purpose that has room.
func (d *Device) Allocate(r Requirements, purpose Purpose) (Allocation, error) {
	return d.memory.allocate(r, purpose)
}

// Free gives back memory that the device no longer uses.
func (d *Device) Free(m Allocation) { d.memory.release(m) }

// MemoryUse returns the bytes in allocations, and in the blocks that hold them.
func (d *Device) MemoryUse() (used, reserved int) { return d.memory.used, d.memory.reserved }

// BindBuffer places a buffer at an offset in an allocation.
func (d *Device) BindBuffer(b Buffer, m Allocation, offset int) error {
	return check("vkBindBufferMemory", C.bindBuffer(d.c, C.VkBuffer(b), C.VkDeviceMemory(m.block.handle), C.VkDeviceSize(m.offset+offset)))
}

// BindImage places an image at an offset in an allocation.
func (d *Device) BindImage(i Image, m Allocation, offset int) error {
	return check("vkBindImageMemory", C.bindImage(d.c, C.VkImage(i), C.VkDeviceMemory(m.block.handle), C.VkDeviceSize(m.offset+offset)))
}

// Flush hands bytes that the host wrote to the device. On coherent memory it does nothing.
func (d *Device) Flush(m *Allocation, offset, size int) error {
	return d.syncMemory("vkFlushMappedMemoryRanges", true, m, offset, size)
}

// Invalidate lets the host see bytes that the device wrote. On coherent memory it does nothing.
func (d *Device) Invalidate(m *Allocation, offset, size int) error {
	return d.syncMemory("vkInvalidateMappedMemoryRanges", false, m, offset, size)
}

func (d *Device) syncMemory(call string, flush bool, m *Allocation, offset, size int) error {
	if size == 0 || m.block.coherent {
		return nil
	}
	s := m.atoms(offset, size, d.memory.atom)
	return check(call, C.syncMemory(d.c, cBool(flush), C.VkDeviceMemory(m.block.handle), C.VkDeviceSize(s.offset), C.VkDeviceSize(s.size)))
}

func (d *Device) allocateBlock(kind blockKind, size int) (uint64, []byte, error) {
	handle, err := d.create("vkAllocateMemory", typeMemory, "", func(out *C.uint64_t) C.VkResult {
		return C.allocateMemory(d.c, C.uint32_t(kind.memoryType), C.VkDeviceSize(size), cBool(kind.addressed), out)
	})
	if err != nil || !kind.mapped {
		return handle, nil, err
	}
	var data unsafe.Pointer
	if err := check("vkMapMemory", C.mapMemory(d.c, C.VkDeviceMemory(handle), &data)); err != nil {
		d.freeBlock(handle)
		return 0, nil, err
	}
	return handle, unsafe.Slice((*byte)(data), size), nil
}

func (d *Device) freeBlock(handle uint64) { d.destroy(typeMemory, handle) }
