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

	"github.com/klauspost/compress/zlib"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

// decodeEXR returns the display window of the first part of a file, at its largest level.
// The format is that of "OpenEXR File Layout".
func decodeEXR(data []byte) (image.Image, error) {
	c := &cursor{rest: data}
	l, err := readEXRHeader(c)
	if err != nil {
		return nil, err
	}
	sources, err := l.colorChannels()
	if err != nil {
		return nil, err
	}
	const density = 1032 // the most bytes that one byte of any of the compressions stands for
	across, down := (l.data.Dx()+l.block.X-1)/l.block.X, (l.data.Dy()+l.block.Y-1)/l.block.Y
	offsets := c.take(8 * across * down)
	if c.short || l.data.Dx()*l.data.Dy()*l.pixelSize()/density > len(data) {
		return nil, io.ErrUnexpectedEOF
	}
	if err := limits.Check("bytes in a block", min(l.block.X, l.data.Dx())*min(l.block.Y, l.data.Dy())*l.pixelSize(), 1<<30); err != nil {
		return nil, err
	}
	img := NewFloat(image.Rectangle{Max: l.display.Size()})
	for i := 3; sources[3] < 0 && i < len(img.Pix); i += 4 {
		img.Pix[i] = 1
	}
	errs := make([]error, down)
	inParallel(down, func() func(int) {
		d := exrDecoder{exrLayout: l, sources: sources, img: img}
		return func(y int) {
			for x := 0; x < across && errs[y] == nil; x++ {
				i := y*across + x
				offset := min(binary.LittleEndian.Uint64(offsets[8*i:]), uint64(len(data)))
				if err := d.chunk(&cursor{rest: data[offset:]}, image.Pt(x, y)); err != nil {
					errs[y] = fmt.Errorf("block %d: %w", i, err)
				}
			}
		}
	})
	if err := cmp.Or(errs...); err != nil {
		return nil, err
	}
	return img, nil
}

type exrDecoder struct {
	*exrLayout
	sources       [4]int
	img           *Float
	raw, shuffled []byte
	zip           io.ReadCloser
	piz           *pizDecoder
}

var errDamagedEXR = errors.New("the compressed data is damaged")

// chunk decodes the block in a column and row of blocks.
func (d *exrDecoder) chunk(c *cursor, place image.Point) error {
	corner := d.data.Min.Add(image.Pt(place.X*d.block.X, place.Y*d.block.Y))
	area := image.Rectangle{corner, corner.Add(d.block)}.Intersect(d.data)
	var want []int
	if d.multipart {
		want = append(want, 0)
	}
	if d.tiled {
		want = append(want, place.X, place.Y, 0, 0)
	} else {
		want = append(want, corner.Y)
	}
	for _, n := range want {
		if c.int32() != n && !c.short {
			return errors.New("the table of offsets leads to another place")
		}
	}
	packed := c.take(c.int32())
	if c.short {
		return io.ErrUnexpectedEOF
	}
	raw, err := d.unpack(packed, area.Size())
	if err == nil {
		d.store(raw, area)
	}
	return err
}

// unpack returns a block's scanlines, in each of which the channels follow one another.
func (d *exrDecoder) unpack(packed []byte, size image.Point) ([]byte, error) {
	n := size.X * size.Y * d.pixelSize()
	if len(packed) == n { // compression did not pay
		return packed, nil
	}
	d.raw = slices.Grow(d.raw[:0], n)[:n]
	if d.compression == exrPIZ {
		if d.piz == nil {
			d.piz = new(pizDecoder)
		}
		return d.raw, d.piz.decode(d.raw, packed, d.channels, size)
	}
	d.shuffled = slices.Grow(d.shuffled[:0], n)[:n]
	switch {
	case d.compression == exrNone:
		return nil, fmt.Errorf("it has %d bytes in place of %d", len(packed), n)
	case d.compression == exrRLE && !expandRuns(d.shuffled, packed), d.compression != exrRLE && !d.inflate(packed):
		return nil, errDamagedEXR
	}
	last, deltas := byte(128), d.shuffled // see exrEncoder.block
	for first := range 2 {
		for i := first; i < n; i += 2 {
			last += deltas[0] - 128
			d.raw[i], deltas = last, deltas[1:]
		}
	}
	return d.raw, nil
}

func (d *exrDecoder) inflate(packed []byte) bool {
	var err error
	if d.zip == nil {
		d.zip, err = zlib.NewReader(bytes.NewReader(packed))
	} else {
		err = d.zip.(zlib.Resetter).Reset(bytes.NewReader(packed), nil)
	}
	if err != nil {
		d.zip = nil
		return false
	}
	_, err = io.ReadFull(d.zip, d.shuffled)
	more, end := d.zip.Read(make([]byte, 1)) // which checks the sum
	return err == nil && more == 0 && errors.Is(end, io.EOF)
}

// expandRuns fills dst from counts, each before -count plain bytes or before one byte that stands count+1 times.
func expandRuns(dst, packed []byte) bool {
	c := cursor{rest: packed}
	for len(c.rest) > 0 {
		count := int(int8(c.unsigned(1)))
		n := max(-count, count+1)
		if n > len(dst) {
			return false
		}
		if count < 0 {
			copy(dst, c.take(n))
		} else {
			v := byte(c.unsigned(1))
			for i := range n {
				dst[i] = v
			}
		}
		dst = dst[n:]
	}
	return len(dst) == 0 && !c.short
}

// store puts the visible part of a block into the picture, with straight alpha.
func (d *exrDecoder) store(raw []byte, area image.Rectangle) {
	shown, rowSize := area.Intersect(d.display), area.Dx()*d.pixelSize()
	for y := shown.Min.Y; y < shown.Max.Y; y++ {
		out := d.img.Row(y - d.display.Min.Y)[4*(shown.Min.X-d.display.Min.X):][:4*shown.Dx()]
		row := raw[(y-area.Min.Y)*rowSize:]
		for i, channel := range d.channels {
			for to, source := range d.sources {
				if source == i {
					readSamples(out[to:], row[(shown.Min.X-area.Min.X)*channel.size():], channel.kind)
				}
			}
			row = row[area.Dx()*channel.size():]
		}
		for p := out; len(p) >= 4; p = p[4:] {
			if alpha := p[3]; alpha > 0 && alpha != 1 {
				p[0], p[1], p[2] = p[0]/alpha, p[1]/alpha, p[2]/alpha
			}
		}
	}
}

// readSamples sets every fourth value of dst.
func readSamples(dst []float32, src []byte, kind int) {
	for x := range (len(dst) + 3) / 4 {
		switch kind {
		case exrHalf:
			dst[4*x] = pixel.FromHalf(binary.LittleEndian.Uint16(src[2*x:]))
		case exrFloat:
			dst[4*x] = math.Float32frombits(binary.LittleEndian.Uint32(src[4*x:]))
		default:
			dst[4*x] = float32(binary.LittleEndian.Uint32(src[4*x:]))
		}
	}
}
