package vk

/*
#include "binding.h"

static VkResult createTablePool(fbDevice *d, uint32_t count, VkDescriptorPool *out) {
	VkDescriptorPoolSize size = {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, count};
	VkDescriptorPoolCreateInfo info = {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, NULL, 0, 1, 1, &size};
	return d->CreateDescriptorPool(d->handle, &info, NULL, out);
}
static VkResult writeTable(fbDevice *d, VkDescriptorPool pool, VkDescriptorSetLayout layout, uint32_t binding,
	const VkDescriptorImageInfo *images, uint32_t count, VkDescriptorSet *out) {
	VkDescriptorSetAllocateInfo info = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, NULL, pool, 1, &layout};
	VkResult r = d->AllocateDescriptorSets(d->handle, &info, out);
	if (r != VK_SUCCESS) return r;
	VkWriteDescriptorSet write = {VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, NULL, *out, binding, 0, count, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, images};
	d->UpdateDescriptorSets(d->handle, 1, &write, 0, NULL);
	return VK_SUCCESS;
}
*/
import "C"

// A Table is a descriptor set that outlasts frames, of one array of images with their samplers.
type Table struct {
	Set  Set
	pool uint64
}

func (t Table) object() (objectType, uint64) { return typeDescriptorPool, t.pool }

// NewTable makes the set of a layout from all its descriptors, of which there must be some. [Device.Destroy] frees it.
func (d *Device) NewTable(layout SetLayout, list []Descriptor) (Table, error) {
	images := make([]C.VkDescriptorImageInfo, len(list))
	for i, e := range list {
		images[i] = C.VkDescriptorImageInfo{sampler: C.VkSampler(e.Sampler), imageView: C.VkImageView(e.View), imageLayout: C.VkImageLayout(e.Layout)}
	}
	pool, err := d.create("vkCreateDescriptorPool", typeDescriptorPool, "", func(out *C.uint64_t) C.VkResult {
		return C.createTablePool(d.c, C.uint32_t(len(list)), out)
	})
	if err != nil {
		return Table{}, err
	}
	var set C.VkDescriptorSet
	result := C.writeTable(d.c, C.VkDescriptorPool(pool), C.VkDescriptorSetLayout(layout), C.uint32_t(list[0].Binding), first(images), C.uint32_t(len(list)), &set)
	if err := check("vkAllocateDescriptorSets", result); err != nil {
		d.destroy(typeDescriptorPool, pool)
		return Table{}, err
	}
	return Table{Set(set), pool}, nil
}
