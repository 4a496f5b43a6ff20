package graph

import (
	"cmp"
	"context"
	"time"
)

// WaitContext blocks until every frame that has been run has finished, or returns ctx's error as soon as ctx ends.
// The device then goes on with its work.
func (d *Device) WaitContext(ctx context.Context) error {
	if ctx.Done() == nil {
		return d.WaitFrame(d.submitted)
	}
	// A wait in the driver cannot be interrupted, so this polls: often at first, for short frames.
	for pause := 50 * time.Microsecond; ; pause = min(pause+pause/8, 2*time.Millisecond) {
		if err := cmp.Or(d.usable(), ctx.Err()); err != nil {
			return err
		}
		if d.poll(); d.finished >= d.submitted {
			return nil
		}
		time.Sleep(pause)
	}
}
