package graph

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/spirv"
	"github.com/fogbow-engine/fogbow/vk"
)

func checkTarget(p *PipelineDesc, t target) error {
	switch {
	case p.Compute != nil && t.samples != 0:
		return errors.New("a compute shader cannot run in a pass with attachments; write images with Store")
	case p.Compute == nil && t.samples == 0:
		return errors.New("the pass has nothing to draw into; declare an attachment with Attach, Clear, Overwrite or Depth")
	case p.Fragment == nil || !p.Fragment.valid():
		return nil
	}
	for location, f := range t.colors {
		if v := variableAt(p.Fragment.module.Outputs, location); v != nil && f != 0 && v.Type.Scalar != f.scalar() {
			return fmt.Errorf("output %q is a %v, which an image of format %v cannot take", v.Name, v.Type, f)
		}
	}
	return nil
}

func (f Format) scalar() spirv.Scalar {
	if f.IsInteger() {
		return spirv.Uint
	}
	return spirv.Float
}

// checkLimits says what a pipeline asks for that a device lacks.
func checkLimits(p *Pipeline, t target, dev *vk.PhysicalDevice) error {
	switch f := &dev.Features; {
	case p.desc.Wireframe && !f.Wireframe:
		return errors.New("the device cannot draw wireframes; see Limits.Wireframe")
	case p.desc.DepthClamp && !f.DepthClamp:
		return errors.New("the device cannot clamp depth; see Limits.DepthClamp")
	case p.desc.PerSample && t.samples > 1 && !f.SampleShading:
		return errors.New("the device cannot shade per sample; see Limits.PerSample")
	case int(t.count) > dev.Limits.MaxColorAttachments:
		return fmt.Errorf("it has %d colour targets, and the device allows %d", t.count, dev.Limits.MaxColorAttachments)
	}
	for _, s := range p.shaders() {
		if err := checkShaderLimits(s.module, dev); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
	}
	return nil
}

func checkShaderLimits(m *spirv.Module, dev *vk.PhysicalDevice) error {
	for _, feature := range m.Features {
		if feature == "rayQuery" && !dev.Features.RayQuery {
			return errors.New("it needs ray queries, which the device lacks or the tuning walk-rays turns off")
		}
		if slices.Contains(dev.Features.Lacking, feature) {
			return fmt.Errorf("it needs the feature %s, which the device lacks", feature)
		}
	}
	counts := map[spirv.Kind]int{}
	sets := 0
	for i := range m.Descriptors {
		if v := &m.Descriptors[i]; v.Used {
			if v.Kind == spirv.StorageTexelBuffer {
				return fmt.Errorf("%q is an imageBuffer, which is not supported; use a storage buffer", nameOf(v))
			}
			if !isTable(v) || !hasTables(dev) {
				counts[v.Kind] += v.Count
			}
			sets = max(sets, v.Set+1)
		}
	}
	l, size := &dev.Limits, m.LocalSize
	for _, c := range [...]struct {
		what       string
		have, most int
	}{
		{"descriptor sets", sets, min(l.MaxSets, maxSets)},
		{"bytes of push constants", m.PushSize, min(l.MaxPushConstants, maxPushBytes)},
		{"samplers", counts[spirv.CombinedImageSampler] + max(counts[spirv.Sampler], counts[spirv.SampledImage]), min(l.MaxStageSamplers, vk.MaxSetDescriptors)},
		{"storage images", counts[spirv.StorageImage], min(l.MaxStageStorageImages, vk.MaxSetDescriptors)},
		{"uniform buffers", counts[spirv.UniformBuffer], min(l.MaxStageUniformBuffers, vk.MaxSetDescriptors)},
		{"storage buffers", counts[spirv.StorageBuffer], min(l.MaxStageStorageBuffers, vk.MaxSetDescriptors)},
		{"acceleration structures", counts[spirv.AccelerationStructure], min(l.MaxStageStructures, vk.MaxSetDescriptors)},
		{"invocations along x in a workgroup", size[0], l.MaxGroupSize[0]},
		{"invocations along y in a workgroup", size[1], l.MaxGroupSize[1]},
		{"invocations along z in a workgroup", size[2], l.MaxGroupSize[2]},
		{"invocations in a workgroup", size[0] * size[1] * size[2], l.MaxGroupInvocations},
	} {
		if c.have > c.most {
			return fmt.Errorf("it needs %d %s, and the device allows %d", c.have, c.what, c.most)
		}
	}
	return nil
}
