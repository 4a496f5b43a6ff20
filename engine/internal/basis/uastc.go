// Package basis reads the two formats of Basis Universal, as pixels and as BC7: UASTC by the Khronos Data Format
// Specification 1.4, and ETC1S by the appendices on BasisLZ of the KTX 2.0 specification.
package basis

import (
	"fmt"
	"sync"

	"github.com/fogbow-engine/fogbow/engine/internal/bc"
)

// A mode is one layout of a UASTC block.
type mode struct {
	code, codeBits uint8
	hints          uint8 // bits that only help to make other formats
	channels       uint8 // 2 is luminance and alpha
	bits, base     uint8 // an endpoint has these bits, and a digit of base 3 or 5 unless that is 0
	weightBits     uint8
	planes         uint8
	patterns       []string
	bc7            uint8
}

const solidMode = 8

var modes = [19]mode{
	{0x01, 4, 15, 3, 6, 3, 4, 1, whole, 6},
	{0x35, 6, 15, 3, 8, 0, 2, 1, whole, 3},
	{0x1d, 5, 15, 3, 4, 0, 3, 1, halves, 1},
	{0x03, 5, 15, 3, 2, 3, 2, 1, thirds, 2},
	{0x13, 5, 15, 3, 3, 5, 2, 1, halves, 3},
	{0x0b, 5, 15, 3, 8, 0, 3, 1, whole, 6},
	{0x1b, 5, 15, 3, 5, 5, 2, 2, whole, 5},
	{0x07, 5, 15, 3, 3, 5, 2, 1, joinedThirds, 2},
	{0x17, 5, 0, 4, 8, 0, 0, 1, whole, 5},
	{0x0f, 5, 23, 4, 4, 0, 2, 1, halves, 7},
	{0x02, 3, 17, 4, 4, 3, 4, 1, whole, 6},
	{0x00, 2, 17, 4, 4, 3, 2, 2, whole, 5},
	{0x06, 3, 17, 4, 6, 3, 3, 1, whole, 6},
	{0x1f, 5, 23, 4, 8, 0, 1, 2, whole, 5},
	{0x0d, 5, 23, 4, 8, 0, 2, 1, whole, 6},
	{0x05, 7, 23, 2, 8, 0, 4, 1, whole, 6},
	{0x15, 6, 23, 2, 8, 0, 2, 1, halves, 7},
	{0x25, 6, 23, 2, 8, 0, 2, 2, whole, 5},
	{0x09, 4, 15, 3, 5, 0, 5, 1, whole, 6},
}

// The partition patterns, row by row.
var (
	whole  = []string{"0000000000000000"}
	halves = []string{
		"0011001100110011", "0001000100010001", "1000100010001000", "0001001100110111", "1111111011101100", "0011011101111111",
		"1110110010000000", "1111111011001000", "0000000000010011", "1100100000000000", "0000000101111111", "1111111111101000",
		"1110100000000000", "1111111100000000", "0000111111111111", "1111111111110000", "1000111011111111", "1111111101110001",
		"0111001100010000", "0011000100000000", "0000100011001110", "1111111101110011", "1000110011001110", "0011000100010000",
		"1111011101110011", "0110011001100110", "1111000000001111", "1010101010101010", "1111000011110000", "1001001101101100",
	}
	thirds = []string{
		"0000000011221122", "1111111100002222", "1111000000002222", "1111222200000000", "1120112011201120", "0112011201120112",
		"0211021102110211", "2000200021112111", "2012201220122012", "1111000022221111", "0022001100110022",
	}
	joinedThirds = []string{
		"0000111100000000", "0010001000100010", "1100110010000000", "0000000100110011", "1111111100001111",
		"0100010001000100", "0001001111111111", "0111001100110011", "1100000000111100", "0111011100000000",
		"0000000011101110", "1100000000001100", "0111001100000000", "0000000111111111", "1111111111110110",
		"1100110011001000", "1111111110001000", "0011011011001000", "1111011100000000",
	}
)

// A layout is a mode with what follows from it.
type layout struct {
	mode
	subsets, patternBits uint8
	values               [256]uint8 // of endpoints, by digit and bits
	weights, indices     [32]uint8  // in 64ths, and as BC7 has them
	partitions           []partition
}

// A partition is the one of BC7 that can stand for a pattern.
type partition struct {
	number  uint8
	subsets [3]uint8 // the pattern's, for each of its own
	anchors uint16   // a bit for the first texel of each of the pattern's subsets
}

// layouts is indexed by a block's first 7 bits.
var layouts = sync.OnceValue(func() *[128]*layout {
	var all [128]*layout
	for _, m := range modes {
		l := newLayout(m)
		for code := int(m.code); code < len(all); code += 1 << m.codeBits {
			all[code] = l
		}
	}
	return &all
})

func newLayout(m mode) *layout {
	l := &layout{mode: m, subsets: 1}
	switch len(m.patterns) {
	case len(thirds):
		l.subsets, l.patternBits = 3, 4
	case len(halves), len(joinedThirds):
		l.subsets, l.patternBits = 2, 5
	}
	for v := range int(max(m.base, 1)) << m.bits {
		l.values[v] = m.unquantize(v>>m.bits, v&(1<<m.bits-1))
	}
	last, lastOfBC7 := 1<<m.weightBits-1, 1<<(&bc.Block{Mode: m.bc7}).IndexBits()-1
	for v := 0; last > 0 && v <= last; v++ {
		w := 0
		for shift := 6 - int(m.weightBits); shift > -6; shift -= int(m.weightBits) {
			w |= v << 6 >> (6 - shift)
		}
		if w > 32 {
			w++
		}
		l.weights[v], l.indices[v] = uint8(w), uint8((w*lastOfBC7+32)/64)
	}
	for _, pattern := range m.patterns {
		l.partitions = append(l.partitions, partitionFor(pattern, m.bc7))
	}
	return l
}

