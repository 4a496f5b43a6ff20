package engine

import (
	"math/bits"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

// Culling says where lights are sorted into bins, and where the camera culls objects with thousands of
// instances. The picture is the same either way, but for rounding.
type Culling uint8

// The places.
const (
	Auto     Culling = iota // OnDevice on a GPU, and OnHost on a software device
	OnHost                  // in Go, before the frame is recorded
	OnDevice                // in compute passes of the graph, as far as the device's limits allow
)

func (c Culling) onDevice(t graph.Tuning) bool {
	return c == OnDevice || c == Auto && !t.HostCulling
}

// roomFor rounds a count up by a quarter at most, so that a growing scene seldom compiles its graph again.
func roomFor(n int) int {
	step := 1 << max(bits.Len(uint(n))-3, 0)
	return (n + step - 1) / step * step
}

// compute returns the pipeline of a built-in compute shader.
func (b *Builder) compute(name string) *graph.Pipeline {
	s, err := b.r.shaders.load(name)
	if err != nil {
		b.fail(err)
		return nil
	}
	return graph.NewPipeline(graph.PipelineDesc{Name: name, Compute: s.shader})
}
