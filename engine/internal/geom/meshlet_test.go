package geom

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"pgregory.net/rapid"
)

func randomDirection(random *rand.Rand) mgl32.Vec3 {
	return mgl32.Vec3{float32(random.NormFloat64()), float32(random.NormFloat64()), float32(random.NormFloat64())}.Normalize()
}

func TestConesCullNoFrontFace(t *testing.T) {
	culled := 0
	rapid.Check(t, func(t *rapid.T) {
		scale := rapid.SampledFrom([]float32{1e-6, 1, 3000}).Draw(t, "scale")
		in := placed(drawDamaged(t), scale, mgl32.Vec3{rapid.SampledFrom([]float32{0, 500}).Draw(t, "offset") * scale})
		h, random := Detail(in), rand.New(rand.NewPCG(3, 4))
		for _, l := range h.Levels {
			for _, m := range l.Meshlets {
				triangles := exactTriangles(in.Positions, h.Indices[m.First:m.First+m.Count])
				for i := range 40 {
					direction := randomDirection(random)
					eye := m.Centre.Sub(direction.Mul(m.Radius * float32(i*i) / 100))
					away, along := m.FacesAway(eye), m.FacesAlong(direction.Mul(7))
					if away && along {
						culled++
					}
					for _, triangle := range triangles {
						if n := triangle.normal(); away && n.Dot(wide(eye).Sub(triangle[0])) > 0 || along && n.Dot(wide(direction)) < 0 {
							t.Fatalf("%+v is culled from %v or along %v, but %v shows its front", m, eye, direction, triangle)
						}
					}
				}
			}
		}
	})
	if culled == 0 {
		t.Error("nothing was culled")
	}
}

// cacheMisses returns the vertices shaded for each triangle, with a first-in, first-out cache of 32.
func cacheMisses(indices []uint32) float64 {
	var shaded []uint32
	for _, v := range indices {
		if !slices.Contains(shaded[max(len(shaded)-32, 0):], v) {
			shaded = append(shaded, v)
		}
	}
	return 3 * float64(len(shaded)) / float64(len(indices))
}

func TestMeshletsOfAShuffledSphere(t *testing.T) {
	in, random := untextured(rock(100, 50, 0)), rand.New(rand.NewPCG(5, 6))
	triangles := slices.Collect(slices.Chunk(in.Indices, 3))
	random.Shuffle(len(triangles), func(i, j int) { triangles[i], triangles[j] = triangles[j], triangles[i] })
	in.Indices = slices.Concat(triangles...)
	h := checkedDetail(t, in)
	for _, l := range h.Levels[:3] {
		const views = 50
		culled, runs := 0, 0
		for range views {
			direction, drawing := randomDirection(random), false
			for _, m := range l.Meshlets {
				away := m.FacesAlong(direction)
				if away {
					culled += m.Count
				} else if !drawing {
					runs++
				}
				drawing = !away
			}
		}
		// Half of a sphere faces away. In random order, a quarter of the meshlets would start a run.
		if share := float64(culled) / views / float64(l.Count); share < 0.33 || runs/views > len(l.Meshlets)/8 {
			t.Errorf("of %d meshlets, %.2f are culled and the rest make %d runs", len(l.Meshlets), share, runs/views)
		}
		// The least possible is 0.5, and shuffled triangles take 3.
		if misses := cacheMisses(h.indicesOf(l)); misses > 0.85 || l.Count/len(l.Meshlets) < 3*56 {
			t.Errorf("%d triangles in %d meshlets shade %.2f vertices each", l.Count/3, len(l.Meshlets), misses)
		}
	}
}

func TestLooseTrianglesShareMeshlets(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	var in Input
	for range 3 * 1000 {
		in.Positions = append(in.Positions, randomDirection(random))
	}
	if got := len(checkedDetail(t, in).Levels[0].Meshlets); got > 1000/16 {
		t.Errorf("1000 triangles make %d meshlets", got)
	}
}
