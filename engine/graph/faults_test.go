package graph_test

import (
	"errors"
	"os"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
)

func TestEachCreationFailsInTurn(t *testing.T) {
	shaders := newWorkloadShaders(t)
	for n, struck := 0, true; struck; n++ {
		ok := t.Run("", func(t *testing.T) {
			w := workload{dev: graphtest.Open(t)} // a new device, since its caches would hide creations
			disarm := graphtest.FailAfter(w.dev, n)
			options := graph.CompileOptions{Timing: true, Statistics: true}
			err := w.build(shaders, 2, options)
			built := err == nil
			if built {
				_, err = w.frame()
			}
			if struck = disarm(); struck != errors.Is(err, graph.ErrOutOfMemory) || !struck && (err != nil || n < 30) {
				t.Fatalf("creation %d: failed is %v, and the error %v", n, struck, err)
			}
			if !built {
				w.release()
				check(t, w.build(shaders, 2, options))
			}
			expect[float32](t, w.result, must(w.frame()), workloadResult)
		})
		if !ok {
			break
		}
	}
}

func TestDeviceLostMidFrame(t *testing.T) {
	dev, g := graphtest.Open(t), graph.New(one)
	tex, frames := texture(t, dev, 1), 0
	p := g.AddPass("doomed")
	rb := g.ReadImage(p.Clear(g.Image("color", r32f), [4]float32{}))
	p.Record(func(*graph.Commands) {
		if frames++; frames == 2 {
			graphtest.Lose(dev)
		}
	})
	exe := compile(t, dev, g, graph.CompileOptions{Timing: true})
	first := run(t, exe)
	_, lost := exe.Run()
	_, again := exe.Run()
	_, read := rb.Bytes(first)
	_, made := dev.NewStorage("late", 4)
	exe.Timings(func(*graph.FrameTiming) {})
	for i, err := range []error{lost, again, read, made, tex.Write(0, 0, make([]byte, 4)), dev.Wait(), dev.Err(), dev.Close()} {
		if !errors.Is(err, graph.ErrDeviceLost) {
			t.Errorf("call %d gives %v", i, err)
		}
	}
}

func TestStrictLayerSeesADroppedBarrier(t *testing.T) {
	if os.Getenv("FOGBOW_STRICT_LAYER") != "1" {
		t.Skip("only a 1.4 validation layer tracks these attachments; run make test-strict")
	}
	for _, drop := range []bool{false, true} {
		dev, g := must(graph.Open(graph.Options{Validate: true})), graph.New(one)
		p := g.AddPass("over")
		g.Keep(p.Attach(cleared(g, "color", r32f, 1)))
		p.Fullscreen(frag(t, "", "2"), nil)
		exe := compile(t, dev, g, graph.CompileOptions{NoMerging: true})
		if drop && exe.DropBarriers(1) != 1 {
			t.Error("the two passes do not have one barrier between them")
		}
		run(t, exe)
		if err := dev.Close(); drop {
			expectError(t, err, "SYNC-HAZARD")
		} else {
			check(t, err)
		}
	}
}
