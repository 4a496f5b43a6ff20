package scene

import "image"

// NewScreen returns a texture for materials that shows the scene through a camera, which may be changed between frames.
// It holds linear light, before exposure and tone mapping. Where it sees itself or a screen that is drawn after it, that
// shows the last frame. It has no Image, and an Update makes it a plain texture.
func NewScreen(c *Camera, size image.Point) *Texture { return &Texture{camera: c, size: size} }

// Camera returns the camera of a texture from [NewScreen], and nil for any other.
func (t *Texture) Camera() *Camera { return t.camera }
