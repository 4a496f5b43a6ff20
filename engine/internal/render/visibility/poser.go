package visibility

import (
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
)

// posedGroup is GROUP of shaders-glsl/pose-meshes.comp.
const posedGroup = 64

// A Poser is the compute pass that skins and morphs a table's surfaces, once for all of a graph's views and shadows.
// What it has posed is kept until the pose changes.
type Poser struct {
	frame  *frame.State
	table  *Table
	room   PosedRoom
	buffer graph.Buffer
	layout [1]posedLayout

	done, doneBefore uint32 // the table's updates in the graph's last two frames
	jobs             []poseJob
	groups           int
	span             graph.Span // of the jobs
}

// poseJob and posedLayout are Job and Layout of pose-meshes.comp.
type poseJob struct {
	firstGroup, firstVertex, vertices, pose, streams, extras uint32
	rest                                                     [resident.Targets + 1]uint32
}

type posedLayout struct {
	previousPoses uint32
	starts        [resident.Weights + 1]uint32
}

// PosedLayout is resident.Stream.Layout for posed vertices. The last frame's positions stand in place of the weights.
func PosedLayout(s resident.Stream) (graph.AttributeFormat, int) {
	if s == resident.Weights {
		s = resident.Positions
	}
	return s.PackedLayout()
}

// NewPoser adds the pass. The room must not be zero.
func NewPoser(f *frame.State, table *Table, g *graph.Graph, room PosedRoom) *Poser {
	p, bytes := &Poser{frame: f, table: table, room: room}, 0
	for s := range (room.streams&(resident.Joints.Set()-1) | resident.Weights.Set()).All() {
		_, size := PosedLayout(s)
		p.layout[0].starts[s], bytes = uint32(bytes/4), bytes+size*room.vertices
	}
	pass, pipeline := g.AddPass("pose meshes"), f.Shaders.Compute(g, "pose-meshes.comp")
	p.buffer = pass.Write("Posed", g.Buffer("posed vertices", graph.BufferDesc{Size: bytes, Persistent: true}))
	pass.Note("cached: a mesh is skinned and morphed again only when its pose has changed")
	pass.When(p.findJobs)
	pass.Prepare(p.upload)
	pass.Record(func(c *graph.Commands) {
		const row = 1 << 15 // within the least maxComputeWorkGroupCount
		c.Use(pipeline)
		c.BindSpan("Jobs", p.span)
		c.BindSpan("Rest", table.Pool.RestSpan())
		c.Push(graph.Bytes(p.layout[:]))
		rows := (p.groups-1)/row + 1
		c.Dispatch((p.groups-1)/rows+1, rows, 1)
	})
	return p
}

// findJobs is called once a frame, and reports whether there are any.
func (p *Poser) findJobs() bool {
	since := p.done
	if _, p.layout[0].previousPoses = p.frame.Previous(); p.layout[0].previousPoses != 0 {
		since = p.doneBefore // a mesh that has come to rest has yet to lose its motion
	}
	p.doneBefore, p.done, p.jobs, p.groups = p.done, p.table.update, p.jobs[:0], 0
	for i := range p.table.poses.ranges {
		if r := &p.table.poses.ranges[i]; r.drawn() && r.changed > since {
			p.jobs = append(p.jobs, poseJob{
				uint32(p.groups), uint32(r.first), uint32(r.vertices), uint32(r.pose), uint32(r.streams), r.place.Mesh.Extras, r.place.RestWords,
			})
			p.groups += (r.vertices + posedGroup - 1) / posedGroup
		}
	}
	return len(p.jobs) > 0
}

func (p *Poser) upload() error {
	p.span = frame.Copy(p.frame, p.jobs...)
	for i := range p.table.poses.ranges {
		if r := &p.table.poses.ranges[i]; r.drawn() {
			if err := p.table.Pool.UploadRest(r.place); err != nil {
				return err
			}
		}
	}
	return nil
}

// ReadPosed lets the pass that a culler serves draw what a poser writes.
func (d *Culler) ReadPosed(p *Poser) {
	d.poser = p
	d.served.Vertices(p.buffer)
}

// Vertices returns a stream of the vertices of a class.
func (j *Jobs) Vertices(c *graph.Commands, class *Class, s resident.Stream) graph.Span {
	if !class.Posed {
		return j.culler.table.Pool.Span(s)
	}
	p := j.culler.poser
	_, size := PosedLayout(s)
	return c.Span(p.buffer).Slice(4*int(p.layout[0].starts[s]), size*p.room.vertices)
}
