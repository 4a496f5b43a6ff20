package scene

import (
	"slices"
	"sync"
)

// A childList holds an object's children in the order in which they were added. A removal leaves a hole, and
// holes are closed when the list is next read whole, so that many removals shift the rest only once.
type childList struct {
	mutex   sync.Mutex // reading closes holes, and several renderers may read at once
	objects []*Object
	serials []uint64 // of objects, ascending
	holes   int
}

func (l *childList) remove(serial uint64) {
	at, _ := slices.BinarySearch(l.serials, serial)
	l.objects[at] = nil
	l.holes++
	first, end := 0, len(l.objects)
	for first < end && l.objects[end-1] == nil {
		end--
	}
	for first < end && l.objects[first] == nil {
		first++
	}
	l.holes -= len(l.objects) - (end - first)
	l.objects, l.serials = l.objects[first:end], l.serials[first:end]
}

func (l *childList) add(o *Object) {
	if l.holes > len(l.objects)/2 {
		l.compact()
	}
	l.objects, l.serials = append(l.objects, o), append(l.serials, o.serial)
}

func (l *childList) compact() {
	kept := slices.Index(l.objects, nil)
	for i := kept; i < len(l.objects); i++ {
		if o := l.objects[i]; o != nil {
			l.objects[kept], l.serials[kept] = o, l.serials[i]
			kept++
		}
	}
	clear(l.objects[kept:])
	l.objects, l.serials, l.holes = l.objects[:kept], l.serials[:kept], 0
}

// Add makes objects the last children of o, taking each from the parent it had. Nil, o itself and any
// object above o are skipped, so the tree stays a tree.
func (o *Object) Add(objects ...*Object) {
	for _, child := range slices.Clone(objects) { // they may be another object's Children, which change meanwhile
		if child == nil || o.within(child) {
			continue
		}
		child.Remove()
		if o.children == nil {
			o.children = new(childList)
		}
		o.restructured()
		child.parent, child.serial = o, o.structure
		o.children.add(child)
	}
}

func (o *Object) within(ancestor *Object) bool {
	for ; o != nil; o = o.parent {
		if o == ancestor {
			return true
		}
	}
	return false
}

// Remove takes o, with its children, from its parent. It may be added again. The other children keep their
// order, and the cost hardly depends on their number.
func (o *Object) Remove() {
	if o.parent == nil {
		return
	}
	o.parent.children.remove(o.serial)
	o.parent.restructuredBy(o)
	o.parent = nil
}

// Parent returns the object that holds o, or nil.
func (o *Object) Parent() *Object { return o.parent }

// Children returns the objects that o holds. The slice is o's own, and is valid until one is added or removed:
// do not change it. The first call after a removal from the middle takes time in proportion to its length.
func (o *Object) Children() []*Object {
	l := o.children
	if l == nil {
		return nil
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.holes > 0 {
		l.compact()
	}
	return l.objects
}

// AppendAdded appends to dst those of o's children that were added after o had the given revisions, in order.
func (o *Object) AppendAdded(dst []*Object, since Revisions) []*Object {
	l := o.children
	if l == nil {
		return dst
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	first, _ := slices.BinarySearch(l.serials, since.Structure+1)
	for _, child := range l.objects[first:] {
		if child != nil {
			dst = append(dst, child)
		}
	}
	return dst
}
