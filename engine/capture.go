package engine

import (
	"errors"
	"fmt"
	"image"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Render draws s at time t, waits for the device, and returns a new picture. To reuse one, or to draw
// the next frame while this one is read, see [Renderer.Capture].
func (r *Renderer) Render(s *scene.Scene, t float64) (*image.NRGBA, error) {
	shot, err := r.Capture(s, t)
	if err != nil {
		return nil, err
	}
	return shot.Image(nil)
}

// RenderFloat is like Render, but returns linear light: exposed, and neither tone-mapped nor encoded.
func (r *Renderer) RenderFloat(s *scene.Scene, t float64) (*picture.Float, error) {
	shot, err := r.CaptureFloat(s, t)
	if err != nil {
		return nil, err
	}
	return shot.Float(nil)
}

// A Shot is a picture on its way from the device. It can be read until two more frames have been drawn.
type Shot struct {
	built *built
	frame graph.Frame
}

// Frame returns the frame that the shot is of, for reading other results of it.
func (s Shot) Frame() graph.Frame { return s.frame }

// Capture is like Draw, but also has the picture copied to the host.
func (r *Renderer) Capture(s *scene.Scene, t float64) (Shot, error) { return r.capture(s, t, false) }

// CaptureFloat is like Capture, for linear light. Each change between the two compiles the graph again.
func (r *Renderer) CaptureFloat(s *scene.Scene, t float64) (Shot, error) {
	return r.capture(s, t, true)
}

func (r *Renderer) capture(s *scene.Scene, t float64, float bool) (Shot, error) {
	r.float = float
	frame, err := r.draw(s, t, true)
	if err != nil {
		return Shot{}, err
	}
	return Shot{r.built, frame}, nil
}

// Image waits for a shot from Capture, and returns its picture: in dst, if that is of the right size.
func (s Shot) Image(dst *image.NRGBA) (*image.NRGBA, error) {
	pixels, err := s.bytes(false)
	if err != nil {
		return nil, err
	}
	size := s.built.size
	if dst == nil || dst.Rect.Size() != size {
		dst = image.NewNRGBA(image.Rectangle{Max: size})
	}
	for y := range size.Y {
		row := dst.Pix[y*dst.Stride:][:4*size.X]
		copy(row, pixels[y*len(row):])
		if s.built.swapped {
			for x := 0; x < len(row); x += 4 {
				row[x], row[x+2] = row[x+2], row[x]
			}
		}
	}
	return dst, nil
}

// Float waits for a shot from CaptureFloat, and returns its picture: in dst, if that is of the right size.
func (s Shot) Float(dst *picture.Float) (*picture.Float, error) {
	pixels, err := s.bytes(true)
	if err != nil {
		return nil, err
	}
	size := s.built.size
	if dst == nil || dst.Rect.Size() != size {
		dst = picture.NewFloat(image.Rectangle{Max: size})
	}
	for y := range size.Y {
		copy(dst.Pix[y*dst.Stride:][:4*size.X], graph.As[float32](pixels)[4*y*size.X:])
	}
	return dst, nil
}

func (s Shot) bytes(float bool) ([]byte, error) {
	switch {
	case s.built == nil:
		return nil, errors.New("the shot is empty")
	case s.built.executable == nil:
		return nil, errors.New("the shot is gone: read it before two more frames are drawn, and before the renderer is closed")
	case s.built.float != float:
		return nil, errors.New("read a shot from Capture with Image, and one from CaptureFloat with Float")
	}
	pixels, err := s.built.picture.Bytes(s.frame)
	if err != nil {
		return nil, fmt.Errorf("reading the picture: %w", err)
	}
	return pixels, nil
}
