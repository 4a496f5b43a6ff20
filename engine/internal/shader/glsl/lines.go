package glsl

import (
	"iter"
	"strings"
)

// logicalLines yields the lines of a source as the preprocessor sees them, with
// the numbers of the lines that they begin on: joined at backslashes, without
// comments, trimmed, and never empty.
func logicalLines(text string) iter.Seq2[int, string] {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	return func(yield func(int, string) bool) {
		s := scanner{text: text, number: 1}
		for s.text != "" {
			if number, line := s.line(); line != "" && !yield(number, line) {
				return
			}
		}
	}
}

type scanner struct {
	text   string // what is left
	number int
}

// peek returns the next byte. The text ends in endless newlines.
func (s *scanner) peek() byte {
	for strings.HasPrefix(s.text, "\\\n") {
		s.text, s.number = s.text[2:], s.number+1
	}
	if s.text == "" {
		return '\n'
	}
	return s.text[0]
}

func (s *scanner) next() byte {
	c := s.peek()
	if s.text != "" {
		s.text = s.text[1:]
	}
	if c == '\n' {
		s.number++
	}
	return c
}

func (s *scanner) line() (number int, line string) {
	var out []byte
	quoted := false
	for c := s.next(); c != '\n'; c = s.next() {
		switch {
		case c == '/' && !quoted && s.peek() == '/':
			for s.peek() != '\n' {
				s.next()
			}
			continue
		case c == '/' && !quoted && s.peek() == '*':
			s.skipComment()
			c = ' '
		case c == '"':
			quoted = !quoted
		case c < ' ':
			c = ' ' // to the compiler a NUL would end the source
		}
		if len(out) == 0 {
			if c == ' ' {
				continue
			}
			number = s.number
		}
		out = append(out, c)
	}
	return number, strings.TrimRight(string(out), " ")
}

// skipComment skips from the star that opens a comment to its end.
func (s *scanner) skipComment() {
	s.next()
	for s.text != "" {
		if s.next() == '*' && s.peek() == '/' {
			s.next()
			return
		}
	}
}
