package main

import (
	"image"
	"math"
)

// A sky gives the light that comes from a unit direction.
type sky func(d vec) vec

func panorama(width int, s sky) image.Image {
	return paint(width, width/2, func(u, v float64) vec {
		sin, cos := math.Sincos((u - 0.5) * turn)
		across, up := math.Sincos(v * math.Pi)
		return s(vec{across * sin, up, -across * cos})
	})
}

// cubeFace returns face +X, -X, +Y, -Y, +Z or -Z of a cube map, whose z is the world's mirrored.
func cubeFace(size, face int, s sky) image.Image {
	return paint(size, size, func(u, v float64) vec {
		a, b := 2*u-1, 2*v-1
		d := [...]vec{{1, -b, -a}, {-1, -b, a}, {a, 1, b}, {a, -1, -b}, {a, -b, 1}, {-a, -b, -1}}[face]
		return s(vec{d[0], d[1], -d[2]}.Normalize())
	})
}

func angleBetween(a, b vec) float64 { return math.Acos(min(max(a.Dot(b), -1), 1)) }

// dawn is a low sun over a bank of mist, mirrored in still water. The scenes that use it give their sunlight
// the same direction, and their fog the colour of the mist, so that the ground meets the sky without a line.
func dawn(d vec) vec {
	sun, mist := vec{-0.62, 0.13, -0.76}.Normalize(), vec{0.105, 0.145, 0.18}
	up := vec{d[0], math.Abs(d[1]), d[2]}
	y, off := up[1], angleBetween(up, sun)

	c := mix(vec{0.075, 0.15, 0.2}, vec{0.008, 0.03, 0.07}, smooth(-0.25, 0.45, y))
	c = c.Add(vec{0.16, 0.19, 0.13}.Mul(bell(off, 0.6) * math.Exp(-y/0.2)))
	c = mix(c, vec{2.4, 0.72, 0.13}, bell(off, 0.62)*math.Exp(-y/0.075))
	c = c.Add(vec{1, 0.42, 0.1}.Mul(0.7*bell(off, 0.19) + 3.5*math.Exp(-off/0.04)))

	// Clouds lie in a layer overhead. They glow where they are thinner towards the sun.
	if cover := smooth(0.55, 0.3, y) * smooth(1.8, 1.1, off); cover > 0 {
		u, v := 0.075*up[0]/(y+0.12), 0.11*up[2]/(y+0.12)
		density := fractal(u, v, 10, 6, 0.56, 14)
		edge := smooth(-0.04, 0.24, density-fractal(u+0.004*sun[0], v+0.008*sun[2], 10, 6, 0.56, 14))
		shade := mix(vec{0.022, 0.042, 0.07}, vec{0.24, 0.12, 0.07}, bell(off, 0.36))
		lit := mix(vec{0.075, 0.1, 0.125}, vec{1.9, 0.7, 0.18}, math.Exp(-off/0.24)*smooth(1, 0.4, off))
		c = mix(c, mix(shade, lit, edge), 0.85*cover*smooth(-0.08, 0.25, density))
	}
	c = c.Add(vec{12, 7, 3}.Mul(smooth(0.018, 0.006, off)))

	c = mix(mist, c, smooth(0, 0.06, y))

	// Behind the viewer the mist itself glows, which gives metal something warm to mirror.
	c = c.Add(vec{0.62, 0.36, 0.2}.Mul(bell(y, 0.38) * smooth(1.5, 0, angleBetween(up, vec{-0.3, 0, 1}.Normalize()))))
	return mix(c, vec{0.012, 0.024, 0.036}, smooth(0, -0.5, d[1]))
}

// lake is a bright morning among mountains, with a fogbow opposite the sun.
func lake(d vec) vec {
	if d[1] >= 0 {
		return aboveLake(d)
	}
	depth := -d[1]
	ripple := fractal(0.02*d[0]/(depth+0.02), 0.05*d[2]/(depth+0.02), 64, 2, 0.5, 3)
	mirrored := aboveLake(vec{d[0], math.Abs(depth + 0.05*ripple*min(depth, 0.3)), d[2]}.Normalize())
	return mix(vec{0.005, 0.035, 0.05}, mirrored, 0.12+0.88*(1-depth)*(1-depth)*(1-depth))
}

func aboveLake(d vec) vec {
	sun, mist := vec{-0.45, 0.3, 0.84}.Normalize(), vec{0.62, 0.68, 0.74}
	y, off := d[1], angleBetween(d, sun)
	c := mix(vec{0.035, 0.13, 0.36}, vec{0.6, 0.66, 0.72}, math.Exp(-y/0.2))
	c = mix(c, vec{1, 0.85, 0.62}, math.Exp(-off/0.35))
	density := fractal(0.1*d[0]/(y+0.15), 0.1*d[2]/(y+0.15), 6, 6, 0.55, 31)
	c = mix(c, mix(vec{0.92, 0.88, 0.84}, vec{0.55, 0.6, 0.7}, smooth(0.2, 0.6, density)), 0.85*smooth(0.05, 0.4, density))
	c = mix(c, grey(1), bell(off, 0.07))

	// Droplets of fog are so small that diffraction washes the bow's colours out: only its rims are tinted.
	for i, radius := range [...]float64{0.667, 0.66, 0.653} {
		c[i] = lerp(c[i], 0.95, 0.6*bell(math.Pi-off-radius, 0.04))
	}

	around := math.Atan2(d[0], -d[2]) / turn
	for i, rock := range [...]vec{{0.24, 0.35, 0.52}, {0.08, 0.18, 0.31}, {0.015, 0.065, 0.09}} {
		if y > 0.25 {
			break
		}
		top := (0.2 - 0.065*float64(i)) * (0.55 + fractal(around, 0.3, 9+2*i, 7, 0.5, 50+10*i))
		c = mix(c, mix(mist, rock, 0.7+0.1*float64(i)+0.1*smooth(0, top, y)), smooth(0.0015, -0.0015, y-top))
	}
	return mix(c, mist, 0.25*math.Exp(-y/0.006))
}

// mirrorBall is a ball of polished copper before a window, a warm lamp and a cool wall, seen from far away.
func mirrorBall() image.Image {
	return paint(512, 512, func(u, v float64) vec {
		x, y := 2*u-1, 1-2*v
		z := math.Sqrt(max(1-x*x-y*y, 0))
		d := vec{2 * z * x, 2 * z * y, 2*z*z - 1}.Normalize()
		c := mix(vec{0.05, 0.015, 0.008}, vec{0.16, 0.05, 0.02}, smooth(-1, -0.2, d[1]))
		c = mix(c, mix(vec{0.85, 0.4, 0.18}, vec{0.12, 0.045, 0.03}, smooth(-0.1, 0.7, d[1])), smooth(-0.13, -0.07, d[1]))
		c = mix(c, vec{0.3, 0.5, 0.62}, smooth(0.9, 0.3, angleBetween(d, vec{0.8, 0.2, -0.5}.Normalize())))
		across, up := math.Abs(math.Atan2(d[0], d[2])+0.9), math.Abs(d[1]-0.55)
		panes := smooth(0.5, 0.44, across) * smooth(0.26, 0.22, up) * smooth(0.01, 0.04, min(across, 1.6*up))
		return mix(c, vec{1, 0.9, 0.76}, panes)
	})
}
