package graphfile

import (
	"fmt"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/spirv"
)

// warn tells of something that shows only when the graph is built. It waits for a frame, as this build may be given up.
func (b *builder) warn(at yamldoc.Node, format string, args ...any) {
	message := at.Errorf(format, args...).Error()
	b.EachFrame(func(f *engine.Frame) error {
		f.Warn(message)
		return nil
	})
}

// readsUnwritten reports whether a shader reads a storage variable that nothing has written, and warns if so.
func (r *run) readsUnwritten(h handle, written bool) bool {
	if written || h.clear != nil || h.descriptor.WriteOnly {
		return false
	}
	for _, s := range r.shaders() {
		if readsStorage(s, h.descriptor) {
			advice := fmt.Sprintf("put `clear: %s` above this pass", h.name)
			if h.img.Desc().Depth > 1 {
				advice = "write it in an earlier pass"
			}
			r.b.warn(h.at, "%s reads %q, which nothing has written in this frame; %s, or make it persistent", s.Name(), h.name, advice)
			return true
		}
	}
	return false
}

// readsStorage reports whether a shader loads from a storage block or image, or applies an atomic operation to it.
func readsStorage(s *graph.Shader, d *spirv.Descriptor) bool {
	const ( // the SPIR-V specification, section 3
		opTexelPointer, opLoad, opAccessChain, opInBoundsChain, opDecorate, opImageRead = 60, 61, 65, 66, 71, 98
		opAtomicLoad, opAtomicStore, opAtomicXor, opAtomicFloatAdd                      = 227, 228, 242, 6035
		binding, set                                                                    = 33, 34
	)
	// An id that has both of the descriptor's decorations is its variable, and what is derived from that counts as it.
	const variable = 2
	matches := map[uint32]int{}
	words := graph.As[uint32](s.Code())
	for at := spirv.HeaderWords; at < len(words); at += int(words[at] >> 16) {
		op, in := words[at]&0xffff, words[at+1:at+int(words[at]>>16)]
		switch {
		case len(in) < 3:
		case op == opDecorate:
			if in[1] == binding && int(in[2]) == d.Binding || in[1] == set && int(in[2]) == d.Set {
				matches[in[0]]++
			}
		case matches[in[2]] != variable:
		case op == opAccessChain || op == opInBoundsChain || op == opTexelPointer || op == opLoad && !isBlock(d):
			matches[in[1]] = variable
		case op == opLoad || op == opImageRead || op == opAtomicFloatAdd || op >= opAtomicLoad && op <= opAtomicXor && op != opAtomicStore:
			return true
		}
	}
	return false
}
