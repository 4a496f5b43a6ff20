package specialize

import "slices"

// An instance is a function specialized for the arguments that are known.
type instance struct {
	*function
	id     uint32   // its OpFunction, live if it is called
	effect uint32   // a node that is live if a call matters even without its result
	inputs []uint32 // for each parameter its node, or 0 if the argument has taken its place
	result uint32   // the constant that it returns, varying, or 0 if it returns nothing
	body   []uint32
	states []state // by block
	guard  uint32  // of the block being specialized
}

// A state is what has become of a block in an instance.
type state struct {
	reached    bool
	start, end int    // in instance.body
	exit       uint32 // the terminator
	only       int    // the one target that is left of a branch on a constant, or none
	header     bool   // it still heads a construct
	inside     uint32 // the guard of the blocks nested in it
}

func (f *instance) hasEdge(from, to int) bool {
	s := &f.states[from]
	return s.reached && (s.only == none || s.only == to)
}

// instantiate specializes fn. For each parameter, known holds a constant, a global variable, the constant that a
// pointer to local memory points to, or 0.
func (p *program) instantiate(fn *function, known []uint32) (*instance, error) {
	key := p.keyOf(opFunction, fn.id, known)
	if f := p.clones[string(key)]; f != nil {
		return f, nil
	}
	if len(p.nodes) > maxIDs {
		return nil, unsupported("cloning its functions makes more than %d instructions", maxIDs)
	}
	f := &instance{function: fn, states: make([]state, len(fn.blocks)), inputs: make([]uint32, len(fn.params))}
	p.clones[string(key)] = f
	p.instances = append(p.instances, f)
	head := p.translated(fn.id)
	head.args = head.args[:1] // its type follows from the parameters that stay
	f.id, f.effect = p.add(node{instruction: head, origin: fn.id}), p.add(node{})
	for i, param := range fn.params {
		p.to[param] = known[i]
		if known[i] == 0 || p.nodes[known[i]].typ != p.code[param].typ && p.nodes[known[i]].constant {
			f.inputs[i] = p.add(node{instruction: p.translated(param), origin: param, contents: known[i]})
			p.to[param] = f.inputs[i]
		}
	}
	f.states[0].reached = true
	for i := range fn.blocks {
		if err := p.specializeBlock(f, i); err != nil {
			return nil, err
		}
	}
	for i := range fn.blocks {
		if f.states[i].reached {
			p.connectPhis(f, i)
			p.connectBranch(f, i)
		}
	}
	return f, nil
}

// place appends an instruction to the block being specialized.
func (p *program) place(f *instance, origin uint32, in instruction) uint32 {
	id := p.add(node{instruction: in, origin: origin, guard: f.guard})
	f.body = append(f.body, id)
	p.noteMembers(id, &in)
	if in.effect {
		p.roots = append(p.roots, id)
		p.when(id, f.effect)
	}
	return id
}

func (p *program) specializeBlock(f *instance, i int) error {
	b, s := &f.blocks[i], &f.states[i]
	f.guard = 0
	if b.parent != none {
		f.guard = f.states[b.parent].inside
	}
	s.only, s.inside = none, f.guard
	if !s.reached {
		return nil
	}
	s.exit = p.add(node{guard: f.guard})
	if b.isLoop() {
		f.guard = s.exit // a loop's header runs as often as the loop says
	}
	s.start = len(f.body)
	for id := b.start; id < b.end; id++ {
		if err := p.specialize(f, i, id); err != nil {
			return err
		}
	}
	s.end = len(f.body)
	p.specializeExit(f, i)
	return nil
}

func (p *program) specialize(f *instance, block int, id uint32) error {
	if p.code[id].op == opPhi {
		if p.to[id] = p.foldPhi(f, block, id); p.to[id] == 0 {
			p.to[id] = p.place(f, id, p.build(opPhi, p.code[id].typ))
		}
		return nil
	}
	switch in := p.translated(id); in.op {
	case opFunctionCall:
		return p.call(f, id, in)
	case opLoad:
		p.to[id] = p.load(f, id, in)
	case opStore:
		p.store(f, id, in)
	case opVariable:
		p.to[id] = p.place(f, id, in)
		if len(in.args) > 1 {
			p.nodes[p.to[id]].contents = varying
		}
	case opAccessChain, opInBoundsAccessChain:
		if _, class := p.root(in.args[0]); class != p.nodes[in.typ].args[0] { // into a dropped output
			in.typ = p.global(opTypePointer, 0, class, p.nodes[in.typ].args[1])
		}
		p.to[id] = p.place(f, id, in)
	default:
		if p.to[id] = p.fold(&in); p.to[id] == 0 {
			p.to[id] = p.place(f, id, in)
		}
	}
	return nil
}

