package vk

import (
	"errors"
	"fmt"
	"slices"
)

// Blocks start small, so that a small scene takes little, and double up to a size at which even a
// full 24 GiB card stays far below the 4096 allocations that a driver may allow.
const (
	firstBlock   = 1 << 20
	largestBlock = 64 << 20
)

// Requirements is a VkMemoryRequirements, and the kind of resource that it came from.
type Requirements struct {
	Size, Alignment int
	TypeBits        uint32
	Image           bool // images and buffers never share a block, which settles bufferImageGranularity

	addressed bool // it is a buffer with a device address
}

// Allocation is a piece of device memory. The zero value is none.
type Allocation struct {
	Bytes []byte // the memory itself, unless it was allocated ForDevice

	block *block
	piece *piece
	span
}

// blockKind is what the allocations of one block have in common.
type blockKind struct {
	memoryType    int
	image, mapped bool
	addressed     bool
}

type block struct {
	blockKind
	handle   uint64
	size     int
	bytes    []byte
	coherent bool
	spans
}

// blockSource is the device, as the allocator sees it.
type blockSource interface {
	allocateBlock(kind blockKind, size int) (handle uint64, bytes []byte, err error)
	freeBlock(handle uint64)
}

// allocator cuts allocations out of blocks, and gives empty blocks back.
type allocator struct {
	source   blockSource
	memory   Memory
	atom     int
	blocks   []*block
	used     int
	reserved int
}

func alignUp(n, to int) int { return (n + to - 1) / to * to }

func (a *allocator) allocate(r Requirements, purpose Purpose) (Allocation, error) {
	err := errors.New("the device has no suitable memory type")
	for _, t := range a.memory.Rank(r.TypeBits, purpose) {
		var got Allocation
		got, err = a.allocateFrom(blockKind{t, r.Image, purpose != ForDevice, r.addressed}, r.Size, max(r.Alignment, 1))
		if err == nil {
			return got, nil
		}
		if !errors.Is(err, ErrOutOfDeviceMemory) {
			break
		}
	}
	return Allocation{}, fmt.Errorf("allocating %.1f MiB with %.1f MiB in use: %w", float64(r.Size)/(1<<20), float64(a.used)/(1<<20), err)
}

func (a *allocator) allocateFrom(kind blockKind, size, alignment int) (Allocation, error) {
	t := a.memory.Types[kind.memoryType]
	coherent := t.Flags&HostCoherent != 0
	if kind.mapped && !coherent { // flushing whole atoms must not touch a neighbour
		size, alignment = alignUp(size, a.atom), max(alignment, a.atom)
	}
	ofKind, inHeap := 0, 0
	for _, b := range a.blocks {
		if a.memory.Types[b.memoryType].Heap == t.Heap {
			inHeap += b.size
		}
		if b.blockKind != kind {
			continue
		}
		if p := b.take(size, alignment); p != nil {
			return a.allocation(b, p), nil
		}
		ofKind += b.size
	}
	heap := a.memory.Heaps[t.Heap]
	if size > heap-inHeap {
		return Allocation{}, ErrOutOfDeviceMemory
	}
	blockSize := min(max(ofKind, firstBlock), largestBlock, heap/8, heap-inHeap)
	if size > blockSize/2 {
		blockSize = size
	}
	handle, bytes, err := a.source.allocateBlock(kind, blockSize)
	if errors.Is(err, ErrOutOfDeviceMemory) && blockSize > size {
		blockSize = size
		handle, bytes, err = a.source.allocateBlock(kind, blockSize)
	}
	if err != nil {
		return Allocation{}, err
	}
	b := &block{blockKind: kind, handle: handle, size: blockSize, bytes: bytes, coherent: coherent, spans: newSpans(blockSize)}
	a.blocks = append(a.blocks, b)
	a.reserved += blockSize
	return a.allocation(b, b.take(size, alignment)), nil
}

func (a *allocator) allocation(b *block, p *piece) Allocation {
	s := p.span
	a.used += s.size
	got := Allocation{block: b, piece: p, span: s}
	if b.mapped {
		got.Bytes = b.bytes[s.offset : s.offset+s.size : s.offset+s.size]
	}
	return got
}

func (a *allocator) release(got Allocation) {
	b := got.block
	if b == nil {
		return
	}
	a.used -= got.size
	if b.give(got.piece) == b.size {
		a.source.freeBlock(b.handle)
		a.reserved -= b.size
		a.blocks = slices.DeleteFunc(a.blocks, func(other *block) bool { return other == b })
	}
}

// atoms returns the whole atoms of the block that hold some bytes of the allocation.
func (m *Allocation) atoms(offset, size, atom int) span {
	start := (m.offset + offset) / atom * atom
	return span{start, alignUp(m.offset+offset+size, atom) - start}
}
