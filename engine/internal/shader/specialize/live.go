package specialize

import "slices"

// A wait is an entry in the list of the nodes that become live with another.
type wait struct{ node, next uint32 }

// opBoth is no instruction of SPIR-V. Once its node is live, its first operand makes its second live.
const opBoth opcode = 0xffff

// when makes then live as soon as cause is.
func (p *program) when(cause, then uint32) {
	if p.nodes[cause].live {
		p.roots = append(p.roots, then)
		return
	}
	p.waits = append(p.waits, wait{then, p.nodes[cause].waiters})
	p.nodes[cause].waiters = uint32(len(p.waits) - 1)
}

// connectBranch says when a block's terminator is live. A header's is live only if something in its construct
// is; otherwise the whole construct is skipped, with the values that it branches on.
func (p *program) connectBranch(f *instance, block int) {
	b, s := &f.blocks[block], &f.states[block]
	around := p.nodes[s.exit].guard
	switch {
	case len(b.targets) == 0, s.header && !f.states[b.merge].reached:
		p.when(f.id, s.exit)
	case !s.header && around == 0:
		p.when(f.id, s.exit)
	case !s.header:
		p.when(around, s.exit)
	}
	if !s.header {
		return
	}
	for _, target := range [...]int{b.merge, b.next} { // every break and continue of a live construct is live
		if target == none {
			continue
		}
		p.stub(f, target)
		for _, from := range f.blocks[target].preds {
			if f.hasEdge(from, target) {
				p.when(s.exit, f.states[from].exit)
			}
		}
	}
}

// markLive marks the roots and all that they need.
func (p *program) markLive() {
	for _, mode := range p.modes {
		p.needOperands(mode)
	}
	p.nodes[0].live = true
	for len(p.roots) > 0 {
		id := p.roots[len(p.roots)-1]
		p.roots = p.roots[:len(p.roots)-1]
		if !p.nodes[id].live {
			p.mark(id)
		}
	}
	p.nodes[0].live = false
}

func (p *program) need(id uint32) {
	if !p.nodes[id].live {
		p.roots = append(p.roots, id)
	}
}

func (p *program) needOperands(n note) {
	if n.hasIDs() {
		for _, id := range n.args[1:] {
			p.need(p.to[id])
		}
	}
}

func (p *program) mark(id uint32) {
	n := &p.nodes[id]
	n.live = true
	p.need(n.typ)
	p.need(n.guard)
	for w := n.waiters; w != 0; w = p.waits[w].next {
		p.need(p.waits[w].node)
	}
	for _, note := range p.notes[n.origin] {
		p.needOperands(note)
	}
	switch {
	case n.op == opBoth:
		p.when(n.args[0], n.args[1])
	case p.buildsStruct(n):
		typ, args := n.typ, n.args // member may move the nodes
		for i, arg := range args[:len(p.nodes[typ].args)] {
			p.when(p.member(typ, uint32(i)), arg)
		}
	case n.op == opFunctionCall: // an argument is needed only if its parameter is
		p.need(n.args[0])
		for pair := range slices.Chunk(n.args[1:], 2) {
			p.when(pair[0], pair[1])
		}
	default:
		for i, arg := range n.args {
			if n.isID(i) {
				p.need(arg)
			}
		}
	}
}
