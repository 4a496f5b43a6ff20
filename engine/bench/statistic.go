package bench

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A Statistic reduces the frames of one run to one time: "mean", "low1" for the mean of the slowest 1%, or
// a percentile such as "p99" or "p99.9".
type Statistic string

// The statistics that every comparison has.
const (
	// Robust is the 10th percentile. Other programs can only add to a frame's time, so the fast frames are the
	// ones that a busy machine disturbs least.
	Robust Statistic = "p10"
	Mean   Statistic = "mean"
	P99    Statistic = "p99"
	Low1   Statistic = "low1"
)

// ParseStatistic returns the statistic with a name.
func ParseStatistic(name string) (Statistic, error) {
	s := Statistic(name)
	if _, ok := s.share(); !ok && s != Mean && s != Low1 {
		return "", fmt.Errorf("there is no statistic %q; the choices are mean, low1 and a percentile such as p99", name)
	}
	return s, nil
}

// share returns a percentile's place, from 0 to 1.
func (s Statistic) share() (float64, bool) {
	digits, ok := strings.CutPrefix(string(s), "p")
	p, err := strconv.ParseFloat(digits, 64)
	return p / 100, ok && err == nil && p >= 0 && p <= 100
}

// of returns the statistic of one run. Frames without a time are those that a cached pass skipped: the statistic
// is taken over the others, and spread over all.
func (s Statistic) of(run []float64) float64 {
	ran := slices.DeleteFunc(slices.Clone(run), func(ms float64) bool { return ms == 0 })
	if len(ran) == 0 {
		return 0
	}
	spread := float64(len(ran)) / float64(len(run))
	if q, ok := s.share(); ok {
		slices.Sort(ran)
		return spread * quantile(ran, q)
	}
	if s == Low1 {
		return spread * 1000 / low(ran, 100)
	}
	return spread * mean(ran)
}

func (s Statistic) ofEach(runs [][]float64) []float64 {
	values := make([]float64, len(runs))
	for i, run := range runs {
		values[i] = s.of(run)
	}
	return values
}

func median(xs []float64) float64 { return quantile(slices.Sorted(slices.Values(xs)), 0.5) }

// envelope returns the mean over the frames of each frame's least time in any run. Every run draws the same
// frames, so it keeps a cost that recurs at the same frames and drops what the machine added at random.
func envelope(runs [][]float64) float64 {
	least := slices.Clone(runs[0])
	for _, run := range runs[1:] {
		for i, ms := range run {
			least[i] = math.Min(least[i], ms)
		}
	}
	return mean(least)
}
