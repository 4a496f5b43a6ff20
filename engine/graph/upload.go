package graph

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/vk"
)

// stagingBound is how many staged bytes make a Write flush first.
const stagingBound = 32 << 20

type uploadKind uint8

const (
	writeInPlace uploadKind = iota // the host wrote the storage itself: only caches need a flush
	copyToStorage
	moveStorage // from the buffer that it has outgrown
	zeroStorage
	initTexture
	copyToTexture
	blitMips
)

// upload is one change to a storage or a texture that waits for the next submission.
type upload struct {
	kind               uploadKind
	storage            *Storage
	texture            *Texture
	source             Span
	offset, mip, layer int
	rows               int // of texels, from row offset of a texture's level; 0: all
}

type uploader struct {
	arena    arena
	pending  []upload
	bytes    int
	lent     bool   // the user holds a slice that may not be filled yet
	barrier  uint64 // counts the barriers between copies
	barriers []vk.Barrier
}

func (u *uploader) add(op upload, lent bool) {
	u.pending = append(u.pending, op)
	u.lent = u.lent || lent
}

// stage queues a copy, and returns the memory that it copies from.
func (d *Device) stage(op upload, size int, lent bool) (_ []byte, err error) {
	u := &d.uploads
	if u.bytes >= stagingBound && !u.lent && !d.recording {
		if err := d.Flush(); err != nil {
			return nil, err
		}
	}
	if op.source, err = u.arena.take(size); err != nil {
		return nil, err
	}
	u.bytes += size
	d.activity.UploadedBytes += size
	u.add(op, lent)
	return op.source.bytes(), nil
}

// Flush carries out all staged writes now, waits for the device, and gives the staging memory back.
// Run does not need it. Call it between large batches of Stage, to bound the memory that they take.
func (d *Device) Flush() error {
	if err := d.idle(); err != nil {
		return err
	}
	if err := d.Begin(); err != nil {
		return err
	}
	if err := d.submitUploads(); err != nil {
		return err
	}
	if err := d.vk.WaitIdle(); err != nil {
		return d.fatal(err)
	}
	d.finished = d.submitted
	d.uploads.arena.retire(d.finished)
	d.uploads.arena.trim(0)
	d.builder.retire(d.finished)
	d.builder.trim(0)
	d.collect()
	if d.info.Tuning.TrimHeap {
		vk.TrimHeap() // its memory is the heap
	}
	return nil
}

func (d *Device) submitUploads() error {
	u := &d.uploads
	if err := u.flushCaches(d); err != nil {
		return err
	}
	u.pending = slices.DeleteFunc(u.pending, func(op upload) bool {
		return op.kind == writeInPlace || op.storage != nil && op.storage.buf.handle == 0 || op.texture != nil && op.texture.img.handle == 0 ||
			op.storage != nil && op.storage.unneeded || op.texture != nil && op.texture.unneeded ||
			!d.recording && (op.storage != nil && op.storage.buf.released || op.texture != nil && op.texture.img.released)
	})
	scratch, scratchSize, err := d.builder.prepare()
	if err != nil {
		return fmt.Errorf("building acceleration structures: %w", err)
	}
	if len(u.pending) > 0 || len(d.builder.pending) > 0 {
		r := d.slot().uploads
		if err := r.Reset(); err != nil {
			return err
		}
		if err := r.Begin(); err != nil {
			return err
		}
		if u.record(d, r); len(d.builder.pending) > 0 {
			d.builder.record(r, scratch, scratchSize)
		}
		if err := d.vk.Submit(r, nil, nil); err != nil {
			return d.fatal(err)
		}
	}
	clear(u.pending)
	u.pending, u.bytes, u.lent = u.pending[:0], 0, false
	return nil
}

func (u *uploader) flushCaches(d *Device) error {
	for _, op := range u.pending {
		if s := op.source; op.kind == writeInPlace && s.buf.handle != 0 {
			if err := d.vk.Flush(&s.buf.memory, s.offset, s.size); err != nil {
				return err
			}
		}
	}
	return u.arena.flush()
}

const transferAccess = vk.AccessTransferRead | vk.AccessTransferWrite

// between orders two transfers that may touch the same bytes.
func (u *uploader) between(r *vk.Recorder) {
	u.barrier++
	r.Barriers(vk.Barrier{SrcStages: vk.StageTransfer, SrcAccess: vk.AccessTransferWrite, DstStages: vk.StageTransfer, DstAccess: transferAccess})
}

