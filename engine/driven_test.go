package engine_test

import (
	"image"
	"image/color"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

func needTables(t testing.TB) {
	t.Helper()
	if l := commonDevice.Info().Limits; !l.TextureTables || !l.IndirectCount {
		t.Skip("the device has no GPU-driven path; `make test-driven` runs this on one that has")
	}
}

// market has every kind of surface that the device draws from its table, and some that it leaves to the host.
func market(t testing.TB, at mgl64.Vec3) *scene.Scene {
	t.Helper()
	random := rand.New(rand.NewPCG(3, 4))
	var materials []*scene.Material
	for i := range 12 {
		m, pixels := matt(), filled(4, color.NRGBA{uint8(20 * i), 200, uint8(255 - 20*i), 255})
		pixels.SetNRGBA(1, 1, color.NRGBA{})
		m.Texture.Texture, materials = scene.NewTexture(pixels), append(materials, m)
	}
	materials[0].AlphaCutoff, materials[1].Model, materials[2].TwoSided, materials[3].Opacity = 0.5, scene.PBR, true, 0.5
	materials[4].Shading, materials[5].NormalMap, materials[6].Texture.Transform = scene.PerVertex, materials[0].Texture, [6]float32{0: 2, 4: 2}
	materials[7].Shader = &scene.Shader{Name: "own.frag", Source: []byte(`#include "fogbow/material.glsl"
		void main() { Surface s = readSurface(); writeSurface(s, shade(s).bgr); }`)}
	loose := square(0, 0)
	loose.Positions, loose.Normals, loose.UVs, loose.Indices = loose.Positions[:3], loose.Normals[:3], loose.UVs[:3], nil
	meshes := []*scene.Mesh{scene.Cube(), scene.Sphere(16), meshOf(t, loose)}
	s := crowdScene()
	for i := range 1500 {
		o := scene.NewObject(meshes[i%len(meshes)], materials[random.IntN(len(materials))])
		o.SetPosition(at.Add(mgl64.Vec3{60*random.Float64() - 30, 20*random.Float64() - 10, -60 * random.Float64()}))
		o.SetRotation(mgl64.Vec3{0, 360 * random.Float64(), 20})
		if i%7 == 0 {
			o.SetScale(mgl64.Vec3{-1, 2, 1})
		}
		if i%50 == 0 {
			o.SetSpin(mgl64.Vec3{0, 90, 0})
		}
		s.Add(o)
	}
	s.Camera.Position, s.Camera.Target, s.Lights[0].Shadow = at.Add(s.Camera.Position), at, &scene.Shadow{Resolution: 256}
	return s
}

// drivenPixels is how many pixels may change sides, as host and device round places differently.
const drivenPixels = 12

func TestTheDeviceDrawsAsTheHostDoes(t *testing.T) {
	needTables(t)
	const pass = "compact opaque surfaces"
	c, s := newCullers(t, passes.Standard()), market(t, mgl64.Vec3{})
	objects := s.Root().Children()
	first, material := objects[0], objects[1].Surfaces()[0].Material
	for _, edit := range []struct {
		name  string
		apply func()
	}{
		{"at rest", func() {}},
		{"a move", func() { first.SetPosition(mgl64.Vec3{0, 0, -3}) }},
		{"a mirroring", func() { first.SetScale(mgl64.Vec3{-3, 3, 3}) }},
		{"no shadow", func() { first.SetCastShadow(false) }},
		{"a colour", func() { material.SetColor(scene.Color{1, 0.2, 0.2}) }},
		{"a texture", func() { material.Texture.Texture = scene.NewTexture(filled(8, red)) }},
		{"a clipping plane", func() { material.Clip[0].Normal = mgl64.Vec3{1} }},
		{"a moved plane", func() { material.Clip[0].Point[0] = -8 }},
		{"a colour map", func() { material.Clip[0], material.ColorMap.Palette = scene.ClipPlane{}, scene.Turbo }},
		{"neither", func() { material.ColorMap.Palette = 0 }},
		{"a removal", first.Remove},
		{"a new mesh", func() { s.Add(scene.NewObject(scene.Sphere(24), material)) }},
		{"a changed mesh", func() { must(t, s.Root().Children()[1].Surfaces()[0].Mesh.Update(square(0, 1))) }},
		{"samples", func() { s.Output.Samples = 4 }},
	} {
		edit.apply()
		c.compare(t, edit.name, s, pass, drivenPixels*s.Output.Samples)
	}
	c.compare(t, "far from the origin", market(t, mgl64.Vec3{5e6, 0, 4e6}), pass, drivenPixels)
}

func TestTheDeviceGivesTheSameMotionAndIDs(t *testing.T) {
	needTables(t)
	for _, name := range []string{"motion", "id"} {
		var pictures [2]*image.NRGBA
		for i, where := range []engine.Culling{engine.OnHost, engine.OnDevice} {
			r := rendererOn(t, passes.Standard(), engine.Options{Device: commonDevice, Settings: engine.Settings{Culling: where, Show: name}})
			s := market(t, mgl64.Vec3{})
			for frame := range 3 {
				s.Root().Children()[frame].SetPosition(mgl64.Vec3{float64(frame), 0, 2})
				pictures[i] = pictureOf(t, r, s, 0.1*float64(frame))
			}
		}
		off := 0
		for i, v := range pictures[0].Pix {
			if apart(v, pictures[1].Pix[i]) > 1 {
				off++
			}
		}
		if off > 3*drivenPixels {
			t.Errorf("%s: %d values differ", name, off)
		}
	}
}

func TestADrivenFrameFollowsWhatChanged(t *testing.T) {
	needTables(t)
	s := market(t, mgl64.Vec3{})
	r := rendererOn(t, passes.Standard(), engine.Options{Device: commonDevice, Settings: engine.Settings{Culling: engine.OnDevice}})
	mover, x := s.Root().Children()[1], 0.0
	frame := func() {
		x += 0.01
		mover.SetPosition(mgl64.Vec3{x, 0, 0})
		_, err := r.Draw(s, 0)
		must(t, err)
	}
	for range 4 {
		frame()
	}
	if n := testing.AllocsPerRun(3, frame); n > 0 {
		t.Errorf("a frame allocates %v times", n)
	}
}
