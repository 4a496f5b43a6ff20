package specialize_test

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/internal/shader/specialize"
)

// someKnown makes options that drop about half of the outputs and know about a share of the uniform words.
func someKnown(r *rand.Rand, constants map[uint32]uint32) specialize.Options {
	seed, share, dropped := r.Uint64(), r.IntN(3), r.Uint32()
	return specialize.Options{
		Constants: constants,
		Outputs:   func(location int) (int, bool) { return location, dropped>>location&1 == 0 },
		Inline: func(_, binding, offset int) (uint32, bool) {
			word := rand.New(rand.NewPCG(seed, uint64(binding<<16+offset)))
			return word.Uint32N(3), word.IntN(2) < share
		},
	}
}

func TestResultsAreValid(t *testing.T) {
	check := func(t *testing.T, spv []byte, env string) {
		m, r := parse(t, spv), rand.New(rand.NewPCG(1, uint64(len(spv))))
		for range 6 {
			opts := someKnown(r, map[uint32]uint32{0: r.Uint32N(6), 1: r.Uint32N(6), 2: r.Uint32N(2), 3: r.Uint32N(2), 9: 2})
			out := trimValid(t, m, env, opts)
			if again, _ := m.Specialize(opts); !bytes.Equal(out.Code, again.Code) {
				t.Fatal("the same options gave other bytes")
			}
		}
	}
	for _, name := range []string{"flow.comp", "lights.frag", "outputs.vert"} {
		t.Run(name, func(t *testing.T) {
			check(t, compile(t, name, "vulkan1.0"), "vulkan1.0")
			check(t, compile(t, name, "vulkan1.3", "-g"), "vulkan1.3")
			check(t, optimize(t, compile(t, name, "vulkan1.2")), "vulkan1.2")
		})
	}
	t.Run("features.frag", func(t *testing.T) { check(t, compile(t, "features.frag", "vulkan1.3"), "vulkan1.3") })
	t.Run("debug information", func(t *testing.T) { check(t, compile(t, "lights.frag", "vulkan1.3", "-gVS"), "vulkan1.3") })
}

func TestBuiltInShaders(t *testing.T) {
	paths, _ := filepath.Glob("../../../../spirv/compiled/*.spv")
	if len(paths) == 0 {
		t.Fatal("no compiled shaders")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			spv := read(t, path)
			m, r := parse(t, spv), rand.New(rand.NewPCG(2, 3))
			for range 1 + len(spv)/8000 {
				constants := map[uint32]uint32{0: 1 + r.Uint32N(4), 1: 1 + r.Uint32N(4)}
				for id := range uint32(16) {
					constants[100+id] = r.Uint32() & r.Uint32() >> r.IntN(24)
				}
				out := trimValid(t, m, "vulkan1.3", someKnown(r, constants))
				parse(t, out.Code)
			}
		})
	}
}

// expect checks a disassembly for text that must be there, and for text after "!" that must not.
func expect(t *testing.T, spv []byte, wants ...string) {
	t.Helper()
	text := disassemble(t, spv)
	for _, want := range wants {
		if s, absent := strings.CutPrefix(want, "!"); strings.Contains(text, s) == absent {
			t.Errorf("want %q in:\n%s", want, text)
		}
	}
}

func TestOnlyWhatIsNeededStays(t *testing.T) {
	m := parse(t, compile(t, "lights.frag", "vulkan1.3"))
	lights, shadows, albedo := specialize.Binding{Set: 0, Binding: 0}, specialize.Binding{Set: 0, Binding: 1}, specialize.Binding{Set: 1, Binding: 0}
	for _, c := range []struct {
		name      string
		constants map[uint32]uint32
		inputs    []int
		bindings  []specialize.Binding
		text      []string
	}{
		{"defaults", nil, nil, nil,
			[]string{"!OpSpecConstant", "!SpecId", "!OpFunctionCall", "!OpBranchConditional", "!OpTypeImage", "!DepthReplacing", `"color"`}},
		{"one light", map[uint32]uint32{1: 1}, []int{0}, []specialize.Binding{lights},
			[]string{"!OpBranchConditional", `"cutoff"`, "!%position ", "%block %int_0 %int_1 %int_1"}},
		{"shadowed", map[uint32]uint32{0: 2, 1: 1}, []int{0, 2}, []specialize.Binding{lights, shadows}, []string{"OpImageSampleDref"}},
		{"mapped", map[uint32]uint32{2: 1}, []int{1, 3, 4, 5}, []specialize.Binding{albedo}, []string{`"albedo"`, "!OpTerminate"}},
		{"cutout", map[uint32]uint32{3: 1}, nil, []specialize.Binding{lights}, []string{"OpTerminateInvocation"}},
		{"deep", map[uint32]uint32{4: 1}, nil, nil, []string{"DepthReplacing"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			out := trimValid(t, m, "vulkan1.3", specialize.Options{Constants: c.constants})
			if !slices.Equal(out.Inputs, c.inputs) || !slices.Equal(out.Bindings, c.bindings) {
				t.Errorf("inputs %v and bindings %v, want %v and %v", out.Inputs, out.Bindings, c.inputs, c.bindings)
			}
			expect(t, out.Code, c.text...)
		})
	}
}

