package gltf

import (
	"encoding/base64"
	"math"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// withMaterial has three images, whose widths are 1, 2 and 3: in the buffer, in a data URI and in a file.
func withMaterial(material string) *fixture {
	f := newFixture()
	f.beside["a/c d.png"] = &fstest.MapFile{Data: blankPNG(3)}
	f.set("images", `[{"bufferView":%d},{"uri":%q},{"uri":"c%%20d.png"}]`, f.view(blankPNG(1)), dataURI(blankPNG(2)))
	f.set("textures", `[{"source":0},{"source":1},{"source":2}]`).set("materials", "[{%s}]", material)
	return f.primitive(`"attributes":{"POSITION":0},"material":0`)
}

const baseTexture = `"pbrMetallicRoughness":{"baseColorTexture":{"index":0}}`

func width(m scene.Map) int {
	if m.Texture == nil {
		return 0
	}
	return m.Texture.Image().Bounds().Dx()
}

func TestDefaultMaterial(t *testing.T) {
	want := scene.NewMaterial()
	want.Model, want.Metallic, want.Roughness = scene.PBR, 1, 1
	want.SetColor(scene.Grey(1))
	same(t, "none", firstMaterial(newFixture().load(t)), want)
	same(t, "empty", firstMaterial(withMaterial("").load(t)), want)
}

func fullMaterial() *fixture {
	return withMaterial(`"name":"brass","doubleSided":true,"emissiveFactor":[1,0.5,0],
		"pbrMetallicRoughness":{"baseColorFactor":[0.1,0.2,0.3,1],"metallicFactor":0,"roughnessFactor":0.25,
			"baseColorTexture":{"index":0},"metallicRoughnessTexture":{"index":1}},
		"normalTexture":{"index":2,"scale":-2},"occlusionTexture":{"index":1,"strength":0.5,"texCoord":1},
		"emissiveTexture":{"index":0,"extensions":{"KHR_texture_transform":{"texCoord":1,"offset":[3,4],"scale":[2,5],"rotation":1.5707963267949}}},
		"extensions":{"KHR_materials_emissive_strength":{"emissiveStrength":8}}`)
}

func TestMaterial(t *testing.T) {
	m := firstMaterial(fullMaterial().load(t))
	same(t, "colours", []scene.Color{m.Ambient, m.Diffuse, m.Emission}, []scene.Color{{0.1, 0.2, 0.3}, {0.1, 0.2, 0.3}, {8, 4, 0}})
	same(t, "factors", []float32{m.Metallic, m.Roughness, m.NormalScale, m.OcclusionStrength}, []float32{0, 0.25, -2, 0.5})
	same(t, "images", []int{width(m.Texture), width(m.MetalRoughnessMap), width(m.NormalMap), width(m.OcclusionMap), width(m.EmissionMap)}, []int{1, 2, 3, 2, 1})
	same(t, "UV sets", []int{m.Texture.UVSet, m.OcclusionMap.UVSet, m.EmissionMap.UVSet}, []int{0, 1, 1})
	// A quarter turn takes +u to -v, which is up.
	near(t, "transform", m.EmissionMap.Transform, [6]float32{0, 5, 3, -2, 0, 4})
	if m.Name != "brass" || !m.TwoSided || m.Texture.Texture != m.EmissionMap.Texture {
		t.Errorf("got %+v, want two-sided brass that decodes each image once", m)
	}
}

func TestAlphaModes(t *testing.T) {
	type alpha struct {
		opacity, cutoff float32
		transparent     bool
	}
	for mode, want := range map[string]alpha{
		`"name":""`:                              {1, 0, false},
		`"alphaMode":"OPAQUE","alphaCutoff":0.7`: {1, 0, false},
		`"alphaMode":"MASK"`:                     {0.4, 0.5, false},
		`"alphaMode":"MASK","alphaCutoff":1.1`:   {0.4, 1.1, false},
		`"alphaMode":"MASK","alphaCutoff":0`:     {1, 0, false},
		`"alphaMode":"BLEND"`:                    {0.4, 0, true},
	} {
		m := firstMaterial(withMaterial(mode + `,"pbrMetallicRoughness":{"baseColorFactor":[1,1,1,0.4],"baseColorTexture":{"index":0}}`).load(t))
		same(t, mode, alpha{m.Opacity, m.AlphaCutoff, m.Transparent()}, want)
		same(t, mode, m.Diffuse, scene.Grey(1))
	}
	same(t, "blend by texture alone", firstMaterial(withMaterial(`"alphaMode":"BLEND"`).load(t)).Blend, scene.Over())
}

func TestSamplers(t *testing.T) {
	for sampler, want := range map[string]scene.Map{
		``: {},
		`"magFilter":9728,"minFilter":9728,"wrapS":33071`: {Magnify: scene.Nearest, Minify: scene.Nearest, Mipmaps: scene.NoMipmaps, WrapU: scene.Clamp},
		`"magFilter":9729,"minFilter":9729,"wrapT":33648`: {Mipmaps: scene.NoMipmaps, WrapV: scene.Mirror},
		`"minFilter":9984`:               {Minify: scene.Nearest, Mipmaps: scene.NearestMipmaps},
		`"minFilter":9985`:               {Mipmaps: scene.NearestMipmaps},
		`"minFilter":9986`:               {Minify: scene.Nearest},
		`"minFilter":9987,"wrapS":10497`: {},
	} {
		got := firstMaterial(withMaterial(baseTexture).set("textures", `[{"source":0,"sampler":0}]`).set("samplers", "[{%s}]", sampler).load(t)).Texture
		got.Texture = nil
		same(t, sampler, got, want)
	}
}

func TestThirdUVSet(t *testing.T) {
	f := withMaterial(`"pbrMetallicRoughness":{"baseColorTexture":{"index":0,"texCoord":2}},"normalTexture":{"index":0},"occlusionTexture":{"index":0,"texCoord":1}`)
	f.primitive(`"attributes":{"POSITION":0,"TEXCOORD_0":%d,"TEXCOORD_2":%d},"material":0`, f.floats("VEC2", 1, 1, 0, 0, 0, 0), f.floats("VEC2", 2, 2, 0, 0, 0, 0))
	m := f.load(t, "materials[0].occlusionTexture: is left out")
	sets := [][]mgl32.Vec2{firstMesh(m).UVs, firstMesh(m).UVs2}
	same(t, "base", sets[firstMaterial(m).Texture.UVSet][0], mgl32.Vec2{2, 2})
	same(t, "normal", sets[firstMaterial(m).NormalMap.UVSet][0], mgl32.Vec2{1, 1})
}

func TestZeroTextureScaleIsATransform(t *testing.T) {
	m := (&textureTransform{Scale: &[2]float32{}}).matrix()
	if m == [6]float32{} || math.Abs(float64(m[2])) > 1e-20 {
		t.Errorf("got %v, want all but zero", m)
	}
}

func TestWebP(t *testing.T) {
	pixel, _ := base64.StdEncoding.DecodeString("UklGRhwAAABXRUJQVlA4TA8AAAAvBAAAAAcQ/Y/+ByKi/wEA") // 5x1, red
	f := withMaterial(baseTexture).set("extensionsRequired", `["EXT_texture_webp"]`)
	f.set("textures", `[{"source":0,"extensions":{"EXT_texture_webp":{"source":1}}}]`)
	f.set("images", `[{"uri":"c d.png"},{"uri":%q}]`, dataURI(pixel))
	same(t, "WebP", width(firstMaterial(f.load(t)).Texture), 5)
	f.set("images", `[{"uri":"c d.png"},{"uri":"gone.webp"}]`)
	same(t, "fallback", width(firstMaterial(f.load(t, "its fallback stands in")).Texture), 3)
}

func TestBadImagesAreWarnings(t *testing.T) {
	for image, want := range map[string]string{
		`"uri":"gone.png"`:                  "images[0]: a/gone.png",
		`"uri":"../../up.png"`:              "outside the root",
		`"uri":"https://fogbow.invalid/a"`:  "only files are read",
		`"uri":"data:image/png;base64,@@@"`: "images[0]: the data URI is damaged",
		`"bufferView":0`:                    "a/m.glb: images[0]: ",
		`"bufferView":9`:                    "there is no bufferViews[9]",
		``:                                  "neither a uri nor a bufferView",
	} {
		m := firstMaterial(withMaterial(baseTexture+`,"normalTexture":{"index":0}`).set("images", "[{%s}]", image).load(t, want))
		same(t, image, []scene.Map{m.Texture, m.NormalMap}, make([]scene.Map, 2))
	}
}

func TestOnlyImagesInUseAreRead(t *testing.T) {
	opened := func(f *fixture) bool {
		f.load(t)
		r := files.New(f.beside, nil)
		if _, err := Read(r, "a/m.glb", f.opts); err != nil {
			t.Fatal(err)
		}
		return slices.Contains(r.Opened(), "a/c d.png")
	}
	skipped, unlit := fullMaterial(), withMaterial(`"normalTexture":{"index":2},"emissiveFactor":[1,1,1],"extensions":{"KHR_materials_unlit":{}}`)
	skipped.opts.SkipMaterials = true
	same(t, "opened", []bool{opened(fullMaterial()), opened(withMaterial(baseTexture)), opened(skipped), opened(unlit)}, []bool{true, false, false, false})
	same(t, "skipped", firstMaterial(skipped.load(t)), nil)
	if m := firstMaterial(unlit.load(t)); m.Model != scene.Unlit || m.Emission != (scene.Color{}) {
		t.Errorf("got %+v, want an unlit material without emission", m)
	}
}
