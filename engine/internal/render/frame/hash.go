package frame

import (
	"math"
	"math/bits"
)

// Mix folds a word into a hash, by the halves of a product with two odd constants of no pattern.
func Mix(h, word uint64) uint64 {
	high, low := bits.Mul64(h^0x9e3779b97f4a7c15, word^0xc2b2ae3d27d4eb4f)
	return high ^ low
}

// MixFloats folds numbers into a hash.
func MixFloats(h uint64, values []float64) uint64 {
	for _, v := range values {
		h = Mix(h, math.Float64bits(v))
	}
	return h
}
