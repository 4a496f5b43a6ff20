package specialize

// A shader often fills a whole struct and then uses part of it. Copying a struct reads none of its members, so a
// member is live only if something picks it out of some value of that type, or such a value leaves the invocation.
// Until then, what is written to it is not needed either.

// member returns the node that is live if a member of a struct type is read anywhere.
func (p *program) member(typ, i uint32) uint32 {
	if p.nodes[typ].member == 0 {
		p.nodes[typ].member = uint32(len(p.nodes))
		for range p.nodes[typ].args {
			p.add(node{})
		}
	}
	return p.nodes[typ].member + i
}

// pick notes that reader goes from a type to one of its parts, and returns the part's type.
func (p *program) pick(reader, typ, i uint32) uint32 {
	part := p.part(typ, i)
	if p.nodes[typ].op == opTypeStruct {
		m := p.member(typ, i)
		p.when(reader, m)
		p.nodes[reader].member = m
	}
	return part
}

// pickAll notes that reader needs every part of a type.
func (p *program) pickAll(reader, typ uint32) {
	t := p.nodes[typ]
	if t.op != opTypeStruct && t.op != opTypeArray {
		return
	}
	if t.whole == 0 {
		t.whole = p.add(node{})
		p.nodes[typ].whole = t.whole
		if t.op == opTypeArray {
			t.args = t.args[:1]
		}
		for i := range t.args {
			p.pickAll(t.whole, p.pick(t.whole, typ, uint32(i)))
		}
	}
	p.when(reader, t.whole)
}

// noteMembers says which members an instruction reads.
func (p *program) noteMembers(id uint32, in *instruction) {
	switch in.op {
	case opAccessChain, opInBoundsAccessChain:
		if _, class := p.root(id); class != classFunction && class != classPrivate {
			return
		}
		p.nodes[id].member = p.nodes[in.args[0]].member
		typ := p.pointee(in.args[0])
		for _, index := range in.args[1:] {
			i, _ := p.bits(index) // that of a struct is a constant
			typ = p.pick(id, typ, i)
		}
	case opCompositeExtract:
		typ := p.nodes[in.args[0]].typ
		for _, i := range in.args[1:] {
			typ = p.pick(id, typ, i)
		}
	case opCopyLogical:
		p.pickAll(id, p.nodes[in.args[0]].typ)
	case opCopyMemory:
		p.pickAll(id, p.pointee(in.args[1]))
	}
}

// whenRead makes a store to local memory live once its variable is read, and the member that it writes, if any.
func (p *program) whenRead(root, store uint32) {
	if member := p.nodes[p.nodes[store].args[0]].member; member != 0 {
		store = p.add(node{instruction: instruction{op: opBoth, args: p.keep(member, store)}})
	}
	p.when(root, store)
}

func (p *program) buildsStruct(n *node) bool {
	return n.op == opCompositeConstruct && p.nodes[n.typ].op == opTypeStruct
}

// blankMembers leaves the members that nothing reads undefined where a struct is put together.
func (p *program) blankMembers() {
	for id := range p.nodes {
		if !p.nodes[id].live || !p.buildsStruct(&p.nodes[id]) {
			continue
		}
		args := p.nodes[id].args
		for i, arg := range args {
			if !p.nodes[arg].live {
				args[i] = p.global(opUndef, p.nodes[arg].typ)
				p.nodes[args[i]].live = true
			}
		}
	}
}
