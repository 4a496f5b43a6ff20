// Package names resolves the names that steps give to images and buffers, within nested scopes. All of a graph's
// names are kept in one table, where each scope's own have its name and a slash before them.
package names

import "strings"

// A Scope is the names that some steps see. The zero Scope is the outermost.
type Scope struct {
	outer  *Scope
	prefix string
	bound  map[string]string
	kind   kind
}

type kind uint8

const (
	view     kind = iota // it has its own of everything
	part                 // it shares the view's standard images
	instance             // a part whose results are seen outside too
)

// A Table says what the graph has so far, by full name.
type Table interface {
	Has(full string) bool

	// IsStandard reports whether a view's image is one that all its steps mean by that name, such as its "color".
	IsStandard(full string) bool
}

// View returns the scope of a view within s. The shared names stand for those outside.
func (s *Scope) View(name string, shared []string) *Scope {
	bound := map[string]string{}
	for _, name := range shared {
		bound[name] = name
	}
	return &Scope{s, s.Own(name) + "/", bound, view}
}

// Part returns a scope within s. A name in bound stands for that name outside, or, if that is empty, for its own.
func (s *Scope) Part(name string, bound map[string]string) *Scope {
	return &Scope{s, s.Own(name) + "/", bound, part}
}

// Instance returns the scope of one use of a step.
func (s *Scope) Instance(name string) *Scope { return &Scope{s, s.Own(name) + "/", nil, instance} }

// Own returns the full name of something of the scope's own.
func (s *Scope) Own(name string) string { return s.prefix + name }

// InView returns the full name of something of the scope's view.
func (s *Scope) InView(name string) string {
	for s.kind != view {
		s = s.outer
	}
	return s.Own(name)
}

// Local takes the names of s, and of the scopes between it and its view, off the front of a name that has them.
func (s *Scope) Local(name string) string {
	return strings.TrimPrefix(name, s.prefix[len(s.InView("")):])
}

// Read returns the full name that a read refers to: the scope's own, or else the nearest outside.
func (s *Scope) Read(t Table, name string) string {
	if outside, shared := s.shared(t, name); shared {
		return s.outer.Read(t, outside)
	}
	if _, private := s.bound[name]; s.outer != nil && !private && !t.Has(s.Own(name)) {
		if full := s.outer.Read(t, name); t.Has(full) {
			return full
		}
	}
	return s.Own(name)
}

// Write returns the full names that a write sets.
func (s *Scope) Write(t Table, name string) []string {
	switch outside, shared := s.shared(t, name); {
	case shared:
		return s.outer.Write(t, outside)
	case s.kind == instance:
		return append(s.outer.Write(t, name), s.Own(name))
	}
	return []string{s.Own(name)}
}

// shared returns the name outside that a name stands for, if there is one.
func (s *Scope) shared(t Table, name string) (outside string, ok bool) {
	if outside, bound := s.bound[name]; bound {
		return outside, outside != ""
	}
	return name, s.kind != view && t.IsStandard(s.InView(name))
}
