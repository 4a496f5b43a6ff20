package world

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// Span returns how far the bounds of a kind reach along three unit axes. low is above high if there are none. Where
// little moves, it looks only at the blocks near the edges.
func (w *World) Span(kind Kind, axes [3]mgl64.Vec3) (low, high mgl64.Vec3) {
	all := emptyBox()
	visit := func(block int) {
		for _, b := range w.blockBounds(block) {
			for k := 0; k < 3 && b.Kind&kind != 0 && b.Radius >= 0; k++ {
				along, radius := axes[k][0]*b.Centre[0]+axes[k][1]*b.Centre[1]+axes[k][2]*b.Centre[2], float64(b.Radius)
				if along-radius < all.low[k] {
					all.low[k] = along - radius
				}
				if along+radius > all.high[k] {
					all.high[k] = along + radius
				}
			}
		}
	}
	// The blocks that may reach farthest come first, and then few others can reach past them.
	outermost, blocks := emptyBox(), [6]int{}
	for i := range w.blocks {
		b := w.stillBlock(i)
		if b == nil {
			visit(i)
		}
		for k := 0; b != nil && !b.empty() && k < 3; k++ {
			from, to := b.span(&axes[k])
			if from < outermost.low[k] {
				outermost.low[k], blocks[k] = from, i
			}
			if to > outermost.high[k] {
				outermost.high[k], blocks[3+k] = to, i
			}
		}
	}
	for i := 0; !outermost.empty() && i < len(blocks); i++ {
		visit(blocks[i])
	}
	for i := range w.blocks {
		for k, b := 0, w.stillBlock(i); b != nil && !b.empty() && k < 3; k++ {
			if from, to := b.span(&axes[k]); from < all.low[k] || to > all.high[k] {
				visit(i)
				break
			}
		}
	}
	return all.low, all.high
}

// stillBlock returns a block, measured, or nil if it has just changed: see cullFrustum.
func (w *World) stillBlock(i int) *block {
	if b := &w.blocks[i]; b.stale && b.changed == w.updates {
		return nil
	}
	return w.measuredBlock(i)
}

// span returns how far a block reaches along an axis, with a margin for rounding.
func (b *block) span(axis *mgl64.Vec3) (from, to float64) {
	x, y, z := axis[0]*b.centre[0], axis[1]*b.centre[1], axis[2]*b.centre[2]
	reach := math.Abs(axis[0])*b.half[0] + math.Abs(axis[1])*b.half[1] + math.Abs(axis[2])*b.half[2]
	reach += 1e-12 * (reach + math.Abs(x) + math.Abs(y) + math.Abs(z))
	return x + y + z - reach, x + y + z + reach
}

// beyond reports whether all of a block is at least so far from p.
func (b *block) beyond(p mgl64.Vec3, distance float64) bool {
	for k := range p {
		p[k] = max(math.Abs(p[k]-b.centre[k])-b.half[k], 0)
	}
	return b.empty() || p.LenSqr() > 1.000001*distance*distance
}
