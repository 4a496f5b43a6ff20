package plan

import (
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/vk"
)

// This file models the synchronization chapter of the Vulkan specification, one
// subresource at a time, and shares no logic with the compiler. It is stricter than
// Vulkan in one way: a barrier orders only accesses to the memory that it names,
// so a plan cannot lean on a barrier that happens to be there for something else.

// An operation is a past access in one stage, or a layout transition.
type operation struct {
	stage     vk.Stages
	write     vk.Access // 0 for a read
	before    vk.Stages // the stages that are known to wait for it
	available bool
	visible   []State
	scope     int  // the rendering scope, if it is an attachment access
	foreign   bool // made through another resource in the same memory
	outside   bool // made by the owner of an imported resource
}

// A unit is the device's side of a subresource.
type unit struct {
	layout  vk.Layout
	value   uint64 // 0: undefined
	past    []operation
	touched bool // since its resource last took over its memory
}

// An objection is what the model panics with; check recovers it.
type objection string

func object(format string, args ...any) { panic(objection(fmt.Sprintf(format, args...))) }

func allStages(s vk.Stages) vk.Stages {
	if s&vk.StageAll != 0 {
		s |= vk.StageHost - 1
	}
	return s &^ vk.StageAll
}

func allAccesses(a vk.Access) vk.Access {
	if a&vk.AccessMemoryRead != 0 {
		a |= vk.AccessIndirectRead | vk.AccessIndexRead | vk.AccessVertexRead | vk.AccessUniformRead | vk.AccessShaderRead |
			vk.AccessColorRead | vk.AccessDepthRead | vk.AccessTransferRead
	}
	if a&vk.AccessMemoryWrite != 0 {
		a |= modelWrites
	}
	if a&vk.AccessShaderRead != 0 {
		a |= vk.AccessSampledRead | vk.AccessStorageRead
	}
	return a &^ (vk.AccessMemoryRead | vk.AccessMemoryWrite | vk.AccessShaderRead)
}

const modelWrites = vk.AccessColorWrite | vk.AccessDepthWrite | vk.AccessTransferWrite | vk.AccessStorageWrite

func (u *unit) barrier(src, dst State, global bool) {
	src.Stages, src.Access = allStages(src.Stages), allAccesses(src.Access)
	dst.Stages, dst.Access = allStages(dst.Stages), allAccesses(dst.Access)
	transition := src.Layout != dst.Layout
	if src.Layout != vk.LayoutUndefined && src.Layout != u.layout {
		object("a barrier from layout %v finds %v", src.Layout, u.layout)
	}
	for i := range u.past {
		op := &u.past[i]
		waits := (op.stage|op.before)&src.Stages&^vk.StageHost != 0
		if op.stage&src.Stages != 0 && op.write&^src.Access == 0 && (global || !op.foreign) {
			op.available = true
		}
		if transition && (!waits || op.write != 0 && !op.available) {
			object("a layout transition races with %+v", *op)
		}
		if waits {
			op.before |= dst.Stages
		}
		if waits && op.available {
			op.visible = append(slices.Clip(op.visible), dst)
		}
	}
	if transition {
		u.past = []operation{{write: modelWrites, before: dst.Stages, available: true, visible: []State{dst}}}
		u.layout = dst.Layout
		if src.Layout == vk.LayoutUndefined {
			u.value = 0
		}
	}
}

// access checks and records an access in each of its stages. The template has its scope or origin.
func (u *unit) access(stages vk.Stages, access vk.Access, template operation) {
	writes := access&modelWrites != 0
	ordered := func(op operation) bool { // by the rules of rasterization, or by the outsider's own care
		return template.scope != 0 && op.scope == template.scope || template.outside && op.outside
	}
	var added []operation
	for stage := vk.Stages(1); stage <= stages; stage <<= 1 {
		if stages&stage == 0 {
			continue
		}
		for _, op := range u.past {
			var visible vk.Access
			for _, v := range op.visible {
				if v.Stages&stage != 0 {
					visible |= v.Access
				}
			}
			if !ordered(op) && (op.write != 0 && (access&^visible != 0 || op.before&stage == 0) || writes && op.before&stage == 0) {
				object("%v in %v races with %+v", access, stage, op)
			}
		}
		template.stage, template.write = stage, access&modelWrites
		added = append(added, template)
	}
	if writes {
		u.past = slices.DeleteFunc(u.past, func(op operation) bool { return !ordered(op) })
	}
	if stages != vk.StageHost { // the executor waits for the host itself
		u.past = append(u.past, added...)
	}
}

