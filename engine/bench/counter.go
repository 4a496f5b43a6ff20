package bench

import (
	"context"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/dump"
	"github.com/fogbow-engine/fogbow/engine/graph"
)

// A Counter is a number that the graph left in a buffer, in each of the frames that are timed.
type Counter struct {
	Name   string    `json:"name"` // as in [Options.Counters]
	Mean   float64   `json:"mean"`
	Values []float64 `json:"values"`
}

type counterTap struct {
	*dump.Tap
	index int
}

func parseCounters(names []string) ([]counterTap, error) {
	form, taps := regexp.MustCompile(`^([^\[\]:]+)(?:\[(\d{1,9})\])?(:uint|:int|:float)?$`), make([]counterTap, len(names))
	for i, name := range names {
		parts := form.FindStringSubmatch(name)
		if parts == nil {
			return nil, fmt.Errorf("counter %q: write BUFFER or BUFFER[N], and add :int or :float unless it is a uint", name)
		}
		tap, err := dump.NewTap(parts[1] + parts[3])
		if err != nil {
			return nil, err
		}
		taps[i].Tap = tap
		taps[i].index, _ = strconv.Atoi(parts[2]) // none is 0
	}
	return taps, nil
}

// count draws a run that is not timed, since reading back takes time, and reads the counters in every frame.
func (b *benchmark) count(ctx context.Context) error {
	taps, err := parseCounters(b.Counters)
	if err != nil {
		return err
	}
	r, plain := b.renderer, b.renderer.Recipe()
	tapped, counters := plain, make([]Counter, len(taps))
	for _, tap := range taps {
		tapped = dump.Attach(tapped, tap.Tap)
	}
	if err := r.SetRecipe(tapped); err != nil {
		return err
	}
	defer r.SetRecipe(plain) //nolint:errcheck // it was accepted before
	r.SetFrameIndex(0)
	for i := range b.Warmup + b.Frames {
		var frame graph.Frame
		if err := b.frame(ctx, i); err != nil {
			return err
		}
		if err := b.drain(func(t engine.Timing) { frame = t.Frame }); err != nil {
			return err
		}
		for j := 0; j < len(taps) && i >= b.Warmup; j++ {
			value, err := taps[j].read(frame)
			if err != nil {
				return fmt.Errorf("counter %q, frame %d: %w", b.Counters[j], i, err)
			}
			counters[j].Values = append(counters[j].Values, value)
		}
	}
	for i := range counters {
		counters[i].Name, counters[i].Mean = b.Counters[i], mean(counters[i].Values)
	}
	b.result.Counters = counters
	return nil
}

func (t counterTap) read(frame graph.Frame) (float64, error) {
	a, err := t.Read(frame)
	if err != nil {
		return 0, err
	}
	if t.index >= a.Len() {
		return 0, fmt.Errorf("there is no value %d among %d", t.index, a.Len())
	}
	value := a.At(t.index)
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, fmt.Errorf("its value is %v", value)
	}
	return value, nil
}

func number(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) < 1e15 {
		return decimal(x)
	}
	return strconv.FormatFloat(x, 'g', 7, 64)
}

func (r *Result) counterTable() table {
	t := table{{"counter", "mean", "min", "max", "last"}}
	for _, c := range r.Counters {
		if n := len(c.Values); n > 0 {
			t = append(t, []string{c.Name, number(c.Mean), number(slices.Min(c.Values)), number(slices.Max(c.Values)), number(c.Values[n-1])})
		}
	}
	return t
}

// counterColumns returns a heading for each counter of any variant, and a row of their means for each variant.
func (s *Sweep) counterColumns(format func(float64) string) table {
	t := make(table, 1+len(s.Points))
	for _, p := range s.Points {
		for _, c := range p.Result.Counters {
			if !slices.Contains(t[0], c.Name) {
				t[0] = append(t[0], c.Name)
			}
		}
	}
	for i, p := range s.Points {
		t[i+1] = make([]string, len(t[0]))
		for _, c := range p.Result.Counters {
			t[i+1][slices.Index(t[0], c.Name)] = format(c.Mean)
		}
	}
	return t
}
