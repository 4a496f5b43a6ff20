package graph_test

import (
	"image"
	"slices"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
)

func TestFullscreenChainSharesMemory(t *testing.T) {
	dev, uv := graphtest.Open(t), frag(t, "", "uv.x + 10 * uv.y")
	scale := frag(t, "layout(set = 2, binding = 7) uniform sampler2D source; layout(push_constant) uniform P { float by; };", "by * texture(source, uv).r")
	params := graph.NewParams(scale)
	check(t, params.Set("by", 2))
	chain := func(side int) (*graph.Graph, *graph.Readback) {
		g := graph.New(image.Pt(side, side))
		p := g.AddPass("uv")
		img := p.Overwrite(g.Image("uv", r32f))
		p.Fullscreen(uv, nil)
		for range 3 {
			p = g.AddPass("double")
			p.Sample("source", img, graph.Sampler{})
			img = p.Output("result", g.Image("doubled", r32f))
			p.Fullscreen(scale, params)
		}
		p.Note("the last")
		return g, g.ReadImage(img)
	}
	// Pixel centres lie at 0.25 and 0.75, with y down.
	g, result := chain(2)
	expectAlways[float32](t, dev, g, result, 8*2.75, 8*3.25, 8*7.75, 8*8.25)

	// Four images take the room of two, if they are too large for a GPU's alignment to matter.
	const side = 256
	g, _ = chain(side)
	report := compile(t, dev, g, graph.CompileOptions{}).Report()
	if report.Memory.Saved < 2*4*side*side || !slices.Contains(report.Passes[3].Notes, "the last") {
		t.Errorf("the report lacks saved memory or the note: %+v", report)
	}
}

func TestOutputsGoByName(t *testing.T) {
	dev, g := graphtest.Open(t), graph.New(one)
	p := g.AddPass("two")
	ids := p.Output("id", g.Image("id", graph.ImageDesc{Format: graph.R32UI}))
	values := p.Output("value", g.Image("value", r32f))
	p.Fullscreen(graphtest.Shader(t, "two.frag", `layout(location = 2) out uint id; layout(location = 0) out float value;
		void main() { id = 7u; value = 0.5; }`), nil)
	expectAlways[uint32](t, dev, g, g.ReadImage(ids), 7)
	expectAlways[float32](t, dev, g, g.ReadImage(values), 0.5)
}

func TestDepthAndBlendInOneScope(t *testing.T) {
	dev, g := graphtest.Open(t), graph.New(image.Pt(4, 1))
	opaque := quads(t, graph.PipelineDesc{DepthTest: graph.Greater, DepthWrite: true})
	additive := quads(t, graph.PipelineDesc{DepthTest: graph.Greater, DepthWrite: true, Blend: []graph.Blend{{Enabled: true, SrcColor: graph.One, DstColor: graph.One}}})
	p := g.AddPass("opaque")
	color := p.Clear(g.Image("color", graph.ImageDesc{Format: graph.R8}), [4]float32{1. / 255})
	depth := p.ClearDepth(g.Image("depth", graph.ImageDesc{Format: graph.Depth32F}), 0)
	p.Record(drawQuads(dev, opaque, -1, 0, 0.75, 10./255, -0.5, 0.5, 0.25, 20./255))
	p = g.AddPass("glass")
	color = p.Attach(color)
	p.TestDepth(depth)
	p.Record(drawQuads(dev, additive, -1, 1, 0.5, 100./255))
	check(t, dev.Prepare(p, additive, opaque))
	expectAlways[uint8](t, dev, g, g.ReadImage(color), 10, 10, 120, 101)
	expectAlways[float32](t, dev, g, g.ReadImage(depth), 0.75, 0.75, 0.25, 0)
	if passes := compile(t, dev, g, graph.CompileOptions{}).Report().Passes; passes[0].Step != passes[1].Step {
		t.Error("the two passes do not share a scope")
	}
}

