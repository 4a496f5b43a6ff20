package resident

import (
	"cmp"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/shaders"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
)

// tabledMaterial is TabledMaterial of fogbow/tables.glsl.
type tabledMaterial struct {
	values abi.MaterialBlock
	maps   [8]uint32
}

// Tables holds the materials of a store, and their textures, so that shaders can look them up by index.
type Tables struct {
	Textures *graph.TextureTable
	Revision uint64 // rises when Holds may have changed

	buffer  buffer
	entries []tabledMaterial
	of      []*Material
	held    []bool
	indices map[Binding]uint32
	synced  uint64 // the store's frame
}

// Plain reports whether the tables can hold all that a material's shaders read.
func (m *Material) Plain() bool {
	return m.Own == shaders.Own{} && m.Switches&abi.SphereMapped == 0 && m.Lobes.Switches == 0
}

// Features is all of a material that its pipelines depend on, if it is plain.
type Features struct{ switches, maps uint32 }

// Features returns the material's.
func (m *Material) Features() Features { return Features{m.Switches, m.Maps} }

// Holds reports whether the material with an index is in the tables.
func (t *Tables) Holds(index int) bool { return t.held[index] }

// Span returns fogbowMaterials.
func (t *Tables) Span() graph.Span { return t.buffer.storage.Span(0, t.buffer.size) }

// Sync brings the tables up to date with a store that has some materials, and reports whether any had changed.
func (t *Tables) Sync(st *Store) (bool, error) {
	stale := len(t.of) != len(st.Materials)
	for i := 0; !stale && i < len(t.of); i++ {
		stale = t.of[i] != st.Materials[i] || t.of[i].Stamp > t.synced
	}
	if t.synced = st.frame; !stale {
		return false, nil
	}
	if t.Textures == nil {
		t.Textures, t.indices = st.device.NewTextureTable(), map[Binding]uint32{}
	}
	clear(t.indices)
	t.of, t.entries = append(t.of[:0], st.Materials...), t.entries[:0]
	t.held = append(t.held, make([]bool, max(len(t.of)-len(t.held), 0))...)
	var err error
	for i, m := range t.of {
		entry, held := tabledMaterial{values: m.Block[0]}, m.Plain() && len(t.indices)+abi.Maps <= graph.TableSize
		for _, b := range m.Textures {
			if !held {
				break
			}
			k := b.Slot
			b.Slot = 0 // one entry serves all slots
			if _, known := t.indices[b]; !known {
				err = cmp.Or(err, t.Textures.Set(len(t.indices), b.Texture.Device, b.Sampler))
				t.indices[b] = uint32(len(t.indices))
			}
			entry.maps[k] = t.indices[b]
		}
		if t.entries = append(t.entries, entry); held != t.held[i] {
			t.held[i] = held
			t.Revision++
		}
	}
	t.Textures.Truncate(len(t.indices))
	data := graph.Bytes(t.entries)
	staged, failure := t.buffer.stage(st.device, func() string { return "materials" }, len(data), t.buffer.storage != nil)
	copy(staged, data)
	if err = cmp.Or(err, failure); err != nil {
		t.of = nil
	}
	return true, err
}

// Release frees the tables, which can be used again.
func (t *Tables) Release() {
	if t.Textures != nil {
		t.Textures.Release()
	}
	t.buffer.release()
	*t = Tables{Revision: t.Revision + 1}
}
