package yamldoc

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/token"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// tokenize splits YAML text, and refuses what the library's parser would take too long over.
func tokenize(text string, from *origin) (token.Tokens, error) {
	const advice = "; a file written as JSON may be much larger"
	if len(text) > limits.YAMLBytes {
		return nil, from.errorAt(0, 0, fmt.Errorf("%d bytes of YAML are over the limit of %d"+advice, len(text), limits.YAMLBytes))
	}
	marks := 0
	for _, mark := range "\n,:[]{}-?&*!#" {
		marks += strings.Count(text, string(mark))
	}
	if marks > limits.YAMLMarks {
		return nil, from.errorAt(0, 0, fmt.Errorf("%d lines and punctuation marks are over YAML's limit of %d"+advice, marks, limits.YAMLMarks))
	}
	if lexerWork(text) > maxWork {
		return nil, from.errorAt(0, 0, errors.New("the YAML is past the limit, for its size, on blank lines in a row or on < signs"+advice))
	}
	tokens := lexer.Tokenize(text)
	m := meter{remaining: len(tokens)}
	for _, t := range tokens {
		if err := m.add(t); err != nil {
			return nil, cmp.Or[error](swallowedBracket(tokens, from), from.errorAtToken(t, err))
		}
	}
	return tokens, nil
}

// lexerWork bounds the bytes that the lexer copies: the scalar so far for each < that starts no merge key, and
// a block scalar several times for each blank line at its end.
func lexerWork(text string) int {
	copies := strings.Count(text, "<") - 2*strings.Count(text, "<<: ")
	if strings.ContainsAny(text, "|>") {
		blanks, longest := 0, 0
		for line := range strings.Lines(text) {
			if blanks++; strings.TrimSpace(line) != "" {
				blanks = 0
			}
			longest = max(longest, blanks)
		}
		copies += 12 * longest
	}
	return copies * len(text)
}

func (o *origin) errorAtToken(t *token.Token, err error) *Error {
	if t == nil || t.Position == nil {
		return o.errorAt(0, 0, err)
	}
	return o.errorAt(t.Position.Line, max(t.Position.Column, 1), err)
}

// A meter follows the nesting of tokens, and adds up the bytes that the parser will copy where it is not
// linear: it gives every node its whole path, copies a block map's keys once for each key, and moves all
// later tokens to make room for each value that is left out.
type meter struct {
	levels     []level
	flows      int // of levels, those in brackets
	properties int // anchors and tags in a row, which the parser nests
	remaining  int // tokens
	markers    int // of documents
	work       int
	last       *token.Token
}

// A level is an open map or list.
type level struct {
	column int // zero: in brackets
	line   int // of the bracket
	isList bool
	keys   int // so far; in brackets, since the last comma
	path   int // the length of the path to its current value
}

const (
	maxWork     = 4 << 30 // about a second
	maxMarkers  = 8
	pointerSize = 8
)

var errSecondDocument = errors.New("another document starts here; a file holds only one")

func (m *meter) add(t *token.Token) error {
	m.remaining--
	if t.Type == token.CommentType {
		return nil
	}
	if m.last != nil && leavesOutValue(m.last, t) {
		m.work += pointerSize * m.remaining
	}
	switch t.Type {
	case token.SequenceStartType, token.MappingStartType:
		m.push(level{line: t.Position.Line, isList: t.Type == token.SequenceStartType})
		m.flows++
	case token.SequenceEndType, token.MappingEndType:
		m.endItem()
		m.closeFlow()
	case token.SequenceEntryType:
		m.block(t.Position.Column, true)
	case token.MappingKeyType:
		m.block(t.Position.Column, false)
		m.work += pointerSize * m.remaining // its value may be left out
	case token.MappingValueType:
		if err := m.key(); err != nil {
			return err
		}
	case token.CollectEntryType:
		m.endItem()
	case token.DocumentHeaderType, token.DocumentEndType, token.DirectiveType:
		if m.markers++; m.markers > maxMarkers {
			return errSecondDocument
		}
	case token.AnchorType, token.TagType:
		m.properties++
	}
	m.last = t
	if top := m.top(); top != nil {
		m.work += 8 * top.path // more expensive than the rest, since paths are kept
	}
	switch {
	case len(m.levels) > limits.Nesting || m.properties > limits.Nesting:
		return errTooDeep
	case m.work > maxWork:
		return errors.New("the YAML is past the limit on keys in one map, empty values and long paths; write the file as JSON")
	}
	return nil
}

