package graph_test

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/specialize"
)

// knownWords fills the uniform block of flow.comp: 12 integers with padding, then floats that add up exactly.
func knownWords() []uint32 {
	words := make([]uint32, 36)
	for i := range words {
		if words[i] = uint32(3*i + 1); i >= 12 {
			words[i] = math.Float32bits(float32(i))
		}
	}
	return words
}

// dispatchEight returns what one group of a compute shader writes to its block Out.
func dispatchEight(t *testing.T, dev *graph.Device, shader *graph.Shader, constants []graph.Constant) []int32 {
	t.Helper()
	g := graph.New(image.Point{})
	pass := g.AddPass("eight")
	results := g.ReadBuffer(pass.Write("Out", g.Buffer("results", graph.BufferDesc{Size: 8 * 4})))
	pipeline := graph.NewPipeline(graph.PipelineDesc{Compute: shader, Constants: constants})
	pass.Record(func(c *graph.Commands) {
		span, bytes := dev.Scratch(4 * len(knownWords()))
		copy(graph.As[uint32](bytes), knownWords())
		c.BindSpan("known", span)
		c.Use(pipeline)
		c.Dispatch(1, 1, 1)
	})
	exe := compile(t, dev, g, graph.CompileOptions{})
	defer exe.Release()
	return slices.Clone(graph.As[int32](must(results.Bytes(run(t, exe)))))
}

// expectSameTrimmed checks, for some random constants, that a trimmed shader gives the same numbers as one that
// the driver specializes.
func expectSameTrimmed(t *testing.T, dev *graph.Device, source string, seed uint64, tries int) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "whole.spv")
	glslang := exec.Command("glslangValidator", "--target-env", "vulkan1.2", "--stdin", "-S", "comp", "-o", path)
	glslang.Stdin = strings.NewReader(source)
	if out, err := glslang.CombinedOutput(); err != nil {
		t.Fatalf("glslangValidator (from Debian's glslang-tools): %v\n%s", err, out)
	}
	code := must(os.ReadFile(path))
	whole := must(graph.NewShader("whole.comp", code))
	module, r := must(specialize.Parse(code)), rand.New(rand.NewPCG(seed, 1))
	for try := range tries {
		known := []uint64{math.MaxUint64, r.Uint64(), 0}[try%3]
		opts := specialize.Options{
			Constants: map[uint32]uint32{},
			Inline:    func(_, _, offset int) (uint32, bool) { return knownWords()[offset/4], known>>(offset/4)&1 == 1 },
		}
		var constants []graph.Constant
		for id, bits := range []uint32{r.Uint32N(6), r.Uint32N(5), r.Uint32N(2), r.Uint32N(2), math.Float32bits(r.Float32() / 2)} {
			opts.Constants[uint32(id)], constants = bits, append(constants, graph.Constant{ID: uint32(id), Bits: bits})
		}
		trimmed := must(graph.NewShader("trimmed.comp", must(module.Specialize(opts)).Code))
		if got, want := dispatchEight(t, dev, trimmed, nil), dispatchEight(t, dev, whole, constants); !slices.Equal(got, want) {
			t.Fatalf("with constants %v: got %v, want %v, from\n%s", constants, got, want, source)
		}
	}
}

func TestTrimmedShadersGiveTheSameNumbers(t *testing.T) {
	dev := graphtest.Open(t)
	expectSameTrimmed(t, dev, string(must(os.ReadFile("../../engine/internal/shader/specialize/testdata/flow.comp"))), 0, 6)
	for seed := range uint64(4) {
		expectSameTrimmed(t, dev, randomProgram(seed), seed, 2)
	}
}

// A programWriter writes a random, terminating compute shader that mixes constants with values known only at run
// time, in every kind of control flow.
type programWriter struct {
	*rand.Rand
	functions, loops int
}

func (w *programWriter) oneOf(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w *programWriter) value(depth int) string {
	if depth == 0 {
		return w.oneOf("A", "B", "k", "k", "x", "y", "z", "io", "total", "s.a", "s.b", "kept.a", "1", "2", "-3")
	}
	switch a, b := w.value(depth-1), w.value(w.IntN(depth)); w.IntN(4) {
	case 0:
		return fmt.Sprintf("(%s ? %s : %s)", w.condition(depth-1), a, b)
	case 1:
		return fmt.Sprintf("(%s %s)", a, w.oneOf(">> 1", "<< 2", "/ 3", "& 3"))
	default:
		return fmt.Sprintf("(%s %s %s)", a, w.oneOf("+", "-", "*", "^", "|"), b)
	}
}

