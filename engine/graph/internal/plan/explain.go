package plan

import (
	"fmt"
	"strings"

	"github.com/fogbow-engine/fogbow/vk"
)

// Reason says in words why a barrier is there.
func (p *Plan) Reason(b Barrier) string {
	from, to := p.quoted(b.From), p.quoted(b.To)
	when := ""
	if b.LastFrame {
		when = " in an earlier frame"
	}
	switch b.Hazard {
	case ReadAfterWrite:
		if b.Dst.Stages == vk.StageHost {
			return fmt.Sprintf("the host reads what %s wrote%s", from, when)
		}
		return fmt.Sprintf("%s reads what %s wrote%s", to, from, when)
	case WriteAfterRead:
		return fmt.Sprintf("%s writes after %s read it%s", to, from, when)
	case WriteAfterWrite:
		return fmt.Sprintf("%s writes after %s wrote it%s", to, from, when)
	case LayoutChange:
		return fmt.Sprintf("%s reads it in another layout than %s did%s", to, from, when)
	case Handover:
		return fmt.Sprintf("%s takes over the memory of %q, which %s used last%s", to, p.Graph.Resources[b.Previous].Name, from, when)
	case Acquire:
		return fmt.Sprintf("%s takes it over from its owner", to)
	case Release:
		return fmt.Sprintf("it returns to its owner after %s", from)
	case Zeroing:
		return "it is filled with zeros before the first frame"
	}
	return fmt.Sprintf("%s waits for everything, since barriers are total", to)
}

// Part names a range of a resource, as in "mips 1-3, layer 2". It is empty for the whole.
func (p *Plan) Part(id ResourceID, part Range) string {
	r := &p.Graph.Resources[id]
	var words []string
	if part.Mips != r.Mips {
		words = append(words, span("mip", part.Mip, part.Mips))
	}
	if part.Layers != r.Layers {
		words = append(words, span("layer", part.Layer, part.Layers))
	}
	return strings.Join(words, ", ")
}

func span(noun string, first, count int) string {
	if count == 1 {
		return fmt.Sprintf("%s %d", noun, first)
	}
	return fmt.Sprintf("%ss %d-%d", noun, first, first+count-1)
}

func (p *Plan) quoted(id PassID) string {
	if id == None {
		return "its owner"
	}
	return fmt.Sprintf("%q", p.Graph.Passes[id].Name)
}

func (p *Plan) passName(id PassID) string { return "pass " + p.quoted(id) }

func (p *Plan) resourceName(id ResourceID) string {
	r := &p.Graph.Resources[id]
	if r.Buffer {
		return fmt.Sprintf("buffer %q", r.Name)
	}
	return fmt.Sprintf("image %q", r.Name)
}

func (p *Plan) cellName(at *cell) string {
	if part := p.Part(at.resource, at.part); part != "" {
		return part + " of " + p.resourceName(at.resource)
	}
	return p.resourceName(at.resource)
}
