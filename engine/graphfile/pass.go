package graphfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/spirv"
)

// iterationName is the push constant that tells a repeated pass its mip, layer or count.
const iterationName = "iteration"

// A shaderPass is a pass that runs shaders, as a file declares it.
type shaderPass struct {
	*resources
	at   yamldoc.Node
	name string

	vertex, fragment, compute *graph.Shader // those that the file names
	params                    *graph.Params
	constants                 []graph.Constant
	iterationAt               int // its offset among the push constants, or -1

	reads   []binding
	stores  []binding // of storage images and buffers
	outputs []binding // of the fragment shader, by location
	depth   *depthBinding
	stencil graph.Stencil

	work         work
	repeat       repeat
	cached, keep bool
}

// A binding ties a shader's variable to an image or a buffer.
type binding struct {
	ref
	variable   string
	descriptor *spirv.Descriptor // nil for an output
	location   int
	sampler    graph.Sampler
	blend      *graph.Blend
	clear      *[4]float64
}

type depthBinding struct {
	binding
	test  graph.Compare
	write bool
}

func (p *shaderPass) shaders() []*graph.Shader {
	return slices.DeleteFunc([]*graph.Shader{p.fragment, p.compute, p.vertex}, func(s *graph.Shader) bool { return s == nil })
}

// descriptors returns those that are the file's to bind.
func (p *shaderPass) descriptors() (own []*spirv.Descriptor) {
	for _, s := range p.shaders() {
		for i := range s.Module().Descriptors {
			if d := &s.Module().Descriptors[i]; !isBuiltIn(d) {
				own = append(own, d)
			}
		}
	}
	return own
}

func (r *reader) shaderPass(n yamldoc.Node, name string) *shaderPass {
	p := &shaderPass{
		resources: r.resources, at: n, name: name, iterationAt: -1,
		fragment: r.shader(n.Get("shader"), spirv.Fragment, spirv.Compute), vertex: r.shader(n.Get("vertex"), spirv.Vertex),
		repeat: readRepeat(n.Get("repeat")), cached: n.Get("cached").Bool(false), keep: n.Get("keep").Bool(false),
	}
	if p.fragment != nil && p.fragment.Module().Stage == spirv.Compute {
		p.compute, p.fragment = p.fragment, nil
		refuse(n, "a compute pass draws nothing, so it cannot have this key", "vertex", "draw", "depth", "blend", "cull", "stencil", "objects", "except")
		p.work = r.readDispatch(n.Get("dispatch"))
	} else {
		refuse(n, "only a compute shader is dispatched", "dispatch")
		p.work = r.readDraw(n)
		p.depth = r.readDepth(n.Get("depth"), p.work)
		r.readStencil(p, n.Get("stencil"))
	}
	if r.failed() {
		return p
	}
	outputs := p.checkStages()
	for variable, value := range n.Get("read").Pairs() {
		r.readInput(p, variable, value, outputs)
	}
	for variable, value := range n.Get("write").Pairs() {
		r.readOutput(p, variable, value, outputs)
	}
	slices.SortFunc(p.outputs, func(a, b binding) int { return a.location - b.location })
	p.constants = readConstants(n.Get("constants"), p.shaders())
	r.readParams(p)
	if !r.failed() {
		p.checkBindings(outputs)
		r.checkCaching(p)
	}
	return p
}

// find returns a variable's descriptor, or fails.
func (p *shaderPass) find(variable string, at yamldoc.Node, outputs []spirv.Variable) *spirv.Descriptor {
	var known, files []string
	for _, d := range p.descriptors() {
		if answersTo(d, variable) {
			return d
		}
		known = append(known, variableOf(d))
	}
	for _, output := range outputs {
		if known = append(known, output.Name); output.Name == variable {
			at.Failf("%q is an output of the shader; list it under `write`", variable)
		}
	}
	for _, s := range p.shaders() {
		files = append(files, s.Name())
	}
	at.Failf("there is no variable %q in %s%s", variable, cmp.Or(strings.Join(files, " or "), "the built-in shaders"), yamldoc.Suggest(variable, known, "there are"))
	return nil
}

