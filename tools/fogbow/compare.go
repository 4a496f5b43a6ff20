package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fogbow-engine/fogbow/engine/bench"
)

// verdictFlags say what fails a comparison, and how it is printed.
type verdictFlags struct {
	options  bench.CompareOptions
	markdown bool
}

func gateNames() []string {
	return []string{"draws", "triangles", "barriers", "memory", "allocations", "picture"}
}

func (v *verdictFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var((*slowdowns)(&v.options), "fail-above", "fail if a time's whole interval lies above this slowdown: 5%, or p99=20% for a tail (repeatable)")
	flags.BoolVar(&v.options.FailInconclusive, "fail-inconclusive", false, "fail if an interval is too wide to hold a time to its limit")
	flags.StringSliceVar(&v.options.Gate, "gate", nil, "fail if one of this `LIST` grew or changed: "+strings.Join(gateNames(), ", "))
	flags.BoolVar(&v.options.Force, "force", false, "compare results from another device, size or validation setting")
	flags.BoolVar(&v.markdown, "markdown", false, "print Markdown, for a pull request")
	_ = cmd.RegisterFlagCompletionFunc("gate", cobra.FixedCompletions(gateNames(), cobra.ShellCompDirectiveNoFileComp))
}

func (v *verdictFlags) check() error {
	for _, gate := range v.options.Gate {
		if !slices.Contains(gateNames(), gate) {
			return usagef("--gate %s: want some of %s", gate, strings.Join(gateNames(), ", "))
		}
	}
	return nil
}

// text returns the writer of a comparison for people.
func (v *verdictFlags) text(c *bench.Comparison) func(io.Writer) error {
	if v.markdown {
		return c.WriteMarkdown
	}
	return c.WriteTable
}

// slowdowns are the values of --fail-above.
type slowdowns bench.CompareOptions

func (*slowdowns) Type() string   { return "[STAT=]P%" }
func (*slowdowns) String() string { return "" }

func (v *slowdowns) Set(text string) error {
	for item := range strings.SplitSeq(text, ",") {
		name, share, named := strings.Cut(strings.TrimSpace(item), "=")
		var limit percentage
		if !named {
			if err := limit.Set(name); err != nil {
				return err
			}
			v.FailAbove = limit.share
			continue
		}
		statistic, err := bench.ParseStatistic(name)
		if err = firstError(err, limit.Set(share)); err != nil {
			return err
		}
		if v.Limits == nil {
			v.Limits = map[bench.Statistic]float64{}
		}
		v.Limits[statistic] = *limit.share
	}
	return nil
}

func newCompareCommand(g *globalFlags) *cobra.Command {
	var (
		verdict verdictFlags
		asJSON  bool
	)
	cmd := &cobra.Command{
		Use:   "compare OLD.json NEW.json",
		Short: "Say what changed between two results of bench, and whether it is more than noise",
		Long: "Says what changed between two results of bench, with a 95% confidence interval for each time.\n" +
			"OLD and NEW may be folders, whose .json files are pooled as runs.",
		Example: "  fogbow compare old.json new.json --fail-above 5%,p99=20% --gate draws,allocations,picture",
		Args:    arguments("OLD.json", "NEW.json"),
		RunE: func(_ *cobra.Command, args []string) error {
			if asJSON && verdict.markdown {
				return usagef("--json and --markdown would both write to standard output")
			}
			if err := verdict.check(); err != nil {
				return err
			}
			return g.compare(args[0], args[1], &verdict, asJSON)
		},
	}
	verdict.register(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

func (g *globalFlags) compare(oldPath, newPath string, verdict *verdictFlags, asJSON bool) error {
	before, err := loadResults(oldPath)
	if err != nil {
		return err
	}
	after, err := loadResults(newPath)
	if err != nil {
		return err
	}
	c, err := bench.Compare(before, after, verdict.options)
	if errors.Is(err, bench.ErrMismatch) {
		return fmt.Errorf("%s and %s: %w\n--force compares them all the same", oldPath, newPath, err)
	} else if err != nil {
		return err
	}
	write := verdict.text(c)
	if asJSON {
		write = c.WriteJSON
	}
	if err := g.write(standardOutput, write); err != nil {
		return err
	}
	for _, warning := range c.Warnings {
		g.warn(warning)
	}
	return g.failures(c)
}

// failures reports all of a comparison's failures but the last, which it returns.
func (g *globalFlags) failures(c *bench.Comparison) error {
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
	results, err := loadFolder(path)
	if err != nil {
		return nil, err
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

func isJSON(name string) bool { return strings.EqualFold(filepath.Ext(name), ".json") }

// loadFolder reads the .json files in a folder.
func loadFolder(path string) (results []*bench.Result, err error) {
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if isJSON(entry.Name()) {
			result, err := bench.Load(filepath.Join(path, entry.Name()))
			if err != nil {
				return nil, err
			}
			results = append(results, result)
		}
	}
	return results, nil
}
