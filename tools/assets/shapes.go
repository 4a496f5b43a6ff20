package main

import "math"

const (
	columnHeight = 4.2
	baySpan      = 2.6
)

// lathe adds a solid of revolution, from radii and heights that run from the top down. Its normals are smooth
// except at sharp corners.
func (m *mesh) lathe(segments int, profile ...[2]float64) {
	normal := func(i int) vec {
		i = min(max(i, 0), len(profile)-2)
		return vec{profile[i][1] - profile[i+1][1], profile[i+1][0] - profile[i][0], 0}.Normalize()
	}
	for i := range len(profile) - 1 {
		for end, neighbour := range [...]int{i - 1, i + 1} {
			n, p := normal(i), profile[i+end]
			if other := normal(neighbour); n.Dot(other) > 0.6 {
				n = n.Add(other)
			}
			for step := range segments + 1 {
				u := float64(step) / float64(segments)
				m.add(around(u, p[0], p[1]), around(u, n[0], n[1]), u, 0.45*(p[0]-p[1]), grey(0.9))
			}
		}
		m.grid(segments, 1)
	}
}

// column is a fluted column that stands on the origin, with a footing that reaches below it.
func column() *mesh {
	var m mesh
	const top, foot, flutes = columnHeight - 0.42, 0.55, 16
	m.sheet(4*flutes, 5, 1, 1.6, func(u, v float64) vec {
		return around(u, (0.225+0.055*math.Sin(v*math.Pi/2))*(1+0.035*math.Cos(u*flutes*turn)), lerp(top, foot, v))
	})
	m.lathe(20, [][2]float64{{0.34, top + 0.24}, {0.33, top + 0.18}, {0.25, top + 0.08}, {0.27, top + 0.03}, {0.2, top - 0.02}}...)
	m.lathe(20, [][2]float64{{0.26, foot + 0.04}, {0.33, foot}, {0.31, foot - 0.08}, {0.39, foot - 0.13}, {0.38, foot - 0.21}}...)
	m.stone(vec{0.74, 0.18, 0.74}, 0.02, 5, moved(0, columnHeight-0.09, 0))
	m.stone(vec{0.86, 0.36, 0.86}, 0.03, 6, moved(0, 0.17, 0))
	return &m
}

// arch is a round arch of wedges, from the origin's column to the next along +X.
func arch() *mesh {
	var m mesh
	const stones, radius = 11, baySpan/2 - 0.17
	for i := range stones {
		size, middle := vec{math.Pi * radius / stones, 0.34, 0.56}, radius
		if i == stones/2 {
			size[1], size[2], middle = 0.5, 0.66, radius+0.04
		}
		m.stone(size, 0.02, 100+i, func(p vec) vec {
			sin, cos := math.Sincos((float64(i)+0.5)*math.Pi/stones + p[0]/radius)
			return vec{baySpan/2 - (middle+p[1])*cos, columnHeight + (middle+p[1])*sin, p[2]}
		})
	}
	return &m
}

// terrace is three round steps, in rings of paving that break up into the water at y = 0.
func terrace() *mesh {
	var m mesh
	m.lathe(48, [2]float64{0, 0.62}, [2]float64{0.86, 0.62}, [2]float64{0.88, 0.6})
	for ring, top := range [...]float64{0.62, 0.44, 0.26, 0.09, 0.08, 0.07, 0.06, 0.05} {
		const width = 0.62
		radius := 0.86 + width*(float64(ring)+0.5)
		count := int(turn * radius / lerp(0.55, 0.95, smooth(0, 4, float64(ring))))
		for i := range count {
			share, seed := (float64(i)+random(ring, 0, 5))/float64(count), 1000*ring+i
			at := around(share, radius, 0)
			if radius+2.6*noise(at[0]/20, at[2]/20, 5, 4)+1.2*random(seed, 0, 6) > 5.4 && ring > 3 {
				continue
			}
			height := top + 0.025*(random(seed, 0, 7)-0.5)
			tilt := 0.02 * smooth(1, 5, float64(ring)) * (2*random(seed, 0, 8) - 1)
			m.stone(vec{turn*radius/float64(count) - 0.012, height + 0.02, width - 0.012}, 0.022, seed, func(p vec) vec {
				return around(share+p[0]/(turn*radius), radius+p[2], p[1]+height/2-0.01+tilt*(p[0]+p[2]))
			})
		}
	}
	return &m
}

// band is a flat ring of radius 1 about Y, like a barrel's hoop, for a picture that runs round it.
func band() *mesh {
	var m mesh
	const half, inner, chamfer = 0.062, 0.965, 0.008
	section := [...][2]float64{
		{1, half - chamfer}, {1, chamfer - half}, {1 - chamfer, -half}, {inner, -half},
		{inner, half}, {1 - chamfer, half}, {1, half - chamfer},
	}
	for i := range len(section) - 1 {
		from, to, across := section[i], section[i+1], 0.05 // the edges show only the picture's plain margin
		if math.Abs(from[1]-to[1]) > half {
			across = 1
		}
		m.sheet(96, 1, 12, across, func(u, v float64) vec { return around(u, lerp(from[0], to[0], v), lerp(from[1], to[1], v)) })
	}
	return &m
}

// stand is a turned foot, one unit high, on the origin.
func stand() *mesh {
	var m mesh
	m.lathe(40, [][2]float64{
		{0, 1}, {0.24, 1}, {0.25, 0.96}, {0.22, 0.92}, {0.13, 0.86}, {0.1, 0.78}, {0.17, 0.75}, {0.17, 0.72}, {0.11, 0.69},
		{0.14, 0.62}, {0.21, 0.54}, {0.24, 0.47}, {0.22, 0.4}, {0.16, 0.34}, {0.18, 0.27}, {0.28, 0.19}, {0.44, 0.13},
		{0.56, 0.11}, {0.57, 0.07}, {0.66, 0.06}, {0.68, 0.03}, {0.68, 0},
	}...)
	return &m
}

// block is the unit cube with worn edges, which catch the light.
func block() *mesh {
	var m mesh
	m.stone(grey(1), 0.025, 0, moved(0, 0, 0))
	for i := range m.vertices {
		m.vertices[i].Color = [4]uint8{255, 255, 255, 255}
	}
	return &m
}

// knot is a trefoil, about one unit across, that faces +Z.
func knot() *mesh {
	path := func(u float64) vec {
		r := 0.27 + 0.125*math.Cos(3*u*turn)
		return vec{r * math.Sin(2*u*turn), r * math.Cos(2*u*turn), 0.14 * math.Sin(3*u*turn)}
	}
	var m mesh
	m.sheet(168, 24, 8, 1, func(u, v float64) vec {
		ahead := path(u + 1e-3).Sub(path(u - 1e-3)).Normalize()
		side := ahead.Cross(vec{0, 0, 1}).Normalize()
		sin, cos := math.Sincos(v * turn)
		return path(u).Add(side.Mul(0.095 * cos)).Add(ahead.Cross(side).Mul(0.095 * sin))
	})
	return &m
}

// shell is a fluted bowl without thickness, one unit across, on the origin. Its front is its outside.
func shell() *mesh {
	var m mesh
	m.sheet(108, 14, 1, 1, func(u, v float64) vec {
		t, wave := 1-0.999*v, math.Cos(9*u*turn)
		return around(u, 0.47*math.Sin(t*1.45)*(1+0.08*t*t*wave), 0.45*(1-math.Cos(t*1.45))*(1+0.06*t*wave))
	})
	return &m
}
