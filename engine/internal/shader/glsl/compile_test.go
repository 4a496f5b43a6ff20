package glsl

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/spirv"
)

const empty = "#version 450\nlayout(local_size_x = 3) in;\nvoid main() {}\n"

// files serves includes, and notes which were asked for.
type files struct {
	texts map[string]string
	asked []string
}

func (f *files) read(name string) ([]byte, error) {
	name = filepath.ToSlash(name)
	f.asked = append(f.asked, name)
	if text, ok := f.texts[name]; ok {
		return []byte(text), nil
	}
	return nil, fs.ErrNotExist
}

func freshCache(t *testing.T) string {
	folder := t.TempDir()
	t.Setenv("FOGBOW_CACHE", folder)
	return folder
}

// width compiles a compute shader, and returns its local size.
func width(t *testing.T, name, source string, f *files) int {
	t.Helper()
	code, _, err := Compile(name, []byte(source), f.read)
	if err != nil {
		t.Error(err)
		return 0
	}
	m, err := spirv.Parse(code)
	if err != nil {
		t.Error(err)
		return 0
	}
	return m.LocalSize[0]
}

func TestIncludes(t *testing.T) {
	freshCache(t)
	f := &files{texts: map[string]string{"fx/lib/a.glsl": "#include <../../b.glsl>", "b.glsl": "#define WIDTH 5"}}
	const source = `#version 450
#extension GL_GOOGLE_include_directive : require
#include "fogbow/constants.glsl"
  #  include "lib/a.glsl" // the width
/*
#include "commented.glsl"
*/
#if 0
#include "absent.glsl"
#endif
layout(local_size_x = WIDTH + int(PI)) in;
void main() {}`
	if got := width(t, "fx/a.comp", source, f); got != 8 {
		t.Errorf("got width %d, want 8", got)
	}
	if want := []string{"fx/lib/a.glsl", "b.glsl", "fx/absent.glsl"}; !slices.Equal(f.asked, want) {
		t.Errorf("asked for %q, want %q", f.asked, want)
	}
	f.texts["b.glsl"] = "#define WIDTH 6"
	if got := width(t, "fx/a.comp", source, f); got != 9 {
		t.Errorf("after an include changed: got width %d, want 9", got)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	freshCache(t)
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(empty)
	if err != nil {
		t.Fatal(err)
	}
	for _, source := range []string{"\uFEFF" + empty, strings.ReplaceAll(empty, "\n", "\r\n"), strings.ReplaceAll(empty, "\n", "\r"), utf16,
		"// caf\xe9\n\n\t" + empty, strings.TrimPrefix(empty, "#version 450\n"), strings.Replace(empty, "main", "ma\\\nin", 1)} {
		if got := width(t, "A.COMP.glsl", source, &files{}); got != 3 {
			t.Errorf("%q: got width %d, want 3", source, got)
		}
	}
}

func TestErrors(t *testing.T) {
	freshCache(t)
	f := &files{texts: map[string]string{"bad.glsl": "/* two\nlines */\nfloat f() { return nothing; }", "loop.glsl": "\n#include \"loop.glsl\"", "huge.glsl": strings.Repeat(" ", maxText)}}
	for i := range 40 {
		f.texts[fmt.Sprint("deep", i)] = fmt.Sprintf(`#include "deep%d"`, i+1)
		f.texts[fmt.Sprint("wide", i)] = strings.Repeat(fmt.Sprintf("#include \"wide%d\"\n", i+1), 2)
	}
	for source, want := range map[string]string{
		`#include "bad.glsl"`: "^bad.glsl:3: 'nothing' : undeclared identifier$",
		"#version 450\n#include \"fogbow/constants.glsl\"\n#line 90\n/*\n*/ int x = ;": "^a.frag:5: syntax error",
		"#version 450\n":                   "^a.frag: .*entry point",
		"\n#include \"absent.glsl\"":       `^a.frag:2: cannot include "absent.glsl": file does not exist$`,
		`#include "fogbow/absent.glsl"`:    `^a.frag:1: cannot include .*there are .*fogbow/constants.glsl`,
		`#include "fogbow/../../bad.glsl"`: `^a.frag:1: cannot include`,
		`#include NAME`:                    "^a.frag:1: #include takes a file name",
		`#include "loop.glsl"`:             "^loop.glsl:2: loop.glsl includes itself",
		`#include "deep0"`:                 "nested past the limit of 32",
		`#include "wide20"`:                "more than 4096 includes",
		`#include "huge.glsl"`:             "past the limit of 16 MiB",
		"// nothing":                       "^a.frag: the shader is empty$",
	} {
		if _, _, err := Compile("a.frag", []byte(source), f.read); err == nil || !regexp.MustCompile(want).MatchString(err.Error()) {
			t.Errorf("%q: got %v, want %s", source, err, want)
		}
	}
	if _, _, err := Compile("a.txt", []byte(empty), nil); err == nil || !strings.Contains(err.Error(), ".vert, .frag or .comp") {
		t.Error(err)
	}
}

// However an include is spelled, it is the callback that is asked, here a nil one.
func TestTheCompilerOpensNoFile(t *testing.T) {
	freshCache(t)
	name := filepath.Join(t.TempDir(), "main.glsl")
	if err := os.WriteFile(name, []byte("void main() {}\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, spelling := range []string{"#include", "#/**/include", "/*\n*/#include", "#inc\\\nlude", "#inc\\\\\n\nlude", "\f#\vinclude"} {
		source := fmt.Sprintf("#version 450\n#extension all : warn\n%s %q\n", spelling, name)
		if _, _, err := Compile("a.frag", []byte(source), nil); err == nil {
			t.Errorf("%q reads the file", spelling)
		}
	}
}

func TestCache(t *testing.T) {
	folder := freshCache(t)
	var group sync.WaitGroup
	for range 3 {
		group.Go(func() { width(t, "a.comp", empty, &files{}) })
	}
	group.Wait()
	entries, err := filepath.Glob(filepath.Join(folder, "shaders", "*"))
	if err != nil || len(entries) != 1 {
		t.Fatalf("the cache holds %q; %v", entries, err)
	}
	sound, err := os.ReadFile(entries[0])
	if err != nil {
		t.Fatal(err)
	}
	flipped := bytes.Clone(sound)
	flipped[40]++
	for _, damaged := range [][]byte{nil, sound[:len(sound)/2], flipped} {
		if err := os.WriteFile(entries[0], damaged, 0o666); err != nil {
			t.Fatal(err)
		}
		width(t, "a.comp", empty, &files{})
		if now, err := os.ReadFile(entries[0]); err != nil || !bytes.Equal(now, sound) {
			t.Errorf("an entry of %d bytes is not rebuilt; %v", len(damaged), err)
		}
	}

	t.Setenv("FOGBOW_CACHE", filepath.Join(entries[0], "under a file"))
	width(t, "a.comp", empty, &files{})

	t.Setenv("FOGBOW_CACHE", folder)
	t.Setenv("PATH", "")
	width(t, "a.comp", empty, &files{})
	if _, _, err := Compile("a.frag", []byte("void main() {}"), nil); !errors.Is(err, ErrNoCompiler) {
		t.Errorf("without a compiler: %v", err)
	}
}

func TestTimeout(t *testing.T) {
	u, err := expand(nil, Part{"a.comp", []byte(empty), nil})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := u.compile("a.comp", "comp", time.Nanosecond); !errors.Is(err, context.DeadlineExceeded) {
		t.Error(err)
	}
}

func TestValidate(t *testing.T) {
	code, err := spirv.Load("fullscreen.vert")
	if err != nil {
		t.Fatal(err)
	}
	if err := Validate("a.spv", code); err != nil {
		t.Error(err)
	}
	cut := code[:len(code)-4]
	if err := Validate("a.spv", cut); err == nil || !strings.HasPrefix(err.Error(), "a.spv: spirv-val: ") {
		t.Errorf("got %v (spirv-val is in the package spirv-tools)", err)
	}
	t.Setenv("PATH", "")
	if err := Validate("a.spv", cut); err != nil {
		t.Errorf("without spirv-val: %v", err)
	}
}

var leftInclude = regexp.MustCompile(`(?m)^[^\S\n]*#[^\S\n]*include\b|\\$`)

// checkExpansion checks that no include is left to the compiler, and that each line has a place.
func checkExpansion(t interface{ Fatalf(string, ...any) }, source, included string) {
	u, err := expand(nil, Part{"a.frag", []byte(source), (&files{texts: map[string]string{"b": included}}).read})
	if err != nil {
		return
	}
	text := u.text.String()
	if leftInclude.MatchString(text) || strings.Count(text, "\n") != len(u.places) {
		t.Fatalf("%q has %d places", text, len(u.places))
	}
	for _, at := range u.places {
		if at.line < 1 || at.file == "a.frag" && at.line > 1+strings.Count(source, "\n")+strings.Count(source, "\r") {
			t.Fatalf("%q has no %v", source, at)
		}
	}
}

func TestExpansion(t *testing.T) {
	pieces := rapid.SliceOf(rapid.SampledFrom([]string{"#", "include", "#include \"b\"\n", `"`, " ", "\n", "\r", "\\", "/", "*", "/*", "*/", "x"}))
	rapid.Check(t, func(t *rapid.T) {
		checkExpansion(t, strings.Join(pieces.Draw(t, "source"), ""), strings.Join(pieces.Draw(t, "included"), ""))
	})
}

func FuzzExpand(f *testing.F) {
	f.Add("#version 450\n#include \"b\" // c\n/* d\n*/ e\\\nf", "#include <fogbow/constants.glsl>\r\n")
	f.Fuzz(func(t *testing.T, source, included string) { checkExpansion(t, source, included) })
}
