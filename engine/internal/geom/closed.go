package geom

import (
	"iter"

	"github.com/go-gl/mathgl/mgl32"
)

// Closed reports whether a mesh is watertight, with every part wound outward, so that no back of a triangle can
// be seen from outside. Positions that differ only by rounding count as one.
func Closed(positions []mgl32.Vec3, indices []uint32) bool {
	pointOf, points := weld(positions, unitSpaceOf(positions))
	corners := cornersOf(indices, len(positions))
	faces := func(yield func(face) bool) {
		for c := corners; len(c) > 0; c = c[3:] {
			if f := (face{pointOf[c[0]], pointOf[c[1]], pointOf[c[2]]}); !f.collapsed() && !yield(f) {
				return
			}
		}
	}
	return watertight(faces, len(points)) && outward(faces, points)
}

// A face is a triangle of welded points.
type face [3]int32

func (f *face) collapsed() bool { return f[0] == f[1] || f[1] == f[2] || f[2] == f[0] }

// watertight reports whether each edge is walked as often in one direction as in the other.
func watertight(faces iter.Seq[face], points int) bool {
	ends := make([]int32, points+1)
	for f := range faces {
		for _, p := range f {
			ends[p+1]++
		}
	}
	for p := range points {
		ends[p+1] += ends[p]
	}
	ahead, behind := make([]int32, ends[points]), make([]int32, ends[points])
	for f := range faces {
		for k, p := range f {
			ahead[ends[p]], behind[ends[p]] = f[(k+1)%3], f[(k+2)%3]
			ends[p]++
		}
	}
	balance := make([]int32, points)
	var start int32
	for _, end := range ends[:points] {
		for i := start; i < end; i++ {
			balance[ahead[i]]++
			balance[behind[i]]--
		}
		for _, p := range ahead[start:end] {
			if balance[p] != 0 {
				return false
			}
		}
		start = end
	}
	return true
}

// outward reports whether there are faces, and every connected part of them has a positive volume.
func outward(faces iter.Seq[face], points []vec) bool {
	parents := make([]int32, len(points))
	for p := range parents {
		parents[p] = int32(p)
	}
	root := func(p int32) int32 {
		for parents[p] != p {
			parents[p] = parents[parents[p]]
			p = parents[p]
		}
		return p
	}
	for f := range faces {
		a, b, c := root(f[0]), root(f[1]), root(f[2])
		first := min(a, b, c)
		parents[a], parents[b], parents[c] = first, first, first
	}
	volumes := make([]float64, len(points))
	for f := range faces {
		part := root(f[0])
		a := points[f[0]]
		volumes[part] += float64(a.sub(points[part]).dot(points[f[1]].sub(a).cross(points[f[2]].sub(a))))
	}
	found := false
	for f := range faces {
		if found = true; volumes[root(f[0])] <= 0 {
			return false
		}
	}
	return found
}
