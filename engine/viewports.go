package engine

import (
	"fmt"
	"image"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// withViewports returns the recipe's steps, with one that draws the scene's viewports if it has any. Each runs the whole
// recipe but for its late steps, which see the picture with the viewports in it.
func (d *declaration) withViewports() []Step {
	steps := d.recipe.Steps
	if len(d.state.Scene.Viewports) == 0 {
		return steps
	}
	end := len(steps)
	for end > 0 && steps[end-1].Late {
		end--
	}
	build := func(b *Builder) error { return b.viewports(steps[:end]) }
	return slices.Insert(slices.Clone(steps), end, Step{Name: "viewports", Late: true, Build: build})
}

func countViewports(f *Frame) int { return len(f.Scene().Viewports) }

func (b *Builder) viewports(steps []Step) error {
	type placed struct {
		*scene.Viewport
		rect image.Rectangle
	}
	var parts []graph.Image
	var rects []image.Rectangle
	for i := range countViewports(b.Frame()) {
		v := Depend(b, func(f *Frame) placed {
			v := &f.Scene().Viewports[i] // their number has been found unchanged by now
			return placed{v, v.Rect(f.Size())}
		})
		if v.rect.Empty() {
			continue
		}
		inner, err := b.enterView(fmt.Sprint("viewport ", i), ViewOptions{Camera: &v.Camera, Size: v.rect.Size()}, steps)
		if err == nil {
			inner.view.shows = true
			err = inner.buildSteps(b.recipe.Helpers)
		}
		if err != nil {
			return fmt.Errorf("viewport %d: %w", i, err)
		}
		parts, rects = append(parts, inner.picture()), append(rects, v.rect)
	}
	picture := b.picture()
	if tiles(rects, b.size) { // nothing reads the scene's own view then, so its passes are culled
		picture = b.graph.Image("viewports", picture.Desc())
	}
	for i, part := range parts {
		if format := picture.Desc().Format; !format.HasBytesOf(part.Desc().Format) {
			part = b.graph.Copy("convert viewport", part, b.graph.Image("converted", graph.ImageDesc{Format: format, Size: part.Size()}))
		}
		picture = b.graph.Paste("place viewport", part, picture, rects[i].Min)
	}
	b.SetImage("color", picture)
	return nil
}

// tiles reports whether rectangles cover a picture, each pixel once.
func tiles(rects []image.Rectangle, size image.Point) bool {
	area := 0
	for i, r := range rects {
		if area += r.Dx() * r.Dy(); slices.ContainsFunc(rects[:i], r.Overlaps) {
			return false
		}
	}
	return area == size.X*size.Y
}
