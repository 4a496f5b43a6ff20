package graph

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/fogbow-engine/fogbow/spirv"
	"github.com/fogbow-engine/fogbow/vk"
)

// PipelineDesc describes how to draw or dispatch. Nothing flips Y: clip space, Cull and Clockwise
// are Vulkan's own.
type PipelineDesc struct {
	Name string
	// Without Vertex, three vertices cover the target and give `layout(location = 0) in vec2 uv`.
	// Without Fragment only depth is drawn. Compute stands alone.
	Vertex, Fragment, Compute *Shader
	Constants                 []Constant // for all stages
	Streams                   []Stream   // numbered as Commands.Vertices numbers them
	Topology                  Topology
	Wireframe, DepthClamp     bool    // see Limits
	DepthTest                 Compare // zero: off
	DepthWrite                bool    // ignored in a pass that only tests depth
	Stencil                   Stencil
	Cull                      Cull
	Clockwise                 bool    // front faces are clockwise
	Blend                     []Blend // by location; a missing one replaces
	PerSample                 bool    // run the fragment shader for every sample
}

// Constant gives a specialization constant its 32 bits.
type Constant struct{ ID, Bits uint32 }

// Stream is the layout of one vertex buffer.
type Stream struct {
	Stride      int
	PerInstance bool
	Attributes  []Attribute
}

// Attribute is an input of the vertex shader. One that the shader lacks is ignored.
type Attribute struct {
	Location, Offset int
	Format           AttributeFormat
}

// AttributeFormat is how an attribute is stored. Every device has them all.
type AttributeFormat uint8

// The attribute formats. Shaders see the Uint ones as unsigned integers and the rest as floats.
const (
	Float1 AttributeFormat = iota + 1
	Float2
	Float3
	Float4
	Half2
	Half4
	Unorm8x4
	Snorm8x4
	Unorm16x2
	Unorm16x4
	Snorm16x2
	Snorm16x4
	Uint8x4
	Uint16x4
	Uint1
	Uint2
	Uint3
	Uint4
)

func (f AttributeFormat) vk() vk.Format {
	return [...]vk.Format{
		Float1: 100, Float2: 103, Float3: 106, Float4: 109, Half2: 83, Half4: 97, Unorm8x4: 37, Snorm8x4: 38,
		Unorm16x2: 77, Unorm16x4: 91, Snorm16x2: 78, Snorm16x4: 92, Uint8x4: 41, Uint16x4: 95, Uint1: 98, Uint2: 101, Uint3: 104, Uint4: 107,
	}[f]
}

// Topology says what vertices make up.
type Topology uint8

// The topologies. For Points the vertex shader must write gl_PointSize.
const (
	Triangles Topology = iota
	TriangleStrip
	Lines
	LineStrip
	Points
)

// Cull says which faces are not drawn.
type Cull uint8

// The cull modes.
const (
	CullNone Cull = iota
	CullFront
	CullBack
)

// Blend says how a fragment's output, the source, is combined with the target.
type Blend struct {
	Enabled                                bool
	SrcColor, DstColor, SrcAlpha, DstAlpha Factor
	Op                                     BlendOp
	NoWrite                                bool // leave the target alone
}

// Factor is a weight in a blend.
type Factor uint8

// The factors, with the values of VkBlendFactor.
const (
	Zero Factor = iota
	One
	SrcColor
	OneMinusSrcColor
	DstColor
	OneMinusDstColor
	SrcAlpha
	OneMinusSrcAlpha
	DstAlpha
	OneMinusDstAlpha
)

// BlendOp combines the weighted source and target.
type BlendOp uint8

// The blend operations, with the values of VkBlendOp.
const (
	Add BlendOp = iota
	Subtract
	ReverseSubtract
	Min
	Max
)

// maxStreams is the least maxVertexInputBindings that Vulkan allows, and the least maxVertexInputAttributes.
const maxStreams = 16

// Pipeline is a description that belongs to no device. A device builds it when a pass first uses
// it, and remembers it by content, so an equal Pipeline or a rebuilt graph builds nothing.
type Pipeline struct {
	desc       PipelineDesc
	attributes []vk.VertexAttribute // those that the shader has
	key        [16]byte
	err        error
}

var fullscreenShader = sync.OnceValues(func() (*Shader, error) {
	spv, err := spirv.Load("fullscreen.vert")
	if err != nil {
		return nil, err
	}
	return NewShader("fullscreen.vert", spv)
})

// NewPipeline copies a description. A mistake in it is reported where the pipeline is used.
func NewPipeline(desc PipelineDesc) *Pipeline {
	desc.Constants, desc.Blend, desc.Streams = slices.Clone(desc.Constants), slices.Clone(desc.Blend), slices.Clone(desc.Streams)
	p := &Pipeline{desc: desc}
	if p.err = p.check(); p.err != nil {
		return p
	}
	h, content := sha256.New(), p.desc
	for _, s := range p.shaders() {
		h.Write(s.hash[:])
		p.desc.Name = cmp.Or(desc.Name, s.name)
	}
	content.Name, content.Vertex, content.Fragment, content.Compute = "", nil, nil, nil
	fmt.Fprint(h, content)
	copy(p.key[:], h.Sum(nil))
	return p
}

