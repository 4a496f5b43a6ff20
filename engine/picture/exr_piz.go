package picture

import (
	"encoding/binary"
	"image"
	"slices"
)

// A pizDecoder undoes OpenEXR's PIZ compression. That takes samples as 16-bit words, numbers the words that occur,
// transforms each channel by a Haar wavelet, and Huffman-codes the result.
type pizDecoder struct {
	words, values []uint16
	code          huffmanCode
}

func (d *pizDecoder) decode(raw, packed []byte, channels []exrChannel, size image.Point) error {
	c := &cursor{rest: packed}
	first, last := int(c.unsigned(2)), int(c.unsigned(2))
	if last >= 1<<13 {
		return errDamagedEXR
	}
	d.values = append(d.values[:0], 0) // zero always counts as present
	for i, bits := range c.take(max(last-first+1, 0)) {
		for bit := range 8 {
			if value := uint16(8*(first+i) + bit); bits>>bit&1 != 0 && value != 0 {
				d.values = append(d.values, value)
			}
		}
	}
	d.words = slices.Grow(d.words[:0], len(raw)/2)[:len(raw)/2]
	if !d.code.decode(d.words, c.take(c.int32())) {
		return errDamagedEXR
	}
	plane, rowSize := d.words, len(raw)/size.Y
	for _, channel := range channels {
		step := channel.size() / 2
		width := step * size.X
		for half := range step {
			inverseHaar(plane[half:], size, step, len(d.values) > 1<<14)
		}
		for y := range size.Y {
			for x, word := range plane[y*width:][:width] {
				if int(word) >= len(d.values) {
					return errDamagedEXR
				}
				binary.LittleEndian.PutUint16(raw[y*rowSize+2*x:], d.values[word])
			}
		}
		plane, raw = plane[width*size.Y:], raw[2*width:]
	}
	return nil
}

// inverseHaar restores a plane whose values lie step apart, from the coarsest level to the finest. Values of more
// than 14 bits are transformed modulo 2¹⁶.
func inverseHaar(plane []uint16, size image.Point, step int, modular bool) {
	split := func(i, j int) { // from a mean and a difference to two values
		m, d := plane[i], plane[j]
		if modular {
			plane[j] = m - d>>1
			plane[i] = d + plane[j] - 0x8000
		} else {
			plane[i] = m + d&1 + uint16(int16(d)>>1)
			plane[j] = plane[i] - d
		}
	}
	span := 1
	for 2*span <= min(size.X, size.Y) {
		span *= 2
	}
	for gap := span / 2; gap >= 1; gap /= 2 {
		right, below := gap*step, gap*step*size.X
		for y := 0; y+gap <= size.Y; y += 2 * gap {
			for x := 0; x+gap <= size.X; x += 2 * gap {
				i, wide, tall := (y*size.X+x)*step, x+2*gap <= size.X, y+2*gap <= size.Y
				if tall {
					split(i, i+below)
				}
				if tall && wide {
					split(i+right, i+right+below)
					split(i+below, i+below+right)
				}
				if wide {
					split(i, i+right)
				}
			}
		}
	}
}

// A bitReader reads from the highest bit of each byte down, and zeros past the end.
type bitReader struct {
	data []byte
	at   int
}

// peek returns the next 64 bits.
func (r *bitReader) peek() uint64 {
	rest := r.data[min(r.at/8, len(r.data)):]
	if len(rest) < 9 {
		var padded [9]byte
		copy(padded[:], rest)
		rest = padded[:]
	}
	return binary.BigEndian.Uint64(rest)<<(r.at%8) | uint64(rest[8])>>(8-r.at%8)
}

func (r *bitReader) read(bits int) int {
	v := r.peek() >> (64 - bits)
	r.at += bits
	return int(v)
}

const maxCodeLength = 58

// A huffmanCode is a canonical code in which longer codes have the lower numbers.
type huffmanCode struct {
	first   [maxCodeLength + 1]uint64  // the lowest code of each length
	symbols [maxCodeLength + 1][]int32 // those of each length, in the order of their codes
}

// readLengths reads the code lengths of the symbols from low to high, in which runs of zeros are packed.
func (h *huffmanCode) readLengths(r *bitReader, low, high int) {
	const shortRun, longRun = 59, 63
	for i := range h.symbols {
		h.symbols[i] = h.symbols[i][:0]
	}
	for symbol := low; symbol <= high && r.at <= 8*len(r.data); {
		switch length := r.read(6); {
		case length == longRun:
			symbol += r.read(8) + 2 + longRun - shortRun
		case length >= shortRun:
			symbol += 2 + length - shortRun
		default:
			h.symbols[length] = append(h.symbols[length], int32(symbol))
			symbol++
		}
	}
	next := uint64(0)
	for length := maxCodeLength; length > 0; length-- {
		h.first[length], next = next, (next+uint64(len(h.symbols[length])))/2
	}
}

// next returns the next symbol, or -1 if the bits are no code.
func (h *huffmanCode) next(r *bitReader) int {
	bits := r.peek()
	for length := 1; length <= maxCodeLength; length++ {
		if i := bits>>(64-length) - h.first[length]; i < uint64(len(h.symbols[length])) {
			r.at += length
			return int(h.symbols[length][i])
		}
	}
	return -1
}

// decode fills words, and reports whether the data held just that many. The highest symbol repeats the word before.
func (h *huffmanCode) decode(words []uint16, data []byte) bool {
	c := &cursor{rest: data}
	low, repeat, _, bits, _ := c.int32(), c.int32(), c.int32(), c.int32(), c.int32()
	if c.short || low < 0 || repeat > 1<<16 {
		return false
	}
	r := &bitReader{data: c.rest}
	h.readLengths(r, low, repeat)
	r.at = (r.at + 7) &^ 7
	end, n := r.at+bits, 0
	for r.at < end && end <= 8*len(r.data) {
		symbol, count := h.next(r), 1
		if symbol == repeat && n > 0 {
			symbol, count = int(words[n-1]), r.read(8)
		} else if symbol == repeat {
			return false
		}
		if symbol < 0 || n+count > len(words) {
			return false
		}
		for ; count > 0; count-- {
			words[n] = uint16(symbol)
			n++
		}
	}
	return n == len(words) && r.at == end
}
