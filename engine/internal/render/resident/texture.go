package resident

import (
	"fmt"
	"image"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/bc"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Texture is one use of a picture, or of six.
type Texture struct {
	Device *graph.Texture

	textureKey
	desc      graph.ImageDesc
	revisions [6]uint64
	used      uint64
	shown     uint64    // the last frame in which a surface that does not wait has used it
	filler    *filler   // nil unless Device waits for its contents
	changed   bool      // in the frame of its last use
	current   bool      // Device holds those revisions
	surrounds bool      // it is the environment's
	wide      bool      // it needs whole floats: see isWide
	veil      bool      // it is known to have no solid texel
	blocks    bc.Format // on the device; 0 if it is not compressed
	intact    bool      // and the picture's own blocks serve: see chooseBlocks
	shrink    int       // the times it is halved to fit
	scratch   []byte    // for the mip levels of updates
}

type textureKey struct {
	faces      [6]*scene.Texture // only the first, unless it is a cube map
	srgb, mips bool
	alpha      alphaUse
}

// An alphaUse says what a material makes of a texture's alpha. The zero value is nothing.
type alphaUse struct {
	hides  bool  // where it is 0, the colour is not to be seen
	cutoff uint8 // of a cut-out that is not blended
}

func alphaUseOf(m *scene.Material) (use alphaUse) {
	switch {
	case m.Shader != nil: // it may mean anything
	case m.Transparent():
		use.hides = m.Blend.Src == 0 || m.Blend.Src == scene.SrcAlpha
	case m.AlphaCutoff > 0:
		use = alphaUse{true, uint8(min(max(255*m.AlphaCutoff/m.Opacity+0.5, 1), 255))}
	}
	return use
}

// opacityTexture returns the use of t's picture as the colour and opacity of a material.
func (st *Store) opacityTexture(t *Texture, m *scene.Material) *Texture {
	key := t.textureKey
	key.alpha = alphaUseOf(m)
	return st.textureFor(key)
}

func (st *Store) texture(faces [6]*scene.Texture, color, mips bool) *Texture {
	return st.textureFor(textureKey{faces: faces, srgb: color && st.output.Encoding == scene.SRGB, mips: mips})
}

func (st *Store) textureFor(key textureKey) *Texture {
	if key.faces[0].Camera() != nil { // one image serves all its uses
		key = textureKey{faces: key.faces, mips: true}
	}
	t := st.textures[key]
	if t == nil {
		t = &Texture{textureKey: key}
		st.textures[key] = t
	}
	return t
}

// touch marks a texture as in use, and reports whether this frame uploads it.
func (st *Store) touch(t *Texture) bool {
	if t.used == st.frame {
		return t.changed
	}
	if t.used = st.frame; t.faces[0].Camera() != nil && t.faces[1] == nil {
		t.changed, st.screens = true, append(st.screens, t)
		return true
	}
	for i, face := range t.layers() {
		if t.revisions[i] != face.Revision() {
			t.revisions[i], t.current = face.Revision(), false
		}
	}
	if t.changed = !t.current; t.changed {
		st.stale = append(st.stale, t)
	}
	return t.changed
}

func (t *Texture) layers() []*scene.Texture {
	if t.faces[1] == nil {
		return t.faces[:1]
	}
	return t.faces[:]
}

func (t *Texture) name() string {
	if t.faces[0].Name == "" {
		return "texture"
	}
	return t.faces[0].Name
}

func (t *Texture) check() error {
	if size := t.faces[0].Size(); size.X < 1 || size.Y < 1 {
		return fmt.Errorf("%s has no pixels", t.name())
	}
	return nil
}

// wanted describes the image that holds the picture as it is now.
func (t *Texture) wanted() graph.ImageDesc {
	size := t.faces[0].Size()
	desc := graph.ImageDesc{Format: graph.RGBA8, Size: image.Pt(max(size.X>>t.shrink, 1), max(size.Y>>t.shrink, 1)), Cube: t.faces[1] != nil}
	if t.srgb {
		desc.Format = graph.RGBA8SRGB
	}
	for _, face := range t.layers() {
		if _, ok := face.Image().(*picture.Float); ok {
			desc.Format = graph.RGBA16F
		}
	}
	if t.wide {
		desc.Format = graph.RGBA32F
	}
	if t.mips {
		desc.Mips = graph.AllMips
	}
	if t.blocks != 0 {
		t.describeBlocks(&desc)
	}
	return desc
}

func bytesOf(desc graph.ImageDesc) int64 {
	n := int64(desc.Size.X) * int64(desc.Size.Y) * int64(desc.Format.Size())
	if desc.Format.IsCompressed() {
		n /= 16
	}
	if desc.Cube {
		n *= 6
	}
	if desc.Mips != 0 {
		n += n / 3
	}
	return n
}

func (t *Texture) release() {
	if t.Device != nil {
		t.Device.Release()
	}
	if t.filler != nil && t.filler.stop != nil {
		t.filler.stop()
	}
	t.Device, t.current, t.scratch, t.filler = nil, false, nil, nil
}

// fit halves the stale textures that are too large for the device, and then the largest of them until all
// textures together leave it room for the rest.
func (st *Store) fit() {
	limits := st.info.Limits
	total := int64(0)
	for _, t := range st.stale {
		t.shrink = 0 // its new picture may be smaller
		limit := limits.MaxImageSize
		if t.faces[1] != nil {
			limit = limits.MaxCubeSize
		}
		for size := t.wanted().Size; max(size.X, size.Y) > limit; size = t.wanted().Size {
			t.halve()
			st.warn(fmt.Sprintf("%s is scaled down, as the device takes at most %d pixels a side", t.name(), limit))
		}
		total += bytesOf(t.wanted())
	}
	for _, t := range st.textures {
		if t.current && t.used == st.frame {
			total += bytesOf(t.desc)
		}
	}
	for budget := int64(limits.HeapBytes) / 2; total > budget; {
		largest := st.stale[0]
		for _, t := range st.stale {
			if bytesOf(t.wanted()) > bytesOf(largest.wanted()) {
				largest = t
			}
		}
		before := bytesOf(largest.wanted())
		if before < 1<<18 {
			return // too little is to be gained; if it does not fit, the device says so
		}
		largest.halve()
		total -= before - bytesOf(largest.wanted())
		st.warn(fmt.Sprintf("the largest textures are scaled down, to fit them in %d MiB, half of the device's memory", budget>>20))
	}
}
