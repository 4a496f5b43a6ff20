package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/atomicfile"
	"github.com/fogbow-engine/fogbow/engine/picture"
)

const (
	standardOutput = "-"
	nameMark       = "{name}"
)

// A target says where the pictures of one input go: to one file, to one for each frame, or to standard output.
type target struct {
	before, after string // the path, around the frame's number if it has one
	numbered      bool
	digits        int
	format        picture.Format
	makeFolder    bool
}

// parseTarget reads the value of -o. Only for a sequence does a % in it mean anything.
func parseTarget(pattern string, inputs int, sequence bool) (t target, err error) {
	if pattern == "" || pattern == standardOutput {
		return target{before: pattern}, nil
	}
	if isFolder(pattern) || inputs > 1 && filepath.Ext(pattern) == "" {
		t = target{before: filepath.Join(pattern, nameMark), after: ".png", format: picture.PNG, makeFolder: true}
		if sequence {
			t.before, t.numbered, t.digits = t.before+"-", true, 4
		}
		return t, nil
	}
	t = target{before: pattern}
	if sequence {
		if t, err = cutNumber(pattern); err != nil {
			return t, usagef("-o %s: %w", pattern, err)
		}
	}
	if t.format, err = picture.FormatOf(pattern); err != nil {
		return t, usageError{err}
	}
	if inputs > 1 && !strings.Contains(pattern, nameMark) {
		return t, usagef("-o %s: for several inputs give a folder, or a pattern such as thumbs/%s.png", pattern, nameMark)
	}
	t.makeFolder = strings.Contains(filepath.Dir(pattern), nameMark)
	return t, nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return os.IsPathSeparator(path[len(path)-1]) || err == nil && info.IsDir()
}

// cutNumber cuts a pattern at its %d or %04d.
func cutNumber(pattern string) (t target, err error) {
	part := &t.before
	for {
		text, rest, found := strings.Cut(pattern, "%")
		*part += text
		verb := strings.TrimLeft(rest, "0123456789")
		width := rest[:len(rest)-len(verb)]
		switch {
		case !found:
			return t, nil
		case strings.HasPrefix(rest, "%"):
			*part += "%"
		case !strings.HasPrefix(verb, "d") || len(width) > 3 || t.numbered:
			return t, errors.New("want one %d or %04d for the frame's number, and %% for a percent sign")
		case strings.ContainsAny(verb, "/"+string(filepath.Separator)):
			return t, errors.New("the frame's number belongs in the file's name, not in a folder's")
		default:
			t.digits, _ = strconv.Atoi(width) // none is 0
			t.numbered, part = true, &t.after
		}
		pattern = verb[1:]
	}
}

// named returns the target of the input with this name.
func (t target) named(name string) target {
	t.before, t.after = strings.ReplaceAll(t.before, nameMark, name), strings.ReplaceAll(t.after, nameMark, name)
	return t
}

func (t target) path(frame int) string {
	if t.numbered {
		return fmt.Sprintf("%s%0*d%s", t.before, t.digits, frame, t.after)
	}
	return t.before + t.after
}

func (t target) raw() bool  { return t.path(0) == standardOutput }
func (t target) none() bool { return t.path(0) == "" }

// has reports whether a frame's file is there. Files appear whole, but a power cut can leave an empty one.
func (t target) has(frame int) bool {
	info, err := os.Stat(t.path(frame))
	return err == nil && info.Mode().IsRegular() && info.Size() > 0
}

// prepare finds out, before any work is done, whether a frame's file can be written.
func (t target) prepare(frame int) error {
	if t.makeFolder {
		folder := filepath.Dir(t.path(frame))
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return fmt.Errorf("making the folder %s: %w", folder, withoutPath(err))
		}
	}
	return checkWritable(t.path(frame))
}

// checkWritable returns the error that writing the files would meet at its start. It changes none of them.
func checkWritable(paths ...string) error {
	for _, path := range paths {
		if path == "" || path == standardOutput {
			continue
		}
		if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
			continue // to open and close a pipe would end its reader
		}
		abandoned := errors.New("abandoned")
		if err := atomicfile.Write(path, func(io.Writer) error { return abandoned }); !errors.Is(err, abandoned) {
			return err
		}
	}
	return nil
}

// inputNames returns what {name} stands for: each file's name without its ending. Where two are the same,
// the folders above them tell them apart, or else their endings.
func inputNames(paths []string) ([]string, error) {
	parts := make([][]string, len(paths))
	for i, path := range paths {
		if whole, err := filepath.Abs(path); err == nil {
			path = whole
		}
		parts[i] = strings.FieldsFunc(filepath.ToSlash(path), func(c rune) bool { return c == '/' })
	}
	names, levels := make([]string, len(paths)), make([]int, len(paths))
	for {
		users := map[string][]int{}
		for i := range paths {
			names[i] = nameAt(parts[i], levels[i])
			key := strings.ToLower(names[i]) // as some file systems compare
			users[key] = append(users[key], i)
		}
		if len(users) == len(paths) {
			return names, nil
		}
		for _, same := range users {
			if len(same) == 1 {
				continue
			}
			for _, i := range same {
				if levels[i]++; levels[i] > 2*len(parts[i])+2 {
					return nil, usagef("%s and %s would be written to the same file", paths[same[0]], paths[same[1]])
				}
			}
		}
	}
}

// nameAt returns ever longer names for the parts of a path: b, a-b, b-obj, then with all folders one by one.
func nameAt(parts []string, level int) string {
	count := []int{1, 2, 1, level - 1}[min(level, 3)]
	name := strings.Join(parts[max(0, len(parts)-count):], "-")
	ending := filepath.Ext(name)
	if name = strings.TrimSuffix(name, ending); level >= 2 {
		name += strings.Replace(ending, ".", "-", 1)
	}
	return name
}

// write has fill write a file, whole or not at all, or standard output.
func (g *globalFlags) write(path string, fill func(io.Writer) error) error {
	buffered := func(w io.Writer) error {
		b := bufio.NewWriter(w)
		if err := fill(b); err != nil {
			return err
		}
		return b.Flush()
	}
	if path == standardOutput {
		return buffered(g.stdout)
	}
	return atomicfile.Write(path, buffered)
}

func writeJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// withoutPath returns the cause of a file's error, for a message that names the file itself.
func withoutPath(err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		return inner.Err
	}
	return err
}
