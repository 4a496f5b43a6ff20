package plan

import (
	"cmp"
	"fmt"
	"slices"
)

// maxBlock is the size past which a block does not grow. It is far below the 1 GiB
// that every device can allocate at once.
const maxBlock = 256 << 20

// An arena maps the bytes of a block to whoever held them last.
type arena []segment

type segment struct {
	start, end uint64
	owner      ResourceID // or None
}

// placeMemory asks for requirements, and packs transient resources into blocks
// in the order of their first use.
func (c *compiler) placeMemory() error {
	c.previous = make([][]ResourceID, len(c.Resources))
	if c.options.Memory == nil {
		return nil
	}
	shared := make([]ResourceID, 0, len(c.Resources))
	for id := range c.Resources {
		r := &c.Resources[id]
		if !r.Used || r.Life == Imported {
			continue
		}
		need, err := c.options.Memory(ResourceID(id), *r)
		if err != nil {
			return fmt.Errorf("%s: %w", c.resourceName(ResourceID(id)), err)
		}
		need.Alignment = max(need.Alignment, 1)
		r.Requirements = need
		if r.Life != Transient || r.History != None || r.Host {
			continue
		}
		c.TransientBytes += need.Size
		if !c.options.NoAliasing && !need.Dedicated && need.Size > 0 {
			shared = append(shared, ResourceID(id))
		}
	}
	slices.SortFunc(shared, func(a, b ResourceID) int {
		x, y := &c.Resources[a], &c.Resources[b]
		return cmp.Or(cmp.Compare(x.First, y.First), cmp.Compare(y.Requirements.Size, x.Requirements.Size), cmp.Compare(a, b))
	})
	c.pack(shared)
	return nil
}

func (c *compiler) pack(shared []ResourceID) {
	var arenas []arena
	var apart, together uint64
	for _, id := range shared {
		r := &c.Resources[id]
		c.choose(id, arenas)
		if r.Block == len(arenas) {
			arenas = append(arenas, nil)
			c.Blocks = append(c.Blocks, Block{Requirements{TypeBits: r.Requirements.TypeBits}, c.Graph.Resources[id].Buffer})
		}
		block, end := &c.Blocks[r.Block], r.Offset+r.Requirements.Size
		if end > block.Size {
			arenas[r.Block] = append(arenas[r.Block], segment{block.Size, end, None})
			together += end - block.Size
			block.Size = end
		}
		block.Alignment = max(block.Alignment, r.Requirements.Alignment)
		apart += r.Requirements.Size
		arenas[r.Block].take(segment{r.Offset, end, id})
	}
	c.SavedBytes = apart - min(together, apart)

	// The arenas are now as a frame leaves them, so a second frame finds the
	// previous owner of every byte.
	owners := make([]ResourceID, 0, 2*len(shared))
	for _, id := range shared {
		r := &c.Resources[id]
		s := segment{r.Offset, r.Offset + r.Requirements.Size, id}
		first := len(owners)
		i, j := arenas[r.Block].overlap(s)
		for _, old := range arenas[r.Block][i:j] {
			owners = append(owners, old.owner)
		}
		c.previous[id] = owners[first:]
		arenas[r.Block].take(s)
	}
}

// choose finds the place for a resource that makes memory grow least.
func (c *compiler) choose(id ResourceID, arenas []arena) {
	r := &c.Resources[id]
	r.Block, r.Offset = len(arenas), 0
	least := r.Requirements.Size + r.Requirements.Alignment
	for i, block := range c.Blocks {
		if block.TypeBits != r.Requirements.TypeBits || block.Buffers != c.Graph.Resources[id].Buffer {
			continue
		}
		offset := c.firstFit(r, arenas[i])
		end := max(offset+r.Requirements.Size, block.Size)
		if growth := end - block.Size; growth < least && (growth == 0 || offset == 0 || end <= maxBlock) {
			r.Block, r.Offset, least = i, offset, growth
		}
	}
}

// firstFit is the lowest offset at which r meets no resource that is still alive.
func (c *compiler) firstFit(r *ResourcePlan, a arena) uint64 {
	offset, align := uint64(0), r.Requirements.Alignment
	for _, s := range a {
		if s.start >= offset+r.Requirements.Size {
			break
		}
		if s.end > offset && s.owner != None && c.Resources[s.owner].Last >= r.First {
			offset = (s.end + align - 1) / align * align
		}
	}
	return offset
}

// overlap returns the bounds of the segments that s overlaps.
func (a arena) overlap(s segment) (i, j int) {
	i, _ = slices.BinarySearchFunc(a, s.start+1, func(t segment, at uint64) int { return cmp.Compare(t.end, at) })
	for j = i; j < len(a) && a[j].start < s.end; {
		j++
	}
	return i, j
}

// take gives the bytes of s to its owner.
func (a *arena) take(s segment) {
	i, j := a.overlap(s)
	first, last := (*a)[i], (*a)[j-1]
	parts := make([]segment, 0, 3)
	if first.start < s.start {
		parts = append(parts, segment{first.start, s.start, first.owner})
	}
	parts = append(parts, s)
	if last.end > s.end {
		parts = append(parts, segment{s.end, last.end, last.owner})
	}
	*a = slices.Replace(*a, i, j, parts...)
}
