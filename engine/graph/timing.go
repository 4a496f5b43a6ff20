package graph

import (
	"slices"
	"time"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/engine/internal/clock"
	"github.com/fogbow-engine/fogbow/vk"
)

// FrameTiming is what one Run cost. Device times are zero without Limits.Timing.
type FrameTiming struct {
	Frame    Frame
	Start    time.Time     // when recording began
	Record   time.Duration // on the CPU, to record and submit
	Waited   time.Duration // on the CPU besides, for an earlier frame to finish, and for the window
	GPUStart time.Duration // on the device's clock, since the start of the executable's first frame
	GPU      time.Duration
	Barriers int
	Passes   []PassTiming // those that were not culled, in the order of the plan
}

// PassTiming is what one pass cost. Its device time runs from the end of the pass before to its own
// end, which for the last pass of a rendering scope includes the scope's stores and resolves.
// Passes overlap on a GPU, and a tiled or software device draws all passes of one rendering
// scope together, so to time each alone compile with NoMerging.
type PassTiming struct {
	Name          string
	Ran           bool
	GPUStart, GPU time.Duration // GPUStart counts from the frame's GPUStart
	CPUStart, CPU time.Duration // CPUStart counts from the frame's Start
	Draws         int
	Triangles     int // of direct draws
	Statistics    Statistics
}

// Statistics counts the work of a device's stages. It is zero without CompileOptions.Statistics
// and Limits.Statistics.
type Statistics struct {
	Vertices, Primitives uint64 // assembled
	VertexInvocations    uint64
	ClippedPrimitives    uint64 // that left clipping
	FragmentInvocations  uint64
	ComputeInvocations   uint64
}

const (
	statistics = vk.StatVertices | vk.StatPrimitives | vk.StatVertexInvocations | vk.StatClippedPrimitives |
		vk.StatFragmentInvocations | vk.StatComputeInvocations
	statisticsWidth = 6
	// maxUnread is how many frames wait for Timings before the oldest is dropped.
	maxUnread = 1 << 16
)

// sample is a frame's timing, and where its device half is.
type sample struct {
	FrameTiming
	slot             int
	ends             []int // each pass's timestamp
	stamps, counters int
	copiedIn         Frame // the frame that copies its queries to the slot's buffer, or 0
}

type querySlot struct {
	stamps, counters vk.QueryPool
	copy             *buffer
}

// timer measures the frames of an executable. Its methods do nothing on nil.
type timer struct {
	slots     [2]querySlot
	names     []string
	index     []int // into names, by plan.PassID
	values    []uint64
	current   *sample
	copied    *sample // whose queries the current frame copies
	counting  bool
	unstamped *int      // where the pass that was recorded last wants the number of its timestamp
	samples   []*sample // oldest first
	ready     int       // how many of them are complete
	spare     []*sample

	lastStart uint64 // in ticks
	clock     time.Duration
	started   bool
}

func (e *Executable) createTimer() (err error) {
	d, t := e.dev, &timer{index: make([]int, len(e.passes))}
	for _, step := range e.plan.Steps {
		for _, id := range step.Passes {
			t.index[id], t.names = len(t.names), append(t.names, e.passes[id].name)
		}
	}
	stamps := 2*len(t.names) + 2
	t.values = make([]uint64, stamps+statisticsWidth*len(t.names))
	e.timer = t
	e.owned = append(e.owned, func() {
		for _, s := range t.slots {
			d.vk.Destroy(s.stamps)
			d.vk.Destroy(s.counters)
			s.copy.destroy()
		}
	})
	for i := range t.slots {
		s := &t.slots[i]
		if d.info.Limits.Timing {
			s.stamps, err = d.vk.NewQueryPool("timestamps", stamps, 0)
		}
		if err == nil && e.options.Statistics && d.info.Limits.Statistics {
			s.counters, err = d.vk.NewQueryPool("statistics", len(t.names)+1, statistics)
		}
		if err == nil {
			s.copy, err = d.newBuffer("queries", 8*len(t.values), vk.BufferTransferDst, vk.ForReadback)
		}
		if err != nil {
			return err
		}
	}
	for range 8 { // enough for frames in flight and results on their way
		t.spare = append(t.spare, t.newSample())
	}
	t.samples = make([]*sample, 0, len(t.spare))
	return nil
}

