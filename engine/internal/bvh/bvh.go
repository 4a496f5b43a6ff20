// Package bvh builds bounding-volume hierarchies over boxes, refits them, and walks them along a ray.
// fogbow/trace.glsl walks the same nodes on a device.
package bvh

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
)

// MaxDepth is the most nodes on a way from the root to a leaf.
const MaxDepth = 32

// MaxLeaf is the most boxes that a leaf can hold.
const MaxLeaf = 4

// A Box is aligned with the axes.
type Box struct{ Low, High mgl32.Vec3 }

// Empty returns the box that holds nothing.
func Empty() Box {
	const far = math.MaxFloat32
	return Box{mgl32.Vec3{far, far, far}, mgl32.Vec3{-far, -far, -far}}
}

// Add grows b to hold other.
func (b *Box) Add(other Box) {
	for k := range 3 {
		if other.Low[k] < b.Low[k] {
			b.Low[k] = other.Low[k]
		}
		if other.High[k] > b.High[k] {
			b.High[k] = other.High[k]
		}
	}
}

// area is half that of the box's faces.
func (b *Box) area() float64 {
	x, y, z := float64(b.High[0])-float64(b.Low[0]), float64(b.High[1])-float64(b.Low[1]), float64(b.High[2])-float64(b.Low[2])
	if x < 0 {
		return 0
	}
	return x*y + y*z + z*x
}

// A Node is its two children, as four texels.
type Node [2]Child

// A Child is a node or a leaf, with the box around it.
type Child struct {
	Low mgl32.Vec3
	// Link is a node's index, or, if it is negative, the complement of a leaf's first * MaxLeaf + count - 1.
	Link int32
	High mgl32.Vec3
	_    int32
}

func (c *Child) box() Box { return Box{c.Low, c.High} }

// Leaf returns the part of Order that a leaf holds.
func (c *Child) Leaf() (first, end int) {
	first = int(^c.Link) / MaxLeaf
	return first, first + int(^c.Link)%MaxLeaf + 1
}

// A Tree is a hierarchy. Its root is the first node, and parents come before their children.
// It has no nodes if it has no boxes.
type Tree struct {
	Nodes []Node
	Order []int32 // the boxes that the leaves hold, by their indices
}

// Bounds returns the box around all.
func (t *Tree) Bounds() Box {
	all := Empty()
	for i := 0; len(t.Nodes) > 0 && i < 2; i++ {
		all.Add(t.Nodes[0][i].box())
	}
	return all
}

// Refit gives the tree new boxes, as many as it was built with. It returns the tree's cost: how many boxes a ray
// through its bounds meets, by the surface area heuristic.
func (t *Tree) Refit(boxes []Box) (cost float64) {
	for n := len(t.Nodes) - 1; n >= 0; n-- {
		for i := range 2 {
			c, box := &t.Nodes[n][i], Empty()
			switch first, end := c.Leaf(); {
			case c.Link > 0:
				box = t.Nodes[c.Link][0].box()
				box.Add(t.Nodes[c.Link][1].box())
			case c.Link < 0:
				for _, index := range t.Order[first:end] {
					box.Add(boxes[index])
				}
			}
			c.Low, c.High = box.Low, box.High
			cost += box.area()
		}
	}
	all := t.Bounds()
	return cost / max(all.area(), math.SmallestNonzeroFloat64)
}

// Walk calls visit with each box that the ray may meet within reach, the nearer first, and visit returns the new reach.
func (t *Tree) Walk(origin, direction mgl64.Vec3, reach float64, visit func(index int, reach float64) float64) float64 {
	if len(t.Nodes) == 0 {
		return reach
	}
	var inverse mgl64.Vec3
	for k, d := range direction {
		inverse[k] = 1 / math.Copysign(max(math.Abs(d), 1e-100), d)
	}
	type waiting struct {
		child *Child
		at    float64
	}
	var stack [MaxDepth + 1]waiting
	top := 0
	push := func(n *Node) {
		a, b := waiting{&n[0], n[0].entry(&origin, &inverse)}, waiting{&n[1], n[1].entry(&origin, &inverse)}
		if a.at < b.at {
			a, b = b, a
		}
		stack[top], stack[top+1] = a, b
		top += 2
	}
	for push(&t.Nodes[0]); top > 0; {
		top--
		switch next := stack[top]; {
		case next.at > reach || math.IsInf(next.at, 1):
		case next.child.Link > 0:
			push(&t.Nodes[next.child.Link])
		default:
			first, end := next.child.Leaf()
			for _, index := range t.Order[first:end] {
				reach = visit(int(index), reach)
			}
		}
	}
	return reach
}

// entry returns where a ray enters the box, or infinity.
func (c *Child) entry(origin, inverse *mgl64.Vec3) float64 {
	near, far := 0.0, math.Inf(1)
	for k := range 3 {
		a, b := (float64(c.Low[k])-origin[k])*inverse[k], (float64(c.High[k])-origin[k])*inverse[k]
		if inverse[k] < 0 {
			a, b = b, a
		}
		if a > near {
			near = a
		}
		if b < far {
			far = b
		}
	}
	if near > far*(1+1e-12) {
		return math.Inf(1)
	}
	return near
}
