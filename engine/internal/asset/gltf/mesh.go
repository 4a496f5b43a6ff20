package gltf

import (
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A shape is a mesh of the file, with what one use of it costs.
type shape struct {
	surfaces []scene.Surface
	joints   int // how many a skin must have
	targets  int
	corners  int64
	bent     int64 // the vertices, once for the mesh and once for each morph target
}

// A geometry is a primitive apart from its material.
type geometry struct {
	mesh   *scene.Mesh // nil: it shows nothing
	joints int
}

// shape returns the mesh that the index at p refers to.
func (d *decoder) shape(i *integer, p place) (*shape, error) {
	m, err := find(d, d.doc.Meshes, "meshes", i, p)
	if err != nil {
		return nil, err
	}
	if s := d.shapes[*i]; s != nil {
		return s, nil
	}
	s := new(shape)
	for k := range m.Primitives {
		if err := d.addSurface(s, m, &m.Primitives[k], at("meshes", *i).item("primitives", k)); err != nil {
			return nil, err
		}
	}
	d.shapes[*i] = s
	return s, nil
}

func (d *decoder) addSurface(s *shape, m *mesh, pr *primitive, p place) error {
	pr = d.inVariant(pr)
	look, err := d.look(pr.Material, p.key("material"))
	if err != nil {
		return err
	}
	if pr, err = d.expand(pr, p); err != nil {
		return err
	}
	normalMap := d.normalMap(pr, look)
	key := fmt.Sprint(normalMap, pr.Attributes, pr.Targets, or(pr.Indices, -2), or(pr.Mode, modeTriangles), look.uvSets)
	g, ok := d.geometries[key]
	if !ok {
		if g, err = d.geometry(pr, look.uvSets, normalMap, p); err != nil {
			return err
		}
		d.geometries[key] = g
	}
	s.targets = max(s.targets, len(pr.Targets))
	if g.mesh == nil {
		return nil
	}
	if !ok && m.Name != "" {
		g.mesh.Name = m.Name
	}
	data := g.mesh.Data()
	s.surfaces = append(s.surfaces, scene.Surface{Mesh: g.mesh, Material: look.material})
	s.joints = max(s.joints, g.joints)
	s.corners += int64(max(len(data.Indices), len(data.Positions)))
	s.bent += int64(len(data.Positions)) * int64(1+len(data.Targets))
	return nil
}

// normalMap returns how the UVs of a primitive's normal map are laid out, or nil if it is sure to have none.
func (d *decoder) normalMap(pr *primitive, l look) *scene.Map {
	switch {
	case l.material == nil: // the scene brings a material
		return new(scene.Map)
	case pr.Material == nil || d.doc.Materials[*pr.Material].NormalTexture == nil:
		return nil
	}
	return &scene.Map{UVSet: l.material.NormalMap.UVSet, Transform: l.material.NormalMap.Transform}
}

func (d *decoder) geometry(pr *primitive, uvSets [2]integer, normalMap *scene.Map, p place) (geometry, error) {
	position := pr.Attributes.index("POSITION")
	if position == nil {
		d.warn(p, "has no POSITION, and is left out")
		return geometry{}, nil
	}
	a, err := d.accessor(position, p.key("attributes.POSITION"), "VEC3")
	if err != nil {
		return geometry{}, err
	}
	v := vertices{decoder: d, place: p.key("attributes"), attributes: pr.Attributes, count: a.Count}
	positions := v.unchecked("POSITION", "VEC3") // first, since it proves the count
	if v.err != nil {
		return geometry{}, v.err
	}
	var data scene.MeshData
	if empty, err := d.connect(&data, pr, int(a.Count), p); empty || err != nil {
		return geometry{}, err
	}
	if err := limits.Check("morph targets", int64(len(pr.Targets)), limits.GLTFTargets); err != nil {
		return geometry{}, d.wrap(p.key("targets"), err)
	}
	if v.selection, data.Indices, err = d.narrow(data.Indices, int(a.Count), p); err != nil {
		return geometry{}, err
	}
	joints := v.fill(&data, positions, uvSets)
	v.morph(&data, pr.Targets, uvSets, p)
	if v.err != nil {
		return geometry{}, v.err
	}
	if faults := model.Repair(&data); faults != "" {
		d.warn(p, "%s", faults)
	}
	if len(data.Positions) == 0 {
		return geometry{}, nil
	}
	if normalMap != nil {
		model.PrepareTangents(&data, *normalMap)
	}
	m, err := scene.NewMesh(data)
	if err != nil {
		return geometry{}, d.malformed(p, "%v", err)
	}
	m.Name = string(p)
	return geometry{m, joints}, nil
}

// The modes of a primitive.
const (
	modePoints = iota
	modeLines
	modeLineLoop
	modeLineStrip
	modeTriangles
	modeTriangleStrip
	modeTriangleFan
)

// connect sets the topology and the indices of a primitive with count vertices. It reports whether they make nothing.
func (d *decoder) connect(data *scene.MeshData, pr *primitive, count int, p place) (empty bool, err error) {
	mode, each := or(pr.Mode, modeTriangles), 3
	switch mode {
	case modePoints:
		data.Topology, each = scene.Points, 1
	case modeLines, modeLineLoop, modeLineStrip:
		data.Topology, each = scene.Lines, 2
	case modeTriangles, modeTriangleStrip, modeTriangleFan:
	default:
		return false, d.malformed(p.key("mode"), "must be from 0 to 6")
	}
	var indices []uint32
	if pr.Indices != nil {
		if indices, err = d.integers(pr.Indices, p.key("indices"), "SCALAR"); err != nil {
			return false, err
		}
		count = len(indices)
	}
	if count < each {
		d.warn(p, "has too few vertices to draw")
		return true, nil
	}
	listed := mode == modePoints || mode == modeLines || mode == modeTriangles
	if pr.Indices == nil && listed && count%each == 0 {
		return false, nil
	}
	size := 4 * int64(count)
	if !listed {
		size *= 4
	}
	if err := d.spend(p, size); err != nil {
		return false, err
	}
	if pr.Indices == nil {
		indices = make([]uint32, count)
		for i := range indices {
			indices[i] = uint32(i)
		}
	}
	if !listed {
		data.Indices = unroll(indices, mode, each)
		return false, nil
	}
	if count%each != 0 {
		d.warn(p, "%d vertices do not make whole primitives of %d; the rest is left out", count, each)
	}
	data.Indices = slices.Clip(indices[:count-count%each])
	return false, nil
}

// unroll returns the list that a strip, a fan or a loop stands for.
func unroll(v []uint32, mode integer, each int) []uint32 {
	list := make([]uint32, 0, each*len(v))
	for i := range len(v) - each + 1 {
		switch mode {
		case modeTriangleStrip:
			list = append(list, v[i], v[i+1+i%2], v[i+2-i%2])
		case modeTriangleFan:
			list = append(list, v[i+1], v[i+2], v[0])
		default:
			list = append(list, v[i], v[i+1])
		}
	}
	if mode == modeLineLoop {
		list = append(list, v[len(v)-1], v[0])
	}
	return list
}

// A selection is those of an accessor's vertices that a mesh keeps: the picked ones, or else the first count.
type selection struct {
	count  int
	picked []uint32
}

// narrow checks indices, and returns the vertices to keep with the indices into those. Exporters often give all
// primitives the same vertices; each would then take them all to the device, and never be culled.
func (d *decoder) narrow(indices []uint32, count int, p place) (selection, []uint32, error) {
	if indices == nil {
		return selection{count: count}, nil, nil
	}
	low, high := indices[0], indices[0]
	for _, i := range indices {
		low, high = min(low, i), max(high, i)
	}
	if int(high) >= count {
		return selection{}, nil, d.malformed(p.key("indices"), "holds %d, but there are only %d vertices", high, count)
	}
	if low <= high/16 && int(high) < len(indices) { // a few unused vertices cost less than a copy
		return selection{count: int(high) + 1}, indices, nil
	}
	// The table is all zeros between uses, so that a primitive costs its own size and not the accessor's.
	if len(d.renumbered) < count {
		d.renumbered = make([]uint32, count)
	}
	var picked []uint32
	narrowed := make([]uint32, len(indices))
	for k, i := range indices {
		if d.renumbered[i] == 0 {
			picked = append(picked, i)
			d.renumbered[i] = uint32(len(picked))
		}
		narrowed[k] = d.renumbered[i] - 1
	}
	for _, i := range picked {
		d.renumbered[i] = 0
	}
	return selection{len(picked), picked}, narrowed, nil
}

// keep returns the selected ones of values, each of which has width components.
func keep[T float32 | uint32](s selection, values []T, width int) []T {
	if s.picked == nil {
		return slices.Clip(values[:s.count*width])
	}
	kept := make([]T, 0, s.count*width)
	for _, i := range s.picked {
		kept = append(kept, values[int(i)*width:][:width]...)
	}
	return kept
}
