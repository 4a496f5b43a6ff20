package graph

import (
	"errors"
	"fmt"
	"image"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/vk"
)

func (g *Graph) addTransfer(name string) *Pass {
	p := g.AddPass(name)
	p.transfer = true
	return p
}

// Copy adds a pass that copies src over dst, as many mips as both have. Where size or format
// differ it scales and converts, with a linear filter where the format has one.
func (g *Graph) Copy(name string, src, dst Image) Image {
	p, whole := g.addTransfer(name), dst.part
	src.part.Mips = min(src.part.Mips, dst.part.Mips)
	dst.part.Mips = src.part.Mips
	p.image(src, access{use: plan.TransferRead})
	next := p.image(dst, access{use: plan.TransferWrite})
	if len(p.accesses) < 2 {
		return Image{}
	}
	next.part = whole
	from, to := src.Desc(), dst.Desc()
	blit := from.Format != to.Format || from.extent(src.part.Mip) != to.extent(dst.part.Mip) || (from.Depth > 1) != (to.Depth > 1)
	switch {
	case src.part.Layers != dst.part.Layers:
		p.fail("%q has %d layers and %q has %d; choose one of each with Layer", src.Name(), src.part.Layers, dst.Name(), dst.part.Layers)
	case from.Samples != to.Samples || blit && from.Samples > 1:
		p.fail("multisampled images copy only to their like, which %q and %q are not; use Resolve", src.Name(), dst.Name())
	case from.Format.IsInteger() != to.Format.IsInteger() || from.Format != to.Format && (from.Format.IsDepth() || to.Format.IsDepth()):
		p.fail("%q (%v) cannot be converted to %q (%v) by a copy; use a shader", src.Name(), from.Format, dst.Name(), to.Format)
	}
	p.Record(func(c *Commands) { c.copyImage(src, dst, blit) })
	return next
}

func (c *Commands) copyImage(src, dst Image, blit bool) {
	from, to := c.exe.images[src.res.id], c.exe.images[dst.res.id]
	if blit {
		if err := c.dev.checkBlit(from.desc.Format, to.desc.Format); err != nil {
			c.Fail(fmt.Errorf("%w; copy with a shader", err))
			return
		}
	}
	for i := range src.part.Mips {
		a, b := from.level(src.part, src.part.Mip+i), to.level(dst.part, dst.part.Mip+i)
		if blit {
			c.rec.BlitImage(a, b, c.dev.blitsLinearly(from.desc.Format))
		} else {
			c.rec.CopyImage(a, b)
		}
	}
}

// Paste adds a pass that copies the bytes of src into dst, with its top left at a place. The rest of dst stays as it is.
func (g *Graph) Paste(name string, src, dst Image, at image.Point) Image {
	p, use := g.addTransfer(name), plan.TransferWrite
	if dst.Written() {
		use = plan.TransferModify
	}
	from, to := src.Desc(), dst.Desc()
	if !from.Format.HasBytesOf(to.Format) || from.Samples != to.Samples || from.Depth*to.Depth*src.part.Layers*dst.part.Layers*src.part.Mips*dst.part.Mips != 1 ||
		!(image.Rectangle{at, at.Add(src.Size())}).In(image.Rectangle{Max: dst.Size()}) {
		p.fail("%q cannot be pasted into %q at %v: it must fit, and both must be one flat mip and layer of one format", src.Name(), dst.Name(), at)
	}
	p.image(src, access{use: plan.TransferRead})
	p.Record(func(c *Commands) {
		c.rec.CopyImageTo(c.exe.images[src.res.id].level(src.part, src.part.Mip), c.exe.images[dst.res.id].level(dst.part, dst.part.Mip), at)
	})
	return p.write(dst, access{use: use})
}

