package camera_test

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/window/camera"
)

// A quarter turn to the right, and half the distance.
func ExampleOrbit() {
	orbit := camera.Orbit{Eye: mgl64.Vec3{0, 0, 4}}
	orbit.Turn(90, 0)
	orbit.Zoom(0.5)
	fmt.Printf("x %.1f, distance %.1f\n", orbit.Eye.X(), orbit.Distance())
	// Output: x 2.0, distance 2.0
}

// Half a loop ends upside down, one diameter higher: 2 * 10 / (pi/2) units.
func ExampleFlight() {
	flight := camera.Flight{Speed: 10}
	flight.Advance(camera.Controls{Pitch: 90}, 2)
	fmt.Printf("height %.2f, up %.0f\n", flight.Position.Y(), flight.Up().Y())
	// Output: height 12.73, up -1
}
