package pixel

import "github.com/x448/float16"

// ToHalf returns the nearest IEEE 754 half float, ties to even. So that nothing poisons a filter,
// values beyond ±65504 are clamped and NaN gives 0.
func ToHalf(v float32) uint16 {
	const largest = 65504
	if v != v {
		return 0
	}
	return float16.Fromfloat32(min(max(v, -largest), largest)).Bits()
}

// FromHalf returns the value of an IEEE 754 half float.
func FromHalf(h uint16) float32 { return float16.Frombits(h).Float32() }
