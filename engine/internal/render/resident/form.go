package resident

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A form makes the mesh that is drawn in place of one that has a colour map or wide lines.
type form struct {
	use       world.Use
	derived   uint64  // the revision of use.Source that it was made from
	low, high float32 // of the scalar

	scalars []mgl32.Vec2
	ends    []uint32
	ribbon  scene.MeshData
}

func (st *Store) newMesh(use world.Use) *Mesh {
	if use.Form == (world.Form{}) {
		return &Mesh{source: use.Source, device: st.device}
	}
	return &Mesh{source: &scene.Mesh{Name: use.Source.Name}, device: st.device, form: form{use: use}}
}

// derive brings the mesh that is drawn up to date with the scene's.
func (m *Mesh) derive() error {
	from := m.use.Source
	if from == nil || m.derived == from.Revision() {
		return nil
	}
	data := from.Data()
	if m.use.Mapped {
		if err := m.takeScalar(&data); err != nil {
			return fmt.Errorf("%s: %w", m.name(), err)
		}
	}
	if m.use.Widened {
		data = m.widen(&data)
	}
	m.derived = from.Revision()
	return m.source.Update(data)
}

// takeScalar makes the scalar the second UV set.
func (f *form) takeScalar(data *scene.MeshData) error {
	name := f.use.Scalar
	at := slices.IndexFunc(data.Scalars, func(s scene.Scalar) bool { return s.Name == name || name == "" })
	axis := slices.Index([]string{"x", "y", "z"}, cmp.Or(name, "y"))
	if at < 0 && axis < 0 {
		names := []string{"x", "y", "z"}
		for _, s := range data.Scalars {
			names = append(names, s.Name)
		}
		return fmt.Errorf("there is no scalar %q for the colour map, only %s", name, strings.Join(names, ", "))
	}
	f.scalars, f.low, f.high = slices.Grow(f.scalars[:0], len(data.Positions)), math.MaxFloat32, -math.MaxFloat32
	for i, p := range data.Positions {
		v := p[max(axis, 0)]
		if at >= 0 {
			v = data.Scalars[at].Values[i]
		}
		if v*0 == 0 {
			f.low, f.high = min(f.low, v), max(f.high, v)
		} else {
			v = -1e30 // a missing value gets the low end's colour
		}
		f.scalars = append(f.scalars, mgl32.Vec2{v})
	}
	data.UVs2, data.Colors = f.scalars, nil
	return nil
}

// widen returns two triangles for each segment, as fogbow/marks-place.glsl takes them. The topology stays Lines.
func (f *form) widen(data *scene.MeshData) scene.MeshData {
	r := &f.ribbon
	f.ends, r.Tangents, r.Indices = f.ends[:0], r.Tangents[:0], r.Indices[:0]
	for i := 0; i < cmp.Or(len(data.Indices), len(data.Positions)); i += 2 {
		a, b, first := uint32(i), uint32(i+1), uint32(2*i)
		if len(data.Indices) > 0 {
			a, b = data.Indices[a], data.Indices[b]
		}
		start, end := data.Positions[a], data.Positions[b]
		f.ends, r.Tangents = append(f.ends, a, a, b, b), append(r.Tangents, end.Vec4(-1), end.Vec4(1), start.Vec4(-2), start.Vec4(2))
		r.Indices = append(r.Indices, first, first+2, first+1, first+1, first+2, first+3)
	}
	r.Topology = scene.Lines
	gather(&r.Positions, data.Positions, f.ends)
	gather(&r.Normals, data.Normals, f.ends)
	gather(&r.UVs, data.UVs, f.ends)
	gather(&r.UVs2, data.UVs2, f.ends)
	gather(&r.Colors, data.Colors, f.ends)
	gather(&r.Joints, data.Joints, f.ends)
	gather(&r.Weights, data.Weights, f.ends)
	gather(&r.Joints2, data.Joints2, f.ends)
	gather(&r.Weights2, data.Weights2, f.ends)
	r.Targets = slices.Grow(r.Targets[:0], len(data.Targets))[:len(data.Targets)]
	for i, from := range data.Targets {
		to := &r.Targets[i]
		gather(&to.Positions, from.Positions, f.ends)
		gather(&to.Normals, from.Normals, f.ends)
		gather(&to.UVs, from.UVs, f.ends)
		gather(&to.Colors, from.Colors, f.ends)
	}
	return *r
}

func gather[T any](to *[]T, from []T, picked []uint32) {
	if *to = (*to)[:0]; len(from) > 0 {
		for _, i := range picked {
			*to = append(*to, from[i])
		}
	}
}
