package scene

import (
	"image"
	"math"
)

// A Viewport shows the scene through a camera of its own, in a part of the picture.
type Viewport struct {
	Camera Camera

	// The rectangle, in shares of the picture's width and height, from its top left.
	Left, Top, Width, Height float64
}

// Rect returns the viewport's pixels in a picture of a size. Viewports that touch leave no gap.
func (v *Viewport) Rect(size image.Point) image.Rectangle {
	at := func(x, y float64) image.Point {
		return image.Pt(int(math.Round(x*float64(size.X))), int(math.Round(y*float64(size.Y))))
	}
	return image.Rectangle{at(v.Left, v.Top), at(v.Left+v.Width, v.Top+v.Height)}.Intersect(image.Rectangle{Max: size})
}
