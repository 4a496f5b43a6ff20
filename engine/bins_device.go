package engine

import (
	"image"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/clusters"
	"github.com/fogbow-engine/fogbow/engine/internal/switches"
)

// The blocks of fogbow/bins.glsl that hold what the device has binned.
const deviceStarts, deviceLists = "fogbowDeviceBins", "fogbowDeviceBinLists"

const (
	mostDeviceBins   = 1 << 19 // enough for the finest tiles at 3840x2160
	mostDeviceLights = 1 << 16 // each tile looks at every light, which must not wake a GPU's watchdog
	entriesPerBin    = 8       // on average; a bin that finds no room gets the list of all lights
)

// deviceBins is the pass that bins lights on the device.
type deviceBins struct {
	pixels        int // along a tile's side
	tiles         image.Point
	starts, lists graph.Buffer

	spheres, entries graph.Span
	grid             [1]binGrid
}

// binGrid is Grid of bin-lights.comp.
type binGrid struct {
	corner, tile, slack               mgl32.Vec2
	firstRoot, rootStep, orthographic float32
}

// fitsDeviceBins reports whether there are lights to bin, and no more than the device takes.
func fitsDeviceBins(f *Frame) bool {
	n := len(f.lights.posed) - f.lights.global
	return len(f.lights.posed) > switches.FirstLights && n > 0 && n <= mostDeviceLights
}

// supplyBins has p read the bins, if the device makes them. The first to ask adds the pass that does.
func (b *Builder) supplyBins(p *graph.Pass) {
	if !b.r.settings.Culling.onDevice(b.r.frame.info.Tuning) || b.built.supplied[supplied{p, deviceLists}] {
		return
	}
	if b.built.bins == nil {
		if !Depend(b, fitsDeviceBins) {
			return
		}
		b.built.bins = newDeviceBins(b)
	}
	b.built.supplied[supplied{p, deviceLists}] = true
	p.Read(deviceStarts, b.built.bins.starts)
	p.Read(deviceLists, b.built.bins.lists)
}

func newDeviceBins(b *Builder) *deviceBins {
	d, g, size := &deviceBins{pixels: clusters.FinestTile}, b.graph, b.built.size
	bins := func() int {
		d.tiles = size.Add(image.Pt(d.pixels-1, d.pixels-1)).Div(d.pixels)
		return d.tiles.X * d.tiles.Y * clusters.Slices
	}
	for bins() > mostDeviceBins {
		d.pixels *= 2
	}
	empty := g.Fill("empty bins", g.Buffer("bins", graph.BufferDesc{Size: 4 * (bins() + 1)}), 0)
	p, pipeline := g.AddPass("bin lights"), b.compute("bin-lights.comp")
	d.starts = p.Write("Starts", empty)
	d.lists = p.Write("Lists", g.Buffer("bin lists", graph.BufferDesc{Size: 16 * (mostDeviceLights + 1 + entriesPerBin*bins())}))
	p.Record(func(c *graph.Commands) {
		c.Use(pipeline)
		c.BindSpan("Spheres", d.spheres)
		c.BindSpan("Entries", d.entries)
		c.Push(graph.Bytes(d.grid[:]))
		c.Dispatch(d.tiles.X, d.tiles.Y, 1)
	})
	return d
}

// bind hands over the lights, last first as the host lists them, so that sums are rounded alike.
func (d *deviceBins) bind(f *Frame, view *clusters.View, grid *clusters.Grid, lights []clusters.Light, none clusters.Entry) {
	grid.Slice(view, lights)
	grid.Pixels, grid.Columns = d.pixels, d.tiles.X
	spread := mgl32.Vec2{float32(view.Spread[0]), float32(view.Spread[1])}
	pixel := mgl32.Vec2{2 * spread[0] / float32(view.Size.X), 2 * spread[1] / float32(view.Size.Y)}
	d.grid[0] = binGrid{spread.Mul(-1), pixel.Mul(float32(d.pixels)), pixel, float32(-grid.Offset / grid.Scale), float32(1 / grid.Scale), number(view.Orthographic)}

	n := len(lights)
	spheres, entries := scratch[mgl32.Vec4](f, &d.spheres, n), scratch[clusters.Entry](f, &d.entries, n+1)
	for i := range lights {
		l := &lights[n-1-i]
		spheres[i], entries[i] = mgl32.Vec4{float32(l.X), float32(l.Y), float32(l.Depth), float32(l.Range)}, l.Entry
	}
	entries[n-1], entries[n] = lights[0].Entry.Last(), none.Last()
	f.SetConstant(switches.DeviceBinsID, 1)
	// A pass that has not declared the bins finds only zeros in them, and so this list of all lights.
	f.executable.BindSpan(deviceLists, d.entries)
}
