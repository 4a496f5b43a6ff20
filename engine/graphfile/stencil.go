package graphfile

import (
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
)

// readStencil reads a pass's stencil test, and gives it a depth attachment for that if it has none.
func (r *reader) readStencil(p *shaderPass, n yamldoc.Node) {
	if !n.Exists() {
		return
	}
	n.Keys("test", "value", "pass", "fail", "depth_fail")
	op := func(key string) graph.StencilOp {
		return graph.StencilOp(n.Get(key).Choice(0, "keep", "zero", "replace", "increment", "decrement", "invert", "increment_wrap", "decrement_wrap"))
	}
	p.stencil = graph.Stencil{Test: graph.Always, Value: uint8(n.Get("value").Int(0, 0, 255)), Pass: op("pass"), Fail: op("fail"), DepthFail: op("depth_fail")}
	if n.Get("test").Exists() {
		p.stencil.Test = readCompare(n.Get("test"))
	}
	if p.depth == nil {
		p.depth = &depthBinding{test: graph.Always}
		p.depth.ref = ref{at: n, name: depthName, mip: whole, layer: whole}
	}
	if d := r.image(p.depth.name); d != nil && d.desc.Format != graph.Depth32FStencil8 {
		n.Failf("%q has no stencil; declare it with `format: %v`", p.depth.name, graph.Depth32FStencil8)
	}
}

// writesDepth reports whether the pass changes its depth attachment, or the stencil in that.
func (p *shaderPass) writesDepth() bool { return p.depth.write || p.stencil.Writes() }
