// Package atomicfile writes files that appear whole or not at all. A kill, a full disk or an error while
// writing never leaves half a file, and never harms an older one. It does not wait for the disk, so what
// survives a power cut is up to the file system.
package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// WriteFile makes data the contents of the file at path. See [Write].
func WriteFile(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Write makes what fill writes the contents of the file at path. It fills a hidden file beside it, which takes
// its place only if all went well. An older file's permissions are kept, and a link is followed, not replaced.
// What is not a regular file, such as /dev/null, /dev/stdout or a pipe, is written directly.
//
// The writer is not buffered. An error from fill is returned as it is, unless writing caused it.
func Write(path string, fill func(io.Writer) error) error {
	target, old, err := follow(path)
	if err != nil {
		return describe(path, err)
	}
	// On macOS an open descriptor is no link, and looks like the file behind it.
	if old != nil && (!old.Mode().IsRegular() || filepath.Dir(target) == "/dev/fd") {
		f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return describe(path, err)
		}
		return fillAndClose(path, f, fill)
	}
	temporary := filepath.Join(filepath.Dir(target), fmt.Sprintf(".%.40s.%016x.tmp", filepath.Base(target), rand.Uint64()))
	f, link := createUnnamed(filepath.Dir(target)) // so that a kill leaves not even a hidden file
	if f == nil {
		f, err = os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("writing %s: there is no folder %s: %w", path, filepath.Dir(target), fs.ErrNotExist)
	}
	if err != nil {
		return describe(path, err)
	}
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	err = fillAndClose(path, f, func(w io.Writer) error {
		if err := fill(w); err != nil || link == nil {
			return err
		}
		return describe(path, link(temporary))
	})
	if err == nil {
		err = describe(path, os.Rename(temporary, target))
	}
	if err != nil {
		_ = os.Remove(temporary)
	}
	return err
}

// follow returns the end of the links from path, and what is there, if anything. It stops at a link that
// stands for an open descriptor: its owner would not see a file put in its place.
func follow(path string) (string, fs.FileInfo, error) {
	for range 40 { // as many links as Linux follows
		info, err := os.Lstat(path)
		if errors.Is(err, fs.ErrNotExist) {
			return path, nil, nil
		}
		if err != nil {
			return "", nil, err
		}
		dir, _ := filepath.Split(path)
		if dir, err = filepath.EvalSymlinks(dir + "."); err != nil {
			return "", nil, err
		}
		path = filepath.Join(dir, filepath.Base(path))
		if info.Mode()&fs.ModeSymlink == 0 || strings.HasPrefix(dir, "/proc/") {
			return path, info, nil
		}
		if path, err = os.Readlink(path); err != nil {
			return "", nil, err
		}
		if !filepath.IsAbs(path) {
			path = filepath.Join(dir, path)
		}
	}
	return "", nil, errors.New("too many links")
}

func fillAndClose(path string, f *os.File, fill func(io.Writer) error) error {
	w := &writer{file: f}
	err := fill(w)
	closeErr := f.Close()
	switch {
	case w.err != nil:
		return describe(path, w.err)
	case err != nil:
		return err
	}
	return describe(path, closeErr)
}

// A writer remembers its first error, which fill may have dropped.
type writer struct {
	file *os.File
	err  error
}

func (w *writer) Write(p []byte) (n int, err error) {
	if w.err == nil {
		n, w.err = w.file.Write(p)
	}
	return n, w.err
}

// describe names the user's path in place of the hidden file's.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	} else if inner, ok := errors.AsType[*os.LinkError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("writing %s: %w", path, err)
}
