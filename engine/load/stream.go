package load

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"io/fs"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/internal/regular"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// SceneFrom is like [SceneContext] for the contents of a file, such as an upload. For bytes, pass a [bytes.Reader].
//
// The name is a relative path. It stands in messages, and needs no extension. Files that the contents name are
// read from [Options.FS], starting at the name's folder; if that is nil, no file is read. If ctx ends, one call of
// r.Read may still be under way when SceneFrom returns.
func SceneFrom(ctx context.Context, r io.Reader, name string, opts *Options) (*scene.Scene, error) {
	return runFrom(ctx, r, name, opts, readScene)
}

// ModelFrom is like [ModelContext] for the contents of a file. See [SceneFrom].
func ModelFrom(ctx context.Context, r io.Reader, name string, opts *Options) (*scene.Object, []*scene.Light, error) {
	return parts(runFrom(ctx, r, name, opts, readModel))
}

func runFrom[T any](ctx context.Context, r io.Reader, name string, opts *Options, read func(*files.Reader, string, Options) (T, error)) (T, error) {
	o := *cmp.Or(opts, new(Options))
	if name = cmp.Or(name, "input"); o.FS == nil {
		o.FS = noFiles{}
	}
	return run(ctx, &o, func(source *files.Reader, o Options) (none T, err error) {
		data, err := io.ReadAll(io.LimitReader(regular.Until(ctx, r), limits.FileSize+1))
		if err = cmp.Or(err, limits.Check("bytes in a file", int64(len(data)), limits.FileSize)); err != nil {
			return none, fmt.Errorf("%s: %w", name, err)
		}
		source.Provide(name, data)
		return read(source, name, o)
	})
}

type noFiles struct{}

func (noFiles) Open(string) (fs.File, error) {
	return nil, fmt.Errorf("%w: beside a stream, files are read only from Options.FS", fs.ErrNotExist)
}
