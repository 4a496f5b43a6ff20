package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const sumsFile = "sums.txt"

// A sum ties a compiled file to what it was compiled from.
type sum struct{ source, output string }

// sums is by the name of the compiled file.
type sums map[string]sum

// readSums skips lines that it cannot read, which only makes their shaders stale.
func readSums(folder string) (sums, error) {
	text, err := os.ReadFile(filepath.Join(folder, sumsFile))
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return nil, err
	}
	all := sums{}
	for line := range strings.Lines(string(text)) {
		if f := strings.Fields(line); len(f) == 3 && f[0] == filepath.Base(f[0]) && filepath.Ext(f[0]) == ".spv" {
			all[f[0]] = sum{f[1], f[2]}
		}
	}
	return all, nil
}

func (all sums) isFresh(folder string, s shader) bool {
	return all[s.output] == sum{s.hash, hashFile(filepath.Join(folder, s.output))}
}

func (all sums) write(folder string) error {
	var text bytes.Buffer
	text.WriteString("# Written by `make shaders`: each file, the hash of its source, includes and flags, and its own hash.\n")
	for _, name := range slices.Sorted(maps.Keys(all)) {
		fmt.Fprintln(&text, name, all[name].source, all[name].output)
	}
	return os.WriteFile(filepath.Join(folder, sumsFile), text.Bytes(), 0o666)
}

func hash(data []byte) string {
	sum := sha256.Sum256(data)
	return fmt.Sprintf("%x", sum[:12])
}

// hashFile is empty if the file cannot be read.
func hashFile(name string) string {
	data, err := os.ReadFile(name)
	if err != nil {
		return ""
	}
	return hash(data)
}
