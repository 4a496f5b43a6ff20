package geom

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
)

// This file is the slow, plain way to measure the distance between meshes. It shares no code with the package.

type exactTriangle [3]mgl64.Vec3

func wide(v mgl32.Vec3) mgl64.Vec3 { return mgl64.Vec3{float64(v[0]), float64(v[1]), float64(v[2])} }

func exactTriangles(positions []mgl32.Vec3, indices []uint32) (triangles []exactTriangle) {
	for v := range slices.Chunk(indices, 3) {
		triangles = append(triangles, exactTriangle{wide(positions[v[0]]), wide(positions[v[1]]), wide(positions[v[2]])})
	}
	return triangles
}

func (t *exactTriangle) normal() mgl64.Vec3 { return t[1].Sub(t[0]).Cross(t[2].Sub(t[0])) }

func (t *exactTriangle) at(b, c float64) mgl64.Vec3 {
	return t[0].Mul(1 - b - c).Add(t[1].Mul(b)).Add(t[2].Mul(c))
}

func (t *exactTriangle) distance(p mgl64.Vec3) float64 {
	n := t.normal()
	least, within := math.Inf(1), n.LenSqr() > 0
	for k, a := range t {
		edge, d := t[(k+1)%3].Sub(a), p.Sub(a)
		within = within && edge.Cross(d).Dot(n) >= 0
		least = min(least, d.Sub(edge.Mul(mgl64.Clamp(d.Dot(edge)/(edge.LenSqr()+1e-300), 0, 1))).Len())
	}
	if within {
		return math.Abs(p.Sub(t[0]).Dot(n)) / n.Len()
	}
	return least
}

// A ballTree only skips triangles that cannot be the nearest.
type ballTree struct {
	centre    mgl64.Vec3
	radius    float64
	halves    []*ballTree
	triangles []exactTriangle
}

func newBallTree(triangles []exactTriangle) *ballTree {
	tree := new(ballTree)
	var longest mgl64.Vec3
	for _, t := range triangles {
		tree.centre = tree.centre.Add(t.at(1.0/3, 1.0/3).Mul(1 / float64(len(triangles))))
	}
	for _, t := range triangles {
		for _, p := range t {
			if d := p.Sub(tree.centre); d.Len() > tree.radius {
				tree.radius, longest = d.Len(), d
			}
		}
	}
	if len(triangles) <= 2 {
		tree.triangles = triangles
		return tree
	}
	slices.SortFunc(triangles, func(a, b exactTriangle) int { return cmp.Compare(a[0].Dot(longest), b[0].Dot(longest)) })
	tree.halves = []*ballTree{newBallTree(triangles[:len(triangles)/2]), newBallTree(triangles[len(triangles)/2:])}
	return tree
}

// distance returns the lesser of limit and the distance to p, but stops at any that is under enough.
func (tree *ballTree) distance(p mgl64.Vec3, limit, enough float64) float64 {
	if limit <= enough || p.Sub(tree.centre).Len()-tree.radius >= limit {
		return limit
	}
	for i := range tree.triangles {
		limit = min(limit, tree.triangles[i].distance(p))
	}
	if tree.halves == nil {
		return limit
	}
	near, far := tree.halves[0], tree.halves[1]
	if p.Sub(far.centre).LenSqr() < p.Sub(near.centre).LenSqr() {
		near, far = far, near
	}
	return far.distance(p, near.distance(p, limit, enough), enough)
}

// farthest returns the greatest distance to the tree from a grid of places on each triangle, steps to an edge.
func (tree *ballTree) farthest(triangles []exactTriangle, steps int) (greatest float64) {
	for _, t := range triangles {
		for i := range steps + 1 {
			for j := range steps + 1 - i {
				greatest = max(greatest, tree.distance(t.at(float64(i)/float64(steps), float64(j)/float64(steps)), math.Inf(1), greatest))
			}
		}
	}
	return greatest
}

// twoSidedDistance returns the Hausdorff distance between an original mesh and a level.
func twoSidedDistance(original *ballTree, fine, coarse []exactTriangle) float64 {
	return max(newBallTree(coarse).farthest(fine, 2), original.farthest(coarse, min(6, 2*len(fine)/len(coarse))))
}
