package files

import (
	"fmt"
	"image"
	"sync"

	"github.com/fogbow-engine/fogbow/engine/internal/bc"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/internal/texel"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// textureBudget is the bytes of texels that one Reader's textures may take.
const textureBudget = 1536 << 20

type textureKey struct {
	path    string
	upright bool
}

type cachedTexture struct {
	once    sync.Once
	texture *scene.Texture
	err     error
}

// Texture returns the picture in a file, the same one each time for a path.
//
// Once a Reader's textures pass 1.5 GiB the largest are scaled down, earlier ones too, so the result does not
// depend on the order of loading. Do not look at a texture's picture while other goroutines are still
// adding textures; to work on pixels, use [Reader.Picture] or [Reader.Pixels].
func (r *Reader) Texture(path string) (*scene.Texture, error) { return r.texture(path, false) }

// Panorama is like Texture, but turns the picture as its Exif orientation says. A model's UVs go by the stored rows.
func (r *Reader) Panorama(path string) (*scene.Texture, error) { return r.texture(path, true) }

func (r *Reader) texture(path string, upright bool) (*scene.Texture, error) {
	path, err := r.admit(path)
	if err != nil {
		return nil, err
	}
	r.mu.Lock()
	c := r.cached[textureKey{path, upright}]
	if c == nil {
		c = new(cachedTexture)
		r.cached[textureKey{path, upright}] = c
	}
	r.mu.Unlock()
	c.once.Do(func() {
		defer r.takeTurn()()
		var data []byte
		if data, c.err = r.Read(path); c.err == nil && upright {
			c.texture, c.err = r.stored(path, data, decodeUpright)
		} else if c.err == nil {
			c.texture, c.err = r.stored(path, data, decode)
		}
	})
	return c.texture, c.err
}

// TextureFrom is like Texture for a picture that is embedded in a model. The name is for messages; nothing is cached.
func (r *Reader) TextureFrom(name string, data []byte) (*scene.Texture, error) {
	defer r.takeTurn()()
	return r.stored(name, data, decode)
}

// stored keeps a file's bytes, so that its pixels can go once they are on the device.
func (r *Reader) stored(name string, data []byte, decode func(string, []byte) (image.Image, error)) (*scene.Texture, error) {
	if err := r.Err(); err != nil {
		return nil, err
	}
	img, err := decode(name, data)
	if err != nil {
		return nil, err
	}
	if _, blocks := img.(*bc.Image); !blocks && int64(len(data)) > texelBytes(img)/2 {
		return r.Keep(name, img), nil
	}
	return r.keep(name, scene.NewStoredTexture(img, func() image.Image {
		again, _ := decode(name, data) // it has been decoded once
		return again
	})), nil
}

// Pixels returns the picture that one of the Reader's textures has now, even while others are being added.
func (r *Reader) Pixels(t *scene.Texture) image.Image {
	r.store.mu.Lock()
	defer r.store.mu.Unlock()
	return t.Image()
}

// Picture returns the picture in a file at its full size. It is neither cached nor counted as a texture.
func (r *Reader) Picture(path string) (image.Image, error) {
	defer r.takeTurn()()
	return r.picture(path)
}

// Keep makes a texture of a picture that a loader has put together, within the same budget as Texture.
func (r *Reader) Keep(name string, img image.Image) *scene.Texture {
	return r.keep(name, scene.NewTexture(img))
}

func (r *Reader) keep(name string, t *scene.Texture) *scene.Texture {
	t.Name = name
	if r.store.add(t) {
		r.Warn(fmt.Sprintf("the textures take more than %d MiB, so the largest are scaled down", r.store.budget>>20))
	}
	return t
}

// takeTurn waits until a core is free, so that few full-size pictures are in memory at once.
func (r *Reader) takeTurn() (done func()) {
	r.decoders <- struct{}{}
	return func() { <-r.decoders }
}

func (r *Reader) picture(path string) (image.Image, error) {
	data, err := r.Read(path)
	if err != nil {
		return nil, err
	}
	return decode(path, data)
}

func decode(name string, data []byte) (image.Image, error) {
	img, err := picture.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return img, nil
}

// A textureStore keeps textures within a budget. All share one longest side, the largest power of two at which
// they fit, and reach it by halving. So each one's texels depend on the set of textures, not on their order.
type textureStore struct {
	mu       sync.Mutex
	budget   int64
	textures []*scene.Texture
	bytes    int64
	halvings int // of the longest side, from limits.PictureSide
}

// add reports whether t is the first texture to break the budget.
func (s *textureStore) add(t *scene.Texture) (first bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.textures = append(s.textures, t)
	s.bytes += texelBytes(t.Image())
	s.shrink(t)
	first = s.halvings == 0 && s.bytes > s.budget
	for s.bytes > s.budget && limits.PictureSide>>s.halvings > 1 {
		s.halvings++
		for _, t := range s.textures {
			s.shrink(t)
		}
	}
	return first
}

func (s *textureStore) shrink(t *scene.Texture) {
	for {
		size := t.Size()
		if max(size.X, size.Y) <= limits.PictureSide>>s.halvings {
			return
		}
		half := texel.Resize(t.Image(), max(size.X/2, 1), max(size.Y/2, 1))
		s.bytes += texelBytes(half) - texelBytes(t.Image())
		t.Update(half)
	}
}

// texelBytes is at least the size on a device that samples blocks. Its memory may be the host's own memory.
func texelBytes(img image.Image) int64 {
	pixels := int64(img.Bounds().Dx()) * int64(img.Bounds().Dy())
	switch img.(type) {
	case *bc.Image:
		return pixels
	case *picture.Float:
		return 16 * pixels
	case *image.NRGBA64, *image.RGBA64:
		return 8 * pixels
	}
	return 4 * pixels
}
