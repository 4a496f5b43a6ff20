package engine

import (
	"errors"
	"image"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/switches"
	"github.com/fogbow-engine/fogbow/engine/internal/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Style says how a pass draws the scene's surfaces. The zero Style draws each with its own material.
type Style struct {
	// Vertex includes fogbow/vertex.glsl, and Fragment fogbow/surface.glsl or fogbow/material.glsl.
	// Nil is the built-in vertex shader, and each material's fragment shader.
	Vertex, Fragment *graph.Shader
	Params           *graph.Params    // their push constants; may be nil
	Constants        []graph.Constant // their specialization constants, with ids below 100

	// Outputs lists, for each colour attachment, the location of the fragment output that it gets. The others
	// are cut from the shader. Nil is the colour alone for a shader with fogbow/material.glsl, and else all.
	Outputs []int

	DepthOnly    bool          // the pass has no colour attachments; without Fragment, cut-outs keep their holes
	BothFaces    bool          // no face is culled
	DepthTest    graph.Compare // zero: GreaterEqual, as depth is reversed
	NoDepthWrite bool
	Blend        []graph.Blend // for each attachment; nil: the material's for the first
}

// A Painter draws lists of surfaces in one pass. It cuts the shaders down to what each material and mesh uses.
type Painter struct {
	frame            *Frame
	pass             *graph.Pass
	style            Style
	vertex, fragment *source
	variants         map[variantKey]*variant
	chosen           []*variant // for each run of the list that is being drawn
	missing          []variantKey
	ranges           []world.Range
	crowds           []*deviceCrowds // whose buffers the pass has declared
	foreseen         uint32          // the layout of the world whose every group has a variant
}

// Painter returns a painter for pass p, and declares the shadows and environment light that it reads.
func (b *Builder) Painter(p *graph.Pass, style Style) *Painter {
	painter := &Painter{
		frame: &b.r.frame, pass: p, style: style, variants: map[variantKey]*variant{},
		vertex: newSource(style.Vertex), fragment: newSource(style.Fragment),
	}
	b.painters = append(b.painters, painter)
	b.supply(p, true, style.Vertex, style.Fragment)
	if style.Fragment == nil && !style.DepthOnly {
		lit, err := b.r.shaders.material(nil)
		if err != nil {
			b.fail(err)
			return painter
		}
		b.supply(p, false, lit.shader)
	}
	return painter
}

// DrawScene has pass p draw the surfaces with one of these roles that the camera sees.
func (b *Builder) DrawScene(p *graph.Pass, s Selection, style Style) {
	list, painter := b.Visible(s), b.Painter(p, style)
	p.Record(func(c *graph.Commands) { painter.Draw(c, list) })
}

// Draw records the draws of a list, which must have been culled in this frame.
func (p *Painter) Draw(c *graph.Commands, l *List) {
	if l == nil || l.Len() == 0 {
		return
	}
	if l.frame != p.frame || l.serial != p.frame.serial {
		c.Fail(errors.New("the list is not of this renderer's current frame: cull it in a function given to EachFrame"))
		return
	}
	l = p.drawable(l)
	if err := p.choose(l, c.Size()); err != nil {
		c.Fail(err)
		return
	}
	c.BindSpan("fogbowView", l.matrixSpan())
	store := p.frame.r.store
	var last struct {
		variant  *variant
		material *resident.Material
		mesh     *resident.Mesh
		deferred bool
	}
	for i, run := range l.visible.Runs {
		v, material, mesh := p.chosen[i], store.Materials[run.Group.Material.Index], store.Meshes[run.Group.Mesh.Index]
		level := mesh.Levels[run.Level]
		if level.Count == 0 {
			continue
		}
		if v != last.variant {
			p.use(c, v)
		}
		if !run.Deferred && (v != last.variant || last.deferred) {
			for i, s := range v.instances {
				c.Vertices(i, l.stream(s))
			}
		}
		if v != last.variant || material != last.material {
			v.bindMaterial(c, store, material)
		}
		if v != last.variant || mesh != last.mesh {
			v.bindMesh(c, mesh)
		}
		last.variant, last.material, last.mesh, last.deferred = v, material, mesh, run.Deferred
		switch {
		case run.Deferred:
			l.device.draw(c, p.frame, &run, v)
		case p.sifts(l, &run, mesh):
			p.drawSifted(c, l, &run, v, level.Meshlets)
		case mesh.Indexed:
			c.DrawIndexed(level.Count, run.Count, level.First, 0, run.First)
		default:
			c.Draw(level.Count, run.Count, 0, run.First)
		}
	}
}

func (p *Painter) use(c *graph.Commands, v *variant) {
	c.Use(v.pipeline)
	if p.style.Params != nil {
		c.Push(p.style.Params.Bytes())
	}
}

// choose finds each run's variant, and makes those that are new.
func (p *Painter) choose(l *List, size image.Point) error {
	p.chosen, p.missing = slices.Grow(p.chosen[:0], cap(l.visible.Runs)), p.missing[:0]
	if len(p.variants) >= mostVariants {
		clear(p.variants)
	}
	// A view that mirrors the world, as some faces of a cube map do, turns every triangle over.
	m := &l.view.Matrix
	x, y, ahead := m.Row(0).Vec3(), m.Row(1).Vec3(), m.Row(3).Vec3()
	if ahead.Len() == 0 {
		ahead = m.Row(2).Vec3().Mul(-1)
	}
	view := viewing{camera: l.camera, wholePicture: l.camera && size == l.view.Size, mirrored: x.Cross(y).Dot(ahead) < 0}
	for i := range l.visible.Runs {
		p.chosen = append(p.chosen, p.find(&l.visible.Runs[i], view))
	}
	// Unless the picture is a single one, what may come into view is prepared now, so that it causes no hitch.
	r, first := p.frame.r, len(p.chosen)
	foresee := !r.settings.FullDetail && p.foreseen != r.world.Layout
	if foresee {
		for run := range r.world.PossibleRuns(world.Kind(l.roles)) {
			p.chosen = append(p.chosen, p.find(&run, view))
		}
	}
	if err := p.makeMissing(); err != nil {
		for _, key := range p.missing {
			delete(p.variants, key)
		}
		return err
	}
	if foresee {
		p.foreseen = r.world.Layout
		return p.upload(l.roles, p.chosen[first:])
	}
	return nil
}

// upload takes the variants of all possible runs.
func (p *Painter) upload(roles Selection, variants []*variant) error {
	r := p.frame.r
	for run := range r.world.PossibleRuns(world.Kind(roles)) {
		if err := r.store.Meshes[run.Group.Mesh.Index].Upload(variants[0].streams); err != nil {
			return err
		}
		variants = variants[1:]
	}
	return nil
}

// viewing is what a pipeline depends on of the view.
type viewing struct {
	camera, wholePicture, mirrored bool
}

// find returns a run's variant, which it lists as missing if it is new.
func (p *Painter) find(run *world.Run, view viewing) *variant {
	key := p.keyOf(run, view.camera)
	key.surface |= switches.If(view.wholePicture, switches.SeenByCamera)
	key.clockwise = run.Mirrored != view.mirrored
	v := p.variants[key]
	if v == nil {
		v = &variant{material: p.frame.r.store.Materials[run.Group.Material.Index]}
		p.variants[key] = v
		p.missing = append(p.missing, key)
	}
	return v
}

// keyOf returns what a run's pipeline depends on.
func (p *Painter) keyOf(run *world.Run, camera bool) variantKey {
	r, g := p.frame.r, run.Group
	material, mesh := r.store.Materials[g.Material.Index], r.store.Meshes[g.Mesh.Index]
	key := variantKey{frame: p.frame.variant(), topology: mesh.Topology, surface: surfaceSwitches(g, material, mesh), maps: material.Maps}
	key.wireframe = camera && r.settings.Wireframe && p.frame.info.Limits.Wireframe
	if !p.style.BothFaces {
		key.cull = [...]graph.Cull{world.FrontFaces: graph.CullBack, world.BackFaces: graph.CullFront}[g.Faces]
	} else if g.Faces == world.FrontFaces {
		key.surface |= uint32(world.BothFaces) << switches.FacesShift
	}
	key.surface |= switches.If(p.frame.wideTriangles(g, mesh), switches.WideTriangles)
	custom := p.vertex != nil || p.fragment != nil
	if p.style.DepthOnly && !custom && key.surface&switches.CutOut == 0 {
		if run.Outside {
			key.cull = graph.CullBack
		}
		// Nothing of the material matters, so that few pipelines draw all casters.
		key.frame, key.maps, key.surface = 0, 0, key.surface&(switches.Skinned|switches.Morphed|switches.Points)
		return key
	}
	if custom || !p.frame.quickShading() {
		key.surface &^= switches.ThreeSquarings | switches.FourSquarings
	}
	if !custom {
		key.surface &^= ^material.Switches & (switches.HasUV | switches.HasUV2)
		if run.Coarse && g.Faces != world.BothFaces && key.surface&switches.HasNormals != 0 {
			key.surface |= switches.PerVertex | switches.Coarse
		}
	}
	if p.fragment == nil && !p.style.DepthOnly {
		key.shader = material.Shader
	}
	if p.style.Blend == nil && !p.style.DepthOnly {
		key.blend = material.Blend
	}
	if p.frame.baked.enabled && !material.Edited && key.surface&switches.PerVertex == 0 && len(r.store.Materials) <= mostBakedMaterials &&
		p.frame.baked.admit(material.Hash) {
		key.material = material.Hash
	}
	return key
}

// wideTriangles reports whether a group's triangles are few enough to carry the lights' places as varyings,
// which take time and memory for each. A light that turns has twice as much to carry, and so to save.
func (f *Frame) wideTriangles(g *world.Group, mesh *resident.Mesh) bool {
	const floor, model = 8, 4096 // triangles
	return f.info.Tuning.LightVaryings && !g.Tinted && (g.Mesh.Triangles <= floor || f.baked.turning[0] && (g.Mesh.Triangles <= model || mesh.Switches&switches.Simplified != 0))
}

func surfaceSwitches(g *world.Group, material *resident.Material, mesh *resident.Mesh) uint32 {
	const ofMesh = switches.HasUV | switches.HasUV2
	s := material.Switches&^(ofMesh|switches.HasNormals) | mesh.Switches&^switches.HasNormals |
		material.Switches&mesh.Switches&switches.HasNormals | uint32(g.Faces)<<switches.FacesShift |
		switches.If(g.Tinted, switches.InstanceColors) | switches.If(g.Skinned, switches.Skinned) |
		switches.If(g.Kind&world.Receiver != 0, switches.ReceivesShadow)
	if mesh.Topology != scene.Triangles {
		s = s&^switches.HasNormals | mesh.Switches&switches.HasNormals
	}
	if s&switches.HasNormals == 0 {
		s &^= switches.PerVertex
		if mesh.Topology != scene.Triangles {
			s = s&^switches.ModelMask | uint32(scene.Unlit)
		}
	}
	return s
}

// outputs is a trim.Options.Outputs.
func (p *Painter) outputs() func(location int) (int, bool) {
	kept := p.style.Outputs
	if kept == nil && p.fragment != nil && !p.style.DepthOnly && !slices.Contains(p.fragment.shader.Outputs(), "outID") {
		return nil
	}
	if kept == nil && !p.style.DepthOnly {
		kept = []int{0}
	}
	return func(location int) (int, bool) {
		to := slices.Index(kept, location)
		return to, to >= 0
	}
}
