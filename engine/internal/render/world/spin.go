package world

import (
	"github.com/go-gl/mathgl/mgl64"
)

// A spinner holds all that a lazy item's transform depends on, in one place: before * rotation at the time * after.
type spinner struct {
	time           float64 // of its item's transform
	posed          bool
	rotation, spin mgl64.Vec3
	before, after  affine
}

// reserveSpinners gives a spinner to each item that may become lazy, in the order of the items, so that
// those in view lie together too.
func (w *World) reserveSpinners() {
	for i := range w.Items {
		if item := &w.Items[i]; w.nodes[item.Node].moves && !w.Groups[item.Group].Tinted {
			item.spinner = w.pools.spinners.extend(1).first
		}
	}
	w.spinners = resized(w.spinners[:0], w.pools.spinners.end)
}

// makeSpinner makes a node lazy, if it spins with nothing below it, about a point near its middle. It looks
// at time 0 alone, so that no frame depends on which came first.
func (w *World) makeSpinner(n *node) bool {
	o := n.object
	if !n.moves || n.end != n.parts.first+1 || n.parent < 0 || w.nodes[n.parent].moves || w.live.skins > 0 ||
		o.Motion() != nil || n.child != none || o.Instances() != nil {
		return false
	}
	p, parent := &w.parts[n.parts.first], &w.nodes[n.parent].matrix
	g := w.Groups[p.group]
	if g.Kind&Opaque == 0 || g.deformed() || !parent.isSimilarity() {
		return false
	}
	s := spinner{rotation: o.Rotation(), spin: o.Spin()}
	local, placed := o.Local(0), mgl64.Translate3D(o.Position().Elem()).Mul4(o.Orientation().Mat4())
	s.after, s.before = affineOf((*[16]float64)(&local)), affineOf((*[16]float64)(&placed))
	n.matrix, n.stamp = parent.mul(&s.after), w.Stamp
	pivot := parent.point(o.Position())
	offset := n.matrix.point(g.Mesh.centre).Sub(pivot).Len()
	if !(offset <= 0.25*g.Mesh.radius*n.matrix.maxScale()) { // not so for NaN either
		return false
	}
	toPivot, unrotated := s.before.inverse(), rotationMatrix(s.rotation)
	s.after, unrotated = toPivot.mul(&s.after), unrotated.inverse()
	s.after, s.before = unrotated.mul(&s.after), parent.mul(&s.before)

	w.updateItems(n)
	bound, item := &w.Bounds[p.first], &w.Items[p.first]
	if bound.Radius < 0 {
		return false
	}
	*bound = Bound{pivot, bound.Radius + float32(offset), g.Kind | spinning}
	if item.spinner == none {
		item.spinner = w.pools.spinners.allocate(1).first
		w.spinners = resized(w.spinners, w.pools.spinners.end)
	}
	w.spinners[item.spinner] = s
	w.updateSpinner(item)
	return true
}

// CatchUp updates the transforms of the lazy items that no view has seen at this time.
func (w *World) CatchUp() {
	for i := range w.Bounds {
		if w.Bounds[i].Kind&spinning != 0 {
			w.updateSpinner(&w.Items[i])
		}
	}
}

// updateSpinner updates a lazy item's transform for the current time. Its bound stays.
func (w *World) updateSpinner(item *Item) {
	s := &w.spinners[item.spinner]
	if s.posed && s.time == w.time {
		return
	}
	s.posed, s.time = true, w.time
	m := rotationMatrix(s.rotation.Add(s.spin.Mul(w.time)))
	m = s.before.mul(&m)
	m = m.mul(&s.after)
	item.setTransform(&m, w.Stamp)
}
