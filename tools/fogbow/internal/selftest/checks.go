package selftest

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Checks returns all checks, the simplest first.
func Checks() []Check {
	return []Check{
		traced("texture", engine.Auto, textured),
		traced("point light, Blinn", engine.Auto, func(s *stage) { s.light(scene.Point) }),
		traced("spot light, Phong", engine.Auto, func(s *stage) { s.light(scene.Spot).Cutoff, s.paint.Model = 30, scene.Phong }),
		traced("sun, PBR", engine.Auto, func(s *stage) {
			s.light(scene.Directional)
			s.Lighting.Ambient, s.paint.Model, s.paint.Roughness = scene.Color{}, scene.PBR, 0.4
		}),
		traced("sun shadow", engine.Auto, func(s *stage) { s.shadow(scene.Directional) }),
		traced("spot shadow", engine.Auto, func(s *stage) { s.shadow(scene.Spot) }),
		traced("point shadow", engine.Auto, func(s *stage) { s.shadow(scene.Point) }),
		traced("planar shadow", engine.Auto, func(s *stage) { s.shadow(scene.Point).Shadow.Plane = mgl64.Vec4{0, 0, 1, 0} }),
		traced("skybox", engine.Auto, skybox),
		{"environment light", furnace},
		traced("fog", engine.Auto, func(s *stage) { s.shadow(scene.Spot); s.fog() }),
		traced("sorted transparency", engine.Auto, func(s *stage) { s.panes(0); s.fog() }),
		traced("exact transparency", engine.Auto, func(s *stage) { s.panes(35); s.Transparency = scene.Exact }),
		traced("exposure and tone map", engine.Auto, func(s *stage) {
			s.light(scene.Point).Intensity, s.Output.Exposure, s.Output.ToneMap = 4, 1.5, scene.Reinhard
		}),
		{"multisampling", stripes},
		traced("light clusters, host", engine.OnHost, lamps),
		traced("light clusters, device", engine.OnDevice, lamps),
		{"instance culling, host", func(t *trial) error { return tiles(t, engine.OnHost) }},
		{"instance culling, device", func(t *trial) error { return tiles(t, engine.OnDevice) }},
		{"compute", compute},
		{"edits", edits},
	}
}

// traced returns the check of a scene whose answer the tracer gives.
func traced(name string, culling engine.Culling, arrange func(*stage)) Check {
	return Check{name, func(t *trial) error {
		s := newStage()
		arrange(s)
		return t.drawBothWays(s.Scene, trace(s.Scene), culling)
	}}
}

// A stage is a scene with a wall at z = 0, of which the camera sees -reach to reach in x and y.
type stage struct {
	*scene.Scene
	wall  *scene.Object
	paint *scene.Material // the wall's
	plane *scene.Mesh
}

const (
	reach = 4
	side  = 96 // of the picture
)

func newStage() *stage {
	s := &stage{Scene: scene.New(), paint: scene.NewMaterial(), plane: scene.Plane()}
	s.Output.Size, s.Lighting.Ambient = image.Pt(side, side), scene.Grey(0.1)
	s.Camera = scene.Camera{Position: vec{0, 0, 2 * reach}, FOV: mgl64.RadToDeg(2 * math.Atan(0.5))}
	s.paint.SetColor(scene.Color{0.6, 0.5, 0.3})
	s.paint.Specular, s.paint.Shininess = scene.Grey(0.25), 20
	s.wall = s.square(s.paint, vec{}, 3*reach)
	return s
}

// square adds a square that faces the camera.
func (s *stage) square(m *scene.Material, at vec, size float64) *scene.Object {
	o := scene.NewObject(s.plane, m)
	o.SetPosition(at)
	o.SetRotation(vec{90, 0, 0})
	o.SetScale(vec{size, size, size})
	s.Add(o)
	return o
}

