package world

import (
	"cmp"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

const none = -1

// A node is an object with its world transform. It keeps its slot while the object stays under its parent.
type node struct {
	object              *scene.Object // nil: the slot is free
	revision, structure uint64        // the object's counts when they were last read
	parent              int32
	dirty               bool // its transform must be updated, whatever its revision
	hidden              bool // it or an ancestor is; it is still a node, since it may be a joint
	moves               bool // it or an ancestor is animated
	// lazy marks a spinning leaf whose bound holds it at any angle. Sines are expensive, and most of a
	// large scene is out of view, so its transform is not updated until a view sees it.
	lazy bool

	matrix affine
	stamp  uint32 // of its last change
	parts  span
	end    int32 // of its parts

	child, last      int32 // the ends of a doubly linked list of children
	next, previous   int32
	depth            int32
	serial           uint64 // ascends among siblings, in the scene's order
	moving, deformed int32  // its index in the World's list of that name, or none
	kind             Kind   // DebugDraw or zero
}

func (w *World) partsOf(n *node) []part { return w.parts[n.parts.first:n.end] }

// insert adds the nodes of a subtree, as the last child of parent.
func (w *World) insert(o *scene.Object, parent int32, kind Kind) int32 {
	index := w.pools.nodes.allocate(1).first
	w.nodes = resized(w.nodes, w.pools.nodes.end)
	w.serial++
	w.live.nodes++
	n := &w.nodes[index]
	*n = node{
		object: o, structure: o.Revisions().Structure, parent: parent, dirty: true, hidden: o.Hidden(), moves: o.Animated(),
		child: none, last: none, next: none, previous: none, serial: w.serial, moving: none, deformed: none, kind: kind,
	}
	if parent != none {
		p := &w.nodes[parent]
		n.hidden, n.moves, n.depth = n.hidden || p.hidden, n.moves || p.moves, p.depth+1
		if n.previous, p.last = p.last, index; n.previous != none {
			w.nodes[n.previous].next = index
		} else {
			p.child = index
		}
	}
	if w.ids != nil {
		w.ids[o.ID()] = index
	}
	w.syncParts(index)
	for _, child := range o.Children() {
		w.insert(child, index, kind)
	}
	return index
}

// remove frees the nodes of a subtree.
func (w *World) remove(index int32) {
	n := &w.nodes[index]
	for n.child != none {
		w.remove(n.child)
	}
	if n.next != none {
		w.nodes[n.next].previous = n.previous
	} else {
		w.nodes[n.parent].last = n.previous
	}
	if p := &w.nodes[n.parent]; n.previous != none {
		w.nodes[n.previous].next = n.next
	} else if p.child = n.next; p.child == none && p.moves { // a leaf may be lazy
		w.markDirty(n.parent)
	}
	w.releaseParts(n)
	w.setMoving(index, false)
	w.setLazy(n, false)
	w.setDeformed(index, false)
	delete(w.ids, n.object.ID())
	n.object = nil
	w.pools.nodes.release(span{index, 1})
	w.live.nodes--
}

// find returns an object's node. A large scene's index is built at first use, as many are never edited.
func (w *World) find(id scene.ObjectID) (index int32, ok bool) {
	if w.ids == nil {
		w.ids = make(map[scene.ObjectID]int32, w.live.nodes)
		for i := range w.nodes {
			if o := w.nodes[i].object; o != nil {
				w.ids[o.ID()] = int32(i)
			}
		}
	}
	index, ok = w.ids[id]
	return index, ok
}

// compareNodes orders nodes as a depth-first walk of the scene meets them.
func (w *World) compareNodes(i, j int32) int {
	a, b := &w.nodes[i], &w.nodes[j]
	byDepth := cmp.Compare(a.depth, b.depth)
	for a.depth > b.depth {
		a = &w.nodes[a.parent]
	}
	for b.depth > a.depth {
		b = &w.nodes[b.parent]
	}
	for a.parent != b.parent {
		a, b = &w.nodes[a.parent], &w.nodes[b.parent]
	}
	return cmp.Or(cmp.Compare(a.serial, b.serial), byDepth)
}

// compareParts orders parts as the scene does, wherever they are stored.
func (w *World) compareParts(i, j int32) int {
	if a, b := w.parts[i].node, w.parts[j].node; a != b {
		return w.compareNodes(a, b)
	}
	return cmp.Compare(i, j)
}

func (w *World) compareItems(i, j int32) int {
	if a, b := w.owners[i], w.owners[j]; a != b {
		return w.compareParts(a, b)
	}
	return cmp.Compare(i, j)
}
