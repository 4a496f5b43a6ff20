package world

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// extent is the box around all bounds, kept until something moves.
type extent struct {
	known bool
	box
}

// Extent returns a box around everything. ok is false if there is nothing.
func (w *World) Extent() (low, high mgl64.Vec3, ok bool) {
	e := &w.extent
	if !e.known {
		*e = extent{true, emptyBox()}
		for i := range w.blocks {
			if b := w.measuredBlock(i); !b.empty() {
				e.addSphere(b.low, 0)
				e.addSphere(b.high, 0)
			}
		}
	}
	return e.low, e.high, len(w.Bounds) > 0 && !e.empty()
}

// Duration returns the time after which the longest motion repeats, or after which a spinning group has
// turned once. It is 0 if only leaf objects spin, as Reach allows for those by itself.
func (w *World) Duration() float64 {
	longest := 0.0
	for i := range w.nodes {
		o := w.nodes[i].object
		if o == nil || !w.nodes[i].moves || w.nodes[i].lazy {
			continue
		}
		if m := o.Motion(); m != nil {
			longest = max(longest, m.Duration)
		}
		if speed := o.Spin().Len(); speed > 0 {
			longest = max(longest, 360/speed)
		}
	}
	return longest
}

// maxExactVertices is the most that Reach looks at one by one. Past it, each item counts as its box.
const maxExactVertices = 4 << 20

// Reach raises each reach[i] to the largest directions[i]·p over the points p of all that is drawn, but for the debug draws.
func (w *World) Reach(directions []mgl64.Vec3, reach []float64) { w.ReachOf(nil, directions, reach) }

// ReachOf is Reach for an object and those below it, or for all if it is nil. Shadow catchers do not count.
func (w *World) ReachOf(root *scene.Object, directions []mgl64.Vec3, reach []float64) {
	vertices := 0
	for _, p := range w.parts {
		if p.state == partReady {
			vertices += int(p.count) * w.Groups[p.group].Mesh.vertices
		}
	}
	var points []mgl64.Vec3
	for i := range w.Items {
		item, bound := &w.Items[i], &w.Bounds[i]
		if bound.Kind&(DebugDraw|Catcher) != 0 || bound.Radius < 0 || !isBelow(w.nodes[item.Node].object, root) || w.Groups[item.Group].Mesh.vertices == 0 {
			continue
		}
		g := w.Groups[item.Group]
		if !item.covers(g) {
			continue
		}
		round := bound.Kind&spinning != 0 || g.deformed() && vertices > maxExactVertices
		if points = points[:0]; g.deformed() && !round {
			if points = w.deformedPoints(points, item); len(points) == 0 {
				continue
			}
		}
		for k, d := range directions {
			sphere := d.Dot(bound.Centre) + d.Len()*float64(bound.Radius)
			switch {
			case sphere <= reach[k]:
			case g.Crowd:
				reach[k] = max(reach[k], w.crowdReach(item, d))
			case round:
				reach[k] = sphere
			default:
				reach[k] = max(reach[k], d.Dot(item.Origin)+g.Mesh.reach(item.toLocal(d), points, vertices <= maxExactVertices))
			}
		}
	}
}

// covers reports whether an item can cover a pixel from any side. Files hide parts by a scale of 0.
func (item *Item) covers(g *Group) bool {
	l := &item.Linear
	x, y, z := Widen(mgl32.Vec3(l[:3])), Widen(mgl32.Vec3(l[3:6])), Widen(mgl32.Vec3(l[6:9]))
	switch g.Mesh.topology {
	case scene.Triangles:
		return x.Cross(y).Len()+y.Cross(z).Len()+z.Cross(x).Len() > 0
	case scene.Lines:
		return x.Len()+y.Len()+z.Len() > 0
	}
	return true
}

