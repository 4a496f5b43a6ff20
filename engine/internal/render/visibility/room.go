package visibility

import (
	"math/bits"
	"unsafe"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// The sizes of shaders-glsl/cull.glsl. Those in bytes are multiples of 256, which suits any device's alignment.
const (
	chunkInstances = 1024
	buckets        = 2 * world.CrowdSlices * world.MaxLevels
	unseen         = buckets
	drawBytes      = 20

	// Of a chunk.
	chunkBytes    = 4 * (buckets + chunkInstances)
	streamBytes   = (48 + 16 + 16) * chunkInstances
	itemDrawBytes = 4*buckets + drawBytes*chunkInstances
	lastBytes     = 48 * chunkInstances
	materialBytes = 4 * chunkInstances

	batchDrawBytes = drawBytes * buckets // of a whole batch
)

// A Room is what a [Culler]'s buffers can hold. It is zero if the host culls.
type Room struct {
	batches, batchChunks int // of large batches of instances
	itemChunks           int // of a table's surfaces
}

func chunksOf(instances int) int { return (instances + chunkInstances - 1) / chunkInstances }

// roundUp adds a quarter at most, so that a growing scene seldom compiles its graph again.
func roundUp(n int) int {
	step := 1 << max(bits.Len(uint(n))-3, 0)
	return (n + step - 1) / step * step
}

// RoomFor returns the room for some lists of surfaces with these roles. table is nil if they are not to be drawn from one.
func RoomFor(f *frame.State, table *Table, roles world.Kind, lists int) Room {
	w, largest, one := &f.World, 0, Room{}
	for _, i := range w.Crowds {
		if item := &w.Items[i]; w.Groups[item.Group].Kind&roles != 0 {
			n := len(w.Instances(item))
			largest, one.batches, one.batchChunks = max(largest, n), one.batches+1, one.batchChunks+chunksOf(n)
		}
	}
	if table != nil && table.Holds(roles) {
		largest, one.itemChunks = max(largest, len(w.Items)), chunksOf(len(w.Items))
	}
	return fit(&f.Info.Limits, largest, one, lists)
}

// fit returns the room for as many of some lists as the device can hold. It takes the most instances in one job.
func fit(limits *graph.Limits, largest int, one Room, lists int) Room {
	const instanceBytes = int(unsafe.Sizeof(scene.Instance{}))
	const maxBytes = 1 << 30 // the least maxBufferSize
	one = Room{roundUp(one.batches), roundUp(one.batchChunks), roundUp(one.itemChunks)}
	chunks := one.batchChunks + one.itemChunks
	if chunks == 0 || !limits.IndirectFirstInstance || chunksOf(largest)*streamBytes > limits.MaxStorageRange {
		return Room{}
	}
	spare := limits.HeapBytes/4 - one.batchChunks*chunkInstances*instanceBytes
	bytes := chunks*(chunkBytes+streamBytes) + one.itemChunks*(itemDrawBytes+lastBytes+materialBytes)
	lists = max(min(lists, spare/bytes, maxBytes/(chunks*streamBytes)), 0)
	return Room{lists * one.batches, lists * one.batchChunks, lists * one.itemChunks}
}

// HasTable reports whether there is room for a table's surfaces.
func (r Room) HasTable() bool { return r.itemChunks > 0 }

func (r Room) plus(s Room) Room {
	return Room{r.batches + s.batches, r.batchChunks + s.batchChunks, r.itemChunks + s.itemChunks}
}

func (r Room) within(s Room) bool {
	return r.batches <= s.batches && r.batchChunks <= s.batchChunks && r.itemChunks <= s.itemChunks
}

// The offsets and sizes of a room in a culler's buffers.
func (r Room) chunks() int    { return r.batchChunks + r.itemChunks }
func (r Room) drawBytes() int { return r.batches*batchDrawBytes + r.itemChunks*itemDrawBytes }
