package engine_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
	"golang.org/x/sync/errgroup"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

func shotOf(t testing.TB, r *engine.Renderer, s *scene.Scene) engine.Shot {
	t.Helper()
	shot, err := r.Capture(s, 0)
	must(t, err)
	return shot
}

func read(t testing.TB, shot engine.Shot, dst *image.NRGBA) *image.NRGBA {
	t.Helper()
	img, err := shot.Image(dst)
	must(t, err)
	return img
}

func TestUpdatesInPlaceLeaveFramesInFlightAlone(t *testing.T) {
	data, pixels, material := square(-3, 0), filled(8, red), unlit(white)
	mesh, texture := meshOf(t, data), scene.NewTexture(pixels)
	material.Texture.Texture = texture
	r, s := standardRenderer(t), board(scene.NewObject(mesh, material))
	colors := []color.NRGBA{red, green, blue, white, red, green, blue}
	before := shotOf(t, r, s)
	for i := 1; i < len(colors); i++ {
		x := float64(i - 3)
		copy(data.Positions, square(float32(x), 0).Positions)
		must(t, mesh.Update(data))
		fill(pixels, colors[i])
		texture.Update(pixels)
		next := shotOf(t, r, s)
		wantSpots(t, read(t, before, nil), spot{x - 1, 0, colors[i-1]}, spot{x, 0, black})
		before = next
	}
	wantSpots(t, read(t, before, nil), spot{3, 0, blue})
}

func TestMeshChangesItsKind(t *testing.T) {
	mesh := scene.Sphere(32) // large enough for levels of detail, which must go with it
	r, s := standardRenderer(t), board(scene.NewObject(mesh, unlit(white)))
	wantSpots(t, pictureOf(t, r, s, 0), spot{0, 0, white})

	wide := scene.MeshData{Positions: append(make([]mgl32.Vec3, 1<<16), square(2, 2).Positions...)}
	for _, index := range square(0, 0).Indices {
		wide.Indices = append(wide.Indices, 1<<16+index)
	}
	colored := scene.MeshData{Positions: []mgl32.Vec3{{-3, -3}, {-1, -3}, {-2, -1}}, Colors: []mgl32.Vec4{{1, 0, 0, 1}, {1, 0, 0, 1}, {1, 0, 0, 1}}}
	line := scene.MeshData{Topology: scene.Lines, Positions: []mgl32.Vec3{{-3, 1.0625}, {3, 1.0625}}}
	for _, c := range []struct {
		data scene.MeshData
		spot spot
	}{{wide, spot{2, 2, white}}, {colored, spot{-2, -2, red}}, {scene.MeshData{}, spot{-2, -2, black}}, {line, spot{0, 1.0625, white}}} {
		must(t, mesh.Update(c.data))
		wantSpots(t, pictureOf(t, r, s, 0), c.spot, spot{0, 0, black})
	}
}

func TestTextureChangesItsKind(t *testing.T) {
	material := unlit(white)
	material.Texture.Texture = scene.NewTexture(filled(1, red))
	r, s := standardRenderer(t), board(scene.NewObject(meshOf(t, square(0, 0)), material))
	wantSpots(t, pictureOf(t, r, s, 0), spot{0, 0, red})

	linear, framed := picture.NewFloat(image.Rect(0, 0, 1, 1)), filled(40, red)
	linear.SetFloat(0, 0, [4]float32{0.5, 0, 0, 1})
	inner := framed.SubImage(image.Rect(3, 5, 36, 22)).(*image.NRGBA)
	fill(inner, blue)
	for _, c := range []struct {
		img  image.Image
		want color.NRGBA
	}{{filled(64, green), green}, {filled(64, white), white}, {linear, color.NRGBA{R: 188, A: 255}}, {inner, blue}} {
		material.Texture.Texture.Update(c.img)
		wantSpots(t, pictureOf(t, r, s, 0), spot{0, 0, c.want}) // at 64 texels to 8 pixels, this reads a mip
	}
}

func TestEnvironmentUpdateRelights(t *testing.T) {
	material, sky := matt(), scene.NewTexture(filled(4, red))
	material.Model = scene.PBR
	r, s := standardRenderer(t), board(scene.NewObject(meshOf(t, square(0, 0)), material))
	s.Environment = scene.NewPanorama(sky)
	wantSpots(t, pictureOf(t, r, s, 0), spot{0, 0, red}, spot{3, 3, red})
	sky.Update(filled(4, green))
	wantSpots(t, pictureOf(t, r, s, 0), spot{0, 0, green}, spot{3, 3, green})
}

