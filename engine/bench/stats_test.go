package bench

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

// resultOf makes a result from frame times. Its pass "lit" takes 80% of each frame, and "shadow" 2 ms of every fourth.
func resultOf(runs ...[]float64) *Result {
	r := &Result{
		Version: Version, Name: "hall", Device: "Test GPU", Driver: "test 1.0", Engine: "v1.0.0", Host: "linux/amd64",
		Size: [2]int{64, 32}, Frames: len(runs[0]), Warmup: 2, SceneHash: "5ce7e", PictureHash: "f00d",
		Counts: Counts{Draws: 12, Triangles: 123456, Barriers: 3, DeviceBytes: 5 << 20},
	}
	for _, frames := range runs {
		s := Series{FrameMS: frames, Passes: []PassSeries{{Name: "shadow"}, {Name: "lit"}}}
		now := 0.0
		add := func(to *Spans, cpu, gpu, delay float64) {
			to.CPUMS, to.CPUStartMS = append(to.CPUMS, cpu), append(to.CPUStartMS, now+delay/8)
			to.GPUMS, to.GPUStartMS = append(to.GPUMS, gpu), append(to.GPUStartMS, now+delay)
		}
		for i, ms := range frames {
			add(&s.Spans, 0.5, ms, 0)
			if shadow := &s.Passes[0]; i%4 == 0 {
				shadow.Frames = append(shadow.Frames, i)
				add(&shadow.Spans, 0.125, 2, 0)
			}
			s.Passes[1].Frames = append(s.Passes[1].Frames, i)
			add(&s.Passes[1].Spans, 0.25, 0.8*ms, 2)
			now += ms
		}
		r.Runs = append(r.Runs, s)
	}
	r.summarize()
	return r
}

// noisyRuns makes runs whose frames wander slowly (AR(1), 0.9 from frame to frame, 5% in all) around a level that
// differs by drift from run to run.
func noisyRuns(r *rand.Rand, runs int, ms, drift float64) [][]float64 {
	all := make([][]float64, runs)
	for i := range all {
		level, wander := drift*r.NormFloat64(), r.NormFloat64()
		for range 200 {
			wander = 0.9*wander + math.Sqrt(1-0.9*0.9)*r.NormFloat64()
			all[i] = append(all[i], ms*math.Exp(level+0.05*wander))
		}
	}
	return all
}

func TestSummary(t *testing.T) {
	var ms []float64
	for i := 201; i >= 1; i-- {
		ms = append(ms, float64(i))
	}
	want := Summary{Mean: 101, Median: 101, P95: 191, P99: 199, Min: 1, Max: 201, StdDev: math.Sqrt(201 * 202 / 12.0)}
	if got := summaryOf(ms); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	near(t, "the median of two", summaryOf([]float64{1, 2}).Median, 1.5, 0)
	near(t, "the 1% low, of 3 frames", low(ms, 100), 1000.0/200, 0)
	near(t, "the 1% low, of 2 frames", low(ms[1:], 100), 1000/199.5, 0)
	near(t, "the 0.1% low", low(ms, 1000), 1000.0/201, 0)
}

func TestSummaryIsOrdered(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ms := rapid.SliceOfN(rapid.Float64Range(0.001, 1000), 1, 300).Draw(t, "ms")
		s, slack := summaryOf(ms), 1+1e-12
		if s.Min > s.Median || s.Median > s.P95*slack || s.P95 > s.P99*slack || s.P99 > s.Max*slack || low(ms, 1000) > low(ms, 100)*slack {
			t.Fatalf("%+v", s)
		}
	})
}

func TestStudentT(t *testing.T) {
	near(t, "1 degree", studentT(1), math.Tan(0.95*math.Pi/2), 1e-6) // closed forms
	near(t, "2 degrees", studentT(2), 0.95*math.Sqrt(2/(1-0.95*0.95)), 1e-4)
	for df, want := range map[float64]float64{4: 2.776, 10: 2.228, 30: 2.042, math.Inf(1): 1.960} { // the usual table
		near(t, "t", studentT(df), want, 0.003)
	}
}

func TestFalseAlarmRate(t *testing.T) {
	const trials = 1000
	r := rand.New(rand.NewPCG(1, 2))
	rate := func(runs int, change, drift float64, alarm func(a, b [][]float64) bool) float64 {
		alarms := 0.0
		for range trials {
			if alarm(noisyRuns(r, runs, 10, drift), noisyRuns(r, runs, 10*(1+change), drift)) {
				alarms++
			}
		}
		return alarms / trials
	}
	ours := func(a, b [][]float64) bool {
		c := compareTime(Robust, a, b)
		return c.Low > 0 || c.High < 0
	}
	naive := func(a, b [][]float64) bool { // takes the frames to be independent
		return math.Abs(mean(a[0])-mean(b[0])) > 1.96*math.Sqrt((variance(a[0])+variance(b[0]))/200)
	}
	const most = 0.05 + 0.02 // three standard errors of this many trials
	for _, c := range []struct {
		name        string
		got         float64
		least, most float64
	}{
		{"3 runs, no change", rate(3, 0, 0.02, ours), 0.01, most},
		{"5 runs, no change", rate(5, 0, 0.02, ours), 0.02, most},
		{"5 runs that drift by 10%, no change", rate(5, 0, 0.1, ours), 0.02, most},
		{"1 run, no change", rate(1, 0, 0.02, ours), 0, most},
		{"1 run that drifts by 10%, no change", rate(1, 0, 0.1, ours), 0.3, 1}, // why a single run gets a warning
		{"a t-test on frames, no change", rate(1, 0, 0.02, naive), 0.5, 1},
		{"5 runs, 10% slower", rate(5, 0.1, 0.02, ours), 0.95, 1},
	} {
		t.Logf("%s: %.1f%% alarms", c.name, 100*c.got)
		if c.got < c.least || c.got > c.most {
			t.Errorf("%s: want %g to %g", c.name, c.least, c.most)
		}
	}
}

func steady(n int, ms func(i int) float64) []float64 {
	frames := make([]float64, n)
	for i := range frames {
		frames[i] = ms(i)
	}
	return frames
}

func flat(ms float64) []float64 { return steady(40, func(int) float64 { return ms }) }

func TestWarnings(t *testing.T) {
	for want, r := range map[string]*Result{
		"":               resultOf(steady(100, func(i int) float64 { return 10 + float64(i) })), // a scene that gets heavier
		"too few frames": resultOf([]float64{10, 10}),
		"runs' means":    resultOf(flat(10), flat(12)),
		"the one before": resultOf(steady(100, func(i int) float64 { return 10 + 5*float64(i%2) })),
	} {
		if got := strings.Join(r.Warnings, ";"); !strings.Contains(got, want) || len(r.Warnings) != min(len(want), 1) {
			t.Errorf("warnings %q, want %q", got, want)
		}
	}
}