func (t *timer) newSample() *sample {
	return &sample{FrameTiming: FrameTiming{Passes: make([]PassTiming, len(t.names))}, ends: make([]int, len(t.names))}
}

func (t *timer) beginFrame(c *Commands) {
	if t == nil {
		return
	}
	t.gather(c.dev)
	switch n := len(t.spare); {
	case t.current != nil: // left by a frame that failed
	case n > 0:
		t.current, t.spare = t.spare[n-1], t.spare[:n-1]
	case t.ready >= maxUnread:
		t.current, t.samples, t.ready = t.samples[0], t.samples[1:], t.ready-1
	default:
		t.current = t.newSample()
	}
	s := t.current
	*s = sample{FrameTiming: FrameTiming{Start: clock.Now(), Passes: s.Passes}, ends: s.ends, slot: int(c.exe.runs % 2)}
	for i, name := range t.names {
		s.Passes[i] = PassTiming{Name: name}
	}
	t.counting, t.copied, t.unstamped = false, nil, nil
	slot := &t.slots[s.slot]
	for _, old := range t.samples[t.ready:] {
		if old.slot == s.slot && old.copiedIn == 0 {
			t.copyQueries(c, old)
		}
	}
	if slot.counters != 0 {
		c.rec.ResetQueries(slot.counters, len(t.names)+1)
	}
	if slot.stamps != 0 {
		c.rec.ResetQueries(slot.stamps, 2*len(t.names)+2)
	}
	t.stamp(c)
	t.flush(c)
	c.empty = false
}

// copyQueries saves the results of a finished frame before its queries are reused.
func (t *timer) copyQueries(c *Commands, old *sample) {
	slot := &t.slots[old.slot]
	if old.stamps > 0 {
		c.rec.CopyQueries(slot.stamps, old.stamps, 1, slot.copy.handle, 0)
	}
	if old.counters > 0 {
		c.rec.CopyQueries(slot.counters, old.counters, statisticsWidth, slot.copy.handle, 8*old.stamps)
	}
	t.copied = old
}

func (t *timer) write(c *Commands, stage vk.Stages) {
	if s := t.current; t.slots[s.slot].stamps != 0 {
		c.rec.Timestamp(stage, t.slots[s.slot].stamps, s.stamps)
		s.stamps++
	}
}

// stamp notes when all earlier work is done. Lavapipe queues a top-of-pipe timestamp behind the
// triangles binned so far, which is just that, while any other stage cuts its work in two.
func (t *timer) stamp(c *Commands) {
	if c.dev.info.Tuning.TiledTiming {
		t.write(c, vk.StageTop)
	} else {
		t.write(c, vk.StageAll)
	}
}

// flush makes lavapipe start on the timestamps that it has queued, by one whose value is unused.
func (t *timer) flush(c *Commands) {
	if c.dev.info.Tuning.TiledTiming {
		t.write(c, vk.StageAll)
	}
}

func (t *timer) beginPass(c *Commands, id plan.PassID) {
	if t == nil {
		return
	}
	t.stampPass(c)
	p := &t.current.Passes[t.index[id]]
	p.Ran, p.CPUStart = true, clock.Since(t.current.Start)
	if !c.pass.draws() {
		t.flush(c)
	}
}

// beginStatistics is called within the rendering scope, where its query must also end.
func (t *timer) beginStatistics(c *Commands) {
	if t != nil && !t.counting && t.slots[0].counters != 0 {
		c.rec.BeginQuery(t.slots[t.current.slot].counters, t.current.counters)
		t.counting = true
	}
}

