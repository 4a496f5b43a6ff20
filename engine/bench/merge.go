package bench

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
)

// alternatives separates the values of a condition on which pooled results differ.
const alternatives = " | "

// Merge pools the runs of results that were measured alike. Runs from separate processes show more of a machine's
// noise than runs in one, so they make the better input for [Compare]. The new result shares their samples.
//
// Where the results differ in their picture, settings, driver, host or version, the new one lists every value and
// has a warning. Its counts are the largest. Compare gates the largest new count against the smallest old one.
func Merge(results ...*Result) (*Result, error) {
	if len(results) == 0 {
		return nil, errors.New("no results to merge")
	}
	all := *results[0]
	all.Runs, all.AllocsPerFrame = nil, 0
	ends := all.countRange()
	for _, r := range results {
		if err := cmp.Or(r.check(), alike(&all, r)); err != nil {
			return nil, err
		}
		if r.Frames != all.Frames || r.Warmup != all.Warmup || r.SceneHash != all.SceneHash {
			return nil, fmt.Errorf("%w: they are of different scenes or frames", ErrMismatch)
		}
		all.Runs = append(all.Runs, r.Runs...)
		all.AllocsPerFrame += r.AllocsPerFrame * float64(len(r.Runs))
		c, d := &all.Counts, r.Counts
		c.Draws, c.Triangles, c.Barriers = max(c.Draws, d.Draws), max(c.Triangles, d.Triangles), max(c.Barriers, d.Barriers)
		c.DeviceBytes, c.HostBytes = max(c.DeviceBytes, d.DeviceBytes), max(c.HostBytes, d.HostBytes)
		for i, e := range r.countRange() {
			ends[i].least, ends[i].most = min(ends[i].least, e.least), max(ends[i].most, e.most)
		}
	}
	all.AllocsPerFrame /= float64(len(all.Runs))
	all.extremes = &ends
	all.summarize()
	if differences := all.poolConditions(results); len(differences) > 0 {
		all.Warnings = append(all.Warnings, "the pooled results differ in "+list(differences))
	}
	return &all, nil
}

// poolConditions lists every value of each condition, and returns the names of those that have several.
func (r *Result) poolConditions(results []*Result) (differences []string) {
	pool := func(name string, of func(*Result) string) string {
		var values []string
		for _, one := range results {
			values = append(values, strings.Split(of(one), alternatives)...)
		}
		if slices.Sort(values); !slices.ContainsFunc(results, func(one *Result) bool { return of(one) != of(results[0]) }) {
			return of(results[0])
		}
		differences = append(differences, name)
		return strings.Join(slices.Compact(values), alternatives)
	}
	r.PictureHash = pool("the picture", func(r *Result) string { return r.PictureHash })
	r.Driver = pool("the driver", func(r *Result) string { return r.Driver })
	r.Host = pool("the host", func(r *Result) string { return r.Host })
	r.Engine = pool("fogbow's version", func(r *Result) string { return r.Engine })
	settings := maps.Clone(r.Settings)
	for _, key := range settingKeys(results...) {
		if settings == nil {
			settings = map[string]string{}
		}
		settings[key] = pool("the setting "+key, func(r *Result) string { return r.Settings[key] })
	}
	r.Settings = settings
	for _, e := range r.extremes[:3] { // memory and allocations also depend on what the process did before
		if e.least != e.most {
			differences = append(differences, e.name)
		}
	}
	return differences
}

func settingKeys(results ...*Result) []string {
	var keys []string
	for _, r := range results {
		keys = slices.AppendSeq(keys, maps.Keys(r.Settings))
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

// countRanges holds the smallest and the largest value of each exact count among pooled results.
type countRanges [5]struct {
	name        string
	least, most float64
}

func (r *Result) countRange() countRanges {
	if r.extremes != nil {
		return *r.extremes
	}
	c := r.Counts
	allocations := math.Round(r.AllocsPerFrame) // Go's runtime allocates now and then by itself
	return countRanges{
		{"draws", c.Draws, c.Draws},
		{"triangles", c.Triangles, c.Triangles},
		{"barriers", c.Barriers, c.Barriers},
		{"memory", float64(c.DeviceBytes), float64(c.DeviceBytes)},
		{"allocations", allocations, allocations},
	}
}
