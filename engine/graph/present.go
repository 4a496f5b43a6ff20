package graph

import (
	"cmp"
	"errors"
	"image"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/spirv"
	"github.com/fogbow-engine/fogbow/vk"
)

// Present adds a pass that shows img in the window of s, whose Fit must have been called. The bytes of an
// 8-bit image are taken as an sRGB picture and reach the screen unchanged, whether or not its format or
// the window's is an sRGB one. An image of another size is stretched. After Fit has returned a new
// size, frames are not shown until the graph has been built again.
func (g *Graph) Present(img Image, s *Swapchain) *Pass {
	if s == nil || s.dev == nil {
		p := g.addTransfer("present")
		p.fail("there is no swapchain")
		return p
	}
	info := s.info
	if info.Size == (image.Point{}) {
		info.Size = img.Size()
	}
	img = g.presentable(img, info.Format, info.Size)
	p := g.addTransfer("present")
	p.keep = true
	p.image(img, access{use: plan.TransferRead})
	p.Record(func(c *Commands) {
		if c.dev != s.dev || c.dev.presenting != nil {
			c.Fail(errors.New("a frame can present once, and only to a swapchain of its own device"))
			return
		}
		if s.info.Size != info.Size || s.info.Format != info.Format {
			s.missed = true
			return
		}
		acquired, err := s.acquire()
		if c.Fail(err); acquired {
			s.write(c.rec, c.exe.images[img.res.id].level(img.part, img.part.Mip))
		}
	})
	return p
}

// presentable returns img in a form that one copy, or one blit for an unusual format, takes
// to the window. A blit from or to an sRGB format would convert, so none has one.
func (g *Graph) presentable(img Image, to vk.SurfaceFormat, size image.Point) Image {
	plain, from := RGBA8, img.Desc().Format
	bits, blueFirst := to.Packing()
	if blueFirst {
		plain = BGRA8
	}
	twin, srgb := map[Format]Format{RGBA8SRGB: RGBA8, BGRA8SRGB: BGRA8}[from]
	if img.Size() == size && (from == plain && bits != 10 || twin == plain && bits == 8) {
		return img
	}
	if srgb {
		p, src := g.addTransfer("take bytes"), img
		p.image(src, access{use: plan.TransferRead})
		dst := p.write(g.Image("bytes", ImageDesc{Format: twin, Size: img.Size()}), access{use: plan.TransferWrite})
		p.Record(func(c *Commands) { c.copyImage(src, dst, false) })
		img = dst
	}
	if bits == 10 {
		return g.widen(img, blueFirst, size)
	}
	return g.Copy("fit to window", img, g.Image("window", ImageDesc{Format: plain, Size: size}))
}

// widen draws img with ten bits a channel.
func (g *Graph) widen(img Image, blueFirst bool, size image.Point) Image {
	code, loadErr := spirv.Load("present.frag")
	shader, err := NewShader("present.frag", code)
	params := NewParams(shader)
	if err == nil && blueFirst {
		err = params.Set("blueFirst", 1)
	}
	g.Fail(cmp.Or(loadErr, err))
	p := g.AddPass("fit to window")
	p.Sample("source", img, Sampler{Nearest: img.Size() == size})
	wide := p.Overwrite(g.Image("window", ImageDesc{Format: RGB10A2, Size: size}))
	p.Fullscreen(shader, params)
	return wide
}

// write records the transfer to the acquired image.
func (s *Swapchain) write(rec *vk.Recorder, from vk.Level) {
	to := vk.Level{Image: s.chain.Images[s.held], Range: vk.Range{Mips: 1, Layers: 1}, Extent: from.Extent}
	// The first barrier starts at the stage that waits for the image, which chains it to that wait.
	rec.Barriers(vk.Barrier{
		Image: to.Image, Range: to.Range, To: vk.LayoutTransferDst,
		SrcStages: vk.StageTransfer, DstStages: vk.StageTransfer, DstAccess: vk.AccessTransferWrite,
	})
	if bits, _ := s.info.Format.Packing(); bits != 0 {
		rec.CopyImage(from, to)
	} else {
		rec.BlitImage(from, to, false)
	}
	rec.Barriers(vk.Barrier{
		Image: to.Image, Range: to.Range, From: vk.LayoutTransferDst, To: vk.LayoutPresent,
		SrcStages: vk.StageTransfer, SrcAccess: vk.AccessTransferWrite, DstStages: vk.StageAll,
	})
	s.dev.presenting = s
}
