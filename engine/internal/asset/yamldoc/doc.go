// Package yamldoc reads YAML and JSON text into a tree whose every value knows its place, for the readers
// of scene and graph files.
//
// The getters of a [Node] return no error. The first mistake that any of them meets is kept by the [Doc],
// and they go on with the default, so a reader is written straight through and looks at [Doc.Err] once:
//
//	fog := doc.Root().Get("fog").Keys("density", "start", "end")
//	density := fog.Get("density").Between(1, 0, math.Inf(1))
//	return doc.Err() // hall.yaml:3:3: fog: unknown key "densty"; did you mean "density"?
//
// Nothing here is safe for concurrent use.
package yamldoc

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// A Doc is one parsed file.
//
// Its tree is a flat tape in the order of the text, with aliases and merge keys expanded. A value of a JSON
// file costs eight bytes and points into the source, so a large scene is read in little more than its size.
type Doc struct {
	name   string
	source string // JSON text that the tape points into
	tape   []entry
	spans  []span
	err    error
}

// An entry is a scalar, a list followed by its items, or a map followed by its keys and values in turn.
type entry struct {
	at   uint32 // an offset into source or, from its length on, an index into spans
	bits uint32 // the kind, and a scalar's length in source or the number of entries within a list or map
}

type kind uint32

const (
	null  kind = iota // null or ~: as if the key were left out
	empty             // a key with nothing after it
	plain             // a scalar without quotes
	quoted
	list
	mapping
)

const kindBits = 3

func newEntry(k kind, at, size int) entry {
	return entry{uint32(at), uint32(size)<<kindBits | uint32(k)}
}

func (e entry) kind() kind { return kind(e.bits & (1<<kindBits - 1)) }
func (e entry) size() int  { return int(e.bits >> kindBits) }

// width returns the number of entries that e and all within it take.
func (e entry) width() int {
	if e.kind() < list {
		return 1
	}
	return 1 + e.size()
}

// A span is the text and place of an entry that source does not hold as it is.
type span struct {
	text         string
	origin       *origin // nil: at offset column of source
	line, column int32
}

// An origin is where text came from.
type origin struct {
	name     string // empty: the program itself
	numbered bool   // its lines and columns mean something to the user
}

// Parse reads a file's bytes, which it keeps: the caller must not change them. The name is for messages.
func Parse(name string, data []byte) (*Doc, error) {
	d := &Doc{name: name}
	if len(data) > limits.JSONBytes {
		return nil, d.wholeError("the file has %d bytes; the limit is %d", len(data), limits.JSONBytes)
	}
	text, err := clean(data)
	if err != nil {
		return nil, &Error{Origin: name, Err: err}
	}
	var jsonErr error
	switch start := strings.TrimLeft(text, " \t\n"); {
	case strings.HasPrefix(start, "```"):
		return nil, d.wholeError("the file starts with a Markdown fence; take away the lines of ```")
	case strings.HasPrefix(start, "{") || strings.HasPrefix(start, "//"):
		if jsonErr = d.readJSON(text); jsonErr == nil {
			return d, nil
		}
		if !errors.Is(jsonErr, errNotJSON) || len(text) > limits.YAMLBytes {
			return nil, jsonErr
		}
		d = &Doc{name: name} // YAML may start with a brace too
	}
	if d.tape, err = d.readYAML(text, &origin{name, true}); err != nil {
		if jsonErr != nil && strings.HasSuffix(strings.ToLower(name), ".json") {
			return nil, jsonErr
		}
		return nil, err
	}
	return d, nil
}

// Builtin reads YAML that the program itself made. Errors about its values name no place.
func Builtin(text string) (*Doc, error) {
	d := new(Doc)
	var err error
	d.tape, err = d.readYAML(text, new(origin))
	return d, err
}

// Name returns the name given to [Parse].
func (d *Doc) Name() string { return d.name }

// Root returns the document's top value.
func (d *Doc) Root() Node { return Node{d, 0} }

