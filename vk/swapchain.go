package vk

/*
#cgo noescape acquireImage
#cgo nocallback acquireImage
#include "binding.h"

// These belong to extensions that only a window enables, so they are looked up apart from the others.
#define OF_INSTANCE(name) ((PFN_vk##name)in->GetInstanceProcAddr(in->handle, "vk" #name))
#define FB_SWAPCHAIN_FUNCTIONS(F) \
	F(CreateSwapchainKHR) F(DestroySwapchainKHR) F(GetSwapchainImagesKHR) F(AcquireNextImageKHR) F(QueuePresentKHR)
typedef struct { FB_SWAPCHAIN_FUNCTIONS(FB_MEMBER) } fbPresenter;

static fbPresenter loadPresenter(fbInstance *in, fbDevice *d) {
#define LOAD(name) (PFN_vk##name)in->GetDeviceProcAddr(d->handle, "vk" #name),
	return (fbPresenter){FB_SWAPCHAIN_FUNCTIONS(LOAD)};
}
static void destroySurface(fbInstance *in, VkSurfaceKHR s) { OF_INSTANCE(DestroySurfaceKHR)(in->handle, s, NULL); }
static VkBool32 canPresent(fbInstance *in, VkPhysicalDevice gpu, uint32_t family, VkSurfaceKHR s) {
	VkBool32 can = VK_FALSE;
	return OF_INSTANCE(GetPhysicalDeviceSurfaceSupportKHR)(gpu, family, s, &can) == VK_SUCCESS && can;
}
static VkResult surfaceLimits(fbInstance *in, VkPhysicalDevice gpu, VkSurfaceKHR s, VkSurfaceCapabilitiesKHR *out) {
	return OF_INSTANCE(GetPhysicalDeviceSurfaceCapabilitiesKHR)(gpu, s, out);
}
static VkResult surfaceFormats(fbInstance *in, VkPhysicalDevice gpu, VkSurfaceKHR s, uint32_t *n, VkSurfaceFormatKHR *out) {
	return OF_INSTANCE(GetPhysicalDeviceSurfaceFormatsKHR)(gpu, s, n, out);
}
static VkResult presentModes(fbInstance *in, VkPhysicalDevice gpu, VkSurfaceKHR s, uint32_t *n, VkPresentModeKHR *out) {
	return OF_INSTANCE(GetPhysicalDeviceSurfacePresentModesKHR)(gpu, s, n, out);
}
static VkResult createSwapchain(fbDevice *d, fbPresenter p, const VkSwapchainCreateInfoKHR *info, VkSwapchainKHR *out) {
	return p.CreateSwapchainKHR(d->handle, info, NULL, out);
}
static void destroySwapchain(fbDevice *d, fbPresenter p, VkSwapchainKHR s) { p.DestroySwapchainKHR(d->handle, s, NULL); }
static VkResult swapchainImages(fbDevice *d, fbPresenter p, VkSwapchainKHR s, uint32_t *n, VkImage *out) {
	return p.GetSwapchainImagesKHR(d->handle, s, n, out);
}
static VkResult acquireImage(fbDevice *d, fbPresenter p, VkSwapchainKHR s, uint64_t timeout, VkSemaphore ready, uint32_t *out) {
	return p.AcquireNextImageKHR(d->handle, s, timeout, ready, VK_NULL_HANDLE, out);
}
static VkResult presentImage(fbDevice *d, fbPresenter p, VkSwapchainKHR s, uint32_t index, VkSemaphore drawn) {
	VkPresentInfoKHR info = {VK_STRUCTURE_TYPE_PRESENT_INFO_KHR, NULL, 1, &drawn, 1, &s, &index};
	return p.QueuePresentKHR(d->queue, &info);
}
static VkResult consume(fbDevice *d, VkSemaphore s) {
	VkSemaphoreSubmitInfo wait = {VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO, NULL, s, 0, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT};
	VkSubmitInfo2 info = {VK_STRUCTURE_TYPE_SUBMIT_INFO_2, NULL, 0, 1, &wait};
	return d->QueueSubmit2(d->queue, 1, &info, VK_NULL_HANDLE);
}
*/
import "C"

