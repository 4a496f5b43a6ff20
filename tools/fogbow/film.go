package main

import (
	"context"
	"image"
	"iter"

	"golang.org/x/sync/errgroup"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/picture"
)

// A film is a scene's frames: frame i shows the time start + i/fps.
type film struct {
	renderer   *engine.Renderer
	input      *input
	start, fps float64
	warmup     int // how many frames must come before one that is kept
	linear     bool
}

// draw starts a frame, which shaders see under the number index.
func (f film) draw(frame, index int) (shot engine.Shot, err error) {
	f.renderer.SetFrameIndex(index)
	capture := f.renderer.Capture
	if f.linear {
		capture = f.renderer.CaptureFloat
	}
	shot, err = capture(f.input.scene, f.start+float64(frame)/f.fps)
	return shot, f.input.blame(err)
}

// read waits for a shot and returns its picture, in the memory of an earlier one unless that is nil.
func (f film) read(shot engine.Shot, reuse image.Image) (img image.Image, err error) {
	if f.linear {
		dst, _ := reuse.(*picture.Float)
		img, err = shot.Float(dst)
	} else {
		dst, _ := reuse.(*image.NRGBA)
		img, err = shot.Image(dst)
	}
	return img, f.input.blame(err)
}

// still returns frame 0, after the frames that lead up to it.
func (f film) still(ctx context.Context) (_ image.Image, err error) {
	var shot engine.Shot
	for i := range f.warmup + 1 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if shot, err = f.draw(i-f.warmup, i); err != nil {
			return nil, err
		}
	}
	return f.read(shot, nil)
}

// schedule yields the frames to draw, and for each whether it is a wanted one or only runs up to one. The whole
// sequence starts at first. A short gap is drawn through, which leaves history just as one process would have it.
func schedule(first, warmup int, wanted iter.Seq[int]) iter.Seq2[int, bool] {
	return func(yield func(int, bool) bool) {
		next := first - warmup
		for frame := range wanted {
			if frame-next > 2*warmup {
				next = frame - warmup
			}
			for ; next <= frame; next++ {
				if !yield(next, next == frame) {
					return
				}
			}
		}
	}
}

// play hands the wanted frames to up to writers calls of write at once, in order. While the device draws one
// frame, the one before is read back, and earlier ones are written. When ctx is done it finishes those under way.
func (f film) play(ctx context.Context, first int, wanted iter.Seq[int], writers int, write func(int, image.Image) error) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(writers)
	spare := make(chan image.Image, writers+1)
	for range cap(spare) {
		spare <- nil
	}
	deliver := func(frame int, shot engine.Shot) error {
		img, err := f.read(shot, <-spare)
		if err == nil {
			group.Go(func() error {
				defer func() { spare <- img }()
				return guard(func() error { return write(frame, img) })
			})
		}
		return err
	}
	err := f.drawAll(running, schedule(first, f.warmup, wanted), deliver)
	return firstError(group.Wait(), err)
}

// drawAll delivers each wanted frame once the next is on its way.
func (f film) drawAll(ctx context.Context, frames iter.Seq2[int, bool], deliver func(int, engine.Shot) error) error {
	deliverLast := func() error { return nil }
	for frame, wanted := range frames {
		if err := ctx.Err(); err != nil {
			return firstError(deliverLast(), err)
		}
		index := frame
		if frame < 0 {
			index += f.warmup // shaders never see a negative number
		}
		shot, err := f.draw(frame, index)
		if err = firstError(deliverLast(), err); err != nil {
			return err
		}
		deliverLast = func() error {
			if !wanted {
				return nil
			}
			return deliver(frame, shot)
		}
	}
	return deliverLast()
}