func TestCullingIsVulkans(t *testing.T) {
	dev := graphtest.Open(t)
	// Top left, top right, bottom left is clockwise on the screen.
	for clockwise, want := range map[bool]float32{true: 5, false: 0} {
		g := graph.New(one)
		p := g.AddPass("quad")
		color := p.Clear(g.Image("color", r32f), [4]float32{})
		p.Record(drawQuads(dev, quads(t, graph.PipelineDesc{Cull: graph.CullBack, Clockwise: clockwise}), -1, 1, 0, 5))
		expectAlways(t, dev, g, g.ReadImage(color), want)
	}
}

func TestShadowAtlas(t *testing.T) {
	dev, g := graphtest.Open(t), graph.New(image.Pt(4, 1))
	caster := graph.NewPipeline(graph.PipelineDesc{DepthWrite: true, Vertex: graphtest.Shader(t, "cover.vert",
		"void main() { gl_Position = vec4((gl_VertexIndex & 1) * 4 - 1, (gl_VertexIndex & 2) * 2 - 1, 0.75, 1); }")})
	p := g.AddPass("shadow")
	atlas := p.Depth(g.Image("atlas", graph.ImageDesc{Format: graph.Depth16, Persistent: true}))
	p.Record(func(c *graph.Commands) {
		c.ClearDepth(image.Rectangle{Max: c.Size()}, 0.25)
		c.Use(caster)
		c.Viewport(image.Rect(1, 0, 4, 1))
		c.Draw(3, 1, 0, 0)
		c.ClearDepth(image.Rect(3, 0, 9, 1), 0)
	})
	p = g.AddPass("lit")
	p.Sample("atlas", atlas, graph.Sampler{Compare: graph.Greater})
	lit := p.Overwrite(g.Image("lit", r32f))
	p.Fullscreen(frag(t, "layout(binding = 0) uniform sampler2DShadow atlas;", "texture(atlas, vec3(uv, 0.5))"), nil)
	expectAlways[float32](t, dev, g, g.ReadImage(lit), 1, 0, 0, 1)
}

func TestResolve(t *testing.T) {
	dev := graphtest.Open(t)
	for _, alone := range []bool{false, true} {
		g := graph.New(one)
		p := g.AddPass("half")
		color := p.Clear(g.Image("color", graph.ImageDesc{Format: graph.RGBA8, Samples: 4}), [4]float32{})
		depth := p.ClearDepth(g.Image("depth", graph.ImageDesc{Format: graph.Depth32F, Samples: 4}), 0)
		// Of the four standard samples, two lie in the left half, and sample 0 is one of them.
		p.Record(drawQuads(dev, quads(t, graph.PipelineDesc{DepthWrite: true}), -1, 0, 0.5, 200./255))
		if alone {
			p = g.AddPass("resolve")
		}
		mean := p.Resolve(color, g.Image("mean", graph.ImageDesc{Format: graph.RGBA8}))
		first := p.Resolve(depth, g.Image("first", graph.ImageDesc{Format: graph.Depth32F}))
		p = g.AddPass("more") // resolving must leave the handle good to draw on
		g.Keep(p.Attach(color))
		expectAlways[uint8](t, dev, g, g.ReadImage(mean), 100, 100, 100, 100)
		expectAlways[float32](t, dev, g, g.ReadImage(first), 0.5)
	}
}

func TestMipChainAndCopies(t *testing.T) {
	dev, g := graphtest.Open(t), graph.New(image.Pt(4, 1))
	chain := g.Image("chain", graph.ImageDesc{Format: graph.R32F, Mips: graph.AllMips})
	chain = g.Copy("load", g.ImportTexture(texture(t, dev, 1, 2, 4, 8)), chain)
	sum := frag(t, "layout(binding = 0) uniform sampler2D above;",
		"texelFetch(above, ivec2(2 * int(gl_FragCoord.x), 0), 0).r + texelFetch(above, ivec2(2 * int(gl_FragCoord.x) + 1, 0), 0).r")
	for mip := 1; mip < chain.Desc().Mips; mip++ {
		p := g.AddPass("sum")
		p.Sample("above", chain.Mip(mip-1), graph.Sampler{})
		chain = p.Overwrite(chain.Mip(mip))
		p.Fullscreen(sum, nil)
	}
	expectAlways[float32](t, dev, g, g.ReadImage(chain.Mip(1)), 3, 12)
	wide := g.Copy("stretch", chain.Mip(2), g.Image("wide", graph.ImageDesc{Format: graph.RG32F, Scale: 0.5}))
	expectAlways[float32](t, dev, g, g.ReadImage(wide), 15, 0, 15, 0)
}

