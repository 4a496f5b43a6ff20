package graph

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"slices"

	"github.com/fogbow-engine/fogbow/spirv"
	"github.com/fogbow-engine/fogbow/vk"
)

// passLayout is a pass's accesses with its colour attachments in order of location.
type passLayout struct {
	uses   []access
	target target
	size   image.Point // of the attachments
}

func (p *Pass) layout() (passLayout, error) {
	l := passLayout{uses: slices.Clone(p.accesses)}
	next := 0
	for i := range l.uses {
		a := &l.uses[i]
		if a.location = vk.MaxColors; a.use.IsColor() {
			if a.location = next; a.variable != "" {
				var err error
				if a.location, err = p.outputLocation(a.variable); err != nil {
					return l, err
				}
			}
			next = a.location + 1
		}
		if a.attached() {
			if err := l.attach(a); err != nil {
				return l, err
			}
		}
	}
	slices.SortStableFunc(l.uses, func(a, b access) int { return cmp.Compare(a.location, b.location) })
	return l, nil
}

func (p *Pass) outputLocation(variable string) (int, error) {
	if p.shader == nil || p.shader.module.Stage != spirv.Fragment {
		return 0, fmt.Errorf("the output %q needs a shader from Fullscreen; elsewhere use Overwrite, or Store in a compute pass", variable)
	}
	for _, v := range p.shader.module.Outputs {
		if v.Name == variable {
			return v.Location, nil
		}
	}
	return 0, fmt.Errorf("%s has no output %q; it has %s", p.shader.name, variable, quoted(p.shader.Outputs()))
}

func (l *passLayout) attach(a *access) error {
	t, desc := &l.target, &a.res.desc
	size := Image{res: a.res, part: a.part}.Size()
	switch {
	case t.samples != 0 && (size != l.size || desc.Samples != int(t.samples)):
		return fmt.Errorf("%q is %dx%d with %d samples, but an earlier attachment is %dx%d with %d; all must be alike",
			a.res.name, size.X, size.Y, desc.Samples, l.size.X, l.size.Y, t.samples)
	case a.use.IsDepth() && t.depth != 0:
		return errors.New("it has two depth attachments")
	case a.use.IsDepth():
		t.depth, t.writesDepth = desc.Format, a.use.Writes()
	case a.location >= vk.MaxColors || t.colors[a.location] != 0:
		return fmt.Errorf("%q cannot go to colour location %d, which is taken or not below %d", a.res.name, a.location, vk.MaxColors)
	default:
		t.colors[a.location], t.count = a.format(), max(t.count, uint8(a.location+1))
	}
	l.size, t.samples = size, uint8(desc.Samples)
	return nil
}
