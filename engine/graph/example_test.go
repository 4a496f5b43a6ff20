package graph_test

import (
	"fmt"
	"image"
	"log"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

// A pass is a shader and its declarations.
func Example() {
	dev, err := graph.Open(graph.Options{Validate: true})
	if err != nil {
		log.Fatal(err)
	}
	ramp, err := graph.CompileShader("ramp.frag", []byte(`
		layout(location = 0) in vec2 uv;
		layout(location = 0) out float grey;
		void main() { grey = uv.x; }`), nil)
	if err != nil {
		log.Fatal(err)
	}

	g := graph.New(image.Pt(4, 1))
	p := g.AddPass("ramp")
	img := p.Output("grey", g.Image("ramp", graph.ImageDesc{Format: graph.R32F}))
	p.Fullscreen(ramp, nil)
	picture := g.ReadImage(img)

	exe, err := dev.Compile(g, graph.CompileOptions{})
	if err != nil {
		log.Fatal(err)
	}
	frame, err := exe.Run()
	if err != nil {
		log.Fatal(err)
	}
	pixels, err := picture.Bytes(frame)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(graph.As[float32](pixels))
	if err := dev.Close(); err != nil {
		log.Fatal(err)
	}
	// Output: [0.125 0.375 0.625 0.875]
}

func ExampleCompute() {
	dev, err := graph.Open(graph.Options{Validate: true})
	if err != nil {
		log.Fatal(err)
	}
	square, err := graph.CompileShader("square.comp", []byte(`
		layout(local_size_x = 64) in;
		layout(binding = 0) buffer Data { int data[]; };
		void main() {
			uint i = gl_GlobalInvocationID.x;
			if (i < data.length()) data[i] *= data[i];
		}`), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(graph.Compute(dev, []int32{1, 2, 3}, graph.Kernel{Shader: square}, graph.Kernel{Shader: square}))
	if err := dev.Close(); err != nil {
		log.Fatal(err)
	}
	// Output: [1 16 81] <nil>
}
