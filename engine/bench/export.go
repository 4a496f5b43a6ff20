package bench

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// WriteCSV writes a row for each frame of each run, with a pair of columns for each pass. A pass's cells are
// empty in the frames that it skipped. Frame numbers count the warm-up, so frame i shows time i/60.
// Counters have a column each, and the error against a reference stands in the last frame's row.
func (r *Result) WriteCSV(w io.Writer) error {
	if err := r.check(); err != nil {
		return err
	}
	head := []string{"run", "frame", "frame_ms", "cpu_ms", "gpu_ms"}
	for _, p := range r.Passes {
		head = append(head, inert(p.Name+" gpu_ms"), inert(p.Name+" cpu_ms"))
	}
	for _, c := range r.Counters {
		head = append(head, inert(c.Name))
	}
	if r.Error != nil {
		head = append(head, errorColumns()...)
	}
	out := csv.NewWriter(w)
	_ = out.Write(head) // out.Error reports the first failure
	for i, run := range r.Runs {
		passes := make([]PassSeries, len(r.Passes))
		for j, p := range r.Passes {
			passes[j] = run.pass(p.Name)
		}
		for f := range r.Frames {
			row := []string{strconv.Itoa(i), strconv.Itoa(r.Warmup + f), decimal(run.FrameMS[f]), decimal(run.CPUMS[f]), decimal(run.GPUMS[f])}
			for _, p := range passes {
				if at, ran := slices.BinarySearch(p.Frames, f); ran {
					row = append(row, decimal(p.GPUMS[at]), decimal(p.CPUMS[at]))
				} else {
					row = append(row, "", "")
				}
			}
			for _, c := range r.Counters {
				row = append(row, decimal(c.Values[f]))
			}
			if r.Error != nil && f == r.Frames-1 {
				row = append(row, r.Error.csv()...)
			}
			_ = out.Write(append(row, make([]string, len(head)-len(row))...))
		}
	}
	out.Flush()
	return out.Error()
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// inert keeps a spreadsheet from taking text for a formula.
func inert(text string) string {
	text = printable(text)
	if start := strings.TrimSpace(text); start != "" && strings.ContainsRune("=+-@", rune(start[0])) {
		return "'" + text
	}
	return text
}

// WriteGoBench writes Go's benchmark format, for benchstat: a line for each run, and for each pass in it.
// An operation is a frame.
func (r *Result) WriteGoBench(w io.Writer) error { return r.writeGoBench(w, benchName(r.title())) }

func (r *Result) writeGoBench(w io.Writer, name string) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "device: %s\ndriver: %s\n", printable(r.Device), printable(r.Driver))
	name = fmt.Sprintf("%s/size=%dx%d", name, r.Size[0], r.Size[1])
	for _, run := range r.Runs {
		fmt.Fprintf(out, "BenchmarkFrame/%s %d %.0f ns/op %.0f cpu-ns/op %.0f gpu-ns/op %s allocs/op\n", name, r.Frames,
			1e6*mean(run.FrameMS), 1e6*mean(run.CPUMS), 1e6*mean(run.GPUMS), decimal(r.AllocsPerFrame))
		for _, p := range run.Passes {
			if share := float64(len(p.Frames)) / float64(r.Frames); share > 0 {
				fmt.Fprintf(out, "BenchmarkPass/%s/pass=%s %d %.0f cpu-ns/op %.0f gpu-ns/op\n", name, benchName(p.Name), r.Frames,
					1e6*share*mean(p.CPUMS), 1e6*share*mean(p.GPUMS))
			}
		}
	}
	return out.Flush()
}

// benchName replaces what has a meaning in the name of a benchmark.
func benchName(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '/' || r == '=' || r == '-' { // benchstat takes "-2" at the end for a number of cores
			return '_'
		}
		return r
	}, printable(s))
}

// A traceEvent is an event of Chrome's Trace Event Format. Times are in microseconds.
type traceEvent struct {
	Name     string            `json:"name"`
	Phase    string            `json:"ph"`
	Process  int               `json:"pid"`
	Thread   int               `json:"tid"`
	Start    float64           `json:"ts"`
	Duration float64           `json:"dur,omitempty"`
	Args     map[string]string `json:"args,omitempty"`
}

