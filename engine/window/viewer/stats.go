//go:build !nowindow

package viewer

import (
	"slices"
	"strings"
	"time"

	"github.com/fogbow-engine/fogbow/engine"
)

const (
	plotted = 100 // frames
	// Numbers are means over this long, or they would change too fast to read.
	meanOver = 400 * time.Millisecond
)

// stats holds the times of recent frames, in milliseconds.
type stats struct {
	frames []frameTimes // oldest first
	shown  means
	sum    means
	since  time.Time
}

type frameTimes struct{ gpu, cpu float64 }

type means struct {
	frameTimes
	count     int
	rate      float64 // frames a second
	triangles int
	skipped   int // passes, in the last frame
	passes    []passTime
}

type passTime struct {
	name string
	gpu  float64
}

// setPanels shows or hides the panels. Frames are timed only while they show.
func (v *Viewer) setPanels(on bool) {
	r := v.window.Renderer()
	settings := r.Settings()
	if on = on && v.window.Overlay() != nil; on == v.panels {
		return
	}
	if c := &settings.Compile; on {
		v.untimed = *c
		// A software device draws the passes of a rendering scope together, tile by tile.
		c.Timing, c.NoMerging = true, c.NoMerging || r.Device().Info().Tuning.TiledTiming
	} else {
		*c = v.untimed
	}
	v.panels, v.stats = on, stats{}
	r.SetSettings(settings)
}

// collect takes in the frames that have finished. Before a rest, that is all.
func (s *stats) collect(r *engine.Renderer, resting bool) {
	if resting {
		_ = r.Wait() // the next frame reports it
	}
	r.Timings(s.add)
	passed := time.Since(s.since)
	if s.sum.count == 0 || !resting && passed < meanOver {
		return
	}
	s.shown, s.sum, s.since = s.sum, means{passes: s.shown.passes[:0]}, time.Now()
	m, n := &s.shown, float64(s.shown.count)
	m.gpu, m.cpu, m.rate = m.gpu/n, m.cpu/n, n/passed.Seconds()
	for i := range m.passes {
		m.passes[i].gpu /= n
	}
}

func (s *stats) add(t engine.Timing) {
	if t.GPUStart == 0 && t.GPU > 0 { // a graph's first frame also compiles, and fills the caches
		s.sum, s.since = means{passes: s.sum.passes[:0]}, time.Now()
		return
	}
	ms := func(d time.Duration) float64 { return d.Seconds() * 1000 }
	times := frameTimes{ms(t.GPU), ms(t.Update + t.Record)}
	s.frames = append(slices.Delete(s.frames, 0, max(len(s.frames)+1-plotted, 0)), times)
	m := &s.sum
	m.gpu, m.cpu, m.count = m.gpu+times.gpu, m.cpu+times.cpu, m.count+1
	m.triangles, m.skipped = 0, 0
	for _, p := range t.Passes {
		if !p.Ran {
			if !strings.HasPrefix(p.Name, "read ") { // the copy for the host, which only a screenshot needs
				m.skipped++
			}
			continue
		}
		at := slices.IndexFunc(m.passes, func(q passTime) bool { return q.name == p.Name })
		if at < 0 {
			at, m.passes = len(m.passes), append(m.passes, passTime{name: p.Name})
		}
		m.passes[at].gpu += ms(p.GPU)
		if p.Name != "overlay" {
			m.triangles += p.Triangles
		}
	}
}

// ceiling returns a round time that all but the worst few frames stay under.
func (s *stats) ceiling() float64 {
	var store [plotted]float64
	times := store[:0]
	for _, f := range s.frames {
		times = append(times, max(f.gpu, f.cpu))
	}
	if slices.Sort(times); len(times) == 0 {
		return 1
	}
	return roundUp(max(1.1*times[(len(times)-1)*9/10], 0.01))
}
