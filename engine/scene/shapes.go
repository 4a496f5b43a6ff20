package scene

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
)

// How many segments go round a shape's axis.
const (
	defaultSegments = 64
	minSegments     = 3
	maxSegments     = 1024
)

// Cube returns a cube one unit across, centred on the origin, with face normals. Each face shows a whole
// picture, upright on the four sides.
func Cube() *Mesh {
	var s shape
	x, y, z := mgl32.Vec3{1, 0, 0}, mgl32.Vec3{0, 1, 0}, mgl32.Vec3{0, 0, 1}
	var origin mgl32.Vec3
	for _, face := range [...][2]mgl32.Vec3{
		{x, y}, {origin.Sub(x), y}, {y, origin.Sub(z)}, {origin.Sub(y), z}, {z, y}, {origin.Sub(z), y},
	} {
		s.square(face[0].Mul(0.5), face[0], face[1])
	}
	return s.mesh("cube")
}

// Plane returns a square one unit across that lies in XZ and faces +Y. A picture on it has its right edge
// at +X and its top edge at -Z.
func Plane() *Mesh {
	var s shape
	s.square(mgl32.Vec3{}, mgl32.Vec3{0, 1, 0}, mgl32.Vec3{0, 0, -1})
	return s.mesh("plane")
}

// Sphere returns a sphere one unit across, centred on the origin. Segments is the number of steps round the
// Y axis: 0 means 64, and others are clamped to 3..1024. A picture wraps it like a map of the world, with its
// middle at +Z and its top edge at +Y.
func Sphere(segments int) *Mesh {
	segments = clampSegments(segments)
	rows := 2 * ((segments + 3) / 4) // even, so that a ring lies on the equator
	profile := make([]ring, rows+1)
	for i := range profile {
		sin, cos := turn(i, 2*rows)
		profile[i] = ring{radius: sin / 2, y: cos / 2, outward: sin, upward: cos, v: float32(i) / float32(rows)}
	}
	var s shape
	s.lathe(segments, profile...)
	return s.mesh("sphere")
}

// Cylinder returns a closed cylinder along Y, one unit wide and high, centred on the origin. Segments and the
// picture on its side are as for [Sphere]; its ends show the picture as a cube's top and bottom do.
func Cylinder(segments int) *Mesh {
	segments = clampSegments(segments)
	var s shape
	s.lathe(segments, ring{radius: 0.5, y: 0.5, outward: 1}, ring{radius: 0.5, y: -0.5, outward: 1, v: 1})
	s.disc(segments, 1)
	s.disc(segments, -1)
	return s.mesh("cylinder")
}

// Cone returns a closed cone with its tip at +Y, one unit wide and high, centred on the origin. Segments and
// pictures are as for [Cylinder].
func Cone(segments int) *Mesh {
	segments = clampSegments(segments)
	upward := float32(1 / math.Sqrt(5))
	// Normals jump between the triangles that meet at the tip. Rings that close in on it keep those small.
	var profile []ring
	for _, v := range [...]float32{0, 1.0 / 64, 1.0 / 16, 1.0 / 8, 1.0 / 4, 1.0 / 2, 1} {
		profile = append(profile, ring{radius: v / 2, y: 0.5 - v, outward: 2 * upward, upward: upward, v: v})
	}
	var s shape
	s.lathe(segments, profile...)
	s.disc(segments, -1)
	return s.mesh("cone")
}

// Torus returns a ring that lies in XZ, centred on the origin: one unit across, with a tube 0.3 thick. Segments
// is as for [Sphere], and half as many go round the tube. A picture's top and bottom edges meet inside the hole.
func Torus(segments int) *Mesh {
	const tube = 0.15
	segments = clampSegments(segments)
	rows := 4 * ((segments + 7) / 8) // so that rings lie on the rim, the top and the bottom
	profile := make([]ring, rows+1)
	for i := range profile {
		sin, cos := turn(i, rows)
		profile[i] = ring{radius: 0.5 - tube*(1+cos), y: tube * sin, outward: -cos, upward: sin, v: float32(i) / float32(rows)}
	}
	var s shape
	s.lathe(segments, profile...)
	return s.mesh("torus")
}

