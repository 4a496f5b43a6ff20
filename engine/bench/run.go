package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/internal/threads"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// fps is the rate of the scene's clock: frame i shows time i/fps, however long it takes.
const fps = 60

// Options says what [Run] measures.
type Options struct {
	Name   string // of the result, such as the scene's file
	Label  string // what is being measured, such as a commit
	Frames int    // timed, in each run; zero: 200
	Warmup int    // drawn before those, in each run; without any, the first frame's time includes compiling
	Runs   int    // zero: 1

	// Statistics collects the device's pipeline statistics, if it has any. Counting slows a device, so they come
	// from one more frame, which is not timed and needs the graph compiled again.
	Statistics bool

	// Linear makes the result's Picture a [*picture.Float], to measure it against a reference of linear light.
	Linear bool

	// Counters name numbers that the graph leaves in buffers: "hits" for the first 32-bit uint of that buffer,
	// "hits[2]" for the third, "sum:float" or "sum:int" for another type. They are read in one more run, not timed.
	Counters []string

	// By, unless it is empty, has the result's Costs rank the objects or the materials. That edits the scene, and restores it.
	By Grouping

	// Settings are recorded beside the renderer's own, for what it cannot know: a graph's file, say.
	Settings map[string]string

	// Frame, if set, is called in place of Renderer.Draw, and must have the renderer draw one frame at time t.
	// It may change the scene first, or present the frame. What it allocates is counted.
	Frame func(index int, t float64) error
}

// Run times r as it draws s. Each run draws frame i at time i/60, the warm-up first, with two frames in flight
// and none read back. Its clock starts when the device has finished the warm-up, and stops when it has finished the
// last frame. Run turns the renderer's timing on, and restores its settings when it returns.
func Run(ctx context.Context, r *engine.Renderer, s *scene.Scene, opts Options) (*Result, error) {
	opts.Frames, opts.Runs = cmp.Or(opts.Frames, 200), cmp.Or(opts.Runs, 1)
	switch {
	case r == nil || s == nil:
		return nil, errors.New("a benchmark needs a renderer and a scene")
	case opts.Frames < 0 || opts.Warmup < 0 || opts.Runs < 0:
		return nil, errors.New("the numbers of frames and runs cannot be negative")
	case opts.By != "" && opts.By != ByObject && opts.By != ByMaterial:
		return nil, fmt.Errorf("costs can be ranked by object or by material, not by %q", opts.By)
	case opts.Frames > maxFrames/opts.Runs || opts.Warmup > maxFrames:
		return nil, fmt.Errorf("at most %d frames can be timed, in all runs together, and as many warm up", maxFrames)
	}
	if opts.Frame == nil {
		opts.Frame = func(_ int, t float64) error {
			_, err := r.Draw(s, t)
			return err
		}
	}
	result := describe(r, s, opts)
	settings := r.Settings()
	defer r.SetSettings(settings)
	settings.Compile.Timing, settings.Compile.Statistics = true, false
	r.SetSettings(settings)

	b := benchmark{renderer: r, scene: s, Options: opts, result: result}
	if err := b.measure(ctx); err != nil {
		return nil, err
	}
	result.summarize()
	return result, nil
}

type benchmark struct {
	Options
	renderer *engine.Renderer
	scene    *scene.Scene
	result   *Result
	joint    map[string]string // the names under which passes are timed
}

func (b *benchmark) measure(ctx context.Context) error {
	r, result := b.renderer, b.result
	if len(b.Counters) > 0 { // first, so that a wrong name costs no time
		if err := b.count(ctx); err != nil {
			return err
		}
	}
	var total work
	for range b.Runs {
		rec, err := b.run(ctx)
		if err != nil {
			return err
		}
		series, err := b.series(rec)
		if err != nil {
			return err
		}
		result.Runs = append(result.Runs, series)
		total.add(rec.work)
	}
	n := float64(max(total.frames, 1))
	result.AllocsPerFrame = float64(total.allocations) / float64(b.Frames*b.Runs)
	result.Counts = Counts{
		Draws: float64(total.draws) / n, Triangles: float64(total.triangles) / n, Barriers: float64(total.barriers) / n,
		DeviceBytes: int64(r.Device().Usage().Bytes), HostBytes: peakMemory(),
	}
	result.Size = [2]int{b.scene.Output.Size.X, b.scene.Output.Size.Y}

	if err := r.Device().Flush(); err != nil { // gives memory back, so that the picture does not raise the peak
		return err
	}
	r.SetFrameIndex(b.Warmup + b.Frames - 1)
	img, err := r.Render(b.scene, b.lastTime())
	if err != nil {
		return err
	}
	result.Picture, result.PictureHash = img, hashOfBytes(img.Pix)
	if err := b.drain(func(engine.Timing) {}); err != nil {
		return err
	}
	if b.Linear {
		if err := b.linearPicture(); err != nil {
			return err
		}
	}
	if b.Statistics && r.Device().Info().Limits.Statistics {
		if err := b.countStages(); err != nil {
			return err
		}
	}
	if b.By != "" {
		result.Costs, err = b.rank(ctx)
	}
	return err
}

// linearPicture draws the last frame as linear light. That takes a graph of its own, whose history starts empty.
func (b *benchmark) linearPicture() error {
	r, last := b.renderer, b.Warmup+b.Frames-1
	first := max(last-r.Recipe().Warmup, 0)
	r.SetFrameIndex(first)
	for i := first; i <= last; i++ {
		img, err := r.RenderFloat(b.scene, float64(i)/fps)
		if err != nil {
			return err
		}
		b.result.Picture = img
	}
	if _, err := r.Capture(b.scene, b.lastTime()); err != nil { // so that later frames have 8 bits again
		return err
	}
	return b.drain(func(engine.Timing) {})
}

