package resident

import (
	"hash/maphash"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Material is a scene.Material as shaders take it.
type Material struct {
	Block    [1]abi.MaterialBlock
	Switches uint32
	Maps     uint32                // the switches of its maps
	Textures [abi.Maps + 1]Binding // the last is the sphere map
	Blend    graph.Blend
	Shader   *scene.Shader
	Stamp    uint64 // the frame in which it or one of its textures last changed
	Hash     uint64 // of Block; never 0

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
	changed := m.snapshot != *m.source || restyled || m.used != st.frame-1 || m.used == 0
	if changed {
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
	m.Block[0] = abi.MaterialBlock{
		Diffuse: mgl32.Vec3(s.Diffuse), Opacity: s.Opacity, Ambient: mgl32.Vec3(s.Ambient), AlphaCutoff: s.AlphaCutoff,
		Specular: mgl32.Vec3(s.Specular), Shininess: max(s.Shininess, 0), Emission: mgl32.Vec3(s.Emission), NormalScale: s.NormalScale,
		Metallic: mgl32.Clamp(s.Metallic, 0, 1), Roughness: mgl32.Clamp(s.Roughness, 0, 1), OcclusionStrength: s.OcclusionStrength,
		Reflected: s.Reflect, Refracted: s.Refract, RefractionRatio: 1 / max(s.IOR, 1e-3),
	}
	blend := s.Blend
	if blend == (scene.Blend{}) && s.Transparent() {
		blend = scene.Over()
	}
	m.Blend, m.Shader = blendOf(blend), s.Shader

	classic, custom := s.Model == scene.Blinn || s.Model == scene.Phong, s.Shader != nil
	m.Switches = uint32(s.Model)&abi.ModelMask |
		abi.If(classic && s.Shading == scene.PerVertex, abi.PerVertex) |
		abi.If(s.Shading != scene.Flat, abi.HasNormals) |
		abi.If(custom || s.Specular != scene.Color{}, abi.Glossy) |
		abi.If(s.Emission != scene.Color{}, abi.Emissive) |
		abi.If(s.Model != scene.PBR && s.Ambient != s.Diffuse, abi.OwnAmbient) |
		abi.If(s.AlphaCutoff > 0, abi.CutOut) |
		abi.If(s.Transparent(), abi.Blended) |
		abi.If(blend == scene.Add(), abi.FadesToBlack) |
		abi.If(blend == scene.Multiply(), abi.FadesToWhite) |
		abi.If(s.Reflect != 0, abi.Reflects) |
		abi.If(s.Refract != 0, abi.Refracts) |
		abi.If(s.Reflect != 0 && s.SphereMap != nil, abi.SphereMapped) |
		abi.If(!custom && s.Shininess >= 12 && s.Shininess < 21, 1<<abi.GlossSquaringsShift) |
		abi.If(!custom && s.Shininess >= 21, 2<<abi.GlossSquaringsShift) |
		abi.If(custom, abi.HasUV|abi.HasUV2)
}

func (st *Store) bindMaps(m *Material) {
	s := &m.snapshot
	maps := [abi.Maps]scene.Map{s.Texture, s.NormalMap, s.EmissionMap, s.MetalRoughnessMap, s.OcclusionMap}
	if s.Model != scene.PBR {
		maps[abi.MetalRoughnessMap], maps[abi.OcclusionMap] = scene.Map{}, scene.Map{}
	}
	m.Maps, m.Textures = 0, [abi.Maps + 1]Binding{}
	shared := sharedTransform(maps[:]) && s.Shader == nil
	for i, each := range maps {
		if each.Texture == nil {
			continue
		}
		t := each.Transform
		transformed := t != [6]float32{} && t != [6]float32{0: 1, 4: 1}
		m.Maps |= (abi.MapPresent | abi.If(each.UVSet == 1, abi.MapSecondUV) |
			abi.If(transformed && !shared, abi.MapTransformed)) << (abi.MapBits * i)
		m.Switches |= abi.If(each.UVSet == 1, abi.HasUV2) | abi.If(each.UVSet != 1, abi.HasUV) |
			abi.If(transformed && shared, abi.SharedUVTransform)
		rows := m.Block[0].UVRows[2*i:]
		if shared {
			rows = m.Block[0].UVRows[:]
		}
		rows[0], rows[1] = mgl32.Vec4{t[0], t[1], t[2]}, mgl32.Vec4{t[3], t[4], t[5]}
		color := i == abi.ColorMap || i == abi.EmissionMap
		m.Textures[i] = Binding{st.texture([6]*scene.Texture{each.Texture}, color, each.Mipmaps != scene.NoMipmaps), st.sampler(each)}
	}
	if b := &m.Textures[abi.ColorMap]; b.Texture != nil {
		b.Texture = st.opacityTexture(b.Texture, s)
	}
	if m.Switches&abi.SphereMapped != 0 {
		m.Textures[abi.Maps].Texture = st.texture([6]*scene.Texture{s.SphereMap}, true, false)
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