func TestCubeFaces(t *testing.T) {
	dev, g := graphtest.Open(t), graph.New(image.Pt(2, 1))
	cube := g.Image("cube", graph.ImageDesc{Format: graph.R32F, Size: one, Cube: true})
	for face := range 6 {
		cube = g.AddPass("face").Clear(cube.Layer(face), [4]float32{float32(face)})
	}
	p := g.AddPass("look")
	p.Sample("sky", cube.Whole(), graph.Sampler{Nearest: true})
	seen := p.Overwrite(g.Image("seen", r32f))
	p.Fullscreen(frag(t, "layout(binding = 0) uniform samplerCube sky;", "textureLod(sky, uv.x < 0.5 ? vec3(0, -1, 0) : vec3(0, 0, 1), 0).r"), nil)
	expectAlways[float32](t, dev, g, g.ReadImage(seen), 3, 4)
	expectAlways[float32](t, dev, g, g.ReadImage(cube.Whole()), 0, 1, 2, 3, 4, 5)
}

func TestStorageVolume(t *testing.T) {
	dev, g := graphtest.Open(t), graph.New(image.Pt(5, 1))
	const guard = "if (i.x >= 5) return;"
	p := g.AddPass("store")
	volume := p.Store("v", g.Image("volume", graph.ImageDesc{Format: graph.R32F, Depth: 2}))
	p.Dispatch(comp(t, "layout(binding = 0, r32f) uniform writeonly image3D v;", guard+"imageStore(v, i, vec4(i.x + 10 * i.z));"), nil)
	p = g.AddPass("modify")
	p.Load("offset", cleared(g, "offset", r32f, 100))
	volume = p.Modify("v", volume)
	p.Dispatch(comp(t, "layout(binding = 0, r32f) uniform image3D v; layout(binding = 1, r32f) uniform readonly image2D offset;",
		guard+"imageStore(v, i, imageLoad(v, i) + imageLoad(offset, i.xy));"), nil)
	expectAlways[float32](t, dev, g, g.ReadImage(volume), 100, 101, 102, 103, 104, 110, 111, 112, 113, 114)
}

func TestBuffersAndIndirectDispatch(t *testing.T) {
	dev, g := graphtest.Open(t), graph.New(image.Point{})
	arguments := g.Fill("one group", g.Buffer("arguments", graph.BufferDesc{Size: 12}), 1)
	step := g.Fill("step", g.Buffer("step", graph.BufferDesc{Size: 16}), 3)
	data := g.Fill("ten", g.Buffer("data", graph.BufferDesc{Size: 24}), 10)
	add := graph.NewPipeline(graph.PipelineDesc{Constants: []graph.Constant{{ID: 4, Bits: 2}}, Compute: comp(t,
		"layout(constant_id = 4) const uint times = 0; layout(binding = 0) buffer Data { uint data[]; }; layout(binding = 1) uniform Step { uint by; } step;",
		"data[i.x] += times * step.by * i.x;")})
	p := g.AddPass("add")
	p.Indirect(arguments)
	p.Read("step", step)
	data = p.Write("Data", data)
	p.Record(func(c *graph.Commands) {
		c.Use(add)
		c.DispatchIndirect(arguments, 0)
	})
	copied := g.CopyBuffer("copy", data, g.Fill("nines", g.Buffer("copy", graph.BufferDesc{Size: 28}), 9))
	expectAlways[uint32](t, dev, g, g.ReadBuffer(copied), 10, 16, 22, 28, 10, 10, 9)
}

