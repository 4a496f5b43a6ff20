// Package envlight prefilters an environment for image-based lighting: the maps that fogbow/ibl.glsl reads.
//
// It works on the host, so that no shader is compiled for it and a graph has no pass for it. Each texel is a sum
// over all of the environment's light and not over samples of it, so a small sun keeps its energy and makes no blotches.
package envlight

import (
	"encoding/binary"
	"math"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes/internal/abi"
)

type vec = mgl32.Vec3

const irradianceSide = 32

// A Cube is one mip level of a cube map.
type Cube struct {
	Side   int
	Texels [][4]float32 // face after face
}

// Light is a prefiltered environment.
type Light struct {
	Radiance   [abi.RadianceLevels]Cube // a mip chain, from a roughness of 0 to 1
	Irradiance Cube                     // over pi
}

// Filter returns the light of an environment's pictures. With srgb, those that are not floats are decoded.
func Filter(e *scene.Environment, srgb bool) *Light {
	if light := shipped(e); light != nil {
		return light
	}
	return filter(read(e, srgb))
}

func filter(s *source) *Light {
	side := 128
	if s.faceSide() > side {
		side = 256
	}
	light, t := new(Light), newTree(s)
	light.Radiance[0] = s.mirror(side)
	for level := 1; level < len(light.Radiance); level++ {
		light.Radiance[level] = t.convolve(side>>level, float32(level)/(abi.RadianceLevels-1))
	}
	light.Irradiance = t.convolve(irradianceSide, 1) // the roughest GGX lobe is Lambert's
	return light
}

func newCube(side int) Cube { return Cube{side, make([][4]float32, 6*side*side)} }

// Face returns the texels of one face.
func (c Cube) Face(i int) [][4]float32 { return c.Texels[i*c.Side*c.Side:][:c.Side*c.Side] }

// Peak returns the largest value of any colour.
func (c Cube) Peak() (peak float32) {
	for i := range c.Texels {
		for _, v := range c.Texels[i][:3] {
			if v > peak {
				peak = v
			}
		}
	}
	return peak
}

// HalfMax is the largest half float.
const HalfMax = 65504

// PutHalves writes texels to dst as half floats, clipped to their range.
func PutHalves(dst []byte, texels [][4]float32) {
	for i := range texels {
		t := &texels[i]
		binary.LittleEndian.PutUint64(dst[8*i:], uint64(toHalf(t[0]))|uint64(toHalf(t[1]))<<16|uint64(toHalf(t[2]))<<32|uint64(toHalf(t[3]))<<48)
	}
}

// toHalf scales v so that its exponent has a half float's bias, which makes denormals come out right too.
func toHalf(v float32) uint16 {
	bits := math.Float32bits(v * 0x1p-112)
	return uint16(bits>>16&0x8000 | min((bits&^(1<<31)+0x1000)>>13, 0x7bff))
}

func fromHalf(h uint16) float32 {
	return math.Float32frombits(uint32(h&0x8000)<<16|uint32(h&0x7fff)<<13) * 0x1p112
}

// direction returns the unit vector through (u, v) of a face, as Vulkan lays cube maps out.
func direction(face int, u, v float32) vec {
	s, t, sign := 2*u-1, 2*v-1, float32(1-2*(face&1))
	switch face / 2 {
	case 0:
		return vec{sign, -t, -sign * s}.Normalize()
	case 1:
		return vec{s, sign, sign * t}.Normalize()
	}
	return vec{sign * s, -t, sign}.Normalize()
}

// place is the inverse of direction.
func place(d vec) (face int, u, v float32) {
	x, y, z := mgl32.Abs(d[0]), mgl32.Abs(d[1]), mgl32.Abs(d[2])
	switch {
	case x >= y && x >= z:
		face, u, v = 0, -d[2]/d[0], -d[1]/x
	case y >= z:
		face, u, v = 2, d[0]/y, d[2]/d[1]
	default:
		face, u, v = 4, d[0]/d[2], -d[1]/z
	}
	if d[face/2] < 0 {
		face++
	}
	return face, (u + 1) / 2, (v + 1) / 2
}

// centre returns the coordinate of the middle of texel i of n.
func centre(i, n int) float32 { return (float32(i) + 0.5) / float32(n) }

// cell returns the texel of n that holds a coordinate.
func cell(u float32, n int) int { return min(max(int(u*float32(n)), 0), n-1) }

// inParallel calls do for each number below n, on all cores.
func inParallel(n int, do func(i int)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), n) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				do(i)
			}
		})
	}
	workers.Wait()
}
