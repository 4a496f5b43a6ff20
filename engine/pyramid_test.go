package engine_test

import (
	"image"
	"image/color"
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

// A hideout is a wall with cubes behind it, as both the camera and the sun see them, and a floor behind those.
type hideout struct {
	*scene.Scene
	wall *scene.Object
}

const hiddenCubes, cubeTriangles = 100, 12

func newHideout(t *testing.T) hideout {
	t.Helper()
	paint := matt()
	wall, back := scene.NewObject(meshOf(t, square(0, 0)), matt()), scene.NewObject(meshOf(t, square(0, 0)), paint)
	wall.SetScale(mgl64.Vec3{7, 7, 1})
	wall.SetPosition(mgl64.Vec3{0, 0, 2})
	back.SetScale(mgl64.Vec3{30, 30, 1})
	back.SetPosition(mgl64.Vec3{0, 0, -3})
	s, cube := board(wall, back), scene.Cube()
	for i := range hiddenCubes {
		o := scene.NewObject(cube, paint)
		o.SetPosition(mgl64.Vec3{0.4*float64(i%10) - 1.8, 0.4*float64(i/10) - 1.8, 0})
		o.SetScale(mgl64.Vec3{0.2, 0.2, 0.2})
		o.SetRotation(mgl64.Vec3{30, float64(7 * i), 0})
		s.Add(o)
	}
	light := sun(mgl64.Vec3{0.1, -0.1, -1})
	light.Shadow = &scene.Shadow{Resolution: 256, Cascades: 1}
	s.Output.Size, s.Camera = image.Pt(96, 80), scene.Camera{Position: mgl64.Vec3{0, 0, 14}}
	s.Lights, s.Lighting.Ambient = []*scene.Light{light}, scene.Grey(0.2)
	return hideout{s, wall}
}

// occlusionJudge draws with occlusion culling, and on the same path without any culling.
type occlusionJudge struct{ culled, whole *engine.Renderer }

func newOcclusionJudge(t *testing.T, recipe *engine.Recipe) occlusionJudge {
	t.Helper()
	needTables(t)
	settings := engine.Settings{Culling: engine.OnDevice, Compile: graph.CompileOptions{Statistics: true, Timing: true, Poison: true}}
	culled := rendererOn(t, recipe, engine.Options{Device: commonDevice, Settings: settings})
	settings.NoFrustumCulling = true
	return occlusionJudge{culled, rendererOn(t, recipe, engine.Options{Device: commonDevice, Settings: settings})}
}

// frame wants the same picture from both, and returns how many cubes' worth of triangles each pass of the first has drawn.
func (j occlusionJudge) frame(t *testing.T, what string, s *scene.Scene) map[string]int {
	t.Helper()
	wantSame(t, what, pictureOf(t, j.culled, s, 0), pictureOf(t, j.whole, s, 0))
	must(t, j.culled.Wait())
	var cubes map[string]int
	j.culled.Timings(func(timing engine.Timing) {
		cubes = map[string]int{}
		for _, p := range timing.Passes {
			name, _, _ := strings.Cut(p.Name, "+")
			cubes[name] = int(p.Statistics.Primitives) / cubeTriangles
		}
	})
	return cubes
}

func wantCubes(t *testing.T, what string, got, want map[string]int) {
	t.Helper()
	for pass, n := range want {
		if drawn, ok := got[pass]; !ok || drawn != n {
			t.Errorf("%s: pass %q draws %d cubes, want %d (all: %v)", what, pass, drawn, n, got)
		}
	}
}

func TestTheDeviceLeavesOutWhatIsHidden(t *testing.T) {
	for _, samples := range []int{1, 4} {
		j, y := newOcclusionJudge(t, passes.Standard()), newHideout(t)
		y.Output.Samples = samples
		step := func(what string, occluders, lit, shadowOccluders, shadow int) {
			t.Helper()
			y.Lights[0].Direction[0] += 1e-3 // so that its map is drawn again
			wantCubes(t, what, j.frame(t, what, y.Scene),
				map[string]int{"occluders": occluders, "lit": lit, "shadow occluders": shadowOccluders, "shadow": shadow})
		}
		step("at first", hiddenCubes, 0, hiddenCubes, 0)
		step("hidden", 0, 0, 0, 0)
		y.wall.SetPosition(mgl64.Vec3{8, 0, 2})
		step("uncovered", 0, hiddenCubes, 0, hiddenCubes)
		step("in view", hiddenCubes, hiddenCubes, hiddenCubes, 0)
		y.wall.SetPosition(mgl64.Vec3{0, 0, 2})
		step("covered", hiddenCubes, 0, hiddenCubes, 0)
		y.Camera.Position = mgl64.Vec3{14, 0, 0.5}
		if got := j.frame(t, "a cut", y.Scene); got["occluders"] != 0 || got["lit"] != hiddenCubes {
			t.Errorf("after a cut to a camera that sees the cubes, the passes draw %v", got)
		}
		y.Camera.Position, y.Output.Size = mgl64.Vec3{0, 0, 14}, image.Pt(301, 263)
		wantCubes(t, "resized", j.frame(t, "resized", y.Scene), map[string]int{"lit": 0})
		y.Camera.Orthographic, y.Camera.Height = true, 9
		wantCubes(t, "orthographic", j.frame(t, "orthographic", y.Scene), map[string]int{"lit": 0})
	}
}

func TestTheDeviceLeavesOutHiddenInstances(t *testing.T) {
	j, y := newOcclusionJudge(t, passes.Standard()), newHideout(t)
	instances := make([]scene.Instance, 4096)
	for i := range instances {
		instances[i].Transform = mgl32.Translate3D(float32(i%64)/16-2, float32(i/64)/16-2, -1).Mul4(mgl32.Scale3D(0.04, 0.04, 0.04))
	}
	batch := scene.NewObject(scene.Cube(), matt())
	batch.SetInstances(instances)
	y.Add(batch)
	wantCubes(t, "hidden", j.frame(t, "hidden", y.Scene), map[string]int{"lit": 0, "shadow": 0})
	y.wall.SetPosition(mgl64.Vec3{8, 0, 2})
	all := hiddenCubes + len(instances)
	wantCubes(t, "uncovered", j.frame(t, "uncovered", y.Scene), map[string]int{"lit": all, "shadow": all})
}

// A wall that has holes, or is not where its mesh says, must not hide what shows through it. Those that the host draws
// hide nothing of the table's.
func TestTheDeviceKeepsUsersMaterials(t *testing.T) {
	holes := filled(4, white)
	holes.SetNRGBA(1, 1, color.NRGBA{})
	for name, edit := range map[string]func(*scene.Material){
		"a cut-out":        func(m *scene.Material) { m.Texture.Texture, m.AlphaCutoff = scene.NewTexture(holes), 0.5 },
		"a clipping plane": func(m *scene.Material) { m.Clip[0].Normal = mgl64.Vec3{1} },
		"a colour map":     func(m *scene.Material) { m.ColorMap.Palette = scene.Turbo },
		"a shader that discards": func(m *scene.Material) {
			m.Shader = &scene.Shader{Name: "holes.frag", Source: []byte(`#include "fogbow/material.glsl"
				void main() { if (vUV.x < 0.5) discard; Surface s = readSurface(); writeSurface(s, shade(s).bgr); }`)}
		},
		"a shader that moves": func(m *scene.Material) {
			m.Vertex = &scene.Shader{Name: "aside.glsl", Source: []byte(`void moveVertex(inout Vertex v, float time) { v.position.x = 0.25 + 0.5 * v.position.x; }`)}
		},
	} {
		j, y := newOcclusionJudge(t, passes.Standard()), newHideout(t)
		y.Output.Samples = 4
		j.frame(t, name+", solid", y.Scene)
		solid := pictureOf(t, j.culled, y.Scene, 0)
		edit(y.wall.Surfaces()[0].Material)
		for range 2 {
			wantCubes(t, name, j.frame(t, name, y.Scene), map[string]int{"lit": hiddenCubes})
		}
		host := rendererOn(t, passes.Standard(), engine.Options{Device: commonDevice, Settings: engine.Settings{Culling: engine.OnHost}})
		got := pictureOf(t, j.culled, y.Scene, 0)
		if off, opened := pixelsOff(got, pictureOf(t, host, y.Scene, 0)), pixelsOff(got, solid); off > drivenPixels || opened < 100 {
			t.Errorf("%s: %d pixels differ from the host's, and %d from those of a solid wall", name, off, opened)
		}
	}
}

// A user's step culls in two phases as Lit does. With a shader of its own it gets the host's path, and the same picture.
func TestTheDeviceCullsForUsersSteps(t *testing.T) {
	own, err := graph.CompileShader("own.frag", []byte(`#version 450
		#include "fogbow/material.glsl"
		void main() { Surface s = readSurface(); writeSurface(s, shade(s)); }`), nil)
	must(t, err)
	var pictures []*image.NRGBA
	for fragment, want := range map[*graph.Shader]int{nil: 0, own: hiddenCubes + 1} {
		j := newOcclusionJudge(t, &engine.Recipe{Steps: []engine.Step{passes.Shadow(), {Name: "mine", Build: func(b *engine.Builder) error {
			first, second := b.Pass("first"), b.Pass("second")
			depth := first.ClearDepth(b.Target("depth"), 0)
			b.SetImage("depth", second.Depth(depth))
			b.SetImage("color", second.Clear(b.Target("color"), [4]float32{3: 1}))
			list, late := b.Visible(engine.Opaque), b.Painter(second, engine.Style{Fragment: fragment})
			painters := map[*graph.Pass]*engine.Painter{second: late}
			if b.OccludesOnDevice(engine.Opaque) {
				painters[first] = b.Occluders(first, depth, late, engine.Opaque, 1)
			}
			for p, painter := range painters {
				p.Prepare(func() error { return painter.Prepare(list) })
				p.Record(func(c *graph.Commands) { painter.Draw(c, list) })
			}
			return nil
		}}, passes.Output()}})
		y := newHideout(t)
		y.Add(morphedCube(t))
		wantCubes(t, "hidden", j.frame(t, "hidden", y.Scene), map[string]int{"second": want})
		y.wall.SetPosition(mgl64.Vec3{3, 0, 2})
		j.frame(t, "half uncovered", y.Scene)
		pictures = append(pictures, pictureOf(t, j.culled, y.Scene, 0))
	}
	if off := pixelsOff(pictures[0], pictures[1]); off > drivenPixels {
		t.Errorf("%d pixels differ with the step's own shader", off)
	}
}

// morphedCube returns a cube with a morph target, behind a hideout's wall.
func morphedCube(t *testing.T) *scene.Object {
	t.Helper()
	data := scene.Cube().Data()
	data.Targets = []scene.MorphTarget{{Positions: slices.Repeat([]mgl32.Vec3{{0.5}}, len(data.Positions))}}
	o := scene.NewObject(meshOf(t, data), matt())
	o.SetWeights([]float32{1})
	o.SetPosition(mgl64.Vec3{-1.5, 0, -1})
	return o
}

// Each view has its own pyramid, also that of a mirror, whose near plane is oblique.
func TestTheDeviceCullsForEachView(t *testing.T) {
	recipe, aside := passes.Standard(), scene.Camera{Position: mgl64.Vec3{14, 0, 0.5}}
	recipe.Steps = append(recipe.Steps, engine.Step{Name: "inset", Build: func(b *engine.Builder) error {
		inner, err := b.View("aside", engine.ViewOptions{Camera: &aside, Size: image.Pt(48, 40)}, passes.Standard().Steps...)
		if err == nil {
			b.SetImage("color", b.Graph().Paste("paste", inner.Image("color"), b.Image("color"), image.Point{}))
		}
		return err
	}})
	j, y := newOcclusionJudge(t, recipe), newHideout(t)
	for range 2 {
		if got := j.frame(t, "two views", y.Scene); got["lit"] != 0 || got["aside/lit"] < hiddenCubes/2 { // they hide some of each other
			t.Errorf("the view with the wall draws %d cubes, and the one without %d", got["lit"], got["aside/lit"])
		}
	}

	j = newOcclusionJudge(t, passes.Standard())
	glass := matt()
	glass.Mirror = 1
	mirror := scene.NewObject(meshOf(t, square(0, 0)), glass)
	mirror.SetScale(mgl64.Vec3{-20, 20, -1})
	mirror.SetPosition(mgl64.Vec3{0, 0, 8})
	mirror.SetCastShadow(false)
	y.Add(mirror)
	y.Camera = scene.Camera{Position: mgl64.Vec3{0.5, 0, 3}, Target: mgl64.Vec3{0, 0, 8}}
	wantCubes(t, "a mirror", j.frame(t, "a mirror", y.Scene), map[string]int{"mirror 0/occluders": hiddenCubes, "mirror 0/lit": 0})
	y.wall.SetPosition(mgl64.Vec3{8, 0, 2})
	wantCubes(t, "uncovered in a mirror", j.frame(t, "uncovered in a mirror", y.Scene), map[string]int{"mirror 0/lit": hiddenCubes})
}

// Thousands of solids at all angles, through which the camera turns, cut by the near plane and lying in each other.
func TestTheDeviceKeepsThePictureOfACrowdedScene(t *testing.T) {
	j := newOcclusionJudge(t, passes.Standard())
	for seed := range uint64(2) {
		s, _ := boxField(seed + 1)
		for _, o := range append([]*scene.Object{}, s.Root().Children()[3000:]...) {
			o.Remove()
		}
		s.Lights[0].Shadow = &scene.Shadow{Resolution: 128}
		for turn := range 3 {
			s.Camera.Target[0] += 0.3 * float64(turn)
			s.Lights[0].Position[1] = 0.1 * float64(turn)
			j.frame(t, "a field", s)
		}
	}
}

func pixelsOff(a, b *image.NRGBA) (off int) {
	for i := 0; i < len(a.Pix); i += 4 {
		if max(apart(a.Pix[i], b.Pix[i]), apart(a.Pix[i+1], b.Pix[i+1]), apart(a.Pix[i+2], b.Pix[i+2]), apart(a.Pix[i+3], b.Pix[i+3])) > 1 {
			off++
		}
	}
	return off
}
