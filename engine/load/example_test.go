package load_test

import (
	"fmt"
	"log"
	"testing/fstest"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func ExampleScene() {
	files := fstest.MapFS{"hall.yaml": {Data: []byte(`
fog: {mode: exp2, density: 0.1}
objects:
  - {name: crate, mesh: cube, material: brass}
`)}}
	s, err := load.Scene("hall.yaml", &load.Options{FS: files, Set: []string{"fog.density=0.3", "objects.crate.scale=2"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.Fog.Density, s.Root().Find("crate").Scale())

	_, err = load.Scene("hall.yaml", &load.Options{FS: files, Set: []string{"fog.colour=1"}})
	fmt.Println(err)
	// Output:
	// 0.3 [2 2 2]
	// --set fog.colour=1: fog: unknown key "colour"; did you mean "color"?
}

func ExampleModel() {
	files := fstest.MapFS{"sail.obj": {Data: []byte("v 0 0 0\nv 1 0 0\nv 0 2 0\nf 1 2 3\n")}}
	sail, lights, err := load.Model("sail.obj", &load.Options{FS: files, PBR: true})
	if err != nil {
		log.Fatal(err)
	}
	sail.SetPosition(mgl64.Vec3{0, 1, 0})

	s := scene.New()
	s.Environment = scene.Studio()
	s.Lights = append(s.Lights, lights...)
	s.Add(sail)
	fmt.Println(s.Root().Measure().High)
	// Output: [1 3 0]
}

func ExampleCameraYAML() {
	fmt.Print(load.CameraYAML(scene.Camera{Position: mgl64.Vec3{3, 2.5, 6}, FOV: 50}))
	// Output:
	// camera:
	//   position: [3, 2.5, 6]
	//   target: [0, 0, 0]
	//   fov: 50
}
