package passes

import (
	"fmt"
	"path"
	"slices"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes/internal/abi"
)

// A backdrop is what transmissive surfaces show: see fogbow/backdrop.glsl. The zero backdrop is none.
type backdrop struct{ color, nearness graph.Image }

const skyboxID = 0 // of backdrop-nearness.frag

// glass is what the passes for transmission depend on.
type glass struct {
	any, rough bool
	skybox     bool
	layered    bool // one transparent surface may lie behind another
}

func glassOf(f *engine.Frame) glass {
	if !f.AnyMaterial((*scene.Material).Transmits) {
		return glass{}
	}
	e := f.Scene().Environment
	return glass{true, f.AnyMaterial(blurs), e != nil && e.Skybox, f.Count(engine.Transparent) > 1}
}

func blurs(m *scene.Material) bool {
	return m.Transmits() && (m.Roughness > 0 || m.SpecularGlossiness.Enabled || m.Shader != nil || m.Animation != nil)
}

// buildBackdrop makes the picture of all that lies behind the nearest transmissive surface of each pixel: the opaque
// picture, and the transparent surfaces between the two. It then writes that surface into "depth", so that those are not
// drawn again. style is how transparent surfaces are drawn.
func buildBackdrop(b *engine.Builder, style engine.Style) (behind backdrop) {
	kind := engine.Depend(b, glassOf)
	if !kind.any {
		return behind
	}
	g, opaque := b.Graph(), b.Image("color")
	desc := graph.ImageDesc{Format: graph.RGBA16F, Size: opaque.Size()}
	if kind.rough {
		desc.Mips = graph.AllMips
		behind.nearness = nearnessOf(b, "backdrop nearness", b.Image("depth"), kind)
	}
	behind.color = fillMips(g, g.Copy("backdrop", opaque, g.Image("backdrop", desc).Mip(0)).Whole())

	onlyGlass := engine.Style{Fragment: b.Shader("glass-depth.frag"), DepthOnly: true}
	if kind.layered {
		p, front := b.Pass("nearest glass"), onlyGlass
		nearest := p.ClearDepth(g.Image("nearest glass", graph.ImageDesc{Format: graph.Depth32F}), 0)
		if kind.rough {
			nearest = p.Clear(g.Image("glass spread", graph.ImageDesc{Format: graph.RG32F}), [4]float32{})
			front = engine.Style{Fragment: b.Shader("glass-spread.frag"), Blend: []graph.Blend{{}}}
		}
		b.DrawScene(p, engine.Transparent, front)

		layers, depth := g.Copy("backdrop layers", opaque, g.Image("backdrop layers", desc).Mip(0)), b.Image("depth")
		p = b.Pass("behind glass")
		layers = p.Attach(layers.Mip(0))
		p.TestDepth(depth)
		p.Sample(abi.GlassDepthVariable, nearest, graph.Sampler{Nearest: true})
		behind.supply(p)
		intoBackdrop := []graph.Constant{{ID: abi.IntoBackdropID, Bits: 1}}
		style.Constants = slices.Concat(intoBackdrop, style.Constants)
		b.DrawScene(p, engine.Transparent, style)
		behind.color = fillMips(g, layers.Whole())

		if kind.rough {
			p = b.Pass("next glass")
			next := p.ClearDepth(g.Image("next glass", graph.ImageDesc{Format: graph.Depth32F}), 0)
			p.Sample(abi.GlassDepthVariable, nearest, graph.Sampler{Nearest: true})
			b.DrawScene(p, engine.Transparent, engine.Style{Fragment: onlyGlass.Fragment, Constants: intoBackdrop, DepthOnly: true})
			behind.nearness = nearnessOf(b, "layers nearness", next, kind)
		}
	}
	_, depth := targets(b)
	p := b.Pass("glass depth")
	b.SetImage("depth", p.Depth(depth))
	b.DrawScene(p, engine.Transparent, onlyGlass)
	return behind
}

// nearnessOf adds the passes that make a backdrop's nearness from "depth" and from the depth of its layers of glass.
func nearnessOf(b *engine.Builder, name string, layers graph.Image, kind glass) graph.Image {
	depth := b.Image("depth")
	p := b.Pass(name)
	p.Sample("depths", depth, graph.Sampler{})
	p.Sample("layerDepths", layers, graph.Sampler{})
	nearness := p.Overwrite(b.Graph().Image(name, graph.ImageDesc{Format: graph.RG16F, Mips: graph.AllMips}).Mip(0))
	fullscreen(b, p, graph.PipelineDesc{Fragment: b.Shader("backdrop-nearness.frag"), Constants: []graph.Constant{{ID: skyboxID, Bits: flag(kind.skybox)}}})
	return fillMips(b.Graph(), nearness.Whole())
}

func (behind backdrop) supply(p *graph.Pass) {
	if behind.color.Valid() {
		p.Sample(abi.BackdropVariable, behind.color, graph.Sampler{})
	}
	if behind.nearness.Valid() {
		p.Sample(abi.BackdropNearnessVariable, behind.nearness, graph.Sampler{})
	}
}

// fillMips fills each mip of an image from the one above it.
func fillMips(g *graph.Graph, img graph.Image) graph.Image {
	for mip := 1; mip < img.Desc().Mips; mip++ {
		img = g.Copy(fmt.Sprint(path.Base(img.Name()), " ", mip), img.Mip(mip-1), img.Mip(mip)).Whole()
	}
	return img
}
