// Apicheck compares the exported API of the module's public packages with its record in docs/api.txt. It fails
// if a recorded line is gone, which would break users' programs, or if something exported is not recorded.
// With -write it makes the record anew. Run it from the top of the repository, as `make api` does.
//
// Its tests also check the repository's layout: which folder may import which.
package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
)

const recordPath = "docs/api.txt"

func main() {
	write := flag.Bool("write", false, "record the API as it is now")
	flag.Parse()
	if err := run(*write); err != nil {
		fmt.Fprintln(os.Stderr, "apicheck:", err)
		os.Exit(1)
	}
}

func run(write bool) error {
	current, err := moduleAPI(".")
	if err != nil {
		return err
	}
	if write {
		return os.WriteFile(recordPath, []byte(strings.Join(current, "\n")+"\n"), 0o666)
	}
	record, err := os.ReadFile(recordPath)
	if err != nil {
		return err
	}
	return compare(strings.FieldsFunc(string(record), func(c rune) bool { return c == '\n' || c == '\r' }), current)
}

func compare(recorded, current []string) error {
	var problems []error
	if gone := without(recorded, current); gone != nil {
		problems = append(problems, fmt.Errorf("these are gone or changed, which breaks programs that use them:\n\t%s",
			strings.Join(gone, "\n\t")))
	}
	if added := without(current, recorded); added != nil {
		problems = append(problems, fmt.Errorf("these are not in %s; if they are meant to stay for good, run `make api`:\n\t%s",
			recordPath, strings.Join(added, "\n\t")))
	}
	return errors.Join(problems...)
}

func without(lines, others []string) (rest []string) {
	for _, line := range lines {
		if !slices.Contains(others, line) {
			rest = append(rest, line)
		}
	}
	return rest
}

// A listed is a package as `go list` describes it.
type listed struct {
	ImportPath, Name, Export string
	Imports, Deps, CgoFiles  []string
	Module                   struct {
		Path string
		Main bool
	}
}

// folder returns the place of one of the module's packages within it.
func (p listed) folder() string { return strings.TrimPrefix(p.ImportPath, p.Module.Path+"/") }

// public reports whether p is one of the module's packages that other modules may import.
func (p listed) public() bool {
	return p.Module.Main && p.Name != "main" && !slices.Contains(strings.Split(p.folder(), "/"), "internal")
}

// list describes the packages of the module in dir.
func list(dir string, flags ...string) (packages []listed, err error) {
	cmd := exec.Command("go", slices.Concat([]string{"list", "-json"}, flags, []string{"./..."})...)
	cmd.Dir, cmd.Stderr = dir, os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w", err)
	}
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var p listed
		if err := decoder.Decode(&p); err != nil {
			return nil, fmt.Errorf("go list: %w", err)
		}
		packages = append(packages, p)
	}
	return packages, nil
}

// moduleAPI returns the sorted features of the public packages, from the compiler's own export data.
func moduleAPI(dir string) (lines []string, err error) {
	packages, err := list(dir, "-export", "-deps")
	if err != nil {
		return nil, err
	}
	exports := map[string]string{}
	for _, p := range packages {
		exports[p.ImportPath] = p.Export
	}
	imports := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(exports[path])
	})
	for _, p := range packages {
		if !p.public() || p.Export == "" { // a folder of tests alone has no export data
			continue
		}
		pkg, err := imports.Import(p.ImportPath)
		if err != nil {
			return nil, err
		}
		for _, feature := range features(pkg) {
			lines = append(lines, "pkg "+p.folder()+", "+feature)
		}
	}
	slices.Sort(lines)
	return lines, nil
}
