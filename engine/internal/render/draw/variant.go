package draw

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/lobes"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/render/shaders"
	"github.com/fogbow-engine/fogbow/engine/internal/render/view"
	"github.com/fogbow-engine/fogbow/engine/internal/render/visibility"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/specialize"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A variant is a pipeline, with what it reads. The instances' streams come first, and then the mesh's.
type variant struct {
	pipeline                 *graph.Pipeline
	instances                []visibility.Stream
	streams                  []resident.Stream
	readsBlock, readsTargets bool
	readsLobes, readsMarks   bool
	readsMaps                []bool // by resident.Binding.Slot
	inputs                   []input
	warning                  string

	material *resident.Material // one that it is for, until it has been made
}

// stages are the shaders of a pipeline. The fragment shader may be nil.
type stages struct{ vertex, fragment *shaders.Source }

// sources returns the shaders of a key, with and without the material's own code and the hooks.
func (p *Painter) sources(k key) (own, plain stages, err error) {
	library, suffix := &p.frame.Shaders, ""
	if k.tabled {
		suffix = ".tables"
	}
	if plain = (stages{p.vertex, p.fragment}); plain.vertex == nil {
		if p.Visible { // such a painter is never tabled, and has fragment shaders without a suffix
			suffix = ".visible"
		}
		if plain.vertex, err = library.BuiltIn("surface.vert" + suffix); err != nil {
			return own, plain, err
		}
	}
	switch {
	case plain.fragment != nil:
	case !p.style.DepthOnly && k.tabled:
		plain.fragment, err = library.BuiltIn("lit.frag" + suffix)
	case !p.style.DepthOnly && k.lobes.Switches != 0:
		plain.fragment, err = library.BuiltIn("lit.frag.lobes")
	case !p.style.DepthOnly:
		plain.fragment, err = library.BuiltIn("lit.frag")
	case k.surface&abi.CutOut != 0, k.maps&(abi.Clipped|abi.RoundPoints|abi.WideLines) != 0:
		plain.fragment, err = library.BuiltIn(cutoutName + suffix)
	}
	if err == nil {
		own, err = p.ownSources(k, plain)
	}
	return own, plain, err
}

// make specializes the shaders of a variant. Several goroutines may call it at once.
func (p *Painter) make(v *variant, k key, seen *view.View, with, plain stages) error {
	desc := graph.PipelineDesc{
		Name: p.pass.Name(), Cull: k.cull, Clockwise: k.clockwise, Wireframe: k.wireframe && k.topology == scene.Triangles,
		Topology:  [...]graph.Topology{scene.Triangles: graph.Triangles, scene.Lines: graph.Lines, scene.Points: graph.Points}[k.topology],
		DepthTest: cmp.Or(p.style.DepthTest, graph.GreaterEqual), DepthWrite: !p.style.NoDepthWrite, Blend: p.style.Blend,
		Stencil: p.style.Stencil,
	}
	if k.maps&abi.WideLines != 0 {
		desc.Topology, desc.Cull = graph.Triangles, graph.CullNone
	}
	if k.blend.Enabled {
		desc.Blend = []graph.Blend{k.blend}
	}
	own := []graph.Constant{{ID: abi.SurfaceSwitchesID, Bits: k.surface}, {ID: abi.MapSwitchesID, Bits: k.maps}, {ID: abi.MeshSwitchesID, Bits: k.mesh}}
	own = append(own, graph.Constant{ID: abi.LobeSwitchesID, Bits: k.lobes.Switches})
	for i, bits := range k.lobes.Maps {
		own = append(own, graph.Constant{ID: lobes.FirstMapWordID + uint32(i), Bits: bits})
	}
	lobeBlock := graph.As[uint32](graph.Bytes(v.material.LobeBlock))
	block := graph.As[uint32](graph.Bytes(v.material.Block[:]))
	attributes, err := shaders.Link(&desc, with.vertex, with.fragment, specialize.Options{
		Constants: shaders.Constants(seen.Constants, own, p.style.Constants),
		Outputs:   p.outputs(),
		Inline: func(set, binding, offset int) (uint32, bool) {
			if set == abi.MaterialSet && binding == abi.MaterialBinding && k.material != 0 && offset/4 < len(block) {
				return block[offset/4], true
			}
			if set == abi.LobesSet && binding == abi.LobesBinding && k.material != 0 && offset/4 < len(lobeBlock) {
				return lobeBlock[offset/4], true
			}
			return seen.Inlined(set, binding, offset)
		},
	})
	if err != nil {
		return err
	}
	if with != plain && !p.style.UsesMaterials() {
		if missing := cmp.Or(lacks(v.material, desc.Vertex, plain.vertex), lacks(v.material, desc.Fragment, plain.fragment)); missing != "" {
			v.warning = fmt.Sprintf("pass %q draws material %q as if it had no shaders, as they need %q, which only the lighting reads",
				p.pass.Name(), v.material.Name(), missing)
			return p.make(v, k, seen, plain, plain)
		}
	}
	if k.own != (shaders.Own{}) {
		v.inputs = inputsOf(desc.Vertex, desc.Fragment)
	}
	desc.Streams = v.layOut(attributes, k.mesh)
	v.readsBlock = shaders.Uses(abi.MaterialVariable, desc.Vertex, desc.Fragment)
	v.readsTargets = shaders.Uses(abi.TargetsVariable, desc.Vertex, desc.Fragment)
	v.readsMarks = shaders.Uses(abi.MarksVariable, desc.Vertex, desc.Fragment)
	v.readsLobes = shaders.Uses(abi.LobesVariable, desc.Fragment)
	for _, variable := range resident.MapVariables {
		v.readsMaps = append(v.readsMaps, shaders.Uses(variable, desc.Vertex, desc.Fragment))
	}
	v.pipeline, v.material = graph.NewPipeline(desc), nil
	return nil
}

