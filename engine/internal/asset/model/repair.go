package model

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/geom"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Repair mends the bad numbers of a mesh where they stand, and returns one line about them, or "". It leaves out
// vertices without a finite position, with the primitives on them, and works out normals and tangents that are
// zero or not finite. Indices must be in range. It changes no slice, as they may be shared.
func Repair(d *scene.MeshData) string {
	var faults []string
	if n := dropUnplaced(d); n > 0 {
		faults = append(faults, fmt.Sprintf("positions that are not finite are left out, with what is drawn on them (%d)", n))
	}
	if n := repairNormals(d); n > 0 {
		faults = append(faults, fmt.Sprintf("normals that are zero or not finite are replaced (%d)", n))
	}
	if n := repairTangents(d); n > 0 {
		faults = append(faults, fmt.Sprintf("tangents that are zero or not finite are replaced (%d)", n))
	}
	return strings.Join(faults, "; ")
}

func placed(p mgl32.Vec3) bool { return p[0]*0+p[1]*0+p[2]*0 == 0 }

func directed(v mgl32.Vec3) bool {
	square := v[0]*v[0] + v[1]*v[1] + v[2]*v[2]
	return square > 1e-30 && square <= math.MaxFloat32
}

func widen(v mgl32.Vec3) mgl64.Vec3 { return mgl64.Vec3{float64(v[0]), float64(v[1]), float64(v[2])} }

func countBad[T any](values []T, good func(T) bool) (n int) {
	for _, v := range values {
		if !good(v) {
			n++
		}
	}
	return n
}

func dropUnplaced(d *scene.MeshData) (bad int) {
	if bad = countBad(d.Positions, placed); bad == 0 {
		return 0
	}
	all := corners(d)
	kept := all[:0]
	for primitive := range slices.Chunk(all, 3-int(d.Topology)) {
		if !slices.ContainsFunc(primitive, func(v uint32) bool { return !placed(d.Positions[v]) }) {
			kept = append(kept, primitive...)
		}
	}
	if len(d.Indices) == 0 {
		Pick(d, kept)
		return bad
	}
	d.Indices = kept
	Compact(d)
	return bad
}

func repairNormals(d *scene.MeshData) (bad int) {
	switch bad = countBad(d.Normals, directed); {
	case bad == 0:
	case bad == len(d.Normals):
		d.Normals, d.Tangents, d.Targets = nil, nil, slices.Clone(d.Targets)
		for i := range d.Targets {
			d.Targets[i].Normals, d.Targets[i].Tangents = nil, nil
		}
	default:
		if d.Topology == scene.Triangles {
			flattenCorners(d)
		} else {
			d.Normals = slices.Clone(d.Normals)
		}
		// What is left has no face to go by. In a scan, the vertex before is a neighbour.
		last := d.Normals[max(slices.IndexFunc(d.Normals, directed), 0)]
		for i, n := range d.Normals {
			if directed(n) {
				last = n
			}
			d.Normals[i] = last
		}
	}
	return bad
}

// flattenCorners gives each corner with a bad normal a vertex of its own, with the normal of its triangle.
func flattenCorners(d *scene.MeshData) {
	indices, picked := corners(d), sequence(len(d.Positions))
	flat := map[uint32]mgl32.Vec3{}
	for triangle := range slices.Chunk(indices, 3) {
		a := widen(d.Positions[triangle[0]])
		n := widen(d.Positions[triangle[1]]).Sub(a).Cross(widen(d.Positions[triangle[2]]).Sub(a)).Normalize()
		for k, v := range triangle {
			if directed(d.Normals[v]) {
				continue
			}
			if _, taken := flat[v]; taken {
				triangle[k], picked = uint32(len(picked)), append(picked, v)
			}
			flat[triangle[k]] = mgl32.Vec3{float32(n[0]), float32(n[1]), float32(n[2])}
		}
	}
	Pick(d, picked)
	d.Indices = indices
	for v, n := range flat {
		d.Normals[v] = n
	}
}

func repairTangents(d *scene.MeshData) (bad int) {
	good := func(t mgl32.Vec4) bool { return directed(t.Vec3()) && t[3] != 0 && t[3]*0 == 0 }
	switch bad = countBad(d.Tangents, good); {
	case bad == 0:
	case bad == len(d.Tangents) || d.Topology != scene.Triangles:
		d.Tangents = nil
	default:
		made := geom.Tangents(d.Positions, d.Normals, d.UVs, d.Indices)
		for i, t := range d.Tangents {
			if good(t) {
				made[i] = t
			}
		}
		d.Tangents = made
	}
	return bad
}
