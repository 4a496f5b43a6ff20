package gltf

import (
	"cmp"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// furnish gives a node's object its mesh, camera and light.
func (d *decoder) furnish(i integer) error {
	n, o, p := &d.doc.Nodes[i], d.branches[i].object, at("nodes", i)
	if n.Mesh != nil {
		if err := d.dress(o, n, p); err != nil {
			return err
		}
	}
	if n.Camera != nil {
		if err := d.camera(o, n.Camera, p.key("camera")); err != nil {
			return err
		}
	}
	if punctual := n.Extensions.Punctual; punctual != nil {
		return d.light(o, punctual.Light, p.key("extensions.KHR_lights_punctual.light"))
	}
	return nil
}

// dress gives o the mesh of the node at p, with its morph weights, skin and instances.
func (d *decoder) dress(o *scene.Object, n *node, p place) error {
	s, err := d.shape(n.Mesh, p.key("mesh"))
	if err != nil {
		return err
	}
	var instances []scene.Instance
	if crowd := n.Extensions.Instancing; crowd != nil {
		instances, err = d.instances(crowd.Attributes, s, p.key("extensions.EXT_mesh_gpu_instancing.attributes"))
		if err != nil {
			return err
		}
	}
	if instances != nil {
		o.SetInstances(instances)
	} else if err := d.draw(s, 1, p); err != nil {
		return err
	}
	o.SetSurfaces(s.surfaces...)
	skinned := n.Skin != nil && s.joints > 0
	if skinned || s.targets > 0 {
		d.bent += s.bent + int64(s.targets)
		if err := limits.Check("skinned and morphed vertices", d.bent, limits.GLTFBentVertices); err != nil {
			return d.wrap(p, err)
		}
	}
	weights := n.Weights
	if len(weights) == 0 {
		weights = d.doc.Meshes[*n.Mesh].Weights
	}
	if weights = weights[:min(len(weights), s.targets)]; len(weights) > 0 {
		if err := d.spend(p, 4*int64(len(weights))); err != nil {
			return err
		}
		o.SetWeights(weights)
	}
	if !skinned {
		return nil
	}
	skin, err := d.skin(n.Skin, p.key("skin"))
	if err != nil {
		return err
	}
	if s.joints > len(skin.Joints) {
		return d.malformed(p, "meshes[%d] uses joint %d, but skins[%d] has only %d", *n.Mesh, s.joints-1, *n.Skin, len(skin.Joints))
	}
	o.SetSkin(skin)
	return nil
}

// draw counts uses of a shape against the limits, which a small file could otherwise multiply beyond any device.
func (d *decoder) draw(s *shape, times int64, p place) error {
	d.surfaces += times * int64(len(s.surfaces))
	if err := limits.Check("surfaces and instances", d.surfaces, limits.GLTFSurfaces); err != nil {
		return d.wrap(p, err)
	}
	d.corners += times * s.corners
	return d.wrap(p, limits.Check("triangles drawn", d.corners/3, limits.GLTFTriangles))
}

func (d *decoder) skin(i *integer, p place) (*scene.Skin, error) {
	from, err := find(d, d.doc.Skins, "skins", i, p)
	if err != nil {
		return nil, err
	}
	if s := d.skins[*i]; s != nil {
		return s, nil
	}
	s, p := new(scene.Skin), at("skins", *i)
	for k, joint := range from.Joints {
		if _, err := find(d, d.doc.Nodes, "nodes", &joint, p.item("joints", k)); err != nil {
			return nil, err
		}
		s.Joints = append(s.Joints, d.object(joint))
	}
	if p = p.key("inverseBindMatrices"); from.InverseBindMatrices != nil {
		values, err := d.floats(from.InverseBindMatrices, p, "MAT4")
		if err != nil {
			return nil, err
		}
		if s.InverseBind = group[mgl32.Mat4](values); len(s.InverseBind) < len(s.Joints) {
			return nil, d.malformed(p, "has %d matrices for %d joints", len(s.InverseBind), len(s.Joints))
		}
		s.InverseBind = s.InverseBind[:len(s.Joints)]
	}
	d.skins[*i] = s
	return s, nil
}

// instances returns the crowd of EXT_mesh_gpu_instancing, or nil if it has no attribute that is known.
// _COLOR_0 is no part of the extension, but is how three.js and gltfpack colour instances.
func (d *decoder) instances(a attributes, s *shape, p place) ([]scene.Instance, error) {
	var first *accessor
	for _, name := range [...]string{"TRANSLATION", "ROTATION", "SCALE"} {
		if i := a.index(name); i != nil && first == nil {
			var err error
			if first, err = d.accessor(i, p.key(name), "VEC3", "VEC4"); err != nil {
				return nil, err
			}
		}
	}
	if first == nil {
		return nil, nil
	}
	const instanceSize = 80
	if err := d.spend(p, instanceSize*int64(first.Count)); err != nil {
		return nil, err
	}
	if err := d.draw(s, int64(first.Count), p); err != nil {
		return nil, err
	}
	v := vertices{decoder: d, place: p, attributes: a, count: first.Count, selection: selection{count: int(first.Count)}}
	positions := group[mgl32.Vec3](v.floats("TRANSLATION", "VEC3"))
	rotations := group[mgl32.Vec4](v.floats("ROTATION", "VEC4"))
	scales := group[mgl32.Vec3](v.floats("SCALE", "VEC3"))
	tints, width := v.inessential("_COLOR_0", "VEC3", "VEC4")
	colors := withAlpha(tints, width, 1)
	if v.err != nil {
		return nil, v.err
	}
	instances := make([]scene.Instance, first.Count)
	for i := range instances {
		instances[i] = scene.Instance{
			Transform: compose(element(positions, i, mgl32.Vec3{}), element(rotations, i, mgl32.Vec4{}), element(scales, i, mgl32.Vec3{1, 1, 1})),
			Color:     element(colors, i, mgl32.Vec4{}),
		}
	}
	return instances, nil
}

func element[V any](values []V, i int, fallback V) V {
	if values == nil {
		return fallback
	}
	return values[i]
}

// compose returns translation * rotation * scale. A rotation of zero is none.
func compose(position mgl32.Vec3, q mgl32.Vec4, scale mgl32.Vec3) (m mgl32.Mat4) {
	turn := mgl64.Quat{W: float64(q[3]), V: mgl64.Vec3{float64(q[0]), float64(q[1]), float64(q[2])}}.Normalize().Mat4()
	for axis, s := range scale {
		for k := range 3 {
			m[4*axis+k] = float32(turn[4*axis+k]) * s
		}
	}
	m.SetCol(3, position.Vec4(1))
	return m
}

// camera adds the camera that the index at p refers to. A degenerate one is no reason to refuse the model.
func (d *decoder) camera(o *scene.Object, i *integer, p place) error {
	from, err := find(d, d.doc.Cameras, "cameras", i, p)
	if err != nil {
		return err
	}
	c, lens := scene.Camera{Node: o, Orthographic: from.Type == "orthographic"}, from.Perspective
	if c.Orthographic {
		lens = from.Orthographic
	}
	switch p = at("cameras", *i); {
	case lens == nil:
	case c.Orthographic && math.Abs(lens.Ymag) < math.MaxFloat32:
		c.Height = 2 * math.Abs(lens.Ymag)
	case !c.Orthographic && lens.Yfov > 0 && lens.Yfov < math.Pi:
		c.FOV = mgl64.RadToDeg(lens.Yfov)
	}
	if cmp.Or(c.Height, c.FOV) == 0 {
		d.warn(p, "is left out, as it has no yfov between 0 and pi and no ymag")
		return nil
	}
	if c.Aspect = lens.AspectRatio; c.Orthographic {
		c.Aspect = math.Abs(lens.Xmag / lens.Ymag)
	}
	if !(c.Aspect > 0 && c.Aspect < 1e6) {
		c.Aspect = 0
	}
	if c.Near = max(lens.Znear, 0); lens.Zfar > c.Near {
		c.Far = lens.Zfar
	}
	d.model.Cameras = append(d.model.Cameras, c)
	return nil
}

// light adds the light that the index at p refers to.
func (d *decoder) light(o *scene.Object, i *integer, p place) error {
	const lights = "extensions.KHR_lights_punctual.lights"
	from, err := find(d, d.doc.Extensions.Punctual.Lights, lights, i, p)
	if err != nil {
		return err
	}
	l := scene.NewLight(scene.Point)
	l.Node, l.Direction, l.Punctual, l.Range = o, mgl64.Vec3{0, 0, -1}, true, max(from.Range, 0)
	l.Attenuation = [3]float64{0, 0, 1}
	l.SetColor(color(or(from.Color, [3]float32{1, 1, 1})))
	// An intensity of 1 makes a white matt surface white, which takes an irradiance of pi.
	l.Intensity = max(or(from.Intensity, 1), 0) / math.Pi
	switch from.Type {
	case "point":
	case "directional":
		l.Type = scene.Directional
	case "spot":
		l.Type, l.Inner = scene.Spot, 0
		if cone := from.Spot; cone != nil {
			l.Cutoff = min(max(mgl64.RadToDeg(or(cone.OuterConeAngle, math.Pi/4)), 0), 90)
			l.Inner = min(max(mgl64.RadToDeg(or(cone.InnerConeAngle, 0)), 0), l.Cutoff)
		}
	default:
		d.warn(at(lights, *i), "is left out, as %.20q is not point, spot or directional", from.Type)
		return nil
	}
	d.model.Lights = append(d.model.Lights, l)
	return nil
}
