package bench

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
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
	// under 1% of the frame are left out. It holds for the [Robust] statistic, and for a [Mean] that has grown at
	// the same frames in every run.
	FailAbove *float64

	// Limits does the same for single statistics: {P99: 0.2} fails if the frame's 99th percentile is 20% slower.
	Limits map[Statistic]float64

	// FailInconclusive fails a time whose interval is too wide to hold it to its limit.
	FailInconclusive bool

	// Gate names what must not grow at all: "draws", "triangles", "barriers", "memory" (the
	// device's) and "allocations" (rounded to whole ones per frame). "picture" must not change.
	Gate []string
}

// A Comparison says what changed from one result to another.
type Comparison struct {
	OldLabel string `json:"old_label,omitempty"`
	NewLabel string `json:"new_label,omitempty"`
	Rounds   int    `json:"rounds,omitempty"` // of [RunAgainst]

	Times  []TimeChange `json:"times"`  // by the [Mean]: "frame", "cpu" and "gpu", then the passes
	Robust []TimeChange `json:"robust"` // the same by the [Robust] statistic; in paired rounds, some by the fastest frame
	Tails  []TimeChange `json:"tails"`  // "frame" by [P99], [Low1] and any other statistic that has a limit

	Counts         []CountChange `json:"counts"`
	PictureChanged bool          `json:"picture_changed"`
	Warnings       []string      `json:"warnings,omitempty"`
	Failures       []string      `json:"failures,omitempty"` // one for each gate that was not passed
}

// A TimeChange compares a time per frame. Changes are shares of the old time: 0.1 is 10% slower.
// Where there is an interval, Change is NewMS/OldMS - 1.
type TimeChange struct {
	Name      string    `json:"name"`
	Pass      bool      `json:"pass"` // the device time of a pass, spread over all frames
	Statistic Statistic `json:"statistic"`
	OldMS     float64   `json:"old_ms"`
	NewMS     float64   `json:"new_ms"`
	Change    float64   `json:"change"`
	Low       float64   `json:"low"` // the ends of the change's 95% confidence interval
	High      float64   `json:"high"`
	Verdict   Verdict   `json:"verdict"`

	minor     bool    // too small a part of the frame to fail
	failed    bool    // it is one of the comparison's failures
	standsIn  bool    // its statistic stands in for the robust one
	recurring float64 // for a mean, the change of its envelope
}

func (t *TimeChange) isRobust() bool { return t.Statistic == Robust || t.standsIn }

// A Verdict says what a confidence interval shows.
type Verdict string

// The verdicts. The last three come without an interval.
const (
	Slower       Verdict = "slower"
	Faster       Verdict = "faster"
	Noise        Verdict = "within noise" // the interval holds zero
	Inconclusive Verdict = "inconclusive" // it holds zero, and is more than twice as wide as the limit
	Added        Verdict = "added"        // it took no time in the old result
	Removed      Verdict = "removed"
	Unjudged     Verdict = "not judged" // it took no time in some runs
)

func (t *TimeChange) judged() bool {
	return t.Verdict == Slower || t.Verdict == Faster || t.Verdict == Noise || t.Verdict == Inconclusive
}

// A CountChange compares an exact count, under its name in [CompareOptions.Gate].
type CountChange struct {
	Name string  `json:"name"`
	Old  float64 `json:"old"`
	New  float64 `json:"new"`
}

// Compare judges each time across the runs of two results, by Welch's interval on the logarithms of a [Statistic]
// of each run. A result with a single run gets a wider interval, which rests on an assumption, and a warning.
// A gate that is not passed is no error, but one of the comparison's Failures.
func Compare(before, after *Result, opts CompareOptions) (*Comparison, error) {
	return compareBy(before, after, opts, false)
}

