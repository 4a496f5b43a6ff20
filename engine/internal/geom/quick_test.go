package geom

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
)

// These meshes are large and smooth enough for quick edits.

func TestQuickLevelsClaimTheirTrueDistance(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	noisy := untextured(terrain(72, func(x, z float64) float64 { return math.Sin(5*x) * math.Cos(4*z) / 8 }))
	for v := range noisy.Positions {
		noisy.Positions[v][1] += random.Float32() / 500
	}
	for name, in := range map[string]Input{
		"saddles": bare(torus(200, 26)),
		"noise":   noisy,
		"spike":   bare(terrain(72, func(x, z float64) float64 { return x*x/4 + max(0.01-0.5*math.Hypot(x-0.5, z-0.3), 0) })),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			h, fine := checkedDetail(t, in), exactTriangles(in.Positions, in.Indices)
			tree := newBallTree(fine)
			for _, l := range []Level{h.Levels[2], h.Levels[4]} {
				truth := twoSidedDistance(tree, fine, exactTriangles(in.Positions, h.indicesOf(l)))
				if claim := float64(l.Error); truth > 1.1*claim || claim > 1.3*truth {
					t.Errorf("%d triangles claim an error of %g, but lie %g away", l.Count/3, claim, truth)
				}
			}
		})
	}
}

func TestQuickLevelsOfDamagedMeshes(t *testing.T) {
	for seed, whole := range []Input{rock(100, 50, 0.2), torus(150, 32), terrain(70, math.Hypot), crate(64)} {
		for _, faults := range []int{0, 40} {
			in := damaged(whole, rand.New(rand.NewPCG(uint64(seed), 0)), faults)
			h := checkedDetail(t, in)
			if !reflect.DeepEqual(h, Detail(in)) {
				t.Errorf("shape %d with %d faults: two runs differ", seed, faults)
			}
			for _, l := range h.Levels {
				if h.Closed && !Closed(in.Positions, h.indicesOf(l)) {
					t.Errorf("shape %d with %d faults is open at %d triangles", seed, faults, l.Count/3)
				}
			}
		}
	}
}

func TestFineFlatFacesCostNothing(t *testing.T) {
	for name, in := range map[string]Input{"crate": crate(64), "bare crate": bare(crate(64)), "square": terrain(72, flatGround)} {
		if l := Detail(in).coarsest(); l.Count > 3*fewestTriangles || l.Error > 1e-5 {
			t.Errorf("%s ends at %d triangles, with an error of %g", name, l.Count/3, l.Error)
		}
	}
}

func TestQuickLevelsKeepASpotOfColour(t *testing.T) {
	const spot = 30*73 + 19
	in := untextured(terrain(72, flatGround))
	in.Colors = make([]mgl32.Vec4, len(in.Positions))
	in.Colors[spot][2] = 1
	if h := Detail(in); !slices.Contains(h.indicesOf(h.coarsest()), spot) {
		t.Error("the spot is lost")
	}
}

func TestDetailStopsEarly(t *testing.T) {
	in := untextured(rock(100, 50, 0.1))
	all := Detail(in)
	in.MaxLevels = 3
	if h := Detail(in); !reflect.DeepEqual(h.Levels, all.Levels[:3]) {
		t.Errorf("%d levels are not the first 3 of all", len(h.Levels))
	}
	var asked atomic.Int32
	in.Stopped = func() bool { return asked.Add(1) > 1 }
	if h := Detail(in); len(h.Levels) != 1 {
		t.Errorf("%d levels were made after the first sweep", len(h.Levels)-1)
	}
}
