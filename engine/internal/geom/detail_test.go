package geom

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
	"pgregory.net/rapid"
)

// A failer is a *testing.T or a *rapid.T.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func (h *Hierarchy) indicesOf(l Level) []uint32 { return h.Indices[l.First : l.First+l.Count] }
func (h *Hierarchy) coarsest() Level            { return h.Levels[len(h.Levels)-1] }

func sortedTriangles(indices []uint32) [][]uint32 {
	return slices.SortedFunc(slices.Chunk(indices, 3), slices.Compare)
}

// checkedDetail returns a mesh's hierarchy, after checking what holds for any input.
func checkedDetail(t failer, in Input) *Hierarchy {
	t.Helper()
	h := Detail(in)
	whole := h.Levels[0]
	if whole.Error != 0 || !reflect.DeepEqual(sortedTriangles(h.indicesOf(whole)), sortedTriangles(cornersOf(in.Indices, len(in.Positions)))) {
		t.Fatalf("level 0 is not the input")
	}
	if h.Closed != Closed(in.Positions, in.Indices) {
		t.Fatalf("Detail and Closed disagree")
	}
	next := 0
	for i, l := range h.Levels {
		if finer := h.Levels[max(i-1, 0)]; i > 0 && (l.Count >= finer.Count || l.Error < finer.Error || l.NormalError < finer.NormalError) {
			t.Fatalf("level %d is no coarser than the one before", i)
		}
		for _, m := range l.Meshlets {
			if m.First != next || m.Count == 0 || m.Count > 3*128 || m.Count%3 != 0 {
				t.Fatalf("level %d has the meshlet %+v at %d", i, m, next)
			}
			next += m.Count
			if sum := l.Error + l.NormalError + m.Radius + m.ConeAxis.Len() + m.ConeCutoff + m.ConeOffset; sum*0 != 0 {
				t.Fatalf("level %d is not finite: errors %g and %g, meshlet %+v", i, l.Error, l.NormalError, m)
			}
			for _, v := range h.Indices[m.First:next] {
				if wide(in.Positions[v]).Sub(wide(m.Centre)).Len() > float64(m.Radius) {
					t.Fatalf("vertex %d lies outside %+v", v, m)
				}
			}
		}
		if next != l.First+l.Count {
			t.Fatalf("the meshlets of level %d do not tile it", i)
		}
	}
	return h
}

func TestErrorIsTheTrueDistance(t *testing.T) {
	for name, in := range map[string]Input{
		"rock":     untextured(rock(32, 16, 0.15)),
		"torus":    bare(torus(40, 10)),
		"fine":     untextured(rock(180, 88, 0.15)),
		"hills":    untextured(terrain(20, func(x, z float64) float64 { return math.Sin(7*x) * math.Cos(5*z+x) / 8 })),
		"spike":    bare(terrain(20, func(x, z float64) float64 { return x*x/4 + max(0.1-4*math.Hypot(x-0.5, z-0.3), 0) })),
		"crescent": untextured(tessellate(40, 6, func(u, v float64) mgl64.Vec3 { return mgl64.Vec3{math.Sin(4 * u), 0, math.Cos(4 * u)}.Mul(2 + v) })),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			h, fine := checkedDetail(t, in), exactTriangles(in.Positions, in.Indices)
			if h.coarsest().Count > 3*64 {
				t.Errorf("the levels end at %d triangles", h.coarsest().Count/3)
			}
			tree := newBallTree(fine)
			for i, l := range h.Levels {
				if i == 0 || len(fine) > 2000 && i != 1 && i != 12 { // brute force is slow
					continue
				}
				// The brute force samples a grid, so it too falls a little short.
				truth := twoSidedDistance(tree, fine, exactTriangles(in.Positions, h.indicesOf(l)))
				if claim := float64(l.Error); truth > 1.1*claim+1e-6 || claim > 1.3*truth+1e-6 {
					t.Errorf("%d triangles claim an error of %g, but lie %g away", l.Count/3, claim, truth)
				}
			}
		})
	}
}

