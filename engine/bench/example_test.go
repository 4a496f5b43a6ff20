package bench_test

import (
	"context"
	"fmt"
	"image"
	"log"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/bench"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

func ball() (*engine.Renderer, *scene.Scene) {
	s := scene.New()
	s.Output.Size = image.Pt(64, 64)
	s.Add(scene.NewObject(scene.Sphere(16), scene.NewMaterial()))
	// Leave validation off for times that matter.
	r, err := engine.NewRenderer(passes.Standard(), &engine.Options{Open: graph.Options{Validate: true}})
	if err != nil {
		log.Fatal(err)
	}
	return r, s
}

func ExampleRun() {
	r, s := ball()
	result, err := bench.Run(context.Background(), r, s, bench.Options{Frames: 30, Warmup: 5, Runs: 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(result.Runs), "runs of", len(result.Runs[0].FrameMS), "frames")
	if err := r.Close(); err != nil {
		log.Fatal(err)
	}
	// Output: 2 runs of 30 frames
}

func ExampleRunSweep() {
	r, s := ball()
	var variants []bench.Variant
	for _, side := range []int{32, 64} {
		variants = append(variants, bench.Variant{Name: fmt.Sprint(side), Measure: func(ctx context.Context) (*bench.Result, error) {
			s.Output.Size = image.Pt(side, side)
			return bench.Run(ctx, r, s, bench.Options{Frames: 10, Warmup: 2})
		}})
	}
	sweep, err := bench.RunSweep(context.Background(), variants, bench.SweepOptions{Name: "size"})
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range sweep.Points {
		fmt.Println(p.Result.Size, len(p.Result.Runs), "runs")
	}
	if err := r.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// [32 32] 3 runs
	// [64 64] 3 runs
}

func ExampleCompare() {
	before, err := bench.Load("testdata/version1.json")
	if err != nil {
		log.Fatal(err)
	}
	after := *before
	after.Counts.Draws += 2

	limit := 0.05
	c, err := bench.Compare(before, &after, bench.CompareOptions{FailAbove: &limit, Gate: []string{"draws", "picture"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Times[0].Name, "is", c.Times[0].Verdict, c.Failures)
	// Output: frame is inconclusive [draws grew from 12 to 14]
}
