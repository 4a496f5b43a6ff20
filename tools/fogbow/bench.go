package main

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/bench"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A benchCommand is the flags of bench.
type benchCommand struct {
	*globalFlags
	input     inputFlags
	options   bench.Options
	sweeps    sweeps
	reference string
	slowest   int
	camera    *scene.Camera // from --camera
	against   againstFlags

	window, vsync bool

	json, csv, gobench, html, trace, svg string // the files to write
}

func newBenchCommand(g *globalFlags) *cobra.Command {
	c := &benchCommand{globalFlags: g}
	var cameraFile string
	cmd := &cobra.Command{
		Use:   "bench INPUT",
		Short: "Time frames and passes",
		Long: "Times frames and passes, and prints a table. Frame i shows time i/60, and no frame is read back.\n" +
			"Any FILE may be - for standard output, in place of the table.",
		Example: `  fogbow bench scene.yaml --runs 5 --json new.json --html report.html
  fogbow bench scene.yaml --against old/fogbow --fail-above 5%
  fogbow bench scene.yaml --sweep output.samples=1,4 --sweep size=640x360,1280x720`,
		Args: arguments("INPUT"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("runs") && c.options.Runs < 1 {
				return usagef("--runs must be at least 1")
			}
			if err := c.checkAgainst(cmd); err != nil {
				return err
			}
			if err := c.loadCamera(cmd, cameraFile); err != nil {
				return err
			}
			return c.run(cmd.Context(), args[0])
		},
	}
	flags := cmd.Flags()
	flags.IntVar(&c.options.Frames, "frames", 200, "time `N` frames in each run")
	flags.IntVar(&c.options.Warmup, "warmup", 20, "draw `K` frames before those")
	flags.IntVar(&c.options.Runs, "runs", 0, "measure `N` times (default 1, and 3 for a sweep)")
	flags.BoolVar(&c.options.Statistics, "statistics", false, "collect pipeline statistics, from one more frame")
	flags.StringVar(&cameraFile, "camera", "", "look through the camera of this scene `FILE`, and time the whole of its path")
	flags.IntVar(&c.slowest, "slowest", 0, "list the `N` slowest frames, with the cause of each")
	flags.StringVar((*string)(&c.options.By), "by", "", "rank what costs most, by `object|material`")
	flags.BoolVar(&c.window, "window", false, "time frames that are presented in a window")
	flags.BoolVar(&c.vsync, "vsync", false, "with --window, wait for the screen")
	flags.Var(&c.sweeps, "sweep", "time each value in turn, of a key of --set, size, graph or detail (repeatable)")
	flags.StringVar(&c.reference, "reference", "", "give the last frame's error against this `IMAGE`")
	flags.StringArrayVar(&c.options.Counters, "counter", nil, "table a number that the graph leaves in a `BUFFER`, or in BUFFER[N]; add :int or :float (repeatable)")
	flags.StringVar(&c.options.Label, "label", "", "name what is measured, such as a commit, by this `TEXT` in compare and trend")
	c.against.register(cmd)
	flags.StringVar(&c.json, "json", "", "write the result to `FILE`, for compare")
	flags.StringVar(&c.csv, "csv", "", "write each frame's times to `FILE`")
	flags.StringVar(&c.gobench, "gobench", "", "write Go's benchmark format to `FILE`, for benchstat")
	flags.StringVar(&c.trace, "trace", "", "write a Chrome trace to `FILE`, for Perfetto")
	flags.StringVar(&c.html, "html", "", "write a report with plots to `FILE`")
	flags.StringVar(&c.svg, "svg", "", "write a sweep's plot to `FILE`")
	c.input.register(cmd)
	c.input.registerSwitches(cmd)
	return cmd
}

// loadCamera delays the camera's path until the warm-up is over, and makes a run as long as it is.
func (c *benchCommand) loadCamera(cmd *cobra.Command, path string) error {
	const fps = 60
	if path == "" {
		return nil
	}
	if len(c.against.others) > 0 {
		return usagef("--camera does not go with --against: put the camera into the scene file")
	}
	s, err := load.Scene(path, nil)
	if err != nil {
		return err
	}
	if c.camera = &s.Camera; c.camera.Node != nil {
		return fmt.Errorf("--camera %s: it rides on an object of another scene", path)
	}
	for i := range slices.Backward(c.camera.Path) {
		key := &c.camera.Path[i]
		key.Time -= c.camera.Path[0].Time
		if i > 0 && i == len(c.camera.Path)-1 && !cmd.Flags().Changed("frames") {
			c.options.Frames = int(min(math.Ceil(key.Time*fps), math.MaxInt32-1)) + 1
		}
		key.Time += float64(c.options.Warmup) / fps
	}
	return nil
}

func (c *benchCommand) files() []string {
	return slices.DeleteFunc([]string{c.json, c.csv, c.gobench, c.html, c.trace, c.svg}, func(path string) bool { return path == "" })
}

// check refuses flags that do not go together, and files that could not be written at the end.
func (c *benchCommand) check() error {
	files := c.files()
	switch {
	case c.options.Frames < 1 || c.options.Warmup < 0:
		return usagef("--frames must be at least 1, and --warmup at least 0")
	case c.slowest < 0 || c.options.By != "" && c.options.By != bench.ByObject && c.options.By != bench.ByMaterial:
		return usagef("--slowest takes a number of frames, and --by takes object or material")
	case (c.slowest > 0 || c.options.By != "") && len(c.sweeps)+len(c.against.others) > 0:
		return usagef("--slowest and --by are for one result, and do not go with --sweep or --against")
	case c.vsync && !c.window:
		return usagef("--vsync needs --window")
	case len(c.sweeps) > 0 && c.trace != "":
		return usagef("--trace is for one result, and does not go with --sweep")
	case len(c.sweeps) == 0 && c.svg != "":
		return usagef("--svg plots a --sweep; for one result, try --html")
	case slices.ContainsFunc(c.sweeps, func(s sweep) bool { return s.key == "time" }):
		return usagef("bench cannot sweep the time: frame i shows time i/60")
	case len(slices.Compact(slices.Sorted(slices.Values(files)))) < len(files):
		return usagef("two formats would be written to the same place")
	}
	return checkWritable(files...)
}

