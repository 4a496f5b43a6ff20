package main

import (
	"math"

	"github.com/spf13/cobra"
)

// A viewCommand is the flags of view. They are the same in a build without a window, which explains itself.
type viewCommand struct {
	*globalFlags
	input                 inputFlags
	time, scale           float64
	vsync, panels, paused bool
	screenshots           string
}

func newViewCommand(g *globalFlags) *cobra.Command {
	c := &viewCommand{globalFlags: g}
	cmd := &cobra.Command{
		Use:   "view INPUT",
		Short: "Open a window, and reload files as they are saved",
		Long: "Opens a window that shows what render would, and reloads the scene, the graph, their shaders and\n" +
			"their assets as they are saved. Press h in the window for the keys.",
		Example: "  fogbow view model.glb\n  fogbow view scene.yaml --graph graph.yaml --vsync=false",
		Args:    arguments("INPUT"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if math.IsNaN(c.time) || math.IsInf(c.time, 0) {
				return usagef("--time must be finite")
			}
			if c.scale != 0 && !(c.scale >= 0.5 && c.scale <= 8) {
				return usagef("--scale must be from 0.5 to 8")
			}
			return c.run(cmd.Context(), args[0])
		},
	}
	flags := cmd.Flags()
	flags.Float64Var(&c.time, "time", 0, "start at the scene's time `T`")
	flags.BoolVar(&c.paused, "paused", false, "start with animation paused")
	flags.BoolVar(&c.vsync, "vsync", true, "wait for the screen; --vsync=false draws as fast as it can")
	flags.BoolVar(&c.panels, "panels", true, "show frame times and parameters, as the tab key does")
	flags.Float64Var(&c.scale, "scale", 0, "draw text at `N` pixels to a point (default: as the screen says)")
	flags.StringVar(&c.screenshots, "screenshots", "", "save screenshots in `DIR` (default: the current folder)")
	_ = cmd.MarkFlagDirname("screenshots")
	c.input.register(cmd)
	c.input.registerShow(cmd)
	return cmd
}
