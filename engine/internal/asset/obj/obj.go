// Package obj reads Wavefront OBJ models and their MTL materials, as exporters really write them.
package obj

import (
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
)

// Decode returns the model in an OBJ file. Each "o" is an object below the root and each "g" an object below that,
// with a surface for each material. Broken geometry is an error; a missing or broken material or texture is a
// warning. A file of vertices alone is a cloud of points.
func Decode(r *files.Reader, path string, data []byte, opts model.Options) (*model.Model, error) {
	notes := new(warnings)
	g, err := parse(files.Text(data), path, notes, r.Err)
	if err != nil {
		return nil, err
	}
	materials := loadMaterials(r, path, g, opts.PBR, notes)
	if err := r.Err(); err != nil {
		return nil, err
	}
	g.makeNormals()
	root, err := g.build(materials, opts.SkipMaterials)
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

// Detect reports whether a line near the start of data is a vertex, with three numbers.
func Detect(data []byte) bool {
	for s := (scanner{text: model.Head(data)}); s.next(); {
		if string(s.word()) == "v" && s.numbers(make([]float64, 3)) == 3 {
			return true
		}
	}
	return false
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
