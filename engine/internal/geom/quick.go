package geom

import "math"

// maxRing is the most neighbours that a point may have for a quick edit.
const maxRing = 16

// A ring is the neighbourhood of a plain point. Triangle i has the neighbours i and i+1.
type ring struct {
	count    int
	corners  [maxRing]corner
	vertices [maxRing]int32
}

// A verdict is what came of trying a quick edit.
type verdict uint8

const (
	settled verdict = iota // it was made, or its time has been noted
	foreign                // it would touch another part's points
	rough                  // tangents cannot price it
)

// A part makes quick edits, which are priced by tangents, within a range of points. It edits a ring only if all of
// it is its own, so parts can work at the same time.
type part struct {
	*simplifier
	first, end int32
	points     []int32
	left       []int32 // the points of the last sweep that were foreign or rough
	removed    int     // triangles, in that sweep
	maxSag     float32 // of the edges that it has made and traced
	near, far  ring
	hole       hole
	freed      [2]int32
	fan        []corner
	_          [64]byte // keeps parts out of each other's cache lines
}

func (q *part) owns(v int32) bool { return uint32(v-q.first) < uint32(q.end-q.first) }

// gather finds the ring of point p.
func (q *part) gather(r *ring, p int32) verdict {
	if q.kinds[p] != plain {
		return rough
	}
	triangles, tangents, first := q.triangles, q.tangents, q.corner[p]
	normal, c, v := tangents[p].normal, first, q.vertexAt(first.next())
	for n := range maxRing {
		t, behind := &triangles[c>>2], c.previous()&3
		if !q.owns(v) {
			return foreign
		}
		if t.vertex[c.next()&3] != v || tangents[v].normal.dot(normal) < bendCosine {
			return rough
		}
		r.corners[n], r.vertices[n] = c, v
		if c, v = t.twin[behind], t.vertex[behind]; c == first && v == r.vertices[0] {
			r.count = n + 1
			return settled
		}
	}
	return rough
}

// try removes point p if that costs no more than tolerance. Else it notes when to try again.
func (q *part) try(p int32, tolerance float32) verdict {
	if q.corner[p] == none {
		q.waits[p] = infinity
		return settled
	}
	if v := q.gather(&q.near, p); v != settled {
		return v
	}
	wait := infinity
	if q.merges {
		var v verdict
		if wait, v = q.merge(p, tolerance); v == foreign || wait <= tolerance {
			return v
		}
	}
	if wait = min(wait, q.collapse(p, tolerance)); wait == infinity {
		return rough
	}
	if wait > tolerance {
		q.waits[p] = wait
	}
	return settled
}

// collapse moves p onto the neighbour that leaves the flattest and shortest edges, if that costs no more than
// tolerance. It returns the cost, or less.
func (q *part) collapse(p int32, tolerance float32) float32 {
	r, n := &q.near, q.near.count
	var ranks, sags [maxRing]float32
	for i := range n - 2 {
		a := &q.tangents[r.vertices[i]]
		for j := i + 2; j < min(n, n+i-1); j++ {
			b := &q.tangents[r.vertices[j]]
			edge := b.position.sub(a.position)
			sag, length := bowFrom(edge.dot(b.normal), edge.dot(a.normal)).square, edge.square()
			rank := sag + roundness*length*length
			ranks[i], ranks[j], sags[i], sags[j] = greater(ranks[i], rank), greater(ranks[j], rank), greater(sags[i], sag), greater(sags[j], sag)
		}
	}
	bound, excess := q.bound(p), q.tangents[p].excess
	for range n {
		at := leastOf(ranks[:n])
		ranks[at] = infinity
		cost := min(sqrt(sags[at])+excess, bound)
		if cost *= cost; cost > tolerance {
			return cost
		}
		h := &q.hole
		h.count, h.dying, h.centre, h.freed = 0, r.corners[at], r.vertices[at], append(q.freed[:0], p)
		h.extend(r, at)
		if cost = q.attempt(bound, tolerance); cost < infinity {
			return cost
		}
	}
	return infinity
}

// leastOf returns the index of the least of a ring's ranks, but for their last bits. It needs no branch.
func leastOf(ranks []float32) int {
	least := uint32(math.MaxUint32)
	for i, rank := range ranks {
		least = min(least, math.Float32bits(rank)&^(maxRing-1)|uint32(i))
	}
	return int(least % maxRing)
}

// bound returns how far from the original p's ring could lie, however it were filled. It finds the flat ground beside
// a bend, whose tangents would mislead.
func (q *part) bound(p int32) float32 {
	t := &q.tangents[p]
	var height float32
	for _, v := range q.near.vertices[:q.near.count] {
		height = greater(height, abs(q.tangents[v].position.sub(t.position).dot(t.normal)))
	}
	return t.error + 2*height
}

// merge replaces p and its nearest neighbour by a vertex between them, which leaves rounder triangles, if that costs no
// more than tolerance. It returns the cost, or less.
func (q *part) merge(p int32, tolerance float32) (float32, verdict) {
	r, a := &q.near, &q.tangents[p]
	var ranks [maxRing]float32
	for i, v := range r.vertices[:r.count] {
		b := &q.tangents[v]
		edge := b.position.sub(a.position)
		length := edge.square()
		ranks[i] = bowFrom(edge.dot(b.normal), edge.dot(a.normal)).square + roundness*length*length
	}
	at := leastOf(ranks[:r.count])
	other := r.vertices[at]
	if v := q.gather(&q.far, other); v != settled {
		return infinity, v
	}
	h, back := &q.hole, 0
	for q.far.vertices[back] != p {
		back++
	}
	h.count, h.dying, h.freed = 0, r.corners[at], append(q.freed[:0], p, other)
	h.extend(r, at)
	h.extend(&q.far, back)

	b := &q.tangents[other]
	middle := tangentPlane{position: a.position.add(b.position).scale(0.5), normal: a.normal.add(b.normal).unit()}
	middle.position = middle.position.add(middle.normal.scale(bowOf(a, b).middle))
	const yield = 0.2 // how far the middle moves towards the vertices whose edges sag most
	var sag, weights float32
	var pull vec
	for _, v := range h.rim[:h.count] {
		square := bowOf(&middle, &q.tangents[v]).square
		sag = greater(sag, square)
		pull, weights = pull.add(q.tangents[v].position.sub(middle.position).scale(square)), weights+square
	}
	if cost := sqrt(sag) + greater(a.excess, b.excess); cost*cost > tolerance {
		return cost * cost, settled
	}
	h.centre = q.nearestOriginal(p, middle.position.add(pull.scale(yield/(weights+1e-30))))
	if !q.owns(h.centre) {
		return infinity, foreign
	}
	if q.corner[h.centre] != none || q.link[h.centre] != unwatched {
		return infinity, settled
	}
	return q.attempt(infinity, tolerance), settled
}
