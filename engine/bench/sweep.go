package bench

import (
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A Variant is one case of a sweep.
type Variant struct {
	Name string

	// Measure times the variant once, usually by calling [Run]. It is called once in each round.
	Measure func(context.Context) (*Result, error)
}

// SweepOptions says how variants are measured.
type SweepOptions struct {
	Name      string      // what is varied, such as "output.samples"
	Rounds    int         // how often each variant is measured; zero: 3
	Reference image.Image // if set, each variant's picture is compared with it
}

// A Sweep holds the results of several variants.
type Sweep struct {
	Name     string       `json:"name"`
	Points   []SweepPoint `json:"points"`
	Warnings []string     `json:"warnings,omitempty"`
}

// A SweepPoint is what one variant costs.
type SweepPoint struct {
	Name   string        `json:"name"`
	LowMS  float64       `json:"low_ms"` // the ends of the 95% confidence interval of the mean frame time
	HighMS float64       `json:"high_ms"`
	Error  *PictureError `json:"error,omitempty"` // nil without a reference of the same size
	Result *Result       `json:"result"`          // all rounds, merged
}

// RunSweep measures the variants in rounds, forwards and backwards in turn, so that a machine that warms up or
// gets busy affects them alike.
func RunSweep(ctx context.Context, variants []Variant, opts SweepOptions) (*Sweep, error) {
	if len(variants) == 0 || opts.Rounds < 0 {
		return nil, errors.New("a sweep needs a variant and a round at least")
	}
	s := &Sweep{Name: cmp.Or(opts.Name, "variant"), Points: make([]SweepPoint, len(variants))}
	results := make([][]*Result, len(variants))
	for round := range cmp.Or(opts.Rounds, 3) {
		for i := range variants {
			if round%2 == 1 {
				i = len(variants) - 1 - i
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			r, err := variants[i].Measure(ctx)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", variants[i].Name, err)
			}
			if round == 0 && opts.Reference != nil {
				if s.Points[i].Error, err = ErrorOf(r.Picture, opts.Reference); err != nil {
					s.Warnings = append(s.Warnings, fmt.Sprintf("%s: not compared with the reference: %v", variants[i].Name, err))
				}
			}
			kept := *r
			kept.Picture = nil
			results[i] = append(results[i], &kept)
		}
	}
	for i, v := range variants {
		r, err := Merge(results[i]...)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", v.Name, err)
		}
		p := &s.Points[i]
		p.Name, p.Result = v.Name, r
		if e, ok := estimateOf(Mean, r.byRun(frameTimes)); ok {
			p.LowMS, p.HighMS = r.FrameMS.Mean*math.Exp(-margin(e)), r.FrameMS.Mean*math.Exp(margin(e))
		}
		for _, w := range r.Warnings {
			s.Warnings = append(s.Warnings, v.Name+": "+w)
		}
	}
	return s, nil
}

func (s *Sweep) hasErrors() bool {
	return slices.ContainsFunc(s.Points, func(p SweepPoint) bool { return p.Error != nil })
}

func (s *Sweep) table() table {
	t := table{{s.Name, "frame ms", "95% interval", "against first", "cpu ms", "gpu ms", "triangles", "device memory"}}
	for i, p := range s.Points {
		r := p.Result
		row := []string{p.Name, millis(r.FrameMS.Mean), millis(p.LowMS) + " to " + millis(p.HighMS), "",
			millis(r.CPUMS.Mean), millis(r.GPUMS.Mean), count(r.Counts.Triangles), mebibytes(r.Counts.DeviceBytes)}
		if c := compareTime(Mean, s.Points[0].Result.byRun(frameTimes), r.byRun(frameTimes)); i > 0 && c.judged() {
			row[3] = percent(r.FrameMS.Mean/s.Points[0].Result.FrameMS.Mean - 1)
			c.decide(usualLimit)
			row[3] += map[Verdict]string{Noise: " (noise)", Inconclusive: " (inconclusive)"}[c.Verdict]
		}
		t = append(t, row)
	}
	return t
}

// qualityTable holds the errors and the counters, if there are any.
func (s *Sweep) qualityTable() table {
	t := table{{s.Name}}
	for _, p := range s.Points {
		t = append(t, []string{p.Name})
	}
	if s.hasErrors() {
		t[0] = append(t[0], errorHeadings()...)
		for i, p := range s.Points {
			t[i+1] = append(t[i+1], p.Error.cells()...)
		}
	}
	for i, row := range s.counterColumns(number) {
		t[i] = append(t[i], row...)
	}
	return t
}

