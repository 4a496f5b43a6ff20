package yamldoc

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// A Node is a value of a document, or the absence of one: a key that is left out or null, for which every
// getter gives its default. [Doc.Set] invalidates nodes.
type Node struct {
	doc   *Doc
	index int // into the tape; for an absent node, the complement of its nearest holder's
}

func (n Node) kind() kind {
	if n.index < 0 || n.doc == nil {
		return null
	}
	return n.doc.tape[n.index].kind()
}

func (n Node) text() string { return n.doc.text(n.doc.tape[n.index]) }
func (n Node) end() int     { return n.index + n.doc.tape[n.index].width() }
func (n Node) absent() Node { return Node{n.doc, min(n.index, ^n.index)} }

// Exists reports whether a value is given.
func (n Node) Exists() bool { return n.kind() != null }

// IsEmpty reports whether nothing follows n's key, or the whole document is blank.
func (n Node) IsEmpty() bool { return n.kind() == empty }

// IsMap reports whether n is a map.
func (n Node) IsMap() bool { return n.kind() == mapping }

// IsList reports whether n is a list.
func (n Node) IsList() bool { return n.kind() == list }

// IsScalar reports whether n is a number, a word or text.
func (n Node) IsScalar() bool { return n.kind() == plain || n.kind() == quoted }

// Get returns the value of a map's key. It is absent if n is not a map. The cost grows with the map's keys.
func (n Node) Get(key string) Node {
	if n.IsMap() {
		tape := n.doc.tape
		for at, end := n.index+1, n.end(); at < end; at += 1 + tape[at+1].width() {
			if n.doc.text(tape[at]) == key {
				return Node{n.doc, at + 1}
			}
		}
	}
	return n.absent()
}

// Need is Get for a key that must be given.
func (n Node) Need(key string) Node {
	value := n.Get(key)
	if !value.Exists() {
		n.Failf("the key %q is required", key)
	}
	return value
}

// Keys checks that n, if given, is a map with no other keys than these, and returns n.
func (n Node) Keys(known ...string) Node {
	for key, value := range n.Pairs() {
		if !slices.Contains(known, key) {
			n.failUnknown(key, value, known)
			break
		}
	}
	return n
}

func (n Node) failUnknown(key string, value Node, known []string) {
	hint := Suggest(key, known, "the keys here are")
	switch {
	case value.IsEmpty() && key != "" && isDigit(key[0]):
		hint = "; " + commaHint
	case strings.Contains(key, ":"):
		hint = "; a space must follow the colon"
	}
	n.fail(value.index-1, fmt.Errorf("unknown key %s%s", quote(key), hint))
}

// Pairs yields a map's keys and values in order. A value that is given and is no map is a mistake.
func (n Node) Pairs() iter.Seq2[string, Node] {
	return func(yield func(string, Node) bool) {
		if !n.is(mapping, "a map of keys") {
			return
		}
		tape := n.doc.tape
		for at, end := n.index+1, n.end(); at < end; at += 1 + tape[at+1].width() {
			if !yield(n.doc.text(tape[at]), Node{n.doc, at + 1}) {
				return
			}
		}
	}
}

// Items yields a list's items in order. A value that is given and is no list is a mistake.
func (n Node) Items() iter.Seq2[int, Node] {
	return func(yield func(int, Node) bool) {
		if !n.is(list, "a list") {
			return
		}
		for i, at, end := 0, n.index+1, n.end(); at < end; i, at = i+1, at+n.doc.tape[at].width() {
			if !yield(i, Node{n.doc, at}) {
				return
			}
		}
	}
}

func (n Node) is(k kind, what string) bool {
	if n.kind() != k && n.kind() > empty {
		n.Expected(what)
	}
	return n.kind() == k
}

// Len counts the items of a list. It is 0 for anything else.
func (n Node) Len() int {
	count := 0
	if n.IsList() {
		for range n.Items() {
			count++
		}
	}
	return count
}

// Fingerprint returns a hash of how n is written, which is the same for a value and its aliases.
func (n Node) Fingerprint() (sum [sha256.Size]byte) {
	if !n.Exists() {
		return sum
	}
	hash := sha256.New()
	var part []byte
	for _, e := range n.doc.tape[n.index:n.end()] {
		part = binary.LittleEndian.AppendUint32(part[:0], uint32(e.width())<<kindBits|uint32(e.kind()))
		if e.kind() < list {
			part = append(append(part, n.doc.text(e)...), 0)
		}
		hash.Write(part)
	}
	hash.Sum(sum[:0])
	return sum
}

// Failf records a mistake at n, unless the document has one already. An absent node stands for its holder.
func (n Node) Failf(format string, args ...any) {
	if n.doc.err == nil {
		n.doc.err = n.Errorf(format, args...)
	}
}

// Errorf returns an error at n, without recording it.
func (n Node) Errorf(format string, args ...any) error {
	n.index = max(n.index, ^n.index)
	return n.errorAt(n.index, fmt.Errorf(format, args...))
}

// Expected records that n is not what was wanted, such as "a colour".
func (n Node) Expected(what string) {
	if n.doc.err == nil {
		n.Failf("expected %s, found %s", what, n.describe())
	}
}

func (n Node) fail(place int, err error) {
	if n.doc.err == nil {
		n.doc.err = n.errorAt(place, err)
	}
}

// errorAt returns an error with n's path, at the line and column of another entry.
func (n Node) errorAt(place int, err error) error {
	e := n.doc.errorAt(n.doc.tape[place], err)
	var steps []string
	n.doc.descend(n.index, func(_ int, step string) { steps = append(steps, shorten(step)) })
	e.Path = strings.Join(steps, ".")
	return e
}

func (n Node) describe() string {
	switch n.kind() {
	case null, empty:
		return "nothing"
	case list:
		return fmt.Sprintf("a list of %d", n.Len())
	case mapping:
		return "a map"
	}
	text := n.text()
	if strings.HasPrefix(text, "“") || strings.HasPrefix(text, "‘") || strings.HasPrefix(text, "„") {
		return quote(text) + "; curly quotes are not quotes to YAML"
	}
	if key, value, found := strings.Cut(text, ":"); found && n.kind() == plain && len(key) > 1 && value != "" && !isDigit(key[0]) {
		return quote(text) + "; a space must follow the colon"
	}
	return quote(text)
}
