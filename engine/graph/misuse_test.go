package graph_test

import (
	"errors"
	"image"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
)

func TestWrongGraphs(t *testing.T) {
	dev := graphtest.Open(t)
	sample := frag(t, "layout(binding = 0) uniform sampler2D source;", "texture(source, uv).r")
	store := comp(t, "layout(binding = 0, rgba8) uniform writeonly image2D target;", "imageStore(target, i.xy, vec4(1));")
	sampling := func(variable string, desc graph.ImageDesc) func(*graph.Graph, *graph.Pass) {
		return func(g *graph.Graph, p *graph.Pass) {
			desc.Persistent = true
			p.Sample(variable, g.Image("in", desc), graph.Sampler{})
			p.Overwrite(g.Image("out", r32f))
			p.Fullscreen(sample, nil)
		}
	}
	for want, declare := range map[string]func(g *graph.Graph, p *graph.Pass){
		`has no variable "sorce" for "in"; it uses "source"`: sampling("sorce", r32f),
		`"in" has 4 samples; Resolve it first`:               sampling("source", graph.ImageDesc{Samples: 4}),
		`does not fit "in" with depth 1 and 6 layers`:        sampling("source", graph.ImageDesc{Cube: true}),
		`texel type does not fit "in", which is r32ui`:       sampling("source", graph.ImageDesc{Format: graph.R32UI}),
		`the largest size that fits the device is`:           sampling("source", graph.ImageDesc{Size: image.Pt(1<<17, 1)}),
		`image "in": its scale of -1`:                        sampling("source", graph.ImageDesc{Scale: -1}),
		`"source", which the pass does not declare; declare it with Sample`: func(g *graph.Graph, p *graph.Pass) {
			p.Overwrite(g.Image("out", r32f))
			p.Fullscreen(sample, nil)
		},
		`it is declared rgba8, but "out" is r32f`: func(g *graph.Graph, p *graph.Pass) {
			p.Store("target", g.Image("out", r32f))
			p.Dispatch(store, nil)
		},
		`does not fit the declaration of "in"; declare it with Load, Store or Modify`: func(g *graph.Graph, p *graph.Pass) {
			p.Sample("target", cleared(g, "in", r32f, 0), graph.Sampler{})
			p.Dispatch(store, nil)
		},
		`has no output "colour"; it has "result"`: func(g *graph.Graph, p *graph.Pass) {
			p.Output("colour", g.Image("out", r32f))
			p.Fullscreen(sample, nil)
		},
		`pass "wrong": the pass has nothing to draw into`: func(_ *graph.Graph, p *graph.Pass) { p.Fullscreen(sample, nil) },
		`pass "wrong": its shader is nil`:                 func(_ *graph.Graph, p *graph.Pass) { p.Dispatch(nil, nil) },
		`"theirs" belongs to another graph`:               func(_ *graph.Graph, p *graph.Pass) { p.Attach(graph.New(one).Image("theirs", r32f)) },
		`the handle is the zero value`: func(g *graph.Graph, p *graph.Pass) {
			p.Resolve(graph.Image{}, graph.Image{})
			g.ReadImage(g.Copy("copy", g.History(graph.Image{}), graph.Image{}))
			g.ReadBuffer(g.CopyBuffer("copy", g.Fill("fill", graph.Buffer{}, 0), graph.Buffer{}))
		},
		`image "small" has no mip 1`: func(g *graph.Graph, p *graph.Pass) { p.Attach(g.Image("small", r32f).Mip(1)) },
		`all must be alike`: func(g *graph.Graph, p *graph.Pass) {
			p.Overwrite(g.Image("a", r32f))
			p.Overwrite(g.Image("b", graph.ImageDesc{Scale: 2}))
		},
		`"unwritten"`: func(g *graph.Graph, p *graph.Pass) { p.Attach(g.Image("unwritten", r32f)) },
		`"stale"`: func(g *graph.Graph, p *graph.Pass) {
			img := cleared(g, "stale", r32f, 0)
			g.AddPass("first").Attach(img)
			p.Attach(img)
		},
	} {
		g := graph.New(one)
		p := g.AddPass("wrong")
		p.Keep()
		declare(g, p)
		_, err := dev.Compile(g, graph.CompileOptions{})
		expectError(t, err, want)
	}
}

