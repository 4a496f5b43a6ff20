package geom

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
)

func TestClosed(t *testing.T) {
	ball := rock(16, 8, 0.1)
	with := func(indices ...[]uint32) Input {
		return Input{Positions: ball.Positions, Indices: slices.Concat(indices...)}
	}
	small, cracked := placed(ball, -0.5, mgl32.Vec3{5}), placed(ball, 1, mgl32.Vec3{})
	cracked.Positions[4*17][0] += 1e-4
	i := ball.Indices
	for name, c := range map[string]struct {
		in   Input
		want bool
	}{
		"ball": {ball, true}, "soup": {soup(ball), true}, "torus": {torus(9, 5), true}, "crate": {crate(1), true},
		"micron":                {placed(ball, 1e-6, mgl32.Vec3{}), true},
		"kilometre":             {placed(ball, 1e3, mgl32.Vec3{}), true},
		"crates sharing edges":  {joined(crate(1), placed(crate(1), 1, mgl32.Vec3{1, 1})), true},
		"nothing":               {Input{}, false},
		"sheet":                 {terrain(3, math.Hypot), false},
		"hole":                  {with(i[:300], i[303:]), false},
		"one triangle reversed": {with(i[:300], []uint32{i[301], i[300], i[302]}, i[303:]), false},
		"one triangle twice":    {with(i, i[300:303]), false},
		"crack":                 {cracked, false},
		"inside out":            {small, false},
		"one part inside out":   {joined(ball, small), false},
	} {
		if got := Closed(c.in.Positions, c.in.Indices); got != c.want {
			t.Errorf("%s: got %t", name, got)
		}
	}
}

func TestTangentsFollowThePicture(t *testing.T) {
	// On a torus, u runs round the Y axis.
	in := torus(48, 24)
	for _, mirror := range []float32{1, -1} {
		uvs := slices.Clone(in.UVs)
		for v := range uvs {
			uvs[v][0] *= mirror
		}
		for _, normals := range [][]mgl32.Vec3{in.Normals, nil} {
			for v, got := range Tangents(in.Positions, normals, uvs, in.Indices) {
				p := in.Positions[v]
				if want := (mgl32.Vec3{p[2], 0, -p[0]}).Normalize().Vec4(1).Mul(mirror); got.Sub(want).Len() > 0.07 {
					t.Fatalf("the tangent at %v is %v, want %v", p, got, want)
				}
			}
		}
	}
}

func TestBitangentPointsToThePicturesTop(t *testing.T) {
	got := Tangents([]mgl32.Vec3{{0, 1, 0}, {0, 0, 0}, {1, 0, 0}}, nil, []mgl32.Vec2{{0, 0}, {0, 1}, {1, 1}}, nil)[0]
	if up := (mgl32.Vec3{0, 0, 1}).Cross(got.Vec3()).Mul(got[3]); up.Sub(mgl32.Vec3{0, 1, 0}).Len() > 1e-6 {
		t.Errorf("the tangent %v gives the bitangent %v", got, up)
	}
}

func TestTangentsOfBadUVs(t *testing.T) {
	in := damaged(crate(3), rand.New(rand.NewPCG(1, 1)), 60)
	for _, uvs := range [][]mgl32.Vec2{nil, make([]mgl32.Vec2, len(in.UVs)), in.UVs} {
		for v, got := range Tangents(in.Positions, in.Normals, uvs, in.Indices) {
			if unit := abs(got.Vec3().Len()-1) < 1e-5 && abs(got[3]) == 1; !unit || abs(got.Vec3().Dot(in.Normals[v])) > 1e-4 {
				t.Fatalf("the normal %v has the tangent %v", in.Normals[v], got)
			}
		}
	}
}
