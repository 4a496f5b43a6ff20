package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var (
	includeLine = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*include[ \t]*["<]([^">]+)[">]`)
	variantLine = regexp.MustCompile(`(?m)^// variant (\S+):(.*)$`)
	variantName = regexp.MustCompile(`^[\w-]+$`)
	define      = regexp.MustCompile(`^-D\w+(=\S+)?$`)
)

// rayQueries has fogbow/trace.glsl use ray queries, which need GLSL 4.60.
const rayQueries = "-DFOGBOW_RAY_QUERIES"

// A shader is one file to compile.
type shader struct {
	source, output string // file names
	folder         string // of the source
	flags          []string
	flatten        bool
	hash           string // of the source, its includes and the flags
}

// findShaders lists the shaders in the source folder and in those of the effects. An effect's shader is compiled
// under the name EFFECT.FILE, and includes files from its own folder or the source folder.
func findShaders(source string, effects ...string) ([]shader, error) {
	var all []shader
	for i, folder := range append([]string{source}, effects...) {
		entries, err := os.ReadDir(folder)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if !slices.Contains([]string{".vert", ".frag", ".comp"}, filepath.Ext(entry.Name())) {
				continue
			}
			found, err := variantsOf(searchPath{os.DirFS(folder), os.DirFS(source)}, entry.Name())
			if err != nil {
				return nil, fmt.Errorf("%s: %w", filepath.Join(folder, entry.Name()), err)
			}
			for _, s := range found {
				if s.folder = folder; i > 0 {
					s.output = filepath.Base(folder) + "." + s.output
				}
				all = append(all, s)
			}
		}
	}
	return all, nil
}

// A searchPath opens a file in the first of its folders that has it.
type searchPath []fs.FS

func (p searchPath) Open(name string) (file fs.File, err error) {
	for _, folder := range p {
		if file, err = folder.Open(name); err == nil {
			break
		}
	}
	return file, err
}

func variantsOf(files fs.FS, name string) ([]shader, error) {
	seen := map[string]bool{}
	texts, err := gather(files, name, seen)
	if err != nil {
		return nil, err
	}
	variant := func(output string, defines []string) shader {
		// The target is Vulkan 1.1 because for 1.3 glslang turns discard and the
		// local size into instructions that need device features.
		flags := append([]string{"--target-env", "vulkan1.1"}, defines...)
		flatten := strings.Contains(texts[0], "\n// flatten:")
		return shader{name, output + ".spv", "", flags, flatten, hash(fmt.Appendf(nil, "%q %q", flags, texts))}
	}
	all := []shader{variant(name, nil)}
	for _, match := range variantLine.FindAllStringSubmatch(texts[0], -1) {
		defines := strings.Fields(match[2])
		next := variant(name+"."+match[1], defines)
		if !variantName.MatchString(match[1]) || slices.ContainsFunc(defines, func(d string) bool { return !define.MatchString(d) }) {
			return nil, fmt.Errorf("%q is not of the form \"// variant NAME: -DX -DY=2\"", match[0])
		}
		if slices.ContainsFunc(all, func(s shader) bool { return s.output == next.output }) {
			return nil, fmt.Errorf("there are two variants %q", match[1])
		}
		all = append(all, next)
	}
	if seen["fogbow/trace.glsl"] {
		all = append(all, variant(name+".ray-queries", []string{rayQueries}))
	}
	return all, nil
}

// gather returns the text of a file, and then that of all it may include.
func gather(files fs.FS, name string, seen map[string]bool) ([]string, error) {
	if seen[name] {
		return nil, nil
	}
	seen[name] = true
	data, err := fs.ReadFile(files, name)
	if err != nil {
		return nil, err
	}
	texts := []string{strings.ReplaceAll(string(data), "\r\n", "\n")} // as git may check it out on Windows
	for _, match := range includeLine.FindAllStringSubmatch(texts[0], -1) {
		included := path.Join(path.Dir(name), match[1])
		if _, err := fs.Stat(files, included); err != nil {
			included = path.Clean(match[1])
		}
		more, err := gather(files, included, seen)
		if err != nil {
			return nil, err
		}
		texts = append(texts, more...)
	}
	return texts, nil
}

func (s shader) compile(source, output string) error {
	target, err := filepath.Abs(filepath.Join(output, s.output))
	if err != nil {
		return err
	}
	if source, err = filepath.Abs(source); err != nil {
		return err
	}
	text, err := os.ReadFile(filepath.Join(s.folder, s.source))
	if err != nil {
		return err
	}
	if slices.Contains(s.flags, rayQueries) {
		text = bytes.Replace(text, []byte("#version 450"), []byte("#version 460"), 1)
	}
	temporary := fmt.Sprintf("%s.%d.tmp", target, os.Getpid())
	defer func() { _ = os.Remove(temporary) }() // gone already, if all went well
	cmd := exec.Command("glslangValidator", slices.Concat(s.flags,
		[]string{"--quiet", "-I.", "-I" + source, "-o", temporary, "--stdin", "-S", filepath.Ext(s.source)[1:]})...)
	cmd.Dir, cmd.Stdin = s.folder, bytes.NewReader(enableIncludes(text, s.source))
	messages, err := cmd.CombinedOutput()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return fmt.Errorf("%s: glslangValidator is not installed; it is in the package glslang-tools", s.output)
	case err != nil:
		return fmt.Errorf("%s: %w\n%s", s.output, err, bytes.TrimSpace(messages))
	}
	if s.flatten {
		if err := flatten(temporary); err != nil {
			return fmt.Errorf("%s: %w", s.output, err)
		}
	}
	return os.Rename(temporary, target)
}

// enableIncludes lets our shaders use #include without asking for it, as users' shaders may.
func enableIncludes(text []byte, name string) []byte {
	var out bytes.Buffer
	number := 1
	for line := range bytes.Lines(text) {
		out.Write(line)
		number++
		if bytes.HasPrefix(line, []byte("#version")) {
			fmt.Fprintf(&out, "#extension GL_GOOGLE_include_directive : require\n#line %d %q\n", number, name)
		}
	}
	return out.Bytes()
}