// unquantize is ASTC's "Endpoint Unquantization".
func (m *mode) unquantize(digit, bits int) uint8 {
	var b, c int
	switch x := bits >> 1; int(m.base)<<m.bits - 1 {
	case 11:
		b, c = x*0b100010110, 93
	case 39:
		b, c = x<<7|x<<1|x>>1, 26
	case 47:
		b, c = x<<6|x, 22
	case 159:
		b, c = x<<5|x>>3, 6
	case 191:
		b, c = x<<4|x>>4, 5
	default:
		return bc.Widen(uint8(bits), m.bits)
	}
	a := bits & 1 * 0x1ff
	return uint8(a&0x80 | ((digit*c+b)^a)>>2)
}

// partitionFor finds a partition none of whose subsets crosses the pattern's. The patterns were chosen to have one.
func partitionFor(pattern string, bc7 uint8) (p partition) {
	var seen [3]bool
	for i := range pattern {
		if s := pattern[i] - '0'; !seen[s] {
			seen[s], p.anchors = true, p.anchors|1<<i
		}
	}
	for ; ; p.number++ {
		subsets, fits := (&bc.Block{Mode: bc7, Partition: p.number}).Subsets(), true
		for i := range pattern {
			p.subsets[subsets[i]-'0'] = pattern[i] - '0'
		}
		for i := range pattern {
			fits = fits && p.subsets[subsets[i]-'0'] == pattern[i]-'0'
		}
		if fits {
			return p
		}
	}
}

// A block is a UASTC block taken apart.
type block struct {
	*layout
	pattern uint8
	apart   uint8 // the channel of the second plane
	ends    [3][2][4]uint8
	weight  [2][16]uint8
}

type uastc struct {
	data    []byte
	layouts *[128]*layout
}

// UASTC returns the level whose blocks are in data.
func UASTC(data []byte) (bc.Level, error) {
	u := uastc{data, layouts()}
	for i := range len(data) / 16 {
		var b block
		if u.start(i, &b); b.layout == nil || int(b.pattern) >= len(b.patterns) {
			return nil, fmt.Errorf("UASTC block %d is damaged", i)
		}
	}
	return u, nil
}

func (u uastc) start(i int, b *block) bc.Bits {
	in := bc.BitsOf(u.data[16*i:])
	if b.layout = u.layouts[u.data[16*i]&127]; b.layout != nil {
		in.Take(b.codeBits + b.hints)
		b.pattern = in.Take(b.patternBits)
	}
	return in
}

func (b *block) solid() bool { return b.code == modes[solidMode].code }

func (u uastc) unpack(i int, b *block) {
	in := u.start(i, b)
	if b.solid() {
		color := [4]uint8{in.Take(8), in.Take(8), in.Take(8), in.Take(8)}
		b.ends[0] = [2][4]uint8{color, color}
		return
	}
	if b.apart = 3; b.planes == 2 && b.channels > 2 {
		b.apart = in.Take(2)
	}
	var digits [20]uint8
	count := 2 * b.channels * b.subsets
	group, widths := uint8(5), [6]uint8{0, 2, 4, 5, 7, 8}
	if b.base == 5 {
		group, widths = 3, [6]uint8{0, 3, 5, 7}
	}
	for first := uint8(0); b.base > 0 && first < count; first += group {
		packed := in.Take(widths[min(group, count-first)])
		for k := range group {
			digits[first+k], packed = packed%b.base, packed/b.base
		}
	}
	next := 0
	for s := range b.subsets {
		ends := &b.ends[s]
		ends[0][3], ends[1][3] = 255, 255
		for k := range 2 * b.channels {
			ends[k%2][k/2] = b.values[digits[next]<<b.bits|in.Take(b.bits)]
			next++
		}
		for e := 0; b.channels == 2 && e < 2; e++ {
			ends[e] = [4]uint8{ends[e][0], ends[e][0], ends[e][0], ends[e][1]}
		}
	}
	anchors := b.partitions[b.pattern].anchors
	for i := range 16 {
		for plane := range b.planes {
			b.weight[plane][i] = in.Take(b.weightBits - uint8(anchors>>i&1))
		}
	}
}

func (u uastc) Texels(i int, out *bc.Texels) {
	var b block
	u.unpack(i, &b)
	pattern := b.patterns[b.pattern]
	for i := range out {
		ends := &b.ends[pattern[i]-'0']
		for c := range uint8(4) {
			w := uint32(b.weights[b.weight[0][i]])
			if c == b.apart {
				w = uint32(b.weights[b.weight[b.planes-1][i]])
			}
			out[i][c] = uint8((257*(uint32(ends[0][c])*(64-w)+uint32(ends[1][c])*w) + 32) >> 14)
		}
	}
}

func (u uastc) Block(i int, dst []byte) {
	var b block
	if u.unpack(i, &b); b.solid() {
		var t bc.Texels
		for i := range t {
			t[i] = b.ends[0][0]
		}
		t.Encode(dst)
		return
	}
	p := &b.partitions[b.pattern]
	out := bc.Block{Mode: b.bc7, Partition: p.number}
	for s, from := range p.subsets {
		out.Ends[s] = b.ends[from]
	}
	for e := 0; b.apart < 3 && e < 2; e++ {
		end := &out.Ends[0][e]
		out.Rotation, end[3], end[b.apart] = b.apart+1, end[b.apart], end[3]
	}
	for plane := range b.planes {
		for i, w := range b.weight[plane] {
			out.Index[plane][i] = b.indices[w]
		}
	}
	out.Round()
	out.Pack(dst)
}
