package visibility

import (
	"image"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
)

// The sizes of shaders-glsl/cull-pyramid.glsl.
const (
	pyramidSide  = 256
	pyramidGroup = 8
	pyramidBytes = 4 * (256*256 + 128*128 + 64*64 + 32*32)

	hiddenBytes = 4 * chunkInstances // of a chunk
)

// occlusion is what the cullers of two phases share. The first draws the depth of the table's surfaces that were not
// hidden when their list was last drawn. The second tests everything against a pyramid of that depth, so the past
// decides only how much is culled, and never the picture.
type occlusion struct {
	first, second    *Culler
	redraws          bool
	hidden, pyramids graph.Buffer // each has a part for each history
	chunks           int          // of a part of hidden
	histories        []history
}

// A history is a list's part of the buffers.
type history struct {
	list         *List
	taken, drawn uint64          // the last frames in which the first phase has done so
	area         image.Rectangle // that it has drawn in
	block        graph.Span
}

// occlusionBlock is Occlusion of cull-pyramid.glsl.
type occlusionBlock struct {
	matrix                 mgl32.Mat4
	axes                   [3]mgl32.Vec4
	corner, size, cellSize [2]int32
	redraws, _             uint32
}

// Phases describes the two passes of occlusion culling.
type Phases struct {
	First, Second *graph.Pass
	Depth         graph.Image // as First leaves it

	// Redraws has Second draw all that is seen, in the usual order, as shading needs. Else it only adds to First.
	Redraws bool
}

// NewCullers is [NewCuller] for both phases. The room must have some for the table.
func NewCullers(f *frame.State, table *Table, g *graph.Graph, p Phases, roles world.Kind, room Room) (first, second *Culler) {
	o := &occlusion{redraws: p.Redraws, chunks: roundUp(chunksOf(len(f.World.Items)))}
	o.histories = make([]history, room.itemChunks/o.chunks)
	what := adjective(roles) + " surfaces"
	o.hidden = g.Buffer("hidden "+what, graph.BufferDesc{Size: len(o.histories) * o.chunks * hiddenBytes, Persistent: true})
	o.first = newCuller(f, table, g, p.First, roles, Room{itemChunks: room.itemChunks}, adjective(roles)+" occluders")
	o.first.classify.Read("Hidden", o.hidden)

	reduce, name := g.AddPass("depth pyramid of "+what), "cull-pyramid.comp"
	if p.Depth.Desc().Samples > 1 {
		name += ".samples"
	}
	pipeline := f.Shaders.Compute(g, name)
	reduce.Sample("depths", p.Depth, graph.Sampler{Nearest: true})
	o.pyramids = reduce.Write("Pyramid", g.Buffer("depth pyramids of "+what, graph.BufferDesc{Size: len(o.histories) * pyramidBytes}))
	reduce.Serve(p.Second)
	reduce.Record(func(c *graph.Commands) { o.reduce(c, f, pipeline) })

	o.second = newCuller(f, table, g, p.Second, roles, room, what)
	o.second.classify.Read("Pyramid", o.pyramids)
	o.second.classify.Write("Hidden", o.hidden)

	o.first.occlusion, o.second.occlusion = o, o
	o.first.phased.ofItems = f.Shaders.Compute(g, "cull-classify.comp.first-items")
	o.second.phased.ofItems = f.Shaders.Compute(g, "cull-classify.comp.second-items")
	if room.batches > 0 {
		o.second.phased.ofBatch = f.Shaders.Compute(g, "cull-classify.comp.second")
	}
	return o.first, o.second
}

func (o *occlusion) find(l *List) int {
	return slices.IndexFunc(o.histories, func(h history) bool { return h.list == l })
}

// take gives a list a history, its own if it has one, and reports whether there was any.
func (o *occlusion) take(l *List, chunks int) bool {
	at, serial := o.find(l), l.frame.Serial
	if at < 0 {
		at = 0
		for i := range o.histories {
			if o.histories[i].taken < o.histories[at].taken {
				at = i
			}
		}
	}
	h := &o.histories[at]
	if h.taken == serial || chunks > o.chunks {
		return false
	}
	h.list, h.taken = l, serial
	return true
}

// BeginOccluders reports whether the first phase is to draw its jobs, in a viewport.
func (j *Jobs) BeginOccluders(area image.Rectangle) bool {
	f, o, l := j.culler.frame, j.culler.occlusion, j.Host.List
	// A surface must not leave its depth where the second phase does not draw it, or rounds it as the host does.
	if o.redraws && f.Incomplete || area.Empty() || !o.second.has(l) {
		return false
	}
	h := &o.histories[o.find(l)]
	h.drawn, h.area = f.Serial, area
	return true
}

func (o *occlusion) reduce(c *graph.Commands, f *frame.State, pipeline *graph.Pipeline) {
	for i := range o.histories {
		h := &o.histories[i]
		if h.drawn != f.Serial {
			continue
		}
		size := h.area.Size()
		cell := size.Add(image.Pt(pyramidSide-1, pyramidSide-1)).Div(pyramidSide)
		narrow := func(p image.Point) [2]int32 { return [2]int32{int32(p.X), int32(p.Y)} }
		h.block = frame.Copy(f, occlusionBlock{
			matrix: frame.NarrowMatrix(h.list.From.Matrix), axes: clipAxes(&h.list.From.Matrix),
			corner: narrow(h.area.Min), size: narrow(size), cellSize: narrow(cell), redraws: abi.If(o.redraws, 1),
		})
		c.Use(pipeline)
		o.bindPyramid(c, i)
		c.Dispatch((size.X-1)/(cell.X*pyramidGroup)+1, (size.Y-1)/(cell.Y*pyramidGroup)+1, 1)
	}
}

// clipAxes returns the edges of a unit cube that faces a view, in clip space.
func clipAxes(m *mgl64.Mat4) (axes [3]mgl32.Vec4) {
	ahead := m.Row(3).Vec3()
	if ahead.Len() == 0 {
		ahead = m.Row(2).Vec3()
	}
	up := ahead.Cross(m.Row(0).Vec3())
	for i, axis := range [...]mgl64.Vec3{up.Cross(ahead), up, ahead} {
		clip := m.Mul4x1(axis.Normalize().Vec4(0))
		axes[i] = frame.Narrow(clip.Vec3()).Vec4(float32(clip[3]))
	}
	return axes
}

func (o *occlusion) bindPyramid(c *graph.Commands, at int) {
	c.BindSpan("Occlusion", o.histories[at].block)
	c.BindSpan("Pyramid", c.Span(o.pyramids).Slice(at*pyramidBytes, pyramidBytes))
}

// bind binds what a culler needs to classify a list in its phase, and reports whether the list takes part in that.
func (o *occlusion) bind(c *graph.Commands, d *Culler, l *List) bool {
	at := o.find(l)
	if at < 0 || d == o.second && o.histories[at].drawn != d.frame.Serial {
		return false
	}
	if c.BindSpan("Hidden", c.Span(o.hidden).Slice(at*o.chunks*hiddenBytes, o.chunks*hiddenBytes)); d == o.second {
		o.bindPyramid(c, at)
	}
	return true
}
