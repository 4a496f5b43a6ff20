package gltf

import (
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestLobes(t *testing.T) {
	m := firstMaterial(withMaterial(`"doubleSided":true,"extensions":{
		"KHR_materials_ior":{"ior":1.25},"KHR_materials_specular":{"specularColorFactor":[2,1,0]},
		"KHR_materials_iridescence":{"iridescenceFactor":0.5,"iridescenceThicknessTexture":{"index":1}},
		"KHR_materials_anisotropy":{"anisotropyStrength":7,"anisotropyRotation":1.5707963267949},
		"KHR_materials_transmission":{"transmissionFactor":0.75},"KHR_materials_volume":{"thicknessFactor":3},
		"KHR_materials_dispersion":{"dispersion":2},"KHR_materials_sheen":{"sheenColorTexture":{"index":0}},
		"KHR_materials_clearcoat":{"clearcoatFactor":1,"clearcoatNormalTexture":{"index":2,"scale":0.5,
			"extensions":{"KHR_texture_transform":{"texCoord":1,"offset":[3,4]}}}}}`).load(t))
	same(t, "specular", m.PBRSpecular, scene.PBRSpecular{Enabled: true, Factor: 1, Color: scene.Color{2, 1, 0}})
	same(t, "anisotropy", m.Anisotropy, scene.Anisotropy{Strength: 1, Rotation: 90})
	same(t, "volume", m.Volume, scene.Volume{Thickness: 3, AttenuationColor: scene.Grey(1)})
	film, coat := m.Iridescence, m.Clearcoat
	same(t, "numbers", []float32{m.IOR, film.Factor, film.IOR, film.MinThickness, film.MaxThickness, m.Transmission.Factor, m.Dispersion, coat.NormalScale},
		[]float32{1.25, 0.5, 1.3, 100, 400, 0.75, 2, 0.5})
	same(t, "images, but for that of a black sheen", []int{width(film.ThicknessMap), width(coat.NormalMap), width(m.Sheen.ColorMap)}, []int{2, 3, 0})
	near(t, "transform", coat.NormalMap.Transform, [6]float32{1, 0, 3, 0, 1, 4})
	if m.TwoSided || !m.Transparent() || coat.NormalMap.UVSet != 1 {
		t.Errorf("got %+v, want a one-sided transparent volume whose coat uses the second UV set", m)
	}
}

func TestSpecularGlossinessReplacesItsFallback(t *testing.T) {
	m := firstMaterial(withMaterial(`"pbrMetallicRoughness":{"baseColorFactor":[1,0,0,1],"metallicRoughnessTexture":{"index":0}},
		"extensions":{"KHR_materials_pbrSpecularGlossiness":{"diffuseFactor":[0,0.5,1,1],"diffuseTexture":{"index":1},"glossinessFactor":0.25}}`).load(t))
	same(t, "lobe", m.SpecularGlossiness, scene.SpecularGlossiness{Enabled: true, Specular: scene.Grey(1), Glossiness: 0.25})
	same(t, "colour", m.Diffuse, scene.Color{0, 0.5, 1})
	same(t, "images", []int{width(m.Texture), width(m.MetalRoughnessMap)}, []int{2, 0})
}

func TestBadLobesNameTheirPlace(t *testing.T) {
	for place, extension := range map[string]string{
		"KHR_materials_sheen":                            `"KHR_materials_sheen":7`,
		"KHR_materials_sheen.sheenColorFactor":           `"KHR_materials_sheen":{"sheenColorFactor":[1]}`,
		"KHR_materials_ior.ior":                          `"KHR_materials_ior":{"ior":"glass"}`,
		"KHR_materials_clearcoat.clearcoatTexture.index": `"KHR_materials_clearcoat":{"clearcoatFactor":1,"clearcoatTexture":{"index":9}}`,
	} {
		f := withMaterial(`"extensions":{` + extension + `}`)
		if _, err := f.read(f.glb()); err == nil || !strings.Contains(err.Error(), place) {
			t.Errorf("%s gives %v, want an error at %s", extension, err, place)
		}
	}
}
