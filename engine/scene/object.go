package scene

import (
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
	parent    *Object
	journal   *journal // only of a scene's root

	Name string

	serial   uint64 // the parent's structure count when it gained this object
	children *childList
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
	tags        []string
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

func (o *Object) extra() *extras {
	if o.extras == nil {
		o.extras = new(extras)
	}
	return o.extras
}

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
// called, those do that are not transparent, and the solid parts of those that are [Material.PartlySolid].
func (o *Object) CastsShadow(m *Material) bool {
	return o.cast == castAlways || o.cast == castIfOpaque && (m == nil || !m.Transparent() || m.PartlySolid())
}

// CastsWholeShadow reports whether SetCastShadow has made all of o's surfaces cast shadows, even where they are see-through.
func (o *Object) CastsWholeShadow() bool { return o.cast == castAlways }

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
