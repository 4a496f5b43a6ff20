package picture

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"io"

	"github.com/klauspost/compress/flate"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

// The colour types and row filters of the PNG specification.
const (
	pngRGB  = 2
	pngRGBA = 6

	filterNone    = 0
	filterSub     = 1
	filterUp      = 2
	filterAverage = 3
	filterPaeth   = 4
)

// stripBytes is about how much is compressed as one job. It is fixed, so the file does not depend on the cores.
const stripBytes = 256 << 10

// A pngStrip is some rows, compressed without reference to any others.
type pngStrip struct {
	chunk []byte
	sum   adler
}

func encodePNG(w io.Writer, img *image.NRGBA) error {
	width, height := img.Rect.Dx(), img.Rect.Dy()
	channels, colorType := 3, byte(pngRGB)
	for y := range height {
		if !pixel.Opaque(img.Pix[y*img.Stride:][:4*width]) {
			channels, colorType = 4, pngRGBA
			break
		}
	}
	rows := max(stripBytes/(channels*width), 1)
	strips := make([]pngStrip, (height+rows-1)/rows)
	inParallel(len(strips), func() func(int) {
		e := newStripEncoder(img, channels)
		return func(i int) { strips[i] = e.encode(i*rows, min((i+1)*rows, height)) }
	})

	be := binary.BigEndian
	header := append(be.AppendUint32(be.AppendUint32(nil, uint32(width)), uint32(height)), 8, colorType, 0, 0, 0)
	file := appendChunk([]byte(pngSignature), "IHDR", header)
	file = appendChunk(file, "IDAT", []byte{0x78, 0x01}) // zlib: deflate with a 32 KiB window
	if _, err := w.Write(file); err != nil {
		return err
	}
	var sum adler
	for _, strip := range strips {
		if _, err := w.Write(strip.chunk); err != nil {
			return err
		}
		sum.append(strip.sum)
	}
	file = appendChunk(file[:0], "IDAT", be.AppendUint32([]byte{0x03, 0x00}, sum.value())) // after an empty last block
	_, err := w.Write(appendChunk(file, "IEND", nil))
	return err
}

func appendChunk(dst []byte, kind string, data []byte) []byte {
	dst = binary.BigEndian.AppendUint32(dst, uint32(len(data)))
	start := len(dst)
	dst = append(append(dst, kind...), data...)
	return binary.BigEndian.AppendUint32(dst, crc32.ChecksumIEEE(dst[start:]))
}

type stripEncoder struct {
	img      *image.NRGBA
	channels int
	deflate  *flate.Writer
	out      bytes.Buffer
	line     []byte // a filter's number and a filtered row
	zeros    []byte // the row above the first
}

func newStripEncoder(img *image.NRGBA, channels int) *stripEncoder {
	e := &stripEncoder{img: img, channels: channels}
	e.line = make([]byte, 1+4*img.Rect.Dx()+8)
	e.zeros = make([]byte, 4*img.Rect.Dx())
	e.deflate, _ = flate.NewWriter(&e.out, flate.BestSpeed) // only a wrong level is an error
	return e
}

func (e *stripEncoder) encode(top, bottom int) pngStrip {
	e.out.Reset()
	e.deflate.Reset(&e.out)
	width := e.img.Rect.Dx()
	var sum adler
	for y := top; y < bottom; y++ {
		row, above := e.img.Pix[y*e.img.Stride:][:4*width], e.zeros
		if y > 0 {
			above = e.img.Pix[(y-1)*e.img.Stride:][:4*width]
		}
		if preferSub(row, above) {
			e.line[0] = filterSub
			copy(e.line[1:], row[:4])
			subtractPixels(e.line[1+e.channels:], row[4:], row, e.channels)
		} else {
			e.line[0] = filterUp
			subtractPixels(e.line[1:], row, above, e.channels)
		}
		line := e.line[:1+e.channels*width]
		sum.write(line)
		_, _ = e.deflate.Write(line) // a bytes.Buffer never fails
	}
	_ = e.deflate.Flush() // ends on a byte, without ending the stream
	return pngStrip{appendChunk(make([]byte, 0, e.out.Len()+12), "IDAT", e.out.Bytes()), sum}
}

// preferSub guesses from a sample of greens whether the pixel to the left predicts better than the one above.
func preferSub(row, above []byte) bool {
	const step = 4 * 7 // out of step with textures, whose periods are mostly even
	var sub, up int
	for i := 5; i < len(row); i += step {
		sub += min(abs(int(row[i])-int(row[i-4])), 16)
		up += min(abs(int(row[i])-int(above[i])), 16)
	}
	return sub < up
}

func abs(v int) int { return max(v, -v) }

// subtractPixels writes a - b, bytewise, keeping the first channels bytes of each four. Dst needs 8 bytes to spare.
func subtractPixels(dst, a, b []byte, channels int) {
	le := binary.LittleEndian
	b = b[:len(a)]
	i, at := 0, 0
	for ; i+8 <= len(a); i, at = i+8, at+2*channels {
		x, y := le.Uint64(a[i:i+8:i+8]), le.Uint64(b[i:i+8:i+8])
		d := ((x | topBits) - (y &^ topBits)) ^ ((x ^ ^y) & topBits) // no borrow crosses a byte
		if channels == 3 {
			d = d&0xffffff | d>>32<<24
		}
		le.PutUint64(dst[at:at+8:at+8], d)
	}
	for ; i < len(a); i, at = i+1, at+1 {
		dst[at] = a[i] - b[i]
	}
}

// topBits holds the top bit of each byte.
const topBits = 0x8080808080808080
