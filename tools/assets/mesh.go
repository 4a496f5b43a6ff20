package main

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math"
)

// A vertex is laid out as it is in the file.
type vertex struct {
	Position, Normal [3]float32
	UV               [2]float32
	Color            [4]uint8
}

type mesh struct {
	vertices []vertex
	indices  []uint16
}

func single(a vec) [3]float32 { return [3]float32{float32(a[0]), float32(a[1]), float32(a[2])} }
func double(a [3]float32) vec { return vec{float64(a[0]), float64(a[1]), float64(a[2])} }

func (m *mesh) add(p, n vec, u, v float64, tint vec) {
	color := [4]uint8{toByte(tint[0]), toByte(tint[1]), toByte(tint[2]), 255}
	m.vertices = append(m.vertices, vertex{single(p), single(n.Normalize()), [2]float32{float32(u), float32(v)}, color})
}

// grid joins the last (columns+1) * (rows+1) vertices, which run to the right and then down as seen from the front.
func (m *mesh) grid(columns, rows int) {
	first := len(m.vertices) - (columns+1)*(rows+1)
	for row := range rows {
		for column := range columns {
			a := uint16(first + row*(columns+1) + column)
			b := a + uint16(columns) + 1
			m.indices = append(m.indices, a, b, b+1, a, b+1, a+1)
		}
	}
}

// A surface gives a point for u and v from 0 to 1, which run to the right and down as seen from the front.
type surface func(u, v float64) vec

func (s surface) normal(u, v float64) vec {
	const h = 1e-4
	return s(u, v+h).Sub(s(u, v-h)).Cross(s(u+h, v).Sub(s(u-h, v)))
}

// sheet adds a smooth surface, on which a picture repeats so many times each way.
func (m *mesh) sheet(columns, rows int, repeatU, repeatV float64, s surface) {
	for row := range rows + 1 {
		for column := range columns + 1 {
			u, v := float64(column)/float64(columns), float64(row)/float64(rows)
			m.add(s(u, v), s.normal(u, v), u*repeatU, v*repeatV, grey(1))
		}
	}
	m.grid(columns, rows)
}

// around returns the point at this radius and height, a share of a turn about Y from +Z.
func around(share, radius, y float64) vec {
	sin, cos := math.Sincos(share * turn)
	return vec{radius * sin, y, radius * cos}
}

// stone adds a block with worn edges. Its box, of this size about the origin, is bent into place by the function.
// The seed chooses its tint and its part of the texture.
func (m *mesh) stone(size vec, bevel float64, seed int, place func(vec) vec) {
	tint := mix(vec{1, 0.95, 0.87}, vec{0.9, 0.93, 0.95}, random(seed, 0, 1)).Mul(lerp(0.62, 1, random(seed, 0, 2)))
	inner := size.Mul(0.5).Sub(grey(bevel))
	first := len(m.vertices)
	// Each corner has a vertex on each of its three faces, with that face's normal, so the bevels look round.
	at := func(corner, axis int) uint16 { return uint16(first + 3*corner + axis) }
	for corner := range 8 {
		sign := vec{float64(corner&1*2 - 1), float64(corner&2 - 1), float64(corner&4/2 - 1)}
		for axis := range 3 {
			p := vec{sign[0] * inner[0], sign[1] * inner[1], sign[2] * inner[2]}
			p[axis] += sign[axis] * bevel
			along := func(axis int) vec {
				q := p
				q[axis%3] += 1e-4
				return place(q).Sub(place(p))
			}
			// The picture lies on top, and folds down over the sides.
			flat := p
			flat[axis] += sign[axis] * (size[1]/2 - p[1])
			u, v := 0.45*flat[0]+random(seed, 0, 3), 0.45*flat[2]+random(seed, 0, 4)
			m.add(place(p), along(axis+1).Cross(along(axis+2)).Mul(sign[axis]), u, v, tint)
		}
	}
	for corner := range 8 {
		m.outward(at(corner, 0), at(corner, 1), at(corner, 2))
		for axis := range 3 {
			next, last := (axis+1)%3, (axis+2)%3
			if other := corner | 1<<axis; other != corner {
				m.outward(at(corner, next), at(other, next), at(other, last), at(corner, last))
			}
			if b, c := 1<<next, 1<<last; corner&(b|c) == 0 {
				m.outward(at(corner, axis), at(corner|b, axis), at(corner|b|c, axis), at(corner|c, axis))
			}
		}
	}
}

