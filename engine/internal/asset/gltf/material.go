package gltf

import (
	"cmp"
	"math"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A look is a material, and the TEXCOORD attributes that are the two UV sets of its meshes.
type look struct {
	material *scene.Material
	uvSets   [2]integer
}

const defaultMaterial = -1

// look returns the material that the index at p refers to, or the default one.
func (d *decoder) look(i *integer, p place) (look, error) {
	l := look{uvSets: [2]integer{0, 1}}
	if d.opts.SkipMaterials {
		return l, nil
	}
	var m *material
	var err error
	if i != nil {
		if m, err = find(d, d.doc.Materials, "materials", i, p); err != nil {
			return l, err
		}
		p = at("materials", *i)
	}
	key := or(i, defaultMaterial)
	if known, ok := d.looks[key]; ok {
		return known, nil
	}
	m = cmp.Or(m, new(material))
	m.animated = d.animatedLooks[key]
	if l.material, err = d.factors(m, p); err != nil {
		return l, err
	}
	if err := d.maps(&l, m, p); err != nil {
		return l, err
	}
	d.looks[key] = l
	return l, nil
}

func unit(v float32) float32 { return min(max(v, 0), 1) }

func color(c [3]float32) scene.Color { return scene.Color{max(c[0], 0), max(c[1], 0), max(c[2], 0)} }

// factors returns a material without its textures.
func (d *decoder) factors(from *material, p place) (*scene.Material, error) {
	extensions, err := d.baseExtensions(from, p)
	if err != nil {
		return nil, err
	}
	pbr := &from.PBRMetallicRoughness
	base := [4]float32{1, 1, 1, 1}
	if n := copy(base[:], pbr.BaseColorFactor); n == 1 || n == 2 {
		return nil, d.malformed(p.key("pbrMetallicRoughness.baseColorFactor"), "must have 4 numbers, not %d", n)
	}
	m := scene.NewMaterial()
	m.Name, m.Model, m.TwoSided = from.Name, scene.PBR, from.DoubleSided
	m.SetColor(color([3]float32(base[:3])))
	m.Metallic, m.Roughness = unit(or(pbr.MetallicFactor, 1)), unit(or(pbr.RoughnessFactor, 1))
	if from.NormalTexture != nil {
		m.NormalScale = or(from.NormalTexture.Scale, 1)
	}
	if from.OcclusionTexture != nil {
		m.OcclusionStrength = unit(or(from.OcclusionTexture.Strength, 1))
	}
	if extensions.unlit != nil {
		m.Model = scene.Unlit
	} else {
		m.Emission = color(from.EmissiveFactor).Scale(max(extensions.strength, 0))
	}
	if slices.ContainsFunc(m.Emission[:], notFinite) {
		return nil, d.malformed(p.key("emissiveFactor"), "is infinite at this emissiveStrength")
	}
	switch from.AlphaMode {
	case "", "OPAQUE":
	case "BLEND":
		m.Opacity, m.Blend = unit(base[3]), scene.Over()
	case "MASK":
		if cutoff := or(from.AlphaCutoff, 0.5); cutoff > 0 {
			m.Opacity, m.AlphaCutoff = unit(base[3]), cutoff
		}
	default:
		d.warn(p.key("alphaMode"), "%.20q is not OPAQUE, MASK or BLEND; drawn opaque", from.AlphaMode)
	}
	return m, nil
}

// A textureSlot is where a material may refer to a texture, and the map that this becomes.
type textureSlot struct {
	name  string
	use   *textureUse
	field func(*scene.Material) *scene.Map
	seen  bool
}

// textureSlots reads a material's lobes into m, and returns all its slots, the most important first.
func (d *decoder) textureSlots(m *scene.Material, from *material, p place) ([]textureSlot, error) {
	ofLobes, err := d.lobes(m, from, p)
	pbr, lit := &from.PBRMetallicRoughness, m.Model == scene.PBR
	return append([]textureSlot{
		{"pbrMetallicRoughness.baseColorTexture", pbr.BaseColorTexture, func(m *scene.Material) *scene.Map { return &m.Texture }, true},
		{"normalTexture", from.NormalTexture, func(m *scene.Material) *scene.Map { return &m.NormalMap }, lit},
		{"pbrMetallicRoughness.metallicRoughnessTexture", pbr.MetallicRoughnessTexture, func(m *scene.Material) *scene.Map { return &m.MetalRoughnessMap }, lit},
		{"emissiveTexture", from.EmissiveTexture, func(m *scene.Material) *scene.Map { return &m.EmissionMap }, m.Emission != scene.Color{} || lit && from.animated},
		{"occlusionTexture", from.OcclusionTexture, func(m *scene.Material) *scene.Map { return &m.OcclusionMap }, lit},
	}, ofLobes...), err
}

// maps reads a material's lobes, and sets up those of its textures that can be seen.
func (d *decoder) maps(l *look, from *material, p place) error {
	slots, err := d.textureSlots(l.material, from, p)
	if err != nil {
		return err
	}
	var sets []integer // in use, most important first
	var maps []*scene.Map
	for _, slot := range slots {
		if slot.use == nil || !slot.seen {
			continue
		}
		set, to := slot.use.TexCoord, slot.field(l.material)
		if t := slot.use.Extensions.Transform; t != nil {
			set, to.Transform = or(t.TexCoord, set), t.matrix()
		}
		if set < 0 {
			return d.malformed(p.key(slot.name).key("texCoord"), notWhole)
		}
		if !slices.Contains(sets, set) {
			if len(sets) == len(l.uvSets) {
				d.warn(p.key(slot.name), "is left out, as a material can use only two UV sets")
				continue
			}
			sets = append(sets, set)
		}
		to.UVSet, maps = int(set), append(maps, to)
		if err := d.texture(to, slot.use.Index, p.key(slot.name).key("index")); err != nil {
			return err
		}
	}
	if len(sets) > 0 && slices.Max(sets) > 1 {
		copy(l.uvSets[:], sets)
		for _, to := range maps {
			to.UVSet = max(slices.Index(sets, integer(to.UVSet)), 0)
		}
	}
	return nil
}

// matrix returns translation * rotation * scale. The rotation is counter-clockwise in a space whose v runs down.
func (t *textureTransform) matrix() [6]float32 {
	scale := or(t.Scale, [2]float32{1, 1})
	sin64, cos64 := math.Sincos(t.Rotation)
	sin, cos := float32(sin64), float32(cos64)
	m := [6]float32{cos * scale[0], sin * scale[1], t.Offset[0], -sin * scale[0], cos * scale[1], t.Offset[1]}
	if m == [6]float32{} {
		m[2] = 1e-30 // all zeros would mean no transform
	}
	return m
}

// texture sets the sampler of a map from the texture that the index at p refers to, and asks for its picture.
func (d *decoder) texture(to *scene.Map, i *integer, p place) error {
	t, err := find(d, d.doc.Textures, "textures", i, p)
	if err != nil {
		return err
	}
	if p = at("textures", *i); t.Sampler != nil {
		s, err := find(d, d.doc.Samplers, "samplers", t.Sampler, p.key("sampler"))
		if err != nil {
			return err
		}
		s.apply(to)
	}
	return d.request(to, t, p)
}

// OpenGL's codes for filters and wrap modes.
const (
	glNearest              = 9728
	glLinear               = 9729
	glNearestMipmapNearest = 9984
	glLinearMipmapNearest  = 9985
	glNearestMipmapLinear  = 9986
	glClampToEdge          = 33071
	glMirroredRepeat       = 33648
)

func (s *sampler) apply(to *scene.Map) {
	if s.MagFilter == glNearest {
		to.Magnify = scene.Nearest
	}
	switch s.MinFilter {
	case glNearest, glNearestMipmapNearest, glNearestMipmapLinear:
		to.Minify = scene.Nearest
	}
	switch s.MinFilter {
	case glNearest, glLinear:
		to.Mipmaps = scene.NoMipmaps
	case glNearestMipmapNearest, glLinearMipmapNearest:
		to.Mipmaps = scene.NearestMipmaps
	}
	to.WrapU, to.WrapV = wrapMode(s.WrapS), wrapMode(s.WrapT)
}

func wrapMode(code integer) scene.Wrap {
	switch code {
	case glClampToEdge:
		return scene.Clamp
	case glMirroredRepeat:
		return scene.Mirror
	}
	return scene.Repeat
}
