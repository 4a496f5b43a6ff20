package world

import (
	"math"
	"math/bits"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// markDirty has the transforms of a node's subtree updated.
func (w *World) markDirty(index int32) {
	w.nodes[index].dirty, w.edited = true, append(w.edited, index)
}

// markChangedMeshes marks the nodes whose meshes have changed.
func (w *World) markChangedMeshes() {
	for i, g := range w.Groups {
		for k := 0; g.Mesh.changed && k < len(w.heaps[i]); k++ {
			w.markDirty(w.parts[w.heaps[i][k]].node)
		}
	}
}

func (w *World) markAnimated() {
	for i := range w.nodes {
		if n := &w.nodes[i]; n.object != nil && n.moves {
			w.markDirty(int32(i))
		}
	}
}

// updateTransforms updates the edited nodes, and the animated ones if the time has changed. With scan, it
// checks every node for edits.
func (w *World) updateTransforms(scan, animated bool) {
	for _, i := range w.edited {
		w.updateIfStale(i)
	}
	for i := 0; scan && i < len(w.nodes); i++ {
		if w.nodes[i].stale() {
			w.updateIfStale(int32(i))
		}
	}
	for k := 0; animated && k < len(w.moving); k++ {
		if n := &w.nodes[w.moving[k]]; n.stamp != w.Stamp {
			w.animateSubtree(n)
		}
	}
	w.deform()
}

func (n *node) stale() bool {
	return n.object != nil && (n.dirty || n.revision != n.object.Revisions().Own)
}

// updateIfStale starts from the topmost stale ancestor, so that no subtree is updated twice.
func (w *World) updateIfStale(index int32) {
	if !w.nodes[index].stale() {
		return
	}
	for i := w.nodes[index].parent; i != none; i = w.nodes[i].parent {
		if w.nodes[i].stale() {
			index = i
		}
	}
	w.updateSubtree(index)
}

func (w *World) updateSubtree(index int32) {
	n := &w.nodes[index]
	carried := n.parent != none && w.nodes[n.parent].moves
	n.revision, n.dirty, n.moves = n.object.Revisions().Own, false, carried || n.object.Animated()
	if w.setLazy(n, w.makeSpinner(n)); !n.lazy {
		w.updateMatrix(n)
		w.updateItems(n)
	}
	w.setMoving(index, n.moves && !n.lazy && !carried)
	for i := n.parts.first; i < n.end; i++ {
		w.layers.noteEdit(i)
	}
	for child := n.child; child != none; child = w.nodes[child].next {
		w.updateSubtree(child)
	}
}

// animateSubtree is updateSubtree for when nothing but the time has changed.
func (w *World) animateSubtree(n *node) {
	w.updateMatrix(n)
	w.updateItems(n)
	for child := n.child; child != none; child = w.nodes[child].next {
		w.animateSubtree(&w.nodes[child])
	}
}

func (w *World) setMoving(index int32, moving bool) {
	switch n := &w.nodes[index]; {
	case moving && n.moving == none:
		n.moving, w.moving = int32(len(w.moving)), append(w.moving, index)
	case !moving && n.moving != none:
		w.nodes[w.moving[len(w.moving)-1]].moving = n.moving
		w.moving, n.moving = swapRemove(w.moving, int(n.moving)), none
	}
}

func (w *World) setLazy(n *node, lazy bool) {
	count := &w.counts[bits.TrailingZeros8(uint8(spinning))]
	if n.lazy {
		*count--
	}
	if n.lazy = lazy; lazy {
		*count++
	}
}

func (w *World) updateMatrix(n *node) {
	local := n.object.Local(w.time)
	n.matrix, n.stamp = affineOf((*[16]float64)(&local)), w.Stamp
	if n.parent >= 0 {
		n.matrix = w.nodes[n.parent].matrix.mul(&n.matrix)
	}
}

// updateItems copies a node's transform to its items. Those that are deformed wait for their joints.
func (w *World) updateItems(n *node) {
	for i := n.parts.first; i < n.end; i++ {
		p := &w.parts[i]
		g := w.Groups[p.group]
		if g.deformed() {
			continue
		}
		w.updatePart(n, p, g.Mesh.centre, g.Mesh.radius)
		if !g.Tinted {
			w.Bounds[p.first].Kind = g.Kind
		}
	}
}

// updatePart takes the sphere around the mesh, in the object's local space.
func (w *World) updatePart(n *node, p *part, centre mgl64.Vec3, radius float64) {
	items, bounds, tags := w.Items[p.first:][:p.count], w.Bounds[p.first:][:p.count], w.tags[p.first:][:p.count]
	w.invalidateBounds(p)
	instances := n.object.Instances()
	if g := w.Groups[p.group]; g.Crowd {
		centre, radius = w.measureCrowd(&items[0], g.Mesh)
		instances = nil
	}
	if instances == nil {
		items[0].setTransform(&n.matrix, w.Stamp)
		tags[0] = tagOf(p.group, &n.matrix)
		bounds[0].setTransform(&n.matrix, centre, float32(radius)*items[0].Scale)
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
		item.setTransform(&m, w.Stamp)
		tags[i] = tagOf(p.group, &m)
		bounds[i].setTransform(&m, centre, float32(radius)*item.Scale)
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

func (item *Item) setTransform(m *affine, stamp uint32) {
	item.Origin[0], item.Origin[1], item.Origin[2] = m[3], m[7], m[11]
	l := &item.Linear
	l[0], l[1], l[2] = float32(m[0]), float32(m[1]), float32(m[2])
	l[3], l[4], l[5] = float32(m[4]), float32(m[5]), float32(m[6])
	l[6], l[7], l[8] = float32(m[8]), float32(m[9]), float32(m[10])
	item.Scale, item.Stamp = float32(m.maxScale()), stamp
}

func tagOf(group int32, m *affine) tag {
	return tag(group)<<1 | tag(math.Float64bits(m.determinant()+0)>>63)
}

func (b *Bound) setTransform(m *affine, centre mgl64.Vec3, radius float32) {
	c := m.point(centre)
	if (c[0]+c[1]+c[2]+float64(radius))*0 != 0 { // NaN for NaN and for infinities
		c, radius = mgl64.Vec3{}, -1
	}
	b.Centre, b.Radius = c, radius
}
