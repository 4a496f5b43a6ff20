// Package clusters sorts lights with a range into bins of the view: tiles of the picture, cut into slices of depth.
package clusters

import (
	"image"
	"math"
	"slices"
)

// Slices is how many slices the depth that the lights span is cut into. They are even in the square root of
// depth: thin where things are large in the picture, and cheaper to find than by a logarithm.
const Slices = 64

// FinestTile is the side of a tile, in pixels, unless that would take too much memory.
const FinestTile = 32

const (
	maxEntries = 1 << 18 // past it the tiles grow, so that wide lights cannot take all the memory and time
	lastEntry  = 1 << 31
)

// An Entry stands for a light in a bin's list. The top bit of its last word is set in a list's last entry.
type Entry [4]uint32

// Last returns e as the last of a list.
func (e Entry) Last() Entry {
	e[3] |= lastEntry
	return e
}

// A Light is a sphere in eye space: X to the right, Y down.
type Light struct {
	X, Y, Depth, Range float64
	Entry              Entry
}

// A View is what the camera sees.
type View struct {
	Size         image.Point
	Spread       [2]float64 // half the width and height: at a depth of 1, unless it is orthographic
	Orthographic bool
	Near, Far    float64
}

// A Grid holds the bins. Its slices are reused.
type Grid struct {
	Pixels        int     // along a tile's side
	Columns       int     // of tiles
	Scale, Offset float64 // the slice of a depth is Scale * sqrt(depth) + Offset
	Starts        []int32 // of each bin's list; bin (row * Slices + slice) * Columns + column
	Entries       []Entry

	rows   int
	depths [Slices + 1]float64
	spans  []span
}

// A span is bins of one row and slice that a light reaches.
type span struct{ light, first, end int32 }

// Fill lists each light in every bin that it reaches. Bins that none reaches share a list of `none` alone.
// Neither Starts nor Entries gets longer than limit, if that is at least Slices for each light and one more.
func (g *Grid) Fill(v *View, lights []Light, none Entry, limit int) {
	g.Slice(v, lights)
	for g.Pixels = FinestTile; ; g.Pixels *= 2 {
		g.Columns, g.rows = (v.Size.X+g.Pixels-1)/g.Pixels, (v.Size.Y+g.Pixels-1)/g.Pixels
		g.spans = g.spans[:0]
		single, entries := g.Columns*g.rows == 1, 1
		for i := 0; i < len(lights) && (single || entries < maxEntries); i++ {
			entries += g.cover(v, &lights[i], int32(i))
		}
		if single || entries < min(maxEntries, limit) && g.Columns*g.rows*Slices <= limit {
			g.list(lights, none, entries)
			return
		}
	}
}

// Slice sets Scale and Offset alone, for the depths that the lights span.
func (g *Grid) Slice(v *View, lights []Light) {
	near, far := v.Far, v.Near
	for i := range lights {
		near, far = min(near, lights[i].Depth-lights[i].Range), max(far, lights[i].Depth+lights[i].Range)
	}
	near = max(near, v.Near)
	first := math.Sqrt(near)
	length := max(math.Sqrt(min(far, v.Far))-first, 1e-3*first)
	g.Scale, g.Offset = Slices/length, -first*Slices/length
	for i := range g.depths {
		root := first + length*float64(i)/Slices
		g.depths[i] = root * root
	}
}

// cover adds a light's spans, and returns how many bins they hold.
func (g *Grid) cover(v *View, l *Light, index int32) (bins int) {
	sliceOf := func(depth float64) int { return int(clamp(g.Scale*math.Sqrt(max(depth, 0))+g.Offset, 0, Slices-1)) }
	x, y := newAxis(v.Size.X, v.Spread[0], g.Pixels), newAxis(v.Size.Y, v.Spread[1], g.Pixels)
	for slice, last := sliceOf(l.Depth-l.Range), sliceOf(l.Depth+l.Range); slice <= last; slice++ {
		near, far := g.depths[slice], g.depths[slice+1]
		squared := l.Range*l.Range - square(l.Depth-clamp(l.Depth, near, far))
		if squared <= 0 {
			continue
		}
		if v.Orthographic {
			near, far = 1, 1
		}
		toNear, toFar := 1/near, 1/far
		for row, end := y.tiles(l.Y, math.Sqrt(squared), toNear, toFar); row < end; row++ {
			top, bottom := y.edge(row, -1), y.edge(row+1, 1)
			low, high := lesser(top*near, top*far), -lesser(-bottom*near, -bottom*far)
			if rest := squared - square(l.Y-clamp(l.Y, low, high)); rest > 0 {
				if first, end := x.tiles(l.X, math.Sqrt(rest), toNear, toFar); first < end {
					base := (row*Slices + slice) * g.Columns
					g.spans = append(g.spans, span{index, int32(base + first), int32(base + end)})
					bins += end - first
				}
			}
		}
	}
	return bins
}

// list counts each bin's lights, and fills its list from the end.
func (g *Grid) list(lights []Light, none Entry, entries int) {
	bins := g.Columns * g.rows * Slices
	starts := slices.Grow(g.Starts[:0], bins+1)[:bins+1]
	clear(starts)
	for _, s := range g.spans {
		starts[s.first]++
		starts[s.end]--
	}
	if entries > cap(g.Entries) {
		// With room, as moving lights change the counts.
		g.Entries, g.spans = make([]Entry, 2*entries), slices.Grow(g.spans, len(g.spans))
	}
	g.Starts, g.Entries = starts[:bins], g.Entries[:entries]
	g.Entries[0] = none.Last()
	count, end := int32(0), int32(1)
	for bin, change := range g.Starts {
		count += change
		end += count
		if starts[bin] = 0; count > 0 {
			starts[bin] = -end // below zero until it has its last entry
		}
	}
	for _, s := range g.spans {
		e := lights[s.light].Entry
		for bin := s.first; bin < s.end; bin++ {
			sign := starts[bin] >> 31
			at := (starts[bin] ^ sign) - sign - 1
			starts[bin], g.Entries[at] = at, e
			g.Entries[at][3] = e[3] | uint32(sign)&lastEntry
		}
	}
}

// An axis maps eye space, over depth, to tiles.
type axis struct {
	scale, middle float64
	slack         float64 // a pixel, for jitter and for samples off a pixel's centre
	count         float64
}

func newAxis(size int, spread float64, pixels int) axis {
	middle := float64(size) / 2 / float64(pixels)
	return axis{middle / spread, middle, 1 / float64(pixels), float64((size + pixels - 1) / pixels)}
}

// tiles returns the range that centre ± radius may cover between two depths, given as their inverses.
func (a *axis) tiles(centre, radius, toNear, toFar float64) (first, end int) {
	low, high := lesser((centre-radius)*toNear, (centre-radius)*toFar), -lesser(-(centre+radius)*toNear, -(centre+radius)*toFar)
	return int(clamp(a.scale*low+a.middle-a.slack, 0, a.count)), int(clamp(a.scale*high+a.middle+a.slack+1, 0, a.count))
}

// edge returns where a tile begins, over depth, moved by the slack to one side.
func (a *axis) edge(tile int, side float64) float64 {
	return (float64(tile) + side*a.slack - a.middle) / a.scale
}

func square(x float64) float64 { return x * x }

// lesser is min without its care for NaN, which makes that several times slower.
func lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

func clamp(x, low, high float64) float64 { return lesser(-lesser(-x, -low), high) }
