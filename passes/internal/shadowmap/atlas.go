package shadowmap

import (
	"image"
	"math"

	"github.com/fogbow-engine/fogbow/passes/internal/abi"
)

// maxTexels bounds the atlas: 256 MiB of 32-bit depth, or an eighth of a small device's memory.
const maxTexels = 64 << 20

// pack gives each shadow its blocks, lowers all resolutions alike until they fit, and returns the atlas' size.
func (p *Planner) pack() (atlas image.Point, lowered bool) {
	budget := min(maxTexels, p.Limits.HeapBytes/8/4)
	for scale := 1.0; ; scale *= 0.875 {
		p.blocks = p.blocks[:0]
		for i := range p.shadows {
			s := &p.shadows[i]
			size := image.Pt(max(int(scale*float64(s.size.X)), 8), max(int(scale*float64(s.size.Y)), 8))
			if s.kind&abi.CubeMaps != 0 {
				size = image.Pt(3*size.X, 2*size.Y)
			}
			for k := range 1 + s.sun.cascades {
				if k == 0 && s.twin >= 0 {
					s.blocks[0] = p.shadows[s.twin].blocks[0]
					continue
				}
				s.blocks[k], p.blocks = len(p.blocks), append(p.blocks, image.Rectangle{Max: size})
			}
		}
		size := shelve(p.blocks)
		if size.X*size.Y <= budget && max(size.X, size.Y) <= p.Limits.MaxImageSize || scale < 1e-4 {
			return size, scale < 1
		}
	}
}

// shelve moves blocks into rows, of a width that makes the whole about square, and returns its size.
func shelve(blocks []image.Rectangle) (size image.Point) {
	area := 0
	for _, b := range blocks {
		area += b.Dx() * b.Dy()
	}
	width := int(1.2 * math.Sqrt(float64(area)))
	if len(blocks) == 2 {
		width = 0 // a column wastes nothing
	}
	var at image.Point
	for i, b := range blocks {
		if at.X > 0 && at.X+b.Dx() > width {
			at = image.Pt(0, size.Y)
		}
		blocks[i] = b.Add(at)
		at.X += b.Dx()
		size = image.Pt(max(size.X, at.X), max(size.Y, blocks[i].Max.Y))
	}
	return size
}
