//go:build unix

package atomicfile_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/atomicfile"
)

func TestFullDiskLeavesTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	var usual syscall.Rlimit
	must(t, atomicfile.WriteFile("a", []byte("old")), syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: usual.Max}))
	err := atomicfile.Write("a", func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 2<<20)) // even when the error is dropped
		return nil
	})
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual))
	if !errors.Is(err, syscall.EFBIG) || !strings.HasPrefix(err.Error(), "writing a: ") {
		t.Errorf("got %v", err)
	}
	holds(t, "old")
}

func TestLinksAndPermissionsAreKept(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Mkdir("dir", 0o700), os.WriteFile("a", nil, 0o600), os.Symlink("../a", "dir/link"), atomicfile.WriteFile("dir/link", []byte("new")))
	holds(t, "new")
	if info, err := os.Stat("a"); err != nil || info.Mode() != 0o600 {
		t.Errorf("got %v, %v", info, err)
	}
}

// As when a shell sends /dev/stdout to a file: whoever holds it open must see the bytes.
func TestOpenDescriptorIsWrittenDirectly(t *testing.T) {
	f, err := os.Create(filepath.Join(t.TempDir(), "out"))
	must(t, err)
	must(t, atomicfile.WriteFile(fmt.Sprint("/dev/fd/", f.Fd()), []byte("new")))
	got, err := io.ReadAll(f)
	if must(t, err, f.Close()); string(got) != "new" {
		t.Errorf("got %q", got)
	}
}
