package bench

import (
	"cmp"
	"slices"
	"time"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/internal/clock"
)

// work adds up what frames did.
type work struct{ frames, draws, triangles, barriers, allocations int }

func (w *work) add(v work) {
	*w = work{w.frames + v.frames, w.draws + v.draws, w.triangles + v.triangles, w.barriers + v.barriers, w.allocations + v.allocations}
}

// A span is some work. It starts on the run's clock on the host, and on the device's own clock there.
type span struct{ cpuStart, cpu, gpuStart, gpu time.Duration }

type frameSample struct {
	span
	submitted time.Duration // when the frame's function returned
	timed     bool
	newGraph  bool // its device times count from this frame
	work      frameWork
}

type passSample struct {
	span
	frame, name      int32
	draws, triangles int
}

// A recorder takes the samples of a run. All its memory is set aside beforehand.
type recorder struct {
	work
	origin  time.Time
	wall    time.Duration
	samples []frameSample
	passes  []passSample
	names   []string
	latest  int // the frame that the last timing belonged to
}

func newRecorder(frames, passes int) *recorder {
	return &recorder{
		samples: make([]frameSample, 0, frames),
		passes:  make([]passSample, 0, frames*passes),
		names:   make([]string, 0, passes),
	}
}

func (r *recorder) start() { r.origin = clock.Now() }
func (r *recorder) stop()  { r.wall = clock.Since(r.origin) }

func (r *recorder) submitted(w frameWork) {
	r.samples = append(r.samples, frameSample{submitted: clock.Since(r.origin), newGraph: w.Graphs > 0, work: w})
}

// record files a timing under the frame during which it began. Counting them would not do, as a program's
// own function may draw none, or several.
func (r *recorder) record(t engine.Timing) {
	recorded := t.FrameTiming.Start.Sub(r.origin)
	for r.latest < len(r.samples)-1 && r.samples[r.latest].submitted < recorded {
		r.latest++
	}
	s := &r.samples[r.latest]
	if !s.timed {
		s.timed, s.cpuStart, s.gpuStart = true, max(t.Start.Sub(r.origin), 0), t.GPUStart
		r.frames++
	}
	s.cpu += t.Update + t.Record
	s.gpu = max(t.GPUStart+t.GPU-s.gpuStart, 0)
	r.barriers += t.Barriers
	for i := range t.Passes {
		p := &t.Passes[i]
		name := r.name(i, p.Name)
		if p.Ran {
			r.passes = append(r.passes, passSample{span{recorded + p.CPUStart, p.CPU, t.GPUStart + p.GPUStart, p.GPU}, int32(r.latest), name, p.Draws, p.Triangles})
			r.draws, r.triangles = r.draws+p.Draws, r.triangles+p.Triangles
		}
	}
}

func (r *recorder) name(likely int, name string) int32 {
	if likely < len(r.names) && r.names[likely] == name {
		return int32(likely)
	}
	if !slices.Contains(r.names, name) {
		r.names = append(r.names, name)
	}
	return int32(slices.Index(r.names, name))
}

// shifts returns what to add to each frame's device times to get the run's clock. The host sees only the last
// completion exactly. Each graph has a clock of its own, and an earlier one starts on an idle device when it is submitted.
func (r *recorder) shifts() []time.Duration {
	shifts, last := make([]time.Duration, len(r.samples)), &r.samples[len(r.samples)-1]
	for i, s := range r.samples {
		if shifts[i] = shifts[max(i-1, 0)]; i == 0 || s.newGraph {
			shifts[i] = s.cpuStart + s.cpu - s.gpuStart
		}
	}
	for i := range slices.Backward(r.samples) {
		if shifts[i] = r.wall - last.gpuStart - last.gpu; r.samples[i].newGraph {
			break
		}
	}
	return shifts
}

// completions returns when each frame was finished, on the run's clock.
func (r *recorder) completions(shifts []time.Duration) []time.Duration {
	n := len(r.samples)
	done := make([]time.Duration, n)
	for i, s := range r.samples {
		done[i] = s.gpuStart + s.gpu + shifts[i]
	}
	stamped := !slices.ContainsFunc(r.samples, func(s frameSample) bool { return s.gpu == 0 })
	if stamped && done[0] > 0 && slices.IsSorted(done) {
		return done
	}
	// Without timestamps: a frame is submitted just after the one two before it has finished.
	for i := range n - 2 {
		done[i] = r.samples[i+2].submitted
	}
	done[n-1] = r.wall
	if n > 1 {
		done[n-2] = (r.samples[n-1].submitted + r.wall) / 2
	}
	return done
}

func ms(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }

func (s *Spans) add(v span, shift time.Duration) {
	s.CPUMS, s.CPUStartMS = append(s.CPUMS, ms(v.cpu)), append(s.CPUStartMS, ms(max(v.cpuStart, 0)))
	s.GPUMS, s.GPUStartMS = append(s.GPUMS, ms(v.gpu)), append(s.GPUStartMS, ms(max(v.gpuStart+shift, 0)))
}

// series returns the samples. Passes with the same name, or the same joint name, count as one.
func (r *recorder) series(joint map[string]string) Series {
	var s Series
	shifts := r.shifts()
	done, previous := r.completions(shifts), time.Duration(0)
	s.Work = new(Work)
	for i, sample := range r.samples {
		s.FrameMS, previous = append(s.FrameMS, ms(done[i]-previous)), done[i]
		s.add(sample.span, shifts[i])
		s.Work.add(sample.work)
	}
	places := make([]int, len(r.names))
	for i, name := range r.names {
		name = cmp.Or(joint[name], name)
		if places[i] = slices.IndexFunc(s.Passes, func(p PassSeries) bool { return p.Name == name }); places[i] < 0 {
			places[i] = len(s.Passes)
			s.Passes = append(s.Passes, PassSeries{Name: name, Frames: []int{}, Spans: Spans{[]float64{}, []float64{}, []float64{}, []float64{}}})
		}
	}
	for _, sample := range r.passes {
		p := &s.Passes[places[sample.name]]
		p.Draws, p.Triangles = p.Draws+float64(sample.draws), p.Triangles+float64(sample.triangles)
		if last := len(p.Frames) - 1; last >= 0 && p.Frames[last] == int(sample.frame) {
			p.CPUMS[last] += ms(sample.cpu)
			p.GPUMS[last] += ms(sample.gpu)
			continue
		}
		p.Frames = append(p.Frames, int(sample.frame))
		p.add(sample.span, shifts[sample.frame])
	}
	for i := range s.Passes {
		p := &s.Passes[i]
		p.Draws, p.Triangles = p.Draws/float64(max(len(p.Frames), 1)), p.Triangles/float64(max(len(p.Frames), 1))
	}
	return s
}
