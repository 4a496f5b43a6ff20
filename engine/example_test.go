package engine_test

import (
	"fmt"
	"image"
	"image/color"
	"log"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// validated makes every message of Vulkan's validation layer an error. Other programs pass nil.
func validated() *engine.Options { return &engine.Options{Open: graph.Options{Validate: true}} }

// A model becomes an image.
func Example() {
	s, err := load.Scene("testdata/pyramid.obj", nil)
	check(err)
	s.Output.Size = image.Pt(160, 90)
	r, err := engine.NewRenderer(passes.Standard(), validated())
	check(err)
	img, err := r.Render(s, 0)
	check(err)
	check(r.Close())
	fmt.Println(img.Bounds())
	// Output: (0,0)-(160,90)
}

// A crowd is one object with a slice of transforms and colours.
func Example_crowd() {
	crowd := make([]scene.Instance, 3)
	for i := range crowd {
		crowd[i].Transform = mgl32.Translate3D(float32(i-1), 0, 0)
		crowd[i].Color[i], crowd[i].Color[3] = 1, 1
	}
	paint := scene.NewMaterial()
	paint.Model, paint.Diffuse = scene.Unlit, scene.Grey(1)
	cubes := scene.NewObject(scene.Cube(), paint)
	cubes.SetInstances(crowd)

	s := scene.New()
	s.Add(cubes)
	s.Output.Size = image.Pt(3, 1)
	s.Camera = scene.Camera{Position: mgl64.Vec3{0, 0, 5}, Orthographic: true, Height: 1}

	r, err := engine.NewRenderer(passes.Standard(), validated())
	check(err)
	img, err := r.Render(s, 0)
	check(err)
	check(r.Close())
	fmt.Println(img.At(0, 0), img.At(1, 0), img.At(2, 0))
	// Output: {255 0 0 255} {0 255 0 255} {0 0 255 255}
}

// A post-process pass is a fragment shader and its place in the recipe.
func ExampleFilter() {
	invert, err := graph.CompileShader("invert.frag", []byte(`
		layout(binding = 0) uniform sampler2D source;
		layout(location = 0) in vec2 uv;
		layout(location = 0) out vec4 result;
		void main() { result = vec4(1.0 - texture(source, uv).rgb, 1.0); }`), nil)
	check(err)
	recipe := passes.Standard()
	check(recipe.Insert("output", engine.Filter("invert", invert, nil)))

	s := scene.New()
	s.Output.Size, s.Background = image.Pt(8, 8), scene.Color{1, 0, 0}
	r, err := engine.NewRenderer(recipe, validated())
	check(err)
	img, err := r.Render(s, 0)
	check(err)
	check(r.Close())
	fmt.Println(img.At(4, 4))
	// Output: {0 255 255 255}
}

// Each picture is read while the device draws the next, from a texture that changes in place.
func ExampleRenderer_Capture() {
	pixels := image.NewNRGBA(image.Rect(0, 0, 1, 1))
	paint := scene.NewMaterial()
	paint.Model, paint.Diffuse, paint.Texture.Texture = scene.Unlit, scene.Grey(1), scene.NewTexture(pixels)
	s := scene.New()
	s.Output.Size = image.Pt(8, 8)
	s.Add(scene.NewObject(scene.Cube(), paint))
	r, err := engine.NewRenderer(passes.Standard(), validated())
	check(err)

	const frames = 3
	var (
		shots [2]engine.Shot
		img   *image.NRGBA
	)
	for i := range frames + 1 {
		if i < frames {
			pixels.SetNRGBA(0, 0, color.NRGBA{R: uint8(i % 2 * 255), A: 255})
			paint.Texture.Texture.Update(pixels)
			shots[i%2], err = r.Capture(s, float64(i)/60)
			check(err)
		}
		if i > 0 {
			img, err = shots[(i-1)%2].Image(img)
			check(err)
			fmt.Println(i-1, img.At(4, 4))
		}
	}
	check(r.Close())
	// Output:
	// 0 {0 0 0 255}
	// 1 {255 0 0 255}
	// 2 {0 0 0 255}
}

// A hook changes one term of the built-in lighting: here, lights reach only the half of the world where x is below 0.
func ExampleStep_WithLighting() {
	hooks := engine.Hooks{Visibility: &scene.Shader{Name: "half.glsl", Source: []byte(`
		float hookVisibility(int light, vec3 position, vec3 normal, vec3 l, float shadow) {
			return position.x + frame.eye.x < 0.0 ? shadow : 0.0;
		}`)}}
	recipe := passes.Standard()
	lit := passes.Lit().WithLighting(func(*engine.Builder) (engine.Lighting, error) { return engine.Lighting{Hooks: hooks}, nil })
	if err := recipe.Replace("lit", lit); err != nil {
		log.Fatal(err)
	}
	r, err := engine.NewRenderer(recipe, nil)
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = r.Close() }()

	s := scene.New()
	s.Output.Size, s.Camera.Position, s.Lighting.Ambient = image.Pt(8, 8), mgl64.Vec3{0, 1, 0.1}, scene.Grey(0)
	s.Lights = []*scene.Light{scene.NewLight(scene.Directional)}
	s.Add(scene.NewObject(scene.Plane(), nil))
	img, err := r.Render(s, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(img.NRGBAAt(2, 4).R, img.NRGBAAt(5, 4).R)
	// Output: 231 0
}
