package engine

import (
	"cmp"
	"fmt"
	"image"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/draw"
	"github.com/fogbow-engine/fogbow/engine/internal/render/shaders"
	"github.com/fogbow-engine/fogbow/engine/internal/render/visibility"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
)

// A View is a place to look from, other than a camera. A [Painter] that lights its list does so as for a camera at
// that place. For all that a camera has, such as its own shadow cascades and sky, see [Builder.View].
type View struct {
	Origin mgl64.Vec3
	Matrix mgl64.Mat4  // from positions relative to Origin to Vulkan's clip space, with reversed depth
	Size   image.Point // in pixels; zero: nothing is culled or simplified
}

// A List is a draw list: the surfaces that a view sees, in the order in which to draw them. Transparent ones go far
// to near, and others near to far and by pipeline. The zero List is empty.
type List struct {
	list  visibility.List
	table *visibility.Table
}

type listKey struct {
	roles     Selection
	occlusion bool
}

// Visible returns the list of the surfaces with one of these roles that the camera sees. It is culled in every
// frame, before the functions given to [Builder.EachFrame] are called, and shared by all who ask for the same.
func (b *Builder) Visible(s Selection) *List { return b.visible(listKey{roles: s}) }

// Unoccluded is Visible for the opaque surfaces, with occlusion culling. It is for a pass that draws them solid
// and where they are.
func (b *Builder) Unoccluded() *List {
	// What a clip plane cuts away hides nothing, nor does what a compute pass leaves out.
	return b.visible(listKey{Opaque, !b.settings.Wireframe && !b.view.lighting.Visible.Valid() && b.Frame().Camera().Clip == mgl64.Vec4{}})
}

// A Subset chooses among the scene's objects. A word stands for each object that has it as its name or as a tag, with
// all below that. The zero Subset is all objects.
type Subset struct {
	Objects []string // empty: all
	Except  []string

	// Unculled lists what is out of view too, for a vertex shader that puts things elsewhere. A view ignores it.
	Unculled bool
}

// Select is Visible for some of the objects. A word that stands for none is warned of.
func (b *Builder) Select(s Selection, subset Subset) *List {
	chosen := b.subset(subset)
	if chosen == b.view.subset && !subset.Unculled {
		return b.Visible(s)
	}
	l := b.newList(visibility.List{Roles: world.Kind(s), Subset: chosen, Unculled: subset.Unculled})
	b.view.asked = append(b.view.asked, l)
	return l
}

// subset returns the objects of b's view that are in s.
func (b *Builder) subset(s Subset) *world.Subset {
	words := slices.Concat(s.Objects, s.Except)
	if len(words) == 0 {
		return b.view.subset
	}
	for o := range b.state.Scene.Root().All() {
		words = slices.DeleteFunc(words, o.Is)
	}
	for _, word := range words {
		b.state.Warn(fmt.Sprintf("the graph selects objects by %q, but none has that name or tag", word))
	}
	return &world.Subset{Objects: s.Objects, Except: s.Except, Within: b.view.subset}
}

func (b *Builder) visible(key listKey) *List {
	v := b.view
	if v.lists[key] == nil {
		v.lists[key] = b.newList(visibility.List{Roles: world.Kind(key.roles), Occlusion: key.occlusion, Subset: v.subset})
	}
	v.asked = append(v.asked, v.lists[key])
	return v.lists[key]
}

func (b *Builder) newList(list visibility.List) *List {
	l := &List{list, &b.cache.Table}
	b.view.built.lists = append(b.view.built.lists, l)
	return l
}

// Cull fills l with the surfaces that have one of these roles and that view sees. It is for functions given
// to [Builder.EachFrame], and the list is good for that frame. For Casters it costs nothing while the view
// and the scene's objects stay as they were.
func (l *List) Cull(f *Frame, view View, s Selection) {
	l.cull(f, view, s, false)
}

// CullDepth is Cull for a pass that draws only the depth of the nearest surfaces, such as a shadow map. What others
// hide is left out, and the list's signature ignores the materials that cut no holes.
func (l *List) CullDepth(f *Frame, view View, s Selection) { l.cull(f, view, s, true) }

func (l *List) cull(f *Frame, view View, s Selection, depthOnly bool) {
	l.table, l.list.Occlusion, l.list.DepthOnly = f.table, depthOnly, depthOnly
	l.list.Cull(f.state, world.View{Origin: view.Origin, Matrix: view.Matrix, Size: view.Size}, world.Kind(s))
}

// Len returns the number of surfaces in the list. Where the device culls, asking has the host cull it too.
func (l *List) Len() int { return l.list.Len() }

// Signature returns a number that changes whenever the list would draw something else: when the view
// changes, or a surface in it comes, goes, moves, bends or gets another material. A pass compares it from
// frame to frame to know whether what it drew still holds. It is 0 for a list that was not culled in this frame.
func (l *List) Signature() uint64 { return l.list.Signature(l.table) }