func (t *timer) endPass(c *Commands, id plan.PassID) {
	if t == nil {
		return
	}
	s, i := t.current, t.index[id]
	if t.counting {
		c.rec.EndQuery(t.slots[s.slot].counters, s.counters)
		s.counters++
		t.counting = false
	}
	t.unstamped = &s.ends[i]
	p := &s.Passes[i]
	p.CPU, p.Draws, p.Triangles = clock.Since(s.Start)-p.CPUStart, c.state.draws, c.state.triangles
}

// stampPass writes the timestamp that ends the last pass, unless it has one.
func (t *timer) stampPass(c *Commands) {
	if t != nil && t.unstamped != nil {
		*t.unstamped, t.unstamped = t.current.stamps, nil
		t.stamp(c)
	}
}

func (t *timer) endFrame(c *Commands, frame Frame) {
	if t == nil {
		return
	}
	s := t.current
	s.Frame, s.Record, s.Waited, s.Barriers = frame, clock.Since(s.Start)-c.dev.blocked, c.dev.waited+c.dev.blocked, c.barriers
	if t.copied != nil {
		t.copied.copiedIn = frame
	}
	t.samples, t.current = append(t.samples, s), nil
}

// gather completes the samples whose results can be had without waiting. Lavapipe answers a request
// for results only when it is idle, so while it is busy they come through a later frame's copy.
func (t *timer) gather(d *Device) {
	for ; t.ready < len(t.samples); t.ready++ {
		s := t.samples[t.ready]
		slot, values := &t.slots[s.slot], t.values[:s.stamps+statisticsWidth*s.counters]
		var err error
		switch {
		case max(s.Frame, s.copiedIn) > d.finished:
			return
		case s.copiedIn != 0:
			err = d.vk.Invalidate(&slot.copy.memory, 0, 8*len(values))
			copy(values, As[uint64](slot.copy.memory.Bytes))
		case d.info.Tuning.TiledTiming && d.finished < d.submitted:
			return
		default:
			if err = d.vk.QueryResults(slot.stamps, 1, values[:s.stamps]); err == nil {
				err = d.vk.QueryResults(slot.counters, statisticsWidth, values[s.stamps:])
			}
		}
		if d.fatal(err) != nil {
			return
		}
		t.complete(s, &d.vk.Physical.Limits, values[:s.stamps], values[s.stamps:])
	}
}

func (t *timer) complete(s *sample, limits *vk.Limits, stamps, counters []uint64) {
	if len(stamps) > 0 {
		if t.started {
			t.clock += limits.Elapsed(t.lastStart, stamps[0])
		}
		t.started, t.lastStart, s.GPUStart = true, stamps[0], t.clock
	}
	for i := range s.Passes {
		p := &s.Passes[i]
		if p.GPUStart = s.GPU; p.Ran && len(stamps) > 0 {
			s.GPU = max(s.GPU, limits.Elapsed(stamps[0], stamps[s.ends[i]]))
			p.GPU = s.GPU - p.GPUStart
		}
		if n := counters; p.Ran && len(n) > 0 {
			p.Statistics, counters = Statistics{n[0], n[1], n[2], n[3], n[4], n[5]}, n[statisticsWidth:]
		}
	}
}

// Timings calls visit, in order, for each frame whose results have come in since the last call. It
// never waits, so they lag by up to four frames; after [Device.Wait] all are in. The FrameTiming is
// reused once visit returns. Frames that are not collected pile up, to the last 65,536.
func (e *Executable) Timings(visit func(*FrameTiming)) {
	if e == nil || e.timer == nil {
		return
	}
	t := e.timer
	if !e.released && e.dev.idle() == nil {
		e.dev.poll()
		t.gather(e.dev)
	}
	done := t.samples[:t.ready]
	for _, s := range done {
		visit(&s.FrameTiming)
	}
	t.spare = append(t.spare, done...)
	t.samples, t.ready = slices.Delete(t.samples, 0, len(done)), t.ready-len(done)
}
