package gltf

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// pointing gives f a clip in which each pointer goes, in two seconds, from the first half of its values to the second.
func pointing(f *fixture, values map[string][]float32) *fixture {
	times := f.floats("SCALAR", 0, 2)
	var channels, samplers []string
	for pointer, v := range values {
		channels = append(channels, fmt.Sprintf(`{"sampler":%d,"target":{"path":"pointer","extensions":{"KHR_animation_pointer":{"pointer":%q}}}}`, len(samplers), pointer))
		samplers = append(samplers, fmt.Sprintf(`{"input":%d,"output":%d}`, times, f.floats([]string{"SCALAR", "VEC2", "VEC3", "VEC4"}[len(v)/2-1], v...)))
	}
	return f.set("animations", `[{"channels":[%s],"samplers":[%s]}]`, strings.Join(channels, ","), strings.Join(samplers, ","))
}

func TestPointers(t *testing.T) {
	f := withMaterial(`"alphaMode":"BLEND","emissiveTexture":{"index":1,"extensions":{"KHR_texture_transform":{"scale":[2,3]}}},
		"extensions":{"KHR_materials_transmission":{},"KHR_materials_emissive_strength":{"emissiveStrength":4}}`)
	f.set("nodes", `[{"mesh":0,"camera":0,"extensions":{"KHR_lights_punctual":{"light":0}}}]`)
	f.set("cameras", `[{"type":"perspective","perspective":{"yfov":1,"znear":1}}]`).set("extensions", `{"KHR_lights_punctual":{"lights":[{"type":"point"}]}}`)
	loaded := pointing(f, map[string][]float32{
		"/nodes/0/translation":                                                  {0, 0, 0, 2, 4, 6},
		"/materials/0/pbrMetallicRoughness/baseColorFactor":                     {0, 0, 0, 0, 1, 0.5, 0, 1},
		"/materials/0/emissiveFactor":                                           {0, 0, 0, 1, 0, 0},
		"/materials/0/emissiveTexture/extensions/KHR_texture_transform/offset":  {0, 0, 2, 4},
		"/materials/0/extensions/KHR_materials_transmission/transmissionFactor": {0, 1},
		"/extensions/KHR_lights_punctual/lights/0/intensity":                    {0, 6 * math.Pi},
		"/cameras/0/perspective/yfov":                                           {0, math.Pi},
		"/materials/0/extras/mood":                                              {0, 1},
	}).load(t, "/materials/0/extras/mood")
	m, light, camera := *firstMaterial(loaded), *loaded.Lights[0], loaded.Cameras[0]
	if !m.Transmits() || width(m.EmissionMap) != 2 {
		t.Errorf("got %+v, want a material that is ready to transmit and to glow", m)
	}
	const time = 3 // the middle of the second round
	m.Animation.Apply(&m, time)
	light.Animation.Apply(&light, time)
	camera.Animation.Apply(&camera, time)
	same(t, "colours", []scene.Color{m.Diffuse, m.Emission}, []scene.Color{{0.5, 0.25, 0}, {2, 0, 0}})
	near(t, "numbers", [5]float32{m.Opacity, m.Transmission.Factor, light.Intensity, float32(camera.FOV / 90), float32(first(loaded).Local(time)[13])}, [5]float32{0.5, 0.5, 3, 1, 2})
	near(t, "transform", m.EmissionMap.Transform, [6]float32{2, 0, 1, 0, 3, 2})
}

func TestACopyPlaysWithMaterialsOfItsOwn(t *testing.T) {
	f := pointing(withMaterial(baseTexture), map[string][]float32{"/materials/0/pbrMetallicRoughness/roughnessFactor": {0, 1}})
	still, err := Decode(files.New(f.beside, nil), "a/m.glb", f.glb(), model.Options{Animation: "none", Warn: func(s string) { t.Error(s) }})
	if err != nil {
		t.Fatal(err)
	}
	playing, copies := still.Copy()
	if err := still.Clips.Play("", playing, copies); err != nil {
		t.Fatal(err)
	}
	if m := firstMaterial(playing); m.Animation == nil || width(m.Texture) != 1 || firstMaterial(still).Animation != nil {
		t.Error("want the copy's material animated and textured, and the original's still")
	}
}

func TestVariants(t *testing.T) {
	f := newFixture().set("materials", `[{"name":"plain"},{"name":"red"}]`)
	f.set("extensions", `{"KHR_materials_variants":{"variants":[{"name":"day"},{"name":"dusk"}]}}`)
	f.primitive(`"attributes":{"POSITION":0},"material":0,"extensions":{"KHR_materials_variants":{"mappings":[{"material":1,"variants":[1]}]}}`)
	for variant, want := range map[string]string{"": "plain", "day": "plain", "dusk": "red", "night": "the file has day, dusk"} {
		m, err := Decode(files.New(f.beside, nil), "a/m.glb", f.glb(), model.Options{Variant: variant})
		if err != nil && !strings.HasSuffix(err.Error(), want) || err == nil && firstMaterial(m).Name != want {
			t.Errorf("variant %q: got %v, want %s", variant, err, want)
		}
	}
}
