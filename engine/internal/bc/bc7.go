package bc

import (
	"encoding/binary"
	"math/bits"
)

// A mode gives the subsets of a BC7 block and the widths of its fields.
type mode struct {
	subsets, partition, rotation, selection, color, alpha uint8
	ownP, sharedP                                         uint8 // a lowest bit for each endpoint, or for each subset
	index                                                 [2]uint8
}

var modes = [8]mode{
	{3, 4, 0, 0, 4, 0, 1, 0, [2]uint8{3, 0}},
	{2, 6, 0, 0, 6, 0, 0, 1, [2]uint8{3, 0}},
	{3, 6, 0, 0, 5, 0, 0, 0, [2]uint8{2, 0}},
	{2, 6, 0, 0, 7, 0, 1, 0, [2]uint8{2, 0}},
	{1, 0, 2, 1, 5, 6, 0, 0, [2]uint8{2, 3}},
	{1, 0, 2, 0, 7, 8, 0, 0, [2]uint8{2, 2}},
	{1, 0, 0, 0, 7, 7, 1, 0, [2]uint8{4, 0}},
	{2, 6, 0, 0, 5, 5, 1, 0, [2]uint8{2, 0}},
}

// width returns the bits of an endpoint's channel, without its P-bit.
func (m *mode) width(channel int) uint8 {
	if channel == 3 {
		return m.alpha
	}
	return m.color
}

// weights are the 64ths of the second endpoint, by the bits of an index.
var weights = [5][]uint8{
	2: {0, 21, 43, 64},
	3: {0, 9, 18, 27, 37, 46, 55, 64},
	4: {0, 4, 9, 13, 17, 21, 26, 30, 34, 38, 43, 47, 51, 55, 60, 64},
}

// A Block is a BC7 block taken apart.
type Block struct {
	Mode, Partition uint8
	Rotation        uint8 // 1 to 3: red, green or blue has changed places with alpha
	Ends            [3][2][4]uint8
	Index           [2][16]uint8 // the second is for alpha, in modes 4 and 5

	selection uint8 // 1: the two Index have changed places
}

// IndexBits returns the width of the block's first indices.
func (b *Block) IndexBits() uint8 { return modes[b.Mode].index[0] }

// Subsets returns the subset of each texel, as the digits 0 to 2.
func (b *Block) Subsets() string {
	switch modes[b.Mode].subsets {
	case 2:
		return halves[b.Partition]
	case 3:
		return thirds[b.Partition]
	}
	return "0000000000000000"
}

// anchors returns, for each subset, the texel whose index has no top bit.
func (b *Block) anchors() [3]int {
	switch p := b.Partition; modes[b.Mode].subsets {
	case 2:
		return [3]int{0, int(halfAnchors[p])}
	case 3:
		return [3]int{0, int(thirdAnchors[0][p]), int(thirdAnchors[1][p])}
	}
	return [3]int{}
}

func indexWidth(width uint8, texel int, anchors *[3]int) uint8 {
	if texel == 0 || texel == anchors[1] || texel == anchors[2] {
		return width - 1
	}
	return width
}

func unpack(block []byte) (b Block) {
	if block[0] == 0 {
		return Block{Mode: 6} // reserved, and transparent black
	}
	b.Mode = uint8(bits.TrailingZeros8(block[0]))
	m, in := &modes[b.Mode], BitsOf(block)
	in.Take(b.Mode + 1)
	b.Partition, b.Rotation, b.selection = in.Take(m.partition), in.Take(m.rotation), in.Take(m.selection)
	for c := range 4 {
		for e := range 2 * m.subsets {
			b.Ends[e/2][e%2][c] = in.Take(m.width(c))
		}
	}
	var p uint8
	for e := range 2 * m.subsets {
		if m.ownP == 1 || m.sharedP == 1 && e%2 == 0 {
			p = in.Take(1)
		}
		end, extra := &b.Ends[e/2][e%2], m.ownP|m.sharedP
		for c, v := range end {
			if end[c] = 255; m.width(c) > 0 {
				end[c] = Widen(v<<extra|p, m.width(c)+extra)
			}
		}
	}
	anchors := b.anchors()
	for plane, width := range m.index {
		for i := 0; width > 0 && i < 16; i++ {
			b.Index[plane][i] = in.Take(indexWidth(width, i, &anchors))
		}
	}
	return b
}

