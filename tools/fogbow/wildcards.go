package main

import (
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"unicode"

	"github.com/spf13/cobra"
)

// acceptWildcards makes the commands expand * and ? in their arguments on Windows, whose shells leave that to
// the program. The values of flags stay as they are.
func acceptWildcards(root *cobra.Command) {
	if runtime.GOOS != "windows" {
		return
	}
	for _, cmd := range root.Commands() {
		validate, run := cmd.Args, cmd.RunE
		if validate == nil || run == nil {
			continue
		}
		cmd.Args = cobra.ArbitraryArgs // they can be counted only once they are expanded
		cmd.RunE = func(cmd *cobra.Command, patterns []string) error {
			args, err := expandWildcards(patterns)
			if err != nil {
				return err
			}
			if err := validate(cmd, args); err != nil {
				return usageError{err}
			}
			return run(cmd, args)
		}
	}
}

// expandWildcards replaces each pattern with the paths that it matches, sorted by name.
func expandWildcards(patterns []string) ([]string, error) {
	var args []string
	for _, pattern := range patterns {
		volume := filepath.VolumeName(pattern) // \\?\C: holds no wildcard
		path := pattern[len(volume):]
		if !strings.ContainsAny(path, "*?") {
			args = append(args, pattern)
			continue
		}
		matches, err := filepath.Glob(volume + globPattern(path))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", pattern, err)
		}
		if len(matches) == 0 {
			return nil, fmt.Errorf("%s: no file matches", pattern)
		}
		args = append(args, matches...)
	}
	return args, nil
}

// globPattern translates a Windows pattern for [filepath.Glob]: letter case is ignored, and [ is no wildcard.
func globPattern(path string) string {
	var glob strings.Builder
	for name := range strings.SplitAfterSeq(filepath.ToSlash(path), "/") {
		listed := strings.ContainsAny(name, "*?[") // the file system itself looks up the other names
		for _, c := range name {
			if lower, upper := unicode.ToLower(c), unicode.ToUpper(c); listed && (lower != upper || c == '[') {
				fmt.Fprintf(&glob, "[%c%c%c]", c, lower, upper)
			} else {
				glob.WriteRune(c)
			}
		}
	}
	return filepath.FromSlash(glob.String())
}
