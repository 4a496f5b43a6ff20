package geom

import (
	"iter"
	"math"
	"slices"
)

// dropCollapsed removes the triangles that have fewer than three points.
func (s *surface) dropCollapsed() {
	for i := range s.triangles {
		if f := s.face(i); f.collapsed() {
			s.triangles[i].vertex[0] = none
			s.alive--
		}
	}
	if s.alive < len(s.triangles) {
		s.pack(nil)
	}
}

// findFacing sets the way that the original faces at each vertex, alike on both sides of a seam.
func (s *surface) findFacing() {
	s.facing = make([]vec, len(s.source))
	for i := range s.triangles {
		normal := s.normalOf(&s.triangles[i])
		for _, v := range s.triangles[i].vertex {
			s.facing[s.point[v]] = s.facing[s.point[v]].add(normal)
		}
	}
	for v, p := range s.point {
		s.facing[v] = s.facing[p].unit()
	}
}

// A gauge measures how far a surface has strayed from the original.
type gauge struct {
	*tracer
	spots   []spot
	homes   []int32 // of spots
	turns   []float32
	visited []int32
	worst   []worstSample // of triangles
	facets  [64]facet
}

// A worstSample is the costliest of the samples that a triangle does not watch.
type worstSample struct {
	sample int32
	cost   float32
}

// A spot is a place on the original at which normals are compared.
type spot struct{ position, normal vec }

// newGauge spreads spots evenly over a surface that has not been edited.
func newGauge(s *tracer) *gauge {
	g := &gauge{tracer: s}
	var total, passed float64
	for i := range s.triangles {
		total += float64(sqrt(s.normalOf(&s.triangles[i]).square()))
	}
	count := float64(min(max(s.alive/4, 256), 2048))
	var f facet
	for i := range int32(len(s.triangles)) {
		passed += float64(sqrt(s.normalOf(&s.triangles[i]).square()))
		for n := float64(len(g.spots)); (n+0.5)*total < passed*count; n++ {
			b, c := float32(math.Mod(n*0.7548777+0.3, 1)), float32(math.Mod(n*0.5698403+0.3, 1)) // the R2 sequence
			if b+c > 1 {
				b, c = 1-b, 1-c
			}
			s.load(&f, i)
			g.spots = append(g.spots, spot{f.a.add(f.ab.scale(b)).add(f.ac.scale(c)), g.shading(&f, b, c)})
			g.homes = append(g.homes, i)
		}
	}
	return g
}

// shading returns the unit normal that lights a place on f.
func (g *gauge) shading(f *facet, b, c float32) vec {
	if g.normals == nil {
		return f.ab.cross(f.ac).unit()
	}
	return g.normalAt(f, b, c).unit()
}

// facet returns that of triangle t, which holds until the next call.
func (g *gauge) facet(t int32) *facet {
	f := &g.facets[t%int32(len(g.facets))]
	if f.triangle != t {
		g.load(f, t)
	}
	return f
}

// walk goes from triangle t towards p, and returns the facet where it ends.
func (g *gauge) walk(t int32, p vec) *facet {
	const reach = 12
	nearest, least, from := t, infinity, int32(none)
	for range reach {
		f := g.facet(t)
		b, c := f.project(p)
		if inside(b, c) {
			if from == none || p.sub(f.a).sub(f.ab.scale(b)).sub(f.ac.scale(c)).square() <= least {
				return f
			}
			break
		}
		if _, _, square := f.onEdges(p, f.beyond(b, c)); square < least {
			nearest, least = t, square
		}
		edge := 1
		if a := 1 - b - c; c < a && c < b {
			edge = 0
		} else if b < a {
			edge = 2
		}
		next := g.triangles[t].twin[edge].triangle()
		if next == none || next == from {
			break
		}
		from, t = t, next
	}
	return g.facet(nearest)
}

