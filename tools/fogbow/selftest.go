package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/passes"
	"github.com/fogbow-engine/fogbow/tools/fogbow/internal/selftest"
)

func newSelftestCommand(g *globalFlags) *cobra.Command {
	job := selftestJob{globalFlags: g, recipe: passes.Standard(), checks: selftest.Checks(), budget: 1500 * time.Millisecond}
	cmd := &cobra.Command{
		Use:   "selftest",
		Short: "Check that this device draws correctly, and time it",
		Long: "Selftest draws scenes whose right pictures are known, times a few large ones, and prints a report\n" +
			"to paste into a bug report. It needs no files, and uses the validation layer if that is installed.",
		Args:              arguments(),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, _ []string) error { return job.run(cmd.Context()) },
	}
	cmd.Flags().StringVar(&job.jsonPath, "json", "", "also write the report as JSON to `FILE`; - prints it in place of the text")
	cmd.Flags().BoolVar(&job.noTiming, "no-timing", false, "run only the checks")
	return cmd
}

type selftestJob struct {
	*globalFlags
	jsonPath string
	noTiming bool
	recipe   *engine.Recipe
	checks   []selftest.Check
	budget   time.Duration // for each timing

	text     io.Writer // gets each line as it is known, so that a crash of the driver leaves its place
	result   selftestResult
	failures int
}

type selftestResult struct {
	Version    int                `json:"version"`
	Engine     string             `json:"engine"`
	Host       string             `json:"host"`
	Device     string             `json:"device"`
	Kind       string             `json:"kind"`
	Driver     string             `json:"driver"`
	Vulkan     string             `json:"vulkan"`
	Tuning     string             `json:"tuning"`
	Validation bool               `json:"validation"`
	Checks     []selftest.Outcome `json:"checks"`
	Timings    []selftest.Timing  `json:"timings"`
	Failures   []string           `json:"failures,omitempty"` // of opening and closing the device
	Passed     bool               `json:"passed"`
}

func (j *selftestJob) run(ctx context.Context) error {
	if err := checkWritable(j.jsonPath); err != nil {
		return err
	}
	if j.text = j.stdout; j.jsonPath == standardOutput {
		j.text = io.Discard
	}
	j.device.KeepHeap = true
	validated := j.device
	validated.Validate = true
	device, withLayer := graph.Open(validated)
	err := withLayer
	if err != nil && !j.device.Validate {
		device, err = graph.Open(j.device)
	}
	if err != nil {
		return err
	}
	j.describe(device.Info(), withLayer)
	j.check(ctx, device)
	j.noteFailure("closing the device", device.Close())
	if !j.noTiming && ctx.Err() == nil {
		j.noteFailure("timing", j.time(ctx))
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if j.result.Passed = j.failures == 0; j.result.Passed {
		fmt.Fprintln(j.text, "\nverdict     PASS")
	} else {
		fmt.Fprintln(j.text, "\nverdict     FAIL")
		err = fmt.Errorf("the self-test failed in %d of its steps", j.failures)
	}
	if j.jsonPath != "" {
		err = firstError(j.write(j.jsonPath, func(w io.Writer) error { return writeJSON(w, j.result) }), err)
	}
	return err
}

func (j *selftestJob) describe(info graph.DeviceInfo, withLayer error) {
	j.result = selftestResult{
		Version: 1, Engine: cmp.Or(version(), "(devel)"),
		Host:   fmt.Sprintf("%s/%s, %d processors, %s", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version()),
		Device: info.Name, Kind: info.Kind.String(), Driver: info.Driver, Vulkan: info.Vulkan,
		Tuning: info.Tuning.String(), Validation: info.Validated, Timings: []selftest.Timing{},
	}
	r, validation := &j.result, "on"
	if !info.Validated {
		validation = fmt.Sprintf("off (%v)", withLayer)
	}
	fmt.Fprintf(j.text, "fogbow      %s\nhost        %s\ndevice      %s (%s)\ndriver      %s, Vulkan %s\ntuning      %s\nvalidation  %s\n",
		r.Engine, r.Host, r.Device, r.Kind, r.Driver, r.Vulkan, r.Tuning, validation)
}

func (j *selftestJob) check(ctx context.Context, device *graph.Device) {
	fmt.Fprintf(j.text, "\n%-26s %-6s %s\n", "check", "result", "largest error")
	for _, c := range j.checks {
		fmt.Fprintf(j.text, "%-26s ", c.Name)
		o := c.Run(ctx, device, j.recipe)
		if ctx.Err() != nil {
			fmt.Fprintln(j.text)
			return
		}
		j.result.Checks = append(j.result.Checks, o)
		word := "ok"
		if !o.Passed {
			word = "FAIL"
		}
		fmt.Fprintf(j.text, "%-6s %.1f/255\n", word, o.Error)
		j.explain(o.Failure, o.Warnings)
	}
}

// time opens the device again, because the validation layer would slow it.
func (j *selftestJob) time(ctx context.Context) error {
	device, err := graph.Open(j.device)
	if err != nil {
		return err
	}
	fmt.Fprintf(j.text, "\n%-26s %-10s %6s %9s %9s %9s\n", "timing", "size", "frames", "frame ms", "cpu ms", "gpu ms")
	for _, w := range selftest.Workloads(device.Info().Kind) {
		fmt.Fprintf(j.text, "%-26s %-10s ", w.Name, fmt.Sprintf("%dx%d", w.Size.X, w.Size.Y))
		t := w.Time(ctx, device, j.budget)
		if ctx.Err() != nil {
			fmt.Fprintln(j.text)
			break
		}
		j.result.Timings = append(j.result.Timings, t)
		if t.Failure == "" {
			fmt.Fprintf(j.text, "%6d %9.2f %9.2f %9.2f\n", t.Frames, t.FrameMS, t.CPUMS, t.GPUMS)
		} else {
			fmt.Fprintln(j.text, "FAIL")
		}
		j.explain(t.Failure, t.Warnings)
	}
	return device.Close()
}

// explain prints a step's failure and warnings below it, and counts the failure.
func (j *selftestJob) explain(failure string, warnings []string) {
	if failure != "" {
		j.failures++
		fmt.Fprintf(j.text, "    %s\n", strings.ReplaceAll(failure, "\n", "\n    "))
	}
	for _, warning := range warnings {
		fmt.Fprintf(j.text, "    warning: %s\n", warning)
	}
}

func (j *selftestJob) noteFailure(step string, err error) {
	if err != nil {
		j.result.Failures = append(j.result.Failures, step+": "+err.Error())
		fmt.Fprintf(j.text, "%-26s FAIL\n", step)
		j.explain(err.Error(), nil)
	}
}
