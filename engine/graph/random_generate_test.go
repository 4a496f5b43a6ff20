package graph_test

import (
	"fmt"
	"image"
	"math/rand/v2"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

const (
	randomSide  = 8
	randomBytes = 4 * randomSide * randomSide // of a buffer, and of the first mip of an image
)

// A randomImage is an image of a random graph, with what the generator knows of its contents.
type randomImage struct {
	latest  graph.Image
	desc    graph.ImageDesc
	history *randomImage
	fixed   bool            // no pass may write it
	steady  bool            // only steady passes write it
	written map[[2]int]bool // by mip and layer
}

// A level is one mip of one layer.
type level struct {
	*randomImage
	mip, layer int
}

func (l level) handle() graph.Image { return l.latest.Whole().Layer(l.layer).Mip(l.mip) }
func (l level) defined() bool       { return l.written == nil || l.written[[2]int{l.mip, l.layer}] }
func (l level) isColor() bool       { return !l.desc.Format.IsDepth() }
func (l level) isPlain() bool       { return l.isColor() && l.desc.Samples == 1 }

// randomImports are what a random graph imports. The last two give passes something to read at first.
type randomImports struct {
	texture, constant, depths *graph.Texture
	storage, numbers          *graph.Storage
}

// A randomGraph is a valid graph whose passes run, change and are skipped according to frame alone.
type randomGraph struct {
	*graph.Graph
	random    *rand.Rand
	pipelines *randomPipelines
	frame     int
	readbacks []*graph.Readback

	levels     []level
	depths     level
	buffers    []*graph.Buffer // the first is never written
	schedules  string          // of passes, to choose from: a for always, c for cached and s for sometimes
	passes     int
	schedule   byte    // of the pass being added
	steady     bool    // it is cached and touches only steady images, so that the compiler lets it stay cached
	taken      []level // what it writes
	lastTarget []level // the attachments of the pass before
}

func newRandomGraph(seed uint64, pipelines *randomPipelines, in *randomImports) *randomGraph {
	g := &randomGraph{Graph: graph.New(image.Pt(randomSide, randomSide)), random: rand.New(rand.NewPCG(seed, 0)), pipelines: pipelines}
	g.schedules = choose(g, "a", "aaas", "aacs", "ac", "cca", "ccs")
	g.addLevels(&randomImage{latest: g.ImportTexture(in.constant), fixed: true, steady: true})
	g.addLevels(&randomImage{latest: g.Image("steady", graph.ImageDesc{Format: graph.R32UI, Layers: 2}), steady: true, written: map[[2]int]bool{}})
	g.addLevels(&randomImage{latest: g.ImportTexture(in.texture)})
	g.depths.randomImage = &randomImage{latest: g.ImportTexture(in.depths)}
	g.buffers = []*graph.Buffer{new(g.ImportStorage(in.numbers)), new(g.ImportStorage(in.storage))}
	for i := range 1 + g.random.IntN(4) {
		g.buffers = append(g.buffers, new(g.Buffer(fmt.Sprint("buffer", i), graph.BufferDesc{Size: randomBytes, Persistent: g.chance(5)})))
	}
	for i := range 4 + g.random.IntN(6) {
		g.addImage(fmt.Sprint("image", i))
	}
	for range 5 + g.random.IntN(12) {
		g.schedule, g.taken = choose(g, []byte(g.schedules)...), nil
		if g.steady = g.schedule == 'c' && g.chance(2); g.steady {
			choose(g, g.addDraw, g.addDraw, g.addImageKernel)()
		} else {
			choose(g, g.addDraw, g.addDraw, g.addDraw, g.addDraw, g.addImageKernel, g.addImageKernel, g.addBufferKernel, g.addCopy, g.addBufferCopy)()
		}
		if g.chance(6) {
			g.addReadback()
		}
	}
	g.finish()
	return g
}

func choose[T any](g *randomGraph, from ...T) T { return from[g.random.IntN(len(from))] }

func (g *randomGraph) chance(oneIn int) bool { return g.random.IntN(oneIn) == 0 }

func (g *randomGraph) addImage(name string) {
	desc := choose(g,
		graph.ImageDesc{Format: graph.R32UI},
		graph.ImageDesc{Format: graph.R32UI},
		graph.ImageDesc{Format: graph.R32UI, Mips: 1 + g.random.IntN(3), Layers: 1 + g.random.IntN(2)},
		graph.ImageDesc{Format: graph.R32UI, Samples: 4},
		graph.ImageDesc{Format: graph.Depth32F, Layers: 1 + g.random.IntN(2)},
		graph.ImageDesc{Format: graph.Depth32F, Samples: choose(g, 1, 4)})
	desc.Persistent = g.chance(8)
	img := &randomImage{latest: g.Image(name, desc)}
	if !desc.Persistent {
		img.written = map[[2]int]bool{}
	}
	g.addLevels(img)
	if !desc.Persistent && desc.Samples <= 1 && g.chance(6) {
		img.history = &randomImage{latest: g.History(img.latest), fixed: true}
		g.addLevels(img.history)
	}
	img.steady = g.schedules[0] == 'c' && !desc.Persistent && img.history == nil && g.chance(3)
}

func (g *randomGraph) addLevels(img *randomImage) {
	img.desc = img.latest.Desc()
	for mip := range img.desc.Mips {
		for layer := range img.desc.Layers {
			g.levels = append(g.levels, level{img, mip, layer})
		}
	}
}

// find returns a random level that suits, and that the pass does not write.
func (g *randomGraph) find(suits func(level) bool) (level, bool) {
	for _, i := range g.random.Perm(len(g.levels)) {
		if l := g.levels[i]; suits(l) && (l.steady || !g.steady) && !slices.Contains(g.taken, l) {
			return l, true
		}
	}
	return level{}, false
}

// source finds a level to read, preferring what passes have made.
func (g *randomGraph) source(suits func(level) bool) (level, bool) {
	if l, ok := g.find(func(l level) bool {
		return l.defined() && l.latest.Written() && !l.fixed && l.written != nil && suits(l)
	}); ok && !g.chance(3) {
		return l, true
	}
	return g.find(func(l level) bool { return l.defined() && suits(l) })
}

// target finds a level to write, and takes it.
func (g *randomGraph) target(suits func(level) bool) (level, bool) {
	l, ok := g.find(func(l level) bool {
		return !l.fixed && l.steady == g.steady && (l.history == nil || l.defined() || g.schedule != 's') && suits(l)
	})
	if ok {
		g.taken = append(g.taken, l)
	}
	return l, ok
}

func (l level) wrote(next graph.Image) {
	if l.latest = next; l.written != nil {
		l.written[[2]int{l.mip, l.layer}] = true
	}
}

func (g *randomGraph) name() string {
	g.passes++
	return fmt.Sprint("pass", g.passes)
}

// addPass adds a pass with its schedule. The function gives its seed for the frame.
func (g *randomGraph) addPass() (*graph.Pass, func() uint32) {
	p, seed := g.AddPass(g.name()), g.random.Uint32()
	switch pattern := g.random.Uint32(); g.schedule {
	case 'c':
		change := g.random.IntN(8) // the one frame in which it changes, if there are that many
		p.Cache(func() bool { return g.frame == change })
		return p, func() uint32 { return seed + uint32(min(g.frame/max(change, 1), 1, change)) }
	case 's':
		p.When(func() bool { return pattern>>g.frame&1 != 0 })
	}
	return p, func() uint32 { return seed + uint32(g.frame) }
}

// addInputs declares the inputs of randomInputs, none of which is the given buffer.
func (g *randomGraph) addInputs(p *graph.Pass, except *graph.Buffer) {
	nearest := graph.Sampler{Nearest: true, Mips: graph.MipNearest}
	first, _ := g.source(level.isPlain)
	chain := first.latest.Whole().Layer(first.layer)
	for mip := range first.desc.Mips {
		if l := (level{first.randomImage, mip, first.layer}); !l.defined() || slices.Contains(g.taken, l) {
			chain = first.handle()
		}
	}
	p.Sample("first", chain, nearest)
	second, _ := g.source(level.isPlain)
	p.Sample("second", second.handle(), nearest)
	depths, ok := g.source(func(l level) bool { return !l.isColor() && l.desc.Samples == 1 })
	if !ok {
		depths = g.depths
	}
	p.Sample("depths", depths.handle(), nearest)
	p.Read("Numbers", *g.sourceBuffer(except))
}

func (g *randomGraph) sourceBuffer(except *graph.Buffer) *graph.Buffer {
	for !g.steady {
		if b := choose(g, g.buffers...); b != except && b.Written() {
			return b
		}
	}
	return g.buffers[0]
}

func record(p *graph.Pass, pipeline *graph.Pipeline, seed func() uint32, partial bool, launch func(*graph.Commands)) {
	p.Record(func(c *graph.Commands) {
		params := []uint32{seed(), 0}
		if partial {
			params[1] = 1
		}
		c.Use(pipeline)
		c.Push(graph.Bytes(params))
		launch(c)
	})
}

// chooseAttachments often repeats those of the pass before, so that the two may be merged.
func (g *randomGraph) chooseAttachments() []level {
	if g.lastTarget != nil && g.lastTarget[0].steady == g.steady && !g.chance(3) {
		g.taken = slices.Clone(g.lastTarget)
		return g.lastTarget
	}
	first, _ := g.target(func(level) bool { return true })
	alike := func(l level) bool { return l.mip == first.mip && l.desc.Samples == first.desc.Samples }
	if first.isColor() && first.desc.Samples == 1 && g.chance(4) {
		g.target(func(l level) bool { return alike(l) && l.isColor() })
	} else if !g.chance(3) {
		g.target(func(l level) bool { return alike(l) && l.isColor() != first.isColor() })
	}
	return slices.Clone(g.taken)
}

func (g *randomGraph) addDraw() {
	targets := g.chooseAttachments()
	p, seed := g.addPass()
	overwrites := !slices.ContainsFunc(targets, func(l level) bool { return !l.isColor() }) && g.chance(3)
	colors := 0
	for _, l := range targets {
		switch loads := l.defined() && !g.chance(5); {
		case l.isColor() && overwrites:
			l.wrote(p.Overwrite(l.handle()))
		case l.isColor() && loads:
			l.wrote(p.Attach(l.handle()))
		case l.isColor():
			l.wrote(p.Clear(l.handle(), [4]float32{float32(g.passes)}))
		case loads && len(targets) > 1 && g.chance(2):
			p.TestDepth(l.handle())
			g.taken = slices.DeleteFunc(g.taken, func(t level) bool { return t == l && l.desc.Samples == 1 }) // it may be sampled too
		case loads:
			l.wrote(p.Depth(l.handle()))
		default:
			l.wrote(p.ClearDepth(l.handle(), 0.75))
		}
		if l.isColor() {
			colors++
		}
	}
	for _, l := range targets {
		if l.desc.Samples == 1 || g.chance(3) {
			continue
		}
		if to, ok := g.target(func(t level) bool {
			return t.desc.Samples == 1 && t.mip == 0 && t.layer == 0 && t.isColor() == l.isColor()
		}); ok {
			to.wrote(p.Resolve(l.handle(), to.handle()))
		}
	}
	pipeline, counts := g.pipelines.draw[colors], choose(g, g.buffers[1:]...)
	if len(targets) == 1 && targets[0].isPlain() && counts.Written() && !g.steady && g.chance(2) {
		pipeline, *counts = g.pipelines.count, p.Write("Target", *counts)
	}
	g.addInputs(p, counts)
	record(p, pipeline, seed, !overwrites, func(c *graph.Commands) { c.Draw(3, 1, 0, 0) })
	g.lastTarget = targets
}

// launcher dispatches one workgroup, now and then by way of a buffer of arguments.
func (g *randomGraph) launcher(p *graph.Pass) func(*graph.Commands) {
	if g.steady || !g.chance(6) {
		return func(c *graph.Commands) { c.Dispatch(1, 1, 1) }
	}
	arguments := g.Fill(g.name(), g.Buffer("arguments", graph.BufferDesc{Size: 12}), 1)
	p.Indirect(arguments)
	return func(c *graph.Commands) { c.DispatchIndirect(arguments, 0) }
}

func (g *randomGraph) addImageKernel() {
	l, _ := g.target(level.isPlain)
	p, seed := g.addPass()
	g.addInputs(p, nil)
	modifies := l.defined() && g.chance(2)
	if modifies {
		l.wrote(p.Modify("target", l.handle()))
	} else {
		l.wrote(p.Store("target", l.handle()))
	}
	record(p, g.pipelines.toImage, seed, modifies, g.launcher(p))
}

func (g *randomGraph) addBufferKernel() {
	b := choose(g, g.buffers[1:]...)
	p, seed := g.addPass()
	g.addInputs(p, b)
	record(p, g.pipelines.toBuffer, seed, b.Written(), g.launcher(p))
	*b = p.Write("Target", *b)
}

// addCopy copies a level, or scales it if the mips differ.
func (g *randomGraph) addCopy() {
	to, _ := g.target(func(l level) bool { return l.desc.Samples == 1 })
	if from, ok := g.source(func(l level) bool { return l.desc.Samples == 1 && l.isColor() == to.isColor() }); ok {
		to.wrote(g.Copy(g.name(), from.handle(), to.handle()))
	}
}

func (g *randomGraph) addBufferCopy() {
	if to := choose(g, g.buffers[1:]...); g.chance(3) {
		*to = g.Fill(g.name(), *to, g.random.Uint32())
	} else {
		*to = g.CopyBuffer(g.name(), *g.sourceBuffer(to), *to)
	}
}

func (g *randomGraph) addReadback() {
	g.taken = nil
	l, _ := g.source(func(l level) bool { return l.desc.Samples == 1 })
	g.readbacks = append(g.readbacks, g.ReadImage(l.handle()))
}

// finish writes what history still lacks, and reads back some of what was made.
func (g *randomGraph) finish() {
	for _, l := range g.levels {
		switch {
		case l.history == nil || l.defined():
		case l.isColor():
			l.wrote(g.AddPass(g.name()).Clear(l.handle(), [4]float32{9}))
		default:
			l.wrote(g.AddPass(g.name()).ClearDepth(l.handle(), 0.5))
		}
	}
	g.schedule, g.steady, g.taken = 'a', false, nil
	sum := g.Buffer("sum", graph.BufferDesc{Size: randomBytes})
	for range 2 {
		p, seed := g.addPass()
		g.addInputs(p, nil)
		record(p, g.pipelines.toBuffer, seed, sum.Written(), g.launcher(p))
		sum = p.Write("Target", sum)
	}
	g.addReadback()
	g.readbacks = append(g.readbacks, g.ReadBuffer(sum))
}
