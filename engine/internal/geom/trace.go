package geom

import (
	"math/bits"
	"slices"
)

// A tracer measures new edges against the original. Two meshes are farthest apart at a vertex of one or where their
// edges cross: samples find the first, and the tracer the second.
type tracer struct {
	*surface
	original []triangle
	starts   []corner // of points: the first corner of its fan in the original
	memo     []traced
}

type traced struct {
	a, b   int32
	square float32
}

// newTracer notes a surface that has not been edited.
func newTracer(s *surface) *tracer {
	t := &tracer{surface: s, original: slices.Clone(s.triangles), starts: slices.Clone(s.corner)}
	t.memo = make([]traced, 1<<min(bits.Len(uint(len(s.triangles)))+1, 15))
	return t
}

func (t *tracer) originalVertex(c corner) int32 { return t.original[c>>2].vertex[c&3] }
func (t *tracer) originalTwin(c corner) corner  { return t.original[c>>2].twin[c&3] }

// nearestOriginal walks over the original's plain points, from v towards a place, and returns the one where it ends.
func (t *tracer) nearestOriginal(v int32, place vec) int32 {
	least := t.positions[v].sub(place).square()
	for from := int32(none); from != v; {
		from = v
		for _, w := range t.neighbours[t.ends[from]:t.ends[from+1]] {
			if square := t.positions[w].sub(place).square(); square < least && t.kinds[w] == plain {
				v, least = w, square
			}
		}
	}
	return v
}

// sag returns the square of how far the edge between two vertices strays from the original.
func (t *tracer) sag(a, b int32) float32 {
	a, b = min(a, b), max(a, b)
	m := &t.memo[(uint32(a)*0x9e3779b1+uint32(b))*0x85ebca77>>16&uint32(len(t.memo)-1)]
	if m.a != a || m.b != b {
		*m = traced{a, b, t.measureSag(a, b)}
	}
	return m.square
}

// measureSag is sag without the memo, for any goroutine.
func (t *tracer) measureSag(a, b int32) float32 {
	square, found := t.trace(a, b)
	if !found {
		square, found = t.trace(b, a)
	}
	if !found && (t.kinds[a] != tangled || t.kinds[b] != tangled) { // between those, edges are the original's own
		return t.positions[a].sub(t.positions[b]).square() / 4 // no part of an edge is farther from both ends
	}
	return square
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

// enter returns a place's distance from the chord's plane, its progress along the chord and its height over it.
func (c *chord) enter(p vec) vec {
	p = vec{p.x - c.origin.x, p.y - c.origin.y, p.z - c.origin.z}
	return vec{p.dot(c.side), p.dot(c.along), p.dot(c.up)}
}

// crossing returns where the segment between two entered places crosses the chord's plane.
func crossing(p, q vec) (progress, height, weight float32) {
	weight = p.x / (p.x - q.x)
	return p.y + (q.y-p.y)*weight, p.z + (q.z-p.z)*weight, weight
}

// trace follows the strip of original triangles that lies under the edge from a to b. It may find no such
// strip, as when the edge leaves a thin part.
func (t *tracer) trace(a, b int32) (square float32, found bool) {
	edge := t.positions[b].sub(t.positions[a])
	c := chord{origin: t.positions[a], along: edge.scale(1 / edge.square())}
	c.side = t.facing[a].add(t.facing[b]).cross(edge).unit()
	c.up = edge.cross(c.side).unit()
	at, original := t.firstCrossing(&c, t.point[a], t.positions[b])
	if at == none {
		return 0, original
	}
	painted := t.painted() && t.originalVertex(at.previous()) == a
	right, left := t.originalVertex(at), t.originalVertex(at.next())
	onRight, onLeft, end := c.enter(t.positions[right]), c.enter(t.positions[left]), t.positions[b]
	for range maxSteps {
		progress, height, weight := crossing(onRight, onLeft)
		if progress <= 0 || progress >= 1 {
			return square, progress >= 1
		}
		square = greater(square, height*height)
		twin := t.originalTwin(at)
		if twin == none {
			break
		}
		tip := t.originalVertex(twin.previous())
		arrived := t.positions[tip] == end
		if painted = painted && t.originalVertex(twin) == left && t.originalVertex(twin.next()) == right; painted && (arrived || progress > 0.45) {
			square, painted = max(square, t.paintSag(a, b, progress, at, weight)), false
		}
		if arrived {
			break
		}
		if place := c.enter(t.positions[tip]); place.x < 0 {
			at, right, onRight = twin.previous(), tip, place
		} else {
			at, left, onLeft = twin.next(), tip, place
		}
	}
	return square, true
}

// firstCrossing returns the edge, opposite point from in the original, that the chord passes first. It returns none
// if the original has the chord itself, or nothing under it.
func (t *tracer) firstCrossing(c *chord, from int32, end vec) (best corner, original bool) {
	best, slope := corner(none), infinity
	k := t.starts[from]
	ahead := t.positions[t.originalVertex(k.next())]
	p := c.enter(ahead)
	for range maxSteps {
		behind := t.positions[t.originalVertex(k.previous())]
		if ahead == end || behind == end {
			return none, true
		}
		q := c.enter(behind)
		if p.x < 0 && q.x >= 0 {
			if progress, height, _ := crossing(p, q); progress > 0 && abs(height)/progress < slope {
				best, slope = k.next(), abs(height)/progress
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
