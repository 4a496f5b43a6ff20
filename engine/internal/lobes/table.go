package lobes

import "github.com/fogbow-engine/fogbow/engine/scene"

type material = scene.Material

// MirrorIOR is the highest index of refraction. A surface with it reflects all light, to three digits.
const MirrorIOR = 1e4

// Table lists the lobes. Users may hold SPIR-V that was compiled with it, so rows are only ever appended, and keep
// their values and maps.
var Table = []Lobe{
	{
		Name: "ior", Extension: "KHR_materials_ior", Layer: 10,
		Doc: "The index of refraction.",
		On:  func(m *material) bool { return m.IOR > 0 && m.IOR != 1.5 && m.Refract == 0 },
		Values: []Value{{
			GLTF: "ior", Member: "ior", Default: 1.5, Min: 1e-3, Max: MirrorIOR,
			Number: func(m *material) *float32 { return &m.IOR },
		}},
	},
	{
		Name: "pbr_specular", Extension: "KHR_materials_specular", Layer: 20,
		Doc:    "pbr: the strength and colour of a non-metal's reflection.",
		On:     func(m *material) bool { return m.PBRSpecular.Enabled },
		Enable: func(m *material) { m.PBRSpecular.Enabled = true },
		Values: []Value{{
			Key: "factor", GLTF: "specularFactor", Member: "specular", Default: 1, Max: 1,
			Number: func(m *material) *float32 { return &m.PBRSpecular.Factor },
			Doc:    "The strength of the reflection.",
		}, {
			Key: "color", GLTF: "specularColorFactor", Member: "specularColor", Default: 1, Max: Unbounded,
			Color: func(m *material) *scene.Color { return &m.PBRSpecular.Color },
			Doc:   "Its tint, seen head-on.",
		}},
		Maps: []Map{{
			Key: "map", GLTF: "specularTexture", Name: "specular", Rank: useful,
			Field: func(m *material) *scene.Map { return &m.PBRSpecular.Map },
			Apply: "layers.specular *= texel.a",
			Doc:   "Alpha multiplies the factor.",
		}, {
			Key: "color_map", GLTF: "specularColorTexture", Name: "specular_color", Rank: useful, Color: true,
			Field: func(m *material) *scene.Map { return &m.PBRSpecular.ColorMap },
			Apply: "layers.specularColor *= texel.rgb",
			Doc:   "Multiplies the colour.",
		}},
	},
	{
		Name: "specular_glossiness", Extension: "KHR_materials_pbrSpecularGlossiness", Layer: 30,
		Doc:    "pbr: the older description of a surface, in place of metallic and roughness.",
		On:     func(m *material) bool { return m.SpecularGlossiness.Enabled },
		Enable: func(m *material) { m.SpecularGlossiness.Enabled = true },
		Values: []Value{{
			Key: "glossiness", GLTF: "glossinessFactor", Member: "glossiness", Default: 1, Max: 1,
			Number: func(m *material) *float32 { return &m.SpecularGlossiness.Glossiness },
			Doc:    "1 for a mirror.",
		}, {
			Key: "specular", GLTF: "specularFactor", Member: "glossColor", Default: 1, Max: 1,
			Color: func(m *material) *scene.Color { return &m.SpecularGlossiness.Specular },
			Doc:   "The share of light that is reflected head-on.",
		}},
		Maps: []Map{{
			Key: "map", GLTF: "specularGlossinessTexture", Name: "specular_glossiness", Rank: essential, Color: true,
			Field: func(m *material) *scene.Map { return &m.SpecularGlossiness.Map },
			Apply: "layers.glossColor *= texel.rgb; layers.glossiness *= texel.a",
			Doc:   "Its colour multiplies specular, and its alpha glossiness.",
		}},
	},
	{
		Name: "iridescence", Extension: "KHR_materials_iridescence", Layer: 40,
		Doc: "pbr: a thin film whose colour changes with the angle.",
		On:  func(m *material) bool { return m.Iridescence.Factor > 0 },
		Values: []Value{{
			Key: "factor", GLTF: "iridescenceFactor", Member: "iridescence", Max: 1,
			Number: func(m *material) *float32 { return &m.Iridescence.Factor },
			Doc:    "The strength of the effect.",
		}, {
			Key: "ior", GLTF: "iridescenceIor", Member: "filmIOR", Default: 1.3, Min: 1, Max: MirrorIOR,
			Number: func(m *material) *float32 { return &m.Iridescence.IOR },
			Doc:    "The film's index of refraction.",
		}, {
			Key: "min_thickness", GLTF: "iridescenceThicknessMinimum", Member: "filmMinThickness", Default: 100, Max: 1e6,
			Number: func(m *material) *float32 { return &m.Iridescence.MinThickness },
			Doc:    "Nanometres, where the thickness map is 0.",
		}, {
			Key: "max_thickness", GLTF: "iridescenceThicknessMaximum", Member: "filmThickness", Default: 400, Max: 1e6,
			Number: func(m *material) *float32 { return &m.Iridescence.MaxThickness },
			Doc:    "Nanometres, where the thickness map is 1, or without one.",
		}},
		Maps: []Map{{
			Key: "map", GLTF: "iridescenceTexture", Name: "iridescence", Rank: useful,
			Field: func(m *material) *scene.Map { return &m.Iridescence.Map },
			Apply: "layers.iridescence *= texel.r",
			Doc:   "Red multiplies the factor.",
		}, {
			Key: "thickness_map", GLTF: "iridescenceThicknessTexture", Name: "film_thickness", Rank: useful,
			Field: func(m *material) *scene.Map { return &m.Iridescence.ThicknessMap },
			Apply: "layers.filmThickness = mix(layers.filmMinThickness, layers.filmThickness, texel.g)",
			Doc:   "Green chooses the thickness.",
		}},
	},
	{
		Name: "anisotropy", Extension: "KHR_materials_anisotropy", Layer: 50, Tangent: true,
		Doc: "pbr: reflections that are stretched along the tangent, as on brushed metal.",
		On:  func(m *material) bool { return m.Anisotropy.Strength > 0 },
		Values: []Value{{
			Key: "strength", GLTF: "anisotropyStrength", Member: "anisotropy", Max: 1,
			Number: func(m *material) *float32 { return &m.Anisotropy.Strength },
			Doc:    "How much rougher the surface is along the direction.",
		}, {
			Key: "rotation", GLTF: "anisotropyRotation", Member: "anisotropyRotation", Min: -Unbounded, Max: Unbounded, Degrees: true,
			Number: func(m *material) *float32 { return &m.Anisotropy.Rotation },
			Doc:    "Degrees from the tangent towards the bitangent.",
		}},
		Maps: []Map{{
			Key: "map", GLTF: "anisotropyTexture", Name: "anisotropy", Rank: important, Tangent: true,
			Field: func(m *material) *scene.Map { return &m.Anisotropy.Map },
			Apply: "layers.anisotropy *= texel.b; layers.anisotropyRotation += atan(texel.g - 0.5, texel.r - 0.5 + 1e-7)",
			Doc:   "Red and green give the direction, and blue multiplies the strength.",
		}},
	},
	{
		Name: "volume", Extension: "KHR_materials_volume", Layer: 60,
		Doc: "pbr: makes a closed mesh a solid, which bends and absorbs the light that it transmits.",
		On: func(m *material) bool {
			return m.Volume.Thickness > 0 && (m.Transmits() || m.DiffuseTransmission.Factor > 0)
		},
		Values: []Value{{
			Key: "thickness", GLTF: "thicknessFactor", Member: "thickness", Max: Unbounded,
			Number: func(m *material) *float32 { return &m.Volume.Thickness },
			Doc:    "In the mesh's own units.",
		}, {
			Key: "attenuation_color", GLTF: "attenuationColor", Member: "attenuationColor", Default: 1, Max: 1,
			Color: func(m *material) *scene.Color { return &m.Volume.AttenuationColor },
			Doc:   "What is left of white light after the attenuation distance.",
		}, {
			Key: "attenuation_distance", GLTF: "attenuationDistance", Member: "attenuationDistance", Max: Unbounded,
			Number: func(m *material) *float32 { return &m.Volume.AttenuationDistance },
			Doc:    "In world units. With 0, nothing is absorbed.",
		}},
		Maps: []Map{{
			Key: "map", GLTF: "thicknessTexture", Name: "thickness", Rank: useful,
			Field: func(m *material) *scene.Map { return &m.Volume.Map },
			Apply: "layers.thickness *= texel.g",
			Doc:   "Green multiplies the thickness.",
		}},
	},
	{
		Name: "dispersion", Extension: "KHR_materials_dispersion", Layer: 70,
		Doc: "pbr: how far a volume splits light into colours: 20 over the Abbe number.",
		On:  func(m *material) bool { return m.Dispersion > 0 && m.Transmits() && m.Volume.Thickness > 0 },
		Values: []Value{{
			GLTF: "dispersion", Member: "dispersion", Max: Unbounded,
			Number: func(m *material) *float32 { return &m.Dispersion },
		}},
	},
	{
		Name: "diffuse_transmission", Extension: "KHR_materials_diffuse_transmission", Layer: 80, Backlit: true,
		Doc: "pbr: light that is scattered through a thin surface, such as a leaf.",
		On:  func(m *material) bool { return m.DiffuseTransmission.Factor > 0 },
		Values: []Value{{
			Key: "factor", GLTF: "diffuseTransmissionFactor", Member: "diffuseTransmission", Max: 1,
			Number: func(m *material) *float32 { return &m.DiffuseTransmission.Factor },
			Doc:    "The share of the diffuse light that leaves on the other side.",
		}, {
			Key: "color", GLTF: "diffuseTransmissionColorFactor", Member: "diffuseTransmissionColor", Default: 1, Max: 1,
			Color: func(m *material) *scene.Color { return &m.DiffuseTransmission.Color },
			Doc:   "The tint of that light.",
		}},
		Maps: []Map{{
			Key: "map", GLTF: "diffuseTransmissionTexture", Name: "diffuse_transmission", Rank: useful,
			Field: func(m *material) *scene.Map { return &m.DiffuseTransmission.Map },
			Apply: "layers.diffuseTransmission *= texel.a",
			Doc:   "Alpha multiplies the factor.",
		}, {
			Key: "color_map", GLTF: "diffuseTransmissionColorTexture", Name: "diffuse_transmission_color", Rank: useful, Color: true,
			Field: func(m *material) *scene.Map { return &m.DiffuseTransmission.ColorMap },
			Apply: "layers.diffuseTransmissionColor *= texel.rgb",
			Doc:   "Multiplies the colour.",
		}},
	},
	{
		Name: "transmission", Extension: "KHR_materials_transmission", Layer: 90, Backlit: true, Samplers: 3,
		Doc: "pbr: shows what lies behind the surface, as glass does.",
		On:  func(m *material) bool { return m.Transmits() },
		Values: []Value{{
			Key: "factor", GLTF: "transmissionFactor", Member: "transmission", Max: 1,
			Number: func(m *material) *float32 { return &m.Transmission.Factor },
			Doc:    "The share of the light below the surface that passes through.",
		}},
		Maps: []Map{{
			Key: "map", GLTF: "transmissionTexture", Name: "transmission", Rank: essential,
			Field: func(m *material) *scene.Map { return &m.Transmission.Map },
			Apply: "layers.transmission *= texel.r",
			Doc:   "Red multiplies the factor.",
		}},
	},
	{
		Name: "sheen", Extension: "KHR_materials_sheen", Layer: 100,
		Doc: "pbr: the soft rim of cloth.",
		On:  func(m *material) bool { return m.Sheen.Color != scene.Color{} },
		Values: []Value{{
			Key: "color", GLTF: "sheenColorFactor", Member: "sheenColor", Max: 1,
			Color: func(m *material) *scene.Color { return &m.Sheen.Color },
			Doc:   "The colour of the fibres.",
		}, {
			Key: "roughness", GLTF: "sheenRoughnessFactor", Member: "sheenRoughness", Max: 1,
			Number: func(m *material) *float32 { return &m.Sheen.Roughness },
			Doc:    "How far the sheen spreads from the rim.",
		}},
		Maps: []Map{{
			Key: "color_map", GLTF: "sheenColorTexture", Name: "sheen_color", Rank: important, Color: true,
			Field: func(m *material) *scene.Map { return &m.Sheen.ColorMap },
			Apply: "layers.sheenColor *= texel.rgb",
			Doc:   "Multiplies the colour.",
		}, {
			Key: "roughness_map", GLTF: "sheenRoughnessTexture", Name: "sheen_roughness", Rank: detail,
			Field: func(m *material) *scene.Map { return &m.Sheen.RoughnessMap },
			Apply: "layers.sheenRoughness *= texel.a",
			Doc:   "Alpha multiplies the roughness.",
		}},
	},
	{
		Name: "clearcoat", Extension: "KHR_materials_clearcoat", Layer: 110,
		Doc: "pbr: a clear layer over all else, such as varnish.",
		On:  func(m *material) bool { return m.Clearcoat.Factor > 0 },
		Values: []Value{{
			Key: "factor", GLTF: "clearcoatFactor", Member: "clearcoat", Max: 1,
			Number: func(m *material) *float32 { return &m.Clearcoat.Factor },
			Doc:    "The strength of the coat.",
		}, {
			Key: "roughness", GLTF: "clearcoatRoughnessFactor", Member: "clearcoatRoughness", Max: 1,
			Number: func(m *material) *float32 { return &m.Clearcoat.Roughness },
			Doc:    "0 for a mirror.",
		}, {
			Key: "normal_scale", GLTF: "clearcoatNormalTexture.scale", Member: "clearcoatNormalScale", Default: 1, Min: -Unbounded, Max: Unbounded,
			Number: func(m *material) *float32 { return &m.Clearcoat.NormalScale },
			Doc:    "A factor on the normal map's red and green.",
		}},
		Maps: []Map{{
			Key: "map", GLTF: "clearcoatTexture", Name: "clearcoat", Rank: useful,
			Field: func(m *material) *scene.Map { return &m.Clearcoat.Map },
			Apply: "layers.clearcoat *= texel.r",
			Doc:   "Red multiplies the factor.",
		}, {
			Key: "roughness_map", GLTF: "clearcoatRoughnessTexture", Name: "clearcoat_roughness", Rank: detail,
			Field: func(m *material) *scene.Map { return &m.Clearcoat.RoughnessMap },
			Apply: "layers.clearcoatRoughness *= texel.g",
			Doc:   "Green multiplies the roughness.",
		}, {
			Key: "normal_map", GLTF: "clearcoatNormalTexture", Name: "clearcoat_normal", Rank: detail, Tangent: true,
			Field: func(m *material) *scene.Map { return &m.Clearcoat.NormalMap },
			Apply: "layers.clearcoatNormal = tangentSpaceNormal(layers.clearcoatNormal, texel.xyz, layers.clearcoatNormalScale)",
			Doc:   "The coat's own normal map.",
		}},
	},
}
