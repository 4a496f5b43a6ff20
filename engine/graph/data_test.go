package graph_test

import (
	"image"
	"testing"

	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
)

// onBothKinds runs a test as the device is, and again on the paths of a discrete GPU.
func onBothKinds(t *testing.T, test func(*testing.T, *graph.Device)) {
	t.Run("own", func(t *testing.T) { test(t, graphtest.Open(t)) })
	t.Run("discrete", func(t *testing.T) {
		dev := graphtest.Open(t)
		dev.PoseAsGPU()
		test(t, dev)
	})
}

// Each frame must see exactly the writes made before its Run, whatever follows while it is in flight.
func TestStorageWritesMatchAModel(t *testing.T) {
	onBothKinds(t, func(t *testing.T, dev *graph.Device) {
		rapid.Check(t, func(rt *rapid.T) {
			const size = 23
			storage, g := must(dev.NewStorage("bytes", size)), graph.New(image.Point{})
			defer storage.Release()
			rb, exe := g.ReadBuffer(g.ImportStorage(storage)), must(dev.Compile(g, graph.CompileOptions{}))
			defer exe.Release()
			var model, before [size]byte
			var last graph.Frame
			for range 3 {
				for range rapid.IntRange(0, 3).Draw(rt, "writes") {
					offset := rapid.IntRange(0, size).Draw(rt, "offset")
					data := rapid.SliceOfN(rapid.Byte(), 0, size-offset).Draw(rt, "data")
					check(t, storage.Write(offset, data))
					copy(model[offset:], data)
				}
				frame := run(t, exe)
				if last != 0 {
					expect(t, rb, last, before[:]...)
				}
				if last, before = frame, model; rapid.Bool().Draw(rt, "wait") {
					check(t, dev.Wait())
				}
			}
			expect(t, rb, last, model[:]...)
		})
	})
}

func TestTextureUploads(t *testing.T) {
	onBothKinds(t, func(t *testing.T, dev *graph.Device) {
		tex := must(dev.NewTexture("layers", graph.ImageDesc{Format: graph.R8, Size: image.Pt(4, 1), Layers: 2, Mips: graph.AllMips}))
		check(t, tex.Write(0, 1, []byte{9, 9, 9, 9}))
		copy(must(tex.Stage(0, 1)), []byte{0, 40, 80, 120})
		check(t, tex.GenerateMips())
		g := graph.New(image.Point{})
		img := g.ImportTexture(tex)
		half, last := g.ReadImage(img.Mip(1)), g.ReadImage(img.Mip(2))
		exe := compile(t, dev, g, graph.CompileOptions{})
		first := run(t, exe)
		check(t, tex.Write(1, 0, []byte{1, 2}))
		second := run(t, exe)
		expect[uint8](t, half, first, 0, 0, 20, 100)
		expect[uint8](t, last, first, 0, 60)
		expect[uint8](t, half, second, 1, 2, 20, 100)
	})
}

func TestImportsOutliveGraphs(t *testing.T) {
	dev := graphtest.Open(t)
	tex, add := texture(t, dev, 1), quads(t, graph.PipelineDesc{Blend: []graph.Blend{{Enabled: true, SrcColor: graph.One, DstColor: graph.One}}})
	var objects int
	for i, want := range []float32{3, 5, 7, 9} {
		g := graph.New(one)
		p := g.AddPass("add")
		img := p.Attach(g.ImportTexture(tex))
		p.Record(drawQuads(dev, add, -1, 1, 0, 2))
		rb, exe := g.ReadImage(img), compile(t, dev, g, graph.CompileOptions{})
		expect(t, rb, run(t, exe), want)
		exe.Release()
		if i == 2 {
			objects = dev.Usage().Objects
		}
	}
	if got := dev.Usage().Objects; got != objects {
		t.Errorf("rebuilding the graph took the objects from %d to %d", objects, got)
	}
}