// deformedPoints appends the vertices that a skinned or morphed item draws. Those of triangles that its pose
// shrinks to nothing are left out.
func (w *World) deformedPoints(points []mgl64.Vec3, item *Item) []mgl64.Vec3 {
	mesh := w.Groups[item.Group].Mesh
	shown, indices := make([]bool, mesh.vertices), mesh.Source.Data().Indices
	for v := range shown {
		points, shown[v] = append(points, w.deformVertex(item, v)), mesh.topology != scene.Triangles && mesh.draws(v)
	}
	for i := range mesh.Triangles {
		a, b, c := 3*i, 3*i+1, 3*i+2
		if len(indices) > 0 {
			a, b, c = int(indices[a]), int(indices[b]), int(indices[c])
		}
		if points[b].Sub(points[a]).Cross(points[c].Sub(points[a])) != (mgl64.Vec3{}) {
			shown[a], shown[b], shown[c] = true, true, true
		}
	}
	kept := points[:0]
	for v, p := range points {
		if shown[v] {
			kept = append(kept, p)
		}
	}
	return kept
}

func isBelow(o, root *scene.Object) bool {
	for root != nil && o != nil && o != root {
		o = o.Parent()
	}
	return root == nil || o != nil
}

// toLocal returns the vector whose product with a point of the item's local space is that of d with the placed point.
func (item *Item) toLocal(d mgl64.Vec3) (local mgl64.Vec3) {
	for k := range local {
		local[k] = d[0]*float64(item.Linear[k]) + d[1]*float64(item.Linear[3+k]) + d[2]*float64(item.Linear[6+k])
	}
	return local
}

func (m *Mesh) reach(d mgl64.Vec3, deformed []mgl64.Vec3, exact bool) float64 {
	farthest := math.Inf(-1)
	switch {
	case len(deformed) > 0:
		for _, p := range deformed {
			farthest = max(farthest, d.Dot(p))
		}
	case exact:
		for v, p := range m.Source.Data().Positions {
			if along := d.Dot(Widen(p)); along > farthest && m.draws(v) {
				farthest = along
			}
		}
	default:
		farthest = d.Dot(m.centre) + math.Abs(d[0])*m.half[0] + math.Abs(d[1])*m.half[1] + math.Abs(d[2])*m.half[2]
	}
	return farthest
}

// Distance returns at most the distance from p to the nearest item of this kind, or infinity if there is none.
func (w *World) Distance(p mgl64.Vec3, kind Kind) float64 {
	nearest := math.Inf(1)
	for i := 0; i < len(w.Bounds); i++ {
		if i%blockItems == 0 {
			if block := w.stillBlock(i / blockItems); block != nil && block.beyond(p, nearest) {
				i += blockItems - 1
				continue
			}
		}
		b := &w.Bounds[i]
		if b.Kind&kind == 0 || b.Radius < 0 {
			continue
		}
		d := b.Centre.Sub(p).Len() - float64(b.Radius)
		if d >= nearest {
			continue
		}
		if item := &w.Items[i]; b.Kind&spinning == 0 && !w.Groups[item.Group].deformed() && !w.Groups[item.Group].Crowd {
			d = max(d, item.boxDistance(w.Groups[item.Group].Mesh, p))
		}
		nearest = min(nearest, max(d, 0))
	}
	return nearest
}

// boxDistance returns the largest distance from p to a slab that holds the item's box. For a floor, whose
// sphere says nothing, that is the height above it.
func (item *Item) boxDistance(m *Mesh, p mgl64.Vec3) (distance float64) {
	l := &item.Linear
	axes := [3]mgl64.Vec3{}
	for k := range axes {
		axes[k] = mgl64.Vec3{float64(l[k]), float64(l[3+k]), float64(l[6+k])}
	}
	for k := range axes {
		if n := axes[(k+1)%3].Cross(axes[(k+2)%3]); n.Len() > 0 {
			n = n.Normalize()
			local := item.toLocal(n)
			distance = max(distance, math.Abs(n.Dot(p.Sub(item.Origin))-local.Dot(m.centre))-math.Abs(local[k])*m.half[k])
		}
	}
	return distance
}
