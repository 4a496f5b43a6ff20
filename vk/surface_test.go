package vk

import (
	"image"
	"testing"
)

func TestChooseSwapchain(t *testing.T) {
	bgra, rgba := SurfaceFormat{Format: 44, Blit: true}, SurfaceFormat{Format: 43}
	deep, hdr, poor := SurfaceFormat{Format: 58}, SurfaceFormat{Format: 97, ColorSpace: 1000104002, Blit: true}, SurfaceFormat{Format: 4, Blit: true}
	size := image.Pt(800, 600)
	type pair struct {
		support SurfaceSupport
		want    SwapchainInfo
		window  image.Point
		vsync   bool
		refused bool
	}
	wayland := func(p *pair) {
		p.support.Size, p.support.MinSize, p.support.MaxSize = image.Pt(-1, -1), image.Pt(1, 1), image.Pt(4096, 4096)
	}
	formats := func(want SurfaceFormat, list ...SurfaceFormat) func(*pair) {
		return func(p *pair) { p.support.Formats, p.want.Format = list, want }
	}
	for name, change := range map[string]func(*pair){
		"the surface's size wins": func(p *pair) { p.window = image.Pt(5, 5) },
		"minimised":               func(p *pair) { p.support.Size, p.want.Size = image.Point{}, image.Point{} },
		"one side of 0":           func(p *pair) { p.support.Size.Y, p.want.Size = 0, image.Point{} },
		"Wayland, clamped":        func(p *pair) { wayland(p); p.window, p.want.Size = image.Pt(5000, 70), image.Pt(4096, 70) },
		"Wayland, no area":        func(p *pair) { wayland(p); p.window, p.want.Size = image.Point{}, image.Point{} },
		"two images at most":      func(p *pair) { p.support.MaxImages, p.want.Images = 2, 2 },
		"four at least":           func(p *pair) { p.support.MinImages, p.want.Images = 4, 5 },
		"no vsync":                func(p *pair) { p.vsync, p.want.Mode = false, PresentImmediate },
		"no vsync, mailbox":       func(p *pair) { p.vsync, p.support.Modes, p.want.Mode = false, p.support.Modes[1:], PresentMailbox },
		"no vsync, only FIFO":     func(p *pair) { p.vsync, p.support.Modes = false, p.support.Modes[2:] },
		"only inherited alpha":    func(p *pair) { p.support.Alphas, p.want.Alpha = 8, 8 },
		"a rotated screen":        func(p *pair) { p.support.Transforms, p.support.Transform = 15, 2 },
		"bytes before 10 bits":    formats(rgba, deep, rgba),
		"10 bits before 5 or HDR": formats(deep, hdr, poor, deep),
		"5 bits":                  formats(poor, poor),
		"only HDR":                func(p *pair) { p.support.Formats, p.refused = []SurfaceFormat{hdr}, true },
		"no format":               func(p *pair) { p.support.Formats, p.refused = nil, true },
		"no transfers":            func(p *pair) { p.support.Usage, p.refused = ImageColorAttachment, true },
	} {
		p := pair{
			support: SurfaceSupport{
				MinImages: 2, Size: size, Usage: ImageTransferDst | ImageColorAttachment, Alphas: 9, Transforms: 1, Transform: 1,
				Formats: []SurfaceFormat{rgba, bgra}, Modes: []PresentMode{PresentImmediate, PresentMailbox, PresentFIFO},
			},
			want: SwapchainInfo{Size: size, Images: 3, Format: bgra, Mode: PresentFIFO, Alpha: 1, Transform: 1}, window: size, vsync: true,
		}
		change(&p)
		if got, err := p.support.Choose(p.window, p.vsync); (err != nil) != p.refused || err == nil && got != p.want {
			t.Errorf("%s: got %+v, %v; want %+v", name, got, err, p.want)
		}
	}
}

func TestDeviceThatCannotPresentIsPassedOver(t *testing.T) {
	fit := PhysicalDevice{Type: DeviceIntegrated, Version: [3]int{1, 3}, Features: Features{DynamicRendering: true, Synchronization2: true, TimelineSemaphore: true}}
	faster := fit
	faster.Type, faster.CannotPresent = DeviceDiscrete, true
	if got, err := ChooseDevice([]PhysicalDevice{faster, fit}, ""); got != 1 || err != nil {
		t.Errorf("got device %d, %v; want 1", got, err)
	}
}
