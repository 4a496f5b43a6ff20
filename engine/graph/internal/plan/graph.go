// Package plan compiles a render graph: from what each pass reads and writes it
// derives the order, the barriers, the load and store operations, the rendering
// scopes and the sharing of memory. It is plain Go and needs no device, but it
// speaks in Vulkan's own numbers, so that an executor passes them on as they are.
//
// An executor records a frame like this:
//
//	in the first frame: Init.Before, fill Init.Zero with zeros, Init.After
//	run[pass] = wanted (Conditional) or out of date (Cached; all, in the first frame)
//	plan.Schedule(run)
//	for each step:
//		record step.Barriers, whether or not the step runs
//		if run[step.Passes[0]]: begin rendering, record each pass with run[pass], end
//	record Final
//	swap the objects behind each History resource and its source
package plan

import "github.com/fogbow-engine/fogbow/vk"

// A ResourceID is an index into [Graph.Resources].
type ResourceID int

// A PassID is an index into [Graph.Passes].
type PassID int

// None stands for no resource, pass, step or block.
const None = -1

// A Graph is what [Compile] takes. Passes keep their order where dependencies allow.
type Graph struct {
	Resources []Resource
	Passes    []Pass
}

// Life says who owns a resource and how long its contents last.
type Life uint8

const (
	// Transient contents last for one frame and are undefined until written.
	Transient Life = iota
	// Persistent contents are kept across frames, and are zeros at first.
	Persistent
	// Imported resources belong to the caller. Between frames they are in the state Rest.
	Imported
	// History is read-only: what the transient resource Of held at the end of the
	// frame before, and zeros at first. It has the shape of Of, whatever its own
	// fields say. The two are a pair of like objects that swap after every frame.
	History
)

func (l Life) String() string {
	return [...]string{"transient", "persistent", "imported", "history"}[l]
}

// A Resource is an image or a buffer. A zero among an image's counts means 1.
type Resource struct {
	Name   string
	Life   Life
	Buffer bool
	Keep   bool // its final contents are wanted although no pass reads them

	Size uint64 // of a buffer, in bytes; for reports

	Format                string // of an image; for reports
	IsDepth               bool
	Width, Height, Depth  int
	Mips, Layers, Samples int

	// Of is the source of a History resource.
	Of ResourceID
	// Rest is how others use an Imported resource between frames, with no barrier
	// of their own. The zero value means any use, in the general layout. Whoever
	// does more, such as an upload, synchronises from Rest and back to Rest.
	Rest State
	// Blank says that an Imported resource enters each frame with undefined
	// contents and layout, as a swapchain image does.
	Blank bool
}

// Kind is the sort of commands that a pass records.
type Kind uint8

// The kinds of pass.
const (
	Graphics Kind = iota
	Compute
	Transfer
)

func (k Kind) String() string { return [...]string{"graphics", "compute", "transfer"}[k] }

// When says in which frames a pass runs.
type When uint8

const (
	// Always is every frame.
	Always When = iota
	// Cached passes run when told to, or when an input was rewritten. Their
	// outputs are kept, so the frame is the same as if they always ran.
	Cached
	// Conditional passes may be skipped in any frame, which leaves their outputs
	// as they are: what an earlier pass wrote or, failing that, the frame before.
	Conditional
)

func (w When) String() string { return [...]string{"always", "cached", "conditional"}[w] }

// A Pass declares what one piece of work touches. Its colour attachments take
// their slots in the order of Accesses.
type Pass struct {
	Name     string
	Kind     Kind
	When     When
	Keep     bool // never culled; writing an Imported resource or a HostRead has the same effect
	Accesses []Access
	Notes    []string // for reports
}

// An Access is one use of a resource by a pass.
type Access struct {
	Resource ResourceID
	// Version is the version that is read, or that a write starts from. Version 0
	// is what the frame begins with. A pass that writes version v, through however
	// many accesses, makes version v+1, and no other pass may write version v.
	Version int
	Use     Use
	// Range is the part of an image. A zero count means all the rest, except that
	// an attachment is one mip. Buffers are tracked whole.
	Range Range
	// Stages are the shader stages of a Sampled, Storage or Uniform use. Zero means
	// all that the kind of pass has.
	Stages vk.Stages
	// OtherFormat marks a colour attachment that is seen through another format, and so
	// shares no rendering scope with a pass that sees it plainly.
	OtherFormat bool
	// From is, for Resolve, the index in Pass.Accesses of the attachment to resolve.
	From int
}

// A Range is a block of an image's subresources.
type Range struct {
	Mip, Mips     int
	Layer, Layers int
}

// Options switch optimisations off, to bisect a fault. None changes the picture.
type Options struct {
	NoCulling     bool
	NoMerging     bool
	NoAliasing    bool
	NoCaching     bool
	TotalBarriers bool   // everything waits for everything before it
	Shuffle       uint64 // if not 0, seeds a random order within what dependencies allow

	// Memory is asked once about each resource that is used and not imported, when
	// its Life, Usage and Host are known. If it is nil, nothing shares memory.
	Memory func(ResourceID, ResourcePlan) (Requirements, error)
}

// Requirements are what a resource asks of its memory.
type Requirements struct {
	Size, Alignment uint64
	TypeBits        uint32
	Dedicated       bool // it must not share
}
