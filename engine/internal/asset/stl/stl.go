// Package stl reads STL files, text and binary.
//
// Triangles are flat, and face the way that they wind: the normals in a file are too often zero or wrong to be used.
package stl

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/internal/geom"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

const (
	headerSize = 84 // a title, and the number of triangles
	facetSize  = 50 // a normal, three corners and 16 spare bits
)

// Detect reports whether data has just the size that a binary file states, or reads like a text file.
func Detect(data []byte) bool { return exactSize(data) || isText(data) }

func stated(data []byte) int64 { return int64(binary.LittleEndian.Uint32(data[headerSize-4:])) }

func exactSize(data []byte) bool {
	return len(data) > headerSize && int64(len(data)) == headerSize+facetSize*stated(data)
}

// isText does not go by "solid" alone, with which many binary files start too.
func isText(data []byte) bool {
	head := bytes.ToLower(bytes.Trim(model.Head(data), " \t\n\x00"))
	return bytes.HasPrefix(head, []byte("solid")) && bytes.IndexByte(head, 0) < 0 &&
		(bytes.Contains(head, []byte("facet")) || bytes.Contains(head, []byte("endsolid")))
}

// Decode returns the model in a file. All its solids make one mesh.
func Decode(r *files.Reader, path string, data []byte, opts model.Options) (*model.Model, error) {
	var mesh scene.MeshData
	var origin mgl64.Vec3
	var err error
	if exactSize(data) || !isText(data) {
		mesh, err = decodeBinary(data)
	} else {
		text := files.Text(data)
		mesh.Positions, err = decodeText(text, origin, r.Err)
		if origin = model.OriginOf(mesh.Positions); origin != (mgl64.Vec3{}) {
			mesh.Positions, err = decodeText(text, origin, r.Err)
		}
	}
	if err = cmp.Or(err, r.Err()); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	weld(&mesh)
	s, err := model.PlainSurface(path, mesh, opts)
	if err != nil {
		return nil, err
	}
	return model.New(origin, s), nil
}

func decodeBinary(data []byte) (mesh scene.MeshData, err error) {
	if len(data) < headerSize || bytes.IndexByte(data[:min(len(data), 1024)], 0) < 0 && !exactSize(data) {
		return mesh, errors.New(`this is not an STL file: it has neither "solid" and facets, nor a binary header`)
	}
	count, room := stated(data), int64(len(data)-headerSize)/facetSize
	if count == 0 { // a writer that could not seek back
		count = room
	}
	if count > room {
		return mesh, fmt.Errorf("the file is cut short: it has %d of its %d triangles", room, count)
	}
	if err := limits.Check("corners of triangles", 3*count, limits.ScanVertices); err != nil {
		return mesh, err
	}
	facets := data[headerSize:][:count*facetSize]
	mesh.Positions = make([]mgl32.Vec3, 3*count)
	for i := range mesh.Positions {
		corner := facets[i/3*facetSize+12+i%3*12:]
		for k := range 3 {
			mesh.Positions[i][k] = math.Float32frombits(binary.LittleEndian.Uint32(corner[4*k:]))
		}
	}
	mesh.Colors = colors(data[:headerSize-4], facets)
	return mesh, nil
}

// colors reads the spare bits of each facet, five for a channel. Materialise Magics names a default colour in the
// title, has red lowest, and sets the top bit for the default. VisCAM has blue lowest, and sets it for a colour.
func colors(title, facets []byte) []mgl32.Vec4 {
	spare := func(i int) uint16 { return binary.LittleEndian.Uint16(facets[(i+1)*facetSize-2:]) }
	count, fallback := len(facets)/facetSize, mgl32.Vec4{0.8, 0.8, 0.8, 1}
	_, given, magics := bytes.Cut(title, []byte("COLOR="))
	if magics && len(given) >= 3 {
		for k := range 3 {
			fallback[k] = model.Linear(float64(given[k]) / 255)
		}
	}
	var marked, varied bool // bits that are the same throughout are padding
	for i := range count {
		marked, varied = marked || spare(i)>>15 == 1, varied || spare(i) != spare(0)
	}
	if blank := !varied && (count == 0 || spare(0) == 0); magics && blank || !magics && (!marked || !varied) {
		return nil
	}
	all := make([]mgl32.Vec4, 0, 3*count)
	for i := range count {
		c, bits := fallback, spare(i)
		if (bits>>15 == 0) == magics {
			for k := range 3 {
				c[k] = model.Linear(float64(bits>>(5*k)&31) / 31)
			}
			if !magics {
				c[0], c[2] = c[2], c[0]
			}
		}
		all = append(all, c, c, c)
	}
	return all
}

// weld joins equal corners, which leaves about a sixth of the vertices.
func weld(mesh *scene.MeshData) {
	if mesh.Colors == nil {
		mesh.Indices = geom.FirstEqual(len(mesh.Positions), func(i int) mgl32.Vec3 { return mesh.Positions[i] })
	} else {
		mesh.Indices = geom.FirstEqual(len(mesh.Positions), func(i int) [2]mgl32.Vec3 {
			return [2]mgl32.Vec3{mesh.Positions[i], mesh.Colors[i].Vec3()}
		})
	}
	var picked []uint32
	for i, first := range mesh.Indices {
		if int(first) == i {
			mesh.Indices[i], picked = uint32(len(picked)), append(picked, first)
		} else {
			mesh.Indices[i] = mesh.Indices[first]
		}
	}
	model.Pick(mesh, picked)
}
