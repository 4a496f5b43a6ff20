package aobake

import (
	"math"
	"math/bits"
	"runtime"
	"sync"

	"github.com/go-gl/mathgl/mgl32"
)

const (
	axes  = 64   // each serves two directions
	texel = 0.75 // its side, in cells
	lift  = 0.1  // of a ray's start, so that a surface that is a little hollow does not occlude itself
)

// A column has a bit for each slice of depth that holds a surface: Eisemann and Décoret 2006, "Fast Scene Voxelization
// and Applications". Unlike a depth map, it finds the nearest occluder of any point, in both directions.
type column [4]uint64

const depth = 64 * len(column{})

// above returns how many slices past z the next surface lies, or 0.
func (c *column) above(z int) int {
	for i, mask := z>>6, ^uint64(1)<<(z&63); i < len(c); i, mask = i+1, ^uint64(0) {
		if word := c[i] & mask; word != 0 {
			return i<<6 + bits.TrailingZeros64(word) - z
		}
	}
	return 0
}

// below is above in the other direction.
func (c *column) below(z int) int {
	for i, mask := z>>6, uint64(1)<<(z&63)-1; i >= 0; i, mask = i-1, ^uint64(0) {
		if word := c[i] & mask; word != 0 {
			return z - (i<<6 + bits.Len64(word) - 1)
		}
	}
	return 0
}

// A sliceMap is the occluders as they are seen along one axis.
type sliceMap struct {
	axis          vec
	rows          [3]mgl32.Vec4 // from cells to texels and slices
	width, height int
	slice         float32  // its depth, in cells
	up, down      []column // for rays along the axis and against it; the same, unless some triangle is one-way
	projected     []vec
	texels        []uint32 // for each of those, the next whole x and y, in 16 bits each
}

// aim turns the map to axis i, of a Fibonacci spiral over a hemisphere, and fits it around a grid.
func (m *sliceMap) aim(i int, size [3]int) {
	y := (float64(i) + 0.5) / axes
	sin, cos := math.Sincos(float64(i) * math.Pi * (3 - math.Sqrt(5)))
	m.axis = vec{float32(cos * math.Sqrt(1-y*y)), float32(y), float32(sin * math.Sqrt(1-y*y))}
	across := vec{float32(-sin), 0, float32(cos)}
	var spans vec
	for k, d := range [...]vec{across, m.axis.Cross(across), m.axis} {
		m.rows[k] = d.Vec4(0)
		for j, side := range size {
			m.rows[k][3] -= min(d[j], 0) * float32(side)
			spans[k] += mgl32.Abs(d[j]) * float32(side)
		}
	}
	m.width, m.height, m.slice = int(spans[0]/texel)+2, int(spans[1]/texel)+2, spans[2]/float32(depth)
	m.rows = [...]mgl32.Vec4{m.rows[0].Mul(1 / texel), m.rows[1].Mul(1 / texel), m.rows[2].Mul(1 / m.slice)}
}

func (m *sliceMap) project(x, y, z float32) (u, v, w float32) {
	r := &m.rows
	return r[0][0]*x + r[0][2]*z + r[0][3], r[1][0]*x + r[1][1]*y + r[1][2]*z + r[1][3], r[2][0]*x + r[2][1]*y + r[2][2]*z + r[2][3]
}

func (m *sliceMap) draw(s *soup) {
	if m.up = append(m.up[:0], make([]column, m.width*m.height)...); s.oneWay {
		m.down = append(m.down[:0], m.up...)
	} else {
		m.down = m.up
	}
	for i := range s.points {
		p, to := &s.points[i], &m.projected[i]
		to[0], to[1], to[2] = m.project(p[0], p[1], p[2])
		m.texels[i] = uint32(ceiling(to[0], m.width)<<16 | ceiling(to[1], m.height))
	}
	var target []column
	mark := func(x, y int, z float32) {
		if z >= 0 && z < float32(depth) {
			target[y*m.width+x][int(z)>>6] |= 1 << (int(z) & 63)
		}
	}
	for i := range s.triangles {
		t := &s.triangles[i]
		first := m.texels[t.corners[0]]
		if differ := first ^ m.texels[t.corners[1]] | (first ^ m.texels[t.corners[2]]); differ>>16 == 0 || differ<<16 == 0 || !t.occludes {
			continue // most triangles of a fine mesh lie between the texels
		}
		a, b, c := &m.projected[t.corners[0]], &m.projected[t.corners[1]], &m.projected[t.corners[2]]
		facesUp := t.oneWay && t.front == (b.Sub(*a).Cross(c.Sub(*a))[2] > 0)
		if target = m.up; !t.oneWay || facesUp {
			scan(a, b, c, m.width, m.height, mark)
		}
		if target = m.down; s.oneWay && !facesUp {
			scan(a, b, c, m.width, m.height, mark)
		}
	}
}

// sums are a sample's cosines: of all rays, of the blocked ones, and of those that escape. They are in fixed point, so
// that the number of cores does not change them.
type sums struct{ all, blocked, escaping int32 }

// cast sends a ray from each sample along the axis. An occluder fades out over the last two fifths of the reach.
func (m *sliceMap) cast(samples []sample, reach float32, into []sums) {
	fade := 2.5 * m.slice / reach
	for i := range samples {
		p, n, sum := &samples[i].position, &samples[i].normal, &into[i]
		x, y, z := m.project(p[0], p[1], p[2])
		across, down, _ := m.project(n[0], n[1], n[2])
		col, row, cos := int(x+0.5), int(y+0.5), n[0]*m.axis[0]+n[1]*m.axis[1]+n[2]*m.axis[2]
		// The ray runs through the texel's middle, and starts no lower than the sample's plane.
		height := texel * texel * ((float32(col)-x)*(across-m.rows[0][3]) + (float32(row)-y)*(down-m.rows[1][3]))
		if height < lift {
			z += (lift - height) / (cos * m.slice)
		}
		gap, at := 0, row*m.width+col
		if inside := z >= 0 && z < float32(depth); inside && cos > 0 {
			gap = m.up[at].above(int(z))
		} else if inside {
			gap = m.down[at].below(int(z))
		}
		weight := (1 << 16) * mgl32.Abs(cos)
		if sum.all += int32(weight); gap == 0 {
			sum.escaping += int32(weight)
		} else {
			sum.blocked += int32(weight * mgl32.Clamp(2.5-fade*float32(gap), 0, 1))
		}
	}
}

// shade finds how much of each sample's light is blocked within a reach.
func (s *soup) shade(samples []sample, size [3]int, reach float32) {
	parts := make([][]sums, min(runtime.GOMAXPROCS(0), 8))
	var group sync.WaitGroup
	for w := range parts {
		group.Go(func() {
			parts[w] = make([]sums, len(samples))
			m := sliceMap{projected: make([]vec, len(s.points)), texels: make([]uint32, len(s.points))}
			largest := 0
			for i := range axes {
				m.aim(i, size)
				largest = max(largest, m.width*m.height)
			}
			m.up = make([]column, largest)
			for i := w; i < axes; i += len(parts) {
				m.aim(i, size)
				m.draw(s)
				m.cast(samples, reach, parts[w])
			}
		})
	}
	group.Wait()
	for i := range samples {
		var total sums
		for _, part := range parts {
			total = sums{total.all + part[i].all, total.blocked + part[i].blocked, total.escaping + part[i].escaping}
		}
		samples[i].blocked, samples[i].escaping = float32(total.blocked)/float32(total.all), float32(total.escaping)/float32(total.all)
	}
}
