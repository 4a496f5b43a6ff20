package main

import (
	"embed"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/fogbow-engine/fogbow/engine/atomicfile"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/load"
)

//go:embed starter
var starter embed.FS

func newInitCommand(g *globalFlags) *cobra.Command {
	return &cobra.Command{
		Use:   "init [DIR]",
		Short: "Write a scene, a graph and a shader to start from",
		Long: "Writes a scene, a graph with a pass of its own, its shader, and the JSON Schemas with which editors\n" +
			"complete both files, into DIR or the current folder. It replaces no file.",
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		RunE: func(_ *cobra.Command, args []string) error {
			return g.writeStarter(append(args, ".")[0])
		},
	}
}

func (g *globalFlags) writeStarter(dir string) (err error) {
	in := func(name string) string { return filepath.Join(dir, name) }
	files := map[string][]byte{in("scene.schema.json"): load.SceneSchema(), in("graph.schema.json"): graphfile.Schema()}
	for _, name := range []string{"scene.yaml", "graph.yaml", "vignette.frag"} {
		if files[in(name)], err = starter.ReadFile("starter/" + name); err != nil {
			return err
		}
	}
	paths := slices.Sorted(maps.Keys(files))
	for _, path := range paths {
		if _, err := os.Lstat(path); err == nil {
			return fmt.Errorf("%s is there already, so nothing was written; name another folder, as in: fogbow init new", path)
		}
	}
	if err := os.MkdirAll(filepath.Clean(dir), 0o777); err != nil {
		return fmt.Errorf("making the folder %s: %w", dir, withoutPath(err))
	}
	for _, path := range paths {
		if err := atomicfile.WriteFile(path, files[path]); err != nil {
			return err
		}
		fmt.Fprintln(g.stdout, path)
	}
	fmt.Fprintf(g.stderr, "Try: fogbow render %s --graph %s -o first.png\n", in("scene.yaml"), in("graph.yaml"))
	return nil
}

func newSchemaCommand(g *globalFlags) *cobra.Command {
	return &cobra.Command{
		Use:       "schema scene|graph",
		Short:     "Print the JSON Schema of scene files or of graph files",
		Example:   "  fogbow schema scene > scene.schema.json",
		ValidArgs: []string{"scene", "graph"},
		Args:      arguments("scene or graph"),
		RunE: func(_ *cobra.Command, args []string) error {
			schema, known := map[string]func() []byte{"scene": load.SceneSchema, "graph": graphfile.Schema}[args[0]]
			if !known {
				return usagef("there is a schema for scene and one for graph, but none for %q", args[0])
			}
			_, err := g.stdout.Write(schema())
			return err
		},
	}
}
