// Command gallery renders the example scenes into docs/pictures, and writes docs/gallery.md from their comments.
//
// Run it from the top of the repository. Names of examples, if given, limit which pictures are drawn again:
//
//	go run ./tools/gallery [showcase lit-cube ...]
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

func main() {
	flag.Parse()
	if err := run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "gallery:", err)
		os.Exit(1)
	}
}

func run(names []string) (err error) {
	chapters, err := readChapters(os.DirFS("."))
	if err != nil {
		return err
	}
	chosen, err := choose(chapters, names)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Join("docs", "pictures"), 0o755); err != nil {
		return err
	}
	device, err := graph.Open(graph.Options{})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, device.Close()) }()
	for _, e := range chosen {
		path := filepath.Join("docs", e.picture())
		if err := e.draw(device, path); err != nil {
			return fmt.Errorf("%s: %w", e.name, err)
		}
		fmt.Println(path)
	}
	return os.WriteFile(filepath.Join("docs", "gallery.md"), []byte(page(chapters)), 0o644)
}

// choose returns the examples of these names, or all if there are no names.
func choose(chapters []chapter, names []string) ([]example, error) {
	var all, chosen []example
	for _, c := range chapters {
		all = append(all, c.examples...)
	}
	if len(names) == 0 {
		return all, nil
	}
	for _, name := range names {
		i := slices.IndexFunc(all, func(e example) bool { return e.name == name })
		if i < 0 {
			return nil, fmt.Errorf("there is no example %q", name)
		}
		chosen = append(chosen, all[i])
	}
	return chosen, nil
}