import (
	"image"
	"time"
)

// SwapchainExtension is the device extension that a [Swapchain] needs.
const SwapchainExtension = "VK_KHR_swapchain"

// LayoutPresent is the layout of an image that is presented.
const LayoutPresent Layout = 1000001002

// What [Swapchain.Acquire] and [Swapchain.Present] may return. These three come unwrapped.
const (
	ErrTimeout    Result = 2           // no image was acquired, for now
	ErrSuboptimal Result = 1000001003  // it was done, but the swapchain should be made again
	ErrOutOfDate  Result = -1000001004 // it was not done, and the swapchain must be made again
)

// Surface is a VkSurfaceKHR, which a window library makes from [Instance.Handle].
type Surface uint64

// DestroySurface destroys a surface that has no swapchain. Zero is ignored.
func (in *Instance) DestroySurface(s Surface) {
	if s != 0 {
		C.destroySurface(in.c, C.VkSurfaceKHR(s))
	}
}

// CanPresent reports whether the queue that p would be opened with can present to s.
func (in *Instance) CanPresent(p *PhysicalDevice, s Surface) bool {
	return p.QueueFamily >= 0 && C.canPresent(in.c, p.handle, C.uint32_t(p.QueueFamily), C.VkSurfaceKHR(s)) != 0
}

// SurfaceSupport says what swapchains s can have now.
func (d *Device) SurfaceSupport(s Surface) (SurfaceSupport, error) {
	in, gpu, surface := d.instance.c, d.Physical.handle, C.VkSurfaceKHR(s)
	var c C.VkSurfaceCapabilitiesKHR
	if err := check("vkGetPhysicalDeviceSurfaceCapabilitiesKHR", C.surfaceLimits(in, gpu, surface, &c)); err != nil {
		return SurfaceSupport{}, err
	}
	point := func(e C.VkExtent2D) image.Point { return image.Pt(int(int32(e.width)), int(int32(e.height))) }
	support := SurfaceSupport{
		MinImages: int(c.minImageCount), MaxImages: int(c.maxImageCount),
		Size: point(c.currentExtent), MinSize: point(c.minImageExtent), MaxSize: point(c.maxImageExtent),
		Usage: ImageUsage(c.supportedUsageFlags), Alphas: uint32(c.supportedCompositeAlpha),
		Transforms: uint32(c.supportedTransforms), Transform: uint32(c.currentTransform),
	}
	formats, err := listOf("vkGetPhysicalDeviceSurfaceFormatsKHR", func(n *C.uint32_t, out *C.VkSurfaceFormatKHR) C.VkResult {
		return C.surfaceFormats(in, gpu, surface, n, out)
	})
	if err != nil {
		return support, err
	}
	for _, f := range formats {
		support.Formats = append(support.Formats, SurfaceFormat{
			Format: Format(f.format), ColorSpace: uint32(f.colorSpace), Blit: d.FormatFeatures(Format(f.format))&FeatureBlitDst != 0,
		})
	}
	modes, err := listOf("vkGetPhysicalDeviceSurfacePresentModesKHR", func(n *C.uint32_t, out *C.VkPresentModeKHR) C.VkResult {
		return C.presentModes(in, gpu, surface, n, out)
	})
	for _, m := range modes {
		support.Modes = append(support.Modes, PresentMode(m))
	}
	return support, err
}

// listOf asks for the length of a list, and then for the list.
func listOf[T any](call string, get func(n *C.uint32_t, out *T) C.VkResult) ([]T, error) {
	var n C.uint32_t
	if err := check(call, get(&n, nil)); err != nil || n == 0 {
		return nil, err
	}
	list := make([]T, n)
	if r := get(&n, &list[0]); r < 0 {
		return nil, check(call, r)
	}
	return list[:n], nil
}

