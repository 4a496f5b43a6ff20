package bc

import (
	"encoding/binary"
	"math"
)

func (f Format) decode(block []byte, out *Texels) {
	switch f {
	case BC1, BC1Opaque:
		f.decodeColors(block, out)
	case BC2:
		f.decodeColors(block[8:], out)
		for i := range out {
			out[i][3] = block[i/2] >> (i % 2 * 4) & 15 * 17
		}
	case BC3:
		f.decodeColors(block[8:], out)
		decodeChannel(block, false, out, 3)
	case BC4, BC4Signed:
		decodeChannel(block, f == BC4Signed, out, 0)
		for i, t := range out {
			out[i] = [4]uint8{t[0], t[0], t[0], 255}
		}
	case BC5, BC5Signed:
		decodeChannel(block, f == BC5Signed, out, 0)
		decodeChannel(block[8:], f == BC5Signed, out, 1)
		for i, t := range out {
			out[i][2], out[i][3] = NormalZ(t[0], t[1]), 255
		}
	case BC7:
		b := unpack(block)
		b.texels(out)
	}
}

// NormalZ returns the blue that completes a texel of a normal map.
func NormalZ(red, green uint8) uint8 {
	x, y := float64(red)/127.5-1, float64(green)/127.5-1
	return uint8(128 + 127.49*math.Sqrt(max(1-x*x-y*y, 0)))
}

func (f Format) decodeColors(block []byte, out *Texels) {
	first, second := binary.LittleEndian.Uint16(block), binary.LittleEndian.Uint16(block[2:])
	var palette [4][4]uint8
	for i, c := range [2]uint16{first, second} {
		palette[i] = [4]uint8{Widen(uint8(c>>11), 5), Widen(uint8(c>>5&63), 6), Widen(uint8(c&31), 5), 255}
	}
	for c := range 4 {
		if a, b := int(palette[0][c]), int(palette[1][c]); first > second || f == BC2 || f == BC3 {
			palette[2][c], palette[3][c] = uint8((2*a+b)/3), uint8((a+2*b)/3)
		} else {
			palette[2][c] = uint8((a + b) / 2)
		}
	}
	if f == BC1Opaque {
		palette[3][3] = 255
	}
	for i := range out {
		out[i] = palette[block[4+i/4]>>(i%4*2)&3]
	}
}

// decodeChannel reads a block of RGTC. Signed values are moved from -1..1 to 0..1.
func decodeChannel(block []byte, signed bool, out *Texels, channel int) {
	a, b := int(block[0]), int(block[1])
	eight := a > b
	if signed {
		shift := func(v uint8) int { return ((max(int(int8(v)), -127)+127)*255 + 127) / 254 }
		a, b, eight = shift(block[0]), shift(block[1]), int8(block[0]) > int8(block[1])
	}
	palette, steps := [8]uint8{uint8(a), uint8(b), 7: 255}, 5
	if eight {
		steps = 7
	}
	for i := 1; i < steps; i++ {
		palette[1+i] = uint8(((steps-i)*a + i*b + steps/2) / steps)
	}
	indices := binary.LittleEndian.Uint64(block) >> 16
	for i := range out {
		out[i][channel] = palette[indices>>(3*i)&7]
	}
}

// Widen repeats a value of 4 to 8 bits until it fills a byte.
func Widen(v, bits uint8) uint8 { return v<<(8-bits) | v>>(2*bits-8) }

// Bits is what is left to read of a block of 16 bytes, lowest bit first.
type Bits struct{ low, high uint64 }

// BitsOf returns all the bits of a block.
func BitsOf(block []byte) Bits {
	return Bits{binary.LittleEndian.Uint64(block), binary.LittleEndian.Uint64(block[8:])}
}

// Take removes n bits, and returns the first 8 of them.
func (b *Bits) Take(n uint8) uint8 {
	v := b.low & (1<<(n&63) - 1)
	b.low, b.high = b.low>>(n&63)|b.high<<(64-n), b.high>>(n&63)
	return uint8(v)
}

// put adds n bits at the top, so that the first of 128 ends at the bottom.
func (b *Bits) put(v, n uint8) {
	b.low, b.high = b.low>>(n&63)|b.high<<(64-n), b.high>>(n&63)|uint64(v)<<(64-n)
}
