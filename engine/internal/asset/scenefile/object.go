package scenefile

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// inherited is what a group hands down to the objects in it that do not say otherwise.
type inherited struct {
	material      *scene.Material
	cast, receive setting
	hidden        bool
}

// A setting is a switch that may be left alone.
type setting struct{ given, on bool }

func (s setting) or(n yamldoc.Node) setting {
	if n.Exists() {
		return setting{true, n.Bool(false)}
	}
	return s
}

// dress applies what is given to the object's own surfaces.
func (in inherited) dress(o *scene.Object) {
	if in.material != nil {
		for i := range o.Surfaces() {
			o.Surfaces()[i].Material = in.material // no renderer has seen the object yet
		}
	}
	if in.cast.given {
		o.SetCastShadow(in.cast.on)
	}
	if in.receive.given {
		o.SetReceiveShadow(in.receive.on)
	}
}

func (r *reader) addObjects(parent *scene.Object, list yamldoc.Node, from inherited) {
	for _, n := range list.Items() {
		if !r.countObjects(n, 1) {
			return
		}
		parent.Add(r.object(n, from))
	}
}

// countObjects reports whether reading may go on with so many more.
func (r *reader) countObjects(n yamldoc.Node, more int) bool {
	r.objects += more
	if err := limits.Check("objects", r.objects, limits.SceneObjects); err != nil {
		n.Failf("%w", err)
	}
	if err := r.assets.source.Err(); err != nil {
		n.Failf("%w", err)
	}
	return !r.failed()
}

func (r *reader) object(n yamldoc.Node, from inherited) *scene.Object {
	n.Keys("name", "mesh", "material", "position", "rotation", "scale", "spin", "cast_shadow", "receive_shadow",
		"children", "animation", "variant", "up", "hidden", "instances", "tags")
	o := &scene.Object{Name: n.Get("name").Text("")}
	if tags := Words(n.Get("tags")); tags != nil {
		o.SetTags(tags...)
	}
	place(n, o)
	o.SetSpin(vector(n.Get("spin"), mgl64.Vec3{}))
	o.SetHidden(n.Get("hidden").Bool(false))

	from.hidden = from.hidden || o.Hidden()
	own := from
	own.cast, own.receive = from.cast.or(n.Get("cast_shadow")), from.receive.or(n.Get("receive_shadow"))
	if m := r.material(n.Get("material"), false); m != nil {
		own.material = m
	}
	mesh := n.Get("mesh")
	isModel := r.assets.isModel(mesh.Word())
	if n.Get("up").Exists() && !isModel {
		n.Get("up").Failf(`only a model file has an up axis; "rotation" turns any object`)
	}
	if n.Get("variant").Exists() && !isModel {
		n.Get("variant").Failf(`only a glTF file has variants; "material" dresses any object`)
	}
	if n.Get("animation").Exists() && !isModel {
		n.Get("animation").Failf(`only a model file has animations; "spin" turns any object`)
	}
	switch {
	case isGroup(mesh):
		if from = own; n.Get("instances").Exists() {
			n.Get("instances").Failf(`instances repeat the object's own "mesh", but it has none`)
		}
	case isModel:
		r.useModel(n, o, own)
	default:
		o.SetSurfaces(scene.Surface{Mesh: r.mesh(mesh)})
		own.dress(o)
		if list := n.Get("instances"); list.Exists() {
			o.SetInstances(r.crowd(list))
		}
	}
	r.addObjects(o, n.Get("children"), from)
	return o
}

func isGroup(mesh yamldoc.Node) bool { return !mesh.Exists() || mesh.Word() == "none" }

func place(n yamldoc.Node, o *scene.Object) {
	o.SetPosition(vector(n.Get("position"), mgl64.Vec3{}))
	o.SetRotation(vector(n.Get("rotation"), mgl64.Vec3{}))
	scale := mgl64.Vec3{1, 1, 1}
	factors(n.Get("scale"), scale[:])
	o.SetScale(scale)
}

func (r *reader) crowd(list yamldoc.Node) []scene.Instance {
	count := list.Len()
	r.instances += count
	if err := limits.Check("instances", r.instances, limits.SceneInstances); err != nil {
		list.Failf("%w", err)
		return nil
	}
	instances := make([]scene.Instance, count)
	var pose scene.Object
	for i, n := range list.Items() {
		instances[i].Color = r.instance(n, &pose)
		for k, v := range pose.Local(0) {
			instances[i].Transform[k] = float32(v)
		}
	}
	return instances
}

// instance places pose and returns the colour.
func (r *reader) instance(n yamldoc.Node, pose *scene.Object) mgl32.Vec4 {
	n.Keys("position", "rotation", "scale", "color")
	place(n, pose)
	return notWhite(r.colorAlpha(n.Get("color"), scene.Grey(1)))
}

// notWhite keeps clear black from being the zero colour of an instance, which means white.
func notWhite(c mgl32.Vec4) mgl32.Vec4 {
	if c == (mgl32.Vec4{}) {
		c[0] = math.SmallestNonzeroFloat32
	}
	return c
}
