package bc

// A palette is the distinct colours of a block. Those of ETC1S and BC1 have four at most, which makes them quick to fit.
type palette struct {
	colors [16][4]uint8
	counts [16]int32
	of     [16]uint8 // each texel's colour
	size   int

	alphaVaries bool
}

func (t *Texels) palette() (p palette) {
	for i, color := range t {
		k := 0
		for k < p.size && p.colors[k] != color {
			k++
		}
		p.colors[k], p.of[i], p.size = color, uint8(k), max(p.size, k+1)
		p.counts[k]++
		p.alphaVaries = p.alphaVaries || color[3] != t[0][3]
	}
	return p
}

// Encode writes the texels as a BC7 block of one subset. One colour is kept exactly.
func (t *Texels) Encode(dst []byte) {
	p := t.palette()
	if p.size == 1 {
		b := solid(t[0])
		b.Pack(dst)
		return
	}
	const goodEnough = 16 * 3 // a code in each colour channel
	best, least := p.fit(Block{Mode: 6})
	others := [...]Block{{Mode: 5}, {Mode: 4}, {Mode: 4, selection: 1}}
	if !p.alphaVaries { // the second indices can serve a colour
		others = [...]Block{{Mode: 5, Rotation: 1}, {Mode: 5, Rotation: 2}, {Mode: 5, Rotation: 3}}
	}
	for i := 0; i < len(others) && least > goodEnough; i++ {
		if b, cost := p.fit(others[i]); cost < least {
			best, least = b, cost
		}
	}
	best.Pack(dst)
}

// solid follows "Transcoding to BC7" of the UASTC specification: at a weight of 21, two values of 7 bits reach every byte.
func solid(color [4]uint8) Block {
	b := Block{Mode: 5, Ends: [3][2][4]uint8{{color, color}}}
	for c, v := range color[:3] {
		first, second := v>>1, v>>1
		if v < 128 && v%2 == 1 {
			second++
		} else if v > 127 && v%2 == 0 {
			second--
		}
		b.Ends[0][0][c], b.Ends[0][1][c] = Widen(first, 7), Widen(second, 7)
	}
	for i := range b.Index[0] {
		b.Index[0][i] = 1
	}
	return b
}

// fit fills in a block whose mode is chosen, and returns its squared error.
func (p palette) fit(b Block) (_ Block, cost int32) {
	for k := 0; b.Rotation > 0 && k < p.size; k++ {
		color := &p.colors[k]
		color[3], color[b.Rotation-1] = color[b.Rotation-1], color[3]
	}
	m, ends := &modes[b.Mode], &b.Ends[0]
	lines := []line{{0, 3, b.selection, m.index[b.selection]}, {3, 4, b.selection ^ 1, m.index[b.selection^1]}}
	if m.index[1] == 0 {
		lines[0].to, lines = 4, lines[:1]
	}
	for _, l := range lines {
		p.span(l, ends)
		p.refine(l, ends)
	}
	b.Round()
	for _, l := range lines {
		var index [16]uint8
		p.project(l, ends, &index)
		for k := range p.size {
			for c, w := l.from, weights[l.bits][index[k]]; c < l.to; c++ {
				miss := int32(mix(ends[0][c], ends[1][c], w)) - int32(p.colors[k][c])
				cost += p.counts[k] * miss * miss
			}
		}
		for i, k := range p.of {
			b.Index[l.plane][i] = index[k]
		}
	}
	return b, cost
}

// A line is the channels that share an index.
type line struct {
	from, to    int
	plane, bits uint8
}

// span starts the endpoints at two colours that lie far apart.
func (p *palette) span(l line, ends *[2][4]uint8) {
	from := p.colors[0]
	for e := range ends {
		farthest, most := 0, int32(-1)
		for k := range p.size {
			var distance int32
			for c := l.from; c < l.to; c++ {
				d := int32(p.colors[k][c]) - int32(from[c])
				distance += d * d
			}
			if distance > most {
				farthest, most = k, distance
			}
		}
		from = p.colors[farthest]
		copy(ends[e][l.from:l.to], from[l.from:])
	}
}

// project gives each colour the index of the nearest point between the endpoints.
func (p *palette) project(l line, ends *[2][4]uint8, index *[16]uint8) {
	var axis [4]int32
	var length int32
	for c := l.from; c < l.to; c++ {
		axis[c] = int32(ends[1][c]) - int32(ends[0][c])
		length += axis[c] * axis[c]
	}
	last := int32(1)<<l.bits - 1
	for k := 0; length > 0 && k < p.size; k++ {
		var along int32
		for c, v := range p.colors[k] {
			along += axis[c] * (int32(v) - int32(ends[0][c]))
		}
		index[k] = uint8(min(max((along*last+length/2)/length, 0), last))
	}
}

// refine moves the endpoints to where the squared error is least, for the indices that they give now.
// An alpha of 0 or 1 stays, as wholly hidden and wholly solid texels must.
func (p *palette) refine(l line, ends *[2][4]uint8) {
	var index [16]uint8
	p.project(l, ends, &index)
	var aa, ab, bb int32
	var ax, bx [4]int32
	for k := range p.size {
		b := int32(weights[l.bits][index[k]])
		a, n := 64-b, p.counts[k]
		aa, ab, bb = aa+n*a*a, ab+n*a*b, bb+n*b*b
		for c, v := range p.colors[k] {
			ax[c], bx[c] = ax[c]+n*a*int32(v), bx[c]+n*b*int32(v)
		}
	}
	det := float64(aa)*float64(bb) - float64(ab)*float64(ab)
	for c := l.from; det > 0 && c < l.to; c++ {
		x, y := float64(ax[c]), float64(bx[c])
		for e, v := range [2]float64{float64(bb)*x - float64(ab)*y, float64(aa)*y - float64(ab)*x} {
			if now := ends[e][c]; c < 3 || now != 0 && now != 255 {
				ends[e][c] = uint8(min(max(int(64*v/det+0.5), 0), 255))
			}
		}
	}
}
