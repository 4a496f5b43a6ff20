// Package report describes a compiled render graph: its passes, its resources,
// every barrier with the reason for it, what was culled or merged and why, and the
// memory that aliasing saved. A [Report] is plain data, and writes itself as text,
// JSON, DOT or SVG.
package report

import (
	"encoding/json"
	"io"
)

// A Report is a compiled render graph.
//
// A frame is a row of steps, counted from 0. Each is a batch of barriers and then
// one pass, or several that were merged into one rendering scope.
type Report struct {
	// Passes are in the order in which they run. Those that were culled come last.
	Passes    []Pass     `json:"passes"`
	Resources []Resource `json:"resources"`
	// Final are the barriers that end a frame, returning imported resources.
	Final  []Barrier `json:"final_barriers,omitempty"`
	Memory Memory    `json:"memory"`
}

// A Pass is one piece of work.
type Pass struct {
	Name string `json:"name"`
	Kind string `json:"kind"` // "graphics", "compute" or "transfer"
	When string `json:"when"` // "always", "cached" or "conditional"
	Step int    `json:"step"` // -1 if it was culled
	// Culled says why the pass never runs. It is empty for a pass that does.
	Culled string `json:"culled,omitempty"`
	// Notes are those of the pass's author, and then those of the compiler on merging and caching.
	Notes []string `json:"notes,omitempty"`

	Reads  []Access `json:"reads,omitempty"`
	Writes []Access `json:"writes,omitempty"` // also what it draws over or modifies

	// The first pass of a step has the step's barriers and attachments.
	Barriers    []Barrier    `json:"barriers,omitempty"`
	Attachments []Attachment `json:"attachments,omitempty"`
}

// A Part is a resource, or some of its mips and layers.
type Part struct {
	Resource int    `json:"resource"`        // index into Report.Resources; -1 for all memory
	Name     string `json:"name"`            // of the resource, which need not be unique
	Range    string `json:"range,omitempty"` // such as "mips 1-3, layer 2"; empty for the whole
}

// An Access is one use of a resource by a pass.
type Access struct {
	Part
	Use     string `json:"use"`             // such as "sampled" or "color clear"
	Version int    `json:"version"`         // the one that is read, or that a write makes
	Loads   bool   `json:"loads,omitempty"` // a write builds on the version before
}

// An Attachment is a target of a rendering scope.
type Attachment struct {
	Part
	Load    string `json:"load"`  // "load", "clear" or "dont-care"
	Store   string `json:"store"` // "store", "dont-care" or "none"
	Resolve *Part  `json:"resolve,omitempty"`
}

// A Barrier makes one use of a resource wait for another.
type Barrier struct {
	Part
	Hazard string `json:"hazard"` // such as "read after write"
	Reason string `json:"reason"`
	From   State  `json:"from"`
	To     State  `json:"to"`
}

// A State is one side of a barrier. Several stages or accesses are joined by "|".
type State struct {
	Stages string `json:"stages"`
	Access string `json:"access"`
	Layout string `json:"layout,omitempty"` // of an image
}

// A Resource is an image or a buffer.
type Resource struct {
	Name string `json:"name"`
	Kind string `json:"kind"`           // "image" or "buffer"
	Life string `json:"life"`           // "transient", "persistent", "imported" or "history"
	Note string `json:"note,omitempty"` // why it outlasts the frame, or what it is the history of

	Format  string `json:"format,omitempty"`
	Size    [3]int `json:"size,omitzero"` // width, height and depth
	Mips    int    `json:"mips,omitempty"`
	Layers  int    `json:"layers,omitempty"`
	Samples int    `json:"samples,omitempty"`

	// FirstStep and LastStep bound its uses. Both are -1 if it has none.
	FirstStep int `json:"first_step"`
	LastStep  int `json:"last_step"`

	Bytes  uint64 `json:"bytes"`  // 0 where it is not known
	Block  int    `json:"block"`  // index into Memory.Blocks; -1 if it has memory of its own
	Offset uint64 `json:"offset"` // within the block
}

// Memory is what the graph's own resources take, in bytes.
type Memory struct {
	Total     uint64   `json:"total"`            // with aliasing
	Transient uint64   `json:"transient"`        // what the transient resources would take without it
	Saved     uint64   `json:"saved"`            // by aliasing
	Blocks    []uint64 `json:"blocks,omitempty"` // the sizes of the blocks that transient resources share
}

// WriteJSON writes the report as one indented JSON object.
func (r *Report) WriteJSON(w io.Writer) error {
	out := json.NewEncoder(w)
	out.SetIndent("", "  ")
	out.SetEscapeHTML(false)
	return out.Encode(r)
}
