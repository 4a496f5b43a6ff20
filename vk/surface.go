package vk

import (
	"errors"
	"image"
	"slices"
)

// PresentMode is a VkPresentModeKHR.
type PresentMode uint32

// How presented images reach the screen.
const (
	PresentImmediate PresentMode = iota
	PresentMailbox
	PresentFIFO
)

// SurfaceFormat is a VkSurfaceFormatKHR.
type SurfaceFormat struct {
	Format     Format
	ColorSpace uint32 // zero: sRGB
	Blit       bool   // the device can blit into the format
}

// SurfaceSupport says what swapchains a surface can have. It is plain data, so that the choice can be
// tested without one.
type SurfaceSupport struct {
	MinImages, MaxImages  int         // MaxImages 0: no limit
	Size                  image.Point // negative: the swapchain decides
	MinSize, MaxSize      image.Point
	Usage                 ImageUsage
	Alphas                uint32 // a VkCompositeAlphaFlagsKHR
	Transforms, Transform uint32 // those supported, and the current one
	Formats               []SurfaceFormat
	Modes                 []PresentMode
}

// SwapchainInfo describes a swapchain.
type SwapchainInfo struct {
	Size             image.Point // zero: there can be no swapchain now
	Images           int
	Format           SurfaceFormat
	Mode             PresentMode
	Alpha, Transform uint32
}

// Choose returns the best swapchain for a window of this many pixels.
func (s *SurfaceSupport) Choose(size image.Point, vsync bool) (SwapchainInfo, error) {
	const identity = 1
	info := SwapchainInfo{
		Size: s.Size, Images: max(s.MinImages+1, 3), Mode: PresentFIFO, Transform: s.Transform,
		Alpha: s.Alphas & -s.Alphas, // the lowest bit, which is "opaque" if there is that
	}
	if s.Size.X < 0 && size.X > 0 && size.Y > 0 {
		info.Size = image.Pt(min(max(size.X, s.MinSize.X), s.MaxSize.X), min(max(size.Y, s.MinSize.Y), s.MaxSize.Y))
	}
	if info.Size.X < 1 || info.Size.Y < 1 {
		info.Size = image.Point{}
	}
	if s.MaxImages > 0 {
		info.Images = min(info.Images, s.MaxImages)
	}
	if s.Transforms&identity != 0 {
		info.Transform = identity
	}
	for _, mode := range [...]PresentMode{PresentMailbox, PresentImmediate} {
		if !vsync && slices.Contains(s.Modes, mode) {
			info.Mode = mode
		}
	}
	if s.Usage&ImageTransferDst == 0 {
		return info, errors.New("the driver cannot copy to the window's images")
	}
	if len(s.Formats) > 0 {
		info.Format = slices.MaxFunc(s.Formats, func(a, b SurfaceFormat) int { return a.worth() - b.worth() })
	}
	if info.Format.worth() == 0 {
		return info, errors.New("the window has no format that can show an sRGB picture")
	}
	return info, nil
}

// Packing returns the bits of each colour in a texel of 32, which are 8 or 10, and whether blue has the
// lowest. A picture that is packed alike can be copied into such texels. For other formats it returns 0.
func (f SurfaceFormat) Packing() (bits int, blueFirst bool) {
	switch f.Format {
	case 44, 50: // B8G8R8A8, UNORM and SRGB
		return 8, true
	case 37, 43, 51, 57: // R8G8B8A8 and A8B8G8R8_PACK32
		return 8, false
	case 58: // A2R10G10B10
		return 10, true
	case 64: // A2B10G10R10
		return 10, false
	}
	return 0, false
}

func (f SurfaceFormat) worth() int {
	bits, blueFirst := f.Packing()
	switch {
	case f.ColorSpace != 0:
		return 0
	case bits == 8 && blueFirst: // as the engine draws
		return 5
	case bits == 8:
		return 4
	case bits == 10:
		return 3
	case !f.Blit || f.Format == 29 || f.Format == 36: // a blit would encode three-byte sRGB a second time
		return 0
	case f.Format > 8: // those up to there have 16 bits a texel
		return 2
	}
	return 1
}
