package vk

/*
#include "binding.h"

static VkResult createSetLayout(fbDevice *d, const VkDescriptorSetLayoutBinding *list, uint32_t count, VkDescriptorSetLayout *out) {
	VkDescriptorSetLayoutCreateInfo info = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, NULL, 0, count, list};
	return d->CreateDescriptorSetLayout(d->handle, &info, NULL, out);
}
static VkResult createLayout(fbDevice *d, const uint64_t *sets, uint32_t count, VkShaderStageFlags stages, uint32_t size, VkPipelineLayout *out) {
	VkPushConstantRange range = {stages, 0, size};
	VkPipelineLayoutCreateInfo info = {VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, NULL, 0, count, sets, size ? 1 : 0, &range};
	return d->CreatePipelineLayout(d->handle, &info, NULL, out);
}
static VkResult createModule(fbDevice *d, const uint32_t *code, size_t size, VkShaderModule *out) {
	VkShaderModuleCreateInfo info = {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, NULL, 0, size, code};
	return d->CreateShaderModule(d->handle, &info, NULL, out);
}
*/
import "C"

import (
	"cmp"
	"unsafe"
)

// MaxColors is the most colour attachments that a pipeline or a rendering scope can have.
const MaxColors = 8

// Binding is a VkDescriptorSetLayoutBinding.
type Binding struct {
	Binding, Count int
	Type           DescriptorType
	Stages         ShaderStages
}

// NewSetLayout makes a descriptor set layout.
func (d *Device) NewSetLayout(bindings []Binding) (SetLayout, error) {
	list := make([]C.VkDescriptorSetLayoutBinding, len(bindings))
	for i, b := range bindings {
		list[i] = C.VkDescriptorSetLayoutBinding{
			binding: C.uint32_t(b.Binding), descriptorType: C.VkDescriptorType(b.Type),
			descriptorCount: C.uint32_t(b.Count), stageFlags: C.VkShaderStageFlags(b.Stages),
		}
	}
	h, err := d.create("vkCreateDescriptorSetLayout", typeSetLayout, "", func(out *C.uint64_t) C.VkResult {
		return C.createSetLayout(d.c, first(list), C.uint32_t(len(list)), out)
	})
	return SetLayout(h), err
}

// NewPipelineLayout makes a pipeline layout whose push constants, if any, are one range from 0.
func (d *Device) NewPipelineLayout(sets []SetLayout, pushStages ShaderStages, pushSize int) (PipelineLayout, error) {
	h, err := d.create("vkCreatePipelineLayout", typePipelineLayout, "", func(out *C.uint64_t) C.VkResult {
		return C.createLayout(d.c, (*C.uint64_t)(first(sets)), C.uint32_t(len(sets)), C.VkShaderStageFlags(pushStages), C.uint32_t(pushSize), out)
	})
	return PipelineLayout(h), err
}

// Shader is a SPIR-V module and its entry point. With no code, the stage is absent.
type Shader struct {
	Code  []uint32
	Entry string // empty: main
}

// Constant is a specialization constant of four bytes.
type Constant struct{ ID, Bits uint32 }

// VertexStream is a VkVertexInputBindingDescription.
type VertexStream struct {
	Binding, Stride int
	PerInstance     bool
}

// VertexAttribute is a VkVertexInputAttributeDescription.
type VertexAttribute struct {
	Location, Binding, Offset int
	Format                    Format
}

// ColorTarget is the format and blend state of a colour attachment.
type ColorTarget struct {
	Format                                 Format
	Blend, Write                           bool
	SrcColor, DstColor, SrcAlpha, DstAlpha uint32 // VkBlendFactor
	Op                                     uint32 // VkBlendOp
}

// PipelineInfo describes a compute pipeline, or a graphics pipeline for dynamic rendering with a
// dynamic viewport and scissor.
type PipelineInfo struct {
	Layout                    PipelineLayout
	Vertex, Fragment, Compute Shader
	Constants                 []Constant
	Streams                   []VertexStream
	Attributes                []VertexAttribute
	Colors                    []ColorTarget // at most MaxColors
	Depth                     Format
	Samples                   int

	Topology, Cull, DepthCompare     uint32 // VkPrimitiveTopology, VkCullModeFlags, VkCompareOp
	Clockwise, Wireframe, DepthClamp bool
	DepthTest, DepthWrite, PerSample bool

	HasStencil bool // the format Depth has that aspect
	Stencil    Stencil
}

