package draw

import (
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/render/shaders"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/spirv"
)

// This file draws the materials that have code of their own.

// cutoutName is the fragment shader of a pass that has none, where one is needed to leave holes open.
const cutoutName = "cutout.frag"

// coverable returns the built-in shader that a pass runs, if a material's discards can be put into that.
func coverable(library *shaders.Library, style *Style) string {
	if style.Fragment == nil {
		if style.DepthOnly {
			return cutoutName
		}
		return ""
	}
	name := style.Fragment.Name()
	if slices.Contains([]string{"pick.frag", "planar.frag", "heights.frag", "glass-depth.frag"}, name) {
		if source, _ := library.BuiltIn(name); source == library.Of(style.Fragment) {
			return name
		}
	}
	return ""
}

// ownOf returns as much of a material's own code as matters to the pass.
func (p *Painter) ownOf(m *resident.Material) shaders.Own {
	own := m.Own
	if own == (shaders.Own{}) {
		return own
	}
	if p.vertex != nil {
		own.Vertex = nil
	}
	if !p.style.UsesMaterials() {
		if own.BRDF = nil; p.covered == "" || !m.Discards {
			own.Fragment = nil
		}
	}
	own.Params = own.Params && own != shaders.Own{Params: true}
	return own
}

// ownSources replaces the built-in shaders with those that have a material's code in them.
func (p *Painter) ownSources(k key, plain stages) (own stages, err error) {
	library := &p.frame.Shaders
	if own = plain; k.own.Vertex != nil {
		if own.vertex, err = library.Composed(shaders.Vertex(k.own, p.Visible)); err != nil {
			return own, err
		}
	}
	switch compiled := shaders.IsCompiled(k.own.Fragment); {
	case k.own.Fragment == nil && k.own.BRDF == nil && !p.hooked():
	case p.style.UsesMaterials() || compiled && p.covered == cutoutName:
		if compiled && p.hooked() {
			p.frame.Warn(k.own.Fragment.Name + " is compiled, so its material is lit without the hooks; give its GLSL")
		}
		own.fragment, err = library.Composed(shaders.Lit(k.own, p.Hooks))
	default:
		if covered, err := library.Composed(shaders.Covered(p.covered, k.own)); err == nil {
			own.fragment = covered
		} else {
			p.frame.Warn(fmt.Sprintf("pass %q keeps what %s discards: %v", p.pass.Name(), k.own.Fragment.Name, err))
		}
	}
	return own, err
}

// An input is a variable of a material's own code.
type input struct {
	variable string
	params   *graph.Params // nil unless it is a uniform block
	members  []string
}

// inputsOf returns the variables that specialized shaders use and the built-in includes do not declare.
func inputsOf(specialized ...*graph.Shader) (inputs []input) {
	for _, s := range specialized {
		for _, d := range shaders.OwnVariables(s) {
			in := input{variable: shaders.NameOf(d)}
			if d.Kind == spirv.UniformBuffer {
				in.params = graph.NewBlockParams(s, in.variable)
				in.members = in.params.Names()
			}
			if d.Used {
				inputs = append(inputs, in)
			}
		}
	}
	return inputs
}

// isGivenBy reports whether a material has something for the input.
func (in *input) isGivenBy(m *resident.Material) bool {
	return slices.ContainsFunc(in.members, func(name string) bool { return m.Params[name] != nil }) ||
		slices.ContainsFunc(m.Textures, func(b resident.Binding) bool { return b.Variable == in.variable })
}

// lacks returns a variable that a material's code reads in own but a pass that does not draw materials cannot give it.
func lacks(m *resident.Material, own *graph.Shader, ofPass *shaders.Source) string {
	var plain *graph.Shader
	if ofPass != nil {
		plain = ofPass.Shader
	}
	if shaders.Uses(abi.SceneVariable, own) && !shaders.Uses(abi.SceneVariable, plain) {
		return "fogbow/scene.glsl"
	}
	for _, in := range inputsOf(own) {
		if !in.isGivenBy(m) && !shaders.Uses(in.variable, plain) {
			return in.variable
		}
	}
	return ""
}

// bindInputs binds a material's parameters. A variable that it has nothing for is left to the pass.
func (p *Painter) bindInputs(c *graph.Commands, v *variant, m *resident.Material) {
	for i := range v.inputs {
		in := &v.inputs[i]
		switch given := in.isGivenBy(m); {
		case given && !slices.Contains(p.ofMaterials, in.variable):
			p.ofMaterials = append(p.ofMaterials, in.variable)
		case given:
		case slices.Contains(p.ofMaterials, in.variable): // it would get that of another material
			c.Fail(fmt.Errorf("material %q has no parameters or texture for the variable %q of its shader", m.Name(), in.variable))
		default:
			continue
		}
		if in.params == nil {
			continue
		}
		clear(in.params.Bytes())
		for _, name := range in.members {
			if values := m.Params[name]; values != nil {
				c.Fail(in.params.Set(name, values...))
			}
		}
		span, bytes := p.frame.Device.Scratch(len(in.params.Bytes()))
		copy(bytes, in.params.Bytes())
		c.BindSpan(in.variable, span)
	}
}

// bindFrame lets materials' own code find world positions in a list that no camera has culled, such as a shadow's
// casters: it moves frame.eye to the place that their positions are relative to.
func (p *Painter) bindFrame(c *graph.Commands, made *plan) {
	shifts := made.view == p.view && made.list.View != p.view && slices.ContainsFunc(made.order, func(i int32) bool {
		return made.choices[i].key.own != shaders.Own{}
	})
	eye := made.view.Camera.Eye
	if shifts {
		eye = made.list.From.Origin
	}
	if p.shifted = p.shifted || shifts; p.shifted {
		c.BindSpan(abi.FrameVariable, made.view.BlockWithEye(p.frame, eye))
	}
}
