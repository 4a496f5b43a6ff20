package graph

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/spirv"
	"github.com/fogbow-engine/fogbow/vk"
)

// TableSize is how many textures a [TextureTable] holds.
const TableSize = 4096

// A TextureTable is an array of textures that shaders index freely, where [Limits.TextureTables] is set. It is
// written to the device only when it has changed. Its variable is a sampler2D[4096] with a descriptor set of its own.
type TextureTable struct {
	dev     *Device
	entries []binding
	sets    map[vk.SetLayout]vk.Table
}

// NewTextureTable returns an empty table.
func (d *Device) NewTextureTable() *TextureTable {
	t := &TextureTable{dev: d, sets: map[vk.SetLayout]vk.Table{}}
	d.owned[t] = struct{}{}
	return t
}

// Set puts a texture at an index, which must be at most the number of entries so far, and below TableSize.
// Shaders find the first entry at all indices that have not been set. A texture must be replaced before it is released.
func (t *TextureTable) Set(index int, texture *Texture, s Sampler) error {
	switch b := textureBinding(texture, s); {
	case index < 0 || index > len(t.entries) || index >= TableSize:
		return fmt.Errorf("a table of %d textures, and at most %d, has no index %d", len(t.entries), TableSize, index)
	case index == len(t.entries):
		t.entries = append(t.entries, b)
		t.discard()
	case t.entries[index] != b:
		t.entries[index] = b
		t.discard()
	}
	return nil
}

// Truncate removes the entries from n on.
func (t *TextureTable) Truncate(n int) {
	if n = max(n, 0); n < len(t.entries) {
		t.entries = slices.Delete(t.entries, n, len(t.entries))
		t.discard()
	}
}

// Release empties the table, and frees what it holds on the device.
func (t *TextureTable) Release() {
	t.Truncate(0)
	delete(t.dev.owned, t)
}

func (t *TextureTable) discard() {
	for _, set := range t.sets {
		t.dev.discard(func() { t.dev.vk.Destroy(set) })
	}
	clear(t.sets)
}

// BindTable gives a variable a table, for the rest of the pass.
func (c *Commands) BindTable(variable string, t *TextureTable) {
	if c.active() && c.bindings.set(c.dev.variable(variable), binding{kind: tableBinding, table: t}) {
		c.dirty = true
	}
}

func hasTables(p *vk.PhysicalDevice) bool {
	const others = 256 // samplers that a shader may have beside a table
	const buffers = 8  // for the passes that cull what is drawn from tables
	return p.Limits.MaxStageSamplers >= TableSize+others && p.Limits.MaxStageStorageBuffers >= buffers &&
		!slices.Contains(p.Features.Lacking, "shaderSampledImageArrayNonUniformIndexing")
}

func isTable(v *spirv.Descriptor) bool {
	return v.Kind == spirv.CombinedImageSampler && v.Count == TableSize
}

// bindTable is bindSet for a set that holds a table.
func (c *Commands) bindTable(p *built, needs *setNeeds) error {
	s := &needs.slots[0]
	b := c.find(s.ids)
	if len(needs.slots) > 1 || b == nil || b.table == nil || b.table.dev != c.dev {
		return fmt.Errorf("variable %q needs a set of its own, and a table of this device from BindTable", nameOf(s.Descriptor))
	}
	table, err := b.table.on(c, needs)
	if err != nil {
		return fmt.Errorf("variable %q: %w", nameOf(s.Descriptor), err)
	}
	if set := &c.bound.sets[needs.index]; set.layout != needs.layout || set.handle != table.Set || set.under != p.layout {
		c.rec.BindSet(c.bound.compute, p.layout, needs.index, table.Set)
		set.layout, set.handle, set.under, set.pipeline = needs.layout, table.Set, p.layout, nil
	}
	return nil
}

// on returns the table's set for a layout, which it writes if there is none.
func (t *TextureTable) on(c *Commands, needs *setNeeds) (table vk.Table, err error) {
	if table, ok := t.sets[needs.layout]; ok {
		return table, nil
	}
	if _, owned := t.dev.owned[t]; !owned || len(t.entries) == 0 {
		return table, errors.New("the table is empty")
	}
	list := make([]vk.Descriptor, TableSize)
	for i := range list {
		if list[i] = list[0]; i < len(t.entries) {
			var failure error
			list[i], failure = c.descriptor(&needs.slots[0], &t.entries[i])
			err = cmp.Or(err, failure)
		}
	}
	if err == nil {
		if table, err = t.dev.vk.NewTable(needs.layout, list); err == nil {
			t.sets[needs.layout] = table
		}
	}
	return table, err
}
