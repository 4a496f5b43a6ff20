package model

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/internal/geom"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Pick replaces the vertices of d by copies of the listed ones. It leaves the indices alone.
func Pick(d *scene.MeshData, picked []uint32) {
	pick(&d.Positions, picked)
	pick(&d.Normals, picked)
	pick(&d.Tangents, picked)
	pick(&d.UVs, picked)
	pick(&d.UVs2, picked)
	pick(&d.Colors, picked)
	pick(&d.Joints, picked)
	pick(&d.Weights, picked)
	pick(&d.Joints2, picked)
	pick(&d.Weights2, picked)
	d.Scalars = slices.Clone(d.Scalars)
	for i := range d.Scalars {
		pick(&d.Scalars[i].Values, picked)
	}
	d.Targets = slices.Clone(d.Targets)
	for i := range d.Targets {
		t := &d.Targets[i]
		pick(&t.Positions, picked)
		pick(&t.Normals, picked)
		pick(&t.Tangents, picked)
		pick(&t.UVs, picked)
		pick(&t.UVs2, picked)
		pick(&t.Colors, picked)
	}
}

// Compact drops the vertices that no index names. It renumbers the indices in place.
func Compact(d *scene.MeshData) {
	picked := slices.Clone(d.Indices)
	slices.Sort(picked)
	picked = slices.Compact(picked)
	for i, v := range d.Indices {
		at, _ := slices.BinarySearch(picked, v)
		d.Indices[i] = uint32(at)
	}
	Pick(d, picked)
}

func pick[T any](values *[]T, picked []uint32) {
	if len(*values) == 0 {
		return
	}
	kept := make([]T, len(picked))
	for i, from := range picked {
		kept[i] = (*values)[from]
	}
	*values = kept
}

func sequence(n int) []uint32 {
	all := make([]uint32, n)
	for i := range all {
		all[i] = uint32(i)
	}
	return all
}

// corners returns a list of d's indices that may be changed.
func corners(d *scene.MeshData) []uint32 {
	if len(d.Indices) == 0 {
		return sequence(len(d.Positions))
	}
	return slices.Clone(d.Indices)
}

// PrepareTangents readies a mesh without tangents for a normal map. As MikkTSpace does, it splits the vertices on
// the line along which UVs are mirrored. If the map's transform turns or flips the picture, it makes the tangents
// too; otherwise that is left until they are drawn.
func PrepareTangents(d *scene.MeshData, normalMap scene.Map) {
	if d.Topology != scene.Triangles || len(d.Tangents) > 0 || len(mapUVs(d, normalMap)) == 0 {
		return
	}
	if indices, copied := geom.SplitMirrored(mapUVs(d, normalMap), d.Indices); len(copied) > 0 {
		Pick(d, append(sequence(len(d.Positions)), copied...))
		d.Indices = indices
	}
	t := normalMap.Transform
	if t[1] == 0 && t[3] == 0 && t[0] >= 0 && t[4] >= 0 {
		return
	}
	uvs := slices.Clone(mapUVs(d, normalMap))
	for i, uv := range uvs {
		uvs[i] = mgl32.Vec2{t[0]*uv[0] + t[1]*uv[1], t[3]*uv[0] + t[4]*uv[1]}
	}
	d.Tangents = geom.Tangents(d.Positions, d.Normals, uvs, d.Indices)
}

func mapUVs(d *scene.MeshData, m scene.Map) []mgl32.Vec2 {
	if m.UVSet == 1 && len(d.UVs2) > 0 {
		return d.UVs2
	}
	return d.UVs
}