// outputs is a specialize.Options.Outputs.
func (p *Painter) outputs() func(location int) (int, bool) {
	kept := p.style.Outputs
	if kept == nil && p.covered != "" && p.fragment != nil { // a material's shader may bring outputs of its own
		for _, output := range p.fragment.Shader.Module().Outputs {
			kept = append(kept, output.Location)
		}
	}
	if kept == nil && p.fragment != nil && !p.style.DepthOnly && !slices.Contains(p.fragment.Shader.Outputs(), "outID") {
		return nil
	}
	if kept == nil && !p.style.DepthOnly {
		kept = []int{0}
	}
	return func(location int) (int, bool) {
		to := slices.Index(kept, location)
		return to, to >= 0
	}
}

// layOut takes the locations of the attributes that are read, rising, and the key's mesh switches.
func (v *variant) layOut(attributes []int, switches uint32) []graph.Stream {
	layout := resident.Stream.Layout
	if switches&abi.PosedVertices != 0 {
		layout = visibility.PosedLayout
	} else if switches&abi.PackedVertices != 0 {
		layout = resident.Stream.PackedLayout
	}
	var ofInstance, ofMesh []graph.Stream
	for _, location := range attributes {
		if stream := resident.Stream(location); stream <= resident.Weights {
			format, size := layout(stream)
			v.streams = append(v.streams, stream)
			ofMesh = append(ofMesh, graph.Stream{Stride: size, Attributes: []graph.Attribute{{Location: location, Format: format}}})
			continue
		}
		stream, stride, a := visibility.Attribute(location)
		if !slices.Contains(v.instances, stream) {
			v.instances = append(v.instances, stream)
			ofInstance = append(ofInstance, graph.Stream{Stride: stride, PerInstance: true})
		}
		last := &ofInstance[len(ofInstance)-1]
		last.Attributes = append(last.Attributes, a)
	}
	return append(ofInstance, ofMesh...)
}

func (p *Painter) bindMaterial(c *graph.Commands, v *variant, m *resident.Material) {
	store := p.frame.Store
	p.bindInputs(c, v, m)
	if v.readsBlock {
		block, _ := store.Spans(m)
		c.BindSpan(abi.MaterialVariable, block)
	}
	if v.readsLobes {
		_, block := store.Spans(m)
		c.BindSpan(abi.LobesVariable, block)
	}
	for i := range m.Textures {
		switch b := &m.Textures[i]; {
		case b.Variable != "":
			if slices.ContainsFunc(v.inputs, func(in input) bool { return in.variable == b.Variable }) {
				c.BindTexture(b.Variable, b.Texture.Device, b.Sampler)
			}
		case v.readsMaps[b.Slot]:
			c.BindTexture(resident.MapVariables[b.Slot], b.Texture.Device, b.Sampler)
		}
	}
}

func (v *variant) bindMesh(c *graph.Commands, m *resident.Mesh) {
	span := func(s resident.Stream) graph.Span {
		span, err := m.Span(s)
		c.Fail(err)
		return span
	}
	for i, stream := range v.streams {
		c.Vertices(len(v.instances)+i, span(stream))
	}
	if v.readsTargets {
		c.BindSpan(abi.TargetsVariable, span(resident.Targets))
	}
	if m.Indexed {
		c.Indices(span(resident.Indices), m.Wide)
	}
}
