package engine_test

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestARayFollowsEdits(t *testing.T) {
	var caster engine.Raycaster
	near, far := scene.NewObject(meshOf(t, square(0, 0)), nil), scene.NewObject(scene.Cube(), nil)
	far.SetPosition(mgl64.Vec3{0, 0, -5})
	s := board(near, far)
	for _, c := range []struct {
		name     string
		edit     func()
		object   *scene.Object
		distance float64
	}{
		{"at first", func() {}, near, 10},
		{"moved", func() { near.SetPosition(mgl64.Vec3{0, 0, 3}) }, near, 7},
		{"turned away", func() { near.SetRotation(mgl64.Vec3{0, 180, 0}) }, far, 14.5},
		{"mirrored", func() { far.SetScale(mgl64.Vec3{-1, 1, 3}) }, far, 13.5},
		{"hidden", func() { far.SetHidden(true) }, nil, 0},
		{"another mesh", func() { must(t, near.Surfaces()[0].Mesh.Update(scene.Cube().Data())) }, near, 6.5},
		{"removed", near.Remove, nil, 0},
	} {
		c.edit()
		hit, err := caster.Raycast(s, 0, engine.Ray{Origin: mgl64.Vec3{0.1, 0.2, 10}, Direction: mgl64.Vec3{2: -2}})
		if must(t, err); hit.Object != c.object || math.Abs(hit.Distance-c.distance) > 1e-6 || c.object != nil && hit.Normal.Sub(mgl64.Vec3{2: 1}).Len() > 1e-6 {
			t.Errorf("%s: got %+v, want a distance of %v", c.name, hit, c.distance)
		}
	}
	_, err := caster.Raycast(s, 0, engine.Ray{})
	wantError(t, err, "a direction")
}

func TestRaysAgreeWithPicks(t *testing.T) {
	crowd, holes := scene.NewObject(scene.Cube(), nil), matt()
	crowd.SetInstances(randomCrowd(1, 4100, mgl32.Vec3{0, 0, -70}))
	pixels := filled(2, white)
	pixels.Pix[3], pixels.Pix[15] = 0, 0
	holes.Texture, holes.AlphaCutoff = scene.Map{Texture: scene.NewTexture(pixels), Magnify: scene.Nearest, Minify: scene.Nearest, Mipmaps: scene.NoMipmaps}, 0.5
	fence, s := scene.NewObject(meshOf(t, square(0, 0)), holes), busyScene(t)
	fence.SetPosition(mgl64.Vec3{0.5, 0, 5.5})
	s.Add(crowd, fence)
	r, seen := standardRenderer(t), map[*scene.Object]bool{}
	r.SetSettings(engine.Settings{FullDetail: true})
	var caster engine.Raycaster
	camera, err := caster.Camera(s, 0.3)
	must(t, err)
	for i := range 100 {
		pixel := image.Pt(1+3*(i%10), 1+3*(i/10))
		centre := mgl64.Vec2{float64(pixel.X) + 0.5, float64(pixel.Y) + 0.5}
		want, err := r.Pick(s, 0.3, pixel)
		must(t, err)
		got, err := caster.Raycast(s, 0.3, camera.Ray(s.Output.Size, centre))
		must(t, err)
		if got.Object != want.Object || got.Instance != want.Instance || got.Triangle != want.Triangle ||
			got.Position.Sub(want.Position).Len() > 1e-2 || got.Normal.Sub(want.Normal).Len() > 1e-4 {
			t.Errorf("at %v: the ray meets %+v, and the pick %+v", pixel, got, want)
		}
		if back, ok := camera.Pixel(s.Output.Size, got.Position); got.Object != nil && (!ok || back.Sub(centre).Len() > 1e-6) {
			t.Errorf("the hit of %v lies at %v", centre, back)
		}
		seen[got.Object] = true
	}
	if len(seen) < 5 {
		t.Errorf("only %d objects were hit", len(seen))
	}
}

func BenchmarkRaycast(b *testing.B) {
	for _, segments := range []int{100, 1000} {
		mesh := scene.Sphere(segments)
		b.Run(fmt.Sprint(mesh.Triangles(), " triangles"), func(b *testing.B) {
			var caster engine.Raycaster
			s, random := board(scene.NewObject(mesh, nil)), rand.New(rand.NewPCG(1, 1))
			cast := func() {
				_, err := caster.Raycast(s, 0, engine.Ray{Origin: mgl64.Vec3{0.6*random.Float64() - 0.3, 0.6*random.Float64() - 0.3, 5}, Direction: mgl64.Vec3{2: -1}})
				must(b, err)
			}
			for cast(); b.Loop(); {
				cast()
			}
		})
	}
}

func ExampleRaycaster() {
	s, box := scene.New(), scene.NewObject(scene.Cube(), nil)
	box.Name = "box"
	s.Add(box)
	var caster engine.Raycaster
	hit, err := caster.Raycast(s, 0, engine.Ray{Origin: mgl64.Vec3{0, 10, 0}, Direction: mgl64.Vec3{0, -1, 0}})
	fmt.Println(hit.Object.Name, hit.Distance, hit.Normal, err)
	// Output: box 9.5 [0 1 0] <nil>
}
