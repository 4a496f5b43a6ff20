// Package lobes is the table of a PBR material's optional features. The uniform block, the map slots, the feature
// bits, the keys of scene files with their schema, and the keys of glTF files all follow from it. What a lobe does
// to light is in shaders-glsl/fogbow/lobe-NAME.glsl.
package lobes

import (
	"math"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Lobe is a row of the table.
type Lobe struct {
	Name      string // in snake case: its key in scene files, and its name in GLSL
	Extension string // of glTF
	Doc       string
	Layer     int // lobes are applied from the lowest to the highest

	On      func(*scene.Material) bool
	Enable  func(*scene.Material) // for a lobe that its values alone do not turn on; may be nil
	Backlit bool                  // light from behind the surface counts
	Tangent bool                  // it needs the mesh's tangents

	Samplers int // that it reads apart from its maps
	Values   []Value
	Maps     []Map
}

// A Value is a number or a colour. The first of a lobe is the one that a scene file may give alone.
type Value struct {
	Key    string // in scene files; empty: the lobe is this value, and has no keys
	GLTF   string // its key in the extension; a dot leads into a texture's object
	Member string // of the GLSL struct Layers
	Doc    string

	// One of these is set.
	Number func(*scene.Material) *float32
	Color  func(*scene.Material) *scene.Color

	Default  float32 // glTF's
	Min, Max float32
	Degrees  bool // glTF and the shaders have it in radians
}

// A Map is a texture slot.
type Map struct {
	Key, GLTF string
	Name      string // in snake case, for GLSL
	Doc       string
	Field     func(*scene.Material) *scene.Map
	Apply     string // a GLSL statement that changes `layers` by `texel`
	Color     bool   // it is decoded from sRGB
	Tangent   bool   // it is in tangent space
	Rank      int    // see [Slot]
}

// Unbounded is the Max of a value that has none.
const Unbounded = math.MaxFloat32

// A Slot is one of a material's maps: of the five that any material has, or of a lobe.
type Slot struct {
	Map
	Lobe *Lobe // nil for those five
}

// The ranks of maps. Where a device has too few samplers, the highest rank is left out first.
const (
	essential = iota
	important
	useful
	detail
)

// BaseMaps is the number of slots that belong to no lobe. They come first, in the order of fogbow/switches.glsl.
const BaseMaps = 5

// Slots lists all maps.
var Slots = func() []Slot {
	slots := []Slot{
		{Map: Map{Key: "texture", Name: "color", Color: true, Field: func(m *scene.Material) *scene.Map { return &m.Texture }}},
		{Map: Map{Key: "normal_map", Name: "normal", Tangent: true, Rank: important, Field: func(m *scene.Material) *scene.Map { return &m.NormalMap }}},
		{Map: Map{Key: "emission_map", Name: "emission", Color: true, Field: func(m *scene.Material) *scene.Map { return &m.EmissionMap }}},
		{Map: Map{Key: "metallic_roughness_map", Name: "metal_roughness", Field: func(m *scene.Material) *scene.Map { return &m.MetalRoughnessMap }}},
		{Map: Map{Key: "occlusion_map", Name: "occlusion", Rank: useful, Field: func(m *scene.Material) *scene.Map { return &m.OcclusionMap }}},
	}
	for i := range Table {
		for _, m := range Table[i].Maps {
			slots = append(slots, Slot{m, &Table[i]})
		}
	}
	return slots
}()

// Path returns the slot's key in a scene file.
func (s *Slot) Path() string {
	if s.Lobe == nil {
		return s.Key
	}
	return s.Lobe.Name + "." + s.Key
}

// Textured reports whether how a material looks depends on its mesh's UVs.
func Textured(m *scene.Material) bool {
	for i := range BaseMaps {
		if Slots[i].Field(m).Texture != nil {
			return true
		}
	}
	for i := 0; m.Model == scene.PBR && i < len(Table); i++ {
		if l := &Table[i]; l.On(m) && l.textured(m) {
			return true
		}
	}
	return false
}

func (l *Lobe) textured(m *scene.Material) bool {
	for i := range l.Maps {
		if l.Maps[i].Field(m).Texture != nil {
			return true
		}
	}
	return l.Tangent
}

// SceneDefault returns what a scene file that names the lobe gets for its value i. A lobe that is named is on.
func (l *Lobe) SceneDefault(i int) float32 {
	if v := &l.Values[i]; i > 0 || v.Default != 0 {
		return v.Default
	}
	return 1
}

// Clamp returns the nearest number that the value may have.
func (v *Value) Clamp(x float32) float32 {
	if math.IsNaN(float64(x)) {
		return v.Default
	}
	return min(max(x, v.Min), v.Max)
}