func TestCrowdFromOneSlice(t *testing.T) {
	crowd := []scene.Instance{
		{Transform: mgl32.Translate3D(-2, 0, 0), Color: mgl32.Vec4{1, 0, 0, 1}},
		{Transform: mgl32.Scale3D(-1, 1, 1), Color: mgl32.Vec4{0, 1, 0, 1}},
		{Transform: mgl32.Translate3D(2, 0, 0)},
	}
	o := scene.NewObject(meshOf(t, square(0, 0)), unlit(white))
	o.SetInstances(crowd)
	r, s := standardRenderer(t), board(o)
	first := shotOf(t, r, s)
	crowd[0] = scene.Instance{Transform: mgl32.Translate3D(-2, 2, 0), Color: mgl32.Vec4{0, 0, 1, 1}}
	o.SetInstances(crowd)
	wantSpots(t, pictureOf(t, r, s, 0), spot{-2, 0, black}, spot{-2, 2, blue})
	wantSpots(t, read(t, first, nil), spot{-2, 0, red}, spot{0, 0, green}, spot{2, 0, white})

	o.SetInstances(crowd[:2])
	o.SetPosition(mgl64.Vec3{0, -2})
	wantSpots(t, pictureOf(t, r, s, 0), spot{-2, 0, blue}, spot{0, -2, green}, spot{2, -2, black})
	o.SetInstances(crowd[:0])
	wantSpots(t, pictureOf(t, r, s, 0), spot{0, -2, black})
	o.SetInstances(nil)
	wantSpots(t, pictureOf(t, r, s, 0), spot{0, -2, white})
}

func TestObjectsAndLightsComeAndGo(t *testing.T) {
	mesh, material, group := meshOf(t, square(0, 0)), matt(), new(scene.Object)
	o, light, lamp := scene.NewObject(mesh, material), sun(mgl64.Vec3{0, 0, -1}), scene.NewLight(scene.Point)
	lamp.Position = mgl64.Vec3{2, 2, 100}
	lamp.SetColor(scene.Color{0, 0, 1})
	r, s := standardRenderer(t), board(group)
	for _, step := range []struct {
		name   string
		change func()
		spots  []spot
	}{
		{"empty", func() {}, []spot{{0, 0, black}}},
		{"added", func() { group.Add(o); s.Lights = append(s.Lights, light) }, []spot{{0, 0, white}}},
		{"moved", func() { o.SetPosition(mgl64.Vec3{2, 0}) }, []spot{{0, 0, black}, {2, 0, white}}},
		{"parent moved", func() { group.SetPosition(mgl64.Vec3{0, 2}) }, []spot{{2, 0, black}, {2, 2, white}}},
		{"parent hidden", func() { group.SetHidden(true) }, []spot{{2, 2, black}}},
		{"shown", func() { group.SetHidden(false) }, []spot{{2, 2, white}}},
		{"light coloured", func() { light.SetColor(scene.Color{1, 0, 0}) }, []spot{{2, 2, red}}},
		{"light added", func() { s.Lights = append(s.Lights, lamp) }, []spot{{2, 2, color.NRGBA{255, 0, 255, 255}}}},
		{"light moved", func() { lamp.Position[2] = -100 }, []spot{{2, 2, red}}},
		{"light off", func() { lamp.Position[2], light.Disabled = 100, true }, []spot{{2, 2, blue}}},
		{"material edited", func() { material.Opacity = 0.5 }, []spot{{2, 2, color.NRGBA{B: 188, A: 255}}}},
		{"lights removed", func() { material.Opacity, s.Lights = 1, nil }, []spot{{2, 2, black}}},
		{"surfaces set", func() { o.SetSurfaces(scene.Surface{Mesh: mesh, Material: unlit(green)}) }, []spot{{2, 2, green}}},
		{"removed", o.Remove, []spot{{2, 2, black}}},
		{"added again", func() { s.Add(o) }, []spot{{2, 0, green}}},
	} {
		step.change()
		t.Run(step.name, func(t *testing.T) { wantSpots(t, pictureOf(t, r, s, 0), step.spots...) })
	}
}

