package graph

import (
	"fmt"
	"math"
	"strings"

	"github.com/fogbow-engine/fogbow/vk"
)

// Format is the layout of a texel. In an [ImageDesc], zero means RGBA16F.
type Format uint8

// The formats. Those without F or UI hold values from 0 to 1.
const (
	R8 Format = iota + 1
	RG8
	RGBA8
	RGBA8SRGB
	BGRA8
	BGRA8SRGB
	RGB10A2
	R11G11B10F
	RGBA16
	R16F
	RG16F
	RGBA16F
	R32F
	RG32F
	RGBA32F
	R32UI
	RG32UI
	RGBA32UI
	Depth16
	Depth32F
	Depth32FStencil8 // shaders and read-backs see only its depth
	// The block-compressed formats are for a [Texture] that is only written and sampled. Not every device has them.
	BC1
	BC1SRGB
	BC1Opaque // what is transparent in BC1 is black
	BC1OpaqueSRGB
	BC2
	BC2SRGB
	BC3
	BC3SRGB
	BC7
	BC7SRGB
	formatEnd
)

type formatInfo struct {
	name   string
	vk     vk.Format
	size   int
	layout string // the GLSL qualifier of a storage image
}

var formats = [formatEnd]formatInfo{
	R8: {"r8", 9, 1, "r8"}, RG8: {"rg8", 16, 2, "rg8"}, RGBA8: {"rgba8", 37, 4, "rgba8"}, RGBA8SRGB: {"rgba8srgb", 43, 4, ""},
	BGRA8: {"bgra8", 44, 4, ""}, BGRA8SRGB: {"bgra8srgb", 50, 4, ""},
	RGB10A2: {"rgb10a2", 64, 4, "rgb10_a2"}, R11G11B10F: {"r11g11b10f", 122, 4, "r11f_g11f_b10f"}, RGBA16: {"rgba16", 91, 8, "rgba16"},
	R16F: {"r16f", 76, 2, "r16f"}, RG16F: {"rg16f", 83, 4, "rg16f"}, RGBA16F: {"rgba16f", 97, 8, "rgba16f"},
	R32F: {"r32f", 100, 4, "r32f"}, RG32F: {"rg32f", 103, 8, "rg32f"}, RGBA32F: {"rgba32f", 109, 16, "rgba32f"},
	R32UI: {"r32ui", 98, 4, "r32ui"}, RG32UI: {"rg32ui", 101, 8, "rg32ui"}, RGBA32UI: {"rgba32ui", 107, 16, "rgba32ui"},
	Depth16: {"depth16", 124, 2, ""}, Depth32F: {"depth32f", 126, 4, ""}, Depth32FStencil8: {"depth32fstencil8", 130, 4, ""},
	BC1: {"bc1", 133, 8, ""}, BC1SRGB: {"bc1srgb", 134, 8, ""}, BC1Opaque: {"bc1opaque", 131, 8, ""}, BC1OpaqueSRGB: {"bc1opaquesrgb", 132, 8, ""},
	BC2: {"bc2", 135, 16, ""}, BC2SRGB: {"bc2srgb", 136, 16, ""}, BC3: {"bc3", 137, 16, ""}, BC3SRGB: {"bc3srgb", 138, 16, ""},
	BC7: {"bc7", 145, 16, ""}, BC7SRGB: {"bc7srgb", 146, 16, ""},
}

// ParseFormat returns the format with a name such as "r16f" or "rgba8srgb". It ignores case and
// underscores, and knows GLSL's spellings too. It does not read the compressed formats, which no graph's image can have.
func ParseFormat(name string) (Format, error) {
	lower := strings.ToLower(name)
	var names []string
	for f := R8; !f.IsCompressed(); f++ {
		if info := formats[f]; info.name == strings.ReplaceAll(lower, "_", "") || info.layout == lower && lower != "" {
			return f, nil
		}
		names = append(names, f.String())
	}
	return 0, fmt.Errorf("unknown format %q; there are %s", name, strings.Join(names, ", "))
}

func (f Format) valid() bool { return f > 0 && f < formatEnd }

// String returns the format's name, as [ParseFormat] reads it.
func (f Format) String() string {
	if !f.valid() {
		return fmt.Sprintf("Format(%d)", uint8(f))
	}
	return formats[f].name
}

// Size returns the bytes of one texel, or of a block of 4x4 texels if the format is compressed.
func (f Format) Size() int {
	if !f.valid() {
		return 0
	}
	return formats[f].size
}

// IsCompressed reports whether f stores blocks of 4x4 texels.
func (f Format) IsCompressed() bool { return f >= BC1 && f < formatEnd }

// IsDepth reports whether f is a depth format.
func (f Format) IsDepth() bool { return f >= Depth16 && f <= Depth32FStencil8 }

// HasBytesOf reports whether two formats are the same but for sRGB encoding.
func (f Format) HasBytesOf(other Format) bool {
	low, high := min(f, other), max(f, other)
	return f == other || low == RGBA8 && high == RGBA8SRGB || low == BGRA8 && high == BGRA8SRGB
}

// IsInteger reports whether shaders see f as unsigned integers.
func (f Format) IsInteger() bool { return f >= R32UI && f <= RGBA32UI }

func (f Format) clearValue(color [4]float32) (v vk.ClearValue) {
	for i, c := range color {
		if v[i] = math.Float32bits(c); f.IsInteger() {
			v[i] = uint32(min(max(float64(c), 0), math.MaxUint32))
		}
	}
	return v
}

// Ability is a set of things that a device can do with a format.
type Ability uint8

// The abilities.
const (
	CanSample Ability = 1 << iota // read it through a sampler
	CanFilter                     // with linear filtering
	CanAttach                     // draw into it
	CanBlend                      // with blending
	CanStore                      // use it as a storage image
)

func abilitiesOf(f vk.FormatFeatures) (a Ability) {
	for i, bits := range [...]vk.FormatFeatures{
		vk.FeatureSampled, vk.FeatureFilterLinear, vk.FeatureColorAttachment | vk.FeatureDepthAttachment, vk.FeatureBlend, vk.FeatureStorage,
	} {
		if f&bits != 0 {
			a |= 1 << i
		}
	}
	return a
}

// checkUsage says which use of a format the device lacks.
func checkUsage(f Format, features vk.FormatFeatures, usage vk.ImageUsage) error {
	var lack string
	switch a := abilitiesOf(features); {
	case usage&vk.ImageSampled != 0 && a&CanSample == 0:
		lack = "sample"
	case usage&(vk.ImageColorAttachment|vk.ImageDepthAttachment) != 0 && a&CanAttach == 0:
		lack = "draw into"
	case usage&vk.ImageStorage != 0 && a&CanStore == 0:
		lack = "make a storage image of"
	default:
		return nil
	}
	return fmt.Errorf("the device cannot %s the format %v; choose another, such as rgba16f, which every device has", lack, f)
}
