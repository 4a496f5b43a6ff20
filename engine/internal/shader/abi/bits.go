// Package abi holds the ids, bits, names and block layouts of the built-in includes, which describe each of them.
package abi

// If returns bits where has is true, and else none.
func If(has bool, bits uint32) uint32 {
	if has {
		return bits
	}
	return 0
}
