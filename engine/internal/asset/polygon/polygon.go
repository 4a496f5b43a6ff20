// Package polygon cuts the faces of model files into triangles.
package polygon

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// A Clipper cuts polygons into triangles by clipping ears (Meisters 1975). It reuses its memory.
type Clipper struct {
	points     []mgl64.Vec2 // counter-clockwise
	prev, next []int32      // the ring that is left; next is -1 for a clipped corner
	byX        []int32
	steps      int64 // taken so far over all polygons, less the free ones
}

// freeSteps for each corner do not count towards the limit, so any number of ordinary faces is fine.
const freeSteps = 64

// How choosy the search for an ear is. A polygon that touches or crosses itself may have no proper ear.
const (
	earClear = iota // no other corner in it or on its edge
	earEmpty        // none in it
	earConvex
	earAny
)

// flatten lays a face in the axis plane that it faces most.
func (c *Clipper) flatten(face []mgl64.Vec3) {
	var normal mgl64.Vec3
	for i := 2; i < len(face); i++ {
		normal = normal.Add(face[i-1].Sub(face[0]).Cross(face[i].Sub(face[0])))
	}
	axis := 0
	for i := range normal {
		if math.Abs(normal[i]) > math.Abs(normal[axis]) {
			axis = i
		}
	}
	u, v := (axis+1)%3, (axis+2)%3
	if normal[axis] < 0 {
		u, v = v, u
	}
	c.points = c.points[:0]
	for _, p := range face {
		c.points = append(c.points, mgl64.Vec2{p[u], p[v]})
	}
}

// turn is positive where a, b, c run counter-clockwise.
func turn(a, b, c mgl64.Vec2) float64 { return (b[0]-a[0])*(c[1]-a[1]) - (b[1]-a[1])*(c[0]-a[0]) }

func (c *Clipper) convex() bool {
	a, b := c.points[len(c.points)-2], c.points[len(c.points)-1]
	for _, p := range c.points {
		if turn(a, b, p) <= 0 {
			return false
		}
		a, b = b, p
	}
	return true
}

// Append appends the n - 2 triangles of a polygon, whose n corners have these vertices and positions.
func (c *Clipper) Append(dst, vertices []uint32, positions []mgl64.Vec3) ([]uint32, error) {
	if c.flatten(positions); c.convex() {
		for i := 2; i < len(vertices); i++ {
			dst = append(dst, vertices[0], vertices[i-1], vertices[i])
		}
		return dst, nil
	}
	c.link()
	c.steps -= freeSteps * int64(len(vertices))
	at, left, misses := int32(0), len(vertices), 0
	for left > 2 {
		if c.steps++; c.steps > limits.ClipSteps {
			return nil, limits.Check("steps to cut concave faces into triangles", c.steps, limits.ClipSteps)
		}
		before, after := c.prev[at], c.next[at]
		if left > 3 && !c.isEar(before, at, after, misses/left) {
			at, misses = after, misses+1
			continue
		}
		dst = append(dst, vertices[before], vertices[at], vertices[after])
		c.next[before], c.prev[after], c.next[at] = after, before, -1
		at, left, misses = c.next[after], left-1, 0 // skipping one avoids a fan of slivers
		if len(c.byX) > 2*left {
			c.byX = slices.DeleteFunc(c.byX, func(i int32) bool { return c.next[i] < 0 })
		}
	}
	return dst, nil
}

func (c *Clipper) link() {
	n := int32(len(c.points))
	c.prev, c.next, c.byX = c.prev[:0], c.next[:0], c.byX[:0]
	for i := range n {
		c.prev, c.next, c.byX = append(c.prev, (i+n-1)%n), append(c.next, (i+1)%n), append(c.byX, i)
	}
	slices.SortFunc(c.byX, func(i, j int32) int { return cmp.Compare(c.points[i][0], c.points[j][0]) })
}

func (c *Clipper) isEar(i, j, k int32, standard int) bool {
	a, b, d := c.points[i], c.points[j], c.points[k]
	switch {
	case a == b || b == d || a == d || standard >= earAny: // a repeated corner or a spike covers nothing
		return true
	case turn(a, b, d) <= 0:
		return false
	case standard == earConvex:
		return true
	}
	low, high := min(a[0], b[0], d[0]), max(a[0], b[0], d[0])
	start, _ := slices.BinarySearchFunc(c.byX, low, func(i int32, x float64) int { return cmp.Compare(c.points[i][0], x) })
	for _, other := range c.byX[start:] {
		p := c.points[other]
		if c.steps++; p[0] > high {
			break
		}
		if c.next[other] < 0 || p == a || p == b || p == d { // both ends of a bridge to a hole are met twice
			continue
		}
		if inside := min(turn(a, b, p), turn(b, d, p), turn(d, a, p)); inside > 0 || inside == 0 && standard == earClear {
			return false
		}
	}
	return true
}
