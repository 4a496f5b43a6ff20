package model

import (
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Origin returns the point to measure a model from, given its bounds. That is its centre if it lies so far out,
// as surveys do, that a float32 would lose its detail. Otherwise it is zero.
func Origin(low, high mgl64.Vec3) mgl64.Vec3 {
	const farAway = 16 // times its own size
	if centre := low.Add(high).Mul(0.5); centre.Len() > farAway*high.Sub(low).Len() {
		return centre
	}
	return mgl64.Vec3{}
}

// OriginOf returns the [Origin] of those positions that are finite.
func OriginOf(positions []mgl32.Vec3) mgl64.Vec3 {
	inf := math.Inf(1)
	low, high := mgl64.Vec3{inf, inf, inf}, mgl64.Vec3{-inf, -inf, -inf}
	for _, p := range positions {
		if !placed(p) {
			continue
		}
		for k, v := range widen(p) {
			if v < low[k] {
				low[k] = v
			}
			if v > high[k] {
				high[k] = v
			}
		}
	}
	return Origin(low, high)
}

// Linear decodes an sRGB value, which it first clamps to the range from 0 to 1. NaN gives 0.
func Linear(v float64) float32 {
	if !(v > 0) {
		return 0
	}
	v = min(v, 1)
	if code := math.Round(255 * v); math.Abs(255*v-code) < 0.002 { // a byte, as nearly always
		return pixel.Tables().Decode8(uint8(code))
	}
	return float32(pixel.Decode(v))
}

// PlainSurface returns a surface for a file that has no materials, after a [Repair] of data. The material is
// grey, or white under vertex colours, and two-sided, since such files keep to no winding.
func PlainSurface(path string, data scene.MeshData, opts Options) (scene.Surface, error) {
	if faults := Repair(&data); faults != "" {
		opts.Warnf("%s: %s", path, faults)
	}
	if len(data.Positions) == 0 {
		return scene.Surface{}, fmt.Errorf("%s: there is nothing to draw", path)
	}
	mesh, err := scene.NewMesh(data)
	if err != nil {
		return scene.Surface{}, fmt.Errorf("%s: %w", path, err)
	}
	material := scene.NewMaterial()
	material.TwoSided = true
	if len(data.Colors) > 0 {
		material.Diffuse = scene.Grey(1)
	}
	if material.SetColor(material.Diffuse); opts.PBR {
		material.Model = scene.PBR
	}
	return scene.Surface{Mesh: mesh, Material: material}, nil
}

// New returns a model of one object, which stands at origin.
func New(origin mgl64.Vec3, surfaces ...scene.Surface) *Model {
	o, root := new(scene.Object), new(scene.Object)
	o.SetSurfaces(surfaces...)
	o.SetPosition(origin)
	root.Add(o)
	return &Model{Root: root}
}
