package basis

import (
	"cmp"
	"encoding/binary"
	"errors"
	"image"
	"io"

	"github.com/fogbow-engine/fogbow/engine/internal/bc"
)

// A Codebook is what all the ETC1S slices of a file share.
type Codebook struct {
	images    []byte        // a description of 20 bytes for each
	palettes  [][4][4]uint8 // of the endpoints
	selectors []uint32      // 2 bits a texel
	history   int

	predictions, deltas, choices, runs *code
}

const imageDescSize = 20

// NewCodebook reads the "supercompression global data" of a KTX2 file that has some images.
func NewCodebook(data []byte, images int) (*Codebook, error) {
	const headerSize = 20
	if len(data) < headerSize+images*imageDescSize {
		return nil, io.ErrUnexpectedEOF
	}
	c := &Codebook{images: data[headerSize:][:images*imageDescSize]}
	var parts [3]reader
	rest := data[headerSize+len(c.images):]
	for i := range parts {
		size := int(binary.LittleEndian.Uint32(data[4+4*i:]))
		if size > len(rest) {
			return nil, io.ErrUnexpectedEOF
		}
		parts[i].data, rest = rest[:size], rest[size:]
	}
	c.readEndpoints(&parts[0], int(binary.LittleEndian.Uint16(data)))
	c.readSelectors(&parts[1], int(binary.LittleEndian.Uint16(data[2:])))
	r := &parts[2]
	c.predictions, c.deltas, c.choices, c.runs, c.history = r.code(), r.code(), r.code(), r.code(), r.bits(13)
	return c, cmp.Or(parts[0].err, parts[1].err, r.err)
}

func (c *Codebook) readEndpoints(r *reader, count int) {
	modifiers := [8][2]int{{2, 8}, {5, 17}, {9, 29}, {13, 42}, {18, 60}, {24, 80}, {33, 106}, {47, 183}} // of ETC1
	low, middle, high, ofTable, grey := r.code(), r.code(), r.code(), r.code(), r.bits(1) == 1
	table, color := 0, [3]int{16, 16, 16}
	c.palettes = make([][4][4]uint8, count)
	for i := range c.palettes {
		table = (table + r.symbol(ofTable)) & 7
		a, b := modifiers[table][0], modifiers[table][1]
		for channel, v := range color {
			switch {
			case grey && channel > 0:
				v = color[0]
			case v <= 9:
				v += r.symbol(low)
			case v <= 21:
				v += r.symbol(middle)
			default:
				v += r.symbol(high)
			}
			color[channel] = v & 31
			for k, step := range [4]int{-b, -a, a, b} {
				c.palettes[i][k][channel] = uint8(min(max(int(bc.Widen(uint8(v&31), 5))+step, 0), 255))
				c.palettes[i][k][3] = 255
			}
		}
	}
}

func (c *Codebook) readSelectors(r *reader, count int) {
	if r.bits(2) != 0 {
		r.fail(errDamaged)
	}
	var deltas *code
	if r.bits(1) == 0 {
		deltas = r.code()
	}
	c.selectors = make([]uint32, count)
	for i := range c.selectors {
		if deltas == nil || i == 0 {
			c.selectors[i] = uint32(r.bits(32))
			continue
		}
		c.selectors[i] = c.selectors[i-1]
		for row := range 4 {
			c.selectors[i] ^= uint32(uint8(r.symbol(deltas))) << (8 * row)
		}
	}
}

// An entry is a block, as places in the codebook.
type entry struct{ palette, selector uint16 }

type etc1s struct {
	*Codebook
	color, alpha []entry
}

