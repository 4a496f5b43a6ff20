package main

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/passes"
)

// A graphCommand is the flags of graph.
type graphCommand struct {
	*globalFlags
	input          inputFlags
	format, output string
	time           number
}

func newGraphCommand(g *globalFlags) *cobra.Command {
	c := &graphCommand{globalFlags: g}
	formats := []string{"text", "json", "yaml", "dot", "svg"}
	cmd := &cobra.Command{
		Use:   "graph INPUT",
		Short: "Print the compiled render graph",
		Long: "Prints the graph that draws INPUT: passes, resources, barriers, and what was folded, culled or merged.\n" +
			"As yaml it prints the graph file, to start one's own from.",
		Example: "  fogbow graph scene.yaml\n  fogbow graph scene.yaml --isolate -o graph.svg",
		Args:    arguments("INPUT"),
		RunE: func(cmd *cobra.Command, args []string) error {
			ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(c.output), "."))
			if !cmd.Flags().Changed("format") && slices.Contains(formats, ending) {
				c.format = ending
			}
			return c.run(cmd.Context(), args[0])
		},
	}
	choice(cmd, &c.format, "format", "the form to print, if the ending of -o does not say", formats...)
	cmd.Flags().StringVarP(&c.output, "output", "o", standardOutput, "write to `FILE`")
	cmd.Flags().Var(&c.time, "time", "the scene's time `T`, in seconds")
	c.input.registerShow(cmd)
	c.input.register(cmd)
	c.input.registerSwitches(cmd)
	return cmd
}

func (c *graphCommand) run(ctx context.Context, path string) error {
	if c.format == "yaml" {
		return c.printSource(ctx, path)
	}
	return c.withDevice(func(open opener) error {
		in, err := c.input.loadUntil(ctx, path, c.warn, nil)
		if err != nil {
			return err
		}
		return c.withRenderer(open, in, c.input.settings(true), true, func(r *engine.Renderer) error {
			compiled, err := r.Report(in.scene, float64(c.time))
			if err != nil {
				return in.blame(err)
			}
			return c.write(c.output, map[string]func(io.Writer) error{
				"text": compiled.WriteText, "json": compiled.WriteJSON, "dot": compiled.WriteDOT, "svg": compiled.WriteSVG,
			}[c.format])
		})
	})
}

// printSource prints the graph file as it is written, comments included. That needs no device.
func (c *graphCommand) printSource(ctx context.Context, path string) error {
	if _, err := c.input.loadUntil(ctx, path, c.warn, nil); err != nil {
		return err
	}
	if slices.ContainsFunc(c.input.set, graphfile.IsOverride) {
		c.warn("the graph file is printed as it is written, without --set")
	}
	text := passes.StandardYAML()
	if c.input.graph != "" {
		err := c.input.withFiles(c.warn, nil, func(opts load.Options) (err error) {
			text, err = graphfile.Text(c.input.inRoot(c.input.graph), &opts)
			return err
		})
		if err != nil {
			return err
		}
	}
	return c.write(c.output, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}
