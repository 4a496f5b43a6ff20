// Package bench times a renderer's frames, and reports and compares the results.
//
// [Run] makes a [Result], which holds every frame's samples and can be written as a table, JSON, CSV, Go's
// benchmark format, a Chrome trace or an HTML page. [Compare] says whether two results differ by more than noise,
// [RunAgainst] measures two variants until that is decided, [RunSweep] times several in turn, and [NewTrend] finds
// the change points of a history. All times are in milliseconds.
package bench

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"
	"time"
)

// Version is the version of the JSON form of a [Result]. Keys may be added without changing it.
const Version = 1

// A Result is what was measured, and under which conditions. Its summaries cover the frames of all runs.
type Result struct {
	Version int    `json:"version"`
	Name    string `json:"name"`

	Label string    `json:"label,omitempty"` // the user's name for what was measured, such as a commit
	Date  time.Time `json:"date,omitzero"`   // when it was measured

	Device      string            `json:"device"`
	Driver      string            `json:"driver"`
	Engine      string            `json:"engine"` // the version of fogbow
	Host        string            `json:"host"`   // system, architecture, processors and Go version
	Size        [2]int            `json:"size"`
	Validation  bool              `json:"validation"`
	Settings    map[string]string `json:"settings,omitempty"`
	SceneHash   string            `json:"scene_hash"`
	PictureHash string            `json:"picture_hash"` // of the last timed frame
	Frames      int               `json:"frames"`       // timed, in each run
	Warmup      int               `json:"warmup"`

	FrameMS Summary `json:"frame_ms"` // from one frame's completion to the next
	CPUMS   Summary `json:"cpu_ms"`   // the engine's own work, without waits for the device
	GPUMS   Summary `json:"gpu_ms"`   // from timestamps; zero if the device has none

	// The lows are the frame rates over the slowest 1% and 0.1% of the frames: 1000 over their mean time.
	Low1FPS  float64 `json:"low_1_fps"`
	Low01FPS float64 `json:"low_0_1_fps"`

	Passes         []Pass   `json:"passes"`
	AllocsPerFrame float64  `json:"allocs_per_frame"` // on Go's heap, by the whole process
	Counts         Counts   `json:"counts"`
	Warnings       []string `json:"warnings,omitempty"` // reasons not to trust the times

	Error    *PictureError `json:"error,omitempty"` // of the last frame against a reference, if the caller has set it
	Counters []Counter     `json:"counters,omitempty"`
	Costs    []Cost        `json:"costs,omitempty"` // the highest first: see Options.By

	Runs []Series `json:"runs"`

	// Picture is the last timed frame, in a result that [Run] has just made. It is not saved.
	Picture image.Image `json:"-"`

	extremes *countRanges // of the results that Merge has pooled
}

// A Summary describes a set of times. Percentiles interpolate linearly between the nearest two.
type Summary struct {
	Mean   float64 `json:"mean"`
	Median float64 `json:"median"`
	P95    float64 `json:"p95"`
	P99    float64 `json:"p99"`
	Min    float64 `json:"min"`
	Max    float64 `json:"max"`
	StdDev float64 `json:"stddev"`
}

// A Pass is the time of one pass of the graph, or of several folded into one under their joint name.
type Pass struct {
	Name  string  `json:"name"`
	Ran   int     `json:"ran"`    // in how many frames of all runs: a cached pass skips some
	GPUMS Summary `json:"gpu_ms"` // over the frames in which it ran
	CPUMS Summary `json:"cpu_ms"`

	// Its work in a frame in which it runs. Fragments needs Options.Statistics.
	Draws     float64 `json:"draws"`
	Triangles float64 `json:"triangles"`
	Fragments float64 `json:"fragments,omitempty"`
}

// Counts are the amounts of work, as means per frame, and of memory.
type Counts struct {
	Draws       float64 `json:"draws"`
	Triangles   float64 `json:"triangles"` // of direct draws; Pipeline counts those of indirect ones too
	Barriers    float64 `json:"barriers"`
	DeviceBytes int64   `json:"device_bytes"`
	HostBytes   int64   `json:"host_bytes"` // the process's peak resident memory, or 0 where that is not known

	// Pipeline holds the device's pipeline statistics, such as "fragment_invocations", if they were collected.
	Pipeline map[string]float64 `json:"pipeline,omitempty"`
}

// A Series holds the samples of one run, one for each frame. Starts count from the start of the run's clock.
type Series struct {
	FrameMS []float64 `json:"frame_ms"`
	Spans
	Passes []PassSeries `json:"passes"`
	Work   *Work        `json:"work,omitempty"` // nil in a result of the first release
}

// A PassSeries holds the samples of one pass, one for each frame in which it ran.
type PassSeries struct {
	Name   string `json:"name"`
	Frames []int  `json:"frames"` // ascending, from 0 for the first timed frame
	Spans

	// The means over those frames. Fragments is of one more frame, and only in the first run.
	Draws     float64 `json:"draws"`
	Triangles float64 `json:"triangles"`
	Fragments float64 `json:"fragments,omitempty"`
}

