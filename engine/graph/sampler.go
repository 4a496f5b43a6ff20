package graph

import (
	"fmt"

	"github.com/fogbow-engine/fogbow/vk"
)

// Sampler says how a shader reads an image. The zero value is linear, also between mips, and clamped.
// Integers, depth without Compare, and formats that the device cannot filter are read unfiltered.
type Sampler struct {
	Nearest                bool // no filtering within a mip: both NearestMag and NearestMin
	NearestMag, NearestMin bool
	Mips                   MipMode
	WrapU, WrapV, WrapW    Wrap
	Compare                Compare // for a shadow sampler: the reference against the texel
	Anisotropy             float32 // 1 or less: off; lowered to what the device has
}

// MipMode says how a sampler chooses among mips.
type MipMode uint8

// The mip modes.
const (
	MipLinear  MipMode = iota // blend the two nearest
	MipNearest                // take the nearest
	MipNone                   // take the first
)

// Wrap says what lies beyond the edge of an image.
type Wrap uint8

// The wrap modes.
const (
	Clamp Wrap = iota
	Repeat
	Mirror
)

// Compare is a test of a new value against a stored one. Zero is no test.
type Compare uint8

// The comparisons, with the values of VkCompareOp.
const (
	Less Compare = iota + 1
	Equal
	LessEqual
	Greater
	NotEqual
	GreaterEqual
	Always
)

// info returns the sampler that a device can use for some mips of a format.
func (s Sampler) info(f Format, can Ability, mips int, maxAnisotropy float32) vk.SamplerInfo {
	filter := can&CanFilter != 0 && !f.IsInteger()
	if f.IsDepth() {
		filter = s.Compare != 0 // Vulkan lets every comparison filter
	}
	if mips == 1 {
		s.Mips = MipNone // spares a CPU rasteriser the level of detail
	}
	address := [...]uint32{Clamp: 2, Repeat: 0, Mirror: 1}
	info := vk.SamplerInfo{
		LinearMag: filter && !s.Nearest && !s.NearestMag, LinearMin: filter && !s.Nearest && !s.NearestMin,
		LinearMips: filter && s.Mips == MipLinear, BaseMipOnly: s.Mips == MipNone,
		Address: [3]uint32{address[s.WrapU], address[s.WrapV], address[s.WrapW]},
		Compare: s.Compare != 0, CompareOp: uint32(s.Compare),
	}
	if info.LinearMin && info.LinearMag && s.Anisotropy > 1 {
		info.Anisotropy = float32(int(min(s.Anisotropy, maxAnisotropy))) // whole, so that samplers stay few
	}
	return info
}

func (s Sampler) check() error {
	if s.Mips > MipNone || max(s.WrapU, s.WrapV, s.WrapW) > Mirror || s.Compare > Always {
		return fmt.Errorf("the sampler %+v has a value that is none of the constants", s)
	}
	return nil
}

func (d *Device) sampler(s Sampler, f Format, mips int) (vk.Sampler, error) {
	if err := s.check(); err != nil {
		return 0, err
	}
	info := s.info(f, abilitiesOf(d.features[f]), mips, d.info.Limits.MaxAnisotropy)
	if handle, ok := d.samplers[info]; ok {
		return handle, nil
	}
	handle, err := d.vk.NewSampler(info)
	if err == nil {
		d.samplers[info] = handle
	}
	return handle, err
}