// record has one barrier first and one last, where lavapipe does not stall for them, and others
// only where writes overlap.
func (u *uploader) record(d *Device, r *vk.Recorder) {
	before := vk.Barrier{SrcStages: vk.StageAll, SrcAccess: vk.AccessMemoryWrite, DstStages: vk.StageTransfer, DstAccess: transferAccess}
	u.barriers = append(u.barriers[:0], before)
	for _, op := range u.pending {
		if t := op.texture; t != nil && !t.open {
			t.open, t.lastLevel = true, -1
			b := before
			b.Image, b.Range, b.To, b.DstAccess = t.img.handle, t.img.vkRange(t.img.desc.whole()), vk.LayoutTransferDst, vk.AccessTransferWrite
			if t.covered == nil {
				b.From = t.img.rest().Layout
			}
			u.barriers = append(u.barriers, b)
		}
	}
	r.Barriers(u.barriers...)
	u.barrier++
	for i := range u.pending {
		if op := &u.pending[i]; op.storage != nil {
			u.recordStorage(d, r, op)
		} else {
			u.recordTexture(d, r, op)
		}
	}
	after := vk.Barrier{SrcStages: vk.StageTransfer, SrcAccess: vk.AccessTransferWrite, DstStages: vk.StageAll, DstAccess: vk.AccessMemoryRead | vk.AccessMemoryWrite}
	u.barriers = append(u.barriers[:0], after)
	for _, op := range u.pending {
		if t := op.texture; t != nil && t.open {
			t.open, t.covered = false, nil
			b := after
			b.Image, b.Range = t.img.handle, t.img.vkRange(t.img.desc.whole())
			b.From, b.To, b.DstAccess = vk.LayoutTransferDst, t.img.rest().Layout, vk.AccessMemoryRead
			u.barriers = append(u.barriers, b)
		}
	}
	r.Barriers(u.barriers...)
}

func (u *uploader) recordStorage(d *Device, r *vk.Recorder, op *upload) {
	s, from, to := op.storage, op.offset, op.offset+op.source.size
	if op.kind == zeroStorage {
		to = alignUp(s.buf.size, 4)
	}
	if s.barrier == u.barrier && from < s.to && s.from < to {
		u.between(r)
	}
	if s.barrier != u.barrier {
		s.barrier, s.from, s.to = u.barrier, from, to
	}
	s.from, s.to, s.staged, s.buf.lastUse = min(s.from, from), max(s.to, to), false, d.next()
	if op.kind == zeroStorage {
		r.FillBuffer(s.buf.handle, 0, to, 0)
	} else {
		r.CopyBuffer(op.source.buf.handle, op.source.offset, s.buf.handle, from, to-from)
	}
}

func (u *uploader) recordTexture(d *Device, r *vk.Recorder, op *upload) {
	t, img := op.texture, op.texture.img
	all := img.desc.whole()
	switch op.kind {
	case initTexture:
		if slices.Contains(t.covered, false) && !img.desc.Format.IsCompressed() {
			r.ClearImage(img.handle, img.vkRange(all), vk.ClearValue{})
			t.lastLevel = all.Mips * all.Layers
		}
	case copyToTexture:
		level := op.layer*all.Mips + op.mip
		if level <= t.lastLevel { // levels that only ever rise cannot repeat
			u.between(r)
		}
		t.lastLevel = level
		to := img.level(plan.Range{Layer: op.layer, Layers: 1}, op.mip)
		to.Extent.Height = cmp.Or(op.rows, to.Extent.Height)
		r.CopyBufferToRows(op.source.buf.handle, op.source.offset, to, op.offset)
	case blitMips:
		b := vk.Barrier{
			SrcStages: vk.StageTransfer, SrcAccess: vk.AccessTransferWrite, DstStages: vk.StageTransfer, DstAccess: transferAccess,
			Image: img.handle, From: vk.LayoutTransferDst, To: vk.LayoutTransferSrc,
		}
		u.between(r)
		for mip := range all.Mips - 1 {
			b.Range = img.level(all, mip).Range
			r.Barriers(b)
			r.BlitImage(img.level(all, mip), img.level(all, mip+1), d.blitsLinearly(img.desc.Format))
		}
		b.Range.Mip, b.Range.Mips, b.From, b.To = 0, all.Mips-1, b.To, b.From
		r.Barriers(b)
		t.lastLevel = all.Mips * all.Layers
	}
}