// Err returns the first mistake that a getter met or that was given to [Node.Failf], or nil.
func (d *Doc) Err() error { return d.err }

// Fail records a mistake that has its place already, unless the document has one.
func (d *Doc) Fail(err error) {
	if d.err == nil {
		d.err = err
	}
}

// An Error is a mistake and its place.
type Error struct {
	Origin       string // a file's name, or a --set flag
	Line, Column int    // from 1; zero: unknown
	Path         string // such as lights.0.cutoff
	Err          error
}

func (e *Error) Error() string {
	if e.Origin == "" {
		return e.Err.Error()
	}
	place := e.Origin
	if e.Line > 0 {
		place += fmt.Sprintf(":%d:%d", e.Line, e.Column)
	}
	if e.Path != "" {
		place += ": " + e.Path
	}
	return place + ": " + e.Err.Error()
}

func (e *Error) Unwrap() error { return e.Err }

func (d *Doc) wholeError(format string, args ...any) error {
	return &Error{Origin: d.name, Err: fmt.Errorf(format, args...)}
}

func (d *Doc) text(e entry) string {
	if at := int(e.at); at < len(d.source) {
		return d.source[at : at+e.size()]
	}
	return d.spans[int(e.at)-len(d.source)].text
}

func (d *Doc) spanEntry(k kind, s span) entry {
	d.spans = append(d.spans, s)
	return newEntry(k, len(d.source)+len(d.spans)-1, 0)
}

func (d *Doc) errorAt(e entry, err error) *Error {
	at := int(e.at)
	if at >= len(d.source) {
		s := d.spans[at-len(d.source)]
		if s.origin != nil {
			return s.origin.errorAt(int(s.line), int(s.column), err)
		}
		at = int(s.column)
	} else if e.kind() == quoted {
		at-- // the opening quote
	}
	return d.errorAtOffset(at, err)
}

func (d *Doc) errorAtOffset(at int, err error) *Error {
	before := d.source[:at]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return &Error{Origin: d.name, Line: 1 + strings.Count(before, "\n"), Column: 1 + utf8.RuneCountInString(line), Err: err}
}

func (o *origin) errorAt(line, column int, err error) *Error {
	if !o.numbered {
		line, column = 0, 0
	}
	return &Error{Origin: o.name, Line: line, Column: column, Err: err}
}

// descend calls visit for each list and map above the entry at target, from the top, with the step that
// leads on from it.
func (d *Doc) descend(target int, visit func(container int, step string)) {
	for at := 0; at < target; {
		container, isMap := at, d.tape[at].kind() == mapping
		at++
		for i := 0; ; i++ {
			key := at
			if isMap {
				at++
			}
			if end := at + d.tape[at].width(); end <= target {
				at = end
				continue
			}
			if isMap {
				visit(container, d.text(d.tape[key]))
			} else {
				visit(container, strconv.Itoa(i))
			}
			break
		}
	}
}

// duplicateKey returns an error if a map, given as its entries, has a key twice.
func (d *Doc) duplicateKey(m []entry) error {
	var few [16]entry
	var many map[string]entry
	count := 0
	for at := 1; at < len(m); at += 1 + m[at+1].width() {
		key := d.text(m[at])
		first, found := many[key]
		for _, e := range few[:min(count, len(few))] {
			if d.text(e) == key {
				first, found = e, true
			}
		}
		switch {
		case found && d.errorAt(first, nil).Line > 0:
			return d.errorAt(m[at], fmt.Errorf("the key %s is given twice, first on line %d", quote(key), d.errorAt(first, nil).Line))
		case found:
			return d.errorAt(m[at], fmt.Errorf("the key %s is given twice", quote(key)))
		case count < len(few):
			few[count] = m[at]
		case many == nil:
			many = map[string]entry{key: m[at]}
		default:
			many[key] = m[at]
		}
		count++
	}
	return nil
}

var errTooDeep = fmt.Errorf("maps and lists are nested more than %d deep, which is the limit", limits.Nesting)
