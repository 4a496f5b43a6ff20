package engine

import (
	"image"

	"github.com/go-gl/mathgl/mgl32"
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
	frame   *Frame
	serial  uint64 // of the frame that it was culled in
	view    View
	camera  bool
	visible world.Visible

	// Each is written when it is first drawn with.
	matrix, instances, before graph.Span
	written, writtenBefore    bool
}

// Visible returns the list of the surfaces with one of these roles that the camera sees. It is brought up to
// date in every frame, and shared by all who ask for the same.
func (b *Builder) Visible(s Selection) *List {
	if b.lists[s] == nil {
		l := new(List)
		b.lists[s] = l
		b.EachFrame(func(f *Frame) error {
			l.Cull(f, View{f.camera.Eye, f.projection().Mul4(f.camera.view()), f.Size()}, s)
			l.camera = true
			return nil
		})
	}
	return b.lists[s]
}

// Cull fills l with the surfaces that have one of these roles and that view sees. It is for functions given
// to [Builder.EachFrame], and the list is good for that frame.
func (l *List) Cull(f *Frame, view View, s Selection) {
	l.frame, l.serial, l.view, l.written, l.writtenBefore = f, f.serial, view, false, false
	f.r.world.Cull(&world.View{Origin: view.Origin, Matrix: view.Matrix, Size: view.Size, Everything: f.r.settings.NoFrustumCulling},
		world.Kind(s), &l.visible)
}

// Len returns the number of surfaces in the list.
func (l *List) Len() int { return len(l.visible.Order) }

// Signature returns a number that changes whenever the list would draw something else: when the view
// changes, or a surface in it comes, goes, moves, bends or gets another material. A pass compares it from
// frame to frame to know whether what it drew still holds.
func (l *List) Signature() uint64 {
	if l.frame == nil {
		return 0
	}
	w, store := &l.frame.r.world, l.frame.r.store
	h := hashFloats(hashFloats(mix(uint64(w.Layout), uint64(l.view.Size.X)), l.view.Origin[:]), l.view.Matrix[:])
	for _, run := range l.visible.Runs {
		h = mix(mix(h, store.Materials[run.Group.Material.Index].Stamp), uint64(run.Level))
		for _, e := range l.visible.Order[run.First:][:run.Count] {
			h = mix(h, uint64(e.Item())<<32|uint64(w.Items[e.Item()].Stamp))
		}
	}
	return h
}

// instanceRecord is the attributes of an instance in fogbow/mesh.glsl.
type instanceRecord struct {
	rows [3]mgl32.Vec4
	tint mgl32.Vec4

	node, instance, pose int32
	slack                float32
}

const (
	rowBytes      = 3 * 16
	instanceBytes = rowBytes + 16 + 16
)

// write hands the view and the instances to the device, once a frame.
func (l *List) write() {
	if l.written {
		return
	}
	l.written = true
	f := l.frame
	w := &f.r.world
	span, bytes := f.r.device.Scratch(64)
	l.matrix, graph.As[mgl32.Mat4](bytes)[0] = span, narrowMatrix(l.view.Matrix)

	l.instances, bytes = f.r.device.Scratch(instanceBytes * l.Len())
	records := graph.As[instanceRecord](bytes)
	for _, run := range l.visible.Runs {
		var off float32
		if run.Level > 0 {
			off = run.Group.Mesh.Errors[run.Level-1]
		}
		for i, e := range l.visible.Order[run.First:][:run.Count] {
			item, r := &w.Items[e.Item()], &records[run.First+i]
			setRows(&r.rows, item, &l.view.Origin)
			r.tint, r.node, r.instance, r.pose, r.slack = item.Tint, item.Node, item.Instance, item.Pose, off*item.Scale
		}
	}
}

// writeBefore does the same for where the instances were in the last frame.
func (l *List) writeBefore() {
	if l.writtenBefore {
		return
	}
	f := l.frame
	l.writtenBefore, f.previous.wanted = true, true
	items, _ := f.previous.surfaces(&f.r.world)
	span, bytes := f.r.device.Scratch(rowBytes * l.Len())
	l.before = span
	rows := graph.As[[3]mgl32.Vec4](bytes)
	for i, e := range l.visible.Order {
		setRows(&rows[i], &items[e.Item()], &l.view.Origin)
	}
}

// setRows subtracts in float64, so that what is near the origin of the view is exact wherever that is.
func setRows(rows *[3]mgl32.Vec4, item *world.Item, origin *mgl64.Vec3) {
	m := &item.Linear
	rows[0][0], rows[0][1], rows[0][2], rows[0][3] = m[0], m[1], m[2], float32(item.Origin[0]-origin[0])
	rows[1][0], rows[1][1], rows[1][2], rows[1][3] = m[3], m[4], m[5], float32(item.Origin[1]-origin[1])
	rows[2][0], rows[2][1], rows[2][2], rows[2][3] = m[6], m[7], m[8], float32(item.Origin[2]-origin[2])
}
