package graph_test

import (
	"image"
	"testing"
	"time"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
)

// workload is a frame with one of everything: uploads, scratch, compute, draws, history and a readback.
type workload struct {
	dev     *graph.Device
	exe     *graph.Executable
	texture *graph.Texture
	storage *graph.Storage
	result  *graph.Readback
	data    []byte
}

type workloadShaders struct {
	count, blend *graph.Shader
	quads        *graph.Pipeline
}

func newWorkloadShaders(t testing.TB) workloadShaders {
	return workloadShaders{
		count: comp(t, "layout(binding = 0) buffer Count { float n; };", "if (i.x == 0) n = 1;"),
		blend: frag(t, "layout(binding = 0) uniform sampler2D now; layout(binding = 1) uniform sampler2D last; layout(binding = 2) uniform Count { float n; };",
			"max(texture(now, uv).r + n, texture(last, uv).r)"),
		quads: quads(t, graph.PipelineDesc{DepthTest: graph.Always, DepthWrite: true, Fragment: graphtest.Shader(t, "material.frag", `
			layout(location = 0) flat in float value; layout(location = 0) out float result;
			layout(set = 2, binding = 0) uniform sampler2D map; layout(set = 2, binding = 1) uniform Material { float plus; };
			layout(set = 3, binding = 0) uniform Frame { float base; }; layout(push_constant) uniform P { float pushed; };
			void main() { result = value + texture(map, vec2(0)).r + plus + base + pushed; }`)}),
	}
}

// workloadResult is the value, map, plus, base, pushed and n of the shaders above.
const workloadResult = 2 + 4 + 4 + 8 + 16 + 1

func (w *workload) build(s workloadShaders, draws int, o graph.CompileOptions) (err error) {
	dev, g := w.dev, graph.New(one)
	w.data = graph.Bytes([]float32{4})
	if w.texture, err = dev.NewTexture("map", graph.ImageDesc{Format: graph.R32F, Size: one}); err != nil {
		return err
	}
	if w.storage, err = dev.NewStorage("material", 4); err != nil {
		return err
	}
	p := g.AddPass("count")
	count := p.Write("Count", g.Buffer("count", graph.BufferDesc{Size: 4}))
	p.DispatchThreads(s.count, nil, 8, 1, 1)
	p = g.AddPass("draw")
	color := p.Clear(g.Image("color", r32f), [4]float32{})
	p.ClearDepth(g.Image("depth", graph.ImageDesc{Format: graph.Depth16}), 0)
	p.Record(func(c *graph.Commands) {
		for i := range draws {
			c.Use(s.quads)
			c.BindTexture("map", w.texture, graph.Sampler{Nearest: i%2 == 0})
			c.BindSpan("Material", w.storage.Span(0, 4))
			c.Push(graph.Bytes([]float32{float32(15 + draws - i)}))
			c.Vertices(0, scratch(dev, -1, 1, 0, 2))
			c.Draw(4, 1, 0, 0)
		}
	})
	out := g.Image("out", r32f)
	p = g.AddPass("blend")
	p.Sample("now", color, graph.Sampler{})
	p.Sample("last", g.History(out), graph.Sampler{})
	p.Read("Count", count)
	out = p.Overwrite(out)
	p.Fullscreen(s.blend, nil)
	w.result = g.ReadImage(out)
	w.exe, err = dev.Compile(g, o)
	return err
}

func (w *workload) frame() (graph.Frame, error) {
	if err := w.texture.Write(0, 0, w.data); err != nil {
		return 0, err
	}
	if err := w.storage.Write(0, w.data); err != nil {
		return 0, err
	}
	w.exe.BindSpan("Frame", scratch(w.dev, 8))
	return w.exe.Run()
}

func (w *workload) release() {
	w.exe.Release()
	w.texture.Release()
	w.storage.Release()
}

func TestTimingsArriveInOrder(t *testing.T) {
	onBothKinds(t, func(t *testing.T, dev *graph.Device) {
		w := workload{dev: dev}
		check(t, w.build(newWorkloadShaders(t), 3, graph.CompileOptions{Timing: true, Statistics: true}))
		var last graph.Frame
		var start time.Duration
		limits := dev.Info().Limits
		visit := func(f *graph.FrameTiming) {
			if f.Frame != last+1 || f.GPUStart < start || f.Barriers == 0 || f.Record <= 0 || limits.Timing && f.GPU <= 0 {
				t.Errorf("after frame %d comes %+v", last, *f)
			}
			last, start = f.Frame, f.GPUStart
			count, draw := f.Passes[0], f.Passes[1]
			if draw.Name != "draw" || draw.Draws != 3 || draw.Triangles != 6 || draw.GPUStart != count.GPU {
				t.Errorf("frame %d: the passes are %+v", f.Frame, f.Passes)
			}
			if limits.Statistics && (count.Statistics.ComputeInvocations != 8 || draw.Statistics.Primitives != 6) {
				t.Errorf("frame %d: the statistics are %+v and %+v", f.Frame, count.Statistics, draw.Statistics)
			}
		}
		for i := range 30 {
			must(w.frame())
			if i < 10 || i > 25 { // results must also keep while nobody asks
				w.exe.Timings(visit)
			}
		}
		check(t, dev.Wait())
		if w.exe.Timings(visit); last != 30 {
			t.Errorf("%d of 30 frames arrived", last)
		}
	})
}

