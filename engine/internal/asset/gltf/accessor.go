package gltf

import (
	"encoding/binary"
	"math"
	"slices"
	"unsafe"

	"github.com/go-gl/mathgl/mgl32"
)

// The component types.
const (
	typeByte          = 5120
	typeUnsignedByte  = 5121
	typeShort         = 5122
	typeUnsignedShort = 5123
	typeUnsignedInt   = 5125
	typeFloat         = 5126
)

const maxStride = 252

func componentSize(componentType integer) int {
	switch componentType {
	case typeByte, typeUnsignedByte:
		return 1
	case typeShort, typeUnsignedShort:
		return 2
	case typeUnsignedInt, typeFloat:
		return 4
	}
	return 0
}

func unsigned(componentType integer) bool {
	return componentType == typeUnsignedByte || componentType == typeUnsignedShort || componentType == typeUnsignedInt
}

// width returns the number of components. Nothing that is drawn uses MAT2 or MAT3, whose columns are padded.
func (a *accessor) width() int {
	switch a.Type {
	case "SCALAR":
		return 1
	case "VEC2", "VEC3", "VEC4":
		return int(a.Type[3] - '0')
	case "MAT4":
		return 16
	}
	return 0
}

// A run is elements in a buffer, all of which lie within data.
type run struct {
	data                 []byte
	count, width, stride int
	componentType        integer
	normalized           bool
}

// A reading is what an accessor holds, which may be the file's own bytes and must not be changed.
type reading[T float32 | uint32] struct {
	values []T
	width  int
	flaw   int // the first element that is not finite, or -1
}

// accessor returns the accessor that the index at p refers to, which must be of one of the types.
func (d *decoder) accessor(i *integer, p place, types ...string) (*accessor, error) {
	a, err := find(d, d.doc.Accessors, "accessors", i, p)
	switch {
	case err != nil:
		return nil, err
	case !slices.Contains(types, a.Type):
		return nil, d.malformed(p, "accessors[%d] is of type %.20q, not %s", *i, a.Type, list(types))
	case componentSize(a.ComponentType) == 0:
		return nil, d.malformed(at("accessors", *i).key("componentType"), "is not a component type of glTF")
	case a.Count < 0:
		return nil, d.malformed(at("accessors", *i).key("count"), notWhole)
	}
	return a, nil
}

// anyFloats reads an accessor as floats, finite or not.
func (d *decoder) anyFloats(i *integer, p place, types ...string) (reading[float32], error) {
	a, err := d.accessor(i, p, types...)
	if err != nil {
		return reading[float32]{}, err
	}
	r, ok := d.floatReadings[*i]
	if !ok {
		if r, err = read[float32](d, a, at("accessors", *i), typeFloat); err != nil {
			return r, err
		}
		if a.ComponentType == typeFloat {
			if k := slices.IndexFunc(r.values, notFinite); k >= 0 {
				r.flaw = k / r.width
			}
		}
		d.floatReadings[*i] = r
	}
	return r, nil
}

func notFinite(v float32) bool { return math.Float32bits(v)&0x7f800000 == 0x7f800000 }

// floats reads an accessor as finite floats.
func (d *decoder) floats(i *integer, p place, types ...string) ([]float32, error) {
	r, err := d.anyFloats(i, p, types...)
	if err == nil && r.flaw >= 0 {
		err = d.malformed(p, "element %d of accessors[%d] is NaN or infinite", r.flaw, *i)
	}
	return r.values, err
}

// integers reads an accessor of indices.
func (d *decoder) integers(i *integer, p place, kind string) ([]uint32, error) {
	a, err := d.accessor(i, p, kind)
	if err != nil {
		return nil, err
	}
	if !unsigned(a.ComponentType) {
		return nil, d.malformed(p, "accessors[%d] must hold unsigned integers", *i)
	}
	if values, ok := d.integerReadings[*i]; ok {
		return values, nil
	}
	raw := *a
	raw.Normalized = false
	r, err := read[uint32](d, &raw, at("accessors", *i), typeUnsignedInt)
	d.integerReadings[*i] = r.values
	return r.values, err
}

// read returns the components of the accessor at p. Where the file holds them just as a []T does, whose
// component type is native, they are not copied.
func read[T float32 | uint32](d *decoder, a *accessor, p place, native integer) (reading[T], error) {
	r := reading[T]{width: a.width(), flaw: -1}
	dense := run{width: r.width, componentType: a.ComponentType, normalized: a.Normalized}
	if a.BufferView != nil {
		if err := d.locate(&dense, a.location, a.Count, true, p); err != nil {
			return r, err
		}
	}
	// Bytes that are not copied count too, since any number of accessors may cover the same ones.
	if err := d.spend(p, int64(a.Count)*int64(r.width)*4); err != nil {
		return r, err
	}
	if a.Sparse == nil && a.ComponentType == native && dense.viewable() {
		r.values = unsafe.Slice((*T)(unsafe.Pointer(&dense.data[0])), dense.count*r.width)
		return r, nil
	}
	r.values = make([]T, int(a.Count)*r.width)
	convert(r.values, dense)
	if a.Sparse == nil {
		return r, nil
	}
	return r, substitute(d, r.values, a, p.key("sparse"))
}

