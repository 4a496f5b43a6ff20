package world

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Deformed reports whether the group's items are skinned or morphed.
func (g *Group) Deformed() bool { return g.deformed() }

// Animated reports whether time moves some object.
func (w *World) Animated() bool { return len(w.moving)+w.Count(spinning) > 0 }

// AppendPosed appends the positions of a deformed item's vertices, in its local space.
func (w *World) AppendPosed(positions []mgl32.Vec3, item *Item) []mgl32.Vec3 {
	for v := range w.Groups[item.Group].Mesh.vertices {
		positions = append(positions, narrow(w.deformVertex(item, v)))
	}
	return positions
}

// PoseDirection does to a normal or a tangent of a vertex what the item's pose does near it, taking joints not to shear.
// target gives the direction's shifts in a morph target, which may be none.
func (w *World) PoseDirection(item *Item, vertex int, d mgl32.Vec3, target func(int) []mgl32.Vec3) mgl32.Vec3 {
	g, pose := w.Groups[item.Group], w.Poses[item.Pose:]
	for _, active := range pose[int(pose[0][1]):][:int(pose[0][0])] {
		if shifts := target(int(active[0])); len(shifts) > 0 {
			d = d.Add(shifts[vertex].Mul(active[2]))
		}
	}
	if !g.Skinned {
		return d
	}
	var turned mgl32.Vec3
	data := g.Mesh.Source.Data()
	for j, weight := range data.Influences(vertex) {
		for axis, row := range pose[1+3*int(j):][:3] {
			turned[axis] += weight * row.Vec3().Dot(d)
		}
	}
	return turned
}

// Matrix returns the linear part of the item's transform.
func (item *Item) Matrix() (m mgl64.Mat3) {
	for i, v := range item.Linear {
		m.Set(i/3, i%3, float64(v))
	}
	return m
}

// Inverse returns the inverse of Matrix. ok is false if the item is flat.
func (item *Item) Inverse() (inverse mgl64.Mat3, ok bool) {
	x, y, z := item.Matrix().Cols()
	volume := x.Dot(y.Cross(z))
	return mgl64.Mat3FromRows(y.Cross(z), z.Cross(x), x.Cross(y)).Mul(1 / volume), volume != 0
}

// Surface returns the index, among its object's surfaces, of the one that an item draws.
func (w *World) Surface(item *Item) int {
	g, found := w.Groups[item.Group], 0
	for i, s := range w.nodes[item.Node].object.Surfaces() {
		if s.Mesh == g.Mesh.Source {
			if found = i; s.Material == g.Material.Source || s.Material != nil && s.Material.Back == g.Material.Source {
				break
			}
		}
	}
	return found
}

// Member returns the item that an instance of a large batch would have by itself.
func (w *World) Member(batch *Item, instance int) Item {
	own, source := *batch, &w.Instances(batch)[instance]
	m := affineOf((*[16]float32)(&source.Transform))
	m = w.nodes[batch.Node].matrix.mul(&m)
	own.setTransform(&m, batch.Stamp)
	own.Instance = int32(instance)
	SetTint(&own.Tint, source)
	return own
}

// Node returns the node of an object, or 0 if it has none.
func (w *World) Node(o *scene.Object) int {
	index, _ := w.find(o.ID())
	return int(index)
}

// Nodes returns a number above that of any node.
func (w *World) Nodes() int { return len(w.nodes) }
