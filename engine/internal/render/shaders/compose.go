package shaders

import (
	"fmt"
	"io/fs"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/glsl"
	"github.com/fogbow-engine/fogbow/engine/scene"
	builtin "github.com/fogbow-engine/fogbow/shaders-glsl"
)

// Own is a material's own code. The zero Own is a built-in material's.
type Own struct {
	Fragment, BRDF, Vertex *scene.Shader
	Params                 bool // the material gives parameters, so its push constants become uniform blocks
}

// OwnOf returns a material's.
func OwnOf(m *scene.Material) Own {
	return Own{m.Shader, m.BRDF, m.Vertex, m.HasShaders() && m.Inputs != nil && len(m.Inputs.Params) > 0}
}

// Hooks has the fields of engine.Hooks, which describes them.
type Hooks struct{ Occlusion, Visibility *scene.Shader }

// A Composition is a built-in shader with users' code in it: see fogbow/hooks.glsl.
type Composition struct {
	// BuiltIn is "lit.frag", which Fragment replaces; "surface.vert"; or a shader that calls cutOut(), which then
	// discards what Fragment does.
	BuiltIn string
	Own
	Hooks
	Visible bool // the vertex shader reads fogbowVisible
}

// Lit returns the composition that shades a material.
func Lit(own Own, hooks Hooks) Composition {
	own.Vertex = nil
	return Composition{BuiltIn: litName, Own: own, Hooks: hooks}
}

// Vertex returns the composition that places a material's vertices.
func Vertex(own Own, visible bool) Composition {
	return Composition{BuiltIn: "surface.vert", Own: Own{Vertex: own.Vertex, Params: own.Params}, Visible: visible}
}

// Covered returns the composition of a built-in shader that leaves out what a material discards.
func Covered(builtIn string, own Own) Composition {
	return Composition{BuiltIn: builtIn, Own: Own{Fragment: own.Fragment, Params: own.Params}}
}

const litName = "lit.frag"

// firstParamsBinding is where, in set 1, push constants that have become uniform blocks start.
const firstParamsBinding = 12

// IsCompiled reports whether s, which may be nil, is SPIR-V. No other code can be put into that.
func IsCompiled(s *scene.Shader) bool { return s != nil && strings.HasSuffix(s.Name, ".spv") }

// Compile compiles the composition, or finds it in the cache on disk.
func (c Composition) Compile() (*graph.Shader, error) {
	if c.BuiltIn == litName && IsCompiled(c.Fragment) {
		if c.BRDF != nil {
			return nil, fmt.Errorf("%s is compiled, so the BRDF %s cannot be put into it; give its GLSL", c.Fragment.Name, c.BRDF.Name)
		}
		return graph.NewShader(c.Fragment.Name, c.Fragment.Source)
	}
	text, err := fs.ReadFile(builtin.FS(), c.BuiltIn)
	if err != nil {
		return nil, err
	}
	var parts []glsl.Part
	var names, defines []string
	directives := func(format string, args ...any) {
		parts = append(parts, glsl.Part{Name: c.BuiltIn, Source: fmt.Appendf(nil, format, args...)})
	}
	add := func(s *scene.Shader, define string, paramsAt int) {
		if s == nil {
			return
		}
		if IsCompiled(s) {
			err = fmt.Errorf("%s is compiled, but only GLSL can be put into another shader", s.Name)
		}
		if c.Params && paramsAt >= 0 { // a stage has room for one block of push constants, which is the pass's
			directives("#define push_constant set = 1, binding = %d", firstParamsBinding+paramsAt)
			defer directives("#undef push_constant")
		}
		parts, names = append(parts, glsl.Part(*s)), append(names, s.Name)
		defines = append(defines, define)
	}
	switch {
	case c.Fragment == nil:
		parts, defines = append(parts, glsl.Part{Name: c.BuiltIn, Source: text}), append(defines, "LOBES")
	case c.BuiltIn == litName:
		add(c.Fragment, "", 0)
	default:
		directives("#define main fogbowCoverage")
		add(c.Fragment, "FOGBOW_HOOK_COVERAGE", 0)
		directives("#undef main")
		parts = append(parts, glsl.Part{Name: c.BuiltIn, Source: text})
	}
	add(c.BRDF, "FOGBOW_HOOK_BRDF", 1)
	add(c.Vertex, "FOGBOW_HOOK_VERTEX", 2)
	add(c.Occlusion, "FOGBOW_HOOK_OCCLUSION", -1)
	add(c.Visibility, "FOGBOW_HOOK_VISIBILITY", -1)
	if c.Visible {
		defines = append(defines, "FOGBOW_VISIBLE")
	}
	if err != nil {
		return nil, err
	}
	name := strings.Join(names, " with ")
	if name == "" {
		name = c.BuiltIn
	}
	code, rayQueries, err := glsl.Compose(name, c.BuiltIn[len(c.BuiltIn)-4:], defines, parts...)
	if err != nil {
		return nil, err
	}
	shader, err := graph.NewShader(name, code)
	return shader.WithRayQueries(rayQueries), err
}
