package bench

import (
	"math"
	"slices"
)

// unbounded is the upper end of an interval from too few rounds. JSON has no infinity.
const unbounded = 1e9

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
// Half of the stake is on every round. The other half is spread over many levels, each of which counts only the rounds
// whose two times lie on either side of it. That matters on a busy machine, where a whole run is fast or slow as its
// threads happen to share a core: the side that is faster in a round is then often the luckier one, but only
// the truly faster side ever gets below the lowest levels.
func evidence(a, b []float64, shift float64) float64 {
	const levels, spacing = 96, 0.02
	lowest := (a[0]+b[0])/2 - levels*spacing/2 // the first round places the levels, and so is not bet on at them
	level := func(x float64) int { return int(min(max((x-lowest)/spacing, 0), levels)) }
	var won, lost int
	var wins, losses [levels + 1]int // as differences from the level below
	for i := range a {
		from, to, counts := level(a[i]+shift), level(b[i]), &wins
		if b[i] > a[i]+shift {
			won++
		} else {
			from, to, counts = to, from, &losses
			lost++
		}
		if i > 0 {
			counts[from]++
			counts[to]--
		}
	}
	total, atLevel := wealth(won, lost)/2, 0.0
	won, lost = 0, 0
	for i := range levels {
		if wins[i] != 0 || losses[i] != 0 {
			won, lost = won+wins[i], lost+losses[i]
			atLevel = wealth(won, lost)
		}
		total += atLevel / (2 * levels)
	}
	return total
}

// wealth returns what 1 has become after some bets at even odds, when it was split among several stakes. It gives 0
// for amounts too small to matter.
func wealth(won, lost int) (sum float64) {
	stakes := [...]float64{0.2, 0.45, 0.7, 0.95}
	for i := 0; i < len(stakes) && won > lost+4; i++ {
		sum += math.Exp(float64(won)*math.Log1p(stakes[i])+float64(lost)*math.Log1p(-stakes[i])) / float64(len(stakes))
	}
	return sum
}
