package plan

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/fogbow-engine/fogbow/vk"
)

// A sub is one subresource, or a whole buffer.
type sub struct {
	id         ResourceID
	mip, layer int
}

func subsOf(id ResourceID, r Range) iter.Seq[sub] {
	return func(yield func(sub) bool) {
		for mip := r.Mip; mip < r.Mip+r.Mips; mip++ {
			for layer := r.Layer; layer < r.Layer+r.Layers; layer++ {
				if !yield(sub{id, mip, layer}) {
					return
				}
			}
		}
	}
}

func whole(r Resource) Range { return Range{0, r.Mips, 0, r.Layers} }

// A generator makes a random graph with nothing left to defaults. The graph is
// valid, except that reading old versions may make a cycle.
type generator struct {
	*rand.Rand
	Graph
	version []int
	since   map[sub]int  // the first version in which a subresource may be read
	sure    map[sub]bool // it is written in every frame
	closed  []bool       // the host has read it

	pass  Pass
	taken map[sub]Use // by pass
}

func randomGraph(seed uint64) *Graph {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1)), since: map[sub]int{}, sure: map[sub]bool{}}
	for range 3 + g.IntN(12) {
		g.addResource()
	}
	// Caching only survives where most passes are cached, and aliasing where few are.
	schedules := pick(g, []When{Always}, []When{Always, Always, Conditional}, []When{Always, Cached, Conditional},
		[]When{Cached}, []When{Cached, Cached, Cached, Cached, Conditional}, []When{Cached, Cached, Cached, Always})
	for range 2 + g.IntN(20) {
		g.addPass(pick(g, schedules...))
	}
	g.completeHistory()
	if g.chance(4) {
		g.Shuffle(len(g.Passes), func(i, j int) { g.Passes[i], g.Passes[j] = g.Passes[j], g.Passes[i] })
	}
	return &g.Graph
}

func (g *generator) chance(oneIn int) bool { return g.IntN(oneIn) == 0 }

func pick[T any](g *generator, from ...T) T { return from[g.IntN(len(from))] }

func (g *generator) addResource() {
	r := Resource{Name: fmt.Sprint("r", len(g.Resources)), Width: 16, Height: 16, Depth: 1, Mips: 1, Layers: 1, Samples: 1}
	r.Life = pick(g, Transient, Transient, Transient, Transient, Transient, Persistent, Imported)
	switch g.IntN(8) {
	case 0, 1:
		r.Buffer = true
	case 2:
		r.Samples, r.IsDepth = 4, g.chance(2)
	case 3, 4:
		r.Mips, r.Layers, r.IsDepth = 1+g.IntN(3), 1+g.IntN(3), g.chance(4)
	default:
		r.IsDepth = g.chance(3)
	}
	r.Keep = r.Life != Imported && g.chance(12)
	if r.Life == Imported {
		r.Rest = pick(g,
			State{vk.StageAll, vk.AccessMemoryRead | vk.AccessMemoryWrite, vk.LayoutGeneral},
			State{vk.StageFragment, vk.AccessSampledRead, vk.LayoutShaderReadOnly},
			State{vk.StageVertexShader | vk.StageFragment | vk.StageCompute, vk.AccessShaderRead, vk.LayoutShaderReadOnly},
			State{vk.StageCompute, vk.AccessStorageRead | vk.AccessStorageWrite, vk.LayoutGeneral},
			State{vk.StageTransfer, vk.AccessTransferRead, vk.LayoutTransferSrc},
			State{vk.StageColorOutput, 0, vk.LayoutPresent})
		if r.Buffer {
			r.Rest.Layout = vk.LayoutUndefined
		}
		r.Blank = r.Rest.Layout == vk.LayoutPresent
	}
	id := g.add(r)
	if r.Life == Transient && !r.Keep && g.chance(10) {
		r.Name, r.Life, r.Of = r.Name+"-history", History, id
		g.add(r)
	}
}

func (g *generator) add(r Resource) ResourceID {
	id := ResourceID(len(g.Resources))
	g.Resources, g.version, g.closed = append(g.Resources, r), append(g.version, 0), append(g.closed, false)
	if r.Life != Transient && !r.Blank {
		for s := range subsOf(id, whole(r)) {
			g.since[s], g.sure[s] = 0, true
		}
	}
	return id
}

func (g *generator) addPass(when When) {
	g.pass = Pass{Name: fmt.Sprint("p", len(g.Passes)), Kind: pick(g, Graphics, Graphics, Compute, Transfer), When: when, Keep: g.chance(3)}
	g.taken = map[sub]Use{}
	switch g.pass.Kind {
	case Graphics:
		g.attach()
		g.some(2, Sampled, Sampled, Sampled, StorageLoad, StorageModify, Uniform, Vertex, Index, Indirect)
	case Compute:
		g.some(2, Sampled, Sampled, StorageLoad, Uniform, Indirect)
		g.some(2, StorageStore, StorageStore, StorageModify)
	case Transfer:
		g.some(2, TransferRead, TransferRead, HostRead)
		g.some(1, TransferWrite, TransferWrite, TransferModify)
	}
	for _, a := range g.pass.Accesses {
		if !a.Use.Writes() {
			continue
		}
		g.version[a.Resource] = a.Version + 1
		for s := range subsOf(a.Resource, a.Range) {
			if _, ok := g.since[s]; !ok {
				g.since[s] = a.Version + 1
			}
			g.sure[s] = g.sure[s] || g.pass.When != Conditional
		}
	}
	g.Passes = append(g.Passes, g.pass)
}

