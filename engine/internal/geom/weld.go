package geom

import (
	"hash/maphash"
	"math"
	"math/bits"

	"github.com/go-gl/mathgl/mgl32"
)

// A unitSpace moves and scales a mesh into the cube from -1 to 1, so that tolerances hold at any size.
type unitSpace struct {
	centre vec
	size   float32 // a power of two, so that scaling is exact
	shrink float32 // 1 / size
}

func unitSpaceOf(positions []mgl32.Vec3) unitSpace {
	if len(positions) == 0 {
		return unitSpace{size: 1, shrink: 1}
	}
	box := boxAt(vecOf(positions[0]))
	for _, p := range positions {
		box.include(vecOf(p))
	}
	half := box.high.scale(0.5).sub(box.low.scale(0.5))
	_, exponent := math.Frexp(float64(max(half.x, half.y, half.z)))
	size := float32(math.Ldexp(1, min(max(exponent, -120), 126)))
	return unitSpace{box.centre(), size, 1 / size}
}

func (s unitSpace) enter(p mgl32.Vec3) vec { return vecOf(p).sub(s.centre).scale(s.shrink) }

type box struct{ low, high vec }

func boxAt(p vec) box { return box{p, p} }

func (b *box) centre() vec { return b.low.scale(0.5).add(b.high.scale(0.5)) }

func (b *box) include(p vec) {
	widen(&b.low.x, &b.high.x, p.x)
	widen(&b.low.y, &b.high.y, p.y)
	widen(&b.low.z, &b.high.z, p.z)
}

func widen(low, high *float32, x float32) {
	if x < *low {
		*low = x
	}
	if x > *high {
		*high = x
	}
}

// weldTolerance is a few steps of a float32 near 1.
const weldTolerance = 5e-7

// weld numbers the distinct points among positions. It returns each vertex's point, and the points in unit space.
func weld(positions []mgl32.Vec3, space unitSpace) (pointOf []int32, points []vec) {
	// Cells are much wider than the tolerance, so that few vertices have to look in more than one.
	const cells = 1 << 14
	cell := func(x float32) uint32 { return uint32(int32(x*cells + 8*cells + 0.37)) } // round numbers lie inside
	shift := 32 - bits.Len(uint(len(positions)))
	slot := func(x, y, z uint32) uint32 { return (x*0x9e3779b1 ^ y*0x85ebca77 ^ z*0xc2b2ae3d) * 0x27d4eb2f >> shift }
	heads := make([]int32, 1<<(32-shift)) // like next: a point's number plus 1
	next := make([]int32, 0, len(positions))
	pointOf, points = make([]int32, len(positions)), make([]vec, 0, len(positions))

	find := func(p vec) int32 {
		const t, patience = weldTolerance, 64 // a crowded cell is not searched to its end, which would take quadratic time
		for x := cell(p.x - t); x <= cell(p.x+t); x++ {
			for y := cell(p.y - t); y <= cell(p.y+t); y++ {
				for z := cell(p.z - t); z <= cell(p.z+t); z++ {
					for i, n := heads[slot(x, y, z)], 0; i != 0 && n < patience; i, n = next[i-1], n+1 {
						if points[i-1].sub(p).square() <= t*t {
							return i - 1
						}
					}
				}
			}
		}
		return -1
	}
	for v, position := range positions {
		p := space.enter(position)
		if pointOf[v] = find(p); pointOf[v] < 0 {
			head := &heads[slot(cell(p.x), cell(p.y), cell(p.z))]
			pointOf[v], points, next = int32(len(points)), append(points, p), append(next, *head)
			*head = int32(len(points))
		}
	}
	return pointOf, points
}

// FirstEqual returns, for each of n items, the first one that has the same key.
func FirstEqual[K comparable](n int, key func(int) K) []uint32 {
	first := make([]uint32, n)
	table := make([]uint32, 1<<bits.Len(uint(n+n/2))) // open addressing: an index plus 1
	seed, mask := maphash.MakeSeed(), uint64(len(table)-1)
	for i := range first {
		k := key(i)
		slot := maphash.Comparable(seed, k) & mask
		for table[slot] != 0 && key(int(table[slot]-1)) != k {
			slot = (slot + 1) & mask
		}
		if table[slot] == 0 {
			table[slot] = uint32(i) + 1
		}
		first[i] = table[slot] - 1
	}
	return first
}
