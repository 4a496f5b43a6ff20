package selftest

import (
	"cmp"
	"context"
	"image"
	"math"
	"time"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/bench"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// A Workload is a generated scene to time.
type Workload struct {
	Name string
	Size image.Point
	fill func(*scene.Scene)
}

// A Timing holds the mean times of a workload's frames, as in [bench.Result].
type Timing struct {
	Name     string   `json:"name"`
	Size     [2]int   `json:"size"`
	Frames   int      `json:"frames"`
	FrameMS  float64  `json:"frame_ms"`
	CPUMS    float64  `json:"cpu_ms"`
	GPUMS    float64  `json:"gpu_ms"`
	Failure  string   `json:"failure,omitempty"`
	Warnings []string `json:"warnings,omitempty"`
}

// Workloads returns the scenes to time on a kind of device. A software device gets smaller pictures.
func Workloads(kind graph.Kind) []Workload {
	usual, large := image.Pt(1920, 1080), image.Pt(3840, 2160)
	if kind == graph.Software {
		usual, large = image.Pt(640, 360), image.Pt(640, 360)
	}
	return []Workload{
		{"10,000 spinning objects", usual, manyObjects},
		{"1,000 moving lights", usual, manyLights},
		{"1,000,000 instances", usual, manyInstances},
		{"PBR with a shadow", large, pbr},
	}
}

// Time draws the workload for about as long as budget, and at least three frames.
func (w Workload) Time(ctx context.Context, device *graph.Device, budget time.Duration) Timing {
	t := Timing{Name: w.Name, Size: [2]int{w.Size.X, w.Size.Y}}
	s := scene.New()
	s.Output.Size, s.Camera = w.Size, scene.Camera{Position: vec{0, 25, 55}, Orbit: 10}
	w.fill(s)
	r, err := engine.NewRenderer(passes.Standard(), &engine.Options{
		Device: device, Warn: func(message string) { t.Warnings = append(t.Warnings, message) },
	})
	if err == nil {
		err = cmp.Or(t.measure(ctx, r, s, budget), r.Close())
	}
	if err != nil {
		t.Failure = err.Error()
	}
	return t
}

func (t *Timing) measure(ctx context.Context, r *engine.Renderer, s *scene.Scene, budget time.Duration) error {
	const probe, maxFrames = 3, 1000
	result, err := bench.Run(ctx, r, s, bench.Options{Frames: probe, Warmup: 2})
	if err != nil {
		return err
	}
	if frames := int(min(1000*budget.Seconds()/max(result.FrameMS.Mean, 1e-3), maxFrames)); frames > 2*probe {
		if result, err = bench.Run(ctx, r, s, bench.Options{Frames: frames, Warmup: 2 + frames/10}); err != nil {
			return err
		}
	}
	t.Frames, t.FrameMS, t.CPUMS, t.GPUMS = result.Frames, result.FrameMS.Mean, result.CPUMS.Mean, result.GPUMS.Mean
	return nil
}

// onGrid returns place i of a square grid on the ground, with n places a side.
func onGrid(i, n int, spacing float64) vec {
	return vec{float64(i%n) - float64(n-1)/2, 0, float64(i/n) - float64(n-1)/2}.Mul(spacing)
}

func hue(i int) scene.Color {
	wave := func(phase float64) float32 { return float32(0.5 + 0.4*math.Cos(2.4*float64(i)+phase)) }
	return scene.Color{wave(0), wave(2.1), wave(4.2)}
}

func addSun(s *scene.Scene) *scene.Light {
	sun := scene.NewLight(scene.Directional)
	sun.Direction = vec{1, -2, -1}
	s.Lights = append(s.Lights, sun)
	return sun
}

func addGround(s *scene.Scene, m *scene.Material) {
	ground := scene.NewObject(scene.Plane(), m)
	ground.SetScale(vec{100, 1, 100})
	s.Add(ground)
}

func manyObjects(s *scene.Scene) {
	addSun(s)
	cube, paints := scene.Cube(), make([]*scene.Material, 7)
	for i := range paints {
		paints[i] = scene.NewMaterial()
		paints[i].SetColor(hue(i))
	}
	for i := range 10_000 {
		o := scene.NewObject(cube, paints[i%len(paints)])
		o.SetPosition(onGrid(i, 100, 1.8))
		o.SetSpin(vec{0, float64(20 + i%50), 0})
		s.Add(o)
	}
}

func manyLights(s *scene.Scene) {
	addGround(s, scene.NewMaterial())
	for i := range 1000 {
		l := scene.NewLight(scene.Point)
		l.Position, l.Range, l.Orbit = onGrid(i, 32, 2.5).Add(vec{0, 1, 0}), 3, float64(i%21-10)
		l.SetColor(hue(i))
		s.Lights = append(s.Lights, l)
	}
}

func manyInstances(s *scene.Scene) {
	addSun(s)
	instances := make([]scene.Instance, 1_000_000)
	for i := range instances {
		p := onGrid(i, 1000, 1.5)
		instances[i] = scene.Instance{Transform: mgl32.Translate3D(float32(p[0]), 0, float32(p[2])), Color: mgl32.Vec3(hue(i)).Vec4(1)}
	}
	o := scene.NewObject(scene.Cube(), nil)
	o.SetInstances(instances)
	s.Add(o)
}

func pbr(s *scene.Scene) {
	addSun(s).Shadow = new(scene.Shadow)
	s.Environment, s.Output.ToneMap, s.Output.Exposure, s.Lighting.Ambient = scene.Studio(), scene.Neutral, 0.6, scene.Color{}
	paint := func(i int) *scene.Material {
		m := scene.NewMaterial()
		m.Model, m.Diffuse, m.Metallic, m.Roughness = scene.PBR, hue(i), float32(i%2), 0.7-0.15*float32(i)
		return m
	}
	addGround(s, paint(0))
	sphere, paints := scene.Sphere(0), []*scene.Material{paint(1), paint(2), paint(3)}
	for i := range 49 {
		o := scene.NewObject(sphere, paints[i%len(paints)])
		o.SetPosition(onGrid(i, 7, 9).Add(vec{0, 3.5, 0}))
		o.SetScale(vec{7, 7, 7})
		s.Add(o)
	}
}