func clampSegments(segments int) int {
	if segments == 0 {
		return defaultSegments
	}
	return min(max(segments, minSegments), maxSegments)
}

// turn returns the sine and cosine of step/steps of a full turn. Quarter turns are exact, so seams and poles close.
func turn(step, steps int) (sin, cos float32) {
	if 4*step%steps == 0 {
		sines := [...]float32{0, 1, 0, -1, 0}
		quarter := 4 * step / steps % 4
		return sines[quarter], sines[quarter+1]
	}
	s, c := math.Sincos(2 * math.Pi * float64(step) / float64(steps))
	return float32(s), float32(c)
}

// A shape gathers the vertices and triangles of a built-in mesh.
type shape struct{ MeshData }

// A ring is a point of a profile, with its normal, that is swept round the Y axis.
type ring struct{ radius, y, outward, upward, v float32 }

func (s *shape) vertex(position, normal mgl32.Vec3, u, v float32) {
	for k, c := range position {
		if c == 0 {
			position[k] = 0 // not -0, so that equal positions have equal bits
		}
	}
	s.Positions = append(s.Positions, position)
	s.Normals = append(s.Normals, normal)
	s.UVs = append(s.UVs, mgl32.Vec2{u, v})
}

func (s *shape) triangle(a, b, c int) {
	s.Indices = append(s.Indices, uint32(a), uint32(b), uint32(c))
}

// grid joins rows of vertices, the first at index first, that run left to right and top to bottom seen from the
// front. It leaves out triangles that have shrunk to a line, as at a pole.
func (s *shape) grid(first, columns, rows int) {
	for row := range rows {
		for column := range columns {
			top := first + row*(columns+1) + column
			bottom := top + columns + 1
			if s.Positions[top] != s.Positions[top+1] {
				s.triangle(top, bottom, top+1)
			}
			if s.Positions[bottom] != s.Positions[bottom+1] {
				s.triangle(top+1, bottom, bottom+1)
			}
		}
	}
}

func (s *shape) square(centre, normal, up mgl32.Vec3) {
	first, right := len(s.Positions), up.Cross(normal)
	for _, uv := range [...]mgl32.Vec2{{0, 0}, {1, 0}, {0, 1}, {1, 1}} {
		s.vertex(centre.Add(right.Mul(uv[0]-0.5)).Add(up.Mul(0.5-uv[1])), normal, uv[0], uv[1])
	}
	s.grid(first, 1, 1)
}

// lathe sweeps a profile round the Y axis, starting at -Z.
func (s *shape) lathe(segments int, profile ...ring) {
	first := len(s.Positions)
	for row, r := range profile {
		for column := range segments + 1 {
			half := 2 * column
			if r.radius == 0 { // a pole's vertex serves one triangle, and goes in its middle
				if row == 0 {
					half = max(half-1, 0)
				} else {
					half = min(half+1, 2*segments)
				}
			}
			sin, cos := turn(half, 2*segments)
			s.vertex(mgl32.Vec3{-sin * r.radius, r.y, -cos * r.radius}, mgl32.Vec3{-sin * r.outward, r.upward, -cos * r.outward},
				float32(half)/float32(2*segments), r.v)
		}
	}
	s.grid(first, segments, len(profile)-1)
}

// disc closes the top (side 1) or the bottom (side -1) of a lathed shape.
func (s *shape) disc(segments int, side float32) {
	centre, normal := len(s.Positions), mgl32.Vec3{0, side, 0}
	s.vertex(normal.Mul(0.5), normal, 0.5, 0.5)
	for i := range segments {
		sin, cos := turn(2*i, 2*segments)
		s.vertex(mgl32.Vec3{-sin / 2, side / 2, -cos / 2}, normal, (1-sin)/2, (1-side*cos)/2)
		a, b := centre+1+i, centre+1+(i+1)%segments
		if side < 0 {
			a, b = b, a
		}
		s.triangle(centre, a, b)
	}
}

func (s *shape) mesh(name string) *Mesh {
	m := &Mesh{Name: name}
	_ = m.Update(s.MeshData) // cannot fail: the slices grow together, and all positions are finite
	return m
}
