package engine_test

import (
	"fmt"
	"image"
	"image/color"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// bumpy returns a shiny material that shows its mesh's normals, tangents and UVs.
func bumpy() *scene.Material {
	random, bumps := rand.New(rand.NewPCG(5, 6)), filled(8, color.NRGBA{128, 128, 255, 255})
	for i := 0; i < len(bumps.Pix); i += 4 {
		bumps.Pix[i], bumps.Pix[i+1] = uint8(80+random.IntN(96)), uint8(80+random.IntN(96))
	}
	m := scene.NewMaterial()
	m.Model, m.Roughness, m.NormalMap.Texture, m.Texture.Texture = scene.PBR, 0.4, scene.NewTexture(bumps), scene.NewTexture(bumps)
	return m
}

// ball returns a coloured sphere whose upper half follows a second joint, with two morph targets that change all of it.
func ball(t *testing.T, joints int, morphs bool) *scene.Mesh {
	t.Helper()
	data := scene.Sphere(10).Data()
	data.Targets = make([]scene.MorphTarget, 2)
	for _, p := range data.Positions {
		up := 0.5 + p[1]
		data.Colors = append(data.Colors, mgl32.Vec4{up, 1 - up, 1.5, 1})
		switch joints {
		case 4:
			data.Joints, data.Weights = append(data.Joints, [4]uint16{0, 0, 0, 1}), append(data.Weights, mgl32.Vec4{1 - up, 0, 0, up})
		case 8:
			data.Joints, data.Weights = append(data.Joints, [4]uint16{}), append(data.Weights, mgl32.Vec4{1 - up})
			data.Joints2, data.Weights2 = append(data.Joints2, [4]uint16{0, 1}), append(data.Weights2, mgl32.Vec4{0, up})
		}
		a, b := &data.Targets[0], &data.Targets[1]
		a.Positions, a.Normals = append(a.Positions, mgl32.Vec3{p[1] * p[1]}), append(a.Normals, mgl32.Vec3{0, -p[1]})
		b.UVs, b.Colors = append(b.UVs, mgl32.Vec2{p[0], 0.2}), append(b.Colors, mgl32.Vec4{0.3, 0, -2})
	}
	if !morphs {
		data.Targets = nil
	}
	return meshOf(t, data)
}

// troupe has each kind of deformed mesh before a wall, in a row that a spot and a sun cast shadows of.
func troupe(t *testing.T) (s *scene.Scene, dancers, heads []*scene.Object) {
	t.Helper()
	wall, paint := scene.NewObject(meshOf(t, square(0, 0)), matt()), bumpy()
	wall.SetScale(mgl64.Vec3{12, 12, 1})
	wall.SetPosition(mgl64.Vec3{0, 0, -1.5})
	s = board(wall)
	for i, mesh := range []*scene.Mesh{ball(t, 4, false), ball(t, 0, true), ball(t, 4, true), ball(t, 8, false), ball(t, 8, true)} {
		o, hip, head := scene.NewObject(mesh, paint), jointAt(1.4*float64(i)-2.8, 0), jointAt(0, 0.3)
		head.SetRotation(mgl64.Vec3{20, 30, 10})
		hip.Add(head)
		if o.SetWeights([]float32{0.8, 0.5}); i == 1 {
			o.SetPosition(mgl64.Vec3{-1.4, 0, 0})
			o.SetInstances([]scene.Instance{{Transform: mgl32.Ident4()}, {Transform: mgl32.Translate3D(0, -1.3, 0), Color: mgl32.Vec4{1, 0.5, 0.5, 1}}})
		} else {
			o.SetSkin(&scene.Skin{Joints: []*scene.Object{hip, head}})
		}
		s.Add(hip, o)
		dancers, heads = append(dancers, o), append(heads, head)
	}
	lamp := scene.NewLight(scene.Spot)
	lamp.Position, lamp.Target, lamp.Cutoff, lamp.Shadow = mgl64.Vec3{1, 3, 6}, new(mgl64.Vec3), 40, &scene.Shadow{Resolution: 128}
	s.Lights = []*scene.Light{sun(mgl64.Vec3{1, -1, -2}), lamp}
	s.Lights[0].Shadow, s.Lights[0].Intensity, lamp.Intensity = &scene.Shadow{Resolution: 256}, 0.5, 0.5
	s.Output.Size, s.Camera = image.Pt(160, 80), scene.Camera{Position: mgl64.Vec3{0, 0, 5}}
	return s, dancers, heads
}

func TestTheDevicePosesAsTheHostDoes(t *testing.T) {
	needTables(t)
	c := newCullers(t, passes.Standard())
	s, dancers, heads := troupe(t)
	for _, edit := range []struct {
		name  string
		apply func()
	}{
		{"at rest", func() {}},
		{"a joint", func() { heads[3].SetRotation(mgl64.Vec3{0, 0, -50}) }},
		{"a joint that mirrors", func() { heads[0].SetScale(mgl64.Vec3{1, 1.5, -1}) }},
		{"weights", func() { dancers[1].SetWeights([]float32{-1, 1}) }},
		{"a removal", dancers[2].Remove},
		{"a return", func() { s.Add(dancers[2]) }},
		{"a mesh without its skin", func() { dancers[0].SetSkin(nil) }},
		{"a plain material", func() { *dancers[0].Surfaces()[0].Material = *matt() }},
	} {
		edit.apply()
		c.compare(t, edit.name, s, "pose meshes", drivenPixels)
	}
}

func TestTheDeviceGivesPosedMeshesTheirMotion(t *testing.T) {
	needTables(t)
	var pictures [2][]*image.NRGBA
	for i, where := range []engine.Culling{engine.OnHost, engine.OnDevice} {
		r := rendererOn(t, passes.Standard(), engine.Options{Device: commonDevice, Settings: engine.Settings{Culling: where, Show: "motion"}})
		s, dancers, heads := troupe(t)
		for frame := range 5 {
			if frame == 1 || frame == 2 { // and then they rest
				heads[frame+2].SetPosition(mgl64.Vec3{0.3, 0.6, 0})
				dancers[1].SetWeights([]float32{float32(-frame)})
			}
			pictures[i] = append(pictures[i], pictureOf(t, r, s, 0))
		}
	}
	for frame, want := range pictures[0] {
		off, moved := pixelsOff(pictures[1][frame], want), pixelsOff(pictures[1][frame], pictures[1][4])
		if off > drivenPixels || frame > 0 && (moved > 100) != (frame < 3) {
			t.Errorf("frame %d: %d pixels differ from the host's, and %d have moved", frame, off, moved)
		}
	}
}

func TestTheDevicePosesOnceForAllViews(t *testing.T) {
	needTables(t)
	settings := engine.Settings{Culling: engine.OnDevice, Compile: graph.CompileOptions{Timing: true, Statistics: true}}
	r := rendererOn(t, passes.Standard(), engine.Options{Device: commonDevice, Settings: settings})
	s, dancers, heads := troupe(t)
	const group = 64
	one := (len(dancers[0].Surfaces()[0].Mesh.Data().Positions) + group - 1) / group * group
	for frame, want := range []int{len(dancers) * one, 0, one, 0} {
		if frame == 2 {
			heads[0].SetPosition(mgl64.Vec3{0.3, 0.6, 0})
		}
		pictureOf(t, r, s, 0)
		must(t, r.Wait())
		r.Timings(func(timing engine.Timing) {
			posed := timing.Passes[slices.IndexFunc(timing.Passes, func(p graph.PassTiming) bool { return p.Name == "pose meshes" })]
			if got := int(posed.Statistics.ComputeInvocations); got != want || posed.Ran != (want > 0) {
				t.Errorf("frame %d poses %d vertices, want %d", frame, got, want)
			}
			for _, p := range timing.Passes {
				if p.Triangles > 1 {
					t.Errorf("frame %d: pass %q draws %d triangles directly", frame, p.Name, p.Triangles)
				}
			}
		})
	}
	r = rendererOn(t, passes.Standard(), engine.Options{Device: commonDevice, Settings: engine.Settings{Culling: engine.OnDevice}})
	heads[0].SetSpin(mgl64.Vec3{0, 40, 0})
	time := 0.0
	frame := func() {
		time += 0.01
		_, err := r.Draw(s, time)
		must(t, err)
	}
	for range 4 {
		frame()
	}
	if n := testing.AllocsPerRun(3, frame); n > 0 {
		t.Errorf("a frame allocates %v times", n)
	}
}

// Normals of all directions, zero ones too, tangents of both hands, colours above 1, and both sizes of indices. The pool
// grows meanwhile.
func TestTheDevicePacksVerticesWithoutLoss(t *testing.T) {
	needTables(t)
	c, paint := newCullers(t, passes.Standard()), bumpy()
	mirrored, blank, large := ball(t, 0, false).Data(), square(0, 0), square(0, 0)
	mirrored.UVs, blank.Normals = slices.Clone(mirrored.UVs), make([]mgl32.Vec3, 4)
	for i := range mirrored.UVs {
		mirrored.UVs[i][0] = max(mirrored.UVs[i][0], 1-mirrored.UVs[i][0])
	}
	const unused = 1 << 16
	large.Positions, large.Normals, large.UVs = append(make([]mgl32.Vec3, unused), large.Positions...), nil, nil
	for i := range large.Indices {
		large.Indices[i] += unused
	}
	s, _, _ := troupe(t)
	s = board(s.Root().Children()[0])
	s.Output.Size, s.Lights, s.Lighting.Ambient = image.Pt(128, 128), []*scene.Light{sun(mgl64.Vec3{1, -1, -2})}, scene.Grey(0.2)
	for i, data := range []scene.MeshData{mirrored, blank, large, ball(t, 0, false).Data()} {
		mesh := meshOf(t, data)
		for turn := range 3 {
			o := scene.NewObject(mesh, paint)
			o.SetPosition(mgl64.Vec3{2*float64(i) - 3, 2.5*float64(turn) - 2.5, 0})
			o.SetScale(mgl64.Vec3{1.9, 1.9, 1.9})
			o.SetRotation(mgl64.Vec3{0, 180 * float64(turn), 40 * float64(turn)})
			s.Add(o)
		}
		c.compare(t, "packed", s, "compact opaque surfaces", drivenPixels)
	}
}

// Past the room for posed vertices, the vertex shader skins and the host's path morphs. Ranges that fall out of use are given back.
func TestTheDeviceDrawsMoreThanItCanPose(t *testing.T) {
	needTables(t)
	const posedBytes, unused = 56, 1 << 16
	limits := commonDevice.Info().Limits
	copies := min(limits.MaxStorageRange, limits.HeapBytes/8)/2/posedBytes/unused + 1
	if copies > 100 {
		t.Skip("the device has room for too many")
	}
	data := skinnedSquare(0, -1.5, mgl32.Vec4{1})
	data.Positions, data.Normals, data.UVs = append(data.Positions, make([]mgl32.Vec3, unused)...), nil, nil
	data.Joints, data.Weights = append(data.Joints, make([][4]uint16, unused)...), append(data.Weights, make([]mgl32.Vec4, unused)...)
	c, mesh, paint := newCullers(t, passes.Standard()), meshOf(t, data), matt()
	s, _, _ := troupe(t)
	var heavy []*scene.Object
	for i := range copies {
		o := scene.NewObject(mesh, paint)
		o.SetSkin(&scene.Skin{Joints: []*scene.Object{jointAt(0.3*float64(i)-3, 0)}})
		if heavy = append(heavy, o); i == 1 {
			c.compare(t, "with room", s, "pose meshes", drivenPixels)
		}
		s.Add(o)
	}
	c.compare(t, "without room", s, "", drivenPixels)
	report, err := c.device.Report(s, 0)
	must(t, err)
	if strings.Contains(fmt.Sprint(report.Passes), "pose meshes") {
		t.Error("the meshes are still posed in a compute pass")
	}
	for _, o := range heavy {
		o.Remove()
	}
	c.compare(t, "with room again", s, "pose meshes", drivenPixels)
}

func TestPosedMeshesArriveOnTheDevice(t *testing.T) {
	needTables(t)
	s, _, _ := troupe(t)
	s.Root().Children()[0].Surfaces()[0].Material.Texture.Texture = heavyPicture() // which comes first
	p, frames := newPeeker(t, engine.OnDevice), 0
	for p.draw(t, s); p.Incomplete() && frames < 1000; frames++ {
		p.draw(t, s)
	}
	got, _ := p.draw(t, s)
	if off := pixelsOff(got, pictureOf(t, newPeeker(t, engine.OnDevice).Renderer, s, 0)); off > 0 || frames == 0 {
		t.Errorf("after %d incomplete frames, %d pixels differ from those of a capture", frames, off)
	}
}
