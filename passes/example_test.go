package passes_test

import (
	"fmt"
	"image"
	"log"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// A red floor under a green light is dark, since their colours multiply.
func ExampleStandard() {
	red := scene.NewMaterial()
	red.SetColor(scene.Color{0.8, 0.2, 0.1})
	green := scene.NewLight(scene.Directional)
	green.SetColor(scene.Color{0.15, 0.7, 0.15})

	s := scene.New()
	s.Output.Size = image.Pt(64, 64)
	s.Camera.Position = mgl64.Vec3{0, 1, 1}
	s.Lighting.Ambient = scene.Grey(0)
	s.Lights = append(s.Lights, green)
	s.Add(scene.NewObject(scene.Plane(), red))

	r, err := engine.NewRenderer(passes.Standard(), &engine.Options{Open: graph.Options{Validate: true}})
	if err != nil {
		log.Fatal(err)
	}
	light, err := r.RenderFloat(s, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3f\n", light.FloatAt(32, 32))
	if err := r.Close(); err != nil {
		log.Fatal(err)
	}
	// Output: [0.120 0.140 0.015 1.000]
}

// The recipe is the caller's own, so steps can be taken out, replaced and put in.
func ExampleStandard_changed() {
	recipe := passes.Standard()
	if err := recipe.Replace("fog"); err != nil {
		log.Fatal(err)
	}
	for _, step := range recipe.Steps {
		fmt.Println(step.Name)
	}
	// Output:
	// shadow
	// lit
	// skybox
	// transparent
	// output
}
