package lighting

import (
	"fmt"
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/camera"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Target is the view that lights are bound for.
type Target struct {
	Camera   *camera.Camera
	Size     image.Point
	Bindings *graph.Bindings
	Block    *abi.FrameBlock // gets the shape of the clusters

	// Device is the pass that clusters the lights, or nil if the host does. OnDevice says that there would be one
	// if there were lights to cluster.
	Device   *DeviceClusters
	OnDevice bool

	Skewed   bool // the picture is not what Camera sees, so there are no clusters
	Numbered bool // clusters must list the lights' numbers
}

// Bind hands the lights to a view's shaders, and appends the constants that describe them.
func (ls *Lights) Bind(f *frame.State, to *Target, constants []graph.Constant) ([]graph.Constant, error) {
	if ls.tooManyShadows {
		f.Warn("only the first 128 lights that ask for a shadow get one")
	}
	count := len(ls.Posed)
	if limit := f.Info.Limits.MaxTexels/abi.BinSlices - 1; count > limit {
		return constants, fmt.Errorf("the scene has %d lights, but the device holds at most %d", count, limit)
	}
	ls.records, ls.traits = ls.records[:0], ls.traits[:0]
	for i := range ls.Posed {
		record, traits := ls.Posed[i].record(to.Camera.Eye)
		ls.records, ls.traits = append(ls.records, record), append(ls.traits, traits)
	}
	off := abi.Light{Place: mgl32.Vec4{1}, Attenuation: mgl32.Vec4{1}}
	ls.records = append(ls.records, off) // for empty clusters

	global := count
	if !to.Skewed {
		global -= ls.Clustered()
	}
	unrolled := min(global, abi.UnrolledLights)
	for i := copy(ls.First[:], ls.records[:unrolled]); i < len(ls.First); i++ {
		ls.First[i] = off
	}
	to.Bindings.BindSpan(abi.FirstLightsVariable, frame.Copy(f, ls.First[:]...))
	records := graph.As[mgl32.Vec4](graph.Bytes(ls.records))
	span, texels := frame.Scratch[mgl32.Vec4](f, 1+len(records))
	texels[0] = mgl32.Vec4{float32(unrolled), float32(ls.shadowed), float32(global), float32(count)}
	copy(texels[1:], records)
	to.Bindings.BindSpan(abi.LightsVariable, span)

	set := func(id, bits uint32) { constants = append(constants, graph.Constant{ID: id, Bits: bits}) }
	traits := func(first, end int) uint32 {
		if !f.Specialized() {
			return abi.AnyLight
		}
		return ls.union(first, end)
	}
	for i := range abi.UnrolledLights {
		set(abi.Light0ID+uint32(i), traits(i, min(i+1, unrolled)))
	}
	set(abi.ShadowedLightsID, traits(unrolled, ls.shadowed))
	set(abi.GlobalLightsID, traits(max(unrolled, ls.shadowed), global))
	binned := traits(global, count)
	packed := binned == abi.Positional|abi.Ranged
	if packed && to.Numbered {
		binned, packed = binned|abi.Punctual, false // any further trait has shaders expect numbers
	}
	set(abi.BinnedLightsID, binned)
	if global == count {
		set(abi.DeviceBinsID, abi.If(to.OnDevice && !f.Specialized(), 1))
		return constants, nil
	}
	grid := ls.cluster(f, to, global, packed)
	if set(abi.DeviceBinsID, abi.If(to.Device != nil, 1)); f.Specialized() {
		set(abi.BinPixelsID, uint32(grid.Pixels))
		set(abi.BinColumnsID, uint32(grid.Columns))
	}
	return constants, nil
}

func (ls *Lights) union(first, end int) (traits uint32) {
	for i := first; i < end; i++ {
		traits |= ls.traits[i]
	}
	return traits
}

// record returns a light as shaders take it, and its traits.
func (l *Light) record(eye mgl64.Vec3) (r abi.Light, traits uint32) {
	s := l.Source
	strength := s.Intensity
	r.Axis, r.Attenuation = mgl32.Vec4{3: -2}, mgl32.Vec4{0: 1, 3: 1}
	if s.Type == scene.Directional {
		r.Place, traits = frame.Narrow(l.Direction.Mul(-1)).Vec4(0), abi.Directional
	} else {
		r.Place, r.Diffuse[3], traits = frame.Narrow(l.Position.Sub(eye)).Vec4(0), 1, abi.Positional
		if a := s.Attenuation; a[1] != 0 || a[2] != 0 {
			r.Attenuation, traits = frame.Narrow(a).Vec4(1), traits|abi.Attenuated
		} else if a[0] > 0 {
			strength /= float32(a[0])
		}
		if s.Range > 0 {
			r.Place[3], traits = float32(1/(s.Range*s.Range)), traits|abi.Ranged
		}
	}
	if s.Type == scene.Spot {
		cutoff := mgl64.Clamp(s.Cutoff, 0, 90)
		outer, inner := math.Cos(mgl64.DegToRad(cutoff)), math.Cos(mgl64.DegToRad(mgl64.Clamp(s.Inner, 0, cutoff)))
		r.Axis, r.Attenuation[3], r.Specular[3] = frame.Narrow(l.Direction).Vec4(float32(outer)), float32(1/max(inner-outer, 1e-9)), max(s.Exponent, 0)
		traits |= abi.Cone | abi.If(s.Exponent > 0, abi.Focused)
	}
	for i := range 3 {
		r.Diffuse[i], r.Specular[i], r.Ambient[i] = strength*s.Diffuse[i], strength*s.Specular[i], strength*s.Ambient[i]
	}
	r.Ambient[3] = frame.Number(s.Punctual)
	return r, traits | abi.If(s.Ambient != scene.Color{}, abi.WithAmbient) |
		abi.If(s.Specular != s.Diffuse, abi.OwnSpecular) | abi.If(s.Punctual, abi.Punctual)
}

// Hash stands for the posed lights, wherever the eye is.
func (ls *Lights) Hash() (h uint64) {
	for i := range ls.Posed {
		l := &ls.Posed[i]
		var record [1]abi.Light
		record[0], _ = l.record(l.Position)
		for _, word := range graph.As[uint32](graph.Bytes(record[:])) {
			h = frame.Mix(h, uint64(word))
		}
		if h = frame.MixFloats(h, l.Position[:]); l.Source.Shadow != nil {
			h = frame.Mix(h, math.Float64bits(l.Source.Shadow.Radius))
		}
	}
	return h
}
