package geom

import (
	"math/bits"
	"slices"
)

// A tracer measures new edges against the original. Two meshes are farthest apart at a vertex of one or where their
// edges cross: samples find the first, and the tracer the second.
type tracer struct {
	*surface
	indices  []uint32    // the original's
	vertexOf []int32     // of the input's vertices
	twins    [][3]corner // of the original's triangles
	starts   []corner    // of points: the first corner of its fan in the original
	memo     []traced
}

type traced struct {
	a, b   int32
	square float32
}

// newTracer notes a surface that has not been edited.
func newTracer(s *surface, indices []uint32, vertexOf []int32) *tracer {
	t := &tracer{surface: s, indices: indices, vertexOf: vertexOf, starts: slices.Clone(s.corner)}
	t.twins = make([][3]corner, len(s.triangles))
	for i := range t.twins {
		t.twins[i] = s.triangles[i].twin
	}
	t.memo = make([]traced, 1<<min(bits.Len(uint(len(s.triangles)))+1, 15))
	return t
}

func (t *tracer) originalVertex(c corner) int32 { return t.vertexOf[t.indices[3*(c>>2)+c&3]] }
func (t *tracer) originalTwin(c corner) corner  { return t.twins[c>>2][c&3] }

// sag returns the square of how far the edge between two vertices strays from the original.
func (t *tracer) sag(a, b int32) float32 {
	a, b = min(a, b), max(a, b)
	m := &t.memo[(uint32(a)*0x9e3779b1+uint32(b))*0x85ebca77>>16&uint32(len(t.memo)-1)]
	if m.a != a || m.b != b {
		square, found := t.trace(a, b)
		if !found {
			square, found = t.trace(b, a)
		}
		if !found && (t.kinds[a] != tangled || t.kinds[b] != tangled) { // between those, edges are the original's own
			square = t.positions[a].sub(t.positions[b]).square() / 4 // no part of an edge is farther from both ends
		}
		*m = traced{a, b, square}
	}
	return m.square
}

// likelySag is a quick guess at sag that knows nothing of paint. A parabola's sag is a quarter of how far one end
// lies from the tangent at the other; after a wide turn, it could be anything.
func (t *tracer) likelySag(a, b int32) float32 {
	if t.facing[a].dot(t.facing[b]) < 0.9 {
		return infinity
	}
	edge := t.positions[a].sub(t.positions[b])
	sag := max(abs(edge.dot(t.facing[a])), abs(edge.dot(t.facing[b]))) / 4
	return sag * sag
}

// maxSteps bounds a walk over the original.
const maxSteps = 1 << 12

// A chord is an edge with an upright plane through it.
type chord struct {
	origin, side, up vec
	along            vec // scaled to give 1 at the far end
}

// cut returns where the segment from p to q, both from the chord's origin, crosses its plane.
func (c *chord) cut(p, q vec) (place vec, weight float32) {
	fromP, fromQ := p.dot(c.side), q.dot(c.side)
	weight = fromP / (fromP - fromQ)
	return p.add(q.sub(p).scale(weight)), weight
}

// trace follows the strip of original triangles that lies under the edge from a to b. It may find no such
// strip, as when the edge leaves a thin part.
func (t *tracer) trace(a, b int32) (square float32, found bool) {
	edge := t.positions[b].sub(t.positions[a])
	c := chord{origin: t.positions[a], along: edge.scale(1 / edge.square())}
	c.side = t.facing[a].add(t.facing[b]).cross(edge).unit()
	c.up = edge.cross(c.side).unit()
	at, original := t.firstCrossing(&c, t.point[a], t.point[b])
	if at == none {
		return 0, original
	}
	painted := t.painted() && t.originalVertex(at.previous()) == a
	right, left := t.originalVertex(at), t.originalVertex(at.next())
	for range maxSteps {
		place, weight := c.cut(t.positions[right].sub(c.origin), t.positions[left].sub(c.origin))
		progress, height := place.dot(c.along), place.dot(c.up)
		if progress <= 0 || progress >= 1 {
			return square, progress >= 1
		}
		if height*height > square {
			square = height * height
		}
		twin := t.originalTwin(at)
		if twin == none {
			break
		}
		tip := t.originalVertex(twin.previous())
		arrived := t.point[tip] == t.point[b]
		if painted = painted && t.originalVertex(twin) == left && t.originalVertex(twin.next()) == right; painted && (arrived || progress > 0.45) {
			square, painted = max(square, t.paintSag(a, b, progress, at, weight)), false
		}
		if arrived {
			break
		}
		if t.positions[tip].sub(c.origin).dot(c.side) < 0 {
			at, right = twin.previous(), tip
		} else {
			at, left = twin.next(), tip
		}
	}
	return square, true
}

// firstCrossing returns the edge, opposite point from in the original, that the chord passes first. It returns none
// if the original has the chord itself, or nothing under it.
func (t *tracer) firstCrossing(c *chord, from, to int32) (best corner, original bool) {
	best, slope := corner(none), infinity
	k := t.starts[from]
	ahead := t.originalVertex(k.next())
	p := t.positions[ahead].sub(c.origin)
	for range maxSteps {
		behind := t.originalVertex(k.previous())
		if t.point[ahead] == to || t.point[behind] == to {
			return none, true
		}
		q := t.positions[behind].sub(c.origin)
		if p.dot(c.side) < 0 && q.dot(c.side) >= 0 {
			place, _ := c.cut(p, q)
			if progress, height := place.dot(c.along), abs(place.dot(c.up)); progress > 0 && height/progress < slope {
				best, slope = k.next(), height/progress
			}
		}
		if k, p = t.originalTwin(k.previous()), q; k == none || k == t.starts[from] {
			break
		}
	}
	return best, false
}

// paintSag compares the texture and colour part way from a to b with those part way along an edge of the original.
func (t *tracer) paintSag(a, b int32, progress float32, edge corner, weight float32) float32 {
	var f facet
	t.shape(&f, t.originalVertex(edge), t.originalVertex(edge.next()), t.originalVertex(edge.previous()))
	var p paint
	if t.uvs != nil {
		p.uv = t.uvs[a].Mul(1 - progress).Add(t.uvs[b].Mul(progress))
	}
	if t.colors != nil {
		p.color = t.colors[a].Mul(1 - progress).Add(t.colors[b].Mul(progress))
	}
	offset := t.positions[a].sub(f.a).add(t.positions[b].sub(t.positions[a]).scale(progress)).sub(f.ab.scale(weight))
	return t.paintMiss(&f, &p, weight, 0, offset)
}
