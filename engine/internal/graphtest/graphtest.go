// Package graphtest opens devices for tests, and makes them fail on purpose.
package graphtest

import (
	"errors"
	"reflect"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/vk"
)

// Open opens the best device under validation, and closes it when the test ends. Any validation
// message or leak then fails the test, as does a lost device unless [Lose] lost it.
func Open(t testing.TB) *graph.Device {
	t.Helper()
	return OpenTuned(t, "")
}

// OpenTuned is Open with the text of graph.Options.Tuning.
func OpenTuned(t testing.TB, tuning string) *graph.Device {
	t.Helper()
	dev, err := graph.Open(graph.Options{Validate: true, Tuning: tuning})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		err := dev.Close()
		expected := faults(dev).Lost() && !errors.Is(err, graph.ErrValidation) && dev.Usage() == graph.Usage{}
		if err != nil && !expected {
			t.Errorf("closing the device: %v", err)
		}
	})
	return dev
}

// Shader compiles GLSL, whose stage the name's ending gives.
func Shader(t testing.TB, name, source string) *graph.Shader {
	t.Helper()
	s, err := graph.CompileShader(name, []byte(source), nil)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// faults reaches into the device, so that package graph need export nothing for tests.
func faults(dev *graph.Device) *vk.Faults {
	return &(*vk.Device)(reflect.ValueOf(dev).Elem().FieldByName("vk").UnsafePointer()).Faults
}

// FailAfter lets n more Vulkan creations and allocations succeed, and fails the next with
// graph.ErrOutOfMemory. The function that it returns disarms the fault, and reports whether it struck.
func FailAfter(dev *graph.Device, n int) (disarm func() (struck bool)) {
	f := faults(dev)
	f.FailAfter(n)
	return func() bool {
		defer f.FailAfter(-1)
		return !f.Armed()
	}
}

// Lose makes every later submission and wait fail with graph.ErrDeviceLost.
func Lose(dev *graph.Device) { faults(dev).Lose() }
