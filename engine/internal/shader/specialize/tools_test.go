package specialize_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/internal/shader/specialize"
)

func run(t testing.TB, input []byte, name string, args ...string) string {
	t.Helper()
	cmd := exec.Command(name, args...)
	cmd.Stdin = bytes.NewReader(input)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s (from Debian's glslang-tools or spirv-tools): %v\n%s", name, err, out)
	}
	return string(out)
}

// compile compiles a file of testdata for a Vulkan version.
func compile(t testing.TB, name, env string, flags ...string) []byte {
	t.Helper()
	out := filepath.Join(t.TempDir(), "out.spv")
	run(t, nil, "glslangValidator", append(flags, "--target-env", env, "-o", out, filepath.Join("testdata", name))...)
	return read(t, out)
}

func read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// optimize puts a module in SSA form with its functions inlined, as other compilers leave it.
func optimize(t testing.TB, spv []byte) []byte {
	t.Helper()
	out := filepath.Join(t.TempDir(), "out.spv")
	run(t, spv, "spirv-opt", "-O", "-", "-o", out)
	return read(t, out)
}

func parse(t testing.TB, spv []byte) *specialize.Module {
	t.Helper()
	m, err := specialize.Parse(spv)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// trimValid trims m, and fails unless spirv-val accepts the result.
func trimValid(t testing.TB, m *specialize.Module, env string, opts specialize.Options) specialize.Result {
	t.Helper()
	out, err := m.Specialize(opts)
	if err != nil {
		t.Fatalf("constants %v: %v", opts.Constants, err)
	}
	run(t, out.Code, "spirv-val", "--target-env", env, "-")
	return out
}

func disassemble(t testing.TB, spv []byte) string {
	t.Helper()
	return run(t, spv, "spirv-dis", "--no-color", "-")
}