func TestMemoryComesBack(t *testing.T) {
	onBothKinds(t, func(t *testing.T, dev *graph.Device) {
		const side, count = 2048, 5 // 16 MiB each
		pixels := make([]byte, 4*side*side)
		var textures []*graph.Texture
		for i := range count {
			textures = append(textures, must(dev.NewTexture("big", graph.ImageDesc{Format: graph.RGBA8, Size: image.Pt(side, side)})))
			check(t, textures[i].Write(0, 0, pixels))
			if staging := dev.Usage().Bytes - (i+1)*len(pixels); staging > 33<<20 {
				t.Fatalf("%d MiB are staged", staging>>20)
			}
		}
		exe := compile(t, dev, graph.New(one), graph.CompileOptions{})
		dev.Scratch(8 << 20)
		run(t, exe)
		for _, tex := range textures {
			tex.Release()
		}
		for range 8 {
			run(t, exe)
		}
		if usage := dev.Usage(); usage.Bytes != 0 || usage.Reserved != 0 {
			t.Errorf("the device still holds %+v", usage)
		}
	})
}

func TestReadbackLifetime(t *testing.T) {
	dev, g := graphtest.Open(t), graph.New(one)
	rb, exe := g.ReadImage(cleared(g, "color", r32f, 4)), compile(t, dev, g, graph.CompileOptions{})
	rb.Enable(false)
	before := dev.Usage().Bytes
	_, err := rb.Bytes(run(t, exe))
	expectError(t, err, `"color" was not read back in frame 1`)
	if dev.Usage().Bytes != before {
		t.Error("a disabled readback took memory")
	}
	rb.Enable(true)
	frame := run(t, exe)
	run(t, exe)
	expect[float32](t, rb, frame, 4)
	run(t, exe)
	_, err = rb.Bytes(frame)
	expectError(t, err, "two more frames")
}

func TestParams(t *testing.T) {
	p := graph.NewParams(frag(t, "layout(push_constant) uniform P { int n; vec3 tint; mat2 m; layout(row_major) mat2 r; uint list[2]; };", "n"))
	check(t, p.Set("n", -2))
	check(t, p.Set("tint", 1, 2, 3))
	check(t, p.Set("m", 4, 5, 6, 7))
	check(t, p.Set("r", 4, 5, 6, 7))
	check(t, p.Set("list", 8, 9))
	// By the rules of std430.
	want := [18]uint32{0: 0xfffffffe, 16: 8, 17: 9}
	for word, v := range map[int]float32{4: 1, 5: 2, 6: 3, 8: 4, 9: 5, 10: 6, 11: 7, 12: 4, 13: 6, 14: 5, 15: 7} {
		want[word] = floatBits(v)
	}
	expectError(t, p.Set("tint", 1), "takes 3 numbers, not 1")
	expectError(t, p.Set("n", 0.5), "cannot hold 0.5")
	expectError(t, p.Set("list", 1, -1), "cannot hold -1")
	expectError(t, p.Set("tnt", 1), `no parameter "tnt"`, `"tint"`)
	if got := [18]uint32(graph.As[uint32](p.Bytes())); got != want {
		t.Errorf("got %x, want %x", got, want)
	}
	if got := must(p.Get("r")); [4]float64(got) != [4]float64{4, 5, 6, 7} {
		t.Errorf("Get gives %v", got)
	}
	if n := testing.AllocsPerRun(10, func() { _ = p.Set("tint", 3, 2, 1) }); n != 0 {
		t.Errorf("Set allocates %v times", n)
	}
}

func TestFormats(t *testing.T) {
	dev := graphtest.Open(t)
	for f := graph.R8; f <= graph.Depth32F; f++ {
		if got, err := graph.ParseFormat(f.String()); got != f {
			t.Errorf("%v parses as %v, %v", f, got, err)
		}
		if !dev.Supports(f, graph.CanAttach) || f.IsDepth() {
			continue
		}
		// The layer checks that the copy fits the buffer, and two equal halves show that it fills it.
		g := graph.New(image.Pt(2, 1))
		rb := g.ReadImage(cleared(g, "color", graph.ImageDesc{Format: f}, 1))
		b := must(rb.Bytes(run(t, compile(t, dev, g, graph.CompileOptions{}))))
		if n := f.Size(); len(b) != 2*n || string(b[:n]) != string(b[n:]) || string(b) == string(make([]byte, 2*n)) {
			t.Errorf("two white texels of %v are %x", f, b)
		}
	}
	_, err := graph.ParseFormat("rgb8")
	expectError(t, err, `unknown format "rgb8"`, "rgba8")
}

