package polygon

import (
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

func TestClippingIsBounded(t *testing.T) {
	c := Clipper{steps: limits.ClipSteps}
	var points []mgl64.Vec3
	for i := range 2000 { // long teeth, each of which spans the x of all others
		points = append(points, mgl64.Vec3{float64(1 + i%2), float64(i)})
	}
	points = append(points, mgl64.Vec3{0, 2000}, mgl64.Vec3{})
	if _, err := c.Append(nil, make([]uint32, len(points)), points); err == nil || !strings.Contains(err.Error(), "the limit is") {
		t.Errorf("got %v", err)
	}
}
