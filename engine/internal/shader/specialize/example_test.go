package specialize_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/internal/shader/specialize"
	"github.com/fogbow-engine/fogbow/spirv"
)

// Trim the fragment shader first, then drop the vertex shader's outputs that it no longer reads.
func Example() {
	parse := func(name string) *specialize.Module {
		code, err := spirv.Load(name)
		if err != nil {
			log.Fatal(err)
		}
		m, err := specialize.Parse(code)
		if err != nil {
			log.Fatal(err)
		}
		return m
	}
	fragment, err := parse("lit.frag").Specialize(specialize.Options{})
	if err != nil {
		log.Fatal(err)
	}
	vertex, err := parse("surface.vert").Specialize(specialize.Options{
		Outputs: func(location int) (int, bool) { return location, slices.Contains(fragment.Inputs, location) },
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("reads positions:", slices.Contains(vertex.Inputs, 0))
	// Output: reads positions: true
}
