package bench

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"time"
)

// maxTrend bounds a history, since the search for its change points takes quadratic time.
const maxTrend = 10_000

// A Trend is the history of one or more benchmarks.
type Trend struct {
	Histories []History `json:"histories"`
}

// A History holds the results for one scene, device, size and validation setting, oldest first.
type History struct {
	Name   string       `json:"name"`
	Points []TrendPoint `json:"points"`
	Lines  []TrendLine  `json:"lines"` // "frame", "cpu" and "gpu", then the passes
}

// A TrendPoint is one result of a history.
type TrendPoint struct {
	Label string    `json:"label"`
	Date  time.Time `json:"date,omitzero"`
	Notes []string  `json:"notes,omitempty"` // the exact counts and conditions that differ from the point before
}

// A TrendLine follows one time through a history.
type TrendLine struct {
	Name    string        `json:"name"`
	Pass    bool          `json:"pass"`
	MS      []float64     `json:"ms"` // the median of the runs' [Robust] times, for each point; 0 if it has none
	Changes []ChangePoint `json:"changes,omitempty"`
}

// A ChangePoint is where a time moved to a new level and stayed there.
type ChangePoint struct {
	At    int     `json:"at"`     // the first point of the new level
	OldMS float64 `json:"old_ms"` // the medians of the two levels
	NewMS float64 `json:"new_ms"`
}

// NewTrend finds the change points in results, which are given oldest first. Results of one history with the same
// label are one point, at the place of the first.
func NewTrend(results ...*Result) (*Trend, error) {
	if len(results) == 0 || len(results) > maxTrend {
		return nil, fmt.Errorf("a trend has from 1 to %d results, not %d", maxTrend, len(results))
	}
	var names []string
	groups := map[string][][]*Result{}
	for _, r := range results {
		if err := r.check(); err != nil {
			return nil, err
		}
		name := fmt.Sprintf("%s, %dx%d, on %s", r.title(), r.Size[0], r.Size[1], r.Device)
		if r.Validation {
			name += ", under validation"
		}
		points := groups[name]
		if points == nil {
			names = append(names, name)
		}
		if i := slices.IndexFunc(points, func(p []*Result) bool { return r.Label != "" && p[0].Label == r.Label }); i >= 0 {
			points[i] = append(points[i], r)
		} else {
			groups[name] = append(points, []*Result{r})
		}
	}
	t := new(Trend)
	for _, name := range names {
		h, err := newHistory(name, groups[name])
		if err != nil {
			return nil, err
		}
		t.Histories = append(t.Histories, h)
	}
	return t, nil
}

func newHistory(name string, groups [][]*Result) (History, error) {
	h, points := History{Name: name}, make([]*Result, len(groups))
	for i, group := range groups {
		r, err := Merge(group...)
		if err != nil {
			return h, fmt.Errorf("the results labelled %q: %w", group[0].Label, err)
		}
		p := TrendPoint{Label: r.Label, Date: r.Date}
		if p.Label == "" {
			p.Label = fmt.Sprint("result ", i)
		}
		if points[i] = r; i > 0 {
			p.Notes = exactChanges(points[i-1], r)
		}
		h.Points = append(h.Points, p)
	}
	for _, m := range timeKinds(points...) {
		line := TrendLine{Name: m.name, Pass: m.pass}
		for _, r := range points {
			line.MS = append(line.MS, median(Robust.ofEach(r.byRun(m.samples))))
		}
		if slices.Max(line.MS) > 0 {
			line.Changes = changePoints(line.MS)
			h.Lines = append(h.Lines, line)
		}
	}
	return h, nil
}

func exactChanges(before, after *Result) []string {
	notes := changedConditions(before, after)
	for _, n := range compareCounts(before, after) {
		if n.Old != n.New {
			notes = append(notes, fmt.Sprintf("%s went from %s to %s", n.Name, count(n.Old), count(n.New)))
		}
	}
	if samePictureFrame(before, after) && before.PictureHash != after.PictureHash {
		notes = append(notes, "the picture changed")
	}
	return notes
}

// changePoints cuts the times above zero into levels of two points or more, and returns the steps of 3% or more.
func changePoints(ms []float64) (changes []ChangePoint) {
	const minStep = 0.03
	var at []int
	var logs []float64
	for i, v := range ms {
		if v > 0 {
			at, logs = append(at, i), append(logs, math.Log(v))
		}
	}
	if len(logs) < 4 {
		return nil
	}
	sigma := noiseOf(logs)
	cuts := partition(withoutSpikes(logs, sigma), sigma*sigma*(12+3*math.Log(float64(len(logs)))))
	for i := 1; i < len(cuts)-1; i++ {
		before, after := median(logs[cuts[i-1]:cuts[i]]), median(logs[cuts[i]:cuts[i+1]])
		if math.Abs(after-before) >= math.Log1p(minStep) {
			changes = append(changes, ChangePoint{At: at[cuts[i]], OldMS: math.Exp(before), NewMS: math.Exp(after)})
		}
	}
	return changes
}

// noiseOf estimates the standard deviation from the differences between neighbours, few of which a step or
// a spike touches.
func noiseOf(xs []float64) float64 {
	steps := make([]float64, len(xs)-1)
	for i := range steps {
		steps[i] = math.Abs(xs[i+1] - xs[i])
	}
	const normalMAD, least = 0.6745, 0.005
	return max(median(steps)/(normalMAD*math.Sqrt2), least)
}

