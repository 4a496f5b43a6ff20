package scenefile

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// ownShaders reads a material's own code, and what it gives that. read is for its textures.
func (r *reader) ownShaders(n yamldoc.Node, m *scene.Material, read func(yamldoc.Node) scene.Map) {
	m.Shader, m.BRDF, m.Vertex = r.shader(n.Get("shader")), r.shader(n.Get("brdf")), r.shader(n.Get("vertex"))
	m.VertexReach = float32(n.Get("vertex_reach").Positive(0))
	for _, key := range [...]string{"params", "textures"} {
		if !n.Get(key).Exists() {
			continue
		}
		if !m.HasShaders() {
			n.Get(key).Failf("this is for the material's `shader`, `brdf` or `vertex`, but it has none")
		}
		m.Inputs = &scene.ShaderInputs{Params: map[string][]float64{}, Textures: map[string]scene.ShaderTexture{}}
	}
	for name, value := range n.Get("params").Pairs() {
		m.Inputs.Params[strings.Clone(name)] = Numbers(value, nil)
	}
	for name, value := range n.Get("textures").Pairs() {
		data := false
		if value.IsMap() && !value.Get("camera").Exists() {
			data, value = value.Keys("file", "data").Get("data").Bool(false), value.Need("file")
		}
		m.Inputs.Textures[strings.Clone(name)] = scene.ShaderTexture{Map: read(value), Data: data}
	}
}

// shader returns nil if n is absent.
func (r *reader) shader(n yamldoc.Node) *scene.Shader {
	if !n.Exists() {
		return nil
	}
	path := r.path(n)
	if r.shaders[path] == nil {
		r.shaders[path] = await(r, n, func() (*scene.Shader, error) { return ReadShader(r.assets.source, path) })
	}
	return r.shaders[path]
}

// ReadShader reads the includes now, so that a viewer knows to watch them, and so that the shader can be
// compiled after its file system has been closed.
func ReadShader(source *files.Reader, path string) (*scene.Shader, error) {
	code, err := source.Read(path)
	if err != nil {
		return nil, err
	}
	if strings.HasSuffix(path, ".spv") {
		return &scene.Shader{Name: path, Source: code}, nil
	}
	directive := regexp.MustCompile(`(?m)^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)[">]`)
	texts := map[string][]byte{path: files.Text(code)}
	for pending := []string{path}; len(pending) > 0; pending = pending[1:] {
		for _, match := range directive.FindAllSubmatch(texts[pending[0]], -1) {
			name := source.Resolve(pending[0], string(match[1]))
			if _, seen := texts[name]; seen || bytes.HasPrefix(match[1], []byte("fogbow/")) { // those are built in
				continue
			}
			if err := limits.Check("files included by a shader", len(texts), limits.ShaderIncludes); err != nil {
				return nil, err
			}
			texts[name] = nil
			if text, err := source.Read(name); err == nil { // else the compiler says so, if it comes to that line
				texts[name], pending = files.Text(text), append(pending, name)
			}
		}
	}
	include := func(name string) ([]byte, error) {
		if text := texts[source.Resolve("", name)]; text != nil {
			return text, nil
		}
		return source.Read(name)
	}
	return &scene.Shader{Name: path, Source: texts[path], Include: include}, nil
}
