package main

import (
	"bytes"
	"fmt"
	"os/exec"
)

// flatten inlines a module's functions and turns its variables into plain values, in place. A source asks
// for that with a line that starts "// flatten:". The module grows, but what is left of it after trimming
// takes a driver half the memory, and there is one such remainder for each material.
func flatten(path string) error {
	messages, err := exec.Command("spirv-opt",
		"--preserve-spec-constants", "--preserve-bindings", "--merge-return", "--inline-entry-points-exhaustive",
		"--eliminate-dead-functions", "--private-to-local", "--eliminate-local-single-block", "--eliminate-local-single-store",
		"--scalar-replacement=0", "--convert-local-access-chains", "--ssa-rewrite", "--eliminate-dead-code-aggressive",
		"--simplify-instructions", "--eliminate-dead-branches", "--merge-blocks", "--vector-dce", "--eliminate-dead-inserts",
		"--redundancy-elimination", "--eliminate-dead-code-aggressive", path, "-o", path).CombinedOutput()
	if err != nil {
		return fmt.Errorf("spirv-opt, of the package spirv-tools: %w\n%s", err, bytes.TrimSpace(messages))
	}
	return nil
}
