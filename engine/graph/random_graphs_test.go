package graph_test

import (
	"bytes"
	"flag"
	"image"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/graph/report"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
)

var (
	randomGraphs = flag.Uint64("graphs", 200, "how many random graphs to run")
	firstGraph   = flag.Uint64("first-graph", 0, "the seed of the first random graph")
)

const randomFrames = 4

func TestRandomGraphsGiveTheSameBytesEveryWay(t *testing.T) {
	dev := graphtest.Open(t)
	pipelines, imports := newRandomPipelines(t), newRandomImports(dev)
	seen := map[string]uint64{}
	for seed := *firstGraph; seed < *firstGraph+*randomGraphs; seed++ {
		if seed == *firstGraph+*randomGraphs/2 {
			dev.PoseAsGPU() // a software device places its barriers in a way of its own
		}
		g := newRandomGraph(seed, pipelines, imports)
		plain := graph.CompileOptions{NoCulling: true, NoMerging: true, NoAliasing: true, NoCaching: true, TotalBarriers: true}
		want, _ := g.play(t, dev, imports, plain)
		if last := len(want) - 1; bytes.Equal(want[last], want[last-len(g.readbacks)]) {
			t.Fatalf("graph %d: the last two frames are alike, so it shows nothing", seed)
		}
		for _, o := range []graph.CompileOptions{{}, {Shuffle: seed + 1, Poison: true}} {
			got, r := g.play(t, dev, imports, o)
			if err := dev.Err(); err != nil {
				t.Fatalf("graph %d: %v", seed, err)
			}
			for i := range want {
				if !bytes.Equal(got[i], want[i]) {
					var text strings.Builder
					check(t, r.WriteText(&text))
					t.Fatalf("graph %d with %+v, frame %d, readback %d:\n got %x\nwant %x\n%s",
						seed, o, i/len(g.readbacks), i%len(g.readbacks), got[i], want[i], &text)
				}
			}
			for feature, present := range optimisations(r) {
				if present && !o.Poison {
					seen[feature]++
				}
			}
		}
	}
	t.Log(seen)
	for feature := range optimisations(&report.Report{}) {
		if seen[feature] < *randomGraphs/20 {
			t.Errorf("only %d of %d graphs have %s, so the test says little about it", seen[feature], *randomGraphs, feature)
		}
	}
}

func optimisations(r *report.Report) map[string]bool {
	pass := func(f func(report.Pass) bool) bool { return slices.ContainsFunc(r.Passes, f) }
	return map[string]bool{
		"aliasing": r.Memory.Saved > 0,
		"culling":  pass(func(p report.Pass) bool { return p.Culled != "" }),
		"caching":  pass(func(p report.Pass) bool { return p.Culled == "" && p.When == "cached" }),
		"merging":  pass(func(p report.Pass) bool { return p.Culled == "" && p.Kind == "graphics" && p.Attachments == nil }),
		"resolves": pass(func(p report.Pass) bool {
			return slices.ContainsFunc(p.Attachments, func(a report.Attachment) bool { return a.Resolve != nil })
		}),
		"history": slices.ContainsFunc(r.Resources, func(r report.Resource) bool { return r.Life == "history" && r.FirstStep >= 0 }),
	}
}

// play runs the graph with two frames in flight, and returns each readback of each frame.
func (g *randomGraph) play(t *testing.T, dev *graph.Device, in *randomImports, o graph.CompileOptions) ([][]byte, *report.Report) {
	exe := compile(t, dev, g.Graph, o)
	defer exe.Release()
	var results [][]byte
	collect := func(frame graph.Frame) {
		for _, rb := range g.readbacks {
			data, err := rb.Bytes(frame)
			check(t, err)
			results = append(results, bytes.Clone(data))
		}
	}
	var last graph.Frame
	for g.frame = 0; g.frame < randomFrames; g.frame++ {
		if g.frame == 0 || g.frame == randomFrames-1 {
			in.upload(t, byte(g.frame))
		}
		frame := run(t, exe)
		if g.frame > 0 {
			collect(last)
		}
		last = frame
	}
	collect(last)
	return results, exe.Report()
}

func newRandomImports(dev *graph.Device) *randomImports {
	desc := graph.ImageDesc{Format: graph.R32UI, Size: image.Pt(randomSide, randomSide)}
	return &randomImports{
		texture:  must(dev.NewTexture("texture", desc)),
		constant: must(dev.NewTexture("constant", desc)),
		depths:   must(dev.NewTexture("depths", graph.ImageDesc{Format: graph.R32F, Size: desc.Size})),
		storage:  must(dev.NewStorage("storage", randomBytes)),
		numbers:  must(dev.NewStorage("numbers", randomBytes)),
	}
}

func (in *randomImports) upload(t *testing.T, seed byte) {
	random := rand.NewChaCha8([32]byte{seed})
	noise := func() []byte {
		data := make([]byte, randomBytes)
		must(random.Read(data))
		return data
	}
	check(t, in.texture.Write(0, 0, noise()))
	check(t, in.storage.Write(0, noise()))
	check(t, in.constant.Write(0, 0, noise()))
	if seed == 0 {
		check(t, in.numbers.Write(0, noise()))
		check(t, in.depths.Write(0, 0, make([]byte, randomBytes)))
	}
}
