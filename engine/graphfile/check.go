package graphfile

import (
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/shaders"
	"github.com/fogbow-engine/fogbow/spirv"
)

// checkStages checks that a pass's shaders go together, and returns the outputs of its fragment shader.
func (p *shaderPass) checkStages() []spirv.Variable {
	scene := p.work.kind == drawScene
	for _, s := range p.shaders() {
		if !scene && (s.Uses("fogbowMaterial") || s.Uses("fogbowView")) {
			p.at.Failf("%s is for the scene's surfaces; give the pass `draw: opaque`, `transparent` or `all`", s.Name())
		}
	}
	if p.compute != nil {
		return nil
	}
	vertex, fragment := p.vertex, p.fragment
	switch {
	case vertex == nil && scene:
		vertex = builtInShader(p.at, "surface.vert")
	case vertex == nil:
		vertex = builtInShader(p.at, "fullscreen.vert")
	case scene && !vertex.Uses("fogbowView"):
		p.at.Get("vertex").Failf("to draw the scene, %s must include fogbow/vertex.glsl and call writeVertex", vertex.Name())
	case !scene && len(vertex.Module().Inputs) > 0:
		p.at.Get("vertex").Failf("nothing feeds the input %q of %s; read a buffer at gl_VertexIndex instead", vertex.Module().Inputs[0].Name, vertex.Name())
	}
	if fragment == nil && scene {
		fragment = builtInShader(p.at, "lit.frag")
	}
	if vertex == nil || fragment == nil {
		return nil
	}
	p.checkLink(vertex, fragment)
	return fragment.Module().Outputs
}

func (p *shaderPass) checkLink(vertex, fragment *graph.Shader) {
	way := "give it that output"
	switch {
	case p.work.kind == drawScene:
		way = "include fogbow/surface.glsl for what there is"
	case p.vertex == nil:
		way = "there is only `layout(location = 0) in vec2 uv`"
	}
	for _, in := range fragment.Module().Inputs {
		feeds := func(out spirv.Variable) bool { return out.Location == in.Location && out.Type == in.Type }
		if !slices.ContainsFunc(vertex.Module().Outputs, feeds) {
			p.at.Get("shader").Failf("%s takes the %v %q at location %d, which %s does not give; %s", fragment.Name(), in.Type, in.Name, in.Location, vertex.Name(), way)
		}
	}
}

// checkBindings checks that the shaders get all that they use, and that the pass has something to work on.
func (p *shaderPass) checkBindings(outputs []spirv.Variable) {
	bound := slices.Concat(p.reads, p.stores)
	for _, d := range p.descriptors() {
		if d.Used && !slices.ContainsFunc(bound, func(b binding) bool { return answersTo(d, b.variable) }) {
			key := "read"
			if isWritable(d) {
				key = "write"
			}
			p.at.Get(key).Failf("the shader uses the %v %q, but the pass gives it nothing; add `%s: NAME` under `%s`", d.Kind, variableOf(d), variableOf(d), key)
		}
	}
	for i, v := range outputs {
		switch {
		case p.work.kind == drawScene: // the outputs that are left out are cut from the shader
		case !slices.ContainsFunc(p.outputs, func(b binding) bool { return b.variable == v.Name }):
			p.at.Get("write").Failf("the shader's output %q goes nowhere; add `%s: NAME` under `write`", v.Name, v.Name)
		case v.Location != i && !p.isPlain():
			p.at.Get("shader").Failf("the output %q is at location %d; number the outputs from 0 without gaps", v.Name, v.Location)
		}
	}
	first, writesImage := p.firstImage()
	switch {
	case p.compute == nil && len(p.outputs) == 0 && p.depth == nil:
		p.at.Failf("the pass has nothing to draw into; give it `write` or `depth`")
	case p.work.kind == overTarget && !writesImage:
		p.at.Failf("the pass writes no image to run over; say how many threads to run with `dispatch`")
	case p.repeat.over > times && !writesImage:
		p.at.Get("repeat").Failf("the pass writes no image whose mips or layers it could go through")
	case p.repeat.over == down || p.repeat.over == up:
		if d := p.image(first.name); d == nil || d.desc.Mips == 1 {
			p.at.Get("repeat").Failf("%q has only one mip; write an image that is declared with `mips: all`", first.name)
		}
	}
}

func (r *reader) checkCaching(p *shaderPass) {
	switch {
	case !p.cached:
	case p.work.kind == drawScene:
		p.at.Get("cached").Failf("a pass that draws the scene runs in every frame")
	case p.usesIncludes():
		r.warn(p.at.Get("cached"), "pass %q is cached, so it will not follow the camera, the time or the lights that its shader reads", p.name)
	}
}

// usesIncludes reports whether a shader reads what the built-in includes declare.
func (p *shaderPass) usesIncludes() bool {
	return slices.ContainsFunc(p.shaders(), func(s *graph.Shader) bool {
		return slices.ContainsFunc(s.Module().Descriptors, func(d spirv.Descriptor) bool { return d.Used && isBuiltIn(&d) })
	})
}

// isPlain reports whether the graph can record the pass by itself. It then builds the pipeline beforehand,
// alongside the others, and its barriers are the tightest.
func (p *shaderPass) isPlain() bool {
	drawsOver := slices.ContainsFunc(p.outputs, func(b binding) bool { return !p.overwrites(b) })
	return p.work.kind <= byThreads && !drawsOver && p.depth == nil && len(p.constants) == 0 && p.iterationAt < 0 && !p.usesIncludes()
}

// overwrites reports whether the pass replaces every texel of what it writes through b.
func (p *shaderPass) overwrites(b binding) bool {
	if b.descriptor != nil {
		return p.compute != nil && p.work.kind == overTarget && b.descriptor.WriteOnly && b.clear == nil
	}
	blends := b.blend != nil && b.blend.Enabled
	return p.work.kind == overTarget && p.depth == nil && !blends && b.clear == nil && p.fragment != nil && !shaders.Discards(p.fragment)
}

// firstImage returns the image that sets the size of the pass, and the mips or layers that it repeats over.
func (p *shaderPass) firstImage() (ref, bool) {
	for _, b := range slices.Concat(p.outputs, p.stores) {
		if b.descriptor == nil || !isBlock(b.descriptor) {
			return b.ref, true
		}
	}
	if p.depth != nil {
		return p.depth.ref, true
	}
	return ref{}, false
}
