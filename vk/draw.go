package vk

/*
#include "binding.h"

#define CMD(name, ...) static void name(fbDevice *d, VkCommandBuffer c, ##__VA_ARGS__)
CMD(beginRendering, VkRect2D area, const VkRenderingAttachmentInfo *list, uint32_t colors, VkBool32 depth, VkBool32 stencil) {
	VkRenderingInfo info = {VK_STRUCTURE_TYPE_RENDERING_INFO, NULL, 0, area, 1, 0, colors, list, depth ? list + colors : NULL, stencil ? list + colors : NULL};
	d->CmdBeginRendering(c, &info);
}
CMD(endRendering) { d->CmdEndRendering(c); }
CMD(bindPipeline, VkPipelineBindPoint point, VkPipeline p) { d->CmdBindPipeline(c, point, p); }
CMD(bindSet, VkPipelineBindPoint point, VkPipelineLayout layout, uint32_t index, VkDescriptorSet set) {
	d->CmdBindDescriptorSets(c, point, layout, index, 1, &set, 0, NULL);
}
CMD(push, VkPipelineLayout layout, VkShaderStageFlags stages, uint32_t size, const uint8_t *data) { d->CmdPushConstants(c, layout, stages, 0, size, data); }
CMD(bindVertices, uint32_t stream, VkBuffer b, VkDeviceSize offset) { d->CmdBindVertexBuffers(c, stream, 1, &b, &offset); }
CMD(bindIndices, VkBuffer b, VkDeviceSize offset, VkIndexType type) { d->CmdBindIndexBuffer(c, b, offset, type); }
CMD(setViewport, VkViewport v) { d->CmdSetViewport(c, 0, 1, &v); }
CMD(setScissor, VkRect2D r) { d->CmdSetScissor(c, 0, 1, &r); }
CMD(clearAttachment, VkClearAttachment a, VkRect2D r) { d->CmdClearAttachments(c, 1, &a, 1, &(VkClearRect){r, 0, 1}); }
CMD(draw, uint32_t n, uint32_t instances, uint32_t first, uint32_t firstInstance) { d->CmdDraw(c, n, instances, first, firstInstance); }
CMD(drawIndexed, uint32_t n, uint32_t instances, uint32_t first, int32_t base, uint32_t firstInstance) {
	d->CmdDrawIndexed(c, n, instances, first, base, firstInstance);
}
CMD(drawIndirect, VkBuffer b, VkDeviceSize at, uint32_t n) { d->CmdDrawIndirect(c, b, at, n, sizeof(VkDrawIndirectCommand)); }
CMD(drawIndexedIndirect, VkBuffer b, VkDeviceSize at, uint32_t n) { d->CmdDrawIndexedIndirect(c, b, at, n, sizeof(VkDrawIndexedIndirectCommand)); }
CMD(drawIndexedIndirectCount, VkBuffer b, VkDeviceSize at, VkBuffer count, VkDeviceSize countAt, uint32_t most) {
	d->CmdDrawIndexedIndirectCount(c, b, at, count, countAt, most, sizeof(VkDrawIndexedIndirectCommand));
}
CMD(dispatch, uint32_t x, uint32_t y, uint32_t z) { d->CmdDispatch(c, x, y, z); }
CMD(dispatchIndirect, VkBuffer b, VkDeviceSize at) { d->CmdDispatchIndirect(c, b, at); }
CMD(beginLabel, const uint8_t *name) {
	VkDebugUtilsLabelEXT label = {VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT, NULL, (const char *)name};
	if (d->CmdBeginDebugUtilsLabelEXT) d->CmdBeginDebugUtilsLabelEXT(c, &label);
}
CMD(endLabel) { if (d->CmdEndDebugUtilsLabelEXT) d->CmdEndDebugUtilsLabelEXT(c); }
*/
import "C"

import (
	"image"
	"unsafe"
)

