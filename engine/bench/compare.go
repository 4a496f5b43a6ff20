package bench

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"
)

// ErrMismatch is wrapped by the error for results that were measured under different conditions.
var ErrMismatch = errors.New("the results are not comparable")

// CompareOptions says what fails a comparison. With the zero value, nothing does.
type CompareOptions struct {
	// Force compares results from another device, size or validation setting.
	Force bool

	// FailAbove, if set, fails a time whose whole interval lies above this change: 0.05 for 5% slower. Times
	// under 1% of the frame are left out.
	FailAbove *float64

	// Gate names what must not grow at all: "draws", "triangles", "barriers", "memory" (the
	// device's) and "allocations" (rounded to whole ones per frame). "picture" must not change.
	Gate []string
}

// A Comparison says what changed from one result to another.
type Comparison struct {
	Times          []TimeChange  `json:"times"` // "frame", "cpu" and "gpu", then the passes
	Counts         []CountChange `json:"counts"`
	PictureChanged bool          `json:"picture_changed"`
	Warnings       []string      `json:"warnings,omitempty"`
	Failures       []string      `json:"failures,omitempty"` // one for each gate that was not passed
}

// A TimeChange compares a mean time per frame. Changes are shares of the old time: 0.1 is 10% slower.
type TimeChange struct {
	Name    string  `json:"name"`
	Pass    bool    `json:"pass"` // the device time of a pass, spread over all frames
	OldMS   float64 `json:"old_ms"`
	NewMS   float64 `json:"new_ms"`
	Change  float64 `json:"change"`
	Low     float64 `json:"low"` // the ends of the change's 95% confidence interval
	High    float64 `json:"high"`
	Verdict Verdict `json:"verdict"`
}

// A Verdict says what a confidence interval shows.
type Verdict string

// The verdicts. The last three come without an interval.
const (
	Slower   Verdict = "slower"
	Faster   Verdict = "faster"
	Noise    Verdict = "within noise" // the interval holds zero
	Added    Verdict = "added"        // it took no time in the old result
	Removed  Verdict = "removed"
	Unjudged Verdict = "not judged" // it took no time in some runs
)

func (t TimeChange) judged() bool {
	return t.Verdict == Slower || t.Verdict == Faster || t.Verdict == Noise
}

// A CountChange compares an exact count, under its name in [CompareOptions.Gate].
type CountChange struct {
	Name string  `json:"name"`
	Old  float64 `json:"old"`
	New  float64 `json:"new"`
}

// Compare judges each time across the runs of two results, by Welch's interval on the logarithms of the runs'
// means. A result with a single run gets a wider interval, which rests on an assumption, and a warning.
// A gate that is not passed is no error, but one of the comparison's Failures.
func Compare(before, after *Result, opts CompareOptions) (*Comparison, error) {
	if err := cmp.Or(before.check(), after.check()); err != nil {
		return nil, err
	}
	c := &Comparison{Counts: compareCounts(before, after)}
	if err := alike(before, after); err != nil {
		if !opts.Force {
			return nil, err
		}
		c.Warnings = append(c.Warnings, err.Error())
	}
	c.compareTimes(before, after)
	c.comparePictures(before, after)
	c.compareConditions(before, after)
	if err := c.gate(opts, before, after); err != nil {
		return nil, err
	}
	return c, nil
}

func alike(a, b *Result) error {
	switch {
	case a.Device != b.Device:
		return fmt.Errorf("%w: the devices are %q and %q", ErrMismatch, a.Device, b.Device)
	case a.Size != b.Size:
		return fmt.Errorf("%w: the sizes are %dx%d and %dx%d", ErrMismatch, a.Size[0], a.Size[1], b.Size[0], b.Size[1])
	case a.Validation != b.Validation:
		return fmt.Errorf("%w: only one ran under validation", ErrMismatch)
	}
	return nil
}

func (c *Comparison) compareTimes(before, after *Result) {
	add := func(name string, pass bool, samples func(*Series) []float64) {
		t := compareTime(before.byRun(samples), after.byRun(samples))
		t.Name, t.Pass = name, pass
		if t.OldMS > 0 || t.NewMS > 0 {
			c.Times = append(c.Times, t)
		}
	}
	add("frame", false, frameTimes)
	add("cpu", false, cpuTimes)
	add("gpu", false, gpuTimes)
	for _, name := range passNames(after, before) {
		add(name, true, func(s *Series) []float64 {
			all, p := make([]float64, len(s.FrameMS)), s.pass(name)
			for i, frame := range p.Frames {
				all[frame] = p.GPUMS[i]
			}
			return all
		})
	}
}

// passNames returns the names of the passes of all results, each once.
func passNames(results ...*Result) []string {
	var names []string
	for _, r := range results {
		for _, p := range r.Passes {
			if !slices.Contains(names, p.Name) {
				names = append(names, p.Name)
			}
		}
	}
	return names
}

func (r *Result) byRun(samples func(*Series) []float64) [][]float64 {
	runs := make([][]float64, len(r.Runs))
	for i := range runs {
		runs[i] = samples(&r.Runs[i])
	}
	return runs
}

func compareTime(before, after [][]float64) TimeChange {
	t := TimeChange{OldMS: mean(slices.Concat(before...)), NewMS: mean(slices.Concat(after...))}
	a, okA := estimateOf(before)
	b, okB := estimateOf(after)
	switch {
	case t.OldMS == 0:
		t.Verdict = Added
	case t.NewMS == 0:
		t.Verdict = Removed
	case !okA || !okB:
		t.Verdict = Unjudged
	default:
		change, m := b.log-a.log, margin(a, b)
		t.Change, t.Low, t.High, t.Verdict = math.Expm1(change), math.Expm1(change-m), math.Expm1(change+m), Noise
		if t.Low > 0 {
			t.Verdict = Slower
		} else if t.High < 0 {
			t.Verdict = Faster
		}
	}
	return t
}

