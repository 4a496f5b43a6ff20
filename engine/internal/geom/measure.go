package geom

import (
	"iter"
	"math"
	"math/bits"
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

// A gauge measures how far a surface has strayed from the original.
type gauge struct {
	*tracer
	spots   []spot
	homes   []int32 // of spots
	turns   []float32
	visited []int32
	worst   []worstSample // of triangles
	facets  []facet       // a cache, by triangle
}

// A worstSample is the costliest of the samples that a triangle does not watch.
type worstSample struct {
	sample int32
	cost   float32
	paint  float32 // the greatest of all its samples'
}

// A spot is a place on the original at which normals are compared.
type spot struct{ position, normal vec }

// newGauge spreads spots evenly over a surface that has not been edited.
func newGauge(s *tracer) *gauge {
	g := &gauge{tracer: s, facets: make([]facet, 1<<min(bits.Len(uint(s.alive/2)), 12))}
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
	f := &g.facets[int(t)&(len(g.facets)-1)]
	if f.triangle != t {
		g.fetch(f, t)
	}
	return f
}

func (g *gauge) fetch(f *facet, t int32) {
	g.load(f, t)
	f.easy = g.easy(&f.vertex)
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
		next := g.triangles[t].twin[exitOf(b, c)].triangle()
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

// measure returns how far the surface, which has just been packed, lies from the original. Known is the square of the
// greatest sag that quick sweeps have traced. It readies the samples and the tangents for the next effort.
func (g *gauge) measure(known float32, next effort) float32 {
	for i := range g.facets {
		g.facets[i].triangle = none
	}
	greatest := g.settle(known, next)
	for i := range g.triangles {
		for _, v := range &g.triangles[i].vertex {
			g.tangents[v].error, g.tangents[v].excess = 0, 0
		}
	}
	for i := range g.triangles {
		t := &g.triangles[i]
		a, b, c := &g.tangents[t.vertex[0]], &g.tangents[t.vertex[1]], &g.tangents[t.vertex[2]]
		distance, predicted := sqrt(g.worst[i].paint), sqrt(dome(bowOf(a, b), bowOf(b, c), bowOf(c, a)))
		excess := max(distance-predicted, 0)
		for _, v := range [...]*tangentPlane{a, b, c} {
			v.error, v.excess = greater(v.error, distance), greater(v.excess, excess)
		}
		if next.quick && g.smooth(&t.vertex) {
			continue
		}
		for k, twin := range &t.twin {
			if twin != none && twin>>2 < corner(i) && (next.careful || g.painted() || g.likelySag(t.vertex[k], t.vertex[(k+1)%3]) > greatest/9) {
				greatest = max(greatest, g.sag(t.vertex[k], t.vertex[(k+1)%3]))
			}
		}
	}
	return sqrt(greatest)
}

// drop finds the easy facet that a plain sample lies straight over, a few steps from triangle t. It returns the sample's
// squared distance from where that shows it, or infinity if there is no such facet.
func (g *gauge) drop(t, sample int32) (int32, float32) {
	const reach = 6
	p := g.positions[sample]
	for range reach {
		f := g.facet(t)
		d := p.sub(f.a)
		b, c := d.dot(f.toB)+f.bias, d.dot(f.toC)
		if !f.easy {
			break
		}
		if inside(b, c) {
			offset := d.sub(f.ab.scale(b)).sub(f.ac.scale(c))
			if g.painted() {
				paint := g.paintOf(sample)
				return t, greater(offset.square(), g.paintMiss(f, &paint, b, c, offset))
			}
			return t, offset.square()
		}
		t = g.triangles[t].twin[exitOf(b, c)].triangle()
	}
	return t, infinity
}

// exitOf returns the edge that a place with these weights lies farthest outside of.
func exitOf(b, c float32) int {
	if a := 1 - b - c; c < a && c < b {
		return 0
	} else if b < a {
		return 2
	}
	return 1
}

// settle finds each sample's triangle, and raises greatest to the squared distance of each.
//
// To bound the work, triangles go on watching only their worst sample and the vertices of a level with next.watched
// times as many triangles, which are spread as the shape needs. Far older samples are forgotten: they lay far
// nearer to a finer level than this one does.
func (g *gauge) settle(greatest float32, next effort) float32 {
	remembered := 64
	if next.quick {
		remembered = 24
	}
	g.worst = slices.Grow(g.worst[:0], g.alive)[:g.alive]
	clear(g.worst)
	for i, t := range g.home {
		sample, age := int32(i), int(g.retired[i])
		if g.link[sample] = unwatched; t == none || age > remembered*g.alive {
			g.home[sample] = none
			continue
		}
		if next.quick && g.kinds[sample] == plain {
			if t, square := g.drop(t, sample); square <= greatest {
				g.home[sample], g.worst[t].paint = t, greater(g.worst[t].paint, square)
				continue
			}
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
		worst := &g.worst[t]
		switch g.home[sample], worst.paint = t, greater(worst.paint, min(m.paint, greatest)); {
		case next.quick && g.facet(t).easy:
		case age <= next.watched*g.alive:
			g.watch(t, sample)
		case m.cost > worst.cost:
			worst.sample, worst.cost = sample, m.cost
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
