package bench

import (
	"math"
	"slices"
)

// unbounded is the upper end of an interval from too few rounds. JSON has no infinity.
const unbounded = 1e9

// fastest is the time of a run's fastest frame.
const fastest Statistic = "p0"

// robustChange judges paired rounds by the [Robust] statistic, or by the fastest frame where that tells more.
// A busy machine often disturbs nine tenths of a short run, but seldom all of it.
func robustChange(before, after [][]float64, limit, alpha float64) TimeChange {
	t := pairedChange(Robust, before, after, 0.2*alpha)
	if !t.judged() || t.settled(limit) {
		return t
	}
	if f := pairedChange(fastest, before, after, 0.8*alpha); f.settled(limit) || f.High-f.Low < t.High-t.Low {
		f.standsIn = true
		return f
	}
	return t
}

// settled reports whether the interval lies on one side of the limit.
func (t *TimeChange) settled(limit float64) bool { return t.Low > limit || t.High <= limit }

// pairedChange judges paired rounds. Its interval is a confidence sequence for the factor between the two sides,
// which errs on each side with a chance of at most alpha over all rounds together.
func pairedChange(s Statistic, before, after [][]float64, alpha float64) TimeChange {
	a, b := s.ofEach(before), s.ofEach(after)
	t, ok := unjudged(s, a, b)
	if !ok {
		return t
	}
	t.OldMS = median(a)
	ratios := make([]float64, len(a))
	for i := range ratios {
		a[i], b[i] = math.Log(a[i]), math.Log(b[i])
		ratios[i] = b[i] - a[i]
	}
	centre, low := median(ratios), surelyAbove(a, b, ratios, alpha)
	for i := range ratios {
		ratios[i] = -ratios[i]
	}
	high := -surelyAbove(b, a, ratios, alpha)
	low, high = min(low, high), max(low, high) // they cross if fast and slow runs changed by different factors
	t.Change, t.Low, t.High = math.Expm1(min(max(centre, low), high)), math.Expm1(low), min(math.Expm1(high), unbounded)
	t.NewMS = t.OldMS * (1 + t.Change)
	return t
}

// surelyAbove returns the largest shift by which b is known to lie above a, or -Inf. The differences are b - a.
func surelyAbove(a, b, differences []float64, alpha float64) float64 {
	const slack = 1e-9
	sure, unsure := slices.Min(differences)-slack, slices.Max(differences)
	if evidence(a, b, sure)*alpha < 1 {
		return math.Inf(-1)
	}
	for unsure-sure > 2e-4 {
		if middle := (sure + unsure) / 2; evidence(a, b, middle)*alpha >= 1 {
			sure = middle
		} else {
			unsure = middle
		}
	}
	return sure
}

// evidence returns the wealth of a gambler who started with 1, and bet in each round that b lies above a + shift.
// Both are logarithms of times. If b does not, the wealth is a supermartingale, and by Ville's inequality it ever
// reaches 1/alpha with a chance of at most alpha.
// Ramdas et al. 2023, "Game-Theoretic Statistics and Safe Anytime-Valid Inference".
//
// A third of the money is on every round. The rest is only on rounds whose faster run is nearly as fast as any of
// the last rounds'. That matters on a busy machine, where a whole run is fast or slow as its threads happen to share
// a core: the side that is faster in a round is then often the luckier one, but only the truly faster side ever gets
// down to the floor. The choice of a round does not depend on which side won it, so the game stays fair.
func evidence(a, b []float64, shift float64) float64 {
	const memory = 12 // rounds, so that the floor follows a machine whose speed drifts
	margins := [...]float64{0.04, 0.1, math.Inf(1)}
	var won, lost [len(margins)]int
	recent := slices.Repeat([]float64{math.Inf(1)}, memory)
	for i := range a {
		faster, floor := min(a[i]+shift, b[i]), slices.Min(recent)
		recent[i%memory] = faster
		for m, margin := range margins {
			switch {
			case !math.IsInf(margin, 1) && (i < 2 || faster > floor+margin): // two rounds find the floor
			case b[i] > a[i]+shift:
				won[m]++
			default:
				lost[m]++
			}
		}
	}
	total := 0.0
	for m := range margins {
		total += wealth(won[m], lost[m]) / float64(len(margins))
	}
	return total
}

// wealth returns what 1 has become after some bets at even odds, when it was split among several stakes.
func wealth(won, lost int) (sum float64) {
	stakes := [...]float64{0.15, 0.4, 0.75, 0.97}
	for _, stake := range stakes {
		sum += math.Exp(float64(won)*math.Log1p(stake)+float64(lost)*math.Log1p(-stake)) / float64(len(stakes))
	}
	return sum
}
