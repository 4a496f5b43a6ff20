package vk

/*
#cgo noescape structureSizes
#cgo nocallback structureSizes
#include "binding.h"

static void describeBuild(const fbBuild *b, VkAccelerationStructureGeometryKHR *geometry, VkAccelerationStructureBuildGeometryInfoKHR *info) {
	*geometry = (VkAccelerationStructureGeometryKHR){VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_KHR, NULL,
		b->top ? VK_GEOMETRY_TYPE_INSTANCES_KHR : VK_GEOMETRY_TYPE_TRIANGLES_KHR, .flags = b->top ? 0 : VK_GEOMETRY_OPAQUE_BIT_KHR};
	if (b->top)
		geometry->geometry.instances = (VkAccelerationStructureGeometryInstancesDataKHR){
			VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_INSTANCES_DATA_KHR, .data = {b->data}};
	else
		geometry->geometry.triangles = (VkAccelerationStructureGeometryTrianglesDataKHR){
			VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_TRIANGLES_DATA_KHR, NULL, VK_FORMAT_R32G32B32_SFLOAT, {b->data}, 12,
			b->vertices - 1, b->indices ? VK_INDEX_TYPE_UINT32 : VK_INDEX_TYPE_NONE_KHR, {b->indices}};
	*info = (VkAccelerationStructureBuildGeometryInfoKHR){VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_BUILD_GEOMETRY_INFO_KHR, NULL,
		b->top ? VK_ACCELERATION_STRUCTURE_TYPE_TOP_LEVEL_KHR : VK_ACCELERATION_STRUCTURE_TYPE_BOTTOM_LEVEL_KHR,
		VK_BUILD_ACCELERATION_STRUCTURE_PREFER_FAST_TRACE_BIT_KHR, VK_BUILD_ACCELERATION_STRUCTURE_MODE_BUILD_KHR,
		0, b->structure, 1, geometry, NULL, {b->scratch}};
}
static VkAccelerationStructureBuildSizesInfoKHR structureSizes(fbDevice *d, const fbBuild *b) {
	VkAccelerationStructureGeometryKHR geometry;
	VkAccelerationStructureBuildGeometryInfoKHR info;
	VkAccelerationStructureBuildSizesInfoKHR sizes = {VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_BUILD_SIZES_INFO_KHR};
	describeBuild(b, &geometry, &info);
	d->GetAccelerationStructureBuildSizesKHR(d->handle, VK_ACCELERATION_STRUCTURE_BUILD_TYPE_DEVICE_KHR, &info, &b->count, &sizes);
	return sizes;
}
static void buildStructures(fbDevice *d, VkCommandBuffer c, const fbBuild *list, uint32_t count) {
	VkAccelerationStructureGeometryKHR geometries[count];
	VkAccelerationStructureBuildGeometryInfoKHR infos[count];
	VkAccelerationStructureBuildRangeInfoKHR ranges[count];
	const VkAccelerationStructureBuildRangeInfoKHR *pointers[count];
	for (uint32_t i = 0; i < count; i++) {
		describeBuild(&list[i], &geometries[i], &infos[i]);
		ranges[i] = (VkAccelerationStructureBuildRangeInfoKHR){list[i].count};
		pointers[i] = &ranges[i];
	}
	d->CmdBuildAccelerationStructuresKHR(c, count, infos, pointers);
}
static VkResult createStructure(fbDevice *d, VkBuffer b, VkDeviceSize size, VkBool32 top, VkAccelerationStructureKHR *out) {
	VkAccelerationStructureCreateInfoKHR info = {VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_CREATE_INFO_KHR, NULL, 0, b, 0, size,
		top ? VK_ACCELERATION_STRUCTURE_TYPE_TOP_LEVEL_KHR : VK_ACCELERATION_STRUCTURE_TYPE_BOTTOM_LEVEL_KHR};
	return d->CreateAccelerationStructureKHR(d->handle, &info, NULL, out);
}
static VkDeviceAddress structureAddress(fbDevice *d, VkAccelerationStructureKHR s) {
	VkAccelerationStructureDeviceAddressInfoKHR info = {VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_DEVICE_ADDRESS_INFO_KHR, NULL, s};
	return d->GetAccelerationStructureDeviceAddressKHR(d->handle, &info);
}
static VkDeviceAddress bufferAddress(fbDevice *d, VkBuffer b) {
	VkBufferDeviceAddressInfo info = {VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO, NULL, b};
	return d->GetBufferDeviceAddress(d->handle, &info);
}
*/
import "C"

