package vk

/*
#cgo linux LDFLAGS: -ldl

// Homebrew's folder on Apple silicon, and /usr/local for Homebrew on Intel and for the Vulkan SDK. On macOS dlopen
// looks for a bare name in the executable's run paths, so GLFW, which opens the loader itself, finds the same one.
#cgo darwin CFLAGS: -I/opt/homebrew/include -I/usr/local/include
#cgo darwin LDFLAGS: -Wl,-rpath,/opt/homebrew/lib -Wl,-rpath,/usr/local/lib

#include "binding.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
static PFN_vkGetInstanceProcAddr entryPoint(const char *file) {
	wchar_t wide[4096];
	HMODULE loader = MultiByteToWideChar(CP_UTF8, 0, file, -1, wide, ARRAYSIZE(wide)) ? LoadLibraryW(wide) : NULL;
	return loader ? (PFN_vkGetInstanceProcAddr)GetProcAddress(loader, "vkGetInstanceProcAddr") : NULL;
}
#else
#include <dlfcn.h>
static PFN_vkGetInstanceProcAddr entryPoint(const char *file) {
	void *loader = dlopen(file, RTLD_NOW | RTLD_LOCAL);
	return loader ? (PFN_vkGetInstanceProcAddr)dlsym(loader, "vkGetInstanceProcAddr") : NULL;
}
#endif
*/
import "C"

import (
	"errors"
	"runtime"
)

// What a machine may lack. Each message says what to install on this operating system.
var (
	ErrNoLoader = errors.New("no Vulkan loader was found: install " + thisSystem().loader)
	ErrNoDriver = errors.New("no Vulkan driver was found: install " + thisSystem().driver)
	ErrNoLayer  = errors.New("the Vulkan validation layer was not found: install " + thisSystem().layer)
)

// A system describes how an operating system provides Vulkan.
type system struct {
	files                 []string // the loader's names, in the order in which they are tried
	loader, driver, layer string   // what to install for each
}

func thisSystem() system {
	switch runtime.GOOS {
	case "windows":
		return system{
			files:  []string{"vulkan-1.dll"},
			loader: "your GPU's driver from its maker, which includes vulkan-1.dll",
			driver: "your GPU's driver from its maker",
			layer:  "the Vulkan SDK",
		}
	case "darwin":
		return system{
			files:  []string{"libvulkan.1.dylib", "/opt/homebrew/lib/libvulkan.1.dylib", "/usr/local/lib/libvulkan.1.dylib", "libMoltenVK.dylib"},
			loader: "vulkan-loader and molten-vk (Homebrew), or the Vulkan SDK",
			driver: "molten-vk (Homebrew), or the Vulkan SDK",
			layer:  "vulkan-validationlayers (Homebrew), or the Vulkan SDK",
		}
	}
	return system{
		files:  []string{"libvulkan.so.1", "libvulkan.so"},
		loader: "libvulkan1 and mesa-vulkan-drivers (Debian, Ubuntu), vulkan-loader (Fedora) or vulkan-icd-loader (Arch)",
		driver: "your GPU's driver, or lavapipe, which needs no GPU: mesa-vulkan-drivers (Debian, Ubuntu, Fedora) or vulkan-swrast (Arch)",
		layer:  "vulkan-validationlayers (Debian, Ubuntu) or vulkan-validation-layers (Fedora, Arch)",
	}
}

// openLoader returns the entry point of the loader in file, or of the system's if file is empty, or nil. The library
// is never closed: drivers leave threads and exit handlers behind.
func openLoader(file string) C.PFN_vkGetInstanceProcAddr {
	files := []string{file}
	if file == "" {
		files = thisSystem().files
	}
	for _, name := range files {
		if entry := C.entryPoint(cString(name)); entry != nil {
			return entry
		}
	}
	return nil
}