func (p *Pipeline) shaders() []*Shader {
	return slices.DeleteFunc([]*Shader{p.desc.Vertex, p.desc.Fragment, p.desc.Compute}, func(s *Shader) bool { return s == nil })
}

func (p *Pipeline) check() (err error) {
	d := &p.desc
	if (d.Compute != nil) == (d.Vertex != nil || d.Fragment != nil) {
		return errors.New("it needs either a compute shader, or a vertex or fragment shader")
	}
	if d.Compute == nil && d.Vertex == nil {
		if d.Vertex, err = fullscreenShader(); err != nil {
			return err
		}
	}
	stages := [...]spirv.Stage{spirv.Vertex, spirv.Fragment, spirv.Compute}
	for i, s := range [...]*Shader{d.Vertex, d.Fragment, d.Compute} {
		if s != nil && !s.valid() {
			return errors.New("a shader was not made by NewShader")
		}
		if s != nil && s.module.Stage != stages[i] {
			return fmt.Errorf("%s is a %v shader, where a %v shader is needed", s.name, s.module.Stage, stages[i])
		}
	}
	if d.Topology > Points || max(d.DepthTest, d.Stencil.Test) > Always || d.Stencil.Pass|d.Stencil.Fail|d.Stencil.DepthFail > StencilDecrementWrap || d.Cull > CullBack || slices.ContainsFunc(d.Blend, func(b Blend) bool {
		return max(b.SrcColor, b.DstColor, b.SrcAlpha, b.DstAlpha) > OneMinusDstAlpha || b.Op > Max
	}) {
		return errors.New("its topology, depth or stencil test, cull mode or blending has a value that is none of the constants")
	}
	slices.SortFunc(d.Constants, func(a, b Constant) int { return cmp.Compare(a.ID, b.ID) })
	if len(slices.CompactFunc(slices.Clone(d.Constants), func(a, b Constant) bool { return a.ID == b.ID })) < len(d.Constants) {
		return errors.New("two of its constants have the same ID")
	}
	if d.Compute != nil {
		return nil
	}
	return cmp.Or(p.matchAttributes(), p.matchVaryings())
}

// locations returns how many locations a variable of 32-bit components takes.
func locations(t spirv.Type) int { return max(t.Columns, 1) * max(t.Len, 1) }

// variableAt returns the variable that holds a location, or nil.
func variableAt(list []spirv.Variable, location int) *spirv.Variable {
	for i, v := range list {
		if location >= v.Location && location < v.Location+locations(v.Type) {
			return &list[i]
		}
	}
	return nil
}

func (p *Pipeline) matchAttributes() error {
	shader := p.desc.Vertex
	var given uint64
	for stream, s := range p.desc.Streams {
		for _, a := range s.Attributes {
			if stream >= maxStreams || a.Format < Float1 || a.Format > Uint4 || !within(a.Offset, 1, 2048) || !within(s.Stride, 0, 2048) || !within(a.Location, 1, 32) {
				return fmt.Errorf("stream %d: the attribute %+v with stride %d is out of range", stream, a, s.Stride)
			}
			v := variableAt(shader.module.Inputs, a.Location)
			if v == nil {
				continue
			}
			if given&(1<<a.Location) != 0 {
				return fmt.Errorf("two attributes have location %d", a.Location)
			}
			if v.Type.Scalar == spirv.Int || (v.Type.Scalar == spirv.Uint) != (a.Format >= Uint8x4) {
				return fmt.Errorf("%s: input %q is a %v, which its attribute's format does not give", shader.name, v.Name, v.Type)
			}
			given |= 1 << a.Location
			p.attributes = append(p.attributes, vk.VertexAttribute{Location: a.Location, Binding: stream, Offset: a.Offset, Format: a.Format.vk()})
		}
	}
	for _, v := range shader.module.Inputs {
		for location := v.Location; location < v.Location+locations(v.Type); location++ {
			if given&(1<<location) == 0 {
				return fmt.Errorf("%s: no stream has an attribute for input %q at location %d", shader.name, v.Name, location)
			}
		}
	}
	return nil
}

func (p *Pipeline) matchVaryings() error {
	vertex, fragment := p.desc.Vertex, p.desc.Fragment
	if fragment == nil {
		return nil
	}
	for _, in := range fragment.module.Inputs {
		if !slices.ContainsFunc(vertex.module.Outputs, func(out spirv.Variable) bool {
			return out.Location == in.Location && out.Type.Scalar == in.Type.Scalar && out.Type.Rows >= in.Type.Rows
		}) {
			return fmt.Errorf("%s reads the %v %q at location %d, which %s does not write; it writes %s",
				fragment.name, in.Type, in.Name, in.Location, vertex.name, quoted(vertex.Outputs()))
		}
	}
	return nil
}
