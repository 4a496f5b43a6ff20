package scene

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
)

const (
	scansBeforeTree = 24 // about what building the tree costs
	cellPoints      = 16 // a cell with no more than these is not split
	maxCellDepth    = 48 // ends the splitting of points that crowd ever closer
)

// A cloud is a set of points that says how far it reaches in a direction. Once it has been asked often, it
// sorts them into a k-d tree, so that a crowd costs far less than its instances times their vertices.
type cloud struct {
	points []mgl32.Vec3
	root   cell
	scans  int
}

type cell struct {
	low, high mgl32.Vec3
	points    []mgl32.Vec3
	halves    *[2]cell
}

// newCloud returns the cloud of those positions that indices use. Without indices, that is all of them.
func newCloud(positions []mgl32.Vec3, indices []uint32) *cloud {
	used := make([]bool, len(positions))
	for _, i := range indices {
		used[i] = true
	}
	points := positions
	if len(indices) > 0 && slices.Contains(used, false) {
		points = nil
		for i, p := range positions {
			if used[i] {
				points = append(points, p)
			}
		}
	}
	return &cloud{points: points, root: newCell(points)}
}

// reach returns the greatest dot product of a point with along, if that is beyond known.
func (c *cloud) reach(along mgl64.Vec3, known float64) (reach float64, beyond bool) {
	reach = c.root.bound(along)
	onAxis := along[0] == 0 && along[1] == 0 || along[1] == 0 && along[2] == 0 || along[2] == 0 && along[0] == 0
	if reach > known && !onAxis {
		if c.scans++; c.scans == scansBeforeTree {
			c.root.points = slices.Clone(c.points) // which may be a mesh's own
			c.root.split(maxCellDepth)
		}
		reach = c.root.search(along, known)
	}
	return reach, reach > known
}

func newCell(points []mgl32.Vec3) cell {
	c := cell{points: points}
	if len(points) > 0 {
		c.low, c.high = points[0], points[0]
	}
	for i := range points {
		for k, v := range &points[i] {
			if v < c.low[k] {
				c.low[k] = v
			} else if v > c.high[k] {
				c.high[k] = v
			}
		}
	}
	return c
}

// split halves c's box along its longest side, again and again.
func (c *cell) split(depth int) {
	size, axis := c.high.Sub(c.low), 0
	for k := range size {
		if size[k] > size[axis] {
			axis = k
		}
	}
	if size[axis] == 0 {
		c.points = c.points[:1]
	}
	if len(c.points) <= cellPoints || depth == 0 {
		return
	}
	middle, below := c.low[axis]/2+c.high[axis]/2, 0
	for i, p := range c.points {
		if p[axis] <= middle && p[axis] < c.high[axis] {
			c.points[i], c.points[below] = c.points[below], p
			below++
		}
	}
	if below == 0 {
		return
	}
	c.halves = &[2]cell{newCell(c.points[:below]), newCell(c.points[below:])}
	c.halves[0].split(depth - 1)
	c.halves[1].split(depth - 1)
}

// bound returns the reach of c's box.
func (c *cell) bound(along mgl64.Vec3) float64 {
	var sum float64
	for k, a := range along {
		if a > 0 {
			sum += a * float64(c.high[k])
		} else {
			sum += a * float64(c.low[k])
		}
	}
	return sum
}

// search returns the greater of best and the reach of c's points.
func (c *cell) search(along mgl64.Vec3, best float64) float64 {
	if c.halves == nil {
		for i := range c.points {
			p := &c.points[i]
			if reach := along[0]*float64(p[0]) + along[1]*float64(p[1]) + along[2]*float64(p[2]); reach > best {
				best = reach
			}
		}
		return best
	}
	bounds, first := [2]float64{c.halves[0].bound(along), c.halves[1].bound(along)}, 0
	if bounds[1] > bounds[0] {
		first = 1
	}
	for _, half := range [2]int{first, 1 - first} {
		if bounds[half] > best {
			best = c.halves[half].search(along, best)
		}
	}
	return best
}
