package plan

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/vk"
)

// A builder writes graphs in which each access takes the latest version.
type builder struct {
	Graph
	version []int
}

func (b *builder) add(r Resource) ResourceID {
	if r.Width == 0 {
		r.Width, r.Height = 64, 64
	}
	b.Resources, b.version = append(b.Resources, r), append(b.version, 0)
	return ResourceID(len(b.Resources) - 1)
}

func (b *builder) image(name string) ResourceID { return b.add(Resource{Name: name}) }

func (b *builder) output() ResourceID {
	return b.add(Resource{Name: "out", Life: Imported, Rest: State{vk.StageTransfer, vk.AccessTransferRead, vk.LayoutTransferSrc}})
}

func (b *builder) pass(name string, accesses ...Access) *Pass {
	for i := range accesses {
		accesses[i].Version += b.version[accesses[i].Resource] // a negative one reaches back
	}
	for _, a := range accesses {
		if a.Use.Writes() {
			b.version[a.Resource] = a.Version + 1
		}
	}
	b.Passes = append(b.Passes, Pass{Name: name, Accesses: accesses})
	return &b.Passes[len(b.Passes)-1]
}

func as(use Use, id ResourceID) Access { return Access{Resource: id, Use: use} }

func mip(use Use, id ResourceID, level int) Access {
	return Access{Resource: id, Use: use, Range: Range{Mip: level, Mips: 1}}
}

func oneMiB(ResourceID, ResourcePlan) (Requirements, error) {
	return Requirements{Size: 1 << 20, Alignment: 256, TypeBits: 1}, nil
}

