// Package regular reads regular files, and refuses pipes, devices and sockets without waiting on them.
package regular

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"syscall"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// Read returns the contents of a file of fsys, or of the operating system if fsys is nil.
// Errors start with the path.
func Read(fsys fs.FS, path string) ([]byte, error) {
	return ReadContext(context.Background(), fsys, path)
}

// ReadContext is like Read, but stops when ctx ends.
func ReadContext(ctx context.Context, fsys fs.FS, path string) ([]byte, error) {
	data, err := read(ctx, fsys, path)
	if err != nil {
		return nil, Error(path, err)
	}
	return data, nil
}

// Error returns err as "path: cause", without the name of the system call.
func Error(path string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}

// Stat describes a file of fsys, or of the operating system if fsys is nil.
func Stat(fsys fs.FS, path string) (fs.FileInfo, error) {
	if fsys == nil {
		return os.Stat(path)
	}
	return fs.Stat(fsys, path)
}

func read(ctx context.Context, fsys fs.FS, path string) ([]byte, error) {
	// Look before opening: merely to open a device can have effects.
	if _, err := sizeOf(Stat(fsys, path)); err != nil {
		return nil, err
	}
	f, err := open(fsys, path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	size, err := sizeOf(f.Stat())
	if err != nil {
		return nil, err
	}
	// No more than the stated size is read, so a file that never ends, as some in /proc do, cannot hold us.
	data := make([]byte, size)
	n, err := io.ReadFull(Until(ctx, f), data)
	if err != nil && !errors.Is(err, io.ErrUnexpectedEOF) && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if fsys != nil && size > 0 { // an archive reports damage at a file's end
		if _, err := f.Read(make([]byte, 1)); err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
	}
	return data[:n], nil
}

// Until returns a reader of r that fails once ctx has ended.
func Until(ctx context.Context, r io.Reader) io.Reader { return contextReader{ctx, r} }

type contextReader struct {
	ctx context.Context
	r   io.Reader
}

func (c contextReader) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.r.Read(p[:min(len(p), 4<<20)])
}

func open(fsys fs.FS, path string) (fs.File, error) {
	if fsys == nil {
		return os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0) // it may have become a pipe since we looked
	}
	return fsys.Open(path)
}

func sizeOf(info fs.FileInfo, err error) (int64, error) {
	switch {
	case err != nil:
		return 0, err
	case info.IsDir():
		return 0, errors.New("is a folder, not a file")
	case !info.Mode().IsRegular():
		return 0, errors.New("is not a regular file")
	}
	return max(info.Size(), 0), limits.Check("bytes in a file", info.Size(), limits.FileSize)
}
