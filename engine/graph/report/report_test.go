package report_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"log"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/graph/report"
)

// named has the name wherever a user's text can stand.
func named(name string) *report.Report {
	part := report.Part{Name: name}
	barriers := []report.Barrier{{Part: part, Reason: name, To: report.State{Layout: "general"}}, {Part: report.Part{Resource: -1}}}
	return &report.Report{
		Passes: []report.Pass{
			{Name: name, Notes: []string{name}, Writes: []report.Access{{Part: part, Version: 1}}, Barriers: barriers,
				Attachments: []report.Attachment{{Part: part, Resolve: &part}}},
			{Name: "second", Writes: []report.Access{{Part: part, Version: 2, Loads: true}}},
			{Name: "third", Step: -1, Culled: "unused " + name, Reads: []report.Access{{Part: part, Version: 2}}},
		},
		Resources: []report.Resource{{Name: name, Note: name, Format: name, Bytes: 10}},
		Final:     barriers,
		Memory:    report.Memory{Blocks: []uint64{10}},
	}
}

type fataler interface{ Fatalf(string, ...any) }

func written(t fataler, write func(io.Writer) error) string {
	var out bytes.Buffer
	if err := write(&out); err != nil {
		t.Fatalf("%v", err)
	}
	return out.String()
}

// readSVG returns the names of the elements, and the text.
func readSVG(t fataler, r *report.Report) (elements []string, text string) {
	in := xml.NewDecoder(strings.NewReader(written(t, r.WriteSVG)))
	for {
		token, err := in.Token()
		if errors.Is(err, io.EOF) {
			return elements, text
		}
		if err != nil {
			t.Fatalf("%v", err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			elements = append(elements, token.Name.Local)
		case xml.CharData:
			text += string(token)
		}
	}
}

var quoted = regexp.MustCompile(`"(?:[^"\\\n]|\\.)*"`)

// outline is the DOT with its strings emptied.
func outline(t fataler, r *report.Report) string {
	return quoted.ReplaceAllString(written(t, r.WriteDOT), `""`)
}

func TestNamesStayText(t *testing.T) {
	plain := named("plain")
	elements, _ := readSVG(t, plain)
	pieces := rapid.SliceOf(rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{`"`, `\`, "</text><script>", "&lt;", "]]>", "\n", "\x1b[2J", "\x00", "\xff", "%d", "\uffff"})))
	rapid.Check(t, func(t *rapid.T) {
		r := named(strings.Join(pieces.Draw(t, "name"), ""))
		if got, _ := readSVG(t, r); !slices.Equal(got, elements) {
			t.Errorf("the SVG has the elements %v", got)
		}
		if got := outline(t, r); got != outline(t, plain) {
			t.Errorf("the DOT is %s", got)
		}
		if got := written(t, r.WriteText); strings.Count(got, "\n") != strings.Count(written(t, plain.WriteText), "\n") || strings.Contains(got, "\x1b") {
			t.Errorf("the text is %q", got)
		}
	})
	const name = `<b>"größe" & 'x'`
	if _, text := readSVG(t, named(name)); !strings.Contains(text, name) {
		t.Errorf("the SVG does not say %s", name)
	}
}

func TestDOTFollowsVersions(t *testing.T) {
	dot := outline(t, named("a"))
	for _, want := range []string{"subgraph cluster_0 {", "p0 -> r0_1", "r0_1 -> p1", "p1 -> r0_2", "r0_2 -> p2"} {
		if !strings.Contains(dot, want) || strings.Count(dot, "{") != strings.Count(dot, "}") {
			t.Errorf("no %q, or unmatched braces, in\n%s", want, dot)
		}
	}
}

func TestJSONReadsBack(t *testing.T) {
	want, got := named(`a "<b>"`), &report.Report{}
	if err := json.Unmarshal([]byte(written(t, want.WriteJSON)), got); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v and %v", got, err)
	}
}

func TestEmptyReportAndFailingWriter(t *testing.T) {
	r := &report.Report{}
	readSVG(t, r)
	_, closed := io.Pipe()
	if err := closed.Close(); err != nil {
		t.Fatal(err)
	}
	for i, write := range []func(io.Writer) error{r.WriteText, r.WriteJSON, r.WriteDOT, r.WriteSVG} {
		if err := write(closed); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("writer %d: got %v", i, err)
		}
	}
}

// A report comes from a compiled graph, or from the JSON of one.
func ExampleReport_WriteText() {
	const saved = `{
		"passes": [{"name": "sum", "kind": "compute", "when": "always", "writes": [{"name": "total", "use": "storage store"}]}],
		"resources": [{"name": "total", "kind": "buffer", "life": "persistent", "bytes": 4, "block": -1}],
		"memory": {"total": 4}
	}`
	var r report.Report
	if err := json.Unmarshal([]byte(saved), &r); err != nil {
		log.Fatal(err)
	}
	if err := r.WriteText(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 1 pass in 1 step, 0 barriers, 4 B of memory
	//
	// step 0: sum (compute)
	//   writes   total: storage store
	//
	// resource  what    steps  memory  life
	// total     buffer  0      4 B     persistent
}
