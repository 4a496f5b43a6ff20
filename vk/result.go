package vk

import (
	"errors"
	"fmt"
)

// Result is a VkResult other than success. It prints as its name.
type Result int32

// The results that callers tell apart.
const (
	ErrOutOfHostMemory      Result = -1
	ErrOutOfDeviceMemory    Result = -2
	ErrInitializationFailed Result = -3
	ErrDeviceLost           Result = -4
	errLayerNotPresent      Result = -6
	errExtensionNotPresent  Result = -7
	errIncompatibleDriver   Result = -9
	errTooManyObjects       Result = -10
)

// ErrOutOfMemory matches, with errors.Is, a lack of either host or device memory.
var ErrOutOfMemory = errors.New("out of memory")

// Is reports whether target is ErrOutOfMemory and r a kind of it.
func (r Result) Is(target error) bool {
	return target == ErrOutOfMemory && (r == ErrOutOfHostMemory || r == ErrOutOfDeviceMemory || r == errTooManyObjects)
}

func (r Result) Error() string {
	names := [...]string{
		"OUT_OF_HOST_MEMORY", "OUT_OF_DEVICE_MEMORY", "INITIALIZATION_FAILED", "DEVICE_LOST", "MEMORY_MAP_FAILED",
		"LAYER_NOT_PRESENT", "EXTENSION_NOT_PRESENT", "FEATURE_NOT_PRESENT", "INCOMPATIBLE_DRIVER", "TOO_MANY_OBJECTS",
		"FORMAT_NOT_SUPPORTED", "FRAGMENTED_POOL", "UNKNOWN",
	}
	if r < 0 && int(r) >= -len(names) {
		return "VK_ERROR_" + names[-r-1]
	}
	switch r {
	case 1:
		return "VK_NOT_READY"
	case 2:
		return "VK_TIMEOUT"
	case ErrSuboptimal:
		return "VK_SUBOPTIMAL_KHR"
	case -1000000000:
		return "VK_ERROR_SURFACE_LOST_KHR"
	case -1000001004:
		return "VK_ERROR_OUT_OF_DATE_KHR"
	case -1000011001:
		return "VK_ERROR_VALIDATION_FAILED_EXT"
	case -1000069000:
		return "VK_ERROR_OUT_OF_POOL_MEMORY"
	}
	return fmt.Sprintf("VkResult(%d)", int32(r))
}

// check turns the outcome of a call into an error.
func check[R ~int32](call string, r R) error {
	if r == 0 {
		return nil
	}
	return fmt.Errorf("%s: %w", call, Result(r))
}
