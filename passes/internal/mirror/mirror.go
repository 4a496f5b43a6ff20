// Package mirror finds the planes in which a scene's mirrors lie.
package mirror

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

const (
	maxFacets = 8    // of a mesh; a box has 6
	maxPlanes = 64   // that are told apart in a frame
	tolerance = 1e-4 // of a normal, and of a distance as a share of the mesh's size or of the way to the eye
)

// A Plane holds mirrors that face the eye.
type Plane struct {
	Equation mgl64.Vec4 // with a unit normal, and positive at the eye
	Weight   float64    // about the solid angle of those in view; 0 if none is
}

// A Finder finds planes in each frame. It remembers the flat parts of meshes.
type Finder struct {
	Planes []Plane // the weightiest first
	Curved bool    // some mirror is not flat

	meshes map[*scene.Mesh]*shape
	round  int
}

// A facet is the triangles of a mesh that lie in one plane.
type facet struct {
	normal, point mgl64.Vec3
	area          float64
}

type shape struct {
	facets   []facet
	curved   bool
	revision uint64
	round    int // of its last use
}

// Is reports whether a material mirrors.
func Is(m *scene.Material) bool { return m.Mirror > 0 }

// Find fills in Planes and Curved for the camera of f.
func (d *Finder) Find(f *engine.Frame) {
	d.Planes, d.Curved, d.round = d.Planes[:0], false, d.round+1
	f.Surfaces(Is, func(o *scene.Object, s scene.Surface) {
		shape, world := d.shapeOf(s.Mesh), o.World(f.Time())
		if d.Curved = d.Curved || shape.curved; o.Instances() == nil {
			d.add(f.Camera(), s, shape, world)
		}
		for _, instance := range o.Instances() {
			var m mgl64.Mat4
			for i, v := range instance.Transform {
				m[i] = float64(v)
			}
			d.add(f.Camera(), s, shape, world.Mul4(m))
		}
	})
	slices.SortStableFunc(d.Planes, func(a, b Plane) int { return cmp.Compare(b.Weight, a.Weight) })
	for mesh, shape := range d.meshes {
		if shape.round != d.round {
			delete(d.meshes, mesh)
		}
	}
}

// add takes the facets of one surface, but for small ones such as the rim of a slab.
func (d *Finder) add(c *engine.Camera, s scene.Surface, shape *shape, world mgl64.Mat4) {
	// The cofactors turn a normal, and scale it as areas are scaled.
	x, y, z := world.Col(0).Vec3(), world.Col(1).Vec3(), world.Col(2).Vec3()
	cofactors, largest := mgl64.Mat3FromCols(y.Cross(z), z.Cross(x), x.Cross(y)).Mul(math.Copysign(1, x.Cross(y).Dot(z))), 0.0
	for _, f := range shape.facets {
		largest = max(largest, cofactors.Mul3x1(f.normal).Len()*f.area)
	}
	low, high := s.Mesh.Bounds()
	half := widen(high.Sub(low)).Mul(0.5)
	centre := world.Mul4x1(widen(low).Add(half).Vec4(1)).Vec3().Sub(c.Eye)
	radius := x.Len()*half[0] + y.Len()*half[1] + z.Len()*half[2]
	for _, f := range shape.facets {
		normal, point := cofactors.Mul3x1(f.normal), world.Mul4x1(f.point.Vec4(1)).Vec3()
		area := normal.Len() * f.area
		normal = normal.Normalize()
		height := normal.Dot(c.Eye.Sub(point))
		if height < 0 && len(shape.facets) == 1 { // its back may show
			normal, height = normal.Mul(-1), -height
		}
		if !(area >= largest/8 && height > 0) {
			continue
		}
		p := Plane{Equation: normal.Vec4(-normal.Dot(point))}
		if inView(c, centre, radius) {
			p.Weight = area * height / math.Pow(centre.Len()+height, 3)
		}
		if at := slices.IndexFunc(d.Planes, func(q Plane) bool {
			return q.Equation.Vec3().Sub(normal).Len() < tolerance && math.Abs(q.Equation.Dot(point.Vec4(1))) < tolerance*centre.Len()
		}); at >= 0 {
			d.Planes[at].Weight += p.Weight
		} else if len(d.Planes) < maxPlanes {
			d.Planes = append(d.Planes, p)
		}
	}
}

// inView tests a sphere, relative to the eye, against the four sides of the frustum.
func inView(c *engine.Camera, centre mgl64.Vec3, radius float64) bool {
	for i, axis := range [...]mgl64.Vec3{c.Right, c.Up} {
		spread := c.Spread[i] * (1 + math.Abs(c.Shift[i]))
		reach := spread + radius
		if !c.Orthographic {
			reach = spread*centre.Dot(c.Forward) + radius*math.Hypot(1, spread)
		}
		if math.Abs(centre.Dot(axis)) > reach {
			return false
		}
	}
	return true
}

func (d *Finder) shapeOf(mesh *scene.Mesh) *shape {
	s := d.meshes[mesh]
	if s == nil || s.revision != mesh.Revision() {
		if s = facetsOf(mesh); d.meshes == nil {
			d.meshes = map[*scene.Mesh]*shape{}
		}
		d.meshes[mesh] = s
	}
	s.round = d.round
	return s
}

// facetsOf finds the largest flat parts of a mesh. It is curved if they hold less than half of its area.
func facetsOf(mesh *scene.Mesh) *shape {
	s, data := &shape{revision: mesh.Revision()}, mesh.Data()
	low, high := mesh.Bounds()
	size, total := widen(high.Sub(low)).Len(), 0.0
	corner := func(i int) mgl64.Vec3 {
		if len(data.Indices) > 0 {
			i = int(data.Indices[i])
		}
		return widen(data.Positions[i])
	}
	planes := map[[4]int64]int{}
	for i := 0; data.Topology == scene.Triangles && i+2 < cmp.Or(len(data.Indices), len(data.Positions)); i += 3 {
		a := corner(i)
		normal := corner(i + 1).Sub(a).Cross(corner(i + 2).Sub(a))
		area := normal.Len() / 2
		if area == 0 {
			continue
		}
		normal, total = normal.Normalize(), total+area
		var key [4]int64
		for k, v := range normal.Vec4(normal.Dot(a.Sub(widen(low))) / size) {
			key[k] = int64(math.Round(v / (10 * tolerance)))
		}
		if _, ok := planes[key]; !ok {
			planes[key], s.facets = len(s.facets), append(s.facets, facet{normal: normal, point: a})
		}
		s.facets[planes[key]].area += area
	}
	slices.SortStableFunc(s.facets, func(a, b facet) int { return cmp.Compare(b.area, a.area) })
	s.facets = slices.Clone(s.facets[:min(len(s.facets), maxFacets)])
	flat := 0.0
	for _, f := range s.facets {
		flat += f.area
	}
	if s.curved = flat < total/2; s.curved {
		s.facets = nil
	}
	return s
}

func widen(v mgl32.Vec3) mgl64.Vec3 { return mgl64.Vec3{float64(v[0]), float64(v[1]), float64(v[2])} }