func TestOutputs(t *testing.T) {
	for _, env := range []string{"vulkan1.0", "vulkan1.3"} {
		m := parse(t, compile(t, "outputs.vert", env))
		out := trimValid(t, m, env, specialize.Options{})
		expect(t, out.Code, `!"unwritten"`, "%normal Location 1")

		places := map[int]int{3: 1, 4: 2} // the second half of uv, and the output that nothing writes
		out = trimValid(t, m, env, specialize.Options{Outputs: func(location int) (int, bool) {
			to, keep := places[location]
			return to, keep
		}})
		expect(t, out.Code, "%uv Location 0", "%unwritten Location 2", `!"normal"`, `!"position"`, "Private", "!OpLoopMerge")
		if !slices.Equal(out.Inputs, []int{0, 2}) || len(out.Bindings) != 0 {
			t.Errorf("%s: inputs %v and bindings %v, want [0 2] and none", env, out.Inputs, out.Bindings)
		}
	}
}

func TestInline(t *testing.T) {
	m := parse(t, compile(t, "lights.frag", "vulkan1.3"))
	knowing := func(from, to int) specialize.Result { // each known word holds its own offset
		return trimValid(t, m, "vulkan1.3", specialize.Options{
			Constants: map[uint32]uint32{1: 1},
			Inline: func(set, binding, offset int) (uint32, bool) {
				return math.Float32bits(float32(offset)), set == 0 && binding == 0 && from <= offset && offset < to
			},
		})
	}
	// By std140, the second light's direction is at 32 and its tint at 48.
	out := knowing(32, 64)
	expect(t, out.Code, "%v3float %float_32 %float_36 %float_40", "%v3float %float_48 %float_52 %float_56")
	if len(out.Bindings) != 0 {
		t.Errorf("a block that is all known is still bound: %v", out.Bindings)
	}
	expect(t, knowing(36, 40).Code, "OpCompositeInsert %v4float %float_36", "!%float_32", `"block"`)
}

func TestRefusals(t *testing.T) {
	spv := compile(t, "features.frag", "vulkan1.3")
	if _, err := parse(t, spv).Specialize(specialize.Options{Constants: map[uint32]uint32{20: 1}}); !errors.Is(err, specialize.ErrUnsupported) {
		t.Errorf("a value for a double: %v", err)
	}
	if _, err := specialize.Parse(append(slices.Clone(spv), 0xff, 0x7f, 1, 0)); !errors.Is(err, specialize.ErrUnsupported) {
		t.Errorf("an unknown opcode: %v", err)
	}
	for n := 0; n < len(spv); n += 2 {
		if _, err := specialize.Parse(spv[:n]); !errors.Is(err, specialize.ErrMalformed) {
			t.Fatalf("the first %d bytes: %v", n, err)
		}
	}
}

func FuzzSpecialize(f *testing.F) {
	for _, name := range []string{"flow.comp", "lights.frag", "outputs.vert", "features.frag"} {
		f.Add(compile(f, name, "vulkan1.3", "-g0"), uint32(2))
	}
	f.Fuzz(func(t *testing.T, spv []byte, seed uint32) {
		m, err := specialize.Parse(spv)
		if err != nil {
			return
		}
		out, err := m.Specialize(someKnown(rand.New(rand.NewPCG(uint64(seed), 0)), map[uint32]uint32{0: seed & 7, 2: seed >> 3 & 1}))
		if err == nil && (len(out.Code) < 20 || !slices.IsSorted(out.Inputs)) {
			t.Errorf("%d bytes with inputs %v", len(out.Code), out.Inputs)
		}
	})
}

func BenchmarkTrim(b *testing.B) {
	spv := read(b, "../../../../spirv/compiled/lit.frag.spv")
	m := parse(b, spv)
	opts := specialize.Options{Constants: map[uint32]uint32{100: 0xff, 101: 1, 102: 2, 103: 3, 109: 0x30ff, 110: 3}}
	b.Run("parse", func(b *testing.B) {
		b.SetBytes(int64(len(spv)))
		for b.Loop() {
			parse(b, spv)
		}
	})
	b.Run("trim", func(b *testing.B) {
		b.SetBytes(int64(len(spv)))
		for b.Loop() {
			if _, err := m.Specialize(opts); err != nil {
				b.Fatal(err)
			}
		}
	})
}
