package engine

import (
	"cmp"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/switches"
	"github.com/fogbow-engine/fogbow/engine/internal/trim"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A variantKey is all that a painter's pipeline depends on.
type variantKey struct {
	frame, material uint64 // material is 0 unless its values are baked
	shader          *scene.Shader
	surface, maps   uint32
	blend           graph.Blend
	topology        scene.Topology
	cull            graph.Cull
	clockwise       bool
	wireframe       bool
}

// A variant is a pipeline, with what it reads. The instances' streams come first, and then the mesh's.
type variant struct {
	pipeline                 *graph.Pipeline
	instances                []instanceStream
	streams                  []resident.Stream
	readsBlock, readsTargets bool
	frontOnly                bool
	readsMaps                [switches.Maps + 1]bool

	material *resident.Material // one that it is for, until it has been made
}

func mapVariable(i int) string {
	return [...]string{
		"fogbowColorMap", "fogbowNormalMap", "fogbowEmissionMap", "fogbowMetalRoughnessMap", "fogbowOcclusionMap", "fogbowSphereMap",
	}[i]
}

// makeMissing cuts the shaders of the new variants on all cores, and has the device build them likewise.
func (p *Painter) makeMissing() error {
	if len(p.missing) == 0 {
		return nil
	}
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for _, key := range p.missing {
		vertex, fragment, err := p.sources(key)
		if err != nil {
			return cmp.Or(err, workers.Wait())
		}
		v := p.variants[key]
		workers.Go(func() error { return p.make(v, key, vertex, fragment) })
	}
	if err := workers.Wait(); err != nil {
		return err
	}
	pipelines := make([]*graph.Pipeline, len(p.missing))
	for i, key := range p.missing {
		pipelines[i] = p.variants[key].pipeline
	}
	return p.frame.r.device.Prepare(p.pass, pipelines...)
}

func (p *Painter) sources(key variantKey) (vertex, fragment *source, err error) {
	library := &p.frame.r.shaders
	if vertex, fragment = p.vertex, p.fragment; vertex == nil {
		if vertex, err = library.load("surface.vert"); err != nil {
			return nil, nil, err
		}
	}
	switch {
	case fragment != nil:
	case !p.style.DepthOnly:
		fragment, err = library.material(key.shader)
	case key.surface&switches.CutOut != 0:
		fragment, err = library.load("cutout.frag")
	}
	return vertex, fragment, err
}

func (p *Painter) make(v *variant, key variantKey, vertex, fragment *source) error {
	desc := graph.PipelineDesc{
		Name: p.pass.Name(), Cull: key.cull, Clockwise: key.clockwise, Wireframe: key.wireframe && key.topology == scene.Triangles,
		Topology:  [...]graph.Topology{scene.Triangles: graph.Triangles, scene.Lines: graph.Lines, scene.Points: graph.Points}[key.topology],
		DepthTest: cmp.Or(p.style.DepthTest, graph.GreaterEqual), DepthWrite: !p.style.NoDepthWrite, Blend: p.style.Blend,
	}
	if key.blend.Enabled {
		desc.Blend = []graph.Blend{key.blend}
	}
	own := []graph.Constant{{ID: switches.SurfaceID, Bits: key.surface}, {ID: switches.MapsID, Bits: key.maps}}
	block := graph.As[uint32](graph.Bytes(v.material.Block[:]))
	attributes, err := link(&desc, vertex, fragment, trim.Options{
		Constants: constantMap(p.frame.constants, own, p.style.Constants),
		Outputs:   p.outputs(),
		Inline: func(set, binding, offset int) (uint32, bool) {
			if set == materialSet && binding == 0 && key.material != 0 && offset/4 < len(block) {
				return block[offset/4], true
			}
			return p.frame.baked.word(set, binding, offset)
		},
	})
	if err != nil {
		return err
	}
	desc.Streams, v.frontOnly = v.layOut(attributes), key.cull == graph.CullBack
	shaders := []*graph.Shader{desc.Vertex, desc.Fragment}
	v.readsBlock, v.readsTargets = uses(shaders, "fogbowMaterial"), uses(shaders, "fogbowTargets")
	for i := range v.readsMaps {
		v.readsMaps[i] = uses(shaders, mapVariable(i))
	}
	v.pipeline, v.material = graph.NewPipeline(desc), nil
	return nil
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
		stream, stride, a := instanceAttribute(location)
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
		c.BindSpan("fogbowMaterial", store.Span(m))
	}
	for i, reads := range v.readsMaps {
		if b := &m.Textures[i]; reads && b.Texture != nil {
			c.BindTexture(mapVariable(i), b.Texture.Device, b.Sampler)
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
		c.BindSpan("fogbowTargets", span(resident.Targets))
	}
	if m.Indexed {
		c.Indices(span(resident.Indices), m.Wide)
	}
}
