package load_test

import (
	_ "embed"
	"image"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

//go:embed testdata/version1.yaml
var version1 string

func TestVersion1Settings(t *testing.T) {
	s := readScene(t, version1)
	equal(t, "output", s.Output, scene.Output{Size: image.Pt(640, 360), Samples: 4, Anisotropy: 8, ToneMap: scene.ACES, Exposure: 1.5})
	equal(t, "background", mgl32.Vec3(s.Background).Vec4(s.BackgroundAlpha), mgl32.Vec4{0.1, 0.2, 0.3, 0.5})
	equal(t, "transparency", s.Transparency, scene.Exact)
	equal(t, "lighting", s.Lighting, scene.Lighting{Ambient: scene.Color{0.1, 0.2, 0.3}, InfiniteViewer: true})
	equal(t, "camera", s.Camera, scene.Camera{
		Position: mgl64.Vec3{1, 2, 3}, Target: mgl64.Vec3{0, 1, 0}, Up: mgl64.Vec3{0, 0, 1},
		Orthographic: true, Height: 6, FOV: 30, Near: 0.5, Far: 50, Orbit: 10,
		Path: []scene.Keyframe{{Position: mgl64.Vec3{1, 2, 3}, Target: mgl64.Vec3{0, 1, 0}}, {Time: 2, Position: mgl64.Vec3{3, 2, 1}}},
	})
	equal(t, "fog", *s.Fog, scene.Fog{Color: scene.Color{0.5, 0.25, 0}, Density: 0.5, Start: 2, End: 20, Radial: true, Sky: 0.75})
	a, b := s.Environment.Cubemap[0], s.Environment.Cubemap[1]
	equal(t, "faces", a.Name+b.Name, "a.pngb.png")
	equal(t, "environment", *s.Environment, scene.Environment{Cubemap: [6]*scene.Texture{a, b, a, b, a, b}, Intensity: 2, Rotation: 90})
}

func TestVersion1Lights(t *testing.T) {
	lights := readScene(t, version1).Lights
	equal(t, "lights, with the model's", len(lights), 4)
	equal(t, "spot", *lights[0], scene.Light{
		Name: "lamp", Type: scene.Spot, Disabled: true, Headlight: true, Position: mgl64.Vec3{1, 1, 1}, Direction: mgl64.Vec3{0, 0, -1}, Orbit: -5,
		Ambient: scene.Grey(0.125), Diffuse: scene.Grey(0.25), Specular: scene.Color{1, 0.5, 0}, Intensity: 3,
		Attenuation: [3]float64{0.5, 0.25, 1}, Range: 12, Cutoff: 40, Inner: 20, Exponent: 2,
		Shadow: &scene.Shadow{Resolution: 512, Radius: 0.5},
	})
	sun, bulb := scene.NewLight(scene.Directional), scene.NewLight(scene.Point)
	sun.Target, sun.Specular, sun.Shadow = &mgl64.Vec3{0, -2, 1}, scene.Grey(0), &scene.Shadow{Plane: mgl64.Vec4{0, 1, 0, 2}}
	bulb.Shadow = new(scene.Shadow)
	equal(t, "directional", lights[1], sun)
	equal(t, "point", lights[2], bulb)
}

func TestVersion1Materials(t *testing.T) {
	s := readScene(t, version1)
	got := s.Root().Find("ball").Surfaces()[0].Material
	a := scene.Map{
		Texture: s.Environment.Cubemap[0], Transform: [6]float32{2, 0, 0, 0, 3, 0},
		Magnify: scene.Nearest, Minify: scene.Nearest, Mipmaps: scene.NoMipmaps, WrapU: scene.Mirror, WrapV: scene.Mirror,
	}
	b := a
	b.Texture = s.Environment.Cubemap[1]
	back := scene.NewMaterial()
	back.Name, back.Model, back.Shading, back.TwoSided, back.AlphaCutoff = "plain", scene.Phong, scene.PerVertex, true, 0.25
	back.Diffuse, back.Specular, back.Shininess = scene.Grey(0.5), scene.Grey(0.5), 64
	equal(t, "material", *got, scene.Material{
		Name: "everything", Model: scene.PBR, Shading: scene.Flat,
		Ambient: scene.Grey(0.125), Diffuse: scene.Color{1, 0, 0}, Specular: scene.Grey(0.316228), Emission: scene.Color{0, 0.5, 0},
		Shininess: 12.8, Metallic: 0.75, Roughness: 0.25,
		Texture: a, NormalMap: b, NormalScale: 2, EmissionMap: a, MetalRoughnessMap: b, OcclusionMap: b, OcclusionStrength: 1,
		TwoSided: true, Back: back, Opacity: 0.5,
		Blend:   scene.Blend{Src: scene.One, Dst: scene.OneMinusDstAlpha, SrcAlpha: scene.Zero, DstAlpha: scene.SrcColor},
		Reflect: 0.25, Refract: 0.5, IOR: 1.25, SphereMap: a.Texture, Shader: got.Shader,
	})
	equal(t, "shader", got.Shader.Name, "shaders/toon.frag")
}

func TestVersion1Objects(t *testing.T) {
	root := readScene(t, version1).Root()
	group, ball, hills, written := root.Find("group"), root.Find("ball"), root.Find("hills"), root.Find("written")
	equal(t, "placement", []mgl64.Vec3{group.Position(), group.Rotation(), group.Scale(), group.Spin(), ball.Scale()},
		[]mgl64.Vec3{{1, 2, 3}, {10, 20, 30}, {1, 2, -3}, {0, 45, 0}, {2, 2, 2}})
	equal(t, "children", group.Children(), []*scene.Object{ball, hills})
	equal(t, "sphere", ball.Surfaces()[0].Mesh, scene.Sphere(8))
	equal(t, "inherited shadows", [2]bool{ball.CastsShadow(ball.Surfaces()[0].Material), ball.ReceivesShadow()}, [2]bool{true, false})
	equal(t, "own settings", [2]bool{hills.Hidden(), hills.ReceivesShadow()}, [2]bool{true, true})
	equal(t, "own material", hills.Surfaces()[0].Material.Blend, scene.Add())
	equal(t, "terrain", hills.Surfaces()[0].Mesh.Triangles(), 2)
	equal(t, "written mesh", written.Surfaces()[0].Mesh.Data(), scene.MeshData{
		Positions: []mgl32.Vec3{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, Normals: []mgl32.Vec3{{0, 0, 1}, {0, 0, 1}, {0, 0, 1}},
		UVs: []mgl32.Vec2{{0, 1}, {1, 1}, {0, 0}}, Colors: []mgl32.Vec4{{1, 1, 1, 1}, {0.5, 0.5, 0.5, 1}, {1, 0, 0, 0.25}},
		Indices: []uint32{2, 0, 1},
	})
	equal(t, "instances", written.Instances(), []scene.Instance{
		{Transform: mgl32.Translate3D(4, 5, 6).Mul4(mgl32.Scale3D(2, 2, 2)), Color: mgl32.Vec4{1, 0, 0, 0.5}},
	})
	equal(t, "model", root.Find("model").Measure().Triangles, 1)
}
