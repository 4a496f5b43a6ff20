package scene

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
)

// A Surface is a mesh with its material. It is the unit that is culled and sorted.
type Surface struct {
	Mesh     *Mesh
	Material *Material // nil: that of NewMaterial
}

// An Instance is one member of a crowd.
type Instance struct {
	Transform mgl32.Mat4 // in its object's space; affine
	Color     mgl32.Vec4 // multiplies the material's colour and opacity; zero: white
}

// An Object is a node of the scene's tree: a transform, surfaces and children. The zero Object is an empty
// group at its parent's origin.
type Object struct {
	revision  uint64 // of this object's transform and instances; first, as it is read for every object every frame
	changes   uint64 // of the revisions at and below this object
	structure uint64 // of all else at and below this object

	Name string

	parent   *Object
	children []*Object
	surfaces []Surface
	single   [1]Surface // backs surfaces in the common case

	position, rotation, scale, spin mgl64.Vec3
	scaled                          bool // scale is set; else it is 1
	hidden, receivesNoShadow        bool
	cast                            casting
	*extras
}

// extras holds what few objects have, to keep a crowd of plain ones small.
type extras struct {
	orientation mgl64.Quat // zero: none
	matrix      *mgl64.Mat4
	instances   []Instance
	skin        *Skin
	weights     []float32
	motion      *Motion
}

type casting uint8

const (
	castIfOpaque casting = iota
	castAlways
	castNever
)

// NewObject returns an object at the origin that shows mesh. With a nil mesh it is a group.
func NewObject(mesh *Mesh, material *Material) *Object {
	o := new(Object)
	if mesh != nil {
		o.SetSurfaces(Surface{mesh, material})
	}
	return o
}

// Revisions counts the changes of an object, so that a renderer can skip what it has seen.
type Revisions struct {
	Own       uint64 // of the object's own placement, morph weights and instances
	Tree      uint64 // of those of the object and all below it
	Structure uint64 // of everything else about the object and all below it, such as children and surfaces
}

// Revisions returns the counts of changes so far.
func (o *Object) Revisions() Revisions { return Revisions{o.revision, o.changes, o.structure} }

func (o *Object) moved() {
	o.revision++
	for ; o != nil; o = o.parent {
		o.changes++
	}
}

func (o *Object) restructured() {
	for ; o != nil; o = o.parent {
		o.structure++
	}
}

func (o *Object) extra() *extras {
	if o.extras == nil {
		o.extras = new(extras)
	}
	return o.extras
}

// Add makes objects the last children of o, taking each from the parent it had. Nil, o itself and any
// object above o are skipped, so the tree stays a tree.
func (o *Object) Add(objects ...*Object) {
	for _, child := range slices.Clone(objects) { // they may be another object's Children, which shrink meanwhile
		if child == nil || o.within(child) {
			continue
		}
		child.Remove()
		child.parent = o
		o.children = append(o.children, child)
	}
	o.restructured()
}

func (o *Object) within(ancestor *Object) bool {
	for ; o != nil; o = o.parent {
		if o == ancestor {
			return true
		}
	}
	return false
}

// Remove takes o, with its children, from its parent. It may be added again.
func (o *Object) Remove() {
	if o.parent == nil {
		return
	}
	at := slices.Index(o.parent.children, o)
	o.parent.children = slices.Delete(o.parent.children, at, at+1)
	o.parent.restructured()
	o.parent = nil
}

// Parent returns the object that holds o, or nil.
func (o *Object) Parent() *Object { return o.parent }

// Children returns the objects that o holds. The slice is o's own: do not change it.
func (o *Object) Children() []*Object { return o.children }

// Surfaces returns what o shows. The slice is o's own: change it by SetSurfaces.
func (o *Object) Surfaces() []Surface { return o.surfaces }

// SetSurfaces replaces what o shows. Surfaces without a mesh are dropped.
func (o *Object) SetSurfaces(surfaces ...Surface) {
	kept := o.single[:0]
	for _, s := range surfaces {
		if s.Mesh != nil {
			kept = append(kept, s)
		}
	}
	o.surfaces = kept
	o.restructured()
}

// Instances returns the slice last given to SetInstances.
func (o *Object) Instances() []Instance {
	if o.extras == nil {
		return nil
	}
	return o.instances
}

// SetInstances makes o a crowd: its surfaces are drawn once for each instance, or just once if instances is
// nil. It keeps the slice and does not copy it: after changing its values, call SetInstances again.
// At the same length that allocates nothing.
func (o *Object) SetInstances(instances []Instance) {
	if old := o.Instances(); len(old) != len(instances) || (old == nil) != (instances == nil) {
		o.restructured()
	}
	o.extra().instances = instances
	o.moved()
}

// Hidden reports whether SetHidden has hidden o.
func (o *Object) Hidden() bool { return o.hidden }

// SetHidden hides or shows o and all below it, shadows included.
func (o *Object) SetHidden(hidden bool) {
	if o.hidden != hidden {
		o.hidden = hidden
		o.restructured()
	}
}

// CastsShadow reports whether a surface of o with this material casts shadows. Until SetCastShadow is
// called, those do that are not transparent.
func (o *Object) CastsShadow(m *Material) bool {
	return o.cast == castAlways || o.cast == castIfOpaque && (m == nil || !m.Transparent())
}

// SetCastShadow says whether o's own surfaces cast shadows.
func (o *Object) SetCastShadow(cast bool) {
	o.cast = castNever
	if cast {
		o.cast = castAlways
	}
	o.restructured()
}

// ReceivesShadow reports whether shadows fall on o's own surfaces, which they do by default.
func (o *Object) ReceivesShadow() bool { return !o.receivesNoShadow }

// SetReceiveShadow says whether shadows fall on o's own surfaces.
func (o *Object) SetReceiveShadow(receive bool) {
	o.receivesNoShadow = !receive
	o.restructured()
}
