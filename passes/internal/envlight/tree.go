package envlight

import "math"

const (
	treeDepth = 7
	leafSide  = 1 << (treeDepth - 1)
)

// A tree holds an environment as clusters of light: a quadtree on each face of a cube, by level from the root.
// A lobe is summed over small clusters where it changes quickly, and over large ones elsewhere, as in Barnes and
// Hut 1986, "A hierarchical O(N log N) force-calculation algorithm".
type tree [treeDepth][]node

// A cluster is the light from a part of the sphere.
type cluster struct {
	mean       vec     // of its directions, weighted by brightness: shorter than 1 by how widely they spread
	variance   float32 // of those directions
	flux       vec     // radiance times solid angle
	solidAngle float32
}

type node struct {
	cluster
	centre vec     // of its part of the sphere
	size   float32 // the side of that, in radians
	extent float32 // the size, or more if the light lies off the centre
}

// moments are the sums from which a node is made.
type moments struct {
	flux, lit, plain [3]float64 // the last two: directions by brightness and by solid angle
	solidAngle       float64
}

func (m *moments) add(o *moments) {
	for k := range m.flux {
		m.flux[k] += o.flux[k]
		m.lit[k] += o.lit[k]
		m.plain[k] += o.plain[k]
	}
	m.solidAngle += o.solidAngle
}

func (m *moments) node() (n node) {
	brightness := m.flux[0] + m.flux[1] + m.flux[2]
	for k := range m.flux {
		n.flux[k], n.centre[k] = float32(m.flux[k]), float32(m.plain[k]/m.solidAngle)
		if n.mean[k] = n.centre[k]; brightness > 0 {
			n.mean[k] = float32(m.lit[k] / brightness)
		}
	}
	n.solidAngle, n.size, n.variance = float32(m.solidAngle), float32(math.Sqrt(m.solidAngle)), max(1-n.mean.LenSqr(), 0)
	// A sun would carry the solid angle of the sky around it to the wrong part of a lobe.
	n.extent = max(n.size, 12*n.mean.Sub(n.centre).Len())
	n.centre = n.centre.Normalize()
	return n
}

func newTree(s *source) *tree {
	sums := make([]moments, 6*leafSide*leafSide)
	s.patches(3*leafSide, func(d vec, solidAngle float32, radiance vec) {
		face, u, v := place(d)
		m, angle := &sums[(face*leafSide+cell(v, leafSide))*leafSide+cell(u, leafSide)], float64(solidAngle)
		brightness := angle * float64(radiance[0]+radiance[1]+radiance[2])
		for k := range d {
			m.flux[k] += angle * float64(radiance[k])
			m.lit[k] += brightness * float64(d[k])
			m.plain[k] += angle * float64(d[k])
		}
		m.solidAngle += angle
	})
	t := new(tree)
	for level := treeDepth - 1; level >= 0; level-- {
		side, parents := 1<<level, make([]moments, len(sums)/4)
		t[level] = make([]node, len(sums))
		for i := range sums {
			if t[level][i] = sums[i].node(); level > 0 {
				parents[i/side/2*(side/2)+i%side/2].add(&sums[i])
			}
		}
		sums = parents
	}
	return t
}

// A cut is the clusters that stand for the environment in the lobes around the directions of a cone.
type cut struct {
	axis          vec
	radius, alpha float32
	clusters      []cluster
}

// collect adds a node to c, or its children if the lobe changes too much across it. Rows count through all faces.
func (t *tree) collect(c *cut, level, x, row int) {
	n := &t[level][row<<level+x]
	cos := n.centre.Dot(c.axis)
	if cos < -(c.radius + n.size) {
		return
	}
	// The lobe's peak is about as wide as alpha, and its tail changes as quickly as the distance from that.
	distance := float32(math.Sqrt(float64(max(2-2*cos, 0)))) - c.radius
	if level == treeDepth-1 || n.extent <= min(0.5*max(1.3*c.alpha, distance), 0.55-0.3*c.alpha) {
		c.clusters = append(c.clusters, n.cluster)
		return
	}
	for i := range 4 {
		t.collect(c, level+1, 2*x+i%2, 2*row+i/2)
	}
}

// convolve returns the environment blurred by a GGX lobe that is seen along its normal: Karis 2013, "Real Shading
// in Unreal Engine 4".
func (t *tree) convolve(side int, roughness float32) Cube {
	result, tile := newCube(side), max(side/16, 2)
	tiles := side / tile
	inParallel(6*tiles, func(tileRow int) {
		face, top := tileRow/tiles, tileRow%tiles*tile
		c := cut{radius: math.Sqrt2 * float32(tile-1) / float32(side), alpha: roughness * roughness}
		for column := range tiles {
			c.axis, c.clusters = direction(face, centre(column, tiles), centre(tileRow%tiles, tiles)), c.clusters[:0]
			for root := range 6 {
				t.collect(&c, 0, 0, root)
			}
			for i := range tile * tile {
				x, y := column*tile+i%tile, top+i/tile
				result.Face(face)[y*side+x] = c.sum(direction(face, centre(x, side), centre(y, side))).Vec4(1)
			}
		}
	})
	return result
}

// lobeTerms returns a and b of the lobe cos / (a - b cos)², which is GGX's distribution times N.L where V is N.
func lobeTerms(alpha float32) (a, b float32) { return (1 + alpha*alpha) / 2, (1 - alpha*alpha) / 2 }

// sum returns the mean radiance under the lobe around d.
func (c *cut) sum(d vec) vec {
	a, b := lobeTerms(c.alpha)
	x, y, z, curvature := d[0], d[1], d[2], 1.5*b*b
	var red, green, blue, total float32
	for i := range c.clusters {
		l := &c.clusters[i]
		if cos := x*l.mean[0] + y*l.mean[1] + z*l.mean[2]; cos > 0 {
			q := a - b*cos
			peak := 1 / (q * q)
			// The second term of Taylor's series makes up for the cluster's spread.
			w := cos * peak * (1 + curvature*peak*(1-cos*cos)*l.variance)
			red, green, blue, total = red+w*l.flux[0], green+w*l.flux[1], blue+w*l.flux[2], total+w*l.solidAngle
		}
	}
	return vec{red, green, blue}.Mul(1 / total)
}
