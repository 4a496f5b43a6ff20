package lighting

import (
	"image"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/clusters"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
)

const (
	maxDeviceClusters = 1 << 19 // enough for the finest tiles at 3840x2160
	maxDeviceLights   = 1 << 16 // each tile looks at every light, which must not wake a GPU's watchdog
	entriesPerCluster = 8       // on average; a cluster that finds no room gets the list of all lights
)

const clusterShader = "bin-lights.comp"

// DeviceClusters is the pass that clusters one view's lights on the device.
type DeviceClusters struct {
	pixels        int // along a tile's side
	tiles         image.Point
	starts, lists graph.Buffer

	spheres, entries graph.Span
	grid             [1]deviceGrid
}

// deviceGrid is Grid of bin-lights.comp.
type deviceGrid struct {
	corner, tile, slack               mgl32.Vec2
	firstRoot, rootStep, orthographic float32
}

// FitsDevice reports whether there are lights to cluster, and no more than the device takes.
func (ls *Lights) FitsDevice() bool { return ls.Clustered() > 0 && ls.Clustered() <= maxDeviceLights }

// PrepareDeviceClusters builds the pipeline ahead, so that the light that first needs it stalls no frame.
func PrepareDeviceClusters(f *frame.State) error {
	g := graph.New(image.Point{})
	return f.Device.Prepare(g.AddPass("bin lights"), f.Shaders.Compute(g, clusterShader))
}

// NewDeviceClusters adds the pass for a view whose size is that of g.
func NewDeviceClusters(f *frame.State, g *graph.Graph) *DeviceClusters {
	d := &DeviceClusters{pixels: clusters.FinestTile}
	count := func() int {
		d.tiles = g.Size().Add(image.Pt(d.pixels-1, d.pixels-1)).Div(d.pixels)
		return d.tiles.X * d.tiles.Y * clusters.Slices
	}
	for count() > maxDeviceClusters {
		d.pixels *= 2
	}
	empty := g.Fill("empty bins", g.Buffer("bins", graph.BufferDesc{Size: 4 * (count() + 1)}), 0)
	p, pipeline := g.AddPass("bin lights"), f.Shaders.Compute(g, clusterShader)
	d.starts = p.Write("Starts", empty)
	d.lists = p.Write("Lists", g.Buffer("bin lists", graph.BufferDesc{Size: 16 * (maxDeviceLights + 1 + entriesPerCluster*count())}))
	p.Record(func(c *graph.Commands) {
		c.Use(pipeline)
		c.BindSpan("Spheres", d.spheres)
		c.BindSpan("Entries", d.entries)
		c.Push(graph.Bytes(d.grid[:]))
		c.Dispatch(d.tiles.X, d.tiles.Y, 1)
	})
	return d
}

// Declare has p read the clusters.
func (d *DeviceClusters) Declare(p *graph.Pass) {
	p.Read(abi.DeviceBinsVariable, d.starts)
	p.Read(abi.DeviceBinListsVariable, d.lists)
}

// bind hands over the lights, last first as the host lists them, so that sums are rounded alike.
func (d *DeviceClusters) bind(f *frame.State, view *clusters.View, grid *clusters.Grid, lights []clusters.Light, none clusters.Entry) {
	grid.Slice(view, lights)
	grid.Pixels, grid.Columns = d.pixels, d.tiles.X
	spread := mgl32.Vec2{float32(view.Spread[0]), float32(view.Spread[1])}
	pixel := mgl32.Vec2{2 * spread[0] / float32(view.Size.X), 2 * spread[1] / float32(view.Size.Y)}
	d.grid[0] = deviceGrid{spread.Mul(-1), pixel.Mul(float32(d.pixels)), pixel, float32(-grid.Offset / grid.Scale), float32(1 / grid.Scale), frame.Number(view.Orthographic)}

	n := len(lights)
	var spheres []mgl32.Vec4
	var entries []clusters.Entry
	d.spheres, spheres = frame.Scratch[mgl32.Vec4](f, n)
	d.entries, entries = frame.Scratch[clusters.Entry](f, n+1)
	for i := range lights {
		l := &lights[n-1-i]
		spheres[i], entries[i] = mgl32.Vec4{float32(l.X), float32(l.Y), float32(l.Depth), float32(l.Range)}, l.Entry
	}
	entries[n-1], entries[n] = lights[0].Entry.Last(), none.Last()
}