// around yields the facets near triangle t, the nearest neighbours first.
func (g *gauge) around(t int32) iter.Seq[*facet] {
	const reach = 48
	return func(yield func(*facet) bool) {
		g.visited = append(g.visited[:0], t)
		for i := 0; i < len(g.visited) && yield(g.facet(g.visited[i])); i++ {
			for _, twin := range g.triangles[g.visited[i]].twin {
				if twin != none && len(g.visited) < reach && !slices.Contains(g.visited, twin.triangle()) {
					g.visited = append(g.visited, twin.triangle())
				}
			}
		}
	}
}

// search looks around triangle t for one that shows a sample better than with miss best.
func (g *gauge) search(t, sample int32, best miss, enough float32) (int32, miss) {
	for f := range g.around(t) {
		if m := g.missOn(f, sample, best.cost); m.cost < best.cost {
			t, best = f.triangle, m
		}
		if best.paint <= enough {
			break
		}
	}
	return t, best
}

// measure packs the surface, and returns how far it lies from the original.
func (g *gauge) measure(watched int, careful bool) float32 {
	g.pack(g.homes)
	for i := range g.facets {
		g.facets[i].triangle = none
	}
	greatest := g.settle(watched)
	careful = careful || g.painted()
	for i := range int32(len(g.triangles)) {
		t := &g.triangles[i]
		for k, twin := range t.twin {
			c := cornerOf(i, k)
			if a, b := t.vertex[k], g.vertexAt(c.next()); twin != none && twin < c && (careful || g.likelySag(a, b) > greatest/9) {
				greatest = max(greatest, g.sag(a, b))
			}
		}
	}
	return sqrt(greatest)
}

// settle finds each sample's triangle, and returns the greatest squared distance of one.
//
// To bound the work, triangles go on watching only their worst sample and the vertices of a level with watched
// times as many triangles, which are spread as the shape needs. Far older samples are forgotten: they lay far
// nearer to a finer level than this one does.
func (g *gauge) settle(watched int) (greatest float32) {
	const remembered = 64
	g.worst = slices.Grow(g.worst[:0], g.alive)[:g.alive]
	clear(g.worst)
	for i, t := range g.home {
		sample, age := int32(i), int(g.retired[i])
		if t == none || age > remembered*g.alive {
			g.home[sample] = none
			continue
		}
		f := g.facet(t)
		if g.kinds[sample] == plain {
			f = g.walk(t, g.positions[sample])
		}
		t, m := f.triangle, g.missOn(f, sample, infinity)
		if m.paint > greatest || m.cost > 4*m.shape && m.paint > greatest/16 { // the walk may have ended too soon
			if t, m = g.search(t, sample, m, min(greatest, 4*m.shape)); m != noMatch {
				greatest = max(greatest, m.paint)
			}
		}
		if g.home[sample] = t; age <= watched*g.alive {
			g.watch(t, sample)
		} else if m.cost > g.worst[t].cost {
			g.worst[t] = worstSample{sample, m.cost}
		}
	}
	for t, worst := range g.worst {
		if worst.cost > 0 {
			g.watch(int32(t), worst.sample)
		}
	}
	return greatest
}

// normalError returns the 95th percentile of the angles by which normals have turned. It follows measure, which
// gave this distance.
func (g *gauge) normalError(distance float32) float32 {
	g.turns = g.turns[:0]
	for i, spot := range g.spots {
		least, normal := infinity, spot.normal
		for f := range g.around(g.walk(g.homes[i], spot.position).triangle) {
			b, c := f.nearest(spot.position)
			if square := spot.position.sub(f.a).sub(f.ab.scale(b)).sub(f.ac.scale(c)).square(); square < least {
				least, normal, g.homes[i] = square, g.shading(f, b, c), f.triangle
			}
			if least <= distance*distance+weldTolerance*weldTolerance {
				break
			}
		}
		g.turns = append(g.turns, normal.sub(spot.normal).square())
	}
	if len(g.turns) == 0 {
		return 0
	}
	slices.Sort(g.turns)
	return chordAngle(sqrt(g.turns[len(g.turns)*95/100]))
}
