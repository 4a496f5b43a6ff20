package graph

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/shader/glsl"
	"github.com/fogbow-engine/fogbow/spirv"
	"github.com/fogbow-engine/fogbow/vk"
)

// Shader is a checked SPIR-V module. It belongs to no device. Shaders are trusted code: one that
// loops for ever or reads out of bounds can hang or crash the driver.
type Shader struct {
	name   string
	code   []uint32
	module *spirv.Module
	hash   [sha256.Size]byte

	rayQueries func() *Shader // its variant, or nil
}

// NewShader checks and reflects a SPIR-V module. The name is for messages.
func NewShader(name string, spv []byte) (*Shader, error) {
	module, err := spirv.Parse(spv)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	code := make([]uint32, len(spv)/4)
	for i := range code {
		code[i] = binary.LittleEndian.Uint32(spv[4*i:])
	}
	return &Shader{name: name, code: code, module: module, hash: sha256.Sum256(spv)}, nil
}

// CompileShader compiles GLSL with glslangValidator, or finds the result in the cache on disk. The
// name ends in .vert, .frag or .comp. An #include that begins with "fogbow/" is the engine's; any
// other is joined to the folder of the including file and handed to include, which may be nil.
func CompileShader(name string, source []byte, include func(name string) ([]byte, error)) (*Shader, error) {
	spv, rayQueries, err := glsl.Compile(name, source, include)
	if err != nil {
		return nil, err
	}
	s, err := NewShader(name, spv)
	return s.WithRayQueries(rayQueries), err
}

// LoadShader reads a .spv file, which spirv-val checks too if it is installed, or
// compiles a GLSL file whose includes lie beside it.
func LoadShader(path string) (*Shader, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if strings.EqualFold(filepath.Ext(path), ".spv") {
		s, err := NewShader(path, data)
		if err == nil {
			err = glsl.Validate(path, data)
		}
		if err != nil {
			return nil, err
		}
		return s, nil
	}
	return CompileShader(path, data, os.ReadFile)
}

func (s *Shader) valid() bool { return s != nil && s.module != nil }

// Name returns the name that the shader was made with.
func (s *Shader) Name() string { return s.name }

// Code returns the shader's SPIR-V, in the machine's byte order. It must not be changed.
func (s *Shader) Code() []byte { return Bytes(s.code) }

// Module returns all that reflection found. It must not be changed.
func (s *Shader) Module() *spirv.Module { return s.module }

// Uses reports whether the shader's code refers to a resource, and does not merely declare it.
func (s *Shader) Uses(variable string) bool {
	v := s.descriptor(variable)
	return v != nil && v.Used
}

// Variables returns the names of the resources that the shader uses, by set and binding.
func (s *Shader) Variables() []string {
	var names []string
	for i := range s.module.Descriptors {
		if v := &s.module.Descriptors[i]; v.Used {
			names = append(names, nameOf(v))
		}
	}
	return names
}

// Outputs returns the names of the shader's outputs, by location.
func (s *Shader) Outputs() []string {
	var names []string
	for _, v := range s.module.Outputs {
		names = append(names, v.Name)
	}
	return names
}

// LocalSize returns the size of a compute shader's workgroup.
func (s *Shader) LocalSize() [3]int { return s.module.LocalSize }

func nameOf(v *spirv.Descriptor) string {
	switch {
	case v.Name != "":
		return v.Name
	case v.Block != "":
		return v.Block
	}
	return fmt.Sprintf("set %d binding %d", v.Set, v.Binding) // the module was stripped of its names
}

// namesOf returns the names that one element of a variable can be bound by, the closest first.
func namesOf(v *spirv.Descriptor, element int) []string {
	names := []string{nameOf(v)}
	if v.Name != "" && v.Block != "" {
		names = append(names, v.Block)
	}
	if v.Count > 1 {
		names = slices.Insert(names, 0, fmt.Sprintf("%s[%d]", names[0], element))
	}
	return names
}

func (s *Shader) descriptor(variable string) *spirv.Descriptor {
	if !s.valid() {
		return nil
	}
	variable, _, _ = strings.Cut(variable, "[")
	for i := range s.module.Descriptors {
		if v := &s.module.Descriptors[i]; nameOf(v) == variable || v.Block != "" && v.Block == variable {
			return v
		}
	}
	return nil
}

func (s *Shader) vk() vk.Shader {
	if s == nil {
		return vk.Shader{}
	}
	return vk.Shader{Code: s.code, Entry: s.module.Entry}
}

func quoted(names []string) string {
	if len(names) == 0 {
		return "none"
	}
	return `"` + strings.Join(names, `", "`) + `"`
}