func TestWrongCommands(t *testing.T) {
	dev, other, g := graphtest.Open(t), graphtest.Open(t), graph.New(one)
	var record func(*graph.Commands)
	undeclared := g.Buffer("arguments", graph.BufferDesc{Size: 16})
	p := g.AddPass("wrong")
	rb := g.ReadImage(p.Clear(g.Image("color", r32f), [4]float32{3}))
	p.Record(func(c *graph.Commands) { record(c) })
	exe := compile(t, dev, g, graph.CompileOptions{Timing: true, Statistics: true})
	record = func(*graph.Commands) {}
	old := scratch(dev, 1, 2, 3, 4)
	run(t, exe)

	plain, storage, released := quads(t, graph.PipelineDesc{}), must(dev.NewStorage("bytes", 64)), texture(t, dev, 1)
	released.Release()
	textured := graph.NewPipeline(graph.PipelineDesc{Fragment: frag(t, "layout(binding = 0) uniform sampler2D map;", "texture(map, uv).r")})
	uniform := graph.NewPipeline(graph.PipelineDesc{Fragment: frag(t, "layout(binding = 0) uniform U { float u; };", "u")})
	draw := func(p *graph.Pipeline, first func(*graph.Commands)) func(*graph.Commands) {
		return func(c *graph.Commands) {
			c.Use(p)
			first(c)
			c.Draw(3, 1, 0, 0)
		}
	}
	nothing := func(*graph.Commands) {}
	for want, wrong := range map[string]func(*graph.Commands){
		`call Use first`:                  func(c *graph.Commands) { c.Draw(3, 1, 0, 0) },
		`the pipeline is nil`:             draw(nil, nothing),
		`either a compute shader`:         draw(graph.NewPipeline(graph.PipelineDesc{Compute: comp(t, "", ""), Fragment: frag(t, "", "1")}), nothing),
		`fullscreen.vert does not write`:  draw(graph.NewPipeline(graph.PipelineDesc{Fragment: frag(t, "layout(location = 1) in float x;", "x")}), nothing),
		`"map"; declare it with Sample`:   draw(textured, nothing),
		`"values" is closed or released`:  draw(textured, func(c *graph.Commands) { c.BindTexture("map", released, graph.Sampler{}) }),
		`belongs to another device`:       draw(textured, func(c *graph.Commands) { c.BindTexture("map", texture(t, other, 1), graph.Sampler{}) }),
		`the texture is nil`:              draw(textured, func(c *graph.Commands) { c.BindTexture("map", nil, graph.Sampler{}) }),
		`which what was bound cannot be`:  draw(textured, func(c *graph.Commands) { c.BindSpan("map", storage.Span(0, 4)) }),
		`was for frame 1 only`:            draw(uniform, func(c *graph.Commands) { c.BindSpan("U", old) }),
		`offset 1 in "bytes" must be`:     draw(uniform, func(c *graph.Commands) { c.BindSpan("U", storage.Span(1, 4)) }),
		`does not lie within`:             draw(uniform, func(c *graph.Commands) { c.BindSpan("U", storage.Span(0, 65).Slice(0, 4)) }),
		`stream 0: the span is the zero`:  draw(plain, nothing),
		`bytes of push constants`:         func(c *graph.Commands) { c.Push(make([]byte, 1000)) },
		`compute needs a pass of its own`: func(c *graph.Commands) { c.Dispatch(1, 1, 1) },
		`declared no image with Depth`:    func(c *graph.Commands) { c.ClearDepth(image.Rect(0, 0, 1, 1), 0) },
		`without having declared it with`: func(c *graph.Commands) { c.DrawIndirect(undeclared, 0, 1) },
		`negative or too large`:           func(c *graph.Commands) { c.Draw(-3, 1, 0, 0) },
		`while a pass is being recorded`:  func(c *graph.Commands) { c.Fail(dev.Close()) },
		`6 indices from 0, but only 4 are`: draw(plain, func(c *graph.Commands) {
			c.Vertices(0, storage.Span(0, 16))
			c.Indices(storage.Span(0, 16), true)
			c.DrawIndexed(6, 1, 0, 0, 0)
		}),
	} {
		record = wrong
		_, err := exe.Run()
		expectError(t, err, `pass "wrong": `, want)
	}
	check(t, dev.Wait()) // or the first frame still holds its scratch memory
	before := dev.Usage().Bytes
	record = draw(nil, nothing)
	for range 10 {
		old, _ = dev.Scratch(100 << 10)
		_, _ = exe.Run()
	}
	record = draw(uniform, func(c *graph.Commands) { c.BindSpan("U", old) })
	_, err := exe.Run()
	if expectError(t, err, "a Run that failed"); dev.Usage().Bytes > before {
		t.Error("failed frames pile up scratch memory")
	}
	record = nothing
	expect[float32](t, rb, run(t, exe), 3)
}

func TestClosedDevice(t *testing.T) {
	dev, g := graphtest.Open(t), graph.New(one)
	var kept *graph.Commands
	p := g.AddPass("clear")
	rb := g.ReadImage(p.Clear(g.Image("color", r32f), [4]float32{}))
	p.Record(func(c *graph.Commands) { kept = c })
	tex, storage, exe := texture(t, dev, 1), must(dev.NewStorage("bytes", 4)), compile(t, dev, g, graph.CompileOptions{Timing: true})
	frame := run(t, exe)
	check(t, dev.Close())

	kept.Draw(3, 1, 0, 0)
	exe.Timings(func(*graph.FrameTiming) {})
	scratch(dev, 1)
	_, ran := exe.Run()
	_, compiled := dev.Compile(g, graph.CompileOptions{})
	_, made := dev.NewTexture("late", r32f)
	for i, err := range []error{ran, compiled, made, tex.GenerateMips(), storage.Write(0, []byte{1}), dev.Begin(), dev.Wait(), dev.Flush(), dev.Prepare(p)} {
		if !errors.Is(err, graph.ErrClosed) {
			t.Errorf("call %d gives %v", i, err)
		}
	}
	_, err := rb.Bytes(frame)
	expectError(t, err, "released")
	exe.Release()
	tex.Release()
	storage.Release()
}

func TestDevices(t *testing.T) {
	open := graphtest.Open(t).Info()
	open.Validated = false
	if list := must(graph.Devices()); list[open.Index] != open {
		t.Errorf("Devices lists %+v, and Open took %+v", list, open)
	}
	_, err := graph.Open(graph.Options{Device: "no such card"})
	expectError(t, err, `no Vulkan device matches "no such card"`, open.Name)
}
