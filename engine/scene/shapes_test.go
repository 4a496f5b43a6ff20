package scene_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/internal/geom"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A solid is a closed shape, with the height and volume that it has with endless segments.
type solid struct {
	build          func(int) *scene.Mesh
	height, volume float64
}

func solids() map[string]solid {
	return map[string]solid{
		"cube":     {func(int) *scene.Mesh { return scene.Cube() }, 1, 1},
		"sphere":   {scene.Sphere, 1, math.Pi / 6},
		"cylinder": {scene.Cylinder, 1, math.Pi / 4},
		"cone":     {scene.Cone, 1, math.Pi / 12},
		"torus":    {scene.Torus, 0.3, 2 * math.Pi * math.Pi * 0.35 * 0.15 * 0.15},
	}
}

// checkTriangles checks that each triangle has an area, faces the way of its normals and shows its picture unmirrored.
func checkTriangles(t *testing.T, d scene.MeshData) {
	t.Helper()
	for v := range slices.Chunk(d.Indices, 3) {
		a := d.Positions[v[0]]
		normal := d.Positions[v[1]].Sub(a).Cross(d.Positions[v[2]].Sub(a))
		for _, i := range v {
			if n := d.Normals[i]; normal.Dot(n) <= 0 || math.Abs(float64(n.Len())-1) > 1e-5 {
				t.Fatalf("triangle %v faces %v, but has the normal %v", v, normal, n)
			}
			if uv := d.UVs[i]; min(uv[0], uv[1]) < 0 || max(uv[0], uv[1]) > 1 {
				t.Fatalf("vertex %d has the UV %v", i, uv)
			}
		}
		// V runs downward, so what is counter-clockwise to the eye has a negative area.
		if ab, ac := d.UVs[v[1]].Sub(d.UVs[v[0]]), d.UVs[v[2]].Sub(d.UVs[v[0]]); ab[0]*ac[1]-ab[1]*ac[0] >= 0 {
			t.Fatalf("triangle %v shows its picture mirrored or not at all", v)
		}
	}
}

func TestShapesAreClosedToTheBit(t *testing.T) {
	for name, shape := range solids() {
		for _, segments := range []int{0, 3, 4, 5, 7, 12, 33} {
			t.Run(fmt.Sprint(name, segments), func(t *testing.T) {
				d := shape.build(segments).Data()
				checkTriangles(t, d)
				edges := make(map[[2]mgl32.Vec3]int)
				for i, v := range d.Indices {
					edges[[2]mgl32.Vec3{d.Positions[v], d.Positions[d.Indices[i/3*3+(i+1)%3]]}]++
				}
				for edge, count := range edges {
					if back := edges[[2]mgl32.Vec3{edge[1], edge[0]}]; count != 1 || back != 1 {
						t.Fatalf("the edge %v is walked %d times, and %d times back", edge, count, back)
					}
				}
				if !geom.Closed(d.Positions, d.Indices) {
					t.Error("it is not wound outward")
				}
			})
		}
	}
}

func TestShapesAreOneUnitAcross(t *testing.T) {
	for name, shape := range solids() {
		mesh := shape.build(0)
		want := mgl32.Vec3{0.5, float32(shape.height / 2), 0.5}
		if low, high := mesh.Bounds(); high.Sub(want).Len() > 1e-6 || low.Add(want).Len() > 1e-6 {
			t.Errorf("%s spans %v to %v, want ±%v", name, low, high, want)
		}
		volume, d := 0.0, mesh.Data()
		for v := range slices.Chunk(d.Indices, 3) {
			volume += float64(d.Positions[v[0]].Dot(d.Positions[v[1]].Cross(d.Positions[v[2]]))) / 6
		}
		if math.Abs(volume/shape.volume-1) > 0.01 {
			t.Errorf("%s has a volume of %g, want %g", name, volume, shape.volume)
		}
	}
}

func TestSegmentsAreClamped(t *testing.T) {
	for segments, want := range map[int]int{math.MinInt: 3, -1: 3, 0: 64, 1: 3, 12: 12, math.MaxInt: 1024} {
		if got := scene.Cylinder(segments).Triangles(); got != 4*want {
			t.Errorf("Cylinder(%d) has %d triangles, want %d", segments, got, 4*want)
		}
	}
}

func TestPicturesLieAsDocumented(t *testing.T) {
	plane := scene.Plane().Data()
	checkTriangles(t, plane)
	for i, p := range plane.Positions {
		if want := (mgl32.Vec2{p[0] + 0.5, p[2] + 0.5}); plane.UVs[i] != want || p[1] != 0 || plane.Normals[i] != (mgl32.Vec3{0, 1, 0}) {
			t.Errorf("the plane at %v has the UV %v and the normal %v", p, plane.UVs[i], plane.Normals[i])
		}
	}
	sphere := scene.Sphere(8).Data()
	for uv, want := range map[mgl32.Vec2]mgl32.Vec3{{0.5, 0.5}: {0, 0, 0.5}, {0.75, 0.5}: {0.5, 0, 0}, {0, 0}: {0, 0.5, 0}} {
		if at := slices.Index(sphere.UVs, uv); at < 0 || sphere.Positions[at] != want {
			t.Errorf("the sphere does not show %v at %v", uv, want)
		}
	}
}

func TestHeightmapOfARamp(t *testing.T) {
	// It rises by 3/4 from left to right and by 1/4 from top to bottom, in steps that 8 bits cannot hold.
	img := image.NewGray16(image.Rect(10, 20, 16, 24))
	for y := range 4 {
		for x := range 6 {
			img.SetGray16(10+x, 20+y, color.Gray16{Y: uint16(math.Round(0xffff * (0.75*float64(x)/5 + 0.25*float64(y)/3)))})
		}
	}
	mesh, err := scene.Heightmap(img)
	if err != nil {
		t.Fatal(err)
	}
	if low, high := mesh.Bounds(); mesh.Triangles() != 30 || low != (mgl32.Vec3{-0.5, -0.5, -0.5}) || high != (mgl32.Vec3{0.5, 0.5, 0.5}) {
		t.Errorf("%d triangles span %v to %v", mesh.Triangles(), low, high)
	}
	d := mesh.Data()
	checkTriangles(t, d)
	for i, p := range d.Positions {
		if math.Abs(float64(p[1]-0.75*p[0]-0.25*p[2])) > 1e-5 || d.Normals[i].Sub(mgl32.Vec3{-0.75, 1, -0.25}.Normalize()).Len() > 1e-4 {
			t.Errorf("%v, with the normal %v, is not on the ramp", p, d.Normals[i])
		}
	}
}

func TestHeightmapRefusesSizes(t *testing.T) {
	for want, img := range map[string]image.Image{
		"no picture":     nil,
		"at least 2x2":   image.NewGray(image.Rect(0, 0, 1, 9)),
		"no more pixels": image.NewUniform(color.White),
	} {
		if _, err := scene.Heightmap(img); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
