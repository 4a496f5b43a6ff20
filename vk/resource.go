package vk

/*
#include "binding.h"

static VkResult createBuffer(fbDevice *d, VkDeviceSize size, VkBufferUsageFlags usage, VkBuffer *out, VkMemoryRequirements *needs) {
	VkBufferCreateInfo info = {VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = usage};
	VkResult r = d->CreateBuffer(d->handle, &info, NULL, out);
	if (r == VK_SUCCESS) d->GetBufferMemoryRequirements(d->handle, *out, needs);
	return r;
}
static VkResult imageLimits(fbInstance *in, VkPhysicalDevice gpu, const VkImageCreateInfo *i, VkImageFormatProperties *out) {
	return in->GetPhysicalDeviceImageFormatProperties(gpu, i->format, i->imageType, i->tiling, i->usage, i->flags, out);
}
static VkResult createImage(fbDevice *d, const VkImageCreateInfo *info, VkImage *out, VkMemoryRequirements *needs) {
	VkResult r = d->CreateImage(d->handle, info, NULL, out);
	if (r == VK_SUCCESS) d->GetImageMemoryRequirements(d->handle, *out, needs);
	return r;
}
static VkResult createView(fbDevice *d, const VkImageViewCreateInfo *info, VkImageView *out) { return d->CreateImageView(d->handle, info, NULL, out); }
static VkResult createSampler(fbDevice *d, const VkSamplerCreateInfo *info, VkSampler *out) { return d->CreateSampler(d->handle, info, NULL, out); }
*/
import "C"

import "fmt"

func requirementsOf(r C.VkMemoryRequirements, image bool) Requirements {
	return Requirements{Size: int(r.size), Alignment: int(r.alignment), TypeBits: uint32(r.memoryTypeBits), Image: image}
}

// NewBuffer makes a buffer that has no memory yet.
func (d *Device) NewBuffer(name string, size int, usage BufferUsage) (Buffer, Requirements, error) {
	var needs C.VkMemoryRequirements
	h, err := d.create("vkCreateBuffer", typeBuffer, name, func(out *C.uint64_t) C.VkResult {
		return C.createBuffer(d.c, C.VkDeviceSize(size), C.VkBufferUsageFlags(usage), out, &needs)
	})
	r := requirementsOf(needs, false)
	r.addressed = usage&BufferAddressed != 0
	return Buffer(h), r, err
}

// ImageInfo describes an optimally tiled image. Every count is at least 1.
type ImageInfo struct {
	Format                Format
	Extent                Extent
	Mips, Layers, Samples int
	Volume, Cube          bool
	Mutable               bool // its views may have another format of the same size
	Usage                 ImageUsage
}

func (e Extent) c() C.VkExtent3D {
	return C.VkExtent3D{C.uint32_t(e.Width), C.uint32_t(e.Height), C.uint32_t(e.Depth)}
}

func (r Range) aspect() C.VkImageAspectFlags {
	if r.Stencil {
		return C.VK_IMAGE_ASPECT_DEPTH_BIT | C.VK_IMAGE_ASPECT_STENCIL_BIT
	}
	if r.Depth {
		return C.VK_IMAGE_ASPECT_DEPTH_BIT
	}
	return C.VK_IMAGE_ASPECT_COLOR_BIT
}

func (r Range) c() C.VkImageSubresourceRange {
	return C.VkImageSubresourceRange{r.aspect(), C.uint32_t(r.Mip), C.uint32_t(r.Mips), C.uint32_t(r.Layer), C.uint32_t(r.Layers)}
}

