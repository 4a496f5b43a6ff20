// Package selftest finds out whether the engine draws correctly on a device, and how fast. It needs no file and
// no shader compiler: its scenes are made in code, and their right pictures are computed from the formulas.
package selftest

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/spirv"
)

// An Outcome is the result of one check.
type Outcome struct {
	Name     string   `json:"name"`
	Passed   bool     `json:"passed"`
	Error    float64  `json:"error"` // the largest in any pixel that was judged, in steps of 1/255
	Failure  string   `json:"failure,omitempty"`
	Warnings []string `json:"warnings,omitempty"`
}

// A Check has a device do work whose answer is known.
type Check struct {
	Name string
	run  func(*trial) error
}

// Run carries out the check. Pictures are drawn by recipe, which is passes.Standard() unless a fault is planted.
func (c Check) Run(ctx context.Context, device *graph.Device, recipe *engine.Recipe) Outcome {
	t := &trial{ctx: ctx, outcome: Outcome{Name: c.Name}}
	earlier := device.Err() // the device repeats its messages, and only new ones are this check's
	var err error
	if t.renderer, err = engine.NewRenderer(recipe, &engine.Options{Device: device, Warn: t.warn}); err == nil {
		err = c.run(t)
		if closing := t.renderer.Close(); err == nil && fmt.Sprint(closing) != fmt.Sprint(earlier) {
			err = closing
		}
	}
	if t.outcome.Passed = err == nil; err != nil {
		t.outcome.Failure = err.Error()
	}
	return t.outcome
}

// A trial is a check in progress.
type trial struct {
	ctx      context.Context
	renderer *engine.Renderer
	outcome  Outcome
}

func (t *trial) warn(message string) { t.outcome.Warnings = append(t.outcome.Warnings, message) }

// draw renders s and judges the picture.
func (t *trial) draw(s *scene.Scene, want answer) error {
	if err := t.ctx.Err(); err != nil {
		return err
	}
	img, err := t.renderer.Render(s, 0)
	if err != nil {
		return err
	}
	worst, err := judge(img, s.Output, want)
	t.outcome.Error = max(t.outcome.Error, worst)
	return err
}

// drawBothWays draws s with fused passes, as users get it, and then with each pass's own shader.
func (t *trial) drawBothWays(s *scene.Scene, want answer, culling engine.Culling) error {
	t.renderer.SetSettings(engine.Settings{Culling: culling})
	if err := t.draw(s, want); err != nil {
		return err
	}
	t.renderer.SetSettings(engine.Settings{Culling: culling, Isolate: true})
	if err := t.draw(s, want); err != nil {
		return fmt.Errorf("with --isolate: %w", err)
	}
	return nil
}

// compute runs a kernel with shared memory twice, so that the second dispatch depends on the first.
func compute(t *trial) error {
	const name = "selftest.comp"
	code, err := spirv.Load(name)
	if err != nil {
		return err
	}
	shader, err := graph.NewShader(name, code)
	if err != nil {
		return err
	}
	group, kernel := shader.LocalSize()[0], graph.Kernel{Shader: shader}
	values := make([]uint32, 1024*group)
	for i := range values {
		values[i] = uint32(i / group)
	}
	got, err := graph.Compute(t.renderer.Device(), slices.Clone(values), kernel, kernel)
	if err != nil {
		return err
	}
	if len(got) != len(values) {
		return errors.New("the buffer came back with another length")
	}
	for i, v := range values {
		n := uint32(i%group + 1) // the totals of v, v, v... are n v, and theirs are v times the triangular numbers
		if want := v * n * (n + 1) / 2; got[i] != want {
			return fmt.Errorf("value %d is %d, want %d", i, got[i], want)
		}
	}
	return nil
}
