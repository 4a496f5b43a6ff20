// Package glsl compiles users' GLSL to SPIR-V with glslangValidator, and keeps the
// results in a cache on disk. Its functions may be called from any goroutine.
package glsl

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/fogbow-engine/fogbow/spirv"
)

// ErrNoCompiler is why [Compile] fails on a machine without glslang.
var ErrNoCompiler = errors.New("compiling GLSL needs glslangValidator; install glslang-tools (Debian, Ubuntu), glslang (Fedora, Arch, Homebrew) or the Vulkan SDK, or give a compiled .spv")

const (
	timeout     = time.Minute
	maxMessages = 5

	// For Vulkan 1.3 glslang turns discard and the local size into instructions
	// that need device features. What it makes for 1.1 runs on all.
	target = "vulkan1.1"
)

// missingBody is the linker's message that has its subject on a second line.
var missingBody = regexp.MustCompile(`Linking \w+ stage: No function definition \(body\) found:\s+(\w+)\S*`)

var errorLine = regexp.MustCompile(`^ERROR: (?:\w+:(\d+): )?(?:'' : +)?(.*)$`)

// Compile compiles a shader, whose stage is told by its name: .vert, .frag or
// .comp, with or without .glsl after it. A source without #version is GLSL 4.50.
//
// Includes that begin with "fogbow/" are the engine's. Each other one is joined to
// the folder of the including file and handed to include, which may be nil. That
// happens on every call, cached or not, and no other file of the user's is opened.
//
// Errors in the source read "file:line: message", one to a line.
//
// If the source includes fogbow/trace.glsl, rayQueries compiles its variant that uses ray queries. Otherwise it is nil.
func Compile(name string, source []byte, include func(name string) ([]byte, error)) (code []byte, rayQueries Variant, err error) {
	stage := strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".glsl")), ".")
	if stage != "vert" && stage != "frag" && stage != "comp" {
		return nil, nil, fmt.Errorf("%s: the name of a GLSL shader must end in .vert, .frag or .comp", name)
	}
	return Compose(name, stage, nil, Part{name, source, include})
}

// A Variant compiles another form of a shader. It reads no file again.
type Variant func() ([]byte, error)

// A Part is one of the files that make up a shader. Include is as for [Compile].
type Part struct {
	Name    string
	Source  []byte
	Include func(name string) ([]byte, error)
}

// Compose is Compile for several files, one after the other, with some macros defined; empty ones are left out.
// The stage is vert, frag or comp.
func Compose(name, stage string, defines []string, parts ...Part) (code []byte, rayQueries Variant, err error) {
	u, err := expand(defines, parts...)
	if err != nil {
		return nil, nil, err
	}
	if len(u.places) == 0 {
		return nil, nil, fmt.Errorf("%s: the shader is empty", name)
	}
	if u.traces {
		rayQueries = func() ([]byte, error) { return u.withRayQueries().cached(name, stage) }
	}
	code, err = u.cached(name, stage)
	return code, rayQueries, err
}

// cached compiles the unit, unless it is in the cache.
func (u *unit) cached(name, stage string) ([]byte, error) {
	entry := cacheEntry(stage, u.text.Bytes())
	if code, ok := readCache(entry); ok && parses(code) {
		return code, nil
	}
	code, err := u.compile(name, stage, timeout)
	if err != nil {
		return nil, err
	}
	if parses(code) { // the caller reports why it does not
		writeCache(entry, code)
	}
	return code, nil
}

// parses is false for a module that is cut short anywhere.
func parses(code []byte) bool {
	_, err := spirv.Parse(code)
	return err == nil
}

func (u *unit) compile(name, stage string, limit time.Duration) ([]byte, error) {
	tool, err := exec.LookPath("glslangValidator")
	if err != nil {
		if tool, err = exec.LookPath("glslang"); err != nil { // its name since version 13
			return nil, fmt.Errorf("%s: %w", name, ErrNoCompiler)
		}
	}
	folder, err := os.MkdirTemp("", "fogbow-glsl-")
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	defer func() { _ = os.RemoveAll(folder) }() // the system clears what is left
	output := filepath.Join(folder, "shader.spv")
	messages, err := runTool(limit, u.text.Bytes(), tool, "--target-env", target, "--quiet", "-o", output, "--stdin", "-S", stage)
	if err != nil {
		return nil, u.explain(name, messages, err)
	}
	code, err := os.ReadFile(output)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	// glslang exits with 0 after a failed write. A whole module ends with OpFunctionEnd.
	if len(code)%4 != 0 || !bytes.HasSuffix(code, binary.NativeEndian.AppendUint32(nil, 1<<16|56)) {
		return nil, fmt.Errorf("%s: %s could write only %d bytes under %s; is that disk full?", name, filepath.Base(tool), len(code), os.TempDir())
	}
	return code, nil
}

// runTool feeds a program its input, and returns all that it prints.
func runTool(limit time.Duration, input []byte, tool string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	cmd := exec.CommandContext(ctx, tool, args...)
	cmd.Stdin, cmd.WaitDelay = bytes.NewReader(input), time.Second
	messages, err := cmd.CombinedOutput()
	switch {
	case err != nil && ctx.Err() != nil:
		return "", fmt.Errorf("%s did not finish in %v: %w", filepath.Base(tool), limit, ctx.Err())
	case err != nil:
		return string(messages), fmt.Errorf("%s: %w", filepath.Base(tool), err)
	}
	return string(messages), nil
}

// explain turns what the compiler printed into errors at the user's own places.
func (u *unit) explain(name, messages string, failure error) error {
	var errs []error
	last := ""
	messages = missingBody.ReplaceAllString(messages, "the function $1 is needed, but not defined with those parameters")
	for line := range strings.Lines(messages) {
		match := errorLine.FindStringSubmatch(strings.TrimSpace(line))
		if match == nil || strings.Contains(line, "compilation terminated") || strings.Contains(line, "No code generated") {
			continue
		}
		where := name
		number, _ := strconv.Atoi(match[1]) // 0 if it has no place
		if err := u.missing[number]; err != nil {
			return err
		}
		if number > 0 {
			where = u.places[min(number, len(u.places))-1].String()
		}
		// A second message about one line only follows from the first.
		if where != last && (number > 0 || errs == nil) && len(errs) < maxMessages {
			errs = append(errs, fmt.Errorf("%s: %s", where, strings.Join(strings.Fields(match[2]), " ")))
		}
		last = where
	}
	if errs == nil {
		return fmt.Errorf("%s: %w", name, failure)
	}
	return errors.Join(errs...)
}

// Validate runs a compiled shader through spirv-val, which checks far more than
// the engine does. Where spirv-val is not installed, every shader passes.
func Validate(name string, code []byte) error {
	messages, err := runTool(timeout, code, "spirv-val", "--target-env", "vulkan1.3", "-")
	if err == nil || errors.Is(err, exec.ErrNotFound) {
		return nil
	}
	if first, _, _ := strings.Cut(strings.TrimSpace(messages), "\n"); first != "" {
		return fmt.Errorf("%s: spirv-val: %s", name, strings.TrimPrefix(first, "error: "))
	}
	return fmt.Errorf("%s: %w", name, err)
}