// Spans say when some work started and how long it took, on the host and on the device.
type Spans struct {
	CPUMS      []float64 `json:"cpu_ms"`
	GPUMS      []float64 `json:"gpu_ms"`
	CPUStartMS []float64 `json:"cpu_start_ms"`
	GPUStartMS []float64 `json:"gpu_start_ms"`
}

// timed returns the number of frames in all runs.
func (r *Result) timed() int { return r.Frames * len(r.Runs) }

// perFrame spreads the mean time of a pass over all frames, including those that it skipped.
func (r *Result) perFrame(p Pass) float64 {
	return p.GPUMS.Mean * float64(p.Ran) / float64(max(r.timed(), 1))
}

func (s *Series) pass(name string) PassSeries {
	if i := slices.IndexFunc(s.Passes, func(p PassSeries) bool { return p.Name == name }); i >= 0 {
		return s.Passes[i]
	}
	return PassSeries{}
}

// gather joins one kind of sample from all runs.
func (r *Result) gather(samples func(*Series) []float64) []float64 {
	var all []float64
	for i := range r.Runs {
		all = append(all, samples(&r.Runs[i])...)
	}
	return all
}

func frameTimes(s *Series) []float64 { return s.FrameMS }
func cpuTimes(s *Series) []float64   { return s.CPUMS }
func gpuTimes(s *Series) []float64   { return s.GPUMS }

// summarize derives the summaries and the warnings from the samples.
func (r *Result) summarize() {
	frames := r.gather(frameTimes)
	r.FrameMS, r.CPUMS, r.GPUMS = summaryOf(frames), summaryOf(r.gather(cpuTimes)), summaryOf(r.gather(gpuTimes))
	r.Low1FPS, r.Low01FPS = low(frames, 100), low(frames, 1000)
	r.Passes = []Pass{}
	for _, run := range r.Runs {
		for _, p := range run.Passes {
			if slices.ContainsFunc(r.Passes, func(q Pass) bool { return q.Name == p.Name }) {
				continue
			}
			r.Passes = append(r.Passes, r.summarizePass(p.Name))
		}
	}
	r.Warnings = r.doubts()
}

func (r *Result) summarizePass(name string) Pass {
	p := Pass{Name: name}
	var all, steady Spans
	for i := range r.Runs {
		run := &r.Runs[i]
		s, compiled := run.pass(name), run.compiled()
		n := float64(len(s.Frames))
		p.Ran, p.Draws, p.Triangles, p.Fragments = p.Ran+len(s.Frames), p.Draws+n*s.Draws, p.Triangles+n*s.Triangles, max(p.Fragments, s.Fragments)
		all.GPUMS, all.CPUMS = append(all.GPUMS, s.GPUMS...), append(all.CPUMS, s.CPUMS...)
		for k, frame := range s.Frames {
			if !compiled(frame) {
				steady.GPUMS, steady.CPUMS = append(steady.GPUMS, s.GPUMS[k]), append(steady.CPUMS, s.CPUMS[k])
			}
		}
	}
	if len(steady.GPUMS) > 0 {
		all = steady
	}
	n := float64(max(p.Ran, 1))
	p.GPUMS, p.CPUMS, p.Draws, p.Triangles = summaryOf(all.GPUMS), summaryOf(all.CPUMS), p.Draws/n, p.Triangles/n
	return p
}

// The limits past which a result is called noisy.
const (
	fewFrames    = 30
	maxRunSpread = 0.05 // the standard deviation of the runs' means, over their mean
	maxJitter    = 0.15 // the mean change from one frame to the next, over the mean frame
)

func (r *Result) doubts() []string {
	var doubts []string
	if r.Validation {
		doubts = append(doubts, "validation was on, which slows the host's side of every frame")
	}
	if r.Frames < fewFrames {
		doubts = append(doubts, fmt.Sprintf("too few frames to trust: %d, where %d is the least", r.Frames, fewFrames))
	}
	if n := r.untimed(); n > 0 {
		doubts = append(doubts, plural(n, "frame")+" had no cpu and gpu times, as nothing was drawn in them")
	}
	var means, jitters []float64
	for i := range r.Runs {
		frames := r.Runs[i].unexplained()
		means, jitters = append(means, mean(frames)), append(jitters, jitter(frames))
	}
	if spread := math.Sqrt(variance(means)) / mean(means); spread > maxRunSpread {
		doubts = append(doubts, fmt.Sprintf("noisy: the runs' means differ by %.0f%%; is the machine busy?", 100*spread))
	}
	if j := mean(jitters); j > maxJitter {
		doubts = append(doubts, fmt.Sprintf("noisy: a frame's time differs from the one before by %.0f%% on average; is the machine busy?", 100*j))
	}
	return doubts
}

func isNoiseWarning(warning string) bool {
	return strings.HasPrefix(warning, "noisy:") || strings.HasPrefix(warning, "too few frames")
}

func (r *Result) untimed() (n int) {
	for _, ms := range r.gather(cpuTimes) {
		if ms == 0 {
			n++
		}
	}
	return n
}
