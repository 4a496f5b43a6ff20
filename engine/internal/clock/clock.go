// Package clock tells the time finely enough to measure a frame. On Windows, [time.Now] advances only with the
// system's timer interrupt, every 0.5 to 16 ms.
package clock

import "time"

// Since returns the time that has passed since t, which must come from [Now].
func Since(t time.Time) time.Duration { return Now().Sub(t) }
