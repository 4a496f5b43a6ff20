package geom

import (
	"math"
	"slices"
)

var (
	kWatch          = 12
	kForget         = 100
	kLong   float32 = 0.06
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

// findFacing sets the way that the original faces at each vertex.
func (s *surface) findFacing() {
	if s.facing = s.normals; s.facing != nil {
		return
	}
	s.facing = make([]vec, len(s.source))
	for i := range s.triangles {
		normal := s.normalOf(&s.triangles[i])
		for _, v := range s.triangles[i].vertex {
			s.facing[v] = s.facing[v].add(normal)
		}
	}
	for v, n := range s.facing {
		s.facing[v] = n.unit()
	}
}

// sampleEdges adds a sample in the middle of each long edge: a surface can pass through every vertex and still
// stray between them.
func (s *surface) sampleEdges() {
	for i := range int32(len(s.triangles)) {
		for k := range 3 {
			c := cornerOf(i, k)
			a, b := s.vertexAt(c), s.vertexAt(c.next())
			if s.twin(c) > c || s.positions[a].sub(s.positions[b]).square() < kLong*kLong {
				continue
			}
			s.positions = append(s.positions, s.positions[a].add(s.positions[b]).scale(0.5))
			if s.normals != nil {
				s.normals = append(s.normals, s.normals[a].add(s.normals[b]).unit())
			}
			if s.uvs != nil {
				s.uvs = append(s.uvs, s.uvs[a].Add(s.uvs[b]).Mul(0.5))
			}
			if s.colors != nil {
				s.colors = append(s.colors, s.colors[a].Add(s.colors[b]).Mul(0.5))
			}
			kind := plain
			if twin := s.twin(c); twin != none && (s.vertexAt(twin) != b || s.vertexAt(twin.next()) != a) {
				kind = seam
			}
			s.kinds, s.home, s.link, s.retired = append(s.kinds, kind), append(s.home, i), append(s.link, none), append(s.retired, 0)
			s.watch(i, int32(len(s.home)-1), 0)
		}
	}
}

// A gauge measures how far a surface has strayed from the original.
type gauge struct {
	*surface
	spots   []spot
	homes   []int32 // of spots
	turns   []float32
	visited []int32
	worst   []int32 // of triangles: the costliest sample that it does not watch
	facets  [64]facet
	full    int // the original's triangles
}

// A spot is a place on the original at which normals are compared.
type spot struct{ position, normal vec }

// newGauge spreads spots evenly over a surface that has not been edited.
func newGauge(s *surface) *gauge {
	g := &gauge{surface: s, full: s.alive}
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
	const maxSteps = 12
	nearest, least, from := t, infinity, int32(none)
	for range maxSteps {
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

// search looks around triangle t for one that shows a sample better than with miss best.
func (g *gauge) search(t, sample int32, best miss, enough float32) (int32, miss) {
	const reach = 48
	g.visited = append(g.visited[:0], t)
	for i := 0; i < len(g.visited) && best.paint > enough; i++ {
		at := g.visited[i]
		if m := g.missOn(g.facet(at), sample, best.cost); m.cost < best.cost {
			t, best = at, m
		}
		for _, twin := range g.triangles[at].twin {
			if twin != none && len(g.visited) < reach && !slices.Contains(g.visited, twin.triangle()) {
				g.visited = append(g.visited, twin.triangle())
			}
		}
	}
	return t, best
}

// settle packs the surface, finds each sample's triangle, and returns the greatest distance of one.
//
// To bound the work, triangles go on watching only the samples that were vertices lately, which are spread as the
// shape needs, and their worst. The oldest are forgotten: they lay far nearer to a finer level than this one does.
func (g *gauge) settle() float32 {
	g.pack(g.homes)
	for i := range g.facets {
		g.facets[i].triangle = none
	}
	g.worst = slices.Grow(g.worst[:0], g.alive)[:g.alive]
	for i := range g.worst {
		g.worst[i] = none
	}
	var greatest float32
	for i, t := range g.home {
		if t == none {
			continue
		}
		sample, age := int32(i), int(g.retired[i])
		if age > kForget*g.alive {
			g.home[sample] = none
			continue
		}
		f := g.facet(t)
		if g.kinds[sample] == plain {
			f = g.walk(t, g.positions[sample])
		}
		t, m := f.triangle, g.missOn(f, sample, infinity)
		if m.paint > greatest || m.cost > 4*m.shape && m.paint > greatest/16 {
			t, m = g.search(t, sample, m, min(greatest, 4*m.shape))
			if m != noMatch {
				greatest = max(greatest, m.paint)
			}
		}
		if i >= len(g.source) {
			age = 2 * g.full
		}
		if g.home[sample] = t; age <= kWatch*g.alive {
			g.watch(t, sample, m.cost)
		} else if m.cost > g.triangles[t].cost {
			g.worst[t], g.triangles[t].cost = sample, m.cost
		}
	}
	for t, sample := range g.worst {
		if sample != none {
			g.watch(int32(t), sample, 0)
		}
	}
	return sqrt(greatest)
}

// normalError returns the 95th percentile of the angles by which normals have turned. It follows settle.
func (g *gauge) normalError() float32 {
	g.turns = g.turns[:0]
	for i, spot := range g.spots {
		f := g.walk(g.homes[i], spot.position)
		b, c := f.nearest(spot.position)
		g.homes[i], g.turns = f.triangle, append(g.turns, g.shading(f, b, c).sub(spot.normal).square())
	}
	if len(g.turns) == 0 {
		return 0
	}
	slices.Sort(g.turns)
	return chordAngle(sqrt(g.turns[len(g.turns)*95/100]))
}
