package geom

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
)

// Tangents returns a unit tangent for each vertex, as glTF defines them: it points to the picture's right, and
// cross(normal, tangent) * w to its top. Without normals, those of the triangles are used. Where the UVs give no
// direction, or there are none, the tangent is some vector square to the normal.
func Tangents(positions, normals []mgl32.Vec3, uvs []mgl32.Vec2, indices []uint32) []mgl32.Vec4 {
	type frame struct{ right, up, normal vec }
	frames := make([]frame, len(positions))
	corners := cornersOf(indices, len(positions))
	space := unitSpaceOf(positions)
	for ; len(corners) > 0; corners = corners[3:] {
		var p [3]vec
		for k := range p {
			p[k] = space.enter(positions[corners[k]])
		}
		ab, ac := p[1].sub(p[0]), p[2].sub(p[0])
		face := frame{normal: ab.cross(ac).unit()}
		if len(uvs) > 0 {
			face.right, face.up = pictureAxes(ab, ac, uvs[corners[1]].Sub(uvs[corners[0]]), uvs[corners[2]].Sub(uvs[corners[0]]))
		}
		for k := range p {
			// Weighed by angle, the result does not depend on how a surface was cut into triangles.
			weight := angle(p[(k+1)%3].sub(p[k]).unit(), p[(k+2)%3].sub(p[k]).unit())
			f := &frames[corners[k]]
			*f = frame{f.right.add(face.right.scale(weight)), f.up.add(face.up.scale(weight)), f.normal.add(face.normal.scale(weight))}
		}
	}
	tangents := make([]mgl32.Vec4, len(positions))
	for v, f := range frames {
		if len(normals) > 0 {
			f.normal = vecOf(normals[v])
		}
		tangents[v] = tangent(f.normal.unit(), f.right, f.up)
	}
	return tangents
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
