package graph

import (
	"errors"
	"fmt"
	"image"
	"time"

	"github.com/fogbow-engine/fogbow/engine/internal/clock"
	"github.com/fogbow-engine/fogbow/vk"
)

// A Window is what a window library supplies for a [Swapchain]. Package window does that with GLFW.
type Window interface {
	// Extensions returns the instance extensions that a surface needs.
	Extensions() []string
	// NewSurface makes a VkSurfaceKHR from a VkInstance. The swapchain destroys it.
	NewSurface(instance uintptr) (uint64, error)
}

// acquireTimeout bounds the wait for an image, since a compositor may keep all those of a covered window.
const acquireTimeout = 250 * time.Millisecond

// A Swapchain shows pictures in a window. See [Graph.Present].
type Swapchain struct {
	dev     *Device
	surface vk.Surface
	chain   *vk.Swapchain // nil while the window has no area
	info    vk.SwapchainInfo
	asked   image.Point
	vsync   bool
	stale   bool
	missed  bool

	// A frame's end does not cover its present, so the semaphores that presents wait for go by image.
	drawn []vk.Semaphore
	ready [2]vk.Semaphore // for acquiring: one for each frame in flight, the latest first
	held  int             // the image that was acquired and is not yet presented, or -1
}

// OpenWindow is [Open] among the devices that can present to a window. Closing the device releases
// the swapchain, and must come before the window is destroyed.
func OpenWindow(o Options, w Window) (*Device, *Swapchain, error) {
	if w == nil {
		return nil, nil, errors.New("the window is nil")
	}
	instance, err := vk.NewInstance(vk.InstanceOptions{Validate: o.Validate, Extensions: w.Extensions()})
	if err != nil {
		return nil, nil, err
	}
	surface, err := w.NewSurface(uintptr(instance.Handle()))
	if err != nil {
		instance.Destroy()
		return nil, nil, err
	}
	d, err := open(o, instance, vk.Surface(surface))
	if err != nil {
		return nil, nil, err
	}
	return d, &Swapchain{dev: d, surface: d.surface, stale: true, held: -1}, nil
}

// Fit prepares for the next frame in a window of this many pixels, and returns the size that pictures
// must have. While that is zero, as in a minimised window, nothing can be presented. It costs nothing
// unless an argument has changed or the driver has asked for a new swapchain: then it waits for the device.
func (s *Swapchain) Fit(size image.Point, vsync bool) (image.Point, error) {
	if err := s.dev.idle(); err != nil {
		return image.Point{}, err
	}
	if s.stale || s.chain == nil || size != s.asked || vsync != s.vsync {
		s.asked, s.vsync, s.stale, s.missed = size, vsync, false, false
		if err := s.rebuild(); err != nil {
			s.destroy()
			return image.Point{}, fmt.Errorf("the window's swapchain: %w", err)
		}
	}
	return s.info.Size, nil
}

// Missed reports whether the last frame that was to be presented did not reach the window, which
// mostly means that it was being resized. Call Fit and draw again.
func (s *Swapchain) Missed() bool { return s.missed }

func (s *Swapchain) rebuild() error {
	d := s.dev
	s.finish()
	if d.broken != nil {
		return d.broken
	}
	support, err := d.vk.SurfaceSupport(s.surface)
	if err != nil {
		return err
	}
	info, err := support.Choose(s.asked, s.vsync)
	if err != nil || info.Size == (image.Point{}) {
		s.destroy()
		return err
	}
	chain, err := d.vk.NewSwapchain(s.surface, info, s.chain)
	s.destroy()
	if errors.Is(err, vk.ErrOutOfDate) {
		s.missed = true
		return nil
	} else if err != nil {
		return err
	}
	s.chain, s.info, s.drawn = chain, info, make([]vk.Semaphore, len(chain.Images))
	d.swapchain = s
	for _, list := range [...][]vk.Semaphore{s.ready[:], s.drawn} {
		for i := range list {
			if list[i], err = d.vk.NewSemaphore("swapchain", false); err != nil {
				return err
			}
		}
	}
	return nil
}

// finish waits until nothing uses the images and semaphores.
func (s *Swapchain) finish() {
	d := s.dev
	if s.held >= 0 && d.broken == nil { // its frame failed, so nothing has waited for it
		_ = d.fatal(d.vk.Consume(s.ready[0]))
	}
	s.held = -1
	_ = d.fatal(d.vk.WaitIdle())
}

func (s *Swapchain) destroy() {
	s.chain.Destroy()
	for _, semaphore := range append(s.drawn, s.ready[:]...) {
		s.dev.vk.Destroy(semaphore)
	}
	s.chain, s.drawn, s.ready, s.info.Size = nil, nil, [2]vk.Semaphore{}, image.Point{}
}

// acquire reports whether there is an image to write. That of a frame which failed is used again.
func (s *Swapchain) acquire() (bool, error) {
	if s.chain == nil || s.held >= 0 {
		return s.held >= 0, nil
	}
	defer s.dev.blockedSince(clock.Now())
	index, err := s.chain.Acquire(s.ready[1], acquireTimeout)
	if err = s.note(err); err != nil || s.missed {
		return false, err
	}
	s.held, s.ready[0], s.ready[1] = index, s.ready[1], s.ready[0]
	return true, nil
}

// note takes in the outcome of an acquire or a present, and returns it if it is a failure.
func (s *Swapchain) note(err error) error {
	outOfDate, suboptimal := errors.Is(err, vk.ErrOutOfDate), errors.Is(err, vk.ErrSuboptimal)
	s.missed, s.stale = outOfDate || errors.Is(err, vk.ErrTimeout), s.stale || outOfDate || suboptimal
	if s.missed || suboptimal {
		return nil
	}
	return s.dev.fatal(err)
}

// submitAndPresent is submit, and then shows the image that the frame has written, if any.
func (d *Device) submitAndPresent() (Frame, error) {
	s := d.presenting
	if s == nil {
		return d.submit()
	}
	d.waits = append(d.waits, vk.SemaphoreOp{Semaphore: s.ready[0], Stages: vk.StageTransfer})
	d.signals = append(d.signals, vk.SemaphoreOp{Semaphore: s.drawn[s.held], Stages: vk.StageAll})
	frame, err := d.submit()
	if err != nil {
		d.waits, d.signals = d.waits[:0], d.signals[:0]
		return 0, err
	}
	defer d.blockedSince(clock.Now())
	index := s.held
	s.held = -1
	return frame, s.note(s.chain.Present(index, s.drawn[index]))
}

// blockedSince keeps waiting out of the time that recording takes. A GPU's driver waits for the screen
// in acquire, and a software one for its own drawing in present.
func (d *Device) blockedSince(start time.Time) { d.blocked += clock.Since(start) }

// destroySwapchain is for Close. The surface goes later, with the instance.
func (d *Device) destroySwapchain() {
	if s := d.swapchain; s != nil {
		s.finish()
		s.destroy()
	}
}