func TestLevelsStayClosedAndFaceOutward(t *testing.T) {
	for name, in := range map[string]Input{
		"welded": untextured(rock(40, 20, 0.05)), "seams": rock(40, 20, 0.05), "bare": bare(rock(40, 20, 0.05)),
		"soup": soup(rock(40, 20, 0.05)), "crate": crate(8),
	} {
		h := checkedDetail(t, in)
		if !h.Closed || h.coarsest().Count > 3*64 {
			t.Errorf("%s: closed is %t, and the levels end at %d triangles", name, h.Closed, h.coarsest().Count/3)
		}
		for _, l := range h.Levels[1:] {
			if !Closed(in.Positions, h.indicesOf(l)) {
				t.Errorf("%s is open at %d triangles", name, l.Count/3)
			}
			for _, triangle := range exactTriangles(in.Positions, h.indicesOf(l)) {
				if triangle.normal().Dot(triangle[0]) <= 0 {
					t.Fatalf("%s at %d triangles: %v faces the centre", name, l.Count/3, triangle)
				}
			}
		}
	}
}

func TestSphereNeedsFewTriangles(t *testing.T) {
	// Equilateral triangles of side s sink s²/6 into a unit sphere, and 16π/(√3 s²) of them cover it.
	for _, l := range Detail(untextured(rock(120, 60, 0))).Levels[1:] {
		if ideal := 8 * math.Pi / (3 * math.Sqrt(3) * float64(l.Error)); l.Count < 3*2000 && float64(l.Count/3) > 2*ideal {
			t.Errorf("%d triangles for an error of %g, which %.0f could reach", l.Count/3, l.Error, ideal)
		}
	}
}

func TestCreasesAndBordersCostNothing(t *testing.T) {
	for name, in := range map[string]Input{
		"crate": crate(10), "bare crate": bare(crate(10)), "square": terrain(20, flatGround),
	} {
		h := checkedDetail(t, in)
		if l := h.coarsest(); l.Count > 3*fewestTriangles || l.Error > 1e-5 || l.NormalError > 1e-3 {
			t.Errorf("%s ends at %d triangles, with errors %g and %g", name, l.Count/3, l.Error, l.NormalError)
		}
	}
}

func TestNoTriangleSpansASeam(t *testing.T) {
	in := crate(6)
	each := uint32(len(in.Positions) / 6)
	for v := range slices.Chunk(Detail(in).Indices, 3) {
		if v[0]/each != v[1]/each || v[0]/each != v[2]/each {
			t.Fatalf("%v mixes the vertices of two faces", v)
		}
	}
}

// onGround returns the value that a level of a flat terrain interpolates at a place.
func onGround(in Input, indices []uint32, p mgl32.Vec3, value func(vertex uint32) mgl32.Vec3) (sum mgl32.Vec3) {
	for v := range slices.Chunk(indices, 3) {
		var w mgl32.Vec3
		for k := range w {
			w[k] = in.Positions[v[(k+1)%3]].Sub(p).Cross(in.Positions[v[(k+2)%3]].Sub(p))[1]
		}
		if min(w[0], w[1], w[2]) >= -1e-7 {
			return value(v[0]).Mul(w[0]).Add(value(v[1]).Mul(w[1])).Add(value(v[2]).Mul(w[2])).Mul(1 / (w[0] + w[1] + w[2]))
		}
	}
	return sum
}

func TestErrorCoversTextureSlip(t *testing.T) {
	// The picture is stretched by between 0.8 and 1.2, so a slip in UVs is nearly the same in space.
	in := terrain(20, flatGround)
	for i, uv := range in.UVs {
		in.UVs[i][0] += float32(math.Sin(5*float64(uv[0])) * math.Sin(4*float64(uv[1])) / 32)
	}
	h := checkedDetail(t, in)
	for _, l := range h.Levels[1:] {
		var slip float32
		for v, p := range in.Positions {
			shown := onGround(in, h.indicesOf(l), p, func(v uint32) mgl32.Vec3 { return in.UVs[v].Vec3(0) })
			slip = max(slip, shown.Vec2().Sub(in.UVs[v]).Len())
		}
		if l.Error < slip/1.2 || l.Error > 2*slip {
			t.Errorf("%d triangles claim an error of %g, but the picture slips by %g", l.Count/3, l.Error, slip)
		}
	}
}

