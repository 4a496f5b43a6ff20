package graph

import (
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/internal/clock"
	"github.com/fogbow-engine/fogbow/vk"
)

// Frame numbers the Runs on a device, from 1.
type Frame uint64

// frameSlot is what one frame in flight records into. Uploads are recorded last, so that a pass
// can still add some, and submitted first.
type frameSlot struct{ uploads, passes *vk.Recorder }

// garbage is something to destroy once a frame is done.
type garbage struct {
	after   Frame
	destroy func()
}

func (d *Device) createFrames() (err error) {
	if d.timeline, err = d.vk.NewSemaphore("frames", true); err != nil {
		return err
	}
	for i := range d.slots {
		if d.slots[i].uploads, err = d.vk.NewRecorder("uploads"); err != nil {
			return err
		}
		if d.slots[i].passes, err = d.vk.NewRecorder("passes"); err != nil {
			return err
		}
	}
	return nil
}

func (d *Device) destroyFrames() {
	for _, s := range d.slots {
		for _, r := range [...]*vk.Recorder{s.uploads, s.passes} {
			if r != nil {
				r.Destroy()
			}
		}
	}
	d.vk.Destroy(d.timeline)
}

// next is the frame being prepared.
func (d *Device) next() Frame { return d.submitted + 1 }

func (d *Device) slot() *frameSlot { return &d.slots[d.next()%2] }

// Begin waits until at most one frame is in flight, and recycles what the others used. Scratch and
// Run call it when they must; call it first to read input or the clock after the wait. Until the
// next Run it does nothing more.
func (d *Device) Begin() error {
	if err := d.usable(); err != nil || d.begun {
		return err
	}
	if d.submitted > 1 {
		start := clock.Now()
		if err := d.WaitFrame(d.submitted - 1); err != nil {
			return err
		}
		d.waited += clock.Since(start)
	}
	d.begun = true
	d.collect()
	return nil
}

// WaitFrame blocks until a frame that Run returned has finished.
func (d *Device) WaitFrame(f Frame) error {
	if err := d.usable(); err != nil || f <= d.finished {
		return err
	}
	if f > d.submitted {
		return fmt.Errorf("frame %d has not been run; the last was %d", f, d.submitted)
	}
	start := clock.Now()
	if err := d.vk.Wait(d.timeline, uint64(f)); err != nil {
		return d.fatal(err)
	}
	d.activity.Waited += clock.Since(start)
	d.finished = f
	return nil
}

// Wait blocks until every frame has finished, and frees what was released.
func (d *Device) Wait() error {
	if err := d.idle(); err != nil {
		return err
	}
	if err := d.WaitFrame(d.submitted); err != nil {
		return err
	}
	d.collect()
	d.uploads.arena.trim(stagingBound / 2)
	d.builder.trim(stagingBound / 2)
	return nil
}

// poll finds out, without waiting, which frames have finished.
func (d *Device) poll() {
	if d.finished >= d.submitted {
		return
	}
	value, err := d.vk.Value(d.timeline)
	if d.fatal(err) == nil {
		_ = d.WaitFrame(Frame(value)) // returns at once; an error stays in d.broken
	}
}

// discard destroys something as soon as no frame can be using it.
func (d *Device) discard(destroy func()) {
	after := d.submitted
	if d.recording {
		after++
	}
	if after <= d.finished {
		destroy()
		return
	}
	d.garbage = append(d.garbage, garbage{after, destroy})
}

func (d *Device) collect() {
	d.builder.collect()
	d.garbage = slices.DeleteFunc(d.garbage, func(g garbage) bool {
		if g.after <= d.finished {
			g.destroy()
		}
		return g.after <= d.finished
	})
	d.scratch.age()
	d.uploads.arena.age()
}

// submit queues the pending uploads, and then the passes of the frame.
func (d *Device) submit() (Frame, error) {
	if err := d.scratch.flush(); err != nil {
		return 0, err
	}
	if err := d.submitUploads(); err != nil {
		return 0, err
	}
	frame := d.next()
	d.signals = append(d.signals, vk.SemaphoreOp{Semaphore: d.timeline, Value: uint64(frame), Stages: vk.StageAll})
	err := d.vk.Submit(d.slot().passes, d.waits, d.signals)
	d.waits, d.signals = d.waits[:0], d.signals[:0]
	if err != nil {
		return 0, d.fatal(err)
	}
	d.scratch.retire(frame)
	d.uploads.arena.retire(frame)
	d.builder.retire(frame)
	d.submitted, d.begun = frame, false
	return frame, nil
}

// Scratch returns memory for the next Run, whether or not that succeeds, for any use but to be
// written by the device. Fill the slice before Run returns, and never read it: on a GPU that is slow.
// If the memory cannot be had, the slice is still good to write to, and the next Run fails.
func (d *Device) Scratch(size int) (Span, []byte) {
	err := d.Begin()
	if err == nil {
		var s Span
		if s, err = d.scratch.take(size); err == nil {
			s.frame, s.attempt = d.next(), d.failures
			return s, s.bytes()[:size:size]
		}
	}
	if d != nil && d.frameErr == nil {
		d.frameErr = fmt.Errorf("scratch memory: %w", err)
	}
	if size < 0 || size > maxBufferSize {
		size = 0
	}
	return Span{}, make([]byte, size)
}
