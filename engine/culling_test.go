package engine_test

import (
	"fmt"
	"image"
	"math"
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

// cullers draws on the host, on the device, and on the device with the compiler's switches off.
type cullers struct{ host, device, plain *engine.Renderer }

func newCullers(t *testing.T, recipe *engine.Recipe) cullers {
	t.Helper()
	with := func(where engine.Culling, compile graph.CompileOptions) *engine.Renderer {
		return rendererOn(t, recipe, engine.Options{Device: commonDevice, Settings: engine.Settings{Culling: where, Compile: compile}})
	}
	return cullers{
		with(engine.OnHost, graph.CompileOptions{}), with(engine.OnDevice, graph.CompileOptions{Poison: true}),
		with(engine.OnDevice, graph.CompileOptions{
			NoCulling: true, NoMerging: true, NoAliasing: true, NoCaching: true, TotalBarriers: true, Poison: true, Shuffle: 3,
		}),
	}
}

// compare wants a pass of this name on the device alone, unless it is empty, and the same picture but for so many pixels.
func (c cullers) compare(t *testing.T, what string, s *scene.Scene, pass string, maxOff int) {
	t.Helper()
	want, got := pictureOf(t, c.host, s, 0), pictureOf(t, c.device, s, 0)
	wantSame(t, what+", with the switches off", pictureOf(t, c.plain, s, 0), got)
	off, colors := 0, map[[4]uint8]bool{}
	for i := 0; i < len(want.Pix); i += 4 {
		colors[[4]uint8(want.Pix[i:])] = true
		if !slices.EqualFunc(got.Pix[i:i+4], want.Pix[i:i+4], func(a, b uint8) bool { return apart(a, b) <= 1 }) {
			off++
		}
	}
	if off > maxOff || len(colors) < 100 {
		t.Errorf("%s: %d pixels differ between host and device, in a picture of %d colours", what, off, len(colors))
	}
	for r, want := range map[*engine.Renderer]bool{c.host: false, c.device: pass != ""} {
		report, err := r.Report(s, 0)
		must(t, err)
		if got := strings.Contains(fmt.Sprint(report.Passes), pass); got != want && pass != "" {
			t.Errorf("%s: the graph has %q: got %v, want %v", what, pass, got, want)
		}
	}
}

func litFloor(seed uint64, lights int, reach float64) *scene.Scene {
	random := rand.New(rand.NewPCG(seed, 1))
	floor, glass := scene.NewObject(scene.Plane(), matt()), matt()
	floor.SetScale(mgl64.Vec3{40, 1, 40})
	glass.Opacity = 0.5
	box := scene.NewObject(scene.Cube(), glass)
	box.SetScale(mgl64.Vec3{3, 3, 3})
	s := board(floor, box)
	s.Output.Size, s.Camera = image.Pt(150, 100), scene.Camera{Position: mgl64.Vec3{3, 4, 10}}
	for range lights {
		l := scene.NewLight(scene.Point)
		l.Position, l.Range = mgl64.Vec3{30*random.Float64() - 15, 2 * random.Float64(), 30*random.Float64() - 15}, reach*(0.5+random.Float64())
		l.Diffuse, l.Intensity = scene.Color{random.Float32(), random.Float32(), random.Float32()}, float32(min(1, 4/reach/reach*4))
		l.Specular = l.Diffuse
		s.Lights = append(s.Lights, l)
	}
	return s
}

func TestDeviceBinsLightsAsTheHostDoes(t *testing.T) {
	c := newCullers(t, passes.Standard())
	for seed := range uint64(3) {
		c.compare(t, fmt.Sprint("seed ", seed), litFloor(seed, 7+100*int(seed), 5-float64(seed)), "bin lights", 0)
	}
	// Some 200 lights in each of 1280 bins are far more than there is room for.
	c.compare(t, "overflow", litFloor(3, 400, 16), "bin lights", 0)

	s := litFloor(4, 90, 3)
	s.Camera.Orthographic, s.Camera.Height = true, 12
	s.Lights[5].Type, s.Lights[5].Cutoff, s.Lights[5].Direction = scene.Spot, 50, mgl64.Vec3{0, -1, 0}
	c.compare(t, "orthographic, with a spot", s, "bin lights", 0)
}

// randomCrowd scatters instances around a centre: stretched, mirrored, tinted or not, and some that cannot be drawn.
func randomCrowd(seed uint64, n int, centre mgl32.Vec3) []scene.Instance {
	random, instances := rand.New(rand.NewPCG(seed, 2)), make([]scene.Instance, n)
	within := func(r float32) float32 { return r * (2*random.Float32() - 1) }
	for i := range instances {
		m := mgl32.Translate3D(centre[0]+within(60), centre[1]+within(30), centre[2]+within(60)).Mul4(mgl32.HomogRotate3DY(within(3)))
		instances[i].Transform = m.Mul4(mgl32.Scale3D(within(2), 1.5+within(1), 1))
		if i%3 > 0 {
			instances[i].Color = mgl32.Vec4{random.Float32(), random.Float32(), random.Float32(), 1}
		}
	}
	instances[1].Transform, instances[2].Transform[12] = mgl32.Mat4{}, float32(math.NaN())
	return instances
}

func crowdScene(objects ...*scene.Object) *scene.Scene {
	s := board(objects...)
	s.Output.Size, s.Camera = image.Pt(128, 96), scene.Camera{Position: mgl64.Vec3{3, 2, 10}, Near: 0.5, Far: 40}
	s.Lights, s.Lighting.Ambient = []*scene.Light{sun(mgl64.Vec3{-1, -2, -3})}, scene.Grey(0.2)
	return s
}

// roundedPixels is how many pixels of a crowd may change sides, as host and device round its places differently.
const roundedPixels = 4

func TestDeviceCullsCrowdsAsTheHostDoes(t *testing.T) {
	const pass = "compact opaque"
	c, paint := newCullers(t, passes.Standard()), matt()
	loose := square(0, 0)
	loose.Positions, loose.Normals, loose.UVs, loose.Indices = loose.Positions[:3], loose.Normals[:3], nil, nil
	balls, shards, few := scene.NewObject(scene.Sphere(16), paint), scene.NewObject(meshOf(t, loose), paint), scene.NewObject(scene.Cube(), paint)
	balls.SetInstances(randomCrowd(1, 4100, mgl32.Vec3{}))
	shards.SetInstances(randomCrowd(2, 7000, mgl32.Vec3{}))
	few.SetInstances(randomCrowd(3, 300, mgl32.Vec3{}))
	s := crowdScene(balls, shards, few)
	c.compare(t, "at rest", s, pass, roundedPixels)

	balls.SetScale(mgl64.Vec3{-1, 1.5, 0.8})
	balls.SetRotation(mgl64.Vec3{10, 20, 30})
	shards.SetInstances(randomCrowd(4, 7000, mgl32.Vec3{}))
	c.compare(t, "mirrored and rewritten", s, pass, roundedPixels)

	shards.SetInstances(randomCrowd(5, 12000, mgl32.Vec3{}))
	balls.SetPosition(mgl64.Vec3{0, 0, 500})
	s.Camera.Orthographic, s.Camera.Height = true, 20
	c.compare(t, "grown, with one out of view, orthographic", s, pass, roundedPixels)

	// Both the object and its instances are far from their origins, where a float32 has steps of 0.5 and 0.06.
	s = crowdScene(balls)
	balls.SetInstances(randomCrowd(6, 4100, mgl32.Vec3{6e5, 0, -7e5}))
	balls.SetPosition(mgl64.Vec3{5e6, 0, 4e6})
	centre := balls.World(0).Mul4x1(mgl64.Vec4{6e5, 0, -7e5, 1}).Vec3()
	s.Camera.Position, s.Camera.Target = centre.Add(s.Camera.Position), centre
	c.compare(t, "far from the origin", s, pass, roundedPixels)
}

// Instances in one place show the last of them, whichever workgroup ran first.
func TestDeviceKeepsTheOrderOfInstances(t *testing.T) {
	instances := slices.Repeat([]scene.Instance{{Transform: mgl32.Ident4(), Color: mgl32.Vec4{1, 0, 0, 1}}}, 5000)
	instances[len(instances)-1].Color = mgl32.Vec4{0, 1, 0, 1}
	o := scene.NewObject(meshOf(t, square(0, 0)), unlit(white))
	o.SetInstances(instances)
	wantSpots(t, pictureOf(t, newCullers(t, passes.Standard()).device, board(o), 0), spot{0, 0, green}, spot{2, 0, black})
}

func TestDeviceCrowdsInUsersSteps(t *testing.T) {
	ids, err := graph.CompileShader("ids.frag", []byte(`#version 450
#include "fogbow/surface.glsl"
layout(location = 0) out vec4 color;
void main() { color = vec4(uvec4(vID.y & 255u, vID.y >> 8, vID.x, 255)) / 255.0; }
`), nil)
	must(t, err)
	o := scene.NewObject(scene.Cube(), matt())
	o.SetInstances(randomCrowd(7, 12000, mgl32.Vec3{}))
	// A step that borrows an earlier one's list has not declared its buffers.
	for _, borrowed := range []bool{false, true} {
		var list *engine.List
		c := newCullers(t, &engine.Recipe{Steps: []engine.Step{{Name: "ask", Build: func(b *engine.Builder) error {
			list = b.Visible(engine.Opaque)
			return nil
		}}, {Name: "ids", Build: func(b *engine.Builder) error {
			p, list := b.Pass("ids"), list
			b.SetImage("color", p.Clear(b.Graph().Image("ids", graph.ImageDesc{Format: graph.RGBA8}), [4]float32{}))
			p.ClearDepth(b.Target("depth"), 0)
			painter := b.Painter(p, engine.Style{Fragment: ids})
			if !borrowed {
				list = b.Visible(engine.Opaque)
			}
			p.Record(func(c *graph.Commands) { painter.Draw(c, list) })
			return nil
		}}}})
		c.compare(t, fmt.Sprint("borrowed: ", borrowed), crowdScene(o), map[bool]string{false: "compact opaque"}[borrowed], roundedPixels)
	}
}

func TestDeviceCullingAllocatesNothing(t *testing.T) {
	s, o := litFloor(1, 20, 3), scene.NewObject(scene.Plane(), matt())
	o.SetInstances(randomCrowd(1, 4096, mgl32.Vec3{}))
	s.Add(o)
	r := rendererOn(t, passes.Standard(), engine.Options{Device: commonDevice, Settings: engine.Settings{Culling: engine.OnDevice}})
	frame := func() {
		o.SetInstances(o.Instances())
		_, err := r.Draw(s, 0)
		must(t, err)
	}
	for range 4 {
		frame()
	}
	if n := testing.AllocsPerRun(5, frame); n > 0 {
		t.Errorf("a frame allocates %v times", n)
	}
}

// BenchmarkStillCrowd orbits within a million instances that do not change.
func BenchmarkStillCrowd(b *testing.B) {
	o := scene.NewObject(scene.Plane(), nil)
	o.SetInstances(randomCrowd(1, 1_000_000, mgl32.Vec3{}))
	s := crowdScene(o)
	s.Camera.Orbit, s.Camera.Far = 20, 15
	b.Run("host", func(b *testing.B) { timeEngineWith(b, engine.Settings{Culling: engine.OnHost}, s, func() {}) })
	b.Run("device", func(b *testing.B) { timeEngineWith(b, engine.Settings{Culling: engine.OnDevice}, s, func() {}) })
}