func TestASpotOfColourSurvives(t *testing.T) {
	const spot = 7*21 + 9
	in := untextured(terrain(20, flatGround))
	in.Colors = make([]mgl32.Vec4, len(in.Positions))
	in.Colors[spot][2] = 1
	h := checkedDetail(t, in)
	if l := h.coarsest(); l.Count > 3*64 || !slices.Contains(h.indicesOf(l), spot) {
		t.Errorf("the levels end at %d triangles, or lost the spot", l.Count/3)
	}
}

func TestNormalErrorIsThe95thPercentile(t *testing.T) {
	in := untextured(terrain(24, flatGround))
	for v, p := range in.Positions {
		in.Normals[v] = mgl32.Vec3{float32(math.Sin(float64(6*p[0]+3*p[2]*p[2]))) / 2, 1, p[0] * p[2]}.Normalize()
	}
	h, random := checkedDetail(t, in), rand.New(rand.NewPCG(1, 2))
	normal := func(v uint32) mgl32.Vec3 { return in.Normals[v] }
	for _, l := range h.Levels[len(h.Levels)-4:] {
		turns := make([]float32, 600)
		for i := range turns {
			p := mgl32.Vec3{random.Float32(), 0, random.Float32()}
			turns[i] = onGround(in, h.indicesOf(l), p, normal).Normalize().Sub(onGround(in, in.Indices, p, normal).Normalize()).Len()
		}
		slices.Sort(turns)
		if want := turns[570]; l.NormalError < want/1.25 || l.NormalError > want*1.25 || want > 0.25 {
			t.Errorf("%d triangles claim that normals turn by %g, but they turn by %g", l.Count/3, l.NormalError, want)
		}
	}
}

func TestDetailAtAnyScale(t *testing.T) {
	in := untextured(rock(24, 12, 0.1))
	want := Detail(in)
	for _, scale := range []float32{1, 0x1p-20, 0x1p12, 0x1p-60, 0x1p50} {
		got := checkedDetail(t, placed(in, scale, mgl32.Vec3{}))
		if !slices.Equal(got.Indices, want.Indices) || got.coarsest().Error != scale*want.coarsest().Error {
			t.Errorf("the levels differ at a scale of %g", scale)
		}
	}
	if far := checkedDetail(t, placed(in, 1, mgl32.Vec3{3000, 0, 0})); far.coarsest().Count > 3*64 {
		t.Errorf("far from the origin, the levels end at %d triangles", far.coarsest().Count/3)
	}
}

func TestDetailOfNextToNothing(t *testing.T) {
	line := make([]mgl32.Vec3, 300)
	for i := range line {
		line[i][0] = float32(i % 17)
	}
	for _, positions := range [][]mgl32.Vec3{nil, line[:2], line[:3], line, make([]mgl32.Vec3, 300)} {
		if h := checkedDetail(t, Input{Positions: positions}); h.Closed {
			t.Errorf("%d positions on a line are closed", len(positions))
		}
	}
}

func drawDamaged(t *rapid.T) Input {
	side := rapid.IntRange(4, 12).Draw(t, "side")
	shapes := []Input{rock(2*side, side, 0.2), torus(2*side, side), crate(side / 2), terrain(side, math.Hypot)}
	in := shapes[rapid.IntRange(0, len(shapes)-1).Draw(t, "shape")]
	in = damaged(in, rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)), rapid.IntRange(0, 30).Draw(t, "faults"))
	return []Input{in, untextured(in), bare(in)}[rapid.IntRange(0, 2).Draw(t, "attributes")]
}

func TestDamagedMeshes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawDamaged(t)
		h := checkedDetail(t, in)
		if !reflect.DeepEqual(h, Detail(in)) {
			t.Fatalf("two runs differ")
		}
		if h.Closed && !Closed(in.Positions, h.indicesOf(h.coarsest())) {
			t.Fatalf("the coarsest level is open")
		}
	})
}

func BenchmarkDetail(b *testing.B) {
	for _, side := range []int{16, 64, 250} {
		in := untextured(rock(2*side, side, 0.15))
		b.Run(fmt.Sprint(len(in.Indices)/3), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				Detail(in)
			}
		})
	}
}
