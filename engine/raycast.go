package engine

import (
	"cmp"
	"errors"
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/render/camera"
	"github.com/fogbow-engine/fogbow/engine/internal/render/rays"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Hit is the surface that a pixel shows, or that a ray meets.
type Hit struct {
	Object   *scene.Object // nil: the background
	Instance int           // its index in the object's instances, if it has any
	Position mgl64.Vec3    // in the world

	Surface  int        // its index in the object's surfaces
	Triangle int        // its index in that surface's mesh; -1 for a line or a point
	Normal   mgl64.Vec3 // a unit vector on the side that is seen, without the normal map
	Distance float64    // from the ray's origin
}

// A Ray is a half-line in the world.
type Ray struct {
	Origin    mgl64.Vec3
	Direction mgl64.Vec3 // of any length but zero
	Length    float64    // zero: it has no end
}

func (r Ray) inner() rays.Ray {
	return rays.Ray{Origin: r.Origin, Direction: r.Direction.Normalize(), Reach: cmp.Or(r.Length, math.Inf(1))}
}

// Ray returns the ray through a point of a picture of some size, from the near plane to the far one. The point is in
// pixels from the top left corner, so the centre of the first pixel is (0.5, 0.5).
func (c *Camera) Ray(size image.Point, pixel mgl64.Vec2) Ray {
	p := (*camera.Camera)(c).Projection()
	at := func(depth float64) mgl64.Vec3 {
		w := p.At(3, 3) - p.At(3, 2)*depth
		x := ((2*pixel[0]/float64(size.X)-1)*w + p.At(0, 2)*depth - p.At(0, 3)) / p.At(0, 0)
		y := ((2*pixel[1]/float64(size.Y)-1)*w + p.At(1, 2)*depth - p.At(1, 3)) / p.At(1, 1)
		return c.Right.Mul(x).Add(c.Up.Mul(y)).Add(c.Forward.Mul(depth))
	}
	near := at(c.Near)
	along := at(c.Far).Sub(near)
	ray := Ray{Origin: c.Eye.Add(near), Direction: along.Normalize()}
	if !c.Endless {
		ray.Length = along.Len()
	}
	return ray
}

// Pixel returns where a point of the world lies in a picture of some size, as [Camera.Ray] takes it. It may lie
// outside the picture. ok is false for a point that is not in front of the camera.
func (c *Camera) Pixel(size image.Point, point mgl64.Vec3) (pixel mgl64.Vec2, ok bool) {
	p := point.Sub(c.Eye)
	clip := c.Matrix().Mul4x1(p.Vec4(1))
	return mgl64.Vec2{(clip[0]/clip[3] + 1) / 2 * float64(size.X), (clip[1]/clip[3] + 1) / 2 * float64(size.Y)}, p.Dot(c.Forward) > 0
}

// A Raycaster casts rays into scenes, on the host and with no device. It keeps a bounding-volume hierarchy of the
// last scene, which follows that scene's edits. The zero Raycaster is ready for use, by one goroutine at a time.
type Raycaster struct {
	world     world.World
	hierarchy rays.Hierarchy
	cameras   camera.Evaluator
}

// Raycast returns the nearest triangle that a ray meets in s at time t. As for [Renderer.Pick], transparent surfaces
// count, and faces that are culled and the holes of cut-outs do not. The first ray to reach a mesh builds its hierarchy.
func (r *Raycaster) Raycast(s *scene.Scene, t float64, ray Ray) (Hit, error) {
	if length := ray.Direction.Len(); !(length > 0 && ray.Length >= 0) || (length+ray.Origin.Len())*0 != 0 {
		return Hit{}, errors.New("a ray needs a finite origin, a direction, and a length that is not negative")
	}
	if err := r.pose(s, t); err != nil {
		return Hit{}, err
	}
	r.hierarchy.Update(&r.world)
	inner := ray.inner()
	hit, ok := r.hierarchy.Cast(inner)
	if !ok {
		return Hit{}, nil
	}
	item := &r.world.Items[hit.Slot]
	return Hit{
		Object: r.world.Object(int(item.Node)), Instance: int(item.Instance), Position: inner.Origin.Add(inner.Direction.Mul(hit.T)),
		Surface: r.world.Surface(item), Triangle: hit.Triangle, Normal: hit.Normal, Distance: hit.T,
	}, nil
}

// Camera is [Renderer.Camera] with no device.
func (r *Raycaster) Camera(s *scene.Scene, t float64) (Camera, error) {
	if err := r.pose(s, t); err != nil {
		return Camera{}, err
	}
	c, err := r.cameras.Evaluate(&s.Camera, s.Output.Size, camera.Subject{World: &r.world, Scene: s, Time: t})
	return Camera(c), err
}

func (r *Raycaster) pose(s *scene.Scene, t float64) error {
	if s == nil || t*0 != 0 {
		return errors.New("there is no scene, or the time is not finite")
	}
	r.world.Itemize = true
	return r.world.Update(s.Root(), nil, t)
}