// CopyBuffer adds a pass that copies src to the start of dst, as much as fits.
func (g *Graph) CopyBuffer(name string, src, dst Buffer) Buffer {
	p, use := g.addTransfer(name), plan.TransferWrite
	if src.Size() < dst.Size() && dst.Written() {
		use = plan.TransferModify
	}
	if src.Valid() && src.res == dst.res {
		p.fail("%q cannot be copied to itself", src.Name())
	}
	p.buffer(src, plan.TransferRead, "")
	p.Record(func(c *Commands) {
		c.rec.CopyBuffer(c.exe.buffers[src.res.id].handle, 0, c.exe.buffers[dst.res.id].handle, 0, min(src.Size(), dst.Size()))
	})
	return p.buffer(dst, use, "")
}

// Fill adds a pass that sets every 32-bit word of a buffer.
func (g *Graph) Fill(name string, buf Buffer, value uint32) Buffer {
	p := g.addTransfer(name)
	p.Record(func(c *Commands) {
		c.rec.FillBuffer(c.exe.buffers[buf.res.id].handle, 0, alignUp(buf.Size(), 4), value)
	})
	return p.buffer(buf, plan.TransferWrite, "")
}

// Readback brings an image or a buffer to the host in each frame, unless it is disabled.
type Readback struct {
	name     string
	size     int
	disabled bool
	copies   []*hostCopies // one for each live Executable of the graph
}

// hostCopies is where one Executable puts a readback: in turns, so that the host can read one frame
// while the device writes the next.
type hostCopies [2]struct {
	buf   *buffer
	frame Frame // whose bytes it holds, or 0
}

func (g *Graph) addReadback(name string, size int, copyTo func(c *Commands, dst vk.Buffer)) *Pass {
	p := g.addTransfer("read " + name)
	p.keep, p.readback = true, &Readback{name: name, size: size}
	p.Record(func(c *Commands) {
		to := &c.pass.copies[c.exe.runs%2]
		if to.buf == nil {
			var err error
			if to.buf, err = c.dev.newBuffer(p.name, size, vk.BufferTransferDst, vk.ForReadback); err != nil {
				c.Fail(err)
				return
			}
		}
		to.frame = c.dev.next()
		copyTo(c, to.buf.handle)
		c.exe.hostReads = true
	})
	return p
}

// ReadImage reads back the first mip of img: tightly packed rows, top first, layer after layer.
func (g *Graph) ReadImage(img Image) *Readback {
	desc := img.Desc()
	img.part.Mips = 1
	p := g.addReadback(img.Name(), desc.levelBytes(img.part.Mip)*img.part.Layers, func(c *Commands, dst vk.Buffer) {
		c.rec.CopyImageToBuffer(c.exe.images[img.res.id].level(img.part, img.part.Mip), dst, 0)
	})
	if desc.Samples > 1 {
		p.fail("%q has %d samples; Resolve it first", img.Name(), desc.Samples)
	}
	p.image(img, access{use: plan.TransferRead})
	return p.readback
}

// ReadBuffer reads back a buffer.
func (g *Graph) ReadBuffer(buf Buffer) *Readback {
	p := g.addReadback(buf.Name(), buf.Size(), func(c *Commands, dst vk.Buffer) {
		c.rec.CopyBuffer(c.exe.buffers[buf.res.id].handle, 0, dst, 0, buf.Size())
	})
	p.buffer(buf, plan.TransferRead, "")
	return p.readback
}

// Enable says whether the next Runs read back. They do at first. Host memory is taken on first use.
func (r *Readback) Enable(on bool) { r.disabled = !on }

// Bytes waits for one frame, and returns what it read back. The slice is the device's own memory:
// it is valid until the second Run after that frame, or the release of the Executable.
func (r *Readback) Bytes(frame Frame) ([]byte, error) {
	if r == nil {
		return nil, errors.New("the readback is nil")
	}
	for _, copies := range slices.Backward(r.copies) {
		for _, c := range copies {
			if c.frame != frame || frame == 0 {
				continue
			}
			d := c.buf.dev
			if err := d.WaitFrame(frame); err != nil {
				return nil, err
			}
			return c.buf.whole().bytes(), d.vk.Invalidate(&c.buf.memory, 0, r.size)
		}
	}
	return nil, fmt.Errorf("%q was not read back in frame %d, or two more frames have run, or its graph was released", r.name, frame)
}