// Level decodes one of the file's images, from the bytes of its mip level.
func (c *Codebook) Level(index int, data []byte, size image.Point) (_ bc.Level, err error) {
	field := func(i int) int { return int(binary.LittleEndian.Uint32(c.images[index*imageDescSize+4*i:])) }
	const predictedFrame = 2
	if field(0)&predictedFrame != 0 {
		return nil, errors.New("the first frame of a video depends on an earlier one")
	}
	var slices [2][]entry
	for i := range slices {
		offset, length := field(1+2*i), field(2+2*i)
		if i > 0 && length == 0 {
			break
		}
		if offset+length > len(data) {
			return nil, io.ErrUnexpectedEOF
		}
		if slices[i], err = c.slice(data[offset:][:length], size); err != nil {
			return nil, err
		}
	}
	return &etc1s{c, slices[0], slices[1]}, nil
}

func (c *Codebook) slice(data []byte, size image.Point) ([]entry, error) {
	s := &sliceReader{Codebook: c, reader: reader{data: data}, recent: make([]int, c.history), rover: c.history / 2}
	across := (size.X + 3) / 4
	squares := make([]int, (across+1)/2) // the predictions for each 2x2 blocks of this row
	var entries []entry                  // it grows only as far as the data holds out
	palette := 0
	for i := range bc.Count(size) {
		x, y := i%across, i/across
		if x%2 == 0 && y%2 == 0 {
			squares[x/2] = s.nextSquare()
		}
		switch from := squares[x/2] >> (y%2*4 + x%2*2) & 3; {
		case from == 0 && x > 0: // the same as on the left
		case from == 1 && y > 0:
			palette = int(entries[i-across].palette)
		case from == 2 && x > 0 && y > 0:
			palette = int(entries[i-across-1].palette)
		case from == 3:
			if palette += s.symbol(c.deltas); palette >= len(c.palettes) {
				palette -= len(c.palettes)
			}
		default:
			s.fail(errDamaged)
		}
		selector := s.nextSelector()
		if s.err != nil || palette >= len(c.palettes) || selector >= len(c.selectors) {
			return nil, cmp.Or(s.err, errDamaged)
		}
		entries = append(entries, entry{uint16(palette), uint16(selector)})
	}
	return entries, nil
}

type sliceReader struct {
	*Codebook
	reader
	square, squareRun  int
	recent             []int // selectors, the most used nearly first
	rover, selectorRun int
}

const shortestRun = 3

func (s *sliceReader) nextSquare() int {
	const repeat = 256
	if s.squareRun > 0 {
		s.squareRun--
	} else if symbol := s.symbol(s.predictions); symbol == repeat {
		s.squareRun = s.number(4) + shortestRun - 1
	} else {
		s.square = symbol
	}
	return s.square
}

func (s *sliceReader) nextSelector() int {
	const longRun = 63
	place := 0 // among the recent ones
	if s.selectorRun > 0 {
		s.selectorRun--
	} else if symbol := s.symbol(s.choices); symbol < len(s.selectors) {
		if len(s.recent) > 0 {
			s.recent[s.rover] = symbol
			if s.rover++; s.rover == len(s.recent) {
				s.rover /= 2
			}
		}
		return symbol
	} else if place = symbol - len(s.selectors); place == len(s.recent) {
		run := s.symbol(s.runs)
		if run == longRun {
			run = s.number(7)
		}
		place, s.selectorRun = 0, run+shortestRun-1
	}
	if place >= len(s.recent) {
		s.fail(errDamaged)
		return 0
	}
	s.recent[place/2], s.recent[place] = s.recent[place], s.recent[place/2]
	return s.recent[place/2]
}

func (e *etc1s) Texels(i int, out *bc.Texels) {
	palette, selector := &e.palettes[e.color[i].palette], e.selectors[e.color[i].selector]
	for k := range out {
		out[k] = palette[selector>>(2*k)&3]
	}
	if e.alpha != nil {
		palette, selector = &e.palettes[e.alpha[i].palette], e.selectors[e.alpha[i].selector]
		for k := range out {
			out[k][3] = palette[selector>>(2*k)&3][1]
		}
	}
}

func (e *etc1s) Block(i int, dst []byte) {
	var t bc.Texels
	e.Texels(i, &t)
	t.Encode(dst)
}