func TestIndirectDraws(t *testing.T) {
	dev, g := graphtest.Open(t), graph.New(image.Pt(4, 1))
	p := g.AddPass("emit")
	vertices, commands := p.Write("Quads", g.Buffer("quads", graph.BufferDesc{Size: 64})), p.Write("Commands", g.Buffer("commands", graph.BufferDesc{Size: 60}))
	p.DispatchThreads(comp(t, "layout(binding = 0) buffer Quads { vec4 quads[4]; }; layout(binding = 1) buffer Commands { uint words[15]; };", `
		quads[i.x] = vec4(0.5 * i.x - 1, 0.5 * i.x - 0.5, 0, i.x + 1);
		if (i.x == 0) words = uint[](4, 1, 0, 0,  4, 1, 0, 0, 0,  4, 0, 0, 0, 0,  1);`), nil, 4, 1, 1)
	indices := must(dev.NewStorage("indices", 8))
	check(t, indices.Write(0, graph.Bytes([]uint16{0, 1, 2, 3})))
	pipeline := quads(t, graph.PipelineDesc{})
	p = g.AddPass("draw")
	p.Vertices(vertices)
	p.Indirect(commands)
	color := p.Clear(g.Image("color", r32f), [4]float32{})
	p.Record(func(c *graph.Commands) {
		all := c.Span(vertices)
		c.Use(pipeline)
		c.Indices(indices.Span(0, 8), false)
		c.Vertices(0, all)
		c.DrawIndirect(commands, 0, 1)
		c.DrawIndexed(4, 1, 0, 0, 3)
		c.Vertices(0, all.Slice(16, 16))
		c.DrawIndexedIndirect(commands, 16, 2)
		c.Vertices(0, all.Slice(32, 16))
		c.DrawIndexedIndirectCount(commands, 16, commands, 56, 2)
	})
	rb := g.ReadImage(color)
	expectAlways[float32](t, dev, g, rb, 1, 2, 3, 4)
	dev.DropIndirectFeatures()
	expectAlways[float32](t, dev, g, rb, 1, 2, 3, 4)
}

func TestHistoryAndPersistence(t *testing.T) {
	dev, g := graphtest.Open(t), graph.New(one)
	p := g.AddPass("count")
	count := p.Write("Count", g.Buffer("count", graph.BufferDesc{Size: 4, Persistent: true}))
	p.DispatchThreads(comp(t, "layout(binding = 0) buffer Count { float n; };", "if (i.x == 0) n++;"), nil, 1, 1, 1)
	sum := g.Image("sum", r32f)
	p = g.AddPass("sum")
	p.Sample("last", g.History(sum), graph.Sampler{})
	p.Read("Count", count)
	sum = p.Overwrite(sum)
	p.Fullscreen(frag(t, "layout(binding = 0) uniform sampler2D last; layout(binding = 1) uniform Count { float n; };", "texture(last, uv).r + n"), nil)
	rb := g.ReadImage(sum)
	for _, o := range everyWay {
		exe := compile(t, dev, g, o)
		for _, want := range []float32{1, 3, 6, 10, 15} {
			expect(t, rb, run(t, exe), want)
		}
	}
}

