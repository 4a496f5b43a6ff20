package obj

import (
	"bytes"
	"math"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
)

// A scanner splits text into statements, and those into words, without allocating.
type scanner struct {
	place         // where the statement starts
	text   []byte // what follows the statement
	rest   []byte // what is left of it
	lines  int
	joined []byte
	commas bool // a number had a decimal comma
}

// next moves to the next statement, joining lines that end in a backslash.
func (s *scanner) next() bool {
	if len(s.text) == 0 {
		return false
	}
	s.line = s.lines + 1
	s.rest = s.cutLine()
	if !continues(s.rest) {
		return true
	}
	for s.joined = s.joined[:0]; continues(s.rest); s.rest = s.cutLine() {
		s.joined = append(append(s.joined, s.rest[:len(s.rest)-1]...), ' ')
	}
	s.joined = append(s.joined, s.rest...)
	s.rest = s.joined
	return true
}

func (s *scanner) cutLine() (line []byte) {
	if end := bytes.IndexByte(s.text, '\n'); end >= 0 {
		line, s.text = s.text[:end], s.text[end+1:]
	} else {
		line, s.text = s.text, nil
	}
	s.lines++
	for len(line) > 0 && line[len(line)-1] <= ' ' {
		line = line[:len(line)-1]
	}
	return line
}

// continues is false for a comment, which may well end in a Windows folder.
func continues(line []byte) bool {
	return len(line) > 0 && line[len(line)-1] == '\\' && bytes.IndexByte(line, '#') < 0
}

// more skips space, and reports whether a word follows that starts no comment.
func (s *scanner) more() bool {
	rest := s.rest
	for len(rest) > 0 && rest[0] <= ' ' {
		rest = rest[1:]
	}
	s.rest = rest
	return len(rest) > 0 && rest[0] != '#'
}

// word returns the next word, which is empty at the end of the statement.
func (s *scanner) word() []byte {
	if !s.more() {
		return nil
	}
	rest, n := s.rest, 0
	for n < len(rest) && rest[n] > ' ' && (rest[n] != '#' || rest[n-1] == '.') { // Windows prints NaN as 1.#QNAN
		n++
	}
	s.rest = rest[n:]
	return rest[:n]
}

// tail returns the rest of the statement without its comment. The "#25" of "Material #25" is not one.
func (s *scanner) tail() []byte {
	text := s.rest
	s.rest = nil
	for i := 1; i < len(text); i++ {
		if text[i] == '#' && text[i-1] <= ' ' && (i+1 == len(text) || text[i+1]-'0' > 9) {
			text = text[:i]
		}
	}
	return bytes.TrimFunc(text, func(c rune) bool { return c <= ' ' })
}

// name returns the rest of the statement, with single spaces.
func (s *scanner) name() string {
	return unquote(strings.Join(strings.Fields(string(s.tail())), " "))
}

func unquote(text string) string {
	if len(text) >= 2 && text[0] == '"' && strings.IndexByte(text[1:], '"') == len(text)-2 {
		return text[1 : len(text)-1]
	}
	return text
}

// numbers reads up to len(dst) numbers, and stops before any other word. They may be NaN or infinite.
func (s *scanner) numbers(dst []float64) int {
	for n := range dst {
		if !s.more() {
			return n
		}
		before := s.rest
		if v, size := model.PlainNumber(before); size > 0 {
			dst[n], s.rest = v, before[size:]
			continue
		}
		word := s.word()
		v, ok := model.Number(word)
		if !ok {
			s.rest = before
			return n
		}
		dst[n], s.commas = v, s.commas || bytes.IndexByte(word[:len(word)-1], ',') >= 0
	}
	return len(dst)
}

// usable reports whether every value is finite, and so small that sums of them fit a float32.
func usable(values []float64) bool {
	for _, v := range values {
		if !(math.Abs(v) <= 1e36) {
			return false
		}
	}
	return true
}