var layoutUsages = map[vk.Layout]Usage{
	vk.LayoutColorAttachment: 0x10, vk.LayoutDepthAttachment: 0x20, vk.LayoutDepthReadOnly: 0x20, vk.LayoutShaderReadOnly: 0x4, vk.LayoutTransferSrc: 0x1, vk.LayoutTransferDst: 0x2,
}

// An effectOf is what the specification says that a use does.
type effectOf struct {
	stages        vk.Stages // 0: those of the shader
	access        vk.Access
	layouts       []vk.Layout
	reads, writes bool
	image, buffer Usage
}

var effects = func() map[Use]effectOf {
	general, color, dst := []vk.Layout{vk.LayoutGeneral}, []vk.Layout{vk.LayoutColorAttachment}, []vk.Layout{vk.LayoutTransferDst}
	const tests, storage, blend = vk.StageEarlyTests | vk.StageLateTests, vk.AccessStorageRead | vk.AccessStorageWrite, vk.AccessColorRead | vk.AccessColorWrite
	return map[Use]effectOf{
		Sampled:        {0, vk.AccessSampledRead, []vk.Layout{vk.LayoutShaderReadOnly, vk.LayoutDepthReadOnly}, true, false, 0x4, 0},
		StorageLoad:    {0, vk.AccessStorageRead, general, true, false, 0x8, 0x20},
		StorageStore:   {0, vk.AccessStorageWrite, general, false, true, 0x8, 0x20},
		StorageModify:  {0, storage, general, true, true, 0x8, 0x20},
		Uniform:        {0, vk.AccessUniformRead, nil, true, false, 0, 0x10},
		Vertex:         {vk.StageVertexInput, vk.AccessVertexRead, nil, true, false, 0, 0x80},
		Index:          {vk.StageVertexInput, vk.AccessIndexRead, nil, true, false, 0, 0x40},
		Indirect:       {vk.StageIndirect, vk.AccessIndirectRead, nil, true, false, 0, 0x100},
		ColorLoad:      {vk.StageColorOutput, blend, color, true, true, 0x10, 0},
		ColorClear:     {vk.StageColorOutput, blend, color, false, true, 0x10, 0},
		ColorOverwrite: {vk.StageColorOutput, vk.AccessColorWrite, color, false, true, 0x10, 0},
		DepthTest:      {tests, vk.AccessDepthRead, []vk.Layout{vk.LayoutDepthAttachment, vk.LayoutDepthReadOnly}, true, false, 0x20, 0},
		DepthWrite:     {tests, vk.AccessDepthRead | vk.AccessDepthWrite, []vk.Layout{vk.LayoutDepthAttachment}, true, true, 0x20, 0},
		DepthClear:     {tests, vk.AccessDepthRead | vk.AccessDepthWrite, []vk.Layout{vk.LayoutDepthAttachment}, false, true, 0x20, 0},
		Resolve:        {vk.StageColorOutput, vk.AccessColorWrite, []vk.Layout{vk.LayoutColorAttachment, vk.LayoutDepthAttachment}, false, true, 0, 0},
		TransferRead:   {vk.StageTransfer, vk.AccessTransferRead, []vk.Layout{vk.LayoutTransferSrc}, true, false, 0x1, 0x1},
		TransferWrite:  {vk.StageTransfer, vk.AccessTransferWrite, dst, false, true, 0x2, 0x2},
		TransferModify: {vk.StageTransfer, vk.AccessTransferWrite, dst, true, true, 0x2, 0x2},
		HostRead:       {vk.StageHost, vk.AccessHostRead, nil, true, false, 0, 0},
	}
}()
