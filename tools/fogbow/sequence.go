package main

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"runtime"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/picture"
)

// maxGIFRate is the most frames a second that viewers play.
const maxGIFRate = 50

// span returns the shard's first frame from that of frames on, and the step to the next.
func (s shard) span(frames frameRange) (first, step int) {
	step = max(s.count, 1)
	return frames.first + (s.index-frames.first%step+step)%step, step
}

// size returns how many of frames are the shard's.
func (s shard) size(frames frameRange) int {
	first, step := s.span(frames)
	return (frames.end - first + step - 1) / step
}

// wanted yields the frames of this shard, but for those that --resume finds done.
func (j *renderJob) wanted(yield func(int) bool) {
	first, step := j.shard.span(j.frames)
	for frame := first; frame < j.frames.end; frame += step {
		if done := j.resume && j.out.has(frame); !done && !yield(frame) {
			return
		}
	}
}

func (j *renderJob) renderSequence(ctx context.Context) error {
	left := j.picturesEach()
	if j.resume {
		left = 0
		for range j.wanted {
			left++
		}
		j.progress.skip(j.picturesEach() - left)
	}
	if left == 0 {
		return nil
	}
	in, err := j.load(ctx, &j.input)
	if err != nil {
		return err
	}
	holdLittle()
	err = j.withRenderer(j.open, in, j.input.settings(false), j.last, func(r *engine.Renderer) error {
		return j.record(ctx, j.film(r, in, j.time))
	})
	if errors.Is(err, context.Canceled) && j.out.numbered {
		return errors.New("interrupted; the same command with --resume renders the rest")
	}
	return err
}

// record writes the film as a file for each frame, as a stream or as an animation.
func (j *renderJob) record(ctx context.Context, f film) error {
	play := func(writers int, write func(int, image.Image) error) error {
		return f.play(ctx, j.frames.first, j.wanted, writers, func(frame int, img image.Image) error {
			defer j.progress.add()
			return write(frame, img)
		})
	}
	switch {
	case j.out.numbered:
		return play(min(runtime.GOMAXPROCS(0), 4), j.save) // each encoder uses several cores itself
	case j.out.raw() || j.out.format != picture.GIF:
		return play(1, j.save)
	}
	if f.fps > maxGIFRate {
		j.warn(fmt.Sprintf("a GIF plays at most %d frames a second, so this one is slowed; try --fps 25", maxGIFRate))
	}
	return j.write(j.out.path(0), func(w io.Writer) error {
		gif := picture.NewGIFWriter(w, f.fps)
		if err := play(1, func(_ int, img image.Image) error { return gif.Add(img) }); err != nil {
			return err
		}
		return gif.Close()
	})
}
