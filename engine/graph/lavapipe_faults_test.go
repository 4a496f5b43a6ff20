package graph_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
)

func TestAShaderMayBranchOnAnyOfItsUniformBlocks(t *testing.T) {
	const blocks = 5
	dev, declarations := graphtest.Open(t), ""
	for i := range blocks {
		declarations += fmt.Sprintf("layout(binding = %d) uniform B%[1]d { vec4 unused[15]; int count; } b%[1]d;\n", i)
	}
	for bound := range blocks {
		// Lavapipe only looks at shaders of some length, hence the many steps that leave x at 0.
		steps := strings.Repeat("x = floor(0.25 * sin(x + uv.y) + 0.5);", 40)
		shader := frag(t, declarations+fmt.Sprintf(`float choose() {
			float x = 0.0;
			if (float(b%d.count) < 20.0 * sin(uv.x)) { %s x += 100.0; }
			return x;
		}`, bound, steps), "choose() + float(b0.count + b1.count + b2.count + b3.count + b4.count)")
		g := graph.New(one)
		p := g.AddPass("count")
		rb, pipeline := g.ReadImage(p.Overwrite(g.Image("n", r32f))), graph.NewPipeline(graph.PipelineDesc{Fragment: shader})
		p.Record(func(c *graph.Commands) {
			for i := range blocks {
				span, bytes := dev.Scratch(256)
				graph.As[int32](bytes)[60] = int32(i + 1)
				c.BindSpan(fmt.Sprint("b", i), span)
			}
			c.Use(pipeline)
			c.Draw(3, 1, 0, 0)
		})
		exe := compile(t, dev, g, graph.CompileOptions{})
		expect(t, rb, run(t, exe), float32(100+blocks*(blocks+1)/2))
		exe.Release()
	}
}
