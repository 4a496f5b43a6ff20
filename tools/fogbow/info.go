package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

func newInfoCommand(g *globalFlags) *cobra.Command {
	var (
		flags  inputFlags
		asJSON bool
	)
	cmd := &cobra.Command{
		Use:   "info INPUT",
		Short: "Count what a scene or a model holds, and measure its bounds",
		Long:  "Counts what a scene or a model holds, and measures its bounds, in world space and at rest. It needs no device.",
		Args:  arguments("INPUT"),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, err := flags.loadUntil(cmd.Context(), args[0], g.warn, nil)
			if err != nil {
				return err
			}
			if asJSON {
				return in.blame(writeJSON(g.stdout, survey(in.scene)))
			}
			return survey(in.scene).print(g.stdout)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	flags.register(cmd)
	return cmd
}

// facts are what info prints.
type facts struct {
	Triangles int           `json:"triangles"`
	Bounds    [2][3]float64 `json:"bounds"`
	Objects   int           `json:"objects"` // those with something to draw
	Meshes    int           `json:"meshes"`
	Materials int           `json:"materials"`
	Lights    int           `json:"lights"`
	Animated  bool          `json:"animated"` // some object is
	Size      [2]int        `json:"size"`
}

func survey(s *scene.Scene) facts {
	extent := s.Root().Measure()
	f := facts{
		Triangles: extent.Triangles, Bounds: [2][3]float64{extent.Low, extent.High},
		Lights: len(s.Lights), Size: [2]int{s.Output.Size.X, s.Output.Size.Y},
	}
	meshes, materials := map[*scene.Mesh]bool{}, map[*scene.Material]bool{}
	for o := range s.Root().All() {
		f.Animated = f.Animated || o.Animated()
		f.Objects += min(len(o.Surfaces()), 1)
		for _, surface := range o.Surfaces() {
			f.Animated = f.Animated || surface.Material != nil && surface.Material.Animation != nil
			meshes[surface.Mesh], materials[surface.Material] = true, true
		}
	}
	f.Meshes, f.Materials = len(meshes), len(materials)
	return f
}

func (f facts) print(w io.Writer) error {
	_, err := fmt.Fprintf(w, `triangles  %d
bounds     %.9g to %.9g
objects    %d
meshes     %d
materials  %d
lights     %d
animated   %t
size       %dx%d
`, f.Triangles, f.Bounds[0], f.Bounds[1], f.Objects, f.Meshes, f.Materials, f.Lights, f.Animated, f.Size[0], f.Size[1])
	return err
}
