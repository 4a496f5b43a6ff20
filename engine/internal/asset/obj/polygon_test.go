package obj

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"
	"pgregory.net/rapid"
)

// checkOutline wants n - 2 triangles that all face as the outline does and add up to its area, from each corner
// as the first and in each axis plane. A fan over a notch would cover more.
func checkOutline(t rapid.TB, outline []mgl64.Vec2, plane int) {
	var text, face strings.Builder
	var want float64
	for i, p := range outline {
		q := outline[(i+1)%len(outline)]
		want += p[0]*q[1] - p[1]*q[0]
		var v mgl64.Vec3
		v[(plane+1)%3], v[(plane+2)%3] = p[0], p[1]
		fmt.Fprintln(&text, "v", v[0], v[1], v[2])
		fmt.Fprint(&face, " ", i+1)
	}
	r, err := folder{"m.obj": text.String() + "f" + face.String()}.try(false)
	if err != nil {
		t.Fatal(err)
	}
	d := r.surfaces[0].Mesh.Data()
	var got float64
	for tri := range slices.Chunk(d.Indices, 3) {
		a, b, c := d.Positions[tri[0]], d.Positions[tri[1]], d.Positions[tri[2]]
		area := float64(b.Sub(a).Cross(c.Sub(a))[plane]) * math.Copysign(1, want)
		if got += area; area < -1e-4 {
			t.Fatalf("%v: triangle %v is turned over", outline, tri)
		}
	}
	if len(d.Indices) != 3*(len(outline)-2) || math.Abs(got-math.Abs(want)) > 1e-4*math.Abs(want) {
		t.Fatalf("%v: %d triangles cover %v, want %v", outline, len(d.Indices)/3, got/2, want/2)
	}
}

func TestConcaveFaces(t *testing.T) {
	for name, outline := range map[string][]mgl64.Vec2{
		"dart":               {{0, 0}, {2, 1}, {4, 0}, {2, 3}},
		"comb":               {{0, 0}, {5, 0}, {5, 4}, {4, 4}, {4, 1}, {3, 1}, {3, 3}, {2, 3}, {2, 1}, {1, 1}, {1, 4}, {0, 4}},
		"closed, straight L": {{4, 1}, {1, 1}, {1, 3}, {0, 3}, {0, 0}, {2, 0}, {4, 0}, {4, 1}},
		"bridged hole":       {{0, 0}, {3, 0}, {3, 3}, {0, 3}, {0, 0}, {1, 1}, {1, 2}, {2, 2}, {2, 1}, {1, 1}},
		"spike":              {{0, 0}, {2, 0}, {2, 1}, {5, 1}, {2, 1}, {2, 2}, {0, 2}},
		"doubled notch":      {{0, 0}, {2, 1}, {2, 1}, {4, 0}, {2, 3}},
	} {
		t.Run(name, func(t *testing.T) {
			for range 2 {
				for first := range outline {
					checkOutline(t, slices.Concat(outline[first:], outline[:first]), first%3)
				}
				slices.Reverse(outline)
			}
		})
	}
}

func TestAnyStar(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var outline []mgl64.Vec2
		radii := rapid.SliceOfN(rapid.Float64Range(0.1, 4), 4, 60).Draw(t, "radii")
		for i, r := range radii {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(radii)))
			outline = append(outline, mgl64.Vec2{r * cos, r * sin})
		}
		checkOutline(t, outline, rapid.IntRange(0, 2).Draw(t, "plane"))
	})
}

// A skyline is full of straight and repeated corners.
func TestAnySkyline(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		heights := rapid.SliceOfN(rapid.IntRange(1, 4), 1, 20).Draw(t, "heights")
		outline := []mgl64.Vec2{{float64(len(heights)), 0}, {0, 0}}
		for x, h := range heights {
			outline = append(outline, mgl64.Vec2{float64(x), float64(h)}, mgl64.Vec2{float64(x + 1), float64(h)})
		}
		first := rapid.IntRange(0, len(outline)-1).Draw(t, "first")
		checkOutline(t, slices.Concat(outline[first:], outline[:first]), 2)
	})
}

func TestCrossedFaceStillEnds(t *testing.T) {
	if d := meshOf(t, "v 0 0 0\nv 2 2 0\nv 2 0 0\nv 0 2 0\nv 3 1 0\nf 1 2 3 4 5 2 4\n"); len(d.Indices) != 3*5 {
		t.Errorf("%d indices", len(d.Indices))
	}
}