func unlit(c scene.Color) *scene.Material {
	m := scene.NewMaterial()
	m.Model, m.Diffuse = scene.Unlit, c
	return m
}

func (s *stage) light(kind scene.LightType) *scene.Light {
	l := scene.NewLight(kind)
	l.Position, l.Direction, l.Attenuation, l.Exponent = vec{-2, 2.5, 6}, vec{2, -2.5, -6}, [3]float64{0.8, 0.02, 0.005}, 2
	l.SetColor(scene.Color{0.9, 1, 0.8})
	s.Lights = append(s.Lights, l)
	return l
}

// shadow adds a light with a shadow, and something to cast it.
func (s *stage) shadow(kind scene.LightType) *scene.Light {
	s.square(unlit(scene.Color{0.1, 0.3, 0.8}), vec{-0.7, 0.6, 2.5}, 1.4)
	l := s.light(kind)
	l.Shadow = &scene.Shadow{Resolution: 1024}
	return l
}

func (s *stage) fog() {
	s.Fog = &scene.Fog{Mode: scene.ExpFog, Radial: true, Density: 0.09, Color: scene.Color{0.2, 0.4, 0.5}}
}

// panes adds two panes of glass, the nearer first. Turned by an angle, they cross.
func (s *stage) panes(angle float64) {
	near, far := unlit(scene.Color{0.9, 0.1, 0.1}), unlit(scene.Color{0.1, 0.8, 0.3})
	near.Opacity, far.Opacity = 0.5, 0.7
	s.square(near, vec{0.4, 0.5, 2.3}, 3).SetRotation(vec{90, angle, 0})
	s.square(far, vec{-0.3, -0.4, 2}, 3).SetRotation(vec{90, -angle, 0})
}

func textured(s *stage) {
	img := image.NewNRGBA(image.Rect(0, 0, 6, 6))
	for i := range 36 {
		img.SetNRGBA(i%6, i/6, color.NRGBA{uint8(50 * (i % 6)), uint8(50 * (i / 6)), uint8(97 * i), 255})
	}
	s.paint.Model, s.paint.Diffuse = scene.Unlit, scene.Grey(0.9)
	s.paint.Texture = scene.Map{Texture: scene.NewTexture(img), Magnify: scene.Nearest, Minify: scene.Nearest, Mipmaps: scene.NoMipmaps}
}

// surround gives the scene a cube map with one colour on each face.
func (s *stage) surround(colorOf func(face uint8) color.NRGBA) {
	var faces [6]*scene.Texture
	for i := range faces {
		img := image.NewNRGBA(image.Rect(0, 0, 128, 128))
		draw.Draw(img, img.Rect, image.NewUniform(colorOf(uint8(i))), image.Point{}, draw.Src)
		faces[i] = scene.NewTexture(img)
	}
	s.Environment = scene.NewCubemap(faces)
}

// skybox looks past the wall into a corner of the cube map.
func skybox(s *stage) {
	s.surround(func(face uint8) color.NRGBA { return color.NRGBA{40 + 40*face, 220 - 35*face, 60 + 150*(face%2), 255} })
	s.wall.SetScale(vec{10, 10, 10})
	s.Camera.Target, s.Camera.FOV = vec{7, 6, 0}, 70
}

// furnace puts a smooth white metal in even light. It absorbs nothing, so it shows that light.
func furnace(t *trial) error {
	s := newStage()
	s.surround(func(uint8) color.NRGBA { return color.NRGBA{200, 150, 100, 255} })
	s.Environment.Skybox, s.Lighting.Ambient = false, scene.Color{}
	s.paint.Model, s.paint.Diffuse, s.paint.Metallic, s.paint.Roughness = scene.PBR, scene.Grey(1), 1, 0.15
	light := texel(s.Environment.Cubemap[0], 0, 0, new(region))
	return t.drawBothWays(s.Scene, func(_, _ float64) (vec, region) { return light, 0 }, engine.Auto)
}

