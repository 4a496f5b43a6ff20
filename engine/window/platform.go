//go:build !nowindow

package window

import (
	"errors"
	"fmt"
	"image"
	"io"
	"log"
	"os"
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"unsafe"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// ErrNoDisplay means that there is no screen to open a window on.
var ErrNoDisplay = errors.New("there is no display to open a window on")

// inUse stands for GLFW's state, of which a process has one.
var inUse atomic.Bool

func startGLFW() error {
	if !inUse.CompareAndSwap(false, true) {
		return errors.New("a window is open already, and there can be only one")
	}
	runtime.LockOSThread()
	err := initGLFW()
	if err != nil {
		stopGLFW()
	}
	return err
}

// initGLFW finds out whether glfw.Init worked. That only logs its failure, and the next call panics.
func initGLFW() (err error) {
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	defer func() {
		if recover() == nil {
			return
		}
		switch name := os.Getenv("DISPLAY"); {
		case runtime.GOOS == "windows" || runtime.GOOS == "darwin":
			err = fmt.Errorf("%w: this session has no desktop", ErrNoDisplay)
		case name == "":
			err = fmt.Errorf("%w: DISPLAY is not set", ErrNoDisplay)
		default:
			err = fmt.Errorf("%w: DISPLAY is %q, which does not answer", ErrNoDisplay, name)
		}
	}()
	if err := glfw.Init(); err != nil {
		return err
	}
	glfw.DefaultWindowHints()
	return nil
}

func stopGLFW() {
	glfw.Terminate()
	runtime.UnlockOSThread()
	inUse.Store(false)
}

// createWindow makes a hidden window of so many pixels, and returns it with the screen's refresh rate.
func createWindow(title string, size image.Point) (*glfw.Window, int, error) {
	glfw.WindowHint(glfw.ClientAPI, glfw.NoAPI)
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHintString(glfw.X11ClassName, "fogbow")
	glfw.WindowHintString(glfw.X11InstanceName, "fogbow")
	rate := 60
	if monitor := glfw.GetPrimaryMonitor(); monitor != nil {
		if mode := monitor.GetVideoMode(); mode != nil && mode.RefreshRate > 0 {
			rate = mode.RefreshRate
		}
	}
	w, err := glfw.CreateWindow(size.X, size.Y, title, nil, nil)
	if err != nil {
		return nil, 0, fmt.Errorf("opening a window: %w", err)
	}
	if w == nil {
		return nil, 0, errors.New("the display refused to open a window")
	}
	// On macOS and Wayland a window is measured in points, each of several pixels.
	if pixels, points := image.Pt(w.GetFramebufferSize()), image.Pt(w.GetSize()); pixels != points && min(pixels.X, pixels.Y) > 0 {
		w.SetSize(max(size.X*points.X/pixels.X, 1), max(size.Y*points.Y/pixels.Y, 1))
	}
	return w, rate, nil
}

// surfaceMaker is a GLFW window as a graph.Window.
type surfaceMaker struct{ *glfw.Window }

func (w surfaceMaker) Extensions() []string { return w.GetRequiredInstanceExtensions() }

func (w surfaceMaker) NewSurface(instance uintptr) (uint64, error) {
	if len(w.Extensions()) == 0 {
		return 0, errors.New("no Vulkan driver can show a window on this display: " + driverAdvice())
	}
	// The binding returns the address of the handle as a number, which does not keep it from being collected.
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	address, err := w.CreateWindowSurface(*(**byte)(unsafe.Pointer(&instance)), nil)
	if err != nil {
		return 0, err
	}
	return **(**uint64)(unsafe.Pointer(&address)), nil
}

// driverAdvice says what to install for a driver that can present.
func driverAdvice() string {
	switch runtime.GOOS {
	case "windows":
		return "install your GPU's driver from its maker"
	case "darwin": // GLFW cannot use MoltenVK without the loader
		return "install vulkan-loader and molten-vk (Homebrew), or the Vulkan SDK"
	}
	return "install your GPU's driver, or mesa-vulkan-drivers"
}
