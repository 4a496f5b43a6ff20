//go:build !nowindow

package viewer_test

import (
	"context"
	"errors"
	"log"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/engine/window"
	"github.com/fogbow-engine/fogbow/engine/window/viewer"
	"github.com/fogbow-engine/fogbow/passes"
	"github.com/fogbow-engine/fogbow/passes/overlay"
)

func Example() {
	s, ring := scene.New(), scene.NewObject(scene.Torus(48), nil)
	s.Add(ring)
	s.Camera.Position = mgl64.Vec3{0, 0.5, 2}
	s.Lights = append(s.Lights, scene.NewLight(scene.Directional))

	w, err := window.Open(passes.Standard(), &window.Options{Overlay: overlay.New()})
	if err != nil {
		log.Fatal(err)
	}
	v, err := viewer.New(w, &viewer.Content{Scene: s}, &viewer.Options{
		Update: func(in *window.Input, t float64) error {
			ring.SetRotation(mgl64.Vec3{40 * t, 0, 0})
			return nil
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	if err := errors.Join(v.Run(context.Background()), v.Close(), w.Close()); err != nil {
		log.Fatal(err)
	}
}
