package edittest_test

import (
	"image"
	"image/color"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

type vec = mgl64.Vec3

// An editor makes a random scene and random edits of it.
//
// Two shortcuts may change a picture by more than the tolerance, and are avoided. Light stays below 1, since fused
// passes may clamp it before a blend. And as levels of detail move edges, meshes are either too small to have
// any, or drawn in full detail.
type editor struct {
	*rand.Rand
	t         *testing.T
	scene     *scene.Scene
	time      float64
	settings  engine.Settings
	renderers []*engine.Renderer

	largeMeshes bool
	meshes      []*scene.Mesh
	materials   []*scene.Material
	textures    []*scene.Texture
	floor       *scene.Object
	gravel      *scene.Object // a group of small objects: in some scenes, enough for occlusion culling
	removed     []*scene.Object
	deck        []edit
}

const maxLights = 4 // without a range

func newEditor(t *testing.T, seed uint64) *editor {
	e := &editor{Rand: rand.New(rand.NewPCG(seed, 0)), t: t, scene: scene.New(), largeMeshes: seed%2 == 0}
	e.settings.FullDetail = e.largeMeshes
	e.scene.Lighting.Ambient, e.scene.Background = scene.Grey(0.1), e.color(0, 0.3)
	e.resize()
	e.moveCamera()
	for range 2 {
		e.textures = append(e.textures, scene.NewTexture(e.picture()))
	}
	for range 3 {
		e.meshes, e.materials = append(e.meshes, e.mesh()), append(e.materials, e.material())
	}
	e.floor = scene.NewObject(scene.Plane(), scene.NewMaterial())
	e.floor.SetScale(vec{14, 1, 14})
	e.gravel = new(scene.Object)
	e.scene.Add(e.floor, e.gravel)
	if seed%3 == 0 {
		e.addGravel(900)
	}
	for range 5 + e.IntN(5) {
		e.parent().Add(e.object())
	}
	key := e.light()
	key.Type, key.Shadow = scene.LightType(seed%3), &scene.Shadow{Resolution: 256}
	e.scene.Lights = append(e.scene.Lights, key)
	return e
}

func pick[T any](e *editor, from ...T) T { return from[e.IntN(len(from))] }

func (e *editor) oneIn(n int) bool { return e.IntN(n) == 0 }

func (e *editor) in(low, high float64) float64 { return low + (high-low)*e.Float64() }

func (e *editor) vec(low, high float64) vec {
	return vec{e.in(low, high), e.in(low, high), e.in(low, high)}
}

func (e *editor) color(low, high float64) scene.Color {
	v := e.vec(low, high)
	return scene.Color{float32(v[0]), float32(v[1]), float32(v[2])}
}

// place returns a point above the floor, which is now and then out of view.
func (e *editor) place() vec {
	reach := pick(e, 2.5, 2.5, 2.5, 7)
	return vec{e.in(-reach, reach), e.in(0.3, 1.8), e.in(-reach, reach)}
}

func (e *editor) resize() { e.scene.Output.Size = image.Pt(48+e.IntN(40), 40+e.IntN(24)) }

func (e *editor) moveCamera() {
	e.scene.Camera.Position = mgl64.Rotate3DY(e.in(0, 7)).Mul3x1(vec{0, e.in(4, 7), e.in(5, 9)})
	e.scene.Camera.Target = e.vec(-1, 1)
}

func (e *editor) picture() *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, pick(e, 4, 7, 64), pick(e, 4, 64)))
	e.paint(img)
	return img
}

// paint fills a picture with four blocks, one of which is a hole for cut-outs.
func (e *editor) paint(img *image.NRGBA) {
	var blocks [4]color.NRGBA
	for i := range blocks {
		blocks[i] = color.NRGBA{uint8(e.IntN(256)), uint8(e.IntN(256)), uint8(e.IntN(256)), 255}
	}
	blocks[e.IntN(4)].A = 0
	size := img.Rect.Size()
	for i := range size.X * size.Y {
		x, y := i%size.X, i/size.X
		img.SetNRGBA(x, y, blocks[2*x/size.X+2*(2*y/size.Y)])
	}
}

func (e *editor) mesh() *scene.Mesh {
	segments := 4 + e.IntN(5)
	if e.largeMeshes && e.oneIn(2) {
		segments = 64
	}
	return pick(e, func(int) *scene.Mesh { return scene.Cube() }, scene.Sphere, scene.Cone, scene.Cylinder, scene.Torus)(segments)
}

