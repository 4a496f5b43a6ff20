package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"
)

// AgainstOptions says how long [RunAgainst] measures, and what fails.
type AgainstOptions struct {
	CompareOptions

	// MaxTime ends an undecided comparison: no round starts that would be expected to end later. Zero: a minute.
	MaxTime time.Duration

	// MaxRounds, if above zero, also ends it.
	MaxRounds int
}

// RunAgainst compares two variants in rounds, each of which measures both in a random order, until every time is
// known to lie above or below its limit (5% if there is none), or the time is spent. Each call of Measure must make
// one run. If after's runs are distributed like before's, or slower by no more than the limit, the chance that any
// time fails is at most 5%, wherever the rounds stop and whatever that distribution is.
func RunAgainst(ctx context.Context, before, after Variant, opts AgainstOptions) (*Comparison, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	if opts.MaxTime < 0 || opts.MaxRounds < 0 {
		return nil, errors.New("the time and the number of rounds cannot be negative")
	}
	var results [2][]*Result
	variants, order := [2]Variant{before, after}, rand.New(rand.NewPCG(1, 2))
	start, budget := time.Now(), cmp.Or(opts.MaxTime, time.Minute)
	firstFailure, nextLook := 0, 1
	for round := 1; ; round++ {
		first := order.IntN(2)
		for _, side := range [2]int{first, 1 - first} {
			r, err := variants[side].oneRun(ctx)
			if err != nil {
				return nil, err
			}
			results[side] = append(results[side], r)
		}
		spent := time.Since(start)
		last := spent+spent/time.Duration(round) > budget || round == opts.MaxRounds ||
			(round+1)*max(results[0][0].Frames, results[1][0].Frames) > maxFrames
		if round < nextLook && !last {
			continue
		}
		nextLook = round + 1 + round/20 // so that judging takes time in proportion to measuring
		c, err := compareRounds(results[0], results[1], opts.CompareOptions)
		if err != nil {
			return nil, err
		}
		open, slower := c.progress(opts.CompareOptions)
		if slower && firstFailure == 0 {
			firstFailure = round
		}
		// One failure decides, but the pass that is to blame may need some more rounds to show.
		decided := len(open) == 0 || slower && (last || round >= 2*firstFailure || c.blamed(opts.CompareOptions))
		if decided || last {
			if !decided {
				c.Warnings = append(c.Warnings, fmt.Sprintf("undecided after %s: %s may lie on either side of the limit", plural(round, "round"), list(open)))
			}
			return c, nil
		}
	}
}

func (v Variant) oneRun(ctx context.Context) (*Result, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r, err := v.Measure(ctx)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", v.Name, err)
	}
	if len(r.Runs) != 1 {
		return nil, fmt.Errorf("%s: a round has one run, not %d", v.Name, len(r.Runs))
	}
	kept := *r
	kept.Picture = nil
	return &kept, nil
}

func compareRounds(before, after []*Result, opts CompareOptions) (*Comparison, error) {
	a, errA := Merge(before...)
	b, errB := Merge(after...)
	if err := cmp.Or(errA, errB); err != nil {
		return nil, err
	}
	for _, r := range [...]*Result{a, b} {
		r.extremes = nil // one stray allocation in many short runs is no growth
		// The rounds are short, are made for a busy machine, and their intervals show its noise.
		r.Warnings = slices.DeleteFunc(r.Warnings, isNoiseWarning)
	}
	return compareBy(a, b, opts, true)
}

// blamed reports whether a pass lies above its limit, and no other looks as if it might.
func (c *Comparison) blamed(opts CompareOptions) (found bool) {
	for _, t := range c.Robust {
		switch limit, _ := opts.limitOn(&t); {
		case !t.Pass || !t.judged() || t.minor:
		case t.above(limit):
			found = true
		case t.Change > limit:
			return false
		}
	}
	return found
}

// progress returns the times that may still lie on either side of their limit, and whether any lies above it.
func (c *Comparison) progress(opts CompareOptions) (open []string, slower bool) {
	for t := range c.all() {
		limit, asked := opts.limitOn(t)
		switch {
		case !t.judged() || t.minor || !asked && t.isTail():
		case t.above(limit):
			slower = true
		case t.Statistic == Mean && !asked && (t.Change <= limit || t.recurring <= limit):
			// A mean is the noisiest statistic, so it holds up the verdict only while it looks too slow.
		case t.High > limit:
			open = append(open, t.label())
		}
	}
	return open, slower
}
