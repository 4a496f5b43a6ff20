//go:build !nowindow

// Simulation is an example of a viewer for a program's own data: a gas of balls in a box, coloured by speed.
// Click a ball to follow it, and press h for the other keys.
//
//	go run ./scenes/simulation
//	go run ./scenes/simulation -o gas.png   # needs no display
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"image"
	"image/color"
	"os"
	"os/signal"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/window"
	"github.com/fogbow-engine/fogbow/engine/window/viewer"
	"github.com/fogbow-engine/fogbow/passes"
	"github.com/fogbow-engine/fogbow/passes/overlay"
)

func main() {
	output := flag.String("o", "", "save the picture after four seconds to this `file`, and open no window")
	flag.Parse()
	st := newStage(newGas(160))
	var err error
	if *output != "" {
		err = save(st, *output)
	} else {
		err = view(st)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "simulation:", err)
		os.Exit(1)
	}
}

func view(st *stage) (err error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	w, err := window.Open(passes.Standard(), &window.Options{Title: "A gas of balls", Overlay: overlay.New()})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, w.Close()) }()

	update := func(in *window.Input, t float64) error {
		for _, e := range in.Events { // first, while the balls are where the user saw them
			if e.Kind == window.Click && e.Button == window.Left {
				if err := st.pick(w.Renderer(), e.At); err != nil {
					return err
				}
			}
		}
		st.advance(t)
		st.annotate(w.Renderer())
		label := fmt.Sprintf("Ball %d moves at %.2f m/s. Click another to follow it.", st.followed, st.gas.balls[st.followed].velocity.Len())
		size, margin := w.Overlay().Measure(label), int(20*w.Scale())
		w.Overlay().Text(image.Pt(w.Size().X-size.X-margin, margin), label, color.NRGBA{R: 255, G: 224, B: 90, A: 255})
		return nil
	}
	v, err := viewer.New(w, &viewer.Content{Scene: st.scene}, &viewer.Options{Update: update})
	if err != nil {
		return err
	}
	return errors.Join(v.Run(ctx), v.Close())
}

func save(st *stage, path string) (err error) {
	r, err := engine.NewRenderer(passes.Standard(), nil)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, r.Close()) }()
	st.advance(4)
	st.annotate(r)
	img, err := r.Render(st.scene, st.gas.time)
	if err != nil {
		return err
	}
	return picture.Save(path, img)
}
