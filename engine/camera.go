package engine

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/render/camera"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Camera is a scene's camera evaluated at a time, with defaults resolved.
type Camera struct {
	Eye, Target        mgl64.Vec3
	Right, Up, Forward mgl64.Vec3 // unit vectors; left-handed in a mirror

	Orthographic bool
	FOV          float64    // vertical, in degrees
	Spread       mgl64.Vec2 // half the width and height that are seen: at a depth of 1, unless it is orthographic

	// Nothing is drawn before Near or after Far. An Endless camera has no far plane, and Far is where the scene ends.
	Near, Far float64
	Endless   bool

	// Clip, unless it is zero, is a plane (a, b, c, d) with the eye behind it. Only where ax + by + cz + d > 0 is drawn.
	// It takes the place of both Near and Far in the projection, so depth is 1 on it.
	Clip mgl64.Vec4

	// Shift is where the view axis meets the picture: 0 in the middle, and 1 at the right and at the bottom.
	Shift mgl64.Vec2
}

// Matrix takes positions relative to Eye to Vulkan's clip space. Depth is reversed: 1 at Near.
func (c *Camera) Matrix() mgl64.Mat4 { return (*camera.Camera)(c).Matrix() }

// Reflect makes c its own mirror image in a plane, as [ViewOptions.Mirror] does, and sets Clip.
func (c *Camera) Reflect(plane mgl64.Vec4) { (*camera.Camera)(c).Reflect(plane) }

// Camera returns where the camera of s is at time t. For one that frames the objects, that is where it stands to do so.
// Asking changes no later frame.
func (r *Renderer) Camera(s *scene.Scene, t float64) (Camera, error) {
	if err := r.checkFrame(s, t); err != nil {
		return Camera{}, err
	}
	subject, err := r.poseWorld(s, t)
	if err != nil {
		return Camera{}, err
	}
	c, err := r.main.cameras.Evaluate(&s.Camera, s.Output.Size, subject)
	return Camera(c), err
}
