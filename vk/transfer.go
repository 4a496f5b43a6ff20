package vk

/*
#include "binding.h"

#define CMD(name, ...) static void name(fbDevice *d, VkCommandBuffer c, ##__VA_ARGS__)
#define SRC VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL
#define DST VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL
CMD(barrier, const VkMemoryBarrier2 *globals, uint32_t g, const VkBufferMemoryBarrier2 *buffers, uint32_t b, const VkImageMemoryBarrier2 *images, uint32_t i) {
	VkDependencyInfo info = {VK_STRUCTURE_TYPE_DEPENDENCY_INFO, NULL, 0, g, globals, b, buffers, i, images};
	d->CmdPipelineBarrier2(c, &info);
}
CMD(copyBuffer, VkBuffer src, VkBuffer dst, VkBufferCopy r) { d->CmdCopyBuffer(c, src, dst, 1, &r); }
CMD(fillBuffer, VkBuffer b, VkDeviceSize at, VkDeviceSize size, uint32_t value) { d->CmdFillBuffer(c, b, at, size, value); }
CMD(copyToImage, VkBuffer src, VkImage dst, VkBufferImageCopy r) { d->CmdCopyBufferToImage(c, src, dst, DST, 1, &r); }
CMD(copyToBuffer, VkImage src, VkBuffer dst, VkBufferImageCopy r) { d->CmdCopyImageToBuffer(c, src, SRC, dst, 1, &r); }
CMD(copyImage, VkImage src, VkImage dst, VkImageCopy r) { d->CmdCopyImage(c, src, SRC, dst, DST, 1, &r); }
CMD(blit, VkImage src, VkImage dst, VkImageBlit r, VkFilter filter) { d->CmdBlitImage(c, src, SRC, dst, DST, 1, &r, filter); }
CMD(clearImage, VkImage image, VkImageSubresourceRange r, VkClearAttachment a) {
	if (r.aspectMask == VK_IMAGE_ASPECT_COLOR_BIT) d->CmdClearColorImage(c, image, DST, &a.clearValue.color, 1, &r);
	else d->CmdClearDepthStencilImage(c, image, DST, &a.clearValue.depthStencil, 1, &r);
}
*/
import "C"

import "image"

// Barrier is a dependency on a range of an image, on a whole buffer or, with neither, on all memory.
type Barrier struct {
	SrcStages, DstStages Stages
	SrcAccess, DstAccess Access
	Buffer               Buffer
	Image                Image
	Range                Range
	From, To             Layout
}

// Barriers records one vkCmdPipelineBarrier2.
func (r *Recorder) Barriers(list ...Barrier) {
	r.images, r.spans, r.globals = r.images[:0], r.spans[:0], r.globals[:0]
	for i := range list {
		b := &list[i]
		srcStages, dstStages := C.VkPipelineStageFlags2(b.SrcStages), C.VkPipelineStageFlags2(b.DstStages)
		srcAccess, dstAccess := C.VkAccessFlags2(b.SrcAccess), C.VkAccessFlags2(b.DstAccess)
		switch {
		case b.Image != 0:
			r.images = append(r.images, C.VkImageMemoryBarrier2{
				sType:        C.VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
				srcStageMask: srcStages, srcAccessMask: srcAccess, dstStageMask: dstStages, dstAccessMask: dstAccess,
				srcQueueFamilyIndex: C.VK_QUEUE_FAMILY_IGNORED, dstQueueFamilyIndex: C.VK_QUEUE_FAMILY_IGNORED,
				oldLayout: C.VkImageLayout(b.From), newLayout: C.VkImageLayout(b.To), image: C.VkImage(b.Image), subresourceRange: b.Range.c(),
			})
		case b.Buffer != 0:
			r.spans = append(r.spans, C.VkBufferMemoryBarrier2{
				C.VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER_2, nil, srcStages, srcAccess, dstStages, dstAccess,
				C.VK_QUEUE_FAMILY_IGNORED, C.VK_QUEUE_FAMILY_IGNORED, C.VkBuffer(b.Buffer), 0, C.VK_WHOLE_SIZE,
			})
		default:
			r.globals = append(r.globals, C.VkMemoryBarrier2{C.VK_STRUCTURE_TYPE_MEMORY_BARRIER_2, nil, srcStages, srcAccess, dstStages, dstAccess})
		}
	}
	C.barrier(r.fn, r.current, first(r.globals), C.uint32_t(len(r.globals)), first(r.spans), C.uint32_t(len(r.spans)), first(r.images), C.uint32_t(len(r.images)))
}

