package gltf

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A player gives the motions of clips to a model's objects, or to their copies.
type player struct {
	*decoder
	to         *model.Model
	pointed    map[owner]*properties
	copies     model.Copies // nil: the model's own objects
	decomposed map[*scene.Object]bool
}

// Play implements [model.Clips].
func (d *decoder) Play(animation string, to *model.Model, copies model.Copies) error {
	p := &player{d, to, map[owner]*properties{}, copies, map[*scene.Object]bool{}}
	err := p.animate(animation)
	if err == nil && len(p.pointed) > 0 {
		p.attachPointed()
	}
	return err
}

// Names implements [model.Clips].
func (d *decoder) Names() []string {
	names := make([]string, len(d.doc.Animations))
	for i, clip := range d.doc.Animations {
		names[i] = cmp.Or(clip.Name, strconv.Itoa(i))
	}
	return names
}

// PlayClip implements [model.Clips].
func (d *decoder) PlayClip(index int, to *model.Model, copies model.Copies) error {
	return (&player{d, to, map[owner]*properties{}, copies, map[*scene.Object]bool{}}).play(index)
}

// clips returns the file's animations. A file without any need not be kept in memory.
func (d *decoder) clips() model.Clips {
	if len(d.doc.Animations) == 0 {
		return &decoder{files: d.files, path: d.path}
	}
	return d
}

// target returns the object of a node, or nil.
func (d *player) target(b *branch) *scene.Object {
	if d.copies == nil {
		return b.object
	}
	return d.copies[b.object]
}

// animate plays the clips that animation chooses.
func (d *player) animate(animation string) error {
	clips := d.doc.Animations
	switch animation {
	case "none":
		return nil
	case "":
		for i := range clips {
			if slices.ContainsFunc(clips[i].Channels, d.taken) {
				continue
			}
			if err := d.play(i); err != nil {
				return err
			}
		}
		return nil
	}
	for i, clip := range clips {
		if clip.Name == animation {
			return d.play(i)
		}
	}
	if i, err := strconv.Atoi(animation); err == nil && i >= 0 && i < len(clips) {
		return d.play(i)
	}
	return fmt.Errorf("%s: there is no animation %q; the file has %s", d.path, animation, cmp.Or(list(d.Names()), "none"))
}

// track returns the track of m that a channel's path names, or nil for a path of some extension.
func track(m *scene.Motion, path string) *scene.Track {
	switch path {
	case "translation":
		return &m.Position
	case "rotation":
		return &m.Orientation
	case "scale":
		return &m.Scale
	case "weights":
		return &m.Weights
	}
	return nil
}

// taken reports whether what a channel drives is driven already.
func (d *player) taken(c channel) bool {
	i := or(c.Target.Node, -1)
	if i < 0 || i >= integer(len(d.branches)) || d.target(&d.branches[i]) == nil {
		return d.pointedAt(c)
	}
	m := d.target(&d.branches[i]).Motion()
	return m != nil && track(m, c.Target.Path) != nil && track(m, c.Target.Path).Times != nil
}

// play sets the motions of a clip. They all repeat together, when its longest track has ended.
func (d *player) play(i int) error {
	clip, p := &d.doc.Animations[i], at("animations", integer(i))
	var duration float64
	for k, c := range clip.Samplers {
		times, err := d.times(c.Input, p.item("samplers", k).key("input"))
		if err != nil {
			return err
		}
		duration = max(duration, float64(times[len(times)-1]))
	}
	for k, c := range clip.Channels {
		if c.Target.Extensions.Pointer.Pointer != "" {
			if err := d.point(clip, k, duration, p); err != nil {
				return err
			}
			continue
		}
		if c.Target.Node == nil || track(new(scene.Motion), c.Target.Path) == nil {
			continue
		}
		b, err := find(d.decoder, d.branches, "nodes", c.Target.Node, p.item("channels", k).key("target.node"))
		if err != nil {
			return err
		}
		from, err := find(d.decoder, clip.Samplers, string(p.key("samplers")), c.Sampler, p.item("channels", k).key("sampler"))
		if err != nil {
			return err
		}
		n := &d.doc.Nodes[*c.Target.Node]
		kind, each := d.keyLayout(n, c.Target.Path)
		o := d.target(b)
		if o == nil || each == 0 {
			continue
		}
		keys, err := d.keys(from, kind, each, p.item("samplers", int(*c.Sampler)))
		if err != nil {
			return err
		}
		if len(n.Matrix) > 0 && c.Target.Path != "weights" && !d.decomposed[o] {
			model.Decompose(o)
			d.decomposed[o] = true
		}
		m := cmp.Or(o.Motion(), new(scene.Motion))
		keys.Duration = duration // another clip may drive another track of o
		*track(m, c.Target.Path), m.Duration = keys, max(m.Duration, duration)
		o.SetMotion(m)
	}
	return nil
}

// keyLayout returns the type of the accessor that drives a path of n, and how many of its elements make a value.
func (d *decoder) keyLayout(n *node, path string) (kind string, each int) {
	switch path {
	case "rotation":
		return "VEC4", 1
	case "weights":
		if s := d.shapes[or(n.Mesh, -1)]; s != nil {
			each = s.targets
		}
		return "SCALAR", each
	}
	return "VEC3", 1
}

// times returns the times of a track's keys, of which there is at least one.
func (d *decoder) times(i *integer, p place) ([]float32, error) {
	times, err := d.floats(i, p, "SCALAR")
	if err != nil || d.rising[*i] {
		return times, err
	}
	if len(times) == 0 || !slices.IsSorted(times) {
		return nil, d.malformed(p, "accessors[%d] must hold one time or more, in rising order", *i)
	}
	d.rising[*i] = true
	return times, nil
}

func (d *decoder) keys(c *curve, kind string, each int, p place) (t scene.Track, err error) {
	switch c.Interpolation {
	case "", "LINEAR":
	case "STEP":
		t.Interpolation = scene.StepKeys
	case "CUBICSPLINE":
		t.Interpolation, each = scene.CubicKeys, 3*each
	default:
		return t, d.malformed(p.key("interpolation"), "%.20q is not LINEAR, STEP or CUBICSPLINE", c.Interpolation)
	}
	if t.Times, err = d.times(c.Input, p.key("input")); err != nil {
		return t, err
	}
	if t.Values, err = d.floats(c.Output, p.key("output"), kind); err != nil {
		return t, err
	}
	if got, want := int(d.doc.Accessors[*c.Output].Count), each*len(t.Times); got != want {
		return t, d.malformed(p.key("output"), "accessors[%d] has %d elements, but %d keys need %d", *c.Output, got, len(t.Times), want)
	}
	return t, nil
}
