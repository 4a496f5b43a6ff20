package picture

import (
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"io"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// The kinds of compression.
const (
	bmpPlain, bmpRLE8, bmpRLE4, bmpFields, bmpAlphaFields = 0, 1, 2, 3, 6
)

type bmpHeader struct {
	size              image.Point
	topDown           bool
	bits, compression int
	masks             [4]uint64
	palette           color.Palette
}

// decodeBMP reads the headers of Windows and OS/2. golang.org/x/image/bmp knows neither runs nor bit fields.
func decodeBMP(data []byte) (image.Image, error) {
	h, pixels, err := readBMPHeader(data)
	if err != nil {
		return nil, err
	}
	bounds, stride := image.Rectangle{Max: h.size}, (h.size.X*h.bits+31)/32*4
	if h.compression == bmpRLE8 || h.compression == bmpRLE4 {
		img := image.NewPaletted(bounds, h.palette)
		return img, h.readRuns(img, pixels)
	}
	if len(pixels) < stride*(h.size.Y-1)+(h.size.X*h.bits+7)/8 {
		return nil, io.ErrUnexpectedEOF
	}
	if h.bits <= 8 {
		img := image.NewPaletted(bounds, h.palette)
		for y := range h.size.Y {
			for x, row := 0, img.Pix[h.row(y)*img.Stride:]; x < h.size.X; x++ {
				row[x] = h.index(pixels[y*stride:], x)
			}
		}
		return img, nil
	}
	img, l := image.NewNRGBA(bounds), layout{bytes: h.bits / 8, masks: h.masks}
	for y := range h.size.Y {
		l.unpack(img.Pix[h.row(y)*img.Stride:][:img.Stride], pixels[y*stride:])
	}
	for i := 3; i < len(img.Pix); i += 4 {
		if img.Pix[i] != 0 {
			return img, nil
		}
	}
	for i := 3; i < len(img.Pix); i += 4 { // its writer left alpha unused
		img.Pix[i] = 255
	}
	return img, nil
}

func readBMPHeader(data []byte) (h bmpHeader, pixels []byte, err error) {
	const start, coreSize, infoSize, os2Size = 14, 12, 40, 64
	var head [start + 56]byte
	copy(head[:], data)
	short := func(at int) int { return int(binary.LittleEndian.Uint16(head[at:])) }
	long := func(at int) int { return int(binary.LittleEndian.Uint32(head[at:])) }
	offset, length, entry := long(10), long(start), 4
	if length < coreSize || start+length > offset || offset > len(data) {
		return h, nil, io.ErrUnexpectedEOF
	}
	if length < infoSize {
		clear(head[start+length:])
	}
	h.size, h.bits, h.compression = image.Pt(int(int32(long(18))), int(int32(long(22)))), short(28), long(30)
	if length == coreSize {
		h.size, h.bits, entry = image.Pt(short(18), short(20)), short(24), 3
	}
	h.topDown, h.size.Y = h.size.Y < 0, max(h.size.Y, -h.size.Y)
	switch fields := (h.compression == bmpFields || h.compression == bmpAlphaFields) && length != os2Size; {
	case fields && (h.bits == 16 || h.bits == 32):
		h.masks = [4]uint64{uint64(long(54)), uint64(long(58)), uint64(long(62))}
		if length >= 56 || h.compression == bmpAlphaFields {
			h.masks[3] = uint64(long(66))
		}
	case h.compression == bmpPlain && h.bits == 16:
		h.masks = [4]uint64{0x7c00, 0x3e0, 0x1f}
	case h.compression == bmpPlain && (h.bits == 24 || h.bits == 32):
		if h.masks = [4]uint64{0xff0000, 0xff00, 0xff}; h.bits == 32 && length > infoSize {
			h.masks[3] = 0xff000000
		}
	case h.compression == bmpPlain && slices.Contains([]int{1, 2, 4, 8}, h.bits),
		h.compression == bmpRLE8 && h.bits == 8, h.compression == bmpRLE4 && h.bits == 4:
		h.palette = slices.Repeat(color.Palette{color.RGBA{A: 255}}, 256)
		for i, table := 0, data[start+length:offset]; i < min(len(table)/entry, 256); i++ {
			h.palette[i] = color.RGBA{table[i*entry+2], table[i*entry+1], table[i*entry], 255}
		}
	default:
		return h, nil, unsupported("compression %d with %d bits a pixel is not read", h.compression, h.bits)
	}
	return h, data[offset:], limits.Picture(h.size.X, h.size.Y)
}

// row returns where a stored row belongs.
func (h *bmpHeader) row(y int) int {
	if h.topDown {
		return y
	}
	return h.size.Y - 1 - y
}

func (h *bmpHeader) index(packed []byte, x int) uint8 {
	return packed[x*h.bits/8] << (x * h.bits % 8) >> (8 - h.bits)
}

// readRuns leaves the pixels that are skipped at the palette's first colour.
func (h *bmpHeader) readRuns(img *image.Paletted, data []byte) error {
	const endOfRow, endOfPicture, skip = 0, 1, 2
	x, y := 0, 0
	put := func(index uint8) {
		if x < h.size.X { // writers run on into a row's padding
			img.Pix[h.row(y)*img.Stride+x] = index
		}
		x++
	}
	for y < h.size.Y && len(data) >= 2 {
		count, value, used := int(data[0]), int(data[1]), 2
		switch {
		case count > 0:
			for i := range count {
				put(h.index(data[1:], i%(8/h.bits)))
			}
		case value == endOfRow:
			x, y = 0, y+1
		case value == endOfPicture:
			return nil
		case value == skip && len(data) >= 4:
			x, y, used = x+int(data[2]), y+int(data[3]), 4
		default:
			if used += (value*h.bits + 15) / 16 * 2; used > len(data) {
				return fmt.Errorf("row %d: %w", y, io.ErrUnexpectedEOF)
			}
			for i := range value {
				put(h.index(data[2:], i))
			}
		}
		data = data[used:]
	}
	if y*h.size.X+min(x, h.size.X) < h.size.X*h.size.Y {
		return io.ErrUnexpectedEOF
	}
	return nil
}