func (l *List) inner() *visibility.List {
	if l == nil {
		return nil
	}
	return &l.list
}

// A Style is the draw state with which a pass draws the scene's surfaces. The zero Style draws each with its own material.
type Style struct {
	// Vertex includes fogbow/vertex.glsl, and Fragment fogbow/surface.glsl or fogbow/material.glsl.
	// Nil is the built-in vertex shader, and each material's fragment shader.
	Vertex, Fragment *graph.Shader
	Params           *graph.Params    // their push constants; may be nil
	Constants        []graph.Constant // their specialization constants, with ids below 100

	// Outputs lists, for each colour attachment, the location of the fragment output that it gets. The others
	// are removed from the shader. Nil is the colour alone for a shader with fogbow/material.glsl, and else all.
	Outputs []int

	DepthOnly    bool          // the pass has no colour attachments; without Fragment, cut-outs keep their holes
	BothFaces    bool          // no face is culled
	DepthTest    graph.Compare // zero: GreaterEqual, as depth is reversed
	NoDepthWrite bool
	Blend        []graph.Blend // for each attachment; nil: the material's for the first
	Stencil      graph.Stencil // see [Builder.UseStencil]

	// These split the surfaces that are [scene.Material.PartlySolid] between two passes. SolidPixels draws
	// only those surfaces, where their alpha is 1. SeeThroughPixels draws everything else.
	SolidPixels, SeeThroughPixels bool
}

// A Painter is a mesh pass: it draws lists of surfaces, with shaders specialized for what each material and mesh uses.
type Painter struct {
	painter *draw.Painter
	pass    *graph.Pass
	phased  world.Kind // the roles that Occluders has seen to
}

// Painter returns a painter for pass p, and declares the shadows, environment light and published images that it reads.
func (b *Builder) Painter(p *graph.Pass, style Style) *Painter {
	style.Constants = b.withPublished(style.Constants)
	own := draw.Style(style)
	var lighting draw.Lighting
	if l := &b.view.lighting; own.UsesMaterials() {
		lighting = draw.Lighting{Hooks: shaders.Hooks(l.Hooks), Visible: l.Visible.Valid() && style.Vertex == nil}
		own.Params = cmp.Or(own.Params, l.Params)
	}
	if lighting.Visible && b.firstUse(p, abi.VisibleVariable) {
		p.Read(abi.VisibleVariable, b.view.lighting.Visible)
		b.supply(p, false, b.Shader("surface.vert.visible"))
	}
	painter := &Painter{painter: b.cache.NewPainter(b.view.frame.view, p, own, lighting), pass: p}
	b.view.painters = append(b.view.painters, painter)
	b.supplyScreens(p)
	if b.supply(p, true, style.Vertex, style.Fragment); own.UsesMaterials() {
		b.supplyMaterials(p)
	}
	return painter
}

// CullOnDevice says that p will be given up to so many lists of these roles in a frame, with [Painter.Prepare],
// that were filled by [List.Cull]. Where [Settings.Culling] allows, compute passes then cull them.
func (b *Builder) CullOnDevice(p *Painter, s Selection, lists int) {
	b.addCuller(p, world.Kind(s), lists)
}

// DrawScene has pass p draw the surfaces with one of these roles that the camera sees.
func (b *Builder) DrawScene(p *graph.Pass, s Selection, style Style) {
	list, painter := b.Visible(s), b.Painter(p, style)
	p.Prepare(func() error { return painter.Prepare(list) })
	p.Record(func(c *graph.Commands) { painter.Draw(c, list) })
}

// Prepare builds the pipelines and writes the buffers that drawing l in this frame takes. It is for a function given
// to [graph.Pass.Prepare]. Without it, Draw does that while the pass is recorded.
func (p *Painter) Prepare(l *List) error { return p.painter.Prepare(l.inner()) }

// Draw records the draws of a list, which must have been culled in this frame.
func (p *Painter) Draw(c *graph.Commands, l *List) { p.painter.Draw(c, l.inner()) }

// A Program is a pipeline whose shaders are specialized for what the view uses: its kind of camera, fog,
// environment, lights and shadows. Shaders that use the built-in includes are right without that, and much
// faster with it.
type Program struct{ program *draw.Program }

// Program returns the program of a pipeline.
func (b *Builder) Program(desc graph.PipelineDesc) *Program {
	return &Program{b.cache.NewProgram(b.view.frame.view, desc)}
}

// Use makes this frame's version of the program the current pipeline.
func (p *Program) Use(c *graph.Commands) {
	pipeline, err := p.program.Pipeline()
	if c.Fail(err); err == nil {
		c.Use(pipeline)
	}
}
