package scene_test

import (
	"fmt"
	"image"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A moon circles because the group that holds it spins.
func ExampleObject() {
	moon := scene.NewObject(scene.Sphere(0), scene.NewMaterial())
	moon.SetPosition(mgl64.Vec3{3, 0, 0})

	var orbit scene.Object
	orbit.SetSpin(mgl64.Vec3{0, 30, 0})
	orbit.Add(moon)

	fmt.Printf("after two seconds: %.2f\n", moon.World(2).Col(3).Vec3())
	// Output: after two seconds: [1.50 0.00 -2.60]
}

func ExampleObject_SetInstances() {
	posts := make([]scene.Instance, 100)
	for i := range posts {
		posts[i].Transform = mgl32.Translate3D(2*float32(i), 0, 0)
	}
	fence := scene.NewObject(scene.Cylinder(12), nil)
	fence.SetInstances(posts)

	posts[7].Color = mgl32.Vec4{1, 0, 0, 1}
	fence.SetInstances(posts) // tells the renderer of the change
	fmt.Println(len(fence.Instances()), "posts")
	// Output: 100 posts
}

func ExampleObject_Clone() {
	wheel := scene.NewObject(scene.Torus(0), nil)
	wheel.Name = "wheel"
	var cart scene.Object
	cart.Add(wheel)

	wreck := cart.Clone()
	wreck.Find("wheel").Remove()
	fmt.Println(len(cart.Children()), len(wreck.Children()))
	// Output: 1 0
}

func ExampleNewMesh() {
	_, err := scene.NewMesh(scene.MeshData{
		Positions: []mgl32.Vec3{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}},
		Indices:   []uint32{1, 2, 3},
	})
	fmt.Println(err)
	// Output: mesh: index 2 is 3, but there are only 3 positions
}

func ExampleMesh_Update() {
	flag := scene.Plane()
	data := flag.Data()
	data.Positions[0][1] = 0.25
	if err := flag.Update(data); err != nil {
		fmt.Println(err)
	}
	fmt.Println(flag.Bounds())
	// Output: [-0.5 0 -0.5] [0.5 0.25 0.5]
}

func ExampleHeightmap() {
	hills, err := scene.Heightmap(image.NewGray16(image.Rect(0, 0, 65, 65)))
	if err != nil {
		fmt.Println(err)
		return
	}
	terrain := scene.NewObject(hills, nil)
	terrain.SetScale(mgl64.Vec3{100, 8, 100}) // 100 units across, and up to 8 high
	fmt.Println(hills.Triangles(), "triangles")
	// Output: 8192 triangles
}
