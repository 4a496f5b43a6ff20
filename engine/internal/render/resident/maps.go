package resident

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/internal/lobes"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// frameSamplers is how many samplers a material's shader may need for the lights, their clusters and shadows, the
// environment, and an image that a step publishes.
const frameSamplers = 10

// bindMaps sets a material's textures and their feature bits.
func (st *Store) bindMaps(m *Material) {
	s := &m.snapshot
	m.Maps, m.Lobes.Maps, m.Textures, m.TangentsFromUV2 = 0, [lobes.MapWords]uint32{}, m.Textures[:0], false
	used := st.usedSlots(m)
	shared := !s.HasShaders() && !slices.ContainsFunc(used, func(i int) bool {
		each := lobes.Slots[i].Field(s)
		return each.UVSet == 1 || each.Transform != lobes.Slots[used[0]].Field(s).Transform
	})
	for _, i := range slices.Backward(used) { // so that the first in tangent space decides the tangents
		slot := &lobes.Slots[i]
		each := slot.Field(s)
		t := each.Transform
		transformed := t != [6]float32{} && t != [6]float32{0: 1, 4: 1}
		traits := abi.MapPresent | abi.If(each.UVSet == 1, abi.MapSecondUV) | abi.If(transformed && !shared, abi.MapTransformed)
		m.Switches |= abi.If(each.UVSet == 1, abi.HasUV2) | abi.If(each.UVSet != 1, abi.HasUV) |
			abi.If(transformed && shared, abi.SharedUVTransform)
		rows := [2]mgl32.Vec4{{t[0], t[1], t[2]}, {t[3], t[4], t[5]}}
		if at := i - lobes.BaseMaps; at >= 0 {
			m.Lobes.Maps[at/lobes.MapsPerWord] |= traits << (abi.MapBits * (at % lobes.MapsPerWord))
			m.Lobes.Switches |= abi.If(slot.Tangent, abi.LobeTangents)
		} else {
			m.Maps |= traits << (abi.MapBits * i)
			copy(m.Block[0].UVRows[2*i:], rows[:])
		}
		if shared {
			copy(m.Block[0].UVRows[:], rows[:])
		}
		if slot.Tangent {
			m.TangentsFromUV2 = each.UVSet == 1
		}
		texture := st.texture([6]*scene.Texture{each.Texture}, slot.Color, each.Mipmaps != scene.NoMipmaps)
		if i == abi.ColorMap {
			texture = st.opacityTexture(texture, s)
		}
		m.Textures = append(m.Textures, Binding{Slot: i, Texture: texture, Sampler: st.sampler(*each)})
	}
	if st.info.Tuning.ShaderAnisotropy && st.output.Anisotropy > 1 && !s.HasShaders() {
		m.filterInShader(st.output.Anisotropy)
	}
	m.Maps |= abi.If(slices.Contains(used, abi.MetalRoughnessMap) && s.OcclusionMap == s.MetalRoughnessMap, abi.PackedOcclusion)
	if m.Switches&abi.SphereMapped != 0 {
		m.Textures = append(m.Textures, Binding{Slot: len(lobes.Slots), Texture: st.texture([6]*scene.Texture{s.SphereMap}, true, false)})
	}
}

// filterInShader moves the anisotropic filter of the base maps from their samplers to the shader, if all of them have one.
func (m *Material) filterInShader(anisotropy int) {
	const maxTaps = 16
	if slices.ContainsFunc(m.Textures, func(b Binding) bool { return b.Slot < lobes.BaseMaps && b.Sampler.Anisotropy == 0 }) {
		return
	}
	for i := range m.Textures {
		if b := &m.Textures[i]; b.Slot < lobes.BaseMaps {
			b.Sampler.Anisotropy = 0
			m.Maps |= uint32(min(anisotropy, maxTaps)) << abi.MapTapsShift
		}
	}
}

// usedSlots returns, rising, the slots of the maps that can be seen and that the device has samplers for.
// The result is good until the next call.
func (st *Store) usedSlots(m *Material) []int {
	s, used := &m.snapshot, st.slots[:0]
	for i := range lobes.Slots {
		slot := &lobes.Slots[i]
		onlyPBR := slot.Lobe != nil || i == abi.MetalRoughnessMap || i == abi.OcclusionMap
		if slot.Field(s).Texture != nil && (s.Model == scene.PBR || !onlyPBR) && (slot.Lobe == nil || slot.Lobe.On(s)) {
			used = append(used, i)
		}
	}
	st.slots = used
	room := st.info.Limits.MaxSamplers - frameSamplers - len(m.ownTextures) - int(abi.If(m.Switches&abi.SphereMapped != 0, 1)+abi.If(s.Mirror > 0, 1))
	for i := range lobes.Table {
		room -= int(m.Lobes.Switches>>i&1) * lobes.Table[i].Samplers
	}
	m.spareSampler = len(used) < room
	if room = max(room, 0); len(used) <= room {
		return used
	}
	slices.SortStableFunc(used, func(a, b int) int { return cmp.Compare(lobes.Slots[a].Rank, lobes.Slots[b].Rank) })
	var dropped []string
	for _, i := range used[room:] {
		dropped = append(dropped, lobes.Slots[i].Path())
	}
	st.warn(fmt.Sprintf("material %q is drawn without %s, as the device allows a shader only %d samplers",
		s.Name, strings.Join(dropped, ", "), st.info.Limits.MaxSamplers))
	slices.Sort(used[:room])
	return used[:room]
}

// MapVariables returns the name of the sampler of each [Binding.Slot].
var MapVariables = func() (names []string) {
	for i := range lobes.Slots {
		names = append(names, lobes.Slots[i].Variable())
	}
	return append(names, abi.SphereMapVariable)
}()
