package engine_test

import (
	"image"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// timeEngine reports the engine's own time for a frame: that of edit, and of Draw without its wait. The
// device finishes each frame first, as a software one would otherwise take the cores from the engine.
func timeEngine(b *testing.B, s *scene.Scene, edit func()) {
	timeEngineWith(b, engine.Settings{}, s, edit)
}

func timeEngineWith(b *testing.B, settings engine.Settings, s *scene.Scene, edit func()) {
	r, err := engine.NewRenderer(passes.Standard(), &engine.Options{Settings: settings})
	if err != nil {
		b.Fatal(err)
	}
	var took time.Duration
	frame := func(i int) {
		start := time.Now()
		edit()
		_, err := r.Draw(s, float64(i)/60)
		took += time.Since(start)
		if err != nil {
			b.Fatal(err)
		}
		if err := r.Wait(); err != nil {
			b.Fatal(err)
		}
	}
	i := 0
	for ; i < 10; i++ {
		frame(i)
	}
	took = 0
	b.ReportAllocs()
	for ; b.Loop(); i++ {
		frame(i)
	}
	b.ReportMetric(took.Seconds()*1000/float64(b.N), "engine-ms/frame")
	if err := r.Close(); err != nil {
		b.Fatal(err)
	}
}

// BenchmarkRewrite rewrites 100,000 instances, all in view, a mesh of 16,000 triangles and a texture in every frame.
func BenchmarkRewrite(b *testing.B) {
	s := scene.New()
	s.Camera.Position, s.Lights = mgl64.Vec3{0, 60, 160}, []*scene.Light{scene.NewLight(scene.Directional)}
	random := rand.New(rand.NewPCG(1, 2))
	instances := make([]scene.Instance, 100_000)
	for i := range instances {
		place := mgl32.Translate3D(100*random.Float32()-50, 20*random.Float32(), 100*random.Float32()-50)
		instances[i] = scene.Instance{Transform: place.Mul4(mgl32.HomogRotate3DY(random.Float32())), Color: mgl32.Vec4{random.Float32(), 0.5, 0.5, 1}}
	}
	crowd, mesh := scene.NewObject(scene.Plane(), nil), scene.Sphere(128)
	pixels, paint := image.NewNRGBA(image.Rect(0, 0, 512, 512)), scene.NewMaterial()
	paint.Texture.Texture = scene.NewTexture(pixels)
	s.Add(crowd, scene.NewObject(mesh, paint))
	timeEngine(b, s, func() {
		crowd.SetInstances(instances)
		paint.Texture.Texture.Update(pixels)
		if err := mesh.Update(mesh.Data()); err != nil {
			b.Fatal(err)
		}
	})
}

// BenchmarkObjects orbits within 20,000 cubes, of which a tenth spin.
func BenchmarkObjects(b *testing.B) {
	s := scene.New()
	s.Camera, s.Lights = scene.Camera{Position: mgl64.Vec3{12, 2, 0}, Orbit: 12, Near: 0.5, Far: 150}, []*scene.Light{scene.NewLight(scene.Directional)}
	random, cube := rand.New(rand.NewPCG(1, 2)), scene.Cube()
	within := func(x, y, z float64) mgl64.Vec3 {
		return mgl64.Vec3{x * (2*random.Float64() - 1), y * (2*random.Float64() - 1), z * (2*random.Float64() - 1)}
	}
	var paints [8]*scene.Material
	for i := range paints {
		paints[i] = scene.NewMaterial()
		paints[i].SetColor(scene.Color{float32(math.Sqrt(float64(i) / 8)), 0.5, 0.2})
	}
	for i := range 20_000 {
		o := scene.NewObject(cube, paints[random.IntN(len(paints))])
		o.SetPosition(within(70, 14, 70))
		o.SetRotation(within(180, 180, 180))
		if i%10 == 0 {
			o.SetSpin(within(90, 90, 90))
		}
		s.Add(o)
	}
	timeEngine(b, s, func() {})
}
