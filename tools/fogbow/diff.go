package main

import (
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/fogbow-engine/fogbow/engine/picture"
)

func newDiffCommand(g *globalFlags) *cobra.Command {
	var (
		heatMap string
		maxRMSE number
		asJSON  bool
	)
	cmd := &cobra.Command{
		Use:     "diff A B",
		Short:   "Measure how two pictures differ",
		Long:    "Measures how two pictures of one size differ. Errors are shares of white: 1/255 is one 8-bit code.",
		Example: "  fogbow diff before.png after.png -o heat.png --max-rmse 1/255",
		Args:    arguments("A", "B"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if _, err := picture.FormatOf(heatMap); heatMap != "" && err != nil {
				return usageError{err}
			}
			d, err := diffFiles(args[0], args[1])
			if err != nil {
				return err
			}
			if heatMap != "" {
				if err := picture.Save(heatMap, d.HeatMap()); err != nil {
					return err
				}
			}
			if err := printDifference(g.stdout, d, asJSON); err != nil {
				return err
			}
			if cmd.Flags().Changed("max-rmse") && !(d.RMSE <= float64(maxRMSE)) {
				return fmt.Errorf("%s and %s: the RMSE of %.6g is above %.6g", args[0], args[1], d.RMSE, maxRMSE)
			}
			return nil
		},
	}
	cmd.Flags().StringVarP(&heatMap, "output", "o", "", "write a heat map of the errors to `FILE`")
	cmd.Flags().Var(&maxRMSE, "max-rmse", "fail if the RMSE is above `E`; 0 asks for equal pictures")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

func diffFiles(pathA, pathB string) (*picture.Difference, error) {
	a, err := picture.Load(pathA)
	if err != nil {
		return nil, err
	}
	b, err := picture.Load(pathB)
	if err != nil {
		return nil, err
	}
	d, err := picture.Diff(a, b)
	if err != nil {
		return nil, fmt.Errorf("%s and %s: %w", pathA, pathB, err)
	}
	return d, nil
}

func printDifference(w io.Writer, d *picture.Difference, asJSON bool) error {
	if !asJSON {
		_, err := fmt.Fprintf(w, "RMSE    %.6f\nPSNR    %.2f dB\nSSIM    %.6f\nmax     %.6f at %d,%d\npixels  %d differ\n",
			d.RMSE, d.PSNR, d.SSIM, d.Max, d.MaxAt.X, d.MaxAt.Y, d.Pixels)
		return err
	}
	psnr := &d.PSNR
	if math.IsInf(d.PSNR, 0) {
		psnr = nil // JSON has no infinity
	}
	return writeJSON(w, struct {
		RMSE   float64  `json:"rmse"`
		PSNR   *float64 `json:"psnr"`
		SSIM   float64  `json:"ssim"`
		Max    float64  `json:"max"`
		MaxAt  [2]int   `json:"max_at"`
		Pixels int      `json:"pixels"`
	}{d.RMSE, psnr, d.SSIM, d.Max, [2]int{d.MaxAt.X, d.MaxAt.Y}, d.Pixels})
}
