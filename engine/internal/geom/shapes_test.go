package geom

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
)

// tessellate cuts the surface at(u, v) into a grid, as an exporter would: seams and poles differ by rounding.
func tessellate(columns, rows int, at func(u, v float64) mgl64.Vec3) Input {
	narrow := func(v mgl64.Vec3) mgl32.Vec3 { return mgl32.Vec3{float32(v[0]), float32(v[1]), float32(v[2])} }
	var in Input
	for row := range rows + 1 {
		for column := range columns + 1 {
			const h = 1e-5
			u, v := float64(column)/float64(columns), float64(row)/float64(rows)
			w := mgl64.Clamp(v, 1e-4, 1-1e-4)
			in.Positions = append(in.Positions, narrow(at(u, v)))
			in.Normals = append(in.Normals, narrow(at(u, w+h).Sub(at(u, w-h)).Cross(at(u+h, w).Sub(at(u-h, w))).Normalize()))
			in.UVs = append(in.UVs, mgl32.Vec2{float32(u), float32(v)})
			if a, below := uint32(len(in.Positions)-1), uint32(len(in.Positions)+columns); row < rows && column < columns {
				in.Indices = append(in.Indices, a, below, below+1, a, below+1, a+1)
			}
		}
	}
	return in
}

// rock returns a sphere of radius 1 with bumps of some depth. The triangles at its poles have no area.
func rock(columns, rows int, depth float64) Input {
	return tessellate(columns, rows, func(u, v float64) mgl64.Vec3 {
		d := mgl64.Vec3{math.Sin(math.Pi*v) * math.Sin(2*math.Pi*u), math.Cos(math.Pi * v), math.Sin(math.Pi*v) * math.Cos(2*math.Pi*u)}
		return d.Mul(1 + depth*(math.Sin(5*d[0]+1)*math.Sin(4*d[1])+math.Sin(9*d[2]+3*d[0])/3))
	})
}

func torus(columns, rows int) Input {
	return tessellate(columns, rows, func(u, v float64) mgl64.Vec3 {
		radius := 1 - 0.3*math.Cos(2*math.Pi*v)
		return mgl64.Vec3{radius * math.Sin(2*math.Pi*u), 0.3 * math.Sin(2*math.Pi*v), radius * math.Cos(2*math.Pi*u)}
	})
}

// terrain returns an open sheet over the unit square that faces +Y.
func terrain(side int, height func(x, z float64) float64) Input {
	return tessellate(side, side, func(u, v float64) mgl64.Vec3 { return mgl64.Vec3{u, height(u, v), v} })
}

func flatGround(_, _ float64) float64 { return 0 }

// crate returns a cube with face normals, each face cut into a grid.
func crate(side int) (in Input) {
	for face := range 6 {
		sign := float64(face%2*2 - 1)
		in = joined(in, tessellate(side, side, func(u, v float64) (p mgl64.Vec3) {
			p[face/2], p[(face/2+1)%3], p[(face/2+2)%3] = sign/2, sign*(v-0.5), u-0.5
			return p
		}))
	}
	return in
}

func joined(a, b Input) Input {
	indices := slices.Clone(a.Indices)
	for _, v := range b.Indices {
		indices = append(indices, v+uint32(len(a.Positions)))
	}
	return Input{
		Positions: slices.Concat(a.Positions, b.Positions), Normals: slices.Concat(a.Normals, b.Normals),
		UVs: slices.Concat(a.UVs, b.UVs), Indices: indices,
	}
}

func untextured(in Input) Input {
	in.UVs = nil
	return in
}

func bare(in Input) Input { return Input{Positions: in.Positions, Indices: in.Indices} }

func placed(in Input, scale float32, offset mgl32.Vec3) Input {
	in.Positions = slices.Clone(in.Positions)
	for i, p := range in.Positions {
		in.Positions[i] = p.Mul(scale).Add(offset)
	}
	return in
}

func soup(in Input) (out Input) {
	for _, v := range in.Indices {
		out.Positions, out.Normals = append(out.Positions, in.Positions[v]), append(out.Normals, in.Normals[v])
	}
	return out
}

// damaged returns a mesh with holes, flipped, doubled and stray triangles, and spoilt vertices.
func damaged(in Input, random *rand.Rand, faults int) Input {
	in = joined(Input{}, in)
	nan := float32(math.NaN())
	for range faults {
		at, v := 3*random.IntN(len(in.Indices)/3), random.IntN(len(in.Positions))
		switch t := in.Indices[at : at+3]; random.IntN(8) {
		case 0:
			in.Indices = slices.Delete(in.Indices, at, at+3)
		case 1:
			t[0], t[1] = t[1], t[0]
		case 2:
			in.Indices = append(in.Indices, t[0], t[1], t[2])
		case 3:
			in.Indices = append(in.Indices, t[0], t[1], uint32(v))
		case 4:
			in.Positions[t[0]] = in.Positions[t[1]]
		case 5:
			in.Positions[t[0]] = in.Positions[t[1]].Add(in.Positions[t[2]]).Mul(0.5)
		case 6:
			in.Normals[v] = mgl32.Vec3{}
		default:
			in.Normals[v][0], in.UVs[v][1] = nan, nan
		}
	}
	return in
}
