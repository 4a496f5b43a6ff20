package glsl

import (
	"bytes"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	builtin "github.com/fogbow-engine/fogbow/shaders-glsl"
)

// Limits on a shader together with its includes.
const (
	maxDepth    = 32
	maxIncludes = 4096
	maxText     = 16 << 20
)

var (
	directive   = regexp.MustCompile(`^# *(\w+) *(.*)$`)
	includeName = regexp.MustCompile(`^(?:"([^"]+)"|<([^>]+)>)$`)
)

// A place is a line of a file.
type place struct {
	file string
	line int
}

func (p place) String() string { return fmt.Sprintf("%s:%d", p.file, p.line) }

// A file is one of the user's or one of ours, which may have the same name.
type file struct {
	name    string
	builtin bool
}

// A unit is a shader with its includes put in and its comments taken out, so
// that the compiler has no file to open.
type unit struct {
	text   bytes.Buffer
	places []place // of each line
	// missing has, by line, the includes that could not be read. Each stands as an
	// #error, since it is no fault if #if leaves it out.
	missing map[int]error

	include        func(string) ([]byte, error)
	defines        []string // they follow the #version
	composed       bool     // of several parts, each of which may have a #version; the highest counts
	traces         bool     // it includes fogbow/trace.glsl
	open           []file
	includes, size int
}

func expand(defines []string, parts ...Part) (*unit, error) {
	u := &unit{defines: defines, missing: map[int]error{}, composed: len(parts) > 1}
	for _, part := range parts {
		u.include = part.Include
		if err := u.addFile(file{name: part.Name}, part.Source); err != nil {
			return u, err
		}
	}
	return u, nil
}

// withRayQueries returns u as GLSL 4.60, which ray queries need, and with the macro that selects them.
func (u *unit) withRayQueries() *unit {
	variant := new(unit)
	variant.emit(u.places[0], "#version 460")
	variant.emit(u.places[0], "#define FOGBOW_RAY_QUERIES")
	_, rest, _ := bytes.Cut(u.text.Bytes(), []byte("\n"))
	variant.text.Write(rest)
	variant.places = append(variant.places, u.places[1:]...)
	return variant
}

func (u *unit) addFile(f file, source []byte) error {
	u.traces = u.traces || f == file{"fogbow/trace.glsl", true}
	if u.size += len(source); u.size > maxText {
		return fmt.Errorf("%s: the shader and its includes are past the limit of %d MiB", f.name, maxText>>20)
	}
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), source)
	if err != nil {
		return fmt.Errorf("%s: %w", f.name, err)
	}
	u.open = append(u.open, f)
	defer func() { u.open = u.open[:len(u.open)-1] }()
	for number, line := range logicalLines(string(text)) {
		if err := u.addLine(place{f.name, number}, line); err != nil {
			return err
		}
	}
	return nil
}

func (u *unit) addLine(at place, line string) error {
	var word, rest string
	if line[0] == '#' {
		if match := directive.FindStringSubmatch(line); match != nil {
			word, rest = match[1], match[2]
		}
	}
	first := len(u.places) == 0
	if first {
		version := "#version 450"
		if word == "version" {
			version = line
		}
		u.emit(at, version)
		for _, name := range u.defines {
			if name != "" {
				u.emit(at, "#define "+name)
			}
		}
	}
	switch {
	case word == "version" && (first || u.composed):
		if strings.HasPrefix(rest, "460") && bytes.HasPrefix(u.text.Bytes(), []byte("#version 450")) {
			copy(u.text.Bytes(), "#version 460")
		}
	case word == "include":
		return u.addInclude(at, rest)
	case word == "line": // messages name the true place
	case word == "extension" && (strings.HasPrefix(rest, "GL_GOOGLE_include_directive") || strings.HasPrefix(rest, "GL_ARB_shading_language_include")):
	default:
		u.emit(at, line)
	}
	return nil
}

func (u *unit) emit(at place, line string) {
	u.text.WriteString(line)
	u.text.WriteString(" \n") // the space keeps a stray backslash from joining two lines
	u.places = append(u.places, at)
}

func (u *unit) addInclude(at place, operand string) error {
	match := includeName.FindStringSubmatch(operand)
	if match == nil {
		return fmt.Errorf(`%s: #include takes a file name in quotes, as in #include "fogbow/frame.glsl"`, at)
	}
	name := match[1] + match[2]
	f := u.resolve(name)
	switch u.includes++; {
	case slices.Contains(u.open, f):
		return fmt.Errorf("%s: %s includes itself; move what the files share into another", at, f.name)
	case len(u.open) > maxDepth:
		return fmt.Errorf("%s: includes are nested past the limit of %d", at, maxDepth)
	case u.includes > maxIncludes:
		return fmt.Errorf("%s: there are more than %d includes", at, maxIncludes)
	}
	source, err := u.read(f)
	if err != nil {
		u.emit(at, "#error include") // without a word, glslang blames the next line
		u.missing[len(u.places)] = fmt.Errorf("%s: cannot include %q: %w", at, name, err)
		return nil
	}
	return u.addFile(f, source)
}

func (u *unit) resolve(name string) file {
	switch from := u.open[len(u.open)-1]; {
	case strings.HasPrefix(name, "fogbow/"):
		return file{path.Clean(name), true}
	case from.builtin:
		return file{path.Join(path.Dir(from.name), name), true}
	case filepath.IsAbs(name):
		return file{name: filepath.Clean(name)}
	default:
		return file{name: filepath.Join(filepath.Dir(from.name), name)}
	}
}

func (u *unit) read(f file) ([]byte, error) {
	switch {
	case f.builtin:
		source, err := fs.ReadFile(builtin.FS(), f.name)
		if err != nil {
			names, _ := fs.Glob(builtin.FS(), "fogbow/*.glsl") // the pattern is well-formed
			return nil, fmt.Errorf("%w; there are %s", fs.ErrNotExist, strings.Join(names, ", "))
		}
		return source, nil
	case u.include == nil:
		return nil, fmt.Errorf(`%w; a shader that is no file can only include "fogbow/..."`, fs.ErrNotExist)
	}
	return u.include(f.name)
}
