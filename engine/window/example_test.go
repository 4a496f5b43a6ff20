//go:build !nowindow

package window_test

import (
	"log"

	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/engine/window"
	"github.com/fogbow-engine/fogbow/passes"
)

// A program that keeps the loop itself.
func Example() {
	s := scene.New()
	s.Add(scene.NewObject(scene.Torus(48), nil))
	s.Lights, s.Camera.Orbit = append(s.Lights, scene.NewLight(scene.Directional)), 30

	w, err := window.Open(passes.Standard(), nil)
	if err != nil {
		log.Fatal(err)
	}
	for t := 0.0; ; {
		in := w.Poll() // or w.Wait(), which sleeps until something happens
		if in.Closed {
			break
		}
		t += in.Elapsed
		if err := w.Draw(s, t); err != nil {
			log.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}
}
