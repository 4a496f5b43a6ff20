package overlay_test

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"log"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
	"github.com/fogbow-engine/fogbow/passes/overlay"
)

// A picture gets a caption, with no window.
func Example() {
	caption := overlay.New()
	caption.Box(image.Rect(0, 0, 160, 24), 0, color.NRGBA{B: 128, A: 255})
	caption.Text(image.Pt(4, 4), "take 1", color.NRGBA{R: 255, G: 255, B: 255, A: 255})
	recipe := passes.Standard()
	recipe.Steps = append(recipe.Steps, caption.Step())

	r, err := engine.NewRenderer(recipe, &engine.Options{Open: graph.Options{Validate: true}})
	if err != nil {
		log.Fatal(err)
	}
	s := scene.New()
	s.Output.Size = image.Pt(160, 90)
	img, err := r.Render(s, 0)
	if err = errors.Join(err, r.Close()); err != nil {
		log.Fatal(err)
	}
	fmt.Println(img.NRGBAAt(150, 12), img.NRGBAAt(150, 60))
	// Output: {0 0 128 255} {0 0 0 255}
}
