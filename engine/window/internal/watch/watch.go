// Package watch reports changes to a set of files. It watches their folders, since an editor that saves by
// renaming replaces the file itself.
package watch

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"
)

const (
	// quiet is how long files must rest before a change is reported: one save is several events.
	quiet = 30 * time.Millisecond
	// tick bounds how far a file's time lags behind the clock.
	tick = 20 * time.Millisecond
)

// A Watcher watches files, which need not exist.
type Watcher struct {
	notify *fsnotify.Watcher
	timer  *time.Timer
	done   chan struct{}

	mu    sync.Mutex
	files map[string]bool
	ways  map[string]bool // folders on the way to them, which may come and go
}

// New returns a watcher that calls changed, from a goroutine of its own, once a burst of changes has ended.
func New(changed func()) (*Watcher, error) {
	notify, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, fmt.Errorf("watching files: %w", err)
	}
	w := &Watcher{notify: notify, timer: time.AfterFunc(time.Hour, changed), done: make(chan struct{})}
	w.timer.Stop()
	go w.run()
	return w, nil
}

func (w *Watcher) run() {
	defer close(w.done)
	for {
		select {
		case event, ok := <-w.notify.Events:
			if !ok {
				return
			}
			if event.Op != fsnotify.Chmod && w.concerns(filepath.Clean(event.Name)) {
				w.timer.Reset(quiet)
			}
		case err := <-w.notify.Errors:
			if errors.Is(err, fsnotify.ErrEventOverflow) {
				w.timer.Reset(quiet)
			}
		}
	}
}

func (w *Watcher) concerns(path string) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.files[path] || w.ways[path] || w.files[filepath.Dir(path)]
}

// Set replaces the files to watch; a folder stands for all that it holds. They were read at the given time or
// later, so one that was not watched yet and is newer than that counts as changed.
func (w *Watcher) Set(paths []string, read time.Time) error {
	files, ways, folders := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, path := range paths {
		for _, path := range spellings(path) {
			files[path] = true
			folder := filepath.Dir(path)
			for ; !isFolder(folder) && folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
				ways[folder] = true
			}
			if ways[folder], folders[folder] = true, true; isFolder(path) {
				folders[path] = true
			}
		}
	}
	w.mu.Lock()
	old := w.files
	w.files, w.ways = files, ways
	w.mu.Unlock()

	err := w.follow(folders)
	for path := range files {
		if info, err := os.Stat(path); err == nil && !old[path] && info.ModTime().After(read.Add(-tick)) {
			w.timer.Reset(quiet)
		}
	}
	return err
}

func (w *Watcher) follow(folders map[string]bool) (err error) {
	for _, folder := range w.notify.WatchList() {
		if !folders[folder] {
			_ = w.notify.Remove(folder) // it may be gone already
		}
	}
	for folder := range folders {
		if e := w.notify.Add(folder); e != nil && !errors.Is(e, fs.ErrNotExist) {
			err = fmt.Errorf("changes in %s will not be seen: %w", folder, e)
		}
	}
	return err
}

// spellings returns the path as its folder's events will name it, and what it links to.
func spellings(path string) []string {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil
	}
	path = filepath.Join(resolved(filepath.Dir(path)), filepath.Base(path))
	return []string{path, resolved(path)}
}

// resolved follows the links in as much of an absolute path as exists.
func resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(resolved(parent), filepath.Base(path))
	}
	return path
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Close stops the watching.
func (w *Watcher) Close() error {
	err := w.notify.Close()
	<-w.done
	w.timer.Stop()
	return err
}
