// Package overlay draws boxes, pictures, lines and text over the finished picture, as a step of the graph. A window is handed
// one for its panels, and a headless program may append its step to a recipe to label pictures.
package overlay

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
)

// An Overlay is a list of shapes, which stay until Reset. Pictures lie over all boxes, lines over those, and text over
// everything. Places are in pixels from the top left, and colours are as the screen shows them. It belongs to one
// goroutine at a time.
type Overlay struct {
	quads  [shapes][]quad
	labels []label
	placed []quad // the labels' glyphs, in the frame that is being drawn
	pixels []byte // of the pictures
	font   typeface
}

// The kinds of shape, in the order in which they are drawn, and as overlay.glsl numbers them.
const (
	boxShape = iota
	imageShape
	lineShape
	glyphShape
	shapes
)

type label struct {
	at    mgl64.Vec3
	text  string
	size  float64
	color color.NRGBA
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
	for i := range o.quads {
		o.quads[i] = o.quads[i][:0]
	}
	o.labels, o.pixels = o.labels[:0], o.pixels[:0]
	o.font.reset(scale)
}

// Box adds a rectangle with rounded corners.
func (o *Overlay) Box(r image.Rectangle, radius int, c color.NRGBA) {
	if !r.Empty() {
		q := newQuad(r, c)
		q.radius = uint32(max(min(radius, r.Dx()/2, r.Dy()/2), 0))
		o.quads[boxShape] = append(o.quads[boxShape], q)
	}
}

// Line adds a line with round ends. The centre of the top left pixel is (0.5, 0.5).
func (o *Overlay) Line(from, to mgl64.Vec2, width float64, c color.NRGBA) {
	if width > 0 && (from.Len()+to.Len()+width)*0 == 0 {
		ends := [4]float32{float32(from[0]), float32(from[1]), float32(to[0]), float32(to[1])}
		o.quads[lineShape] = append(o.quads[lineShape], quad{rectangle: ends, color: c, radius: math.Float32bits(float32(width / 2))})
	}
}

// Image adds a copy of a picture, stretched over a rectangle with linear filtering. A side may have 65,535 pixels.
func (o *Overlay) Image(r image.Rectangle, img image.Image) {
	size := img.Bounds().Size()
	if r.Empty() || img.Bounds().Empty() || max(size.X, size.Y) > math.MaxUint16 {
		return
	}
	q, start := newQuad(r, color.NRGBA{}), len(o.pixels)
	q.radius, q.start = uint32(size.X|size.Y<<16), uint32(start/4)
	end := (start + 4*size.X*size.Y + texelBytes - 1) &^ (texelBytes - 1)
	o.pixels = slices.Grow(o.pixels, end-start)[:end]
	own := image.RGBA{Pix: o.pixels[start:], Stride: 4 * size.X, Rect: img.Bounds()}
	draw.Draw(&own, own.Rect, img, own.Rect.Min, draw.Src)
	o.quads[imageShape] = append(o.quads[imageShape], q)
}

// Text adds a line of text, by its top left corner. The font has Latin, Greek and Cyrillic letters.
func (o *Overlay) Text(at image.Point, text string, c color.NRGBA) {
	o.SizedText(at, text, fontPoints, c)
}

// SizedText is Text with a size in points, of up to 1024 pixels. That of Text is 13.
func (o *Overlay) SizedText(at image.Point, text string, size float64, c color.NRGBA) {
	o.quads[glyphShape] = o.appendText(o.quads[glyphShape], at, text, size, c)
}

func (o *Overlay) appendText(quads []quad, at image.Point, text string, size float64, c color.NRGBA) []quad {
	at.Y += (o.font.lineHeight(size)*3 + 1) / 4
	for _, r := range text {
		g := o.font.glyph(r, o.font.pixels(size))
		if !g.bounds.Empty() {
			q := newQuad(g.bounds.Add(at), c)
			q.start = g.start
			quads = append(quads, q)
		}
		at.X += g.advance
	}
	return quads
}

// Label adds a line of text that stands on a point of the scene, as the frame's camera sees that. Nothing hides it.
func (o *Overlay) Label(at mgl64.Vec3, text string, size float64, c color.NRGBA) {
	o.labels = append(o.labels, label{at, text, size, c})
}

// placeLabels gives each a shadow, as it may stand before anything.
func (o *Overlay) placeLabels(f *engine.Frame) error {
	o.placed = o.placed[:0]
	for _, l := range o.labels {
		if p, seen := f.Camera().Pixel(f.Size(), l.at); seen && p.Len() < 1<<20 {
			size := o.MeasureSized(l.text, l.size)
			at, drop := image.Pt(int(math.Round(p[0]))-size.X/2, int(math.Round(p[1]))-size.Y), max(size.Y/18, 1)
			o.placed = o.appendText(o.placed, at.Add(image.Pt(drop, drop)), l.text, l.size, color.NRGBA{A: l.color.A})
			o.placed = o.appendText(o.placed, at, l.text, l.size, l.color)
		}
	}
	return nil
}

// Measure returns the width of a line of text, and the distance to the next line.
func (o *Overlay) Measure(text string) image.Point { return o.MeasureSized(text, fontPoints) }

// MeasureSized is Measure for [Overlay.SizedText].
func (o *Overlay) MeasureSized(text string, size float64) image.Point {
	measure := image.Pt(0, o.font.lineHeight(size))
	for _, r := range text {
		measure.X += o.font.glyph(r, o.font.pixels(size)).advance
	}
	return measure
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
	drawn := pipelines(b, picture.Desc().Format)
	b.EachFrame(o.placeLabels)
	o.font.room = texelBytes * min(b.Device().Info().Limits.MaxTexels, 1<<20) // all of it is copied for each frame
	p, device := b.Pass("overlay"), b.Device()
	b.SetImage("color", p.Attach(picture))
	p.When(func() bool {
		return len(o.placed) > 0 || slices.ContainsFunc(o.quads[:], func(list []quad) bool { return len(list) > 0 })
	})
	size := graph.Bytes([]float32{float32(g.Size().X), float32(g.Size().Y)})
	p.Record(func(c *graph.Commands) {
		glyphs := upload(device, o.font.texels())
		c.Push(size)
		for shape, quads := range o.quads {
			if c.BindSpan("texels", glyphs); shape == imageShape && len(quads) > 0 {
				c.BindSpan("texels", upload(device, o.pixels))
			}
			drawQuads(c, device, drawn[shape], quads)
		}
		drawQuads(c, device, drawn[glyphShape], o.placed)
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

func pipelines(b *engine.Builder, target graph.Format) (all [shapes]*graph.Pipeline) {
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
	for shape := range all {
		desc.Constants = []graph.Constant{{ID: 0, Bits: uint32(shape)}, {ID: 1, Bits: linear}}
		all[shape] = graph.NewPipeline(desc)
	}
	return all
}
