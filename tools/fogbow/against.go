package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/fogbow-engine/fogbow/engine/bench"
)

// againstFlags are the flags of bench --against.
type againstFlags struct {
	others  []string
	maxTime time.Duration
	verdict verdictFlags
	shared  []string // the arguments that another program gets as they were given
}

func (a *againstFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&a.others, "against", nil, "compare with `OTHER` in paired rounds: a fogbow program, a graph file or key=value (repeatable)")
	cmd.Flags().DurationVar(&a.maxTime, "max-time", time.Minute, "with --against, give up on a verdict after this `TIME`")
	a.verdict.register(cmd)
}

// checkAgainst refuses flags that need --against or do not go with it, and shortens the runs for it.
func (c *benchCommand) checkAgainst(cmd *cobra.Command) error {
	flags, a := cmd.Flags(), &c.against
	own := []string{"max-time", "fail-above", "fail-inconclusive", "gate", "force", "markdown"}
	if len(a.others) == 0 {
		if i := slices.IndexFunc(own, flags.Changed); i >= 0 {
			return usagef("--%s needs --against", own[i])
		}
		return nil
	}
	foreign := []string{"sweep", "reference", "counter", "statistics", "csv", "gobench", "trace", "html", "svg"}
	switch i := slices.IndexFunc(foreign, flags.Changed); {
	case i >= 0:
		return usagef("--%s does not go with --against, which writes a table, --markdown or --json", foreign[i])
	case a.maxTime <= 0:
		return usagef("--max-time must be above 0, such as 90s")
	case a.verdict.markdown && c.json == standardOutput:
		return usagef("--json - and --markdown would both write to standard output")
	}
	// Many short rounds decide sooner than a few long ones.
	if !flags.Changed("frames") {
		c.options.Frames = 30
	}
	if !flags.Changed("warmup") {
		c.options.Warmup = 5
	}
	own = append(own, "against", "json", "label", "runs", "frames", "warmup", "size", "set", "graph", "detail")
	flags.Visit(func(f *pflag.Flag) {
		if !slices.Contains(own, f.Name) {
			a.shared = append(a.shared, "--"+f.Name+"="+f.Value.String())
		}
	})
	return a.verdict.check()
}

// other returns the flags of the old side, and its program unless that is this one.
func (a *againstFlags) other(flags inputFlags) (v variant, program string, err error) {
	v.flags = flags
	for _, other := range a.others {
		info, statErr := os.Stat(other)
		key, value, isSetting := strings.Cut(other, "=")
		switch ending := strings.ToLower(filepath.Ext(other)); {
		case isSetting && statErr != nil:
			err = v.set(key, value)
			if key == "time" || key == "show" || key == "" {
				err = errors.New("want a key of --set, or size, graph or detail")
			}
		case other == "standard" || ending == ".yaml" || ending == ".yml" || ending == ".json":
			err = v.set("graph", other)
		case program != "":
			err = errors.New("there can be only one other program")
		default:
			if statErr == nil && !info.IsDir() && filepath.Base(other) == other {
				program = "." + string(filepath.Separator) // a file here comes before one on the PATH
			}
			if program, err = exec.LookPath(program + other); err != nil {
				return v, "", fmt.Errorf("--against %s: it is not a program, a graph file or key=value: %w", other, withoutPath(errors.Unwrap(err)))
			}
		}
		if err != nil {
			return v, "", usagef("--against %s: %w", other, err)
		}
	}
	v.name = strings.Join(a.others, " ")
	return v, program, nil
}

func (c *benchCommand) runAgainst(ctx context.Context, path string) error {
	before, program, err := c.against.other(c.input)
	if err != nil {
		return err
	}
	after := variant{name: cmp.Or(c.options.Label, "this build"), flags: c.input}
	if program == "" {
		after.name = cmp.Or(c.options.Label, "as given")
		return c.withVariants(ctx, path, []variant{before, after}, func(sides []bench.Variant) error {
			return c.judge(ctx, sides[0], sides[1])
		})
	}
	// This build also starts anew in each round, so that neither side has the warmer process.
	self, err := os.Executable()
	if err != nil {
		return err
	}
	return c.judge(ctx, c.inProcess(program, path, before), c.inProcess(self, path, after))
}

// inProcess returns a variant that is measured by a process of its own, with flags that every release knows.
func (c *benchCommand) inProcess(program, path string, v variant) bench.Variant {
	args := []string{"bench", "--json=-", fmt.Sprint("--frames=", c.options.Frames), fmt.Sprint("--warmup=", c.options.Warmup), "--detail=" + v.flags.detail}
	if size := v.flags.size.String(); size != "" {
		args = append(args, "--size="+size)
	}
	if v.flags.graph != "" {
		args = append(args, "--graph="+v.flags.graph)
	}
	for _, assignment := range v.flags.set {
		args = append(args, "--set="+assignment)
	}
	args = slices.Concat(args, c.against.shared, []string{"--", path})
	return bench.Variant{Name: v.name, Measure: func(ctx context.Context) (*bench.Result, error) {
		out, err := exec.CommandContext(ctx, program, args...).Output()
		if exit, ok := errors.AsType[*exec.ExitError](err); ok && len(exit.Stderr) > 0 {
			return nil, errors.New(strings.TrimPrefix(strings.TrimSpace(string(exit.Stderr)), "fogbow: "))
		} else if err != nil {
			return nil, err
		}
		result, err := bench.Read(bytes.NewReader(out))
		if err != nil {
			return nil, fmt.Errorf("its output: %w", err)
		}
		return result, nil
	}}
}

func (c *benchCommand) judge(ctx context.Context, before, after bench.Variant) error {
	a := &c.against
	opts := bench.AgainstOptions{CompareOptions: a.verdict.options, MaxTime: a.maxTime, MaxRounds: c.options.Runs}
	comparison, err := bench.RunAgainst(ctx, before, after, opts)
	if errors.Is(err, bench.ErrMismatch) {
		return fmt.Errorf("%w\n--force compares them all the same", err)
	} else if err != nil {
		return firstError(ctx.Err(), err)
	}
	comparison.OldLabel, comparison.NewLabel = before.Name, after.Name
	if err := c.writeAll(comparison.Warnings, a.verdict.text(comparison), []report{{c.json, comparison.WriteJSON}}); err != nil {
		return err
	}
	return c.failures(comparison)
}
