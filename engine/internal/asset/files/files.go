// Package files is how every loader reads: regular files only, within the size limit, never from the
// network, and confined to an [fs.FS] if there is one.
package files

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/fogbow-engine/fogbow/engine/internal/regular"
)

// ErrOutside is the cause of an error for a path that leaves a Reader's file system.
var ErrOutside = errors.New("lies outside the root folder, to which all reading is confined")

// A Reader reads the files of one scene. It is safe for concurrent use.
type Reader struct {
	*session
	fsys     fs.FS
	provided map[string][]byte

	mu       sync.Mutex
	opened   map[string]bool
	listings map[string]*listing
	cached   map[textureKey]*cachedTexture
}

// A session is what a Reader shares with those of the archives that it meets.
type session struct {
	ctx context.Context

	warnMu sync.Mutex
	warn   func(string)

	decoders chan struct{} // holds a token for each picture being decoded
	store    textureStore
}

// New returns a Reader of fsys, or of the operating system's files if fsys is nil. To confine links too,
// use the FS of an [os.Root]. Warn may be nil; it is never called twice at once.
func New(fsys fs.FS, warn func(string)) *Reader {
	s := &session{
		ctx: context.Background(), warn: warn,
		decoders: make(chan struct{}, runtime.GOMAXPROCS(0)), store: textureStore{budget: textureBudget},
	}
	return s.Within(fsys)
}

// Within returns a Reader of other files, with the same context, warnings and texture budget.
func (s *session) Within(fsys fs.FS) *Reader {
	return &Reader{
		session: s, fsys: fsys, provided: map[string][]byte{},
		opened: map[string]bool{}, listings: map[string]*listing{}, cached: map[textureKey]*cachedTexture{},
	}
}

// Provide makes Read return data for a path, in place of any file. Call it before the Reader is shared.
func (r *Reader) Provide(path string, data []byte) { r.provided[r.clean(path)] = data }

// Warn passes a message to the function given to New.
func (r *Reader) Warn(message string) {
	r.warnMu.Lock()
	defer r.warnMu.Unlock()
	if r.warn != nil {
		r.warn(message)
	}
}

// Read returns the contents of a regular file. Errors read "path: cause", and wrap [fs.ErrNotExist] where that is it.
func (r *Reader) Read(path string) ([]byte, error) {
	path, err := r.admit(path)
	if err != nil {
		return nil, err
	}
	if data, ok := r.provided[path]; ok {
		return data, nil
	}
	r.note(path)
	return regular.ReadContext(r.ctx, r.fsys, path)
}

// Stat describes a file or folder, following links.
func (r *Reader) Stat(path string) (fs.FileInfo, error) {
	path, err := r.admit(path)
	if err != nil {
		return nil, err
	}
	info, err := regular.Stat(r.fsys, path)
	if err != nil {
		return nil, regular.Error(path, err)
	}
	return info, nil
}

// IsFile reports whether there is something other than a folder at path.
func (r *Reader) IsFile(path string) bool {
	if _, ok := r.provided[r.clean(path)]; ok {
		return true
	}
	info, err := r.Stat(path)
	return err == nil && !info.IsDir()
}

// ReadDir returns a folder's entries in order of name.
func (r *Reader) ReadDir(path string) ([]fs.DirEntry, error) {
	path, err := r.admit(path)
	if err != nil {
		return nil, err
	}
	info, err := r.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.IsDir() { // opening a pipe would block
		return nil, fmt.Errorf("%s: is not a folder", path)
	}
	var entries []fs.DirEntry
	if r.fsys == nil {
		entries, err = os.ReadDir(path)
	} else {
		entries, err = fs.ReadDir(r.fsys, path)
	}
	if err != nil {
		return nil, regular.Error(path, err)
	}
	return entries, nil
}

// Opened returns, in order of name, every file that was read or tried: those whose change may change the scene.
func (r *Reader) Opened() []string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Sorted(maps.Keys(r.opened))
}

// Report calls opened, unless it is nil, with each path of [Reader.Opened].
func (r *Reader) Report(opened func(path string)) {
	if opened == nil {
		return
	}
	for _, path := range r.Opened() {
		opened(path)
	}
}

func (r *Reader) note(path string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.opened[path] = true
}

// Resolve returns the path of ref, which the file at from mentions. It touches no file: an address or a path
// that leaves the file system is refused when it is read.
func (r *Reader) Resolve(from, ref string) string {
	switch {
	case isURL(ref):
		return ref
	case filepath.IsAbs(ref):
		return r.clean(ref)
	}
	return r.clean(filepath.Join(filepath.Dir(from), ref))
}

func (r *Reader) clean(path string) string {
	if r.fsys == nil {
		return filepath.Clean(path)
	}
	return filepath.ToSlash(filepath.Clean(path))
}

// admit returns the clean form of a path that may be read.
func (r *Reader) admit(path string) (string, error) {
	if path == "" {
		return "", errors.New("a file's name is empty")
	}
	if isURL(path) {
		return "", fmt.Errorf("%.200s: is an address, and only files are read: download it and give its path", path)
	}
	path = r.clean(path)
	if r.fsys != nil && !filepath.IsLocal(path) {
		return "", fmt.Errorf("%s: %w", path, ErrOutside)
	}
	return path, nil
}

func isURL(ref string) bool {
	scheme, _, found := strings.Cut(ref, "://")
	return found && len(scheme) > 1 && !strings.ContainsAny(scheme, `/\ `) // one letter is a Windows drive
}
