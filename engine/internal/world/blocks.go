package world

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

const (
	blockItems = 32
	// manyParts is the count from which parts are stored by where they stand. Then what a view sees lies
	// together in memory, and most of what it does not see is culled a block at a time.
	manyParts = 1024
)

// A block is the box around blockItems neighbouring items.
type block struct {
	centre, half mgl64.Vec3
}

// arrangeParts says where each part's items are. Transparent parts keep the scene's order, which breaks their ties.
func (w *World) arrangeParts() {
	w.near = w.near[:0]
	if len(w.parts) >= manyParts {
		w.sortByPlace()
	}
	first := int32(0)
	for i := range w.parts {
		if len(w.near) > 0 {
			i = int(uint32(w.near[i]))
		}
		w.parts[i].first = first
		first += w.parts[i].count
	}
}

// sortByPlace follows Morton's curve. A rough place will do, so rotations and scales are left out.
func (w *World) sortByPlace() {
	around := emptyBox()
	for i := range w.nodes {
		n := &w.nodes[i]
		place := n.object.Position()
		if n.parent >= 0 {
			place = place.Add(w.nodes[n.parent].matrix.point(mgl64.Vec3{}))
		}
		n.matrix = affine{3: place[0], 7: place[1], 11: place[2]} // until it is posed
		if n.first < n.end && place.Len()*0 == 0 {
			around.addSphere(place, 0)
		}
	}
	const cells = 1 << 10
	size := around.high.Sub(around.low)
	scale := (cells - 1) / max(size[0], size[1], size[2], 1e-300)
	for _, n := range w.nodes {
		var code uint64
		for axis, v := range n.matrix.point(mgl64.Vec3{}).Sub(around.low) {
			code |= spread(uint64(int64(v*scale))%cells) << axis
		}
		for i := n.first; i < n.end; i++ {
			key := code
			if w.Groups[w.parts[i].group].Kind&Transparent != 0 {
				key = math.MaxUint32
			}
			w.near = append(w.near, key<<32|uint64(i))
		}
	}
	slices.Sort(w.near)
}

// spread puts two zeros between each of ten bits.
func spread(x uint64) uint64 {
	x = (x | x<<16) & 0x30000ff
	x = (x | x<<8) & 0x300f00f
	x = (x | x<<4) & 0x30c30c3
	return (x | x<<2) & 0x9249249
}

func (w *World) measureBlocks() {
	for chunk := range slices.Chunk(w.Bounds, blockItems) {
		around := emptyBox()
		for i := range chunk {
			around.addSphere(chunk[i].Centre, float64(abs(chunk[i].Radius)))
		}
		w.blocks = append(w.blocks, block{around.low.Add(around.high).Mul(0.5), around.high.Sub(around.low).Mul(0.5)})
	}
}

// gather lists in w.touching the items of a kind whose bounds touch the sides of a view.
func (w *World) gather(l *lens, kind Kind) {
	if len(w.near) > 0 && len(w.blocks) == 0 {
		if w.blocks = slices.Grow(w.blocks, len(w.Bounds)/blockItems+1); w.rested {
			w.measureBlocks()
		}
	}
	dst, n := slices.Grow(w.touching[:0], len(w.Bounds))[:len(w.Bounds)], 0
	if len(w.blocks) == 0 {
		n = l.gather(w.Bounds, 0, kind, dst)
	}
	for i := range w.blocks {
		if first := i * blockItems; l.touches(&w.blocks[i]) {
			n += l.gather(w.Bounds[first:min(first+blockItems, len(w.Bounds))], first, kind, dst[n:])
		}
	}
	w.touching = dst[:n]
}

func (l *lens) touches(b *block) bool {
	x, y, z := b.centre[0]-l.origin[0], b.centre[1]-l.origin[1], b.centre[2]-l.origin[2]
	for i := range l.planes {
		p := &l.planes[i]
		if side(p, x, y, z)+math.Abs(p[0])*b.half[0]+math.Abs(p[1])*b.half[1]+math.Abs(p[2])*b.half[2] < 0 {
			return false
		}
	}
	return true
}