// compareBy is Compare. If paired, the runs at the same position were measured in the same round.
func compareBy(before, after *Result, opts CompareOptions, paired bool) (*Comparison, error) {
	if err := cmp.Or(before.check(), after.check(), opts.check()); err != nil {
		return nil, err
	}
	c := &Comparison{OldLabel: before.Label, NewLabel: after.Label, Counts: compareCounts(before, after)}
	if paired {
		c.Rounds = len(after.Runs)
	}
	if err := alike(before, after); err != nil {
		if !opts.Force {
			return nil, err
		}
		c.Warnings = append(c.Warnings, err.Error())
	}
	c.compareTimes(before, after, opts)
	c.gateTimes(opts)
	c.comparePictures(before, after)
	c.compareConditions(before, after)
	c.gateCounts(opts.Gate, before, after)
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

// A timeKind is one kind of time, with a sample for every frame.
type timeKind struct {
	name    string
	pass    bool
	samples func(*Series) []float64
}

func timeKinds(results ...*Result) []timeKind {
	all := []timeKind{{"frame", false, frameTimes}, {"cpu", false, cpuTimes}, {"gpu", false, gpuTimes}}
	for _, name := range passNames(results...) {
		all = append(all, timeKind{name, true, func(s *Series) []float64 {
			ms, p := make([]float64, len(s.FrameMS)), s.pass(name)
			for i, frame := range p.Frames {
				ms[frame] = p.GPUMS[i]
			}
			return ms
		}})
	}
	return all
}

// tails returns the statistics that are taken of the frame's time alone.
func (o CompareOptions) tails() []Statistic {
	tails := []Statistic{P99, Low1}
	for _, s := range slices.Sorted(maps.Keys(o.Limits)) {
		if s != Robust && s != Mean && !slices.Contains(tails, s) {
			tails = append(tails, s)
		}
	}
	return tails
}

func (c *Comparison) compareTimes(before, after *Result, opts CompareOptions) {
	all, tails := timeKinds(after, before), opts.tails()
	// Paired rounds share their risk among all times, as in Bonferroni's method. The robust ones get most of it.
	risk := func(s Statistic) float64 {
		if s == Robust {
			return 0.8 * (1 - confidence) / float64(len(all))
		}
		return 0.2 * (1 - confidence) / float64(len(all)+len(tails))
	}
	frame, runs := Mean.of(after.gather(frameTimes)), min(len(before.Runs), len(after.Runs))
	for i, m := range all {
		a, b := before.byRun(m.samples), after.byRun(m.samples)
		add := func(to *[]TimeChange, s Statistic) {
			t := TimeChange{Statistic: s}
			limit, asked := opts.limitOn(&t)
			switch {
			case c.Rounds == 0:
				t = compareTime(s, a, b)
			case s == Robust && !asked:
				t = robustChange(a, b, limit, risk(s))
			default:
				t = pairedChange(s, a, b, risk(s))
			}
			t.Name, t.Pass, t.minor = m.name, m.pass, mean(Mean.ofEach(b)) < minGated*frame
			if s == Mean {
				t.recurring = envelope(b[:runs])/envelope(a[:runs]) - 1
			}
			if t.decide(limit); t.OldMS > 0 || t.NewMS > 0 {
				*to = append(*to, t)
			}
		}
		add(&c.Robust, Robust)
		add(&c.Times, Mean)
		if i == 0 {
			for _, s := range tails {
				add(&c.Tails, s)
			}
		}
	}
}

// all yields the times of every statistic.
func (c *Comparison) all() iter.Seq[*TimeChange] {
	return func(yield func(*TimeChange) bool) {
		for _, times := range [...][]TimeChange{c.Robust, c.Times, c.Tails} {
			for i := range times {
				if !yield(&times[i]) {
					return
				}
			}
		}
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

// unjudged returns the start of a comparison of the runs' values, and whether they allow an interval.
func unjudged(s Statistic, before, after []float64) (t TimeChange, ok bool) {
	t = TimeChange{Statistic: s, OldMS: mean(before), NewMS: mean(after), Verdict: Noise}
	switch {
	case t.OldMS == 0:
		t.Verdict = Added
	case t.NewMS == 0:
		t.Verdict = Removed
	case slices.Contains(before, 0) || slices.Contains(after, 0):
		t.Verdict = Unjudged
	}
	return t, t.judged()
}

// compareTime gives the interval of independent runs. [TimeChange.decide] gives the verdict.
func compareTime(s Statistic, before, after [][]float64) TimeChange {
	t, ok := unjudged(s, s.ofEach(before), s.ofEach(after))
	if ok {
		a, _ := estimateOf(s, before)
		b, _ := estimateOf(s, after)
		change, m := b.log-a.log, margin(a, b)
		t.OldMS, t.NewMS = math.Exp(a.log), math.Exp(b.log)
		t.Change, t.Low, t.High = math.Expm1(change), math.Expm1(change-m), min(math.Expm1(change+m), unbounded-1)
	}
	return t
}

func compareCounts(before, after *Result) (changes []CountChange) {
	old := before.countRange()
	for i, n := range after.countRange() {
		changes = append(changes, CountChange{n.name, old[i].least, n.most})
	}
	return changes
}

// samePictureFrame reports whether both results have a picture, and of the same frame.
func samePictureFrame(a, b *Result) bool {
	return a.PictureHash != "" && b.PictureHash != "" && a.Warmup+a.Frames == b.Warmup+b.Frames
}

func (c *Comparison) comparePictures(before, after *Result) {
	if !samePictureFrame(before, after) {
		c.Warnings = append(c.Warnings, "the pictures were not compared: one is missing, or they are of different frames")
	} else if before.PictureHash != after.PictureHash || strings.Contains(after.PictureHash, alternatives) {
		c.PictureChanged = true
		c.Warnings = append(c.Warnings, "the picture changed, so a shorter time may come from drawing less")
	}
}

func changedConditions(before, after *Result) (changes []string) {
	differ := func(what, a, b string) {
		if a != b {
			changes = append(changes, fmt.Sprintf("%s changed from %q to %q", what, a, b))
		}
	}
	differ("the scene's hash", before.SceneHash, after.SceneHash)
	differ("the driver", before.Driver, after.Driver)
	differ("the host", before.Host, after.Host)
	differ("the range of frames", before.frameRange(), after.frameRange())
	for _, key := range settingKeys(before, after) {
		differ("the setting "+key, before.Settings[key], after.Settings[key])
	}
	return changes
}

func (c *Comparison) compareConditions(before, after *Result) {
	c.Warnings = append(c.Warnings, changedConditions(before, after)...)
	if c.Rounds == 0 && (len(before.Runs) == 1 || len(after.Runs) == 1) {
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
