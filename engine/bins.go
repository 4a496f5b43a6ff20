package engine

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/clusters"
	"github.com/fogbow-engine/fogbow/engine/internal/switches"
)

// bins holds the lights with a range as fogbow/bins.glsl reads them.
type bins struct {
	grid   clusters.Grid
	lights []clusters.Light
	depths mgl32.Vec2
}

// bind bins the lights from first on.
func (b *bins) bind(f *Frame, ls *lights, first int) {
	plain := ls.union(first, len(ls.posed)) == switches.Positional|switches.Ranged
	entry := func(i int) clusters.Entry {
		if plain {
			return packLight(&ls.records[i])
		}
		return clusters.Entry{0: uint32(i), 3: 1} // see binEntry
	}
	c := &f.camera
	b.lights = b.lights[:0]
	for i := first; i < len(ls.posed); i++ {
		p := ls.posed[i].Position.Sub(c.Eye)
		b.lights = append(b.lights, clusters.Light{
			X: p.Dot(c.Right), Y: -p.Dot(c.Up), Depth: p.Dot(c.Forward), Range: ls.posed[i].Source.Range, Entry: entry(i),
		})
	}
	view := clusters.View{Size: f.Size(), Spread: c.Spread, Orthographic: c.Orthographic, Near: c.Near, Far: c.Far}
	if f.deviceBins != nil {
		f.deviceBins.bind(f, &view, &b.grid, b.lights, entry(len(ls.posed)))
	} else {
		b.grid.Fill(&view, b.lights, entry(len(ls.posed)), f.info.Limits.MaxTexels)
		f.Bind("fogbowBins", graph.Bytes(b.grid.Starts))
		f.Bind("fogbowBinLists", graph.Bytes(b.grid.Entries))
	}
	b.depths = mgl32.Vec2{float32(b.grid.Scale), float32(b.grid.Offset)}
	f.SetConstant(switches.BinPixelsID, uint32(b.grid.Pixels))
	f.SetConstant(switches.BinColumnsID, uint32(b.grid.Columns))
}

// packLight fits a plain point light into one texel, which is its place with other things in the low bits:
// 10 of each coordinate hold its colour, and 15 of 1/range^2 its strength. What is lost moves the light by
// 2^-14 of its distance from the eye, far less than a pixel, and changes its light by 0.3% at most.
func packLight(r *lightRecord) (e clusters.Entry) {
	withLow := func(v float32, bits int, low uint32) uint32 {
		magnitude, mask := math.Float32bits(v)&^(1<<31), uint32(1)<<bits-1
		return math.Float32bits(v)&(1<<31) | (max(magnitude+mask/2, low)-low)&^mask | low
	}
	brightest := max(r.diffuse[0], r.diffuse[1], r.diffuse[2], 1e-30)
	strength := (math.Float32bits(brightest/1023) + 0xffff) >> 16 // rounded up, so that the colour fits
	for i := range 3 {
		e[i] = withLow(r.place[i], 10, uint32(max(r.diffuse[i], 0)/math.Float32frombits(strength<<16)+0.5))
	}
	e[3] = withLow(r.place[3], 15, strength)
	return e
}
