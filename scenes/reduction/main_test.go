package main

import (
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

// The terms of the Basel problem add up to pi squared over 6.
func Example() {
	main()
	// Output: 1 + 1/4 + 1/9 + ... = 1.64493
}

func TestSum(t *testing.T) {
	for _, tuning := range []string{"software", "gpu"} {
		t.Run(tuning, func(t *testing.T) { testSum(t, tuning) })
	}
}

func testSum(t *testing.T, tuning string) {
	device, err := graph.Open(graph.Options{Validate: true, Tuning: tuning})
	if err != nil {
		t.Fatal(err)
	}
	for _, n := range []int{0, 1, 2, 127, 128, 129, 16384, 16385} {
		values, want := make([]float32, n), 0
		for i := range values {
			values[i], want = float32(1+i%7), want+1+i%7 // whole and small, so floats add them exactly
		}
		if got, err := sum(device, values); err != nil || got != float32(want) {
			t.Errorf("%d values: got %v and %v, want %d", n, got, err, want)
		}
	}
	if err := device.Close(); err != nil {
		t.Error(err)
	}
}