// withoutSpikes replaces each value that is far from the median of the three around it by that median.
func withoutSpikes(xs []float64, sigma float64) []float64 {
	out := slices.Clone(xs)
	for i, x := range xs {
		from := min(max(i-1, 0), len(xs)-3)
		if m := median(xs[from : from+3]); math.Abs(x-m) > 2*sigma {
			out[i] = m
		}
	}
	return out
}

// partition returns the cuts, 0 and len(xs) among them, that minimize the squared error plus a penalty for each.
// Jackson et al. 2005, "An Algorithm for Optimal Partitioning of Data on an Interval".
func partition(xs []float64, penalty float64) []int {
	n := len(xs)
	sums, cost, from := make([]float64, n+1), make([]float64, n+1), make([]int, n+1)
	for end := 1; end <= n; end++ {
		sums[end], cost[end] = sums[end-1]+xs[end-1], math.Inf(1)
		for start := range end - 1 {
			sum := sums[end] - sums[start] // the sum of all squares is the same for any cuts
			if c := cost[start] - sum*sum/float64(end-start) + penalty; c < cost[end] {
				cost[end], from[end] = c, start
			}
		}
	}
	cuts := []int{n}
	for end := n; end > 0; end = from[end] {
		cuts = append(cuts, from[end])
	}
	slices.Reverse(cuts)
	return cuts
}

// changeTable lists the change points in the order of the history.
func (h *History) changeTable() table {
	t := table{{"first result", "time", "old ms", "new ms", "change"}}
	for i, p := range h.Points {
		for _, line := range h.Lines {
			if j := slices.IndexFunc(line.Changes, func(c ChangePoint) bool { return c.At == i }); j >= 0 {
				c := line.Changes[j]
				t = append(t, []string{p.Label, line.Name, millis(c.OldMS), millis(c.NewMS), percent(c.NewMS/c.OldMS - 1)})
			}
		}
	}
	return t
}

const noChanges = "No time has moved to a new level."

// WriteTable writes each history's change points, and its changes of counts and conditions, for people to read.
func (t *Trend) WriteTable(w io.Writer) error {
	text := ""
	for i, h := range t.Histories {
		if i > 0 {
			text += "\n"
		}
		text += fmt.Sprintf("%s: %s\n\n", printable(h.Name), plural(len(h.Points), "result"))
		if changes := h.changeTable(); len(changes) > 1 {
			text += changes.String()
		} else {
			text += noChanges + "\n"
		}
		for _, p := range h.Points {
			if len(p.Notes) > 0 {
				text += printable(p.Label+": "+list(p.Notes)) + "\n"
			}
		}
	}
	_, err := io.WriteString(w, text)
	return err
}

// WriteJSON writes the trend as JSON.
func (t *Trend) WriteJSON(w io.Writer) error { return writeJSON(w, t) }

// WriteHTML writes a plot of each time with its change points marked, as one page that needs no other file.
func (t *Trend) WriteHTML(w io.Writer) error {
	if len(t.Histories) == 0 {
		return errors.New("the trend has no results")
	}
	p := newPage("Trend", "The 10th percentile of each time, oldest first. Orange lines mark where a time moved to a new level.", nil)
	for _, h := range t.Histories {
		summary := "<p>" + noChanges + "</p>"
		if changes := h.changeTable(); len(changes) > 1 {
			summary = changes.html(true)
		}
		p.section("wide", h.Name, summary)
		for i, line := range h.Lines {
			if i == 0 {
				p.section("wide", line.Name, h.plot(line, 1000))
			} else {
				p.section("", line.Name, h.plot(line, 480))
			}
		}
		var notes table
		for _, point := range h.Points {
			if len(point.Notes) > 0 {
				notes = append(notes, []string{point.Label, list(point.Notes)})
			}
		}
		if len(notes) > 0 {
			p.section("wide facts", "Changes of counts and conditions", notes.html(false))
		}
	}
	return p.writeTo(w)
}

func (h *History) plot(line TrendLine, width float64) string {
	p := newPlot("The history of "+line.Name, width, 230)
	p.bottom += 16
	p.x = axis{from: -0.5, to: float64(len(line.MS)) - 0.5}
	top := plotCeiling(line.MS)
	for _, c := range line.Changes {
		top = max(top, c.OldMS, c.NewMS)
	}
	p.y = axisOver(0, top, 4)
	p.drawY("ms")
	every := 1 + len(line.MS)*100/int(p.right-p.left)
	for i := every / 2; i < len(line.MS); i += every {
		p.text(p.px(float64(i)), p.bottom+17, "middle", shorten(h.Points[i].Label, 12))
	}
	for _, c := range line.Changes {
		x := p.px(float64(c.At) - 0.5)
		p.box(x-1, p.top, 2, p.bottom-p.top, orange, h.Points[c.At].Label)
		p.text(x, p.top-6, "middle", percent(c.NewMS/c.OldMS-1))
	}
	for i, ms := range line.MS {
		if ms > 0 {
			p.dot(float64(i), ms, blue, h.Points[i].Label+": "+millis(ms)+" ms")
		}
	}
	return p.finish()
}
