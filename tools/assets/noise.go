package main

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"
)

// A vec is a position, a direction or a linear colour.
type vec = mgl64.Vec3

const turn = 2 * math.Pi

func grey(v float64) vec              { return vec{v, v, v} }
func saturate(x float64) float64      { return min(max(x, 0), 1) }
func fract(x float64) float64         { return x - math.Floor(x) }
func lerp(a, b, t float64) float64    { return a + (b-a)*t }
func mix(a, b vec, t float64) vec     { return a.Add(b.Sub(a).Mul(t)) }
func bell(x, width float64) float64   { return math.Exp(-x * x / (width * width)) }
func toRepeat(x, gap float64) float64 { return math.Abs(x - gap*math.Round(x/gap)) }

// smooth rises from 0 at from to 1 at to, which may be the lower of the two.
func smooth(from, to, x float64) float64 {
	t := saturate((x - from) / (to - from))
	return t * t * (3 - 2*t)
}

// random returns a number from 0 up to 1 that depends on its arguments alone.
func random(x, y, seed int) float64 {
	h := uint64(x)*0x9e3779b97f4a7c15 + uint64(y)*0xc2b2ae3d27d4eb4f + uint64(seed)*0x165667b19e3779f9
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	return float64((h^h>>31)>>11) / (1 << 53)
}

// noise is gradient noise, within about ±1, with this many cells across the unit square. It repeats beyond it.
// Perlin 2002, "Improving Noise".
func noise(u, v float64, cells, seed int) float64 {
	x, y := fract(u)*float64(cells), fract(v)*float64(cells)
	column, row := int(x), int(y)
	x, y = x-float64(column), y-float64(row)
	corner := func(i, j int) float64 {
		r := random((column+i)%cells, (row+j)%cells, seed)
		return (4*r-2)*(x-float64(i)) + (4*fract(r*4096)-2)*(y-float64(j))
	}
	fade := func(t float64) float64 { return t * t * t * (t*(6*t-15) + 10) }
	return lerp(lerp(corner(0, 0), corner(1, 0), fade(x)), lerp(corner(0, 1), corner(1, 1), fade(x)), fade(y))
}

// fractal sums octaves of noise, each twice as fine as the last and gain times as strong.
func fractal(u, v float64, cells, octaves int, gain float64, seed int) float64 {
	sum, weight := 0.0, 0.5
	for i := range octaves {
		sum += weight * noise(u+0.137*float64(i), v+0.291*float64(i), cells<<i, seed+i)
		weight *= gain
	}
	return sum
}

// crests is noise from 0 to about 1 with sharp ridges, rough on the heights and smooth in the valleys.
// Musgrave's ridged multifractal.
func crests(u, v float64, cells, octaves, seed int) float64 {
	sum, weight, last := 0.0, 0.52, 1.0
	for i := range octaves {
		n := 1 - math.Hypot(noise(u+0.137*float64(i), v+0.291*float64(i), cells<<i, seed+i), 0.03)
		sum += weight * n * n * last
		weight, last = weight*0.48, saturate(1.4*n*n*last)
	}
	return sum
}
