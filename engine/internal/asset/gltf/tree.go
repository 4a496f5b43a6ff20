package gltf

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

const noParent = -1

// A branch is what is known of a node.
type branch struct {
	parent integer
	shown  bool          // it is part of the scene
	placed bool          // its object has its transform and children
	object *scene.Object // nil unless it is shown, is a joint of what is, or lies above either
}

// tree makes the objects of the default scene.
func (d *decoder) tree() error {
	roots, err := d.link()
	if err != nil {
		return err
	}
	listed := roots
	if len(d.doc.Scenes) > 0 || d.doc.Scene != nil {
		i := or(d.doc.Scene, 0)
		s, err := find(d, d.doc.Scenes, "scenes", &i, "scene")
		if err != nil {
			return err
		}
		for k := range s.Nodes {
			if _, err := find(d, d.doc.Nodes, "nodes", &s.Nodes[k], at("scenes", i).item("nodes", k)); err != nil {
				return err
			}
		}
		listed = s.Nodes
	}
	for _, i := range listed {
		d.show(i)
	}
	for i := range d.branches {
		if d.branches[i].shown {
			if err := d.furnish(integer(i)); err != nil {
				return err
			}
		}
	}
	children, err := d.assemble(slices.Concat(listed, roots), noParent, mgl64.Ident4())
	d.model.Root.Add(children...)
	return err
}

// link finds each node's parent, checks that the nodes make trees, and returns their roots.
func (d *decoder) link() (roots []integer, err error) {
	d.branches = make([]branch, len(d.doc.Nodes))
	for i := range d.branches {
		d.branches[i].parent = noParent
	}
	for i := range d.doc.Nodes {
		for k, child := range d.doc.Nodes[i].Children {
			p := at("nodes", integer(i)).item("children", k)
			b, err := find(d, d.branches, "nodes", &child, p)
			if err != nil {
				return nil, err
			}
			if b.parent != noParent {
				return nil, d.malformed(p, "nodes[%d] is already a child of nodes[%d]; a node has one parent, and there can be no cycle", child, b.parent)
			}
			b.parent = integer(i)
		}
	}
	for i, b := range d.branches {
		if b.parent == noParent {
			roots = append(roots, integer(i))
		}
	}
	return roots, d.checkDepth(roots)
}

// checkDepth walks down from the roots. With one parent each, the nodes that it misses hang from a cycle.
func (d *decoder) checkDepth(level []integer) error {
	reached := make([]bool, len(d.branches))
	for depth := int64(1); len(level) > 0; depth++ {
		if err := limits.Check("levels of nodes", depth, limits.GLTFDepth); err != nil {
			return d.wrap(at("nodes", level[0]), err)
		}
		var below []integer
		for _, i := range level {
			reached[i] = true
			below = append(below, d.doc.Nodes[i].Children...)
		}
		level = below
	}
	i := integer(slices.Index(reached, false))
	if i < 0 {
		return nil
	}
	for !reached[i] {
		reached[i], i = true, d.branches[i].parent
	}
	return d.malformed(at("nodes", i), "is its own ancestor: the nodes make a cycle")
}

func (d *decoder) show(i integer) {
	if d.branches[i].shown {
		return
	}
	d.branches[i].shown = true
	d.object(i)
	for _, child := range d.doc.Nodes[i].Children {
		d.show(child)
	}
}

// object returns a node's object, and makes sure that those above it exist. So a joint outside the scene, or a
// node that a scene lists though it is no root, keeps its place.
func (d *decoder) object(i integer) *scene.Object {
	for k := i; k != noParent && d.branches[k].object == nil; k = d.branches[k].parent {
		d.branches[k].object = &scene.Object{Name: d.doc.Nodes[k].Name}
	}
	return d.branches[i].object
}

// assemble places and returns the objects of those nodes that are children of parent, with all below them.
// It joins them from the leaves up, as a change to an object costs its depth.
func (d *decoder) assemble(nodes []integer, parent integer, above mgl64.Mat4) ([]*scene.Object, error) {
	var objects []*scene.Object
	for _, i := range nodes {
		b := &d.branches[i]
		if b.object == nil || b.parent != parent || b.placed {
			continue
		}
		b.placed = true
		if err := d.position(b.object, &d.doc.Nodes[i], at("nodes", i)); err != nil {
			return nil, err
		}
		world := above.Mul4(b.object.Local(0))
		if slices.ContainsFunc(world[:], func(v float64) bool { return !(math.Abs(v) <= math.MaxFloat32) }) {
			return nil, d.malformed(at("nodes", i), "its transform, with those above it, is infinite")
		}
		children, err := d.assemble(d.doc.Nodes[i].Children, i, world)
		if err != nil {
			return nil, err
		}
		if len(children) > 0 {
			b.object.Add(children...)
		}
		objects = append(objects, b.object)
	}
	return objects, nil
}

// position gives a node's object its transform.
func (d *decoder) position(o *scene.Object, n *node, p place) error {
	for _, part := range [...]struct {
		name      string
		got, want int
	}{{"matrix", len(n.Matrix), 16}, {"translation", len(n.Translation), 3}, {"rotation", len(n.Rotation), 4}, {"scale", len(n.Scale), 3}} {
		if part.got != 0 && part.got != part.want {
			return d.malformed(p.key(part.name), "must have %d numbers, not %d", part.want, part.got)
		}
	}
	if len(n.Matrix) > 0 && mgl64.Mat4(n.Matrix) != mgl64.Ident4() {
		m := mgl64.Mat4(n.Matrix)
		if m.Row(3).Sub(mgl64.Vec4{0, 0, 0, 1}).Len() > 1e-4 {
			return d.malformed(p.key("matrix"), "its last row must be 0, 0, 0, 1; are its numbers in rows, not columns?")
		}
		m.SetRow(3, mgl64.Vec4{0, 0, 0, 1})
		o.SetMatrix(m)
		return nil
	}
	if len(n.Translation) > 0 {
		o.SetPosition(mgl64.Vec3(n.Translation))
	}
	if q := n.Rotation; len(q) > 0 && [4]float64(q) != [4]float64{0, 0, 0, 1} {
		o.SetOrientation(mgl64.Quat{W: q[3], V: mgl64.Vec3(q[:3])})
	}
	if len(n.Scale) > 0 {
		o.SetScale(mgl64.Vec3(n.Scale))
	}
	return nil
}
