package lobes

import (
	"strings"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// The feature bits of the lobes' maps fill MapWords specialization constants, whose ids start at FirstMapWordID.
const (
	MapWords       = 5
	MapsPerWord    = 10
	FirstMapWordID = 140
)

// MaxLobes is how many bits of LOBE_SWITCHES stand for rows of the table.
const MaxLobes = 28

// AppendBlock appends the uniform block fogbowLobes of a material. For each lobe in turn it has one vector for each
// value, and then two for the UV transform of each map.
func AppendBlock(block []mgl32.Vec4, m *scene.Material) []mgl32.Vec4 {
	for i := range Table {
		for _, v := range Table[i].Values {
			block = append(block, v.vector(m))
		}
		for _, each := range Table[i].Maps {
			t := each.Field(m).Transform
			block = append(block, mgl32.Vec4{t[0], t[1], t[2]}, mgl32.Vec4{t[3], t[4], t[5]})
		}
	}
	return block
}

func (v *Value) vector(m *scene.Material) mgl32.Vec4 {
	switch {
	case v.Color != nil:
		c := v.Color(m)
		return mgl32.Vec4{v.Clamp(c[0]), v.Clamp(c[1]), v.Clamp(c[2])}
	case v.Degrees:
		return mgl32.Vec4{mgl32.DegToRad(v.Clamp(*v.Number(m)))}
	}
	return mgl32.Vec4{v.Clamp(*v.Number(m))}
}

// Switches returns the feature bits of the lobes that a material has: bit i for row i.
func Switches(m *scene.Material) (bits uint32) {
	for i := 0; m.Model == scene.PBR && i < len(Table); i++ {
		if Table[i].On(m) {
			bits |= 1 << i
		}
	}
	return bits
}

// Variable returns the name of the map's sampler.
func (m *Map) Variable() string { return "fogbow" + Camel(m.Name) + "Map" }

// Camel turns diffuse_transmission into DiffuseTransmission.
func Camel(name string) string {
	words := strings.Split(name, "_")
	for i, word := range words {
		words[i] = strings.ToUpper(word[:1]) + word[1:]
	}
	return strings.Join(words, "")
}