// some tries to add up to n accesses.
func (g *generator) some(n int, uses ...Use) {
	n = 1 + g.IntN(n)
	for tries := 0; n > 0 && tries < 12; tries++ {
		id := ResourceID(g.IntN(len(g.Resources)))
		part := whole(g.Resources[id])
		if g.chance(2) {
			part.Mip, part.Layer = g.IntN(part.Mips), g.IntN(part.Layers)
			part.Mips, part.Layers = 1+g.IntN(part.Mips-part.Mip), 1+g.IntN(part.Layers-part.Layer)
		}
		if g.try(Access{Resource: id, Use: pick(g, uses...), Range: part}) {
			n--
		}
	}
}

func (g *generator) attach() {
	if n := len(g.Passes); n > 0 && g.chance(2) { // the same attachments again, to be merged
		for _, a := range g.Passes[n-1].Accesses {
			if a.Use.IsColor() {
				g.try(Access{Resource: a.Resource, Range: a.Range, Use: pick(g, ColorLoad, ColorLoad, ColorLoad, ColorOverwrite, ColorClear)})
			} else if a.Use.IsDepth() {
				g.try(Access{Resource: a.Resource, Range: a.Range, Use: pick(g, DepthTest, DepthTest, DepthWrite)})
			}
		}
	}
	if len(g.pass.Accesses) == 0 {
		g.attachNew()
	}
	for from, a := range g.pass.Accesses {
		for id, r := range g.Resources {
			source := g.Resources[a.Resource]
			if source.Samples > 1 && r.Samples == 1 && r.IsDepth == source.IsDepth && g.chance(3) &&
				g.try(Access{Resource: ResourceID(id), Use: Resolve, Range: Range{0, 1, g.IntN(r.Layers), 1}, From: from}) {
				break
			}
		}
	}
}

func (g *generator) attachNew() {
	samples, mip, layers, depth := pick(g, 1, 1, 4), pick(g, 0, 0, 0, 0, 1), pick(g, 1, 1, 1, 1, 2), false
	for _, id := range g.Perm(len(g.Resources)) {
		r := g.Resources[id]
		if r.Samples != samples || mip >= r.Mips || layers > r.Layers || r.IsDepth && depth || len(g.pass.Accesses) > g.IntN(3) {
			continue
		}
		a := Access{Resource: ResourceID(id), Range: Range{mip, 1, g.IntN(r.Layers - layers + 1), layers}, Use: pick(g, ColorLoad, ColorClear, ColorOverwrite)}
		if r.IsDepth {
			a.Use = pick(g, DepthTest, DepthWrite, DepthClear)
		}
		depth = g.try(a) && r.IsDepth || depth
	}
}

// try adds an access if it keeps the graph valid.
func (g *generator) try(a Access) bool {
	r := g.Resources[a.Resource]
	paired := r.Life == History || slices.ContainsFunc(g.Resources, func(h Resource) bool { return h.Life == History && h.Of == a.Resource })
	forBuffers := slices.Contains([]Use{Uniform, Vertex, Index, Indirect, HostRead}, a.Use)
	forImages := a.Use == Sampled || a.Use >= ColorLoad && a.Use <= Resolve
	if r.Buffer && forImages || !r.Buffer && forBuffers || a.Use.Writes() && (r.Life == History || g.closed[a.Resource]) || a.Use == HostRead && paired {
		return false
	}
	a.Version = g.version[a.Resource]
	old := !a.Use.Writes() && a.Use != HostRead && !paired && !r.Blank && g.chance(16)
	if old {
		a.Version = g.IntN(a.Version + 1)
	}
	for s := range subsOf(a.Resource, a.Range) {
		if use, ok := g.taken[s]; ok && (use.Writes() || a.Use.Writes() || !r.Buffer && use.Layout(r.IsDepth) != a.Use.Layout(r.IsDepth)) {
			return false
		}
		if since, ok := g.since[s]; a.Use.Reads() && (!ok || since > a.Version || (paired || r.Blank) && !g.sure[s]) {
			return false
		}
	}
	for s := range subsOf(a.Resource, a.Range) {
		g.taken[s] = a.Use
	}
	a.Stages = vk.StageCompute
	if g.pass.Kind == Graphics {
		a.Stages = pick(g, vk.StageFragment, vk.StageFragment, vk.StageVertexShader, vk.StageVertexShader|vk.StageFragment)
	}
	g.closed[a.Resource] = g.closed[a.Resource] || a.Use == HostRead
	g.pass.Accesses = append(g.pass.Accesses, a)
	return true
}

// completeHistory adds the writes that reads of history lack.
func (g *generator) completeHistory() {
	for _, r := range g.Resources {
		for s := range subsOf(r.Of, whole(r)) {
			if r.Life == History && !g.sure[s] {
				g.Passes = append(g.Passes, Pass{Name: fmt.Sprint("fill", len(g.Passes)), Kind: Transfer, Accesses: []Access{
					{Resource: r.Of, Version: g.version[r.Of], Use: TransferWrite, Range: Range{s.mip, 1, s.layer, 1}}}})
				g.version[r.Of]++
			}
		}
	}
}

// randomMemory gives requirements that depend on nothing but the seed and the resource.
func randomMemory(seed uint64) func(ResourceID, ResourcePlan) (Requirements, error) {
	return func(id ResourceID, _ ResourcePlan) (Requirements, error) {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, uint64(id)))}
		return Requirements{Size: pick[uint64](g, 100, 256, 256, 1000, 1024, 4096), Alignment: pick[uint64](g, 4, 64, 256),
			TypeBits: pick[uint32](g, 3, 3, 3, 3, 3, 6), Dedicated: g.chance(20)}, nil
	}
}
