package passes

import (
	"cmp"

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
// All are 0 where nothing is drawn. [engine.Step.WithLighting] gives it hooks and images to read, and lets a compute pass
// choose what it draws. With [engine.Step.Keeps] it clears nothing that an earlier step has written.
func Lit() engine.Step { return builtIn(litKind, buildLit) }

func buildLit(b *engine.Builder) error {
	g, fin := b.Graph(), finishOf(b)
	steps, at := b.Steps()
	keeps := at >= 0 && steps[at].Keeps
	var kept, depth graph.Image
	switch hasColor, hasDepth := keeps && b.Target("color").Written(), keeps && b.Target("depth").Written(); {
	case hasColor && hasDepth:
		kept, depth = targets(b)
	case hasColor:
		kept = b.Target("color")
	case hasDepth:
		depth = b.Target("depth")
	}
	if old := cmp.Or(kept, depth); old.Valid() {
		fin.samples = old.Desc().Samples
	}
	keep, extras := kept.Valid(), wantedExtras(b, keeps, fin.samples)
	occlude := func(*engine.Painter) {}
	if b.OccludesOnDevice(engine.Opaque) {
		depth, occlude = occluderPass(b, depth, fin.samples)
	} else if !depth.Valid() && wantsPrepass(b, fin.samples) {
		depth = prepass(b)
	}
	p := fin.addPass(b, litKind)
	attach := func(name string, format graph.Format, old graph.Image) (img graph.Image) {
		if old.Valid() {
			img = p.Attach(old)
		} else {
			img = p.Clear(g.Image(name, graph.ImageDesc{Format: format, Samples: fin.samples}), [4]float32{})
		}
		b.SetImage(name, img)
		return img
	}
	color, outputs := attach("color", colorFormat(b.Device(), fin), kept), []int{0}
	for _, extra := range extras {
		attach(extra.name, extra.format, extra.kept)
		outputs = append(outputs, extra.location)
	}
	if depth.Valid() {
		depth = p.Depth(depth)
	} else {
		clearing := p
		if fin.toneMap == scene.NoToneMap && engine.Depend(b, func(f *engine.Frame) bool { return f.Count(engine.Opaque) == 0 }) {
			clearing = b.Pass("clear depth") // on its own, so that it is culled if nothing reads it
		}
		depth = clearing.ClearDepth(g.Image("depth", graph.ImageDesc{Format: b.DepthFormat(), Samples: fin.samples}), 0)
	}
	b.SetImage("depth", depth)

	constants := fin.constants(color)
	list, painter := b.Unoccluded(), b.Painter(p, engine.Style{Constants: constants, Outputs: outputs})
	occlude(painter)
	var backdrop *engine.Program
	if !keep && fin.output && fin.toneMap != scene.NoToneMap {
		backdrop = b.Program(graph.PipelineDesc{Name: "background", Fragment: b.Shader("background.frag"), Constants: constants, DepthTest: graph.Equal})
	}
	var background [4]float32
	b.EachFrame(func(f *engine.Frame) error {
		background = backgroundOf(f.Scene(), fin)
		return nil
	})
	p.Prepare(func() error { return painter.Prepare(list) })
	p.Record(func(c *graph.Commands) {
		if !keep {
			c.ClearColor(0, background)
		}
		painter.Draw(c, list)
		if backdrop != nil {
			backdrop.Use(c)
			c.Push(graph.Bytes(background[:]))
			c.Draw(3, 1, 0, 0)
		}
	})
	return nil
}

// An extra is an image that Lit writes on demand.
type extra struct {
	name     string
	format   graph.Format
	location int         // in fogbow/material.glsl
	kept     graph.Image // what is drawn over, if it is valid
}

// wantedExtras returns those that a later step reads. With keep, they go on from those of an earlier step.
func wantedExtras(b *engine.Builder, keep bool, samples int) (wanted []extra) {
	for _, e := range [...]extra{
		{name: "normal", format: graph.RGBA16F, location: 1}, {name: "material", format: graph.RGBA16F, location: 2},
		{name: "motion", format: graph.RG16F, location: 3}, {name: "id", format: graph.RG32UI, location: 4}, {name: "model", format: graph.R32UI, location: 7},
	} {
		exists := b.HasImage(e.name)
		if !b.Wanted(e.name) {
			continue
		}
		if keep && exists {
			if e.kept = b.Target(e.name); samples == 1 {
				e.kept = b.Image(e.name)
			}
		}
		wanted = append(wanted, e)
	}
	return wanted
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
