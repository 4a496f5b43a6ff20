package world

import (
	"math"
	"math/bits"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// poseEdited looks at every node, and poses those that have changed.
func (w *World) poseEdited(all, later bool) {
	w.moving = w.moving[:0]
	lazy := 0
	for i := range w.nodes {
		n := &w.nodes[i]
		revision := n.object.Revisions().Own
		if all || revision != n.revision || n.moves && later && !n.lazy ||
			n.parent >= 0 && w.nodes[n.parent].stamp == w.Stamp || w.reshaped(n) {
			n.revision = revision
			if n.lazy = w.makeSpinner(n); !n.lazy {
				w.poseNode(n)
				w.placeNode(n)
			}
		}
		if n.lazy {
			lazy++
		} else if n.moves {
			w.moving = append(w.moving, int32(i))
		}
	}
	w.counts[bits.TrailingZeros8(uint8(spinning))] = lazy
	w.deform()
	w.moved()
}

func (w *World) reshaped(n *node) bool {
	for _, p := range w.parts[n.first:n.end] {
		if w.Groups[p.group].Mesh.changed {
			return true
		}
	}
	return false
}

// poseMoving poses the animated nodes, when nothing but the time has changed.
func (w *World) poseMoving() {
	for _, i := range w.moving {
		w.poseNode(&w.nodes[i])
		w.placeNode(&w.nodes[i])
	}
	if len(w.moving) > 0 {
		w.deform()
		w.moved()
	}
}

func (w *World) poseNode(n *node) {
	local := n.object.Local(w.time)
	n.matrix, n.stamp = affineOf((*[16]float64)(&local)), w.Stamp
	if n.parent >= 0 {
		n.matrix = w.nodes[n.parent].matrix.mul(&n.matrix)
	}
}

// moved forgets what was known of the bounds as a whole.
func (w *World) moved() { w.extent.known, w.blocks, w.rested = false, w.blocks[:0], false }

// placeNode brings a node's items to where it is. Those that are deformed wait for their joints.
func (w *World) placeNode(n *node) {
	for _, p := range w.parts[n.first:n.end] {
		g := w.Groups[p.group]
		if g.deformed() {
			continue
		}
		w.placePart(n, p, g.Mesh.centre, g.Mesh.radius)
		if !g.Tinted {
			w.Bounds[p.first].Kind = g.Kind
		}
	}
}

// placePart takes the sphere around the mesh, in the object's own space.
func (w *World) placePart(n *node, p part, centre mgl64.Vec3, radius float64) {
	items, bounds, tags := w.Items[p.first:][:p.count], w.Bounds[p.first:][:p.count], w.tags[p.first:][:p.count]
	instances := n.object.Instances()
	if g := w.Groups[p.group]; g.Crowd {
		centre, radius = w.measureCrowd(&items[0], g.Mesh)
		instances = nil
	}
	if instances == nil {
		items[0].place(&n.matrix, w.Stamp)
		tags[0] = tagOf(p.group, &n.matrix)
		bounds[0].place(&n.matrix, centre, float32(radius)*items[0].Scale)
		return
	}
	shifted := n.matrix
	shifted[3], shifted[7], shifted[11] = 0, 0, 0
	onlyShifted := shifted == identity()
	for i := range items {
		instance, item := &instances[i], &items[i]
		m := affineOf((*[16]float32)(&instance.Transform))
		if onlyShifted {
			m[3], m[7], m[11] = m[3]+n.matrix[3], m[7]+n.matrix[7], m[11]+n.matrix[11]
		} else {
			m = n.matrix.mul(&m)
		}
		item.place(&m, w.Stamp)
		tags[i] = tagOf(p.group, &m)
		bounds[i].place(&m, centre, float32(radius)*item.Scale)
		SetTint(&item.Tint, instance)
	}
}

// SetTint sets dst to what an instance multiplies its material's colour by.
func SetTint(dst *mgl32.Vec4, instance *scene.Instance) {
	c := &instance.Color
	if c[3] == 0 && *c == (mgl32.Vec4{}) {
		*dst = mgl32.Vec4{1, 1, 1, 1}
	} else {
		*dst = *c
	}
}

func (item *Item) place(m *affine, stamp uint32) {
	item.Origin[0], item.Origin[1], item.Origin[2] = m[3], m[7], m[11]
	l := &item.Linear
	l[0], l[1], l[2] = float32(m[0]), float32(m[1]), float32(m[2])
	l[3], l[4], l[5] = float32(m[4]), float32(m[5]), float32(m[6])
	l[6], l[7], l[8] = float32(m[8]), float32(m[9]), float32(m[10])
	item.Scale, item.Stamp = float32(m.stretch()), stamp
}

func tagOf(group int32, m *affine) tag {
	return tag(group)<<1 | tag(math.Float64bits(m.determinant()+0)>>63)
}

func (b *Bound) place(m *affine, centre mgl64.Vec3, radius float32) {
	c := m.point(centre)
	if (c[0]+c[1]+c[2]+float64(radius))*0 != 0 { // NaN for NaN and for infinities
		c, radius = mgl64.Vec3{}, -1
	}
	b.Centre, b.Radius = c, radius
}
