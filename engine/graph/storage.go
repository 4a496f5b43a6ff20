package graph

import (
	"errors"
	"fmt"
	"slices"
	"unsafe"

	"github.com/fogbow-engine/fogbow/vk"
)

const (
	// maxBufferSize keeps sizes within what 32-bit offsets in shaders and drivers can address.
	maxBufferSize = 1<<32 - 4

	anyBufferUsage = vk.BufferTransferSrc | vk.BufferTransferDst | vk.BufferTexels | vk.BufferUniform | vk.BufferStorage |
		vk.BufferIndex | vk.BufferVertex | vk.BufferIndirect
)

// Bytes returns the memory of a slice as bytes, without copying. T must hold no pointers.
func Bytes[T any](s []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(*new(T))))
}

// As returns as many whole T as fit in b, without copying. T must hold no pointers, and b must be
// aligned for it, as all slices from this package are.
func As[T any](b []byte) []T {
	size := int(unsafe.Sizeof(*new(T)))
	if size == 0 || len(b) < size {
		return nil
	}
	return unsafe.Slice((*T)(unsafe.Pointer(&b[0])), len(b)/size)
}

// buffer is a Vulkan buffer, with its memory unless it shares a graph's.
type buffer struct {
	dev      *Device
	name     string
	handle   vk.Buffer
	size     int
	usage    vk.BufferUsage
	memory   vk.Allocation
	lastUse  Frame
	released bool
}

func checkBufferSize(size int) error {
	if size < 1 || size > maxBufferSize {
		return fmt.Errorf("a size of %d bytes is not between 1 and %d", size, maxBufferSize)
	}
	return nil
}

func (d *Device) newUnboundBuffer(name string, size int, usage vk.BufferUsage) (*buffer, vk.Requirements, error) {
	handle, needs, err := d.vk.NewBuffer(name, alignUp(size, 4), usage) // fills go by words
	needs.Alignment = max(needs.Alignment, 16)
	return &buffer{dev: d, name: name, handle: handle, size: size, usage: usage}, needs, err
}

func (d *Device) newBuffer(name string, size int, usage vk.BufferUsage, purpose vk.Purpose) (*buffer, error) {
	b, needs, err := d.newUnboundBuffer(name, size, usage)
	if err == nil {
		err = b.allocate(needs, purpose)
	}
	if err != nil {
		b.destroy()
		return nil, err
	}
	return b, nil
}

func (b *buffer) allocate(needs vk.Requirements, purpose vk.Purpose) (err error) {
	if b.memory, err = b.dev.vk.Allocate(needs, purpose); err != nil {
		return err
	}
	return b.dev.vk.BindBuffer(b.handle, b.memory, 0)
}

func (b *buffer) destroy() {
	if b != nil {
		b.dev.vk.DestroyBuffer(b.handle)
		b.dev.vk.Free(b.memory)
		b.handle, b.memory, b.released = 0, vk.Allocation{}, true
	}
}

func (b *buffer) whole() Span { return Span{buf: b, size: b.size} }

// Span is a range of bytes on the device. One that is out of range is an error where it is used.
type Span struct {
	buf          *buffer
	offset, size int    // size is -1 if the range was wrong
	frame        Frame  // the only frame in which it is valid, or 0
	attempt      uint64 // and the Device.failures of that time
}

// Size returns the length in bytes.
func (s Span) Size() int { return max(s.size, 0) }

// Slice returns size bytes of s from offset.
func (s Span) Slice(offset, size int) Span {
	if !within(offset, size, s.size) {
		size = -1
	}
	s.offset, s.size = s.offset+offset, size
	return s
}

func within(offset, size, length int) bool {
	return offset >= 0 && size >= 0 && offset <= length && size <= length-offset
}

func (s Span) bytes() []byte { return s.buf.memory.Bytes[s.offset : s.offset+s.size : s.offset+s.size] }

// use checks the span, and marks its buffer as used by the frame being prepared.
func (s Span) use(d *Device, usage vk.BufferUsage, alignment int) error {
	switch b := s.buf; {
	case b == nil:
		return errors.New("the span is the zero Span")
	case b.dev != d:
		return fmt.Errorf("%q belongs to another device", b.name)
	case s.frame != 0 && s.frame != d.next():
		return fmt.Errorf("the span was for frame %d only, and this is frame %d; get a new one for each frame", s.frame, d.next())
	case s.frame != 0 && s.attempt != d.failures:
		return errors.New("the span was for a Run that failed; get a new one")
	case b.released:
		return fmt.Errorf("%q is %w", b.name, ErrClosed)
	case s.size <= 0:
		return fmt.Errorf("the span is empty, or does not lie within what it was cut from in %q", b.name)
	case s.offset%alignment != 0:
		return fmt.Errorf("offset %d in %q must be a multiple of %d here; Limits.Alignment suits every use", s.offset, b.name, alignment)
	case b.usage&usage == 0:
		return fmt.Errorf("the pass has not declared this use of %q", b.name)
	}
	s.buf.lastUse = d.next()
	return nil
}

