package visibility

import (
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
)

// A Culler is the three compute passes that cull for one mesh pass. In each frame it is given jobs: a large batch
// of instances, or a table's surfaces, as one view sees them. Each job has a part of each buffer.
type Culler struct {
	Roles world.Kind

	frame      *frame.State
	table      *Table
	room, used Room
	serial     uint64 // of the frame that the jobs are of
	jobs       []job

	occlusion *occlusion // nil unless it is one of two phases
	phased    pipelines  // that classify in its phase

	poser                   *Poser // nil unless the table has posed surfaces
	classify, served        *graph.Pass
	draws, streams          graph.Buffer
	lastPlaces, instanceMap graph.Buffer // only with room for a table
}

type pipelines struct{ ofBatch, ofItems *graph.Pipeline }

type job struct {
	list             *List
	at, size         Room
	block, instances graph.Span
}

// NewCuller adds the passes that cull surfaces of some roles for pass p, which it has read their results.
func NewCuller(f *frame.State, table *Table, g *graph.Graph, p *graph.Pass, roles world.Kind, room Room) *Culler {
	if room.HasTable() {
		return newCuller(f, table, g, p, roles, room, adjective(roles)+" surfaces")
	}
	return newCuller(f, table, g, p, roles, room, adjective(roles)+" crowds")
}

func newCuller(f *frame.State, table *Table, g *graph.Graph, p *graph.Pass, roles world.Kind, room Room, what string) *Culler {
	d := &Culler{Roles: roles, frame: f, table: table, room: room}
	buffer := func(name string, size int) graph.Buffer {
		return g.Buffer(name+" of "+what, graph.BufferDesc{Size: size})
	}
	classify, count, compact := g.AddPass("cull "+what), g.AddPass("count "+what), g.AddPass("compact "+what)
	chunks := count.Write("Chunks", classify.Write("Chunks", buffer("buckets", room.chunks()*chunkBytes)))
	chunks = compact.Write("Chunks", chunks)
	d.draws = compact.Write("Draws", count.Write("Draws", buffer("draws", room.drawBytes())))
	d.streams = compact.Write("Streams", buffer("instances", room.chunks()*streamBytes))
	p.Indirect(d.draws)
	p.Vertices(d.streams)
	if room.itemChunks > 0 {
		d.lastPlaces = compact.Write("LastPlaces", buffer("last places", room.itemChunks*lastBytes))
		d.instanceMap = compact.Write("Materials", buffer("materials", room.itemChunks*materialBytes))
		p.Vertices(d.lastPlaces)
		p.Read("materials of "+what, d.instanceMap) // each job binds its own part
	}
	for stage, pass := range [...]*graph.Pass{classify, count, compact} {
		name := [...]string{"cull-classify.comp", "cull-count.comp", "cull-compact.comp"}[stage]
		var plain pipelines
		if room.batches > 0 {
			plain.ofBatch = f.Shaders.Compute(g, name)
		}
		if room.itemChunks > 0 {
			plain.ofItems = f.Shaders.Compute(g, name+".items")
		}
		pass.Serve(p)
		pass.Record(func(c *graph.Commands) {
			d.record(c, stage, chunks, plain, true)
			d.record(c, stage, chunks, plain, false)
		})
	}
	d.classify, d.served = classify, p
	return d
}

// adjective names some roles in a graph's report.
func adjective(s world.Kind) string {
	var words []string
	for bit, word := range [...]string{"opaque", "transparent", "casting", "receiving"} {
		if s>>bit&1 != 0 {
			words = append(words, word)
		}
	}
	return strings.Join(words, " or ")
}

// Prepare has f called in each frame in which the passes run, in time to give them jobs.
func (d *Culler) Prepare(f func() error) { d.classify.Prepare(f) }

// record dispatches one stage of the jobs of batches, or of the others.
func (d *Culler) record(c *graph.Commands, stage int, chunks graph.Buffer, plain pipelines, batches bool) {
	const classifying, counting, compacting = 0, 1, 2
	if d.serial != d.frame.Serial {
		return
	}
	for i := range d.jobs {
		j, use := &d.jobs[i], plain
		if batches != (j.size.batches > 0) {
			continue
		}
		if stage == classifying && d.occlusion != nil && d.occlusion.bind(c, d, j.list) {
			use = d.phased
		}
		c.BindSpan("Job", j.block)
		c.BindSpan("Instances", j.instances)
		c.BindSpan("Chunks", j.part(c.Span(chunks), chunkBytes))
		if stage >= counting {
			c.BindSpan("Draws", c.Span(d.draws).Slice(j.at.drawBytes(), j.size.drawBytes()))
		}
		if stage == compacting {
			c.BindSpan("Streams", j.part(c.Span(d.streams), streamBytes))
		}
		if batches {
			c.Use(use.ofBatch)
		} else {
			c.Use(use.ofItems)
			c.BindSpan("Groups", d.table.groups.whole())
			c.BindSpan("Levels", d.table.levels.whole())
			if stage == compacting {
				c.BindSpan("LastPlaces", j.itemPart(c.Span(d.lastPlaces), lastBytes))
				c.BindSpan("Materials", j.itemPart(c.Span(d.instanceMap), materialBytes))
			}
		}
		if stage == counting {
			c.Dispatch(1, 1, 1)
		} else {
			c.Dispatch(j.size.chunks(), 1, 1)
		}
	}
}

func (j *job) part(all graph.Span, bytesPerChunk int) graph.Span {
	return all.Slice(j.at.chunks()*bytesPerChunk, j.size.chunks()*bytesPerChunk)
}

