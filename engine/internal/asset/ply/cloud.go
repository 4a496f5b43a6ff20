package ply

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// maxScalars bounds the memory that a file with very many properties takes.
const maxScalars = 16

// extras returns the columns of the numbers that have no other use, but for those that shape a Gaussian splat.
func (e *element) extras(used []int, splat bool) (columns []int) {
	for i, p := range e.properties {
		shapes := splat && (strings.HasPrefix(p.name, "f_rest_") || strings.HasPrefix(p.name, "rot_") || strings.HasPrefix(p.name, "scale_"))
		if p.length.size == 0 && !shapes && !slices.Contains(used, i) && len(columns) < maxScalars {
			columns = append(columns, i)
		}
	}
	return columns
}

// dressCloud gives a point cloud discs that close its surfaces. One that would be a blank
// silhouette is coloured by its height, which is taken to run along its shortest side.
func dressCloud(s scene.Surface) {
	const fewest = 100 // fewer points describe no surface
	data := s.Mesh.Data()
	if data.Topology != scene.Points || len(data.Positions) < fewest {
		return
	}
	s.Material.Marks = scene.Marks{PointSize: 3 * spacing(data.Positions), InWorld: true, Round: true}
	if len(data.Colors)+len(data.Normals)+len(data.UVs) == 0 {
		low, high := s.Mesh.Bounds()
		size := high.Sub(low)
		axis := slices.Index(size[:], slices.Min(size[:]))
		start := low[axis] - 0.35*size[axis] // most points are ground, whose shape the darkest colours would hide
		s.Material.ColorMap = scene.ColorMap{Palette: scene.Viridis, Scalar: "xyz"[axis : axis+1], Low: start, High: high[axis]}
		s.Material.SetColor(scene.Grey(1))
	}
}

// spacing estimates the side of the square that each point of a surface has to itself, from the
// median distance of some points to their eighth neighbours among a bounded sample.
func spacing(points []mgl32.Vec3) float32 {
	const probes, neighbours, sample = 63, 8, 30_000
	random, among := rand.New(rand.NewPCG(1, 1)), points //nolint:gosec // the same file must give the same picture
	if len(points) > sample {
		among = make([]mgl32.Vec3, sample)
		for i := range among {
			among[i] = points[i*len(points)/sample+random.IntN(len(points)/sample)]
		}
	}
	var squares [probes]float32
	for i := range squares {
		probe, nearest := among[random.IntN(len(among))], slices.Repeat([]float32{math.MaxFloat32}, neighbours)
		for _, p := range among {
			if d := p.Sub(probe).LenSqr(); d > 0 && d < nearest[neighbours-1] {
				nearest[neighbours-1] = d
				slices.Sort(nearest)
			}
		}
		if nearest[neighbours-1] < math.MaxFloat32 {
			squares[i] = nearest[neighbours-1]
		}
	}
	slices.Sort(squares[:])
	return float32(math.Sqrt(math.Pi * float64(squares[probes/2]) / neighbours * float64(len(among)) / float64(len(points))))
}
