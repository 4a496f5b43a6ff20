package scenefile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/formats"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

type shape struct {
	name     string
	segments int // zero: the default
}

func shapeNames() []string { return []string{"cube", "plane", "sphere", "cylinder", "cone", "torus"} }

// mesh reads any mesh but a model file.
func (r *reader) mesh(n yamldoc.Node) *scene.Mesh {
	switch {
	case n.IsScalar():
		return r.shape(n, 0)
	case !n.IsMap():
		n.Expected("a shape, a model file or a map")
		return nil
	}
	n.Keys("shape", "segments", "heightmap", "positions", "normals", "scalars", "colors", "uvs", "indices", "topology")
	switch {
	case n.Get("shape").Exists():
		only(n, "shape", "segments")
		return r.shape(n.Get("shape"), n.Get("segments").Int(0, 3, limits.ShapeSegments))
	case n.Get("heightmap").Exists():
		only(n, "heightmap")
		return await(r, n.Get("heightmap"), r.assets.heightmap(r.path(n.Get("heightmap"))))
	case n.Get("positions").Exists():
		only(n, "positions", "normals", "scalars", "colors", "uvs", "indices", "topology")
		id := n.Fingerprint()
		if r.written[id] == nil {
			r.written[id] = r.writtenMesh(n)
		}
		return r.written[id]
	}
	n.Failf(`one of the keys "shape", "heightmap" and "positions" is required`)
	return nil
}

// only refuses the keys that belong to another kind of mesh than that of the first key given here.
func only(n yamldoc.Node, keys ...string) {
	for key, value := range n.Pairs() {
		if value.Exists() && !slices.Contains(keys, key) {
			value.Failf("%q does not go with %q", key, keys[0])
		}
	}
}

func (r *reader) shape(n yamldoc.Node, segments int) *scene.Mesh {
	id := shape{n.Word(), segments}
	if m := r.shapes[id]; m != nil || r.failed() {
		return m
	}
	var m *scene.Mesh
	switch id.name {
	case "cube":
		m = scene.Cube()
	case "plane":
		m = scene.Plane()
	case "sphere":
		m = scene.Sphere(segments)
	case "cylinder":
		m = scene.Cylinder(segments)
	case "cone":
		m = scene.Cone(segments)
	case "torus":
		m = scene.Torus(segments)
	default:
		if strings.Contains(id.name, ".") {
			n.Failf("%.60q is not a %s file; convert it to one of those", id.name, formats.List())
		}
		n.Choice(0, shapeNames()...)
		return nil
	}
	r.shapeVertices += len(m.Data().Positions)
	if err := limits.Check("vertices in built-in meshes", r.shapeVertices, limits.ShapeVertices); err != nil {
		n.Failf("%w", err)
	}
	r.shapes[id] = m
	return m
}

func (r *reader) writtenMesh(n yamldoc.Node) *scene.Mesh {
	data := scene.MeshData{Topology: scene.Topology(n.Get("topology").Choice(0, "triangles", "lines", "points"))}
	tuples(n.Get("positions"), 3, func(v []float32) { data.Positions = append(data.Positions, mgl32.Vec3(v)) })
	tuples(n.Get("uvs"), 2, func(v []float32) { data.UVs = append(data.UVs, mgl32.Vec2(v)) })
	tuples(n.Get("normals"), 3, func(v []float32) {
		normal := mgl64.Vec3{float64(v[0]), float64(v[1]), float64(v[2])}
		if normal.Len() == 0 {
			n.Get("normals").Failf("normal %d has length 0", len(data.Normals))
		}
		normal = normal.Normalize()
		data.Normals = append(data.Normals, mgl32.Vec3{float32(normal[0]), float32(normal[1]), float32(normal[2])})
	})
	if len(data.Positions) == 0 {
		n.Get("positions").Failf("a mesh needs at least one position")
	}
	data.Colors = r.vertexColors(n.Get("colors"), len(data.Positions))
	data.Scalars = scalars(n.Get("scalars"))
	data.Indices = indices(n.Get("indices"), 3-int(data.Topology), len(data.Positions))
	m, err := scene.NewMesh(data)
	if err == nil {
		model.PrepareTangents(&data, scene.Map{})
		err = m.Update(data)
	}
	if err != nil {
		n.Failf("%w", errors.Unwrap(err))
	}
	return m
}

// tuples reads a list of lists of width numbers, or the same numbers in one flat list.
func tuples(n yamldoc.Node, width int, add func([]float32)) {
	wide, tuple := make([]float64, width), make([]float32, 0, width)
	for _, item := range n.Items() {
		if item.IsList() && len(tuple) == 0 {
			item.Floats(wide)
			for _, v := range wide {
				tuple = append(tuple, float32(v))
			}
		} else if tuple = append(tuple, float32(item.Float(0))); !item.Exists() {
			item.Expected("a number")
		}
		if len(tuple) == width {
			add(tuple)
			tuple = tuple[:0]
		}
	}
	if len(tuple) > 0 {
		n.Failf("the numbers go in groups of %d, but %d are left over", width, len(tuple))
	}
}

func (r *reader) vertexColors(n yamldoc.Node, vertices int) (colors []mgl32.Vec4) {
	switch count := n.Len(); {
	case vertices == 0:
	case count == 3*vertices || count == 4*vertices: // one flat list
		tuples(n, count/vertices, func(v []float32) {
			c := mgl32.Vec4{3: 1}
			if copy(c[:], v); slices.Min(v) < 0 || c.W() > 1 {
				n.Failf("colour %d is negative, or its alpha is above 1", len(colors))
			}
			colors = append(colors, c)
		})
	default:
		for _, item := range n.Items() {
			colors = append(colors, r.colorAlpha(item, scene.Grey(1)))
		}
	}
	return colors
}

// indices reads one flat list, or a list for each primitive.
func indices(n yamldoc.Node, corners, vertices int) (all []uint32) {
	add := func(item yamldoc.Node) {
		index := item.Int(-1, 0, math.MaxInt32)
		if index < 0 {
			item.Expected("an index")
		} else if index >= vertices {
			item.Failf("there is no position %d: the %d positions count from 0", index, vertices)
		}
		all = append(all, uint32(index))
	}
	for _, item := range n.Items() {
		if !item.IsList() {
			add(item)
			continue
		}
		if item.Len() != corners {
			item.Expected(fmt.Sprintf("a list of %d indices", corners))
		}
		for _, corner := range item.Items() {
			add(corner)
		}
	}
	return all
}
