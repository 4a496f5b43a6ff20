package picture

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/klauspost/compress/zlib"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

// exrBlockRows is the number of scanlines that OpenEXR's ZIP compression packs together.
const exrBlockRows = 16

// A Channel is one named plane of an OpenEXR file, such as "R", "Z" or "normal.X". Either Floats or Uints holds
// its values, row by row from the top.
type Channel struct {
	Name   string
	Floats []float32
	Uints  []uint32
	Stride int // from one pixel's value to the next, so that channels can share an interleaved slice; zero: 1
}

// EncodeChannels writes an OpenEXR file with any channels, each exactly as it is, in 32 bits.
func EncodeChannels(w io.Writer, size image.Point, channels ...Channel) error {
	if size.X < 1 || size.Y < 1 || len(channels) == 0 {
		return errors.New("the picture has no pixels or no channels")
	}
	if err := cmp.Or(limits.Picture(size.X, size.Y), limits.Check("channels", len(channels), maxEXRChannels)); err != nil {
		return err
	}
	channels = slices.SortedFunc(slices.Values(channels), func(a, b Channel) int { return cmp.Compare(a.Name, b.Name) })
	list := make([]exrChannel, len(channels))
	for i, c := range channels {
		switch {
		case c.Name == "" || len(c.Name) > 255 || strings.ContainsRune(c.Name, 0) || i > 0 && c.Name == channels[i-1].Name:
			return fmt.Errorf("channel %q: each needs a name of its own, of 1 to 255 bytes", c.Name)
		case (c.Floats == nil) == (c.Uints == nil) || c.Stride < 0 ||
			(len(c.Floats)+len(c.Uints)-1)/max(c.Stride, 1) < size.X*size.Y-1 || len(c.Floats)+len(c.Uints) == 0:
			return fmt.Errorf("channel %q: it needs either Floats or Uints, with a value for each of %dx%d pixels", c.Name, size.X, size.Y)
		case c.Floats != nil:
			list[i] = exrChannel{c.Name, exrFloat}
		default:
			list[i] = exrChannel{c.Name, exrUint}
		}
	}
	return writeEXR(w, size, list, func(raw []byte, y int) []byte {
		for _, c := range channels {
			for i := y * size.X; i < (y+1)*size.X; i++ {
				if at := i * max(c.Stride, 1); c.Floats != nil {
					raw = binary.LittleEndian.AppendUint32(raw, math.Float32bits(c.Floats[at]))
				} else {
					raw = binary.LittleEndian.AppendUint32(raw, c.Uints[at])
				}
			}
		}
		return raw
	})
}

func halfRGBA() []exrChannel {
	return []exrChannel{{"A", exrHalf}, {"B", exrHalf}, {"G", exrHalf}, {"R", exrHalf}}
}

func encodeEXR(w io.Writer, img *Float) error {
	return writeEXR(w, img.Rect.Size(), halfRGBA(), func(raw []byte, y int) []byte {
		for channel := 3; channel >= 0; channel-- {
			for p := img.Row(img.Rect.Min.Y + y); len(p) >= 4; p = p[4:] {
				v := p[3]
				if channel < 3 {
					v *= p[channel]
				}
				raw = binary.LittleEndian.AppendUint16(raw, pixel.ToHalf(v))
			}
		}
		return raw
	})
}

// writeEXR writes a file of scanlines with ZIP compression. The channels must be in alphabetical order.
func writeEXR(w io.Writer, size image.Point, channels []exrChannel, appendRow func(raw []byte, y int) []byte) error {
	blocks := make([][]byte, (size.Y+exrBlockRows-1)/exrBlockRows)
	inParallel(len(blocks), func() func(int) {
		e := exrEncoder{appendRow: appendRow}
		e.zip, _ = zlib.NewWriterLevel(nil, 4) // only a wrong level is an error
		return func(i int) { blocks[i] = e.block(i*exrBlockRows, min((i+1)*exrBlockRows, size.Y)) }
	})
	head := exrHeader(size.X, size.Y, channels)
	offset := len(head) + 8*len(blocks)
	for _, block := range blocks {
		head = binary.LittleEndian.AppendUint64(head, uint64(offset))
		offset += len(block)
	}
	for _, part := range append([][]byte{head}, blocks...) {
		if _, err := w.Write(part); err != nil {
			return err
		}
	}
	return nil
}

func words(values ...uint32) (b []byte) {
	for _, v := range values {
		b = binary.LittleEndian.AppendUint32(b, v)
	}
	return b
}

func exrHeader(width, height int, list []exrChannel) []byte {
	const magic, longNamesFlag, increasingY = 20000630, 0x400, 0
	version := uint32(2)
	if slices.ContainsFunc(list, func(c exrChannel) bool { return len(c.name) > 31 }) {
		version |= longNamesFlag
	}
	head := words(magic, version)
	attribute := func(name, kind string, value []byte) {
		head = append(head, name+"\x00"+kind+"\x00"...)
		head = append(append(head, words(uint32(len(value)))...), value...)
	}
	var channels []byte
	for _, c := range list {
		channels = append(append(channels, c.name+"\x00"...), words(uint32(c.kind), 0, 1, 1)...)
	}
	window, one := words(0, 0, uint32(width-1), uint32(height-1)), words(math.Float32bits(1))
	attribute("channels", "chlist", append(channels, 0))
	attribute("compression", "compression", []byte{exrZIP})
	attribute("dataWindow", "box2i", window)
	attribute("displayWindow", "box2i", window)
	attribute("lineOrder", "lineOrder", []byte{increasingY})
	attribute("pixelAspectRatio", "float", one)
	attribute("screenWindowCenter", "v2f", words(0, 0))
	attribute("screenWindowWidth", "float", one)
	return append(head, 0)
}

type exrEncoder struct {
	appendRow     func(raw []byte, y int) []byte
	zip           *zlib.Writer
	raw, shuffled []byte
	out           bytes.Buffer
}

// block returns the chunk of the scanlines from top to end-1.
func (e *exrEncoder) block(top, end int) []byte {
	e.raw = e.raw[:0]
	for y := top; y < end; y++ {
		e.raw = e.appendRow(e.raw, y)
	}
	// ZIP takes all low bytes, then all high bytes, each as a difference from the one before.
	e.shuffled = e.shuffled[:0]
	last := byte(128)
	for first := range 2 {
		for i := first; i < len(e.raw); i += 2 {
			e.shuffled, last = append(e.shuffled, e.raw[i]-last+128), e.raw[i]
		}
	}
	e.out.Reset()
	e.zip.Reset(&e.out)
	_, _ = e.zip.Write(e.shuffled) // a bytes.Buffer never fails
	_ = e.zip.Close()
	data := e.out.Bytes()
	if len(data) >= len(e.raw) { // readers tell a block that is stored plainly by its size
		data = e.raw
	}
	return append(words(uint32(top), uint32(len(data))), data...)
}
