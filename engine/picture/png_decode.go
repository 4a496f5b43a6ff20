package picture

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	"image/png"
	"io"

	"github.com/klauspost/compress/flate"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// decodePNG reads plain 8-bit RGB and RGBA itself, which nearly all textures are, and leaves the rest to image/png.
func decodePNG(data []byte) (image.Image, error) {
	config, err := png.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	if err := limits.Picture(config.Width, config.Height); err != nil {
		return nil, err
	}
	// Deflate packs at most 1032 bytes into one, so a small file cannot make us allocate much.
	depth, colorType, interlace := data[24], data[25], data[28]
	if config.Width*config.Height*int(depth)/8/1032 > len(data) {
		return nil, io.ErrUnexpectedEOF
	}
	if string(data[12:16]) == "IHDR" && depth == 8 && interlace == 0 && (colorType == pngRGB || colorType == pngRGBA) {
		if stream, plain := pngStream(data); plain {
			return inflatePNG(stream, config.Width, config.Height, 3+int(colorType/pngRGBA))
		}
	}
	return png.Decode(bytes.NewReader(data))
}

// pngStream returns the deflate stream of a file that is whole and has no transparent colour.
func pngStream(data []byte) (stream []byte, plain bool) {
	var parts [][]byte
	for data = data[len(pngSignature):]; len(data) >= 12; {
		size := int(binary.BigEndian.Uint32(data))
		if size > len(data)-12 {
			break
		}
		switch string(data[4:8]) {
		case "tRNS":
			return nil, false
		case "IDAT":
			if crc32.ChecksumIEEE(data[4:8+size]) != binary.BigEndian.Uint32(data[8+size:]) {
				return nil, false
			}
			parts = append(parts, data[8:8+size])
		case "IEND":
			if len(parts) == 1 {
				stream = parts[0]
			} else {
				stream = bytes.Join(parts, nil)
			}
			// The chunks' checksums have covered the stream, so zlib's own is not computed again.
			if len(stream) < 2 || stream[0]&0x0f != 8 || stream[1]&0x20 != 0 {
				return nil, false
			}
			return stream[2:], true
		}
		data = data[12+size:]
	}
	return nil, false
}

func inflatePNG(stream []byte, width, height, channels int) (image.Image, error) {
	if channels*width*height/1032 > len(stream) {
		return nil, io.ErrUnexpectedEOF
	}
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	inflate := flate.NewReader(bytes.NewReader(stream))
	size := 1 + channels*width
	line, above := make([]byte, size+1), make([]byte, img.Stride) // a spare byte, to load RGB as a word
	for y := range height {
		if _, err := io.ReadFull(inflate, line[:size]); err != nil {
			return nil, fmt.Errorf("row %d: %w", y, err)
		}
		row := img.Pix[y*img.Stride:][:img.Stride]
		if line[0] > filterPaeth {
			return nil, errors.New("a row has an unknown filter")
		}
		unfilter(row, above, line[1:], line[0], channels)
		above = row
	}
	return img, nil
}

// unfilter turns a filtered line of RGB or RGBA into a row of RGBA, a whole pixel at a step.
func unfilter(row, above, line []byte, filter byte, channels int) {
	le := binary.LittleEndian
	var opaque, left uint32
	if channels == 3 {
		opaque = 0xff << 24
	}
	load := func(p []byte, at int) uint32 { return le.Uint32(p[at : at+4 : at+4]) }
	switch filter {
	case filterNone:
		for i, at := 0, 0; i < len(row); i, at = i+4, at+channels {
			le.PutUint32(row[i:i+4:i+4], load(line, at)|opaque)
		}
	case filterSub:
		for i, at := 0, 0; i < len(row); i, at = i+4, at+channels {
			left = addBytes(load(line, at), left)
			le.PutUint32(row[i:i+4:i+4], left|opaque)
		}
	case filterUp:
		for i, at := 0, 0; i < len(row); i, at = i+4, at+channels {
			le.PutUint32(row[i:i+4:i+4], addBytes(load(line, at), load(above, i))|opaque)
		}
	case filterAverage:
		for i, at := 0, 0; i < len(row); i, at = i+4, at+channels {
			up := load(above, i)
			left = addBytes(load(line, at), left&up+(left^up)&0xfefefefe>>1)
			le.PutUint32(row[i:i+4:i+4], left|opaque)
		}
	case filterPaeth:
		var a, c uint64
		for i, at := 0, 0; i < len(row); i, at = i+4, at+channels {
			b := spread(load(above, i))
			a, c = (paeth(a, b, c)+spread(load(line, at)))&0x00ff00ff00ff00ff, b
			le.PutUint32(row[i:i+4:i+4], uint32(a|a>>24)|opaque)
		}
	}
}

func addBytes(a, b uint32) uint32 { return (a&0x7f7f7f7f + b&0x7f7f7f7f) ^ (a^b)&0x80808080 }

// spread gives each byte of v 16 bits.
func spread(v uint32) uint64 { return (uint64(v) | uint64(v)<<24) & 0x00ff00ff00ff00ff }

// paeth is the predictor for four spread channels at once, without a branch. Of a, b and c, the one nearest to
// a + b - c is the greater of a and b where 3c - a - b is at most the lesser, the lesser where it is at least
// the greater, and else c.
func paeth(a, b, c uint64) uint64 {
	const guard = 0x1000100010001000
	atLeast := func(x, y uint64) uint64 {
		kept := (x + guard - y) & guard
		return kept - kept>>12
	}
	swap := (a ^ b) & atLeast(a, b)
	low, high := a^swap, b^swap
	c3, sum := 3*c, a+b
	pick := c ^ (c^low)&atLeast(c3, sum+high)
	return pick ^ (pick^high)&atLeast(sum+low, c3)
}
