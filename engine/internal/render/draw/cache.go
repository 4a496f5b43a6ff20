package draw

import (
	"hash/maphash"

	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/visibility"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
)

// maxVariants bounds the tables of specialized shaders. A full one starts again, which costs a slow frame.
const maxVariants = 1024

// A Cache holds a renderer's specialized shaders, so that a graph that is compiled again finds them.
type Cache struct {
	Table visibility.Table // for the GPU-driven path

	frame    *frame.State
	seed     maphash.Seed
	variants map[cacheKey]*variant
	inlined  []bool        // by material, in this frame
	ranges   []world.Range // for meshlet culling to reuse

	bundles  [maxLookBack]bundle // the last ones, for Painter.bundle to reuse
	bundleOf []int32             // by run
}

type cacheKey struct {
	identity uint64 // of a painter's style, or of a program
	key
}

// NewCache returns an empty cache.
func NewCache(f *frame.State) *Cache {
	return &Cache{frame: f, seed: maphash.MakeSeed(), variants: map[cacheKey]*variant{}}
}

func (c *Cache) add(k cacheKey, v *variant) {
	if len(c.variants) >= maxVariants {
		clear(c.variants)
	}
	c.variants[k] = v
}
