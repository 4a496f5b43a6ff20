package world

import (
	"math"
	"math/bits"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/bvh"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

const (
	probeCount = 96
	// A layer has this many probes close to the other surface. Fewer are where two surfaces merely cross.
	layerProbes = 5
	maxGap      = 0.05 // of the smaller mesh's radius
	parallel    = 0.9  // the least cosine between the normals of two layers
)

// gaps is what it takes to measure how close a mesh lies to others. Each part is made at its first use.
type gaps struct {
	probes   []probe
	tree     *bvh.Tree
	scans    int // of all triangles, in place of the tree
	inner    float64
	hasInner bool
}

// A probe is a point of a surface, with its unit normal.
type probe struct{ position, normal mgl64.Vec3 }

// varies reports whether one material may give the mesh different colours in different places.
func (m *Mesh) varies() bool { return m.Painted || m.colored }

func cornersOf(data *scene.MeshData, triangle int) (a, b, c mgl64.Vec3) {
	i, j, k := 3*triangle, 3*triangle+1, 3*triangle+2
	if len(data.Indices) > 0 {
		i, j, k = int(data.Indices[i]), int(data.Indices[j]), int(data.Indices[k])
	}
	return Widen(data.Positions[i]), Widen(data.Positions[j]), Widen(data.Positions[k])
}

// spreadProbes returns points that are spread evenly over the mesh's area.
func (m *Mesh) spreadProbes() []probe {
	if m.gaps.probes != nil {
		return m.gaps.probes
	}
	data, probes := m.Source.Data(), make([]probe, 0, probeCount)
	var total, passed float64
	for t := range m.Triangles {
		a, b, c := cornersOf(&data, t)
		total += b.Sub(a).Cross(c.Sub(a)).Len()
	}
	for t := range m.Triangles {
		a, b, c := cornersOf(&data, t)
		normal := b.Sub(a).Cross(c.Sub(a))
		passed += normal.Len()
		for n := float64(len(probes)); (n+0.5)*total < passed*probeCount; n++ {
			u, v := math.Mod(n*0.7548777+0.3, 1), math.Mod(n*0.5698403+0.3, 1) // the R2 sequence
			if u+v > 1 {
				u, v = 1-u, 1-v
			}
			probes = append(probes, probe{a.Add(b.Sub(a).Mul(u)).Add(c.Sub(a).Mul(v)), normal.Normalize()})
		}
	}
	m.gaps.probes = probes
	return probes
}

func (m *Mesh) triangleTree() *bvh.Tree {
	if m.gaps.tree == nil {
		data, boxes := m.Source.Data(), make([]bvh.Box, m.Triangles)
		for t := range boxes {
			a, b, c := cornersOf(&data, t)
			boxes[t] = bvh.Empty()
			for _, p := range [...]mgl64.Vec3{a, b, c} {
				boxes[t].Add(bvh.Box{Low: narrow(p), High: narrow(p)})
			}
		}
		m.gaps.tree = new(bvh.Tree)
		m.gaps.tree.Build(boxes, bvh.MaxLeaf)
	}
	return m.gaps.tree
}

// innerGap returns how close the layers within the mesh lie, or infinity if it has none.
func (m *Mesh) innerGap() float64 {
	if g := &m.gaps; !g.hasInner {
		same := identity()
		g.inner, g.hasInner = m.gapTo(m, &same, false), true
	}
	return m.gaps.inner
}

// gapTo returns how close some of m lies to other, in m's units, or infinity if no patch lies close and parallel.
// Surfaces that face each other count only with anySide.
func (m *Mesh) gapTo(other *Mesh, toOther *affine, anySide bool) float64 {
	var room [probeCount]float64
	var near [probeCount]*probe
	reach, probes := maxGap*m.radius, m.spreadProbes()
	margin, inBox := reach*toOther.maxScale(), near[:0]
	for i := range probes {
		p := toOther.point(probes[i].position).Sub(other.centre)
		if math.Abs(p[0]) <= other.half[0]+margin && math.Abs(p[1]) <= other.half[1]+margin && math.Abs(p[2]) <= other.half[2]+margin {
			inBox = append(inBox, &probes[i])
		}
	}
	if len(inBox) < layerProbes {
		return math.Inf(1)
	}
	var segments [probeCount]segment
	for i, p := range inBox {
		room[i], segments[i] = reach, segment{toOther.point(p.position.Sub(p.normal.Mul(reach))), toOther.point(p.position.Add(p.normal.Mul(reach)))}
	}
	data, back := other.Source.Data(), toOther.inverse()
	mirror, touching := math.Copysign(1, toOther.determinant()), 1e-6*m.radius
	other.nearSegments(segments[:len(inBox)], func(i, triangle int) {
		a, b, c := cornersOf(&data, triangle)
		gap, cos := inBox[i].cast(back.point(a), back.point(b), back.point(c))
		if cos *= mirror; (cos > parallel || anySide && cos < -parallel) && gap < room[i] && (gap > touching || m != other) {
			room[i] = gap
		}
	})
	found := slices.DeleteFunc(room[:len(inBox)], func(gap float64) bool { return gap == reach })
	if len(found) < layerProbes {
		return math.Inf(1)
	}
	slices.Sort(found)
	return found[layerProbes-1]
}

// cast returns how far from the probe, either way along its normal, a triangle lies, and the cosine between their
// normals. That is 0 if it misses.
func (p *probe) cast(a, b, c mgl64.Vec3) (distance, cos float64) {
	a, b, c = a.Sub(p.position), b.Sub(p.position), c.Sub(p.position)
	u, v, w := p.normal.Dot(b.Cross(c)), p.normal.Dot(c.Cross(a)), p.normal.Dot(a.Cross(b))
	if min(u, v, w) < 0 && max(u, v, w) > 0 || u+v+w == 0 {
		return 0, 0
	}
	normal := b.Sub(a).Cross(c.Sub(a))
	return math.Abs(normal.Dot(a) / (u + v + w)), (u + v + w) / normal.Len()
}

type segment [2]mgl64.Vec3

// nearSegments calls visit with each segment and triangle that meet, and with some more. A tree takes as long to build
// as a few dozen scans, so only a mesh that is asked that often gets one.
func (m *Mesh) nearSegments(segments []segment, visit func(segment, triangle int)) {
	const maxScans = 32
	if m.gaps.tree == nil && m.gaps.scans < maxScans {
		m.gaps.scans++
		m.scan(segments, visit)
		return
	}
	for i, s := range segments {
		m.triangleTree().Walk(s[0], s[1].Sub(s[0]), 1, func(triangle int, reach float64) float64 {
			visit(i, triangle)
			return reach
		})
	}
}

// scan cuts each axis into slabs, which know the segments that start before their end and that end after their start.
func (m *Mesh) scan(segments []segment, visit func(segment, triangle int)) {
	const slabs = 64
	var started, unfinished [3][slabs][(probeCount + 63) / 64]uint64
	var perUnit mgl64.Vec3
	slab := func(axis int, at float64) int { return cellAt((at-m.centre[axis])*perUnit[axis]+slabs/2, slabs-1) }
	for axis := range 3 {
		perUnit[axis] = slabs / (2*m.half[axis] + 1e-30)
		for i, s := range segments {
			a, b := slab(axis, s[0][axis]), slab(axis, s[1][axis])
			for k := min(a, b); k < slabs; k++ {
				started[axis][k][i/64] |= 1 << (i % 64)
			}
			for k := max(a, b); k >= 0; k-- {
				unfinished[axis][k][i/64] |= 1 << (i % 64)
			}
		}
	}
	data := m.Source.Data()
	for t := range m.Triangles {
		a, b, c := cornersOf(&data, t)
		var low, high [3]int
		for axis := range 3 {
			p, q, r := slab(axis, a[axis]), slab(axis, b[axis]), slab(axis, c[axis])
			low[axis], high[axis] = min(p, q, r), max(p, q, r)
		}
		for word := range started[0][0] {
			near := ^uint64(0)
			for axis := range 3 {
				near &= started[axis][high[axis]][word] & unfinished[axis][low[axis]][word]
			}
			for ; near != 0; near &= near - 1 {
				visit(64*word+bits.TrailingZeros64(near), t)
			}
		}
	}
}
