package trim_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/internal/trim"
	"github.com/fogbow-engine/fogbow/spirv"
)

// Trim the fragment shader first, then drop the vertex shader's outputs that it no longer reads.
func Example() {
	parse := func(name string) *trim.Module {
		code, err := spirv.Load(name)
		if err != nil {
			log.Fatal(err)
		}
		m, err := trim.Parse(code)
		if err != nil {
			log.Fatal(err)
		}
		return m
	}
	fragment, err := parse("lit.frag").Trim(trim.Options{})
	if err != nil {
		log.Fatal(err)
	}
	vertex, err := parse("surface.vert").Trim(trim.Options{
		Outputs: func(location int) (int, bool) { return location, slices.Contains(fragment.Inputs, location) },
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("reads positions:", slices.Contains(vertex.Inputs, 0))
	// Output: reads positions: true
}
