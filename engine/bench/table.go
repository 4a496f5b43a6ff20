package bench

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A table is rows of cells under a heading. Its first column is set left, and the others right.
type table [][]string

func (t table) String() string {
	widths := make([]int, len(t[0]))
	for _, row := range t {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var b strings.Builder
	for _, row := range t {
		line := fmt.Sprintf("%-*s", widths[0], printable(row[0]))
		for i := 1; i < len(row); i++ {
			line += fmt.Sprintf("  %*s", widths[i], printable(row[i]))
		}
		b.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return b.String()
}

// printable keeps a name from breaking a line or steering a terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}

func millis(ms float64) string { return strconv.FormatFloat(ms, 'f', 3, 64) }

func percent(share float64) string { return fmt.Sprintf("%+.1f%%", 100*share) }

func mebibytes(n int64) string { return fmt.Sprintf("%.1f MiB", float64(n)/(1<<20)) }

// count groups thousands, and shows a fraction only of a small number.
func count(n float64) string {
	if n < 1000 {
		return strconv.FormatFloat(math.Round(n*100)/100, 'f', -1, 64)
	}
	s := strconv.FormatFloat(n, 'f', 0, 64)
	for i := len(s) - 3; i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

func list(items []string) string { return strings.Join(items, ", ") }

func (r *Result) title() string { return cmp.Or(r.Name, "scene") }

func (r *Result) method() string {
	method := fmt.Sprintf("%dx%d, %s of %s after %d to warm up", r.Size[0], r.Size[1], plural(len(r.Runs), "run"), plural(r.Frames, "frame"), r.Warmup)
	if r.Label != "" {
		return printable(r.Label) + ", " + method
	}
	return method
}

func (r *Result) timeTable() table {
	row := func(name string, s Summary) []string {
		return []string{name, millis(s.Mean), millis(s.Median), millis(s.P95), millis(s.P99), millis(s.Min), millis(s.Max)}
	}
	return table{{"ms", "mean", "median", "p95", "p99", "min", "max"}, row("frame", r.FrameMS), row("cpu", r.CPUMS), row("gpu", r.GPUMS)}
}

func (r *Result) passTable() table {
	total := 0.0
	for _, p := range r.Passes {
		total += r.perFrame(p)
	}
	t := table{{"pass", "gpu mean", "median", "p95", "cpu mean", "share", "ran", "draws", "triangles", "fragments"}}
	add := func(p Pass, median, p95 string) {
		row := []string{p.Name, "-", "-", "-", "-", "-", fmt.Sprintf("%d of %d", p.Ran, r.timed()), count(p.Draws), count(p.Triangles), count(p.Fragments)}
		if p.Ran > 0 {
			copy(row[1:], []string{millis(p.GPUMS.Mean), median, p95, millis(p.CPUMS.Mean)})
		}
		if p.Ran > 0 && total > 0 {
			row[5] = fmt.Sprintf("%.1f%%", 100*r.perFrame(p)/total)
		}
		if p.Ran == r.timed() {
			row[6] = "always"
		}
		t = append(t, row)
	}
	for i, p := range r.Passes {
		add(p, millis(p.GPUMS.Median), millis(p.GPUMS.P95))
		if sum, ends := totalOfRepeats(r.Passes, i); ends {
			add(sum, "", "")
		}
	}
	for i := 0; r.Counts.Pipeline == nil && i < len(t); i++ {
		t[i] = t[i][:len(t[i])-1]
	}
	return t
}

// repeated returns the name that a numbered pass shares with its other repeats, or "".
func repeated(name string) string {
	stem, numbered := strings.CutSuffix(strings.TrimRight(name, "0123456789"), " ")
	if !numbered {
		return ""
	}
	return stem
}

// totalOfRepeats adds up the repeats that end with pass i, if there are several.
func totalOfRepeats(passes []Pass, i int) (sum Pass, ends bool) {
	stem, n := repeated(passes[i].Name), 0
	if stem == "" || i+1 < len(passes) && repeated(passes[i+1].Name) == stem {
		return sum, false
	}
	for ; n <= i && repeated(passes[i-n].Name) == stem; n++ {
		p := passes[i-n]
		sum.GPUMS.Mean, sum.CPUMS.Mean, sum.Ran = sum.GPUMS.Mean+p.GPUMS.Mean, sum.CPUMS.Mean+p.CPUMS.Mean, max(sum.Ran, p.Ran)
		sum.Draws, sum.Triangles, sum.Fragments = sum.Draws+p.Draws, sum.Triangles+p.Triangles, sum.Fragments+p.Fragments
	}
	sum.Name = fmt.Sprintf("%s, all %d", stem, n)
	return sum, n > 1
}

func (r *Result) countTable() table {
	c := r.Counts
	t := table{
		{"per frame", ""}, {"draws", count(c.Draws)}, {"triangles", count(c.Triangles)},
		{"barriers", count(c.Barriers)}, {"allocations", count(r.AllocsPerFrame)},
	}
	for _, name := range slices.Sorted(maps.Keys(c.Pipeline)) {
		t = append(t, []string{strings.ReplaceAll(name, "_", " "), count(c.Pipeline[name])})
	}
	return t
}

func (r *Result) memory() string {
	s := mebibytes(r.Counts.DeviceBytes) + " on the device"
	if r.Counts.HostBytes > 0 {
		s += ", " + mebibytes(r.Counts.HostBytes) + " peak on the host"
	}
	return s
}

// WriteTable writes the summaries for people to read. Warnings are the caller's to show.
func (r *Result) WriteTable(w io.Writer) error {
	_, err := fmt.Fprintf(w, "%s: %s\n%s, %s\n\n%s%.1f fps; 1%% low %.1f, 0.1%% low %.1f\n\n%s\n%s\nmemory: %s\n",
		printable(r.title()), r.method(), printable(r.Device), printable(r.Driver),
		r.timeTable(), perSecond(r.FrameMS.Mean), r.Low1FPS, r.Low01FPS, r.passTable(), r.countTable(), r.memory())
	if causes := r.causeTable(); len(causes) > 1 && err == nil {
		_, err = fmt.Fprintf(w, "\n%s", causes)
	}
	if len(r.Costs) > 0 && err == nil {
		_, err = fmt.Fprintf(w, "\n%s", r.costTable())
	}
	if len(r.Counters) > 0 && err == nil {
		_, err = fmt.Fprintf(w, "\n%s", r.counterTable())
	}
	if r.Error != nil && err == nil {
		c := r.Error.cells()
		_, err = fmt.Fprintf(w, "\nagainst the reference: RMSE %s, SSIM %.6f, PSNR %s, FLIP %s\n", c[0], r.Error.SSIM, c[1], c[3])
	}
	return err
}
