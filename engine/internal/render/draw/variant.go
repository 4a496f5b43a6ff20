package draw

import (
	"cmp"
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
	readsLobes               bool
	readsMaps                []bool // by resident.Binding.Slot

	material *resident.Material // one that it is for, until it has been made
}

func (p *Painter) sources(k key) (vertex, fragment *shaders.Source, err error) {
	library, suffix := &p.frame.Shaders, ""
	if k.tabled {
		suffix = ".tables"
	}
	if vertex, fragment = p.vertex, p.fragment; vertex == nil {
		if p.Visible {
			suffix = ".visible"
		}
		if vertex, err = library.BuiltIn("surface.vert" + suffix); err != nil {
			return nil, nil, err
		}
	}
	switch {
	case fragment != nil:
	case !p.style.DepthOnly && k.tabled:
		fragment, err = library.BuiltIn("lit.frag" + suffix)
	case !p.style.DepthOnly && (k.own.Fragment != nil || k.own.BRDF != nil || p.hooked()):
		if p.hooked() && shaders.IsCompiled(k.own.Fragment) {
			p.frame.Warn(k.own.Fragment.Name + " is compiled, so its material is lit without the hooks; give its GLSL")
		}
		fragment, err = library.Composed(shaders.Lit(k.own, p.Hooks))
	case !p.style.DepthOnly && k.lobes.Switches != 0:
		fragment, err = library.BuiltIn("lit.frag.lobes")
	case !p.style.DepthOnly:
		fragment, err = library.BuiltIn("lit.frag")
	case k.surface&abi.CutOut != 0:
		fragment, err = library.BuiltIn("cutout.frag" + suffix)
	}
	return vertex, fragment, err
}

// make specializes the shaders of a variant. Several goroutines may call it at once.
func (p *Painter) make(v *variant, k key, seen *view.View, vertex, fragment *shaders.Source) error {
	desc := graph.PipelineDesc{
		Name: p.pass.Name(), Cull: k.cull, Clockwise: k.clockwise, Wireframe: k.wireframe && k.topology == scene.Triangles,
		Topology:  [...]graph.Topology{scene.Triangles: graph.Triangles, scene.Lines: graph.Lines, scene.Points: graph.Points}[k.topology],
		DepthTest: cmp.Or(p.style.DepthTest, graph.GreaterEqual), DepthWrite: !p.style.NoDepthWrite, Blend: p.style.Blend,
		Stencil: p.style.Stencil,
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
	attributes, err := shaders.Link(&desc, vertex, fragment, specialize.Options{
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
	desc.Streams = v.layOut(attributes)
	v.readsBlock = shaders.Uses(abi.MaterialVariable, desc.Vertex, desc.Fragment)
	v.readsTargets = shaders.Uses(abi.TargetsVariable, desc.Vertex, desc.Fragment)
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

// layOut takes the locations of the attributes that are read, rising.
func (v *variant) layOut(attributes []int) []graph.Stream {
	var ofInstance, ofMesh []graph.Stream
	for _, location := range attributes {
		if stream := resident.Stream(location); stream <= resident.Weights {
			format, size := stream.Layout()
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

func (v *variant) bindMaterial(c *graph.Commands, store *resident.Store, m *resident.Material) {
	if v.readsBlock {
		block, _ := store.Spans(m)
		c.BindSpan(abi.MaterialVariable, block)
	}
	if v.readsLobes {
		_, block := store.Spans(m)
		c.BindSpan(abi.LobesVariable, block)
	}
	for i := range m.Textures {
		if b := &m.Textures[i]; v.readsMaps[b.Slot] {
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
