package picture

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"math/bits"

	"github.com/fogbow-engine/fogbow/engine/internal/bc"
	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

// A layout is how KTX2, DDS and BMP files store texels: in blocks, as floats, or else as fields of an integer.
type layout struct {
	bytes  int // of a texel, or of a block
	blocks bc.Format
	hdr    func(block []byte, out *[16][3]uint16) // decodes a block to half floats
	floats func(texel []byte, out []float32)
	masks  [4]uint64 // of red, green, blue and alpha
}

func inBlocks(f bc.Format) layout { return layout{bytes: f.BlockSize(), blocks: f} }

func inFields(bytes int, r, g, b, a uint64) layout {
	return layout{bytes: bytes, masks: [4]uint64{r, g, b, a}}
}

func inFloats(channels, width int) layout {
	return layout{bytes: channels * width, floats: func(texel []byte, out []float32) {
		for c := range channels {
			if width == 2 {
				out[c] = pixel.FromHalf(binary.LittleEndian.Uint16(texel[2*c:]))
			} else {
				out[c] = math.Float32frombits(binary.LittleEndian.Uint32(texel[4*c:]))
			}
		}
		if channels == 1 {
			out[1], out[2] = out[0], out[0]
		}
	}}
}

// layoutOf returns the layout of a VkFormat. A single channel is grey.
func layoutOf(vkFormat uint32) (layout, bool) {
	switch vkFormat {
	case 2:
		return inFields(2, 0xf000, 0xf00, 0xf0, 0xf), true
	case 4:
		return inFields(2, 0xf800, 0x7e0, 0x1f, 0), true
	case 6:
		return inFields(2, 0xf800, 0x7c0, 0x3e, 1), true
	case 8:
		return inFields(2, 0x7c00, 0x3e0, 0x1f, 0x8000), true
	case 9, 15:
		return inFields(1, 0xff, 0xff, 0xff, 0), true
	case 16, 22:
		return inFields(2, 0xff, 0xff00, 0, 0), true
	case 23, 29:
		return inFields(3, 0xff, 0xff00, 0xff0000, 0), true
	case 30, 36:
		return inFields(3, 0xff0000, 0xff00, 0xff, 0), true
	case 37, 43, 51, 57:
		return inFields(4, 0xff, 0xff00, 0xff0000, 0xff000000), true
	case 44, 50:
		return inFields(4, 0xff0000, 0xff00, 0xff, 0xff000000), true
	case 64:
		return inFields(4, 0x3ff, 0x3ff<<10, 0x3ff<<20, 3<<30), true
	case 70:
		return inFields(2, 0xffff, 0xffff, 0xffff, 0), true
	case 84:
		return inFields(6, 0xffff, 0xffff<<16, 0xffff<<32, 0), true
	case 91:
		return inFields(8, 0xffff, 0xffff<<16, 0xffff<<32, 0xffff<<48), true
	case 76, 83, 90, 97:
		return inFloats(int(vkFormat-69)/7, 2), true
	case 100, 103, 106, 109:
		return inFloats(int(vkFormat-97)/3, 4), true
	case 122:
		return layout{bytes: 4, floats: smallFloats}, true
	case 123:
		return layout{bytes: 4, floats: sharedExponent}, true
	case 131, 132:
		return inBlocks(bc.BC1Opaque), true
	case 133, 134:
		return inBlocks(bc.BC1), true
	case 135, 136:
		return inBlocks(bc.BC2), true
	case 137, 138:
		return inBlocks(bc.BC3), true
	case 139, 140, 141, 142:
		return inBlocks(bc.BC4 + bc.Format(vkFormat-139)), true
	case 143, 144:
		return layout{bytes: 16, hdr: func(block []byte, out *[16][3]uint16) { bc.DecodeBC6H(block, vkFormat == 144, out) }}, true
	case 145, 146:
		return inBlocks(bc.BC7), true
	}
	return layout{}, false
}

// smallFloats reads floats of 11, 11 and 10 bits, which are half floats without their sign and lowest bits.
func smallFloats(texel []byte, out []float32) {
	v := binary.LittleEndian.Uint32(texel)
	out[0], out[1], out[2] = pixel.FromHalf(uint16(v&0x7ff)<<4), pixel.FromHalf(uint16(v>>11&0x7ff)<<4), pixel.FromHalf(uint16(v>>22)<<5)
}

func sharedExponent(texel []byte, out []float32) {
	v := binary.LittleEndian.Uint32(texel)
	for c := range 3 {
		out[c] = float32(math.Ldexp(float64(v>>(9*c)&511), int(v>>27)-24))
	}
}

// size returns the bytes of a picture.
func (l layout) size(size image.Point) int {
	if l.blocks != 0 || l.hdr != nil {
		return bc.Count(size) * l.bytes
	}
	return size.X * size.Y * l.bytes
}

// decode returns the picture of a size, whose mip levels come from level. Only blocks keep more than the first.
func (l layout) decode(size image.Point, mips int, level func(mip, bytes int) ([]byte, error)) (image.Image, error) {
	if l.blocks == 0 {
		mips = 1
	}
	levels := make([][]byte, mips)
	for mip := range levels {
		var err error
		bytes := l.size(bc.MipSize(size, mip))
		if levels[mip], err = level(mip, bytes); err != nil {
			return nil, err
		}
		if len(levels[mip]) < bytes {
			return nil, io.ErrUnexpectedEOF
		}
	}
	switch {
	case l.blocks != 0:
		return bc.New(l.blocks, size, levels), nil
	case l.hdr != nil || l.floats != nil:
		return l.decodeFloats(size, levels[0]), nil
	}
	img := image.NewNRGBA(image.Rectangle{Max: size})
	l.unpack(img.Pix, levels[0])
	return img, nil
}

func (l layout) decodeFloats(size image.Point, data []byte) *Float {
	img, across := NewFloat(image.Rectangle{Max: size}), (size.X+3)/4
	for i := range size.X * size.Y {
		if img.Pix[4*i+3] = 1; l.floats != nil {
			l.floats(data[i*l.bytes:], img.Pix[4*i:])
		}
	}
	var block [16][3]uint16
	for i := 0; l.hdr != nil && i < bc.Count(size); i++ {
		l.hdr(data[16*i:], &block)
		for k, t := range block {
			for c, x, y := 0, i%across*4+k%4, i/across*4+k/4; c < 3 && x < size.X && y < size.Y; c++ {
				img.Row(y)[4*x+c] = pixel.FromHalf(t[c])
			}
		}
	}
	return img
}

// unpack fills dst with RGBA from texels of fields.
func (l layout) unpack(dst, src []byte) {
	for c, mask := range l.masks {
		shift := bits.TrailingZeros64(mask)
		top := mask >> shift
		for i := range len(dst) / 4 {
			switch {
			case mask == 0:
				dst[4*i+c] = uint8(c / 3 * 255)
			case top == 255 && shift%8 == 0 && shift/8 < l.bytes:
				dst[4*i+c] = src[i*l.bytes+shift/8]
			default:
				var texel [8]byte
				copy(texel[:], src[i*l.bytes:][:l.bytes])
				dst[4*i+c] = uint8((binary.LittleEndian.Uint64(texel[:])&mask>>shift*255 + top/2) / top)
			}
		}
	}
}

func unsupported(format string, args ...any) error {
	return fmt.Errorf("%s (%w)", fmt.Sprintf(format, args...), errors.ErrUnsupported)
}

// errManyPictures is for a texture file that is more than one picture.
var errManyPictures = unsupported("it holds a cube map, an array or a volume: save each picture in a file of its own")
