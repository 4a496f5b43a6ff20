package yamldoc

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// errNotJSON marks the errors after which the text may still be YAML.
var errNotJSON = errors.New("invalid JSON")

// A jsonReader writes the tape straight from JSON text, which is how programs write large scenes. Like the
// editors that show such files, it lets comments after // and a last comma pass.
type jsonReader struct {
	*Doc
	at int
}

func (d *Doc) readJSON(text string) error {
	// Every entry but the first follows one of these, so the tape never grows.
	most := 1
	for _, mark := range [...]string{",", ":", "[", "{"} {
		most += strings.Count(text, mark)
	}
	if most > limits.DocumentValues {
		return d.wholeError("the file has more than %d keys and values, which is the limit", limits.DocumentValues)
	}
	d.source, d.tape = text, make([]entry, 0, most)
	r := jsonReader{Doc: d}
	if err := r.value(0); err != nil {
		return err
	}
	if r.peek() != 0 {
		return r.expected("the end of the file")
	}
	return nil
}

// peek skips white space and returns the next byte, or 0 at the end.
func (r *jsonReader) peek() byte {
	for ; r.at < len(r.source); r.at++ {
		switch c := r.source[r.at]; {
		case c == ' ' || c == '\n' || c == '\t':
		case c == '/' && strings.HasPrefix(r.source[r.at:], "//"):
			comment, _, _ := strings.Cut(r.source[r.at:], "\n")
			r.at += len(comment) - 1
		default:
			return c
		}
	}
	return 0
}

func (r *jsonReader) expected(what string) error {
	if r.at == len(r.source) {
		what += ", but the file ends"
	}
	return r.errorAtOffset(r.at, fmt.Errorf("%w: expected %s", errNotJSON, what))
}

func (r *jsonReader) value(depth int) error {
	switch r.peek() {
	case '{':
		return r.container(mapping, '}', depth+1)
	case '[':
		return r.container(list, ']', depth+1)
	case '"':
		return r.quoted()
	}
	start := r.at
	for r.at < len(r.source) && inLiteral(r.source[r.at]) {
		r.at++
	}
	word, k := r.source[start:r.at], plain
	switch {
	case word == "null":
		k = null
	case word != "true" && word != "false" && !startsNumber(word):
		r.at = start
		return r.expected("a value")
	}
	r.tape = append(r.tape, newEntry(k, start, len(word)))
	return nil
}

func inLiteral(c byte) bool {
	return isDigit(c) || c == '.' || c == '-' || c == '+' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// startsNumber leaves the rest of a number's spelling to the getter, which can say what is wrong with it.
func startsNumber(word string) bool {
	word = strings.TrimPrefix(word, "-")
	return word != "" && isDigit(word[0])
}

func (r *jsonReader) container(k kind, closer byte, depth int) error {
	if depth > limits.Nesting {
		return r.errorAtOffset(r.at, errTooDeep)
	}
	index, start := len(r.tape), r.at
	r.tape = append(r.tape, entry{})
	for r.at++; r.peek() != closer; r.at++ {
		if k == mapping {
			if err := r.key(); err != nil {
				return err
			}
		}
		if err := r.value(depth); err != nil {
			return err
		}
		if c := r.peek(); c == closer {
			break
		} else if c != ',' {
			return r.expected(fmt.Sprintf("',' or '%c'", closer))
		}
	}
	r.at++
	r.tape[index] = newEntry(k, start, len(r.tape)-index-1)
	if k == mapping {
		return r.duplicateKey(r.tape[index:])
	}
	return nil
}

func (r *jsonReader) key() error {
	if r.peek() != '"' {
		return r.expected("a key in double quotes")
	}
	if err := r.quoted(); err != nil {
		return err
	}
	if r.peek() != ':' {
		return r.expected("':'")
	}
	r.at++
	return nil
}

func (r *jsonReader) quoted() error {
	start, escaped := r.at, false
	for r.at++; r.at < len(r.source) && r.source[r.at] != '\n'; r.at++ {
		switch r.source[r.at] {
		case '\\':
			escaped = true
			r.at = min(r.at+1, len(r.source)-1)
		case '"':
			r.at++
			if escaped {
				return r.unescape(start)
			}
			r.tape = append(r.tape, newEntry(quoted, start+1, r.at-start-2))
			return nil
		}
	}
	return r.expected("a closing quote")
}

func (r *jsonReader) unescape(start int) error {
	var text string
	if err := json.Unmarshal([]byte(r.source[start:r.at]), &text); err != nil {
		return r.errorAtOffset(start, fmt.Errorf(`%w: %w; write a path with / or \\`, errNotJSON, err))
	}
	r.tape = append(r.tape, r.spanEntry(quoted, span{text: text, column: int32(start)}))
	return nil
}