// WriteTable writes a row for each variant, for people to read. Warnings are the caller's to show.
func (s *Sweep) WriteTable(w io.Writer) error {
	t := s.table()
	for i, row := range s.qualityTable() {
		t[i] = append(t[i], row[1:]...)
	}
	_, err := io.WriteString(w, t.String())
	return err
}

// WriteJSON writes the sweep, with the whole result of each variant.
func (s *Sweep) WriteJSON(w io.Writer) error { return writeJSON(w, s) }

// WriteCSV writes a row for each variant.
func (s *Sweep) WriteCSV(w io.Writer) error {
	rows := [][]string{{inert(s.Name), "frame_ms", "low_ms", "high_ms", "cpu_ms", "gpu_ms", "triangles", "device_bytes"}}
	counters := s.counterColumns(decimal)
	rows[0] = append(rows[0], errorColumns()...)
	for _, name := range counters[0] {
		rows[0] = append(rows[0], inert(name))
	}
	for i, p := range s.Points {
		r := p.Result
		row := []string{inert(p.Name), decimal(r.FrameMS.Mean), decimal(p.LowMS), decimal(p.HighMS), decimal(r.CPUMS.Mean),
			decimal(r.GPUMS.Mean), decimal(r.Counts.Triangles), strconv.FormatInt(r.Counts.DeviceBytes, 10)}
		rows = append(rows, slices.Concat(row, p.Error.csv(), counters[i+1]))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// WriteGoBench writes Go's benchmark format. Each name has a key "variant", for benchstat's -col /variant.
func (s *Sweep) WriteGoBench(w io.Writer) error {
	for _, p := range s.Points {
		if err := p.Result.writeGoBench(w, benchName(p.Result.title())+"/variant="+benchName(p.Name)); err != nil {
			return err
		}
	}
	return nil
}

// values returns a point's name without the keys that the sweep's own name gives, since a plot has little room.
func (s *Sweep) values(p SweepPoint) string {
	name := " " + p.Name
	for key := range strings.SplitSeq(s.Name, ", ") {
		name = strings.Replace(name, " "+key+"=", ", ", 1)
	}
	return strings.TrimPrefix(strings.TrimPrefix(name, ","), " ")
}

func (s *Sweep) plot() *plot {
	var bars []bar
	for _, p := range s.Points {
		b := bar{label: s.values(p), color: blue, ms: p.Result.FrameMS.Mean, low: p.LowMS, high: p.HighMS}
		b.note = fmt.Sprintf("%.2f ms", b.ms)
		if p.Error != nil {
			b.note += fmt.Sprintf(", RMSE %.4f", p.Error.RMSE)
		}
		bars = append(bars, b)
	}
	return barChart("Frame time by "+s.Name, "frame time by "+s.Name+", ms, with its 95% interval", 1000, bars)
}

// WriteSVG writes a plot of each variant's frame time, and below it one of error against time if there was a reference.
func (s *Sweep) WriteSVG(w io.Writer) error {
	p := s.plot()
	if s.hasErrors() {
		p = stacked(p, s.errorPlot())
	}
	_, err := io.WriteString(w, p.finish()+"\n")
	return err
}

// WriteHTML writes the plot and the table, and the time of each pass by variant, as one page that needs no other file.
func (s *Sweep) WriteHTML(w io.Writer) error {
	if len(s.Points) == 0 {
		return errors.New("the sweep has no variants")
	}
	first := s.Points[0].Result
	p := newPage(first.title()+": "+s.Name, fmt.Sprintf("%s of %s for each variant, interleaved, on %s",
		plural(len(first.Runs), "run"), plural(first.Frames, "frame"), first.Device), s.Warnings)
	p.section("wide", "Frame time", s.plot().finish(), s.table().html(true))
	if t := s.qualityTable(); len(t[0]) > 1 {
		plot, heading := "", "Counters"
		if s.hasErrors() {
			plot, heading = s.errorPlot().finish(), "Error against time"
		}
		p.section("wide", heading, plot, t.html(true))
	}
	p.section("wide", "Device time per frame, ms", s.passTable().html(true))
	p.section("wide facts", "Conditions of the first variant", first.conditions().html(false))
	return p.writeTo(w)
}

func (s *Sweep) passTable() table {
	t := table{{"pass"}}
	var results []*Result
	for _, p := range s.Points {
		t[0], results = append(t[0], p.Name), append(results, p.Result)
	}
	for _, name := range passNames(results...) {
		row := []string{name}
		for _, r := range results {
			cell := "-"
			if i := slices.IndexFunc(r.Passes, func(p Pass) bool { return p.Name == name }); i >= 0 {
				cell = millis(r.perFrame(r.Passes[i]))
			}
			row = append(row, cell)
		}
		t = append(t, row)
	}
	return t
}
