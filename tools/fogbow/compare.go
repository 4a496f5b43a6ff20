package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fogbow-engine/fogbow/engine/bench"
)

func newCompareCommand(g *globalFlags) *cobra.Command {
	var (
		opts      bench.CompareOptions
		failAbove percentage
		asJSON    bool
	)
	gates := []string{"draws", "triangles", "barriers", "memory", "allocations", "picture"}
	cmd := &cobra.Command{
		Use:   "compare OLD.json NEW.json",
		Short: "Say what changed between two results of bench, and whether it is more than noise",
		Long: "Says what changed between two results of bench, with a 95% confidence interval for each time.\n" +
			"OLD and NEW may be folders, whose .json files are pooled as runs.",
		Example: "  fogbow compare old.json new.json --fail-above 5% --gate draws,allocations,picture",
		Args:    arguments("OLD.json", "NEW.json"),
		RunE: func(_ *cobra.Command, args []string) error {
			for _, gate := range opts.Gate {
				if !slices.Contains(gates, gate) {
					return usagef("--gate %s: want some of %s", gate, strings.Join(gates, ", "))
				}
			}
			opts.FailAbove = failAbove.share
			return g.compare(args[0], args[1], opts, asJSON)
		},
	}
	flags := cmd.Flags()
	flags.Var(&failAbove, "fail-above", "fail if a time's whole interval lies above this slowdown")
	flags.StringSliceVar(&opts.Gate, "gate", nil, "fail if one of this `LIST` grew or changed: "+strings.Join(gates, ", "))
	flags.BoolVar(&opts.Force, "force", false, "compare results from another device, size or validation setting")
	flags.BoolVar(&asJSON, "json", false, "print JSON")
	_ = cmd.RegisterFlagCompletionFunc("gate", cobra.FixedCompletions(gates, cobra.ShellCompDirectiveNoFileComp))
	return cmd
}

func (g *globalFlags) compare(oldPath, newPath string, opts bench.CompareOptions, asJSON bool) error {
	before, err := loadResults(oldPath)
	if err != nil {
		return err
	}
	after, err := loadResults(newPath)
	if err != nil {
		return err
	}
	c, err := bench.Compare(before, after, opts)
	if errors.Is(err, bench.ErrMismatch) {
		return fmt.Errorf("%s and %s: %w\n--force compares them all the same", oldPath, newPath, err)
	} else if err != nil {
		return err
	}
	write := c.WriteTable
	if asJSON {
		write = c.WriteJSON
	}
	if err := g.write(standardOutput, write); err != nil {
		return err
	}
	for _, warning := range c.Warnings {
		g.warn(warning)
	}
	if len(c.Failures) == 0 {
		return nil
	}
	last := len(c.Failures) - 1
	for _, failure := range c.Failures[:last] {
		g.report(errors.New(failure))
	}
	return errors.New(c.Failures[last])
}

// loadResults reads a result, or pools those of a folder.
func loadResults(path string) (*bench.Result, error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return bench.Load(path)
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, err
	}
	var results []*bench.Result
	for _, entry := range entries {
		if strings.EqualFold(filepath.Ext(entry.Name()), ".json") {
			result, err := bench.Load(filepath.Join(path, entry.Name()))
			if err != nil {
				return nil, err
			}
			results = append(results, result)
		}
	}
	if len(results) == 0 {
		return nil, fmt.Errorf("%s: the folder holds no .json file", path)
	}
	merged, err := bench.Merge(results...)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return merged, nil
}
