package plan

import (
	"errors"
	"fmt"

	"github.com/fogbow-engine/fogbow/vk"
)

// Limits on one image, which no device exceeds.
const (
	maxMips   = 32
	maxLayers = 1 << 16
)

// declare copies the graph, fills in its defaults and checks each part on its own.
func (c *compiler) declare(g *Graph) error {
	c.Graph.Resources = append([]Resource(nil), g.Resources...)
	c.history = make([]ResourceID, len(g.Resources))
	for id := range c.Graph.Resources {
		c.history[id] = None
		if err := c.Graph.Resources[id].fill(); err != nil {
			return fmt.Errorf("%s: %w", c.resourceName(ResourceID(id)), err)
		}
	}
	for id := range c.Graph.Resources {
		if err := c.declareHistory(ResourceID(id)); err != nil {
			return err
		}
	}
	total := 0
	for _, pass := range g.Passes {
		total += len(pass.Accesses)
	}
	room := make([]Access, total)
	c.Graph.Passes = append([]Pass(nil), g.Passes...)
	for id := range c.Graph.Passes {
		pass := &c.Graph.Passes[id]
		n := copy(room, pass.Accesses)
		pass.Accesses, room = room[:n:n], room[n:]
		if err := c.declarePass(pass); err != nil {
			return fmt.Errorf("%s: %w", c.passName(PassID(id)), err)
		}
	}
	return nil
}

func (r *Resource) fill() error {
	if r.Life > History {
		return fmt.Errorf("unknown life %d", r.Life)
	}
	for _, n := range []*int{&r.Width, &r.Height, &r.Depth, &r.Mips, &r.Layers, &r.Samples} {
		if *n < 0 {
			return fmt.Errorf("a size or count is %d; give a positive one", *n)
		}
		if *n == 0 || r.Buffer {
			*n = 1
		}
	}
	if r.Mips > maxMips || r.Layers > maxLayers {
		return fmt.Errorf("%d mips and %d layers are past the limit of %d and %d", r.Mips, r.Layers, maxMips, maxLayers)
	}
	if r.Life != Imported {
		r.Rest, r.Blank = State{}, false
		return nil
	}
	if r.Rest.Stages == 0 {
		r.Rest.Stages, r.Rest.Access = vk.StageAll, vk.AccessMemoryRead|vk.AccessMemoryWrite
	}
	if r.Buffer {
		r.Rest.Layout = vk.LayoutUndefined
	} else if r.Rest.Layout == vk.LayoutUndefined {
		r.Rest.Layout = vk.LayoutGeneral
	}
	return nil
}

func (c *compiler) declareHistory(id ResourceID) error {
	r := &c.Graph.Resources[id]
	if r.Life != History {
		return nil
	}
	if !c.exists(r.Of) {
		return fmt.Errorf("%s is the history of a resource that is not in this graph", c.resourceName(id))
	}
	source := c.Graph.Resources[r.Of]
	if source.Life != Transient || source.Keep {
		return fmt.Errorf("%s has no history, since it already outlasts the frame; read it before it is written, or copy it to a transient resource and take the history of that",
			c.resourceName(r.Of))
	}
	if other := c.history[r.Of]; other != None {
		return fmt.Errorf("%s has two histories, %q and %q; use the first for both",
			c.resourceName(r.Of), c.Graph.Resources[other].Name, r.Name)
	}
	c.history[r.Of] = id
	source.Name, source.Life, source.Of = r.Name, History, r.Of
	*r = source
	return nil
}

func (c *compiler) exists(id ResourceID) bool { return id >= 0 && int(id) < len(c.Graph.Resources) }

func (c *compiler) declarePass(pass *Pass) error {
	if pass.Kind > Transfer || pass.When > Conditional {
		return errors.New("unknown kind or schedule")
	}
	for i := range pass.Accesses {
		if err := c.declareAccess(pass.Kind, &pass.Accesses[i]); err != nil {
			return err
		}
	}
	return c.checkAttachments(pass)
}

func (c *compiler) declareAccess(kind Kind, a *Access) error {
	if !c.exists(a.Resource) || a.Use >= useCount {
		return errors.New("it uses a resource that is not in this graph, or in an unknown way")
	}
	r := &c.Graph.Resources[a.Resource]
	if problem := misuse(kind, r, a.Use); problem != "" {
		return fmt.Errorf("%s cannot be used for %s: %s", c.resourceName(a.Resource), a.Use, problem)
	}
	if a.Use == HostRead && c.history[c.source(a.Resource)] != None {
		return fmt.Errorf("the host cannot read %s, which swaps with its history; copy it to another buffer", c.resourceName(a.Resource))
	}
	switch fixed := uses[a.Use].state.Stages; {
	case fixed != 0:
		a.Stages = fixed
	case a.Stages == 0 && kind == Graphics:
		a.Stages = vk.StageVertexShader | vk.StageFragment
	case a.Stages == 0:
		a.Stages = vk.StageCompute
	}
	part := &a.Range
	if r.Buffer {
		*part = Range{}
	}
	if part.Mips == 0 {
		part.Mips = max(r.Mips-part.Mip, 1)
		if a.Use.isAttachment() || a.Use == Resolve {
			part.Mips = 1
		}
	}
	if part.Layers == 0 {
		part.Layers = max(r.Layers-part.Layer, 1)
	}
	if min(part.Mip, part.Mips, part.Layer, part.Layers) < 0 || part.Mips > r.Mips-part.Mip || part.Layers > r.Layers-part.Layer {
		return fmt.Errorf("%s has %s and %s, so it has no %s, %s", c.resourceName(a.Resource),
			span("mip", 0, r.Mips), span("layer", 0, r.Layers), span("mip", part.Mip, part.Mips), span("layer", part.Layer, part.Layers))
	}
	return nil
}

