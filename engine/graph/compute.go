package graph

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"slices"
)

// Kernel is one step of [Compute].
type Kernel struct {
	Shader  *Shader // a compute shader with one storage block, whatever its name
	Params  *Params // may be nil
	Threads int     // along x; zero: one for each element
}

// Compute copies data to the device, runs kernels over it in order, and returns what they made of
// it. T must hold no pointers, and be laid out as the shaders expect. For several buffers, or to
// run many times, build a [Graph].
func Compute[T any](d *Device, data []T, kernels ...Kernel) ([]T, error) {
	if len(data) == 0 {
		return nil, d.usable()
	}
	storage, err := d.NewStorage("data", len(Bytes(data)))
	if err != nil {
		return nil, err
	}
	defer storage.Release()
	if err := storage.Write(0, Bytes(data)); err != nil {
		return nil, err
	}
	g := New(image.Point{})
	buf := g.ImportStorage(storage)
	for _, k := range kernels {
		if !k.Shader.valid() {
			return nil, errors.New("a kernel has no shader")
		}
		variables := k.Shader.Variables()
		if len(variables) != 1 {
			return nil, fmt.Errorf("%s must use one storage block, but uses %s", k.Shader.name, quoted(variables))
		}
		p := g.AddPass(k.Shader.name)
		buf = p.Write(variables[0], buf)
		p.DispatchThreads(k.Shader, k.Params, cmp.Or(k.Threads, len(data)), 1, 1)
	}
	result := g.ReadBuffer(buf)
	exe, err := d.Compile(g, CompileOptions{})
	if err != nil {
		return nil, err
	}
	defer exe.Release()
	frame, err := exe.Run()
	if err != nil {
		return nil, err
	}
	bytes, err := result.Bytes(frame)
	return slices.Clone(As[T](bytes)), err
}
