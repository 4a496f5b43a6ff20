// Package visibility makes draw lists: it culls the world for a view, on the host or with compute passes, and writes
// the attributes of the instances that are left.
package visibility

import (
	"cmp"
	"image"

	"github.com/fogbow-engine/fogbow/engine/internal/render/camera"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/view"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
)

// A List is the surfaces of some roles that are seen from a place. The zero List is empty.
type List struct {
	From  world.View
	Roles world.Kind
	View  *view.View // whose camera From is, or nil if it is some other place

	// Occlusion has surfaces left out that others are sure to hide.
	Occlusion bool
	DepthOnly bool // it is drawn without colour, which its signature then ignores

	Subset   *world.Subset // nil: all objects
	Unculled bool          // what is out of view is listed too

	frame   *frame.State
	serial  uint64 // of the frame that it was set for
	results [2][2]*Result
	shaded  *shaded

	// The last update of a table in which a surface in view has changed, and the last that was looked at.
	touched, watched uint32
}

// shaded is what it takes to light a list that no camera has culled.
type shaded struct {
	view *view.View
	list List
}

// CullFor sets l to what the camera of v sees.
func (l *List) CullFor(f *frame.State, v *view.View) {
	l.Cull(f, world.View{Origin: v.Camera.Eye, Matrix: v.Matrix(), Size: v.Size}, l.Roles)
	l.View = v
}

// Cull sets l to the surfaces of some roles that are seen from a place. Where the device may cull them, the host does
// its share when that is known. For casters it costs nothing while the place and the world stay as they were.
func (l *List) Cull(f *frame.State, from world.View, roles world.Kind) {
	if l.frame != f {
		l.results, l.shaded, l.watched = [2][2]*Result{}, nil, 0
	}
	from.Everything, from.DropHidden, from.Subset = f.NoCulling || l.Unculled, l.Occlusion && !f.Store.Arriving(), cmp.Or(l.Subset, from.Subset)
	l.frame, l.serial, l.From, l.Roles, l.View = f, f.Serial, from, roles, nil
	for _, results := range l.results {
		for _, r := range results {
			if r != nil {
				r.serial = 0
			}
		}
	}
	if !f.DeviceCulling {
		l.OnHost()
	}
}

// Set reports whether l has ever been culled.
func (l *List) Set() bool { return l != nil && l.frame != nil }

// Current reports whether l was culled in this frame of f.
func (l *List) Current(f *frame.State) bool { return l.frame == f && l.serial == f.Serial }

// OnHost returns the whole list, culled on the host.
func (l *List) OnHost() *Result { return l.Result(Division{}, nil) }

// Len returns the number of surfaces.
func (l *List) Len() int {
	if l.Set() && l.Current(l.frame) {
		l.OnHost()
	}
	if r := l.results[0][0]; r != nil {
		return len(r.Visible.Order)
	}
	return 0
}

// Shaded returns the list as a camera at its place would cull it, and the view that lights it so, which borrows the
// shadows of outer. If the list's matrix is no camera's, outer itself has to do.
func (l *List) Shaded(outer *view.View) (*List, *view.View, error) {
	f, s := l.frame, l.shaded
	if s != nil && s.list.Current(f) && s.view.Outer == outer {
		return &s.list, s.view, nil
	}
	c, projection, ok := camera.FromMatrix(l.From.Origin, l.From.Matrix)
	if !ok {
		return l, outer, nil
	}
	if s == nil || s.view.Outer != outer {
		s = &shaded{view: view.New(f, outer)}
	}
	size := l.From.Size
	if size == (image.Point{}) {
		size = outer.Size
	}
	if c.Endless {
		c.FitDepth(&f.World, 0)
	}
	s.view.Pose(f, c, size, &s.view.Camera)
	s.view.Projection = projection
	s.view.Begin(f, view.Options{HostOnly: true})
	err := s.view.Finish(f)
	s.view.Remember(f)
	l.shaded = s
	s.list.Cull(f, world.View{Origin: c.Eye, Matrix: s.view.Matrix(), Size: l.From.Size, Subset: l.From.Subset}, l.Roles)
	return &s.list, s.view, err
}

// Signature returns a number that changes whenever the list would draw something else, or 0 if it is not current.
func (l *List) Signature(t *Table) uint64 {
	if !l.Set() || !l.Current(l.frame) {
		return 0
	}
	driven := t.serves(l)
	h := l.Result(Division{Batches: l.frame.DeviceCulling, Table: driven}, t).signature()
	if !driven {
		return h
	}
	if l.watched != t.update && (l.watched != t.update-1 || t.rebuilt == t.update || l.From.Touches(t.moved, l.Roles)) {
		l.touched = t.update
	}
	l.watched = t.update
	if l.DepthOnly {
		return frame.Mix(frame.Mix(h, uint64(l.touched)), l.frame.Store.Holes)
	}
	return frame.Mix(frame.Mix(h, uint64(l.touched)), uint64(t.repainted))
}
