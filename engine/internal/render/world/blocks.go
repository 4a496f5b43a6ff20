package world

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

const (
	blockItems = 32
	// minSortedParts is the count from which parts are stored by where they stand. Then what a view sees lies
	// together in memory, and most of what it does not see is culled a block at a time.
	minSortedParts = 1024
)

// A block is the bounding box of blockItems neighbouring items.
type block struct {
	centre, half mgl64.Vec3
	stale        bool   // a bound has changed since it was measured
	changed      uint32 // World.updates when that last happened
	box
}

// sortPending orders the parts of a rebuild along a Morton curve. A rough position will do, so rotations and
// scales are left out. Transparent parts keep the scene's order, which breaks their ties.
func (w *World) sortPending() {
	keys := make([]uint64, 0, len(w.pending))
	aabb := emptyBox()
	for i := range w.nodes {
		n := &w.nodes[i]
		place := n.object.Position()
		if n.parent >= 0 {
			place = place.Add(w.nodes[n.parent].matrix.point(mgl64.Vec3{}))
		}
		n.matrix = affine{3: place[0], 7: place[1], 11: place[2]} // until it is posed
		if n.parts.first < n.end && place.Len()*0 == 0 {
			aabb.addSphere(place, 0)
		}
	}
	const cells = 1 << 10
	size := aabb.high.Sub(aabb.low)
	scale := (cells - 1) / max(size[0], size[1], size[2], 1e-300)
	for _, n := range w.nodes {
		var code uint64
		for axis, v := range n.matrix.point(mgl64.Vec3{}).Sub(aabb.low) {
			code |= interleave(uint64(int64(v*scale))%cells) << axis
		}
		for i := n.parts.first; i < n.end; i++ {
			key := code
			if w.Groups[w.parts[i].group].Kind&Transparent != 0 {
				key = math.MaxUint32
			}
			keys = append(keys, key<<32|uint64(i))
		}
	}
	slices.Sort(keys)
	for i, key := range keys {
		w.pending[i] = int32(uint32(key))
	}
}

// interleave puts two zeros between each of ten bits.
func interleave(x uint64) uint64 {
	x = (x | x<<16) & 0x30000ff
	x = (x | x<<8) & 0x300f00f
	x = (x | x<<4) & 0x30c30c3
	return (x | x<<2) & 0x9249249
}

// invalidateBounds marks the blocks of a part's items as stale.
func (w *World) invalidateBounds(p *part) {
	w.extent.known = false
	w.noteChange(p)
	for i := uint32(p.first) / blockItems; i*blockItems < uint32(p.first+p.count); i++ {
		w.blocks[i].stale, w.blocks[i].changed = true, w.updates
	}
}

func (w *World) blockBounds(i int) []Bound {
	return w.Bounds[i*blockItems : min((i+1)*blockItems, len(w.Bounds))]
}

func (w *World) measuredBlock(i int) *block {
	b := &w.blocks[i]
	if b.stale {
		b.box, b.stale = emptyBox(), false
		for _, bound := range w.blockBounds(i) {
			if bound.Radius >= 0 {
				b.addSphere(bound.Centre, float64(bound.Radius))
			}
		}
		b.centre, b.half = b.low.Add(b.high).Mul(0.5), b.high.Sub(b.low).Mul(0.5)
	}
	return b
}

// cullFrustum lists in w.inFrustum the items of a kind whose bounds touch the sides of a view. A block that has
// just changed is likely to change again, so it is not measured until it has been still for an update.
func (w *World) cullFrustum(l *frustum, kind Kind) {
	dst, n := slices.Grow(w.inFrustum[:0], len(w.Bounds))[:len(w.Bounds)], 0
	for i := range w.blocks {
		if b := &w.blocks[i]; b.stale && b.changed == w.updates || l.touches(w.measuredBlock(i)) {
			n += l.cullFrustum(w.blockBounds(i), i*blockItems, kind, dst[n:])
		}
	}
	w.inFrustum = dst[:n]
}

func (l *frustum) touches(b *block) bool {
	x, y, z := b.centre[0]-l.origin[0], b.centre[1]-l.origin[1], b.centre[2]-l.origin[2]
	for i := range l.planes {
		p := &l.planes[i]
		if planeDistance(p, x, y, z)+math.Abs(p[0])*b.half[0]+math.Abs(p[1])*b.half[1]+math.Abs(p[2])*b.half[2] < 0 {
			return false
		}
	}
	return true
}
