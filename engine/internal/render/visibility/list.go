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

// A List is the surfaces that a view sees, in the order in which to draw them. The zero List is empty.
type List struct {
	From    world.View
	Roles   world.Kind
	Visible world.Visible
	View    *view.View     // whose camera From is, or nil if it is some other place
	Device  *DeviceBatches // nil: the host culls its instanced batches

	// Occlusion has surfaces left out that others are sure to hide.
	Occlusion bool

	Subset   *world.Subset // nil: all objects
	Unculled bool          // what is out of view is listed too

	frame     *frame.State
	serial    uint64 // of the frame that it was culled in
	basis     basis
	placed    uint64 // the part of the signature that follows from basis; 0 until it is asked for
	instances Instances
	onHost    *List
	shaded    *shaded
}

// basis is the state of the world that a list was culled from.
type basis struct {
	layout, stamp uint32
	plans         uint64
}

// shaded is what it takes to light a list that no camera has culled.
type shaded struct {
	view *view.View
	list List
}

// CullFor fills l with what the camera of v sees.
func (l *List) CullFor(f *frame.State, v *view.View) error {
	l.Cull(f, world.View{Origin: v.Camera.Eye, Matrix: v.Matrix(), Size: v.Size}, l.Roles)
	if l.View = v; l.Device == nil {
		return nil
	}
	return l.Device.bind(f, l)
}

// Cull fills l with the surfaces of some roles that are seen from a place. For casters it costs nothing while that
// and the world stay as they were.
func (l *List) Cull(f *frame.State, from world.View, roles world.Kind) {
	from.Everything, from.DeferCrowds, from.DropHidden = f.NoCulling || l.Unculled, l.Device != nil, l.Occlusion
	from.Subset = cmp.Or(l.Subset, from.Subset)
	now := basis{f.World.Layout, f.World.Stamp, f.Store.Plans}
	// Other roles are sorted by how they are lit, too.
	if roles != world.Caster || from.Subset != nil || l.frame != f || l.Roles != roles || l.From != from || l.basis != now {
		l.From, l.Roles, l.basis, l.placed = from, roles, now, 0
		f.World.Cull(&l.From, roles, &l.Visible)
	}
	if l.frame != f {
		l.shaded = nil
	}
	l.frame, l.serial, l.View = f, f.Serial, nil
	l.instances = Instances{list: l}
}

// Current reports whether l was culled in this frame of f.
func (l *List) Current(f *frame.State) bool { return l.frame == f && l.serial == f.Serial }

// OnHost returns the same list with its instanced batches culled on the host.
func (l *List) OnHost() *List {
	if l.Device == nil {
		return l
	}
	if l.onHost == nil {
		l.onHost = &List{Unculled: l.Unculled}
	}
	if !l.onHost.Current(l.frame) {
		l.onHost.Cull(l.frame, l.From, l.Roles)
		l.onHost.View = l.View
	}
	return l.onHost
}

// Instances returns the instances, with positions relative to From.Origin.
func (l *List) Instances() *Instances { return &l.instances }

// Shaded returns the list as a camera at its place would cull it, and the view that lights it so, which borrows the
// shadows of outer. If the list's matrix is no camera's, outer itself has to do.
func (l *List) Shaded(outer *view.View) (*List, *view.View, error) {
	f, s := l.frame, l.shaded
	if s != nil && s.list.Current(f) && s.view.Outer == outer {
		return &s.list, s.view, nil
	}
	c, projection, ok := camera.FromMatrix(l.From.Origin, l.From.Matrix)
	if !ok {
		return l.OnHost(), outer, nil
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

// Len returns the number of surfaces. Of a batch that the device culls, all instances count.
func (l *List) Len() int {
	n := len(l.Visible.Order)
	for i := 0; l.Device != nil && i < len(l.Visible.Crowds); i++ {
		n += len(l.frame.World.Instances(l.Visible.Crowds[i].Item))
	}
	return n
}

// Signature returns a number that changes whenever the list would draw something else, or 0 if it is not current.
func (l *List) Signature() uint64 {
	if l.frame == nil || !l.Current(l.frame) {
		return 0
	}
	if l.placed == 0 {
		l.placed = l.hashPlaces()
	}
	h, store := l.placed, l.frame.Store
	for _, run := range l.Visible.Runs {
		h = frame.Mix(frame.Mix(h, store.Materials[run.Group.Material.Index].Stamp), uint64(run.Count)<<32|uint64(run.Level))
	}
	return h
}

func (l *List) hashPlaces() uint64 {
	w := &l.frame.World
	h := frame.MixFloats(frame.MixFloats(frame.Mix(uint64(w.Layout), uint64(l.From.Size.X)), l.From.Origin[:]), l.From.Matrix[:])
	for _, e := range l.Visible.Order[:l.Visible.Items] {
		h = frame.Mix(h, uint64(e.Item())<<32|uint64(w.Items[e.Item()].Stamp))
	}
	for _, crowd := range l.Visible.Crowds {
		h = frame.Mix(h, uint64(crowd.Node)<<32|uint64(crowd.Stamp))
	}
	return h
}
