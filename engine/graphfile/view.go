package graphfile

import (
	"fmt"
	"maps"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/scenefile"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
)

// A viewPass runs passes of its own for another camera, or for one camera a layer.
type viewPass struct {
	at, passes yamldoc.Node
	name       string
	cameras    []engine.ViewOptions
	cube       bool // there is one camera, which is turned to each face
	to         *ref
	steps      []engine.Step
}

func (r *reader) viewPass(n yamldoc.Node, name string) func(*engine.Builder) error {
	v, given := &viewPass{at: n.Get("view"), passes: n.Get("passes"), name: name}, n.Get("view")
	if r.bound[colorName] != "" || r.bound[depthName] != "" {
		given.Failf("a view has its own `color` and `depth`, so its file cannot be included with those bound")
	}
	if n.Get("to").Exists() {
		v.to = new(r.targetRef(n.Get("to"), ""))
		d := r.image(v.to.name)
		v.cube = d != nil && d.desc.Cube && v.to.layer == whole && !given.IsList()
	}
	list := []yamldoc.Node{given}
	if given.IsList() {
		list = nil
		for _, item := range given.Items() {
			list = append(list, item)
		}
	}
	for _, item := range list {
		opts := readCamera(item, v.cube)
		opts.Subset, opts.Shared = readSubset(n), slices.Sorted(maps.Keys(r.bound))
		v.cameras = append(v.cameras, opts)
	}
	if v.cube {
		v.cameras = slices.Repeat(v.cameras, 6)
	}
	// Each camera builds all the passes again.
	before := r.passCount
	v.steps = r.steps(n.Need("passes"))
	r.passCount += (r.passCount - before) * max(len(v.cameras)-1, 0)
	r.limit(given, "passes", r.passCount, maxPasses)
	return r.building(v.build)
}

// readCamera reads one view. Without keys that say otherwise, it has the camera of the passes around it.
func readCamera(n yamldoc.Node, cube bool) (opts engine.ViewOptions) {
	if !n.IsMap() {
		n.Expected("a camera's keys, or {mirror: PLANE}, {light: NAME} or {offset: [x, y, z]}")
	}
	switch has := func(key string) bool { return n.Get(key).Exists() }; {
	case has("mirror"):
		opts.Mirror = readPlane(n.Keys("mirror").Get("mirror"))
	case has("light"):
		opts.Light = n.Keys("light").Get("light").Text("")
	case has("offset") || has("clip"):
		var offset mgl64.Vec3
		n.Keys("offset", "clip").Get("offset").Floats(offset[:])
		clip := readPlane(n.Get("clip"))
		opts.Adjust = func(f *engine.Frame, c *engine.Camera) {
			c.Eye, c.Target, c.Near, c.Clip = c.Eye.Add(offset), c.Target.Add(offset), f.Scene().Camera.Near, clip
		}
	case cube && has("position"):
		opts.Camera = new(scenefile.CubeCamera(n))
	case len(maps.Collect(n.Pairs())) > 0:
		opts.Camera = new(scenefile.Camera(n, "mirror", "light", "offset", "clip"))
	}
	return opts
}

func readPlane(n yamldoc.Node) (plane mgl64.Vec4) {
	if n.Floats(plane[:]); n.Exists() && plane.Vec3().Len() == 0 {
		n.Failf("a plane is [a, b, c, d], where ax + by + cz + d = 0, so a, b and c cannot all be 0")
	}
	return plane
}

func (v *viewPass) build(b *builder) {
	layers := 1
	if v.to != nil && v.to.layer == whole {
		layers = b.latest(*v.to).Desc().Layers
	}
	if len(v.cameras) != layers {
		b.failf(v.at, "there are %d views for %d layers; list a view for each layer of `to`, or choose a `layer` there", len(v.cameras), layers)
	}
	for i, opts := range v.cameras {
		name, to := v.name, v.to
		if layers > 1 {
			name, to = fmt.Sprint(name, " ", i), new(*to)
			to.layer = i
		}
		if opts.Cube, opts.Face = v.cube, i; to != nil {
			opts.Size = b.part(b.latest(*to), *to).Size()
		}
		if b.err != nil {
			return
		}
		inner, err := b.View(name, opts, v.steps...)
		if b.err = err; err == nil && to != nil {
			source := colorName
			if b.latest(*to).Desc().Format.IsDepth() {
				source = depthName
			}
			if !inner.Target(source).Written() {
				b.failf(v.passes, "none of these passes writes the view's `%s`; start with `use: lit`", source)
				return
			}
			b.copyTo(name+"/to", inner.Image(source), *to)
		}
	}
}

// copyTo copies src to the part of an image that a ref names.
func (b *builder) copyTo(name string, src graph.Image, to ref) {
	dst := b.latest(to)
	if b.image(to.name) == nil && b.replaceable(to, dst) {
		dst = b.fresh(to, dst, 0, 1)
	}
	if dst = b.part(dst, to); b.err == nil {
		b.SetImage(to.name, b.Graph().Copy(name, src, dst).Whole())
	}
}

// readSubset reads the keys of a pass or a view that choose among the scene's objects.
func readSubset(n yamldoc.Node) engine.Subset {
	return engine.Subset{Objects: scenefile.Words(n.Get("objects")), Except: scenefile.Words(n.Get("except"))}
}