// outward adds a polygon, wound so that its front is on the side of its first normal.
func (m *mesh) outward(corners ...uint16) {
	first := m.vertices[corners[0]]
	edge := func(i uint16) vec { return double(m.vertices[i].Position).Sub(double(first.Position)) }
	for i := 2; i < len(corners); i++ {
		b, c := corners[i-1], corners[i]
		if edge(b).Cross(edge(c)).Dot(double(first.Normal)) < 0 {
			b, c = c, b
		}
		m.indices = append(m.indices, corners[0], b, c)
	}
}

// moved returns the placement that shifts a block by an offset.
func moved(x, y, z float64) func(vec) vec {
	return func(p vec) vec { return p.Add(vec{x, y, z}) }
}

const glbHead = `{"asset":{"version":"2.0"},"scene":0,"scenes":[{"nodes":[0]}],"nodes":[{"mesh":0}],
"meshes":[{"primitives":[{"attributes":{"POSITION":0,"NORMAL":1,"TEXCOORD_0":2,"COLOR_0":3},"indices":4}]}],
"buffers":[{"byteLength":%[1]d}],
"bufferViews":[{"buffer":0,"byteLength":%[2]d,"byteStride":36},{"buffer":0,"byteOffset":%[2]d,"byteLength":%[3]d}],
"accessors":[
{"bufferView":0,"componentType":5126,"type":"VEC3","count":%[4]d,"min":[%[6]g,%[7]g,%[8]g],"max":[%[9]g,%[10]g,%[11]g]},
{"bufferView":0,"byteOffset":12,"componentType":5126,"type":"VEC3","count":%[4]d},
{"bufferView":0,"byteOffset":24,"componentType":5126,"type":"VEC2","count":%[4]d},
{"bufferView":0,"byteOffset":32,"componentType":5121,"normalized":true,"type":"VEC4","count":%[4]d},
{"bufferView":1,"componentType":5123,"type":"SCALAR","count":%[5]d}]}`

// writeGLB writes the mesh as binary glTF, without a material.
func (m *mesh) writeGLB(w io.Writer) error {
	if len(m.vertices) > math.MaxUint16 {
		return fmt.Errorf("%d vertices are too many for 16-bit indices", len(m.vertices))
	}
	low, high := m.vertices[0].Position, m.vertices[0].Position
	for _, v := range m.vertices {
		for i, x := range v.Position {
			low[i], high[i] = min(low[i], x), max(high[i], x)
		}
	}
	vertexBytes, indexBytes := binary.Size(m.vertices), binary.Size(m.indices)
	padding := make([]byte, -indexBytes&3)
	size := vertexBytes + indexBytes + len(padding)
	head := fmt.Appendf(nil, glbHead, size, vertexBytes, indexBytes, len(m.vertices), len(m.indices),
		low[0], low[1], low[2], high[0], high[1], high[2])
	head = append(head, bytes.Repeat([]byte(" "), -len(head)&3)...)
	for _, part := range []any{
		[]byte("glTF"), uint32(2), uint32(28 + len(head) + size),
		uint32(len(head)), []byte("JSON"), head,
		uint32(size), []byte("BIN\x00"), m.vertices, m.indices, padding,
	} {
		if err := binary.Write(w, binary.LittleEndian, part); err != nil {
			return err
		}
	}
	return nil
}