// stripes covers the left half of every pixel, which holds two of Vulkan's four standard sample locations.
func stripes(t *trial) error {
	s, ink := newStage(), unlit(scene.Color{0.8, 0.4, 0.2})
	s.wall.Remove()
	s.Output.Samples = 4
	const pixel = 2.0 * reach / side
	for x := range side {
		s.square(ink, vec{(float64(x)+0.25)*pixel - reach, 0, 0}, 1).SetScale(vec{pixel / 2, 1, 3 * reach})
	}
	return t.drawBothWays(s.Scene, func(_, _ float64) (vec, region) { return widen(ink.Diffuse).Mul(0.5), 0 }, engine.Auto)
}

// lamps adds enough lights with a range to have them clustered. Some are out of view.
func lamps(s *stage) {
	for i := range 100 {
		l := s.light(scene.Point)
		l.Position, l.Range = vec{1.3 * (float64(i%10) - 4.5), 1.3 * (float64(i/10) - 4.5), 0.6}, 1.4
		l.SetColor(scene.Color{0.2 + 0.2*float32(i%3), 0.1 + 0.15*float32(i%4), 0.1 + 0.1*float32(i%7)})
	}
}

// tiles makes the wall of thousands of instances, most of them out of view. Their edges fall between pixels.
func tiles(t *trial, culling engine.Culling) error {
	const count, size = 72, 4 * 2.0 * reach / side
	colorOf := func(column, row int) scene.Color {
		return scene.Color{0.1 + 0.2*float32(column%5), 0.1 + 0.13*float32(row%7), 0.2 + 0.6*float32((column+row)%2)}
	}
	instances := make([]scene.Instance, count*count)
	for i := range instances {
		column, row := i%count, i/count
		instances[i].Transform = mgl32.Translate3D(float32(column-count/2)+0.5, 0, float32(row-count/2)+0.5)
		instances[i].Color = mgl32.Vec3(colorOf(column, row)).Vec4(1)
	}
	s := newStage()
	s.paint.Model, s.paint.Diffuse = scene.Unlit, scene.Grey(1)
	s.wall.SetScale(vec{size, size, size})
	s.wall.SetInstances(instances)
	return t.drawBothWays(s.Scene, func(x, y float64) (vec, region) {
		return widen(colorOf(int(x*reach/size+count/2), int(-y*reach/size+count/2))), 0
	}, culling)
}

// edits changes one scene step by step under one renderer, whose caches must follow.
func edits(t *trial) error {
	s := newStage()
	sun := s.shadow(scene.Directional)
	caster := s.Root().Children()[1]
	for _, edit := range []struct {
		name  string
		apply func()
	}{
		{"no edit", func() {}},
		{"moving an object", func() { caster.SetPosition(vec{0.8, -0.3, 2}) }},
		{"turning the sun", func() { sun.Direction = vec{-3, 1, -5} }},
		{"dimming the sun", func() { sun.Intensity = 0.6 }},
		{"changing a material", func() { s.paint.SetColor(scene.Color{0.2, 0.6, 0.7}) }},
		{"adding an object", func() { s.square(unlit(scene.Grey(0.9)), vec{0, 2, 1.5}, 1) }},
		{"hiding an object", func() { caster.SetHidden(true) }},
		{"showing it again", func() { caster.SetHidden(false) }},
		{"adding a light", func() { s.light(scene.Point).Intensity = 0.4 }},
		{"adding fog", s.fog},
		{"resizing", func() { s.Output.Size = image.Pt(side+25, side-7) }},
		{"moving the camera", func() { s.Camera.Position = vec{1.5, -1, 7} }},
		{"removing an object", caster.Remove},
	} {
		edit.apply()
		for range 2 { // the second frame comes from what the first has cached
			if err := t.draw(s.Scene, trace(s.Scene)); err != nil {
				return fmt.Errorf("after %s: %w", edit.name, err)
			}
		}
	}
	return nil
}
