// Package obj reads Wavefront OBJ models and their MTL materials, as exporters really write them.
package obj

import (
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
)

// Read returns the model in an OBJ file. Each "o" is an object below the root and each "g" an object below that,
// with a surface for each material. Broken geometry is an error; a missing or broken material or texture is a
// warning. A file of vertices alone is a cloud of points.
func Read(r *files.Reader, path string, opts model.Options) (*model.Model, error) {
	data, err := r.Read(path)
	if err != nil {
		return nil, err
	}
	notes := new(warnings)
	g, err := parse(files.Text(data), path, notes)
	if err != nil {
		return nil, err
	}
	materials := loadMaterials(r, path, g, opts.PBR, notes)
	g.makeNormals()
	root, err := g.build(materials)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if opts.Warn != nil {
		for _, message := range notes.messages {
			opts.Warn(message)
		}
	}
	return &model.Model{Root: root}, nil
}

// maxWarnings keeps a file that is wrong throughout from burying the terminal.
const maxWarnings = 32

// warnings collects the first place at which each fault is met.
type warnings struct {
	faults, messages []string
}

func (w *warnings) add(at place, format string, args ...any) {
	if len(w.messages) > maxWarnings {
		return
	}
	fault := fmt.Sprintf(format, args...)
	if slices.Contains(w.faults, fault) {
		return
	}
	if len(w.messages) == maxWarnings {
		fault = "further warnings are left out"
	}
	w.faults, w.messages = append(w.faults, fault), append(w.messages, at.String()+": "+fault)
}

// A place is a line of a file, counted from 1.
type place struct {
	path string
	line int
}

func (p place) String() string { return fmt.Sprintf("%s:%d", p.path, p.line) }
