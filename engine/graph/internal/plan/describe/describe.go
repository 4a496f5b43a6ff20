// Package describe makes the public report of a plan. It stands apart so that
// package report need not mention the types of package plan.
package describe

import (
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/engine/graph/report"
)

type describer struct{ *plan.Plan }

// Report describes a plan. Its resources have the indices that they have in the plan.
func Report(p *plan.Plan) *report.Report {
	d := describer{p}
	r := &report.Report{
		Passes:    make([]report.Pass, 0, len(p.Passes)),
		Resources: make([]report.Resource, len(p.Resources)),
		Final:     d.barriers(p.Final),
		Memory:    report.Memory{Transient: p.TransientBytes, Saved: p.SavedBytes},
	}
	for _, step := range p.Steps {
		r.Passes = append(r.Passes, d.step(step)...)
	}
	for id, pass := range p.Passes {
		if pass.Step == plan.None {
			r.Passes = append(r.Passes, d.pass(plan.PassID(id)))
		}
	}
	for id, res := range p.Resources {
		r.Resources[id] = d.resource(plan.ResourceID(id))
		if res.Block == plan.None {
			r.Memory.Total += res.Requirements.Size
		}
	}
	for _, block := range p.Blocks {
		r.Memory.Blocks = append(r.Memory.Blocks, block.Size)
		r.Memory.Total += block.Size
	}
	return r
}

func (d describer) step(step plan.Step) []report.Pass {
	passes := make([]report.Pass, len(step.Passes))
	for i, id := range step.Passes {
		passes[i] = d.pass(id)
		if i > 0 {
			passes[i].Notes = append(passes[i].Notes,
				fmt.Sprintf("merged into the rendering scope of %q: the same attachments, and no barrier between", passes[0].Name))
		}
	}
	first := &passes[0]
	first.Barriers = d.barriers(step.Barriers)
	for _, a := range step.Colors {
		first.Attachments = append(first.Attachments, d.attachment(a))
	}
	if step.Depth != nil {
		first.Attachments = append(first.Attachments, d.attachment(*step.Depth))
	}
	return passes
}

func (d describer) pass(id plan.PassID) report.Pass {
	declared, planned := d.Graph.Passes[id], d.Passes[id]
	pass := report.Pass{Name: declared.Name, Kind: declared.Kind.String(), When: planned.When.String(),
		Step: planned.Step, Culled: planned.Culled, Notes: slices.Clone(declared.Notes)}
	if planned.Uncached != "" {
		pass.Notes = append(pass.Notes, "not cached: "+planned.Uncached)
	}
	if planned.Unmerged != "" {
		pass.Notes = append(pass.Notes, "not merged: "+planned.Unmerged)
	}
	for _, a := range declared.Accesses {
		access := report.Access{Part: d.part(a.Resource, a.Range), Use: a.Use.String(), Version: a.Version}
		if a.Use.Writes() {
			access.Version, access.Loads = a.Version+1, a.Use.Reads()
			pass.Writes = append(pass.Writes, access)
		} else {
			pass.Reads = append(pass.Reads, access)
		}
	}
	return pass
}

func (d describer) part(id plan.ResourceID, part plan.Range) report.Part {
	if id == plan.None {
		return report.Part{Resource: plan.None, Name: "all memory"}
	}
	return report.Part{Resource: int(id), Name: d.Graph.Resources[id].Name, Range: d.Part(id, part)}
}

func (d describer) attachment(a plan.Attachment) report.Attachment {
	out := report.Attachment{Part: d.part(a.Resource, a.Range), Load: a.Load.String(), Store: a.Store.String()}
	if a.Resolve != plan.None {
		out.Resolve = new(d.part(a.Resolve, a.ResolveRange))
	}
	return out
}

func (d describer) barriers(barriers []plan.Barrier) []report.Barrier {
	var all []report.Barrier
	for _, b := range barriers {
		image := b.Resource != plan.None && !d.Graph.Resources[b.Resource].Buffer
		all = append(all, report.Barrier{Part: d.part(b.Resource, b.Range), Hazard: b.Hazard.String(), Reason: d.Reason(b),
			From: state(b.Src, image), To: state(b.Dst, image)})
	}
	return all
}

func state(s plan.State, image bool) report.State {
	out := report.State{Stages: s.Stages.String(), Access: s.Access.String()}
	if image {
		out.Layout = s.Layout.String()
	}
	return out
}

func (d describer) resource(id plan.ResourceID) report.Resource {
	declared, planned := d.Graph.Resources[id], d.Resources[id]
	r := report.Resource{Name: declared.Name, Kind: "buffer", Life: planned.Life.String(), Note: planned.Promoted,
		FirstStep: planned.First, LastStep: planned.Last, Bytes: planned.Requirements.Size, Block: planned.Block, Offset: planned.Offset}
	switch {
	case planned.Life == plan.History:
		r.Note = fmt.Sprintf("%q as the frame before left it", d.Graph.Resources[declared.Of].Name)
	case planned.History != plan.None:
		r.Note = "it swaps with its history after each frame"
	}
	if declared.Buffer {
		r.Bytes = max(r.Bytes, declared.Size)
		return r
	}
	r.Kind, r.Format, r.Size = "image", declared.Format, [3]int{declared.Width, declared.Height, declared.Depth}
	r.Mips, r.Layers, r.Samples = declared.Mips, declared.Layers, declared.Samples
	return r
}
