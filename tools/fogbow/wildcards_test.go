package main

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestWildcardsMatchAsOnWindows(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a.glb", "B.GLB", "c.obj", "old [1]/d.glb", "old [1]/é[2].obj"} {
		put(t, name, "")
	}
	for pattern, want := range map[string][]string{
		"*.glb":           {"B.GLB", "a.glb"},
		"?.OBJ":           {"c.obj"},
		"*/*.glb":         {"old [1]/d.glb"},
		"old [1]/É[2].*":  {"old [1]/é[2].obj"},
		"missing [1].glb": {"missing [1].glb"},
	} {
		got, err := expandWildcards([]string{filepath.FromSlash(pattern)})
		if err != nil || !slices.EqualFunc(got, want, func(a, b string) bool { return filepath.ToSlash(a) == b }) {
			t.Errorf("%s gives %q and %v, want %q", pattern, got, err, want)
		}
	}
	if _, err := expandWildcards([]string{"a.glb", "[ab]*.glb"}); err == nil || !strings.HasPrefix(err.Error(), "[ab]*.glb: no file") {
		t.Errorf("a pattern that matches nothing gives %v", err)
	}
}