// ClearValue holds the bits of a VkClearValue: four floats or integers, or a depth.
type ClearValue [4]uint32

func (v ClearValue) c() C.VkClearValue { return *(*C.VkClearValue)(unsafe.Pointer(&v)) }

// Attachment is a target of a rendering scope. With no view, its location is unused.
type Attachment struct {
	View    ImageView
	Layout  Layout
	Load    LoadOp
	Store   StoreOp
	Clear   ClearValue
	Resolve ImageView // a single-sampled view, in the attachment layout of its aspect
	Average bool      // resolve to the mean of the samples, not to sample 0
	Stencil bool      // a depth attachment is the stencil attachment too
}

func (a *Attachment) c() C.VkRenderingAttachmentInfo {
	info := C.VkRenderingAttachmentInfo{
		sType: C.VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO, imageView: C.VkImageView(a.View), imageLayout: C.VkImageLayout(a.Layout),
		loadOp: C.VkAttachmentLoadOp(a.Load), storeOp: C.VkAttachmentStoreOp(a.Store), clearValue: a.Clear.c(),
	}
	if a.Resolve != 0 {
		info.resolveImageView, info.resolveImageLayout = C.VkImageView(a.Resolve), info.imageLayout
		if a.Layout == LayoutDepthReadOnly {
			info.resolveImageLayout = C.VkImageLayout(LayoutDepthAttachment)
		}
		info.resolveMode = C.VK_RESOLVE_MODE_SAMPLE_ZERO_BIT
		if a.Average {
			info.resolveMode = C.VK_RESOLVE_MODE_AVERAGE_BIT
		}
	}
	return info
}

func cRect(r image.Rectangle) C.VkRect2D {
	return C.VkRect2D{C.VkOffset2D{C.int32_t(r.Min.X), C.int32_t(r.Min.Y)}, C.VkExtent2D{C.uint32_t(r.Dx()), C.uint32_t(r.Dy())}}
}

// BeginRendering opens a rendering scope of one layer.
func (r *Recorder) BeginRendering(size image.Point, colors []Attachment, depth *Attachment) {
	r.attachments = r.attachments[:0]
	for i := range colors {
		r.attachments = append(r.attachments, colors[i].c())
	}
	hasDepth := depth != nil && depth.View != 0
	if hasDepth {
		r.attachments = append(r.attachments, depth.c())
	}
	C.beginRendering(r.fn, r.current, cRect(image.Rectangle{Max: size}), first(r.attachments), C.uint32_t(len(colors)), cBool(hasDepth), cBool(hasDepth && depth.Stencil))
}

// EndRendering closes the rendering scope.
func (r *Recorder) EndRendering() { C.endRendering(r.fn, r.current) }

// BindPipeline binds a graphics or a compute pipeline.
func (r *Recorder) BindPipeline(compute bool, p Pipeline) {
	C.bindPipeline(r.fn, r.current, C.VkPipelineBindPoint(cBool(compute)), C.VkPipeline(p))
}

// BindSet binds one descriptor set.
func (r *Recorder) BindSet(compute bool, layout PipelineLayout, index int, set Set) {
	C.bindSet(r.fn, r.current, C.VkPipelineBindPoint(cBool(compute)), C.VkPipelineLayout(layout), C.uint32_t(index), C.VkDescriptorSet(set))
}

// Push sets push constants from offset 0.
func (r *Recorder) Push(layout PipelineLayout, stages ShaderStages, data []byte) {
	r.bytes = append(r.bytes[:0], data...)
	C.push(r.fn, r.current, C.VkPipelineLayout(layout), C.VkShaderStageFlags(stages), C.uint32_t(len(data)), (*C.uint8_t)(first(r.bytes)))
}

// BindVertices binds the buffer of one vertex stream.
func (r *Recorder) BindVertices(stream int, b Buffer, offset int) {
	C.bindVertices(r.fn, r.current, C.uint32_t(stream), C.VkBuffer(b), C.VkDeviceSize(offset))
}