func leavesOutValue(last, t *token.Token) bool {
	if last.Type != token.MappingValueType && last.Type != token.SequenceEntryType {
		return false
	}
	start := last
	if last.Type == token.MappingValueType && last.Prev != nil {
		start = last.Prev
	}
	switch {
	case t.Type == token.CollectEntryType || t.Type == token.MappingEndType:
		return true
	case t.Position.Line == last.Position.Line:
		return false
	case t.Type == token.SequenceEntryType && last.Type == token.MappingValueType:
		return t.Position.Column < start.Position.Column
	}
	return t.Position.Column <= start.Position.Column
}

func (m *meter) top() *level {
	if len(m.levels) == 0 {
		return nil
	}
	return &m.levels[len(m.levels)-1]
}

func (m *meter) push(l level) {
	if top := m.top(); top != nil {
		l.path = top.path
	}
	l.path += len("[123]")
	m.levels = append(m.levels, l)
	m.properties = 0
}

func (m *meter) endItem() {
	m.properties = 0
	if top := m.top(); top != nil && top.column == 0 {
		if !top.isList && top.keys == 0 && m.last.Type != token.MappingStartType && m.last.Type != token.CollectEntryType {
			m.work += pointerSize * m.remaining // a key alone, as in {a, b}
		}
		top.keys = 0
	}
}

func (m *meter) closeFlow() {
	for m.flows > 0 {
		column := m.top().column
		m.levels = m.levels[:len(m.levels)-1]
		if column == 0 {
			m.flows--
			return
		}
	}
}

// block makes the block list or map at column the top level.
func (m *meter) block(column int, isList bool) {
	column = max(column, 1)
	m.properties = 0
	for top := m.top(); top != nil && top.column >= column; top = m.top() {
		if top.column == column && top.isList == isList {
			top.keys++
			return
		}
		if top.column == column && isList {
			break // a list may stand level with its key
		}
		m.levels = m.levels[:len(m.levels)-1]
	}
	m.push(level{column: column, isList: isList})
}

func (m *meter) key() error {
	if m.last == nil {
		return nil
	}
	if len(m.last.Value) > limits.YAMLKeyBytes {
		return fmt.Errorf("a key is longer than the limit of %d bytes", limits.YAMLKeyBytes)
	}
	m.properties = 0
	if m.flows == 0 {
		m.block(m.last.Position.Column, false)
		m.work += pointerSize * m.top().keys
	}
	top := m.top()
	if m.flows > 0 {
		if top.keys++; top.keys > 1 {
			return fmt.Errorf("invalid YAML: a comma is missing before this key, or the bracket on line %d is not closed", top.line)
		}
	}
	top.path = len(m.last.Value)
	if len(m.levels) > 1 {
		top.path += m.levels[len(m.levels)-2].path
	}
	return nil
}

// hexComment returns the colour that a comment was meant to be, as in color: #ff8000, or "".
func hexComment(t *token.Token) string {
	if t == nil || t.Type != token.CommentType || t.Prev == nil || t.Prev.Position.Line != t.Position.Line {
		return ""
	}
	switch t.Prev.Type {
	case token.MappingValueType, token.SequenceEntryType, token.SequenceStartType, token.CollectEntryType:
	default:
		return ""
	}
	rest := strings.TrimLeft(t.Value, "0123456789abcdefABCDEF")
	if digits := len(t.Value) - len(rest); (digits == 3 || digits == 6 || digits == 8) && (rest == "" || strings.Contains(" \t,]}", rest[:1])) {
		return "#" + t.Value[:digits]
	}
	return ""
}

// swallowedBracket explains invalid YAML by a colour within brackets, whose comment has hidden the closing one.
func swallowedBracket(tokens token.Tokens, from *origin) error {
	brackets := 0
	for _, t := range tokens {
		switch t.Type {
		case token.SequenceStartType, token.MappingStartType:
			brackets++
		case token.SequenceEndType, token.MappingEndType:
			brackets--
		}
		if colour := hexComment(t); colour != "" && brackets > 0 {
			return from.errorAtToken(t, errHexComment(colour))
		}
	}
	return nil
}

func errHexComment(colour string) error {
	return fmt.Errorf("YAML takes %s for a comment; put it in quotes: %q", colour, colour)
}
