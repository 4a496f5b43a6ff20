package graph

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/spirv"
	"github.com/fogbow-engine/fogbow/vk"
)

// Check says why the attachments that p has declared so far do not go together, or why a declaration does not
// fit its variable in one of these shaders, of which any may be nil. It is for passes with a Record function,
// whose mistakes would otherwise show only in Run.
func (p *Pass) Check(shaders ...*Shader) error {
	if _, err := p.layout(); err != nil {
		return err
	}
	for _, a := range p.accesses {
		for _, s := range shaders {
			if v := s.descriptor(a.variable); v != nil && !a.attached() {
				if err := a.fits(v); err != nil {
					return fmt.Errorf("variable %q of %s: %w", a.variable, s.name, err)
				}
			}
		}
	}
	return nil
}

// checkShader compares the shader of a Fullscreen or Dispatch pass with its declarations.
func (p *Pass) checkShader(l *passLayout) error {
	s := p.shader
	for i := range l.uses {
		a := &l.uses[i]
		if a.variable == "" || a.attached() {
			continue
		}
		v := s.descriptor(a.variable)
		if v == nil {
			return fmt.Errorf("%s has no variable %q for %q; it uses %s", s.name, a.variable, a.res.name, quoted(s.Variables()))
		}
		if err := a.fits(v); err != nil {
			return fmt.Errorf("variable %q of %s: %w", a.variable, s.name, err)
		}
	}
	for i := range s.module.Descriptors {
		v := &s.module.Descriptors[i]
		if v.Used && !slices.ContainsFunc(namesOf(v, 0), func(name string) bool {
			return p.g.root().provided[name] || slices.ContainsFunc(l.uses, func(a access) bool { return a.variable == name })
		}) {
			return fmt.Errorf("%s uses the %v %q, which the pass does not declare; %s", s.name, v.Kind, nameOf(v), howToDeclare(v))
		}
	}
	if s.module.Stage == spirv.Compute {
		return nil
	}
	for _, v := range s.module.Outputs {
		if v.Location >= vk.MaxColors || l.target.colors[v.Location] == 0 {
			return fmt.Errorf("%s writes %q at location %d, where the pass has no image; declare one with Output", s.name, v.Name, v.Location)
		}
	}
	for _, a := range l.uses {
		if a.use == plan.ColorOverwrite && variableAt(s.module.Outputs, a.location) == nil {
			return fmt.Errorf("%s has no output at location %d, so %q would be undefined", s.name, a.location, a.res.name)
		}
	}
	return nil
}

func howToDeclare(v *spirv.Descriptor) string {
	switch v.Kind {
	case spirv.AccelerationStructure:
		return "give it a Structure with BindStructure"
	case spirv.StorageImage:
		return "declare it with Load, Store or Modify"
	case spirv.UniformTexelBuffer:
		return "make it a storage block and declare that with Read"
	case spirv.UniformBuffer:
		return "declare it with Read"
	case spirv.StorageBuffer:
		return "declare it with Read or Write"
	}
	return "declare it with Sample"
}

func isBlock(v *spirv.Descriptor) bool {
	return v.Kind == spirv.UniformBuffer || v.Kind == spirv.StorageBuffer
}

// fits says why a declaration cannot feed a variable.
func (a *access) fits(v *spirv.Descriptor) error {
	r := a.res
	switch {
	case r.isBuffer != isBlock(v) || v.Kind == spirv.UniformTexelBuffer || v.Kind == spirv.AccelerationStructure || !r.isBuffer && (a.use == plan.Sampled) == (v.Kind == spirv.StorageImage) || v.Kind == spirv.UniformBuffer && a.use.Writes():
		return fmt.Errorf("it is a %v, which does not fit the declaration of %q; %s", v.Kind, r.name, howToDeclare(v))
	case a.use == plan.StorageLoad && v.WriteOnly:
		return fmt.Errorf("it is writeonly, but %q is declared as read", r.name)
	case a.use.Writes() && v.ReadOnly:
		return fmt.Errorf("it is readonly, but %q is declared as written", r.name)
	case r.isBuffer && r.size < v.Size:
		return fmt.Errorf("its block takes %d bytes, and %q has only %d", v.Size, r.name, r.size)
	case r.isBuffer:
		return nil
	}
	_, err := viewFor(v, r.name, &r.desc, a.part, a.sampler)
	return err
}

// viewFor returns the shape under which a variable sees part of an image, or why it cannot.
func viewFor(v *spirv.Descriptor, name string, desc *ImageDesc, part plan.Range, s Sampler) (vk.ViewType, error) {
	if v.Kind == spirv.Sampler {
		return vk.View2D, nil
	}
	f := desc.Format
	switch {
	case v.Sampled != f.scalar():
		return 0, fmt.Errorf("its texel type does not fit %q, which is %v; ui formats take a usampler or uimage, and others a plain one", name, f)
	case v.Multisampled && desc.Samples == 1:
		return 0, fmt.Errorf("it is multisampled, and %q is not", name)
	case !v.Multisampled && desc.Samples > 1:
		return 0, fmt.Errorf("%q has %d samples; Resolve it first, or read it with a sampler2DMS", name, desc.Samples)
	case v.Kind == spirv.StorageImage && v.Format != "" && v.Format != formats[f].layout:
		return 0, fmt.Errorf("it is declared %s, but %q is %v; make them the same", v.Format, name, f)
	case v.Kind == spirv.CombinedImageSampler && v.Shadow != (s.Compare != 0) || v.Shadow && !f.IsDepth():
		return 0, fmt.Errorf("%q: a shadow sampler, Sampler.Compare and a depth format go together", name)
	}
	shape, ok := shapeOf(v, desc, part.Layers)
	if !ok {
		return 0, fmt.Errorf("it is %v%s, which does not fit %q with depth %d and %d layers; choose a Layer, or another type in the shader",
			v.Dim, map[bool]string{true: " array"}[v.Arrayed], name, desc.Depth, part.Layers)
	}
	return shape, nil
}

func shapeOf(v *spirv.Descriptor, desc *ImageDesc, layers int) (vk.ViewType, bool) {
	switch {
	case desc.Depth > 1:
		return vk.View3D, v.Dim == spirv.Dim3D
	case v.Dim == spirv.DimCube && v.Arrayed:
		return vk.ViewCubeArray, desc.Cube && layers%6 == 0
	case v.Dim == spirv.DimCube:
		return vk.ViewCube, desc.Cube && layers == 6
	case v.Arrayed:
		return vk.View2DArray, v.Dim == spirv.Dim2D
	}
	return vk.View2D, v.Dim == spirv.Dim2D && layers == 1
}

// workgroups returns the workgroups of a Dispatch pass.
func (p *Pass) workgroups() ([3]int, error) {
	n := p.threads
	if n == [3]int{} {
		at := slices.IndexFunc(p.accesses, func(a access) bool { return !a.res.isBuffer && a.use.Writes() })
		if at < 0 {
			return n, errors.New("it stores no image to dispatch over; declare one with Store, or use DispatchThreads")
		}
		a := &p.accesses[at]
		e := a.res.desc.extent(a.part.Mip)
		n = [3]int{e.Width, e.Height, e.Depth * a.part.Layers}
	}
	for i, size := range p.shader.LocalSize() {
		n[i] = (n[i]-1)/max(size, 1) + 1
	}
	return n, nil
}