// misuse says what is wrong with such a use of r, if anything.
func misuse(kind Kind, r *Resource, use Use) string {
	switch {
	case r.Buffer && uses[use].buffer == 0:
		return "that takes an image"
	case !r.Buffer && use == HostRead:
		return "copy it to a buffer first"
	case !r.Buffer && uses[use].image == 0:
		return "that takes a buffer"
	case r.Life == History && use.Writes():
		return "history is read-only; write the resource that it is the history of"
	case kind != Graphics && (use.isAttachment() || use == Resolve || use == Vertex || use == Index):
		return "that takes a graphics pass"
	case r.IsDepth && use.IsColor():
		return "it has a depth format; attach it as depth"
	case !r.IsDepth && use.IsDepth():
		return "it has a color format; give it a depth format"
	}
	return ""
}

// checkAttachments checks that the attachments of a pass fit one rendering scope.
func (c *compiler) checkAttachments(pass *Pass) error {
	var first, depth *Access
	for i := range pass.Accesses {
		a := &pass.Accesses[i]
		if a.Use == Resolve {
			if err := c.checkResolve(pass, i); err != nil {
				return err
			}
		}
		if !a.Use.isAttachment() {
			continue
		}
		if a.Range.Mips != 1 {
			return fmt.Errorf("it attaches %d mips of %s; attach one", a.Range.Mips, c.resourceName(a.Resource))
		}
		if a.Use.IsDepth() {
			if depth != nil {
				return fmt.Errorf("it has two depth attachments, %s and %s; sample one of them", c.resourceName(depth.Resource), c.resourceName(a.Resource))
			}
			depth = a
		}
		if first == nil {
			first = a
		} else if c.shapeOf(a) != c.shapeOf(first) {
			return fmt.Errorf("its attachments differ: %s is %s, but %s is %s; make them alike, or sample one of them",
				c.resourceName(first.Resource), c.shapeOf(first), c.resourceName(a.Resource), c.shapeOf(a))
		}
	}
	return nil
}

func (c *compiler) checkResolve(pass *Pass, index int) error {
	target := &pass.Accesses[index]
	if target.From < 0 || target.From >= len(pass.Accesses) || !pass.Accesses[target.From].Use.isAttachment() {
		return fmt.Errorf("what it resolves into %s is none of its attachments", c.resourceName(target.Resource))
	}
	source := &pass.Accesses[target.From]
	from, to := &c.Graph.Resources[source.Resource], &c.Graph.Resources[target.Resource]
	want := c.shapeOf(source)
	want.samples = 1
	problem := ""
	switch {
	case from.Samples == 1:
		problem = "the source has one sample; copy it, or draw straight into the target"
	case c.shapeOf(target) != want || target.Range.Mips != 1:
		problem = fmt.Sprintf("the target is %s; make it one mip of %s", c.shapeOf(target), want)
	case from.IsDepth != to.IsDepth || from.Format != to.Format:
		problem = fmt.Sprintf("the formats are %s and %s; give both the same", from.Format, to.Format)
	}
	for _, other := range pass.Accesses[:index] {
		if other.Use == Resolve && other.From == target.From {
			problem = "it is resolved already; copy the first target"
		}
	}
	if problem != "" {
		return fmt.Errorf("it cannot resolve %s into %s: %s", c.resourceName(source.Resource), c.resourceName(target.Resource), problem)
	}
	return nil
}

// A shape is what the attachments of one scope have in common.
type shape struct{ width, height, layers, samples int }

func (c *compiler) shapeOf(a *Access) shape {
	r := &c.Graph.Resources[a.Resource]
	return shape{max(r.Width>>a.Range.Mip, 1), max(r.Height>>a.Range.Mip, 1), a.Range.Layers, r.Samples}
}

func (s shape) String() string {
	text := fmt.Sprintf("%dx%d", s.width, s.height)
	if s.layers > 1 {
		text += fmt.Sprintf(" in %d layers", s.layers)
	}
	if s.samples > 1 {
		return text + fmt.Sprintf(" with %d samples", s.samples)
	}
	return text + " with 1 sample"
}
