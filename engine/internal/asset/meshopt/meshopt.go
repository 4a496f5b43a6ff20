// Package meshopt decodes the buffer views of glTF's EXT_meshopt_compression and KHR_meshopt_compression.
// It follows appendices A and B of the latter, whose bitstream includes that of the former.
package meshopt

import (
	"errors"
	"fmt"
	"math"
)

// A Mode is a way to compress, under its name in a glTF file.
type Mode string

// The modes.
const (
	Attributes Mode = "ATTRIBUTES"
	Triangles  Mode = "TRIANGLES"
	Indices    Mode = "INDICES"
)

// A Filter is applied to attributes after they are decoded.
type Filter string

// The filters. The zero Filter is None too.
const (
	None        Filter = "NONE"
	Octahedral  Filter = "OCTAHEDRAL"
	Quaternion  Filter = "QUATERNION"
	Exponential Filter = "EXPONENTIAL"
	Color       Filter = "COLOR"
)

// A Layout says what a stream holds: Count elements of Stride bytes.
type Layout struct {
	Mode          Mode
	Filter        Filter
	Count, Stride int
}

const maxStride = 256

var (
	errShort = errors.New("the compressed data ends early")
	errLong  = errors.New("the compressed data goes on after its last element")
)

// Decode returns the Count * Stride bytes that src holds. A count that so few bytes cannot hold is refused
// before anything is allocated; no valid stream grows more than 1024 times.
func Decode(src []byte, l Layout) ([]byte, error) {
	if err := l.check(); err != nil {
		return nil, err
	}
	if len(src) <= l.minSize() {
		return nil, fmt.Errorf("%d compressed bytes cannot hold %d elements", len(src), l.Count)
	}
	dst := make([]byte, l.Count*l.Stride)
	var err error
	switch l.Mode {
	case Attributes:
		err = decodeAttributes(dst, src, l.Stride)
	case Triangles:
		err = decodeTriangles(dst, src, l.Stride)
	case Indices:
		err = decodeIndices(dst, src, l.Stride)
	}
	if err != nil {
		return nil, err
	}
	l.Filter.apply(dst, l.Stride)
	return dst, nil
}

func (l Layout) check() error {
	if l.Count < 0 || l.Count > math.MaxInt/maxStride {
		return fmt.Errorf("the count %d is out of range", l.Count)
	}
	switch l.Mode {
	case Attributes:
		if l.Stride < 4 || l.Stride > maxStride || l.Stride%4 != 0 {
			return fmt.Errorf("the stride of attributes is %d, not a multiple of 4 up to %d", l.Stride, maxStride)
		}
		return l.Filter.check(l.Stride)
	case Triangles, Indices:
		if l.Stride != 2 && l.Stride != 4 {
			return fmt.Errorf("the stride of indices is %d, not 2 or 4", l.Stride)
		}
		if l.Mode == Triangles && l.Count%3 != 0 {
			return fmt.Errorf("%d indices do not make whole triangles", l.Count)
		}
		if l.Filter != "" && l.Filter != None {
			return fmt.Errorf("indices cannot have the filter %q", l.Filter)
		}
		return nil
	}
	return fmt.Errorf("there is no mode %q", l.Mode)
}

// minSize returns a size that every valid stream of this layout exceeds.
func (l Layout) minSize() int {
	switch l.Mode {
	case Attributes:
		return l.Count / blockElements(l.Stride) * (l.Stride / 4)
	case Triangles:
		return l.Count / 3
	}
	return l.Count
}

func headerError(header byte) error {
	return fmt.Errorf("the compressed data starts with %#02x, which is no known version of its mode", header)
}

func unzigzag[T uint8 | uint16 | uint32](v T) T { return v>>1 ^ -(v & 1) }
