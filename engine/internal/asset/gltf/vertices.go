package gltf

import (
	"math"
	"slices"
	"strconv"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

func (a attributes) index(name string) *integer {
	if i, ok := a[name]; ok {
		return &i
	}
	return nil
}

// vertices reads attributes that all have the same count. After an error, which it keeps, it returns nothing.
type vertices struct {
	*decoder
	place      place
	attributes attributes
	count      integer
	selection  selection
	err        error
}

// index returns the index of an attribute's accessor, or nil if there is none or it is wrong.
func (v *vertices) index(name string, types ...string) *integer {
	i := v.attributes.index(name)
	if i == nil || v.err != nil {
		return nil
	}
	var a *accessor
	if a, v.err = v.accessor(i, v.place.key(name), types...); v.err != nil {
		return nil
	}
	if a.Count != v.count {
		v.err = v.malformed(v.place.key(name), "accessors[%d] has %d elements, but the other attributes have %d", *i, a.Count, v.count)
		return nil
	}
	return i
}

// floats returns all of an attribute, which must be finite.
func (v *vertices) floats(name, kind string) (values []float32) {
	if i := v.index(name, kind); i != nil {
		values, v.err = v.decoder.floats(i, v.place.key(name), kind)
	}
	return values
}

// kept returns the selected ones of an attribute's values.
func (v *vertices) kept(values []float32, width int) []float32 {
	if v.err != nil || values == nil {
		return nil
	}
	if v.err = v.spend(v.place, int64(v.selection.count)*int64(width)*4); v.err != nil {
		return nil
	}
	return keep(v.selection, values, width)
}

// unchecked returns all of an attribute, whose bad numbers are left to [model.Repair].
func (v *vertices) unchecked(name, kind string) []float32 {
	var r reading[float32]
	if i := v.index(name, kind); i != nil {
		r, v.err = v.anyFloats(i, v.place.key(name), kind)
	}
	return r.values
}

// inessential returns the selected values of an attribute, with 0 for those that are not finite.
func (v *vertices) inessential(name string, types ...string) (values []float32, width int) {
	i := v.index(name, types...)
	if i == nil {
		return nil, 0
	}
	var r reading[float32]
	r, v.err = v.anyFloats(i, v.place.key(name), types...)
	if values = v.kept(r.values, r.width); r.flaw < 0 || !slices.ContainsFunc(values, notFinite) {
		return values, r.width
	}
	v.warn(v.place.key(name), "element %d of accessors[%d] is NaN or infinite; 0 stands in", r.flaw, *i)
	values = slices.Clone(values)
	for k, value := range values {
		if notFinite(value) {
			values[k] = 0
		}
	}
	return values, r.width
}

func vectors[V mgl32.Vec2 | mgl32.Vec3 | mgl32.Vec4](v *vertices, name string) []V {
	var vector V
	values, _ := v.inessential(name, "VEC"+strconv.Itoa(len(vector)))
	return group[V](values)
}

// fill sets the attributes of data, and returns the number of joints that its skin must have.
func (v *vertices) fill(data *scene.MeshData, positions []float32, uvSets [2]integer) (joints int) {
	data.Positions = group[mgl32.Vec3](v.kept(positions, 3))
	if data.Normals = group[mgl32.Vec3](v.kept(v.unchecked("NORMAL", "VEC3"), 3)); data.Normals != nil {
		data.Tangents = group[mgl32.Vec4](v.kept(v.unchecked("TANGENT", "VEC4"), 4))
	}
	data.UVs = vectors[mgl32.Vec2](v, "TEXCOORD_"+uvSets[0].String())
	data.UVs2 = vectors[mgl32.Vec2](v, "TEXCOORD_"+uvSets[1].String())
	colors, width := v.inessential("COLOR_0", "VEC3", "VEC4")
	data.Colors = withAlpha(colors, width, 1)
	return v.influences(data)
}

func withAlpha(colors []float32, width int, alpha float32) []mgl32.Vec4 {
	if width != 3 {
		return group[mgl32.Vec4](colors)
	}
	wide := make([]mgl32.Vec4, len(colors)/3)
	for i, c := range group[mgl32.Vec3](colors) {
		wide[i] = c.Vec4(alpha)
	}
	return wide
}

// influences gives each vertex its eight strongest joints, with weights that add up to 1.
func (v *vertices) influences(data *scene.MeshData) (needed int) {
	var all [][8]influence
	var dropped bool
	for set := 0; ; set++ {
		joints, weights := v.influenceSet(set)
		if joints == nil {
			break
		}
		if set == 0 {
			all = make([][8]influence, len(weights))
		}
		for i := range weights {
			for k, weight := range weights[i] {
				dropped = admit(&all[i], influence{uint16(joints[4*i+k]), weight}) || dropped
			}
		}
	}
	if all == nil {
		return 0
	}
	if dropped {
		v.warn(v.place, "vertices have more than 8 joints; the weakest are left out")
	}
	data.Joints, data.Weights = make([][4]uint16, len(all)), make([]mgl32.Vec4, len(all))
	if slices.ContainsFunc(all, func(of [8]influence) bool { return of[4].weight > 0 }) {
		data.Joints2, data.Weights2 = make([][4]uint16, len(all)), make([]mgl32.Vec4, len(all))
	}
	for i, of := range all {
		var sum float64
		for _, in := range of {
			sum += float64(in.weight)
		}
		if sum == 0 {
			of[0].weight, sum = 1, 1
		}
		for k, in := range of {
			needed = max(needed, int(in.joint)+1)
			if weight := float32(float64(in.weight) / sum); k < 4 {
				data.Joints[i][k], data.Weights[i][k] = in.joint, weight
			} else if data.Joints2 != nil {
				data.Joints2[i][k-4], data.Weights2[i][k-4] = in.joint, weight
			}
		}
	}
	return needed
}

type influence struct {
	joint  uint16
	weight float32
}

// admit puts an influence in place of the weakest, if it is stronger. The joint of one without weight may be
// anything, and so is never kept. It reports whether one with a weight found no room.
func admit(kept *[8]influence, in influence) (dropped bool) {
	weakest := &kept[0]
	for k := range kept {
		if kept[k].weight < weakest.weight {
			weakest = &kept[k]
		}
	}
	dropped = in.weight > 0 && weakest.weight > 0
	if in.weight > weakest.weight {
		*weakest = in
	}
	return dropped
}

func (v *vertices) influenceSet(set int) (joints []uint32, weights []mgl32.Vec4) {
	name, partner := "JOINTS_"+strconv.Itoa(set), "WEIGHTS_"+strconv.Itoa(set)
	i := v.index(name, "VEC4")
	if i == nil {
		return nil, nil
	}
	if v.attributes.index(partner) == nil {
		v.err = v.malformed(v.place, "has %s, but no %s", name, partner)
		return nil, nil
	}
	joints, v.err = v.integers(i, v.place.key(name), "VEC4")
	weights = group[mgl32.Vec4](v.kept(v.floats(partner, "VEC4"), 4))
	if v.err != nil {
		return nil, nil
	}
	joints = keep(v.selection, joints, 4)
	if highest := slices.Max(joints); highest > math.MaxUint16 {
		v.err = v.malformed(v.place.key(name), "holds %d, which is more than 16 bits", highest)
		return nil, nil
	}
	return joints, weights
}

// morph sets the morph targets of the primitive at p.
func (v *vertices) morph(data *scene.MeshData, targets []attributes, uvSets [2]integer, p place) {
	for k, attributes := range targets {
		v.place, v.attributes = p.item("targets", k), attributes
		target := scene.MorphTarget{Positions: vectors[mgl32.Vec3](v, "POSITION")}
		if data.Normals != nil {
			target.Normals = vectors[mgl32.Vec3](v, "NORMAL")
		}
		if data.Tangents != nil {
			target.Tangents = vectors[mgl32.Vec3](v, "TANGENT")
		}
		if data.UVs != nil {
			target.UVs = vectors[mgl32.Vec2](v, "TEXCOORD_"+uvSets[0].String())
		}
		if data.UVs2 != nil {
			target.UVs2 = vectors[mgl32.Vec2](v, "TEXCOORD_"+uvSets[1].String())
		}
		if data.Colors != nil {
			colors, width := v.inessential("COLOR_0", "VEC3", "VEC4")
			target.Colors = withAlpha(colors, width, 0)
		}
		data.Targets = append(data.Targets, target)
	}
}
