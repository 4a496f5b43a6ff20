package texel

import (
	"encoding/binary"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

// Halve writes the next mip level of the w by h RGBA8 texels in src to dst: max(w/2, 1) by max(h/2, 1) texels,
// each the mean of the area that it covers. With srgb, colour is averaged as linear light. Colour is not
// weighted by alpha, since an opaque material ignores that. Dst may start where src does.
func Halve(dst, src []byte, w, h int, srgb bool) {
	if w%2 != 0 || h%2 != 0 {
		halveOdd(dst, src, w, h, srgb)
		return
	}
	for y := range h / 2 {
		out, upper, lower := dst[y*2*w:][:2*w], src[2*y*4*w:][:4*w], src[(2*y+1)*4*w:][:4*w]
		if srgb {
			halveLight(out, upper, lower)
		} else {
			halveCodes(out, upper, lower)
		}
	}
}

// halveCodes averages all four channels at once, each in 16 bits of one word.
func halveCodes(out, upper, lower []byte) {
	const lanes = 0x00ff00ff00ff00ff
	for ; len(out) >= 4 && len(upper) >= 8 && len(lower) >= 8; out, upper, lower = out[4:], upper[8:], lower[8:] {
		a, b := binary.LittleEndian.Uint64(upper), binary.LittleEndian.Uint64(lower)
		even, odd := a&lanes+b&lanes, a>>8&lanes+b>>8&lanes
		sum := (even+even>>32)&0xffffffff | (odd+odd<<32)&^0xffffffff
		// Ties go to even, or each level would be brighter than the last.
		mean := (sum + 0x0001000100010001 + sum>>2&0x0001000100010001) >> 2 & lanes
		binary.LittleEndian.PutUint32(out, uint32(mean|mean>>24))
	}
}

func halveLight(out, upper, lower []byte) {
	t := pixel.Tables()
	for ; len(out) >= 4 && len(upper) >= 8 && len(lower) >= 8; out, upper, lower = out[4:], upper[8:], lower[8:] {
		r := t.Mean4(upper[0], upper[4], lower[0], lower[4])
		g := t.Mean4(upper[1], upper[5], lower[1], lower[5])
		b := t.Mean4(upper[2], upper[6], lower[2], lower[6])
		a := uint32(upper[3]) + uint32(upper[7]) + uint32(lower[3]) + uint32(lower[7])
		out[0], out[1], out[2], out[3] = r, g, b, uint8((a+1+a>>2&1)>>2)
	}
}

// taps returns the weights of the texels from 2i on that make texel i of the next level of a side of n.
func taps(i, n int) (weights [3]float32, count int) {
	switch {
	case n == 1:
		return [3]float32{1}, 1
	case n%2 == 0:
		return [3]float32{0.5, 0.5}, 2
	}
	each := 1 / float32(n)
	return [3]float32{float32(n/2-i) * each, float32(n/2) * each, float32(i+1) * each}, 3
}

func halveOdd(dst, src []byte, w, h int, srgb bool) {
	t := pixel.Tables()
	var value [256]float32
	for code := range value {
		value[code] = float32(code)
		if srgb {
			value[code] = t.Decode8(uint8(code))
		}
	}
	for y := range max(h/2, 1) {
		down, rows := taps(y, h)
		for x := range max(w/2, 1) {
			across, columns := taps(x, w)
			var r, g, b, a float32
			for j, rowWeight := range down[:rows] {
				for i, weight := range across[:columns] {
					p := (*[4]byte)(src[4*((2*y+j)*w+2*x+i):])
					weight *= rowWeight
					r, g, b, a = r+weight*value[p[0]], g+weight*value[p[1]], b+weight*value[p[2]], a+weight*float32(p[3])
				}
			}
			if srgb {
				dst[0], dst[1], dst[2] = t.Encode8(r), t.Encode8(g), t.Encode8(b)
			} else {
				dst[0], dst[1], dst[2] = uint8(r+0.5), uint8(g+0.5), uint8(b+0.5)
			}
			dst[3], dst = uint8(a+0.5), dst[4:]
		}
	}
}
