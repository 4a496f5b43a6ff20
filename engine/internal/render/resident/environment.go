package resident

import (
	"errors"
	"fmt"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/texel"
	"github.com/fogbow-engine/fogbow/engine/picture"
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
		changed = st.surround(next.Panorama)
	default:
		if err := checkFaces(e.Cubemap); err != nil {
			return fmt.Errorf("environment: %w", err)
		}
		next.Cubemap = st.texture(e.Cubemap, true, false)
		changed = st.surround(next.Cubemap)
	}
	if changed || next != st.Environment {
		next.Revision++
	}
	st.Environment = next
	return nil
}

// surround is touch for the environment's texture, whose picture stays on the host for the frame that uploads it.
func (st *Store) surround(t *Texture) bool {
	t.surrounds = true
	st.show(t)
	changed := st.touch(t)
	if !changed {
		t.shed()
	}
	return changed
}

// isWide reports whether a texture is too bright or too dim for half floats, and the device can filter whole ones.
func (st *Store) isWide(t *Texture) bool {
	const brightest, dimmest = 65504, 1.0 / 64
	peak := float32(0)
	for _, face := range t.layers() {
		if img, ok := face.Image().(*picture.Float); ok {
			peak = max(peak, texel.Peak(img))
		}
	}
	able := st.device.Supports(graph.RGBA32F, graph.CanFilter)
	if peak > brightest && !able {
		st.warn(fmt.Sprintf("%s is clipped at %d in the sky and in mirrors, as the device cannot filter 32-bit floats", t.name(), brightest))
	}
	return able && (peak > brightest || peak > 0 && peak < dimmest)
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
