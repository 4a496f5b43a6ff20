package spirv

import (
	"cmp"
	"slices"
)

// maxVariables bounds the work of reflection, far above what any device can bind.
const maxVariables = 1 << 14

// reflect describes a module that has been scanned.
func (p *parser) reflect() error {
	entry, err := p.entryPoint()
	if err != nil {
		return err
	}
	if err := p.markUsed(entry[2]); err != nil {
		return err
	}
	if err := p.localSize(entry[2]); err != nil {
		return err
	}
	if len(p.variables) > maxVariables {
		return unsupportedf("more than %d global variables", maxVariables)
	}
	listed := slices.Clone(entry[3+1+slices.IndexFunc(entry[3:], hasZeroByte):])
	slices.Sort(listed)
	for _, p.at = range p.variables {
		in := p.instructionAt(p.at)
		_, isListed := slices.BinarySearch(listed, in[2])
		if err := p.variable(in[2], p.def(in[1])[3], in[3], isListed); err != nil {
			return err
		}
	}
	p.specConstants()

	m := &p.module
	byLocation := func(a, b Variable) int { return cmp.Compare(a.Location, b.Location) }
	slices.SortStableFunc(m.Inputs, byLocation)
	slices.SortStableFunc(m.Outputs, byLocation)
	slices.SortStableFunc(m.SpecConstants, func(a, b SpecConstant) int { return cmp.Compare(a.ID, b.ID) })
	slices.SortStableFunc(m.Descriptors, func(a, b Descriptor) int {
		return cmp.Or(cmp.Compare(a.Set, b.Set), cmp.Compare(a.Binding, b.Binding))
	})
	return nil
}

func (p *parser) entryPoint() (instruction, error) {
	if len(p.entries) == 0 {
		return nil, p.errorf("it has no entry point")
	}
	p.at = p.entries[max(0, slices.IndexFunc(p.entries, func(at uint32) bool { return p.text(at+3) == "main" }))]
	entry := p.instructionAt(p.at)
	p.module.Entry = p.text(p.at + 3)
	switch entry[1] {
	case 0:
		p.module.Stage = Vertex
	case 4:
		p.module.Stage = Fragment
	case 5:
		p.module.Stage = Compute
	default:
		return nil, unsupportedf("execution model %d; shaders must be vertex, fragment or compute", entry[1])
	}
	return entry, nil
}

// markUsed walks the calls from the entry point, depth first.
func (p *parser) markUsed(entry uint32) error {
	type call struct {
		function uint32
		rest     []uint32
	}
	running := map[uint32]bool{}
	for stack := []call{{0, []uint32{entry}}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		if len(top.rest) == 0 {
			delete(running, top.function)
			stack = stack[:len(stack)-1]
			continue
		}
		id := top.rest[0]
		top.rest = top.rest[1:]
		switch def := &p.ids[id]; {
		case def.global && len(stack) > 1:
			def.used = true
		case p.def(id).op() != opFunction:
			return p.errorf("id %d is called, but is no function", id)
		case running[id]:
			return p.errorf("function %d calls itself", id)
		case !def.used:
			def.used, running[id] = true, true
			stack = append(stack, call{id, p.needs[id]})
		}
	}
	return nil
}

func (p *parser) localSize(entry uint32) error {
	if p.module.Stage != Compute {
		return nil
	}
	var ids []uint32
	for _, at := range p.modes {
		switch in := p.instructionAt(at); {
		case in[1] != entry || len(in) != 6:
		case in.op() == opExecutionMode && in[2] == modeLocalSize && max(in[3], in[4], in[5]) <= maxCount:
			p.module.LocalSize = [3]int{int(in[3]), int(in[4]), int(in[5])}
		case in.op() == opExecutionModeID && in[2] == modeLocalSizeID:
			ids = in[3:]
		}
	}
	// A constant that is marked as the workgroup size overrides the mode.
	for _, at := range p.constants {
		in := p.instructionAt(at)
		builtIn, _ := p.decoration(in[2], noMember, decorBuiltIn)
		if builtIn == builtInWorkgroupSize && len(in) == 6 && (in.op() == opConstantComposite || in.op() == opSpecComposite) {
			ids = in[3:]
		}
	}
	for i, id := range ids {
		var err error
		if p.module.LocalSize[i], err = p.count(id); err != nil {
			return err
		}
	}
	if slices.Contains(p.module.LocalSize[:], 0) {
		return p.errorf("the compute shader has no local size")
	}
	return nil
}

func (p *parser) specConstants() {
	for _, at := range p.constants {
		in := p.instructionAt(at)
		id, ok := p.decoration(in[2], noMember, decorSpecID)
		if !ok || in.op() < opSpecTrue || in.op() > opSpecConstant {
			continue
		}
		c := SpecConstant{Name: p.name(in[2], noMember), ID: id, Scalar: p.scalar(in[1]).Scalar}
		switch in.op() {
		case opSpecTrue:
			c.Default = 1
		case opSpecConstant:
			c.Default = in[3]
		}
		p.module.SpecConstants = append(p.module.SpecConstants, c)
	}
}

