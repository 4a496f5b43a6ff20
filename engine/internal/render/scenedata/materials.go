package scenedata

import (
	"image"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/lobes"
	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A material is one of the world's, as it is at this time.
type material struct {
	scene.Material
	revisions uint64 // a hash of its textures'

	address  int
	tangents tangentSet
	maps     []usedMap
}

type usedMap struct {
	slot    int
	picture *region
}

// poseMaterials reports whether any has changed.
func (s *Scene) poseMaterials(t float64) (changed bool) {
	if len(s.materials) != len(s.world.Materials) {
		s.materials, changed = make([]material, len(s.world.Materials)), true
	}
	for i, source := range s.world.Materials {
		now := &s.animated
		if *now = *source.Source; now.Animation != nil {
			now.Animation.Apply(now, t)
		}
		revisions := uint64(0)
		for slot := range lobes.Slots {
			if texture := lobes.Slots[slot].Field(now).Texture; texture != nil {
				revisions = frame.Mix(revisions, texture.Revision())
			}
		}
		if m := &s.materials[i]; m.Material != *now || m.revisions != revisions {
			m.Material, m.revisions, changed = *now, revisions, true
		}
	}
	return changed
}

// wantMaps asks for the pictures of the maps that can be seen.
func (s *Scene) wantMaps(f *frame.State, m *material) {
	m.maps, m.tangents = m.maps[:0], noTangents
	for i := range lobes.Slots {
		slot := &lobes.Slots[i]
		each, on := slot.Field(&m.Material), slot.Lobe == nil || m.Model == scene.PBR && slot.Lobe.On(&m.Material)
		if on && slot.Lobe != nil && slot.Lobe.Tangent && each.Texture == nil && m.tangents == noTangents {
			m.tangents = firstUVs
		}
		switch {
		case !on || each.Texture == nil || each.Texture.Size().X < 1 || each.Texture.Size().Y < 1:
		case each.Texture.Camera() != nil:
			f.Warn("shaders that read the scene see no picture on a screen")
		default:
			if m.maps = append(m.maps, usedMap{i, s.wantPicture(each.Texture)}); slot.Tangent && m.tangents == noTangents {
				m.tangents = firstUVs + tangentSet(abi.If(each.UVSet == 1, 1))
			}
		}
	}
	if m.Clipped() || m.ColorMap.Palette != 0 {
		f.Warn("shaders that read the scene see no clipping planes and no colour maps")
	}
	if m.HasShaders() {
		f.Warn("shaders that read the scene see a material's values, and not what its own shader makes of them")
	}
}

func isFloat(t *scene.Texture) bool {
	_, ok := t.Image().(*picture.Float)
	return ok
}

func (s *Scene) wantPicture(t *scene.Texture) *region {
	size, perTexel := t.Size(), 4
	if isFloat(t) {
		perTexel = 2
	}
	return s.assets.want(assetKey{texture: t}, (size.X*size.Y+perTexel-1)/perTexel, t.Revision(), func(_ int, to []texel) {
		writePicture(graph.Bytes(to), t.Image())
	})
}

func writePicture(to []byte, img image.Image) {
	b := img.Bounds()
	for y := range b.Dy() {
		wide, ok := img.(*picture.Float)
		if !ok {
			pixel.Row8(to[4*b.Dx()*y:][:4*b.Dx()], img, y)
			continue
		}
		row := graph.As[uint16](to)[4*b.Dx()*y:]
		for i, v := range wide.Pix[y*wide.Stride:][:4*b.Dx()] {
			row[i] = pixel.ToHalf(v)
		}
	}
}

// appendTo appends the material's record. Its pictures must have their addresses.
func (m *material) appendTo(records []texel, encoding scene.Encoding) []texel {
	color := func(c scene.Color, w float32) texel { return floats(c[0], c[1], c[2], w) }
	m.address = len(records)
	records = append(records,
		color(m.Diffuse, m.Opacity), color(m.Ambient, m.AlphaCutoff), color(m.Specular, max(m.Shininess, 0)), color(m.Emission, m.NormalScale),
		floats(mgl32.Clamp(m.Metallic, 0, 1), mgl32.Clamp(m.Roughness, 0, 1), m.OcclusionStrength, m.Reflect),
		floats(m.Refract, 1/max(m.IOR, 1e-3), m.Mirror, frame.Number(m.Shading == scene.Flat)), texel{})
	links := texel{uint32(m.Model), lobes.Switches(&m.Material)}
	if links[1] != 0 {
		for _, v := range lobes.AppendBlock(nil, &m.Material) {
			records = append(records, floats(v.Elem()))
		}
	}
	links[3] = uint32(len(records))
	for _, used := range m.maps {
		slot := &lobes.Slots[used.slot]
		each := slot.Field(&m.Material)
		size, t, wide := each.Texture.Size(), each.Transform, isFloat(each.Texture)
		if t == [6]float32{} {
			t[0], t[4] = 1, 1
		}
		flags := abi.If(slot.Color && encoding == scene.SRGB && !wide, abi.PictureSRGB) | abi.If(wide, abi.PictureHalf) |
			abi.If(each.Magnify == scene.Nearest, abi.PictureNearest) | abi.If(each.UVSet == 1, abi.PictureSecondUV) |
			uint32(each.WrapU)&3<<abi.PictureWrapU | uint32(each.WrapV)&3<<abi.PictureWrapV
		links[2] |= 1 << used.slot
		records = append(records, texel{uint32(used.picture.address), uint32(size.X), uint32(size.Y), flags}, floats(t[0], t[1], t[2], 0), floats(t[3], t[4], t[5], 0))
	}
	records[m.address+abi.MaterialLinks] = links
	return records
}
