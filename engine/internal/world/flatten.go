package world

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// MaxItems is the most surfaces and instances that a scene may hold.
const MaxItems = 1 << 24

// A joint is a node, or an object that is not in the scene.
type joint struct {
	node   int32
	object *scene.Object
}

// flatten makes the arrays anew. Parents come before their children.
func (w *World) flatten() error {
	w.Layout++
	w.forgetAssets()
	clear(w.nodes)
	clear(w.joints)
	w.members, w.large, w.itemized = w.members[:0], false, w.Itemize
	count := 0
	for _, root := range w.roots {
		count += countObjects(root)
	}
	w.nodes, w.parts = slices.Grow(w.nodes[:0], count), slices.Grow(w.parts[:0], count)
	w.deformed, w.joints, w.Crowds = w.deformed[:0], w.joints[:0], w.Crowds[:0]
	w.Items, w.Bounds, w.Poses, w.counts = w.Items[:0], w.Bounds[:0], w.Poses[:0], [kindBits]int{}

	w.addNode(w.roots[0], -1, 0, false)
	if w.roots[1] != nil {
		w.addNode(w.roots[1], -1, Aid, false)
	}
	w.dropUnusedMeshes()
	w.rankGroups()
	w.findJoints()
	return w.makeItems()
}

func countObjects(o *scene.Object) int {
	if o == nil {
		return 0
	}
	count := 1
	for _, child := range o.Children() {
		count += countObjects(child)
	}
	return count
}

// addNode keeps hidden objects as nodes, since they may be joints.
func (w *World) addNode(o *scene.Object, parent int32, kind Kind, hidden bool) {
	index := int32(len(w.nodes))
	n := node{object: o, parent: parent, first: int32(len(w.parts)), moves: o.Animated() || parent >= 0 && w.nodes[parent].moves}
	if hidden = hidden || o.Hidden(); !hidden {
		for _, s := range o.Surfaces() {
			w.addSurface(o, s, kind)
		}
	}
	n.end = int32(len(w.parts))
	if slices.ContainsFunc(w.parts[n.first:], func(p part) bool { return w.Groups[p.group].deformed() }) {
		w.deformed = append(w.deformed, index)
	}
	w.nodes = append(w.nodes, n)
	for _, child := range o.Children() {
		w.addNode(child, index, kind, hidden)
	}
}

func (g *Group) deformed() bool { return g.Skinned || g.Mesh.Morphed() }

// addSurface gives each side of a surface a part of its own where they must be drawn apart: the back
// first, which is the order in which they are blended.
func (w *World) addSurface(o *scene.Object, s scene.Surface, kind Kind) {
	front := w.material(s.Material)
	mesh := w.mesh(Use{s.Mesh, front.sides.painted || front.sides.back != nil && w.material(front.sides.back).sides.painted})
	count := 1
	if o.Instances() != nil {
		count = min(len(o.Instances()), MaxItems+1)
	}
	if o.ReceivesShadow() {
		kind |= Receiver
	}
	add := func(m *Material, faces Faces, kind Kind) {
		if m.sides.transparent {
			kind |= Transparent
		} else {
			kind |= Opaque
		}
		g := Group{Mesh: mesh, Material: m, Faces: faces, Kind: kind, Tinted: o.Instances() != nil, Skinned: o.Skin() != nil && len(mesh.joints) > 0}
		items := count
		if count >= leastCrowd && count <= MaxItems && !m.sides.transparent && !g.deformed() {
			if w.large, g.Crowd = true, !w.Itemize; g.Crowd {
				items = 1
			}
		}
		w.parts = append(w.parts, part{group: w.group(g), count: int32(items)})
	}
	faces, solid := FrontFaces, s.Mesh.Data().Topology == scene.Triangles
	switch sides := front.sides; {
	case !solid:
	case sides.back != nil:
		add(w.material(sides.back), BackFaces, kind)
	case sides.twoSided && (sides.transparent || sides.perVertex):
		add(front, BackFaces, kind)
	case sides.twoSided:
		faces = BothFaces
	}
	if solid && o.CastsShadow(front.Source) {
		kind |= Caster
	}
	add(front, faces, kind)
}

// rankGroups puts together the groups that are likely to share a pipeline, and within those a material.
// Cut-outs come last, as they cannot be hidden by an early depth test.
func (w *World) rankGroups() {
	class := func(m *scene.Material) int {
		c := 0
		for _, has := range [...]bool{m.AlphaCutoff > 0, m.Model == scene.PBR, m.NormalMap.Texture != nil, m.Texture.Texture != nil} {
			if c <<= 1; has {
				c++
			}
		}
		return c
	}
	ranked := slices.Clone(w.Groups)
	slices.SortStableFunc(ranked, func(a, b *Group) int {
		return cmp.Or(class(a.Material.Source)-class(b.Material.Source), a.Material.Index-b.Material.Index)
	})
	for i, g := range ranked {
		g.rank = uint32(i)
	}
}

func (w *World) findJoints() {
	w.strays = false
	var nodes map[*scene.Object]int32
	for _, index := range w.deformed {
		n := &w.nodes[index]
		if n.object.Skin() == nil {
			continue
		}
		if nodes == nil {
			nodes = make(map[*scene.Object]int32, len(w.nodes))
			for i := range w.nodes {
				nodes[w.nodes[i].object] = int32(i)
			}
		}
		n.joints = int32(len(w.joints))
		for _, object := range n.object.Skin().Joints {
			at, ok := nodes[object]
			if !ok {
				at, w.strays = -1, w.strays || object != nil
			}
			w.joints = append(w.joints, joint{at, object})
		}
	}
}

func (w *World) makeItems() error {
	total, members := 0, 0
	for _, n := range w.nodes {
		for _, p := range w.parts[n.first:n.end] {
			if w.Groups[p.group].Crowd {
				members += len(n.object.Instances())
			}
			if total += int(p.count); total+members > MaxItems {
				return fmt.Errorf("the scene has more surfaces and instances than the limit of %d", MaxItems)
			}
		}
	}
	w.arrangeParts()
	w.members = slices.Grow(w.members, members)
	w.Items, w.Bounds = slices.Grow(w.Items, total)[:total], slices.Grow(w.Bounds, total)[:total]
	w.tags = slices.Grow(w.tags[:0], total)[:total]
	for index := range w.nodes {
		n := &w.nodes[index]
		for _, p := range w.parts[n.first:n.end] {
			g := w.Groups[p.group]
			pose := int32(len(w.Poses))
			w.Poses = slices.Grow(w.Poses, g.poseSize())[:len(w.Poses)+g.poseSize()]
			for i := range p.count {
				w.Items[p.first+i] = Item{Group: p.group, Node: int32(index), Instance: i, Pose: pose, Tint: [4]float32{1, 1, 1, 1}}
				w.Bounds[p.first+i].Kind = g.Kind
			}
			count := int(p.count)
			if g.Crowd {
				count, w.Items[p.first].Instance = len(n.object.Instances()), int32(len(w.members))
				w.members, w.Crowds = w.members[:len(w.members)+count], append(w.Crowds, p.first)
			}
			for bit := range w.counts {
				w.counts[bit] += int(g.Kind>>bit&1) * count
			}
		}
	}
	w.reserveSpinners()
	return nil
}
