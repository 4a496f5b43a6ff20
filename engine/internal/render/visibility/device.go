package visibility

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"unsafe"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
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

// DeviceBatches is the passes that cull one list's instanced batches on the device. Each batch has a part of each buffer.
type DeviceBatches struct {
	draws, streams graph.Buffer
	crowds         []deviceCrowd // as the list's Crowds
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

// A Room is the size of the buffers. It is zero if the host culls.
type Room struct{ crowds, chunks int }

func chunksOf(instances int) int { return (instances + chunkInstances - 1) / chunkInstances }

// roomFor rounds a count up by a quarter at most, so that a growing scene seldom compiles its graph again.
func roomFor(n int) int {
	step := 1 << max(bits.Len(uint(n))-3, 0)
	return (n + step - 1) / step * step
}

// roomForCrowds takes the most instances in one crowd, and the crowds and chunks of all.
func roomForCrowds(limits *graph.Limits, largest int, all Room) Room {
	const instanceBytes = int(unsafe.Sizeof(scene.Instance{}))
	const maxBytes = 1 << 30 // the least maxBufferSize
	all = Room{roomFor(all.crowds), roomFor(all.chunks)}
	if !limits.IndirectFirstInstance || chunksOf(largest)*streamBytes > limits.MaxStorageRange || all.chunks*streamBytes > maxBytes ||
		all.chunks*(chunkInstances*instanceBytes+chunkBytes+streamBytes) > limits.HeapBytes/4 {
		return Room{}
	}
	return all
}

// RoomFor returns the room that the instanced batches of some roles need.
func RoomFor(f *frame.State, roles world.Kind) Room {
	w, largest, all := &f.World, 0, Room{}
	for _, i := range w.Crowds {
		if item := &w.Items[i]; w.Groups[item.Group].Kind&roles != 0 {
			n := len(w.Instances(item))
			largest, all = max(largest, n), Room{all.crowds + 1, all.chunks + chunksOf(n)}
		}
	}
	return roomForCrowds(&f.Info.Limits, largest, all)
}

// NewDeviceBatches adds the passes for a camera's list of some roles, or returns nil if there is no room.
func NewDeviceBatches(f *frame.State, g *graph.Graph, roles world.Kind, room Room) *DeviceBatches {
	if room.crowds == 0 {
		return nil
	}
	d, what := &DeviceBatches{crowds: make([]deviceCrowd, 0, room.crowds)}, adjective(roles)+" crowds"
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
		pipeline := f.Shaders.Compute(g, shader)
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

// Declare has p read the buffers that a draw needs.
func (d *DeviceBatches) Declare(p *graph.Pass) {
	p.Indirect(d.draws)
	p.Vertices(d.streams)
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

// bind describes the crowds that touch the view. The others are asked for too, so that they stay on the device.
func (d *DeviceBatches) bind(f *frame.State, l *List) (err error) {
	w, store := &f.World, f.Store
	for _, i := range w.Crowds {
		if item := &w.Items[i]; w.Groups[item.Group].Kind&l.Roles != 0 {
			if _, err := store.Instances(w.Object(int(item.Node))); err != nil {
				return err
			}
		}
	}
	d.crowds = d.crowds[:len(l.Visible.Crowds)]
	first := 0
	for i, seen := range l.Visible.Crowds {
		crowd, mesh, n := &d.crowds[i], w.Groups[seen.Group].Mesh, len(w.Instances(seen.Item))
		if crowd.instances, err = store.Instances(w.Object(int(seen.Node))); err != nil {
			return err
		}
		crowd.first, crowd.chunks = first, chunksOf(n)
		first += crowd.chunks
		own := store.Meshes[mesh.Index]
		block := crowdBlock{
			CrowdView: w.ViewCrowd(&l.From, seen),
			node:      uint32(seen.Node), instances: uint32(n), levels: uint32(len(mesh.Errors) + 1), words: uint32(drawWords(own)),
		}
		for k := range int(block.levels) {
			block.level[k] = crowdLevel{first: uint32(own.Levels[k].First), count: uint32(own.Levels[k].Count)}
			if k > 0 {
				block.level[k].error = mesh.Errors[k-1]
			}
		}
		crowd.block = frame.Copy(f, block)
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

// Prepare is told the streams that a deferred run will read.
func (d *DeviceBatches) Prepare(f *frame.State, read []Stream) {
	// From the next frame on, a pass that reads the last places gets items in place of batches.
	if slices.Contains(read, previousStream) {
		f.Motion.Want()
	}
}

// Draw draws a deferred run, with its pipeline, material and mesh already bound.
func (d *DeviceBatches) Draw(c *graph.Commands, run *world.Run, mesh *resident.Mesh, read []Stream) {
	index, half := run.First/2, run.First%2
	streams, room := d.crowds[index].part(c.Span(d.streams), streamBytes), d.crowds[index].chunks*chunkInstances
	for i, s := range read {
		switch s {
		case tintStream:
			c.Vertices(i, streams.Slice(48*room, 16*room))
		case idStream:
			c.Vertices(i, streams.Slice(64*room, 16*room))
		default:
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
