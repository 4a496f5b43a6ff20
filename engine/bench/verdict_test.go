package bench

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// busyLevel is the logarithm of a run's speed on a busy machine, where its threads share a core in 40% of the runs.
func busyLevel(r *rand.Rand) float64 {
	if r.IntN(5) < 2 {
		return math.Log(1.85) + 0.02*r.NormFloat64()
	}
	return 0.02 * r.NormFloat64()
}

// busyRun is a run on that machine, which also holds up nine frames in ten.
func busyRun(r *rand.Rand, ms float64) []float64 {
	level := ms * math.Exp(busyLevel(r))
	return steady(30, func(int) float64 { return level * (1 + float64(min(r.IntN(10), 1))*2*r.ExpFloat64()) })
}

// Looking after every round is what makes an ordinary interval raise false alarms.
func TestStoppingEarlyKeepsTheFalseAlarmRate(t *testing.T) {
	const trials, rounds, alpha = 1000, 100, 0.05
	critical := make([]float64, rounds+1)
	for n := range critical {
		critical[n] = studentT(float64(n - 1))
	}
	r := rand.New(rand.NewPCG(3, 4))
	for i, noise := range []func(*rand.Rand) float64{func(r *rand.Rand) float64 { return 0.1 * r.NormFloat64() }, busyLevel} {
		var ours, naive float64
		for range trials {
			var a, b, differences []float64
			alarm, naiveAlarm := 0.0, 0.0
			for n := 1; n <= rounds; n++ {
				a, b = append(a, noise(r)), append(b, noise(r))
				differences = append(differences, b[n-1]-a[n-1])
				if evidence(a, b, 0)*alpha >= 1 {
					alarm = 1
				}
				if n > 2 && mean(differences) > critical[n]*math.Sqrt(variance(differences)/float64(n)) {
					naiveAlarm = 1
				}
			}
			ours, naive = ours+alarm/trials, naive+naiveAlarm/trials
		}
		t.Logf("noise %d: %.1f%% false alarms, and %.1f%% from a t-test after every round", i, 100*ours, 100*naive)
		if ours > alpha || naive < 2*alpha {
			t.Errorf("want at most %g, and many more from the t-test", alpha)
		}
	}
}

func TestAgainstOnABusyMachine(t *testing.T) {
	const trials = 20
	r := rand.New(rand.NewPCG(5, 6))
	side := func(ms float64) Variant {
		return Variant{"side", func(context.Context) (*Result, error) { return resultOf(busyRun(r, ms)), nil }}
	}
	for _, c := range []struct{ change, least, most float64 }{{0, 0, 0}, {0.05, 0, 0.05}, {0.2, 0.9, 1}} {
		alarms, rounds := 0.0, 0.0
		for range trials {
			got, err := RunAgainst(t.Context(), side(10), side(10*(1+c.change)), AgainstOptions{CompareOptions: CompareOptions{FailAbove: new(0.05)}, MaxRounds: 40})
			if err != nil {
				t.Fatal(err)
			}
			if rounds += float64(got.Rounds); len(got.Failures) > 0 {
				alarms++
			}
			if strings.Contains(list(got.Failures), "shadow") {
				t.Errorf("a pass that did not change is blamed: %q", got.Failures)
			}
		}
		t.Logf("%+.0f%%: %.0f alarms in %d, after %.0f rounds on average", 100*c.change, alarms, trials, rounds/trials)
		if alarms < c.least*trials || alarms > c.most*trials {
			t.Errorf("want a share of %g to %g", c.least, c.most)
		}
	}
}

func TestAgainstStopsOnceDecided(t *testing.T) {
	side := func(ms float64) Variant {
		return Variant{"side", func(context.Context) (*Result, error) { return resultOf(flat(ms)), nil }}
	}
	for ms, want := range map[float64]Verdict{10: Noise, 12: Slower, 8: Faster} {
		c, err := RunAgainst(t.Context(), side(10), side(ms), AgainstOptions{})
		if err != nil || c.Rounds > 13 || c.Robust[0].Verdict != want || len(c.Failures)+len(c.Warnings) > 0 {
			t.Errorf("%g ms: %+v, %v", ms, c, err)
		}
	}
	c, err := RunAgainst(t.Context(), side(10), side(20), AgainstOptions{CompareOptions: CompareOptions{FailInconclusive: true}, MaxRounds: 3})
	if err != nil {
		t.Fatal(err)
	}
	contains(t, list(c.Failures)+list(c.Warnings)+written(t, c.WriteJSON), "frame is inconclusive", "undecided after 3 rounds")
}

func runsOf(ms func(run, frame int) float64) *Result {
	runs := make([][]float64, 5)
	for run := range runs {
		runs[run] = steady(200, func(frame int) float64 { return ms(run, frame) * (1 + float64(run)/500) })
	}
	return resultOf(runs...)
}

