package plan

import (
	"fmt"
	"slices"
)

// This file models the synchronization chapter of the Vulkan specification, one
// subresource at a time, and shares no logic with the compiler. It is stricter than
// Vulkan in one way: a barrier orders only accesses to the memory that it names,
// so a plan cannot lean on a barrier that happens to be there for something else.

// An operation is a past access in one stage, or a layout transition.
type operation struct {
	stage     Stages
	write     Accesses // 0 for a read
	before    Stages   // the stages that are known to wait for it
	available bool
	visible   []State
	scope     int  // the rendering scope, if it is an attachment access
	foreign   bool // made through another resource in the same memory
	outside   bool // made by the owner of an imported resource
}

// A unit is the device's side of a subresource.
type unit struct {
	layout  Layout
	value   uint64 // 0: undefined
	past    []operation
	touched bool // since its resource last took over its memory
}

// An objection is what the model panics with; check recovers it.
type objection string

func object(format string, args ...any) { panic(objection(fmt.Sprintf(format, args...))) }

func allStages(s Stages) Stages {
	if s&StageAll != 0 {
		s |= StageHost - 1
	}
	return s &^ StageAll
}

func allAccesses(a Accesses) Accesses {
	if a&AccessMemoryRead != 0 {
		a |= AccessIndirectRead | AccessIndexRead | AccessVertexRead | AccessUniformRead | AccessShaderRead |
			AccessColorRead | AccessDepthRead | AccessTransferRead
	}
	if a&AccessMemoryWrite != 0 {
		a |= modelWrites
	}
	if a&AccessShaderRead != 0 {
		a |= AccessSampledRead | AccessStorageRead
	}
	return a &^ (AccessMemoryRead | AccessMemoryWrite | AccessShaderRead)
}

const modelWrites = AccessColorWrite | AccessDepthWrite | AccessTransferWrite | AccessStorageWrite

func (u *unit) barrier(src, dst State, global bool) {
	src.Stages, src.Access = allStages(src.Stages), allAccesses(src.Access)
	dst.Stages, dst.Access = allStages(dst.Stages), allAccesses(dst.Access)
	transition := src.Layout != dst.Layout
	if src.Layout != LayoutUndefined && src.Layout != u.layout {
		object("a barrier from layout %v finds %v", src.Layout, u.layout)
	}
	for i := range u.past {
		op := &u.past[i]
		waits := (op.stage|op.before)&src.Stages&^StageHost != 0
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
		if src.Layout == LayoutUndefined {
			u.value = 0
		}
	}
}

// access checks and records an access in each of its stages. The template has its scope or origin.
func (u *unit) access(stages Stages, access Accesses, template operation) {
	writes := access&modelWrites != 0
	ordered := func(op operation) bool { // by the rules of rasterization, or by the outsider's own care
		return template.scope != 0 && op.scope == template.scope || template.outside && op.outside
	}
	var added []operation
	for stage := Stages(1); stage <= stages; stage <<= 1 {
		if stages&stage == 0 {
			continue
		}
		for _, op := range u.past {
			var visible Accesses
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
	if stages != StageHost { // the executor waits for the host itself
		u.past = append(u.past, added...)
	}
}

var layoutUsages = map[Layout]Usage{
	LayoutColor: 0x10, LayoutDepth: 0x20, LayoutDepthReadOnly: 0x20, LayoutShaderRead: 0x4, LayoutTransferSrc: 0x1, LayoutTransferDst: 0x2,
}

// An effectOf is what the specification says that a use does.
type effectOf struct {
	stages        Stages // 0: those of the shader
	access        Accesses
	layouts       []Layout
	reads, writes bool
	image, buffer Usage
}

var effects = func() map[Use]effectOf {
	general, color, dst := []Layout{LayoutGeneral}, []Layout{LayoutColor}, []Layout{LayoutTransferDst}
	const tests, storage, blend = StageEarlyTests | StageLateTests, AccessStorageRead | AccessStorageWrite, AccessColorRead | AccessColorWrite
	return map[Use]effectOf{
		Sampled:        {0, AccessSampledRead, []Layout{LayoutShaderRead, LayoutDepthReadOnly}, true, false, 0x4, 0},
		StorageLoad:    {0, AccessStorageRead, general, true, false, 0x8, 0x20},
		StorageStore:   {0, AccessStorageWrite, general, false, true, 0x8, 0x20},
		StorageModify:  {0, storage, general, true, true, 0x8, 0x20},
		Uniform:        {0, AccessUniformRead, nil, true, false, 0, 0x10},
		Vertex:         {StageVertexInput, AccessVertexRead, nil, true, false, 0, 0x80},
		Index:          {StageVertexInput, AccessIndexRead, nil, true, false, 0, 0x40},
		Indirect:       {StageIndirect, AccessIndirectRead, nil, true, false, 0, 0x100},
		ColorLoad:      {StageColorOutput, blend, color, true, true, 0x10, 0},
		ColorClear:     {StageColorOutput, blend, color, false, true, 0x10, 0},
		ColorOverwrite: {StageColorOutput, AccessColorWrite, color, false, true, 0x10, 0},
		DepthTest:      {tests, AccessDepthRead, []Layout{LayoutDepth, LayoutDepthReadOnly}, true, false, 0x20, 0},
		DepthWrite:     {tests, AccessDepthRead | AccessDepthWrite, []Layout{LayoutDepth}, true, true, 0x20, 0},
		DepthClear:     {tests, AccessDepthRead | AccessDepthWrite, []Layout{LayoutDepth}, false, true, 0x20, 0},
		Resolve:        {StageColorOutput, AccessColorWrite, []Layout{LayoutColor, LayoutDepth}, false, true, 0, 0},
		TransferRead:   {StageTransfer, AccessTransferRead, []Layout{LayoutTransferSrc}, true, false, 0x1, 0x1},
		TransferWrite:  {StageTransfer, AccessTransferWrite, dst, false, true, 0x2, 0x2},
		TransferModify: {StageTransfer, AccessTransferWrite, dst, true, true, 0x2, 0x2},
		HostRead:       {StageHost, AccessHostRead, nil, true, false, 0, 0},
	}
}()
