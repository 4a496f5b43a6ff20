package scenefile

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/formats"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// isModel reports whether the word of a "mesh" key names a model file: by its extension, or else by being a file.
func (a *assets) isModel(word string) bool {
	if word == "" || word == "none" || slices.Contains(shapeNames(), word) {
		return false
	}
	return formats.Named(word) || a.source.IsFile(a.resolve(word))
}

// A prototype is a model file as it was read, which each use copies.
type prototype struct {
	*model.Model
	plain    []scene.Surface // if not nil, all that there is to the model
	objects  int
	animated map[string]*prototype // copies that play an animation
	turned   *prototype            // see upright
	warnings []string
	bulk     bulk
}

func newPrototype(m *model.Model, warnings []string) *prototype {
	p := &prototype{Model: m, animated: map[string]*prototype{}, warnings: warnings, bulk: bulkOf(m.Root)}
	for range m.Root.All() {
		p.objects++
	}
	if len(m.Lights) == 0 && len(m.Cameras) == 0 {
		p.plain = plainSurfaces(m.Root)
	}
	return p
}

// playing returns the prototype with an animation. All animations of a file share its meshes and textures.
func (p *prototype) playing(animation string) (*prototype, error) {
	if p.Clips == nil {
		return p, nil
	}
	if p.animated[animation] == nil {
		m, copies := p.Copy()
		if err := p.Clips.Play(animation, m, copies); err != nil {
			return nil, err
		}
		p.animated[animation] = newPrototype(m, nil)
	}
	return p.animated[animation], nil
}

// upright returns the prototype turned so that its +Z is up.
func (p *prototype) upright() *prototype {
	if p.turned == nil {
		m, _ := p.Copy()
		m.StandUp()
		p.turned = newPrototype(m, nil)
	}
	return p.turned
}

// plainSurfaces returns the surfaces of a tree that is one node with nothing special about it, or nil.
func plainSurfaces(o *scene.Object) []scene.Surface {
	morphs := func(s scene.Surface) bool { return len(s.Mesh.Data().Targets) > 0 }
	switch {
	case o.Local(0) != mgl64.Ident4() || o.Animated() || o.Skin() != nil || o.Instances() != nil || o.Hidden():
		return nil
	case len(o.Children()) == 0 && !slices.ContainsFunc(o.Surfaces(), morphs):
		return o.Surfaces()
	case len(o.Children()) == 1 && len(o.Surfaces()) == 0:
		return plainSurfaces(o.Children()[0])
	}
	return nil
}

// useModel makes o show the model file that n names.
func (r *reader) useModel(n yamldoc.Node, o *scene.Object, own inherited) {
	mesh, list := n.Get("mesh"), n.Get("instances")
	clip, timing := readAnimation(n.Get("animation"))
	p := await(r, mesh, r.assets.model(modelUse{mesh.Word(), own.material != nil, n.Get("variant").Text("")}))
	if p == nil || !r.countUses(mesh, p, list) {
		return
	}
	for _, warning := range p.warnings {
		r.assets.source.Warn(warning)
	}
	p.warnings = nil
	p, err := p.playing(clip)
	if err != nil {
		mesh.Failf("%w", err)
		return
	}
	if n.Get("up").Choice(0, "y", "z") == 1 {
		p = p.upright()
	}
	switch {
	case p.plain != nil:
		o.SetSurfaces(p.plain...)
		own.dress(o)
		if list.Exists() {
			o.SetInstances(r.crowd(list))
		}
	case !list.Exists():
		o.Add(r.copyModel(mesh, p, own))
	default: // a crowd repeats the surfaces of one object, so a tree is copied for each member
		for _, item := range list.Items() {
			if member := r.copyModel(item, p, own); member != nil {
				tint(member, r.instance(item, member))
				o.Add(member)
			}
		}
	}
	for below := range o.All() {
		if m := below.Motion(); m != nil && timing != nil {
			timed := *m
			timed.Timing = timing
			below.SetMotion(&timed)
		}
	}
}

// readAnimation returns the clip that n names, and its clock if it has one of its own.
func readAnimation(n yamldoc.Node) (string, *scene.Timing) {
	if !n.Exists() || n.IsScalar() {
		return n.Word(), nil
	}
	if !n.IsMap() {
		n.Expected("a clip's name or index, none, or a map with clip, offset, speed and loop")
	}
	n.Keys("clip", "offset", "speed", "loop")
	if clip := n.Get("clip"); clip.Exists() && !clip.IsScalar() {
		clip.Expected("a clip's name or index")
	}
	return n.Get("clip").Word(), &scene.Timing{Offset: n.Get("offset").Float(0), Speed: n.Get("speed").Float(1), Once: !n.Get("loop").Bool(true)}
}

func (r *reader) copyModel(n yamldoc.Node, p *prototype, own inherited) *scene.Object {
	if !r.countObjects(n, p.objects+len(p.Cameras)) {
		return nil
	}
	m, _ := p.Copy()
	for o := range m.Root.All() {
		own.dress(o)
	}
	for _, light := range m.Lights {
		light.Disabled = light.Disabled || own.hidden
		r.addLight(n, light)
	}
	r.cameras = append(r.cameras, m.Cameras...)
	return m.Root
}

// tint multiplies the colours of all surfaces at and below root.
func tint(root *scene.Object, color mgl32.Vec4) {
	if color == (mgl32.Vec4{1, 1, 1, 1}) {
		return
	}
	for o := range root.All() {
		if len(o.Surfaces()) == 0 {
			continue
		}
		instances := slices.Clone(o.Instances())
		if instances == nil {
			instances = []scene.Instance{{Transform: mgl32.Ident4()}}
		}
		for i := range instances {
			c := &instances[i].Color
			if *c == (mgl32.Vec4{}) {
				*c = color
			} else {
				*c = notWhite(mgl32.Vec4{c[0] * color[0], c[1] * color[1], c[2] * color[2], c[3] * color[3]})
			}
		}
		o.SetInstances(instances)
	}
}
