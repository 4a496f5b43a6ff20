package passes

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// wantsPrepass reports whether drawing the opaque surfaces twice costs less than shading the pixels that they hide.
// That holds where shading is the limit, pixels are expensive, and triangles are neither so few that they hide little
// nor so many that they take the time. With several samples, lavapipe shades hidden pixels too.
func wantsPrepass(b *engine.Builder, samples int) bool {
	const minTriangles, pixelsPerTriangle = 4096, 4
	possible := samples == 1 && !b.Settings().Wireframe && !b.Lighting().Visible.Valid()
	return possible && b.Device().Info().Tuning.NearToFar && engine.Depend(b, func(f *engine.Frame) bool {
		if !f.AnyMaterial(expensive) || f.AnyMaterial(mayDiscard) || f.Camera().Clip != (mgl64.Vec4{}) {
			return false
		}
		total := 0
		f.Spheres(engine.Opaque, func(_ mgl64.Vec3, _ float64, triangles int) { total += triangles })
		return total >= minTriangles && total*pixelsPerTriangle <= f.Size().X*f.Size().Y
	})
}

func expensive(m *scene.Material) bool {
	return m.Model == scene.PBR && m.Texture.Texture != nil && (m.NormalMap.Texture != nil || m.MetalRoughnessMap.Texture != nil) && !m.Transparent()
}

func mayDiscard(m *scene.Material) bool {
	return (m.Shader != nil || m.Vertex != nil || m.AlphaCutoff > 0 || m.Clipped()) && !m.Transparent()
}

// prepass adds a pass that draws the depth of the opaque surfaces, and returns that.
func prepass(b *engine.Builder) graph.Image {
	p := b.Pass("depth pre-pass")
	depth := p.ClearDepth(b.Graph().Image("depth", graph.ImageDesc{Format: b.DepthFormat()}), 0)
	list, painter := b.Unoccluded(), b.Painter(p, engine.Style{DepthOnly: true})
	p.Prepare(func() error { return painter.Prepare(list) })
	p.Record(func(c *graph.Commands) { painter.Draw(c, list) })
	return depth
}
