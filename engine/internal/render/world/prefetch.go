package world

import "math"

// Between frames the items leave the caches. A loop that works on them waits for a few at a time, while one
// that only reads a word of each has many on their way at once. Go has no prefetch, so these read for real.

// prefetchItems brings the matrices of the entries' items into the cache.
func (w *World) prefetchItems(entries []Entry) {
	items, sum := w.Items, uint64(0)
	for _, e := range entries {
		item := &items[e.Item()]
		sum += math.Float64bits(item.Origin[0]) + uint64(math.Float32bits(item.Linear[8]))
	}
	w.prefetched = sum
}

// prefetchSpinners does the same for the spinners of lazy items.
func (w *World) prefetchSpinners(lazy []int32) {
	sum := 0.0
	for _, i := range lazy {
		s := &w.spinners[w.Items[i].spinner]
		sum += s.time + s.before[0] + s.before[8] + s.after[4] + s.after[11]
	}
	w.prefetched = math.Float64bits(sum)
}
