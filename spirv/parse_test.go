package spirv

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func compile(t testing.TB, name string, flags ...string) []byte {
	t.Helper()
	output := filepath.Join(t.TempDir(), "out.spv")
	if out, err := exec.Command("glslangValidator", append(flags, "-V", "-o", output, filepath.Join("testdata", name))...).CombinedOutput(); err != nil {
		t.Fatalf("%v (glslangValidator is in the package glslang-tools)\n%s", err, out)
	}
	code, err := os.ReadFile(output)
	if err != nil {
		t.Fatal(err)
	}
	return code
}

func same[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

func vec(s Scalar, rows int) Type { return Type{Scalar: s, Bits: 32, Rows: rows, Columns: 1} }

// The offsets are those of the std140 and std430 rules.
func TestReflection(t *testing.T) {
	for _, flags := range [][]string{{"--target-env", "vulkan1.0"}, {"--target-env", "vulkan1.1", "-g"}, {"--target-env", "vulkan1.3"}} {
		m, err := Parse(compile(t, "interface.frag", flags...))
		if err != nil {
			t.Fatal(flags, err)
		}
		same(t, "stage", m.Stage, Fragment)
		same(t, "entry", m.Entry, "main")
		same(t, "features", m.Features, []string{"imageCubeArray"})
		same(t, "inputs", m.Inputs, []Variable{{"uv", 0, vec(Float, 2)}, {"cell", 3, vec(Uint, 2)}, {"turn", 4, Type{Float, 32, 2, 2, 0}}, {"tint", 6, vec(Float, 3)}})
		same(t, "outputs", m.Outputs, []Variable{{"color", 0, vec(Float, 4)}, {"id", 1, vec(Uint, 1)}})
		same(t, "constants", m.SpecConstants, []SpecConstant{{"FAST", 2, Bool, 1}, {"GAIN", 3, Float, math.Float32bits(1.5)}, {"STEPS", 7, Int, 5}})
		same(t, "push size", m.PushSize, 64)
		same(t, "push constants", m.PushConstants, []Member{
			{Name: "strength", Size: 4, Type: vec(Float, 1)},
			{Name: "shift", Offset: 8, Size: 8, Type: vec(Int, 2)},
			{Name: "warp", Offset: 16, Size: 24, Type: Type{Float, 32, 3, 2, 0}, MatrixStride: 8, RowMajor: true},
			{Name: "weights", Offset: 40, Size: 24, Type: Type{Float, 32, 1, 1, 6}, ArrayStride: 4},
		})
		same(t, "descriptors", m.Descriptors, []Descriptor{
			{Name: "skies", Kind: CombinedImageSampler, Count: 2, Used: true, Dim: DimCube, Arrayed: true, Sampled: Float},
			{Name: "ids", Binding: 1, Kind: CombinedImageSampler, Count: 1, Used: true, Dim: Dim2D, Multisampled: true, Sampled: Uint},
			{Name: "volume", Binding: 2, Kind: StorageImage, Count: 1, Used: true, WriteOnly: true, Dim: Dim3D, Sampled: Float, Format: "rgba16f"},
			{Name: "idle", Binding: 3, Kind: SampledImage, Count: 1, Dim: Dim1D, Sampled: Int},
			{Name: "shadows", Binding: 4, Kind: CombinedImageSampler, Count: 1, Used: true, Dim: Dim2D, Arrayed: true, Shadow: true, Sampled: Float},
			{Name: "frame", Block: "Frame", Set: 1, Kind: UniformBuffer, Count: 1, Used: true, Size: 128, Members: []Member{
				{Name: "view", Size: 64, Type: Type{Float, 32, 4, 4, 0}, MatrixStride: 16},
				{Name: "sun.position", Offset: 64, Size: 12, Type: vec(Float, 3)},
				{Name: "sun.range", Offset: 76, Size: 4, Type: vec(Float, 1)},
				{Name: "lamps", Offset: 80, Size: 48, Type: Type{Other, 0, 1, 1, 3}, ArrayStride: 16}}},
			{Block: "Points", Set: 1, Binding: 1, Kind: StorageBuffer, Count: 1, Used: true, ReadOnly: true, Size: 16, Stride: 16, Members: []Member{
				{Name: "count", Size: 4, Type: vec(Uint, 1)},
				{Name: "points", Offset: 16, Type: Type{Float, 32, 4, 1, -1}, ArrayStride: 16}}},
			{Name: "plain", Set: 2, Kind: Sampler, Count: 1},
			{Name: "texels", Set: 2, Binding: 1, Kind: StorageTexelBuffer, Count: 1, ReadOnly: true, Sampled: Uint, Format: "r32ui"},
		})
	}
}

func TestLocalSize(t *testing.T) {
	for _, env := range []string{"vulkan1.1", "vulkan1.3"} {
		m, err := Parse(compile(t, "groups.comp", "--target-env", env))
		if err != nil {
			t.Fatal(env, err)
		}
		same(t, env, m.LocalSize, [3]int{16, 4, 1})
	}
}

func TestTypeString(t *testing.T) {
	for want, typ := range map[string]Type{"float": vec(Float, 1), "uvec2": vec(Uint, 2), "mat2x3": {Float, 32, 3, 2, 0},
		"mat4[3]": {Float, 32, 4, 4, 3}, "dvec3[]": {Float, 64, 3, 1, -1}, "struct[2]": {Len: 2}} {
		same(t, "type", typ.String(), want)
	}
}

func builtIns(t testing.TB) map[string][]byte {
	names, err := fs.Glob(compiled, "compiled/*.spv")
	if err != nil {
		t.Fatal(err)
	}
	all := map[string][]byte{}
	for _, name := range names {
		name = strings.TrimSuffix(filepath.Base(name), ".spv")
		if all[name], err = Load(name); err != nil {
			t.Fatal(err)
		}
	}
	return all
}

func TestBuiltInShadersParse(t *testing.T) {
	for name, code := range builtIns(t) {
		m, err := Parse(code)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if !strings.Contains(name, "."+m.Stage.String()[:4]) {
			t.Errorf("%s is a %v shader", name, m.Stage)
		}
	}
	if _, err := Load("../load.go"); !errors.Is(err, fs.ErrNotExist) {
		t.Error(err)
	}
}

func op(code uint32, operands ...uint32) []uint32 {
	return append([]uint32{uint32(len(operands)+1)<<16 | code}, operands...)
}

// The lines of minimal that tests change.
const (
	lineHeader = iota
	lineCapability
	lineModel
	lineEntry
	lineMode
	lineTypes
	lineFunction
	lineBody
	lineEnd
)

// minimal is an empty compute shader. Ids 1 to 3 are its function, void and its type; 5 is float.
func minimal() [][]uint32 {
	return [][]uint32{
		{magic, 0x10300, 0, 1000, 0},
		op(opCapability, 1),
		op(opMemoryModel, 0, 1),
		op(opEntryPoint, 5, 1, 0x6e69616d, 0),
		op(opExecutionMode, 1, modeLocalSize, 1, 1, 1),
		slices.Concat(op(opTypeVoid, 2), op(opTypeFunction, 3, 2), op(opTypeFloat, 5, 32)),
		slices.Concat(op(opFunction, 2, 1, 0, 3), op(opLabel, 4)),
		op(253),
		op(opFunctionEnd),
	}
}

func encode(lines [][]uint32) []byte {
	var code []byte
	for _, word := range slices.Concat(lines...) {
		code = binary.LittleEndian.AppendUint32(code, word)
	}
	return code
}

func with(line int, words ...[]uint32) []byte {
	lines := minimal()
	lines[line] = slices.Concat(words...)
	return encode(lines)
}

// nested has a push-constant block of structs, each with two members of the one before.
func nested(depth uint32) []byte {
	lines := minimal()
	for id := uint32(6); id < 6+depth; id++ {
		lines[lineMode] = slices.Concat(lines[lineMode], op(opMemberDecorate, id, 0, decorOffset, 0), op(opMemberDecorate, id, 1, decorOffset, 0))
		lines[lineTypes] = append(lines[lineTypes], op(opTypeStruct, id, id-1, id-1)...)
	}
	lines[lineTypes] = slices.Concat(lines[lineTypes], op(opTypePointer, 900, classPushConstant, 5+depth), op(opVariable, 900, 901, classPushConstant))
	return encode(lines)
}

func TestRefusals(t *testing.T) {
	if _, err := Parse(nested(3)); err != nil {
		t.Fatal(err)
	}
	swapped := encode(minimal())
	for word := range slices.Chunk(swapped, 4) {
		slices.Reverse(word)
	}
	types := minimal()[lineTypes]
	malformed := map[string][]byte{
		"too few for a header":           nil,
		"compile it first":               []byte("#version 450\nvoid main() {}\n"),
		"not whole words":                append(encode(minimal()), 0),
		"id bound":                       with(lineHeader, []uint32{magic, 0x10300, 0, 1 << 31, 0}),
		"between 1 and the bound":        with(lineHeader, []uint32{magic, 0x10300, 0, 4, 0}),
		"an instruction of 0 words":      with(lineBody, []uint32{253}),
		"an instruction of 99 words":     with(lineBody, []uint32{99<<16 | 253}),
		"too many operands":              with(lineBody, op(253, 1)),
		"too few operands":               with(lineBody, op(249)),
		"a string has no end":            with(lineEntry, op(opEntryPoint, 5, 1, 0x6e69616d)),
		"id 77 is never defined":         with(lineBody, op(249, 77)),
		"id 2 is defined twice":          with(lineTypes, types, op(opTypeBool, 2)),
		"id 4 is no type":                with(lineBody, op(1, 4, 9), op(253)),
		"which is itself or comes later": with(lineTypes, types, op(opTypeStruct, 6, 6)),
		"type 6 is malformed":            with(lineTypes, types, op(opTypeVector, 6, 5, 9)),
		"no entry point":                 with(lineEntry),
		"no memory model":                with(lineModel),
		"no local size":                  with(lineMode),
		"is no function":                 with(lineBody, op(opFunctionCall, 2, 9, 5), op(253)),
		"calls itself":                   with(lineBody, op(opFunctionCall, 2, 9, 1), op(253)),
		"out of place":                   with(lineBody),
		"ends inside a function":         with(lineEnd),
		"no set or no binding":           with(lineTypes, types, op(opTypeSampler, 6), op(opTypePointer, 7, 0, 6), op(opVariable, 7, 8, 0)),
	}
	unsupported := map[string][]byte{
		"past the limit":    make([]byte, MaxSize+4),
		"big-endian":        swapped,
		"version 1.7":       with(lineHeader, []uint32{magic, 0x10700, 0, 9, 0}),
		"ray tracing":       with(lineCapability, op(opCapability, 4479)),
		"capability 999":    with(lineCapability, op(opCapability, 999)),
		"opcode 9999":       with(lineBody, op(9999)),
		"execution model 3": with(lineEntry, op(opEntryPoint, 3, 1, 0)),
		"members":           nested(100),
		"nested more than":  nested(300),
	}
	for want, code := range malformed {
		_, err := Parse(code)
		if e, ok := errors.AsType[*FormatError](err); !ok || !strings.Contains(e.Error(), want) {
			t.Errorf("got %v, want a FormatError with %q", err, want)
		}
	}
	for want, code := range unsupported {
		_, err := Parse(code)
		if e, ok := errors.AsType[*UnsupportedError](err); !ok || !strings.Contains(e.Error(), want) {
			t.Errorf("got %v, want an UnsupportedError with %q", err, want)
		}
	}
}

func TestEveryTruncationIsRefused(t *testing.T) {
	code := compile(t, "groups.comp", "--target-env", "vulkan1.1")
	for n := 0; n < len(code); n += 4 {
		if _, err := Parse(code[:n]); err == nil {
			t.Fatalf("the first %d of %d bytes pass", n, len(code))
		}
	}
}

// checkAnswer checks what must hold for any input.
func checkAnswer(t interface{ Fatalf(string, ...any) }, code []byte) {
	m, err := Parse(code)
	if err != nil {
		_, malformed := errors.AsType[*FormatError](err)
		_, unsupported := errors.AsType[*UnsupportedError](err)
		if m != nil || !malformed && !unsupported {
			t.Fatalf("got %v and %#v", m, err)
		}
		return
	}
	for _, d := range append(m.Descriptors, Descriptor{Count: 1, Members: m.PushConstants, Size: m.PushSize}) {
		for _, member := range d.Members {
			if member.Offset < 0 || member.Size < 0 || member.Offset+member.Size > d.Size || d.Count < 1 {
				t.Fatalf("%+v lies outside %+v", member, d)
			}
		}
	}
	if m.Stage == Compute && slices.Min(m.LocalSize[:]) < 1 {
		t.Fatalf("the local size is %v", m.LocalSize)
	}
}

func TestChangedWords(t *testing.T) {
	original := compile(t, "interface.frag")
	rapid.Check(t, func(t *rapid.T) {
		for range 50 {
			code := bytes.Clone(original)
			at := 4 * rapid.IntRange(0, len(code)/4-1).Draw(t, "word")
			binary.LittleEndian.PutUint32(code[at:], rapid.Uint32Range(0, 200).Draw(t, "value"))
			checkAnswer(t, code)
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add(encode(minimal()))
	f.Add(nested(3))
	f.Add(compile(f, "interface.frag"))
	f.Add(compile(f, "groups.comp", "--target-env", "vulkan1.3"))
	f.Fuzz(func(t *testing.T, code []byte) { checkAnswer(t, code) })
}

func BenchmarkParseBuiltIns(b *testing.B) {
	all, size := builtIns(b), 0
	for _, code := range all {
		size += len(code)
	}
	b.SetBytes(int64(size))
	b.ReportAllocs()
	for b.Loop() {
		for _, code := range all {
			if _, err := Parse(code); err != nil {
				b.Fatal(err)
			}
		}
	}
}
