package graph

import (
	"crypto/sha256"
	"sync"
)

// WithRayQueries returns s with a variant that has the same interface, but traces its rays with ray queries. A device
// with [Limits.RayQueries] runs that in place of s. The SPIR-V is asked for when it is first needed; if that
// fails, s stays in use. With nil, it returns s. [CompileShader] does this for sources that include fogbow/trace.glsl.
func (s *Shader) WithRayQueries(spv func() ([]byte, error)) *Shader {
	if spv == nil || !s.valid() {
		return s
	}
	with := *s
	with.hash = sha256.Sum256(s.hash[:]) // its pipelines are not those of s
	with.rayQueries = sync.OnceValue(func() *Shader {
		code, err := spv()
		if err != nil {
			return s
		}
		variant, err := NewShader(s.name, code)
		if err != nil {
			return s
		}
		return variant
	})
	return &with
}

// Variant returns the shader that the device runs in place of s, which is s unless [Shader.WithRayQueries] applies.
func (d *Device) Variant(s *Shader) *Shader {
	if d == nil || s == nil || s.rayQueries == nil || !d.info.Limits.RayQueries {
		return s
	}
	return s.rayQueries()
}

// variantOf returns p with the variants of its shaders.
func (d *Device) variantOf(p *Pipeline) *Pipeline {
	desc := p.desc
	desc.Vertex, desc.Fragment, desc.Compute = d.Variant(desc.Vertex), d.Variant(desc.Fragment), d.Variant(desc.Compute)
	if desc.Vertex == p.desc.Vertex && desc.Fragment == p.desc.Fragment && desc.Compute == p.desc.Compute {
		return p
	}
	return NewPipeline(desc)
}
