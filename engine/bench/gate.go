package bench

import (
	"fmt"
	"slices"
	"strings"
)

const (
	// minGated is the share of the frame below which a time is too small to fail a comparison.
	minGated = 0.01

	// The changes that matter where no limit says so. They decide what is inconclusive.
	usualLimit     = 0.05
	usualTailLimit = 0.2
)

func (o CompareOptions) check() error {
	if o.FailAbove != nil && !(*o.FailAbove >= 0) {
		return fmt.Errorf("the limit on a slowdown is %g%%; it must be 0 or more", 100**o.FailAbove)
	}
	for s, limit := range o.Limits {
		if _, err := ParseStatistic(string(s)); err != nil {
			return err
		}
		if !(limit >= 0) {
			return fmt.Errorf("the limit on %s is %g%%; it must be 0 or more", s, 100*limit)
		}
	}
	var names []string
	for _, n := range new(Result).countRange() {
		names = append(names, n.name)
	}
	for _, name := range o.Gate {
		if name != "picture" && !slices.Contains(names, name) {
			return fmt.Errorf("cannot gate %q; the choices are %s and picture", name, strings.Join(names, ", "))
		}
	}
	return nil
}

// limitOn returns the change that matters for a time, and whether Limits names its statistic.
func (o CompareOptions) limitOn(t *TimeChange) (limit float64, asked bool) {
	switch limit, asked = o.Limits[t.Statistic]; {
	case asked && !t.standsIn:
		return limit, true
	case t.isTail():
		return usualTailLimit, false
	case o.FailAbove != nil:
		return *o.FailAbove, false
	}
	return usualLimit, false
}

func (t *TimeChange) isTail() bool { return !t.isRobust() && t.Statistic != Mean }

// above reports whether the time is surely above the limit. A busy machine raises a mean for minutes on end, so
// that must also be slower at the same frames in every run.
func (t *TimeChange) above(limit float64) bool {
	return t.judged() && t.Low > limit && (t.Statistic != Mean || t.recurring > limit)
}

// wide reports whether the interval is more than twice as wide as the limit, or as 1%.
func (t *TimeChange) wide(limit float64) bool { return t.High-t.Low > 2*max(limit, 0.01) }

func (t *TimeChange) decide(limit float64) {
	switch {
	case !t.judged():
	case t.Low > 0:
		t.Verdict = Slower
	case t.High < 0:
		t.Verdict = Faster
	case t.wide(limit):
		t.Verdict = Inconclusive
	}
}

func (c *Comparison) fail(format string, args ...any) {
	c.Failures = append(c.Failures, fmt.Sprintf(format, args...))
}

func (c *Comparison) gateTimes(opts CompareOptions) {
	failed := map[string]bool{}
	for t := range c.all() {
		limit, asked := opts.limitOn(t)
		implied := !asked && !t.isTail()
		switch {
		case !t.judged() || t.minor:
		case t.above(limit) && (asked || implied && opts.FailAbove != nil):
			if t.failed = asked || !failed[t.Name]; t.failed {
				c.fail("%s is at least %.1f%% slower; the limit is %.4g%%", t.label(), 100*t.Low, 100*limit)
			}
			failed[t.Name] = true
		case t.above(limit) && t.Statistic == Low1:
			c.Warnings = append(c.Warnings, fmt.Sprintf("the 1%% low fell from %.1f to %.1f fps", perSecond(t.OldMS), perSecond(t.NewMS)))
		case opts.FailInconclusive && (asked || t.isRobust()) &&
			(t.Verdict == Inconclusive || t.wide(limit) && t.Low <= limit && t.High > limit):
			t.failed = true
			c.fail("%s is inconclusive: its interval is %s, and the limit is %.4g%%", t.label(), t.interval(), 100*limit)
		}
	}
}

func (c *Comparison) gateCounts(names []string, before, after *Result) {
	for _, name := range names {
		switch i := slices.IndexFunc(c.Counts, func(n CountChange) bool { return n.Name == name }); {
		case name == "picture" && !samePictureFrame(before, after):
			c.fail("the pictures could not be compared")
		case name == "picture":
			if c.PictureChanged {
				c.fail("the picture changed")
			}
		case c.Counts[i].New > c.Counts[i].Old:
			c.fail("%s grew from %.12g to %.12g", name, c.Counts[i].Old, c.Counts[i].New)
		}
	}
}