// Storage is a buffer that outlives graphs, for vertices, indices, uniforms, storage or indirect
// arguments. Bytes that were never written are undefined, except that a storage which is imported
// before any write starts as zeros.
type Storage struct {
	unneeded bool // as for a Texture
	buf      *buffer
	version  uint64 // counts writes, for cached passes
	staged   bool   // copies to it are waiting
	// The bytes that copies have touched since the last barrier, while uploads are recorded.
	from, to int
	barrier  uint64
}

// NewStorage makes a buffer of size bytes.
func (d *Device) NewStorage(name string, size int) (*Storage, error) {
	if err := d.usable(); err != nil {
		return nil, err
	}
	purpose := vk.ForDevice
	if d.unified {
		purpose = vk.ForStream
	}
	s, err := new(Storage), checkBufferSize(size)
	if err == nil {
		s.buf, err = d.newBuffer(name, size, anyBufferUsage, purpose)
	}
	if err != nil {
		return nil, fmt.Errorf("storage %q: %w", name, err)
	}
	d.owned[s] = struct{}{}
	return s, nil
}

// Size returns the length in bytes.
func (s *Storage) Size() int {
	if s == nil || s.buf == nil {
		return 0
	}
	return s.buf.size
}

// Span returns size bytes from offset.
func (s *Storage) Span(offset, size int) Span {
	if s == nil || s.buf == nil {
		return Span{}
	}
	return s.buf.whole().Slice(offset, size)
}

// Write copies data to an offset. The next Run sees it, and frames in flight do not. It waits for
// nothing, unless tens of megabytes are staged already: then it calls [Device.Flush] first.
func (s *Storage) Write(offset int, data []byte) error {
	to, err := s.stage(offset, len(data), false)
	copy(to, data)
	return err
}

// Stage is Write without the copy: fill all of the slice before the next Run or Flush.
func (s *Storage) Stage(offset, size int) ([]byte, error) { return s.stage(offset, size, true) }

func (s *Storage) usable() error {
	if s == nil || s.buf == nil {
		return errors.New("the storage is nil")
	}
	if s.buf.released {
		return fmt.Errorf("storage %q is %w", s.buf.name, ErrClosed)
	}
	return s.buf.dev.usable()
}

func (s *Storage) stage(offset, size int, lent bool) ([]byte, error) {
	if err := s.usable(); err != nil {
		return nil, err
	}
	b, d := s.buf, s.buf.dev
	if !within(offset, size, b.size) {
		return nil, fmt.Errorf("storage %q: %d bytes at offset %d do not fit in its %d", b.name, size, offset, b.size)
	}
	if size == 0 {
		return nil, nil
	}
	s.version++
	op := upload{kind: copyToStorage, storage: s, offset: offset}
	if b.memory.Bytes != nil && b.lastUse <= d.finished && !s.staged {
		op.kind, op.source = writeInPlace, s.Span(offset, size)
		d.uploads.add(op, lent)
		return op.source.bytes(), nil
	}
	to, err := d.stage(op, size, lent)
	if err != nil {
		return nil, fmt.Errorf("storage %q: %w", b.name, err)
	}
	s.staged = true
	return to, nil
}

// Grow releases s, and returns a larger storage that starts with the same bytes, which the device copies. After an
// error s is as it was.
func (s *Storage) Grow(size int) (*Storage, error) {
	if err := s.usable(); err != nil {
		return nil, err
	}
	old, d := s.buf, s.buf.dev
	if size < old.size || d.recording {
		return nil, fmt.Errorf("storage %q of %d bytes cannot grow to %d: it must not shrink, nor a frame be recorded", old.name, old.size, size)
	}
	larger, err := d.NewStorage(old.name, size)
	if err != nil {
		return nil, err
	}
	// The copies that wait go to the new storage, after that of the old bytes, unless an earlier Grow has queued one.
	moves := slices.ContainsFunc(d.uploads.pending, func(op upload) bool { return op.storage == s && op.kind == moveStorage })
	for i := range d.uploads.pending {
		if op := &d.uploads.pending[i]; op.storage == s {
			op.storage = larger
		}
	}
	if !moves {
		d.uploads.pending = slices.Insert(d.uploads.pending, 0, upload{kind: moveStorage, storage: larger, source: old.whole()})
	}
	larger.version, larger.staged, old.released = s.version+1, true, true
	delete(d.owned, s)
	d.garbage = append(d.garbage, garbage{d.next(), old.destroy})
	return larger, nil
}

// Release frees the storage once the frames in flight are done. Releasing again does nothing.
func (s *Storage) Release() {
	if s == nil || s.buf == nil || s.buf.released {
		return
	}
	d := s.buf.dev
	s.buf.released, s.unneeded = true, !d.recording
	delete(d.owned, s)
	d.discard(s.buf.destroy)
}
