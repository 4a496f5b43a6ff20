package vk

/*
#cgo noescape counterValue
#cgo nocallback counterValue
#include "binding.h"

static void destroyDevice(fbDevice *d) { d->DestroyDevice(d->handle, NULL); }
static VkResult waitIdle(fbDevice *d) { return d->DeviceWaitIdle(d->handle); }
static VkResult counterValue(fbDevice *d, VkSemaphore s, uint64_t *out) { return d->GetSemaphoreCounterValue(d->handle, s, out); }
static VkResult waitSemaphore(fbDevice *d, VkSemaphore s, uint64_t value) {
	VkSemaphoreWaitInfo info = {VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO, NULL, 0, 1, &s, &value};
	return d->WaitSemaphores(d->handle, &info, UINT64_MAX);
}
static VkResult createSemaphore(fbDevice *d, VkBool32 timeline, VkSemaphore *out) {
	VkSemaphoreTypeCreateInfo type = {VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO, NULL, VK_SEMAPHORE_TYPE_TIMELINE};
	VkSemaphoreCreateInfo info = {VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO, timeline ? &type : NULL};
	return d->CreateSemaphore(d->handle, &info, NULL, out);
}
static VkFormatFeatureFlags formatFeatures(fbInstance *in, VkPhysicalDevice gpu, VkFormat format) {
	VkFormatProperties p;
	in->GetPhysicalDeviceFormatProperties(gpu, format, &p);
	return p.optimalTilingFeatures;
}
*/
import "C"

import (
	"fmt"
	"sync/atomic"
	"unsafe"
)

// DeviceOptions configures [Instance.NewDevice].
type DeviceOptions struct {
	Extensions []string // device extensions to require
	CacheDir   string   // where compiled pipelines are kept between runs; empty: nowhere
	RayQueries bool     // enable ray queries, acceleration structures and buffer addresses, if the device has them
}

// Device is a logical device with one queue, a memory allocator and a pipeline cache.
type Device struct {
	Physical PhysicalDevice
	Faults   Faults

	instance *Instance
	c        *C.fbDevice
	live     atomic.Int64
	memory   allocator
	cache    pipelineCache
	submit   []C.VkSemaphoreSubmitInfo
}

// Faults makes a device fail on purpose, to test what its callers do then.
type Faults struct {
	countdown atomic.Int64
	lost      atomic.Bool
}

// FailAfter lets n more creations and allocations succeed, and fails the next for lack of memory.
// A negative n disarms it.
func (f *Faults) FailAfter(n int) { f.countdown.Store(int64(n) + 1) }

// Armed reports whether the failure set by FailAfter is still to come.
func (f *Faults) Armed() bool { return f.countdown.Load() > 0 }

// Lose makes every later submission and wait report that the device is lost.
func (f *Faults) Lose() { f.lost.Store(true) }

// Lost reports whether Lose was called.
func (f *Faults) Lost() bool { return f.lost.Load() }

func (f *Faults) due() bool { return f.Armed() && f.countdown.Add(-1) == 0 }

// NewDevice opens a device, with every core feature that it has but robust access.
func (in *Instance) NewDevice(p PhysicalDevice, o DeviceOptions) (*Device, error) {
	if why := p.Unfit(); why != "" {
		return nil, fmt.Errorf("%s is unfit: %s", p.Name, why)
	}
	extensions, free := cStrings(o.Extensions)
	defer free()
	p.Features.RayQuery = p.Features.RayQuery && o.RayQueries
	d := &Device{Physical: p, instance: in, c: (*C.fbDevice)(C.calloc(1, C.sizeof_fbDevice))}
	r := C.fbCreateDevice(in.c, p.handle, C.uint32_t(p.QueueFamily), first(extensions), C.uint32_t(len(extensions)),
		C.int(cBool(p.portability)), C.int(cBool(p.Features.RayQuery)), d.c)
	if r != C.VK_SUCCESS {
		C.free(unsafe.Pointer(d.c))
		return nil, fmt.Errorf("%s: %w", p.Name, check("vkCreateDevice", r))
	}
	d.memory = allocator{source: d, memory: p.Memory, atom: p.Limits.AtomSize}
	d.openCache(o.CacheDir)
	return d, nil
}

