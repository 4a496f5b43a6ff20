package engine

import (
	"image"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

// shadowViewBytes is the size of fogbowShadows.
const shadowViewBytes = 144 * 7 * 16

// defaults are what the built-in includes read where nothing supplies better: zeros, which mean black and no shadow.
type defaults struct {
	flat, cube, depth *graph.Texture
	zeros             *graph.Storage
}

// frameVariables returns the variables of the built-in includes that are bound for every pass.
func frameVariables() []string {
	return []string{
		"fogbowFrame", "fogbowFirstLights", "fogbowLights", "fogbowBins", "fogbowBinLists", "fogbowShadows", "fogbowShadowAtlas", "fogbowShadowDepths",
		"fogbowCubemap", "fogbowPanorama", "fogbowRadiance", "fogbowIrradiance", "fogbowReflectance", "fogbowPoses", deviceStarts, deviceLists,
	}
}

func (d *defaults) create(device *graph.Device) (err error) {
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
	if d.zeros, err = device.NewStorage("zeros", shadowViewBytes); err != nil {
		return err
	}
	return d.zeros.Write(0, make([]byte, shadowViewBytes))
}

func (d *defaults) bind(e *graph.Executable) {
	for _, variable := range [...]string{"fogbowShadows", "fogbowBins", "fogbowBinLists", "fogbowPoses", deviceStarts, deviceLists} {
		e.BindSpan(variable, d.zeros.Span(0, shadowViewBytes))
	}
	for _, variable := range [...]string{"fogbowCubemap", "fogbowRadiance", "fogbowIrradiance"} {
		e.BindTexture(variable, d.cube, graph.Sampler{})
	}
	e.BindTexture("fogbowPanorama", d.flat, graph.Sampler{})
	e.BindTexture("fogbowReflectance", d.flat, graph.Sampler{})
	e.BindTexture("fogbowShadowAtlas", d.depth, graph.Sampler{Nearest: true, Compare: graph.GreaterEqual})
	e.BindTexture("fogbowShadowDepths", d.depth, graph.Sampler{})
}

func (d *defaults) release() {
	for _, t := range [...]*graph.Texture{d.flat, d.cube, d.depth} {
		if t != nil {
			t.Release()
		}
	}
	if d.zeros != nil {
		d.zeros.Release()
	}
}
