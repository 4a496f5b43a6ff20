package bench

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// A Cause says why a frame was slower than the others.
type Cause string

// The causes. The last three are what is left when the frame did nothing that the others did not.
const (
	GraphCompiled    Cause = "graph"
	PipelineCompiled Cause = "pipeline"
	Collection       Cause = "collection" // of garbage
	Program          Cause = "program"    // its own time, outside the renderer
	Upload           Cause = "upload"
	CachedPass       Cause = "pass" // one that most frames skip, such as a shadow's
	Wait             Cause = "wait"
	SlowDevice       Cause = "device"
	SlowHost         Cause = "host"
	Unknown          Cause = "unknown"
)

// A SlowFrame is a frame with the reason for its time.
type SlowFrame struct {
	Run, Frame int // Frame counts the warm-up
	MS         float64
	Cause      Cause
	Detail     string // the cause in words, with its amount
}

func (c Cause) isWork() bool { return c != SlowDevice && c != SlowHost && c != Unknown && c != Wait }

// compiled returns whether a frame compiled pipelines, where most did not.
func (s *Series) compiled() func(frame int) bool {
	unusual := s.Work != nil && median(s.Work.Pipelines) == 0
	return func(frame int) bool { return unusual && s.Work.Pipelines[frame] > 0 }
}

// An explainer knows what is usual in a run.
type explainer struct {
	*Series
	medians map[*float64]float64 // by the first of each kind of sample
}

func (e explainer) usual(samples []float64) float64 {
	m, known := e.medians[&samples[0]]
	if !known {
		m = median(samples)
		e.medians[&samples[0]] = m
	}
	return m
}

func (e explainer) extra(samples []float64, i int) float64 { return samples[i] - e.usual(samples) }

// explain tries the frame's own work first. Two frames are in flight, so the device may still be busy with that of
// the frame before, and without timestamps a frame's end is seen two frames later.
func (e explainer) explain(i int) SlowFrame {
	f, excess := SlowFrame{Frame: i, MS: e.FrameMS[i]}, e.extra(e.FrameMS, i)
	around := []int{i, i - 1}
	if e.GPUMS[i] == 0 {
		around = []int{i, i + 1, i + 2, i - 1}
	}
	for _, k := range around {
		if k >= 0 && k < len(e.FrameMS) && excess > 0 && (k == i || e.extra(e.FrameMS, k) < excess) {
			if f.Cause, f.Detail = e.work(k, excess); f.Cause != "" {
				return f
			}
		}
	}
	f.Cause, f.Detail = e.symptom(i, excess)
	return f
}

func (e explainer) work(i int, excess float64) (Cause, string) {
	switch w := e.Work; {
	case w == nil:
	case e.extra(w.Graphs, i) > 0:
		return GraphCompiled, "the graph was rebuilt, and " + plural(int(w.Pipelines[i]), "pipeline") + " compiled"
	case e.extra(w.Pipelines, i) > 0:
		return PipelineCompiled, plural(int(w.Pipelines[i]), "pipeline") + " compiled"
	case e.extra(w.CollectionMS, i) > excess/3:
		return Collection, "garbage collection, " + millis(w.CollectionMS[i]) + " ms"
	case e.extra(w.ProgramMS, i) > excess/2:
		return Program, "the program's own time, " + millis(w.ProgramMS[i]) + " ms"
	case w.UploadedBytes[i] > 2*e.usual(w.UploadedBytes)+1<<16:
		return Upload, "an upload of " + count(w.UploadedBytes[i]) + " bytes"
	}
	for _, p := range e.Passes {
		if _, ran := slices.BinarySearch(p.Frames, i); ran && 2*len(p.Frames) < len(e.FrameMS) {
			if strings.Contains(p.Name, "shadow") {
				return CachedPass, "a shadow was redrawn, in " + p.Name
			}
			return CachedPass, "the cached pass " + p.Name + " ran"
		}
	}
	return "", ""
}

