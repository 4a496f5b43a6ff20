package world

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A part is the items of one node in one group.
type part struct {
	span              // of its items
	count       int32 // of the slots in use
	instances   int32 // that it draws: more than count for a crowd
	group, node int32
	heapIndex   int32 // in its group's heap
	pose        span
	born        uint32 // the stamp of the update that added it
	grown       uint32 // the stamp of the last update that changed its count
	state       partState
}

type partState uint8

const (
	partFree    partState = iota
	partPending           // it is listed in World.pending, and its items are not set up
	partReady
)

// syncParts gives a node the parts that its object needs, and reports whether they have changed.
func (w *World) syncParts(index int32) (changed bool) {
	n := &w.nodes[index]
	w.wanted = w.wanted[:0]
	if !n.hidden {
		for _, s := range n.object.Surfaces() {
			w.addSurface(n.object, s, n.kind)
		}
	}
	w.setDeformed(index, slices.ContainsFunc(w.wanted, func(p part) bool { return w.Groups[p.group].deformed() }))
	if slices.EqualFunc(w.partsOf(n), w.wanted, func(a, b part) bool { return a.group == b.group }) {
		for k, want := range w.wanted {
			if at := n.parts.first + int32(k); w.parts[at].instances != want.instances {
				w.resizePart(at, want)
				changed = true
			}
		}
		return changed
	}
	w.releaseParts(n)
	n.parts = w.pools.parts.allocate(int32(len(w.wanted)))
	n.end = n.parts.first + int32(len(w.wanted))
	had := len(w.parts)
	w.parts = resized(w.parts, w.pools.parts.end)
	clear(w.parts[had:])
	for k, p := range w.wanted {
		at := n.parts.first + int32(k)
		p.node, p.born, p.state, p.pose = index, w.Stamp, partPending, w.pools.poses.allocate(int32(w.Groups[p.group].poseSize()))
		w.parts[at], w.pending = p, append(w.pending, at)
		w.joinGroup(at)
		w.tally(&p, 1)
	}
	return true
}

func (w *World) resizePart(index int32, want part) {
	p := &w.parts[index]
	w.tally(p, -1)
	if p.state == partReady && !w.Groups[p.group].Crowd {
		w.clearItems(p)
		p.state, w.pending = partPending, append(w.pending, index)
	}
	p.count, p.instances = want.count, want.instances
	w.tally(p, 1)
}

func (w *World) releaseParts(n *node) {
	for i := n.parts.first; i < n.end; i++ {
		p := &w.parts[i]
		if p.state == partReady {
			w.clearItems(p)
		}
		w.leaveGroup(p)
		w.tally(p, -1)
		w.pools.items.release(p.span)
		w.pools.poses.release(p.pose)
		*p = part{}
		w.layers.noteEdit(i)
	}
	w.pools.parts.release(n.parts)
	n.parts, n.end = span{}, 0
}

// tally adds a part to the totals, or with a sign of -1 takes it off.
func (w *World) tally(p *part, sign int) {
	w.live.parts += sign
	w.live.items += sign * int(p.count)
	w.live.poses += sign * int(p.pose.capacity)
	w.live.instances += sign * int(p.instances)
	if p.born != w.rebuilt {
		w.live.unsorted += sign
	}
	for bit := range w.counts {
		w.counts[bit] += sign * int(w.Groups[p.group].Kind>>bit&1) * int(p.instances)
	}
}