func (b *benchmark) lastTime() float64 { return float64(b.Warmup+b.Frames-1) / fps }

// drain waits for the device, and hands over the timings that are left.
func (b *benchmark) drain(visit func(engine.Timing)) error {
	err := b.renderer.Wait()
	b.renderer.Timings(visit)
	return err
}

func (b *benchmark) frame(ctx context.Context, i int) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := b.Frame(i, float64(i)/fps); err != nil {
		return fmt.Errorf("frame %d: %w", i, err)
	}
	return nil
}

func (b *benchmark) run(ctx context.Context) (*recorder, error) {
	r, passes := b.renderer, 0
	countPasses := func(t engine.Timing) { passes = len(t.Passes) }
	r.SetFrameIndex(0)
	for i := range b.Warmup {
		if err := b.frame(ctx, i); err != nil {
			return nil, err
		}
		if r.Timings(countPasses); i == 1 {
			debug.FreeOSMemory() // the renderer has now let go of the pictures that it has uploaded
		}
	}
	if err := b.drain(countPasses); err != nil {
		return nil, err
	}
	rec := newRecorder(b.Frames, cmp.Or(passes, 32))
	record := rec.record
	// The runtime wants another thread now and then while one waits for the device, and what it allocates to start
	// that would count as the frames'.
	threads.Spare(8)
	debug.FreeOSMemory() // so that what loading has left is neither collected nor given back on the clock

	var before, after runtime.MemStats
	meter := newWorkMeter(r)
	runtime.ReadMemStats(&before)
	rec.start()
	meter.read()
	for i := range b.Frames {
		if err := b.frame(ctx, b.Warmup+i); err != nil {
			return nil, err
		}
		rec.submitted(meter.read())
		r.Timings(record)
	}
	if err := r.Wait(); err != nil {
		return nil, err
	}
	rec.stop()
	runtime.ReadMemStats(&after)
	r.Timings(record)
	rec.allocations = int(after.Mallocs - before.Mallocs)
	return rec, nil
}

// series returns a run's samples, under the names that mean something to a reader.
func (b *benchmark) series(rec *recorder) (Series, error) {
	report, err := b.renderer.Report(b.scene, b.lastTime())
	if err != nil {
		return Series{}, err
	}
	steps, joint, copies := map[int][]string{}, map[string]string{}, map[string]bool{}
	for _, p := range report.Passes {
		steps[p.Step], copies[p.Name] = append(steps[p.Step], p.Name), p.Kind == "transfer"
	}
	// A software device draws all passes of a rendering scope tile by tile, so their times cannot be told apart.
	if b.renderer.Device().Info().Tuning.TiledTiming {
		for _, p := range report.Passes {
			joint[p.Name] = strings.Join(steps[p.Step], "+")
		}
	}
	s := rec.series(joint)
	b.joint = joint
	// The picture's copy to the host is in every graph, and in no timed frame.
	s.Passes = slices.DeleteFunc(s.Passes, func(p PassSeries) bool { return copies[p.Name] && len(p.Frames) == 0 })
	return s, nil
}

// countStages draws the last frame again with pipeline statistics. The first frame of a new graph also runs the
// cached passes, so it takes the second.
func (b *benchmark) countStages() error {
	r := b.renderer
	settings := r.Settings()
	settings.Compile.Statistics = true
	r.SetSettings(settings)
	last := b.Warmup + b.Frames - 1
	r.SetFrameIndex(max(last-1, 0))
	for _, i := range [...]int{max(last-1, 0), last} {
		if _, err := r.Draw(b.scene, float64(i)/fps); err != nil {
			return err
		}
	}
	return b.drain(func(t engine.Timing) {
		sum, fragments := map[string]float64{}, map[string]float64{}
		for _, p := range t.Passes {
			s := p.Statistics
			fragments[cmp.Or(b.joint[p.Name], p.Name)] += float64(s.FragmentInvocations)
			sum["vertices"] += float64(s.Vertices)
			sum["primitives"] += float64(s.Primitives)
			sum["primitives_after_clipping"] += float64(s.ClippedPrimitives)
			sum["vertex_invocations"] += float64(s.VertexInvocations)
			sum["fragment_invocations"] += float64(s.FragmentInvocations)
			sum["compute_invocations"] += float64(s.ComputeInvocations)
		}
		b.result.Counts.Pipeline = sum
		for i := range b.result.Runs[0].Passes {
			p := &b.result.Runs[0].Passes[i]
			p.Fragments = cmp.Or(fragments[p.Name], p.Fragments) // a cached pass ran only in the first of the two
		}
	})
}

// describe returns a result that holds only the conditions.
func describe(r *engine.Renderer, s *scene.Scene, opts Options) *Result {
	info, own := r.Device().Info(), r.Settings()
	var steps []string
	for _, step := range r.Recipe().Steps {
		steps = append(steps, step.Name)
	}
	settings := map[string]string{
		"steps":      strings.Join(steps, ", "),
		"samples":    fmt.Sprint(max(s.Output.Samples, 1)),
		"anisotropy": fmt.Sprint(max(s.Output.Anisotropy, 1)),
	}
	own.Compile.Timing, own.Compile.Statistics = false, false
	addSwitches(settings, own)
	maps.Copy(settings, opts.Settings)
	return &Result{
		Version: Version, Name: opts.Name, Label: opts.Label, Date: time.Now().UTC(),
		Frames: opts.Frames, Warmup: opts.Warmup, Settings: settings,
		Device: info.Name, Driver: info.Driver + ", Vulkan " + info.Vulkan, Validation: info.Validated,
		Engine: engineVersion(), Host: host(), SceneHash: hashOfScene(s),
	}
}
