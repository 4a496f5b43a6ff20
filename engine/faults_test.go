package engine_test

import (
	"errors"
	"fmt"
	"image"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// failOnce makes a renderer and a picture, with creation n failing. If want is given, the frame after the
// failure must be that. It reports whether there were so many creations.
func failOnce(t *testing.T, device *graph.Device, s *scene.Scene, n int, want *image.NRGBA) (struck bool) {
	t.Helper()
	disarm := graphtest.FailAfter(device, n)
	r, err := engine.NewRenderer(passes.Standard(), &engine.Options{Device: device})
	if err == nil {
		defer func() { must(t, errors.Join(r.Close(), device.Wait())) }()
		_, err = r.Render(s, 1)
	}
	// An allocation may fall back on another memory type or a smaller block, so not each fault is an error.
	if struck = disarm(); err != nil && (!struck || !errors.Is(err, graph.ErrOutOfMemory)) {
		t.Fatalf("creation %d: got %v, want ErrOutOfMemory", n, err)
	}
	if r != nil && want != nil {
		wantSame(t, fmt.Sprint("after creation ", n), pictureOf(t, r, s, 1), want)
	}
	return struck
}

func TestEachCreationFailsInTurn(t *testing.T) {
	s := busyScene(t)
	if *long { // the environment's light is slow to make so often
		s.Root().Children()[0].Surfaces()[0].Material.Model, s.Output.Samples = scene.PBR, 4
	}
	want, device := pictureOf(t, standardRenderer(t), s, 1), graphtest.Open(t)

	// The device keeps pipelines and the like, so n stays while those before it go out of the count.
	cold := 0
	for n, struck := 0, true; struck; cold++ {
		kept := device.Usage().Objects
		if struck = failOnce(t, device, s, n, nil); device.Usage().Objects <= kept {
			n++
		}
	}
	failOnce(t, device, s, cold, want) // both frames in flight have now been used
	must(t, device.Flush())
	before, warm := device.Usage(), 0
	for failOnce(t, device, s, warm, want) {
		warm++
	}
	must(t, device.Flush())
	if after := device.Usage(); after.Bytes > before.Bytes || after.Objects > before.Objects {
		t.Errorf("the device held %+v, and after the failures %+v", before, after)
	}
	t.Logf("%d failures on a new device, and %d on a used one", cold-1, warm)
	if warm < 20 {
		t.Errorf("only %d creations were made to fail", warm)
	}
}

// Unlike a first frame, this one has an old graph, cached shadows and resident data that could go stale.
func TestEachCreationFailsInALaterFrame(t *testing.T) {
	s, r := busyScene(t), standardRenderer(t)
	ball := s.Root().Children()[0].Surfaces()[0]
	change := func(side int) {
		s.Output.Size = image.Pt(side, 32)
		ball.Material.Texture.Texture.Update(filled(side, red))
		s.Root().Children()[1].SetSurfaces(scene.Surface{Mesh: scene.Torus(side), Material: ball.Material})
	}
	change(24)
	want := pictureOf(t, r, s, 1)
	for n, struck := 0, true; struck; n++ {
		change(16)
		pictureOf(t, r, s, 0)
		change(24)
		disarm := graphtest.FailAfter(commonDevice, n)
		_, err := r.Render(s, 1)
		if struck = disarm(); err != nil && !errors.Is(err, graph.ErrOutOfMemory) {
			t.Fatalf("creation %d: got %v, want ErrOutOfMemory", n, err)
		}
		wantSame(t, fmt.Sprint("after creation ", n), pictureOf(t, r, s, 1), want)
	}
}

func TestDeviceLostInMidFrame(t *testing.T) {
	device, recipe, doomed := graphtest.Open(t), passes.Standard(), false
	recipe.Steps = append(recipe.Steps, engine.Step{Name: "lose", Late: true, Build: func(b *engine.Builder) error {
		p := b.Pass("lose")
		p.Keep()
		p.Record(func(*graph.Commands) {
			if doomed {
				graphtest.Lose(device)
			}
		})
		return nil
	}})
	r, err := engine.NewRenderer(recipe, &engine.Options{Device: device})
	must(t, err)
	s := busyScene(t)
	inFlight := shotOf(t, r, s)
	doomed = true
	for i, err := range []error{
		errorOf(r.Render(s, 1)), errorOf(inFlight.Image(nil)), errorOf(r.Draw(busyScene(t), 2)), r.Wait(), r.Close(),
	} {
		if !errors.Is(err, graph.ErrDeviceLost) {
			t.Errorf("call %d: got %v, want ErrDeviceLost", i, err)
		}
	}
}
