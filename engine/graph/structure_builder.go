package graph

import (
	"slices"

	"github.com/fogbow-engine/fogbow/vk"
)

// structureBuilder holds the builds that wait for the next submission of uploads.
type structureBuilder struct {
	inputs, scratch arena
	maxScratch      int // the bytes that builds take together, before the next ones wait and use them again
	pending         []pendingBuild
	batch           []vk.StructureBuild
	changes         uint64       // counts the times that a structure was set or released
	released        []*Structure // by a pass of the frame being recorded
}

type pendingBuild struct {
	vk.StructureBuild
	target  *Structure // nil if the build has been dropped
	scratch int        // bytes
}

func newStructureBuilder(d *Device) structureBuilder {
	return structureBuilder{
		maxScratch: 64 << 20,
		inputs:     arena{dev: d, name: "structure inputs", purpose: vk.ForUpload, usage: vk.BufferStructureInput | vk.BufferAddressed},
		scratch:    arena{dev: d, name: "structure scratch", purpose: vk.ForDevice, usage: vk.BufferStorage | vk.BufferAddressed},
	}
}

// takeAddressed returns a span whose device address is a multiple of alignment.
func (a *arena) takeAddressed(size, alignment int) (Span, uint64, error) {
	s, err := a.take(size + alignment)
	if err != nil {
		return s, 0, err
	}
	address := a.dev.vk.BufferAddress(s.buf.handle) + uint64(s.offset)
	padding := -address % uint64(alignment)
	return s.Slice(int(padding), size), address + padding, nil
}

// input returns memory for a build to read, and its device address.
func (b *structureBuilder) input(size int) ([]byte, uint64, error) {
	const instanceAlignment = 16
	s, address, err := b.inputs.takeAddressed(size, instanceAlignment)
	if err != nil {
		return nil, 0, err
	}
	b.inputs.dev.activity.UploadedBytes += size
	return s.bytes(), address, nil
}

// add follows drop.
func (b *structureBuilder) add(s *Structure, build vk.StructureBuild, scratch int) {
	b.pending = append(b.pending, pendingBuild{build, s, alignUp(scratch, s.dev.vk.Physical.Limits.ScratchAlignment)})
	s.version, s.queued = b.changes, len(b.pending)
}

// drop forgets what a structure holds, and its pending build.
func (b *structureBuilder) drop(s *Structure) {
	if s.queued > 0 {
		b.pending[s.queued-1].target = nil
	}
	s.version, s.queued = 0, 0
	b.changes++
}

// prepare leaves only the builds that can run, and returns the scratch memory for them. It may be called again.
func (b *structureBuilder) prepare() (scratch uint64, size int, err error) {
	if len(b.pending) == 0 {
		return 0, 0, nil
	}
	total := 0
	for _, p := range b.pending {
		if p.target != nil && p.Top && p.target.staleMesh() != nil {
			b.drop(p.target)
		} else if p.target != nil {
			total, size = total+p.scratch, max(size, p.scratch)
		}
	}
	if err := b.inputs.flush(); err != nil {
		return 0, 0, err
	}
	size = max(size, min(total, b.maxScratch))
	_, scratch, err = b.scratch.takeAddressed(size, b.scratch.dev.vk.Physical.Limits.ScratchAlignment)
	return scratch, size, err
}

// record builds in place. The first barrier waits for the earlier frames that read the structures.
func (b *structureBuilder) record(r *vk.Recorder, scratch uint64, size int) {
	const both = vk.AccessStructureRead | vk.AccessStructureWrite
	barrier := vk.Barrier{SrcStages: vk.StageAll, SrcAccess: vk.AccessMemoryWrite, DstStages: vk.StageStructureBuild, DstAccess: both}
	used := 0
	finishBatch := func() {
		if len(b.batch) > 0 {
			r.Barriers(barrier)
			r.BuildStructures(b.batch)
			barrier.SrcStages, barrier.SrcAccess = vk.StageStructureBuild, vk.AccessStructureWrite
		}
		b.batch, used = b.batch[:0], 0
	}
	for _, top := range [...]bool{false, true} {
		for _, p := range b.pending {
			if p.target == nil || p.Top != top {
				continue
			}
			if used+p.scratch > size {
				finishBatch()
			}
			p.Scratch, used = scratch+uint64(used), used+p.scratch
			b.batch, p.target.queued = append(b.batch, p.StructureBuild), 0
		}
		finishBatch()
	}
	barrier.DstStages, barrier.DstAccess = vk.StageAll, vk.AccessStructureRead
	r.Barriers(barrier)
	b.pending = slices.Delete(b.pending, 0, len(b.pending))
}

// retire marks the memory of the builds as in use until a frame is done.
func (b *structureBuilder) retire(frame Frame) {
	b.inputs.retire(frame)
	b.scratch.retire(frame)
}

// collect frees what passes have released, and memory that no build has needed lately.
func (b *structureBuilder) collect() {
	for _, s := range b.released {
		b.drop(s)
		s.free()
	}
	b.released = nil
	b.inputs.age()
	b.scratch.age()
}

func (b *structureBuilder) trim(keep int) {
	b.inputs.trim(keep)
	b.scratch.trim(keep)
}
