package report

import (
	"fmt"
	"strings"
	"unicode"
)

// printable keeps a name from breaking a line, steering a terminal or spoiling XML.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return unicode.ReplacementChar
	}, text)
}

// label gives the name, and the range in brackets if there is one.
func (p Part) label() string {
	if p.Range == "" {
		return p.Name
	}
	return p.Name + " [" + p.Range + "]"
}

func (s State) label() string {
	if s.Access == "none" {
		return s.Stages
	}
	return s.Stages + " (" + s.Access + ")"
}

// masks gives the two sides of a barrier, and the change of layout if there is one.
func (b Barrier) masks() string {
	text := b.From.label() + " -> " + b.To.label()
	if b.From.Layout != b.To.Layout {
		text += "; layout " + b.From.Layout + " -> " + b.To.Layout
	}
	return text
}

func (a Attachment) operations() string {
	text := "load op " + a.Load + ", store op " + a.Store
	if a.Resolve != nil {
		text += ", resolved into " + a.Resolve.label()
	}
	return text
}

// shape gives what a resource is, such as "rgba16f 1280x720, 4 samples".
func (r Resource) shape() string {
	if r.Kind == "buffer" {
		return "buffer"
	}
	text := strings.TrimSpace(fmt.Sprintf("%s %dx%d", r.Format, r.Size[0], r.Size[1]))
	if r.Size[2] > 1 {
		text += fmt.Sprintf("x%d", r.Size[2])
	}
	for i, n := range []int{r.Mips, r.Layers, r.Samples} {
		if n > 1 {
			text += fmt.Sprintf(", %d %s", n, []string{"mips", "layers", "samples"}[i])
		}
	}
	return text
}

func byteSize(n uint64) string {
	switch {
	case n >= 1<<30:
		return fmt.Sprintf("%.2f GiB", float64(n)/(1<<30))
	case n >= 1<<20:
		return fmt.Sprintf("%.1f MiB", float64(n)/(1<<20))
	case n >= 1<<10:
		return fmt.Sprintf("%.1f KiB", float64(n)/(1<<10))
	}
	return fmt.Sprintf("%d B", n)
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// merged reports whether pass i shares the step of the pass before it.
func (r *Report) merged(i int) bool {
	return i > 0 && i < len(r.Passes) && r.Passes[i].Culled == "" && r.Passes[i].Step == r.Passes[i-1].Step
}

// summary gives the headline figures in one line.
func (r *Report) summary() string {
	var live, steps, culled int
	barriers := len(r.Final)
	for i, pass := range r.Passes {
		barriers += len(pass.Barriers)
		if pass.Culled != "" {
			culled++
			continue
		}
		live++
		if !r.merged(i) {
			steps++
		}
	}
	text := count(live, "pass", "passes") + " in " + count(steps, "step", "steps")
	if culled > 0 {
		text += fmt.Sprintf(", %d culled", culled)
	}
	text += ", " + count(barriers, "barrier", "barriers") + ", " + byteSize(r.Memory.Total) + " of memory"
	if r.Memory.Saved > 0 {
		text += " (aliasing saved " + byteSize(r.Memory.Saved) + ")"
	}
	return text
}

// label gives the kind of a pass, and when it runs unless that is always.
func (p Pass) label() string {
	switch {
	case p.Culled != "":
		return p.Kind + ", culled"
	case p.When == "always":
		return p.Kind
	}
	return p.Kind + ", " + p.When
}
