package passes

import (
	"fmt"
	"image"
	"math/bits"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes/internal/abi"
)

// The sizes of the images of fogbow/ibl.glsl.
const (
	radianceLevels  = abi.RadianceLevels
	irradianceSide  = 16
	reflectanceSide = 32
)

// environmentLight returns the helper that prefilters the environment for PBR materials. Its passes are
// cached, so they run once, and again only when the environment's picture changes.
func environmentLight() engine.Step { return builtIn("environment", buildEnvironmentLight) }

func buildEnvironmentLight(b *engine.Builder) error {
	asked := b.Wanted(abi.RadianceVariable)
	source := engine.Depend(b, func(f *engine.Frame) int {
		if e := f.Scene().Environment; e != nil && (asked || f.AnyMaterial(takesEnvironmentLight)) {
			return faceSide(e)
		}
		return 0
	})
	if source == 0 {
		return nil
	}
	side := min(max(1<<bits.Len(uint(source-1)), 64), 256)
	captured := capture(b, side, min((source+side-1)/side, 8))
	g, halve, prefilter := b.Graph(), b.Shader("halve-cube.comp"), b.Shader("prefilter.comp")

	radiance := g.Image("radiance", graph.ImageDesc{Size: image.Pt(side, side), Cube: true, Mips: radianceLevels})
	radiance = filterCube(b, "radiance 0", captured.Mip(0), radiance.Mip(0), graph.PipelineDesc{Compute: halve}, 0)
	for level := 1; level < radianceLevels; level++ {
		// The small levels are cheap, and their wide lobes need the taps.
		desc := graph.PipelineDesc{Compute: prefilter, Constants: []graph.Constant{{ID: 1, Bits: 48 + 208*flag(side>>level <= 32)}}}
		radiance = filterCube(b, fmt.Sprint("radiance ", level), captured, radiance.Mip(level), desc, float32(level)/(radianceLevels-1))
	}
	irradiance := g.Image("irradiance", graph.ImageDesc{Size: image.Pt(irradianceSide, irradianceSide), Cube: true})
	diffuse := graph.PipelineDesc{Compute: prefilter, Constants: []graph.Constant{{ID: 0, Bits: 1}, {ID: 1, Bits: 256}}}
	irradiance = filterCube(b, "irradiance", captured, irradiance, diffuse, 1)

	p := b.Pass("reflectance")
	reflectance := p.Store("result", g.Image("reflectance", graph.ImageDesc{Size: image.Pt(reflectanceSide, reflectanceSide)}))
	p.Cache(nil)
	p.Dispatch(b.Shader("reflectance.comp"), nil)

	for variable, img := range map[string]graph.Image{abi.RadianceVariable: radiance, abi.IrradianceVariable: irradiance, abi.ReflectanceVariable: reflectance} {
		b.Publish(variable, img, graph.Sampler{})
		b.SetImage(img.Name(), img)
	}
	return nil
}

func takesEnvironmentLight(m *scene.Material) bool { return m.Model == scene.PBR || m.Shader != nil }

// faceSide returns the side of a cube map that is as fine as the environment's picture.
func faceSide(e *scene.Environment) int {
	if e.Panorama != nil {
		return max(e.Panorama.Size().X/4, 1)
	}
	return e.Cubemap[0].Size().X
}

// capture returns the environment as a cube map with all its mips.
func capture(b *engine.Builder, side, taps int) graph.Image {
	cube := b.Graph().Image("environment", graph.ImageDesc{Size: image.Pt(side, side), Cube: true, Mips: graph.AllMips})
	p := b.Pass("environment 0")
	cube = p.Store("result", cube.Mip(0)).Whole()
	var now, captured uint64
	b.EachFrame(func(f *engine.Frame) error {
		now = f.EnvironmentRevision()
		return nil
	})
	p.Cache(func() bool { return now != captured })
	program := b.Program(graph.PipelineDesc{Name: p.Name(), Compute: b.Shader("capture.comp"), Constants: []graph.Constant{{ID: 0, Bits: uint32(taps)}}})
	p.Record(func(c *graph.Commands) {
		captured = now
		program.Use(c)
		dispatchFaces(c, side)
	})
	halve := graph.PipelineDesc{Compute: b.Shader("halve-cube.comp")}
	for mip := 1; mip < cube.Desc().Mips; mip++ {
		cube = filterCube(b, fmt.Sprint("environment ", mip), cube.Mip(mip-1), cube.Mip(mip), halve, 0)
	}
	return cube
}

// filterCube adds a cached pass that fills one mip of a cube map, and returns all of that cube map.
func filterCube(b *engine.Builder, name string, source, result graph.Image, desc graph.PipelineDesc, roughness float32) graph.Image {
	p := b.Pass(name)
	p.Sample("source", source, graph.Sampler{})
	p.Cache(nil)
	pipeline, push, side := graph.NewPipeline(desc), graph.Bytes([]float32{roughness}), result.Size().X
	p.Record(func(c *graph.Commands) {
		c.Use(pipeline)
		c.Push(push)
		dispatchFaces(c, side)
	})
	return p.Store("result", result).Whole()
}

func dispatchFaces(c *graph.Commands, side int) {
	const group = 8
	c.Dispatch((side+group-1)/group, (side+group-1)/group, 6)
}
