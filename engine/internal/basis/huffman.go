package basis

import (
	"errors"
	"io"
)

var errDamaged = errors.New("the ETC1S data is damaged")

// A reader takes bits from the lowest of each byte. After an error it gives zeros.
type reader struct {
	data   []byte
	window uint64
	held   uint
	err    error
}

func (r *reader) fail(err error) {
	if r.err == nil {
		*r = reader{err: err}
	}
}

func (r *reader) fill() {
	for ; r.held <= 56 && len(r.data) > 0; r.data = r.data[1:] {
		r.window |= uint64(r.data[0]) << r.held
		r.held += 8
	}
}

func (r *reader) bits(n uint) int {
	if r.held < n {
		if r.fill(); r.held < n {
			r.fail(io.ErrUnexpectedEOF)
			return 0
		}
	}
	v := r.window & (1<<n - 1)
	r.window, r.held = r.window>>n, r.held-n
	return int(v)
}

// number reads chunks of n bits, each followed by a bit that says whether another comes.
func (r *reader) number(n uint) (v int) {
	for shift := uint(0); shift < 32; shift += n {
		if v |= r.bits(n) << shift; r.bits(1) == 0 {
			return v
		}
	}
	r.fail(errDamaged)
	return 0
}

const longestCode = 16

// A code is a canonical Huffman code, as in section 3.2.2 of RFC 1951.
type code struct {
	counts  [longestCode + 1]int // by length
	symbols []uint16             // in the order of their codes
}

func newCode(lengths []uint8) *code {
	c := new(code)
	for length := 1; length <= longestCode; length++ {
		for symbol, own := range lengths {
			if int(own) == length {
				c.counts[length]++
				c.symbols = append(c.symbols, uint16(symbol))
			}
		}
	}
	return c
}

func (r *reader) symbol(c *code) int {
	if r.held < longestCode {
		r.fill()
	}
	rank, shorter, window := 0, 0, r.window // rank counts from the first code of this length
	for length := uint(1); length <= longestCode; length++ {
		rank, window = rank<<1|int(window&1), window>>1
		count := c.counts[length]
		if rank < count {
			r.bits(length)
			return int(c.symbols[shorter+rank])
		}
		rank, shorter = rank-count, shorter+count
	}
	r.fail(errDamaged)
	return 0
}

// code reads a table, whose lengths are coded in turn.
func (r *reader) code() *code {
	total := r.bits(14)
	if total == 0 {
		return new(code)
	}
	order := [...]uint8{17, 18, 19, 20, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15, 16}
	var ofLengths [len(order)]uint8
	given := r.bits(5)
	if given > len(order) {
		r.fail(errDamaged)
		return new(code)
	}
	for _, symbol := range order[:given] {
		ofLengths[symbol] = uint8(r.bits(3))
	}
	inner, lengths := newCode(ofLengths[:]), make([]uint8, 0, total)
	for len(lengths) < total && r.err == nil {
		symbol := r.symbol(inner)
		length, run := uint8(symbol), 1
		if kind := symbol - 17; kind >= 0 {
			length, run = 0, r.bits([...]uint{3, 7, 2, 7}[kind])+[...]int{3, 11, 3, 7}[kind]
			if kind >= 2 && len(lengths) > 0 {
				length = lengths[len(lengths)-1]
			}
		}
		for range run {
			lengths = append(lengths, length)
		}
	}
	if len(lengths) != total {
		r.fail(errDamaged)
	}
	return newCode(lengths)
}
