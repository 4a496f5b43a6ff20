// Package pixel converts between the ways a pixel is stored: sRGB and linear, half and single floats,
// and the picture types of package image.
package pixel

import (
	"math"
	"sync"
)

// Decode returns the linear value of an sRGB one (IEC 61966-2-1).
func Decode(v float64) float64 {
	if v <= 0.04045 {
		return v / 12.92
	}
	return math.Pow((v+0.055)/1.055, 2.4)
}

// Encode returns the sRGB value of a linear one, which is first clamped to 0..1. NaN gives 0.
func Encode(v float64) float64 {
	switch {
	case !(v > 0):
		return 0
	case v <= 0.0031308:
		return 12.92 * v
	case v >= 1:
		return 1
	}
	return 1.055*math.Pow(v, 1/2.4) - 0.055
}

// encodeSteps is so fine that no step holds two thresholds: they are at least 1/(255 * 12.92) apart.
const encodeSteps = 4096

// meanSteps is the number of means that Mean4 tells apart: the top 15 bits of a sum of four 16-bit values.
const meanSteps = 1 << 15

// SRGB holds tables for 8-bit sRGB. Fetch it once, outside a loop, with [Tables].
type SRGB struct {
	linear    [256]float32
	threshold [256]float32       // the least linear value that is encoded above the index
	floor     [encodeSteps]uint8 // the code at the start of each step
	fixed     [256]uint16        // linear, in 16 bits
	nearest   [meanSteps]uint8
}

// Tables returns the sRGB tables, which are made on first use.
func Tables() *SRGB { return tables() }

var tables = sync.OnceValue(func() *SRGB {
	t := new(SRGB)
	for i := range 256 {
		t.linear[i] = float32(Decode(float64(i) / 255))
		t.fixed[i] = uint16(t.linear[i]*0xffff + 0.5)
		exact := Decode((float64(i) + 0.5) / 255)
		t.threshold[i] = float32(exact)
		if float64(t.threshold[i]) < exact {
			t.threshold[i] = math.Nextafter32(t.threshold[i], 2)
		}
	}
	code := uint8(0)
	for i := range t.floor {
		for float32(i)/encodeSteps >= t.threshold[code] {
			code++
		}
		t.floor[i] = code
	}
	for i := range t.nearest {
		t.nearest[i] = t.Encode8((float32(i)*8 + 3.5) / (4 * 0xffff))
	}
	return t
})

// Decode8 returns the linear value of an sRGB code.
func (t *SRGB) Decode8(code uint8) float32 { return t.linear[code] }

// Encode8 returns the nearest sRGB code, exactly as rounding [Encode] would.
func (t *SRGB) Encode8(v float32) uint8 {
	if !(v > 0) {
		return 0
	}
	if v >= 1 {
		return 255
	}
	code := t.floor[int(v*encodeSteps)&(encodeSteps-1)]
	if v >= t.threshold[code] {
		code++
	}
	return code
}

// Mean4 returns the code of the mean light of four codes. It has no branch, and is within 0.6 of a code of the exact mean.
func (t *SRGB) Mean4(a, b, c, d uint8) uint8 {
	sum := uint32(t.fixed[a]) + uint32(t.fixed[b]) + uint32(t.fixed[c]) + uint32(t.fixed[d])
	return t.nearest[sum>>3&(meanSteps-1)]
}

// Unit clamps v to 0..1. NaN gives 0.
func Unit(v float32) float32 {
	if !(v > 0) {
		return 0
	}
	return min(v, 1)
}
