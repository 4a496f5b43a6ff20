package specialize

import "slices"

// none is the index of no block.
const none = -1

type function struct {
	id     uint32
	params []uint32
	blocks []block // in structured order: each before its successors, but for the back edges of loops

	scanning, scanned bool
}

type block struct {
	label      uint32
	start, end uint32 // the body is code[start:end]
	exit       uint32 // the terminator

	targets []int    // of a switch: the default, then the cases
	cases   []uint32 // the literals of a switch, one or two words for each case
	preds   []int

	merge, next int      // a header's merge block and a loop's continue target, or none
	control     []uint32 // the hints of the merge instruction
	parent      int      // the header of the innermost construct around the block, or none
	inLoop      bool
	breaks      bool // a header whose merge block is reached from a nested construct, which needs it to stay
}

func (b *block) isLoop() bool { return b.next != none }

func (p *parser) readFunctions() error {
	p.functions = map[uint32]*function{}
	p.untracked = make([]bool, len(p.code))
	for id := uint32(p.globals); int(id) < len(p.code); id++ {
		if p.code[id].op != opFunction {
			return malformed("opcode %d stands between functions", p.code[id].op)
		}
		f := &function{id: id}
		for id++; p.code[id].op == opFunctionParameter; id++ {
			f.params = append(f.params, id)
		}
		for p.code[id].op == opLabel {
			b := p.readBlock(id)
			f.blocks = append(f.blocks, b)
			id = b.exit + 1
		}
		if p.code[id].op != opFunctionEnd || len(f.blocks) == 0 {
			return malformed("a function has no blocks, or does not end after them")
		}
		if err := p.link(f); err != nil {
			return err
		}
		p.functions[f.id] = f
	}
	for _, e := range p.entries {
		if err := p.scanMemory(p.functions[e.function], 0); err != nil {
			return err
		}
	}
	return nil
}

// readBlock leaves labels where block indices belong, for link to replace.
func (p *parser) readBlock(label uint32) block {
	b := block{label: label, start: label + 1, exit: label + 1, merge: none, next: none, parent: none}
	for !p.code[b.exit].op.endsBlock() {
		b.exit++
	}
	b.end = b.exit
	switch in := p.code[b.end-1]; in.op {
	case opSelectionMerge:
		b.merge, b.control = int(in.args[0]), in.args[1:]
		b.end--
	case opLoopMerge:
		b.merge, b.next, b.control = int(in.args[0]), int(in.args[1]), in.args[2:]
		b.end--
	}
	p.readTargets(&b)
	return b
}

// readTargets moves the labels out of a terminator, so that only values remain in it.
func (p *parser) readTargets(b *block) {
	switch in := &p.code[b.exit]; in.op {
	case opBranch:
		b.targets, in.args = []int{int(in.args[0])}, nil
	case opBranchConditional:
		b.targets, in.args = []int{int(in.args[1]), int(in.args[2])}, in.args[:1]
	case opSwitch:
		width := 1
		if p.code[p.code[in.args[0]].typ].args[0] > 32 {
			width = 2
		}
		b.targets = []int{int(in.args[1])}
		for c := range slices.Chunk(in.args[2:], width+1) {
			b.targets = append(b.targets, int(p.index[c[width]]))
			b.cases = append(b.cases, c[:width]...)
		}
		in.args = in.args[:1]
	}
}

// link puts the blocks in structured order, drops those that nothing leads to, and turns labels into indices.
func (p *parser) link(f *function) error {
	byLabel := make(map[int]*block, len(f.blocks))
	for i := range f.blocks {
		byLabel[int(f.blocks[i].label)] = &f.blocks[i]
	}
	var order []block
	index := map[int]int{none: none}
	stray := false
	var visit func(label int)
	visit = func(label int) {
		if _, seen := index[label]; seen {
			return
		}
		index[label] = 0
		b := byLabel[label]
		if b == nil {
			stray = true
			return
		}
		visit(b.merge)
		visit(b.next)
		for _, t := range slices.Backward(b.targets) {
			visit(t)
		}
		order = append(order, *b)
	}
	visit(int(f.blocks[0].label))
	if stray {
		return malformed("a branch leaves its function")
	}
	slices.Reverse(order)
	for i, b := range order {
		index[int(b.label)] = i
	}
	f.blocks = order
	for i := range order {
		b := &order[i]
		b.merge, b.next = index[b.merge], index[b.next]
		for j, label := range b.targets {
			b.targets[j] = index[label]
			if t := &order[index[label]]; len(t.preds) == 0 || t.preds[len(t.preds)-1] != i {
				t.preds = append(t.preds, i)
			}
		}
		p.linkPhis(b, index)
	}
	return p.nest(f.blocks)
}