func compareCounts(before, after *Result) []CountChange {
	a, b := before.Counts, after.Counts
	return []CountChange{
		{"draws", a.Draws, b.Draws},
		{"triangles", a.Triangles, b.Triangles},
		{"barriers", a.Barriers, b.Barriers},
		{"memory", float64(a.DeviceBytes), float64(b.DeviceBytes)},
		// Go's runtime allocates now and then by itself.
		{"allocations", math.Round(before.AllocsPerFrame), math.Round(after.AllocsPerFrame)},
	}
}

// samePictureFrame reports whether both results have a picture, and of the same frame.
func samePictureFrame(a, b *Result) bool {
	return a.PictureHash != "" && b.PictureHash != "" && a.Warmup+a.Frames == b.Warmup+b.Frames
}

func (c *Comparison) comparePictures(before, after *Result) {
	if !samePictureFrame(before, after) {
		c.Warnings = append(c.Warnings, "the pictures were not compared: one is missing, or they are of different frames")
	} else if before.PictureHash != after.PictureHash {
		c.PictureChanged = true
		c.Warnings = append(c.Warnings, "the picture changed, so a shorter time may come from drawing less")
	}
}

func (c *Comparison) compareConditions(before, after *Result) {
	differ := func(what, a, b string) {
		if a != b {
			c.Warnings = append(c.Warnings, fmt.Sprintf("%s changed from %q to %q", what, a, b))
		}
	}
	differ("the scene's hash", before.SceneHash, after.SceneHash)
	differ("the driver", before.Driver, after.Driver)
	differ("the host", before.Host, after.Host)
	differ("the range of frames", before.frameRange(), after.frameRange())
	keys := slices.AppendSeq(slices.Collect(maps.Keys(before.Settings)), maps.Keys(after.Settings))
	slices.Sort(keys)
	for _, key := range slices.Compact(keys) {
		differ("the setting "+key, before.Settings[key], after.Settings[key])
	}
	if len(before.Runs) == 1 || len(after.Runs) == 1 {
		c.Warnings = append(c.Warnings, fmt.Sprintf(
			"a single run cannot show how runs vary, so %.0f%% is assumed; measure 5 or more", 100*assumedDrift))
	}
	for _, w := range before.Warnings {
		c.Warnings = append(c.Warnings, "old result: "+w)
	}
	for _, w := range after.Warnings {
		c.Warnings = append(c.Warnings, "new result: "+w)
	}
}

func (r *Result) frameRange() string { return fmt.Sprintf("%d:%d", r.Warmup, r.Warmup+r.Frames) }

// leastGated is the share of the frame below which a time is too small to fail a comparison.
const leastGated = 0.01

func (c *Comparison) gate(opts CompareOptions, before, after *Result) error {
	if limit := opts.FailAbove; limit != nil {
		if !(*limit >= 0) {
			return fmt.Errorf("the limit on a slowdown is %g%%; it must be 0 or more", 100**limit)
		}
		for _, t := range c.Times {
			if t.judged() && t.Low > *limit && t.NewMS >= leastGated*after.FrameMS.Mean {
				c.Failures = append(c.Failures, fmt.Sprintf("%s is at least %.1f%% slower; the limit is %.4g%%", t.Name, 100*t.Low, 100**limit))
			}
		}
	}
	for _, name := range opts.Gate {
		switch i := slices.IndexFunc(c.Counts, func(n CountChange) bool { return n.Name == name }); {
		case name == "picture" && !samePictureFrame(before, after):
			c.Failures = append(c.Failures, "the pictures could not be compared")
		case name == "picture":
			if c.PictureChanged {
				c.Failures = append(c.Failures, "the picture changed")
			}
		case i < 0:
			var names []string
			for _, n := range c.Counts {
				names = append(names, n.Name)
			}
			return fmt.Errorf("cannot gate %q; the choices are %s and picture", name, strings.Join(names, ", "))
		case c.Counts[i].New > c.Counts[i].Old:
			c.Failures = append(c.Failures, fmt.Sprintf("%s grew from %.12g to %.12g", name, c.Counts[i].Old, c.Counts[i].New))
		}
	}
	return nil
}

// WriteTable writes the times and the counts for people to read. Warnings and Failures are the caller's to show.
func (c *Comparison) WriteTable(w io.Writer) error {
	times := table{{"ms per frame", "old", "new", "change", "95% interval", "verdict"}}
	for _, t := range c.Times {
		row := []string{t.Name, millis(t.OldMS), millis(t.NewMS), "", "", string(t.Verdict)}
		if t.Pass {
			row[0] = "  " + t.Name
		}
		if t.judged() {
			row[3], row[4] = percent(t.Change), percent(t.Low)+" to "+percent(t.High)
		}
		times = append(times, row)
	}
	counts := table{{"count", "old", "new", "change"}}
	for _, n := range c.Counts {
		row := []string{n.Name, count(n.Old), count(n.New), "same"}
		if n.New != n.Old {
			row[3] = fmt.Sprintf("%+.6g", n.New-n.Old)
		}
		counts = append(counts, row)
	}
	text := times.String() + "\n" + counts.String()
	if c.PictureChanged {
		text += "\nThe picture changed.\n"
	}
	_, err := io.WriteString(w, text)
	return err
}

// WriteJSON writes the comparison as JSON.
func (c *Comparison) WriteJSON(w io.Writer) error { return writeJSON(w, c) }