func (w *programWriter) condition(depth int) string {
	switch {
	case depth > 0 && w.IntN(2) == 0:
		return fmt.Sprintf("(%s %s %s)", w.condition(depth-1), w.oneOf("&&", "||", "^^", "&& !"), w.condition(depth-1))
	case w.IntN(2) == 0:
		return w.oneOf("P", "Q", "(k == 1)", "(x > 2)")
	}
	return fmt.Sprintf("(%s %s %s)", w.value(depth), w.oneOf("<", "<=", ">", ">=", "==", "!="), w.value(0))
}

// block writes statements, of which the last may be one of jumps.
func (w *programWriter) block(depth int, jumps ...string) string {
	var b strings.Builder
	for range 1 + w.IntN(3) {
		b.WriteString(w.statement(depth, jumps) + "\n")
	}
	if len(jumps) > 0 && w.IntN(4) == 0 {
		b.WriteString(w.oneOf(jumps...))
	}
	return "{\n" + b.String() + "}"
}

func (w *programWriter) statement(depth int, jumps []string) string {
	target := w.oneOf("x", "y", "y", "z", "z", "io", "total", "s.a", "s.b", "kept.b")
	jumps = append(slices.Clip(jumps), "return "+w.value(1)+";")
	inner := func(more ...string) string { return w.block(depth-1, append(more, jumps...)...) }
	switch kind := w.IntN(9); {
	case kind == 0 && w.functions > 0:
		return fmt.Sprintf("{ int r = f%d(%s, %s, %s); %s }", w.IntN(w.functions), w.value(0), w.value(1), target, w.oneOf("", "y += r;"))
	case kind == 1:
		return w.oneOf("kept = s;", "s = kept;", "s = S(x, y);", "z = "+w.value(0)+";", "y = "+w.value(0)+";")
	case depth == 0 || kind < 3:
		return fmt.Sprintf("%s %s %s;", target, w.oneOf("=", "=", "+="), w.value(w.IntN(3)))
	case kind < 5:
		return fmt.Sprintf("if (%s) %s", w.condition(2), inner())
	case kind == 5:
		return fmt.Sprintf("if (%s) %s else %s", w.condition(1), inner(), inner())
	case kind == 6:
		return fmt.Sprintf("switch (%s) { case 0: %s case 1: %s break; default: %s }", w.value(0), inner("break;"), inner("break;"), inner())
	}
	w.loops++
	i, body := fmt.Sprint("i", w.loops), inner("break;", "continue;")
	if w.IntN(2) == 0 {
		return fmt.Sprintf("{ int %[1]s = 0; do %[2]s while (%[3]s && ++%[1]s < 2); }", i, body, w.condition(0))
	}
	return fmt.Sprintf("for (int %[1]s = 0; %[1]s < 2 && %[3]s; %[1]s++) %[2]s", i, body, w.condition(0))
}

func randomProgram(seed uint64) string {
	w := programWriter{Rand: rand.New(rand.NewPCG(seed, 0))}
	source := `#version 450
layout(local_size_x = 8) in;
layout(constant_id = 0) const int A = 1;
layout(constant_id = 1) const int B = 2;
layout(constant_id = 2) const bool P = true;
layout(constant_id = 3) const bool Q = false;
layout(binding = 0) buffer Out { int results[]; };
int total;
struct S { int a, b; };
S kept;
`
	for ; w.functions < 3; w.functions++ {
		source += fmt.Sprintf("int f%d(const int k, int x, inout int io) { int y = A, z = 2; S s = S(x, io); %s %s return %s; }\n",
			w.functions, w.block(2), w.block(1), w.value(2))
	}
	return source + `void main() {
    int x = int(gl_GlobalInvocationID.x), io = x;
    total = 0;
    kept = S(x, 4);
    int sum = f2(A, x, io) * 3 + f1(x, B, io) * 5 + f0(1, x, io) * 7;
    results[x] = sum + io * 11 + total * 13;
}`
}
