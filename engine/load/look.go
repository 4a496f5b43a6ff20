package load

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Look is a set of defaults for a kind of picture. The zero Look changes nothing.
type Look string

// Product is the look of a shop's catalogue: a ground, ambient occlusion, multisampling, anisotropic filtering and
// filtered shadows. A bare model also gets a light backdrop, or a grey one if it is white all over.
const Product Look = "product"

// productKeys are the scene keys that Product sets.
var productKeys = []string{
	"ground={}",
	"effects.occlusion=true",
	"output.samples=4",
	"output.anisotropy=16",
}

// The backdrops of bare models. A white surface that faces the camera is as bright as the first.
const lightBackdrop, greyBackdrop = 0.92, 0.45

// setKeys gives a document the look's keys. Those that a scene file has stay.
func (l Look) setKeys(doc *yamldoc.Doc, bare bool) error {
	switch {
	case l == "":
		return nil
	case l != Product:
		return fmt.Errorf("there is no look %q, only %q", l, Product)
	case bare:
		return override(doc, append([]string{fmt.Sprint("background=", lightBackdrop)}, productKeys...)...)
	}
	for _, assignment := range productKeys {
		path, _, _ := strings.Cut(assignment, "=")
		n := doc.Root()
		for key := range strings.SplitSeq(path, ".") {
			n = n.Get(key)
		}
		if !n.Exists() {
			if err := doc.Set(assignment); err != nil {
				return err
			}
		}
	}
	return nil
}

// suitBackdrop keeps a bare model from vanishing into the look's backdrop. set is the user's overrides.
func (l Look) suitBackdrop(s *scene.Scene, set []string) {
	given := slices.ContainsFunc(set, func(assignment string) bool { return strings.HasPrefix(strings.TrimSpace(assignment), "background") })
	if l != Product || given {
		return
	}
	for o := range s.Root().All() {
		for _, each := range o.Surfaces() {
			if m := each.Material; m == nil || slices.Min(m.Diffuse[:]) < 0.9 || m.Texture.Texture != nil || len(each.Mesh.Data().Colors) > 0 {
				return
			}
		}
	}
	s.Background = scene.Grey(greyBackdrop)
}

// finish does to a scene what no single key can.
func (l Look) finish(s *scene.Scene) {
	for _, light := range s.Lights {
		if l == Product && light.Shadow != nil {
			light.Shadow.Filter = true
		}
	}
}
