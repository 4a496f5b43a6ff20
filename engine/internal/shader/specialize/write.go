package specialize

import (
	"encoding/binary"
	"slices"
)

// A writer holds the sections of the output. Ids are given out in the order of first mention, so that equal
// programs are equal bytes.
type writer struct {
	head, strings, names, decorations, code []uint32
	bound                                   uint32
}

func (p *program) number(id uint32) uint32 {
	n := &p.nodes[id]
	if n.number == 0 {
		n.number = p.out.bound
		p.out.bound++
	}
	return n.number
}

func emit(to *[]uint32, op opcode, args ...uint32) {
	*to = append(append(*to, uint32(len(args)+1)<<16|uint32(op)), args...)
}

// extend adds operands to the instruction that starts at a word.
func extend(to *[]uint32, start int, args ...uint32) {
	*to = append(*to, args...)
	(*to)[start] += uint32(len(args)) << 16
}

func (p *program) write() []byte {
	w := &p.out
	*w = writer{w.head[:0], w.strings[:0], w.names[:0], w.decorations[:0], w.code[:0], 1}
	w.head = append(append(w.head, magic, p.version, p.generator, 0, 0), p.preamble...)
	p.declareSignatures()
	for _, id := range p.order {
		switch n := &p.nodes[id]; {
		case !n.live:
		case n.op == opExtInstImport:
			p.writeNode(&w.head, id)
		case n.op == opString:
			p.writeNode(&w.strings, id)
		default:
			p.writeNode(&w.code, id)
		}
	}
	for _, f := range p.instances {
		if p.nodes[f.id].live {
			p.writeFunction(f)
		}
	}
	w.head = append(w.head, p.memoryModel...)
	p.writeEntries()
	w.head[3] = w.bound

	out := make([]byte, 0, 4*(len(w.head)+len(w.strings)+len(w.names)+len(w.decorations)+len(w.code)))
	for _, section := range [...][]uint32{w.head, w.strings, w.names, w.decorations, w.code} {
		for _, word := range section {
			out = binary.LittleEndian.AppendUint32(out, word)
		}
	}
	return out
}

// declareSignatures gives each function the type of the parameters that it still has.
func (p *program) declareSignatures() {
	for _, f := range p.instances {
		if !p.nodes[f.id].live {
			continue
		}
		types := append(make([]uint32, 0, 16), p.nodes[f.id].typ)
		for _, param := range f.inputs {
			if p.nodes[param].live {
				types = append(types, p.nodes[param].typ)
			}
		}
		signature := p.global(opTypeFunction, 0, types...)
		p.nodes[signature].live = true
		p.nodes[f.id].args = p.keep(p.nodes[f.id].args[0], signature)
	}
}

func (p *program) writeEntries() {
	head := &p.out.head
	for _, e := range p.entries {
		start := len(*head)
		emit(head, opEntryPoint, e.model, p.number(p.to[e.function]))
		extend(head, start, e.name...)
		for _, global := range e.globals {
			if id := p.to[global]; p.nodes[id].live && (id == global || p.version >= version14) {
				extend(head, start, p.number(id))
			}
		}
	}
	writesDepth := slices.ContainsFunc(p.order, func(id uint32) bool {
		return p.nodes[id].live && p.isBuiltIn(p.nodes[id].origin, builtInFragDepth)
	})
	for _, n := range p.modes {
		// Left in, these would make the depth undefined and cost the early depth test.
		aboutDepth := n.args[0] == modeDepthReplacing || modeDepthGreater <= n.args[0] && n.args[0] <= modeDepthUnchanged
		if writesDepth || !aboutDepth {
			p.writeNote(head, n, p.to[n.target])
		}
	}
}

func (p *program) writeNote(to *[]uint32, n note, target uint32) {
	start := len(*to)
	emit(to, n.op, p.number(target))
	extend(to, start, n.args...)
	if n.hasIDs() {
		for i, id := range n.args[1:] {
			(*to)[start+3+i] = p.number(p.to[id])
		}
	}
	if n.op == opDecorate && n.args[0] == decorationLocation {
		if location, ok := p.moved[target]; ok {
			(*to)[start+3] = location
		}
	}
}

func (p *program) writeNode(to *[]uint32, id uint32) {
	n := &p.nodes[id]
	start := len(*to)
	words := append(*to, 0)
	if n.typed {
		words = append(words, p.number(n.typ))
	}
	if n.result {
		words = append(words, p.number(id))
	}
	if n.op == opSpecConstantOp {
		words = append(words, uint32(n.inner))
	}
	for i, arg := range n.args {
		if n.op == opFunctionCall && i > 0 && (i%2 == 1 || !p.nodes[n.args[i-1]].live) {
			continue // a parameter, or the argument of a dead one
		}
		if n.isID(i) {
			arg = p.number(arg)
		}
		words = append(words, arg)
	}
	words[start] = uint32(len(words)-start)<<16 | uint32(n.op)
	*to = words
	for _, note := range p.notes[n.origin] {
		if note.op == opName || note.op == opMemberName {
			p.writeNote(&p.out.names, note, id)
		} else {
			p.writeNote(&p.out.decorations, note, id)
		}
	}
}

// label returns the id of a block. A terminator has no result, so its number is free to serve.
func (p *program) label(f *instance, block int) uint32 { return p.number(f.states[block].exit) }

func (p *program) writeFunction(f *instance) {
	code := &p.out.code
	p.writeNode(code, f.id)
	for _, param := range f.inputs {
		if p.nodes[param].live {
			p.writeNode(code, param)
		}
	}
	named := make([]bool, len(f.blocks)) // by an instruction that has been written
	loops := map[int]int{}               // headers by continue target
	named[0] = true
	for i := range f.blocks {
		if !named[i] {
			continue
		}
		b, s := &f.blocks[i], &f.states[i]
		emit(code, opLabel, p.label(f, i))
		if header, continues := loops[i]; !s.reached && continues {
			emit(code, opBranch, p.label(f, header))
			continue
		} else if !s.reached {
			emit(code, opUnreachable)
			continue
		}
		for _, id := range f.body[s.start:s.end] {
			if p.nodes[id].live {
				p.writeNode(code, id)
			}
		}
		if b.isLoop() && p.nodes[s.exit].live {
			loops[b.next] = i
		}
		p.writeExit(f, i, named)
	}
	emit(code, opFunctionEnd)
}

func (p *program) writeExit(f *instance, block int, named []bool) {
	code, b, s := &p.out.code, &f.blocks[block], &f.states[block]
	name := func(target int) uint32 {
		named[target] = true
		return p.label(f, target)
	}
	exit := &p.nodes[s.exit]
	if s.header && !exit.live {
		emit(code, opBranch, name(b.merge))
		return
	}
	if start := len(*code); b.isLoop() {
		emit(code, opLoopMerge, name(b.merge), name(b.next))
		extend(code, start, b.control...)
	} else if s.header {
		emit(code, opSelectionMerge, name(b.merge))
		extend(code, start, b.control...)
	}
	start := len(*code)
	emit(code, exit.op)
	for _, arg := range exit.args {
		extend(code, start, p.number(arg))
	}
	if s.only != none {
		extend(code, start, name(s.only))
		return
	}
	for i, target := range b.targets {
		if exit.op == opSwitch && i > 0 {
			width := len(b.cases) / (len(b.targets) - 1)
			extend(code, start, b.cases[(i-1)*width:i*width]...)
		}
		extend(code, start, name(target))
	}
}
