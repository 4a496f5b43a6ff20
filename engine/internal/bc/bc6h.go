package bc

import (
	"fmt"
	"strings"
	"sync"
)

// An hdrMode is one layout of a BC6H block.
type hdrMode struct {
	bits    uint8    // of the first endpoint
	deltas  [3]uint8 // bits of the others, which are offsets from the first unless they have as many
	subsets int
	fields  []hdrBit
}

// An hdrBit says where one bit of a block belongs.
type hdrBit struct{ end, channel, bit uint8 }

// hdrModes is indexed by a block's first five bits. A field r1:4-0 is bits 4 to 0 of the red of endpoint 1, stored from the last named.
var hdrModes = sync.OnceValue(func() (all [32]*hdrMode) {
	const first10 = "r0:9-0 g0:9-0 b0:9-0 "
	for code, text := range map[int]string{
		0:  "g2:4 b2:4 b3:4 " + first10 + "r1:4-0 g3:4 g2:3-0 g1:4-0 b3:0 g3:3-0 b1:4-0 b3:1 b2:3-0 r2:4-0 b3:2 r3:4-0 b3:3",
		1:  "g2:5 g3:4 g3:5 r0:6-0 b3:0 b3:1 b2:4 g0:6-0 b2:5 b3:2 g2:4 b0:6-0 b3:3 b3:5 b3:4 r1:5-0 g2:3-0 g1:5-0 g3:3-0 b1:5-0 b2:3-0 r2:5-0 r3:5-0",
		2:  first10 + "r1:4-0 r0:10 g2:3-0 g1:3-0 g0:10 b3:0 g3:3-0 b1:3-0 b0:10 b3:1 b2:3-0 r2:4-0 b3:2 r3:4-0 b3:3",
		6:  first10 + "r1:3-0 r0:10 g3:4 g2:3-0 g1:4-0 g0:10 g3:3-0 b1:3-0 b0:10 b3:1 b2:3-0 r2:3-0 b3:0 b3:2 r3:3-0 g2:4 b3:3",
		10: first10 + "r1:3-0 r0:10 b2:4 g2:3-0 g1:3-0 g0:10 b3:0 g3:3-0 b1:4-0 b0:10 b2:3-0 r2:3-0 b3:1 b3:2 r3:3-0 b3:4 b3:3",
		14: "r0:8-0 b2:4 g0:8-0 g2:4 b0:8-0 b3:4 r1:4-0 g3:4 g2:3-0 g1:4-0 b3:0 g3:3-0 b1:4-0 b3:1 b2:3-0 r2:4-0 b3:2 r3:4-0 b3:3",
		18: "r0:7-0 g3:4 b2:4 g0:7-0 b3:2 g2:4 b0:7-0 b3:3 b3:4 r1:5-0 g2:3-0 g1:4-0 b3:0 g3:3-0 b1:4-0 b3:1 b2:3-0 r2:5-0 r3:5-0",
		22: "r0:7-0 b3:0 b2:4 g0:7-0 g2:5 g2:4 b0:7-0 g3:5 b3:4 r1:4-0 g3:4 g2:3-0 g1:5-0 g3:3-0 b1:4-0 b3:1 b2:3-0 r2:4-0 b3:2 r3:4-0 b3:3",
		26: "r0:7-0 b3:1 b2:4 g0:7-0 b2:5 g2:4 b0:7-0 b3:5 b3:4 r1:4-0 g3:4 g2:3-0 g1:4-0 b3:0 g3:3-0 b1:5-0 b2:3-0 r2:4-0 b3:2 r3:4-0 b3:3",
		30: "r0:5-0 g3:4 b3:0 b3:1 b2:4 g0:5-0 g2:5 b2:5 b3:2 g2:4 b0:5-0 g3:5 b3:3 b3:5 b3:4 r1:5-0 g2:3-0 g1:5-0 g3:3-0 b1:5-0 b2:3-0 r2:5-0 r3:5-0",
		3:  first10 + "r1:9-0 g1:9-0 b1:9-0",
		7:  first10 + "r1:8-0 r0:10 g1:8-0 g0:10 b1:8-0 b0:10",
		11: first10 + "r1:7-0 r0:10-11 g1:7-0 g0:10-11 b1:7-0 b0:10-11",
		15: first10 + "r1:3-0 r0:10-15 g1:3-0 g0:10-15 b1:3-0 b0:10-15",
	} {
		all[code] = parseHDRMode(text)
	}
	for code := 4; code < len(all); code += 4 { // two modes are told by two bits
		all[code], all[code+1] = all[0], all[1]
	}
	return all
})