// Swapchain is a VkSwapchainKHR whose images are written by transfers.
type Swapchain struct {
	Images []Image

	device *Device
	fn     C.fbPresenter
	handle C.VkSwapchainKHR
}

// NewSwapchain makes a swapchain in place of old, which may be nil. Even if it fails, old is good
// for nothing but Destroy.
func (d *Device) NewSwapchain(surface Surface, i SwapchainInfo, old *Swapchain) (*Swapchain, error) {
	s := &Swapchain{device: d, fn: C.loadPresenter(d.instance.c, d.c)}
	info := C.VkSwapchainCreateInfoKHR{
		sType: C.VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR, surface: C.VkSurfaceKHR(surface), minImageCount: C.uint32_t(i.Images),
		imageFormat: C.VkFormat(i.Format.Format), imageColorSpace: C.VkColorSpaceKHR(i.Format.ColorSpace),
		imageExtent: C.VkExtent2D{C.uint32_t(i.Size.X), C.uint32_t(i.Size.Y)}, imageArrayLayers: 1,
		imageUsage:   C.VkImageUsageFlags(ImageTransferDst | ImageColorAttachment),
		preTransform: C.VkSurfaceTransformFlagBitsKHR(i.Transform), compositeAlpha: C.VkCompositeAlphaFlagBitsKHR(i.Alpha),
		presentMode: C.VkPresentModeKHR(i.Mode), clipped: C.VK_TRUE,
	}
	if old != nil {
		info.oldSwapchain = old.handle
	}
	handle, err := d.create("vkCreateSwapchainKHR", 0, "", func(out *C.uint64_t) C.VkResult { return C.createSwapchain(d.c, s.fn, &info, out) })
	if err != nil {
		return nil, err
	}
	s.handle = C.VkSwapchainKHR(handle)
	images, err := listOf("vkGetSwapchainImagesKHR", func(n *C.uint32_t, out *C.VkImage) C.VkResult {
		return C.swapchainImages(d.c, s.fn, s.handle, n, out)
	})
	if err != nil {
		s.Destroy()
		return nil, err
	}
	for _, img := range images {
		s.Images = append(s.Images, Image(img))
	}
	return s, nil
}

// Destroy destroys a swapchain whose images the device no longer uses. Nil is ignored.
func (s *Swapchain) Destroy() {
	if s != nil && s.handle != 0 {
		C.destroySwapchain(s.device.c, s.fn, s.handle)
		s.device.live.Add(-1)
		s.handle = 0
	}
}

// Acquire returns the index of the next image, which may be written once ready is signalled. That
// holds after [ErrSuboptimal] too.
func (s *Swapchain) Acquire(ready Semaphore, timeout time.Duration) (int, error) {
	var index C.uint32_t
	r := C.acquireImage(s.device.c, s.fn, s.handle, C.uint64_t(timeout), C.VkSemaphore(ready), &index)
	if r == C.VK_NOT_READY {
		r = C.VK_TIMEOUT
	}
	return int(index), s.outcome("vkAcquireNextImageKHR", r)
}

// Present queues an image in [LayoutPresent], to be shown once drawn is signalled. That is waited for
// after [ErrOutOfDate] too.
func (s *Swapchain) Present(index int, drawn Semaphore) error {
	return s.outcome("vkQueuePresentKHR", C.presentImage(s.device.c, s.fn, s.handle, C.uint32_t(index), C.VkSemaphore(drawn)))
}

func (s *Swapchain) outcome(call string, r C.VkResult) error {
	switch Result(r) {
	case ErrTimeout:
		return ErrTimeout
	case ErrSuboptimal:
		return ErrSuboptimal
	case ErrOutOfDate:
		return ErrOutOfDate
	}
	return s.device.orLost(call, r)
}

// Consume has the queue wait for a binary semaphore, and do nothing else.
func (d *Device) Consume(s Semaphore) error {
	return d.orLost("vkQueueSubmit2", C.consume(d.c, C.VkSemaphore(s)))
}
