package scene

import (
	"image"
	"sync"
)

// A Texture is a picture for materials and environments. Whether its values are sRGB or linear follows from
// its use; those of a *picture.Float are always linear.
type Texture struct {
	Name string // for messages

	size     image.Point
	revision uint64
	camera   *Camera // of a screen

	mu    sync.Mutex // renderers that share a scene may all shed the picture and ask for it
	image image.Image
	again func() image.Image
}

// NewTexture returns a texture that shows img, which it keeps and does not copy.
// An *image.NRGBA or an opaque *image.RGBA reaches the device fastest.
func NewTexture(img image.Image) *Texture { return NewStoredTexture(img, nil) }

// NewStoredTexture is like NewTexture for a picture that again can make anew, as from the bytes of a file.
// Its pixels then need not stay in the host's memory once they are on the device: see [Texture.Shed].
func NewStoredTexture(img image.Image, again func() image.Image) *Texture {
	t := &Texture{image: img, again: again}
	if img != nil {
		t.size = img.Bounds().Size()
	}
	return t
}

// Image returns the texture's picture.
func (t *Texture) Image() image.Image {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.image == nil && t.again != nil {
		t.image = t.again()
	}
	return t.image
}

// Size returns the size of the texture's picture, or zero if it has none.
func (t *Texture) Size() image.Point { return t.size }

// Shed lets go of the picture if it can be made anew, until Image is next called. A renderer calls it when it has uploaded it.
func (t *Texture) Shed() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.again != nil {
		t.image = nil
	}
}

// Update makes the next frame show img, which may be the old picture with new pixels.
// It never waits for the device, and at the same size it allocates nothing. The device makes the mip levels
// if both sides are powers of two; otherwise the host does, which a video can avoid with NoMipmaps.
func (t *Texture) Update(img image.Image) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.image, t.again, t.size = img, nil, (image.Point{}); img != nil {
		t.size = img.Bounds().Size()
	}
	t.camera = nil
	t.revision++
}

// Revision returns a number that each Update raises.
func (t *Texture) Revision() uint64 { return t.revision }

// A Map is a texture as a material uses it. The zero Map is no texture.
type Map struct {
	Texture *Texture
	UVSet   int // 0 or 1

	// Transform maps the mesh's (u, v) to (t[0] u + t[1] v + t[2], t[3] u + t[4] v + t[5]). Zero: unchanged.
	Transform [6]float32

	Magnify, Minify Filter
	Mipmaps         Mipmaps
	WrapU, WrapV    Wrap
}

// A Filter says how texels are blended.
type Filter uint8

// The filters.
const (
	Linear Filter = iota
	Nearest
)

// Mipmaps says how a texture's smaller levels are used.
type Mipmaps uint8

// The uses of mipmaps.
const (
	LinearMipmaps  Mipmaps = iota // the two nearest levels are blended
	NearestMipmaps                // the nearest level
	NoMipmaps
)

// A Wrap says what lies beyond a texture's edge.
type Wrap uint8

// The wrap modes.
const (
	Repeat Wrap = iota
	Clamp
	Mirror
)
