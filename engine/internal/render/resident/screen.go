package resident

import (
	"fmt"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Screen is a texture that the graph draws into. It holds linear light, with all its mips.
type Screen struct {
	Source *scene.Texture
	Device *graph.Texture
}

// syncScreens lists the screens that this frame's materials have touched, and makes those that are new.
func (st *Store) syncScreens() (err error) {
	st.Screens = st.Screens[:0]
	for _, t := range st.screens {
		if desc := (graph.ImageDesc{Format: graph.RGBA16F, Size: t.faces[0].Size(), Mips: graph.AllMips}); t.Device == nil || t.desc != desc {
			t.release()
			if t.Device, err = st.device.NewTexture(t.name(), desc); err != nil {
				return fmt.Errorf("a screen: %w", err)
			}
			t.desc = desc
		}
		st.Screens = append(st.Screens, Screen{t.faces[0], t.Device})
	}
	return nil
}