func parseHDRMode(text string) *hdrMode {
	m := new(hdrMode)
	for field := range strings.FieldsSeq(text) {
		var end, last, bit uint8
		if n, _ := fmt.Sscanf(field[1:], "%d:%d-%d", &end, &last, &bit); n < 3 {
			bit = last
		}
		channel := uint8(strings.IndexByte("rgb", field[0]))
		m.subsets = max(m.subsets, int(end/2+1))
		if top := max(bit, last) + 1; end == 0 {
			m.bits = max(m.bits, top)
		} else {
			m.deltas[channel] = max(m.deltas[channel], top)
		}
		for m.fields = append(m.fields, hdrBit{end, channel, bit}); bit != last; m.fields = append(m.fields, hdrBit{end, channel, bit}) {
			if bit < last {
				bit++
			} else {
				bit--
			}
		}
	}
	return m
}

// DecodeBC6H writes the RGB of a block's texels as half floats.
func DecodeBC6H(block []byte, signed bool, out *[16][3]uint16) {
	m, in := hdrModes()[block[0]&31], BitsOf(block)
	if m == nil { // reserved, and black
		clear(out[:])
		return
	}
	if in.Take(2) > 1 {
		in.Take(3)
	}
	var ends [4][3]int32
	for _, f := range m.fields {
		ends[f.end][f.channel] |= int32(in.Take(1)) << f.bit
	}
	for e := 2*m.subsets - 1; e >= 0; e-- {
		for c, v := range ends[e] {
			if e > 0 && m.deltas[c] < m.bits {
				v = (ends[0][c] + extendSign(v, m.deltas[c])) & (1<<m.bits - 1)
			}
			ends[e][c] = unquantize(v, m.bits, signed)
		}
	}
	like := Block{Mode: 6} // the mode of BC7 with the same subsets and indices
	if m.subsets == 2 {
		like = Block{Mode: 1, Partition: in.Take(5)}
	}
	subsets, anchors, width := like.Subsets(), like.anchors(), like.IndexBits()
	for i := range out {
		w, pair := int32(weights[width][in.Take(indexWidth(width, i, &anchors))]), ends[2*(subsets[i]-'0'):]
		for c := range 3 {
			switch v := (pair[0][c]*(64-w) + pair[1][c]*w + 32) >> 6; {
			case !signed:
				out[i][c] = uint16(v * 31 >> 6)
			case v < 0:
				out[i][c] = uint16(-v*31>>5) | 0x8000
			default:
				out[i][c] = uint16(v * 31 >> 5)
			}
		}
	}
}

func extendSign(v int32, bits uint8) int32 { return v << (32 - bits) >> (32 - bits) }

func unquantize(v int32, bits uint8, signed bool) int32 {
	sign, top, full := int32(1), int32(1)<<bits-1, int32(0xffff)
	if signed {
		if v, top, full = extendSign(v, bits), top/2, full/2; v < 0 {
			sign, v = -1, -v
		}
	}
	switch {
	case bits == 16 || v == 0:
		return sign * v
	case v >= top:
		return sign * full
	}
	return sign * ((v<<15 + 0x4000) >> (bits - 1))
}
