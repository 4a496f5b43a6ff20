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

// A shader is one file to compile.
type shader struct {
	source, output string // file names
	flags          []string
	flatten        bool
	hash           string // of the source, its includes and the flags
}

func findShaders(folder string) ([]shader, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var all []shader
	for _, entry := range entries {
		if slices.Contains([]string{".vert", ".frag", ".comp"}, filepath.Ext(entry.Name())) {
			found, err := variantsOf(os.DirFS(folder), entry.Name())
			if err != nil {
				return nil, fmt.Errorf("%s: %w", filepath.Join(folder, entry.Name()), err)
			}
			all = append(all, found...)
		}
	}
	return all, nil
}

func variantsOf(files fs.FS, name string) ([]shader, error) {
	texts, err := gather(files, name, map[string]bool{})
	if err != nil {
		return nil, err
	}
	variant := func(output string, defines []string) shader {
		// The target is Vulkan 1.1 because for 1.3 glslang turns discard and the
		// local size into instructions that need device features.
		flags := append([]string{"--target-env", "vulkan1.1"}, defines...)
		flatten := strings.Contains(texts[0], "\n// flatten:")
		return shader{name, output + ".spv", flags, flatten, hash(fmt.Appendf(nil, "%q %q", flags, texts))}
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
	text, err := os.ReadFile(filepath.Join(source, s.source))
	if err != nil {
		return err
	}
	temporary := fmt.Sprintf("%s.%d.tmp", target, os.Getpid())
	defer func() { _ = os.Remove(temporary) }() // gone already, if all went well
	cmd := exec.Command("glslangValidator", slices.Concat(s.flags,
		[]string{"--quiet", "-I.", "-o", temporary, "--stdin", "-S", filepath.Ext(s.source)[1:]})...)
	cmd.Dir, cmd.Stdin = source, bytes.NewReader(enableIncludes(text, s.source))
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
