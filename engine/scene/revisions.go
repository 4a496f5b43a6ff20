package scene

import "reflect"

// Revisions counts the changes of an object, so that a renderer can skip what it has seen.
type Revisions struct {
	Own       uint64 // of the object's own placement, morph weights and instances
	Tree      uint64 // of those of the object and all below it
	Structure uint64 // of everything else about the object and all below it, such as children and surfaces
}

// Revisions returns the counts of changes so far.
func (o *Object) Revisions() Revisions { return Revisions{o.revision, o.changes, o.structure} }

// An ObjectID identifies an object without keeping it alive. No two objects that exist at one time have the same.
type ObjectID uintptr

// ID returns o's identity, which never changes.
func (o *Object) ID() ObjectID { return ObjectID(reflect.ValueOf(o).Pointer()) }

// A journal is a ring of the latest edits in a tree, indexed by the sum of its root's counts. It holds no
// pointers, so a removed model is freed at once, and readers leave no trace in it, so there may be many.
type journal [4096]ObjectID

// AppendEdited appends to dst an ID for each edit at or below o since it had the given revisions: that of the
// object that was changed, was removed or gained a child. Only the root of a scene from [New] records edits, and
// only the last few thousand; ok is false if the record does not reach back that far.
func (o *Object) AppendEdited(dst []ObjectID, since Revisions) (ids []ObjectID, ok bool) {
	const size = uint64(len(journal{}))
	first, end := since.Tree+since.Structure, o.changes+o.structure
	if first != end && (o.journal == nil || end-first > size) {
		return dst, false
	}
	for i := first; i < end; i++ {
		dst = append(dst, o.journal[i%size])
	}
	return dst, true
}

func (o *Object) record(edited *Object) {
	if o.journal != nil {
		o.journal[(o.changes+o.structure)%uint64(len(o.journal))] = edited.ID()
	}
}

func (o *Object) moved() {
	o.revision++
	for above := o; above != nil; above = above.parent {
		above.record(o)
		above.changes++
	}
}

func (o *Object) restructured() { o.restructuredBy(o) }

func (o *Object) restructuredBy(edited *Object) {
	for ; o != nil; o = o.parent {
		o.record(edited)
		o.structure++
	}
}
