package formats

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

func isZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// decodeZip reads the model in an archive. The files that it names are looked for in the archive alone.
func decodeZip(r *files.Reader, name string, data []byte, opts model.Options) (*model.Model, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written, and Open stays within the archive
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	models, err := modelsIn(archive, len(data))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if len(models) > 1 {
		opts.Warnf("%s: of its %d models, only %.200q is read", name, len(models), models[0])
	}
	outer := opts
	opts.Warn = func(message string) { outer.Warnf("%s: %s", name, message) }
	within := r.Within(archive)
	var m *model.Model
	if data, err = within.Read(models[0]); err == nil {
		m, err = table()[byName(models[0])].decode(within, models[0], data, opts)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return m, nil
}

// modelsIn lists the models of an archive, the nearest to its top first, and glTF before other formats.
func modelsIn(archive *zip.Reader, size int) (models []string, err error) {
	if err := limits.Check("files in an archive", len(archive.File), limits.ZipEntries); err != nil {
		return nil, err
	}
	var unpacked int64
	for _, f := range archive.File {
		unpacked += int64(min(f.UncompressedSize64, 1<<40))
		name := path.Clean(strings.ReplaceAll(f.Name, `\`, "/"))
		// macOS adds a "._" file beside each real one.
		if Named(name) && extension(name) != ".zip" && fs.ValidPath(name) && !f.Mode().IsDir() && path.Base(name)[0] != '.' {
			models = append(models, name)
		}
	}
	if len(models) == 0 {
		return nil, errors.New("the archive holds no model file (archives within it are not opened)")
	}
	slices.SortFunc(models, func(a, b string) int {
		return cmp.Or(strings.Count(a, "/")-strings.Count(b, "/"), byName(a)-byName(b), strings.Compare(a, b))
	})
	return models, limits.Check("bytes of unpacked files", unpacked, min(2*limits.FileSize, limits.ZipExpansion*int64(size)))
}
