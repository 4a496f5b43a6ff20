//go:build unix

package glsl

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestFullDiskPoisonsNothing(t *testing.T) {
	freshCache(t)
	tool, err := exec.LookPath("glslangValidator")
	if err != nil {
		t.Fatal(err)
	}
	// The real compiler, with its output cut short. The file's name is the fifth argument.
	path, bin := os.Getenv("PATH"), t.TempDir()
	script := fmt.Sprintf("#!/bin/sh\n%q \"$@\" && dd if=/dev/null of=\"$5\" bs=100 seek=1\n", tool)
	if err := os.WriteFile(filepath.Join(bin, "glslangValidator"), []byte(script), 0o777); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", bin+":"+path)
	if _, _, err := Compile("a.comp", []byte(empty), nil); err == nil || !strings.Contains(err.Error(), "only 100 bytes") {
		t.Errorf("with a full disk: %v", err)
	}
	t.Setenv("PATH", path)
	if got := width(t, "a.comp", empty, &files{}); got != 3 {
		t.Errorf("with room again the width is %d, want 3", got)
	}
}

func TestEntriesFollowTheUmaskAndCutOnesAreRebuilt(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o002))
	folder := freshCache(t)
	width(t, "a.comp", empty, &files{})
	entries, err := filepath.Glob(filepath.Join(folder, "shaders", "*"))
	if err != nil || len(entries) != 1 {
		t.Fatalf("the cache holds %q; %v", entries, err)
	}
	if info, err := os.Stat(entries[0]); err != nil || info.Mode() != 0o664 {
		t.Errorf("the entry is %v, want the mode 0664; %v", info, err)
	}
	code, _ := readCache(entries[0])
	writeCache(entries[0], code[:100]) // with a good checksum
	if got := width(t, "a.comp", empty, &files{}); got != 3 {
		t.Errorf("the width is %d, want 3", got)
	}
}
