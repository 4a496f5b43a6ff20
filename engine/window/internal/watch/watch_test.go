package watch

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func write(path string) error {
	return errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte("text"), 0o666))
}

func TestChangesAreSeen(t *testing.T) {
	for name, c := range map[string]struct {
		watched string
		change  func() error
	}{
		"written in place": {"a/file", func() error { return write("a/file") }},
		"renamed over":     {"a/file", func() error { return errors.Join(write("a/new"), os.Rename("a/new", "a/file")) }},
		"removed":          {"a/file", func() error { return os.Remove("a/file") }},
		"folder replaced":  {"a/file", func() error { return errors.Join(os.Rename("a", "old"), write("a/file")) }},
		"folder made":      {"b/c/file", func() error { return write("b/c/file") }},
		"behind a link":    {"link", func() error { return write("a/file") }},
		"in a folder":      {"a", func() error { return write("a/other") }},
	} {
		t.Run(name, func(t *testing.T) {
			w, wait := start(t)
			if err := errors.Join(w.Set([]string{c.watched}, time.Now().Add(time.Hour)), c.change()); err != nil {
				t.Fatal(err)
			}
			wait()
		})
	}
}

func TestChangeBeforeWatchingIsSeen(t *testing.T) {
	read := time.Now()
	w, wait := start(t)
	if err := w.Set([]string{"a/file"}, read); err != nil {
		t.Fatal(err)
	}
	wait()
}

func TestNeighboursAreIgnored(t *testing.T) {
	w, _ := start(t)
	if err := w.Set([]string{"a/file"}, time.Now()); err != nil {
		t.Fatal(err)
	}
	if !w.concerns(spellings("a/file")[0]) || w.concerns(spellings("a/file.swp")[0]) {
		t.Error("a file is not told from its neighbour")
	}
}

func start(t *testing.T) (w *Watcher, wait func()) {
	t.Chdir(t.TempDir())
	changes := make(chan bool, 100)
	w, err := New(func() { changes <- true })
	if err = errors.Join(err, write("a/file"), os.Symlink("a/file", "link")); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := w.Close(); err != nil {
			t.Error(err)
		}
	})
	return w, func() {
		select {
		case <-changes:
		case <-time.After(time.Minute):
			t.Error("no change was reported")
		}
	}
}
