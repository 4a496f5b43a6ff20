package files

import (
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// maxTail is how many parts of a path from another machine are looked for beside the file that mentions it.
const maxTail = 4

// Find is like Resolve, but forgives what exporters write: backslashes, wrong letter case, and paths of the
// author's own machine, whose last parts it looks for beside from and in a folder of textures there.
// If it finds no file it returns the plainest reading of ref, so that Read gives the error.
func (r *Reader) Find(from, ref string) string {
	if path := r.Resolve(from, ref); r.IsFile(path) {
		return path
	}
	ref = strings.ReplaceAll(ref, `\`, "/")
	dir := filepath.Dir(from)
	parts := strings.FieldsFunc(ref, func(c rune) bool { return c == '/' })
	if len(parts) == 0 {
		return r.Resolve(from, ref)
	}
	candidates := [][]string{parts}
	for n := min(len(parts)-1, maxTail); n > 0; n-- {
		candidates = append(candidates, parts[len(parts)-n:])
	}
	base := parts[len(parts)-1]
	candidates = append(candidates, []string{"textures", base}, []string{"..", "textures", base})
	for _, candidate := range candidates {
		if path, ok := r.walk(dir, candidate); ok {
			return path
		}
	}
	if len(ref) > 1 && ref[1] == ':' { // a Windows drive: name the place where the file would be found
		return r.Resolve(from, base)
	}
	return r.Resolve(from, ref)
}

// walk follows parts down from path, in whatever letter case they are found.
func (r *Reader) walk(path string, parts []string) (string, bool) {
	for _, part := range parts {
		if part != "." && part != ".." {
			names := r.list(path)[fold(part)]
			if len(names) == 0 && Garbled(part) {
				names = r.lookalike(path, part)
			}
			if len(names) == 0 {
				return "", false
			}
			if !slices.Contains(names, part) {
				part = names[0]
			}
		}
		path = r.clean(filepath.Join(path, part))
	}
	return path, r.IsFile(path)
}

// fold makes names equal that differ only in letter case, or in how accents are composed, as on macOS.
func fold(name string) string { return strings.ToLower(norm.NFC.String(name)) }

// Garbled reports whether a name was written in a legacy code page, so that some of its characters are unknown.
func Garbled(name string) bool { return strings.ContainsRune(name, utf8.RuneError) }

// lookalike returns the one name in dir that differs from a garbled name only in characters beyond ASCII, or none.
func (r *Reader) lookalike(dir, name string) []string {
	names := r.list(dir)[outline(name)]
	if len(names) != 1 {
		return nil
	}
	return names
}

// outline masks each character beyond ASCII with a slash, which no name holds.
func outline(name string) string {
	return strings.Map(func(c rune) rune {
		if c >= utf8.RuneSelf {
			return '/'
		}
		return c
	}, fold(name))
}

// A listing holds the names in a folder by their folded form, and by their outline.
type listing struct {
	once  sync.Once
	names map[string][]string
}

func (r *Reader) list(dir string) map[string][]string {
	r.mu.Lock()
	l := r.listings[dir]
	if l == nil {
		l = &listing{names: map[string][]string{}}
		r.listings[dir] = l
	}
	r.mu.Unlock()
	l.once.Do(func() {
		entries, _ := r.ReadDir(dir) // nothing is found in a folder that cannot be read
		for _, entry := range entries {
			key := fold(entry.Name())
			l.names[key] = append(l.names[key], entry.Name())
			if masked := outline(key); masked != key {
				l.names[masked] = append(l.names[masked], entry.Name())
			}
		}
	})
	return l.names
}
