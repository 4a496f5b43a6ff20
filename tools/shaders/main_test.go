package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/spirv"
)

type project struct {
	*testing.T
	source, output string
}

func newProject(t *testing.T) project {
	p := project{t, t.TempDir(), t.TempDir()}
	p.write(p.source, "lib/size.glsl", "#include \"one.glsl\"\n")
	p.write(p.source, "lib/one.glsl", "#ifndef X\n#define X 1\n#endif\n")
	p.write(p.source, "a.comp", "#version 450\n// variant wide: -DX=8\n#include \"lib/size.glsl\"\nlayout(local_size_x = X) in;\nvoid main() {}\n")
	p.write(p.source, "b.frag", "#version 450\nvoid main() { discard; }\n")
	p.update("compiled a.comp.spv\ncompiled a.comp.wide.spv\ncompiled b.frag.spv\n")
	return p
}

func (p project) write(folder, name, text string) {
	name = filepath.Join(folder, name)
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		p.Fatal(err)
	}
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		p.Fatal(err)
	}
}

func (p project) update(want string) {
	p.Helper()
	var log strings.Builder
	if err := run(p.source, p.output, false, &log); err != nil || log.String() != want {
		p.Fatalf("got %q and %v, want %q", log.String(), err, want)
	}
	if err := run(p.source, p.output, true, io.Discard); err != nil {
		p.Fatal(err)
	}
}

func (p project) fails(check bool, want string) {
	p.Helper()
	if err := run(p.source, p.output, check, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
		p.Fatalf("got %v, want %q", err, want)
	}
}

func TestVariants(t *testing.T) {
	p := newProject(t)
	for name, want := range map[string]int{"a.comp.spv": 1, "a.comp.wide.spv": 8, "b.frag.spv": 0} {
		code, err := os.ReadFile(filepath.Join(p.output, name))
		if err != nil {
			t.Fatal(err)
		}
		if m, err := spirv.Parse(code); err != nil || m.LocalSize[0] != want || m.Features != nil {
			t.Errorf("%s: got %+v and %v, want width %d and no features", name, m, err, want)
		}
	}
}

func TestOnlyWhatIsStaleIsCompiled(t *testing.T) {
	p := newProject(t)
	p.update("")

	p.write(p.source, "lib/one.glsl", "#ifndef X\n#define X 2\n#endif\n")
	p.fails(true, "a.comp.spv is stale, a.comp.wide.spv is stale; run `make shaders`")
	p.update("compiled a.comp.spv\ncompiled a.comp.wide.spv\n")

	p.write(p.output, "b.frag.spv", "damaged")
	p.write(p.output, "c.frag.spv", "left over")
	p.fails(true, "b.frag.spv is stale, c.frag.spv has no source")
	p.update("removed c.frag.spv\ncompiled b.frag.spv\n")

	t.Setenv("PATH", "")
	p.write(p.source, "b.frag", "#version 450\r\nvoid main() { discard; }\r\n")
	p.update("")
	p.write(p.source, "b.frag", "#version 450\nvoid main() {}\n")
	p.fails(false, "glslang-tools")
}

func TestErrorsNameTheirPlace(t *testing.T) {
	p := newProject(t)
	for want, text := range map[string]string{
		"b.frag:3:":       "#version 450\n\nvoid main() { nothing; }\n",
		"absent.glsl":     "#version 450\n#include \"absent.glsl\"\n",
		"not of the form": "// variant x: -o elsewhere\n",
		"two variants":    "// variant x: -DA\n// variant x: -DB\n",
	} {
		p.write(p.source, "b.frag", text)
		p.fails(false, want)
	}
}
