//go:build !nowindow

package viewer

import (
	"cmp"
	"path/filepath"
	"slices"
	"sync/atomic"

	"github.com/fogbow-engine/fogbow/engine/window/internal/watch"
)

// A reloader reads files in the background, so that the window stays alive.
type reloader struct {
	watcher *watch.Watcher
	saved   atomic.Bool // a file has changed since the last reading began
	dropped string      // the file to open next
	busy    bool
	done    chan reading

	// latest is the last reading of the file that is open, which may have failed.
	latest *Content
}

type reading struct {
	content *Content
	err     error
}

func (r *reloader) close() error {
	if r.watcher == nil {
		return nil
	}
	return r.watcher.Close()
}

func (v *Viewer) startWatching(c *Content) {
	r := &v.files
	if c.loader == nil {
		return
	}
	r.latest, r.done = c, make(chan reading, 1)
	var err error
	if r.watcher, err = watch.New(func() { r.saved.Store(true); v.window.Wake() }); err != nil {
		v.complain(err)
	}
	v.watch()
}

// watch follows the files of the picture, and those of a reading that has failed.
func (v *Viewer) watch() {
	if r := &v.files; r.watcher != nil {
		if err := r.watcher.Set(slices.Concat(v.content.files, r.latest.files), r.latest.read); err != nil {
			v.complain(err)
		}
	}
}

// reload takes in a reading that has finished, and starts one that is due.
func (v *Viewer) reload() {
	r := &v.files
	select {
	case result := <-r.done:
		r.busy = false
		v.adopt(result)
	default:
	}
	if r.latest == nil || r.busy || !r.saved.Swap(false) && r.dropped == "" {
		return
	}
	path, loader := cmp.Or(r.dropped, r.latest.path), r.latest.loader
	r.busy, r.dropped = true, ""
	go func() {
		c, err := read(path, loader)
		r.done <- reading{c, err}
		v.window.Wake()
	}()
}

func (v *Viewer) drop(path string) {
	if v.files.latest != nil {
		v.files.dropped = path
		v.say("Opening " + filepath.Base(path))
		v.reload()
	}
}

func (v *Viewer) adopt(result reading) {
	c, old, err := result.content, v.content, result.err
	same := c.path == old.path
	if err == nil && same && framesItself(old.camera) && framesItself(c.Scene.Camera) {
		v.takeCamera() // or it would follow each edit of the objects
	}
	if err == nil {
		err = v.show(c)
	}
	if err == nil || c.path == v.files.latest.path { // a dropped file that is broken leaves the open one open
		v.files.latest = &Content{loader: c.loader, path: c.path, files: c.files, read: c.read}
	}
	if err != nil {
		v.complain(err)
		v.watch()
		return
	}
	if v.mistake = nil; old.drawn {
		v.fallback = old
	}
	if v.failed = false; !same {
		v.rig, v.time = rig{}, 0
	}
	v.watch()
	if v.panels {
		v.say("Loaded " + filepath.Base(c.path))
	}
}
