package scene

import "slices"

// A Rig is a model with its clips. It is not itself put into a scene: each [Player] is a copy of it.
type Rig struct {
	Root   *Object  // in its rest pose
	Lights []*Light // which ride on objects below Root
	Clips  []*Clip
}

// A Clip is an animation of a rig's objects.
type Clip struct {
	Name     string
	Duration float64
	Channels []Channel
}

// A Channel is what a clip does to one object.
type Channel struct {
	Object *Object // at or below the rig's Root
	Motion Motion  // its durations and its timing are not used
}

// Clip returns the first clip of a name, or nil.
func (r *Rig) Clip(name string) *Clip {
	if i := slices.IndexFunc(r.Clips, func(c *Clip) bool { return c.Name == name }); i >= 0 {
		return r.Clips[i]
	}
	return nil
}

// NewPlayer returns a copy of the rig, which shares its meshes, materials and clips. Add its Root to a scene.
func (r *Rig) NewPlayer() *Player {
	p := &Player{Root: new(Object), joints: map[*Object]int{}}
	p.Root.Add(r.Root.Clone())
	twins := slices.Collect(p.Root.All())[1:]
	copies := make(map[*Object]*Object, len(twins))
	for o := range r.Root.All() {
		copies[o] = twins[len(copies)]
	}
	for _, original := range r.Lights {
		light := *original
		light.Node = copies[light.Node]
		p.Lights = append(p.Lights, &light)
	}
	for _, clip := range r.Clips {
		for _, c := range clip.Channels {
			if o := copies[c.Object]; o != nil {
				p.addJoint(c, o)
			}
		}
	}
	return p
}