func (p *program) call(f *instance, origin uint32, in instruction) error {
	fn, args := p.functions[p.code[origin].args[0]], in.args[1:]
	known := p.keep(args...)
	for i, arg := range args {
		switch n := &p.nodes[arg]; {
		case n.constant, n.op == opVariable && n.args[0] != classFunction:
		case n.contents != varying && !p.untracked[fn.params[i]]:
			known[i] = n.contents
		default:
			known[i] = 0
		}
	}
	callee, err := p.instantiate(fn, known)
	if err != nil {
		return err
	}
	// The operands become the callee, then pairs of a parameter and its argument.
	operands := append(make([]uint32, 0, 16), callee.id)
	for i, param := range callee.inputs {
		if param == 0 {
			continue
		}
		operands = append(operands, param, args[i])
		if p.untracked[fn.params[i]] { // the callee's writes matter if the caller's memory does
			root, _ := p.root(args[i])
			p.when(root, param)
			if op := p.nodes[root].op; op != opVariable && op != opFunctionParameter {
				p.roots = append(p.roots, param)
			}
		}
	}
	in.args = p.keep(operands...)
	id := p.place(f, origin, in)
	p.when(callee.effect, id)
	p.when(callee.effect, f.effect)
	p.to[origin] = id
	if callee.result != 0 && callee.result != varying {
		p.to[origin] = callee.result
	}
	return nil
}

// foldPhi returns the one value that reaches an OpPhi, or 0.
func (p *program) foldPhi(f *instance, block int, id uint32) uint32 {
	if f.blocks[block].isLoop() {
		return 0
	}
	value := uint32(0)
	for pair := range slices.Chunk(p.code[id].args, 2) {
		if from := int(pair[1]); f.hasEdge(from, block) {
			value = meet(value, p.valueOnEdge(f, from, block, p.to[pair[0]]))
		}
	}
	if value == varying {
		return 0
	}
	return value
}

// valueOnEdge uses that a condition is known on each edge of its branch, which settles `x && false`.
func (p *program) valueOnEdge(f *instance, from, to int, value uint32) uint32 {
	exit, targets := p.nodes[f.states[from].exit], f.blocks[from].targets
	if exit.op != opBranchConditional || targets[0] == targets[1] {
		return value
	}
	switch condition := p.nodes[exit.args[0]]; {
	case exit.args[0] == value:
		return p.scalar(condition.typ, truth(targets[0] == to))
	case condition.op == opLogicalNot && condition.args[0] == value:
		return p.scalar(condition.typ, truth(targets[0] != to))
	}
	return value
}

func (p *program) specializeExit(f *instance, i int) {
	b, s := &f.blocks[i], &f.states[i]
	in := p.translated(b.exit)
	s.only = p.onlyTarget(b, i, in)
	s.header = b.merge != none && (s.only == none || b.isLoop() || b.breaks)
	if s.only != none && (in.op != opSwitch || !s.header) {
		in = p.build(opBranch, 0)
	}
	p.nodes[s.exit].instruction = in
	if s.header {
		s.inside = s.exit
	}
	for _, t := range b.targets {
		f.states[t].reached = f.states[t].reached || f.hasEdge(i, t)
	}
	if in.effect {
		p.roots = append(p.roots, s.exit)
		p.when(s.exit, f.effect)
	}
	if in.op == opReturnValue {
		f.result = meet(f.result, in.args[0])
		if !p.nodes[in.args[0]].constant {
			f.result = varying
		}
	}
}

// onlyTarget returns where a branch on a constant goes, or none.
func (p *program) onlyTarget(b *block, i int, exit instruction) int {
	if len(b.targets) == 0 || exit.op == opBranch {
		return none
	}
	value, ok := p.bits(exit.args[0])
	switch {
	case !ok:
		return none
	case exit.op == opSwitch:
		return b.targets[1+slices.Index(b.cases, value)]
	case min(b.targets[0], b.targets[1]) <= i: // a loop must keep its back edge
		return none
	case b.breaks && !b.isLoop():
		return none
	}
	return b.targets[1-value]
}

// connectPhis fills in each OpPhi, once the values on back edges exist. Its operands become pairs of a value
// and the terminator of the block that the value comes from.
func (p *program) connectPhis(f *instance, block int) {
	b, s := &f.blocks[block], &f.states[block]
	for _, id := range f.body[s.start:s.end] {
		if p.nodes[id].op != opPhi {
			return
		}
		var args []uint32
		for pair := range slices.Chunk(p.code[p.nodes[id].origin].args, 2) {
			if from := int(pair[1]); f.hasEdge(from, block) {
				args = append(args, p.to[pair[0]], f.states[from].exit)
			}
		}
		if b.isLoop() && !f.states[b.next].reached {
			args = append(args, p.global(opUndef, p.nodes[id].typ), p.stub(f, b.next))
		}
		p.nodes[id].args = args
	}
}

// stub returns the terminator of a block that is never reached, but that a header names.
func (p *program) stub(f *instance, block int) uint32 {
	if f.states[block].exit == 0 {
		f.states[block].exit = p.add(node{})
	}
	return f.states[block].exit
}
