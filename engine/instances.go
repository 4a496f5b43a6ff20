package engine

import (
	"slices"
	"unsafe"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// An instanceStream is some of an instance's attributes in fogbow/mesh.glsl. Most passes read only the first.
type instanceStream int

const (
	placeStream instanceStream = iota
	tintStream
	idStream
	beforeStream // where it was in the last frame
	instanceStreams
)

// instanceAttribute returns the stream that holds the attribute at a location, and its stride.
func instanceAttribute(location int) (s instanceStream, stride int, a graph.Attribute) {
	const place, tint, ids, before = 8, 11, 12, 13
	switch {
	case location >= before:
		return beforeStream, 48, graph.Attribute{Location: location, Offset: 16 * (location - before), Format: graph.Float4}
	case location == ids:
		return idStream, 16, graph.Attribute{Location: location, Format: graph.Uint4}
	case location == tint:
		return tintStream, 16, graph.Attribute{Location: location, Format: graph.Float4}
	}
	return placeStream, 48, graph.Attribute{Location: location, Offset: 16 * (location - place), Format: graph.Float4}
}

type instanceIDs struct {
	node, instance, pose int32
	slack                float32
}

// scratch returns n values for the device to read in this frame.
func scratch[T any](f *Frame, span *graph.Span, n int) []T {
	var bytes []byte
	*span, bytes = f.r.device.Scratch(n * int(unsafe.Sizeof(*new(T))))
	return graph.As[T](bytes)[:n]
}

func (l *List) matrixSpan() graph.Span {
	if l.matrix == (graph.Span{}) {
		scratch[mgl32.Mat4](l.frame, &l.matrix, 1)[0] = narrowMatrix(l.view.Matrix)
	}
	return l.matrix
}

func (l *List) stream(s instanceStream) graph.Span {
	f, span := l.frame, &l.streams[s]
	if *span != (graph.Span{}) {
		return *span
	}
	n := len(l.visible.Order)
	switch s {
	case tintStream:
		l.writeTints(scratch[mgl32.Vec4](f, span, n), true)
	case idStream:
		l.writeIDs(scratch[instanceIDs](f, span, n))
	case beforeStream:
		f.previous.wanted = true
		items, _ := f.previous.surfaces(&f.r.world)
		l.writePlaces(scratch[place](f, span, n), nil, items)
	default:
		// A camera's crowds need their tints too, and an instance is best read from memory once.
		var tints []mgl32.Vec4
		if l.camera && len(l.visible.Crowds) > 0 && l.streams[tintStream] == (graph.Span{}) {
			tints = scratch[mgl32.Vec4](f, &l.streams[tintStream], n)
			l.writeTints(tints, false)
		}
		l.writePlaces(scratch[place](f, span, n), tints, f.r.world.Items)
	}
	return *span
}

func (l *List) items() []world.Entry { return l.visible.Order[:l.visible.Items] }

func (l *List) members(c world.Crowd) ([]world.Entry, []scene.Instance) {
	return l.visible.Order[c.First:][:c.Count], l.frame.r.world.Instances(c.Item)
}

// A place is the rows of a matrix to positions relative to a view's origin. The origin is subtracted in
// float64, so that what is near it is exact wherever that is.
type place [3]mgl32.Vec4

// writePlaces also writes the crowds' tints, unless that is nil.
func (l *List) writePlaces(places []place, tints []mgl32.Vec4, items []world.Item) {
	x, y, z := l.view.Origin.Elem()
	for i, e := range l.items() {
		item, rows := &items[e.Item()], &places[i]
		m := &item.Linear
		rows[0][0], rows[0][1], rows[0][2], rows[0][3] = m[0], m[1], m[2], float32(item.Origin[0]-x)
		rows[1][0], rows[1][1], rows[1][2], rows[1][3] = m[3], m[4], m[5], float32(item.Origin[1]-y)
		rows[2][0], rows[2][1], rows[2][2], rows[2][3] = m[6], m[7], m[8], float32(item.Origin[2]-z)
	}
	for _, c := range l.visible.Crowds {
		entries, instances := l.members(c)
		for few := range slices.Chunk(entries, 128) {
			if writeCrowdPlaces(places, few, instances, &c.Linear, c.Origin.Sub(l.view.Origin)); tints != nil {
				writeCrowdTints(tints, few, instances)
			}
		}
	}
}

func writeCrowdPlaces(places []place, entries []world.Entry, instances []scene.Instance, linear *[9]float32, shift mgl64.Vec3) {
	if *linear == [9]float32{0: 1, 4: 1, 8: 1} {
		for _, e := range entries {
			m, rows := &instances[e.Item()].Transform, &places[e.Slot()]
			rows[0][0], rows[0][1], rows[0][2], rows[0][3] = m[0], m[4], m[8], float32(float64(m[12])+shift[0])
			rows[1][0], rows[1][1], rows[1][2], rows[1][3] = m[1], m[5], m[9], float32(float64(m[13])+shift[1])
			rows[2][0], rows[2][1], rows[2][2], rows[2][3] = m[2], m[6], m[10], float32(float64(m[14])+shift[2])
		}
		return
	}
	for _, e := range entries {
		m := &instances[e.Item()].Transform
		for k := range 3 {
			x, y, z, row := linear[3*k], linear[3*k+1], linear[3*k+2], &places[e.Slot()][k]
			row[0], row[1], row[2] = x*m[0]+y*m[1]+z*m[2], x*m[4]+y*m[5]+z*m[6], x*m[8]+y*m[9]+z*m[10]
			row[3] = float32(float64(x)*float64(m[12]) + float64(y)*float64(m[13]) + float64(z)*float64(m[14]) + shift[k])
		}
	}
}

func (l *List) writeTints(tints []mgl32.Vec4, crowdsToo bool) {
	items := l.frame.r.world.Items
	for i, e := range l.items() {
		tints[i] = items[e.Item()].Tint
	}
	for i := 0; crowdsToo && i < len(l.visible.Crowds); i++ {
		entries, instances := l.members(l.visible.Crowds[i])
		writeCrowdTints(tints, entries, instances)
	}
}

func writeCrowdTints(tints []mgl32.Vec4, entries []world.Entry, instances []scene.Instance) {
	for _, e := range entries {
		world.SetTint(&tints[e.Slot()], &instances[e.Item()])
	}
}

func (l *List) writeIDs(ids []instanceIDs) {
	w := &l.frame.r.world
	slack := func(item *world.Item, e world.Entry) float32 {
		if e.Level() == 0 {
			return 0
		}
		return item.Scale * w.Groups[item.Group].Mesh.Errors[e.Level()-1]
	}
	for i, e := range l.items() {
		item := &w.Items[e.Item()]
		ids[i] = instanceIDs{item.Node, item.Instance, item.Pose, slack(item, e)}
	}
	for _, c := range l.visible.Crowds {
		entries, _ := l.members(c)
		for _, e := range entries {
			ids[e.Slot()] = instanceIDs{c.Node, int32(e.Item()), 0, slack(c.Item, e) * w.MemberScale(c.Item, e.Item())}
		}
	}
}