func (r *reader) readInput(p *shaderPass, variable string, n yamldoc.Node, outputs []spirv.Variable) {
	in := binding{variable: variable, descriptor: p.find(variable, n, outputs)}
	switch d := in.descriptor; {
	case d == nil:
		return
	case d.WriteOnly:
		n.Failf("%q is writeonly; list it under `write`", variable)
	case isWritable(d):
		n.Failf("the shader may write %q; declare it readonly there, or list it under `write`, which can be read too", variable)
	case isBlock(d):
		in.ref = r.bufferRef(n)
	case d.Kind == spirv.StorageImage:
		in.ref = r.imageRef(n, "", "history")
	default:
		in.ref, in.sampler = r.imageRef(n, "", "history", "filter", "wrap", "compare"), readSampler(n, d)
	}
	p.reads = append(p.reads, in)
}

func (r *reader) readOutput(p *shaderPass, variable string, n yamldoc.Node, outputs []spirv.Variable) {
	out := binding{variable: variable}
	if i := slices.IndexFunc(outputs, func(v spirv.Variable) bool { return v.Name == variable }); i >= 0 {
		out.ref, out.location = r.targetRef(n, "", "clear", "blend"), outputs[i].Location
		out.clear, out.blend = readClear(n.Get("clear")), cmp.Or(readBlend(n.Get("blend")), readBlend(p.at.Get("blend")))
		p.outputs = append(p.outputs, out)
		return
	}
	out.descriptor = p.find(variable, n, outputs)
	switch d := out.descriptor; {
	case d == nil:
		return
	case !isWritable(d):
		n.Failf("the shader can only read %q; list it under `read`", variable)
	case isBlock(d):
		if out.ref = r.bufferRef(n, "clear"); n.Get("clear").Exists() {
			out.clear = &[4]float64{float64(readWord(n.Get("clear")))}
		}
	default:
		out.ref, out.clear = r.targetRef(n, "", "clear"), readClear(n.Get("clear"))
	}
	p.stores = append(p.stores, out)
}

// readDepth returns nil for a pass without a depth attachment.
func (r *reader) readDepth(n yamldoc.Node, w work) *depthBinding {
	d := &depthBinding{test: readCompare(n.Get("test")), write: n.Get("write").Bool(w.writesDepth())}
	isSwitch := slices.Contains([]string{"true", "false", "yes", "no", "on", "off"}, strings.ToLower(n.Word()))
	switch {
	case n.Exists() && !isSwitch:
		d.ref, d.clear = r.targetRef(n, depthName, "test", "write", "clear"), readClear(n.Get("clear"))
	case n.Bool(w.kind == drawScene):
		d.ref = ref{at: n, name: depthName, mip: whole, layer: whole}
	default:
		return nil
	}
	return d
}

func (r *reader) readParams(p *shaderPass) {
	var longest *graph.Shader
	for _, s := range p.shaders() {
		if longest == nil || s.Module().PushSize > longest.Module().PushSize {
			longest = s
		}
	}
	given := p.at.Get("params")
	p.params = graph.NewParams(longest)
	setParams(given, p.params)
	for _, s := range p.shaders() {
		for _, m := range s.Module().PushConstants {
			switch {
			case !slices.Contains(longest.Module().PushConstants, m):
				p.at.Failf("%s and %s differ in the push constant %q; give both the same block", s.Name(), longest.Name(), m.Name)
			case m.Name == iterationName && p.repeat.over != once:
				if p.iterationAt = m.Offset; m.Size != 4 || m.Type.Scalar != spirv.Int && m.Type.Scalar != spirv.Uint {
					p.at.Failf("the push constant %q of %s must be an int", iterationName, s.Name())
				}
			case s == longest && !given.Get(m.Name).Exists() && !r.failed():
				r.warn(p.at, "pass %q gives no value for %q under `params`, so it is 0", p.name, m.Name)
			}
		}
	}
}
