package meshopt

import (
	"encoding/binary"
	"fmt"
	"math/bits"
)

const (
	attributesHeader = 0xa0 // plus the version
	groupSize        = 16   // deltas that share a width in bits
	maxBlock         = 256  // elements
)

// The ways in which a channel, four bytes of each element, follows from the element before.
const (
	byteDeltas = iota
	shortDeltas
	rotatedXOR
)

// The controls of version 1 that store a plane without groups.
const (
	zeroPlane    = 2
	literalPlane = 3
)

func blockElements(stride int) int { return min(8192/stride&^(groupSize-1), maxBlock) }

// An attributeStream holds blocks of elements. A block stores a plane of deltas for each byte of the element.
type attributeStream struct {
	data     []byte
	stride   int
	previous []byte // the element before the next block
	channels []byte // nil in version 0
	planes   [4][maxBlock]byte
}

func decodeAttributes(dst, src []byte, stride int) error {
	tail, padded := stride, max(stride, 32)
	switch src[0] {
	case attributesHeader:
	case attributesHeader + 1:
		tail += stride / 4
		padded = max(tail, 24)
	default:
		return headerError(src[0])
	}
	if len(src) < 1+padded {
		return errShort
	}
	s := attributeStream{data: src[1 : len(src)-padded], stride: stride, previous: src[len(src)-tail:][:stride]}
	if tail > stride {
		s.channels = src[len(src)-stride/4:]
	}
	for _, c := range s.channels {
		if c > shortDeltas && c&15 != rotatedXOR {
			return fmt.Errorf("there is no channel mode %#02x", c)
		}
	}
	for len(dst) > 0 {
		block := dst[:min(len(dst), blockElements(stride)*stride)]
		if !s.block(block) {
			return errShort
		}
		s.previous, dst = block[len(block)-stride:], dst[len(block):]
	}
	if len(s.data) > 0 {
		return errLong
	}
	return nil
}

func (s *attributeStream) take(n int) (taken []byte, ok bool) {
	if len(s.data) < n {
		return nil, false
	}
	taken, s.data = s.data[:n], s.data[n:]
	return taken, true
}

func (s *attributeStream) block(dst []byte) bool {
	controls, ok := s.take(len(s.channels))
	if !ok {
		return false
	}
	count := len(dst) / s.stride
	for c := range s.stride / 4 {
		var control, mode byte
		if s.channels != nil {
			control, mode = controls[c], s.channels[c]
		}
		for k := range s.planes {
			if !s.plane(&s.planes[k], count, control>>(2*k)&3) {
				return false
			}
		}
		s.accumulate(dst[4*c:], count, binary.LittleEndian.Uint32(s.previous[4*c:]), mode)
	}
	return true
}

func (s *attributeStream) plane(deltas *[maxBlock]byte, count int, control byte) bool {
	widths := [4]int{0, 2, 4, 8}
	switch {
	case s.channels == nil:
	case control == zeroPlane:
		clear(deltas[:count])
		return true
	case control == literalPlane:
		literal, ok := s.take(count)
		copy(deltas[:], literal)
		return ok
	case control == 0:
		widths = [4]int{0, 1, 2, 4}
	default:
		widths = [4]int{1, 2, 4, 8}
	}
	groups := (count + groupSize - 1) / groupSize
	header, ok := s.take((groups + 3) / 4)
	for g := 0; ok && g < groups; g++ {
		ok = s.group((*[groupSize]byte)(deltas[g*groupSize:]), widths[header[g/4]>>(g%4*2)&3])
	}
	return ok
}

// group reads deltas of the given width. One with every bit set stands for a whole byte that follows the group.
func (s *attributeStream) group(deltas *[groupSize]byte, width int) bool {
	packed, ok := s.take(groupSize * width / 8)
	if !ok {
		return false
	}
	if width == 0 || width == 8 {
		clear(deltas[copy(deltas[:], packed):])
		return true
	}
	sentinel := byte(1<<width - 1)
	for i := range deltas {
		shift := 8 - width - i*width&7
		if width == 1 {
			shift = i & 7 // only single bits start at the low end
		}
		delta := packed[i*width>>3] >> (shift & 7) & sentinel
		if delta == sentinel {
			if len(s.data) == 0 {
				return false
			}
			delta, s.data = s.data[0], s.data[1:]
		}
		deltas[i] = delta
	}
	return true
}

// accumulate turns the planes into one channel of count elements, of which the one before is v.
func (s *attributeStream) accumulate(dst []byte, count int, v uint32, mode byte) {
	p := &s.planes
	for i := range count {
		d := uint32(p[0][i]) | uint32(p[1][i])<<8 | uint32(p[2][i])<<16 | uint32(p[3][i])<<24
		switch mode {
		case byteDeltas:
			v = addLanes(v, d, 0x01010101, 8)
		case shortDeltas:
			v = addLanes(v, d, 0x00010001, 16)
		default:
			v ^= bits.RotateLeft32(d, -int(mode>>4))
		}
		binary.LittleEndian.PutUint32(dst[i*s.stride:], v)
	}
}

// addLanes adds the zigzag deltas in d to v, lane by lane and all at once. Low marks each lane's lowest bit.
func addLanes(v, d, low uint32, width int) uint32 {
	high := low << (width - 1)
	d = d>>1&^high ^ (d&low)*(1<<width-1)
	return (v&^high + d&^high) ^ (v^d)&high // without the high bits, no carry leaves its lane
}
