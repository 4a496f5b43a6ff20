package visibility

import (
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

func TestCrowdsFallBackToTheHost(t *testing.T) {
	for _, c := range []struct {
		name      string
		limits    graph.Limits
		instances int
		fits      bool
	}{
		{"the least storage range", graph.Limits{IndirectFirstInstance: true, MaxStorageRange: 1 << 27, HeapBytes: 2 << 30}, 1e6, true},
		{"past that range", graph.Limits{IndirectFirstInstance: true, MaxStorageRange: 1 << 27, HeapBytes: 8 << 30}, 2e6, false},
		{"a large range", graph.Limits{IndirectFirstInstance: true, MaxStorageRange: 1 << 31, HeapBytes: 8 << 30}, 2e6, true},
		{"a small heap", graph.Limits{IndirectFirstInstance: true, MaxStorageRange: 1 << 27, HeapBytes: 256 << 20}, 1e6, false},
		{"no first instance", graph.Limits{MaxStorageRange: 1 << 31, HeapBytes: 8 << 30}, 5000, false},
	} {
		room := fit(&c.limits, c.instances, Room{batches: 1, batchChunks: chunksOf(c.instances)}, 1)
		if fits := room.batches > 0 && room.batchChunks*chunkInstances >= c.instances; fits != c.fits {
			t.Errorf("%s: %d instances get the room %+v", c.name, c.instances, room)
		}
	}
}
