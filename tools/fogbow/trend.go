package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fogbow-engine/fogbow/engine/bench"
)

func newTrendCommand(g *globalFlags) *cobra.Command {
	var html, json, order string
	cmd := &cobra.Command{
		Use:   "trend DIR",
		Short: "Find where times changed in a history of bench results",
		Long: "Finds where times changed in a history of bench results: the .json files in DIR and in its folders.\n" +
			"Results with the same label are pooled. One without a label is named after its file or folder.",
		Example: "  fogbow trend history --html trend.html",
		Args:    arguments("DIR"),
		RunE: func(_ *cobra.Command, args []string) error {
			if html != "" && html == json {
				return usagef("two formats would be written to the same place")
			}
			results, err := loadHistory(args[0], order == "date")
			if err != nil {
				return err
			}
			trend, err := bench.NewTrend(results...)
			if err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			return g.writeAll(nil, trend.WriteTable, []report{{html, trend.WriteHTML}, {json, trend.WriteJSON}})
		},
	}
	cmd.Flags().StringVar(&html, "html", "", "write a page with plots to `FILE`")
	cmd.Flags().StringVar(&json, "json", "", "write the histories and their change points to `FILE`")
	choice(cmd, &order, "order", "by when the results were measured, if all say so, or by their files' names", "date", "name")
	return cmd
}

// loadHistory reads the results in a folder and in its folders, oldest first.
func loadHistory(dir string, byDate bool) ([]*bench.Result, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	digits := regexp.MustCompile(`\d+`)
	padded := func(e os.DirEntry) string { // so that 9 comes before 10
		return digits.ReplaceAllStringFunc(e.Name(), func(n string) string { return fmt.Sprintf("%020s", n) })
	}
	slices.SortStableFunc(entries, func(a, b os.DirEntry) int { return cmp.Compare(padded(a), padded(b)) })
	var all []*bench.Result
	for _, entry := range entries {
		path, name := filepath.Join(dir, entry.Name()), entry.Name()
		var results []*bench.Result
		switch {
		case strings.HasPrefix(name, "."):
		case entry.IsDir():
			results, err = loadFolder(path)
		case isJSON(name):
			results, name = make([]*bench.Result, 1), strings.TrimSuffix(name, filepath.Ext(name))
			results[0], err = bench.Load(path)
		}
		if err != nil {
			return nil, err
		}
		for _, r := range results {
			r.Label = cmp.Or(r.Label, name)
		}
		all = append(all, results...)
	}
	if len(all) == 0 {
		return nil, fmt.Errorf("%s: the folder holds no .json file", dir)
	}
	if byDate && !slices.ContainsFunc(all, func(r *bench.Result) bool { return r.Date.IsZero() }) {
		slices.SortStableFunc(all, func(a, b *bench.Result) int { return a.Date.Compare(b.Date) })
	}
	return all, nil
}