// linkPhis makes the operands of each OpPhi pairs of a value and a block index.
func (p *parser) linkPhis(b *block, index map[int]int) {
	for id := b.start; id < b.end; id++ {
		if in := &p.code[id]; in.op == opPhi {
			kept := in.args[:0]
			for pair := range slices.Chunk(in.args, 2) {
				if from, ok := index[int(pair[1])]; ok {
					kept = append(kept, pair[0], uint32(from))
				}
			}
			in.args = kept
		}
	}
}

// nest finds the construct that each block lies in.
func (p *parser) nest(blocks []block) error {
	placed := make([]bool, len(blocks))
	place := func(i, parent int) {
		if i != none && !placed[i] {
			placed[i], blocks[i].parent = true, parent
		}
	}
	for i := range blocks {
		b := &blocks[i]
		placed[i] = true
		b.inLoop = b.isLoop() || b.parent != none && blocks[b.parent].inLoop
		inside := b.parent
		if b.merge != none {
			inside = i
			place(b.merge, b.parent)
			place(b.next, i)
		}
		for _, t := range b.targets {
			if t <= i && !blocks[t].isLoop() {
				return malformed("a branch goes back to a block that is not a loop's header")
			}
			place(t, inside)
		}
	}
	for i := range blocks {
		if h := &blocks[i]; h.merge != none {
			h.breaks = slices.ContainsFunc(blocks[h.merge].preds, func(from int) bool {
				return from != i && (blocks[from].parent != i || p.code[blocks[from].exit].op != opBranch)
			})
		}
	}
	return nil
}

// maxCallDepth bounds the recursion of this package, far above what shaders reach.
const maxCallDepth = 256

// scanMemory finds the local variables whose contents one pass over the blocks cannot follow: those written in
// part, by a callee, or again in a loop. A pointer parameter is untracked if it may be written at all.
func (m *Module) scanMemory(f *function, depth int) error {
	switch {
	case f == nil:
		return malformed("a call or an entry point names something other than a function")
	case f.scanned:
		return nil
	case f.scanning || depth > maxCallDepth:
		return malformed("calls are recursive, or nest deeper than %d", maxCallDepth)
	}
	f.scanning = true
	written := map[uint32]bool{}
	for _, b := range f.blocks {
		for id := b.start; id < b.end; id++ {
			switch in := &m.code[id]; {
			case in.op == opVariable:
				written[id] = len(in.args) > 1
			case in.op == opLoad || in.op.isChain():
			case in.op == opStore && m.code[in.args[0]].op == opVariable:
				v := in.args[0]
				// A single write in a loop is harmless: a read before it has no defined value.
				m.untracked[v] = m.untracked[v] || b.inLoop && written[v]
				written[v] = true
			case in.op == opFunctionCall:
				if err := m.scanCall(in, depth); err != nil {
					return err
				}
			default:
				for i, arg := range in.args {
					if in.isID(i) && in.op != opPhi {
						m.untrack(arg)
					}
				}
			}
		}
	}
	f.scanned = true
	return nil
}

func (m *Module) scanCall(call *instruction, depth int) error {
	callee := m.functions[call.args[0]]
	if err := m.scanMemory(callee, depth+1); err != nil {
		return err
	}
	if len(call.args)-1 != len(callee.params) {
		return malformed("a call has %d arguments for %d parameters", len(call.args)-1, len(callee.params))
	}
	for i, param := range callee.params {
		if m.untracked[param] {
			m.untrack(call.args[1+i])
		}
	}
	return nil
}

// untrack gives up on the memory behind id, if that is a pointer.
func (m *Module) untrack(id uint32) {
	for m.code[id].op.isChain() && m.code[id].args[0] < id {
		id = m.code[id].args[0]
	}
	if m.code[m.code[id].typ].op == opTypePointer {
		m.untracked[id] = true
	}
}