// Stencil is the stencil test of both faces, over all eight bits.
type Stencil struct {
	Enabled               bool
	Compare, Reference    uint32 // VkCompareOp, and the value that it compares and writes
	Pass, Fail, DepthFail uint32 // VkStencilOp
}

func (p *PipelineInfo) state() C.fbPipeline {
	s := C.fbPipeline{
		layout: C.VkPipelineLayout(p.Layout), constantCount: C.uint32_t(len(p.Constants)),
		streamCount: C.uint32_t(len(p.Streams)), attributeCount: C.uint32_t(len(p.Attributes)), colorCount: C.uint32_t(len(p.Colors)),
		depth: C.VkFormat(p.Depth), samples: C.uint32_t(max(p.Samples, 1)),
		topology: C.uint32_t(p.Topology), cull: C.uint32_t(p.Cull), depthCompare: C.uint32_t(p.DepthCompare),
		clockwise: cBool(p.Clockwise), wireframe: cBool(p.Wireframe), depthClamp: cBool(p.DepthClamp),
		depthTest: cBool(p.DepthTest), depthWrite: cBool(p.DepthWrite), perSample: cBool(p.PerSample),
		hasStencil: cBool(p.HasStencil), stencilTest: cBool(p.Stencil.Enabled),
		stencil: C.VkStencilOpState{
			failOp: C.VkStencilOp(p.Stencil.Fail), passOp: C.VkStencilOp(p.Stencil.Pass), depthFailOp: C.VkStencilOp(p.Stencil.DepthFail),
			compareOp: C.VkCompareOp(p.Stencil.Compare), compareMask: 0xff, writeMask: 0xff, reference: C.uint32_t(p.Stencil.Reference),
		},
	}
	for i, t := range p.Colors {
		s.colors[i] = C.VkFormat(t.Format)
		s.blend[i] = C.VkPipelineColorBlendAttachmentState{
			cBool(t.Blend), C.VkBlendFactor(t.SrcColor), C.VkBlendFactor(t.DstColor), C.VkBlendOp(t.Op),
			C.VkBlendFactor(t.SrcAlpha), C.VkBlendFactor(t.DstAlpha), C.VkBlendOp(t.Op), 0xf * cBool(t.Write),
		}
	}
	return s
}

// NewPipeline compiles a pipeline, or finds it in the pipeline cache.
func (d *Device) NewPipeline(name string, p *PipelineInfo) (Pipeline, error) {
	var modules [3]uint64
	for i, s := range [...]Shader{p.Vertex, p.Fragment, p.Compute} {
		if len(s.Code) == 0 {
			continue
		}
		var err error
		modules[i], err = d.create("vkCreateShaderModule", typeShaderModule, name, func(out *C.uint64_t) C.VkResult {
			return C.createModule(d.c, (*C.uint32_t)(unsafe.Pointer(&s.Code[0])), C.size_t(4*len(s.Code)), out)
		})
		if err != nil {
			return 0, err
		}
		defer d.destroy(typeShaderModule, modules[i])
	}
	state := p.state()
	state.vertex, state.fragment, state.compute = C.VkShaderModule(modules[0]), C.VkShaderModule(modules[1]), C.VkShaderModule(modules[2])
	var (
		entries    []C.VkSpecializationMapEntry
		values     []C.uint32_t
		streams    []C.VkVertexInputBindingDescription
		attributes []C.VkVertexInputAttributeDescription
	)
	for i, c := range p.Constants {
		entries = append(entries, C.VkSpecializationMapEntry{C.uint32_t(c.ID), C.uint32_t(4 * i), 4})
		values = append(values, C.uint32_t(c.Bits))
	}
	for _, s := range p.Streams {
		streams = append(streams, C.VkVertexInputBindingDescription{C.uint32_t(s.Binding), C.uint32_t(s.Stride), C.VkVertexInputRate(cBool(s.PerInstance))})
	}
	for _, a := range p.Attributes {
		attributes = append(attributes, C.VkVertexInputAttributeDescription{C.uint32_t(a.Location), C.uint32_t(a.Binding), C.VkFormat(a.Format), C.uint32_t(a.Offset)})
	}
	firstEntry, fragmentEntry := cString(cmp.Or(p.Compute.Entry, p.Vertex.Entry, "main")), cString(cmp.Or(p.Fragment.Entry, "main"))
	h, err := d.create("vkCreatePipelines", typePipeline, name, func(out *C.uint64_t) C.VkResult {
		return C.fbCreatePipeline(d.c, C.VkPipelineCache(d.cache.handle), &state, firstEntry, fragmentEntry,
			first(entries), first(values), first(streams), first(attributes), out)
	})
	return Pipeline(h), err
}
