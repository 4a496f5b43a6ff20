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
)

// showBlock is the push constants of show.frag.
type showBlock struct {
	light int32
	slice float32
}

// A shown is a parsed [engine.Settings.Show].
type shown struct {
	name              string
	light, mip, layer int
}

func parseShown(text string) (s shown, err error) {
	parts := strings.Split(text, ":")
	s.name = parts[0]
	for _, part := range parts[1:] {
		key, value, _ := strings.Cut(part, "=")
		number := map[string]*int{"mip": &s.mip, "layer": &s.layer}[key]
		if s.name == shadowKind {
			number, value = &s.light, part
		}
		n, err := strconv.Atoi(value)
		if number == nil || err != nil || n < 0 {
			return s, fmt.Errorf("cannot show %q: write NAME, NAME:mip=N, NAME:layer=N or shadow:N, counting from 0", text)
		}
		*number = n
	}
	return s, nil
}

func show(b *engine.Builder, text string, picture graph.Image, finish []graph.Constant) error {
	s, err := parseShown(text)
	if err != nil {
		return err
	}
	name, way := s.name, uint32(asColor)
	var push showBlock
	switch {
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
	case name == "depth":
		way = asDepth
	case name == "normal":
		way = asNormal
	case name == "motion":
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
