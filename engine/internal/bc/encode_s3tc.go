package bc

import "encoding/binary"

// encode writes texels as a block of BC1, BC1Opaque, BC3 or BC7. The first two are for opaque texels.
func (f Format) encode(t *Texels, dst []byte) {
	switch f {
	case BC7:
		t.Encode(dst)
	case BC3:
		t.encodeAlpha(dst)
		t.encodeColors(dst[8:])
	default:
		t.encodeColors(dst)
	}
}

func (t *Texels) encodeAlpha(dst []byte) {
	low, high := 255, 0
	for i := range t {
		low, high = min(low, int(t[i][3])), max(high, int(t[i][3]))
	}
	var indices uint64
	for i := 0; i < len(t) && high > low; i++ {
		step := (7*(high-int(t[i][3])) + (high-low)/2) / (high - low)
		indices |= [8]uint64{0, 2, 3, 4, 5, 6, 7, 1}[step] << (3 * i)
	}
	binary.LittleEndian.PutUint64(dst, uint64(high)|uint64(low)<<8|indices<<16)
}

func (t *Texels) encodeColors(dst []byte) {
	p, l := t.palette(), line{to: 3, bits: 2}
	var span [2][4]uint8
	var index [16]uint8
	var packed [2]uint16
	p.span(l, &span)
	least := int32(1 << 30)
	// Where colours lie close together, endpoints beyond them often meet them better than the nearest of 5 bits.
	const goodEnough = 16 * 3 * 9 * 2
	for _, beyond := range [...][2]int{{0, 0}, {2, 2}, {0, 1}, {1, 0}} {
		ends, tried := span, [16]uint8{1} // one colour is best met between two endpoints
		for c := range 3 {
			half := (int(span[1][c]) - int(span[0][c])) / 2
			ends[0][c], ends[1][c] = uint8(min(max(int(span[0][c])-beyond[0]*half, 0), 255)), uint8(min(max(int(span[1][c])+beyond[1]*half, 0), 255))
		}
		p.refine(l, &ends)
		p.project(l, &ends, &tried)
		var codes [2]uint16
		var cost int32
		for c, bits := range [3]uint8{5, 6, 5} {
			first, second, own := p.roundChannel(c, bits, &ends, &tried)
			codes[0], codes[1], cost = codes[0]<<bits|uint16(first), codes[1]<<bits|uint16(second), cost+own
		}
		if cost < least {
			packed, index, least = codes, tried, cost
		}
		if least <= goodEnough {
			break
		}
	}
	order := [4]uint32{0, 2, 3, 1}
	if packed[0] < packed[1] { // that would mean three colours and a hole
		packed[0], packed[1], order = packed[1], packed[0], [4]uint32{1, 3, 2, 0}
	}
	var indices uint32
	for i := 0; i < len(t) && packed[0] != packed[1]; i++ {
		indices |= order[index[p.of[i]]] << (2 * i)
	}
	binary.LittleEndian.PutUint64(dst, uint64(packed[0])|uint64(packed[1])<<16|uint64(indices)<<32)
}

// roundChannel returns the best of the codes about a channel's endpoints, and nine times their squared error.
func (p *palette) roundChannel(c int, bits uint8, ends *[2][4]uint8, index *[16]uint8) (first, second uint8, least int32) {
	top, least := 1<<bits-1, int32(1<<30)
	near := [2]int{(int(ends[0][c])*top + 127) / 255, (int(ends[1][c])*top + 127) / 255}
	for a := max(near[0]-1, 0); a <= min(near[0]+1, top); a++ {
		for b := max(near[1]-1, 0); b <= min(near[1]+1, top); b++ {
			from, to, cost := int32(Widen(uint8(a), bits)), int32(Widen(uint8(b), bits)), int32(0)
			for k := range p.size {
				miss := 3*(from-int32(p.colors[k][c])) + int32(index[k])*(to-from)
				cost += p.counts[k] * miss * miss
			}
			if cost < least {
				first, second, least = uint8(a), uint8(b), cost
			}
		}
	}
	return first, second, least
}
