package bench

import (
	"math"
	"slices"
)

func mean(xs []float64) float64 {
	sum := 0.0
	for _, x := range xs {
		sum += x
	}
	return sum / float64(max(len(xs), 1))
}

// variance returns the sample variance, or 0 for fewer than two values.
func variance(xs []float64) float64 {
	m, sum := mean(xs), 0.0
	for _, x := range xs {
		sum += (x - m) * (x - m)
	}
	return sum / float64(max(len(xs)-1, 1))
}

func summaryOf(xs []float64) Summary {
	if len(xs) == 0 {
		return Summary{}
	}
	s := slices.Sorted(slices.Values(xs))
	return Summary{
		Mean: mean(xs), Median: quantile(s, 0.5), P95: quantile(s, 0.95), P99: quantile(s, 0.99),
		Min: s[0], Max: s[len(s)-1], StdDev: math.Sqrt(variance(xs)),
	}
}

func quantile(sorted []float64, q float64) float64 {
	whole, part := math.Modf(q * float64(len(sorted)-1))
	below, above := sorted[int(whole)], sorted[min(int(whole)+1, len(sorted)-1)]
	return below + part*(above-below)
}

// low returns the frame rate over the slowest one in n frames, rounded up to a whole frame.
func low(ms []float64, n int) float64 {
	s := slices.Sorted(slices.Values(ms))
	return perSecond(mean(s[len(s)-(len(s)+n-1)/n:]))
}

func perSecond(ms float64) float64 {
	if ms <= 0 {
		return 0
	}
	return 1000 / ms
}

// jitter returns the mean change between neighbours, over the mean. Unlike the standard deviation, it stays small
// for a scene whose cost changes smoothly.
func jitter(xs []float64) float64 {
	sum := 0.0
	for i := 1; i < len(xs); i++ {
		sum += math.Abs(xs[i] - xs[i-1])
	}
	if sum == 0 {
		return 0
	}
	return sum / float64(len(xs)-1) / mean(xs)
}

const confidence = 0.95

// studentT returns the t that Student's distribution exceeds in size with a chance of 1 - confidence.
//
// With t = √df·tan θ, the density is proportional to cos^(df-1) θ on [0, π/2], which is easy to sum.
func studentT(df float64) float64 {
	const steps = 2000
	df = min(max(df, 1), 1000) // beyond that, t changes by 0.1%
	var area [steps + 1]float64
	step := math.Pi / 2 / steps
	for i := range steps {
		area[i+1] = area[i] + math.Pow(math.Cos((float64(i)+0.5)*step), df-1)
	}
	want := confidence * area[steps]
	i, _ := slices.BinarySearch(area[:], want)
	return math.Sqrt(df) * math.Tan((float64(i)-(area[i]-want)/(area[i]-area[i-1]))*step)
}

// An estimate is the logarithm of a time, and how well it is known.
type estimate struct {
	log      float64
	measured float64 // the variance of log that the samples show
	df       float64 // the degrees of freedom of measured
	assumed  float64 // the variance that they cannot show
}

const (
	batches = 5
	// assumedDrift is the standard deviation from run to run that a single run is taken to have.
	assumedDrift = 0.03
)

// estimateOf judges across runs, since the frames of one run are correlated. It fails if a run took no time.
//
// A single run is cut into a few long batches, which are nearly independent. They cannot show what stays
// the same for a whole run, such as clock speed or memory layout, so some drift is assumed on top.
func estimateOf(s Statistic, runs [][]float64) (e estimate, ok bool) {
	var logs []float64
	for _, ms := range s.ofEach(runs) {
		if ms <= 0 {
			return estimate{}, false
		}
		logs = append(logs, math.Log(ms))
	}
	if n := float64(len(runs)); n > 1 {
		return estimate{log: mean(logs), measured: variance(logs) / n, df: n - 1}, true
	}
	run := runs[0]
	shares := make([]float64, min(batches, len(run)))
	for i := range shares {
		shares[i] = s.of(run[i*len(run)/len(shares):(i+1)*len(run)/len(shares)]) / math.Exp(logs[0])
	}
	n := float64(len(shares))
	return estimate{log: logs[0], measured: variance(shares) / n, df: max(n-1, 1), assumed: assumedDrift * assumedDrift}, true
}

// margin returns the half width of the confidence interval of a sum or difference of independent estimates.
// Welch 1947, "The generalization of 'Student's' problem when several different population variances are involved".
func margin(estimates ...estimate) float64 {
	var total, weights float64
	for _, e := range estimates {
		total += e.measured + e.assumed
		weights += e.measured * e.measured / e.df
	}
	if total == 0 {
		return 0
	}
	return studentT(total*total/weights) * math.Sqrt(total)
}
