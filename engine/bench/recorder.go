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
}

type passSample struct {
	span
	frame, name int32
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

func (r *recorder) submitted() {
	r.samples = append(r.samples, frameSample{submitted: clock.Since(r.origin)})
}

// record files a timing under the frame during which it began. Counting them would not do: those in flight are
// lost when the graph is compiled again.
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
			r.passes = append(r.passes, passSample{span{recorded + p.CPUStart, p.CPU, t.GPUStart + p.GPUStart, p.GPU}, int32(r.latest), name})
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

// completions returns when each frame was finished, on the run's clock, and what to add to the device's clock to get
// that one. The host sees only the last completion exactly; the timestamps place the others before it.
func (r *recorder) completions() (done []time.Duration, shift time.Duration) {
	n := len(r.samples)
	done = make([]time.Duration, n)
	shift = r.wall - r.samples[n-1].gpuStart - r.samples[n-1].gpu
	for i, s := range r.samples {
		done[i] = s.gpuStart + s.gpu + shift
	}
	stamped := !slices.ContainsFunc(r.samples, func(s frameSample) bool { return s.gpu == 0 })
	if stamped && done[0] > 0 && slices.IsSorted(done) {
		return done, shift
	}
	// Without timestamps: a frame is submitted just after the one two before it has finished.
	for i := range n - 2 {
		done[i] = r.samples[i+2].submitted
	}
	done[n-1] = r.wall
	if n > 1 {
		done[n-2] = (r.samples[n-1].submitted + r.wall) / 2
	}
	return done, shift
}

func ms(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }

func (s *Spans) add(v span, shift time.Duration) {
	s.CPUMS, s.CPUStartMS = append(s.CPUMS, ms(v.cpu)), append(s.CPUStartMS, ms(max(v.cpuStart, 0)))
	s.GPUMS, s.GPUStartMS = append(s.GPUMS, ms(v.gpu)), append(s.GPUStartMS, ms(max(v.gpuStart+shift, 0)))
}

// series returns the samples. Passes with the same name, or the same joint name, count as one.
func (r *recorder) series(joint map[string]string) Series {
	var s Series
	done, shift := r.completions()
	previous := time.Duration(0)
	for i, sample := range r.samples {
		s.FrameMS, previous = append(s.FrameMS, ms(done[i]-previous)), done[i]
		s.add(sample.span, shift)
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
		if last := len(p.Frames) - 1; last >= 0 && p.Frames[last] == int(sample.frame) {
			p.CPUMS[last] += ms(sample.cpu)
			p.GPUMS[last] += ms(sample.gpu)
			continue
		}
		p.Frames = append(p.Frames, int(sample.frame))
		p.add(sample.span, shift)
	}
	return s
}
