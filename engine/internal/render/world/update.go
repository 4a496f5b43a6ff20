package world

import (
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// MaxItems is the most surfaces and instances that a scene may hold.
const MaxItems = 1 << 24

// Update makes w mirror the objects below root and debug at time t. debug may be nil.
//
// Its cost follows what was edited or is animated. Added objects take free slots, and the arrays are only rebuilt
// once enough has changed to pay for that.
func (w *World) Update(root, debug *scene.Object, t float64) error {
	roots, seen := [2]*scene.Object{root, debug}, [2]scene.Revisions{root.Revisions()}
	if debug != nil {
		seen[1] = debug.Revisions()
	}
	meshesChanged, regrouped := w.refreshAssets()
	rebuild := regrouped || w.large && w.Itemize != w.itemized || roots != w.roots
	before, animated := w.seen, t != w.time && w.Animated()
	w.roots, w.seen, w.time, w.itemized = roots, seen, t, w.Itemize
	w.updates++
	if !rebuild && !meshesChanged && !animated && seen == before && !w.externalJoints {
		w.rankGroups()
		return nil
	}
	w.Stamp++
	w.edited = w.edited[:0]
	scan := !rebuild && !w.listEdited(before)
	if !rebuild && (seen[0].Structure != before[0].Structure || seen[1].Structure != before[1].Structure) {
		rebuild = !w.restructure(scan)
	}
	if rebuild {
		if err := w.rebuild(); err != nil {
			w.roots = [2]*scene.Object{} // so that the next frame says it again
			return err
		}
	} else if meshesChanged {
		w.markChangedMeshes()
	}
	w.rankGroups()
	w.updateTransforms(scan, animated)
	return nil
}

// listEdited fills w.edited from the scene's journal. It returns false if all nodes must be checked instead,
// or if that is quicker.
func (w *World) listEdited(since [2]scene.Revisions) (ok bool) {
	if w.journal, ok = w.roots[0].AppendEdited(w.journal[:0], since[0]); !ok || len(w.journal) > 8+len(w.nodes)/16 {
		return false
	}
	for _, id := range w.journal {
		if index, ok := w.find(id); ok {
			w.edited = append(w.edited, index)
		}
	}
	if w.seen[1] != since[1] {
		for o := range w.roots[1].All() {
			index, ok := w.find(o.ID())
			if !ok || w.seen[1].Structure != since[1].Structure {
				return false
			}
			w.edited = append(w.edited, index)
		}
	}
	return true
}

// restructure applies all edits but moves. It returns false if the arrays should be rebuilt instead.
func (w *World) restructure(scan bool) bool {
	if scan {
		w.edited = w.edited[:0]
		for i := range w.nodes {
			if n := &w.nodes[i]; n.object != nil && (n.structure != n.object.Revisions().Structure || w.detached(n)) {
				w.edited = append(w.edited, int32(i))
			}
		}
	}
	slices.Sort(w.edited)
	w.edited = slices.Compact(w.edited)
	skinned := w.live.skins > 0

	// All that has left its place goes first, even if it has come back, since edits made to it meanwhile were
	// not recorded. The nodes that remain have then been in the scene all along.
	for _, index := range w.edited {
		n := &w.nodes[index]
		if n.object != nil && w.detached(n) {
			w.remove(index)
		}
		for _, child := range w.addedTo(n) {
			if old, ok := w.find(child.ID()); ok && w.nodes[old].parent != none {
				w.remove(old)
			}
		}
	}
	w.edited = slices.DeleteFunc(w.edited, func(i int32) bool { return w.nodes[i].object == nil })
	for _, index := range w.edited {
		w.syncNode(index)
	}
	for _, index := range w.edited {
		for _, child := range w.addedTo(&w.nodes[index]) {
			if w.nodes[index].lazy {
				w.markDirty(index)
			}
			w.markDirty(w.insert(child, index, w.nodes[index].kind))
		}
		w.nodes[index].structure = w.nodes[index].object.Revisions().Structure
	}
	clear(w.added[:cap(w.added)])
	if cap(w.added) > minSortedParts {
		w.added = nil
	}
	if w.fragmented() || w.live.instances > MaxItems || !w.allocatePending() {
		return false
	}
	if skinned != (w.live.skins > 0) { // which decides whether nodes may be lazy
		w.markAnimated()
	}
	w.dropUnusedAssets()
	w.unordered = true
	return true
}

func (w *World) detached(n *node) bool {
	return n.parent != none && n.object.Parent() != w.nodes[n.parent].object
}

func (w *World) addedTo(n *node) []*scene.Object {
	if w.added = w.added[:0]; n.object != nil {
		w.added = n.object.AppendAdded(w.added, scene.Revisions{Structure: n.structure})
	}
	return w.added
}

// syncNode updates a node's parts, and those of its descendants if it was hidden or shown.
func (w *World) syncNode(index int32) {
	n := &w.nodes[index]
	was := n.hidden
	n.hidden = n.object.Hidden() || n.parent != none && w.nodes[n.parent].hidden
	if w.syncParts(index) {
		w.markDirty(index)
	}
	for child := n.child; child != none && was != n.hidden; child = w.nodes[child].next {
		w.syncNode(child)
	}
}

// fragmented reports whether most parts are out of spatial order, or most slots are free. Either takes edits
// in proportion to the scene's size, so the cost of a rebuild is amortised.
func (w *World) fragmented() bool {
	return w.live.unsorted > max(minSortedParts, w.live.parts/2) || w.pools.nodes.sparse(w.live.nodes) ||
		w.pools.parts.sparse(w.live.parts) || w.pools.items.sparse(w.live.items) || w.pools.poses.sparse(w.live.poses)
}

// rebuild makes the arrays anew, with no free slots. Parents come before their children.
func (w *World) rebuild() error {
	w.Layout++
	w.forgetAssets()
	clear(w.nodes)
	count := countObjects(w.roots[0]) + countObjects(w.roots[1])
	w.nodes, w.parts, w.pending = slices.Grow(w.nodes[:0], count), slices.Grow(w.parts[:0], count), slices.Grow(w.pending[:0], count)
	w.Items, w.Bounds, w.Poses, w.Crowds, w.blocks = w.Items[:0], w.Bounds[:0], w.Poses[:0], w.Crowds[:0], w.blocks[:0]
	w.edited, w.moving, w.deformed, w.members, w.ids = w.edited[:0], w.moving[:0], nil, nil, nil
	w.pools, w.live, w.counts, w.large, w.unordered, w.extent.known = pools{}, totals{}, [kindBits]int{}, false, false, false
	w.rebuilt = w.Stamp
	// So that not even the first move in a small scene allocates.
	w.journal, w.edited = slices.Grow(w.journal, 2*blockItems), slices.Grow(w.edited, 2*blockItems)
	if count < minSortedParts {
		w.ids = make(map[scene.ObjectID]int32, count)
	}

	w.markDirty(w.insert(w.roots[0], none, 0))
	if w.roots[1] != nil {
		w.markDirty(w.insert(w.roots[1], none, DebugDraw))
	}
	w.dropUnusedMeshes()
	w.regrouped = false
	if w.live.instances > MaxItems {
		return fmt.Errorf("the scene has more surfaces and instances than the limit of %d", MaxItems)
	}
	if len(w.pending) >= minSortedParts {
		w.sortPending()
	}
	for _, i := range w.pending {
		w.parts[i].span = w.pools.items.extend(w.parts[i].count)
	}
	w.initPending()
	w.reserveSpinners()
	return nil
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
