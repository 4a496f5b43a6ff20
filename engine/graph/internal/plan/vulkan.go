package plan

import "github.com/fogbow-engine/fogbow/vk"

// Usage is a vk.ImageUsage for an image and a vk.BufferUsage for a buffer.
type Usage uint32

// The usages that plans ask for.
const (
	UsageTransferSrc = Usage(vk.ImageTransferSrc)
	UsageTransferDst = Usage(vk.ImageTransferDst)

	ImageSampled = Usage(vk.ImageSampled)
	ImageStorage = Usage(vk.ImageStorage)
	ImageColor   = Usage(vk.ImageColorAttachment)
	ImageDepth   = Usage(vk.ImageDepthAttachment)

	BufferUniform  = Usage(vk.BufferUniform)
	BufferStorage  = Usage(vk.BufferStorage)
	BufferIndex    = Usage(vk.BufferIndex)
	BufferVertex   = Usage(vk.BufferVertex)
	BufferIndirect = Usage(vk.BufferIndirect)
)

const writeAccesses = vk.AccessShaderWrite | vk.AccessColorWrite | vk.AccessDepthWrite | vk.AccessTransferWrite |
	vk.AccessHostWrite | vk.AccessMemoryWrite | vk.AccessStorageWrite

// A State is one side of a barrier.
type State struct {
	Stages vk.Stages
	Access vk.Access
	Layout vk.Layout
}

func (s State) writes() bool { return s.Access&writeAccesses != 0 }

// with adds the stages and accesses of t.
func (s State) with(t State) State {
	return State{s.Stages | t.Stages, s.Access | t.Access, s.Layout}
}

// source is s as the first half of a barrier, where only writes need flushing.
func (s State) source() State {
	return State{s.Stages &^ vk.StageHost, s.Access & writeAccesses, s.Layout}
}

func covers(s, t vk.Stages) bool {
	if s&vk.StageAll != 0 {
		t &= vk.StageHost
	}
	return t&^s == 0
}

func coversReads(a, b vk.Access) bool {
	if a&vk.AccessShaderRead != 0 {
		a |= vk.AccessSampledRead | vk.AccessStorageRead
	}
	return a&vk.AccessMemoryRead != 0 || b&^a == 0
}
