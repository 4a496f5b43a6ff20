package world

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
)

// A CrowdView is all that a shader needs to cull a crowd as cullCrowd does. shaders-glsl/cull-batch.glsl describes it.
type CrowdView struct {
	rows              [3]mgl32.Vec4
	anchor            mgl32.Vec3
	scale             float32
	frustum           Frustum
	sphere            mgl32.Vec4
	nearest, perSlice float32
}

// deferCrowd adds a crowd with no entries, and a run each for the members that mirror and those that do not.
func (w *World) deferCrowd(index int32, v *Visible) {
	item := &w.Items[index]
	for half := range 2 {
		v.Runs = append(v.Runs, Run{
			Group: w.Groups[item.Group], Mirrored: half != int(w.tags[index]&1), Deferred: true, First: 2*len(v.Crowds) + half,
		})
	}
	v.Crowds = append(v.Crowds, Crowd{Item: item, First: len(v.Order), index: index})
}

// ViewCrowd returns a crowd as a view sees it.
func (w *World) ViewCrowd(view *View, crowd Crowd) CrowdView {
	l, mesh, shift := newFrustum(view), w.Groups[crowd.Group].Mesh, crowd.Origin.Sub(view.Origin)
	c := CrowdView{anchor: crowd.anchor(shift), scale: crowd.Scale, frustum: view.Frustum(), sphere: narrow(mesh.centre).Vec4(float32(mesh.radius))}
	for k, rest := range crowd.linear(Widen(c.anchor)).Add(shift) {
		c.rows[k] = mgl32.Vec3(crowd.Linear[3*k:]).Vec4(float32(rest))
	}
	c.nearest, c.perSlice = l.slices(&w.Bounds[crowd.index])
	return c
}

// anchor returns the point of an item's local space at which the eye is, given the way from the eye to its origin.
// Any point would be right, and this one is the most exact, unless the item is squashed nearly flat.
func (item *Item) anchor(shift mgl64.Vec3) mgl32.Vec3 {
	var m affine
	for i, v := range item.Linear {
		m[i/3*4+i%3] = float64(v)
	}
	inverse := m.inverse()
	if eye := inverse.point(shift.Mul(-1)); eye.Len()*float64(item.Scale) <= 1e3*shift.Len() && eye.Len() < 1e30 {
		return narrow(eye)
	}
	return mgl32.Vec3{}
}

// slices returns the depth at which a crowd's slices start, and how many there are to a unit of depth.
func (l *frustum) slices(bound *Bound) (nearest, perSlice float32) {
	middle := l.depth.Dot(bound.Centre.Sub(l.origin).Vec4(1))
	nearest = float32(max(middle-float64(bound.Radius), 0))
	return nearest, CrowdSlices / (float32(middle) + bound.Radius - nearest + 1e-30)
}
