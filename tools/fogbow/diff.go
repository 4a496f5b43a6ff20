package main

import (
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fogbow-engine/fogbow/engine/picture"
)

func newDiffCommand(g *globalFlags) *cobra.Command {
	var (
		heatMap          string
		maxRMSE, maxFLIP number
		asJSON, asCSV    bool
	)
	cmd := &cobra.Command{
		Use:     "diff A B",
		Short:   "Measure how two pictures differ",
		Long:    "Measures how two pictures of one size differ. A is the reference. Errors are shares of white: 1/255 is one 8-bit code.",
		Example: "  fogbow diff before.png after.png -o heat.png --max-rmse 1/255",
		Args:    arguments("A", "B"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if _, err := picture.FormatOf(heatMap); heatMap != "" && err != nil {
				return usageError{err}
			}
			if asJSON && asCSV {
				return usagef("--json and --csv would both write to standard output")
			}
			d, err := g.diffFiles(args[0], args[1])
			if err != nil {
				return err
			}
			if heatMap != "" {
				if err := picture.Save(heatMap, d.HeatMap()); err != nil {
					return err
				}
			}
			write := d.writeText
			if asJSON {
				write = d.writeJSON
			} else if asCSV {
				write = d.writeCSV
			}
			if err := write(g.stdout); err != nil {
				return err
			}
			if cmd.Flags().Changed("max-rmse") && !(d.RMSE <= float64(maxRMSE)) {
				return fmt.Errorf("%s and %s: the RMSE of %.6g is above %.6g", args[0], args[1], d.RMSE, maxRMSE)
			}
			if cmd.Flags().Changed("max-flip") && !(d.flip <= float64(maxFLIP)) {
				return fmt.Errorf("%s and %s: the FLIP of %.6g is above %.6g", args[0], args[1], d.flip, maxFLIP)
			}
			return nil
		},
	}
	cmd.Flags().StringVarP(&heatMap, "output", "o", "", "write a heat map of the errors to `FILE`")
	cmd.Flags().Var(&maxRMSE, "max-rmse", "fail if the RMSE is above `E`; 0 asks for equal pictures")
	cmd.Flags().Var(&maxFLIP, "max-flip", "fail if the mean FLIP error is above `E`")
	cmd.Flags().BoolVar(&asCSV, "csv", false, "print CSV")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

// A difference is every measure of a pair of pictures.
type difference struct {
	*picture.Difference
	flip float64
}

func (g *globalFlags) diffFiles(pathA, pathB string) (d difference, err error) {
	a, err := picture.Load(pathA)
	if err != nil {
		return d, err
	}
	b, err := picture.Load(pathB)
	if err != nil {
		return d, err
	}
	if d.Difference, err = picture.Diff(a, b); err != nil {
		return d, fmt.Errorf("%s and %s: %w", pathA, pathB, err)
	}
	_, linearA := a.(*picture.Float)
	if _, linearB := b.(*picture.Float); linearA != linearB {
		g.warn("only one picture holds linear light: it is clamped and encoded, but not tone-mapped, so a tone map in the other counts as error")
	}
	d.flip, err = picture.FLIP(a, b)
	return d, err
}

func (d difference) writeText(w io.Writer) error {
	_, err := fmt.Fprintf(w, "RMSE    %.6f\nPSNR    %.2f dB\nSSIM    %.6f\nmax     %.6f at %d,%d\npixels  %d differ\nFLIP    %.6f\n",
		d.RMSE, d.PSNR, d.SSIM, d.Max, d.MaxAt.X, d.MaxAt.Y, d.Pixels, d.flip)
	return err
}

func (d difference) writeCSV(w io.Writer) error {
	_, err := fmt.Fprintf(w, "rmse,psnr,ssim,flip,max,max_x,max_y,pixels\n%g,%s,%g,%g,%g,%d,%d,%d\n",
		d.RMSE, strings.Replace(fmt.Sprint(d.PSNR), "+Inf", "inf", 1), d.SSIM, d.flip, d.Max, d.MaxAt.X, d.MaxAt.Y, d.Pixels)
	return err
}

func (d difference) writeJSON(w io.Writer) error {
	psnr := &d.PSNR
	if math.IsInf(d.PSNR, 0) {
		psnr = nil // JSON has no infinity
	}
	return writeJSON(w, struct {
		RMSE   float64  `json:"rmse"`
		PSNR   *float64 `json:"psnr"`
		SSIM   float64  `json:"ssim"`
		FLIP   float64  `json:"flip"`
		Max    float64  `json:"max"`
		MaxAt  [2]int   `json:"max_at"`
		Pixels int      `json:"pixels"`
	}{d.RMSE, psnr, d.SSIM, d.flip, d.Max, [2]int{d.MaxAt.X, d.MaxAt.Y}, d.Pixels})
}