func TestPipelineCacheIsBounded(t *testing.T) {
	dev, g := graphtest.Open(t), graph.New(image.Point{})
	shader := comp(t, "layout(constant_id = 0) const uint n = 0; layout(binding = 0) buffer Data { uint value; };", "if (i.x == 0) value = n;")
	variant := func(n uint32) *graph.Pipeline {
		return graph.NewPipeline(graph.PipelineDesc{Compute: shader, Constants: []graph.Constant{{Bits: n}}})
	}
	p := g.AddPass("constant")
	rb := g.ReadBuffer(p.Write("Data", g.Buffer("data", graph.BufferDesc{Size: 4})))
	p.Record(func(c *graph.Commands) {
		c.Use(variant(7))
		c.Dispatch(1, 1, 1)
	})
	exe := compile(t, dev, g, graph.CompileOptions{})
	for batch := range uint32(12) {
		var pipelines []*graph.Pipeline
		for n := range uint32(100) {
			pipelines = append(pipelines, variant(100*batch+n))
		}
		check(t, dev.Prepare(p, pipelines...))
		expect[uint32](t, rb, run(t, exe), 7)
	}
	if n := dev.Usage().Objects; n > 1100 {
		t.Errorf("1,200 pipelines leave %d objects", n)
	}
}

func TestAStorageKeepsItsBytesAsItGrows(t *testing.T) {
	dev := graphtest.Open(t)
	s, want := must(dev.NewStorage("growing", 4)), []uint32{1}
	check(t, s.Write(0, graph.Bytes(want)))
	for round := range 3 {
		for range round + 1 { // with writes that still wait, and growth that does
			old := s
			s, want = must(s.Grow(4*len(want)+4)), append(want, uint32(10*len(want)))
			want[round]++
			check(t, s.Write(4*len(want)-4, graph.Bytes(want[len(want)-1:])))
			check(t, s.Write(4*round, graph.Bytes(want[round:round+1])))
			if _, err := s.Grow(4); err == nil || old.Write(0, nil) == nil {
				t.Error("a storage can shrink, or be written after it has been replaced")
			}
		}
		g := graph.New(one)
		expectAlways(t, dev, g, g.ReadBuffer(g.ImportStorage(s)), want...)
	}
}

func TestTextureRows(t *testing.T) {
	dev := graphtest.Open(t)
	texture := must(dev.NewTexture("rows", graph.ImageDesc{Format: graph.R8, Size: image.Pt(2, 4)}))
	check(t, texture.WriteRows(0, 0, 3, []byte{5, 6}))
	check(t, texture.WriteRows(0, 0, 1, []byte{1, 2, 3, 4}))
	if texture.WriteRows(0, 0, 3, make([]byte, 4)) == nil || texture.WriteRows(0, 0, 0, make([]byte, 3)) == nil || texture.WriteRows(0, 0, -1, make([]byte, 2)) == nil {
		t.Error("rows that are not whole, or lie outside, are taken")
	}
	g := graph.New(one)
	expectAlways[byte](t, dev, g, g.ReadImage(g.ImportTexture(texture)), 0, 0, 1, 2, 3, 4, 5, 6)
}

// The last row of blocks reaches past a height that is no multiple of four.
func TestTextureRowsOfBlocks(t *testing.T) {
	dev := graphtest.Open(t)
	if !dev.Supports(graph.BC1, graph.CanFilter) {
		t.Skip("the device has no BC1")
	}
	texture := must(dev.NewTexture("blocks", graph.ImageDesc{Format: graph.BC1, Size: image.Pt(4, 6)}))
	check(t, texture.WriteRows(0, 0, 1, []byte{0, 0xf8, 0, 0, 0, 0, 0, 0})) // red
	check(t, texture.WriteRows(0, 0, 0, []byte{0x1f, 0, 0, 0, 0, 0, 0, 0})) // blue
	g := graph.New(image.Pt(1, 6))
	p := g.AddPass("red")
	p.Sample("source", g.ImportTexture(texture), graph.Sampler{Nearest: true})
	result := g.ReadImage(p.Overwrite(g.Image("red", r32f)))
	p.Fullscreen(frag(t, "layout(binding = 0) uniform sampler2D source;", "texture(source, uv).r"), nil)
	expectAlways[float32](t, dev, g, result, 0, 0, 0, 0, 1, 1)
}
