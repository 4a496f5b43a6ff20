package resident

import (
	"maps"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Name returns the material's.
func (m *Material) Name() string { return m.snapshot.Name }

// Reshaped reports whether the material's own code moves or discards some of a surface, which may follow the time.
func (m *Material) Reshaped() bool { return m.Own.Vertex != nil || m.Discards }

// syncInputs copies the inputs of a material's own code, which may be nil. It reports whether more has changed than
// the values of its parameters, which are cheap to change.
func (st *Store) syncInputs(m *Material, in *scene.ShaderInputs) bool {
	if in == nil {
		had := len(m.Params)+len(m.ownTextures) > 0
		m.Params, m.ownTextures = nil, nil
		return had
	}
	alike := maps.EqualFunc(m.Params, in.Params, func(a, b []float64) bool { return len(a) == len(b) })
	if !alike {
		m.Params = make(map[string][]float64, len(in.Params))
	}
	for name, values := range in.Params {
		if !alike || !slices.Equal(m.Params[name], values) {
			m.Params[name], m.Stamp = append(m.Params[name][:0], values...), st.frame
		}
	}
	if !maps.Equal(m.ownTextures, in.Textures) {
		m.ownTextures, alike = maps.Clone(in.Textures), false
	}
	return !alike
}

// bindOwnTextures follows bindMaps.
func (st *Store) bindOwnTextures(m *Material) {
	if len(m.ownTextures) == 0 {
		return
	}
	for _, variable := range slices.Sorted(maps.Keys(m.ownTextures)) {
		if t := m.ownTextures[variable]; t.Texture != nil {
			texture := st.texture([6]*scene.Texture{t.Texture}, !t.Data, t.Mipmaps != scene.NoMipmaps)
			m.Textures = append(m.Textures, Binding{Variable: variable, Texture: texture, Sampler: st.sampler(t.Map)})
		}
	}
}
