package specialize

import (
	"cmp"
	"fmt"
	"slices"
)

// freezeGlobals gives the specialization constants their values, and the outputs their places.
func (p *program) freezeGlobals() error {
	for id := uint32(1); int(id) < p.globals; id++ {
		in := p.translated(id)
		p.nodes[id].instruction = in
		same, err := p.freeze(id, in)
		if err != nil {
			return err
		}
		if in.op != opVariable && p.isBuiltIn(id, builtInWorkgroupSize) {
			if same != 0 { // the decoration needs a constant of its own
				p.nodes[id].instruction = p.nodes[same].instruction
				p.to[id] = same
			}
			p.order, p.roots = append(p.order, id), append(p.roots, id)
			continue
		}
		if same != 0 {
			p.to[id] = same
			continue
		}
		p.order = append(p.order, id)
		if in.op == opTypePointer || in.op == opTypeFunction {
			p.interned[string(p.keyOf(in.op, 0, in.args))] = id
		}
	}
	return nil
}

// freeze returns the node that takes the place of a global, or 0 if it stays.
func (p *program) freeze(id uint32, in instruction) (uint32, error) {
	switch in.op {
	case opSpecConstantTrue, opSpecConstantFalse, opSpecConstant:
		if spec, ok := p.decoration(id, decorationSpecID); ok {
			if bits, ok := p.opts.Constants[spec]; ok {
				if !p.isWord(in.typ) {
					return 0, unsupported("specialization constant %d is not 32 bits wide", spec)
				}
				return p.scalar(in.typ, bits), nil
			}
		}
		in.op -= opSpecConstant - opConstant
		return p.freeze(id, in)
	case opConstantTrue, opConstantFalse:
		return p.scalar(in.typ, truth(in.op == opConstantTrue)), nil
	case opConstant:
		if len(in.args) == 1 {
			return p.scalar(in.typ, in.args[0]), nil
		}
		return p.global(opConstant, in.typ, in.args...), nil
	case opConstantNull:
		if p.isWord(in.typ) {
			return p.scalar(in.typ, 0), nil
		}
	case opConstantComposite, opSpecConstantComposite:
		if p.allConstant(in.args) {
			return p.global(opConstantComposite, in.typ, in.args...), nil
		}
	case opSpecConstantOp: // what is not evaluated here stays valid, and the driver evaluates it
		in.op = in.inner
		return p.fold(&in), nil
	case opVariable:
		if in.args[0] == classOutput && p.opts.Outputs != nil {
			return p.placeOutput(id), nil
		}
	}
	return 0, nil
}

// placeOutput returns the private variable that stands in for a dropped output, or 0 for one that stays.
func (p *program) placeOutput(id uint32) uint32 {
	first, ok := p.decoration(id, decorationLocation)
	if !ok {
		return 0
	}
	for i := range p.locations(p.pointee(id), 0) {
		if to, keep := p.opts.Outputs(int(first) + i); keep {
			p.moved[id] = uint32(max(to-i, 0))
			p.roots = append(p.roots, id)
			return 0
		}
	}
	in := p.build(opVariable, p.global(opTypePointer, 0, classPrivate, p.pointee(id)), p.nodes[id].args...)
	in.args[0] = classPrivate
	private := p.add(node{instruction: in})
	p.order = append(p.order, private)
	return private
}

// maxLocations is more than any device has.
const maxLocations = 256

// locations returns how many locations an input or output of a type takes.
func (p *program) locations(typ uint32, depth int) int {
	n := 1
	switch t := p.nodes[typ]; {
	case depth > 4: // deeper than interfaces nest; this bounds the work on a hostile module
	case t.op == opTypeVector && t.args[1] > 2 && p.nodes[t.args[0]].op != opTypeBool && p.nodes[t.args[0]].args[0] == 64:
		n = 2
	case t.op == opTypeMatrix || t.op == opTypeArray:
		n = int(min(p.length(typ), maxLocations)) * p.locations(t.args[0], depth+1)
	case t.op == opTypeStruct:
		n = 0
		for i := 0; i < len(t.args) && n < maxLocations; i++ {
			n += p.locations(t.args[i], depth+1)
		}
	}
	return min(max(n, 1), maxLocations)
}

// length returns the number of parts of a composite type, or 0 if it is not known.
func (p *program) length(typ uint32) uint32 {
	switch t := &p.nodes[typ]; t.op {
	case opTypeVector, opTypeMatrix:
		return t.args[1]
	case opTypeStruct:
		return uint32(len(t.args))
	case opTypeArray:
		n, _ := p.bits(t.args[1])
		return n
	}
	return 0
}

// checkArrays refuses constants that leave an array in use without elements, which would crash a driver.
func (p *program) checkArrays() error {
	for _, id := range p.order {
		if t := &p.nodes[id]; t.live && t.op == opTypeArray {
			if n, ok := p.bits(t.args[1]); ok && int32(n) < 1 {
				return fmt.Errorf("the specialization constants give an array a length of %d", int32(n))
			}
		}
	}
	return nil
}

func (p *program) inputs() []int {
	var all []int
	add := func(first, typ uint32) {
		for i := range p.locations(typ, 0) {
			all = append(all, int(first)+i)
		}
	}
	for _, id := range p.order {
		if n := &p.nodes[id]; !n.live || n.op != opVariable || n.args[0] != classInput {
			continue
		}
		typ := p.pointee(id)
		if first, ok := p.decoration(id, decorationLocation); ok {
			add(first, typ)
		} else if p.nodes[typ].op == opTypeStruct {
			for i, member := range p.nodes[typ].args {
				if first, ok := p.memberDecoration(typ, uint32(i), decorationLocation); ok {
					add(first, member)
				}
			}
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func (p *program) packInputs(locations []int) {
	for _, id := range p.order {
		if n := &p.nodes[id]; n.live && n.op == opVariable && n.args[0] == classInput {
			if first, ok := p.decoration(id, decorationLocation); ok {
				p.moved[id] = uint32(slices.Index(locations, int(first)))
			}
		}
	}
}

func (p *program) binding(variable uint32) (Binding, bool) {
	origin := p.nodes[variable].origin
	set, _ := p.decoration(origin, decorationDescriptorSet)
	binding, ok := p.decoration(origin, decorationBinding)
	return Binding{int(set), int(binding)}, ok
}

func (p *program) bindings() []Binding {
	var all []Binding
	for _, id := range p.order {
		if n := &p.nodes[id]; n.live && n.op == opVariable {
			if b, ok := p.binding(id); ok {
				all = append(all, b)
			}
		}
	}
	slices.SortFunc(all, func(a, b Binding) int {
		return cmp.Or(cmp.Compare(a.Set, b.Set), cmp.Compare(a.Binding, b.Binding))
	})
	return slices.Compact(all)
}
