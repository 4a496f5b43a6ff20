package passes

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Transparent returns the step that blends the transparent surfaces over "color", each fogged at its own
// distance. They are tested against "depth", which only transmissive ones write, and the solid pixels of those that are
// partly solid, which come first. For transmissive ones it copies the
// picture so far, to refract and blur it. The shadows on the scene's ground and on its shadow catchers come before all.
func Transparent() engine.Step { return builtIn(transparentKind, buildTransparent) }

// maxLayers is how many layers are peeled at most. What lies nearer still is blended in sorted order.
const maxLayers = 32

const firstLayerID, zOfSample0ID = 0, 1 // of peel.frag

func buildTransparent(b *engine.Builder) error {
	drawContactShadows(b)
	if !engine.Depend(b, func(f *engine.Frame) bool { return f.Count(engine.Transparent) > 0 }) {
		return nil
	}
	fin, attach := finishOf(b).forBlending()
	style := engine.Style{Constants: fin.constants(b.Target("color")), NoDepthWrite: true}
	if style.SeeThroughPixels = engine.Depend(b, anyPartlySolid); style.SeeThroughPixels {
		color, depth := targets(b)
		p := b.Pass("solid pixels")
		b.SetImage("color", attach(p, color))
		b.SetImage("depth", p.Depth(depth))
		b.DrawScene(p, engine.Transparent, engine.Style{Constants: style.Constants, SolidPixels: true})
	}
	backdrop := buildBackdrop(b, style)
	color, depth := targets(b)
	// Passes that draw alike share the first one's painter, and so its pipelines. Each still declares what it reads.
	list, painters := b.Visible(engine.Transparent), map[string]*engine.Painter{}
	draw := func(p *graph.Pass, alike string, style engine.Style) {
		painter := cmp.Or(painters[alike], b.Painter(p, style))
		painters[alike] = painter
		p.Prepare(func() error { return painter.Prepare(list) })
		p.Record(func(c *graph.Commands) { painter.Draw(c, list) })
	}
	blend := func(name string, depth graph.Image, test graph.Compare) {
		p := b.Pass(name)
		color = attach(p, color)
		p.TestDepth(depth)
		backdrop.supply(p)
		style.DepthTest = test
		draw(p, fmt.Sprint("blend ", test), style)
	}

	// Depth peeling goes from far to near, since only that order serves every blend. Each layer's depths are
	// found first, and then whatever lies exactly there is blended, so surfaces in one plane all count.
	test, layers := graph.GreaterEqual, engine.Depend(b, layersToPeel)
	var peeled, seen [2]graph.Image // seen is peel.frag's seenDepth
	behind, samples := depth, depth.Desc().Samples
	zOfSample0 := strings.HasPrefix(b.Device().Info().Driver, "SwiftShader")
	for i := range layers {
		if i < len(peeled) {
			peeled[i] = b.Graph().Image(fmt.Sprint("peeled ", i), graph.ImageDesc{Format: graph.Depth32F, Samples: samples})
		}
		if i < len(seen) && samples > 1 {
			seen[i] = b.Graph().Image(fmt.Sprint("seen depth ", i), graph.ImageDesc{Format: graph.R32F, Samples: samples})
		}
		p := b.Pass(fmt.Sprint("peel ", i))
		p.Sample("behind", behind, graph.Sampler{})
		peel := engine.Style{
			Fragment:  shaderFor(b, "peel.frag", depth),
			Constants: []graph.Constant{{ID: firstLayerID, Bits: flag(i == 0)}, {ID: zOfSample0ID, Bits: flag(zOfSample0)}},
			DepthOnly: samples == 1, DepthTest: graph.Less, SeeThroughPixels: style.SeeThroughPixels,
		}
		peeled[i%2] = p.ClearDepth(peeled[i%2], 1)
		if behind = peeled[i%2]; samples > 1 {
			seen[i%2] = p.Clear(seen[i%2], [4]float32{1})
			behind, peel.Blend = seen[i%2], []graph.Blend{{}}
		}
		draw(p, fmt.Sprint("peel ", i == 0), peel)
		depth, test = peeled[i%2], graph.Greater
		blend(fmt.Sprint("layer ", i), depth, graph.Equal)
	}
	blend(transparentKind, depth, test)
	b.SetImage("color", color)
	return nil
}

func anyPartlySolid(f *engine.Frame) bool { return f.AnyMaterial((*scene.Material).PartlySolid) }

// layersToPeel bounds how many transparent fragments can lie behind the nearest one, in steps of four.
func layersToPeel(f *engine.Frame) int {
	if f.Scene().Transparency != scene.Exact {
		return 0
	}
	// A ray meets half of a closed mesh's triangles from the front at most, and in practice few.
	const crossings = 8
	deep := 0
	f.Spheres(engine.Transparent, func(_ mgl64.Vec3, _ float64, triangles int) { deep += min((triangles+1)/2, crossings) })
	return min((deep+3)/4*4, maxLayers)
}
