package scenedata

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/internal/bvh"
	"github.com/fogbow-engine/fogbow/engine/internal/geom"
	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
	"github.com/fogbow-engine/fogbow/engine/internal/render/rays"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A tangentSet says which UVs a mesh's tangents are made from, if it has none.
type tangentSet int

const (
	noTangents tangentSet = iota
	firstUVs
	secondUVs
)

func at[T any](values []T, i int, otherwise T) T {
	if len(values) == 0 {
		return otherwise
	}
	return values[i]
}

func halves(a, b float32) uint32 { return uint32(pixel.ToHalf(a)) | uint32(pixel.ToHalf(b))<<16 }

// wantMesh asks for the vertices of an item's shape, followed by its triangles.
func (s *Scene) wantMesh(shape *rays.Shape, item *world.Item, tangents tangentSet) *region {
	key := assetKey{shape: shape, tangents: tangents}
	return s.assets.want(key, abi.VertexTexels*len(shape.Positions)+shape.Triangles(), shape.Version, func(_ int, to []texel) {
		s.writeVertices(to, shape, item, tangents)
		s.assets.regions[key].projected = writeTriangles(to[abi.VertexTexels*len(shape.Positions):], shape)
	})
}

func (s *Scene) writeVertices(to []texel, shape *rays.Shape, item *world.Item, tangents tangentSet) {
	data, deformed := shape.Mesh.Data(), s.world.Groups[item.Group].Deformed()
	if uvs := data.UVs; len(data.Tangents) == 0 && tangents != noTangents {
		if tangents == secondUVs && len(data.UVs2) > 0 {
			uvs = data.UVs2
		}
		data.Tangents = geom.Tangents(data.Positions, data.Normals, uvs, data.Indices)
	}
	normalShifts := func(i int) []mgl32.Vec3 { return data.Targets[i].Normals }
	tangentShifts := func(i int) []mgl32.Vec3 { return data.Targets[i].Tangents }
	for i, p := range shape.Positions {
		n, t := at(data.Normals, i, mgl32.Vec3{}), at(data.Tangents, i, mgl32.Vec4{1, 0, 0, 1})
		uv, uv2, c := at(data.UVs, i, mgl32.Vec2{}), at(data.UVs2, i, mgl32.Vec2{}), at(data.Colors, i, mgl32.Vec4{1, 1, 1, 1})
		if deformed {
			n, t = s.world.PoseDirection(item, i, n, normalShifts), s.world.PoseDirection(item, i, t.Vec3(), tangentShifts).Vec4(t[3])
		}
		v := to[abi.VertexTexels*i:]
		v[0], v[1], v[2], v[3] = floats(p[0], p[1], p[2], uv[0]), floats(n[0], n[1], n[2], uv[1]), floats(t.Elem()), floats(uv2[0], uv2[1], 0, 0)
		v[3][2], v[3][3] = halves(c[0], c[1]), halves(c[2], c[3])
	}
}

const nodeTexels = 4

// wantTree asks for a shape's nodes, followed by its triangles in the order of the leaves.
func (s *Scene) wantTree(shape *rays.Shape) *region {
	tree := shape.Tree()
	nodes := nodeTexels * len(tree.Nodes)
	return s.trees.want(shape, nodes+3*len(tree.Order), shape.Version, func(address int, to []texel) {
		writeNodes(to, tree, address, func(first, count int) int { return (address+nodes+3*first)*bvh.MaxLeaf + count - 1 })
		for i, triangle := range tree.Order {
			for k, vertex := range shape.Corners(int(triangle)) {
				corner := floats(shape.Positions[vertex].Vec4(0).Elem())
				corner[3] = uint32(triangle)
				to[nodes+3*i+k] = corner
			}
		}
	})
}

func (s *Scene) wantTopLevel() *region {
	tree := s.hierarchy.Top()
	return s.trees.want(nil, nodeTexels*len(tree.Nodes), s.version, func(address int, to []texel) {
		writeNodes(to, tree, address, func(first, _ int) int { return int(tree.Order[first]) * bvh.MaxLeaf })
	})
}

func writeNodes(to []texel, tree *bvh.Tree, address int, leaf func(first, count int) int) {
	for n := range tree.Nodes {
		for i, c := range tree.Nodes[n] {
			low := floats(c.Low.Vec4(0).Elem())
			switch first, end := c.Leaf(); {
			case c.Low[0] > c.High[0]:
			case c.Link > 0:
				low[3] = uint32(address + nodeTexels*int(c.Link))
			case c.Link < 0:
				low[3] = ^uint32(leaf(first, end-first))
			}
			to[nodeTexels*n+2*i], to[nodeTexels*n+2*i+1] = low, floats(c.High.Vec4(0).Elem())
		}
	}
}

// assetKey names a mesh or a picture.
type assetKey struct {
	shape    *rays.Shape
	tangents tangentSet
	texture  *scene.Texture
}
