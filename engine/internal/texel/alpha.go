package texel

import "github.com/fogbow-engine/fogbow/engine/internal/pixel"

// Opaque reports whether all RGBA8 texels have an alpha of 1.
func Opaque(texels []byte) bool {
	for i := 3; i < len(texels); i += 4 {
		if texels[i] != 255 {
			return false
		}
	}
	return true
}

// SeeThrough reports whether no RGBA8 texel is near enough to opaque to count as solid, even once it is compressed.
func SeeThrough(texels []byte) bool {
	for i := 3; i < len(texels); i += 4 {
		if texels[i] >= 248 {
			return false
		}
	}
	return true
}

// ChainSize returns the bytes of all mip levels of w by h RGBA8 texels.
func ChainSize(w, h int) int {
	if w == 1 && h == 1 {
		return 4
	}
	return 4*w*h + ChainSize(max(w/2, 1), max(h/2, 1))
}

// A level is w by h RGBA8 texels.
type level struct {
	texels []byte
	w, h   int
}

func (l level) at(x, y int) *[4]byte { return (*[4]byte)(l.texels[4*(y*l.w+x):]) }

// AlphaChain makes the mip levels of a picture whose alpha is its opacity. They follow each other in chain, which
// starts with the first. Colour is weighted by alpha, and wholly transparent texels get the colour of what is near, so
// that theirs never shows. With a cutoff above 0, the same share of each level passes that alpha test.
func AlphaChain(chain []byte, w, h int, srgb bool, cutoff uint8) {
	levels := append(make([]level, 0, 32), level{chain[:4*w*h], w, h})
	var weight [256]float32
	for alpha := range weight {
		if weight[alpha] = float32(alpha); cutoff > 0 {
			weight[alpha] = float32(255 * min(alpha/int(cutoff), 1))
		}
	}
	passing := 0.0
	for i := 3; cutoff > 0 && i < 4*w*h; i += 4 {
		passing += float64(weight[chain[i]])
	}
	passing /= 255 * float64(w*h)
	for w > 1 || h > 1 {
		chain, w, h = chain[4*w*h:], max(w/2, 1), max(h/2, 1)
		next := level{chain[:4*w*h], w, h}
		next.halveWeighted(levels[len(levels)-1], srgb, &weight)
		levels = append(levels, next)
		for alpha := range weight {
			weight[alpha] = float32(alpha)
		}
	}
	for i := len(levels) - 2; i >= 0; i-- {
		levels[i].fillHidden(levels[i+1])
	}
	for i := 1; cutoff > 0 && i < len(levels); i++ {
		levels[i].keepCoverage(passing, float32(cutoff))
	}
}

func (l level) halveWeighted(src level, srgb bool, weight *[256]float32) {
	t := pixel.Tables()
	var value [256]float32
	for code := range value {
		if value[code] = float32(code); srgb {
			value[code] = t.Decode8(uint8(code))
		}
	}
	for y := range l.h {
		down, rows := taps(y, src.h)
		for x := range l.w {
			across, columns := taps(x, src.w)
			var r, g, b, a float32
			for j, rowShare := range down[:rows] {
				for i, share := range across[:columns] {
					p := src.at(2*x+i, 2*y+j)
					w := rowShare * share * weight[p[3]]
					r, g, b, a = r+w*value[p[0]], g+w*value[p[1]], b+w*value[p[2]], a+w
				}
			}
			switch out := l.at(x, y); {
			case a == 0:
				*out = [4]byte{}
			case srgb:
				*out = [4]byte{t.Encode8(r / a), t.Encode8(g / a), t.Encode8(b / a), uint8(a + 0.5)}
			default:
				*out = [4]byte{uint8(r/a + 0.5), uint8(g/a + 0.5), uint8(b/a + 0.5), uint8(a + 0.5)}
			}
		}
	}
}

// fillHidden gives each wholly transparent texel the colour of its visible neighbours, or else of the next level.
func (l level) fillHidden(next level) {
	for y := range l.h {
		for x := range l.w {
			out := l.at(x, y)
			if out[3] != 0 {
				continue
			}
			var r, g, b, a int
			for j := max(y-1, 0); j < min(y+2, l.h); j++ {
				for i := max(x-1, 0); i < min(x+2, l.w); i++ {
					if p := l.at(i, j); p[3] != 0 {
						w := int(p[3])
						r, g, b, a = r+w*int(p[0]), g+w*int(p[1]), b+w*int(p[2]), a+w
					}
				}
			}
			if a > 0 {
				*out = [4]byte{uint8((r + a/2) / a), uint8((g + a/2) / a), uint8((b + a/2) / a)}
			} else {
				copy(out[:3], next.at(min(x/2, next.w-1), min(y/2, next.h-1))[:])
			}
		}
	}
}

// keepCoverage moves alpha so that a share of the filtered level passes the cutoff: Castaño 2010, "Computing Alpha
// Mipmaps". A little dither decides where the level has become so even that it would pass as a whole, or vanish.
func (l level) keepCoverage(share float64, cutoff float32) {
	const dither = 16
	rank := func(x, y int) int { // Roberts's R2 sequence
		return int(l.at(x, y)[3]) + int((uint32(x)*3242174889+uint32(y)*2447445414)>>28)
	}
	var counts [16 * (256 + dither)]int // of bilinear samples, in sixteenths
	low, high := 256+dither, 0
	for y := range l.h {
		for x := range l.w {
			own, right, below := rank(x, y), (x+1)%l.w, (y+1)%l.h
			counts[9*own+3*rank(right, y)+3*rank(x, below)+rank(right, below)]++
			low, high = min(low, own), max(high, own)
		}
	}
	edge := len(counts)
	for left := int(share*float64(l.w*l.h) + 0.5); left > 0; left -= counts[edge] {
		edge--
	}
	threshold := (float32(edge) - 0.5) / 16
	gain := max(min(cutoff, 255-cutoff), 32) / max(float32(high)-threshold, threshold-float32(low))
	for y := range l.h {
		for x := range l.w {
			l.at(x, y)[3] = uint8(min(max(cutoff+gain*(float32(rank(x, y))-threshold)+0.5, 0), 255))
		}
	}
}
