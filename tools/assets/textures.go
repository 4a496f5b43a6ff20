package main

import (
	"image"
	"math"
)

// stonePits is 1 in the pores of weathered limestone, and 0 between them.
func stonePits(u, v float64) float64 {
	return smooth(0.28, 0.55, fractal(u, v, 40, 3, 0.6, 7)+0.45*fractal(u, v, 5, 2, 0.5, 11))
}

func stoneHeight(u, v float64) float64 {
	return 0.016*fractal(u, v, 6, 6, 0.56, 1) - 0.003*stonePits(u, v)
}

func stoneColor() image.Image {
	return paint(512, 512, func(u, v float64) vec {
		c := mix(vec{0.5, 0.47, 0.42}, vec{0.82, 0.77, 0.68}, smooth(-0.6, 0.5, fractal(u, v, 4, 7, 0.68, 21)))
		return c.Mul(1 - 0.35*stonePits(u, v))
	})
}

func rippleHeight(u, v float64) float64 { return 0.008 * fractal(u, v, 6, 3, 0.4, 5) }

// engraving is 1 in the cuts of a graduated band, four times as long as it is wide: two rules, ticks and stars.
func engraving(u, v float64) float64 {
	x := 4 * u
	line := func(distance, width float64) float64 { return smooth(width+0.012, width-0.006, distance) }
	rules := line(min(math.Abs(v-0.12), math.Abs(v-0.88), math.Abs(v-0.66)), 0.01)
	ticks := line(toRepeat(x, 0.2), 0.01) * line(math.Abs(v-0.77), 0.11)
	bars := line(toRepeat(x, 2), 0.014) * line(math.Abs(v-0.5), 0.38)
	star := smooth(0.52, 0.46, math.Sqrt(toRepeat(x-1, 2)/1.6)+math.Sqrt(math.Abs(v-0.39)))
	dots := line(math.Hypot(toRepeat(x-0.5, 1), v-0.39), 0.04)
	return max(rules, ticks, bars, star, dots)
}

func dialHeight(u, v float64) float64 { return -0.003 * engraving(u, v) }

func dialColor() image.Image {
	return paint(512, 128, func(u, v float64) vec {
		tarnish := smooth(-0.2, 0.6, fractal(u, v/4, 6, 5, 0.65, 41))
		return mix(mix(grey(1), vec{0.66, 0.64, 0.56}, tarnish), vec{0.1, 0.1, 0.09}, engraving(u, v))
	})
}

// relief is a carved rosette in a moulded frame, from 0 to 1.
func relief(u, v float64) float64 {
	x, y := 2*u-1, 2*v-1
	r, angle, border := math.Hypot(x, y), math.Atan2(y, x), max(math.Abs(x), math.Abs(y))
	dome := func(distance, radius float64) float64 {
		return math.Pow(saturate(1-distance*distance/(radius*radius)), 0.9)
	}
	petals := func(count, shift, middle, length float64) float64 {
		across := toRepeat(angle+shift*turn/count, turn/count) * count / math.Pi
		return dome(math.Hypot(across*0.95, (r-middle)/length), 1) * (1 - 0.3*bell(across, 0.25))
	}
	beads := dome(math.Hypot(toRepeat(angle, turn/36)*r, r-0.73), 0.06)
	corners := dome(math.Hypot(math.Abs(x)-0.69, math.Abs(y)-0.69), 0.11)
	return max(dome(r, 0.14), 0.85*petals(8, 0, 0.27, 0.18), 0.6*petals(16, 0.5, 0.46, 0.2),
		0.45*beads, 0.65*corners, 0.6*dome(border-0.91, 0.07))
}

// reliefNormals stands for the relief at a depth of 0.05 of its width.
func reliefNormals() image.Image {
	return normalMap(512, 512, func(u, v float64) float64 { return 0.05 * relief(u, v) })
}

// terrain is a mountain range, through which a valley winds from the bottom of the picture to its top.
func terrain(u, v float64) float64 {
	valley := math.Abs(u - 0.5 - 0.07*math.Sin(v*1.5*turn))
	return crests(u+0.02*noise(u, v, 7, 2), v+0.02*noise(u, v, 7, 3), 5, 7, 61) * lerp(0.1, 1, smooth(0, 0.17, valley))
}

// terrainColor has forest in the valleys, rock on the steeps and snow on the heights.
func terrainColor() image.Image {
	return paint(1024, 1024, func(u, v float64) vec {
		const step = 1.0 / 1024
		h, speckle := terrain(u, v), fractal(u, v, 64, 4, 0.7, 9)
		slope := math.Hypot(terrain(u+step, v)-h, terrain(u, v+step)-h) / step
		c := mix(vec{0.03, 0.06, 0.035}, vec{0.13, 0.14, 0.06}, smooth(-0.3, 0.5, speckle))
		c = mix(c, vec{0.2, 0.17, 0.15}.Mul(1+0.6*speckle), smooth(0.25, 0.45, h+0.012*slope+0.1*speckle))
		return mix(c, vec{0.85, 0.87, 0.9}, smooth(0.42, 0.48, h-0.014*slope+0.1*speckle))
	})
}

// ridge is an island of peaks, which sinks to 0 at the picture's edges.
func ridge(u, v float64) float64 {
	return crests(u, v, 3, 6, 83) * smooth(0.5, 0.08, math.Hypot(u-0.5, v-0.5))
}

// tiles is four floor tiles in two close shades, with thin joints.
func tiles() image.Image {
	return paint(256, 256, func(u, v float64) vec {
		shade := 1.0
		if (u < 0.5) != (v < 0.5) {
			shade = 0.8
		}
		return grey(shade * lerp(0.5, 1, smooth(0.002, 0.008, min(toRepeat(u, 0.5), toRepeat(v, 0.5)))))
	})
}

// lattice is a screen of interlaced circles. Its alpha ramps gently, so the cut at 0.5 is smooth at any size.
func lattice() image.Image {
	return stencil(256, func(u, v float64) float64 {
		distance := 1.0
		for _, c := range [...][2]float64{{0, 0}, {1, 0}, {0, 1}, {1, 1}, {0.5, 0.5}} {
			distance = min(distance, math.Abs(math.Hypot(u-c[0], v-c[1])-0.5))
		}
		return 0.5 + (0.035-distance)*25
	})
}

// glow is the halo round a lamp in mist.
func glow() image.Image {
	return stencil(256, func(u, v float64) float64 {
		r := 2 * math.Hypot(u-0.5, v-0.5)
		return smooth(1, 0.2, r) / (1 + 40*r*r)
	})
}
