package resident

import (
	"hash/maphash"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/switches"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Material is a scene.Material as shaders take it.
type Material struct {
	Block    [1]MaterialBlock
	Switches uint32
	Maps     uint32                     // the switches of its maps
	Textures [switches.Maps + 1]Binding // the last is the sphere map
	Blend    graph.Blend
	Shader   *scene.Shader
	Stamp    uint64 // the frame in which it or one of its textures last changed
	Hash     uint64 // of Block; never 0
	Edited   bool   // its values have changed since it was first drawn

	source   *scene.Material
	snapshot scene.Material
	used     uint64
	span     graph.Span
	spanned  uint64 // the frame that span belongs to
}

// A Binding is a texture with its sampler. Texture is nil for a map that is absent.
type Binding struct {
	Texture *Texture
	Sampler graph.Sampler
}

// MaterialBlock is fogbowMaterial of fogbow/properties.glsl.
type MaterialBlock struct {
	diffuse                                           scene.Color
	opacity                                           float32
	ambient                                           scene.Color
	alphaCutoff                                       float32
	specular                                          scene.Color
	shininess                                         float32
	emission                                          scene.Color
	normalScale                                       float32
	metallic, roughness, occlusionStrength, reflected float32
	refracted, refractionRatio                        float32
	_                                                 [2]float32
	uvRows                                            [2 * switches.Maps]mgl32.Vec4
}

// Span returns this frame's copy of a material's block.
func (st *Store) Span(m *Material) graph.Span {
	if m.spanned != st.frame {
		block := graph.Bytes(m.Block[:])
		span, bytes := st.device.Scratch(len(block))
		copy(bytes, block)
		m.span, m.spanned = span, st.frame
	}
	return m.span
}

// syncMaterial reports whether the material has changed.
func (st *Store) syncMaterial(m *Material, restyled bool) bool {
	// One that was out of use may have missed a new style, or lost its textures.
	changed := m.snapshot != *m.source
	m.Edited = m.Edited || changed && m.used != 0
	if changed = changed || restyled || m.used != st.frame-1 || m.used == 0; changed {
		m.snapshot, m.Stamp = *m.source, st.frame
		m.describe()
		st.bindMaps(m)
		m.Hash = maphash.Bytes(st.seed, graph.Bytes(m.Block[:])) | 1
	}
	m.used = st.frame
	for _, b := range m.Textures {
		if b.Texture != nil && st.touch(b.Texture) {
			m.Stamp = st.frame
		}
	}
	return changed
}

func (m *Material) describe() {
	s := &m.snapshot
	m.Block[0] = MaterialBlock{
		diffuse: s.Diffuse, opacity: s.Opacity, ambient: s.Ambient, alphaCutoff: s.AlphaCutoff,
		specular: s.Specular, shininess: max(s.Shininess, 0), emission: s.Emission, normalScale: s.NormalScale,
		metallic: mgl32.Clamp(s.Metallic, 0, 1), roughness: mgl32.Clamp(s.Roughness, 0, 1), occlusionStrength: s.OcclusionStrength,
		reflected: s.Reflect, refracted: s.Refract, refractionRatio: 1 / max(s.IOR, 1e-3),
	}
	blend := s.Blend
	if blend == (scene.Blend{}) && s.Transparent() {
		blend = scene.Over()
	}
	m.Blend, m.Shader = blendOf(blend), s.Shader

	classic, custom := s.Model == scene.Blinn || s.Model == scene.Phong, s.Shader != nil
	m.Switches = uint32(s.Model)&switches.ModelMask |
		switches.If(classic && s.Shading == scene.PerVertex, switches.PerVertex) |
		switches.If(s.Shading != scene.Flat, switches.HasNormals) |
		switches.If(custom || s.Specular != scene.Color{}, switches.Glossy) |
		switches.If(s.Emission != scene.Color{}, switches.Emissive) |
		switches.If(s.Model != scene.PBR && s.Ambient != s.Diffuse, switches.OwnAmbient) |
		switches.If(s.AlphaCutoff > 0, switches.CutOut) |
		switches.If(s.Transparent(), switches.Blended) |
		switches.If(blend == scene.Add(), switches.FadesToBlack) |
		switches.If(blend == scene.Multiply(), switches.FadesToWhite) |
		switches.If(s.Reflect != 0, switches.Reflects) |
		switches.If(s.Refract != 0, switches.Refracts) |
		switches.If(s.Reflect != 0 && s.SphereMap != nil, switches.SphereMapped) |
		switches.If(!custom && s.Shininess >= 12 && s.Shininess < 21, switches.ThreeSquarings) |
		switches.If(!custom && s.Shininess >= 21, switches.FourSquarings) |
		switches.If(custom, switches.HasUV|switches.HasUV2)
}

func (st *Store) bindMaps(m *Material) {
	s := &m.snapshot
	maps := [switches.Maps]scene.Map{s.Texture, s.NormalMap, s.EmissionMap, s.MetalRoughnessMap, s.OcclusionMap}
	if s.Model != scene.PBR {
		maps[switches.MetalRoughnessMap], maps[switches.OcclusionMap] = scene.Map{}, scene.Map{}
	}
	m.Maps, m.Textures = 0, [switches.Maps + 1]Binding{}
	shared := sharedTransform(maps[:]) && s.Shader == nil
	for i, each := range maps {
		if each.Texture == nil {
			continue
		}
		t := each.Transform
		transformed := t != [6]float32{} && t != [6]float32{0: 1, 4: 1}
		m.Maps |= (switches.MapPresent | switches.If(each.UVSet == 1, switches.MapSecondUV) |
			switches.If(transformed && !shared, switches.MapTransformed)) << (switches.MapBits * i)
		m.Switches |= switches.If(each.UVSet == 1, switches.HasUV2) | switches.If(each.UVSet != 1, switches.HasUV) |
			switches.If(transformed && shared, switches.SharedUVTransform)
		rows := m.Block[0].uvRows[2*i:]
		if shared {
			rows = m.Block[0].uvRows[:]
		}
		rows[0], rows[1] = mgl32.Vec4{t[0], t[1], t[2]}, mgl32.Vec4{t[3], t[4], t[5]}
		color := i == switches.ColorMap || i == switches.EmissionMap
		m.Textures[i] = Binding{st.texture([6]*scene.Texture{each.Texture}, color, each.Mipmaps != scene.NoMipmaps), st.sampler(each)}
	}
	if m.Switches&switches.SphereMapped != 0 {
		m.Textures[switches.Maps].Texture = st.texture([6]*scene.Texture{s.SphereMap}, true, false)
	}
}

// sharedTransform reports whether all maps read the first UV set through one transform.
func sharedTransform(maps []scene.Map) bool {
	var first *scene.Map
	for i := range maps {
		if m := &maps[i]; m.Texture != nil {
			if first == nil {
				first = m
			}
			if m.UVSet == 1 || m.Transform != first.Transform {
				return false
			}
		}
	}
	return true
}
