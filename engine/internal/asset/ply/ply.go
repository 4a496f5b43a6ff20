// Package ply reads PLY files, in text and in both byte orders: meshes, lines and point clouds, with normals,
// colours, UVs and a texture. Other numbers of the vertices become scalars, and other elements are passed over.
package ply

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Detect reports whether the first line of data is "ply".
func Detect(data []byte) bool {
	w := model.Words{Rest: model.Head(data)}
	return bytes.EqualFold(w.Next(), []byte("ply")) && w.EndOfLine()
}

// Decode returns the model in a file: its faces, or else its edges, or else its vertices as points.
func Decode(r *files.Reader, path string, data []byte, opts model.Options) (*model.Model, error) {
	if !bytes.HasPrefix(bytes.ToLower(data[:min(len(data), 3)]), []byte("ply")) { // a binary body must stay as it is
		data = files.Text(data)
	}
	h, err := parseHeader(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	d := &decoder{table: table{Words: h.body, encoding: h.encoding, stopped: r.Err}}
	if err := d.read(h.elements); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if d.short > 0 {
		opts.Warnf("%s: faces with fewer than 3 corners are left out (%d)", path, d.short)
	}
	if opts.SkipMaterials || len(h.textures) == 0 || len(d.mesh.UVs) == 0 {
		d.pictures, h.textures = nil, nil
	}
	parts := byTexture(d.mesh, d.pictures)
	var surfaces []scene.Surface
	for _, n := range slices.Sorted(maps.Keys(parts)) {
		s, err := model.PlainSurface(path, parts[n], opts)
		if err != nil {
			return nil, err
		}
		if dressCloud(s); int(n) < len(h.textures) {
			if s.Material.Texture.Texture, err = r.Texture(r.Find(path, h.textures[n])); err != nil {
				opts.Warnf("%s: the model is drawn without a texture: %v", path, err)
			} else {
				s.Material.SetColor(scene.Grey(1))
			}
		} else if n > 0 {
			opts.Warnf("%s: faces use texture %d, but the header names only %d", path, n, len(h.textures))
		}
		surfaces = append(surfaces, s)
	}
	return model.New(d.origin, surfaces...), nil
}

type decoder struct {
	table
	mesh   scene.MeshData
	origin mgl64.Vec3
	faces
}

func (d *decoder) read(elements []*element) error {
	at := slices.IndexFunc(elements, func(e *element) bool { return e.name == "vertex" })
	if at < 0 {
		return errors.New(`the header has no element "vertex"`)
	}
	if err := limits.Check("vertices", elements[at].count, limits.ScanVertices); err != nil {
		return err
	}
	d.vertexCount = elements[at].count
	for i, e := range elements {
		err := d.check(e)
		switch {
		case err != nil:
		case i == at:
			err = d.vertices(e)
		case e.count == 0:
		case e.name == "face", e.name == "tristrips":
			err = d.readFaces(e)
		case e.name == "edge":
			err = d.readEdges(e)
		default:
			err = d.each(e, func(int) error { return nil })
		}
		if err != nil {
			return err
		}
	}
	return d.connect()
}

// columns returns the indices of a set of properties, by the first set of names that e has in full.
func (e *element) columns(sets ...[]string) []int {
	for _, names := range sets {
		var found []int
		for _, name := range names {
			found = append(found, e.column(false, name))
		}
		if !slices.Contains(found, -1) {
			return found
		}
	}
	return nil
}

func (d *decoder) vector(columns []int) mgl32.Vec3 {
	return mgl32.Vec3{float32(d.values[columns[0]]), float32(d.values[columns[1]]), float32(d.values[columns[2]])}
}

// textureCoordinates turns v over, as PLY's points up. Numbers that are not finite become 0.
func textureCoordinates(u, v float64) mgl32.Vec2 {
	if uv := (mgl32.Vec2{float32(u), float32(1 - v)}); uv[0]*0+uv[1]*0 == 0 {
		return uv
	}
	return mgl32.Vec2{}
}

func room[T any](columns []int, count int) []T {
	if columns == nil {
		return nil
	}
	return make([]T, count)
}

func (d *decoder) vertices(e *element) error {
	position := e.columns([]string{"x", "y", "z"})
	if position == nil {
		return errors.New("the vertices lack one of the properties x, y and z")
	}
	normal := e.columns([]string{"nx", "ny", "nz"}, []string{"normal_x", "normal_y", "normal_z"})
	uv := e.columns([]string{"s", "t"}, []string{"u", "v"}, []string{"texture_u", "texture_v"}, []string{"texture_s", "texture_t"})
	paint, m := paletteOf(e), &d.mesh
	m.Positions, m.Normals = make([]mgl32.Vec3, e.count), room[mgl32.Vec3](normal, e.count)
	m.UVs, m.Colors = room[mgl32.Vec2](uv, e.count), room[mgl32.Vec4](paint.columns, e.count)
	extras := e.extras(slices.Concat(position, normal, uv, paint.columns), paint.splat)
	for _, column := range extras {
		m.Scalars = append(m.Scalars, scene.Scalar{Name: e.properties[column].name, Values: make([]float32, e.count)})
	}
	start := d.Words
	err := d.each(e, func(i int) error {
		m.Positions[i] = d.vector(position)
		for k, column := range extras {
			m.Scalars[k].Values[i] = float32(d.values[column])
		}
		if normal != nil {
			if m.Normals[i] = d.vector(normal); m.Normals[i] != (mgl32.Vec3{}) {
				m.Normals[i] = m.Normals[i].Normalize()
			}
		}
		if uv != nil {
			m.UVs[i] = textureCoordinates(d.values[uv[0]], d.values[uv[1]])
		}
		if paint.columns != nil {
			m.Colors[i] = paint.written(d.values)
		}
		return nil
	})
	paint.decode(m.Colors)
	if exact := d.encoding != ascii && e.properties[position[0]].value == (scalar{size: 4, float: true}); exact || err != nil {
		return err
	}
	if d.origin = model.OriginOf(m.Positions); d.origin == (mgl64.Vec3{}) {
		return nil
	}
	d.Words = start // a survey is read again, for the digits that were lost
	return d.each(e, func(i int) error {
		for k, column := range position {
			m.Positions[i][k] = float32(d.values[column] - d.origin[k])
		}
		return nil
	})
}

// A palette says where an element has its colour. Alpha is not read: scanners leave it 0, or keep a confidence there.
type palette struct {
	columns []int
	scalar  scalar
	splat   bool // the constant term of a Gaussian splat's spherical harmonics
}

func paletteOf(e *element) (p palette) {
	p.columns = e.columns([]string{"red", "green", "blue"}, []string{"r", "g", "b"}, []string{"diffuse_red", "diffuse_green", "diffuse_blue"})
	if p.columns == nil {
		p.columns, p.splat = e.columns([]string{"f_dc_0", "f_dc_1", "f_dc_2"}), true
	}
	if p.columns != nil {
		p.scalar = e.properties[p.columns[0]].value
	}
	return p
}

func (p *palette) written(row []float64) mgl32.Vec4 {
	return mgl32.Vec4{float32(row[p.columns[0]]), float32(row[p.columns[1]]), float32(row[p.columns[2]]), 1}
}

// decode makes written colours linear. They are sRGB, out of 1, 255 or 65535: wide types often hold bytes.
func (p *palette) decode(colors []mgl32.Vec4) {
	reaches := func(v float32) bool {
		return slices.ContainsFunc(colors, func(c mgl32.Vec4) bool { return c[0] >= v || c[1] >= v || c[2] >= v })
	}
	scale, offset := 1.0/255, 0.0
	switch {
	case p.splat:
		scale, offset = 0.28209479177387814, 0.5 // 1 / (2 sqrt(pi))
	case p.scalar.float && !reaches(2):
		scale = 1
	case !p.scalar.float && p.scalar.size > 1 && reaches(256):
		scale = 1.0 / 65535
	}
	for i := range colors {
		for k, v := range colors[i][:3] {
			colors[i][k] = model.Linear(float64(v)*scale + offset)
		}
	}
}
