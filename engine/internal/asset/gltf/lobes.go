package gltf

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/internal/lobes"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// An object is a JSON object whose members are decoded as they are needed.
type object map[string]json.RawMessage

func isLobe(extension string) bool {
	return slices.ContainsFunc(lobes.Table, func(l lobes.Lobe) bool { return l.Extension == extension })
}

// member decodes the member at a dotted path within the object at p into to, which it leaves alone if there is none.
func member[T any](d *decoder, o object, path string, p place, to *T, want string) error {
	key, rest, nested := strings.Cut(path, ".")
	if nested {
		var inner object
		if err := member(d, o, key, p, &inner, "an object"); err != nil {
			return err
		}
		return member(d, inner, rest, p.key(key), to, want)
	}
	if raw, ok := o[key]; ok && json.Unmarshal(raw, to) != nil {
		return d.malformed(p.key(key), "must be %s", want)
	}
	return nil
}

// lobes reads the extensions that the table of lobes lists, and returns the textures of those that are on.
func (d *decoder) lobes(m *scene.Material, from *material, p place) (slots []textureSlot, err error) {
	if m.Model != scene.PBR {
		return nil, nil
	}
	p = p.key("extensions")
	given := make([]object, len(lobes.Table))
	for i, l := range lobes.Table {
		if err := member(d, from.Extensions, l.Extension, p, &given[i], "an object"); err != nil {
			return nil, err
		}
		if given[i] == nil {
			continue
		}
		if l.Enable != nil {
			l.Enable(m)
		}
		for _, v := range l.Values {
			if err := d.lobeValue(m, &v, given[i], p.key(l.Extension)); err != nil {
				return nil, err
			}
		}
	}
	if m.Transmits() && m.Volume.Thickness > 0 {
		m.TwoSided = false // KHR_materials_volume: doubleSided has no effect on the boundary of a volume
	}
	for i, l := range lobes.Table {
		for _, each := range l.Maps {
			slot := textureSlot{name: "extensions." + l.Extension + "." + each.GLTF, field: each.Field, seen: l.On(m) || from.animated}
			if err := member(d, given[i], each.GLTF, p.key(l.Extension), &slot.use, "a reference to a texture"); err != nil {
				return nil, err
			}
			slots = append(slots, slot)
		}
	}
	return slots, nil
}

func (d *decoder) lobeValue(m *scene.Material, v *lobes.Value, from object, p place) error {
	if v.Color != nil {
		c := []float32{v.Default, v.Default, v.Default}
		if err := member(d, from, v.GLTF, p, &c, "3 numbers"); err != nil {
			return err
		} else if len(c) < 3 {
			return d.malformed(p.key(v.GLTF), "must be 3 numbers")
		}
		*v.Color(m) = scene.Color{v.Clamp(c[0]), v.Clamp(c[1]), v.Clamp(c[2])}
		return nil
	}
	x := v.Default
	err := member(d, from, v.GLTF, p, &x, "a number")
	*v.Number(m) = lobeNumber(v, x)
	return err
}

// lobeNumber returns what a material holds for a number of a file.
func lobeNumber(v *lobes.Value, x float32) float32 {
	if v.Degrees {
		x = mgl32.RadToDeg(x)
	} else if v.GLTF == "ior" && x == 0 {
		x = lobes.MirrorIOR // KHR_materials_ior: 0 stands for infinity
	}
	return v.Clamp(x)
}

// baseExtensions holds what extensions say of a material apart from its lobes.
type baseExtensions struct {
	unlit    object
	strength float32
}

const specularGlossiness = "KHR_materials_pbrSpecularGlossiness"

// baseExtensions also replaces the base colour of from by the diffuse colour of specular-glossiness, if it has that.
func (d *decoder) baseExtensions(from *material, p place) (baseExtensions, error) {
	e, all, p := baseExtensions{strength: 1}, from.Extensions, p.key("extensions")
	var older object
	for _, err := range [...]error{
		member(d, all, "KHR_materials_unlit", p, &e.unlit, "an object"),
		member(d, all, "KHR_materials_emissive_strength.emissiveStrength", p, &e.strength, "a number"),
		member(d, all, specularGlossiness, p, &older, "an object"),
	} {
		if err != nil {
			return e, err
		}
	}
	if older == nil || e.unlit != nil {
		return e, nil
	}
	pbr := &from.PBRMetallicRoughness
	pbr.BaseColorFactor, pbr.BaseColorTexture, pbr.MetallicRoughnessTexture, pbr.MetallicFactor = nil, nil, nil, new(float32)
	if err := member(d, older, "diffuseFactor", p.key(specularGlossiness), &pbr.BaseColorFactor, "4 numbers"); err != nil {
		return e, err
	}
	return e, member(d, older, "diffuseTexture", p.key(specularGlossiness), &pbr.BaseColorTexture, "a reference to a texture")
}
