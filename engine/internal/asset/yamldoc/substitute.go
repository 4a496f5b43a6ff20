package yamldoc

import (
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// Substitute replaces each value "$name" under these keys of the root with what lookup returns for the name, which
// may belong to another document and keeps its place for messages. Mistakes are recorded, and nodes are invalidated.
func (d *Doc) Substitute(lookup func(name string, at Node) Node, keys ...string) {
	var tape []entry
	var walk func(n Node, replacing bool)
	walk = func(n Node, replacing bool) {
		name, isVariable := strings.CutPrefix(n.Word(), "$")
		if isVariable && replacing && d.err == nil {
			tape = d.appendCopy(tape, lookup(name, n))
			if err := limits.Check("values after substitution", len(tape), limits.YAMLBytes); err != nil {
				n.Failf("%w", err)
			}
			return
		}
		start := len(tape)
		if tape = append(tape, d.tape[n.index]); n.kind() < list {
			return
		}
		for at := n.index + 1; at < n.end(); at += d.tape[at].width() {
			within := replacing
			if n.IsMap() {
				within = within || n.index == 0 && slices.Contains(keys, d.text(d.tape[at]))
				tape, at = append(tape, d.tape[at]), at+1
			}
			walk(Node{d, at}, within)
		}
		tape[start] = newEntry(n.kind(), int(tape[start].at), len(tape)-start-1)
	}
	if walk(d.Root(), false); d.err == nil {
		d.tape = tape
	}
}

// appendCopy appends the entries of n, as d's own.
func (d *Doc) appendCopy(tape []entry, n Node) []entry {
	switch {
	case n.index < 0 || n.doc == nil:
		return append(tape, d.spanEntry(null, span{origin: new(origin)}))
	case n.doc == d:
		return append(tape, d.tape[n.index:n.end()]...)
	}
	place := n.doc.errorAt(n.doc.tape[n.index], nil)
	s := span{origin: &origin{place.Origin, place.Line > 0}, line: int32(place.Line), column: int32(place.Column)}
	for _, e := range n.doc.tape[n.index:n.end()] {
		if s.text = ""; e.kind() == plain || e.kind() == quoted {
			s.text = n.doc.text(e)
		}
		tape = append(tape, newEntry(e.kind(), int(d.spanEntry(e.kind(), s).at), e.width()-1))
	}
	return tape
}
