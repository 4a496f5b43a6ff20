package frame

import (
	"fmt"
	"maps"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/render/shaders"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/spirv"
)

// OwnShaders returns those of a material's stages that have code of its own, and compile. Either may be nil.
// A mistake is reported when the material is drawn.
func (f *State) OwnShaders(m *resident.Material) (vertex, fragment *shaders.Source, ok bool) {
	var errs [2]error
	if m.Own.Vertex != nil {
		vertex, errs[0] = f.Shaders.Composed(shaders.Vertex(m.Own, false))
	}
	if m.Own.Fragment != nil || m.Own.BRDF != nil {
		fragment, errs[1] = f.Shaders.Composed(shaders.Lit(m.Own, shaders.Hooks{}))
	}
	return vertex, fragment, errs[0] == nil && errs[1] == nil
}

// examine compiles the own code of a material that has changed, and compares its inputs with that.
func (f *State) examine(m *resident.Material) error {
	vertex, fragment, ok := f.OwnShaders(m)
	m.Discards = ok && m.Own.Fragment != nil && (m.Switches&abi.CutOut != 0 || fragment.Discards(m.Switches))
	if !ok {
		return nil
	}
	params, samplers, blocks := map[string]*graph.Params{}, []string{}, map[string][]spirv.Member{}
	for _, source := range [...]*shaders.Source{vertex, fragment} {
		if source == nil {
			continue
		}
		for _, d := range shaders.OwnVariables(source.Shader) {
			switch name := shaders.NameOf(d); {
			case d.Kind == spirv.CombinedImageSampler:
				samplers = append(samplers, name)
			case d.Kind != spirv.UniformBuffer:
			case blocks[name] != nil && !slices.Equal(blocks[name], d.Members):
				return fmt.Errorf("its shaders have different blocks named %q; rename one", name)
			default:
				blocks[name] = d.Members
				block := graph.NewBlockParams(source.Shader, name)
				for _, member := range block.Names() {
					params[member] = block
				}
			}
		}
	}
	for _, b := range m.Textures {
		if b.Variable != "" && !slices.Contains(samplers, b.Variable) {
			return fmt.Errorf("its shaders have no sampler %q, only %q", b.Variable, samplers)
		}
	}
	names, given := slices.Sorted(maps.Keys(params)), map[*graph.Params]bool{}
	for _, name := range slices.Sorted(maps.Keys(m.Params)) {
		if params[name] == nil {
			return fmt.Errorf("no uniform block of its shaders has the parameter %q, only %q", name, names)
		}
		if err := params[name].Set(name, m.Params[name]...); err != nil {
			return err
		}
		given[params[name]] = true
	}
	for _, name := range names {
		if m.Params[name] == nil && given[params[name]] {
			f.Warn(fmt.Sprintf("material %q gives no value for the parameter %q, so it is 0", m.Name(), name))
		}
	}
	return nil
}
