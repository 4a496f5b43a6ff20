package camera

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Reflect makes c its own mirror image in a plane, and clips what lies behind that as the eye saw it.
func (c *Camera) Reflect(plane mgl64.Vec4) {
	plane = plane.Mul(math.Copysign(1/plane.Vec3().Len(), plane.Dot(c.Eye.Vec4(1))))
	normal, height := plane.Vec3(), plane.Dot(c.Eye.Vec4(1))
	for _, p := range [...]*mgl64.Vec3{&c.Eye, &c.Target} {
		*p = p.Sub(normal.Mul(2 * plane.Dot(p.Vec4(1))))
	}
	for _, d := range [...]*mgl64.Vec3{&c.Right, &c.Up, &c.Forward} {
		*d = d.Sub(normal.Mul(2 * normal.Dot(*d)))
	}
	const margin = 2e-4 // far less than a pixel, and enough to clip the mirror itself
	c.Clip = plane.Sub(mgl64.Vec4{3: margin * height})
}

// oblique returns the row of the projection that makes Clip the near plane, and keeps all that is in view above
// depth 0. See Lengyel 2005, "Oblique View Frustum Depth Projection and Clipping".
func (c *Camera) oblique(w mgl64.Vec4) (z mgl64.Vec4, ok bool) {
	normal := c.Clip.Vec3()
	plane := mgl64.Vec4{normal.Dot(c.Right), normal.Dot(c.Up), -normal.Dot(c.Forward), c.Clip.Dot(c.Eye.Vec4(1))}
	reach := math.Abs(plane[0])*c.Spread[0]*(1+math.Abs(c.Shift[0])) + math.Abs(plane[1])*c.Spread[1]*(1+math.Abs(c.Shift[1]))
	if c.Orthographic {
		reach += plane[3] - plane[2]*c.Far
	} else {
		reach -= plane[2]
	}
	return w.Sub(plane.Mul(1 / max(1.001*reach, 1e-3*normal.Len()))), plane[3] < 0
}

// Face turns c to a face of a cube map around its eye, in the order +X, -X, +Y, -Y, +Z, -Z. The axes are those of
// the Vulkan specification's "Cube Map Face Selection", which are left-handed.
func (c *Camera) Face(face int) {
	x, y, z := mgl64.Vec3{0: 1}, mgl64.Vec3{1: 1}, mgl64.Vec3{2: 1}
	c.Forward = [...]mgl64.Vec3{x, y, z}[face/2].Mul(float64(1 - 2*(face%2)))
	c.Up = [...]mgl64.Vec3{y, y, z.Mul(-1), z, y, y}[face]
	c.Right, c.Target = c.Up.Cross(c.Forward), c.Eye.Add(c.Forward)
	c.Orthographic, c.FOV, c.Spread, c.Shift = false, 90, mgl64.Vec2{1, 1}, mgl64.Vec2{}
}

// OfLight returns a camera that sees what a light shines on: a spot's cone, or else, for a directional light, all of
// the world. Near is left for FitDepth.
func OfLight(l *scene.Light, position, direction mgl64.Vec3, w *world.World) Camera {
	c := Camera{Eye: position, FOV: 90, Spread: mgl64.Vec2{1, 1}, Far: l.Range, Endless: l.Range <= 0}
	c.Right, c.Up, c.Forward = axes(direction, mgl64.Vec3{})
	switch l.Type {
	case scene.Spot:
		c.FOV = min(max(2*l.Cutoff, 1), 170)
		c.Spread = c.Spread.Mul(math.Tan(mgl64.DegToRad(c.FOV) / 2))
	case scene.Directional:
		low, high, ok := w.Extent()
		if !ok {
			low, high = mgl64.Vec3{}, mgl64.Vec3{1, 1, 1}
		}
		half := high.Sub(low).Mul(0.5)
		reach := func(d mgl64.Vec3) float64 {
			return max(math.Abs(half[0]*d[0])+math.Abs(half[1]*d[1])+math.Abs(half[2]*d[2]), 1e-3*half.Len(), 1e-9)
		}
		c.Orthographic, c.Endless, c.Spread = true, true, mgl64.Vec2{reach(c.Right), reach(c.Up)}
		c.Eye = low.Add(half).Sub(c.Forward.Mul(1.1 * reach(c.Forward)))
	}
	c.Target = c.Eye.Add(c.Forward)
	return c
}
