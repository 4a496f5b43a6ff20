package bvh

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// Build makes t a tree over boxes, with up to perLeaf in a leaf. Empty ones get a place too, for Refit to fill.
// It splits by the surface area heuristic: Wald 2007, "On fast Construction of SAH-based Bounding Volume Hierarchies".
func (t *Tree) Build(boxes []Box, perLeaf int) {
	t.Nodes, t.Order = slices.Grow(t.Nodes[:0], len(boxes)*3/2/perLeaf+1), slices.Grow(t.Order[:0], len(boxes))
	for i := range boxes {
		t.Order = append(t.Order, int32(i))
	}
	switch b := (builder{t, boxes, perLeaf}); {
	case len(boxes) > perLeaf:
		b.link(0, len(boxes), 1)
	case len(boxes) > 0:
		t.Nodes = append(t.Nodes, Node{{Link: b.link(0, len(boxes), 1)}}) // a link of 0 is no child
	}
	t.Refit(boxes)
}

type builder struct {
	*Tree
	boxes   []Box
	perLeaf int
}

// link builds the subtree over a range of Order.
func (b *builder) link(first, end, depth int) int32 {
	if end-first <= b.perLeaf {
		return ^int32(first*MaxLeaf + end - first - 1)
	}
	index := len(b.Nodes)
	b.Nodes = append(b.Nodes, Node{})
	middle := first + b.split(b.Order[first:end], depth)
	left, right := b.link(first, middle, depth+1), b.link(middle, end, depth+1)
	b.Nodes[index][0].Link, b.Nodes[index][1].Link = left, right
	return int32(index)
}

// centre is halved before the sum, so that an empty box has one too.
func (b *builder) centre(index int32, axis int) float32 {
	return b.boxes[index].Low[axis]/2 + b.boxes[index].High[axis]/2
}

// split reorders some boxes into two parts that are not empty, and returns the length of the first.
func (b *builder) split(order []int32, depth int) int {
	centres := Empty()
	for _, i := range order {
		c := [3]float32{b.centre(i, 0), b.centre(i, 1), b.centre(i, 2)}
		centres.Add(Box{c, c})
	}
	axis, size := 0, centres.High.Sub(centres.Low)
	for k := range size {
		if size[k] > size[axis] {
			axis = k
		}
	}
	// Halving is always possible, and ends within the depth that a shader's stack holds.
	if !(size[axis] > 1e-30 && size[axis] < math.MaxFloat32) || depth+bits.Len(uint(len(order))) >= MaxDepth {
		slices.SortFunc(order, func(i, j int32) int { return cmp.Compare(b.centre(i, axis), b.centre(j, axis)) })
		return len(order) / 2
	}
	const bins = 16
	low, scale := centres.Low[axis], 0.999*bins/size[axis]
	binOf := func(i int32) int { return int((b.centre(i, axis) - low) * scale) }
	var counts [bins]int
	var boxes [bins]Box
	for k := range boxes {
		boxes[k] = Empty()
	}
	for _, i := range order {
		k := binOf(i)
		counts[k]++
		boxes[k].Add(b.boxes[i])
	}
	last := cheapestCut(boxes[:], counts[:])
	middle := 0
	for k, i := range order {
		if binOf(i) <= last {
			order[k], order[middle] = order[middle], i
			middle++
		}
	}
	return middle
}

// cheapestCut returns the last bin of the first part. The first and the last of all are not empty.
func cheapestCut(boxes []Box, counts []int) (last int) {
	var after [16]float64
	box, count := Empty(), 0
	for k := len(boxes) - 1; k > 0; k-- {
		box.Add(boxes[k])
		count += counts[k]
		after[k] = box.area() * float64(count)
	}
	box, count = Empty(), 0
	best := math.Inf(1)
	for k := range len(boxes) - 1 {
		box.Add(boxes[k])
		count += counts[k]
		if cost := box.area()*float64(count) + after[k+1]; cost < best {
			best, last = cost, k
		}
	}
	return last
}
