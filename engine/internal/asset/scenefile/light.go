package scenefile

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func (r *reader) lighting(n yamldoc.Node) {
	n.Keys("ambient", "viewer")
	l := &r.scene.Lighting
	l.Ambient = r.color(n.Get("ambient"), l.Ambient)
	l.InfiniteViewer = n.Get("viewer").Choice(0, "local", "infinite") == 1
}

func (r *reader) addLight(n yamldoc.Node, l *scene.Light) {
	if err := limits.Check("lights", len(r.scene.Lights)+1, limits.SceneLights); err != nil {
		n.Failf("%w", err)
		return
	}
	r.scene.Lights = append(r.scene.Lights, l)
}

func (r *reader) light(n yamldoc.Node) *scene.Light {
	n.Keys("name", "type", "enabled", "space", "position", "direction", "target", "color", "diffuse", "specular", "ambient",
		"intensity", "attenuation", "range", "cutoff", "inner", "exponent", "orbit", "shadow")
	l := scene.NewLight(scene.LightType(n.Need("type").Choice(0, "point", "directional", "spot")))
	l.Name, l.Disabled = n.Get("name").Text(""), !n.Get("enabled").Bool(true)
	aim(n, l)

	l.SetColor(r.color(n.Get("color"), l.Diffuse))
	l.Diffuse = r.color(n.Get("diffuse"), l.Diffuse)
	l.Specular = r.color(n.Get("specular"), l.Specular)
	l.Ambient = r.color(n.Get("ambient"), l.Ambient)
	l.Intensity = amount(n.Get("intensity"), l.Intensity)

	l.Attenuation = vector(n.Get("attenuation"), l.Attenuation)
	if a := l.Attenuation; min(a[0], a[1], a[2]) < 0 || a == [3]float64{} {
		n.Get("attenuation").Failf("the light is divided by a + b d + c d^2, so none of the three may be negative, and one must be above 0")
	}
	l.Range = n.Get("range").Positive(0)
	l.Cutoff = n.Get("cutoff").Between(l.Cutoff, 0, 90)
	n.Get("cutoff").Positive(0)
	if l.Inner = n.Get("inner").Between(l.Inner, 0, 90); n.Get("inner").Exists() && l.Inner > l.Cutoff {
		n.Get("inner").Failf("the soft rim starts at %v degrees, outside the cutoff of %v", l.Inner, l.Cutoff)
	}
	l.Exponent = amount(n.Get("exponent"), l.Exponent)
	l.Shadow = shadow(n.Get("shadow"), l.Type)
	return l
}

func aim(n yamldoc.Node, l *scene.Light) {
	l.Headlight = n.Get("space").Choice(0, "world", "camera") == 1
	l.Position = vector(n.Get("position"), l.Position)
	l.Direction = direction(n.Get("direction"), l.Direction)
	l.Orbit = n.Get("orbit").Float(0)
	target := n.Get("target")
	if !target.Exists() {
		return
	}
	l.Target = new(vector(target, mgl64.Vec3{}))
	if n.Get("direction").Exists() {
		target.Failf(`give "direction" or "target", not both`)
	}
	if *l.Target == l.Position && l.Type != scene.Point {
		target.Failf("the target is the same as the position, so there is no direction to shine in")
	}
}

func shadow(n yamldoc.Node, light scene.LightType) *scene.Shadow {
	if !n.IsMap() {
		if n.Bool(false) {
			return new(scene.Shadow)
		}
		return nil
	}
	n.Keys("resolution", "radius", "filter", "distance", "cascades", "technique", "plane")
	s := &scene.Shadow{Resolution: n.Get("resolution").Int(0, 1, limits.ShadowSide), Radius: amount(n.Get("radius"), 0.0)}
	s.Filter = n.Get("filter").Bool(false)
	s.Distance, s.Cascades = n.Get("distance").Positive(0), n.Get("cascades").Int(0, 1, 4)
	for _, key := range [...]string{"distance", "cascades"} {
		if light != scene.Directional && n.Get(key).Exists() {
			n.Get(key).Failf("only a directional light's shadow has this key")
		}
	}
	if light == scene.Directional && s.Radius >= 90 {
		n.Get("radius").Failf("a directional light's radius is in degrees, and must be below 90, not %v", s.Radius)
	}
	var plane mgl64.Vec4
	n.Get("plane").Floats(plane[:])
	if n.Get("technique").Choice(0, "map", "planar") == 1 {
		if s.Plane = plane; n.Need("plane").Exists() && plane.Vec3().Len() == 0 {
			n.Get("plane").Failf("a, b and c are all 0, which is no plane")
		}
	} else if n.Get("plane").Exists() && !n.Get("technique").Exists() {
		n.Get("plane").Failf(`a plane needs "technique: planar"`)
	}
	return s
}
