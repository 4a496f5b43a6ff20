package yamldoc

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// A yamlReader writes a tape from the library's syntax tree.
type yamlReader struct {
	doc      *Doc
	from     *origin
	tape     []entry
	anchors  map[string]anchor
	colours  []*token.Token // the comments that look like colours
	expanded int            // entries copied for aliases and merge keys
	deepest  int
}

type anchor struct {
	value []entry
	depth int // of lists and maps within it
}

// readYAML returns the tape of text, whose spans it adds to d.
func (d *Doc) readYAML(text string, from *origin) (tape []entry, err error) {
	defer func() {
		if recover() != nil { // the library does not check every token that it steps to
			tape, err = nil, from.errorAt(0, 0, errors.New("this is not valid YAML"))
		}
	}()
	text, err = plainTabs(text, from)
	if err != nil {
		return nil, err
	}
	tokens, err := tokenize(text, from)
	if err != nil {
		return nil, err
	}
	r := yamlReader{doc: d, from: from, anchors: make(map[string]anchor)}
	for _, t := range tokens {
		if hexComment(t) != "" {
			r.colours = append(r.colours, t)
		}
	}
	file, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	if err != nil {
		return nil, cmp.Or(swallowedBracket(tokens, from), r.syntaxError(err))
	}
	for _, document := range file.Docs {
		if _, directive := document.Body.(*ast.DirectiveNode); directive || document.Body == nil {
			continue
		}
		if len(r.tape) > 0 {
			return nil, from.errorAtToken(start(document.Body), errSecondDocument)
		}
		if err := r.value(document.Body, 0); err != nil {
			return nil, err
		}
	}
	if len(r.tape) == 0 {
		r.tape = append(r.tape, d.spanEntry(empty, span{origin: from, line: 1, column: 1}))
	}
	return r.tape, nil
}

// plainTabs turns tabs that only separate into spaces, since the library trips over some of them. Tabs that
// indent a block are an error: their width is anyone's guess.
func plainTabs(text string, from *origin) (string, error) {
	if !strings.Contains(text, "\t") {
		return text, nil
	}
	number, brackets := 0, 0
	for line := range strings.Lines(text) {
		number++
		content, _, _ := strings.Cut(strings.TrimLeft(line, " \t"), "#")
		indent := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
		if tab := strings.IndexByte(indent, '\t'); tab >= 0 && brackets <= 0 && strings.TrimSpace(content) != "" {
			return "", from.errorAt(number, tab+1, errors.New("this line is indented with a tab; YAML needs spaces"))
		}
		brackets += strings.Count(line, "[") + strings.Count(line, "{") - strings.Count(line, "]") - strings.Count(line, "}")
	}
	return strings.ReplaceAll(text, "\t", " "), nil
}

func (r *yamlReader) syntaxError(err error) error {
	var syntax yaml.Error
	if !errors.As(err, &syntax) {
		return r.from.errorAt(0, 0, err)
	}
	at, message := syntax.GetToken(), syntax.GetMessage()
	switch {
	case strings.Contains(message, "escape"):
		message += `; write a path with /, or without double quotes`
	case strings.Contains(message, "not allowed in this context"), strings.Contains(message, "non-map value"):
		message += "; check the indentation, and that a space follows each colon"
	}
	return r.from.errorAtToken(at, errors.New("invalid YAML: "+strings.Join(strings.Fields(message), " ")))
}

// start returns the first token of a node.
func start(n ast.Node) *token.Token {
	if m, ok := n.(*ast.MappingNode); ok && !m.IsFlowStyle && len(m.Values) > 0 {
		return m.Values[0].Key.GetToken()
	}
	if pair, ok := n.(*ast.MappingValueNode); ok {
		return pair.Key.GetToken()
	}
	return n.GetToken()
}

func (r *yamlReader) add(k kind, text string, t *token.Token) {
	s := span{text, r.from, int32(t.Position.Line), int32(max(t.Position.Column, 1))}
	r.tape = append(r.tape, r.doc.spanEntry(k, s))
}

func (r *yamlReader) value(n ast.Node, depth int) error {
	switch n := n.(type) {
	case *ast.MappingNode:
		return r.mapping(n.Values, start(n), depth+1)
	case *ast.MappingValueNode:
		return r.mapping([]*ast.MappingValueNode{n}, start(n), depth+1)
	case *ast.SequenceNode:
		return r.list(n, depth+1)
	case *ast.AnchorNode:
		return r.anchor(n, depth)
	case *ast.AliasNode:
		return r.alias(n, depth)
	case *ast.TagNode:
		if !strings.HasPrefix(n.Start.Value, "!!") || n.Value == nil {
			return r.from.errorAtToken(n.Start, fmt.Errorf("the tag %s has no meaning here", quote(n.Start.Value)))
		}
		return r.value(n.Value, depth)
	case *ast.MappingKeyNode:
		return r.value(n.Value, depth)
	case *ast.LiteralNode:
		r.add(quoted, n.Value.Value, n.Start)
		return nil
	}
	return r.scalar(n.GetToken())
}

