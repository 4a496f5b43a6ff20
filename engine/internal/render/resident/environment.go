package resident

import (
	"errors"
	"fmt"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// An Environment is a scene's surroundings. At most one of its textures is set.
type Environment struct {
	Cubemap, Panorama *Texture
	Revision          uint64 // rises when the picture changes
}

func (st *Store) syncEnvironment(e *scene.Environment) error {
	next := Environment{Revision: st.Environment.Revision}
	changed := false
	switch {
	case e == nil:
	case e.Panorama != nil:
		next.Panorama = st.texture([6]*scene.Texture{e.Panorama}, true, false)
		changed = st.touch(next.Panorama)
	default:
		if err := checkFaces(e.Cubemap); err != nil {
			return fmt.Errorf("environment: %w", err)
		}
		next.Cubemap = st.texture(e.Cubemap, true, false)
		changed = st.touch(next.Cubemap)
	}
	if changed || next != st.Environment {
		next.Revision++
	}
	st.Environment = next
	return nil
}

func checkFaces(faces [6]*scene.Texture) error {
	for i, face := range faces {
		if face == nil {
			return errors.New("it needs a panorama, or all six faces of a cube map")
		}
		if size, first := face.Size(), faces[0].Size(); size.X != size.Y || size != first {
			return fmt.Errorf("the faces of a cube map must be square and of one size, but face %d is %dx%d and face 0 is %dx%d",
				i, size.X, size.Y, first.X, first.Y)
		}
	}
	return nil
}
