package meshopt

import (
	"encoding/binary"
	"errors"
)

const (
	trianglesHeader = 0xe1
	indicesHeader   = 0xd1
	tableSize       = 16
	indicesPadding  = 4
	explicit        = 15 // as a vertex's code: its index is in the data
)

var (
	errUnwritten = errors.New("the compressed data refers to an edge or a vertex before its first")
	errNumber    = errors.New("the compressed data holds a number of over five bytes")
)

// An indexStream reads bytes and numbers. After an error they are all zero.
type indexStream struct {
	data []byte
	err  error
}

func (s *indexStream) fail(err error) {
	if s.err == nil {
		s.err, s.data = err, nil
	}
}

func (s *indexStream) readByte() byte {
	if len(s.data) == 0 {
		s.fail(errShort)
		return 0
	}
	b := s.data[0]
	s.data = s.data[1:]
	return b
}

// number reads an unsigned LEB128.
func (s *indexStream) number() uint32 {
	var v uint32
	for shift := 0; shift < 32; shift += 7 {
		b := s.readByte()
		v |= uint32(b&0x7f) << shift
		if b < 0x80 {
			return v
		}
	}
	s.fail(errNumber)
	return 0
}

func (s *indexStream) finish() error {
	if len(s.data) > 0 {
		return errLong
	}
	return s.err
}

func putIndex(dst []byte, i, stride int, v uint32) {
	if stride == 2 {
		binary.LittleEndian.PutUint16(dst[2*i:], uint16(v))
	} else {
		binary.LittleEndian.PutUint32(dst[4*i:], v)
	}
}

func decodeIndices(dst, src []byte, stride int) error {
	if src[0] != indicesHeader {
		return headerError(src[0])
	}
	if len(src) < 1+indicesPadding {
		return errShort
	}
	s := indexStream{data: src[1 : len(src)-indicesPadding]}
	var baselines [2]uint32
	for i := range len(dst) / stride {
		v := s.number()
		baselines[v&1] += unzigzag(v >> 1)
		putIndex(dst, i, stride, baselines[v&1])
	}
	return s.finish()
}

// A history holds the last sixteen values that were pushed.
type history[T any] struct {
	values [16]T
	pushed int
}

func (h *history[T]) push(v T) {
	h.values[h.pushed&15] = v
	h.pushed++
}

func (h *history[T]) recall(age byte, s *indexStream) T {
	if int(age) >= h.pushed {
		s.fail(errUnwritten)
	}
	return h.values[(h.pushed-1-int(age))&15]
}

type triangleStream struct {
	indexStream
	table      []byte
	next, last uint32 // the first index not yet used, and the last explicit one
	edges      history[[2]uint32]
	vertices   history[uint32]
}

func decodeTriangles(dst, src []byte, stride int) error {
	if src[0] != trianglesHeader {
		return headerError(src[0])
	}
	count, end := len(dst)/stride/3, len(src)-tableSize
	if end < 1+count {
		return errShort
	}
	s := triangleStream{indexStream: indexStream{data: src[1+count : end]}, table: src[end:]}
	for i, code := range src[1 : 1+count] {
		var t [3]uint32
		if code < 0xf0 {
			t = s.onEdge(code>>4, code&15)
		} else {
			t = s.apart(code & 15)
		}
		s.edges.push([2]uint32{t[2], t[1]})
		s.edges.push([2]uint32{t[0], t[2]})
		for k, v := range t {
			putIndex(dst, 3*i+k, stride, v)
		}
	}
	return s.finish()
}

// onEdge decodes a triangle that shares an edge with a recent one.
func (s *triangleStream) onEdge(age, code byte) [3]uint32 {
	edge := s.edges.recall(age, &s.indexStream)
	var third uint32
	switch code {
	case 0, explicit:
		third = s.vertex(code)
	case 13:
		s.last--
		third = s.last
	case 14:
		s.last++
		third = s.last
	default:
		return [3]uint32{edge[0], edge[1], s.vertices.recall(code, &s.indexStream)}
	}
	s.vertices.push(third)
	return [3]uint32{edge[0], edge[1], third}
}

// apart decodes a triangle whose three vertices each have a code.
func (s *triangleStream) apart(entry byte) [3]uint32 {
	first, others := byte(0), s.table[entry]
	if entry >= 14 {
		if others = s.readByte(); others == 0 {
			s.next = 0
		}
		if entry == 15 {
			first = explicit
		}
	}
	codes := [3]byte{first, others >> 4, others & 15}
	var t [3]uint32
	for k, code := range codes {
		t[k] = s.vertex(code)
	}
	for k, code := range codes {
		if code == 0 || code == explicit {
			s.vertices.push(t[k])
		}
	}
	s.edges.push([2]uint32{t[1], t[0]})
	return t
}

func (s *triangleStream) vertex(code byte) uint32 {
	switch code {
	case 0:
		s.next++
		return s.next - 1
	case explicit:
		s.last += unzigzag(s.number())
		return s.last
	}
	return s.vertices.recall(code-1, &s.indexStream)
}
