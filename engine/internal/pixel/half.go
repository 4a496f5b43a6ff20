package pixel

import "math"

// ToHalf returns the nearest IEEE 754 half float, ties to even. So that nothing poisons a filter,
// values beyond ±65504 are clamped and NaN gives 0.
func ToHalf(v float32) uint16 {
	const (
		infinity     = 0x7f800000
		largest      = 0x477fe000 // 65504
		leastNormal  = 0x38800000 // 2^-14
		exponentBias = (127 - 15) << 23
	)
	bits := math.Float32bits(v)
	sign, size := uint16(bits>>16)&0x8000, bits&^(1<<31)
	if size > infinity {
		return 0
	}
	if size < leastNormal {
		// Floats next to 0.5 are 2^-24 apart, as subnormal halves are, so the addition does the rounding.
		return sign | uint16(math.Float32bits(math.Float32frombits(size)+0.5))
	}
	size = min(size, largest)
	return sign | uint16((size-exponentBias+0xfff+size>>13&1)>>13)
}

// FromHalf returns the value of an IEEE 754 half float.
func FromHalf(h uint16) float32 {
	sign, size := uint32(h&0x8000)<<16, uint32(h&0x7fff)
	switch {
	case size < 0x400:
		return math.Float32frombits(sign | math.Float32bits(float32(size)*0x1p-24))
	case size >= 0x7c00:
		return math.Float32frombits(sign | 0x7f800000 | size<<13)
	}
	return math.Float32frombits(sign | (size<<13 + (127-15)<<23))
}
