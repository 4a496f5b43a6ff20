package spirv

import (
	"embed"
	"fmt"
	"io/fs"
)

//go:embed compiled/*.spv
var compiled embed.FS

// Load returns a copy of one of the engine's compiled shaders. It goes by the name
// of its source, such as "fullscreen.vert", followed by that of the variant if it
// is one, such as "lit.frag.msaa". An unknown name gives [fs.ErrNotExist].
func Load(name string) ([]byte, error) {
	code, err := compiled.ReadFile("compiled/" + name + ".spv")
	if err != nil {
		return nil, fmt.Errorf("built-in shader %q: %w", name, fs.ErrNotExist)
	}
	return code, nil
}
