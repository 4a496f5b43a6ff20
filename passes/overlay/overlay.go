// Package overlay draws boxes and text over the finished picture, as a step of the graph. A window is handed
// one for its panels, and a headless program may append its step to a recipe to label pictures.
package overlay

import (
	"image"
	"image/color"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
)

// An Overlay is a list of boxes and lines of text, which stay until Reset. Text lies over all boxes. Places are
// in pixels from the top left, and colours are as the screen shows them. It belongs to one goroutine at a time.
type Overlay struct {
	boxes, glyphs []quad
	font          typeface
}

// A quad is an instance of overlay.vert.
type quad struct {
	rectangle     [4]float32
	color         color.NRGBA
	radius, start uint32
}

func newQuad(r image.Rectangle, c color.NRGBA) quad {
	return quad{rectangle: [4]float32{float32(r.Min.X), float32(r.Min.Y), float32(r.Dx()), float32(r.Dy())}, color: c}
}

// New returns an empty overlay with a scale of 1.
func New() *Overlay { return new(Overlay) }

// Reset removes everything, and sets the size of text, in pixels to a point, from 0.5 to 8. Glyphs are
// rasterised for that size and drawn pixel for pixel, so they are crisp at any.
func (o *Overlay) Reset(scale float64) {
	o.boxes, o.glyphs = o.boxes[:0], o.glyphs[:0]
	o.font.reset(scale)
}

// Box adds a rectangle with rounded corners.
func (o *Overlay) Box(r image.Rectangle, radius int, c color.NRGBA) {
	if !r.Empty() {
		q := newQuad(r, c)
		q.radius = uint32(max(min(radius, r.Dx()/2, r.Dy()/2), 0))
		o.boxes = append(o.boxes, q)
	}
}

// Text adds a line of text, by its top left corner. The font has Latin, Greek and Cyrillic letters.
func (o *Overlay) Text(at image.Point, text string, c color.NRGBA) {
	for _, r := range text {
		g := o.font.glyph(r)
		if !g.bounds.Empty() {
			q := newQuad(g.bounds.Add(at), c)
			q.start = g.start
			o.glyphs = append(o.glyphs, q)
		}
		at.X += g.advance
	}
}

// Measure returns the width of a line of text, and the distance to the next line.
func (o *Overlay) Measure(text string) image.Point {
	size := image.Pt(0, o.font.lineHeight())
	for _, r := range text {
		size.X += o.font.glyph(r).advance
	}
	return size
}

// Step returns the step that draws the overlay over "color". It belongs after the output, and leaves a picture
// of linear light alone. While the overlay is empty, its pass is skipped.
func (o *Overlay) Step() engine.Step { return engine.Step{Name: "overlay", Late: true, Build: o.build} }

func (o *Overlay) build(b *engine.Builder) error {
	if b.Float() {
		return nil
	}
	picture, g := b.Image("color"), b.Graph()
	if picture.Valid() && (picture.Size() != g.Size() || !b.Device().Supports(picture.Desc().Format, graph.CanBlend)) {
		picture = g.Copy("convert", picture, g.Image("picture", graph.ImageDesc{Format: graph.RGBA8}))
	}
	boxes, glyphs := pipelines(b, picture.Desc().Format)
	p, device := b.Pass("overlay"), b.Device()
	b.SetImage("color", p.Attach(picture))
	p.When(func() bool { return len(o.boxes)+len(o.glyphs) > 0 })
	size := graph.Bytes([]float32{float32(g.Size().X), float32(g.Size().Y)})
	p.Record(func(c *graph.Commands) {
		c.BindSpan("glyphs", upload(device, o.font.texels()))
		c.Push(size)
		drawQuads(c, device, boxes, o.boxes)
		drawQuads(c, device, glyphs, o.glyphs)
	})
	return nil
}

// upload copies data to the memory of one frame. All glyphs together are a few kilobytes, so they go that
// way too, and the overlay holds nothing of a device's.
func upload(d *graph.Device, data []byte) graph.Span {
	span, bytes := d.Scratch(len(data))
	copy(bytes, data)
	return span
}

func drawQuads(c *graph.Commands, d *graph.Device, p *graph.Pipeline, quads []quad) {
	if len(quads) > 0 {
		c.Use(p)
		c.Vertices(0, upload(d, graph.Bytes(quads)))
		c.Draw(4, len(quads), 0, 0)
	}
}

func pipelines(b *engine.Builder, target graph.Format) (boxes, glyphs *graph.Pipeline) {
	desc := graph.PipelineDesc{
		Name: "overlay", Vertex: b.Shader("overlay.vert"), Fragment: b.Shader("overlay.frag"), Topology: graph.TriangleStrip,
		Streams: []graph.Stream{{Stride: 28, PerInstance: true, Attributes: []graph.Attribute{
			{Location: 0, Format: graph.Float4}, {Location: 1, Offset: 16, Format: graph.Unorm8x4}, {Location: 2, Offset: 20, Format: graph.Uint2},
		}}},
		Blend: []graph.Blend{{Enabled: true, SrcColor: graph.One, DstColor: graph.OneMinusSrcAlpha, SrcAlpha: graph.One, DstAlpha: graph.OneMinusSrcAlpha}},
	}
	var linear uint32
	if target == graph.RGBA8SRGB || target == graph.BGRA8SRGB {
		linear = 1
	}
	variant := func(glyph uint32) *graph.Pipeline {
		desc.Constants = []graph.Constant{{ID: 0, Bits: glyph}, {ID: 1, Bits: linear}}
		return graph.NewPipeline(desc)
	}
	return variant(0), variant(1)
}
