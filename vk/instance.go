package vk

/*
#cgo CFLAGS: -O2
#include "binding.h"

static VkResult enumerate(fbInstance *in, uint32_t *n, VkPhysicalDevice *out) { return in->EnumeratePhysicalDevices(in->handle, n, out); }
*/
import "C"

import (
	"fmt"
	"unsafe"
)

// InstanceOptions configures [NewInstance].
type InstanceOptions struct {
	Validate   bool     // run under the validation layer, synchronization validation included
	Extensions []string // instance extensions to require, such as a window system's
	Loader     string   // the loader's file; empty: the system's
}

// Instance is a connection to the Vulkan drivers.
type Instance struct {
	c        *C.fbInstance
	messages []string // the last ones, once destroyed
}

// NewInstance opens the loader and connects to the drivers.
func NewInstance(o InstanceOptions) (*Instance, error) {
	in := &Instance{c: (*C.fbInstance)(C.calloc(1, C.sizeof_fbInstance))}
	if err := in.create(o); err != nil {
		in.Destroy()
		return nil, err
	}
	return in, nil
}

func (in *Instance) create(o InstanceOptions) error {
	if in.c.GetInstanceProcAddr = openLoader(o.Loader); in.c.GetInstanceProcAddr == nil {
		return ErrNoLoader
	}
	extensions, free := cStrings(o.Extensions)
	defer free()
	// Listing the extensions would load every driver once more, so ask for the optional ones and retreat.
	// Without portability enumeration the loader hides MoltenVK.
	var r C.VkResult
	for _, with := range [...]struct{ debug, portability bool }{{true, true}, {true, false}, {o.Validate, false}} {
		r = C.fbCreateInstance(in.c, first(extensions), C.uint32_t(len(extensions)),
			C.int(cBool(o.Validate)), C.int(cBool(with.debug)), C.int(cBool(with.portability)))
		if Result(r) != errExtensionNotPresent {
			break
		}
	}
	switch Result(r) {
	case errLayerNotPresent:
		return ErrNoLayer
	case errIncompatibleDriver:
		return ErrNoDriver
	case errExtensionNotPresent:
		return fmt.Errorf("the Vulkan drivers lack one of the extensions %q: %w", o.Extensions, Result(r))
	}
	return check("vkCreateInstance", r)
}

// Handle returns the VkInstance, for a window library to make a surface with.
func (in *Instance) Handle() unsafe.Pointer { return unsafe.Pointer(in.c.handle) }

// PhysicalDevices describes every device, fit or not. Having none is [ErrNoDriver].
func (in *Instance) PhysicalDevices() ([]PhysicalDevice, error) {
	handles := make([]C.VkPhysicalDevice, 64)
	n := C.uint32_t(len(handles))
	r := C.enumerate(in.c, &n, &handles[0])
	if Result(r) == ErrInitializationFailed || r >= 0 && n == 0 {
		return nil, ErrNoDriver
	}
	if r < 0 {
		return nil, check("vkEnumeratePhysicalDevices", r)
	}
	devices := make([]PhysicalDevice, n)
	for i := range devices {
		devices[i] = in.describe(handles[i])
	}
	return devices, nil
}

// Messages returns the validation layer's warnings and errors so far: the first 32, then a count of
// the rest. It may be called after Destroy, which is when leaks are reported.
func (in *Instance) Messages() []string {
	if in.c == nil {
		return in.messages
	}
	n := int(C.fbMessageCount(in.c))
	var list []string
	for _, text := range in.c.messages[:min(n, C.FB_MAX_MESSAGES)] {
		list = append(list, C.GoString(text))
	}
	if n > len(list) {
		list = append(list, fmt.Sprintf("and %d more", n-len(list)))
	}
	return list
}

// Destroy ends the connection. Its devices must be closed first.
func (in *Instance) Destroy() {
	if in.c == nil {
		return
	}
	C.fbDestroyInstance(in.c)
	in.messages = in.Messages()
	for _, text := range in.c.messages {
		C.free(unsafe.Pointer(text))
	}
	C.free(unsafe.Pointer(in.c))
	in.c = nil
}

// cString returns s in Go memory, for the length of one call.
func cString(s string) *C.char { return (*C.char)(unsafe.Pointer(&append([]byte(s), 0)[0])) }

func cStrings(list []string) (out []*C.char, free func()) {
	for _, s := range list {
		out = append(out, C.CString(s))
	}
	return out, func() {
		for _, s := range out {
			C.free(unsafe.Pointer(s))
		}
	}
}

func cBool(b bool) C.VkBool32 {
	if b {
		return 1
	}
	return 0
}

func first[T any](s []T) *T {
	if len(s) == 0 {
		return nil
	}
	return &s[0]
}
