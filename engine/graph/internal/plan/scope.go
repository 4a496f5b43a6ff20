package plan

import (
	"slices"

	"github.com/fogbow-engine/fogbow/vk"
)

// A scopeUse is how the passes of one step have used a cell so far.
type scopeUse struct {
	step    int // plus one
	written bool
	outside bool // other than as an attachment
	layout  vk.Layout
}

// formSteps gives each live pass a step, which it shares with the pass before it where it can.
func (c *compiler) formSteps() {
	c.Steps = make([]Step, 0, len(c.order))
	start := 0
	for i, id := range c.order {
		pass := &c.Graph.Passes[id]
		joins := false
		if i > 0 && hasAttachments(pass) && hasAttachments(&c.Graph.Passes[c.order[i-1]]) {
			c.Passes[id].Unmerged = c.whyUnmerged(id)
			joins = c.Passes[id].Unmerged == ""
		}
		if !joins {
			c.Steps = append(c.Steps, newStep(pass))
			start = i
		}
		step := &c.Steps[len(c.Steps)-1]
		step.Passes = c.order[start : i+1 : i+1]
		step.add(pass)
		c.Passes[id].Step = len(c.Steps) - 1
		for _, t := range c.touchesOf(id) {
			at := &c.cells[t.cell]
			use := c.scopeUseOf(t)
			if at.scope.step == use.step {
				use.written, use.outside = use.written || at.scope.written, use.outside || at.scope.outside
			}
			at.scope = use
		}
	}
}

func (c *compiler) scopeUseOf(t touch) scopeUse {
	use := scopeUse{step: len(c.Steps), written: t.use.Writes(), outside: !t.use.isAttachment()}
	if r := &c.Graph.Resources[c.cells[t.cell].resource]; !r.Buffer {
		use.layout = t.use.Layout(r.IsDepth)
	}
	return use
}

func hasAttachments(pass *Pass) bool {
	return slices.ContainsFunc(pass.Accesses, func(a Access) bool { return a.Use.isAttachment() })
}

func newStep(pass *Pass) Step {
	var step Step
	for i, a := range pass.Accesses {
		if !a.Use.isAttachment() {
			continue
		}
		target := Attachment{Resource: a.Resource, Range: a.Range, Access: i, Resolve: None, Layout: a.Use.Layout(false), Store: vk.StoreNone}
		switch a.Use {
		case ColorClear, DepthClear:
			target.Load = vk.LoadClear
		case ColorOverwrite:
			target.Load = vk.LoadDontCare
		}
		if a.Use.IsDepth() {
			step.Depth = new(target)
		} else {
			step.Colors = append(step.Colors, target)
		}
	}
	return step
}

// add notes what a pass of the step does to its attachments.
func (s *Step) add(pass *Pass) {
	for _, a := range pass.Accesses {
		switch {
		case a.Use == Resolve:
			from := pass.Accesses[a.From]
			target := s.attachment(from.Resource, from.Range)
			target.Resolve, target.ResolveRange = a.Resource, a.Range
		case a.Use.isAttachment() && a.Use.Writes():
			target := s.attachment(a.Resource, a.Range)
			target.Layout, target.Store = a.Use.Layout(false), vk.StoreDontCare // until something needs it
		}
	}
}

// attachment finds the attachment that holds the given part of a resource.
func (s *Step) attachment(id ResourceID, part Range) *Attachment {
	for i := range s.Colors {
		a := &s.Colors[i]
		if a.Resource == id && a.Range.Mip == part.Mip && a.Range.Layer <= part.Layer && part.Layer < a.Range.Layer+a.Range.Layers {
			return a
		}
	}
	return s.Depth
}

// whyUnmerged says why a pass cannot join the last step, if it cannot.
func (c *compiler) whyUnmerged(id PassID) string {
	step, pass := &c.Steps[len(c.Steps)-1], &c.Graph.Passes[id]
	first := step.Passes[0]
	before := &c.Graph.Passes[step.Passes[len(step.Passes)-1]]
	switch when := c.Passes[id].When; {
	case !step.fits(pass):
		return "it has other attachments than the pass before"
	case seesOtherFormat(pass) != seesOtherFormat(before):
		return "it sees an attachment through another format"
	case c.options.NoMerging:
		return "merging is off"
	case has(pass, ColorClear) || has(pass, DepthClear):
		return "it clears an attachment"
	case has(before, Resolve):
		return "the pass before resolves"
	case when != Always && c.Passes[first].When == Always && has(pass, Resolve):
		return "it resolves, and may be skipped"
	case c.Passes[first].When == Conditional:
		return "the pass before may be skipped"
	case c.Passes[first].When == Cached && (when != Cached || !draws(pass) || !draws(&c.Graph.Passes[first])):
		// Cached passes that write one attachment run together, and others need not.
		return "the pass before is cached"
	}
	for _, t := range c.touchesOf(id) {
		at := &c.cells[t.cell]
		old, use := at.scope, c.scopeUseOf(t)
		if old.step == use.step && (old.outside || use.outside) && (old.written || use.written || old.layout != use.layout) {
			return "it needs a barrier for " + c.cellName(at)
		}
	}
	return ""
}

// fits reports whether a pass has just the step's attachments, in the same slots.
func (s *Step) fits(pass *Pass) bool {
	colors, depth := s.Colors, s.Depth
	for _, a := range pass.Accesses {
		switch {
		case a.Use.IsColor() && len(colors) > 0 && colors[0].Resource == a.Resource && colors[0].Range == a.Range:
			colors = colors[1:]
		case a.Use.IsDepth() && depth != nil && depth.Resource == a.Resource && depth.Range == a.Range:
			depth = nil
		case a.Use.isAttachment():
			return false
		}
	}
	return len(colors) == 0 && depth == nil
}

func seesOtherFormat(pass *Pass) bool {
	return slices.ContainsFunc(pass.Accesses, func(a Access) bool { return a.OtherFormat })
}

func has(pass *Pass, use Use) bool {
	return slices.ContainsFunc(pass.Accesses, func(a Access) bool { return a.Use == use })
}

// draws reports whether a pass writes an attachment.
func draws(pass *Pass) bool {
	return slices.ContainsFunc(pass.Accesses, func(a Access) bool { return a.Use.isAttachment() && a.Use.Writes() })
}
