package passes

import (
	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Lit returns the step that clears "color" to the background and "depth" to 0, and draws the opaque surfaces
// under the scene's lights. If a later step reads them, it also writes:
//
//	normal    rgba16f  the unit normal in world axes, and the roughness
//	material  rgba16f  the diffuse or base colour, and how metallic (PBR) or specular (else) the surface is
//	motion    rg16f    how far the pixel has moved since the last frame, in uv
//	id        rg32ui   a number for the object, from 1, and the index of its instance
//	model     r32ui    1 + the material's [scene.Model]
//
// All are 0 where nothing is drawn.
func Lit() engine.Step { return builtIn(litKind, buildLit) }

func buildLit(b *engine.Builder) error {
	g, fin := b.Graph(), finishOf(b)
	p := fin.addPass(b, litKind)
	color := p.Clear(g.Image("color", graph.ImageDesc{Format: colorFormat(b.Device(), fin), Samples: fin.samples}), [4]float32{})
	b.SetImage("color", color)
	outputs := []int{0}
	for _, extra := range [...]struct {
		name     string
		format   graph.Format
		location int // in fogbow/material.glsl
	}{{"normal", graph.RGBA16F, 1}, {"material", graph.RGBA16F, 2}, {"motion", graph.RG16F, 3}, {"id", graph.RG32UI, 4}, {"model", graph.R32UI, 7}} {
		if b.Wanted(extra.name) {
			outputs = append(outputs, extra.location)
			b.SetImage(extra.name, p.Clear(g.Image(extra.name, graph.ImageDesc{Format: extra.format, Samples: fin.samples}), [4]float32{}))
		}
	}
	depth := g.Image("depth", graph.ImageDesc{Format: b.DepthFormat(), Samples: fin.samples})
	if fin.toneMap == scene.NoToneMap && engine.Depend(b, func(f *engine.Frame) bool { return f.Count(engine.Opaque) == 0 }) {
		depth = b.Pass("clear depth").ClearDepth(depth, 0) // on its own, so that it is culled if nothing reads it
	} else {
		depth = p.ClearDepth(depth, 0)
	}
	b.SetImage("depth", depth)

	constants := fin.constants(color)
	list, painter := b.Unoccluded(), b.Painter(p, engine.Style{Constants: constants, Outputs: outputs})
	var backdrop *engine.Program
	if fin.output && fin.toneMap != scene.NoToneMap {
		backdrop = b.Program(graph.PipelineDesc{Name: "background", Fragment: b.Shader("background.frag"), Constants: constants, DepthTest: graph.Equal})
	}
	var background [4]float32
	b.EachFrame(func(f *engine.Frame) error {
		background = backgroundOf(f.Scene(), fin)
		return nil
	})
	p.Prepare(func() error { return painter.Prepare(list) })
	p.Record(func(c *graph.Commands) {
		c.ClearColor(0, background)
		painter.Draw(c, list)
		if backdrop != nil {
			backdrop.Use(c)
			c.Push(graph.Bytes(background[:]))
			c.Draw(3, 1, 0, 0)
		}
	})
	return nil
}

func colorFormat(d *graph.Device, fin finish) graph.Format {
	switch {
	case fin.output && (fin.classic || fin.encoded):
		return graph.BGRA8
	case fin.output:
		return graph.BGRA8SRGB
	case !fin.classic && fin.wide && d.Supports(graph.RGBA32F, graph.CanBlend|graph.CanFilter):
		return graph.RGBA32F
	case !fin.classic:
		return graph.RGBA16F
	case d.Supports(graph.RGBA16, graph.CanBlend|graph.CanFilter):
		return graph.RGBA16 // classic colour is clamped after each blend, which only a normalized format does
	}
	return graph.RGBA8
}

// backgroundOf returns the premultiplied background, with what is fused applied but for the tone map.
func backgroundOf(s *scene.Scene, fin finish) (c [4]float32) {
	const halfMax = 65504
	c[3] = min(max(s.BackgroundAlpha, 0), 1)
	for i, v := range s.Background {
		if fin.classic {
			v = min(v, 1)
		}
		if fin.fog && fin.fogged {
			v += s.Fog.Sky * (s.Fog.Color[i] - v)
		}
		if fin.output && fin.toneMap == scene.NoToneMap {
			if v *= s.Output.Exposure; fin.encoded {
				v = picture.EncodeSRGB(v)
			}
		}
		if !fin.wide {
			v = min(v, halfMax)
		}
		c[i] = v * c[3]
	}
	return c
}
