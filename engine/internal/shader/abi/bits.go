package abi

// If returns bits where has is true, and else none.
func If(has bool, bits uint32) uint32 {
	if has {
		return bits
	}
	return 0
}
