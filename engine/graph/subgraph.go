package graph

import (
	"cmp"
	"image"
)

// A Scope says how a part of a graph differs from the rest. The zero Scope changes nothing.
type Scope struct {
	Name     string      // stands, with a slash, before the names of its passes and resources
	Size     image.Point // of its images, unless they say otherwise; zero: as outside
	Bindings *Bindings   // for its passes, in front of those outside; may be nil

	// Where its passes are given the Params Replace, or push their Bytes, they get With instead.
	Replace, With *Params
}

// Scope returns a graph that declares into g. Their handles may be mixed, and compiling either compiles all.
func (g *Graph) Scope(s Scope) *Graph {
	return &Graph{size: cmp.Or(s.Size, g.size), outer: g, scope: s}
}

// Len returns how many passes have been declared, in all scopes.
func (g *Graph) Len() int { return len(g.root().passes) }

// Params returns the parameters that stand for p in this scope.
func (g *Graph) Params(p *Params) *Params {
	for ; g != nil && p != nil; g = g.outer {
		if g.scope.Replace == p {
			p = g.scope.With
		}
	}
	return p
}

// pushed is Params for what [Params.Bytes] has returned.
func (g *Graph) pushed(data []byte) []byte {
	for ; g != nil && len(data) > 0; g = g.outer {
		if own := g.scope.Replace.Bytes(); len(own) > 0 && &own[0] == &data[0] {
			data = g.scope.With.Bytes()
		}
	}
	return data
}

func (g *Graph) root() *Graph {
	for g.outer != nil {
		g = g.outer
	}
	return g
}

func (g *Graph) qualified(name string) string {
	for ; g != nil; g = g.outer {
		if g.scope.Name != "" {
			name = g.scope.Name + "/" + name
		}
	}
	return name
}

// Bindings give variables to the passes of a [Scope], as an [Executable] gives them to all.
// They may be changed between frames, and until passes are recorded.
type Bindings struct {
	dev   *Device
	table bindingTable
}

// NewBindings returns empty bindings, for graphs that run on d.
func (d *Device) NewBindings() *Bindings { return &Bindings{dev: d} }

// BindSpan is like [Executable.BindSpan].
func (b *Bindings) BindSpan(variable string, s Span) {
	b.table.set(b.dev.variable(variable), binding{kind: spanBinding, span: s})
}

// BindTexture is like [Executable.BindTexture].
func (b *Bindings) BindTexture(variable string, t *Texture, s Sampler) {
	b.table.set(b.dev.variable(variable), textureBinding(t, s))
}

// Clear unbinds everything.
func (b *Bindings) Clear() { b.table.clear() }