func TestSlowdownsOfSomeFrames(t *testing.T) {
	before, limit := runsOf(func(int, int) float64 { return 10 }), CompareOptions{FailAbove: new(0.05)}
	where := func(slow func(run, frame int) bool) *Result {
		return runsOf(func(run, frame int) float64 { return map[bool]float64{false: 10, true: 20}[slow(run, frame)] })
	}
	hitch := where(func(_, frame int) bool { return frame%50 == 0 })
	c := compare(t, before, hitch, limit)
	contains(t, list(c.Warnings), "the 1% low fell from 99.6 to 49.8 fps")
	if len(c.Failures) > 0 {
		t.Errorf("a mean that is 2%% slower fails: %q", c.Failures)
	}
	contains(t, list(compare(t, before, hitch, CompareOptions{Limits: map[Statistic]float64{P99: 0.2}}).Failures), "frame (p99) is at least 99")
	contains(t, list(compare(t, before, where(func(_, frame int) bool { return frame > 100 }), limit).Failures), "lit (mean) is at least")
	if c := compare(t, before, where(func(run, frame int) bool { return (frame+run)%3 == 0 }), limit); len(c.Failures) > 0 {
		t.Errorf("delays that fall on other frames in each run fail: %q", c.Failures)
	}
}

func TestWideIntervalsAreInconclusive(t *testing.T) {
	wide := resultOf(flat(7), flat(10), flat(14))
	c := compare(t, around(10), wide, CompareOptions{FailAbove: new(0.05)})
	if c.Robust[0].Verdict != Inconclusive || len(c.Failures) > 0 {
		t.Errorf("%+v", c)
	}
	strict := CompareOptions{FailAbove: new(0.05), FailInconclusive: true}
	contains(t, list(compare(t, around(10), wide, strict).Failures), "frame is inconclusive")
	if c := compare(t, around(10), around(10), strict); len(c.Failures) > 0 {
		t.Errorf("a narrow interval fails: %q", c.Failures)
	}
}

func TestChangeAgreesWithItsColumns(t *testing.T) {
	for change := range compare(t, resultOf(flat(1), flat(1), flat(100)), around(10), CompareOptions{}).all() {
		near(t, change.label(), change.Change, change.NewMS/change.OldMS-1, 1e-9)
	}
}

func TestEveryPooledResultIsGated(t *testing.T) {
	for gate, change := range map[string]func(*Result){
		"picture": func(r *Result) { r.PictureHash = "beef" }, "draws": func(r *Result) { r.Counts.Draws++ },
		"memory": func(r *Result) { r.Counts.DeviceBytes++ }, "allocations": func(r *Result) { r.AllocsPerFrame = 1 },
	} {
		odd := around(10)
		change(odd)
		for _, results := range [][]*Result{{around(10), around(10), odd}, {odd, around(10), around(10)}} {
			pooled, err := Merge(results...)
			if err != nil {
				t.Fatal(err)
			}
			opts := CompareOptions{Gate: []string{gate}}
			if len(compare(t, around(10), pooled, opts).Failures) != 1 || len(compare(t, pooled, odd, opts).Failures) != 1 {
				t.Errorf("%s passes", gate)
			}
		}
	}
}

func TestMarkdownKeepsText(t *testing.T) {
	after := around(11)
	after.Label = "<b>|*x*"
	contains(t, written(t, compare(t, around(10), after, CompareOptions{FailAbove: new(0.05)}).WriteMarkdown),
		`\<b\>\|\*x\*`, "- frame is at least 7.5% slower", "| frame | 10.000 | 11.000 | +10.0% |", "| :-- | --: |")
}

func TestChangePoints(t *testing.T) {
	const trials = 300
	r := rand.New(rand.NewPCG(7, 8))
	history := func(step float64) []float64 {
		ms := steady(40, func(i int) float64 { return 10 * (1 + step*float64(i/25)) * math.Exp(0.03*r.NormFloat64()) })
		ms[r.IntN(20)] *= 3
		return ms
	}
	alarms, found := 0, 0
	for range trials {
		alarms += min(len(changePoints(history(0))), 1)
		if slices.ContainsFunc(changePoints(history(0.15)), func(c ChangePoint) bool { return c.At >= 24 && c.At <= 26 }) {
			found++
		}
	}
	t.Logf("of %d histories, %d flat ones have a change point, and %d steps are found", trials, alarms, found)
	if alarms > trials/20 || found < trials*19/20 {
		t.Error("want at most 5%, and at least 95%")
	}
}

func TestTrend(t *testing.T) {
	var results []*Result
	for i, label := range []string{"a", "b", "c", "a", hostile, "e", "f"} {
		r := around(float64(10 + 2*(i/4)))
		r.Label, r.Counts.Draws = label, float64(12+i/6)
		results = append(results, r)
	}
	trend, err := NewTrend(results...)
	if err != nil {
		t.Fatal(err)
	}
	if h := trend.Histories[0]; len(h.Points) != 6 || len(h.Lines[0].Changes) != 1 || h.Lines[0].Changes[0].At != 3 {
		t.Fatalf("%+v", h)
	}
	page := written(t, trend.WriteHTML)
	contains(t, page+written(t, trend.WriteTable), "+20.0%", "&lt;script&gt;", "f: draws went from 12 to 13")
	if strings.Contains(page, "<script") {
		t.Error("a label became a script")
	}
}

func TestAnOutlierLeavesTheScaleAlone(t *testing.T) {
	frames := flat(10)
	frames[7] = 900
	r := resultOf(frames)
	contains(t, r.framePlot(), ">10</text>", "frame 9: 900.000 ms", "1 frame off the scale")
	contains(t, r.histogram(), "1 frame off the scale, up to 900.0 ms")
	near(t, "the ceiling", plotCeiling(frames), 10, 0)
}
