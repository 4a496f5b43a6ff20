package world

import (
	"slices"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Subset chooses objects by their own or an ancestor's name or tag.
type Subset struct {
	Objects, Except []string
	Within          *Subset // they must be in this one too; may be nil
}

func (s *Subset) holds(o *scene.Object) bool {
	return s == nil || (len(s.Objects) == 0 || answersTo(o, s.Objects)) && !answersTo(o, s.Except) && s.Within.holds(o)
}

func answersTo(o *scene.Object, words []string) bool {
	for ; o != nil && len(words) > 0; o = o.Parent() {
		if slices.ContainsFunc(words, o.Is) {
			return true
		}
	}
	return false
}

// keepSubset takes from w.inFrustum the items that are not in s.
func (w *World) keepSubset(s *Subset) {
	w.inFrustum = slices.DeleteFunc(w.inFrustum, func(i int32) bool { return !s.holds(w.nodes[w.Items[i].Node].object) })
}

// EachSurface calls visit for each surface that is shown with a material for which holds is true.
func (w *World) EachSurface(holds func(*scene.Material) bool, visit func(*scene.Object, scene.Surface)) {
	for i, g := range w.Groups {
		if !holds(g.Material.Source) {
			continue
		}
		for _, part := range w.heaps[i] {
			visit(w.nodes[w.parts[part].node].object, scene.Surface{Mesh: g.Mesh.Source, Material: g.Material.Source})
		}
	}
}
