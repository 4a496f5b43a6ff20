package graph_test

import (
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
)

// A count goes through a transient buffer into a conditional pass, whose image an ordinary pass reads.
func TestPassesThatDoNotRunHaveNoBarriers(t *testing.T) {
	dev := must(graph.Open(graph.Options{Validate: true, Tuning: "gpu"}))
	defer func() { check(t, dev.Close()) }()
	g, wanted := graph.New(one), true
	count := g.AddPass("count")
	count.Write("Total", g.Buffer("total", graph.BufferDesc{Size: 4, Persistent: true}))
	copied := count.Write("Copy", g.Buffer("copy", graph.BufferDesc{Size: 4}))
	count.DispatchThreads(graphtest.Shader(t, "count.comp", `layout(local_size_x = 1) in;
		layout(binding = 0) buffer Total { float total; }; layout(binding = 1) buffer Copy { float copy; };
		void main() { copy = ++total; }`), nil, 1, 1, 1)
	kept := g.AddPass("kept")
	kept.Read("Copy", copied)
	img := kept.Overwrite(g.Image("kept", r32f))
	kept.Fullscreen(frag(t, "layout(binding = 0) readonly buffer Copy { float copy; };", "copy"), nil)
	kept.When(func() bool { return wanted })
	count.Serve(kept)
	shown := g.AddPass("shown")
	shown.Sample("source", img, graph.Sampler{Nearest: true})
	picture := shown.Overwrite(g.Image("shown", r32f))
	g.Keep(picture)
	result := g.ReadImage(picture)
	shown.Fullscreen(frag(t, "layout(binding = 0) uniform sampler2D source;", "texture(source, uv).r"), nil)

	exe := compile(t, dev, g, graph.CompileOptions{Timing: true})
	must(exe.Run())
	// "shown" needs one barrier for its target, and the readback one. The other five come and go with "kept".
	for i, c := range []struct {
		wanted, read bool
		barriers     int
		value        float32
	}{{true, true, 7, 2}, {false, true, 2, 2}, {false, false, 1, 0}, {true, false, 6, 0}, {false, true, 2, 3}, {true, true, 7, 4}} {
		wanted = c.wanted
		result.Enable(c.read)
		frame, barriers := must(exe.Run()), 0
		check(t, dev.Wait())
		exe.Timings(func(f *graph.FrameTiming) { barriers = f.Barriers })
		if barriers != c.barriers {
			t.Errorf("frame %d has %d barriers, want %d", i, barriers, c.barriers)
		}
		if c.read {
			if got := graph.As[float32](must(result.Bytes(frame)))[0]; got != c.value {
				t.Errorf("frame %d shows %v, want %v", i, got, c.value)
			}
		}
	}
}
