package graphfile

import (
	"slices"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/scenefile"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/spirv"
)

// lightingKeys are those that only `use: lit` takes.
func lightingKeys() []string { return []string{"hooks", "read", "visible", "clear"} }

// A lighting is an engine.Lighting as a file declares it.
type lighting struct {
	*resources
	engine.Lighting
	reads   []binding
	visible *ref
}

// withLighting returns a step as the keys of its `use` change it.
func (r *reader) withLighting(n yamldoc.Node, step engine.Step) engine.Step {
	if n.Get("use").Word() != "lit" {
		refuse(n, "only `use: lit` takes this key; its `hooks` and `read` hold for the passes below it too", lightingKeys()...)
	}
	if !slices.ContainsFunc(lightingKeys(), func(key string) bool { return n.Get(key).Exists() }) {
		return step
	}
	l, hooks := &lighting{resources: r.resources}, n.Get("hooks").Keys("occlusion", "visibility")
	step.Keeps = !n.Get("clear").Bool(true)
	if l.Hooks = (engine.Hooks{Occlusion: r.hook(hooks.Get("occlusion")), Visibility: r.hook(hooks.Get("visibility"))}); r.failed() {
		return step
	}
	hooked := &shaderPass{}
	if l.Hooks != (engine.Hooks{}) {
		var err error
		if hooked.fragment, err = l.Hooks.Compile(); err != nil {
			hooks.Failf("%w", err)
			return step
		}
		if l.Params = graph.NewParams(hooked.fragment); len(l.Params.Names()) > 0 {
			step.Params = l.Params
		}
		for _, name := range l.Params.Names() {
			if !n.Get("params").Get(name).Exists() {
				r.warn(n, "the pass gives no value for %q under `params`, so it is 0", name)
			}
		}
	}
	for variable, value := range n.Get("read").Pairs() {
		r.readLightingInput(hooked, variable, value)
	}
	for _, d := range hooked.descriptors() {
		if d.Used && !slices.ContainsFunc(hooked.reads, func(in binding) bool { return answersTo(d, in.variable) }) {
			hooks.Failf("a hook uses %q; list it under `read`", variableOf(d))
		}
	}
	if l.reads = hooked.reads; slices.ContainsFunc(l.reads, func(in binding) bool { return in.name == colorName || r.bound[in.name] == colorName }) {
		step.Fusion = engine.StartsPicture
	}
	if n.Get("visible").Exists() {
		l.visible = new(r.bufferRef(n.Get("visible")))
	}
	return step.WithLighting(l.find)
}

// readLightingInput adds to the reads of hooked. A variable that no hook has may be a material's, whose shader is not
// known yet.
func (r *reader) readLightingInput(hooked *shaderPass, variable string, n yamldoc.Node) {
	if slices.ContainsFunc(hooked.descriptors(), func(d *spirv.Descriptor) bool { return answersTo(d, variable) }) {
		r.readInput(hooked, variable, n, nil)
		return
	}
	in := binding{variable: variable, descriptor: &spirv.Descriptor{Kind: spirv.CombinedImageSampler, Shadow: n.Get("compare").Exists()}}
	if n.Get("buffer").Exists() || r.hasBuffer(r.named(n.Word())) {
		in.descriptor.Kind, in.ref = spirv.StorageBuffer, r.bufferRef(n)
	} else {
		in.ref, in.sampler = r.imageRef(n, "", "history", "filter", "wrap", "compare"), readSampler(n, in.descriptor)
	}
	hooked.reads = append(hooked.reads, in)
}

// hook returns nil if n is absent.
func (r *reader) hook(n yamldoc.Node) *scene.Shader {
	if !n.Exists() {
		return nil
	}
	s, err := scenefile.ReadShader(r.source, r.resolve(n))
	if err != nil {
		n.Failf("%w", err)
	}
	return s
}

// find returns the lighting with the images and buffers that its names stand for now.
func (l *lighting) find(inner *engine.Builder) (engine.Lighting, error) {
	b, found := &builder{Builder: inner, resources: l.resources}, l.Lighting
	for _, in := range l.reads {
		input := engine.Input{Variable: in.variable, Sampler: in.sampler}
		if isBlock(in.descriptor) {
			input.Buffer = b.buffer(in.ref)
		} else {
			input.Image = b.source(in.ref, in.descriptor.Multisampled)
		}
		found.Read = append(found.Read, input)
	}
	if l.visible != nil {
		found.Visible = b.buffer(*l.visible)
	}
	return found, b.err
}
