package graph

import (
	"math/bits"
	"slices"

	"github.com/fogbow-engine/fogbow/vk"
)

const (
	smallestChunk = 256 << 10
	// A chunk that this many frames had no use for is given back.
	chunkLife = 4
)

// arena hands out mapped memory that lasts for one frame.
type arena struct {
	dev     *Device
	name    string
	purpose vk.Purpose
	usage   vk.BufferUsage
	active  []*chunk // of the frame being prepared
	retired []*chunk // in flight, or spare
}

type chunk struct {
	*buffer
	used  int
	frame Frame // the last that used it
}

func alignUp(n, to int) int { return (n + to - 1) / to * to }

func (a *arena) take(size int) (Span, error) {
	if size == 0 {
		size = 16 // Vulkan has no empty ranges
	}
	if err := checkBufferSize(size); err != nil {
		return Span{}, err
	}
	c, err := a.withRoom(size)
	if err != nil {
		return Span{}, err
	}
	s := Span{buf: c.buffer, offset: c.used, size: size}
	c.used = min(alignUp(c.used+size, a.dev.info.Limits.Alignment), c.size)
	return s, nil
}

func (a *arena) withRoom(size int) (*chunk, error) {
	for _, c := range slices.Backward(a.active) {
		if c.size-c.used >= size {
			return c, nil
		}
	}
	best := -1
	for i, c := range a.retired {
		if c.frame <= a.dev.finished && c.size >= size && (best < 0 || c.size < a.retired[best].size) {
			best = i
		}
	}
	if best >= 0 {
		a.active = append(a.active, a.retired[best])
		a.retired = slices.Delete(a.retired, best, best+1)
	} else {
		// More than asked for, so that a slowly growing need is not a new chunk every frame: up to a
		// quarter, and for a small one up to twice as much.
		rounded := alignUp(size, 1<<max(bits.Len(uint(size))-3, 0))
		if size < 2<<20 {
			rounded = 1 << bits.Len(uint(size+size/4))
		}
		b, err := a.dev.newBuffer(a.name, max(rounded, smallestChunk), a.usage, a.purpose)
		if err != nil {
			return nil, err
		}
		a.active = append(a.active, &chunk{buffer: b})
	}
	return a.active[len(a.active)-1], nil
}

func (a *arena) flush() error {
	for _, c := range a.active {
		if err := a.dev.vk.Flush(&c.memory, 0, c.used); err != nil {
			return err
		}
	}
	return nil
}

// retire marks the active chunks as in use until a frame is done.
func (a *arena) retire(frame Frame) {
	for _, c := range a.active {
		c.frame, c.used = frame, 0
	}
	a.retired = append(a.retired, a.active...)
	a.active = a.active[:0]
}

func (a *arena) freeIf(unwanted func(*chunk) bool) {
	a.retired = slices.DeleteFunc(a.retired, func(c *chunk) bool {
		free := c.frame <= a.dev.finished && unwanted(c)
		if free {
			c.destroy()
		}
		return free
	})
}

func (a *arena) age() { a.freeIf(func(c *chunk) bool { return c.frame+chunkLife < a.dev.submitted }) }

// trim gives back spare chunks beyond a number of bytes.
func (a *arena) trim(keep int) {
	a.freeIf(func(c *chunk) bool {
		if c.size > keep {
			return true
		}
		keep -= c.size
		return false
	})
}

func (a *arena) destroy() {
	a.retire(0)
	a.trim(0)
}