func TestCacheAndWhen(t *testing.T) {
	dev, g := graphtest.Open(t), graph.New(one)
	source := texture(t, dev, 1)
	shader := frag(t, "layout(binding = 0) uniform sampler2D source; layout(push_constant) uniform P { float plus; };", "texture(source, uv).r + plus")
	params := graph.NewParams(shader)
	var changed, wanted bool
	p := g.AddPass("cached")
	p.Sample("source", g.ImportTexture(source), graph.Sampler{})
	img := p.Overwrite(g.Image("cached", r32f))
	p.Fullscreen(shader, params)
	p.Cache(func() bool { return changed })
	p = g.AddPass("sometimes")
	p.Sample("source", img, graph.Sampler{})
	img = p.Overwrite(g.Image("copy", r32f))
	p.Fullscreen(shader, nil)
	p.When(func() bool { return wanted })
	rb, exe := g.ReadImage(img), compile(t, dev, g, graph.CompileOptions{Timing: true})
	for i, step := range []struct {
		do    func()
		ran   bool
		value float32
	}{
		{func() {}, true, 0},
		{func() { wanted = true }, false, 1},
		{func() { changed = true }, true, 1},
		{func() { changed = false; check(t, params.Set("plus", 10)) }, true, 11},
		{func() { check(t, params.Set("plus", 10)) }, false, 11},
		{func() { wanted = false; check(t, source.Write(0, 0, graph.Bytes([]float32{2}))) }, true, 11},
		{func() { wanted = true }, false, 12},
	} {
		step.do()
		expect(t, rb, run(t, exe), step.value)
		var ran []bool
		exe.Timings(func(f *graph.FrameTiming) { ran = append(ran, f.Passes[0].Ran, f.Passes[1].Ran) })
		if !slices.Equal(ran, []bool{step.ran, wanted}) {
			t.Errorf("step %d: the passes ran %v, want %v and %v", i, ran, step.ran, wanted)
		}
	}
}

func TestBindingsByPrecedence(t *testing.T) {
	const pixels = 600 // more sets than one descriptor pool holds
	dev, g := graphtest.Open(t), graph.New(image.Pt(pixels, 1))
	const declarations = `layout(set = 3, binding = 0) uniform Frame { float base; } frame;
		layout(set = 2, binding = 0) uniform Material { float value; }; layout(set = 2, binding = 1) uniform sampler2D map;
		layout(set = 0, binding = 0) uniform sampler2D unused; layout(push_constant) uniform P { float pushed; };`
	pipelines := []*graph.Pipeline{
		graph.NewPipeline(graph.PipelineDesc{Fragment: frag(t, declarations, "frame.base + value + texture(map, uv).r + pushed")}),
		graph.NewPipeline(graph.PipelineDesc{Fragment: frag(t, declarations, "frame.base - value")}),
	}
	bound := texture(t, dev, 0.5)
	p := g.AddPass("draws")
	p.Sample("map", cleared(g, "declared", r32f, 0.25), graph.Sampler{})
	color := p.Overwrite(g.Image("color", r32f))
	p.Record(func(c *graph.Commands) {
		for x := range pixels {
			if x == pixels/2 {
				c.BindTexture("map", bound, graph.Sampler{})
				c.Push(graph.Bytes([]float32{0.125}))
			}
			c.Use(pipelines[x/2%2])
			c.BindSpan("Material", scratch(dev, float32(x)))
			c.Scissor(image.Rect(x, 0, x+1, 1))
			c.Draw(3, 1, 0, 0)
		}
	})
	rb, exe := g.ReadImage(color), compile(t, dev, g, graph.CompileOptions{})
	exe.BindTexture("map", texture(t, dev, -1), graph.Sampler{})
	for _, base := range []float32{1000, 2000, 3000} {
		want := make([]float32, pixels)
		for x := range want {
			if want[x] = base - float32(x); x/2%2 == 0 {
				want[x] = base + float32(x) + 0.25 + 0.375*float32(x/(pixels/2))
			}
		}
		exe.BindSpan("frame", scratch(dev, base))
		expect(t, rb, run(t, exe), want...)
	}
}

func TestSamplers(t *testing.T) {
	dev := graphtest.Open(t)
	tex := must(dev.NewTexture("pair", graph.ImageDesc{Format: graph.R8, Size: image.Pt(2, 1)}))
	check(t, tex.Write(0, 0, []byte{0, 200}))
	// 1.375 lies a quarter of a texel past the centre of the first texel's repeat.
	shader := frag(t, "layout(binding = 0) uniform texture2D t[2]; layout(binding = 1) uniform sampler s;", "round(255 * texture(sampler2D(t[1], s), vec2(1.375, 0.5)).r)")
	for sampler, want := range map[graph.Sampler]float32{
		{}: 200, {WrapU: graph.Repeat}: 50, {WrapU: graph.Mirror}: 150, {WrapU: graph.Repeat, Nearest: true}: 0,
	} {
		g := graph.New(one)
		p := g.AddPass("sample")
		p.Sample("t[0]", cleared(g, "other", r32f, 9), graph.Sampler{})
		p.Sample("t[1]", g.ImportTexture(tex), graph.Sampler{})
		p.Sample("s", g.ImportTexture(tex), sampler)
		color := p.Overwrite(g.Image("color", r32f))
		p.Fullscreen(shader, nil)
		expectAlways(t, dev, g, g.ReadImage(color), want)
	}
}