func (e explainer) symptom(i int, excess float64) (Cause, string) {
	switch {
	case excess <= 0:
		return Unknown, "no slower than usual"
	case e.extra(e.GPUMS, i) > excess/2:
		slowest, by := "its passes", 0.0
		for _, p := range e.Passes {
			if k, ran := slices.BinarySearch(p.Frames, i); ran && e.extra(p.GPUMS, k) > by {
				slowest, by = p.Name, e.extra(p.GPUMS, k)
			}
		}
		return SlowDevice, "the device took longer in " + slowest
	case e.extra(e.CPUMS, i) > excess/2:
		return SlowHost, "the engine's own work took " + millis(e.CPUMS[i]) + " ms"
	}
	for k := i; e.Work != nil && k < min(i+3, len(e.FrameMS)); k++ {
		if e.extra(e.Work.WaitedMS, k) > excess/2 {
			return Wait, "a wait of " + millis(e.Work.WaitedMS[k]) + " ms for the device to start"
		}
	}
	return Unknown, "nothing that was measured; is the machine busy?"
}

// stutters returns the frames that stand out, with their positions in the run.
func (s *Series) stutters() (slow []SlowFrame) {
	e := explainer{s, map[*float64]float64{}}
	for i, ms := range s.FrameMS {
		if usual := e.usual(s.FrameMS); ms > max(2*usual, usual+1) {
			slow = append(slow, e.explain(i))
		}
	}
	return slow
}

// unexplained returns the frames' times, with the usual one for those that were slow for work of their own, and for
// the two after each, which had been started meanwhile.
func (s *Series) unexplained() []float64 {
	frames, usual := slices.Clone(s.FrameMS), median(s.FrameMS)
	for _, slow := range s.stutters() {
		for i := slow.Frame; slow.Cause.isWork() && i < min(slow.Frame+3, len(frames)); i++ {
			frames[i] = usual
		}
	}
	return frames
}

// Slowest returns the n slowest frames of all runs, the slowest first, each with its cause.
func (r *Result) Slowest(n int) (slowest []SlowFrame) {
	if r.check() != nil || n <= 0 {
		return nil
	}
	explainers := make([]explainer, len(r.Runs))
	for run := range r.Runs {
		explainers[run] = explainer{&r.Runs[run], map[*float64]float64{}}
		for i, ms := range r.Runs[run].FrameMS {
			slowest = append(slowest, SlowFrame{Run: run, Frame: i, MS: ms})
		}
	}
	slices.SortStableFunc(slowest, func(a, b SlowFrame) int { return cmp.Compare(b.MS, a.MS) })
	slowest = slowest[:min(n, len(slowest))]
	for i, f := range slowest {
		slowest[i] = explainers[f.Run].explain(f.Frame)
		slowest[i].Run, slowest[i].Frame = f.Run, r.Warmup+f.Frame
	}
	return slowest
}

func slowTable(frames []SlowFrame) table {
	t := table{{"cause", "run", "frame", "ms"}}
	for _, f := range frames {
		t = append(t, []string{f.Detail, strconv.Itoa(f.Run), strconv.Itoa(f.Frame), millis(f.MS)})
	}
	return t
}

// WriteSlowest writes a table of the n slowest frames, or nothing for none.
func (r *Result) WriteSlowest(w io.Writer, n int) (err error) {
	if frames := r.Slowest(n); len(frames) > 0 {
		_, err = fmt.Fprintf(w, "\n%s", slowTable(frames))
	}
	return err
}

// causeTable has a row for each cause of stutter, with its worst frame.
func (r *Result) causeTable() table {
	var all []SlowFrame
	counts := map[Cause]int{}
	for i := range r.Runs {
		all = append(all, r.Runs[i].stutters()...)
	}
	for _, f := range all {
		counts[f.Cause]++
	}
	slices.SortStableFunc(all, func(a, b SlowFrame) int { return cmp.Compare(b.MS, a.MS) })
	t := table{{"slow frames, by cause", "frames", "worst, ms"}}
	for _, f := range all {
		if n := counts[f.Cause]; n > 0 {
			t, counts[f.Cause] = append(t, []string{f.Detail, strconv.Itoa(n), millis(f.MS)}), 0
		}
	}
	return t
}