func (r *yamlReader) scalar(t *token.Token) error {
	switch t.Type {
	case token.ImplicitNullType:
		at, found := slices.BinarySearchFunc(r.colours, t.Position.Line, func(c *token.Token, line int) int { return c.Position.Line - line })
		if found {
			return r.from.errorAtToken(r.colours[at], errHexComment(hexComment(r.colours[at])))
		}
		r.add(empty, "", t)
	case token.NullType:
		r.add(null, t.Value, t)
	case token.SingleQuoteType, token.DoubleQuoteType:
		r.add(quoted, t.Value, t)
	default:
		r.add(plain, t.Value, t)
	}
	return nil
}

func (r *yamlReader) open(k kind, t *token.Token, depth int) (index int, err error) {
	if depth > limits.Nesting {
		return 0, r.from.errorAtToken(t, errTooDeep)
	}
	r.deepest = max(r.deepest, depth)
	r.add(k, "", t)
	return len(r.tape) - 1, nil
}

func (r *yamlReader) close(index int) {
	e := r.tape[index]
	r.tape[index] = newEntry(e.kind(), int(e.at), len(r.tape)-index-1)
}

func (r *yamlReader) list(n *ast.SequenceNode, depth int) error {
	index, err := r.open(list, n.Start, depth)
	if err != nil {
		return err
	}
	for _, item := range n.Values {
		if err := r.value(item, depth); err != nil {
			return err
		}
	}
	r.close(index)
	return nil
}

func (r *yamlReader) mapping(pairs []*ast.MappingValueNode, t *token.Token, depth int) error {
	index, err := r.open(mapping, t, depth)
	if err != nil {
		return err
	}
	var merged []entry // the values of merge keys
	for _, pair := range pairs {
		key := len(r.tape)
		if err := r.value(pair.Key, depth); err != nil {
			return err
		}
		if r.tape[key].kind() >= list {
			return r.from.errorAtToken(start(pair.Key), errors.New("a key must be a name, not a list or a map"))
		}
		if err := r.value(pair.Value, depth); err != nil {
			return err
		}
		if pair.Key.IsMergeKey() {
			merged = append(merged, r.tape[key+1:]...)
			r.tape = r.tape[:key]
		}
	}
	if err := r.doc.duplicateKey(r.tape[index:]); err != nil {
		return err
	}
	if err := r.merge(index, merged); err != nil {
		return err
	}
	r.close(index)
	return nil
}

// merge adds to the open map at index the keys that it lacks, from maps and lists of maps. Earlier ones win.
func (r *yamlReader) merge(index int, sources []entry) error {
	if len(sources) == 0 {
		return nil
	}
	given := make(map[string]bool)
	for at := index + 1; at < len(r.tape); at += 1 + r.tape[at+1].width() {
		given[r.doc.text(r.tape[at])] = true
	}
	for at := 0; at < len(sources); {
		source := sources[at]
		if source.kind() < list {
			return r.doc.errorAt(source, errors.New("<< takes a map, or a list of maps"))
		}
		end := at + source.width()
		for at++; source.kind() == mapping && at < end; {
			pair := sources[at : at+1+sources[at+1].width()]
			if key := r.doc.text(pair[0]); !given[key] {
				given[key] = true
				r.tape = append(r.tape, pair...)
			}
			at += len(pair)
		}
	}
	return r.spend(len(sources), sources[0])
}

func (r *yamlReader) spend(entries int, at entry) error {
	if r.expanded += entries; r.expanded > limits.AliasValues {
		return r.doc.errorAt(at, fmt.Errorf("aliases stand for more than %d values, which is the limit", limits.AliasValues))
	}
	return nil
}

func (r *yamlReader) anchor(n *ast.AnchorNode, depth int) error {
	name := n.Name.GetToken().Value
	index, deepest := len(r.tape), r.deepest
	r.anchors[name], r.deepest = anchor{}, depth
	if err := r.value(n.Value, depth); err != nil {
		return err
	}
	if err := r.spend(len(r.tape)-index, r.tape[index]); err != nil {
		return err
	}
	// A copy, since the value of a merge key does not stay on the tape.
	r.anchors[name] = anchor{slices.Clone(r.tape[index:]), r.deepest - depth}
	r.deepest = max(r.deepest, deepest)
	return nil
}

func (r *yamlReader) alias(n *ast.AliasNode, depth int) error {
	name := n.Value.GetToken().Value
	a, found := r.anchors[name]
	switch {
	case !found:
		return r.from.errorAtToken(n.Start, fmt.Errorf("no anchor named %s comes before this alias", quote(name)))
	case a.value == nil:
		return r.from.errorAtToken(n.Start, fmt.Errorf("the alias %s stands within its own anchor", quote(name)))
	case depth+a.depth > limits.Nesting:
		return r.from.errorAtToken(n.Start, errTooDeep)
	}
	if err := r.spend(len(a.value), a.value[0]); err != nil {
		return err
	}
	r.deepest = max(r.deepest, depth+a.depth)
	r.tape = append(r.tape, a.value...)
	return nil
}