func TestTexelBufferAndLateClear(t *testing.T) {
	dev, g := graphtest.Open(t), graph.New(image.Pt(2, 1))
	fetch := graph.NewPipeline(graph.PipelineDesc{Fragment: frag(t, "layout(binding = 0) uniform samplerBuffer list;", "texelFetch(list, 1).y")})
	p := g.AddPass("fetch")
	color := p.Overwrite(g.Image("color", r32f))
	p.Record(func(c *graph.Commands) {
		c.ClearColor(0, [4]float32{9})
		c.Use(fetch)
		c.BindSpan("list", scratch(dev, 0, 1, 2, 3, 4, 5, 6, 7))
		c.Scissor(image.Rect(0, 0, 1, 1))
		c.Draw(3, 1, 0, 0)
	})
	expectAlways[float32](t, dev, g, g.ReadImage(color), 5, 9)
}

// Each pass reads the far corner of what the one before drew, and each frame draws other values, so
// any pass that overtakes another shows. The images span many tiles, and share memory.
func TestPassesStayInOrderWhileFramesOverlap(t *testing.T) {
	dev, g := graphtest.Open(t), graph.New(image.Pt(256, 256))
	const source = "layout(binding = 0) uniform sampler2D source;"
	flip, frames := frag(t, source, "texture(source, 1 - uv).r + 1"), float32(0)
	p := g.AddPass("number")
	img := p.Overwrite(g.Image("number", r32f))
	p.Record(func(c *graph.Commands) { c.ClearColor(0, [4]float32{100 * frames}) })
	stages := []func(p *graph.Pass, to graph.Image) graph.Image{
		func(p *graph.Pass, to graph.Image) graph.Image {
			p.Fullscreen(flip, nil)
			return p.Overwrite(to)
		},
		func(p *graph.Pass, to graph.Image) graph.Image {
			p.Dispatch(comp(t, source+"layout(binding = 1, r32f) uniform writeonly image2D to;", "imageStore(to, i.xy, texelFetch(source, 255 - i.xy, 0) + 1);"), nil)
			return p.Store("to", to)
		},
		func(p *graph.Pass, to graph.Image) graph.Image {
			inVertex := graph.NewPipeline(graph.PipelineDesc{Fragment: frag(t, "", "round(uv.x)"), Vertex: graphtest.Shader(t, "read.vert", source+`
				layout(location = 0) out vec2 uv;
				void main() {
					gl_Position = vec4((gl_VertexIndex & 1) * 4 - 1, (gl_VertexIndex & 2) * 2 - 1, 0, 1);
					uv = texelFetch(source, ivec2(255), 0).rr + 1;
				}`)})
			p.Record(func(c *graph.Commands) {
				c.Use(inVertex)
				c.Draw(3, 1, 0, 0)
			})
			return p.Overwrite(to)
		},
	}
	order := []int{0, 0, 1, 0, 2, 0}
	for _, stage := range order {
		p = g.AddPass("step")
		p.Sample("source", img, graph.Sampler{})
		img = stages[stage](p, g.Image("step", r32f))
	}
	rb, exe := g.ReadImage(img), compile(t, dev, g, graph.CompileOptions{})
	for frames = 1; frames < 12; frames++ {
		if frame := run(t, exe); frame > 1 {
			got, want := graph.As[float32](must(rb.Bytes(frame-1))), 100*(frames-1)+float32(len(order))
			if slices.Min(got) != want || slices.Max(got) != want {
				t.Fatalf("frame %d holds %v to %v, want %v", frame-1, slices.Min(got), slices.Max(got), want)
			}
		}
	}
}
