package vk

/*
#include "binding.h"

static VkResult createTexelView(fbDevice *d, VkBuffer buffer, VkFormat format, VkDeviceSize offset, VkDeviceSize size, VkBufferView *out) {
	VkBufferViewCreateInfo info = {VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO, NULL, 0, buffer, format, offset, size};
	return d->CreateBufferView(d->handle, &info, NULL, out);
}
static void destroyTexelView(fbDevice *d, VkBufferView view) { d->DestroyBufferView(d->handle, view, NULL); }
*/
import "C"

type texelView struct {
	texelRange
	handle C.VkBufferView
}

type texelRange struct {
	buffer       Buffer
	format       Format
	offset, size int
}

// TexelView returns a VkBufferView, as the View of a [Descriptor]. It lives until the recorder is reset.
func (r *Recorder) TexelView(buffer Buffer, f Format, offset, size int) (ImageView, error) {
	wanted := texelRange{buffer, f, offset, size}
	for i := range r.texelViews {
		if v := &r.texelViews[i]; v.texelRange == wanted {
			return ImageView(v.handle), nil
		}
	}
	if r.device.Faults.due() {
		return 0, check("vkCreateBufferView", ErrOutOfHostMemory)
	}
	r.texelViews = append(r.texelViews, texelView{texelRange: wanted})
	v := &r.texelViews[len(r.texelViews)-1]
	result := C.createTexelView(r.fn, C.VkBuffer(buffer), C.VkFormat(f), C.VkDeviceSize(offset), C.VkDeviceSize(size), &v.handle)
	if err := check("vkCreateBufferView", result); err != nil {
		r.texelViews = r.texelViews[:len(r.texelViews)-1]
		return 0, err
	}
	return ImageView(v.handle), nil
}

func (r *Recorder) destroyTexelViews() {
	for _, v := range r.texelViews {
		C.destroyTexelView(r.fn, v.handle)
	}
	r.texelViews = r.texelViews[:0]
}
