package gltf

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/lobes"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// The lists of a file that KHR_animation_pointer can point into, apart from the nodes.
const (
	materialList = "/materials/"
	cameraList   = "/cameras/"
	lightList    = "/extensions/KHR_lights_punctual/lights/"
)

// An owner is an element of one of those lists.
type owner struct {
	list  string
	index integer
}

// splitPointer returns the element that a JSON pointer leads into, and the rest of the pointer.
func splitPointer(pointer string) (of owner, property string, ok bool) {
	for _, list := range [...]string{"/nodes/", materialList, cameraList, lightList} {
		if rest, found := strings.CutPrefix(pointer, list); found {
			index, property, _ := strings.Cut(rest, "/")
			i, err := strconv.ParseInt(index, 10, 32)
			return owner{list, integer(i)}, property, err == nil
		}
	}
	return owner{}, "", false
}

// readPointers turns channels that point at a node's transform or weights into plain ones, and notes which materials
// others point at.
func (d *decoder) readPointers() {
	d.animatedLooks = map[integer]bool{}
	for _, clip := range d.doc.Animations {
		for k := range clip.Channels {
			target := &clip.Channels[k].Target
			switch of, property, ok := splitPointer(target.Extensions.Pointer.Pointer); {
			case ok && of.list == materialList:
				d.animatedLooks[of.index] = true
			case ok && of.list == "/nodes/" && track(new(scene.Motion), property) != nil:
				target.Node, target.Path, target.Extensions.Pointer.Pointer = &of.index, property, ""
			}
		}
	}
}

// properties holds the tracks that drive one element, by the rest of their pointers.
type properties struct {
	tracks map[string]scene.Track
	used   map[string]bool
}

// point reads a channel that has a pointer.
func (d *player) point(clip *animation, k int, duration float64, p place) error {
	c := &clip.Channels[k]
	of, property, ok := splitPointer(c.Target.Extensions.Pointer.Pointer)
	if !ok {
		d.warn(p.item("channels", k), "is left out, as %.80q cannot be animated", c.Target.Extensions.Pointer.Pointer)
		return nil
	}
	from, err := find(d.decoder, clip.Samplers, string(p.key("samplers")), c.Sampler, p.item("channels", k).key("sampler"))
	if err != nil {
		return err
	}
	p = p.item("samplers", int(*c.Sampler))
	output, err := d.accessor(from.Output, p.key("output"), "SCALAR", "VEC2", "VEC3", "VEC4")
	if err != nil {
		return err
	}
	keys, err := d.keys(from, output.Type, 1, p)
	if d.pointed[of] == nil {
		d.pointed[of] = &properties{map[string]scene.Track{}, map[string]bool{}}
	}
	keys.Duration = duration
	d.pointed[of].tracks[property] = keys
	return err
}

func (d *player) pointedAt(c channel) bool {
	of, property, _ := splitPointer(c.Target.Extensions.Pointer.Pointer)
	return d.pointed[of] != nil && d.pointed[of].tracks[property].Times != nil
}

// value returns a property as a function of time, which is still if nothing drives it, and whether something does.
func (ps *properties) value(name string, still ...float32) (at func(t float64) [4]float32, driven bool) {
	keys, driven := ps.tracks[name]
	ps.used[name] = true
	return func(t float64) (v [4]float32) {
		copy(v[:], still)
		keys.At(v[:len(still)], t)
		return v
	}, driven
}

// An animator collects what changes a T over time.
type animator[T any] struct {
	*properties
	steps []func(*T, float64)
}

// drive has set called with a property's value, if a track drives it.
func (a *animator[T]) drive(name string, width int, set func(*T, [4]float32)) bool {
	at, driven := a.value(name, make([]float32, width)...)
	if driven {
		a.steps = append(a.steps, func(to *T, t float64) { set(to, at(t)) })
	}
	return driven
}

func (a *animator[T]) animation() *scene.Animation[T] {
	steps := a.steps
	return &scene.Animation[T]{Apply: func(to *T, t float64) {
		for _, step := range steps {
			step(to, t)
		}
	}}
}

