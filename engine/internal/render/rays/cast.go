package rays

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
)

// A Ray is the points Origin + t Direction, for t from 0 to Reach.
type Ray struct {
	Origin, Direction mgl64.Vec3
	Reach             float64
}

// A Hit is where a ray meets a triangle.
type Hit struct {
	Slot, Triangle int
	T              float64
	Normal         mgl64.Vec3 // a unit vector, on the side that the ray comes from

	weights [3]float64
	front   bool
}

// Cast returns the nearest hit on a face that would be drawn. The holes of cut-outs let a ray through.
func (h *Hierarchy) Cast(ray Ray) (hit Hit, ok bool) {
	h.Top().Walk(ray.Origin.Sub(h.Anchor), ray.Direction, ray.Reach, func(slot int, reach float64) float64 {
		if s := h.Shapes[slot]; s != nil {
			if c, valid := newCast(h.world, slot, s, ray); valid {
				if s.Tree().Walk(c.origin, c.direction, reach, c.visit); c.found {
					hit, ok, reach = c.finish(), true, c.hit.T
				}
			}
		}
		return reach
	})
	return hit, ok
}

// CastAt is Cast for one instance of one object. It builds no hierarchy, and tries each triangle.
func CastAt(w *world.World, node, instance int, ray Ray) (hit Hit, ok bool) {
	for slot := range w.Items {
		item := &w.Items[slot]
		if w.Bounds[slot].Radius < 0 || int(item.Node) != node {
			continue
		}
		g, own := w.Groups[item.Group], *item
		if g.Crowd {
			own = w.Member(item, instance)
		}
		s := Shape{Mesh: g.Mesh.Source}
		if int(own.Instance) != instance || s.Triangles() == 0 {
			continue
		}
		s.update(w, &own)
		c, valid := newCastAt(w, slot, &own, &s, ray)
		for i := 0; valid && i < s.Triangles(); i++ {
			ray.Reach = c.visit(i, ray.Reach)
		}
		if c.found {
			hit, ok = c.finish(), true
		}
	}
	return hit, ok
}

// A cast is a ray in the local space of an item.
type cast struct {
	world             *world.World
	item              *world.Item
	group             *world.Group
	shape             *Shape
	ray               Ray // in the world
	inverse           mgl64.Mat3
	origin, direction mgl64.Vec3

	found bool
	hit   Hit
}

func newCast(w *world.World, slot int, s *Shape, ray Ray) (cast, bool) {
	return newCastAt(w, slot, &w.Items[slot], s, ray)
}

func newCastAt(w *world.World, slot int, item *world.Item, s *Shape, ray Ray) (cast, bool) {
	inverse, ok := item.Inverse()
	return cast{
		world: w, item: item, group: w.Groups[item.Group], shape: s, ray: ray, inverse: inverse, hit: Hit{Slot: slot},
		origin: inverse.Mul3x1(ray.Origin.Sub(item.Origin)), direction: inverse.Mul3x1(ray.Direction),
	}, ok
}

func (c *cast) edges(triangle int) (corner, first, second mgl64.Vec3) {
	v, p := c.shape.Corners(triangle), c.shape.Positions
	corner = world.Widen(p[v[0]])
	return corner, world.Widen(p[v[1]]).Sub(corner), world.Widen(p[v[2]]).Sub(corner)
}

// visit is Möller and Trumbore 1997, "Fast, Minimum Storage Ray/Triangle Intersection". It returns the new reach.
func (c *cast) visit(triangle int, reach float64) float64 {
	const overlap = 1e-9 // so that no ray slips between neighbours
	corner, first, second := c.edges(triangle)
	across := c.direction.Cross(second)
	volume := first.Dot(across)
	if front := volume > 0; volume == 0 || c.group.Faces != world.BothFaces && front != (c.group.Faces == world.FrontFaces) {
		return reach
	}
	from := c.origin.Sub(corner)
	along := from.Cross(first)
	u, v, t := from.Dot(across)/volume, c.direction.Dot(along)/volume, second.Dot(along)/volume
	if !(u >= -overlap && v >= -overlap && u+v <= 1+overlap && t >= 0 && t <= reach) {
		return reach
	}
	if m := c.group.Material.Source; m.Clipped() && m.Clips(c.ray.Origin.Add(c.ray.Direction.Mul(t))) {
		return reach
	}
	weights := [3]float64{1 - u - v, u, v}
	if m := c.group.Material.Source; m.AlphaCutoff > 0 && c.alpha(triangle, weights) < float64(m.AlphaCutoff) {
		return reach
	}
	c.found, c.hit.Triangle, c.hit.T, c.hit.weights, c.hit.front = true, triangle, t, weights, volume > 0
	return t
}

// finish gives the hit the mesh's normal, or the triangle's if it has none.
func (c *cast) finish() Hit {
	data, normal := c.shape.Mesh.Data(), mgl64.Vec3{}
	for k, v := range c.shape.Corners(c.hit.Triangle) {
		if len(data.Normals) > 0 {
			n := data.Normals[v]
			if c.group.Deformed() {
				n = c.world.PoseDirection(c.item, int(v), n, func(i int) []mgl32.Vec3 { return data.Targets[i].Normals })
			}
			normal = normal.Add(world.Widen(n).Mul(c.hit.weights[k]))
		}
	}
	if _, first, second := c.edges(c.hit.Triangle); !(normal.Len() > 0) || math.IsInf(normal.Len(), 0) {
		normal = first.Cross(second)
	}
	if c.hit.Normal = c.inverse.Transpose().Mul3x1(normal).Normalize(); !c.hit.front {
		c.hit.Normal = c.hit.Normal.Mul(-1)
	}
	return c.hit
}
