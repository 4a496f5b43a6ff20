package engine

import (
	"image"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/world"
)

// A View is a place to look from, other than the camera.
type View struct {
	Origin mgl64.Vec3
	Matrix mgl64.Mat4  // from positions relative to Origin to Vulkan's clip space, with reversed depth
	Size   image.Point // in pixels; zero: nothing is culled or simplified
}

// A List is the surfaces that a view sees, in the order in which to draw them: transparent ones far to near,
// and others near to far and by pipeline. The zero List is empty.
type List struct {
	frame      *Frame
	serial     uint64 // of the frame that it was culled in
	view       world.View
	roles      Selection
	camera     bool
	unoccluded bool
	visible    world.Visible
	device     *deviceCrowds // nil: the host culls its crowds
	basis      basis
	placed     uint64 // the part of the signature that follows from basis; 0 until it is asked for

	// Each is written when a pass first reads it.
	matrix  graph.Span
	streams [instanceStreams]graph.Span
}

// basis is the state of the world that a list was culled from.
type basis struct {
	layout, stamp uint32
	plans         uint64
}

// Visible returns the list of the surfaces with one of these roles that the camera sees. It is brought up to
// date in every frame, and shared by all who ask for the same.
func (b *Builder) Visible(s Selection) *List { return b.visible(listKey{roles: s}) }

// Unoccluded is Visible for the opaque surfaces, less some that others are sure to hide. It is for a pass
// that draws them solid and where they are.
func (b *Builder) Unoccluded() *List { return b.visible(listKey{Opaque, !b.r.settings.Wireframe}) }

type listKey struct {
	roles      Selection
	unoccluded bool
}

func (b *Builder) visible(key listKey) *List {
	if s := key.roles; b.lists[key] == nil {
		l := &List{device: newDeviceCrowds(b, s), unoccluded: key.unoccluded}
		b.lists[key] = l
		b.EachFrame(func(f *Frame) error {
			l.Cull(f, View{f.camera.Eye, f.projection().Mul4(f.camera.view()), f.Size()}, s)
			if l.camera = true; l.device == nil {
				return nil
			}
			return l.device.bind(f, l)
		})
	}
	if d := b.lists[key].device; d != nil && !slices.Contains(b.crowds, d) {
		b.crowds = append(b.crowds, d)
	}
	return b.lists[key]
}

// Cull fills l with the surfaces that have one of these roles and that view sees. It is for functions given
// to [Builder.EachFrame], and the list is good for that frame. For Casters it costs nothing while the view
// and the scene's objects stay as they were.
func (l *List) Cull(f *Frame, view View, s Selection) {
	r := f.r
	from := world.View{Origin: view.Origin, Matrix: view.Matrix, Size: view.Size, Everything: r.settings.NoFrustumCulling, DeferCrowds: l.device != nil}
	from.DropHidden = l.unoccluded
	now := basis{r.world.Layout, r.world.Stamp, r.store.Plans}
	// Other roles are sorted by how they are lit, too.
	if s != Casters || l.frame != f || l.roles != s || l.view != from || l.basis != now {
		l.view, l.roles, l.basis, l.placed = from, s, now, 0
		r.world.Cull(&l.view, world.Kind(s), &l.visible)
	}
	l.frame, l.serial, l.matrix, l.streams = f, f.serial, graph.Span{}, [instanceStreams]graph.Span{}
}

// Len returns the number of surfaces in the list. Of a crowd that the device culls, all instances count.
func (l *List) Len() int {
	n := len(l.visible.Order)
	for i := 0; l.device != nil && i < len(l.visible.Crowds); i++ {
		n += len(l.frame.r.world.Instances(l.visible.Crowds[i].Item))
	}
	return n
}

// Signature returns a number that changes whenever the list would draw something else: when the view
// changes, or a surface in it comes, goes, moves, bends or gets another material. A pass compares it from
// frame to frame to know whether what it drew still holds. It is 0 for a list that was not culled in this frame.
func (l *List) Signature() uint64 {
	if l.frame == nil || l.serial != l.frame.serial {
		return 0
	}
	if l.placed == 0 {
		l.placed = l.hashPlaces()
	}
	h, store := l.placed, l.frame.r.store
	for _, run := range l.visible.Runs {
		h = mix(mix(h, store.Materials[run.Group.Material.Index].Stamp), uint64(run.Count)<<32|uint64(run.Level))
	}
	return h
}

func (l *List) hashPlaces() uint64 {
	w := &l.frame.r.world
	h := hashFloats(hashFloats(mix(uint64(w.Layout), uint64(l.view.Size.X)), l.view.Origin[:]), l.view.Matrix[:])
	for _, e := range l.visible.Order[:l.visible.Items] {
		h = mix(h, uint64(e.Item())<<32|uint64(w.Items[e.Item()].Stamp))
	}
	for _, crowd := range l.visible.Crowds {
		h = mix(h, uint64(crowd.Node)<<32|uint64(crowd.Stamp))
	}
	return h
}
