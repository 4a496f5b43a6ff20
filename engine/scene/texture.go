package scene

import "image"

// A Texture is a picture for materials and environments. Whether its values are sRGB or linear follows from
// its use; those of a *picture.Float are always linear.
type Texture struct {
	Name string // for messages

	image    image.Image
	revision uint64
}

// NewTexture returns a texture that shows img, which it keeps and does not copy.
// An *image.NRGBA or an opaque *image.RGBA reaches the device fastest.
func NewTexture(img image.Image) *Texture { return &Texture{image: img} }

// Image returns the texture's picture.
func (t *Texture) Image() image.Image { return t.image }

// Update makes the next frame show img, which may be the old picture with new pixels.
// It never waits for the device, and at the same size it allocates nothing.
func (t *Texture) Update(img image.Image) {
	t.image = img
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