// viewable reports whether r is packed and aligned as this processor would hold 32-bit values.
func (r *run) viewable() bool {
	return r.count > 0 && r.stride == 4*r.width && uintptr(unsafe.Pointer(&r.data[0]))%4 == 0 &&
		binary.NativeEndian.Uint16([]byte{1, 0}) == 1
}

// locate completes r with count elements at l, having checked that its buffer view holds them.
func (d *decoder) locate(r *run, l location, count integer, strided bool, p place) error {
	data, err := d.view(l.BufferView, p.key("bufferView"))
	if err != nil {
		return err
	}
	size := integer(r.width * componentSize(r.componentType))
	stride := d.doc.BufferViews[*l.BufferView].ByteStride
	if stride == 0 || !strided {
		stride = size
	}
	if stride < size || stride > maxStride {
		return d.malformed(at("bufferViews", *l.BufferView).key("byteStride"),
			"must be from %d, the size of an element of %s, to %d", size, p, maxStride)
	}
	if l.ByteOffset < 0 {
		return d.malformed(p.key("byteOffset"), notWhole)
	}
	if count == 0 {
		return nil
	}
	end := l.ByteOffset + (count-1)*stride + size
	if end > integer(len(data)) {
		return d.malformed(p, "%d elements from offset %d need %d bytes, but bufferViews[%d] has %d",
			count, l.ByteOffset, end, *l.BufferView, len(data))
	}
	r.data, r.count, r.stride = data[l.ByteOffset:end], int(count), int(stride)
	return nil
}

// substitute puts the sparse values of an accessor into dst.
func substitute[T float32 | uint32](d *decoder, dst []T, a *accessor, p place) error {
	s := a.Sparse
	if s.Count < 0 || s.Count > a.Count {
		return d.malformed(p.key("count"), "must be from 0 to the accessor's count of %d", a.Count)
	}
	if !unsigned(s.Indices.ComponentType) {
		return d.malformed(p.key("indices.componentType"), "must be that of an unsigned integer")
	}
	width := a.width()
	indices := run{width: 1, componentType: s.Indices.ComponentType}
	values := run{width: width, componentType: a.ComponentType, normalized: a.Normalized}
	if err := d.locate(&indices, s.Indices.location, s.Count, false, p.key("indices")); err != nil {
		return err
	}
	if err := d.locate(&values, s.Values, s.Count, false, p.key("values")); err != nil {
		return err
	}
	targets := make([]uint32, s.Count)
	convert(targets, indices)
	values.count = 1
	for k, target := range targets {
		if integer(target) >= a.Count {
			return d.malformed(p.key("indices"), "index %d is %d, but the accessor's count is %d", k, target, a.Count)
		}
		convert(dst[int(target)*width:], values)
		values.data = values.data[values.stride:]
	}
	return nil
}

// convert writes the components of r to dst. Only floats may be normalized.
func convert[T float32 | uint32](dst []T, r run) {
	for i := range r.count {
		from, to := r.data[i*r.stride:], dst[i*r.width:][:r.width]
		for k := range to {
			switch r.componentType {
			case typeByte:
				to[k] = T(int8(from[k]))
			case typeUnsignedByte:
				to[k] = T(from[k])
			case typeShort:
				to[k] = T(int16(binary.LittleEndian.Uint16(from[2*k:])))
			case typeUnsignedShort:
				to[k] = T(binary.LittleEndian.Uint16(from[2*k:]))
			case typeUnsignedInt:
				to[k] = T(binary.LittleEndian.Uint32(from[4*k:]))
			default:
				to[k] = T(math.Float32frombits(binary.LittleEndian.Uint32(from[4*k:])))
			}
		}
	}
	if !r.normalized || r.componentType == typeFloat {
		return
	}
	bits := 8 * componentSize(r.componentType)
	if !unsigned(r.componentType) {
		bits--
	}
	one := float32(uint64(1)<<bits - 1)
	for k, v := range dst[:r.count*r.width] {
		to := float32(v) / one
		if to < -1 { // the lowest integer of a signed type means -1 too
			to = -1
		}
		dst[k] = T(to)
	}
}

// group returns floats as the vectors that they make, without copying them.
func group[V mgl32.Vec2 | mgl32.Vec3 | mgl32.Vec4 | mgl32.Mat4](floats []float32) []V {
	var v V
	if len(floats) < len(v) {
		return nil
	}
	return unsafe.Slice((*V)(unsafe.Pointer(&floats[0])), len(floats)/len(v))
}
