package world

import (
	"math/bits"
	"slices"
)

// A span is a range of slots in an array.
type span struct{ first, capacity int32 }

// A pool allocates spans of an array, with a free list for each power of two.
type pool struct {
	end  int32
	free [32][]span
}

// extend returns exactly n new slots.
func (p *pool) extend(n int32) span {
	p.end += n
	return span{p.end - n, n}
}

// allocate returns at least n slots. Sizes are rounded up, so that a span can grow and is easy to reuse.
func (p *pool) allocate(n int32) span {
	if n == 0 {
		return span{}
	}
	class := bits.Len32(uint32(n - 1))
	list := p.free[class]
	if len(list) == 0 {
		return p.extend(1 << class)
	}
	p.free[class] = list[:len(list)-1]
	return list[len(list)-1]
}

func (p *pool) release(s span) {
	if s.capacity > 0 {
		class := bits.Len32(uint32(s.capacity)) - 1
		p.free[class] = append(p.free[class], s)
	}
}

// sparse reports whether most of a large pool is unused.
func (p *pool) sparse(used int) bool { return int(p.end) > 4*used+minSortedParts }

// resized returns s with length n. Elements past its old length may hold anything.
func resized[T any](s []T, n int32) []T { return slices.Grow(s, max(int(n)-len(s), 0))[:n] }

// swapRemove overwrites an element with the last one, and drops that.
func swapRemove[T any](s []T, i int) []T {
	s[i] = s[len(s)-1]
	return slices.Delete(s, len(s)-1, len(s))
}
