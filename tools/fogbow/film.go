package main

import (
	"context"
	"image"
	"iter"

	"golang.org/x/sync/errgroup"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/picture"
)

// A film is a scene's frames: frame i shows the time start + i/fps.
type film struct {
	renderer   *engine.Renderer
	input      *input
	start, fps float64
	warmup     int // how many frames must come before one that is kept
	linear     bool
	accumulate int // how many jittered pictures make one
	paths      int // or how many path-traced ones
	progress   *progress
	latest     *graph.Frame // where draw notes the frame that it started
}

// averages reports whether a picture is the mean of several frames.
func (f film) averages() bool { return f.accumulate > 1 || f.paths > 0 }

// draw starts a frame, which shaders see under the number index.
func (f film) draw(frame, index int) (shot engine.Shot, err error) {
	f.renderer.SetFrameIndex(index)
	capture := f.renderer.Capture
	if f.linear {
		capture = f.renderer.CaptureFloat
	}
	shot, err = capture(f.input.scene, f.start+float64(frame)/f.fps)
	*f.latest = shot.Frame()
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
	if f.input.labeller != nil && err == nil {
		both := labelled{Image: img}
		both.labels, err = f.input.labeller.Read(shot, nil)
		img = both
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
		if i == f.warmup && f.averages() {
			return f.accumulated(ctx, 0, i)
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
	if f.averages() {
		return f.playAccumulated(ctx, schedule(first, f.warmup, wanted), write)
	}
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

// index returns the number under which shaders see a frame, which is never negative.
func (f film) index(frame int) int {
	if frame < 0 {
		return frame + f.warmup
	}
	return frame
}

// playAccumulated writes each wanted frame in turn. Drawing takes so much longer than writing that nothing overlaps.
func (f film) playAccumulated(ctx context.Context, frames iter.Seq2[int, bool], write func(int, image.Image) error) error {
	for frame, wanted := range frames {
		img, err := f.accumulated(ctx, frame, f.index(frame)*f.accumulate%maxFrame)
		if err == nil && wanted {
			err = write(frame, img)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// drawAll delivers each wanted frame once the next is on its way.
func (f film) drawAll(ctx context.Context, frames iter.Seq2[int, bool], deliver func(int, engine.Shot) error) error {
	deliverLast := func() error { return nil }
	for frame, wanted := range frames {
		if err := ctx.Err(); err != nil {
			return firstError(deliverLast(), err)
		}
		shot, err := f.draw(frame, f.index(frame))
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
