package main

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

func newDevicesCommand(g *globalFlags) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:               "devices",
		Short:             "List the Vulkan devices, which one is chosen, and why one is unfit",
		Args:              arguments(),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(*cobra.Command, []string) error {
			devices, err := graph.Devices()
			if err != nil {
				return err
			}
			// Only opening shows what --device picks, and that it works.
			chosen := -1
			err = g.withDevice(func(open opener) error {
				device, err := open()
				if err == nil {
					chosen = device.Info().Index
				}
				return err
			})
			return firstError(printDevices(g.stdout, devices, chosen, asJSON), err)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

type deviceRow struct {
	Index  int    `json:"index"`
	Name   string `json:"name"`
	Kind   string `json:"kind"`
	Vulkan string `json:"vulkan"`
	Driver string `json:"driver"`
	Chosen bool   `json:"chosen"`
	Unfit  string `json:"unfit,omitempty"`
}

func printDevices(w io.Writer, devices []graph.DeviceInfo, chosen int, asJSON bool) error {
	rows := make([]deviceRow, len(devices))
	for i, d := range devices {
		rows[i] = deviceRow{d.Index, d.Name, d.Kind.String(), d.Vulkan, d.Driver, d.Index == chosen, d.Unfit}
	}
	if asJSON {
		return writeJSON(w, rows)
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "N\tname\tkind\tVulkan\tdriver\tstate")
	for _, d := range rows {
		state := "fit"
		if d.Chosen {
			state = "chosen"
		} else if d.Unfit != "" {
			state = "unfit: " + d.Unfit
		}
		fmt.Fprintf(table, "%d\t%s\t%s\t%s\t%s\t%s\n", d.Index, d.Name, d.Kind, d.Vulkan, d.Driver, state)
	}
	return table.Flush()
}
