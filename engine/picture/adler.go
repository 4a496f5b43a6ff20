package picture

import "encoding/binary"

// An adler is zlib's checksum (RFC 1950), less its initial 1. Unlike hash/adler32 it takes eight bytes at a step,
// and the sums of parts can be joined.
type adler struct {
	sum, weighted, length uint64
}

const adlerModulus = 65521

func (a *adler) write(p []byte) {
	const (
		lanes = 0x00ff00ff00ff00ff
		// A product's top 16 bits are the dot product of the four lanes and these, in reverse.
		ones        = 0x0001000100010001
		evenWeights = 0x0008000600040002
		oddWeights  = 0x0007000500030001
		block       = 1 << 20 // far too few bytes to overflow 64 bits
	)
	a.length += uint64(len(p))
	sum, weighted := a.sum, a.weighted
	for len(p) > 0 {
		part := p[:min(len(p), block)]
		p = p[len(part):]
		for ; len(part) >= 8; part = part[8:] {
			v := binary.LittleEndian.Uint64(part)
			even, odd := v&lanes, v>>8&lanes
			weighted += 8*sum + (even*evenWeights+odd*oddWeights)>>48
			sum += (even + odd) * ones >> 48
		}
		for _, v := range part {
			sum += uint64(v)
			weighted += sum
		}
		sum, weighted = sum%adlerModulus, weighted%adlerModulus
	}
	a.sum, a.weighted = sum, weighted
}

// append makes a the checksum of its own bytes followed by those of b.
func (a *adler) append(b adler) {
	a.weighted = (a.weighted + b.length%adlerModulus*a.sum + b.weighted) % adlerModulus
	a.sum = (a.sum + b.sum) % adlerModulus
	a.length += b.length
}

func (a *adler) value() uint32 {
	return uint32((a.weighted+a.length)%adlerModulus<<16 | (a.sum+1)%adlerModulus)
}
