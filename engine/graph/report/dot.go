package report

import (
	"bytes"
	"fmt"
	"io"
	"strings"
)

// WriteDOT writes the report for Graphviz: a box for each pass, an oval for each
// version of a resource, and a frame around passes that share a rendering scope.
func (r *Report) WriteDOT(w io.Writer) error {
	var out bytes.Buffer
	fmt.Fprintf(&out, "digraph frame {\n  rankdir=LR\n  labelloc=t\n  label=%s\n", dotString(r.summary()))
	fmt.Fprintln(&out, `  fontname="sans-serif"`)
	fmt.Fprintln(&out, `  node [fontname="sans-serif" fontsize=11 style=filled]`)
	fmt.Fprintln(&out, `  edge [fontname="sans-serif" fontsize=9]`)
	for i, pass := range r.Passes {
		if !r.merged(i) && r.merged(i+1) {
			fmt.Fprintf(&out, "  subgraph cluster_%d {\n  label=\"one rendering scope\"\n  color=%q\n", i, muted)
		}
		style := "filled,rounded"
		if pass.Culled != "" {
			style = "dashed,rounded"
		}
		fmt.Fprintf(&out, "  p%d [shape=box style=%q fillcolor=%q label=%s tooltip=%s]\n",
			i, style, "#ffe3c2", dotString(pass.Name, pass.label()), dotString(pass.details()...))
		if r.merged(i) && !r.merged(i+1) {
			fmt.Fprintln(&out, "  }")
		}
	}
	declared := map[[2]int]bool{}
	node := func(a Access, version int) string {
		id := fmt.Sprintf("r%d_%d", a.Resource, version)
		if key := [2]int{a.Resource, version}; !declared[key] && r.has(a.Part) {
			declared[key] = true
			res := r.Resources[a.Resource]
			fmt.Fprintf(&out, "  %s [fillcolor=%q label=%s]\n", id, lifeColor(res.Life), dotString(fmt.Sprintf("%s v%d", res.Name, version), res.shape()))
		}
		return id
	}
	for i, pass := range r.Passes {
		for _, a := range pass.Reads {
			fmt.Fprintf(&out, "  %s -> p%d [color=%q label=%s]\n", node(a, a.Version), i, readColor, dotString(a.Use, a.Range))
		}
		for _, a := range pass.Writes {
			// A write to a part leaves the rest as it was.
			if a.Loads || a.Range != "" && a.Version > 1 {
				fmt.Fprintf(&out, "  %s -> p%d [color=%q style=dashed]\n", node(a, a.Version-1), i, writeColor)
			}
			fmt.Fprintf(&out, "  p%d -> %s [color=%q label=%s]\n", i, node(a, a.Version), writeColor, dotString(a.Use, a.Range))
		}
	}
	fmt.Fprintln(&out, "}")
	_, err := w.Write(out.Bytes())
	return err
}

func (r *Report) has(p Part) bool { return p.Resource >= 0 && p.Resource < len(r.Resources) }

// dotString quotes lines as one label. Graphviz gives a meaning to entities as well as to backslashes.
func dotString(lines ...string) string {
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
	var kept []string
	for _, line := range lines {
		if line != "" {
			kept = append(kept, escape.Replace(printable(line)))
		}
	}
	return `"` + strings.Join(kept, `\n`) + `"`
}

// details are the lines of a pass's tooltip.
func (p Pass) details() []string {
	lines := append([]string{p.Name + " (" + p.label() + ")"}, p.Notes...)
	if p.Culled != "" {
		lines = append(lines, "culled: "+p.Culled)
	}
	for _, a := range p.Attachments {
		lines = append(lines, a.label()+": "+a.operations())
	}
	for _, b := range p.Barriers {
		lines = append(lines, "barrier on "+b.label()+": "+b.Reason)
	}
	return lines
}
