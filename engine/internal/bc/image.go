// Package bc holds pictures that are stored in blocks of 4x4 texels, as devices sample them. It decodes the
// BC formats and encodes BC1, BC3 and BC7, by the Khronos Data Format Specification 1.4.
package bc

import (
	"image"
	"image/color"
	"sync"
)

// A Format is a way to store a block.
type Format uint8

// The formats.
const (
	BC1       Format = iota + 1
	BC1Opaque        // what is transparent in BC1 is black
	BC2
	BC3
	BC4 // read as grey
	BC4Signed
	BC5 // read as a normal map, whose z follows from x and y
	BC5Signed
	BC7
)

// BlockSize returns the bytes of one block.
func (f Format) BlockSize() int {
	if f == BC1 || f == BC1Opaque || f == BC4 || f == BC4Signed {
		return 8
	}
	return 16
}

// Texels are the RGBA values of a block, row by row, with straight alpha.
type Texels [16][4]uint8

// Count returns how many blocks cover a picture.
func Count(size image.Point) int { return (size.X + 3) / 4 * ((size.Y + 3) / 4) }

// MipSize returns the size of a picture's mip level.
func MipSize(size image.Point, mip int) image.Point {
	return image.Pt(max(size.X>>mip, 1), max(size.Y>>mip, 1))
}

// A Level is the blocks of one mip level, numbered row by row.
type Level interface {
	Texels(i int, out *Texels)
	// Block writes a block for the device, in the format of the level's Image.
	Block(i int, dst []byte)
}

// An Image is a picture in blocks. Its pixels are decoded when they are first asked for.
type Image struct {
	Size   image.Point
	Format Format  // BC1, BC1Opaque, BC2, BC3 or BC7
	Levels []Level // at least one
	Coarse bool    // its blocks have four colours along a line, so BC1 or BC3 loses little of them

	once   sync.Once
	pixels *image.NRGBA
}

// New returns the picture whose levels hold all their blocks in a format.
func New(f Format, size image.Point, levels [][]byte) *Image {
	img := &Image{Size: size, Format: f, Coarse: f < BC4}
	if f >= BC4 {
		img.Format = BC7 // a device would leave the missing channels at 0
	}
	for _, data := range levels {
		img.Levels = append(img.Levels, stored{f, data})
	}
	return img
}

// ColorModel implements image.Image.
func (img *Image) ColorModel() color.Model { return color.NRGBAModel }

// Bounds implements image.Image.
func (img *Image) Bounds() image.Rectangle { return image.Rectangle{Max: img.Size} }

// At implements image.Image.
func (img *Image) At(x, y int) color.Color { return img.Pixels().At(x, y) }

// Pixels returns the first level, which is kept once it is decoded.
func (img *Image) Pixels() *image.NRGBA {
	img.once.Do(func() { img.pixels = img.Decode(0) })
	return img.pixels
}

// Decode returns a new copy of a level's pixels.
func (img *Image) Decode(mip int) *image.NRGBA {
	size := MipSize(img.Size, mip)
	out, across := image.NewNRGBA(image.Rectangle{Max: size}), (size.X+3)/4
	var t Texels
	for i := range Count(size) {
		img.Levels[mip].Texels(i, &t)
		left, top := i%across*4, i/across*4
		for y := range min(4, size.Y-top) {
			row := out.Pix[out.PixOffset(left, top+y):]
			for x := range min(4, size.X-left) {
				*(*[4]uint8)(row[4*x:]) = t[4*y+x]
			}
		}
	}
	return out
}

// Opaque reports whether all of the first level has an alpha of 1.
func (img *Image) Opaque() bool {
	across := (img.Size.X + 3) / 4
	var t Texels
	for i := range Count(img.Size) {
		img.Levels[0].Texels(i, &t)
		for k := range t {
			if t[k][3] != 255 && i%across*4+k%4 < img.Size.X && i/across*4+k/4 < img.Size.Y {
				return false
			}
		}
	}
	return true
}

// Blocks returns a level in the picture's Format, or in one that [Encode] takes. It is not to be changed.
func (img *Image) Blocks(f Format, mip int) []byte {
	count, size, level := Count(MipSize(img.Size, mip)), f.BlockSize(), img.Levels[mip]
	if s, ok := level.(stored); ok && s.format == f {
		return s.data[:count*size]
	}
	out := make([]byte, count*size)
	var t Texels
	for i := range count {
		if f == img.Format {
			level.Block(i, out[i*size:])
		} else {
			level.Texels(i, &t)
			f.encode(&t, out[i*size:])
		}
	}
	return out
}

// Encode returns tight rows of RGBA texels as BC3 or BC7 or, if they are opaque, as BC1. If like has that format
// and size, its blocks are used wherever they stand for the same texels, so that those lose nothing more.
func Encode(f Format, texels []byte, size image.Point, like *Image) []byte {
	out, level := make([]byte, f.BlockSize()*Count(size)), plain{texels, size}
	reuse := like.Format == f && like.Size == size
	var t, old Texels
	for i := range Count(size) {
		if level.Texels(i, &t); reuse {
			like.Levels[0].Texels(i, &old)
		}
		if reuse && old == t {
			like.Levels[0].Block(i, out[f.BlockSize()*i:])
		} else {
			f.encode(&t, out[f.BlockSize()*i:])
		}
	}
	return out
}

// Edit returns a copy of the picture, each of whose levels has been changed as pixels.
func (img *Image) Edit(change func(*image.NRGBA)) *Image {
	out := &Image{Size: img.Size, Format: BC7, Coarse: img.Coarse}
	for mip := range img.Levels {
		level := img.Decode(mip)
		change(level)
		out.Levels = append(out.Levels, plain{level.Pix, level.Rect.Size()})
	}
	return out
}

// plain is a level of RGBA texels in tight rows.
type plain struct {
	texels []byte
	size   image.Point
}

func (p plain) Texels(i int, out *Texels) {
	across := (p.size.X + 3) / 4
	left, top := i%across*4, i/across*4
	for k := range out {
		out[k] = [4]uint8(p.texels[4*(min(top+k/4, p.size.Y-1)*p.size.X+min(left+k%4, p.size.X-1)):])
	}
}

func (p plain) Block(i int, dst []byte) {
	var t Texels
	p.Texels(i, &t)
	t.Encode(dst)
}

// stored is a level in a BC format.
type stored struct {
	format Format
	data   []byte
}

func (s stored) block(i int) []byte { return s.data[i*s.format.BlockSize():][:s.format.BlockSize()] }

func (s stored) Texels(i int, out *Texels) { s.format.decode(s.block(i), out) }

func (s stored) Block(i int, dst []byte) {
	if s.format < BC4 || s.format == BC7 {
		copy(dst, s.block(i))
		return
	}
	var t Texels
	s.Texels(i, &t)
	t.Encode(dst)
}