func (c *benchCommand) run(ctx context.Context, path string) (err error) {
	if err := c.check(); err != nil {
		return err
	}
	if len(c.against.others) > 0 {
		return c.runAgainst(ctx, path)
	}
	variants, err := c.sweeps.variants(variant{flags: c.input})
	if err != nil {
		return err
	}
	var reference image.Image
	if c.reference != "" {
		if reference, err = picture.Load(c.reference); err != nil {
			return err
		}
		_, c.options.Linear = reference.(*picture.Float)
	}
	return c.withVariants(ctx, path, variants, func(cases []bench.Variant) error {
		if len(c.sweeps) > 0 {
			return c.runSweep(ctx, cases, reference)
		}
		return c.runOne(ctx, cases[0], reference)
	})
}

// withVariants loads the variants, and calls f with the means to measure them in this process.
func (c *benchCommand) withVariants(ctx context.Context, path string, variants []variant, f func([]bench.Variant) error) error {
	withDevice := c.withDevice
	if c.window { // which opens its own
		withDevice = func(f func(opener) error) error { return f(nil) }
	}
	return withDevice(func(open opener) error {
		// Every variant is loaded first, so that a mistake in the last does not show only after minutes.
		cases := make([]bench.Variant, len(variants))
		for i, v := range variants {
			in, err := v.flags.loadUntil(ctx, path, c.warn, nil)
			if err != nil {
				return err
			}
			if c.camera != nil {
				in.scene.Camera = *c.camera
			}
			cases[i] = bench.Variant{Name: v.name, Measure: func(ctx context.Context) (*bench.Result, error) {
				return c.measure(ctx, open, in, &v.flags)
			}}
		}
		return f(cases)
	})
}

// measure times one input, with a renderer of its own.
func (c *benchCommand) measure(ctx context.Context, open opener, in *input, flags *inputFlags) (result *bench.Result, err error) {
	opts := c.options
	opts.Name = in.path
	opts.Settings = map[string]string{"graph": cmp.Or(flags.graph, "standard")}
	if len(flags.set) > 0 {
		opts.Settings["set"] = strings.Join(flags.set, " ")
	}
	inRounds := len(c.sweeps)+len(c.against.others) > 0
	if inRounds {
		opts.Runs = 1
	}
	holdLittle()
	if c.window {
		return c.measureInWindow(ctx, in, flags.settings(false), opts)
	}
	err = c.withRenderer(open, in, flags.settings(false), !inRounds, func(r *engine.Renderer) (err error) {
		result, err = bench.Run(ctx, r, in.scene, opts)
		return in.blame(err)
	})
	return result, err
}

func (c *benchCommand) runOne(ctx context.Context, v bench.Variant, reference image.Image) error {
	result, err := v.Measure(ctx)
	if err != nil {
		return err
	}
	var unmeasured error // which loses none of the times
	if reference != nil {
		if result.Error, err = bench.ErrorOf(result.Picture, reference); err != nil {
			unmeasured = fmt.Errorf("--reference %s: %w", c.reference, err)
		}
	}
	table := func(w io.Writer) error { return firstError(result.WriteTable(w), result.WriteSlowest(w, c.slowest)) }
	err = c.writeAll(result.Warnings, table, []report{
		{c.json, result.WriteJSON}, {c.csv, result.WriteCSV}, {c.gobench, result.WriteGoBench},
		{c.html, result.WriteHTML}, {c.trace, result.WriteTrace},
	})
	return firstError(err, unmeasured)
}

func (c *benchCommand) runSweep(ctx context.Context, variants []bench.Variant, reference image.Image) error {
	var keys []string
	for _, s := range c.sweeps {
		keys = append(keys, s.key)
	}
	opts := bench.SweepOptions{Name: strings.Join(keys, ", "), Rounds: cmp.Or(c.options.Runs, 3), Reference: reference}
	bar := newProgress(c.stderr, opts.Rounds*len(variants))
	for i, v := range variants {
		variants[i].Measure = func(ctx context.Context) (*bench.Result, error) {
			defer bar.add()
			return v.Measure(ctx)
		}
	}
	s, err := bench.RunSweep(ctx, variants, opts)
	bar.close()
	if err != nil {
		return firstError(ctx.Err(), err)
	}
	return c.writeAll(s.Warnings, s.WriteTable, []report{
		{c.json, s.WriteJSON}, {c.csv, s.WriteCSV}, {c.gobench, s.WriteGoBench}, {c.html, s.WriteHTML}, {c.svg, s.WriteSVG},
	})
}

// A report is one form of a result, and the file that it goes to, if any.
type report struct {
	path  string
	write func(io.Writer) error
}

// writeAll writes every report, even if one fails, and the table unless a report has taken standard output.
func (g *globalFlags) writeAll(warnings []string, table func(io.Writer) error, reports []report) (err error) {
	if !slices.ContainsFunc(reports, func(r report) bool { return r.path == standardOutput }) {
		reports = append(reports, report{standardOutput, table})
	}
	for _, r := range reports {
		if r.path != "" {
			err = firstError(err, g.write(r.path, r.write))
		}
	}
	for _, warning := range warnings {
		g.warn(warning)
	}
	return err
}
