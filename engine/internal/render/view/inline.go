package view

import (
	"unsafe"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/lighting"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// The part of the frame block that only an edit changes, and the parts of a light that may move.
const (
	firstSteady, endOfSteady = int(unsafe.Offsetof(abi.FrameBlock{}.Ambient)), int(unsafe.Offsetof(abi.FrameBlock{}.DetailError))
	lightBytes, axisOffset   = int(unsafe.Sizeof(abi.Light{})), int(unsafe.Offsetof(abi.Light{}.Axis))
)

// An inliner says which of a view's uniforms are compiled into its shaders, on a software device.
// Only values that time does not change are, and only once they have lasted: see [frame.State.Inlines].
type inliner struct {
	frame, lights   []uint32 // nil: the block is read as a uniform
	placed, turning [abi.UnrolledLights]bool
}

// update returns a hash of what is inlined.
func (in *inliner) update(f *frame.State, block *[1]abi.FrameBlock, ls *lighting.Lights) uint64 {
	*in = inliner{}
	if !f.Info.Tuning.InlineUniforms {
		return 0
	}
	for i := range min(len(ls.Posed), abi.UnrolledLights) {
		in.placed[i], in.turning[i] = ls.Posed[i].Source.Type != scene.Directional, ls.Posed[i].Turns()
	}
	var ofFrame, ofLights uint64
	in.frame, ofFrame = lasting(f, graph.Bytes(block[:]), movesInFrame)
	in.lights, ofLights = lasting(f, graph.Bytes(ls.First[:]), in.movesInLights)
	return frame.Mix(ofFrame, ofLights)
}

// lasting returns a block's words, and a hash of those that do not move, if these have lasted.
func lasting(f *frame.State, block []byte, moves func(offset int) bool) (words []uint32, hash uint64) {
	words = graph.As[uint32](block)
	for i, word := range words {
		if !moves(4 * i) {
			hash = frame.Mix(hash, uint64(i)<<32|uint64(word))
		}
	}
	if !f.Inlines(hash) {
		return nil, 0
	}
	return words, hash
}

func movesInFrame(offset int) bool {
	const bakedScale = int(unsafe.Offsetof(abi.FrameBlock{}.BakedScale))
	return (offset < firstSteady || offset >= endOfSteady) && (offset < bakedScale || offset >= bakedScale+12)
}

// movesInLights holds for positions, which follow the eye, and for directions that turn.
func (in *inliner) movesInLights(offset int) bool {
	turns, member := in.turning[offset/lightBytes], offset%lightBytes
	const vec3 = 12
	inPlace, inAxis := member < vec3, member >= axisOffset && member < axisOffset+vec3
	return inPlace && (turns || in.placed[offset/lightBytes]) || inAxis && turns
}

// Inlined returns the word at an offset of a uniform block, if it is compiled into the view's shaders.
func (v *View) Inlined(set, binding, offset int) (uint32, bool) {
	switch in := &v.inliner; {
	case set == abi.FrameSet && binding == abi.FrameBinding && offset/4 < len(in.frame) && !movesInFrame(offset):
		return in.frame[offset/4], true
	case set == abi.FirstLightsSet && binding == abi.FirstLightsBinding && offset/4 < len(in.lights) && !in.movesInLights(offset):
		return in.lights[offset/4], true
	}
	return 0, false
}
