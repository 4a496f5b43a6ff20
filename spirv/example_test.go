package spirv_test

import (
	"fmt"
	"log"

	"github.com/fogbow-engine/fogbow/spirv"
)

func ExampleParse() {
	code, err := spirv.Load("fullscreen.vert")
	if err != nil {
		log.Fatal(err)
	}
	module, err := spirv.Parse(code)
	if err != nil {
		log.Fatal(err)
	}
	for _, out := range module.Outputs {
		fmt.Println(module.Stage, "output", out.Location, "is", out.Type, out.Name)
	}
	// Output: vertex output 0 is vec2 uv
}
