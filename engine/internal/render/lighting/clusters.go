package lighting

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/internal/render/clusters"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
)

// hostClusters is the memory that clustering reuses from frame to frame.
type hostClusters struct {
	grid   clusters.Grid
	lights []clusters.Light
}

// cluster sorts the lights from first on into clusters. If they are packed, each entry is a whole light.
func (ls *Lights) cluster(f *frame.State, to *Target, first int, packed bool) *clusters.Grid {
	entry := func(i int) clusters.Entry {
		if packed {
			return packLight(&ls.records[i])
		}
		return clusters.Entry{0: uint32(i), 3: 1} // see binEntry of fogbow/bins.glsl
	}
	c, grid, lights := to.Camera, &ls.clusters.grid, ls.clusters.lights[:0]
	for i := first; i < len(ls.Posed); i++ {
		p := ls.Posed[i].Position.Sub(c.Eye)
		lights = append(lights, clusters.Light{
			X: p.Dot(c.Right), Y: -p.Dot(c.Up), Depth: p.Dot(c.Forward), Range: ls.Posed[i].Source.Range, Entry: entry(i),
		})
	}
	ls.clusters.lights = lights
	view := clusters.View{Size: to.Size, Spread: c.Spread, Orthographic: c.Orthographic, Near: c.Near, Far: c.Far}
	if to.Device != nil {
		to.Device.bind(f, &view, grid, lights, entry(len(ls.Posed)))
		// A pass that has not declared the clusters finds only zeros in them, and so this list of all lights.
		to.Bindings.BindSpan(abi.DeviceBinListsVariable, to.Device.entries)
	} else {
		grid.Fill(&view, lights, entry(len(ls.Posed)), f.Info.Limits.MaxTexels)
		to.Bindings.BindSpan(abi.BinsVariable, frame.Copy(f, grid.Starts...))
		to.Bindings.BindSpan(abi.BinListsVariable, frame.Copy(f, grid.Entries...))
	}
	to.Block.BinDepths = mgl32.Vec2{float32(grid.Scale), float32(grid.Offset)}
	to.Block.BinColumns, to.Block.BinsPerPixel = int32(grid.Columns), 1/float32(grid.Pixels)
	return grid
}

// packLight fits a plain point light into one texel, which is its place with other things in the low bits:
// 10 of each coordinate hold its colour, and 15 of 1/range^2 its strength. What is lost moves the light by
// 2^-14 of its distance from the eye, far less than a pixel, and changes its light by 0.3% at most.
func packLight(r *abi.Light) (e clusters.Entry) {
	withLow := func(v float32, bits int, low uint32) uint32 {
		magnitude, mask := math.Float32bits(v)&^(1<<31), uint32(1)<<bits-1
		return math.Float32bits(v)&(1<<31) | (max(magnitude+mask/2, low)-low)&^mask | low
	}
	brightest := max(r.Diffuse[0], r.Diffuse[1], r.Diffuse[2], 1e-30)
	strength := (math.Float32bits(brightest/1023) + 0xffff) >> 16 // rounded up, so that the colour fits
	for i := range 3 {
		e[i] = withLow(r.Place[i], 10, uint32(max(r.Diffuse[i], 0)/math.Float32frombits(strength<<16)+0.5))
	}
	e[3] = withLow(r.Place[3], 15, strength)
	return e
}
