package scenefile

import (
	"maps"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/internal/lobes"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A materialName is a named material in one of its two uses. Behind another material, its own back is left
// out, since nobody can see it; so materials may name each other as their backs.
type materialName struct {
	name   string
	asBack bool
}

func (r *reader) namedMaterials(n yamldoc.Node) {
	maps.Insert(r.named, n.Pairs())
	for name, value := range n.Pairs() { // unused ones are checked too
		r.namedMaterial(value, materialName{name: name})
	}
}

// material reads a name or an inline map. It returns nil if n is absent.
func (r *reader) material(n yamldoc.Node, asBack bool) *scene.Material {
	switch {
	case !n.Exists():
		return nil
	case n.IsScalar():
		return r.namedMaterial(n, materialName{n.Word(), asBack})
	case !n.IsMap():
		n.Expected("a material's name, or a map of its keys")
		return nil
	case asBack && n.Get("back").Exists():
		n.Get("back").Failf("the material of back faces has no back of its own")
	}
	value := r.materialKeys(n, asBack)
	m := r.inline[value]
	if m == nil {
		m = new(value)
		r.inline[value] = m
	}
	return m
}

func (r *reader) namedMaterial(use yamldoc.Node, id materialName) *scene.Material {
	n, defined := r.named[id.name]
	id.asBack = id.asBack && n.Get("back").Exists()
	if m := r.materials[id]; m != nil || r.failed() {
		return m
	}
	var m *scene.Material
	if defined {
		m = new(r.materialKeys(n, id.asBack))
		m.Name = strings.Clone(id.name)
	} else if m, defined = scene.Preset(id.name); !defined {
		known := append(slices.Sorted(maps.Keys(r.named)), scene.Presets()...)
		use.Failf("unknown material %.60q%s", id.name, yamldoc.Suggest(id.name, known, "the file's materials and the presets are"))
	}
	r.materials[id] = m
	return m
}

func (r *reader) materialKeys(n yamldoc.Node, asBack bool) scene.Material {
	n.Keys(withLobeKeys("preset", "model", "shading", "color", "ambient", "diffuse", "specular", "shininess", "emission", "metallic",
		"roughness", "texture", "normal_map", "normal_scale", "emission_map", "metallic_roughness_map", "occlusion_map",
		"uv_scale", "filter", "wrap", "two_sided", "back", "opacity", "alpha_cutoff", "blend", "reflect", "refract", "ior",
		"mirror", "sphere_map", "shader", "brdf", "vertex", "vertex_reach", "params", "textures", "shadow_catcher",
		"point_size", "line_width", "size_units", "round_points", "color_map", "clip")...)
	m := *scene.NewMaterial()
	if name := n.Get("preset"); name.Exists() {
		if preset, ok := scene.Preset(name.Text("")); ok {
			m = *preset
		} else {
			name.Choice(0, scene.Presets()...)
		}
	}
	m.Model = scene.Model(n.Get("model").Choice(0, "blinn", "phong", "unlit", "pbr"))
	m.Shading = scene.Shading(n.Get("shading").Choice(0, "pixel", "vertex", "flat"))
	marks(n, &m)
	r.reflectance(n, &m)
	r.maps(n, &m)

	m.TwoSided = n.Get("two_sided").Bool(false)
	m.ShadowCatcher = n.Get("shadow_catcher").Bool(false)
	if !asBack && n.Get("back").Exists() {
		m.Back, m.TwoSided = r.material(n.Get("back"), true), true
	}
	m.Opacity = share(n.Get("opacity"), m.Opacity)
	m.AlphaCutoff = share(n.Get("alpha_cutoff"), 0)
	m.Blend = blend(n.Get("blend"))

	m.Reflect, m.Refract = share(n.Get("reflect"), 0), share(n.Get("refract"), 0)
	if m.Reflect+m.Refract > 1+1e-6 { // the sum of two float32 may round up
		n.Get("refract").Failf("reflect and refract are shares of the colour, but add up to %v", m.Reflect+m.Refract)
	}
	if m.Mirror = share(n.Get("mirror"), 0); m.Mirror+m.Reflect+m.Refract > 1+1e-6 {
		n.Get("mirror").Failf("mirror, reflect and refract are shares of the colour, but add up to %v", m.Mirror+m.Reflect+m.Refract)
	}
	m.IOR = float32(n.Get("ior").Positive(float64(m.IOR)))
	m.SphereMap = r.texture(n.Get("sphere_map"))
	return m
}

func (r *reader) reflectance(n yamldoc.Node, m *scene.Material) {
	if color := n.Get("color"); color.Exists() {
		m.SetColor(r.color(color, m.Diffuse))
	}
	m.Ambient = r.color(n.Get("ambient"), m.Ambient)
	m.Diffuse = r.color(n.Get("diffuse"), m.Diffuse)
	m.Specular = r.color(n.Get("specular"), m.Specular)
	if n.Get("emission_map").Exists() {
		m.Emission = scene.Grey(1) // or the map alone would show nothing
	}
	m.Emission = r.color(n.Get("emission"), m.Emission)
	m.Shininess = amount(n.Get("shininess"), m.Shininess)
	if n.Get("metallic_roughness_map").Exists() {
		m.Metallic, m.Roughness = 1, 1 // as in glTF, the map alone gives its own values
	}
	m.Metallic, m.Roughness = share(n.Get("metallic"), m.Metallic), share(n.Get("roughness"), m.Roughness)
}

func (r *reader) maps(n yamldoc.Node, m *scene.Material) {
	var sampling scene.Map
	scale := [2]float64{1, 1}
	if factors(n.Get("uv_scale"), scale[:]); float32(scale[0]) == 0 && float32(scale[1]) == 0 {
		n.Get("uv_scale").Failf("a scale of 0 leaves nothing of the picture")
	} else if scale != [2]float64{1, 1} {
		sampling.Transform = [6]float32{0: float32(scale[0]), 4: float32(scale[1])}
	}
	if n.Get("filter").Choice(0, "linear", "nearest") == 1 {
		sampling.Magnify, sampling.Minify, sampling.Mipmaps = scene.Nearest, scene.Nearest, scene.NoMipmaps
	}
	wrap := n.Get("wrap")
	sampling.WrapU = scene.Wrap(wrap.Choice(0, "repeat", "clamp", "mirror"))
	sampling.WrapV = sampling.WrapU

	read := func(n yamldoc.Node) scene.Map {
		if sampling.Texture = r.texture(n); sampling.Texture == nil {
			return scene.Map{}
		}
		own := sampling
		if own.Texture.Camera() != nil && !wrap.Exists() { // or a screen's edges would show the opposite ones
			own.WrapU, own.WrapV = scene.Clamp, scene.Clamp
		}
		return own
	}
	for _, slot := range lobes.Slots[:lobes.BaseMaps] {
		*slot.Field(m) = read(n.Get(slot.Key))
	}
	r.lobes(n, m, read)
	r.ownShaders(n, m, read)
	m.NormalScale = float32(n.Get("normal_scale").Float(1))
}

func blend(n yamldoc.Node) scene.Blend {
	if !n.IsMap() {
		return [...]scene.Blend{{}, scene.Over(), scene.Add(), scene.Multiply()}[1+n.Choice(-1, "over", "add", "multiply")]
	}
	n.Keys("src", "dst", "alpha")
	b := scene.Over()
	b.Src, b.Dst = factor(n.Need("src")), factor(n.Need("dst"))
	if alpha := n.Get("alpha").Keys("src", "dst"); alpha.Exists() {
		b.SrcAlpha, b.DstAlpha = factor(alpha.Need("src")), factor(alpha.Need("dst"))
	}
	return b
}

func factor(n yamldoc.Node) scene.Factor {
	return scene.Zero + scene.Factor(n.Choice(0, factorNames()...))
}

// factorNames is in the order of scene.Factor.
func factorNames() []string {
	return []string{
		"zero", "one", "src_color", "dst_color", "src_alpha", "dst_alpha",
		"one_minus_src_color", "one_minus_dst_color", "one_minus_src_alpha", "one_minus_dst_alpha",
	}
}
