package passes_test

import (
	"image"
	"math"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// material reads the keys of a white, non-metallic PBR material, which are written without braces.
func material(t *testing.T, keys string) *scene.Material {
	t.Helper()
	return parse(t, "objects: [{name: it, mesh: sphere, material: {<<: {model: pbr, color: 1}, %s}}]", keys).Root().Find("it").Surfaces()[0].Material
}

// In even light, a material that absorbs nothing cannot be seen.
func TestLobesInAWhiteFurnace(t *testing.T) {
	const glow = 0.9
	r := exactly(t)
	s, m := ball(skies(func(vec) vec { return grey(glow) })["cube map"])
	for _, keys := range []string{
		"ior: 2.4", "pbr_specular: {factor: 0.5, color: 8}", "specular_glossiness: {glossiness: 0.6, specular: 0.5}",
		"metallic: 1, iridescence: 1", "metallic: 1, anisotropy: 0.8", "diffuse_transmission: 0.6", "transmission: 1",
		"transmission: 0.7, volume: 1, dispersion: 2", "sheen: {roughness: 0.4}", "clearcoat: {roughness: 0.3}",
		"metallic: 0.5, clearcoat: 1, sheen: 1, anisotropy: 0.5, transmission: 0.5, diffuse_transmission: 0.5",
	} {
		t.Run(keys, func(t *testing.T) {
			*m = *material(t, keys)
			everyPixel(t, r.float(s, 0), 0.02*glow, func(int, int) vec { return grey(glow) })
		})
	}
}

// card returns a scene of one pixel that sees a surface from `view`, under a light from `light`. The surface's normal
// is +z, and its tangent +x.
func card(t *testing.T, keys string, view, light vec) *scene.Scene {
	t.Helper()
	eye := view.Normalize().Mul(3)
	s := parse(t, `
output: {size: [1, 1]}
camera: {position: [%v, %v, %v], projection: orthographic, height: 0.01}
lighting: {ambient: 0}
lights: [{type: directional, direction: [%v, %v, %v]}]
objects:
  - name: it
    material: {<<: {model: pbr, color: 1}, %s}
    mesh: {positions: [[-1, -1, 0], [2, -1, 0], [-1, 2, 0]], normals: [[0, 0, 1], [0, 0, 1], [0, 0, 1]], uvs: [[0, 1], [1, 1], [0, 0]]}
`, eye[0], eye[1], eye[2], -light[0], -light[1], -light[2], keys)
	return s
}

// ggx is the anisotropic D V of KHR_materials_anisotropy about +z, times pi N.L.
func ggx(v, l vec, at, ab float64) float64 {
	h := v.Add(l).Normalize()
	d := 1 / (math.Pi * at * ab * math.Pow(vec{h[0] / at, h[1] / ab, h[2]}.LenSqr(), 2))
	return math.Pi * l[2] * d * 0.5 / (l[2]*times(v, vec{at, ab, 1}).Len() + v[2]*times(l, vec{at, ab, 1}).Len())
}

func schlick(f0, f90, cosine float64) float64 { return f0 + (f90-f0)*math.Pow(1-cosine, 5) }

// charlie is the BRDF of KHR_materials_sheen about +z.
func charlie(v, l vec, roughness float64) float64 {
	alpha := roughness * roughness
	curve := func(x float64) float64 {
		k := func(rough, smooth float64) float64 { return rough + (smooth-rough)*(1-alpha)*(1-alpha) }
		return k(21.5473, 25.3245)/(1+k(3.82987, 3.32435)*math.Pow(x, k(0.19823, 0.16801))) + k(-1.9776, -1.27393)*x + k(-4.32054, -4.85967)
	}
	lambda := func(c float64) float64 {
		if c < 0.5 {
			return math.Exp(curve(c))
		}
		return math.Exp(2*curve(0.5) - curve(1-c))
	}
	h := v.Add(l).Normalize()
	return (2 + 1/alpha) * math.Pow(1-h[2]*h[2], 0.5/alpha) / (2 * math.Pi) / ((1 + lambda(v[2]) + lambda(l[2])) * 4 * v[2] * l[2])
}

func TestLobesFollowTheirSpecifications(t *testing.T) {
	v, l := vec{0.6, 0.1, 0.7}.Normalize(), vec{-0.2, 0.3, 0.8}.Normalize()
	behind, cosine := times(l, vec{1, 1, -1}), v.Dot(v.Add(l).Normalize())
	lobe, plain := ggx(v, l, 0.25, 0.25), schlick(0.04, 1, cosine)
	dielectric := func(fresnel float64) float64 { return (1-fresnel)*l[2] + fresnel*lobe }
	coat := 0.8 * schlick(0.04, 1, v[2])
	cases := []struct {
		keys  string
		light vec
		want  float64
	}{
		{"ior: 3", l, dielectric(schlick(0.25, 1, cosine))},
		{"pbr_specular: {factor: 0.5, color: 10}", l, dielectric(schlick(0.2, 0.5, cosine))},
		{"metallic: 1, roughness: 1, specular_glossiness: {glossiness: 0.5, specular: 0.3}", l, dielectric(schlick(0.3, 1, cosine))},
		{"metallic: 1, anisotropy: 0.6", l, ggx(v, l, 0.25+0.75*0.36, 0.25)},
		{"metallic: 1, anisotropy: {strength: 0.6, rotation: 45}", l, ggx(turned(v), turned(l), 0.25+0.75*0.36, 0.25)},
		{"clearcoat: {factor: 0.8, roughness: 0.6}", l, (1-coat)*dielectric(plain) + coat*ggx(v, l, 0.36, 0.36)},
		{"color: 0, pbr_specular: 0, sheen: {color: 0.7, roughness: 0.8}", l, 0.7 * math.Pi * l[2] * charlie(v, l, 0.8)},
		{"diffuse_transmission: {factor: 0.4, color: 0.5}", behind, (1 - plain) * 0.4 * 0.5 * l[2]},
		{"color: 0.5, transmission: 0.8", behind, (1 - plain) * 0.8 * 0.5 * lobe},
	}
	underBothTunings(t, func(t *testing.T, d *graph.Device) {
		r := newRigOn(t, d, engine.Settings{FullDetail: true})
		for _, c := range cases {
			if got := pixel(r.float(card(t, c.keys, v, c.light), 0), 0, 0)[1]; math.Abs(got/c.want-1) > 0.005 {
				t.Errorf("%s gives %.4f, want %.4f", c.keys, got, c.want)
			}
		}
	})
}

// turned returns d in axes that are turned by 45 degrees about z.
func turned(d vec) vec { return vec{(d[0] + d[1]) / math.Sqrt2, (d[1] - d[0]) / math.Sqrt2, d[2]} }

func TestSheenReflectsItsIntegral(t *testing.T) {
	r := exactly(t)
	for _, v := range []vec{{0, 0.1, 1}, {1, 0, 1}, {4, 0, 1}} {
		s := card(t, "color: 0, pbr_specular: 0, sheen: {roughness: 0.6}", v, v)
		s.Lights, s.Environment = nil, skies(func(vec) vec { return grey(1) })["cube map"]
		const steps = 200
		want := 0.0
		for i := range steps * steps {
			z, angle := (float64(i/steps)+0.5)/steps, 2*math.Pi*float64(i%steps)/steps
			across := math.Sqrt(1 - z*z)
			want += charlie(v.Normalize(), vec{across * math.Cos(angle), across * math.Sin(angle), z}, 0.6) * z * 2 * math.Pi / (steps * steps)
		}
		everyPixel(t, r.float(s, 0), 0.02, func(int, int) vec { return grey(want) })
	}
}

// On glass of index 1.5, a film of index sqrt(1.5) reflects no green when it is a quarter of a wave thick, and as much
// as the glass alone at half a wave.
func TestAFilmInterferes(t *testing.T) {
	r := exactly(t)
	s := card(t, "color: 0, roughness: 0, iridescence: {ior: 1.2247}", vec{0, 0.01, 1}, vec{0, 0, 1})
	s.Lights, s.Environment = nil, skies(func(vec) vec { return grey(1) })["cube map"]
	for waves, want := range map[float32]float64{0.25: 0, 0.5: 0.04} {
		s.Root().Find("it").Surfaces()[0].Material.Iridescence.MaxThickness = waves * 550 / 1.2247
		if got := pixel(r.float(s, 0), 0, 0)[1]; math.Abs(got-want) > 0.003 {
			t.Errorf("a film of %v waves reflects %.4f, want %v", waves, got, want)
		}
	}
}

// layered is a material with every lobe that shows on an opaque surface.
const layered = "color: 0.6, metallic: 0.3, pbr_specular: 0.8, iridescence: 0.8, anisotropy: 0.8, diffuse_transmission: 0.4, " +
	"sheen: {color: 0.8, roughness: 0.8}, clearcoat: {factor: 0.8, roughness: 0.8}"

func TestMapsMultiplyTheirLobes(t *testing.T) {
	r := exactly(t)
	s := card(t, layered, vec{0.6, 0.1, 0.7}, vec{-0.2, 0.3, 0.8})
	m := s.Root().Find("it").Surfaces()[0].Material
	plain := *m
	m.PBRSpecular.Factor, m.PBRSpecular.Color = 0.8*0.2, scene.Color{0.5, 0.25, 0.75}
	m.Iridescence.Factor, m.Iridescence.MaxThickness = 0.8*0.5, 100+300*0.25
	m.Anisotropy = scene.Anisotropy{Strength: 0.8 * 0.75, Rotation: -90}
	m.DiffuseTransmission.Factor = 0.4 * 0.2
	m.Sheen = scene.Sheen{Color: scene.Color{0.4, 0.2, 0.6}, Roughness: 0.8 * 0.2}
	m.Clearcoat.Factor, m.Clearcoat.Roughness = 0.8*0.5, 0.8*0.25
	want := pixel(r.float(s, 0), 0, 0)

	// Only a map's own transform finds the second texel.
	texture := paint(2, 1, func(float64, float64) vec { return grey(1) })
	texture.Image().(interface{ SetFloat(x, y int, c [4]float32) }).SetFloat(1, 0, [4]float32{0.5, 0.25, 0.75, 0.2})
	*m = plain
	for i, to := range []*scene.Map{
		&m.PBRSpecular.Map, &m.PBRSpecular.ColorMap, &m.Iridescence.Map, &m.Iridescence.ThicknessMap, &m.Anisotropy.Map,
		&m.DiffuseTransmission.Map, &m.Sheen.ColorMap, &m.Sheen.RoughnessMap, &m.Clearcoat.Map, &m.Clearcoat.RoughnessMap,
	} {
		*to = scene.Map{Texture: texture, Transform: [6]float32{2: 0.75, 5: float32(i)}}
	}
	if img := r.float(s, 0); len(r.warnings) > 0 {
		t.Skip(r.warnings[0])
	} else {
		everyPixel(t, img, 0.002, func(int, int) vec { return want })
	}
}

func TestAMaterialsShaderGetsItsLobes(t *testing.T) {
	r := exactly(t)
	s, m := ball(skies(compass)["cube map"])
	s.Camera.Position = vec{1, 0.5, 1.3}
	*m = *material(t, layered)
	own := func(body string) *scene.Shader {
		return &scene.Shader{Name: "own.frag", Source: []byte("#version 450\n#include \"fogbow/material.glsl\"\nvoid main() { Surface s = readSurface(); " + body + " }")}
	}
	want := r.render(s, 0)
	m.Shader = own("writeSurface(s, shade(s));")
	alike(t, r.render(s, 0), want, 1)
	m.Sheen.Color = scene.Grey(0.1)
	m.Shader = own("Layers layers = readLayers(s); layers.sheenColor = vec3(0.8); writeSurface(s, shadeAs(PBR, s, layers));")
	alike(t, r.render(s, 0), want, 1)
}

func TestLobesThatChangeNothingGiveThePlainPicture(t *testing.T) {
	r := exactly(t)
	s := parse(t, "lights: [{type: point, position: [1, 2, 2], range: 9}, {type: directional, shadow: true}]")
	lit, m := ball(skies(compass)["cube map"])
	lit.Lights, lit.Lighting = s.Lights, s.Lighting
	*m = *material(t, "color: [0.8, 0.4, 0.1], metallic: 0.4")
	m.OcclusionMap.Texture, m.NormalMap.Texture = paint(1, 1, func(_, _ float64) vec { return grey(0.6) }), paint(1, 1, func(_, _ float64) vec { return vec{0.7, 0.4, 0.9} })
	want := r.render(lit, 0)
	m.PBRSpecular = scene.PBRSpecular{Enabled: true, Factor: 1, Color: scene.Grey(1)}
	alike(t, r.render(lit, 0), want, 1)
}

func TestALeafIsShadowedFromBehind(t *testing.T) {
	s := card(t, "pbr_specular: 0, diffuse_transmission: 1, two_sided: true", vec{0, 0.01, 1}, vec{0, 0.01, -1})
	s.Output.Size, s.Camera.Height = image.Pt(16, 16), 0.8
	s.Lights = parse(t, "lights: [{type: directional, direction: [0, 0, 1], shadow: {resolution: 512}}]").Lights
	place(s, scene.Cube(), scene.NewMaterial(), vec{-0.5, 0, -1}, vec{}, grey(1))
	everyPixel(t, exactly(t).float(s, 0), 0.01, func(x, _ int) vec { return grey(float64(x / 8)) })
}
