package gltf

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

const (
	glbHeaderSize   = 12
	chunkHeaderSize = 8
)

// unpack returns a file's JSON, and keeps the binary chunk if the file is a GLB.
func (d *decoder) unpack(data []byte) (text []byte, err error) {
	if !bytes.HasPrefix(data, []byte("glTF")) {
		return data, nil
	}
	if len(data) < glbHeaderSize {
		return nil, d.malformed("", "the file is cut short within its header")
	}
	if version := binary.LittleEndian.Uint32(data[4:]); version != 2 {
		return nil, d.wrongVersion(fmt.Sprint(version))
	}
	length := int64(binary.LittleEndian.Uint32(data[8:]))
	if length > int64(len(data)) {
		return nil, d.malformed("", "the file is cut short: it has %d of its %d bytes", len(data), length)
	}
	for rest := data[glbHeaderSize:max(length, glbHeaderSize)]; len(rest) >= chunkHeaderSize; {
		size, kind := int64(binary.LittleEndian.Uint32(rest)), string(rest[4:chunkHeaderSize])
		if rest = rest[chunkHeaderSize:]; size > int64(len(rest)) {
			return nil, d.malformed("", "the chunk %q claims %d bytes, but %d are left", kind, size, len(rest))
		}
		switch {
		case kind == "JSON" && text == nil:
			text = rest[:size]
		case kind == "BIN\x00" && d.binary == nil:
			d.binary = rest[:size]
		}
		rest = rest[size:]
	}
	if text == nil {
		return nil, d.malformed("", "the file has no JSON chunk")
	}
	return bytes.TrimRight(text, "\x00"), nil // some exporters pad with zeros, not spaces
}

// parse fills d.doc from a file's JSON, and checks that it asks for nothing unknown.
func (d *decoder) parse(text []byte) error {
	text = files.Text(text)
	if bytes.HasPrefix(text, []byte("version https://git-lfs")) {
		return d.malformed("", "is a Git LFS pointer, not a model; fetch the model with: git lfs pull")
	}
	if !bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) {
		return d.malformed("", "is not a glTF file: it starts with neither \"{\" nor \"glTF\"")
	}
	if p, err := survey(text); err != nil {
		return d.wrap(p, err)
	}
	err := json.Unmarshal(text, &d.doc)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return d.syntaxError(text[:min(int(syntax.Offset), len(text))], len(text), syntax)
	}
	// The rest is decoded despite a value of the wrong type, for which another version is the better explanation.
	if err == nil || d.doc.Asset.Version != "" {
		if err := d.checkHeader(); err != nil {
			return err
		}
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		p, _ := survey(text[:max(0, min(int(mismatch.Offset)-1, len(text)))])
		return d.malformed(p, "must be %s, not this %.40s", describe(mismatch.Type), mismatch.Value)
	}
	return d.wrap("JSON", err)
}

// syntaxError describes an error at the last byte that was read.
func (d *decoder) syntaxError(read []byte, size int, err *json.SyntaxError) error {
	p, _ := survey(read)
	line := 1 + bytes.Count(read, []byte("\n"))
	column := len(read) - 1 - bytes.LastIndexByte(read, '\n')
	hint := ""
	if len(read) < size && (bytes.HasSuffix(read, []byte("N")) || bytes.HasSuffix(read, []byte("I"))) {
		hint = " (JSON has no NaN or Infinity)"
	}
	return d.malformed(p, "line %d, column %d: %v%s", line, column, err, hint)
}

func describe(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Slice, reflect.Array:
		return "an array"
	case reflect.Struct, reflect.Map:
		return "an object"
	case reflect.String:
		return "a string"
	case reflect.Bool:
		return "true or false"
	}
	return "a finite number"
}

// A level is an object or an array that is open.
type level struct {
	array bool
	index int
	key   []byte
}

// survey checks JSON against the limits, in a small share of the time that decoding takes and with no memory.
// It returns the place where it stopped, which for text that was cut off is the place of the cut.
func survey(text []byte) (place, error) {
	var (
		open            []level
		name            []byte
		objects, values int64
		err             error
	)
	for i := 0; i < len(text) && err == nil; i++ {
		switch c := text[i]; {
		case c == '"':
			end := stringEnd(text, i+1)
			name, i = text[i+1:end], end
		case c == '{' || c == '[':
			if c == '{' {
				objects++
			}
			open = append(open, level{array: c == '['})
			err = errors.Join(
				limits.Check("levels of nesting", int64(len(open)), limits.Nesting),
				limits.Check("JSON objects", objects, limits.GLTFObjects))
		case len(open) == 0:
		case c == '}' || c == ']':
			open = open[:len(open)-1]
		case c == ':':
			open[len(open)-1].key = name
		case c == ',':
			values++
			open[len(open)-1].index++
			err = limits.Check("JSON values", values, limits.GLTFValues)
			if err == nil && len(open) <= 2 {
				err = limits.Check("entries in a list", int64(open[len(open)-1].index+1), limits.GLTFEntries)
			}
		}
	}
	return pathOf(open), err
}

// stringEnd returns the index of the quote that ends the string whose contents begin at start.
func stringEnd(text []byte, start int) int {
	for end := start; ; end++ {
		n := bytes.IndexByte(text[end:], '"')
		if n < 0 {
			return len(text)
		}
		end += n
		escapes := 0
		for end-escapes > start && text[end-escapes-1] == '\\' {
			escapes++
		}
		if escapes%2 == 0 {
			return end
		}
	}
}

func pathOf(open []level) place {
	const deepest = 12
	var path strings.Builder
	for _, l := range open[:min(len(open), deepest)] {
		if l.array {
			fmt.Fprintf(&path, "[%d]", l.index)
		} else if l.key != nil {
			fmt.Fprintf(&path, ".%s", printable(string(l.key)))
		}
	}
	return place(strings.TrimPrefix(path.String(), "."))
}
