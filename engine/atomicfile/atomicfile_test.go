package atomicfile_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/atomicfile"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// inEmptyFolder does without t.TempDir, which fails under wine 8 because os.RemoveAll does.
func inEmptyFolder(t *testing.T) {
	t.Helper()
	dir, err := os.MkdirTemp("", "atomicfile")
	must(t, err)
	t.Cleanup(func() {
		_ = os.Remove(filepath.Join(dir, "a"))
		must(t, os.Remove(dir))
	})
	t.Chdir(dir)
}

// holds checks the contents of the file "a".
func holds(t *testing.T, want string) {
	t.Helper()
	if got, err := os.ReadFile("a"); string(got) != want {
		t.Errorf("got %q (%v), want %q", got, err, want)
	}
}

func TestFailureLeavesTheOldFile(t *testing.T) {
	inEmptyFolder(t)
	must(t, atomicfile.WriteFile("a", []byte("old")))
	failure := errors.New("failure")
	err := atomicfile.Write("a", func(w io.Writer) error {
		fmt.Fprint(w, "half")
		holds(t, "old") // what a kill would leave
		return failure
	})
	if left, _ := os.ReadDir("."); !errors.Is(err, failure) || len(left) != 1 {
		t.Errorf("got %v, and the files %v", err, left)
	}
	holds(t, "old")
}

func TestOldFileIsReplaced(t *testing.T) {
	inEmptyFolder(t)
	must(t, atomicfile.WriteFile("a", []byte("old")), atomicfile.WriteFile("a", []byte("new")))
	holds(t, "new")
}

func TestMissingFolderIsNamed(t *testing.T) {
	inEmptyFolder(t)
	if err := atomicfile.WriteFile("gone/a", nil); err == nil || !strings.Contains(err.Error(), "no folder gone") {
		t.Errorf("got %v", err)
	}
}

func ExampleWrite() {
	dir, err := os.MkdirTemp("", "report")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()

	path := filepath.Join(dir, "frames.txt")
	err = atomicfile.Write(path, func(w io.Writer) error {
		fmt.Fprintln(w, "frame 1")
		return errors.New("interrupted")
	})
	_, missing := os.Stat(path)
	fmt.Println(err, errors.Is(missing, os.ErrNotExist))
	// Output: interrupted true
}