func mix(a, b, weight uint8) uint8 {
	return uint8((uint32(a)*uint32(64-weight) + uint32(b)*uint32(weight) + 32) >> 6)
}

func (b *Block) texels(out *Texels) {
	m, subsets := &modes[b.Mode], b.Subsets()
	color, alpha := b.selection, b.selection
	if m.index[1] > 0 {
		alpha ^= 1
	}
	for i := range out {
		ends, t := &b.Ends[subsets[i]-'0'], &out[i]
		w := weights[m.index[color]][b.Index[color][i]]
		t[0], t[1], t[2] = mix(ends[0][0], ends[1][0], w), mix(ends[0][1], ends[1][1], w), mix(ends[0][2], ends[1][2], w)
		t[3] = mix(ends[0][3], ends[1][3], weights[m.index[alpha]][b.Index[alpha][i]])
		if b.Rotation > 0 {
			t[3], t[b.Rotation-1] = t[b.Rotation-1], t[3]
		}
	}
}

// nearest returns the value closest to v that a field can stand for, whose lowest bit must be p if extra is 1.
func nearest(v, width, extra, p uint8) uint8 {
	top := 1<<(width+extra) - 1
	code := (int(v)*top - int(p)*255 + 255<<extra/2) / 255 >> extra
	return Widen(uint8(min(max(code, 0), 1<<width-1))<<extra|p, width+extra)
}

// round moves some endpoints that share a P-bit to values that the mode can store. An alpha of 0 or 1 is kept exactly.
func (m *mode) round(ends [][4]uint8) {
	var best [2][4]uint8
	least, extra := 1<<30, m.ownP|m.sharedP
	for p := range 1 + extra {
		tried, cost := [2][4]uint8{{3: 255}, {3: 255}}, 0
		for e := range ends {
			for c, v := range ends[e] {
				if m.width(c) == 0 {
					continue
				}
				tried[e][c] = nearest(v, m.width(c), extra, p)
				miss := int(tried[e][c]) - int(v)
				if cost += miss * miss; c == 3 && miss != 0 && (v == 0 || v == 255) {
					cost += 1 << 16
				}
			}
		}
		if cost < least {
			best, least = tried, cost
		}
	}
	copy(ends, best[:])
}

// Round moves the endpoints to the nearest that the block's mode can store.
func (b *Block) Round() {
	m := &modes[b.Mode]
	for s := range m.subsets {
		if ends := b.Ends[s][:]; m.sharedP == 1 {
			m.round(ends)
		} else {
			m.round(ends[:1])
			m.round(ends[1:])
		}
	}
}

// orient swaps the endpoints wherever an anchor's index has its top bit set.
func (b *Block) orient(anchors *[3]int) {
	m, subsets := &modes[b.Mode], b.Subsets()
	for plane, width := range m.index {
		for s := uint8(0); width > 0 && s < m.subsets; s++ {
			if b.Index[plane][anchors[s]]>>(width-1) == 0 {
				continue
			}
			for i := range 16 {
				if subsets[i]-'0' == s {
					b.Index[plane][i] ^= 1<<width - 1
				}
			}
			for c := range 4 {
				if ends := &b.Ends[s]; m.index[1] == 0 || (c == 3) == (plane != int(b.selection)) {
					ends[0][c], ends[1][c] = ends[1][c], ends[0][c]
				}
			}
		}
	}
}

// Pack writes the 16 bytes of a block that is rounded.
func (b *Block) Pack(dst []byte) {
	m, anchors := &modes[b.Mode], b.anchors()
	b.orient(&anchors)
	var out Bits
	out.put(1<<b.Mode, b.Mode+1)
	out.put(b.Partition, m.partition)
	out.put(b.Rotation, m.rotation)
	out.put(b.selection, m.selection)
	for c := range 4 {
		for e := range 2 * m.subsets {
			out.put(b.Ends[e/2][e%2][c]>>(8-m.width(c)), m.width(c))
		}
	}
	for e := range 2 * m.subsets {
		if m.ownP == 1 || m.sharedP == 1 && e%2 == 0 {
			out.put(b.Ends[e/2][e%2][0]>>(7-m.color)&1, 1)
		}
	}
	for plane, width := range m.index {
		for i := 0; width > 0 && i < 16; i++ {
			out.put(b.Index[plane][i], indexWidth(width, i, &anchors))
		}
	}
	binary.LittleEndian.PutUint64(dst, out.low)
	binary.LittleEndian.PutUint64(dst[8:], out.high)
}
