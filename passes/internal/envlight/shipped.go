package envlight

import (
	_ "embed"
	"encoding/binary"
	"hash/crc32"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// The tables are what this package computes, kept so that a first picture need not wait for them.
//go:generate go run ./generate

var (
	// studio is the checksum of scene.Studio's picture, and then the grey of each texel of its Light, as half floats.
	//go:embed studio.bin
	studio []byte

	// Reflectance is the texels of fogbowReflectance, as half floats.
	//go:embed reflectance.bin
	Reflectance []byte
)

// ReflectanceSide is the side of [Reflectance].
const ReflectanceSide = 32

const studioSide = 128

// shipped returns the light of an environment that has the studio's picture, and else nil.
func shipped(e *scene.Environment) *Light {
	if e.Panorama == nil || e.Panorama.Size().X != 2*studioSide || checksum(e.Panorama) != binary.LittleEndian.Uint32(studio) {
		return nil
	}
	light, halves := &Light{Irradiance: newCube(irradianceSide)}, studio[4:]
	for level := range light.Radiance {
		light.Radiance[level] = newCube(studioSide >> level)
	}
	for _, c := range light.cubes() {
		for i := range c.Texels {
			grey := fromHalf(binary.LittleEndian.Uint16(halves))
			c.Texels[i], halves = [4]float32{grey, grey, grey, 1}, halves[2:]
		}
	}
	return light
}

func (l *Light) cubes() []Cube { return append(l.Radiance[:], l.Irradiance) }

func checksum(t *scene.Texture) uint32 {
	if img, ok := t.Image().(*picture.Float); ok {
		return crc32.ChecksumIEEE(graph.Bytes(img.Pix))
	}
	return 0
}

// MakeStudio computes the contents of studio.bin.
func MakeStudio() []byte {
	e := scene.Studio()
	data := binary.LittleEndian.AppendUint32(nil, checksum(e.Panorama))
	for _, c := range filter(read(e, false)).cubes() {
		for _, texel := range c.Texels {
			data = binary.LittleEndian.AppendUint16(data, toHalf(texel[0]))
		}
	}
	return data
}