func (e *editor) material() *scene.Material {
	m := scene.NewMaterial()
	e.recolor(m)
	e.restyle(m)
	return m
}

func (e *editor) recolor(m *scene.Material) {
	m.SetColor(e.color(0.1, 0.7))
	m.Specular, m.Emission = e.color(0, 0.15), e.color(0, 0.03)
	m.Shininess, m.Roughness, m.Metallic = float32(e.in(2, 40)), float32(e.in(0.7, 1)), float32(e.in(0, 0.5))
}

func (e *editor) restyle(m *scene.Material) {
	m.Model, m.Shading = pick(e, scene.Blinn, scene.Blinn, scene.Phong, scene.Unlit, scene.PBR), scene.PerPixel
	m.Texture, m.Opacity, m.AlphaCutoff, m.TwoSided = scene.Map{}, 1, 0, false
	switch e.IntN(8) {
	case 0:
		m.Texture.Texture = pick(e, e.textures...)
	case 1:
		m.Texture.Texture, m.AlphaCutoff, m.TwoSided = pick(e, e.textures...), 0.5, true
	case 2:
		m.Opacity = float32(e.in(0.3, 0.8))
	case 3:
		m.Shading = pick(e, scene.Flat, scene.PerVertex)
	}
}

func (e *editor) object() *scene.Object {
	o := scene.NewObject(pick(e, e.meshes...), pick(e, e.materials...))
	o.SetPosition(e.place())
	e.turn(o)
	return o
}

// turn rotates and scales an object, and may mirror it.
func (e *editor) turn(o *scene.Object) {
	scale := e.vec(0.8, 1.7)
	scale[0] *= pick[float64](e, 1, 1, 1, -1)
	o.SetScale(scale)
	o.SetRotation(e.vec(-40, 40))
}

func (e *editor) addGravel(count int) {
	cube := scene.Cube()
	for range count {
		o := scene.NewObject(cube, e.materials[0])
		o.SetPosition(e.place())
		o.SetRotation(e.vec(-90, 90))
		o.SetScale(e.vec(0.05, 0.2))
		e.gravel.Add(o)
	}
}

// objects returns all but the root, the floor and the gravel.
func (e *editor) objects() (all []*scene.Object) {
	for _, o := range e.scene.Root().Children() {
		if o != e.floor && o != e.gravel {
			all = slices.AppendSeq(all, o.All())
		}
	}
	return all
}

func (e *editor) someObject() *scene.Object {
	if len(e.objects()) == 0 {
		e.scene.Add(e.object())
	}
	return pick(e, e.objects()...)
}

func (e *editor) parent() *scene.Object {
	if e.oneIn(4) {
		return e.someObject()
	}
	return e.scene.Root()
}

// instances returns a few large ones, or thousands of small ones, which are culled in another way.
func (e *editor) instances() []scene.Instance {
	count, size := e.IntN(6), float32(0.6)
	if !e.largeMeshes && e.oneIn(3) {
		count, size = 4096+e.IntN(500), 0.06
	}
	list := make([]scene.Instance, count)
	for i := range list {
		p := e.place()
		list[i].Transform = mgl32.Translate3D(float32(p[0]), float32(p[1])-1, float32(p[2])).Mul4(mgl32.Scale3D(size, size, size))
		list[i].Color = mgl32.Vec3(e.color(0.3, 1)).Vec4(1)
	}
	return list
}

func (e *editor) light() *scene.Light {
	l := scene.NewLight(pick(e, scene.Point, scene.Directional, scene.Spot))
	l.Intensity, l.Inner = 0.9/maxLights, 30
	e.moveLight(l)
	return l
}

func (e *editor) moveLight(l *scene.Light) {
	l.Position = vec{e.in(-4, 4), e.in(5, 8), e.in(-4, 4)}
	l.Direction = e.vec(-1, 1).Sub(l.Position)
}

func (e *editor) someLight() *scene.Light {
	if len(e.scene.Lights) == 0 {
		e.scene.Lights = append(e.scene.Lights, e.light())
	}
	return e.scene.Lights[e.IntN(min(len(e.scene.Lights), 1+e.IntN(maxLights)))] // most often the first
}
