package scene

import (
	"iter"
	"slices"
)

// All yields o and every object below it, each parent before its children.
func (o *Object) All() iter.Seq[*Object] {
	return func(yield func(*Object) bool) { o.walk(yield) }
}

func (o *Object) walk(yield func(*Object) bool) bool {
	if !yield(o) {
		return false
	}
	for _, child := range o.Children() {
		if !child.walk(yield) {
			return false
		}
	}
	return true
}

// Find returns the first object at or below o that has this name, or nil.
func (o *Object) Find(name string) *Object {
	for found := range o.All() {
		if found.Name == name {
			return found
		}
	}
	return nil
}

// Clone returns a copy of o and all below it, without a parent. The copy shares meshes, materials, motions
// and instances with the original, and its skins follow its own joints. [Object.All] yields both in the same order.
func (o *Object) Clone() *Object {
	copies := make(map[*Object]*Object)
	root := o.clone(nil, copies)
	for _, c := range copies {
		skin := c.Skin()
		if skin == nil {
			continue
		}
		c.skin = &Skin{Joints: slices.Clone(skin.Joints), InverseBind: skin.InverseBind}
		for i, joint := range skin.Joints {
			if twin := copies[joint]; twin != nil {
				c.skin.Joints[i] = twin
			}
		}
	}
	return root
}

func (o *Object) clone(parent *Object, copies map[*Object]*Object) *Object {
	c := new(Object)
	*c = *o
	copies[o] = c
	c.parent, c.journal, c.children = parent, nil, nil
	c.surfaces = append(c.single[:0], o.surfaces...)
	if o.extras != nil {
		c.extras = new(*o.extras)
		c.weights = slices.Clone(o.weights)
		if o.matrix != nil {
			c.matrix = new(*o.matrix)
		}
	}
	if children := o.Children(); len(children) > 0 {
		c.children = new(childList)
		for _, child := range children {
			c.children.add(child.clone(c, copies))
		}
	}
	return c
}