// attachPointed gives the materials, lights and cameras their animations.
func (d *player) attachPointed() {
	d.animateMaterials()
	lights, cameras := map[*scene.Object]*scene.Light{}, map[*scene.Object]*scene.Camera{}
	for _, l := range d.to.Lights {
		lights[l.Node] = l
	}
	for i := range d.to.Cameras {
		cameras[d.to.Cameras[i].Node] = &d.to.Cameras[i]
	}
	for i := range d.branches {
		n, o := &d.doc.Nodes[i], d.target(&d.branches[i])
		if l := lights[o]; l != nil {
			if ps := d.pointed[owner{lightList, *n.Extensions.Punctual.Light}]; ps != nil {
				l.Animation = lightAnimation(ps)
			}
		}
		if c := cameras[o]; c != nil && d.pointed[owner{cameraList, *n.Camera}] != nil {
			c.Animation = cameraAnimation(d.pointed[owner{cameraList, *n.Camera}])
		}
	}
	var unknown []string
	for of, ps := range d.pointed {
		for name := range ps.tracks {
			if inUse := len(ps.used) > 0 || of.list == "/nodes/"; inUse && !ps.used[name] {
				unknown = append(unknown, of.list+strconv.Itoa(int(of.index))+"/"+name)
			}
		}
	}
	if slices.Sort(unknown); len(unknown) > 0 {
		d.warn("animations", "drawn without what cannot be animated: %s", list(unknown))
	}
}

// animateMaterials gives a copy of a model its own materials, where those are animated.
func (d *player) animateMaterials() {
	replaced := map[*scene.Material]*scene.Material{}
	for _, i := range slices.Sorted(maps.Keys(d.looks)) {
		if ps, m := d.pointed[owner{materialList, i}], d.looks[i].material; ps != nil && i != defaultMaterial {
			if d.copies != nil {
				replaced[m] = new(*m)
				m = replaced[m]
			}
			d.animateMaterial(m, &d.doc.Materials[i], ps)
		}
	}
	for o := range d.to.Root.All() {
		if slices.ContainsFunc(o.Surfaces(), func(s scene.Surface) bool { return replaced[s.Material] != nil }) {
			surfaces := slices.Clone(o.Surfaces())
			for k, s := range surfaces {
				if replaced[s.Material] != nil {
					surfaces[k].Material = replaced[s.Material]
				}
			}
			o.SetSurfaces(surfaces...)
		}
	}
}

func (d *decoder) animateMaterial(m *scene.Material, from *material, ps *properties) {
	type material = scene.Material
	a, hasAlpha := animator[material]{properties: ps}, m.Blend != scene.Blend{} || m.AlphaCutoff > 0
	a.drive("pbrMetallicRoughness/baseColorFactor", 4, func(m *material, v [4]float32) {
		if m.SetColor(color([3]float32(v[:3]))); hasAlpha {
			m.Opacity = unit(v[3])
		}
	})
	a.drive("pbrMetallicRoughness/metallicFactor", 1, func(m *material, v [4]float32) { m.Metallic = unit(v[0]) })
	a.drive("pbrMetallicRoughness/roughnessFactor", 1, func(m *material, v [4]float32) { m.Roughness = unit(v[0]) })
	a.drive("normalTexture/scale", 1, func(m *material, v [4]float32) { m.NormalScale = v[0] })
	a.drive("occlusionTexture/strength", 1, func(m *material, v [4]float32) { m.OcclusionStrength = unit(v[0]) })
	a.drive("alphaCutoff", 1, func(m *material, v [4]float32) {
		if m.AlphaCutoff > 0 {
			m.AlphaCutoff = max(v[0], 1e-6)
		}
	})
	base, _ := d.baseExtensions(from, "") // it has been read without error
	factor, fades := a.value("emissiveFactor", from.EmissiveFactor[:]...)
	strength, flares := a.value("extensions/KHR_materials_emissive_strength/emissiveStrength", base.strength)
	if m.Model == scene.PBR && (fades || flares) {
		a.steps = append(a.steps, func(m *material, t float64) {
			c := factor(t)
			m.Emission = color([3]float32(c[:3])).Scale(max(strength(t)[0], 0))
		})
	}
	for _, l := range lobes.Table {
		for _, value := range l.Values {
			animateLobeValue(&a, "extensions/"+l.Extension+"/"+strings.ReplaceAll(value.GLTF, ".", "/"), &value)
		}
	}
	// A material is sorted among the transparent ones once, and not in each frame.
	if _, clears := a.value("extensions/KHR_materials_transmission/transmissionFactor"); clears {
		const least = 1e-6
		m.Transmission.Factor = max(m.Transmission.Factor, least)
		a.steps = append(a.steps, func(m *material, _ float64) { m.Transmission.Factor = max(m.Transmission.Factor, least) })
	}
	slots, _ := d.textureSlots(new(*m), from, "")
	for _, slot := range slots {
		if slot.use != nil {
			animateTransform(&a, strings.ReplaceAll(slot.name, ".", "/"), slot.use.Extensions.Transform, slot.field)
		}
	}
	m.Animation = a.animation()
}