// NewImage makes an image that has no memory yet. One that the device cannot make is an error that
// gives the limit.
func (d *Device) NewImage(name string, i ImageInfo) (Image, Requirements, error) {
	info := C.VkImageCreateInfo{
		sType: C.VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO, imageType: C.VK_IMAGE_TYPE_2D, format: C.VkFormat(i.Format),
		extent: i.Extent.c(), mipLevels: C.uint32_t(i.Mips), arrayLayers: C.uint32_t(i.Layers),
		samples: C.VkSampleCountFlagBits(i.Samples), usage: C.VkImageUsageFlags(i.Usage),
	}
	if i.Volume {
		info.imageType = C.VK_IMAGE_TYPE_3D
	}
	if i.Cube {
		info.flags = C.VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT
	}
	if i.Mutable {
		info.flags |= C.VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT
	}
	var limits C.VkImageFormatProperties
	if r := C.imageLimits(d.instance.c, d.Physical.handle, &info, &limits); r != C.VK_SUCCESS {
		return 0, Requirements{}, fmt.Errorf("the device has no such image in this format: %w", Result(r))
	}
	if err := i.within(&limits); err != nil {
		return 0, Requirements{}, err
	}
	var needs C.VkMemoryRequirements
	h, err := d.create("vkCreateImage", typeImage, name, func(out *C.uint64_t) C.VkResult {
		return C.createImage(d.c, &info, out, &needs)
	})
	return Image(h), requirementsOf(needs, true), err
}

func (i ImageInfo) within(l *C.VkImageFormatProperties) error {
	e, most := i.Extent, Extent{int(l.maxExtent.width), int(l.maxExtent.height), int(l.maxExtent.depth)}
	switch {
	case e.Width > most.Width || e.Height > most.Height:
		return fmt.Errorf("%dx%d is too large: the largest size that fits the device is %dx%d", e.Width, e.Height, most.Width, most.Height)
	case e.Depth > most.Depth:
		return fmt.Errorf("a depth of %d is too large: the device allows %d", e.Depth, most.Depth)
	case i.Layers > int(l.maxArrayLayers):
		return fmt.Errorf("%d layers are too many: the device allows %d", i.Layers, l.maxArrayLayers)
	case i.Mips > int(l.maxMipLevels):
		return fmt.Errorf("%d mips are too many: the device allows %d", i.Mips, l.maxMipLevels)
	case i.Samples&int(l.sampleCounts) == 0:
		return fmt.Errorf("the device cannot give this format %d samples a pixel", i.Samples)
	}
	return nil
}

// NewImageView makes a view of a range of an image.
func (d *Device) NewImageView(name string, image Image, shape ViewType, f Format, r Range) (ImageView, error) {
	info := C.VkImageViewCreateInfo{
		sType: C.VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, image: C.VkImage(image),
		viewType: C.VkImageViewType(shape), format: C.VkFormat(f), subresourceRange: r.c(),
	}
	h, err := d.create("vkCreateImageView", typeImageView, name, func(out *C.uint64_t) C.VkResult { return C.createView(d.c, &info, out) })
	return ImageView(h), err
}

// SamplerInfo describes a sampler.
type SamplerInfo struct {
	LinearMag, LinearMin, LinearMips bool
	BaseMipOnly                      bool
	Address                          [3]uint32 // a VkSamplerAddressMode for each of U, V and W
	Anisotropy                       float32   // 1 or less: off
	Compare                          bool
	CompareOp                        uint32 // a VkCompareOp
}

// NewSampler makes a sampler.
func (d *Device) NewSampler(s SamplerInfo) (Sampler, error) {
	info := C.VkSamplerCreateInfo{
		sType:     C.VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
		magFilter: C.VkFilter(cBool(s.LinearMag)), minFilter: C.VkFilter(cBool(s.LinearMin)),
		mipmapMode:   C.VkSamplerMipmapMode(cBool(s.LinearMips)),
		addressModeU: C.VkSamplerAddressMode(s.Address[0]), addressModeV: C.VkSamplerAddressMode(s.Address[1]),
		addressModeW:     C.VkSamplerAddressMode(s.Address[2]),
		anisotropyEnable: cBool(s.Anisotropy > 1), compareEnable: cBool(s.Compare), compareOp: C.VkCompareOp(s.CompareOp),
		maxAnisotropy: C.float(max(s.Anisotropy, 1)), maxLod: C.VK_LOD_CLAMP_NONE,
	}
	if s.BaseMipOnly {
		info.maxLod = 0.25 // not 0, which would always choose the magnifying filter
	}
	h, err := d.create("vkCreateSampler", typeSampler, "", func(out *C.uint64_t) C.VkResult { return C.createSampler(d.c, &info, out) })
	return Sampler(h), err
}
