package plan

import "github.com/fogbow-engine/fogbow/vk"

// A Plan is a compiled graph. It is the same for every frame.
type Plan struct {
	// Graph is a copy of the input with all defaults filled in: counts, ranges,
	// stages, rest states and the shapes of History resources.
	Graph     Graph
	Passes    []PassPlan     // by PassID
	Resources []ResourcePlan // by ResourceID

	Init  Init
	Steps []Step
	Final []Barrier // returns imported resources to rest

	Blocks []Block
	// TransientBytes is what the transient resources would take on their own, and
	// SavedBytes how much less they take in Blocks.
	TransientBytes, SavedBytes uint64

	triggers [][]PassID // by PassID: the cached passes that must run if it does
}

// A PassPlan says what became of a pass.
type PassPlan struct {
	Step int  // index into Plan.Steps; None if the pass is culled
	When When // Always for a cached pass that cannot be cached
	// The reasons, where they apply: why it is culled, why it is not cached, and
	// why it does not share the rendering scope of the pass before it.
	Culled, Uncached, Unmerged string
}

// A ResourcePlan says what a resource needs.
type ResourcePlan struct {
	Used bool // false: it need not exist
	// Life is Persistent for a transient resource whose contents must outlast the
	// frame, and Promoted then says why.
	Life     Life
	Promoted string
	Usage    Usage
	// Host is set for a buffer that the host reads. The executor keeps later frames
	// from writing it meanwhile, by waiting or with one buffer per frame in flight.
	Host        bool
	History     ResourceID // the History resource that it swaps with, or None
	First, Last int        // the steps that use it first and last, or None

	Requirements Requirements
	Block        int    // index into Plan.Blocks; None if it needs memory of its own
	Offset       uint64 // within the block
}

// A Block is memory that transient resources share. It holds either images or
// buffers, so bufferImageGranularity plays no part within it.
type Block struct {
	Requirements
	Buffers bool
}

// Init is the work that precedes the first frame.
type Init struct {
	Before []Barrier
	Zero   []ResourceID // to be cleared whole by transfer commands; images are in LayoutTransferDst
	After  []Barrier
}

// A Step is one batch of barriers and then one pass, or several that share a
// rendering scope. It has a scope if it has attachments.
type Step struct {
	Barriers []Barrier
	Passes   []PassID
	Colors   []Attachment
	Depth    *Attachment
}

// An Attachment is one target of a rendering scope.
type Attachment struct {
	Resource ResourceID
	Range    Range
	Layout   vk.Layout // also of the resolve target, except that a depth target is always in LayoutDepth
	Load     vk.LoadOp
	Store    vk.StoreOp
	Access   int // index into the Accesses of the step's first pass, which has the clear value

	Resolve      ResourceID // or None
	ResolveRange Range
}

// A Barrier is a VkImageMemoryBarrier2 or a VkBufferMemoryBarrier2 on Resource,
// unless that is None, and a VkMemoryBarrier2 with the same masks if Global is set.
type Barrier struct {
	Resource ResourceID
	Range    Range
	Src, Dst State
	Global   bool

	// The rest explains it; see [Plan.Reason].
	Hazard    Hazard
	From, To  PassID     // None: outside the graph
	LastFrame bool       // From ran in the frame before
	Previous  ResourceID // for Handover, the memory's last owner
}

// A Hazard is what a barrier prevents.
type Hazard uint8

// The hazards.
const (
	ReadAfterWrite Hazard = iota
	WriteAfterRead
	WriteAfterWrite
	LayoutChange // between two reads
	Handover     // of aliased memory
	Acquire      // of an imported resource
	Release      // of an imported resource
	Zeroing      // before the first frame
	Total        // Options.TotalBarriers
)

func (h Hazard) String() string {
	return [...]string{"read after write", "write after read", "write after write", "layout change",
		"memory hand-over", "acquire", "release", "zeroing", "total"}[h]
}

// Schedule decides which passes run in a frame, without allocating. On entry run,
// indexed by PassID, is true for the conditional passes that are wanted and for
// the cached passes that are out of date. On return it is true for all that run.
func (p *Plan) Schedule(run []bool) {
	for id, pass := range p.Passes {
		run[id] = pass.Step != None && (run[id] || pass.When == Always)
	}
	for id := range p.triggers {
		if run[id] {
			p.trigger(PassID(id), run)
		}
	}
}

func (p *Plan) trigger(id PassID, run []bool) {
	for _, next := range p.triggers[id] {
		if !run[next] {
			run[next] = true
			p.trigger(next, run)
		}
	}
}
