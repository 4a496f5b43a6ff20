package glsl_test

import (
	"fmt"
	"io/fs"
	"log"

	glsl "github.com/fogbow-engine/fogbow/shaders-glsl"
)

// An installed program has the includes without the checkout.
func ExampleFS() {
	names, err := fs.Glob(glsl.FS(), "fogbow/f*.glsl")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(names)
	// Output: [fogbow/fog.glsl fogbow/frame.glsl]
}
