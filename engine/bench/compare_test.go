package bench

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
)

// around makes three runs whose logarithms have a standard deviation of 0.01.
func around(ms float64) *Result {
	return resultOf(flat(ms*math.Exp(-0.01)), flat(ms), flat(ms*math.Exp(0.01)))
}

func compare(t *testing.T, before, after *Result, opts CompareOptions) *Comparison {
	t.Helper()
	c, err := Compare(before, after, opts)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestInterval(t *testing.T) {
	c := compare(t, around(10), around(11), CompareOptions{})
	half := 2.776 * 0.01 * math.Sqrt(2.0/3) // four degrees of freedom
	verdicts := map[string]Verdict{"frame": Slower, "cpu": Noise, "gpu": Slower, "shadow": Noise, "lit": Slower}
	for _, change := range c.Times {
		if change.Verdict != verdicts[change.Name] {
			t.Errorf("%s is %s, want %s", change.Name, change.Verdict, verdicts[change.Name])
		}
		if change.Verdict == Slower {
			near(t, "change", change.Change, 0.1, 1e-9)
			near(t, "low", change.Low, 1.1*math.Exp(-half)-1, 1e-4)
			near(t, "high", change.High, 1.1*math.Exp(half)-1, 1e-4)
		}
	}
	near(t, "a pass of 2 ms in every fourth frame", c.Times[3].OldMS, 0.5, 1e-12)
	if len(c.Times) != len(verdicts) || len(c.Warnings)+len(c.Failures) != 0 {
		t.Errorf("%+v", c)
	}
	if v := compare(t, around(11), around(10), CompareOptions{}).Times[0].Verdict; v != Faster {
		t.Errorf("the other way round is %s", v)
	}
}

func TestGates(t *testing.T) {
	limit := func(share float64) CompareOptions { return CompareOptions{FailAbove: &share} }
	gate := func(names ...string) CompareOptions { return CompareOptions{Gate: names} }
	for _, c := range []struct {
		name   string
		change func(*Result)
		opts   CompareOptions
		want   string
	}{
		{"the interval starts at 7.5%, above the limit", nil, limit(0.07), "frame is at least 7.5% slower"},
		{"the change is above the limit, but not its lower end", nil, limit(0.08), ""},
		{"a draw more", func(r *Result) { r.Counts.Draws++ }, gate("draws"), "draws grew from 12 to 13"},
		{"a draw less", func(r *Result) { r.Counts.Draws-- }, gate("draws"), ""},
		{"a draw more, not gated", func(r *Result) { r.Counts.Draws++ }, gate("barriers", "picture"), ""},
		{"a byte more", func(r *Result) { r.Counts.DeviceBytes++ }, gate("memory"), "5242880 to 5242881"},
		{"an allocation", func(r *Result) { r.AllocsPerFrame = 1 }, gate("allocations"), "allocations grew"},
		{"a stray allocation", func(r *Result) { r.AllocsPerFrame = 0.02 }, gate("allocations"), ""},
		{"another picture", func(r *Result) { r.PictureHash = "beef" }, gate("picture"), "picture changed"},
		{"another frame", func(r *Result) { r.Warmup++ }, gate("picture"), "could not be compared"},
	} {
		after := around(11)
		if c.change != nil {
			c.change(after)
		}
		got := strings.Join(compare(t, around(10), after, c.opts).Failures, ";")
		if !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%s: failures %q, want %q", c.name, got, c.want)
		}
	}
	for _, opts := range []CompareOptions{gate("drawz"), limit(-1), limit(math.NaN())} {
		if _, err := Compare(around(10), around(10), opts); err == nil {
			t.Errorf("no error for %+v", opts)
		}
	}
}

func TestMismatches(t *testing.T) {
	for want, change := range map[string]func(*Result){
		"devices":    func(r *Result) { r.Device = "Other GPU" },
		"sizes":      func(r *Result) { r.Size[1]++ },
		"validation": func(r *Result) { r.Validation = true },
	} {
		after := around(10)
		change(after)
		if _, err := Compare(around(10), after, CompareOptions{}); !errors.Is(err, ErrMismatch) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", want, err)
		}
		if _, err := Merge(around(10), after); !errors.Is(err, ErrMismatch) {
			t.Errorf("merging other %s: %v", want, err)
		}
		if c := compare(t, around(10), after, CompareOptions{Force: true}); !strings.Contains(c.Warnings[0], want) {
			t.Errorf("%s, forced: %q", want, c.Warnings)
		}
	}
}

func TestWhatElseChanged(t *testing.T) {
	after := resultOf(flat(10))
	after.PictureHash, after.Settings, after.Runs[0].Passes[1].Name = "beef", map[string]string{"samples": "4"}, "lit+fog"
	after.summarize()
	c := compare(t, around(10), after, CompareOptions{})
	var text strings.Builder
	if err := c.WriteTable(&text); err != nil {
		t.Fatal(err)
	}
	contains(t, text.String()+strings.Join(c.Warnings, "\n"), "added", "removed", "The picture changed", "drawing less", "single run", "setting samples")
	if !c.PictureChanged {
		t.Error("PictureChanged is not set")
	}
}

func TestMerge(t *testing.T) {
	a, b := resultOf(flat(10)), resultOf(flat(20), flat(30))
	b.AllocsPerFrame = 3
	r, err := Merge(a, b)
	if err != nil {
		t.Fatal(err)
	}
	got := []float64{float64(len(r.Runs)), r.FrameMS.Mean, r.AllocsPerFrame, float64(r.Passes[0].Ran)}
	if want := []float64{3, 20, 2, 30}; !slices.Equal(got, want) {
		t.Errorf("runs, mean, allocations and shadow passes are %v, want %v", got, want)
	}
}