func (b *builder) compile(t testing.TB, o Options) *Plan {
	t.Helper()
	o.Memory = oneMiB
	p, err := Compile(&b.Graph, o)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// outline gives the steps as "a+b c".
func outline(p *Plan) string {
	var steps []string
	for _, step := range p.Steps {
		var names []string
		for _, id := range step.Passes {
			names = append(names, p.Graph.Passes[id].Name)
		}
		steps = append(steps, strings.Join(names, "+"))
	}
	return strings.Join(steps, " ")
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func forwardGraph() *builder {
	b := &builder{}
	shadow := b.add(Resource{Name: "shadow", IsDepth: true})
	color, depth := b.add(Resource{Name: "color", Samples: 4}), b.add(Resource{Name: "depth", IsDepth: true, Samples: 4})
	resolved, debug, out := b.image("resolved"), b.image("debug"), b.output()
	b.pass("shadow", as(DepthClear, shadow)).When = Cached
	b.pass("debug", as(Sampled, shadow), as(ColorClear, debug))
	b.pass("lit", as(ColorClear, color), as(DepthClear, depth), as(Sampled, shadow))
	b.pass("sky", as(ColorLoad, color), as(DepthTest, depth))
	b.pass("glass", as(ColorLoad, color), as(DepthTest, depth), as(Sampled, shadow), as(Resolve, resolved))
	b.pass("output", as(Sampled, resolved), as(ColorOverwrite, out))
	return b
}

func TestForwardGraph(t *testing.T) {
	p := forwardGraph().compile(t, Options{})
	equal(t, "steps", outline(p), "shadow lit+sky+glass output")
	equal(t, "culled", p.Passes[1].Culled, `nothing needs what it writes to "debug"`)
	equal(t, "the shadow map", p.Resources[0].Life, Persistent)
	equal(t, "the debug image is used", p.Resources[4].Used, false)
	all := Range{0, 1, 0, 1}
	equal(t, "color", p.Steps[1].Colors[0], Attachment{1, all, vk.LayoutColorAttachment, vk.LoadClear, vk.StoreDontCare, 0, 3, all})
	equal(t, "depth", *p.Steps[1].Depth, Attachment{2, all, vk.LayoutDepthAttachment, vk.LoadClear, vk.StoreDontCare, 1, None, Range{}})
	equal(t, "output", p.Steps[2].Colors[0], Attachment{5, all, vk.LayoutColorAttachment, vk.LoadDontCare, vk.Store, 1, None, Range{}})

	shadow := p.Steps[0].Barriers[0]
	equal(t, "a skipped pass keeps its contents", shadow.Src, State{vk.StageVertexShader | vk.StageFragment, 0, vk.LayoutDepthReadOnly})
	equal(t, "reason", p.Reason(shadow), `"shadow" writes after "glass" read it in an earlier frame`)
	equal(t, "final", p.Final[0].Dst, State{vk.StageTransfer, vk.AccessTransferRead, vk.LayoutTransferSrc})
}

func TestSwitches(t *testing.T) {
	b := forwardGraph()
	equal(t, "NoCulling", outline(b.compile(t, Options{NoCulling: true})), "shadow debug lit+sky+glass output")
	equal(t, "NoCaching", b.compile(t, Options{NoCaching: true}).Resources[0].Life, Transient)

	apart := b.compile(t, Options{NoMerging: true})
	equal(t, "NoMerging", outline(apart), "shadow lit sky glass output")
	equal(t, "depth that is tested later", apart.Steps[1].Depth.Store, vk.Store)
	equal(t, "depth that is only tested", apart.Steps[2].Depth.Store, vk.StoreNone)

	for _, step := range b.compile(t, Options{TotalBarriers: true}).Steps {
		if !slices.ContainsFunc(step.Barriers, func(b Barrier) bool { return b.Resource == None && b.Global && b.Src.Stages == vk.StageAll }) {
			t.Errorf("TotalBarriers: %+v", step.Barriers)
		}
	}
	orders := map[string]bool{}
	for seed := range uint64(20) {
		orders[outline(b.compile(t, Options{NoCulling: true, Shuffle: seed + 1}))] = true
	}
	if len(orders) < 3 {
		t.Errorf("20 shuffles give only %v", orders)
	}
}

func TestAliasingAChainNeedsTwoImages(t *testing.T) {
	b := &builder{}
	last := b.image("first")
	b.pass("start", as(ColorClear, last))
	for i := range 9 {
		next := b.image(fmt.Sprint("image", i))
		b.pass(fmt.Sprint("pass", i), as(Sampled, last), as(ColorOverwrite, next))
		last = next
	}
	b.pass("end", as(Sampled, last), as(ColorOverwrite, b.output()))
	p := b.compile(t, Options{})
	equal(t, "transient", p.TransientBytes, 10<<20)
	equal(t, "saved", p.SavedBytes, 8<<20)
	equal(t, "reason", p.Reason(p.Steps[0].Barriers[0]), `"start" takes over the memory of "image7", which "pass8" used last in an earlier frame`)
	equal(t, "NoAliasing", b.compile(t, Options{NoAliasing: true}).SavedBytes, 0)
}

func TestBlocksStayAllocatable(t *testing.T) {
	b := &builder{}
	var all []Access
	for i := range 5 {
		id := b.image(fmt.Sprint(i))
		b.pass("draw", as(ColorClear, id))
		all = append(all, as(Sampled, id))
	}
	b.pass("join", all...).Keep = true
	p, err := Compile(&b.Graph, Options{Memory: func(ResourceID, ResourcePlan) (Requirements, error) {
		return Requirements{Size: maxBlock / 2, TypeBits: 1}, nil
	}})
	if err != nil {
		t.Fatal(err)
	}
	equal(t, "blocks", len(p.Blocks), 3)
}

func TestBarriersSpanSubresourcesAndReaders(t *testing.T) {
	b := &builder{}
	chain := b.add(Resource{Name: "chain", Mips: 4})
	for level := range 4 {
		b.pass("draw", mip(ColorClear, chain, level))
	}
	b.pass("look", Access{Resource: chain, Stages: vk.StageFragment}).Keep = true
	measure := b.pass("measure", as(Sampled, chain))
	measure.Kind, measure.Keep = Compute, true
	p := b.compile(t, Options{})
	equal(t, "barriers before the first reader", len(p.Steps[4].Barriers), 1)
	equal(t, "range", p.Steps[4].Barriers[0].Range, Range{0, 4, 0, 1})
	equal(t, "stages", p.Steps[4].Barriers[0].Dst.Stages, vk.StageFragment|vk.StageCompute)
	equal(t, "barriers before the second", len(p.Steps[5].Barriers), 0)
}

func TestAnOldVersionIsReadBeforeItIsOverwritten(t *testing.T) {
	b := &builder{}
	color := b.image("color")
	b.pass("draw", as(ColorClear, color))
	b.pass("over", as(ColorLoad, color)).Keep = true
	b.pass("peek", Access{Resource: color, Version: -1}).Keep = true
	equal(t, "steps", outline(b.compile(t, Options{})), "draw peek over")
}

func TestSchedule(t *testing.T) {
	b := &builder{}
	sky, light, other := b.image("sky"), b.image("light"), b.image("other")
	b.pass("sky", as(ColorClear, sky)).When = Cached
	b.pass("filter", as(Sampled, sky), as(ColorOverwrite, light)).When = Cached
	b.pass("other", as(ColorClear, other)).When = Cached
	out := b.output()
	b.pass("lit", as(Sampled, light), as(Sampled, other), as(ColorClear, out))
	b.pass("overlay", as(ColorLoad, out)).When = Conditional
	p := b.compile(t, Options{})
	equal(t, "steps", outline(p), "sky filter other lit+overlay")
	for _, c := range []struct{ told, want [5]bool }{
		{want: [5]bool{3: true}},
		{[5]bool{0: true}, [5]bool{0: true, 1: true, 3: true}},
		{[5]bool{1: true, 4: true}, [5]bool{1: true, 3: true, 4: true}},
	} {
		run := c.told
		p.Schedule(run[:])
		equal(t, fmt.Sprint(c.told), run, c.want)
	}
	run := make([]bool, 5)
	equal(t, "allocations", testing.AllocsPerRun(10, func() { run[0] = true; p.Schedule(run) }), 0)
}

func TestErrors(t *testing.T) {
	for want, build := range map[string]func(b *builder, x, y ResourceID){
		`pass "a" reads image "x" (sampled), which nothing has written; write it in an earlier pass`: func(b *builder, x, _ ResourceID) {
			b.pass("a", as(Sampled, x))
		},
		`pass "b" reads mips 1-2 of image "m" (sampled), which nothing`: func(b *builder, _, _ ResourceID) {
			m := b.add(Resource{Name: "m", Mips: 3})
			b.pass("a", mip(ColorClear, m, 0))
			b.pass("b", as(Sampled, m))
		},
		`(color load), which nothing has written; clear or overwrite it`: func(b *builder, x, _ ResourceID) { b.pass("a", as(ColorLoad, x)) },
		`pass "c" reads image "x" before pass "b" overwrites it`: func(b *builder, x, y ResourceID) {
			b.pass("a", as(ColorClear, x))
			b.pass("b", as(ColorLoad, x), as(ColorClear, y))
			b.pass("c", Access{Resource: x, Version: -1}, as(Sampled, y))
		},
		`pass "b" writes a stale version of image "x": pass "a" has already`: func(b *builder, x, _ ResourceID) {
			b.pass("a", as(ColorClear, x))
			b.pass("b", Access{Resource: x, Use: ColorClear, Version: -1})
		},
		`pass "a" uses version 3 of image "x", which no pass makes`: func(b *builder, x, _ ResourceID) { b.pass("a", Access{Resource: x, Version: 3}) },
		`pass "a" both reads and writes image "x"`:                  func(b *builder, x, _ ResourceID) { b.pass("a", as(Sampled, x), as(ColorClear, x)) },
		`pass "a" writes image "x" twice`:                           func(b *builder, x, _ ResourceID) { b.pass("a", as(ColorClear, x), as(StorageStore, x)) },
		`which need different layouts`:                              func(b *builder, x, _ ResourceID) { b.pass("a", as(Sampled, x), as(StorageLoad, x)) },
		`image "x" is 64x64 with 1 sample, but image "z" is 32x8 with 1 sample`: func(b *builder, x, _ ResourceID) {
			b.pass("a", as(ColorClear, x), as(ColorClear, b.add(Resource{Name: "z", Width: 32, Height: 8})))
		},
		`but image "z" is 64x64 with 4 samples`: func(b *builder, x, _ ResourceID) {
			b.pass("a", as(ColorClear, x), as(DepthClear, b.add(Resource{Name: "z", IsDepth: true, Samples: 4})))
		},
		`pass "a": it has two depth attachments`: func(b *builder, _, _ ResourceID) {
			b.pass("a", as(DepthClear, b.add(Resource{IsDepth: true})), as(DepthClear, b.add(Resource{IsDepth: true})))
		},
		`cannot resolve image "x" into image "y": the source has one sample`: func(b *builder, x, y ResourceID) { b.pass("a", as(ColorClear, x), as(Resolve, y)) },
		`is none of its attachments`:                                         func(b *builder, x, _ ResourceID) { b.pass("a", as(Resolve, x)) },
		`image "x" has mip 0 and layer 0, so it has no mip 2`:                func(b *builder, x, _ ResourceID) { b.pass("a", mip(ColorClear, x, 2)) },
		`it has a color format`:                                              func(b *builder, x, _ ResourceID) { b.pass("a", as(DepthClear, x)) },
		`that takes a buffer`:                                                func(b *builder, x, _ ResourceID) { b.pass("a", as(Indirect, x)) },
		`that takes a graphics pass`:                                         func(b *builder, x, _ ResourceID) { b.pass("a", as(ColorClear, x)).Kind = Compute },
		`not in this graph`:                                                  func(b *builder, x, _ ResourceID) { b.pass("a", as(Sampled, x)).Accesses[0].Resource = 9 },
		`past the limit`:                                                     func(b *builder, _, _ ResourceID) { b.add(Resource{Layers: 1 << 30}) },
		`history is read-only`: func(b *builder, x, _ ResourceID) {
			b.pass("a", as(ColorClear, b.add(Resource{Life: History, Of: x})))
		},
		`pass "a" reads the history of image "x", which no pass writes`: func(b *builder, x, _ ResourceID) {
			b.pass("a", as(Sampled, b.add(Resource{Life: History, Of: x})))
		},
		`which is undefined when pass "a" is skipped`: func(b *builder, x, _ ResourceID) {
			b.pass("a", as(Sampled, b.add(Resource{Life: History, Of: x})), as(ColorClear, x)).When = Conditional
		},
		`image "out" has no history`: func(b *builder, _, _ ResourceID) { b.add(Resource{Life: History, Of: b.output()}) },
		`pass "b" reads buffer "sums" back, but pass "c" overwrites it`: func(b *builder, _, _ ResourceID) {
			sums := b.add(Resource{Name: "sums", Buffer: true})
			b.pass("a", as(StorageStore, sums))
			b.pass("b", as(HostRead, sums))
			b.pass("c", as(StorageStore, sums))
		},
	} {
		b := &builder{}
		build(b, b.image("x"), b.image("y"))
		if _, err := Compile(&b.Graph, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

func TestMemoryErrorNamesTheResource(t *testing.T) {
	refused := errors.New("refused")
	_, err := Compile(&forwardGraph().Graph, Options{Memory: func(ResourceID, ResourcePlan) (Requirements, error) { return Requirements{}, refused }})
	if !errors.Is(err, refused) || err.Error() != `image "shadow": refused` {
		t.Error(err)
	}
}

// longGraph repeats ten passes, a scope of two, a mip chain, compute and a dead end, with some long reaches back.
func longGraph(passes int) *builder {
	b := &builder{}
	last := b.add(Resource{Name: "input", Life: Persistent})
	counts := b.add(Resource{Name: "counts", Buffer: true, Life: Persistent})
	older := last
	for i := range passes / 10 {
		color, depth, next := b.image("color"), b.add(Resource{Name: "depth", IsDepth: true}), b.image("next")
		chain := b.add(Resource{Name: "chain", Mips: 4})
		b.pass("draw", as(ColorClear, color), as(DepthClear, depth), as(Sampled, last), as(Indirect, counts))
		b.pass("over", as(ColorLoad, color), as(DepthTest, depth), as(Sampled, older))
		b.pass("down", as(Sampled, color), mip(ColorOverwrite, chain, 0))
		for level := range 3 {
			b.pass("down", mip(Sampled, chain, level), mip(ColorOverwrite, chain, level+1))
		}
		b.pass("count", as(Sampled, depth), as(StorageModify, counts)).Kind = Compute
		b.pass("join", as(Sampled, chain), as(Sampled, color), as(StorageStore, next)).Kind = Compute
		b.pass("debug", as(Sampled, next), as(ColorClear, b.image("debug")))
		b.pass("tint", as(ColorLoad, next), as(Uniform, counts))
		if last = next; i%4 == 0 {
			older = color
		}
	}
	b.Passes[len(b.Passes)-1].Keep = true
	return b
}

func BenchmarkCompile(b *testing.B) {
	for _, passes := range []int{100, 1000, 10000} {
		b.Run(fmt.Sprint(passes), func(b *testing.B) {
			g := longGraph(passes)
			b.ReportAllocs()
			for b.Loop() {
				g.compile(b, Options{})
			}
		})
	}
}
