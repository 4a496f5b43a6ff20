package visibility

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Stream is some of an instance's attributes in fogbow/mesh.glsl. Most passes read only the first.
type Stream int

const (
	placeStream Stream = iota
	tintStream
	idStream
	previousStream // where it was in the last frame
	streams
)

// Attribute returns the stream that holds the attribute at a location, and its stride.
func Attribute(location int) (s Stream, stride int, a graph.Attribute) {
	switch {
	case location >= abi.LastRow0Location:
		return previousStream, 48, graph.Attribute{Location: location, Offset: 16 * (location - abi.LastRow0Location), Format: graph.Float4}
	case location == abi.IDsLocation:
		return idStream, 16, graph.Attribute{Location: location, Format: graph.Uint4}
	case location == abi.TintLocation:
		return tintStream, 16, graph.Attribute{Location: location, Format: graph.Float4}
	}
	return placeStream, 48, graph.Attribute{Location: location, Offset: 16 * (location - abi.Row0Location), Format: graph.Float4}
}

// Instances is a list's instances on the device, for one frame. Each part is written when it is first asked for.
type Instances struct {
	list    *Result
	block   graph.Span
	streams [streams]graph.Span
}

type instanceIDs struct {
	node, instance, pose int32
	slack                float32
}

// NoteRead is told the streams that a draw reads of instances that the device has culled.
func NoteRead(f *frame.State, read []Stream) {
	if slices.Contains(read, previousStream) {
		f.Motion.Want()
	}
}

// Block returns the block fogbowView.
func (in *Instances) Block() graph.Span {
	if in.block == (graph.Span{}) {
		in.block = frame.Copy(in.list.frame, abi.ViewBlock{ViewMatrix: frame.NarrowMatrix(in.list.From.Matrix)})
	}
	return in.block
}

// Stream returns one stream of all the instances that the host has culled.
func (in *Instances) Stream(s Stream) graph.Span {
	if in.streams[s] == (graph.Span{}) {
		in.write(s)
	}
	return in.streams[s]
}

func (in *Instances) write(s Stream) {
	l := in.list
	f, n := l.frame, len(l.Visible.Order)
	var places []place
	var tints []mgl32.Vec4
	switch s {
	case tintStream:
		in.streams[s], tints = frame.Scratch[mgl32.Vec4](f, n)
		l.writeTints(tints, true)
	case idStream:
		var ids []instanceIDs
		in.streams[s], ids = frame.Scratch[instanceIDs](f, n)
		l.writeIDs(ids)
	case previousStream:
		f.Motion.Want()
		items, _ := f.Previous()
		in.streams[s], places = frame.Scratch[place](f, n)
		l.writePlaces(places, nil, items)
	default:
		// A camera's batches need their tints too, and an instance is best read from memory once.
		if l.View != nil && len(l.Visible.Crowds) > 0 && in.streams[tintStream] == (graph.Span{}) {
			in.streams[tintStream], tints = frame.Scratch[mgl32.Vec4](f, n)
			l.writeTints(tints, false)
		}
		in.streams[s], places = frame.Scratch[place](f, n)
		l.writePlaces(places, tints, f.World.Items)
	}
}

func (l *Result) items() []world.Entry { return l.Visible.Order[:l.Visible.Items] }

func (l *Result) members(c world.Crowd) ([]world.Entry, []scene.Instance) {
	return l.Visible.Order[c.First:][:c.Count], l.frame.World.Instances(c.Item)
}

// A place is the rows of a matrix to positions relative to a view's origin. The origin is subtracted in
// float64, so that what is near it is exact wherever that is.
type place [3]mgl32.Vec4

// writePlaces also writes the crowds' tints, unless that is nil.
func (l *Result) writePlaces(places []place, tints []mgl32.Vec4, items []world.Item) {
	x, y, z := l.From.Origin.Elem()
	for i, e := range l.items() {
		item, rows := &items[e.Item()], &places[i]
		m := &item.Linear
		rows[0][0], rows[0][1], rows[0][2], rows[0][3] = m[0], m[1], m[2], float32(item.Origin[0]-x)
		rows[1][0], rows[1][1], rows[1][2], rows[1][3] = m[3], m[4], m[5], float32(item.Origin[1]-y)
		rows[2][0], rows[2][1], rows[2][2], rows[2][3] = m[6], m[7], m[8], float32(item.Origin[2]-z)
	}
	for _, c := range l.Visible.Crowds {
		entries, instances := l.members(c)
		for few := range slices.Chunk(entries, 128) {
			if writeCrowdPlaces(places, few, instances, &c.Linear, c.Origin.Sub(l.From.Origin)); tints != nil {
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

func (l *Result) writeTints(tints []mgl32.Vec4, crowdsToo bool) {
	items := l.frame.World.Items
	for i, e := range l.items() {
		tints[i] = items[e.Item()].Tint
	}
	for i := 0; crowdsToo && i < len(l.Visible.Crowds); i++ {
		entries, instances := l.members(l.Visible.Crowds[i])
		writeCrowdTints(tints, entries, instances)
	}
}

func writeCrowdTints(tints []mgl32.Vec4, entries []world.Entry, instances []scene.Instance) {
	for _, e := range entries {
		world.SetTint(&tints[e.Slot()], &instances[e.Item()])
	}
}

func (l *Result) writeIDs(ids []instanceIDs) {
	w := &l.frame.World
	slack := func(item *world.Item, e world.Entry) float32 {
		if e.Level() == 0 {
			return 0
		}
		return item.Scale * w.Groups[item.Group].Mesh.Errors[e.Level()-1]
	}
	for i, e := range l.items() {
		item := &w.Items[e.Item()]
		ids[i] = instanceIDs{item.Node, item.Instance, item.Pose, slack(item, e) * w.Stretch(e.Item())}
	}
	for _, c := range l.Visible.Crowds {
		entries, _ := l.members(c)
		for _, e := range entries {
			ids[e.Slot()] = instanceIDs{c.Node, int32(e.Item()), 0, slack(c.Item, e) * w.MemberScale(c.Item, e.Item())}
		}
	}
}
