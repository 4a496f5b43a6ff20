package world

import "slices"

// sort orders the entries by their keys. Equal keys keep the order of the items.
func (v *Visible) sort() {
	const digitBits, digits, few = 11, 3, 256
	if len(v.Order) < few {
		slices.SortStableFunc(v.Order, func(a, b Entry) int { return int(a>>keyShift) - int(b>>keyShift) })
		return
	}
	var counts [digits][1 << digitBits]uint32
	digit := func(e Entry, d int) uint32 { return uint32(e>>(keyShift+digitBits*d)) & (1<<digitBits - 1) }
	for _, e := range v.Order {
		counts[0][digit(e, 0)]++
		counts[1][digit(e, 1)]++
		counts[2][digit(e, 2)]++
	}
	if cap(v.spare) != cap(v.Order) {
		v.spare = make([]Entry, cap(v.Order))
	}
	v.spare = v.spare[:len(v.Order)]
	for d := range counts {
		places := &counts[d]
		if int(places[digit(v.Order[0], d)]) == len(v.Order) {
			continue
		}
		sum := uint32(0)
		for i, count := range places {
			places[i], sum = sum, sum+count
		}
		sorted := v.spare
		for _, e := range v.Order {
			k := digit(e, d)
			at := places[k]
			places[k], sorted[at] = at+1, e
		}
		v.Order, v.spare = sorted, v.Order
	}
}

// breakTies puts sorted entries with equal keys in the scene's order, as their slots are after a rebuild.
func (w *World) breakTies(entries []Entry) {
	for first, end := 0, 1; first < len(entries); first, end = end, end+1 {
		for end < len(entries) && entries[end]>>keyShift == entries[first]>>keyShift {
			end++
		}
		if end-first > 1 {
			slices.SortFunc(entries[first:end], func(a, b Entry) int { return w.compareItems(int32(a.Item()), int32(b.Item())) })
		}
	}
}
