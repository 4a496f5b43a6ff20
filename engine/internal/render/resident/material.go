package resident

import (
	"hash/maphash"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/lobes"
	"github.com/fogbow-engine/fogbow/engine/internal/render/shaders"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Material is a scene.Material as shaders take it.
type Material struct {
	Block    [1]abi.MaterialBlock
	Switches uint32
	Maps     uint32 // the switches of its maps
	Lobes    Lobes
	Textures []Binding
	Blend    graph.Blend
	Stamp    uint64 // the frame in which it or one of its textures last changed
	Hash     uint64 // of Block and LobeBlock; never 0

	Own      shaders.Own
	Params   map[string][]float64 // of that
	Examined bool                 // since the material last changed, Discards has been set and its inputs checked
	Discards bool                 // its own fragment shader may

	TangentsFromUV2 bool // its maps in tangent space use the second UV set

	LobeBlock []mgl32.Vec4 // fogbowLobes; empty without lobes

	source         *scene.Material
	snapshot       scene.Material
	ownTextures    map[string]scene.ShaderTexture
	used           uint64
	waiting        bool // for its textures: see Admit
	span, lobeSpan graph.Span
	spanned        uint64 // the frame that those belong to

	spareSampler bool // the device has one left for the baked occlusion
}

// Lobes holds the feature bits of a material's lobes, and of their maps.
type Lobes struct {
	Switches uint32
	Maps     [lobes.MapWords]uint32
}

// A Binding is a texture with its sampler.
type Binding struct {
	Slot     int    // in lobes.Slots; the sphere map follows those
	Variable string // in place of Slot, for a sampler of the material's own code
	Texture  *Texture
	Sampler  graph.Sampler
}

// Spans returns this frame's copies of a material's block and, if it has lobes, of theirs.
func (st *Store) Spans(m *Material) (block, ofLobes graph.Span) {
	if m.spanned != st.frame {
		if m.span, m.spanned = st.scratch(graph.Bytes(m.Block[:])), st.frame; len(m.LobeBlock) > 0 {
			m.lobeSpan = st.scratch(graph.Bytes(m.LobeBlock))
		}
	}
	return m.span, m.lobeSpan
}

func (st *Store) scratch(block []byte) graph.Span {
	span, bytes := st.device.Scratch(len(block))
	copy(bytes, block)
	return span
}

// syncMaterial reports whether the material has changed in more than its values.
func (st *Store) syncMaterial(m *Material, restyled bool) bool {
	source := m.source
	if a := source.Animation; a != nil {
		st.animated = *source
		source = &st.animated
		a.Apply(source, st.Time)
	}
	// One that was out of use may have missed a new style, or lost its textures.
	changed := st.syncInputs(m, source.Inputs) || m.snapshot != *source || restyled || m.used != st.frame-1 || m.used == 0
	if changed {
		features, had, own := m.Features(), m.Lobes, m.Own
		m.snapshot, m.Stamp = *source, st.frame
		m.describe()
		st.bindMaps(m)
		st.bindOwnTextures(m)
		m.Maps |= abi.If(m.snapshot.Mirror > 0, abi.MirrorsScene) | markSwitches(&m.snapshot)
		m.Hash = maphash.Bytes(st.seed, graph.Bytes(m.Block[:])) ^ maphash.Bytes(st.seed, graph.Bytes(m.LobeBlock)) | 1
		changed = m.used != st.frame-1 || restyled || features != m.Features() || had != m.Lobes || own != m.Own
	}
	m.used = st.frame
	for _, b := range m.Textures {
		if st.touch(b.Texture) {
			m.Stamp = st.frame
		}
		if !m.waiting {
			st.show(b.Texture)
		}
	}
	if m.Stamp == st.frame && m.Cuts() {
		st.Holes = st.frame
	}
	return changed
}

// PartlySolid reports whether the material is [scene.Material.PartlySolid], and its texture leaves some of it solid.
func (m *Material) PartlySolid() bool {
	return m.snapshot.PartlySolid() && !slices.ContainsFunc(m.Textures, func(b Binding) bool { return b.Variable == "" && b.Slot == abi.ColorMap && b.Texture.veil })
}

// Cuts reports whether the material may discard fragments. If not, a pass that draws depth alone ignores it.
func (m *Material) Cuts() bool {
	return m.Switches&abi.CutOut != 0 || m.Maps&MarkSwitches&^abi.ColorMapped != 0 || m.Own != shaders.Own{}
}

// Blended reports whether a material's alpha blends it with what lies behind. Glass is transparent without that.
func Blended(m *scene.Material) bool {
	return m.Blend != scene.Blend{} || m.Opacity < 1 && m.AlphaCutoff <= 0
}

func (m *Material) describe() {
	s := &m.snapshot
	m.Block[0] = abi.MaterialBlock{
		Diffuse: mgl32.Vec3(s.Diffuse), Opacity: s.Opacity, Ambient: mgl32.Vec3(s.Ambient), AlphaCutoff: s.AlphaCutoff,
		Specular: mgl32.Vec3(s.Specular), Shininess: max(s.Shininess, 0), Emission: mgl32.Vec3(s.Emission), NormalScale: s.NormalScale,
		Metallic: mgl32.Clamp(s.Metallic, 0, 1), Roughness: mgl32.Clamp(s.Roughness, 0, 1), OcclusionStrength: s.OcclusionStrength,
		Reflected: s.Reflect, Refracted: s.Refract, Mirrored: s.Mirror, RefractionRatio: 1 / max(s.IOR, 1e-3),
	}
	blend := s.Blend
	if blend == (scene.Blend{}) && s.Transparent() {
		blend = scene.Over()
	}
	if s.Transmits() { // its shader premultiplies: see fogbow/backdrop.glsl
		blend = scene.Blend{Src: scene.One, Dst: scene.OneMinusSrcAlpha}
	}
	m.Blend, m.Own = blendOf(blend), shaders.OwnOf(s)
	m.Examined, m.Discards = !s.HasShaders() && s.Inputs == nil, false

	classic, custom := s.Model == scene.Blinn || s.Model == scene.Phong, s.HasShaders()
	m.Switches = uint32(s.Model)&abi.ModelMask |
		abi.If(classic && s.BRDF == nil && s.Shading == scene.PerVertex, abi.PerVertex) |
		abi.If(s.Shading != scene.Flat, abi.HasNormals) |
		abi.If(custom || s.Specular != scene.Color{}, abi.Glossy) |
		abi.If(s.Emission != scene.Color{}, abi.Emissive) |
		abi.If(s.Model != scene.PBR && s.Ambient != s.Diffuse, abi.OwnAmbient) |
		abi.If(s.AlphaCutoff > 0, abi.CutOut) |
		abi.If(Blended(s), abi.Blended) |
		abi.If(blend == scene.Add(), abi.FadesToBlack) |
		abi.If(blend == scene.Multiply(), abi.FadesToWhite) |
		abi.If(s.Reflect != 0, abi.Reflects) |
		abi.If(s.Refract != 0, abi.Refracts) |
		abi.If(s.Reflect != 0 && s.SphereMap != nil, abi.SphereMapped) |
		abi.If(!custom && s.Shininess >= 12 && s.Shininess < 21, 1<<abi.GlossSquaringsShift) |
		abi.If(!custom && s.Shininess >= 21, 2<<abi.GlossSquaringsShift) |
		abi.If(s.ColorMap.Palette != 0, abi.HasUV2) |
		abi.If(custom, abi.HasUV|abi.HasUV2)
	m.describeLobes()
}

func (m *Material) describeLobes() {
	if m.Lobes.Switches, m.LobeBlock = lobes.Switches(&m.snapshot), m.LobeBlock[:0]; m.Lobes.Switches == 0 {
		return
	}
	m.LobeBlock = lobes.AppendBlock(m.LobeBlock, &m.snapshot)
	for i := range lobes.Table {
		if l := &lobes.Table[i]; m.Lobes.Switches>>i&1 != 0 {
			m.Lobes.Switches |= abi.If(l.Backlit, abi.LobeBacklit) | abi.If(l.Tangent, abi.LobeTangents)
			m.Switches |= abi.If(l.Tangent, abi.HasUV) // the tangents follow the UVs, so simplification must keep those
		}
	}
}