// addSurface gives each side of a surface a part of its own where they must be drawn apart: the back
// first, which is the order in which they are blended.
func (w *World) addSurface(o *scene.Object, s scene.Surface, kind Kind) {
	front := w.material(s.Material)
	form := front.traits.form
	form.Widened = form.Widened && s.Mesh.Data().Topology == scene.Lines
	mesh := w.mesh(Use{s.Mesh, front.traits.textured, front.traits.motion, form})
	count := 1
	if o.Instances() != nil {
		count = min(len(o.Instances()), MaxItems+1)
	}
	if o.ReceivesShadow() {
		kind |= Receiver
	}
	add := func(m *Material, faces Faces, kind Kind) {
		switch {
		case m.traits.catcher:
			kind = kind&^Caster | Catcher
		case m.traits.transparent:
			kind |= Transparent
		default:
			kind |= Opaque
		}
		g := Group{Mesh: mesh, Material: m, Faces: faces, Kind: kind, Tinted: o.Instances() != nil, Skinned: o.Skin() != nil && len(mesh.joints) > 0}
		g.Pierced = kind&Caster != 0 && m.traits.partlySolid && !o.CastsWholeShadow()
		items := count
		if count >= minCrowdInstances && count <= MaxItems && !m.traits.transparent && !g.deformed() {
			if w.large, g.Crowd = true, !w.Itemize; g.Crowd {
				items = 1
			}
		}
		w.wanted = append(w.wanted, part{group: w.group(g), count: int32(items), instances: int32(count)})
	}
	faces, solid := FrontFaces, s.Mesh.Data().Topology == scene.Triangles
	switch traits := front.traits; {
	case !solid:
	case traits.back != nil:
		add(w.material(traits.back), BackFaces, kind)
	case traits.twoSided && (traits.transparent || traits.perVertex):
		add(front, BackFaces, kind)
	case traits.twoSided:
		faces = BothFaces
	}
	if solid && o.CastsShadow(front.Source) {
		kind |= Caster
	}
	add(front, faces, kind)
}

// allocatePending finds slots for the pending parts. It returns false if an index would pass MaxItems.
func (w *World) allocatePending() bool {
	for _, index := range w.pending {
		if p := &w.parts[index]; p.count > p.capacity {
			w.pools.items.release(p.span)
			if p.span = w.pools.items.allocate(p.count); w.pools.items.end > MaxItems {
				return false
			}
		}
	}
	w.initPending()
	return true
}

// initPending sets up the items of the pending parts, all but their transforms.
func (w *World) initPending() {
	had, end := len(w.Items), w.pools.items.end
	w.Items, w.Bounds, w.tags, w.owners = resized(w.Items, end), resized(w.Bounds, end), resized(w.tags, end), resized(w.owners, end)
	for i := had; i < len(w.Bounds); i++ {
		w.Bounds[i] = Bound{Radius: -1}
	}
	for len(w.blocks)*blockItems < len(w.Bounds) {
		w.blocks = append(w.blocks, block{stale: true, changed: w.updates})
	}
	w.Poses = resized(w.Poses, w.pools.poses.end)
	for _, index := range w.pending {
		p := &w.parts[index]
		if p.state != partPending {
			continue
		}
		g := w.Groups[p.group]
		p.state, p.grown = partReady, w.Stamp
		for i := range p.count {
			w.Items[p.first+i] = Item{Group: p.group, Node: p.node, Instance: i, Pose: p.pose.first, Tint: [4]float32{1, 1, 1, 1}, spinner: none}
			w.Bounds[p.first+i].Kind, w.owners[p.first+i] = g.Kind, index
		}
		if g.Crowd {
			w.Items[p.first].Instance = int32(len(w.Crowds))
			w.Crowds, w.members = append(w.Crowds, p.first), append(w.members, nil)
		}
	}
	w.pending = w.pending[:0]
}

// clearItems leaves a part's slots with no roles, so that no view sees them.
func (w *World) clearItems(p *part) {
	if w.Groups[p.group].Crowd {
		at := w.Items[p.first].Instance
		w.Items[w.Crowds[len(w.Crowds)-1]].Instance = at
		w.Crowds, w.members = swapRemove(w.Crowds, int(at)), swapRemove(w.members, int(at))
	}
	for i := p.first; i < p.first+p.count; i++ {
		if spinner := w.Items[i].spinner; spinner != none {
			w.pools.spinners.release(span{spinner, 1})
		}
		w.Bounds[i] = Bound{Radius: -1}
	}
	w.invalidateBounds(p)
}

// Backfill takes copies of Items and Poses that were made at an earlier stamp of the same Layout, and fills in
// the slots that have been allocated since, as if those items had not moved.
func (w *World) Backfill(stamp uint32, items []Item, poses []mgl32.Vec4) ([]Item, []mgl32.Vec4) {
	items, poses = resized(items, int32(len(w.Items))), resized(poses, int32(len(w.Poses)))
	for i := range w.parts {
		if p := &w.parts[i]; p.state == partReady && int32(p.grown-stamp) > 0 {
			copy(items[p.first:][:p.count], w.Items[p.first:])
			copy(poses[p.pose.first:][:p.pose.capacity], w.Poses[p.pose.first:])
		}
	}
	return items, poses
}
