package frame

import (
	"cmp"
	"image"
	"unsafe"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
)

// zeroBytes is the size of the largest block that defaults to zeros.
const zeroBytes = int(unsafe.Sizeof(abi.ShadowsBlock{}))

// Defaults are what the built-in includes read where nothing supplies better: zeros, which mean black and no shadow.
type Defaults struct {
	flat, cube, depth *graph.Texture
	volume            *graph.Texture
	zeros             *graph.Storage
}

// Variables returns the variables of the built-in includes that are bound for every pass.
func Variables() []string {
	return []string{
		abi.FrameVariable, abi.FirstLightsVariable, abi.LightsVariable, abi.PosesVariable,
		abi.BinsVariable, abi.BinListsVariable, abi.DeviceBinsVariable, abi.DeviceBinListsVariable,
		abi.ShadowsVariable, abi.ShadowAtlasVariable, abi.ShadowDepthsVariable,
		abi.CubemapVariable, abi.PanoramaVariable, abi.RadianceVariable, abi.IrradianceVariable, abi.ReflectanceVariable,
		abi.BackdropVariable, abi.BackdropNearnessVariable, abi.GlassDepthVariable,
		abi.SceneVariable, abi.InstancesVariable, abi.AssetsVariable, abi.HierarchyVariable, abi.StructureVariable,
		abi.MirrorsVariable, abi.MirrorPlanesVariable, abi.OpennessVariable, abi.AirVariable, abi.BakedOcclusionVariable,
	}
}

// Create makes the defaults. Release them even if it fails.
func (d *Defaults) Create(device *graph.Device) (err error) {
	texel := func(name string, format graph.Format, layers int) *graph.Texture {
		if err != nil {
			return nil
		}
		var t *graph.Texture
		t, err = device.NewTexture(name, graph.ImageDesc{Format: format, Size: image.Pt(1, 1), Cube: layers == 6})
		for layer := 0; layer < layers && err == nil; layer++ {
			err = t.Write(0, layer, make([]byte, format.Size()))
		}
		return t
	}
	d.flat, d.cube, d.depth = texel("black", graph.RGBA8, 1), texel("black cube", graph.RGBA8, 6), texel("no shadow", graph.Depth16, 1)
	if err != nil {
		return err
	}
	if d.volume, err = device.NewTexture("no air", graph.ImageDesc{Format: graph.RGBA8, Size: image.Pt(1, 1), Depth: 2}); err != nil {
		return err
	}
	if err = d.volume.Write(0, 0, make([]byte, 2*graph.RGBA8.Size())); err != nil {
		return err
	}
	if d.zeros, err = device.NewStorage("zeros", zeroBytes); err != nil {
		return err
	}
	return d.zeros.Write(0, make([]byte, zeroBytes))
}

// Bind gives a graph what is the same in all its views: the environment, the poses, and defaults for the rest.
// The variables in black get a black image.
func (d *Defaults) Bind(f *State, e *graph.Executable, black ...string) {
	for _, variable := range black {
		e.BindTexture(variable, d.flat, graph.Sampler{})
	}
	for _, variable := range [...]string{
		abi.ShadowsVariable, abi.PosesVariable, abi.BinsVariable, abi.BinListsVariable, abi.DeviceBinsVariable, abi.DeviceBinListsVariable,
	} {
		e.BindSpan(variable, d.zeros.Span(0, zeroBytes))
	}
	for _, variable := range [...]string{abi.CubemapVariable, abi.RadianceVariable, abi.IrradianceVariable} {
		e.BindTexture(variable, d.cube, graph.Sampler{})
	}
	e.BindSpan(abi.MirrorPlanesVariable, d.zeros.Span(0, zeroBytes))
	e.BindTexture(abi.MirrorsVariable, d.flat, graph.Sampler{})
	e.BindTexture(abi.OpennessVariable, d.flat, graph.Sampler{})
	e.BindTexture(abi.AirVariable, d.volume, graph.Sampler{})
	e.BindTexture(abi.BakedOcclusionVariable, cmp.Or(f.Store.Occlusion.Texture, d.volume), graph.Sampler{})
	e.BindTexture(abi.PanoramaVariable, d.flat, graph.Sampler{})
	e.BindTexture(abi.ReflectanceVariable, d.flat, graph.Sampler{})
	for _, variable := range [...]string{abi.BackdropVariable, abi.BackdropNearnessVariable, abi.GlassDepthVariable} {
		e.BindTexture(variable, d.flat, graph.Sampler{})
	}
	e.BindTexture(abi.ShadowAtlasVariable, d.depth, graph.Sampler{Nearest: true, Compare: graph.GreaterEqual})
	e.BindTexture(abi.ShadowDepthsVariable, d.depth, graph.Sampler{})

	if environment := &f.Store.Environment; environment.Cubemap != nil {
		e.BindTexture(abi.CubemapVariable, environment.Cubemap.Device, graph.Sampler{})
	} else if environment.Panorama != nil {
		e.BindTexture(abi.PanoramaVariable, environment.Panorama.Device, graph.Sampler{WrapU: graph.Repeat})
	}
	if len(f.World.Poses) > 0 {
		e.BindSpan(abi.PosesVariable, f.Poses())
	}
}

// Release frees the defaults.
func (d *Defaults) Release() {
	for _, t := range [...]*graph.Texture{d.flat, d.cube, d.depth, d.volume} {
		if t != nil {
			t.Release()
		}
	}
	if d.zeros != nil {
		d.zeros.Release()
	}
}