func TestBuffersAreReused(t *testing.T) {
	material := unlit(white)
	material.SetColor(scene.Color{4, 0, 0})
	r, s := standardRenderer(t), board(scene.NewObject(meshOf(t, square(0, 0)), material))
	sheet := filled(100, blue)
	cell := sheet.SubImage(image.Rect(10, 20, 74, 84)).(*image.NRGBA)
	if read(t, shotOf(t, r, s), cell) != cell {
		t.Error("an image of the right size was not used")
	}
	wantSpots(t, cell, spot{0, 0, red}, spot{3.9, -3.9, black})
	if sheet.NRGBAAt(9, 20) != blue || sheet.NRGBAAt(74, 20) != blue {
		t.Error("pixels outside a sub-image were written")
	}
	wantSpots(t, read(t, shotOf(t, r, s), filled(3, blue)), spot{0, 0, red})

	floats := picture.NewFloat(image.Rect(0, 0, 64, 64))
	shot, err := r.CaptureFloat(s, 0)
	must(t, err)
	got, err := shot.Float(floats)
	must(t, err)
	if got != floats || got.FloatAt(32, 32) != [4]float32{4, 0, 0, 1} {
		t.Errorf("reused: %v; the middle is %v, want 4 of red", got == floats, got.FloatAt(32, 32))
	}
}

func TestShotsOutliveAResize(t *testing.T) {
	r, s := standardRenderer(t), board(scene.NewObject(meshOf(t, square(2, 2)), unlit(white)))
	before := shotOf(t, r, s)
	for _, size := range []image.Point{{33, 17}, {96, 48}, {96, 48}, {16, 16}} {
		was := s.Output.Size
		s.Output.Size = size
		next := shotOf(t, r, s)
		img := read(t, before, nil)
		if img.Rect.Size() != was {
			t.Fatalf("a shot of %v is now %v", was, img.Rect.Size())
		}
		wantSpots(t, img, spot{2, 2, white}, spot{0, 0, black})
		before = next
	}
}

func TestTwoRenderersShareADevice(t *testing.T) {
	mesh := meshOf(t, square(0, 0))
	a, b := standardRenderer(t), standardRenderer(t)
	first, second := board(scene.NewObject(mesh, unlit(red))), board(scene.NewObject(mesh, unlit(green)))
	second.Output.Size = image.Pt(32, 32)
	for range 3 {
		shotA, shotB := shotOf(t, a, first), shotOf(t, b, second)
		wantSpots(t, read(t, shotA, nil), spot{0, 0, red})
		wantSpots(t, read(t, shotB, nil), spot{0, 0, green})
	}
	shot := shotOf(t, b, second)
	for range 3 { // these are no frames of b's
		pictureOf(t, a, first, 0)
	}
	must(t, a.Close())
	wantSpots(t, read(t, shot, nil), spot{0, 0, green})
	wantSpots(t, pictureOf(t, b, first, 0), spot{0, 0, red})
}

func TestRenderersInParallelShareSceneAndRecipe(t *testing.T) {
	s, recipe := busyScene(t), passes.Standard()
	var (
		group    errgroup.Group
		pictures [2]*image.NRGBA
	)
	for i := range pictures {
		r := rendererOn(t, recipe, engine.Options{Open: graph.Options{Validate: true}})
		group.Go(func() (err error) {
			pictures[i], err = r.Render(s, 1)
			return err
		})
	}
	must(t, group.Wait())
	wantSame(t, "two devices", pictures[0], pictures[1])
}

func TestFrameDependsOnItsTimeAlone(t *testing.T) {
	r, s := standardRenderer(t), busyScene(t)
	for _, time := range []float64{0, 3, 1} {
		pictureOf(t, r, s, time)
	}
	wantSame(t, "after other frames", pictureOf(t, r, s, 2), pictureOf(t, standardRenderer(t), s, 2))
}

func TestSteadyFrameAllocatesNothing(t *testing.T) {
	r, s := standardRenderer(t), busyScene(t)
	data, pixels, material, crowd := square(0, -2), filled(8, red), matt(), []scene.Instance{{}}
	mesh := meshOf(t, data)
	material.Texture.Texture = scene.NewTexture(pixels)
	o := scene.NewObject(mesh, material)
	s.Add(o)
	img, time := pictureOf(t, r, s, 0), 0.0
	frame := func() {
		time += 0.01
		data.Positions[0][2] = float32(math.Sin(time))
		must(t, mesh.Update(data))
		material.Texture.Texture.Update(pixels)
		crowd[0].Transform = mgl32.Translate3D(float32(time), 0, 0)
		o.SetInstances(crowd)
		o.SetPosition(mgl64.Vec3{0, time})
		s.Lights[0].Position[0] += 0.01
		shot, err := r.Capture(s, time)
		must(t, err)
		read(t, shot, img)
	}
	for range 10 {
		frame()
	}
	// AllocsPerRun rounds its mean down: long runs catch what a frame allocates now and then,
	// and several of them forgive what the runtime allocates beside the test.
	if n := testing.AllocsPerRun(4, func() {
		for range 20 {
			frame()
		}
	}); n != 0 {
		t.Errorf("20 frames allocate %v times", n)
	}
}