// A track is a timeline of frames with their passes nested in them.
type track struct {
	name  string
	spans func(*Spans) (start, length []float64)
}

// WriteTrace writes a Chrome trace, for Perfetto: each run is a process with a CPU and a GPU track.
func (r *Result) WriteTrace(w io.Writer) error {
	if err := r.check(); err != nil {
		return err
	}
	tracks := []track{
		{"CPU", func(s *Spans) ([]float64, []float64) { return s.CPUStartMS, s.CPUMS }},
		{"GPU", func(s *Spans) ([]float64, []float64) { return s.GPUStartMS, s.GPUMS }},
	}
	var events []traceEvent
	for i, run := range r.Runs {
		name := map[string]string{"name": fmt.Sprintf("%s, run %d", r.title(), i)}
		events = append(events, traceEvent{Name: "process_name", Phase: "M", Process: i + 1, Args: name})
		for j, t := range tracks {
			events = append(events, t.events(&run, r.Warmup, i+1, 100*j)...)
		}
		events = append(events, causeEvents(&run, i+1)...)
	}
	return json.NewEncoder(w).Encode(struct {
		Unit   string       `json:"displayTimeUnit"`
		Events []traceEvent `json:"traceEvents"`
	}{"ms", events})
}

// events lays a run's spans out on as few threads as it can. Spans on one thread must nest, and on a GPU they may
// overlap instead.
func (t track) events(run *Series, warmup, process, firstThread int) []traceEvent {
	var spans, threads []traceEvent
	add := func(s *Spans, name func(i int) string) {
		start, length := t.spans(s)
		for i := range start {
			if length[i] > 0 {
				spans = append(spans, traceEvent{Name: name(i), Phase: "X", Process: process, Start: micros(start[i]), Duration: micros(length[i])})
			}
		}
	}
	add(&run.Spans, func(i int) string { return fmt.Sprint("frame ", warmup+i) })
	compiled := run.compiled()
	for _, p := range run.Passes {
		add(&p.Spans, func(i int) string {
			if compiled(p.Frames[i]) {
				return "compiling, in " + p.Name
			}
			return p.Name
		})
	}
	slices.SortStableFunc(spans, func(a, b traceEvent) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(b.Duration, a.Duration))
	})
	var lanes []lane
	for i := range spans {
		n := 0
		for ; n < len(lanes) && !lanes[n].take(spans[i]); n++ {
		}
		if n == len(lanes) {
			lanes = append(lanes, lane{spans[i].Start + spans[i].Duration})
			name := t.name
			if n > 0 {
				name += ", overlapping"
			}
			threads = append(threads, traceEvent{Name: "thread_name", Phase: "M", Process: process,
				Thread: 1000*process + firstThread + n + 1, Args: map[string]string{"name": name}})
		}
		spans[i].Thread = threads[n].Thread
	}
	return append(threads, spans...)
}

// causeEvents returns a thread with a span for each slow frame, which is named after its cause.
func causeEvents(run *Series, process int) (events []traceEvent) {
	thread, starts := 1000*process+900, make([]float64, len(run.FrameMS)+1)
	for i, ms := range run.FrameMS {
		starts[i+1] = starts[i] + ms
	}
	for _, s := range run.stutters() {
		events = append(events, traceEvent{Name: s.Detail, Phase: "X", Process: process, Thread: thread, Start: micros(starts[s.Frame]), Duration: micros(starts[s.Frame+1]) - micros(starts[s.Frame])})
	}
	if len(events) == 0 {
		return nil
	}
	return append(events, traceEvent{Name: "thread_name", Phase: "M", Process: process, Thread: thread, Args: map[string]string{"name": "Slow frames"}})
}

// micros converts to microseconds, in whole nanoseconds.
func micros(ms float64) float64 { return math.Round(ms*1e6) / 1e3 }

// A lane holds the ends of the spans that are open on a thread, the outermost first.
type lane []float64

func (l *lane) take(e traceEvent) bool {
	const slack = 0.0005 // half a nanosecond, for rounding
	for len(*l) > 0 && (*l)[len(*l)-1] <= e.Start+slack {
		*l = (*l)[:len(*l)-1]
	}
	end := e.Start + e.Duration
	if len(*l) > 0 && end > (*l)[len(*l)-1]+slack {
		return false
	}
	*l = append(*l, end)
	return true
}
