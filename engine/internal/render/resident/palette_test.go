package resident

import (
	"math"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// The colours are entries 0, 51, 102, 153, 204 and 255 of the published tables.
func TestPalettesFollowTheirTables(t *testing.T) {
	for palette, c := range map[scene.Palette]struct {
		within float64
		colors [6][3]float64
	}{
		scene.Viridis: {3, [6][3]float64{{68, 1, 84}, {65, 68, 135}, {42, 120, 142}, {34, 168, 132}, {122, 209, 81}, {253, 231, 37}}},
		scene.Inferno: {7, [6][3]float64{{0, 0, 4}, {66, 10, 104}, {147, 38, 103}, {221, 81, 58}, {252, 165, 10}, {252, 255, 164}}},
		scene.Turbo:   {15, [6][3]float64{{48, 18, 59}, {62, 155, 254}, {70, 248, 132}, {225, 221, 55}, {240, 91, 18}, {122, 4, 3}}},
	} {
		for i, color := range c.colors {
			for channel, want := range color {
				got := 0.0
				for power, coefficient := range polynomial(palette) {
					got += 255 * float64(coefficient[channel]) * math.Pow(float64(i)/5, float64(power))
				}
				if got = math.Round(min(max(got, 0), 255)); math.Abs(got-want) > c.within {
					t.Errorf("palette %d, entry %d, channel %d: %g, want %g", palette, 51*i, channel, got, want)
				}
			}
		}
	}
}