import "slices"

// Structure is a VkAccelerationStructureKHR. It needs [DeviceOptions.RayQueries], as does all else in this file.
type Structure uint64

const typeStructure objectType = 1000150000

func (h Structure) object() (objectType, uint64) { return typeStructure, uint64(h) }

// The stage, accesses, usages and descriptor of acceleration structures.
const (
	StageStructureBuild  Stages         = 0x200_0000
	AccessStructureRead  Access         = 0x20_0000
	AccessStructureWrite Access         = 0x40_0000
	BufferAddressed      BufferUsage    = 0x2_0000
	BufferStructureInput BufferUsage    = 0x8_0000
	BufferStructure      BufferUsage    = 0x10_0000
	DescriptorStructure  DescriptorType = 1000150000 // the Descriptor's View holds the Structure
)

// StructureBuild describes the build of an acceleration structure, from opaque triangles or from instances.
type StructureBuild struct {
	Structure Structure
	Top       bool // it holds instances
	Count     int  // of triangles or instances
	Vertices  int  // how many there are

	// Device addresses. Data has three floats for each vertex, or a VkAccelerationStructureInstanceKHR for each
	// instance. Indices have 32 bits, and are 0 for none.
	Data, Indices, Scratch uint64
}

func (b *StructureBuild) c() C.fbBuild {
	return C.fbBuild{
		structure: C.uint64_t(b.Structure), scratch: C.uint64_t(b.Scratch), data: C.uint64_t(b.Data), indices: C.uint64_t(b.Indices),
		count: C.uint32_t(b.Count), vertices: C.uint32_t(b.Vertices), top: cBool(b.Top),
	}
}

// BufferAddress returns the device address of a buffer that has memory and the usage [BufferAddressed].
func (d *Device) BufferAddress(b Buffer) uint64 { return uint64(C.bufferAddress(d.c, C.VkBuffer(b))) }

// StructureSizes returns the bytes that a build needs for its structure, and for scratch.
func (d *Device) StructureSizes(b StructureBuild) (size, scratch int) {
	build := b.c()
	sizes := C.structureSizes(d.c, &build)
	return int(sizes.accelerationStructureSize), int(sizes.buildScratchSize)
}

// NewStructure makes an acceleration structure at the start of a buffer, and returns its device address too.
func (d *Device) NewStructure(name string, b Buffer, size int, top bool) (Structure, uint64, error) {
	h, err := d.create("vkCreateAccelerationStructureKHR", typeStructure, name, func(out *C.uint64_t) C.VkResult {
		return C.createStructure(d.c, C.VkBuffer(b), C.VkDeviceSize(size), cBool(top), out)
	})
	if err != nil {
		return 0, 0, err
	}
	return Structure(h), uint64(C.structureAddress(d.c, C.VkAccelerationStructureKHR(h))), nil
}

// BuildStructures is vkCmdBuildAccelerationStructuresKHR. No build may depend on another, or share its scratch.
func (r *Recorder) BuildStructures(list []StructureBuild) {
	const perCall = 64 // their descriptions lie on the C stack
	for some := range slices.Chunk(list, perCall) {
		r.builds = r.builds[:0]
		for i := range some {
			r.builds = append(r.builds, some[i].c())
		}
		C.buildStructures(r.fn, r.current, first(r.builds), C.uint32_t(len(some)))
	}
}
