package engine

import (
	"slices"
	"unsafe"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/switches"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// The places of the blocks that are baked, from the built-in includes.
const (
	materialSet, frameSet               = 2, 3
	frameBinding, firstLightsBinding    = 0, 2
	firstBakedOffset, endOfBakedOffsets = int(unsafe.Offsetof(frameBlock{}.ambient)), int(unsafe.Offsetof(frameBlock{}.detailError))
	lightBytes, axisOffset              = int(unsafe.Sizeof(lightRecord{})), int(unsafe.Offsetof(lightRecord{}.axis))
)

// mostBakedMaterials is how many materials of a scene get pipelines of their own. Each takes a software
// device a tenth of a second to compile, the first time on a machine.
const mostBakedMaterials = 24

// baked holds the uniforms that are written into the shaders as numbers. A software device reads each scalar
// of a uniform anew for every few pixels, which costs more than the lighting does; a GPU does not, and is
// spared the pipelines. Only values that time does not change are baked, so a frame stays the same bytes
// wherever a sequence starts. Once a program edits one, its block is read as a uniform from then on.
type baked struct {
	enabled         bool
	frame, lights   bakedWords
	placed, turning [switches.FirstLights]bool
	hash            uint64
	materials       []uint64
}

// admit reports whether a material may be baked. Those that have left the scene still count, or a program
// that keeps making new ones would compile for ever, and keep a megabyte for each.
func (b *baked) admit(material uint64) bool {
	if slices.Contains(b.materials, material) {
		return true
	}
	if len(b.materials) == mostBakedMaterials {
		return false
	}
	b.materials = append(b.materials, material)
	return true
}

type bakedWords struct {
	words  []uint32
	edited bool
}

func (b *bakedWords) set(words []uint32, skip func(offset int) bool) (hash uint64) {
	first := len(b.words) == 0
	if first {
		b.words = append(b.words, words...)
	}
	for i, word := range words {
		if !skip(4 * i) {
			b.edited = b.edited || b.words[i] != word
			hash = mix(hash, uint64(i)<<32|uint64(word))
		}
	}
	if b.edited {
		return 0
	}
	return hash
}

func movesInFrame(offset int) bool { return offset < firstBakedOffset || offset >= endOfBakedOffsets }

// movesInLights holds for positions, which follow the eye, and for directions that turn.
func (b *baked) movesInLights(offset int) bool {
	turns, member := b.turning[offset/lightBytes], offset%lightBytes
	const vec3 = 12
	inPlace, inAxis := member < vec3, member >= axisOffset && member < axisOffset+vec3
	return inPlace && (turns || b.placed[offset/lightBytes]) || inAxis && turns
}

func (b *baked) update(frame *[1]frameBlock, ls *lights) {
	if !b.enabled {
		return
	}
	for i := range min(len(ls.posed), switches.FirstLights) {
		l := ls.posed[i].Source
		b.placed[i], b.turning[i] = l.Type != scene.Directional, l.Orbit != 0 || l.Headlight || l.Node != nil
	}
	b.hash = mix(b.frame.set(graph.As[uint32](graph.Bytes(frame[:])), movesInFrame),
		b.lights.set(graph.As[uint32](graph.Bytes(ls.first[:])), b.movesInLights))
}

// word is a trim.Options.Inline.
func (b *baked) word(set, binding, offset int) (uint32, bool) {
	block, moves := &b.frame, movesInFrame
	if binding == firstLightsBinding {
		block, moves = &b.lights, b.movesInLights
	}
	if set != frameSet || binding != frameBinding && binding != firstLightsBinding || block.edited || offset/4 >= len(block.words) || moves(offset) {
		return 0, false
	}
	return block.words[offset/4], true
}