// Close saves the pipeline cache and destroys the device, which must be idle.
func (d *Device) Close() {
	if d.c == nil {
		return
	}
	d.closeCache()
	C.destroyDevice(d.c)
	C.free(unsafe.Pointer(d.c))
	d.c = nil
}

// Live returns how many objects exist, memory blocks included. After Close it is the number leaked.
func (d *Device) Live() int { return int(d.live.Load()) }

// create runs a call that makes one object, and counts and names the object.
func (d *Device) create(call string, kind objectType, name string, run func(out *C.uint64_t) C.VkResult) (uint64, error) {
	if d.Faults.due() {
		return 0, check(call, ErrOutOfHostMemory)
	}
	var handle C.uint64_t
	if err := check(call, run(&handle)); err != nil {
		return 0, err
	}
	d.live.Add(1)
	if name != "" {
		C.fbName(d.c, C.VkObjectType(kind), handle, cString(name))
	}
	return uint64(handle), nil
}

// Destroy destroys an object that the device no longer uses. A zero handle is ignored.
func (d *Device) Destroy(o Object) { d.destroy(o.object()) }

// DestroyBuffer is Destroy without the allocation of an interface value, for use between frames.
func (d *Device) DestroyBuffer(b Buffer) { d.destroy(typeBuffer, uint64(b)) }

func (d *Device) destroy(kind objectType, handle uint64) {
	if handle != 0 {
		C.fbDestroy(d.c, C.VkObjectType(kind), C.uint64_t(handle))
		d.live.Add(-1)
	}
}

// FormatFeatures returns what optimally tiled images of a format can do.
func (d *Device) FormatFeatures(f Format) FormatFeatures {
	return FormatFeatures(C.formatFeatures(d.instance.c, d.Physical.handle, C.VkFormat(f)))
}

// NewSemaphore makes a binary semaphore, or a timeline semaphore at 0.
func (d *Device) NewSemaphore(name string, timeline bool) (Semaphore, error) {
	h, err := d.create("vkCreateSemaphore", typeSemaphore, name, func(out *C.uint64_t) C.VkResult {
		return C.createSemaphore(d.c, cBool(timeline), out)
	})
	return Semaphore(h), err
}

// orLost checks the result of a call that can report the loss of the device.
func (d *Device) orLost(call string, r C.VkResult) error {
	if d.Faults.lost.Load() {
		r = C.VK_ERROR_DEVICE_LOST
	}
	return check(call, r)
}

// Wait blocks until a timeline semaphore reaches a value.
func (d *Device) Wait(s Semaphore, value uint64) error {
	return d.orLost("vkWaitSemaphores", C.waitSemaphore(d.c, C.VkSemaphore(s), C.uint64_t(value)))
}

// Value returns the value that a timeline semaphore has reached.
func (d *Device) Value(s Semaphore) (uint64, error) {
	var value C.uint64_t
	r := C.counterValue(d.c, C.VkSemaphore(s), &value)
	return uint64(value), d.orLost("vkGetSemaphoreCounterValue", r)
}

// WaitIdle blocks until all submitted work is done.
func (d *Device) WaitIdle() error { return d.orLost("vkDeviceWaitIdle", C.waitIdle(d.c)) }

// SemaphoreOp is a wait or a signal of a submission. Binary semaphores ignore Value.
type SemaphoreOp struct {
	Semaphore Semaphore
	Value     uint64
	Stages    Stages
}

// Submit ends what r has recorded since its last submission, and queues it.
func (d *Device) Submit(r *Recorder, waits, signals []SemaphoreOp) error {
	buffers, err := r.finish()
	if err != nil {
		return err
	}
	if d.Faults.lost.Load() {
		return check("vkQueueSubmit2", ErrDeviceLost)
	}
	d.submit = d.submit[:0]
	for _, list := range [...][]SemaphoreOp{waits, signals} {
		for _, s := range list {
			d.submit = append(d.submit, C.VkSemaphoreSubmitInfo{
				sType: C.VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO, semaphore: C.VkSemaphore(s.Semaphore),
				value: C.uint64_t(s.Value), stageMask: C.VkPipelineStageFlags2(s.Stages),
			})
		}
	}
	return check("vkQueueSubmit2", C.fbSubmit(d.c, first(buffers), C.uint32_t(len(buffers)), first(d.submit), C.uint32_t(len(waits)), C.uint32_t(len(signals))))
}