// BindIndices binds indices of 32 bits if wide, else of 16.
func (r *Recorder) BindIndices(b Buffer, offset int, wide bool) {
	C.bindIndices(r.fn, r.current, C.VkBuffer(b), C.VkDeviceSize(offset), C.VkIndexType(cBool(wide)))
}

// SetViewport sets the viewport, with depths from 0 to 1.
func (r *Recorder) SetViewport(v image.Rectangle) {
	C.setViewport(r.fn, r.current, C.VkViewport{C.float(v.Min.X), C.float(v.Min.Y), C.float(v.Dx()), C.float(v.Dy()), 0, 1})
}

// SetScissor sets the scissor rectangle.
func (r *Recorder) SetScissor(s image.Rectangle) { C.setScissor(r.fn, r.current, cRect(s)) }

// ClearAttachment clears part of the colour attachment at a location, or of depth if that is negative.
func (r *Recorder) ClearAttachment(location int, area image.Rectangle, v ClearValue) {
	a := C.VkClearAttachment{Range{Depth: location < 0}.aspect(), C.uint32_t(max(location, 0)), v.c()}
	C.clearAttachment(r.fn, r.current, a, cRect(area))
}

// Draw is vkCmdDraw.
func (r *Recorder) Draw(vertices, instances, firstVertex, firstInstance int) {
	C.draw(r.fn, r.current, C.uint32_t(vertices), C.uint32_t(instances), C.uint32_t(firstVertex), C.uint32_t(firstInstance))
}

// DrawIndexed is vkCmdDrawIndexed.
func (r *Recorder) DrawIndexed(indices, instances, firstIndex, vertexOffset, firstInstance int) {
	C.drawIndexed(r.fn, r.current, C.uint32_t(indices), C.uint32_t(instances), C.uint32_t(firstIndex), C.int32_t(vertexOffset), C.uint32_t(firstInstance))
}

// DrawIndirect is vkCmdDrawIndirect over tightly packed commands.
func (r *Recorder) DrawIndirect(b Buffer, offset, count int) {
	C.drawIndirect(r.fn, r.current, C.VkBuffer(b), C.VkDeviceSize(offset), C.uint32_t(count))
}

// DrawIndexedIndirect is vkCmdDrawIndexedIndirect over tightly packed commands.
func (r *Recorder) DrawIndexedIndirect(b Buffer, offset, count int) {
	C.drawIndexedIndirect(r.fn, r.current, C.VkBuffer(b), C.VkDeviceSize(offset), C.uint32_t(count))
}

// DrawIndexedIndirectCount is vkCmdDrawIndexedIndirectCount over tightly packed commands.
func (r *Recorder) DrawIndexedIndirectCount(b Buffer, offset int, count Buffer, countOffset, most int) {
	C.drawIndexedIndirectCount(r.fn, r.current, C.VkBuffer(b), C.VkDeviceSize(offset), C.VkBuffer(count), C.VkDeviceSize(countOffset), C.uint32_t(most))
}

// Dispatch is vkCmdDispatch.
func (r *Recorder) Dispatch(x, y, z int) {
	C.dispatch(r.fn, r.current, C.uint32_t(x), C.uint32_t(y), C.uint32_t(z))
}

// DispatchIndirect is vkCmdDispatchIndirect.
func (r *Recorder) DispatchIndirect(b Buffer, offset int) {
	C.dispatchIndirect(r.fn, r.current, C.VkBuffer(b), C.VkDeviceSize(offset))
}

// BeginLabel opens a named region for debuggers such as RenderDoc.
func (r *Recorder) BeginLabel(name string) {
	r.bytes = append(append(r.bytes[:0], name...), 0)
	C.beginLabel(r.fn, r.current, (*C.uint8_t)(first(r.bytes)))
}

// EndLabel closes the innermost region.
func (r *Recorder) EndLabel() { C.endLabel(r.fn, r.current) }
