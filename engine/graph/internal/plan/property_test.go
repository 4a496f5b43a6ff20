package plan

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/vk"
)

var graphs = flag.Uint64("graphs", 2400, "how many random graphs to check")

func randomOptions(seed uint64) Options {
	o := Options{Memory: randomMemory(seed)}
	if r := rand.New(rand.NewPCG(seed, 2)); seed%2 == 0 {
		o.NoCulling, o.NoMerging, o.NoAliasing = r.IntN(2) == 0, r.IntN(4) == 0, r.IntN(4) == 0
		o.NoCaching, o.TotalBarriers, o.Shuffle = r.IntN(4) == 0, r.IntN(6) == 0, r.Uint64N(3)
	}
	return o
}

// compileRandom returns no plan for a graph that is rightly refused as a cycle.
func compileRandom(t *testing.T, seed uint64, o Options) (*Graph, *Plan) {
	t.Helper()
	g := randomGraph(seed)
	p, err := Compile(g, o)
	if cycle := newMeaning(g).hasCycle(); cycle != (err != nil) || cycle && !strings.Contains(err.Error(), "cycle") {
		t.Fatalf("seed %d: cycle is %v, but the error is %v\n%s", seed, cycle, err, dump(g, nil))
	}
	return g, p
}

func dump(g *Graph, p *Plan) string {
	var out strings.Builder
	for id, r := range g.Resources {
		fmt.Fprintf(&out, "%d %+v\n", id, r)
		if p != nil {
			fmt.Fprintf(&out, "    %+v\n", p.Resources[id])
		}
	}
	for id, pass := range g.Passes {
		fmt.Fprintf(&out, "%d %+v\n", id, pass)
		if p != nil {
			fmt.Fprintf(&out, "    %+v\n", p.Passes[id])
		}
	}
	return out.String()
}

func TestRandomPlansSatisfyTheModel(t *testing.T) {
	t.Parallel()
	seen := map[string]uint64{}
	for seed := range *graphs {
		g, p := compileRandom(t, seed, randomOptions(seed))
		if p == nil {
			seen["cycle"]++
			continue
		}
		if err := check(g, p, 6, rand.New(rand.NewPCG(seed, 3))); err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, dump(g, p))
		}
		for feature, present := range features(p) {
			if present {
				seen[feature]++
			}
		}
	}
	t.Log(seen)
	for feature := range features(&Plan{}) {
		if seen[feature] < *graphs/100 {
			t.Errorf("only %d of %d plans have %s, so the test says little about it", seen[feature], *graphs, feature)
		}
	}
}

func features(p *Plan) map[string]bool {
	step := func(f func(Step) bool) bool { return slices.ContainsFunc(p.Steps, f) }
	pass := func(f func(PassPlan) bool) bool { return slices.ContainsFunc(p.Passes, f) }
	resource := func(f func(ResourcePlan) bool) bool { return slices.ContainsFunc(p.Resources, f) }
	return map[string]bool{
		"merging":       step(func(s Step) bool { return len(s.Passes) > 1 }),
		"depth resolve": step(func(s Step) bool { return s.Depth != nil && s.Depth.Resolve != None }),
		"flush on hand-over": step(func(s Step) bool {
			return slices.ContainsFunc(s.Barriers, func(b Barrier) bool { return b.Hazard == Handover && b.Global })
		}),
		"culling":   pass(func(p PassPlan) bool { return p.Step == None }),
		"caching":   pass(func(p PassPlan) bool { return p.Step != None && p.When == Cached }),
		"uncaching": pass(func(p PassPlan) bool { return p.Uncached != "" }),
		"promotion": resource(func(r ResourcePlan) bool { return r.Promoted != "" }),
		"history":   resource(func(r ResourcePlan) bool { return r.History != None }),
		"read-back": resource(func(r ResourcePlan) bool { return r.Host }),
		"aliasing":  p.SavedBytes > 0,
		"release":   len(p.Final) > 0,
	}
}

func TestEveryBarrierIsNeeded(t *testing.T) {
	t.Parallel()
	removed := 0
	for seed := range *graphs / 6 {
		o := randomOptions(seed)
		o.TotalBarriers = false
		g, p := compileRandom(t, seed, o)
		if p == nil {
			continue
		}
		batches := []*[]Barrier{&p.Init.Before, &p.Init.After, &p.Final}
		for i := range p.Steps {
			batches = append(batches, &p.Steps[i].Barriers)
		}
		for _, batch := range batches {
			all := *batch
			for i, b := range all {
				*batch = slices.Concat(all[:i], all[i+1:])
				if removed++; check(g, p, 4, nil) == nil {
					t.Fatalf("seed %d: the model does not miss %+v (%s)\n%s", seed, b, p.Reason(b), dump(g, p))
				}
			}
			*batch = all
		}
	}
	t.Log(removed, "barriers removed")
}

// The model must also notice faults other than a missing barrier.
func TestModelObjectsToSpoiledPlans(t *testing.T) {
	t.Parallel()
	eachBarrier := func(spoil func(*Barrier)) func(*Plan) {
		return func(p *Plan) {
			for _, step := range p.Steps {
				for i := range step.Barriers {
					spoil(&step.Barriers[i])
				}
			}
		}
	}
	for name, spoil := range map[string]func(*Plan){
		"no flush on hand-over": eachBarrier(func(b *Barrier) { b.Global = false }),
		"no flush":              eachBarrier(func(b *Barrier) { b.Src.Access = 0 }),
		"early tests only":      eachBarrier(func(b *Barrier) { b.Src.Stages &^= vk.StageLateTests }),
		"contents discarded":    eachBarrier(func(b *Barrier) { b.Src.Layout = vk.LayoutUndefined }),
		"no triggers":           func(p *Plan) { p.triggers = nil },
		"no zeros":              func(p *Plan) { p.Init.Zero = nil },
		"memory overlaps": func(p *Plan) {
			for i := range p.Resources {
				p.Resources[i].Offset = 0
			}
		},
		"nothing stored": func(p *Plan) {
			for _, step := range p.Steps {
				for i := range step.Colors {
					step.Colors[i].Store = vk.StoreDontCare
				}
			}
		},
	} {
		objected := false
		for seed := uint64(0); seed < 500 && !objected; seed++ {
			if g, p := compileRandom(t, seed, Options{Memory: randomMemory(seed)}); p != nil {
				spoil(p)
				objected = check(g, p, 6, rand.New(rand.NewPCG(seed, 3))) != nil
			}
		}
		if !objected {
			t.Errorf("%s: the model never objects", name)
		}
	}
}

func TestCompileIsPure(t *testing.T) {
	for seed := range uint64(100) {
		g, first := compileRandom(t, seed, randomOptions(seed))
		if !reflect.DeepEqual(g, randomGraph(seed)) {
			t.Fatalf("seed %d: the graph was changed", seed)
		}
		if _, second := compileRandom(t, seed, randomOptions(seed)); !reflect.DeepEqual(first, second) {
			t.Fatalf("seed %d: two plans of one graph differ", seed)
		}
	}
}
