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

	"github.com/fogbow-engine/fogbow/engine/picture"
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

// A PictureError says how far a picture is from a reference. See [picture.Difference].
type PictureError struct {
	RMSE float64 `json:"rmse"`
	SSIM float64 `json:"ssim"`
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
				s.Points[i].Error = s.errorOf(variants[i].Name, r.Picture, opts.Reference)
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

func (s *Sweep) errorOf(name string, img, reference image.Image) *PictureError {
	if img == nil {
		s.Warnings = append(s.Warnings, name+": no picture to compare with the reference")
		return nil
	}
	d, err := picture.Diff(img, reference)
	if err != nil {
		s.Warnings = append(s.Warnings, fmt.Sprintf("%s: not compared with the reference: %v", name, err))
		return nil
	}
	return &PictureError{RMSE: d.RMSE, SSIM: d.SSIM}
}

func (s *Sweep) hasErrors() bool {
	return slices.ContainsFunc(s.Points, func(p SweepPoint) bool { return p.Error != nil })
}

func (s *Sweep) table() table {
	t := table{{s.Name, "frame ms", "95% interval", "against first", "cpu ms", "gpu ms", "triangles", "device memory"}}
	if s.hasErrors() {
		t[0] = append(t[0], "RMSE", "PSNR dB", "SSIM")
	}
	for i, p := range s.Points {
		r := p.Result
		row := []string{p.Name, millis(r.FrameMS.Mean), millis(p.LowMS) + " to " + millis(p.HighMS), "",
			millis(r.CPUMS.Mean), millis(r.GPUMS.Mean), count(r.Counts.Triangles), mebibytes(r.Counts.DeviceBytes)}
		if c := compareTime(Mean, s.Points[0].Result.byRun(frameTimes), r.byRun(frameTimes)); i > 0 && c.judged() {
			row[3] = percent(r.FrameMS.Mean/s.Points[0].Result.FrameMS.Mean - 1)
			c.decide(usualLimit)
			row[3] += map[Verdict]string{Noise: " (noise)", Inconclusive: " (inconclusive)"}[c.Verdict]
		}
		if e := p.Error; e != nil {
			psnr := "equal"
			if e.RMSE > 0 {
				psnr = fmt.Sprintf("%.1f", -20*math.Log10(e.RMSE))
			}
			row = append(row, fmt.Sprintf("%.5f", e.RMSE), psnr, fmt.Sprintf("%.4f", e.SSIM))
		}
		t = append(t, row)
	}
	return t
}

// WriteTable writes a row for each variant, for people to read. Warnings are the caller's to show.
func (s *Sweep) WriteTable(w io.Writer) error {
	_, err := io.WriteString(w, s.table().String())
	return err
}

// WriteJSON writes the sweep, with the whole result of each variant.
func (s *Sweep) WriteJSON(w io.Writer) error { return writeJSON(w, s) }

// WriteCSV writes a row for each variant.
func (s *Sweep) WriteCSV(w io.Writer) error {
	rows := [][]string{{inert(s.Name), "frame_ms", "low_ms", "high_ms", "cpu_ms", "gpu_ms", "triangles", "device_bytes", "rmse", "ssim"}}
	for _, p := range s.Points {
		r := p.Result
		row := []string{inert(p.Name), decimal(r.FrameMS.Mean), decimal(p.LowMS), decimal(p.HighMS), decimal(r.CPUMS.Mean),
			decimal(r.GPUMS.Mean), decimal(r.Counts.Triangles), strconv.FormatInt(r.Counts.DeviceBytes, 10), "", ""}
		if p.Error != nil {
			row[8], row[9] = decimal(p.Error.RMSE), decimal(p.Error.SSIM)
		}
		rows = append(rows, row)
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

func (s *Sweep) plot() string {
	var bars []bar
	for _, p := range s.Points {
		b := bar{label: p.Name, color: blue, ms: p.Result.FrameMS.Mean, low: p.LowMS, high: p.HighMS}
		b.note = fmt.Sprintf("%.2f ms", b.ms)
		if p.Error != nil {
			b.note += fmt.Sprintf(", RMSE %.4f", p.Error.RMSE)
		}
		bars = append(bars, b)
	}
	return barChart("Frame time by "+s.Name, "frame time by "+s.Name+", ms, with its 95% interval", 1000, bars).finish()
}

// WriteSVG writes a plot of each variant's frame time, with its error beside it.
func (s *Sweep) WriteSVG(w io.Writer) error {
	_, err := io.WriteString(w, s.plot()+"\n")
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
	p.section("wide", "Frame time", s.plot(), s.table().html(true))
	p.section("", "Device time per frame, ms", s.passTable().html(true))
	p.section("facts", "Conditions of the first variant", first.conditions().html(false))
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
