package pixel

import (
	"encoding/binary"
	"image"
	"image/color"

	"github.com/fogbow-engine/fogbow/engine/internal/bc"
)

// Linear is a picture of linear floats with straight alpha, four to a pixel, as *picture.Float is.
type Linear interface {
	image.Image
	Row(y int) []float32
}

// Row8 writes row y of img to dst as 8-bit RGBA with straight alpha. Where img stores straight alpha, the
// colour under transparent pixels is kept. It allocates nothing for the types that decoders give.
func Row8(dst []byte, img image.Image, y int) {
	bounds := img.Bounds()
	x, width := bounds.Min.X, bounds.Dx()
	if width <= 0 {
		return
	}
	dst = dst[:4*width]
	switch img := img.(type) {
	case *image.NRGBA:
		copy(dst, img.Pix[img.PixOffset(x, y):])
	case *bc.Image:
		Row8(dst, img.Pixels(), y)
	case *image.RGBA:
		copy(dst, img.Pix[img.PixOffset(x, y):])
		divideByAlpha(dst)
	case *image.NRGBA64:
		src := img.Pix[img.PixOffset(x, y):]
		for i := range dst {
			dst[i] = narrow(binary.BigEndian.Uint16(src[2*i:]))
		}
	case *image.Gray:
		for i, v := range img.Pix[img.PixOffset(x, y):][:width] {
			put(dst[4*i:], color.NRGBA{v, v, v, 255})
		}
	case *image.Gray16:
		src := img.Pix[img.PixOffset(x, y):]
		for i := range width {
			v := narrow(binary.BigEndian.Uint16(src[2*i:]))
			put(dst[4*i:], color.NRGBA{v, v, v, 255})
		}
	case *image.Paletted:
		palettedRow(dst, img.Pix[img.PixOffset(x, y):][:width], img.Palette)
	case *image.YCbCr:
		yCbCrRow(dst, img, y)
	case *image.NYCbCrA:
		yCbCrRow(dst, &img.YCbCr, y)
		for i, a := range img.A[img.AOffset(x, y):][:width] {
			dst[4*i+3] = a
		}
	case Linear:
		linearRow(dst, img.Row(y))
	case image.RGBA64Image:
		for i := range width {
			put(dst[4*i:], straighten(img.RGBA64At(x+i, y)))
		}
	default:
		for i := range width {
			put(dst[4*i:], straight(img.At(x+i, y)))
		}
	}
}

func put(dst []byte, c color.NRGBA) {
	binary.LittleEndian.PutUint32(dst, uint32(c.R)|uint32(c.G)<<8|uint32(c.B)<<16|uint32(c.A)<<24)
}

func narrow(v uint16) uint8 { return uint8((uint32(v) + 128) / 257) }

func straight(c color.Color) color.NRGBA {
	switch c := c.(type) {
	case color.NRGBA:
		return c
	case color.NRGBA64:
		return color.NRGBA{narrow(c.R), narrow(c.G), narrow(c.B), narrow(c.A)}
	}
	r, g, b, a := c.RGBA()
	return straighten(color.RGBA64{uint16(r), uint16(g), uint16(b), uint16(a)})
}

func straighten(c color.RGBA64) color.NRGBA {
	if c.A == 0 || c.A == 0xffff {
		return color.NRGBA{narrow(c.R), narrow(c.G), narrow(c.B), narrow(c.A)}
	}
	a := uint32(c.A)
	return color.NRGBA{divide(uint32(c.R), a), divide(uint32(c.G), a), divide(uint32(c.B), a), narrow(c.A)}
}

func divide(v, alpha uint32) uint8 { return uint8(min((255*v+alpha/2)/alpha, 255)) }

func divideByAlpha(row []byte) {
	if Opaque(row) {
		return
	}
	for ; len(row) >= 4; row = row[4:] {
		if a := uint32(row[3]); a != 0 && a != 255 {
			row[0], row[1], row[2] = divide(uint32(row[0]), a), divide(uint32(row[1]), a), divide(uint32(row[2]), a)
		}
	}
}

// Opaque reports whether every alpha of these 8-bit RGBA pixels is 255.
func Opaque(pix []byte) bool {
	const alphas = 0xff000000ff000000
	all, le := uint64(alphas), binary.LittleEndian
	for ; len(pix) >= 32; pix = pix[32:] {
		all &= le.Uint64(pix) & le.Uint64(pix[8:]) & le.Uint64(pix[16:]) & le.Uint64(pix[24:])
	}
	for ; len(pix) >= 4; pix = pix[4:] {
		if pix[3] != 255 {
			return false
		}
	}
	return all == alphas
}

func palettedRow(dst, indices []byte, palette color.Palette) {
	var colors [256]color.NRGBA
	for i, c := range palette[:min(len(palette), len(colors))] {
		if c != nil {
			colors[i] = straight(c)
		}
	}
	for i, index := range indices {
		put(dst[4*i:], colors[index])
	}
}

func yCbCrRow(dst []byte, img *image.YCbCr, y int) {
	left := img.Rect.Min.X
	luma := img.Y[img.YOffset(left, y):][:len(dst)/4]
	shift := 0
	switch img.SubsampleRatio {
	case image.YCbCrSubsampleRatio422, image.YCbCrSubsampleRatio420:
		shift = 1
	case image.YCbCrSubsampleRatio411, image.YCbCrSubsampleRatio410:
		shift = 2
	}
	start := img.COffset(left, y) - left>>shift
	for i, v := range luma {
		at := start + (left+i)>>shift
		if left < 0 { // package image rounds towards zero there
			at = img.COffset(left+i, y)
		}
		// JFIF 1.02's matrix, in 16.16 fixed point.
		l, cb, cr := int32(v)<<16+1<<15, int32(img.Cb[at])-128, int32(img.Cr[at])-128
		put(dst[4*i:], color.NRGBA{whole(l + 91881*cr), whole(l - 22554*cb - 46802*cr), whole(l + 116130*cb), 255})
	}
}

func whole(fixed int32) uint8 { return uint8(min(max(fixed>>16, 0), 255)) }

func linearRow(dst []byte, src []float32) {
	t := Tables()
	for ; len(src) >= 4; dst, src = dst[4:], src[4:] {
		put(dst, color.NRGBA{t.Encode8(src[0]), t.Encode8(src[1]), t.Encode8(src[2]), uint8(Unit(src[3])*255 + 0.5)})
	}
}

// NRGBA returns img as 8-bit pixels with straight alpha: img itself if it is that already.
func NRGBA(img image.Image) *image.NRGBA {
	if same, ok := img.(*image.NRGBA); ok {
		return same
	}
	out := image.NewNRGBA(img.Bounds())
	for y := range out.Rect.Dy() {
		Row8(out.Pix[y*out.Stride:], img, out.Rect.Min.Y+y)
	}
	return out
}
