package geom

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
)

// Tangents returns a unit tangent for each vertex, as glTF defines them: it points to the picture's right, and
// cross(normal, tangent) * w to its top. Without normals, those of the triangles are used. Where the UVs give no
// direction, or there are none, the tangent is some vector square to the normal.
//
// It follows MikkTSpace (Mikkelsen 2008, "Simulation of Wrinkled Surfaces Revisited"): each triangle's direction is
// laid in the plane of the vertex's normal and weighed by its angle there; vertices that are equal count as one;
// and mirrored triangles never mix with others. For the last, see [SplitMirrored].
func Tangents(positions, normals []mgl32.Vec3, uvs []mgl32.Vec2, indices []uint32) []mgl32.Vec4 {
	corners, space := cornersOf(indices, len(positions)), unitSpaceOf(positions)
	var equal []uint32
	if len(normals) == 0 {
		normals, equal = meanNormals(positions, corners, space), cornersOf(nil, len(positions)+2)
	} else if len(uvs) > 0 {
		equal = FirstEqual(len(positions), func(v int) [8]float32 {
			p, n, uv := positions[v], normals[v], uvs[v]
			return [8]float32{p[0], p[1], p[2], n[0], n[1], n[2], uv[0], uv[1]}
		})
	}
	type frame struct{ right, up vec }
	frames := make([][2]frame, len(positions)) // for each side of the picture
	lean := make([]float32, len(positions))    // above zero: the vertex's own triangles are mostly on side 1
	for ; len(corners) > 0 && len(uvs) > 0; corners = corners[3:] {
		side, ok := sideOf(uvs, corners)
		if !ok {
			continue
		}
		p := [3]vec{space.enter(positions[corners[0]]), space.enter(positions[corners[1]]), space.enter(positions[corners[2]])}
		right, up := pictureAxes(p[1].sub(p[0]), p[2].sub(p[0]), uvs[corners[1]].Sub(uvs[corners[0]]), uvs[corners[2]].Sub(uvs[corners[0]]))
		for k, v := range corners[:3] {
			n := vecOf(normals[v]).unit()
			flat := func(a vec) vec { return a.sub(n.scale(n.dot(a))).unit() }
			weight := angle(flat(p[(k+1)%3].sub(p[k])), flat(p[(k+2)%3].sub(p[k])))
			f := &frames[equal[v]][side]
			*f = frame{f.right.add(flat(right).scale(weight)), f.up.add(flat(up).scale(weight))}
			lean[v] += weight * float32(2*side-1)
		}
	}
	tangents := make([]mgl32.Vec4, len(positions))
	for v := range tangents {
		var f frame
		if len(uvs) > 0 {
			sides := &frames[equal[v]]
			if f = sides[0]; lean[v] > 0 || f == (frame{}) {
				f = sides[1]
			}
		}
		tangents[v] = tangent(vecOf(normals[v]).unit(), f.right, f.up)
	}
	return tangents
}

func meanNormals(positions []mgl32.Vec3, corners []uint32, space unitSpace) []mgl32.Vec3 {
	normals := make([]mgl32.Vec3, len(positions))
	for ; len(corners) > 0; corners = corners[3:] {
		p := [3]vec{space.enter(positions[corners[0]]), space.enter(positions[corners[1]]), space.enter(positions[corners[2]])}
		normal := p[1].sub(p[0]).cross(p[2].sub(p[0])).unit()
		for k, v := range corners[:3] {
			weight := angle(p[(k+1)%3].sub(p[k]).unit(), p[(k+2)%3].sub(p[k]).unit())
			normals[v] = normals[v].Add(normal.scale(weight).array())
		}
	}
	return normals
}

// sideOf returns 0 or 1 by the way that a triangle winds in the picture, if it has an area there.
func sideOf(uvs []mgl32.Vec2, triangle []uint32) (side int, ok bool) {
	a, b, c := &uvs[triangle[0]], &uvs[triangle[1]], &uvs[triangle[2]] // arrays would be copied through memory
	area := (b[0]-a[0])*(c[1]-a[1]) - (b[1]-a[1])*(c[0]-a[0])
	if area > 0 {
		return 1, true
	}
	return 0, area < 0
}

// SplitMirrored returns indices in which no vertex is shared by triangles whose UVs wind in opposite ways. They refer
// to further vertices, which are copies of those listed. If none is needed, it returns the indices that it was given.
func SplitMirrored(uvs []mgl32.Vec2, indices []uint32) (split, copied []uint32) {
	sides := make([]uint8, len(uvs)) // of each vertex's first triangle, plus 1
	twins := map[uint32]uint32{}
	split = indices
	for i := 0; i+3 <= len(indices); i += 3 {
		side, ok := sideOf(uvs, indices[i:])
		for k, v := range indices[i : i+3] {
			if ok && sides[v] == 0 {
				sides[v] = uint8(side + 1)
			}
			if !ok || sides[v] == uint8(side+1) {
				continue
			}
			if len(copied) == 0 {
				split = slices.Clone(indices)
			}
			if twins[v] == 0 {
				twins[v], copied = uint32(len(uvs)+len(copied)), append(copied, v)
			}
			split[i+k] = twins[v]
		}
	}
	return split, copied
}

// pictureAxes returns the unit directions of +u and -v on a triangle with two edges given in space and in UVs.
func pictureAxes(ab, ac vec, uvAB, uvAC mgl32.Vec2) (right, up vec) {
	area := uvAB[0]*uvAC[1] - uvAB[1]*uvAC[0]
	if area == 0 {
		return vec{}, vec{}
	}
	right = ab.scale(uvAC[1]).sub(ac.scale(uvAB[1]))
	up = ab.scale(uvAC[0]).sub(ac.scale(uvAB[0]))
	return right.scale(1 / area).unit(), up.scale(1 / area).unit()
}

func tangent(normal, right, up vec) mgl32.Vec4 {
	var t vec
	for _, guess := range [...]vec{right, up.cross(normal), {1, 0, 0}, {0, 0, 1}} {
		guess = guess.unit()
		if t = guess.sub(normal.scale(normal.dot(guess))); t.square() > 1e-4 {
			break
		}
	}
	t = t.unit()
	if normal.cross(t).dot(up) < 0 {
		return t.array().Vec4(-1)
	}
	return t.array().Vec4(1)
}

// angle returns the radians between two unit vectors.
func angle(a, b vec) float32 { return chordAngle(sqrt(a.sub(b).square())) }

// chordAngle returns the radians between two unit vectors that lie this far apart.
func chordAngle(chord float32) float32 { return float32(2 * math.Asin(min(float64(chord)/2, 1))) }
