package engine

import (
	"fmt"
	"slices"
	"strings"
	"unsafe"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// The sizes of shaders-glsl/crowd.glsl. Those in bytes are multiples of 256, which suits any device's alignment.
const (
	chunkInstances = 1024
	crowdBuckets   = 2 * world.CrowdSlices * world.MaxLevels
	chunkBytes     = 4 * (crowdBuckets + chunkInstances)
	streamBytes    = (48 + 16 + 16) * chunkInstances // of a chunk
	drawsBytes     = 20 * crowdBuckets               // of a crowd
)

// deviceCrowds is the passes that cull one list's crowds on the device. Each crowd has a part of each buffer.
type deviceCrowds struct {
	draws, streams graph.Buffer
	crowds         []deviceCrowd // as the list's Crowds

	// The same list culled on the host, for a painter whose pass has not declared the buffers.
	onHost List
}

type deviceCrowd struct {
	block, instances graph.Span
	first, chunks    int
}

// crowdBlock is Crowd of crowd.glsl.
type crowdBlock struct {
	world.CrowdView
	node, instances, levels, words uint32
	level                          [world.MaxLevels]crowdLevel
}

type crowdLevel struct {
	first, count uint32
	error        float32
	_            float32
}

// crowdRoom is the size of the buffers. It is zero if the host culls.
type crowdRoom struct{ crowds, chunks int }

func chunksOf(instances int) int { return (instances + chunkInstances - 1) / chunkInstances }

// roomForCrowds takes the most instances in one crowd, and the crowds and chunks of all.
func roomForCrowds(limits *graph.Limits, largest int, all crowdRoom) crowdRoom {
	const instanceBytes = int(unsafe.Sizeof(scene.Instance{}))
	const mostBytes = 1 << 30 // the least maxBufferSize
	all = crowdRoom{roomFor(all.crowds), roomFor(all.chunks)}
	if !limits.IndirectFirstInstance || chunksOf(largest)*streamBytes > limits.MaxStorageRange || all.chunks*streamBytes > mostBytes ||
		all.chunks*(chunkInstances*instanceBytes+chunkBytes+streamBytes) > limits.HeapBytes/4 {
		return crowdRoom{}
	}
	return all
}

func (f *Frame) crowdRoom(s Selection) crowdRoom {
	w, largest, all := &f.r.world, 0, crowdRoom{}
	for _, i := range w.Crowds {
		if item := &w.Items[i]; w.Groups[item.Group].Kind&world.Kind(s) != 0 {
			n := len(w.Instances(item))
			largest, all = max(largest, n), crowdRoom{all.crowds + 1, all.chunks + chunksOf(n)}
		}
	}
	return roomForCrowds(&f.info.Limits, largest, all)
}

// newDeviceCrowds adds the passes for the camera's list of these roles, or returns nil if the host culls it.
func newDeviceCrowds(b *Builder, s Selection) *deviceCrowds {
	if !b.r.settings.Culling.onDevice(b.r.frame.info.Tuning) {
		return nil
	}
	room := Depend(b, func(f *Frame) crowdRoom { return f.crowdRoom(s) })
	if room.crowds == 0 {
		return nil
	}
	d, g, what := &deviceCrowds{crowds: make([]deviceCrowd, 0, room.crowds)}, b.graph, s.adjective()+" crowds"
	buffer := func(name string, size int) graph.Buffer {
		return g.Buffer(fmt.Sprintf("%s of %s", name, what), graph.BufferDesc{Size: size})
	}
	cull, count, compact := g.AddPass("cull "+what), g.AddPass("count "+what), g.AddPass("compact "+what)
	chunks := count.Write("Chunks", cull.Write("Chunks", buffer("buckets", room.chunks*chunkBytes)))
	d.draws = count.Write("Draws", buffer("draws", room.crowds*drawsBytes))
	compact.Read("Chunks", chunks)
	compact.Read("Draws", d.draws)
	d.streams = compact.Write("Streams", buffer("instances", room.chunks*streamBytes))

	record := func(p *graph.Pass, shader string) {
		pipeline := b.compute(shader)
		p.Record(func(c *graph.Commands) {
			c.Use(pipeline)
			for i, crowd := range d.crowds {
				c.BindSpan("Crowd", crowd.block)
				c.BindSpan("Instances", crowd.instances)
				c.BindSpan("Chunks", crowd.part(c.Span(chunks), chunkBytes))
				if p != cull {
					c.BindSpan("Draws", c.Span(d.draws).Slice(i*drawsBytes, drawsBytes))
				}
				if p == compact {
					c.BindSpan("Streams", crowd.part(c.Span(d.streams), streamBytes))
				}
				if p == count {
					c.Dispatch(1, 1, 1)
				} else {
					c.Dispatch(crowd.chunks, 1, 1)
				}
			}
		})
	}
	record(cull, "crowd-cull.comp")
	record(count, "crowd-count.comp")
	record(compact, "crowd-compact.comp")
	return d
}

func (c *deviceCrowd) part(all graph.Span, bytesPerChunk int) graph.Span {
	return all.Slice(c.first*bytesPerChunk, c.chunks*bytesPerChunk)
}

// adjective names a selection in a graph's report.
func (s Selection) adjective() string {
	var words []string
	for bit, word := range [...]string{"opaque", "transparent", "casting", "receiving"} {
		if s>>bit&1 != 0 {
			words = append(words, word)
		}
	}
	return strings.Join(words, " or ")
}

// bind describes the crowds that touch the view. The others are asked for too, so that they stay on the device.
func (d *deviceCrowds) bind(f *Frame, l *List) (err error) {
	w, store := &f.r.world, f.r.store
	for _, i := range w.Crowds {
		if item := &w.Items[i]; w.Groups[item.Group].Kind&world.Kind(l.roles) != 0 {
			if _, err := store.Instances(w.Object(int(item.Node))); err != nil {
				return err
			}
		}
	}
	d.crowds = d.crowds[:len(l.visible.Crowds)]
	first := 0
	for i, seen := range l.visible.Crowds {
		crowd, mesh, n := &d.crowds[i], w.Groups[seen.Group].Mesh, len(w.Instances(seen.Item))
		if crowd.instances, err = store.Instances(w.Object(int(seen.Node))); err != nil {
			return err
		}
		crowd.first, crowd.chunks = first, chunksOf(n)
		first += crowd.chunks
		own := store.Meshes[mesh.Index]
		block := crowdBlock{
			CrowdView: w.ViewCrowd(&l.view, seen),
			node:      uint32(seen.Node), instances: uint32(n), levels: uint32(len(mesh.Errors) + 1), words: uint32(drawWords(own)),
		}
		for k := range int(block.levels) {
			block.level[k] = crowdLevel{first: uint32(own.Levels[k].First), count: uint32(own.Levels[k].Count)}
			if k > 0 {
				block.level[k].error = mesh.Errors[k-1]
			}
		}
		scratch[crowdBlock](f, &crowd.block, 1)[0] = block
	}
	return nil
}

// drawWords returns how many 32-bit arguments an indirect draw of a mesh has.
func drawWords(m *resident.Mesh) int {
	if m.Indexed {
		return 5
	}
	return 4
}

// draw draws a deferred run, with its pipeline, material and mesh already bound.
func (d *deviceCrowds) draw(c *graph.Commands, f *Frame, run *world.Run, v *variant) {
	index, half, mesh := run.First/2, run.First%2, f.r.store.Meshes[run.Group.Mesh.Index]
	streams, room := d.crowds[index].part(c.Span(d.streams), streamBytes), d.crowds[index].chunks*chunkInstances
	for i, s := range v.instances {
		switch s {
		case tintStream:
			c.Vertices(i, streams.Slice(48*room, 16*room))
		case idStream:
			c.Vertices(i, streams.Slice(64*room, 16*room))
		default:
			// From the next frame on, a pass that reads the last places gets items in place of crowds.
			f.previous.wanted = f.previous.wanted || s == beforeStream
			c.Vertices(i, streams.Slice(0, 48*room))
		}
	}
	offset, count := index*drawsBytes+half*crowdBuckets/2*4*drawWords(mesh), world.CrowdSlices*(len(run.Group.Mesh.Errors)+1)
	if mesh.Indexed {
		c.DrawIndexedIndirect(d.draws, offset, count)
	} else {
		c.DrawIndirect(d.draws, offset, count)
	}
}

// drawable returns l, or, if that needs buffers that p's pass has not declared, the same culled on the host.
func (p *Painter) drawable(l *List) *List {
	d := l.device
	if d == nil || slices.Contains(p.crowds, d) {
		return l
	}
	if d.onHost.serial != l.serial {
		d.onHost.Cull(l.frame, View{l.view.Origin, l.view.Matrix, l.view.Size}, l.roles)
		d.onHost.camera = true
	}
	return &d.onHost
}

// supplyCrowds ends a step: the passes of its painters read the crowds of the lists that it has asked for.
func (b *Builder) supplyCrowds() {
	declared := map[*graph.Pass]bool{}
	for _, p := range b.painters {
		if p.crowds = b.crowds; !declared[p.pass] {
			declared[p.pass] = true
			for _, d := range b.crowds {
				p.pass.Indirect(d.draws)
				p.pass.Vertices(d.streams)
			}
		}
	}
	b.painters, b.crowds = nil, nil
}