func animateLobeValue(a *animator[scene.Material], name string, value *lobes.Value) {
	if value.Color != nil {
		a.drive(name, 3, func(m *scene.Material, v [4]float32) { *value.Color(m) = scene.Color(v[:3]) })
	} else {
		a.drive(name, 1, func(m *scene.Material, v [4]float32) { *value.Number(m) = lobeNumber(value, v[0]) })
	}
}

func animateTransform(a *animator[scene.Material], texture string, given *textureTransform, field func(*scene.Material) *scene.Map) {
	still, name := or(given, textureTransform{}), texture+"/extensions/KHR_texture_transform/"
	size := or(still.Scale, [2]float32{1, 1})
	offset, slides := a.value(name+"offset", still.Offset[:]...)
	rotation, turns := a.value(name+"rotation", float32(still.Rotation))
	scale, grows := a.value(name+"scale", size[:]...)
	if slides || turns || grows {
		a.steps = append(a.steps, func(m *scene.Material, t float64) {
			o, s := offset(t), scale(t)
			now := textureTransform{Offset: [2]float32(o[:2]), Rotation: float64(rotation(t)[0]), Scale: (*[2]float32)(s[:2])}
			field(m).Transform = now.matrix()
		})
	}
}

func degrees(radians float32) float64 { return mgl64.RadToDeg(float64(radians)) }

func lightAnimation(ps *properties) *scene.Animation[scene.Light] {
	a := animator[scene.Light]{properties: ps}
	a.drive("color", 3, func(l *scene.Light, v [4]float32) { l.SetColor(color([3]float32(v[:3]))) })
	a.drive("intensity", 1, func(l *scene.Light, v [4]float32) { l.Intensity = max(v[0], 0) / math.Pi })
	a.drive("range", 1, func(l *scene.Light, v [4]float32) { l.Range = float64(max(v[0], 0)) })
	a.drive("spot/outerConeAngle", 1, func(l *scene.Light, v [4]float32) { l.Cutoff = min(max(degrees(v[0]), 0), 90) })
	a.drive("spot/innerConeAngle", 1, func(l *scene.Light, v [4]float32) { l.Inner = min(max(degrees(v[0]), 0), 90) })
	return a.animation()
}

func cameraAnimation(ps *properties) *scene.Animation[scene.Camera] {
	a := animator[scene.Camera]{properties: ps}
	a.drive("perspective/yfov", 1, func(c *scene.Camera, v [4]float32) { c.FOV = degrees(v[0]) })
	a.drive("perspective/aspectRatio", 1, func(c *scene.Camera, v [4]float32) { c.Aspect = float64(v[0]) })
	a.drive("orthographic/ymag", 1, func(c *scene.Camera, v [4]float32) {
		if height := 2 * math.Abs(float64(v[0])); height > 0 {
			c.Height, c.Aspect = height, c.Aspect*c.Height/height
		}
	})
	a.drive("orthographic/xmag", 1, func(c *scene.Camera, v [4]float32) {
		if c.Height > 0 {
			c.Aspect = 2 * math.Abs(float64(v[0])) / c.Height
		}
	})
	for _, kind := range [...]string{"perspective", "orthographic"} {
		a.drive(kind+"/znear", 1, func(c *scene.Camera, v [4]float32) { c.Near = float64(v[0]) })
		a.drive(kind+"/zfar", 1, func(c *scene.Camera, v [4]float32) { c.Far = float64(v[0]) })
	}
	return a.animation()
}
