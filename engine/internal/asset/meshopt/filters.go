package meshopt

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/bits"
)

func (f Filter) check(stride int) error {
	switch f {
	case "", None, Exponential:
		return nil
	case Octahedral, Color, Quaternion:
		if stride == 8 || stride == 4 && f != Quaternion {
			return nil
		}
		return fmt.Errorf("the filter %s cannot have a stride of %d", f, stride)
	}
	return fmt.Errorf("there is no filter %q", f)
}

func (f Filter) apply(data []byte, stride int) {
	switch f {
	case Octahedral:
		eachVector(data, stride, octahedral)
	case Quaternion:
		eachVector(data, stride, quaternion)
	case Color:
		eachVector(data, stride, color)
	case Exponential:
		for ; len(data) > 0; data = data[4:] {
			v := int32(binary.LittleEndian.Uint32(data))
			power := math.Float32frombits(uint32(v>>24+127) << 23)
			binary.LittleEndian.PutUint32(data, math.Float32bits(power*float32(v<<8>>8)))
		}
	}
}

// A vector is four signed components of 8 or 16 bits.
type vector [4]int32

// eachVector filters data in place. The filter is told the largest value of a signed component.
func eachVector(data []byte, stride int, filter func(v vector, largest int32) vector) {
	for ; len(data) > 0; data = data[stride:] {
		var v vector
		if stride == 4 {
			for k := range v {
				v[k] = int32(int8(data[k]))
			}
			for k, c := range filter(v, math.MaxInt8) {
				data[k] = byte(c)
			}
			continue
		}
		for k := range v {
			v[k] = int32(int16(binary.LittleEndian.Uint16(data[2*k:])))
		}
		for k, c := range filter(v, math.MaxInt16) {
			binary.LittleEndian.PutUint16(data[2*k:], uint16(c))
		}
	}
}

func round(v float64) int32 { return int32(v + math.Copysign(0.5, v)) }

func octahedral(v vector, largest int32) vector {
	x, y := float64(v[0]), float64(v[1])
	z := float64(v[2]) - math.Abs(x) - math.Abs(y) // the third component stores 1
	if z < 0 {
		x -= math.Copysign(z, x)
		y -= math.Copysign(z, y)
	}
	scale := float64(largest) / max(math.Sqrt(x*x+y*y+z*z), 1e-9)
	return vector{round(x * scale), round(y * scale), round(z * scale), v[3]}
}

func quaternion(v vector, largest int32) vector {
	scale := 1 / (float64(v[3]|3) * math.Sqrt2)
	x, y, z := float64(v[0])*scale, float64(v[1])*scale, float64(v[2])*scale
	omitted := math.Sqrt(max(0, 1-x*x-y*y-z*z))
	var q vector
	for k, c := range [4]float64{omitted, x, y, z} {
		q[(int(v[3])+k)&3] = round(c * float64(largest))
	}
	return q
}

// color decodes YCoCg. The highest set bit of alpha gives the precision.
func color(v vector, largest int32) vector {
	unsigned := 2*largest + 1
	y, co, cg, alpha := v[0]&unsigned, v[1], v[2], v[3]&unsigned
	one := int32(1)<<bits.Len32(uint32(alpha|1)) - 1
	alpha &= one >> 1
	rgba := vector{y + co - cg, y + cg, y - co - cg, alpha<<1 | alpha&1}
	for k, c := range rgba {
		rgba[k] = round(float64(c) * float64(unsigned) / float64(one))
	}
	return rgba
}