// Level is the whole of one mip of some layers of an image, as the source or target of a transfer.
type Level struct {
	Image  Image
	Range  Range  // Mips is ignored
	Extent Extent // of this mip
}

func (l Level) layers() C.VkImageSubresourceLayers {
	return C.VkImageSubresourceLayers{l.Range.aspect(), C.uint32_t(l.Range.Mip), C.uint32_t(l.Range.Layer), C.uint32_t(l.Range.Layers)}
}

func (l Level) corners() [2]C.VkOffset3D {
	return [2]C.VkOffset3D{1: {C.int32_t(l.Extent.Width), C.int32_t(l.Extent.Height), C.int32_t(l.Extent.Depth)}}
}

func (l Level) packedAt(offset int) C.VkBufferImageCopy {
	l.Range.Stencil = false // a buffer holds one aspect
	return C.VkBufferImageCopy{bufferOffset: C.VkDeviceSize(offset), imageSubresource: l.layers(), imageExtent: l.Extent.c()}
}

// CopyBuffer copies size bytes.
func (r *Recorder) CopyBuffer(src Buffer, srcOffset int, dst Buffer, dstOffset, size int) {
	C.copyBuffer(r.fn, r.current, C.VkBuffer(src), C.VkBuffer(dst), C.VkBufferCopy{C.VkDeviceSize(srcOffset), C.VkDeviceSize(dstOffset), C.VkDeviceSize(size)})
}

// FillBuffer repeats a word over size bytes.
func (r *Recorder) FillBuffer(b Buffer, offset, size int, value uint32) {
	C.fillBuffer(r.fn, r.current, C.VkBuffer(b), C.VkDeviceSize(offset), C.VkDeviceSize(size), C.uint32_t(value))
}

// CopyBufferToImage copies tightly packed texels to an image in LayoutTransferDst.
func (r *Recorder) CopyBufferToImage(src Buffer, offset int, dst Level) {
	r.CopyBufferToRows(src, offset, dst, 0)
}

// CopyBufferToRows is CopyBufferToImage to the rows from top on of a level that may be taller.
func (r *Recorder) CopyBufferToRows(src Buffer, offset int, dst Level, top int) {
	region := dst.packedAt(offset)
	region.imageOffset.y = C.int32_t(top)
	C.copyToImage(r.fn, r.current, C.VkBuffer(src), C.VkImage(dst.Image), region)
}

// CopyImageToBuffer copies an image in LayoutTransferSrc to tightly packed texels.
func (r *Recorder) CopyImageToBuffer(src Level, dst Buffer, offset int) {
	C.copyToBuffer(r.fn, r.current, C.VkImage(src.Image), C.VkBuffer(dst), src.packedAt(offset))
}

// CopyImage copies between levels of one size, from LayoutTransferSrc to LayoutTransferDst.
func (r *Recorder) CopyImage(src, dst Level) { r.CopyImageTo(src, dst, image.Point{}) }

// CopyImageTo is CopyImage to a place within a level that may be larger.
func (r *Recorder) CopyImageTo(src, dst Level, at image.Point) {
	region := C.VkImageCopy{srcSubresource: src.layers(), dstSubresource: dst.layers(), extent: src.Extent.c()}
	region.dstOffset = C.VkOffset3D{C.int32_t(at.X), C.int32_t(at.Y), 0}
	C.copyImage(r.fn, r.current, C.VkImage(src.Image), C.VkImage(dst.Image), region)
}

// BlitImage scales and converts one level to another, from LayoutTransferSrc to LayoutTransferDst.
func (r *Recorder) BlitImage(src, dst Level, linear bool) {
	region := C.VkImageBlit{src.layers(), src.corners(), dst.layers(), dst.corners()}
	C.blit(r.fn, r.current, C.VkImage(src.Image), C.VkImage(dst.Image), region, C.VkFilter(cBool(linear)))
}

// ClearImage clears a range of an image in LayoutTransferDst.
func (r *Recorder) ClearImage(i Image, where Range, v ClearValue) {
	C.clearImage(r.fn, r.current, C.VkImage(i), where.c(), C.VkClearAttachment{clearValue: v.c()})
}
