package ply

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// A header says what the rest of a file holds.
type header struct {
	encoding encoding
	elements []*element
	textures []string // MeshLab's "comment TextureFile"
	body     model.Words
}

type encoding uint8

const (
	ascii encoding = iota + 1
	littleEndian
	bigEndian
)

// An element is a table, such as that of the vertices.
type element struct {
	name       string
	count      int
	properties []property
}

// A property is a column. It is a list if length has a size.
type property struct {
	name          string
	value, length scalar
}

// A scalar is a type of number.
type scalar struct {
	size          int
	signed, float bool
}

func scalarNamed(name string) (scalar, error) {
	switch name {
	case "char", "int8":
		return scalar{size: 1, signed: true}, nil
	case "uchar", "uint8":
		return scalar{size: 1}, nil
	case "short", "int16":
		return scalar{size: 2, signed: true}, nil
	case "ushort", "uint16":
		return scalar{size: 2}, nil
	case "int", "int32":
		return scalar{size: 4, signed: true}, nil
	case "uint", "uint32":
		return scalar{size: 4}, nil
	case "int64":
		return scalar{size: 8, signed: true}, nil
	case "uint64":
		return scalar{size: 8}, nil
	case "half", "float16":
		return scalar{size: 2, float: true}, nil
	case "float", "float32":
		return scalar{size: 4, float: true}, nil
	case "double", "float64":
		return scalar{size: 8, float: true}, nil
	}
	return scalar{}, fmt.Errorf("%+.40q is not a type of PLY", name)
}

// column returns the index of the first of these properties that e has, or -1.
func (e *element) column(list bool, names ...string) int {
	for _, name := range names {
		if i := slices.IndexFunc(e.properties, func(p property) bool { return p.name == name && p.length.size > 0 == list }); i >= 0 {
			return i
		}
	}
	return -1
}

func parseHeader(data []byte) (*header, error) {
	h, w := new(header), model.Words{Rest: data, Line: 1}
	if !bytes.EqualFold(w.Next(), []byte("ply")) {
		return nil, errors.New(`this is not a PLY file: it does not start with "ply"`)
	}
	crlf := w.EndOfLine() && bytes.HasPrefix(w.Rest, []byte("\r\n"))
	for declared := 0; ; {
		keyword, start := strings.ToLower(string(w.Next())), w.Rest
		switch keyword {
		case "":
			return nil, errors.New(`the file is cut short: it has no "end_header"`)
		case "end_header":
			if h.encoding == 0 {
				return nil, errors.New(`the header has no "format" line`)
			}
			// Binary data may itself start with a line feed, so just one line end is taken.
			if w.EndOfLine() && len(w.Rest) > 0 {
				if crlf && bytes.HasPrefix(w.Rest, []byte("\r\n")) {
					w.Rest = w.Rest[1:]
				}
				w.Rest, w.Line = w.Rest[1:], w.Line+1
			}
			h.body = w
			return h, nil
		case "element", "property":
			declared++
		}
		w.SkipLine()
		line := strings.TrimSpace(string(start[:min(len(start)-len(w.Rest), maxLine)]))
		if err := cmp.Or(limits.Check("elements and properties", declared, limits.PLYProperties), h.statement(keyword, line)); err != nil {
			return nil, fmt.Errorf("line %d: %w", w.Line, err)
		}
	}
}

// maxLine is longer than any statement but a comment.
const maxLine = 4096

// statement passes over lines that it does not know, as some exporters write comments without the keyword.
func (h *header) statement(keyword, line string) error {
	words := append(strings.Fields(strings.ToLower(line)), "", "", "", "")
	switch keyword {
	case "format":
		if h.encoding = encoding(slices.Index([]string{"ascii", "binary_little_endian", "binary_big_endian"}, words[0]) + 1); h.encoding == 0 {
			return fmt.Errorf("the format %+.40q is not ascii, binary_little_endian or binary_big_endian", words[0])
		}
	case "comment":
		if words[0] == "texturefile" && words[1] != "" {
			h.textures = append(h.textures, strings.Trim(strings.TrimSpace(line[len("texturefile"):]), `"`))
		}
	case "element":
		count, err := strconv.Atoi(words[1])
		if err != nil || count < 0 {
			return fmt.Errorf("an element needs a name and a count, not %+.40q", line)
		}
		h.elements = append(h.elements, &element{name: words[0], count: count})
	case "property":
		if len(h.elements) == 0 {
			return errors.New("a property comes before any element")
		}
		var p property
		var err error
		if words[0] == "list" {
			if p.length, err = scalarNamed(words[1]); err != nil {
				return err
			}
			words = words[2:]
		}
		p.name = words[1]
		p.value, err = scalarNamed(words[0])
		e := h.elements[len(h.elements)-1]
		e.properties = append(e.properties, p)
		return err
	}
	return nil
}
