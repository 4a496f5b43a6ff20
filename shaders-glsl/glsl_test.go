package glsl_test

import (
	"io/fs"
	"os"
	"path"
	"testing"

	glsl "github.com/fogbow-engine/fogbow/shaders-glsl"
)

func TestEverySourceIsEmbedded(t *testing.T) {
	err := fs.WalkDir(os.DirFS("."), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		ext := path.Ext(name)
		_, missing := fs.Stat(glsl.FS(), name)
		if want := ext == ".vert" || ext == ".frag" || ext == ".comp" || ext == ".glsl"; want != (missing == nil) {
			t.Errorf("%s: embedded is %v, want %v", name, missing == nil, want)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
