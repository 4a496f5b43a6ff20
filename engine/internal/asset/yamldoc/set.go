package yamldoc

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// Set overrides one value, given as "fog.density=0.3". The value is YAML, and null takes a key away.
// Missing maps are made. A step into a list is an index, which may be one past the end to add an item, or the
// "name" of an item, or of one among its "children" at any depth. Errors about the value, now or later, name
// the --set flag as their place.
func (d *Doc) Set(assignment string) error {
	from := &origin{name: "--set " + shorten(assignment)}
	path, text, found := strings.Cut(assignment, "=")
	steps := strings.Split(strings.NewReplacer("[", ".", "]", "").Replace(strings.TrimSpace(path)), ".")
	switch {
	case !found || slices.Contains(steps, ""):
		return from.errorAt(0, 0, errors.New("expected key=value, as in fog.density=0.3"))
	case len(steps) > limits.Nesting:
		return from.errorAt(0, 0, errTooDeep)
	}
	if text = plainSpaces(strings.TrimSpace(text)); strings.HasPrefix(text, "#") {
		text = strconv.Quote(text) // a colour whose quotes the shell took
	}
	value, err := d.readYAML(text, from)
	if err != nil {
		return err
	}
	n := d.Root()
	for len(steps) > 0 {
		next, taken := n.step(steps)
		if taken == 0 {
			break
		}
		n, steps = next, steps[taken:]
	}
	if err := d.graft(n, steps, value, from); err != nil {
		return from.errorAt(0, 0, err)
	}
	return nil
}

// step follows the first of steps, or several where a name holds dots, and says how many it took.
func (n Node) step(steps []string) (next Node, taken int) {
	if index, err := strconv.Atoi(steps[0]); err == nil && n.IsList() {
		for i, item := range n.Items() {
			if i == index {
				return item, 1
			}
		}
		return n, 0
	}
	for taken = len(steps); taken > 0; taken-- {
		name := strings.Join(steps[:taken], ".")
		if next = n.Get(name); next.index >= 0 {
			return next, taken
		}
		for _, item := range n.named(nil) {
			if item.Get("name").Word() == name {
				return item, taken
			}
		}
	}
	return n, 0
}

// named appends the items of a list that have a name, and those among their children.
func (n Node) named(items []Node) []Node {
	if n.IsList() {
		for _, item := range n.Items() {
			if item.Get("name").IsScalar() {
				items = append(items, item)
			}
			items = item.Get("children").named(items)
		}
	}
	return items
}

// graft puts value at the end of steps, none of which exists below n.
func (d *Doc) graft(n Node, steps []string, value []entry, from *origin) error {
	_, isSwitch := parseBool(n.Word())
	switch {
	case len(steps) > 0 && n.IsList() && steps[0] != strconv.Itoa(n.Len()):
		return n.noItem(steps[0])
	case len(steps) > 0 && n.IsScalar() && !isSwitch:
		return fmt.Errorf("cannot set %s within %s, which is not a map", quote(steps[0]), n.describe())
	}
	for i := len(steps) - 1; i >= 0; i-- {
		k := mapping
		if steps[i] == "0" && (i > 0 || !n.IsMap()) || i == 0 && n.IsList() {
			k = list
		} else {
			value = slices.Insert(value, 0, d.spanEntry(plain, span{text: steps[i], origin: from}))
		}
		holder := d.spanEntry(k, span{origin: from})
		value = slices.Insert(value, 0, newEntry(k, int(holder.at), len(value)))
	}
	first, end := n.index, n.end()
	var holders []int
	d.descend(n.index, func(container int, _ string) { holders = append(holders, container) })
	if len(steps) > 0 && n.kind() >= list { // add to it, not replace it
		first, value, holders = end, value[1:], append(holders, n.index)
	}
	for _, at := range holders {
		e := d.tape[at]
		d.tape[at] = newEntry(e.kind(), int(e.at), e.size()+len(value)-(end-first))
	}
	d.tape = slices.Replace(d.tape, first, end, value...)
	return nil
}

func (n Node) noItem(step string) error {
	if _, err := strconv.Atoi(step); err == nil {
		return fmt.Errorf("there is no item %s in %s; items count from 0", quote(step), n.describe())
	}
	var names []string
	for _, item := range n.named(nil) {
		names = append(names, item.Get("name").Word())
	}
	return fmt.Errorf("no item of the list is named %s%s", quote(step), Suggest(step, names, "the names are"))
}

// Fill gives a scalar a text of the program's own, which need not be anything that YAML can spell.
func (n Node) Fill(text string) {
	if n.IsScalar() {
		n.doc.tape[n.index] = n.doc.spanEntry(quoted, span{text: text, origin: new(origin)})
	}
}
