package world

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A deformedNode is a node with a skin or morph targets.
type deformedNode struct {
	node    int32
	skinned bool
	joints  []joint
}

// A joint is a node, or an object that is not in the scene.
type joint struct {
	node   int32
	object *scene.Object
}

func (w *World) setDeformed(index int32, deformed bool) {
	n := &w.nodes[index]
	if n.deformed != none {
		if w.deformed[n.deformed].skinned {
			w.live.skins--
		}
		w.nodes[w.deformed[len(w.deformed)-1].node].deformed = n.deformed
		w.deformed, n.deformed = swapRemove(w.deformed, int(n.deformed)), none
	}
	if deformed {
		d := deformedNode{node: index, skinned: n.object.Skin() != nil}
		if n.deformed, w.deformed = int32(len(w.deformed)), append(w.deformed, d); d.skinned {
			w.live.skins++
		}
	}
}

// poseSize returns the texels of a pose: a header, three rows for each joint, and the active morph targets.
func (g *Group) poseSize() int {
	if !g.deformed() {
		return 0
	}
	return 1 + 3*len(g.Mesh.joints) + len(g.Mesh.displacement)
}

// deform writes the poses of skinned and morphed surfaces, and updates the bounds of those that have changed.
func (w *World) deform() {
	w.externalJoints = false
	for k := range w.deformed {
		d := &w.deformed[k]
		n := &w.nodes[d.node]
		if !w.resolveJoints(d) && n.stamp != w.Stamp {
			continue
		}
		for i := n.parts.first; i < n.end; i++ {
			p := &w.parts[i]
			g := w.Groups[p.group]
			if !g.deformed() || p.count == 0 {
				continue
			}
			pose := w.Poses[w.Items[p.first].Pose:][:g.poseSize()]
			centre, radius, own := g.Mesh.centre, g.Mesh.radius, n.matrix
			place := own
			if g.Skinned && !(math.Abs(own.determinant()) > 1e-9*math.Pow(own.maxScale(), 3) && own.maxScale() > 1e-9) {
				// The joints alone place a skin, but the object's transform has to be undone, and this one cannot be.
				place = identity()
				place[3], place[7], place[11] = own[3], own[7], own[11]
			}
			if displacement := w.morph(n, g.Mesh, pose); g.Skinned {
				centre, radius = w.skin(d, &place, g.Mesh, pose[1:], displacement)
			} else {
				radius += displacement
			}
			n.matrix = place
			w.updatePart(n, p, centre, radius)
			n.matrix = own
		}
	}
}

// resolveJoints finds the nodes of a skin's joints, and reports whether any may have moved.
func (w *World) resolveJoints(d *deformedNode) (moved bool) {
	if !d.skinned {
		return false
	}
	objects := w.nodes[d.node].object.Skin().Joints
	for len(d.joints) < len(objects) {
		d.joints = append(d.joints, joint{node: none})
	}
	d.joints = d.joints[:len(objects)]
	for k, o := range objects {
		j := &d.joints[k]
		if j.node == none || o == nil || w.nodes[j.node].object != o {
			*j, moved = joint{none, o}, true
			if index, ok := w.find(o.ID()); ok {
				j.node = index
			}
			w.externalJoints = w.externalJoints || j.node == none && o != nil
		}
		moved = moved || w.nodes[j.node].stamp == w.Stamp
	}
	return moved
}

// morph lists the targets that have a weight, and returns the most by which they move a vertex.
func (w *World) morph(n *node, mesh *Mesh, pose []mgl32.Vec4) (displacement float64) {
	w.weights = slices.Grow(w.weights[:0], len(mesh.displacement))[:len(mesh.displacement)]
	n.object.Weights(w.weights, w.time)
	first, active := 1+3*len(mesh.joints), 0
	for target, weight := range w.weights {
		if weight != 0 {
			pose[first+active] = mgl32.Vec4{float32(target), float32(mesh.vertices), weight}
			displacement += math.Abs(float64(weight)) * mesh.displacement[target]
			active++
		}
	}
	pose[0] = mgl32.Vec4{float32(active), float32(first), float32(len(mesh.displacement)), float32(mesh.vertices)}
	return displacement
}

// skin writes the joints' matrices, in the object's local space so that they stay small far from the origin,
// and returns a sphere around the skinned mesh. A vertex is a blend of where its joints put it, so it stays
// within a sphere around all of those places. Levels of detail are chosen by how much larger that is than the mesh's
// own, so it is kept tight, but no smaller than the joints' scale makes the mesh.
func (w *World) skin(d *deformedNode, place *affine, mesh *Mesh, rows []mgl32.Vec4, displacement float64) (mgl64.Vec3, float64) {
	n := &w.nodes[d.node]
	joints, binds := d.joints, n.object.Skin().InverseBind
	toObject, aabb, scale := place.inverse(), emptyBox(), 0.0
	w.limbs = w.limbs[:0]
	for j := range mesh.joints {
		m := identity()
		if j < len(joints) && joints[j].object != nil {
			m = w.jointMatrix(joints[j])
			if m = toObject.mul(&m); j < len(binds) {
				bind := affineOf((*[16]float32)(&binds[j]))
				m = m.mul(&bind)
			}
		}
		m.rows(rows[3*j:])
		if moved := &mesh.joints[j]; !moved.empty() {
			centre, radius := moved.sphere()
			stretch := m.maxScale()
			centre, radius, scale = m.point(centre), (radius+displacement)*stretch, max(scale, stretch)
			aabb.addSphere(centre, radius)
			w.limbs = append(w.limbs, centre.Vec4(radius))
		}
	}
	centre, _ := aabb.sphere()
	radius := scale * mesh.radius
	for _, limb := range w.limbs {
		radius = max(radius, limb.Vec3().Sub(centre).Len()+limb[3])
	}
	return centre, radius
}

func (w *World) jointMatrix(j joint) affine {
	if j.node >= 0 {
		return w.nodes[j.node].matrix
	}
	m := j.object.World(w.time)
	return affineOf((*[16]float64)(&m))
}

// deformVertex does on the host what fogbow/mesh.glsl does on the device.
func (w *World) deformVertex(item *Item, vertex int) mgl64.Vec3 {
	g := w.Groups[item.Group]
	data, pose := g.Mesh.Source.Data(), w.Poses[item.Pose:]
	p := data.Positions[vertex]
	for _, active := range pose[int(pose[0][1]):][:int(pose[0][0])] {
		if shifts := data.Targets[int(active[0])].Positions; len(shifts) > 0 {
			p = p.Add(shifts[vertex].Mul(active[2]))
		}
	}
	if !g.Skinned {
		return Widen(p)
	}
	var bent mgl32.Vec3
	for j, weight := range data.Influences(vertex) {
		for axis, row := range pose[1+3*int(j):][:3] {
			bent[axis] += weight * row.Dot(p.Vec4(1))
		}
	}
	return Widen(bent)
}

// Stretch returns about how much the joints of the item in a slot enlarge its mesh, and 1 if it has none.
func (w *World) Stretch(slot int) float32 {
	if item := &w.Items[slot]; w.live.skins > 0 && w.Bounds[slot].Radius > 0 && w.Groups[item.Group].Skinned {
		return w.Bounds[slot].Radius / max(item.Scale*float32(w.Groups[item.Group].Mesh.radius), 1e-30)
	}
	return 1
}
