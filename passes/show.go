package passes

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
)

// The ways in which show.frag displays an image.
const (
	asColor = iota
	asGrey
	asDepth
	asNormal
	asFog
	asShadow
	asMotion
	asHeat
	asValues
)

const overdrawName = "overdraw"

// showBlock is the push constants of show.frag.
type showBlock struct {
	light int32
	slice float32

	low, high float32
	zoom      [3]float32
	channel   int32
}

// A shown is a parsed [engine.Settings.Show].
type shown struct {
	name              string
	light, mip, layer int
	channel           int // from 1; 0 is all
	span              [2]float32
	zoom              [3]float32 // the factor, and the uv that stays in its place
}

func parseShown(text string) (s shown, err error) {
	parts := strings.Split(text, ":")
	s.name, s.zoom[0] = parts[0], 1
	for _, part := range parts[1:] {
		if !s.set(part) {
			return s, fmt.Errorf("cannot show %q: write NAME, NAME:mip=N, NAME:layer=N or shadow:N, counting from 0, "+
				"and perhaps :channel=r, :range=LOW,HIGH or :zoom=N,U,V", text)
		}
	}
	return s, nil
}

func (s *shown) set(part string) (ok bool) {
	key, value, _ := strings.Cut(part, "=")
	number := map[string]*int{"mip": &s.mip, "layer": &s.layer}[key]
	switch {
	case key == "channel":
		s.channel = slices.Index([]string{"r", "g", "b", "a"}, value) + 1
		return s.channel > 0
	case key == "range":
		return parseNumbers(value, s.span[:]) && s.span[0] != s.span[1]
	case key == "zoom":
		return parseNumbers(value, s.zoom[:]) && s.zoom[0] >= 1
	case s.name == shadowKind:
		number, value = &s.light, part
	case number == nil:
		return false
	}
	n, err := strconv.Atoi(value)
	*number = n
	return err == nil && n >= 0
}

func parseNumbers(text string, to []float32) bool {
	words := strings.Split(text, ",")
	for i := 0; len(words) == len(to) && i < len(to); i++ {
		v, err := strconv.ParseFloat(words[i], 32)
		if to[i] = float32(v); err != nil || v*0 != 0 {
			return false
		}
	}
	return len(words) == len(to)
}

// countOverdraw makes an image of how many fragments pass the depth test, in the order in which they are drawn.
func countOverdraw(b *engine.Builder) {
	g, add := b.Graph(), []graph.Blend{{Enabled: true, SrcColor: graph.One, DstColor: graph.One, SrcAlpha: graph.One, DstAlpha: graph.One}}
	counts, depth := g.Image(overdrawName, graph.ImageDesc{Format: graph.R16F}), g.Image("overdraw depth", graph.ImageDesc{Format: graph.Depth32F})
	p := b.Pass("opaque overdraw")
	counts, depth = p.Clear(counts, [4]float32{}), p.ClearDepth(depth, 0)
	b.DrawScene(p, engine.Opaque, engine.Style{Fragment: b.Shader("overdraw.frag"), Blend: add})
	p = b.Pass("transparent overdraw")
	b.SetImage(overdrawName, p.Attach(counts))
	p.TestDepth(depth)
	b.DrawScene(p, engine.Transparent, engine.Style{Fragment: b.Shader("overdraw.frag"), Blend: add, NoDepthWrite: true})
}

func show(b *engine.Builder, text string, picture graph.Image, finish []graph.Constant) error {
	s, err := parseShown(text)
	if err != nil {
		return err
	}
	name, way := s.name, uint32(asColor)
	push := showBlock{low: s.span[0], high: s.span[1], zoom: s.zoom, channel: int32(s.channel)}
	switch own, _, _ := strings.Cut(name, "@"); {
	case name == overdrawName && !b.HasImage(name):
		countOverdraw(b)
		way = asHeat
	case name == shadowKind:
		slot := engine.Depend(b, func(f *engine.Frame) int {
			return slices.IndexFunc(f.Lights(), func(l engine.Light) bool { return l.Number == s.light && l.Shadowed })
		})
		if slot < 0 || !b.HasImage(atlasName) {
			return fmt.Errorf("cannot show %q: light %d has no shadow map, or nothing casts into it", text, s.light)
		}
		name, way, push.light = atlasName, asShadow, int32(slot)
	case name == fogKind && !b.HasImage(fogKind):
		name, way = "depth", asFog
	case own == "depth":
		way = asDepth
	case own == "normal":
		way = asNormal
	case own == "motion":
		way = asMotion
	}
	img := b.Image(name)
	if !img.Valid() {
		return nil // the builder reports it
	}
	desc, variant := img.Desc(), "show.frag"
	if layers := max(desc.Layers, desc.Depth); s.mip >= desc.Mips || s.layer >= layers {
		return fmt.Errorf("cannot show %q: the image has %d mips and %d layers", text, desc.Mips, layers)
	}
	if img = img.Mip(s.mip); desc.Depth > 1 {
		variant, push.slice = variant+".volume", (float32(s.layer)+0.5)/float32(desc.Depth)
	} else {
		img = img.Layer(s.layer)
	}
	switch desc.Format {
	case graph.R32UI, graph.RG32UI, graph.RGBA32UI:
		variant = "show.frag.integers"
	case graph.R8, graph.R16F, graph.R32F, graph.Depth16, graph.Depth32F:
		way = max(way, asGrey)
		push.channel = min(push.channel, 1)
	}
	if s.channel > 0 || s.span != [2]float32{} {
		if way == asGrey || way == asDepth || way == asHeat || way == asShadow || way == asFog {
			push.channel = 1
		}
		if way = asValues; push.low == push.high {
			push.high = 1
		}
	}

	p := b.Pass("show " + text)
	p.Sample("source", img, graph.Sampler{Nearest: true})
	b.SetImage("color", p.Overwrite(picture))
	program := b.Program(graph.PipelineDesc{
		Name: "show", Fragment: b.Shader(variant), Constants: append(finish, graph.Constant{ID: 0, Bits: way}),
	})
	bytes := graph.Bytes([]showBlock{push})
	p.Record(func(c *graph.Commands) {
		program.Use(c)
		c.Push(bytes)
		c.Draw(3, 1, 0, 0)
	})
	return nil
}
