package graph

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/spirv"
	"github.com/fogbow-engine/fogbow/vk"
)

// leastDevice has the least that the Vulkan 1.3 specification allows.
func leastDevice() *vk.PhysicalDevice {
	return &vk.PhysicalDevice{
		Features: vk.Features{Lacking: []string{"shaderFloat64"}},
		Limits: vk.Limits{
			MaxSets: 4, MaxPushConstants: 128, MaxStageSamplers: 16, MaxStageStorageImages: 4, MaxStageUniformBuffers: 12,
			MaxStageStorageBuffers: 4, MaxGroupSize: [3]int{128, 128, 64}, MaxGroupInvocations: 128,
		},
	}
}

func TestShadersAgainstTheLeastDevice(t *testing.T) {
	using := func(kind spirv.Kind, set, count int) []spirv.Descriptor {
		return []spirv.Descriptor{{Kind: kind, Set: set, Count: count, Used: true}, {Kind: kind, Set: 9, Count: 99}}
	}
	for want, m := range map[string]spirv.Module{
		"":                            {PushSize: 128, LocalSize: [3]int{16, 8, 1}, Descriptors: using(spirv.CombinedImageSampler, 3, 16)},
		"5 descriptor sets":           {Descriptors: using(spirv.UniformBuffer, 4, 1)},
		"17 samplers":                 {Descriptors: using(spirv.CombinedImageSampler, 0, 17)},
		"5 storage buffers":           {Descriptors: using(spirv.StorageBuffer, 0, 5)},
		"imageBuffer":                 {Descriptors: using(spirv.StorageTexelBuffer, 0, 1)},
		"132 bytes of push constants": {PushSize: 132},
		"256 invocations in":          {LocalSize: [3]int{16, 16, 1}},
		"shaderFloat64":               {Features: []string{"shaderInt16", "shaderFloat64"}},
	} {
		if err := checkShaderLimits(&m, leastDevice()); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestOptionalFormatFeatures(t *testing.T) {
	// What the specification promises of R32_SFLOAT and of R8G8B8A8_SRGB.
	const (
		float = vk.FeatureSampled | vk.FeatureStorage | vk.FeatureColorAttachment
		srgb  = vk.FeatureSampled | vk.FeatureFilterLinear | vk.FeatureColorAttachment | vk.FeatureBlend
	)
	if err := checkUsage(RGBA8SRGB, srgb, vk.ImageStorage); err == nil || checkUsage(R32F, float, vk.ImageStorage|vk.ImageSampled) != nil {
		t.Errorf("storage of sRGB must be refused and that of floats allowed; the first gives %v", err)
	}
	for _, c := range []struct {
		sampler  Sampler
		format   Format
		features vk.FormatFeatures
		linear   bool
	}{
		{Sampler{Anisotropy: 16}, RGBA8SRGB, srgb, true},
		{Sampler{Anisotropy: 16}, R32F, float, false},
		{Sampler{Anisotropy: 16}, Depth32F, vk.FeatureSampled | vk.FeatureFilterLinear, false},
		{Sampler{Anisotropy: 16, Compare: Less}, Depth32F, vk.FeatureSampled, true},
	} {
		got := c.sampler.info(c.format, abilitiesOf(c.features), 5, 4)
		if got.LinearMag != c.linear || got.LinearMin != c.linear || got.LinearMips != c.linear || (got.Anisotropy == 4) != c.linear {
			t.Errorf("%+v of %v gives %+v", c.sampler, c.format, got)
		}
	}
}

func TestShippedShadersFitTheLeastDevice(t *testing.T) {
	var paths []string
	for _, pattern := range []string{"spirv/compiled/*.spv", "scenes/*/*.comp", "scenes/graphs/*/*.comp"} {
		found, err := filepath.Glob("../../" + pattern)
		if err != nil || len(found) == 0 {
			t.Fatalf("nothing matches %s: %v", pattern, err)
		}
		paths = append(paths, found...)
	}
	for _, path := range paths {
		s, err := LoadShader(path)
		device := leastDevice()
		switch name := filepath.Base(path); {
		case strings.HasSuffix(name, ".tables.spv") || strings.HasSuffix(name, "items.spv"): // for the least device with tables
			if device.Limits.MaxStageSamplers, device.Limits.MaxStageStorageBuffers = TableSize+256, 8; !hasTables(device) {
				t.Fatal("that device has no tables")
			}
		case strings.HasPrefix(name, "lit.frag") || strings.HasPrefix(name, "glass-spread.frag"):
			// They have every map, and a material keeps only those that fit: see package resident.
			device.Limits.MaxStageSamplers = TableSize
		case strings.HasSuffix(name, ".ray-queries.spv"): // for the least device with those
			device.Features.RayQuery, device.Limits.MaxStageStructures = true, 16
		}
		if err == nil {
			err = checkShaderLimits(s.module, device)
		}
		if err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
}
