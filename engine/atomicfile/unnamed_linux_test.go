package atomicfile

import (
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestAKillWouldLeaveNothing(t *testing.T) {
	dir := t.TempDir()
	f, _ := createUnnamed(dir)
	if f == nil {
		t.Skip("this file system has no unnamed files")
	}
	_ = f.Close()
	err := Write(filepath.Join(dir, "a"), func(w io.Writer) error {
		_, err := io.WriteString(w, "half")
		if entries, _ := os.ReadDir(dir); len(entries) > 0 {
			t.Errorf("%s is there while the file is written", entries[0].Name())
		}
		return err
	})
	if data, _ := os.ReadFile(filepath.Join(dir, "a")); err != nil || string(data) != "half" {
		t.Errorf("got %q, %v", data, err)
	}
}