func (p *parser) variable(id, typeID, class uint32, listed bool) error {
	switch m := &p.module; {
	case class == classInput && listed:
		return p.varying(&m.Inputs, id, typeID)
	case class == classOutput && listed:
		return p.varying(&m.Outputs, id, typeID)
	case class == classUniformConstant || class == classUniform || class == classStorageBuffer:
		return p.descriptor(id, typeID, class)
	case class == classPushConstant && (m.PushConstants == nil || p.ids[id].used):
		b, err := p.block(typeID)
		m.PushConstants, m.PushSize = b.members, b.size
		return err
	}
	return nil
}

// varying lists an input or output. The members of a block count as variables of their own.
func (p *parser) varying(list *[]Variable, id, typeID uint32) error {
	if p.has(id, noMember, decorBuiltIn) {
		return nil
	}
	s, err := p.shapeOf(typeID)
	if err != nil {
		return err
	}
	location, located := p.decoration(id, noMember, decorLocation)
	if p.def(typeID).op() != opTypeStruct {
		if !located {
			return p.errorf("variable %q has no location", p.name(id, noMember))
		}
		*list = append(*list, Variable{p.name(id, noMember), location, s.Type})
		return nil
	}
	for i, memberType := range p.def(typeID)[2:] {
		if p.members++; p.members > maxMembers {
			return unsupportedf("blocks with more than %d members", maxMembers)
		}
		if p.has(typeID, uint32(i), decorBuiltIn) {
			continue
		}
		if own, ok := p.decoration(typeID, uint32(i), decorLocation); ok {
			location = own
		}
		if s, err = p.shapeOf(memberType); err != nil {
			return err
		}
		*list = append(*list, Variable{p.name(typeID, uint32(i)), location, s.Type})
		perColumn := 1 + s.Bits*s.Rows/129 // a location holds 128 bits
		location += perColumn * s.Columns * max(s.Len, 1)
	}
	return nil
}

func (p *parser) descriptor(id, typeID, class uint32) error {
	s, err := p.shapeOf(typeID)
	if err != nil {
		return err
	}
	d := Descriptor{Name: p.name(id, noMember), Count: max(s.Len, 1), Used: p.ids[id].used,
		ReadOnly: p.has(id, noMember, decorNonWritable), WriteOnly: p.has(id, noMember, decorNonReadable)}
	var hasSet, hasBinding bool
	d.Set, hasSet = p.decoration(id, noMember, decorSet)
	d.Binding, hasBinding = p.decoration(id, noMember, decorBinding)
	switch element := p.def(s.element); {
	case !hasSet || !hasBinding:
		return p.errorf("variable %q has no set or no binding; was it compiled for Vulkan?", d.Name)
	case s.Len < 0:
		return unsupportedf("%q is an array of descriptors without a length", d.Name)
	case class != classUniformConstant:
		err = p.buffer(&d, s.element, class)
	case element.op() == opTypeSampler:
		d.Kind = Sampler
	case element.op() == opTypeStructure:
		d.Kind = AccelerationStructure
	case element.op() == opTypeSampledImage:
		err = p.image(&d, p.def(element[2]), CombinedImageSampler)
	case element.op() == opTypeImage:
		err = p.image(&d, element, SampledImage)
	default:
		return p.errorf("uniform %q stands outside a block", d.Name)
	}
	p.module.Descriptors = append(p.module.Descriptors, d)
	return err
}

func (p *parser) buffer(d *Descriptor, typeID, class uint32) error {
	b, err := p.block(typeID)
	if err != nil {
		return err
	}
	d.Kind, d.Block = UniformBuffer, p.name(typeID, noMember)
	d.Members, d.Size, d.Stride = b.members, b.size, b.stride
	if class == classStorageBuffer || p.has(typeID, noMember, decorBufferBlock) {
		d.Kind = StorageBuffer
		d.ReadOnly = d.ReadOnly || p.allMembersHave(typeID, decorNonWritable)
		d.WriteOnly = d.WriteOnly || p.allMembersHave(typeID, decorNonReadable)
	}
	return nil
}

func (p *parser) allMembersHave(id, kind uint32) bool {
	for i := range p.memberCount(id) {
		if !p.has(id, i, kind) {
			return false
		}
	}
	return true
}

func (p *parser) image(d *Descriptor, image instruction, kind Kind) error {
	const dimBuffer = 5
	dim, storage, format := image[3], image[7] == 2, image[8]
	switch {
	case dim > 3 && dim != dimBuffer || format >= uint32(len(formats)):
		return unsupportedf("the dimensionality or format of image %q", d.Name)
	case dim == dimBuffer && storage:
		d.Kind = StorageTexelBuffer
	case dim == dimBuffer:
		d.Kind = UniformTexelBuffer
	case storage:
		d.Kind, d.Dim = StorageImage, Dim1D+Dim(dim)
	default:
		d.Kind, d.Dim = kind, Dim1D+Dim(dim)
	}
	d.Sampled, d.Format = p.scalar(image[2]).Scalar, formats[format]
	d.Shadow, d.Arrayed, d.Multisampled = image[4] == 1, image[5] == 1, image[6] == 1
	return nil
}
