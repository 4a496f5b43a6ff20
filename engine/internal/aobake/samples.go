package aobake

import "github.com/go-gl/mathgl/mgl32"

// A sample is a point on one side of a surface. Positions are in cells from the first node.
type sample struct {
	position, normal vec
	blocked          float32 // the share of the light, by Lambert's cosine
	escaping         float32 // the share of rays that meet nothing at all
	covered          bool    // see markCovered
}

// nearestNode returns the index of the node at p, unless that is within two of the grid's edge.
func nearestNode(p vec, size [3]int) (index int, ok bool) {
	for k := 2; k >= 0; k-- {
		if !(p[k] >= 1.5 && p[k] < float32(size[k])-2.5) {
			return 0, false
		}
		index = index*size[k] + int(p[k]+0.5)
	}
	return index, true
}

// sample returns the points where the grid's lines cross the surfaces, and more on parts that are too thin for that.
func (s *soup) sample(size [3]int) []sample {
	samples, taken := make([]sample, 0, maxArea), make([]bool, size[0]*size[1]*size[2])
	add := func(t triangle, p, n vec, again bool) {
		if node, ok := nearestNode(p, size); ok && (again || !taken[node]) {
			if taken[node] = true; t.front {
				samples = append(samples, sample{position: p, normal: n})
			}
			if t.back {
				samples = append(samples, sample{position: p, normal: n.Mul(-1)})
			}
		}
	}
	s.eachReceiver(func(t triangle, a, b, c *vec, n vec) {
		for k := range 3 {
			if mgl32.Abs(n[k]) < 0.5 {
				continue // the lines of another axis cross it more steeply
			}
			i, j := (k+1)%3, (k+2)%3
			scan(&vec{a[i], a[j], a[k]}, &vec{b[i], b[j], b[k]}, &vec{c[i], c[j], c[k]}, size[i], size[j], func(x, y int, z float32) {
				var p vec
				p[i], p[j], p[k] = float32(x), float32(y), z
				add(t, p, n, true)
			})
		}
	})
	s.eachReceiver(func(t triangle, a, b, c *vec, n vec) {
		// Along the median that starts at the corner opposite the shortest side.
		for range 2 {
			if side := c.Sub(*b).LenSqr(); side > b.Sub(*a).LenSqr() || side > c.Sub(*a).LenSqr() {
				a, b, c = b, c, a
			}
		}
		along := b.Add(*c).Mul(0.5).Sub(*a)
		steps := 1 + ceiling(along.Len()-1, 2*maxSide)
		for i := range steps {
			add(t, a.Add(along.Mul((float32(i)+0.5)/float32(steps))), n, false)
		}
	})
	return samples
}

func (s *soup) eachReceiver(visit func(t triangle, a, b, c *vec, normal vec)) {
	for _, t := range s.triangles {
		a, b, c := s.corners(t)
		if n := b.Sub(*a).Cross(c.Sub(*a)); t.receives && n.LenSqr() > 1e-12 {
			visit(t, a, b, c, n.Normalize())
		}
	}
}
