package engine

import (
	"cmp"
	"context"
	"image"

	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// RenderContext is like [Renderer.Render], but returns ctx's error soon after ctx ends. It looks at ctx between the
// phases of a frame, between the mip levels of textures, while meshes are simplified and while the device draws. A call into the driver
// or the GLSL compiler runs to its end. The renderer stays usable; a frame that the device has begun is finished
// before the next one, or Close.
func (r *Renderer) RenderContext(ctx context.Context, s *scene.Scene, t float64) (*image.NRGBA, error) {
	shot, err := r.captureUntil(ctx, s, t, false)
	if err != nil {
		return nil, err
	}
	return shot.Image(nil)
}

// RenderFloatContext is like [Renderer.RenderFloat], but stops as [Renderer.RenderContext] does.
func (r *Renderer) RenderFloatContext(ctx context.Context, s *scene.Scene, t float64) (*picture.Float, error) {
	shot, err := r.captureUntil(ctx, s, t, true)
	if err != nil {
		return nil, err
	}
	return shot.Float(nil)
}

// WaitContext is like [Renderer.Wait], but returns ctx's error as soon as ctx ends.
func (r *Renderer) WaitContext(ctx context.Context) error {
	if r.closed {
		return ErrClosed
	}
	if err := r.state.Device.WaitContext(ctx); err != nil {
		return err
	}
	return r.Wait()
}

// captureUntil returns a shot that the device has finished.
func (r *Renderer) captureUntil(ctx context.Context, s *scene.Scene, t float64, float bool) (Shot, error) {
	if r.closed {
		return Shot{}, ErrClosed
	}
	device := r.state.Device
	if err := cmp.Or(ctx.Err(), device.WaitContext(ctx)); err != nil { // so that no later wait blocks
		return Shot{}, err
	}
	r.state.Store.Context = ctx
	defer func() { r.state.Store.Context = nil }()
	shot, err := r.capture(s, t, float)
	if err != nil {
		return Shot{}, err
	}
	return shot, device.WaitContext(ctx)
}
