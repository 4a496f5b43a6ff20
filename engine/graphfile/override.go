package graphfile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
)

// IsOverride reports whether an item of [load.Options.Set], such as "passes.outline.params.strength=1", is
// meant for the graph and not for the scene.
func IsOverride(assignment string) bool {
	key := assignment
	if end := strings.IndexAny(key, ".[="); end >= 0 {
		key = key[:end]
	}
	return slices.Contains([]string{"passes", "images", "buffers", "params", "jitter", "warmup"}, strings.TrimSpace(key))
}

// override applies the assignments that are meant for the document, and keeps those for the files that it includes.
func (r *reader) override(assignments []string) {
	for _, assignment := range assignments {
		if !IsOverride(assignment) {
			continue
		}
		if includes(r.doc.Root(), assignment) {
			r.set = append(r.set, assignment)
		} else if err := r.doc.Set(byIndex(r.doc.Root(), assignment)); err != nil {
			r.doc.Fail(err)
		}
	}
}

// includes reports whether an assignment is for a file that holder's passes include.
func includes(holder yamldoc.Node, assignment string) bool {
	if passes := holder.Get("passes"); passes.IsList() {
		for _, n := range passes.Items() {
			if n.Get("include").Exists() && overridesWithin([]string{assignment}, passName(n)) != nil || includes(n, assignment) {
				return true
			}
		}
	}
	return false
}

// overridesWithin turns "passes.name/tint.enabled=false" and the like into what they mean to the file included as name.
func overridesWithin(assignments []string, name string) (within []string) {
	for _, assignment := range assignments {
		key, path, _ := strings.Cut(assignment, ".")
		if rest, ok := strings.CutPrefix(path, name+"/"); ok {
			within = append(within, key+"."+rest)
		}
	}
	return within
}

// byIndex lets an override find a pass that has no `name` key by the name that it gets without one.
func byIndex(holder yamldoc.Node, assignment string) string {
	if passes := holder.Get("passes"); passes.IsList() {
		for i, n := range passes.Items() {
			if rest, ok := strings.CutPrefix(assignment, "passes."+passName(n)+"."); ok {
				return "passes." + strconv.Itoa(i) + "." + byIndex(n, rest)
			}
		}
	}
	return assignment
}
