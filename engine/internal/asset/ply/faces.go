package ply

import (
	"errors"
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/polygon"
	"github.com/fogbow-engine/fogbow/engine/internal/geom"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// faces holds polygons as they are written. They are cut up at the end, since they may come before their vertices.
type faces struct {
	vertexCount int
	corners     []uint32     // the vertices of one face after another
	sizes       []uint32     // of each face
	uvs         []mgl32.Vec2 // of each corner, or nil
	colors      []mgl32.Vec4 // of each face, or nil
	textures    []uint16     // likewise
	pictures    []uint16     // of each triangle, or nil
	edges       []uint32
	short       int // faces that were left out
}

func (f *faces) index(v float64) (uint32, error) {
	if !(v >= 0 && v < float64(f.vertexCount)) || v != math.Trunc(v) {
		return 0, fmt.Errorf("there is no vertex %.10g: the %d vertices count from 0", v, f.vertexCount)
	}
	return uint32(v), nil
}

func (f *faces) add(indices ...float64) error {
	for _, v := range indices {
		i, err := f.index(v)
		if err != nil {
			return err
		}
		f.corners = append(f.corners, i)
	}
	f.sizes = append(f.sizes, uint32(len(indices)))
	return limits.Check("corners of faces", len(f.corners), limits.ScanCorners)
}

// addStrips reads triangle strips that are parted by -1.
func (f *faces) addStrips(list []float64) error {
	for start, i := 0, 0; i < len(list); i++ {
		if list[i] < 0 {
			start = i + 1
		} else if odd := (i - start) % 2; i >= start+2 {
			if err := f.add(list[i-2+odd], list[i-1-odd], list[i]); err != nil {
				return err
			}
		}
	}
	return nil
}

func (d *decoder) readFaces(e *element) error {
	indices := e.column(true, "vertex_indices", "vertex_index")
	switch {
	case indices < 0:
		return errors.New(`the faces have no list "vertex_indices"`)
	case d.sizes != nil:
		return errors.New("there is more than one element of faces")
	case e.name == "tristrips":
		return d.each(e, func(int) error { return d.addStrips(d.lists[indices]) })
	}
	uvs, texture, paint := e.column(true, "texcoord"), e.column(false, "texnumber"), paletteOf(e)
	d.sizes, d.corners = make([]uint32, 0, min(e.count, len(d.Rest)/4)), make([]uint32, 0, min(3*e.count, len(d.Rest)))
	err := d.each(e, func(int) error {
		face := d.lists[indices]
		if len(face) < 3 {
			d.short++
			return nil
		}
		for k := 0; uvs >= 0 && k < len(face); k++ {
			var uv mgl32.Vec2
			if list := d.lists[uvs]; 2*k+1 < len(list) {
				uv = textureCoordinates(list[2*k], list[2*k+1])
			}
			d.uvs = append(d.uvs, uv)
		}
		if paint.columns != nil {
			d.colors = append(d.colors, paint.written(d.values))
		}
		if texture >= 0 {
			d.textures = append(d.textures, uint16(min(max(int64(d.values[texture]), 0), limits.PLYProperties)))
		}
		return d.add(face...)
	})
	paint.decode(d.colors)
	return err
}

func (d *decoder) readEdges(e *element) error {
	ends := e.columns([]string{"vertex1", "vertex2"})
	return d.each(e, func(int) error {
		for _, column := range ends {
			i, err := d.index(d.values[column])
			if err != nil {
				return err
			}
			d.edges = append(d.edges, i)
		}
		return nil
	})
}

// connect gives the mesh its topology and indices.
func (d *decoder) connect() error {
	m := &d.mesh
	switch {
	case len(d.sizes) > 0:
	case len(d.edges) > 0:
		m.Topology, m.Indices = scene.Lines, d.edges
		return nil
	default:
		m.Topology = scene.Points
		return nil
	}
	if m.Colors != nil {
		d.colors = nil // those of the vertices are finer
	}
	if d.uvs != nil || d.colors != nil {
		d.split()
	}
	if m.Indices, d.pictures = d.corners, d.textures; len(d.corners) == 3*len(d.sizes) {
		return nil
	}
	var clipper polygon.Clipper
	var points []mgl64.Vec3
	m.Indices, d.pictures = make([]uint32, 0, 3*(len(d.corners)-2*len(d.sizes))), nil
	rest := d.corners
	for i, size := range d.sizes {
		points = points[:0]
		for _, v := range rest[:size] {
			p := m.Positions[v]
			points = append(points, mgl64.Vec3{float64(p[0]), float64(p[1]), float64(p[2])})
		}
		var err error
		if m.Indices, err = clipper.Append(m.Indices, rest[:size], points); err != nil {
			return err
		}
		for rest = rest[size:]; d.textures != nil && len(d.pictures) < len(m.Indices)/3; {
			d.pictures = append(d.pictures, d.textures[i])
		}
	}
	return nil
}

// split makes a vertex for each different corner, since faces bring their own UVs or colours.
func (d *decoder) split() {
	type corner struct {
		vertex uint32
		uv     mgl32.Vec2
		color  mgl32.Vec4
	}
	faceOf := make([]uint32, 0, len(d.corners))
	for face, size := range d.sizes {
		for range size {
			faceOf = append(faceOf, uint32(face))
		}
	}
	at := func(i int) corner {
		c := corner{vertex: d.corners[i]}
		if d.uvs != nil {
			c.uv = d.uvs[i]
		}
		if d.colors != nil {
			c.color = d.colors[faceOf[i]]
		}
		return c
	}
	var picked []uint32
	var uvs []mgl32.Vec2
	var colors []mgl32.Vec4
	renumbered := geom.FirstEqual(len(d.corners), at)
	for i, first := range renumbered {
		if int(first) != i {
			renumbered[i] = renumbered[first]
			continue
		}
		c := at(i)
		renumbered[i] = uint32(len(picked))
		picked, uvs, colors = append(picked, c.vertex), append(uvs, c.uv), append(colors, c.color)
	}
	model.Pick(&d.mesh, picked)
	if d.corners = renumbered; d.uvs != nil {
		d.mesh.UVs = uvs
	}
	if d.colors != nil {
		d.mesh.Colors = colors
	}
}

// byTexture parts a mesh by the texture numbers of its triangles, if it has any.
func byTexture(whole scene.MeshData, numbers []uint16) map[uint16]scene.MeshData {
	if numbers == nil {
		return map[uint16]scene.MeshData{0: whole}
	}
	lists := map[uint16][]uint32{}
	for i, n := range numbers {
		lists[n] = append(lists[n], whole.Indices[3*i:][:3]...)
	}
	parts := map[uint16]scene.MeshData{}
	for n, indices := range lists {
		part := whole
		part.Indices = indices
		model.Compact(&part)
		parts[n] = part
	}
	return parts
}
