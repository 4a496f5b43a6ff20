package scenefile

import (
	"cmp"
	"strconv"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

const nowhereToLook = "the position is the same as the target, so there is no direction to look in"

func (r *reader) camera(n yamldoc.Node) scene.Camera {
	n.Keys("position", "target", "up", "projection", "height", "fov", "near", "far", "orbit", "path", "node",
		"azimuth", "elevation", "margin", "object", "intrinsics")
	var c scene.Camera
	if node := n.Get("node"); node.Exists() {
		c = r.modelCamera(node)
		for _, key := range [...]string{"position", "target", "up", "path"} {
			if n.Get(key).Exists() {
				n.Get(key).Failf("a camera that rides on a node takes no %q", key)
			}
		}
	}
	c.Target = vector(n.Get("target"), c.Target)
	c.Path = keyframes(n.Get("path"), c.Target)
	c.Position = vector(n.Get("position"), c.Target)
	if n.Get("position").Exists() && c.Position == c.Target && len(c.Path) == 0 {
		n.Get("position").Failf(nowhereToLook + "; leave it out to frame all objects")
	}
	c.Up = direction(n.Get("up"), c.Up)
	c.Orbit = n.Get("orbit").Float(0)
	lens(n, &c)
	r.framing(n, &c)
	return c
}

func (r *reader) framing(n yamldoc.Node, c *scene.Camera) {
	for _, key := range [...]string{"azimuth", "elevation", "margin", "object"} {
		if !n.Get(key).Exists() {
			continue
		}
		if c.Framing = scene.NewFraming(); c.Position != c.Target || len(c.Path) > 0 || c.Node != nil {
			n.Get(key).Failf("it is for a camera that frames the objects, which has no position, path or node")
		}
	}
	f := c.Framing
	if f == nil {
		return
	}
	f.Azimuth, f.Elevation = n.Get("azimuth").Float(f.Azimuth), n.Get("elevation").Between(f.Elevation, -90, 90)
	f.Margin = n.Get("margin").Between(f.Margin, 0, 0.49)
	if object := n.Get("object"); object.Exists() {
		name := object.Text("")
		if f.Object = r.scene.Root().Find(name); f.Object == nil {
			var names []string
			for o := range r.scene.Root().All() {
				if o.Name != "" {
					names = append(names, o.Name)
				}
			}
			object.Failf("there is no object %.60q%s", name, yamldoc.Suggest(name, names, "the objects are"))
		}
	}
}

func lens(n yamldoc.Node, c *scene.Camera) {
	if projection := n.Get("projection"); projection.Exists() {
		c.Orthographic = projection.Choice(0, "perspective", "orthographic") == 1
	}
	c.Height = n.Get("height").Positive(c.Height)
	if c.FOV = n.Get("fov").Positive(c.FOV); c.FOV >= 180 {
		n.Get("fov").Failf("must be below 180 degrees, not %v", c.FOV)
	}
	if k := n.Get("intrinsics"); k.Exists() {
		k.Keys("fx", "fy", "cx", "cy")
		c.Intrinsics = scene.Intrinsics{FX: k.Need("fx").Positive(1), FY: k.Need("fy").Positive(1), CX: k.Need("cx").Float(0), CY: k.Need("cy").Float(0)}
		if c.Orthographic || n.Get("fov").Exists() {
			k.Failf("they are for a perspective camera, in place of its fov")
		}
	}
	c.Near, c.Far = n.Get("near").Positive(c.Near), n.Get("far").Positive(c.Far)
	if c.Far > 0 && c.Far <= c.Near {
		n.Get("far").Failf("far, %v, must be above near, %v", c.Far, c.Near)
	}
}

func keyframes(list yamldoc.Node, target mgl64.Vec3) []scene.Keyframe {
	var path []scene.Keyframe
	for i, n := range list.Items() {
		n.Keys("time", "position", "target")
		key := scene.Keyframe{
			Time:     n.Need("time").Float(0),
			Position: vector(n.Need("position"), mgl64.Vec3{}),
			Target:   vector(n.Get("target"), target),
		}
		if i > 0 && key.Time <= path[i-1].Time {
			n.Get("time").Failf("times must rise, but %v follows %v", key.Time, path[i-1].Time)
		}
		if key.Position == key.Target {
			n.Get("position").Failf(nowhereToLook)
		}
		path = append(path, key)
	}
	return path
}

// modelCamera finds a camera of a model file by its node's name or, failing that, by its index.
func (r *reader) modelCamera(n yamldoc.Node) scene.Camera {
	wanted := n.Text("")
	var names []string
	for i, c := range r.cameras {
		if c.Node.Name == wanted {
			return c
		}
		names = append(names, cmp.Or(c.Node.Name, strconv.Itoa(i)))
	}
	if i, err := strconv.Atoi(wanted); err == nil && i >= 0 && i < len(r.cameras) {
		return r.cameras[i]
	}
	n.Failf("no model file of the scene has a camera %.60q%s", wanted, yamldoc.Suggest(wanted, names, "their cameras are"))
	return scene.Camera{}
}
