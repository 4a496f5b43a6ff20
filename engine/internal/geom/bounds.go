package geom

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
)

// A bounder finds the spheres and cones of meshlets. It reads the positions that are drawn, not the welded ones.
type bounder struct {
	input   []mgl32.Vec3
	planes  []vec // the normals of the triangles that have an area
	anchors []vec // a vertex of each
}

// bound returns a meshlet with the sphere and the cone of some triangles.
func (b *bounder) bound(indices []uint32) Meshlet {
	// Margins for rounding, and the widest cone that is worth a test.
	const margin, minCosine = 1e-3, 0.05
	b.planes, b.anchors = b.planes[:0], b.anchors[:0]
	box := boxAt(vecOf(b.input[indices[0]]))
	for i := indices; len(i) > 0; i = i[3:] {
		p, q, r := b.at(i[0]), b.at(i[1]), b.at(i[2])
		box.include(p)
		box.include(q)
		box.include(r)
		if n := exactNormal(p, q, r); n != (vec{}) {
			b.planes, b.anchors = append(b.planes, n), append(b.anchors, p)
		}
	}
	centre := box.centre()
	var square float64
	for _, v := range indices {
		x, y, z := difference(b.at(v), centre)
		if d := x*x + y*y + z*z; d > square {
			square = d
		}
	}
	m := Meshlet{Centre: centre.array(), Radius: float32(math.Sqrt(square) * (1 + 1e-6)), ConeCutoff: 2}
	axis, cosine := b.cone()
	if m.ConeAxis = axis.array(); cosine < minCosine {
		return m
	}
	offset := -infinity
	for i, n := range b.planes {
		if d := centre.sub(b.anchors[i]).dot(n) / axis.dot(n); d > offset {
			offset = d
		}
	}
	m.ConeCutoff, m.ConeOffset = sqrt(max(1-cosine*cosine, 0))+margin, offset+margin*m.Radius
	return m
}

func (b *bounder) at(v uint32) vec {
	p := &b.input[v]
	return vec{p[0], p[1], p[2]}
}

// cone returns nearly the narrowest cone around the normals. It starts at their mean, and takes ever smaller steps
// towards the farthest one (Badoiu and Clarkson 2003, "Smaller Core-Sets for Balls").
func (b *bounder) cone() (axis vec, cosine float32) {
	var guess vec
	for _, n := range b.planes {
		guess = guess.add(n)
	}
	if guess = guess.unit(); guess == (vec{}) {
		return vec{y: 1}, -1
	}
	axis, cosine = guess, -1
	for step := range 12 {
		farthest, least := guess, float32(1)
		for _, n := range b.planes {
			if d := n.dot(guess); d < least {
				farthest, least = n, d
			}
		}
		if least > cosine {
			axis, cosine = guess, least
		}
		if cosine > 0.97 { // narrow enough
			break
		}
		guess = guess.add(farthest.sub(guess).scale(1 / float32(step+6))).unit()
	}
	return axis, cosine
}

// exactNormal returns a triangle's unit normal, or zero. Doubles keep it right for slivers, and at any scale.
func exactNormal(p, q, r vec) vec {
	ax, ay, az := difference(q, p)
	bx, by, bz := difference(r, p)
	x, y, z := ay*bz-az*by, az*bx-ax*bz, ax*by-ay*bx
	square := x*x + y*y + z*z
	if square == 0 {
		return vec{}
	}
	shrink := 1 / math.Sqrt(square)
	return vec{float32(x * shrink), float32(y * shrink), float32(z * shrink)}
}

func difference(a, b vec) (x, y, z float64) {
	return float64(a.x) - float64(b.x), float64(a.y) - float64(b.y), float64(a.z) - float64(b.z)
}
