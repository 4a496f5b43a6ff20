package bench

import (
	"fmt"
	"runtime/metrics"
	"time"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/clock"
)

// Work says what the host did in each frame, besides recording it.
type Work struct {
	Graphs        []float64 `json:"graphs"`    // compiled
	Pipelines     []float64 `json:"pipelines"` // compiled
	UploadedBytes []float64 `json:"uploaded_bytes"`
	ProgramMS     []float64 `json:"program_ms"`    // outside the renderer
	CollectionMS  []float64 `json:"collection_ms"` // the processor time of the garbage collections that ended
	WaitedMS      []float64 `json:"waited_ms"`     // for earlier frames
}

func (w *Work) add(f frameWork) {
	w.Graphs, w.Pipelines = append(w.Graphs, float64(f.Graphs)), append(w.Pipelines, float64(f.Pipelines))
	w.UploadedBytes, w.WaitedMS = append(w.UploadedBytes, float64(f.UploadedBytes)), append(w.WaitedMS, ms(f.Waited))
	w.ProgramMS, w.CollectionMS = append(w.ProgramMS, ms(max(f.program, 0))), append(w.CollectionMS, ms(max(f.collection, 0)))
}

func (w *Work) check(frames int) error {
	if w == nil {
		return nil
	}
	for _, values := range [...][]float64{w.Graphs, w.Pipelines, w.UploadedBytes, w.ProgramMS, w.CollectionMS, w.WaitedMS} {
		if len(values) != frames {
			return fmt.Errorf("work: %d samples for %d frames", len(values), frames)
		}
	}
	return nil
}

type frameWork struct {
	graph.Activity
	program, collection time.Duration
}

// A workMeter turns running totals into each frame's share, without allocating.
type workMeter struct {
	renderer *engine.Renderer
	origin   time.Time
	samples  []metrics.Sample
	last     frameWork
}

func newWorkMeter(r *engine.Renderer) *workMeter {
	m := &workMeter{renderer: r, origin: clock.Now(), samples: []metrics.Sample{{Name: "/cpu/classes/gc/total:cpu-seconds"}}}
	m.read() // the first read allocates
	return m
}

// read returns the work since the last read.
func (m *workMeter) read() frameWork {
	metrics.Read(m.samples)
	now, then := frameWork{
		m.renderer.Device().Activity(), clock.Since(m.origin) - m.renderer.TimeDrawing(),
		time.Duration(m.samples[0].Value.Float64() * float64(time.Second)),
	}, m.last
	m.last = now
	return frameWork{graph.Activity{
		Pipelines: now.Pipelines - then.Pipelines, Graphs: now.Graphs - then.Graphs,
		UploadedBytes: now.UploadedBytes - then.UploadedBytes, Waited: now.Waited - then.Waited,
	}, now.program - then.program, now.collection - then.collection}
}
