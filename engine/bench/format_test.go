package bench

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"image"
	"image/color"
	"io"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

const frozen = "testdata/version1.json" // never regenerate it: it stands for the files that users keep

func contains(t *testing.T, text string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in:\n%.3000s", want, text)
		}
	}
}

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var b strings.Builder
	if err := write(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func frozenText(t testing.TB) string {
	data, err := os.ReadFile(frozen)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestVersion1StillReads(t *testing.T) {
	want := resultOf([]float64{10, 20, 10, 40})
	text := frozenText(t)
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	for name, text := range map[string]string{
		"as frozen": text, "as written now": written(t, want.WriteJSON), "UTF-16": utf16,
		"BOM and CRLF": "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"), "a new key": `{"later": [1],` + text[1:],
	} {
		if got, err := Read(strings.NewReader(text)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %v\n got %+v\nwant %+v", name, err, got, want)
		}
	}
}

func TestReadErrors(t *testing.T) {
	edit := func(from, to string) string { return strings.Replace(frozenText(t), from, to, 1) }
	for want, text := range map[string]string{
		"line 1: not JSON":                       "",
		"line 3: not JSON":                       edit(`"hall"`, "hall"),
		`no "version"`:                           `{"asset": {}}`,
		"a bench result cannot be this array":    "[]",
		`no "runs"`:                              `{"version": 1}`,
		"version 2":                              `{"version": 2, "frames": "other"}`,
		"line 3: name cannot be this number":     edit(`"hall"`, "3"),
		"runs.0.frame_ms: 4 samples for 5":       edit(`"frames": 4`, `"frames": 5`),
		"more than 1048576 frames":               edit(`"frames": 4`, `"frames": 4000000`),
		"runs.0.frame_ms.1: -20 is not a time":   edit("[10, 20,", "[10, -20,"),
		"runs.0.passes.1.frames: they must asce": edit("[0, 1, 2, 3]", "[0, 1, 2, 4]"),
	} {
		if _, err := Read(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := Load("report.css"); err == nil || !strings.HasPrefix(err.Error(), "report.css: line 2") {
		t.Errorf("the error does not name the file and the line: %v", err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(frozenText(f))
	f.Fuzz(func(t *testing.T, text string) {
		r, err := Read(strings.NewReader(text))
		if err != nil {
			return
		}
		c := compare(t, r, r, CompareOptions{FailAbove: new(float64), Gate: []string{"draws"}})
		if len(c.Failures) > 0 {
			t.Errorf("a result fails against itself: %q", c.Failures)
		}
		for _, write := range []func(io.Writer) error{r.WriteTable, r.WriteCSV, r.WriteGoBench, r.WriteTrace, r.WriteHTML, c.WriteTable, c.WriteMarkdown} {
			written(t, write)
		}
		if _, err := Read(strings.NewReader(written(t, r.WriteJSON))); err != nil {
			t.Errorf("what was written does not read: %v", err)
		}
	})
}

func TestTextFormats(t *testing.T) {
	r := resultOf([]float64{10, 20, 10, 40})
	contains(t, strings.Join(strings.Fields(written(t, r.WriteTable)), " "),
		"frame 20.000 15.000 37.000 39.400 10.000 40.000", "50.0 fps; 1% low 25.0",
		"shadow 2.000 2.000 2.000 0.125 3.0% 1 of 4", "97.0% always", "triangles 123,456", "5.0 MiB")
	contains(t, written(t, r.WriteCSV),
		"run,frame,frame_ms,cpu_ms,gpu_ms,shadow gpu_ms,shadow cpu_ms,lit gpu_ms,lit cpu_ms\n0,2,10,0.5,10,2,0.125,8,0.25\n0,3,20,0.5,20,,,16,0.25\n")
	contains(t, written(t, r.WriteGoBench),
		"BenchmarkFrame/hall/size=64x32 4 20000000 ns/op 500000 cpu-ns/op 20000000 gpu-ns/op 0 allocs/op\n",
		"BenchmarkPass/hall/size=64x32/pass=shadow 4 31250 cpu-ns/op 500000 gpu-ns/op\n")
}

func TestTrace(t *testing.T) {
	r := resultOf([]float64{10, 20})
	r.Runs[0].Passes[1].GPUStartMS[0] = 1 // lit overlaps shadow, as on a GPU
	var trace struct{ TraceEvents []traceEvent }
	if err := json.Unmarshal([]byte(written(t, r.WriteTrace)), &trace); err != nil {
		t.Fatal(err)
	}
	type span struct {
		track, name   string
		start, length float64
	}
	var spans []span
	tracks := map[int]string{}
	for _, e := range trace.TraceEvents {
		if e.Phase == "M" {
			tracks[e.Thread] = e.Args["name"]
		} else {
			spans = append(spans, span{tracks[e.Thread], e.Name, e.Start, e.Duration})
		}
	}
	for _, want := range []span{
		{"CPU", "frame 3", 10000, 500}, {"CPU", "lit", 10250, 250}, {"GPU", "frame 3", 10000, 20000},
		{"GPU", "shadow", 0, 2000}, {"GPU, overlapping", "lit", 1000, 8000}, {"GPU", "lit", 12000, 16000},
	} {
		if !slices.Contains(spans, want) {
			t.Errorf("no %v in %v", want, spans)
		}
	}
}

const hostile = "=1+1 <script>\"&\x1b[31m\n"

func TestNamesStayText(t *testing.T) {
	r := resultOf(flat(10))
	r.Name, r.Device, r.Runs[0].Passes[0].Name, r.Settings = hostile, hostile, hostile, map[string]string{hostile: hostile}
	r.summarize()
	s, err := RunSweep(t.Context(), []Variant{{hostile, func(context.Context) (*Result, error) { return r, nil }}}, SweepOptions{Name: hostile})
	if err != nil {
		t.Fatal(err)
	}
	for _, write := range []func(io.Writer) error{r.WriteHTML, s.WriteHTML, s.WriteSVG} {
		text := written(t, write)
		contains(t, text, "&lt;script&gt;", "<svg")
		if strings.Contains(text, "<script") || strings.Contains(text, "NaN") {
			t.Errorf("a script or a NaN in:\n%s", text)
		}
	}
	if err := xml.Unmarshal([]byte(written(t, s.WriteSVG)), new(struct{})); err != nil {
		t.Errorf("the SVG is not XML: %v", err)
	}
	for _, write := range []func(io.Writer) error{r.WriteCSV, s.WriteCSV} {
		rows, err := csv.NewReader(strings.NewReader(written(t, write))).ReadAll()
		if err != nil || slices.ContainsFunc(slices.Concat(rows...), func(cell string) bool { return strings.HasPrefix(cell, "=") }) {
			t.Errorf("a formula, or %v, in %q", err, rows)
		}
	}
	for _, write := range []func(io.Writer) error{r.WriteTable, r.WriteGoBench, s.WriteTable, s.WriteGoBench} {
		if text := written(t, write); strings.Contains(text, "\x1b") {
			t.Errorf("an escape sequence in %q", text)
		}
	}
}

func TestSweep(t *testing.T) {
	grey := func(size int, level uint8) image.Image {
		return &image.Gray{Pix: bytes.Repeat([]byte{level}, size*size), Stride: size, Rect: image.Rect(0, 0, size, size)}
	}
	order := ""
	variant := func(name string, ms float64, img image.Image) Variant {
		return Variant{name, func(context.Context) (*Result, error) {
			order += name
			r := resultOf(flat(ms))
			r.Picture = img
			return r, nil
		}}
	}
	variants := []Variant{variant("a", 10, grey(16, 100)), variant("b", 15, grey(16, 151)), variant("c", 5, image.NewPaletted(image.Rect(0, 0, 8, 8), color.Palette{color.Black}))}
	s, err := RunSweep(t.Context(), variants, SweepOptions{Reference: grey(16, 100)})
	if err != nil {
		t.Fatal(err)
	}
	if order != "abccbaabc" || len(s.Points[1].Result.Runs) != 3 || s.Points[2].Error != nil {
		t.Errorf("order %s, points %+v", order, s.Points)
	}
	near(t, "the error of 51 codes", s.Points[1].Error.RMSE, 0.2, 1e-6)
	contains(t, written(t, s.WriteTable)+strings.Join(s.Warnings, "\n"), "+50.0%", "-50.0%", "equal", "14.0", "c: not compared")
	contains(t, written(t, s.WriteJSON), `"rmse": 0,`)

	broken := errors.New("broken")
	variants[1].Measure = func(context.Context) (*Result, error) { return nil, broken }
	if _, err := RunSweep(t.Context(), variants, SweepOptions{}); !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
}
