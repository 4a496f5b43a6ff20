package resident

import (
	"slices"
	"weak"

	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A shelf keeps the indices of the levels of detail of meshes that have gone out of use, since those take far longer
// to build than to upload. It does not keep a scene.Mesh alive.
type shelf map[shelfKey]*Mesh

type shelfKey struct {
	source  weak.Pointer[scene.Mesh]
	painted bool
}

// put frees a mesh, but for its levels.
func (s shelf) put(use world.Use, m *Mesh) {
	if len(m.Levels) < 2 || use.Form != (world.Form{}) {
		m.release()
		return
	}
	m.dropJob()
	for i := range m.buffers[:Indices] {
		m.buffers[i].release()
	}
	m.source, s[shelfKey{weak.Make(use.Source), use.Painted}] = nil, m
}

// take returns a mesh from the shelf, or nil.
func (s shelf) take(use world.Use) *Mesh {
	if len(s) == 0 || use.Form != (world.Form{}) {
		return nil
	}
	key := shelfKey{weak.Make(use.Source), use.Painted}
	m := s[key]
	if delete(s, key); m == nil {
		return nil
	}
	if m.revision != use.Source.Revision() {
		m.release()
		return nil
	}
	m.source = use.Source
	return m
}

func (m *Mesh) indexBytes() int { return m.buffers[Indices].capacity + m.lean.indices.capacity }

// trim frees the meshes that nobody can show again, and then the oldest until the rest fit in a budget.
func (s shelf) trim(budget int) {
	drop := func(key shelfKey) {
		s[key].release()
		delete(s, key)
	}
	for key, m := range s {
		if key.source.Value() == nil {
			drop(key)
		} else {
			budget -= m.indexBytes()
		}
	}
	if budget >= 0 {
		return
	}
	var keys []shelfKey
	for key := range s {
		keys = append(keys, key)
	}
	slices.SortFunc(keys, func(a, b shelfKey) int { return int(s[a].used - s[b].used) })
	for ; budget < 0 && len(keys) > 0; keys = keys[1:] {
		budget += s[keys[0]].indexBytes()
		drop(keys[0])
	}
}
