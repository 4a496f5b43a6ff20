package picture

import (
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// A Number is a type that a NumPy array can hold.
type Number interface {
	uint8 | uint16 | uint32 | int32 | float32 | float64
}

// EncodeNPY writes values as a NumPy .npy array of a shape, such as height, width and channels. The last index
// changes fastest.
func EncodeNPY[T Number](w io.Writer, values []T, shape ...int) error {
	const maxDimensions, alignment = 32, 64
	count, sides := 1.0, ""
	for _, n := range shape {
		count, sides = count*float64(n), sides+strconv.Itoa(n)+", "
	}
	if count != float64(len(values)) || len(shape) > maxDimensions || slices.ContainsFunc(shape, func(n int) bool { return n < 0 }) {
		return fmt.Errorf("%d values do not make an array of shape %v", len(values), shape)
	}
	var zero T
	kind := fmt.Sprintf("%T", zero)[:1] // u, i or f, as in NumPy
	text := fmt.Sprintf("{'descr': '<%s%d', 'fortran_order': False, 'shape': (%s), }", kind, binary.Size(zero), strings.TrimSpace(sides))
	head := []byte("\x93NUMPY\x01\x00")
	text += strings.Repeat(" ", alignment-1-(len(head)+2+len(text))%alignment) + "\n"
	if _, err := w.Write(append(binary.LittleEndian.AppendUint16(head, uint16(len(text))), text...)); err != nil {
		return err
	}
	for part := range slices.Chunk(values, 1<<14) {
		if err := binary.Write(w, binary.LittleEndian, part); err != nil {
			return err
		}
	}
	return nil
}