func TestSteadyFramesAllocateNothing(t *testing.T) {
	onBothKinds(t, func(t *testing.T, dev *graph.Device) {
		w := workload{dev: dev}
		check(t, w.build(newWorkloadShaders(t), 3, graph.CompileOptions{Timing: true}))
		frame := func() {
			frame := must(w.frame())
			w.exe.Timings(func(*graph.FrameTiming) {})
			if frame > 1 && graph.As[float32](must(w.result.Bytes(frame - 1)))[0] != workloadResult {
				t.Errorf("frame %d is wrong", frame-1)
			}
		}
		for range 10 {
			frame()
		}
		if n := testing.AllocsPerRun(20, frame); n != 0 {
			t.Errorf("a frame allocates %v times", n)
		}
	})
}

func openFast(b *testing.B) *graph.Device {
	dev := must(graph.Open(graph.Options{}))
	b.Cleanup(func() { check(b, dev.Close()) })
	return dev
}

// replay measures frames, and reports how long the CPU spent recording each.
func replay(b *testing.B, dev *graph.Device, exe *graph.Executable, frame func() (graph.Frame, error)) {
	var record, gpu time.Duration
	visit := func(f *graph.FrameTiming) { record, gpu = record+f.Record, gpu+f.GPU }
	for range 10 {
		must(frame())
	}
	check(b, dev.Wait())
	exe.Timings(func(*graph.FrameTiming) {})
	b.ReportAllocs()
	for b.Loop() {
		must(frame())
		exe.Timings(visit)
	}
	b.ReportMetric(float64(record)/float64(b.N), "record-ns/op")
	b.ReportMetric(float64(gpu)/float64(b.N), "gpu-ns/op")
}

// Each of the 500 draws changes a descriptor set, the push constants and the vertex buffer.
func BenchmarkReplay(b *testing.B) {
	w := workload{dev: openFast(b)}
	check(b, w.build(newWorkloadShaders(b), 500, graph.CompileOptions{Timing: true}))
	replay(b, w.dev, w.exe, w.frame)
}

func BenchmarkEmptyFrame(b *testing.B) {
	for name, timing := range map[string]bool{"timed": true, "untimed": false} {
		b.Run(name, func(b *testing.B) {
			dev, g := openFast(b), graph.New(image.Pt(1280, 720))
			g.ReadImage(cleared(g, "color", graph.ImageDesc{Format: graph.RGBA8SRGB}, 0.5)).Enable(false)
			exe := compile(b, dev, g, graph.CompileOptions{Timing: timing})
			replay(b, dev, exe, exe.Run)
		})
	}
}

// Geometry that covers no pixel, then pixels with no geometry: on a software device the two should
// overlap, which total barriers forbid.
func BenchmarkOverlap(b *testing.B) {
	for name, o := range map[string]graph.CompileOptions{"planned": {}, "total": {TotalBarriers: true}} {
		b.Run(name, func(b *testing.B) {
			dev, g := openFast(b), graph.New(image.Pt(1280, 720))
			geometry := graph.NewPipeline(graph.PipelineDesc{DepthWrite: true, Cull: graph.CullBack, Vertex: graphtest.Shader(b, "tiny.vert",
				"void main() { gl_Position = vec4(sin(float(gl_VertexIndex)) * 1e-6, 0, 0.5, 1); }")})
			sample := frag(b, "layout(binding = 0) uniform sampler2D depth;", "texture(depth, uv).r")
			p := g.AddPass("geometry")
			depth := p.ClearDepth(g.Image("depth", graph.ImageDesc{Format: graph.Depth16, Scale: 0.1}), 0)
			p.Record(func(c *graph.Commands) {
				c.Use(geometry)
				c.Draw(600_000, 1, 0, 0)
			})
			p = g.AddPass("pixels")
			p.Sample("depth", depth, graph.Sampler{})
			g.ReadImage(p.Overwrite(g.Image("color", r32f))).Enable(false)
			p.Fullscreen(sample, nil)
			o.Timing = true
			exe := compile(b, dev, g, o)
			replay(b, dev, exe, exe.Run)
		})
	}
}

func BenchmarkOpen(b *testing.B) {
	for b.Loop() {
		check(b, must(graph.Open(graph.Options{})).Close())
	}
}
