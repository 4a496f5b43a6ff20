// Package specialize cuts a SPIR-V shader down to what one set of specialization constants needs.
//
// A driver specializes a shader too, but only after it has parsed all of it, and some keep the varyings and
// descriptors of the branches that they drop. A trimmed module has plain constants, no branch on a constant,
// and no instruction, function, member of a local struct, input, output or descriptor that cannot affect its results.
//
// Constants are followed through local variables, arguments and return values: a function is cloned for each
// distinct set of constant arguments. Floating-point arithmetic is left to the driver, and loops are not
// unrolled. The names of what remains are kept; source text and line numbers are not.
package specialize

import (
	"errors"
	"fmt"
	"runtime"
)

var (
	// ErrMalformed is wrapped by the errors for input that is not valid SPIR-V.
	ErrMalformed = errors.New("malformed SPIR-V")
	// ErrUnsupported is wrapped by the errors for valid SPIR-V that this package cannot rewrite, such as
	// ray-tracing stages. The driver can still specialize such a module.
	ErrUnsupported = errors.New("SPIR-V that cannot be trimmed")
)

// Options says what is known about one use of a shader. The zero value freezes every constant at its default.
type Options struct {
	// Constants maps specialization ids to the bits of 32-bit or boolean values. The others take their
	// defaults, and ids that the shader lacks are ignored.
	Constants map[uint32]uint32

	// Outputs decides whether the output at a location stays, and where. An output that spans several
	// locations stays if any of them does, and moves as one. An output that is kept stays in the interface even
	// if nothing writes it. Built-in outputs, and blocks whose members have their own locations, are left
	// alone. Nil keeps in place every output that is still written.
	Outputs func(location int) (to int, keep bool)

	// InputLimit, unless it is zero, is how many input locations there is room for. If an input that is still
	// read lies beyond, all are packed: each location moves to its index in Result.Inputs.
	InputLimit int

	// Inline gives the 32-bit word at a byte offset of a uniform block, if it is known. Reads of known words
	// through constant indices become constants. Nil knows none.
	Inline func(set, binding, offset int) (bits uint32, ok bool)
}

// Binding is the place of a descriptor.
type Binding struct{ Set, Binding int }

// Result is a trimmed shader.
type Result struct {
	Code     []byte    // little-endian SPIR-V of the input's version
	Inputs   []int     // every location of the inputs that are still read, ascending, as the source has them
	Packed   bool      // they have been moved, because of Options.InputLimit
	Bindings []Binding // the descriptors that are still used, ascending
}

// Specialize returns the module cut down for opts. The same options give the same bytes. It does not change m, so
// several goroutines may call it at once.
func (m *Module) Specialize(opts Options) (_ Result, err error) {
	defer rejectIllTyped(&err)
	p := newProgram(m, opts)
	defer p.release()
	if err := p.freezeGlobals(); err != nil {
		return Result{}, err
	}
	for _, e := range m.entries {
		f, err := p.instantiate(m.functions[e.function], nil)
		if err != nil {
			return Result{}, err
		}
		p.to[e.function] = f.id
		p.roots = append(p.roots, f.id)
	}
	p.markLive()
	p.blankMembers()
	if err := p.checkArrays(); err != nil {
		return Result{}, err
	}
	inputs := p.inputs()
	packed := opts.InputLimit > 0 && len(inputs) > 0 && inputs[len(inputs)-1] >= opts.InputLimit
	if packed {
		p.packInputs(inputs)
	}
	return Result{Code: p.write(), Inputs: inputs, Packed: packed, Bindings: p.bindings()}, nil
}

// rejectIllTyped turns an index out of range into an error. Parse checks a module's structure but not its
// types, so an ill-typed module can ask for an operand or a member that is not there.
func rejectIllTyped(err *error) {
	switch r := recover().(type) {
	case nil:
	case runtime.Error:
		*err = malformed("an instruction lacks an operand, or has one of the wrong type (%v)", r)
	default:
		panic(r)
	}
}

func malformed(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrMalformed, fmt.Sprintf(format, args...))
}

func unsupported(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrUnsupported, fmt.Sprintf(format, args...))
}
