// Reduction adds up a million numbers on the device, with no scene and no image: a slice goes in, kernels run,
// and a slice comes back.
package main

import (
	_ "embed"
	"errors"
	"fmt"
	"log"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

//go:embed sum.comp
var source []byte

func main() {
	device, err := graph.Open(graph.Options{})
	if err != nil {
		log.Fatal(err)
	}
	terms := make([]float32, 1_000_000)
	for i := range terms {
		terms[i] = 1 / float32(i+1) / float32(i+1)
	}
	total, err := sum(device, terms)
	if err = errors.Join(err, device.Close()); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("1 + 1/4 + 1/9 + ... = %.5f\n", total)
}

// sum adds values in rounds. In each, a workgroup leaves the sum of its values in the first of them, and the
// next round adds up those. The graph puts the barriers between the rounds.
func sum(device *graph.Device, values []float32) (float32, error) {
	shader, err := graph.CompileShader("sum.comp", source, nil)
	if err != nil || len(values) == 0 {
		return 0, err
	}
	var rounds []graph.Kernel
	for stride := 1; stride < len(values); stride *= shader.LocalSize()[0] {
		count, params := (len(values)-1)/stride+1, graph.NewParams(shader)
		if err := errors.Join(params.Set("count", float64(count)), params.Set("stride", float64(stride))); err != nil {
			return 0, err
		}
		rounds = append(rounds, graph.Kernel{Shader: shader, Params: params, Threads: count})
	}
	result, err := graph.Compute(device, values, rounds...)
	if err != nil {
		return 0, err
	}
	return result[0], nil
}
