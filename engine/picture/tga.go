package picture

import (
	"encoding/binary"
	"errors"
	"image"
	"io"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// The header of Truevision's TGA format.
const (
	tgaHeaderSize = 18

	tgaMapped    = 1
	tgaTrueColor = 2
	tgaGrey      = 3
	tgaPacked    = 8 // added to the three kinds above

	tgaRightFirst = 0x10
	tgaTopFirst   = 0x20
)

// isTGA looks for a header that makes sense, as the format has no signature.
func isTGA(data []byte) bool {
	if len(data) < tgaHeaderSize || data[1] > 1 || data[17] >= 0x40 {
		return false
	}
	isColor := func(bits byte) bool { return bits == 15 || bits == 16 || bits == 24 || bits == 32 }
	switch bits := data[16]; data[2] &^ tgaPacked {
	case tgaMapped:
		return data[1] == 1 && bits == 8 && isColor(data[7])
	case tgaTrueColor:
		return isColor(bits)
	case tgaGrey:
		return bits == 8 || bits == 16
	}
	return false
}

func decodeTGA(data []byte) (image.Image, error) {
	number := func(at int) int { return int(binary.LittleEndian.Uint16(data[at:])) }
	width, height, size := number(12), number(14), (int(data[16])+7)/8
	kind, packed, flags := data[2]&^tgaPacked, data[2]&tgaPacked != 0, data[17]
	if err := limits.Picture(width, height); err != nil {
		return nil, err
	}
	firstEntry, entries, entrySize := number(3), number(5)*int(data[1]), (int(data[7])+7)/8
	mapStart := tgaHeaderSize + int(data[0])
	start := mapStart + entries*entrySize
	if start > len(data) || width*height > 128*(len(data)-start)/(1+size)+1 {
		return nil, io.ErrUnexpectedEOF
	}
	raw := data[start:]
	if packed {
		raw = unpackTGA(raw, size, size*width*height)
	}
	if len(raw) < size*width*height {
		return nil, io.ErrUnexpectedEOF
	}
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	var anyAlpha byte
	for i := range width * height {
		p := raw[i*size:][:size]
		if kind == tgaMapped {
			entry := int(p[0]) - firstEntry
			if entry < 0 || entry >= entries {
				return nil, errors.New("a colour is not in the palette")
			}
			p = data[mapStart+entry*entrySize:][:entrySize]
		}
		x, y := i%width, height-1-i/width
		if flags&tgaRightFirst != 0 {
			x = width - 1 - x
		}
		if flags&tgaTopFirst != 0 {
			y = height - 1 - y
		}
		c := tgaColor(p, kind == tgaGrey)
		*(*[4]byte)(img.Pix[4*(y*width+x):]) = c
		anyAlpha |= c[3]
	}
	for i := 3; anyAlpha == 0 && i < len(img.Pix); i += 4 { // many writers leave an unused alpha at zero
		img.Pix[i] = 255
	}
	return img, nil
}

// unpackTGA expands runs of pixels of size bytes, until it has total bytes or the data ends.
func unpackTGA(data []byte, size, total int) []byte {
	raw := make([]byte, 0, total+128*size)
	for len(raw) < total && len(data) > size {
		count, used := int(data[0]&0x7f)+1, size
		if data[0] < 0x80 {
			count, used = 1, min(count*size, len(data)-1)
		}
		for range count {
			raw = append(raw, data[1:1+used]...)
		}
		data = data[1+used:]
	}
	return raw
}

func tgaColor(p []byte, grey bool) [4]byte {
	switch {
	case len(p) == 1:
		return [4]byte{p[0], p[0], p[0], 255}
	case grey:
		return [4]byte{p[0], p[0], p[0], p[1]}
	case len(p) == 2:
		widen := func(v uint16) byte { return byte((v&31*255 + 15) / 31) }
		v := binary.LittleEndian.Uint16(p)
		return [4]byte{widen(v >> 10), widen(v >> 5), widen(v), 255}
	case len(p) == 3:
		return [4]byte{p[2], p[1], p[0], 255}
	}
	return [4]byte{p[2], p[1], p[0], p[3]}
}
