package graph_test

import (
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
)

// everyWay holds options none of which may change a result.
var everyWay = []graph.CompileOptions{
	{},
	{Timing: true, Statistics: true, Poison: true, Shuffle: 7},
	{NoCulling: true, NoMerging: true, NoAliasing: true, NoCaching: true, TotalBarriers: true, Poison: true},
}

var (
	r32f = graph.ImageDesc{Format: graph.R32F}
	one  = image.Pt(1, 1)
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// frag compiles a fragment shader that writes a float expression to `result`.
func frag(t testing.TB, declarations, expression string) *graph.Shader {
	t.Helper()
	return graphtest.Shader(t, "test.frag", "layout(location = 0) in vec2 uv; layout(location = 0) out float result;\n"+
		declarations+"\nvoid main() { result = "+expression+"; }")
}

// comp compiles a compute shader, in which `i` is the invocation.
func comp(t testing.TB, declarations, body string) *graph.Shader {
	t.Helper()
	return graphtest.Shader(t, "test.comp", "layout(local_size_x = 4) in;\n"+declarations+
		"\nvoid main() { ivec3 i = ivec3(gl_GlobalInvocationID); "+body+" }")
}

func compile(t testing.TB, dev *graph.Device, g *graph.Graph, o graph.CompileOptions) *graph.Executable {
	t.Helper()
	exe, err := dev.Compile(g, o)
	check(t, err)
	return exe
}

func run(t testing.TB, exe *graph.Executable) graph.Frame {
	t.Helper()
	frame, err := exe.Run()
	check(t, err)
	return frame
}

func expect[T comparable](t testing.TB, rb *graph.Readback, frame graph.Frame, want ...T) {
	t.Helper()
	bytes, err := rb.Bytes(frame)
	check(t, err)
	if got := graph.As[T](bytes); !slices.Equal(got, want) {
		t.Errorf("frame %d: got %v, want %v", frame, got, want)
	}
}

// expectAlways runs a graph with each of everyWay, for two frames in flight.
func expectAlways[T comparable](t *testing.T, dev *graph.Device, g *graph.Graph, rb *graph.Readback, want ...T) {
	t.Helper()
	for _, o := range everyWay {
		exe := compile(t, dev, g, o)
		first, second := run(t, exe), run(t, exe)
		expect(t, rb, first, want...)
		expect(t, rb, second, want...)
		exe.Release()
	}
}

func expectError(t testing.TB, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got the error %v, want one with %q", err, part)
			return
		}
	}
}

func floatBits(f float32) uint32 { return math.Float32bits(f) }

// cleared adds an image that a pass clears to a value.
func cleared(g *graph.Graph, name string, desc graph.ImageDesc, value float32) graph.Image {
	return g.AddPass("clear "+name).Clear(g.Image(name, desc), [4]float32{value, value, value, value})
}

// quads draws one upright strip for each instance, from a stream of (left, right, depth, value).
func quads(t testing.TB, desc graph.PipelineDesc) *graph.Pipeline {
	desc.Vertex = graphtest.Shader(t, "quad.vert", `
		layout(location = 0) in vec4 quad; layout(location = 0) flat out float value;
		void main() {
			gl_Position = vec4((gl_VertexIndex & 1) == 0 ? quad.x : quad.y, (gl_VertexIndex & 2) - 1, quad.z, 1);
			value = quad.w;
		}`)
	if desc.Fragment == nil {
		desc.Fragment = graphtest.Shader(t, "quad.frag", `
			layout(location = 0) flat in float value; layout(location = 0) out vec4 result;
			void main() { result = vec4(value); }`)
	}
	desc.Topology = graph.TriangleStrip
	desc.Streams = []graph.Stream{{Stride: 16, PerInstance: true, Attributes: []graph.Attribute{{Format: graph.Float4}}}}
	return graph.NewPipeline(desc)
}

func scratch(dev *graph.Device, values ...float32) graph.Span {
	span, bytes := dev.Scratch(4 * len(values))
	copy(graph.As[float32](bytes), values)
	return span
}

func drawQuads(dev *graph.Device, p *graph.Pipeline, values ...float32) func(*graph.Commands) {
	return func(c *graph.Commands) {
		c.Use(p)
		c.Vertices(0, scratch(dev, values...))
		c.Draw(4, len(values)/4, 0, 0)
	}
}

func texture(t testing.TB, dev *graph.Device, values ...float32) *graph.Texture {
	t.Helper()
	tex, err := dev.NewTexture("values", graph.ImageDesc{Format: graph.R32F, Size: image.Pt(len(values), 1)})
	check(t, err)
	check(t, tex.Write(0, 0, graph.Bytes(values)))
	return tex
}