func (j *job) itemPart(all graph.Span, bytesPerChunk int) graph.Span {
	return all.Slice(j.at.itemChunks*bytesPerChunk, j.size.itemChunks*bytesPerChunk)
}

// Jobs is a list as a culler has taken it on.
type Jobs struct {
	Host *Result // what the host has culled, with a deferred run for each half of each large batch

	culler     *Culler
	firstBatch int
	items      int // the job of the table's surfaces, or -1
	firstSlots [buckets]uint32
}

// Take gives the culler the jobs of a list, and reports whether it had room for them.
func (d *Culler) Take(l *List, jobs *Jobs) (bool, error) {
	if d.serial != d.frame.Serial {
		d.serial, d.jobs, d.used = d.frame.Serial, d.jobs[:0], Room{}
	}
	driven, needed := d.room.itemChunks > 0 && d.table.serves(l), Room{}
	occluders := d.occlusion != nil && d == d.occlusion.first // they are the table's surfaces alone
	if occluders && !driven {
		return false, nil
	}
	host := l.Result(Division{Batches: true, Table: driven}, d.table)
	for i := 0; !occluders && i < len(host.Visible.Crowds); i++ {
		needed = needed.plus(Room{batches: 1, batchChunks: chunksOf(len(d.frame.World.Instances(host.Visible.Crowds[i].Item)))})
	}
	if driven {
		needed.itemChunks = chunksOf(len(d.frame.World.Items))
	}
	if !d.used.plus(needed).within(d.room) || occluders && !d.occlusion.take(l, needed.itemChunks) {
		return false, nil
	}
	if jobs.Host, jobs.culler, jobs.firstBatch, jobs.items = host, d, len(d.jobs), -1; !occluders {
		if err := d.takeBatches(host); err != nil {
			return false, err
		}
	}
	if driven {
		jobs.items = len(d.jobs)
		d.takeItems(l, needed.itemChunks, &jobs.firstSlots)
	}
	return true, nil
}

// has reports whether the culler has taken the table's surfaces of a list in this frame.
func (d *Culler) has(l *List) bool {
	return d.serial == d.frame.Serial && slices.ContainsFunc(d.jobs, func(j job) bool { return j.list == l && j.size.HasTable() })
}

func (d *Culler) add(l *List, size Room, block, instances graph.Span) {
	d.jobs, d.used = append(d.jobs, job{l, d.used, size, block, instances}), d.used.plus(size)
}

// bindInstances binds the streams of a job's instances.
func (d *Culler) bindInstances(c *graph.Commands, j *job, read []Stream) {
	streams, room := j.part(c.Span(d.streams), streamBytes), j.size.chunks()*chunkInstances
	for i, s := range read {
		switch {
		case s == tintStream:
			c.Vertices(i, streams.Slice(48*room, 16*room))
		case s == idStream:
			c.Vertices(i, streams.Slice(64*room, 16*room))
		case s == previousStream && j.size.itemChunks > 0:
			c.Vertices(i, j.itemPart(c.Span(d.lastPlaces), lastBytes))
		default: // from the next frame on, a pass that reads the last places gets items in place of batches
			c.Vertices(i, streams.Slice(0, 48*room))
		}
	}
}

// itemsBlock is Job of cull-items.glsl.
type itemsBlock struct {
	frustum           world.Frustum
	eyeHigh           [3]float32
	roles             uint32
	eyeLow            [3]float32
	count             uint32
	update, depthOnly uint32
	_                 [2]uint32
	firstSlots        [buckets]uint32
}

func (d *Culler) takeItems(l *List, chunks int, firstSlots *[buckets]uint32) {
	f, t, next := d.frame, d.table, uint32(0)
	*firstSlots = [buckets]uint32{}
	for i := range t.Classes {
		for half, count := range t.Classes[i].Counts {
			firstSlots[2*i+half], next = next, next+uint32(count)
		}
	}
	block := itemsBlock{
		frustum: l.From.Frustum(), roles: uint32(l.Roles), count: uint32(len(f.World.Items)),
		update: t.update, depthOnly: abi.If(l.Roles == world.Caster, 1), firstSlots: *firstSlots,
	}
	block.eyeHigh, block.eyeLow = split(l.From.Origin)
	d.add(l, Room{itemChunks: chunks}, frame.Copy(f, block), t.items.whole())
}

// Driven reports whether the table's surfaces are among the jobs.
func (j *Jobs) Driven() bool { return j.culler != nil && j.items >= 0 }

// HostGroups says for each of the world's groups whether it is left to the host. Nil is all.
func (j *Jobs) HostGroups() []bool {
	if !j.Driven() {
		return nil
	}
	return j.culler.table.onHost
}

// BindTables binds what shaders need to look up the materials of the table's surfaces.
func (j *Jobs) BindTables(c *graph.Commands) {
	d := j.culler
	c.BindTable(abi.TexturesVariable, d.table.Materials.Textures)
	c.BindSpan(abi.MaterialsVariable, d.table.Materials.Span())
	c.BindSpan(abi.InstanceMaterialsVariable, d.jobs[j.items].itemPart(c.Span(d.instanceMap), materialBytes))
}

// DrawClass draws half a class of the table's surfaces, with its pipeline and the pool already bound.
func (j *Jobs) DrawClass(c *graph.Commands, class, half int, read []Stream) {
	d, bucket := j.culler, 2*class+half
	own := &d.jobs[j.items]
	d.bindInstances(c, own, read)
	counts := own.at.drawBytes()
	c.DrawIndexedIndirectCount(d.draws, counts+4*buckets+drawBytes*int(j.firstSlots[bucket]), d.draws, counts+4*bucket, d.table.Classes[class].Counts[half])
}
