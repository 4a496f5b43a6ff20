package main

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/dump"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A renderCommand is the flags of render.
type renderCommand struct {
	*globalFlags
	input  inputFlags
	output string
	time   number
	frames frameRange
	fps    number
	shard  shard
	resume bool
	warmup int // negative: as the graph says
	probes pixels
	sweeps sweeps
	dumps  dumpFiles
	layers layerNames

	accumulate, paths int
}

func newRenderCommand(g *globalFlags) *cobra.Command {
	c := &renderCommand{globalFlags: g, fps: 60}
	cmd := &cobra.Command{
		Use:   "render INPUT... -o FILE",
		Short: "Render pictures, without a window or a display",
		Example: `  fogbow render model.glb -o model.png
  fogbow render scene.yaml --frames 0:240 -o frame-%04d.png
  fogbow render scene.yaml --sweep fog.density=0,0.1,0.3 --size 480x270 -o sheet.png
  fogbow render models/*.glb --size 256x256 -o thumbs/`,
		Args: arguments("INPUT..."),
		RunE: func(cmd *cobra.Command, paths []string) error {
			if c.warmup < 0 || c.warmup > maxFrame {
				return usagef("--warmup must be from 0 to %d", maxFrame)
			}
			if !cmd.Flags().Changed("warmup") {
				c.warmup = -1
			}
			return c.run(cmd.Context(), paths)
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&c.output, "output", "o", "", "a .png, .jpg, .gif, .hdr or .exr `FILE`, a folder, or - for raw RGBA; {name} is the input's name")
	flags.Var(&c.time, "time", "the scene's time `T`, in seconds")
	flags.Var(&c.frames, "frames", "render frames A to B-1; -o holds %d or %04d, or is a .gif or -")
	flags.Var(&c.fps, "fps", "frame i shows time i/`N`")
	flags.Var(&c.shard, "shard", "render only the frames with i mod N = I, or that share of one picture's paths")
	flags.BoolVar(&c.resume, "resume", false, "skip the files that are there already")
	flags.IntVar(&c.warmup, "warmup", 0, "draw `K` frames first, to fill history (default: the graph's warmup)")
	flags.Var(&c.probes, "probe", "print this pixel's linear red, green, blue and alpha, or with --show its texel (repeatable)")
	flags.IntVar(&c.accumulate, "accumulate", 1, "average `N` jittered frames of one moment")
	flags.IntVar(&c.paths, "path-trace", 0, "trace `N` paths through each pixel, in place of the standard graph")
	flags.Var(&c.layers, "layers", "also write any of depth, normal, motion and id: into an .exr, or else as .npy files beside the picture")
	flags.Var(&c.dumps, "dump", "write an image or a buffer of the graph as it is, to an .exr or .npy file (repeatable)")
	flags.Var(&c.sweeps, "sweep", "make a contact sheet with a column for each value; a second sweep makes rows")
	c.input.registerShow(cmd)
	flags.BoolVar(&c.input.engine.Wireframe, "wireframe", false, "draw the edges of triangles")
	c.input.register(cmd)
	c.input.registerSwitches(cmd)
	return cmd
}

func (c *renderCommand) isSequence() bool { return c.frames != frameRange{} }

// sharesPaths reports whether shards divide the paths of one picture, and not frames.
func (c *renderCommand) sharesPaths() bool {
	return c.paths > 0 && c.shard.count > 0 && !c.isSequence()
}

// check refuses flags that do not go together.
func (c *renderCommand) check(out target, inputs int) error {
	files := append(c.dumps.paths(), c.output)
	switch {
	case out.none() && len(c.probes)+len(c.dumps) == 0:
		return usagef("-o is missing: name the picture, as in -o out.png")
	case c.accumulate < 1 || c.accumulate > maxAccumulated:
		return usagef("--accumulate must be from 1 to %d", maxAccumulated)
	case len(c.layers) > 0 && (out.none() || out.raw() || out.format == picture.GIF || len(c.sweeps)+len(c.probes)+c.paths > 0 || c.accumulate > 1):
		return usagef("--layers needs a file for each picture, and does not go with --sweep, --probe, --accumulate or --path-trace")
	case c.paths < 0 || c.paths > maxAccumulated:
		return usagef("--path-trace must be from 1 to %d", maxAccumulated)
	case c.paths > 0 && (c.accumulate > 1 || c.input.graph != ""):
		return usagef("--path-trace has a graph of its own, and does not go with --graph or --accumulate")
	case c.sharesPaths() && c.paths%c.shard.count != 0:
		return usagef("the shards must take equal shares: %d paths cannot be divided by %d", c.paths, c.shard.count)
	case len(c.dumps) > 0 && (c.isSequence() || len(c.sweeps) > 0 || inputs > 1 || c.resume):
		return usagef("--dump is for one picture of one input, and does not go with --frames, --sweep or --resume")
	case len(slices.Compact(slices.Sorted(slices.Values(files)))) < len(files):
		return usagef("two pictures would be written to the same place")
	case c.fps < 1e-6:
		return usagef("--fps must be above 0")
	case len(c.sweeps) > 2:
		return usagef("a contact sheet has two sweeps at most: columns and rows")
	case c.isSequence() && len(c.sweeps)+len(c.probes) > 0:
		return usagef("--sweep and --probe are for one picture, and do not go with --frames")
	case len(c.sweeps) > 0 && out.format.Linear():
		return usagef("a contact sheet has 8 bits: write it as .png or .jpg")
	case c.shard.count > 0 && !c.sharesPaths() && !out.numbered && (!out.raw() || !c.isSequence()):
		return usagef("--shard needs --frames, and a file for each frame, as in -o frame-%%04d.png")
	case c.frames.end-c.frames.first > 1 && !out.numbered && !out.raw() && out.format != picture.GIF:
		return usagef("-o %s: for --frames it must hold %%d or %%04d, or be a .gif", c.output)
	case c.resume && (out.raw() || len(c.probes) > 0):
		return usagef("--resume looks for files, so it does not go with -o - or --probe")
	case out.raw() && len(c.probes) > 0:
		return usagef("--probe and -o - would both write to standard output")
	case out.raw() && isTerminal(c.stdout):
		return usagef("-o - writes raw pixels: pipe them into a program such as ffmpeg")
	}
	return checkWritable(c.dumps.paths()...)
}

// A renderJob is the work on one input.
type renderJob struct {
	*renderCommand
	path     string
	out      target
	open     opener
	progress *progress
	several  bool // it is one of several
	last     bool
}

func (c *renderCommand) run(ctx context.Context, paths []string) error {
	out, err := parseTarget(c.output, len(paths), c.isSequence())
	if err != nil {
		return err
	}
	if err := c.check(out, len(paths)); err != nil {
		return err
	}
	names, err := inputNames(paths)
	if err != nil {
		return err
	}
	if c.input.paths.count = c.paths; c.sharesPaths() {
		c.input.paths = c.shard.share(c.paths)
	}
	bar := newProgress(c.stderr, len(paths)*c.picturesEach()*max(c.input.paths.count, 1))
	defer bar.close()
	return c.withDevice(func(open opener) error {
		jobs := make([]renderJob, len(paths))
		for i, path := range paths {
			jobs[i] = renderJob{c, path, out.named(names[i]), open, bar, len(paths) > 1, i == len(paths)-1}
		}
		return c.runAll(ctx, jobs)
	})
}

// picturesEach returns how many pictures are drawn of each input.
func (c *renderCommand) picturesEach() int {
	if c.isSequence() {
		return c.shard.size(c.frames)
	}
	count := 1
	for _, s := range c.sweeps {
		count *= len(s.values)
	}
	return count
}

// runAll goes on after a bad input, but not after a failure that every other would meet too.
func (c *renderCommand) runAll(ctx context.Context, jobs []renderJob) error {
	failed := 0
	for i, job := range jobs {
		if err := job.out.prepare(c.frames.first); err != nil {
			return err
		}
		err := guard(func() error { return job.run(ctx) })
		if err == nil {
			continue
		}
		if _, misused := errors.AsType[usageError](err); misused || !job.several || ctx.Err() != nil ||
			errors.Is(err, graph.ErrDeviceLost) || errors.Is(err, graph.ErrValidation) {
			return err
		}
		if _, err := job.open(); err != nil {
			return err
		}
		c.report(err)
		job.progress.skipTo((i + 1) * c.picturesEach())
		failed++
	}
	if failed > 0 {
		return fmt.Errorf("%d of %d inputs failed", failed, len(jobs))
	}
	return nil
}

func (j *renderJob) run(ctx context.Context) error {
	if j.resume && !j.out.numbered && j.out.has(0) {
		j.progress.skip(j.picturesEach())
		return nil
	}
	if j.isSequence() {
		return j.renderSequence(ctx)
	}
	variants, err := j.sweeps.variants(variant{flags: j.input, time: j.time})
	if err != nil {
		return err
	}
	pictures := make([]image.Image, len(variants))
	for i, v := range variants {
		if pictures[i], err = j.renderStill(ctx, v, j.last && i == len(variants)-1); err != nil {
			return err
		}
		j.progress.add()
	}
	switch {
	case j.out.none():
		return nil
	case len(j.sweeps) == 0:
		return j.save(0, pictures[0])
	}
	var rows []string
	if len(j.sweeps) > 1 {
		rows = j.sweeps[1].labels()
	}
	columns := j.sweeps[0].labels()
	sheet, err := picture.Sheet(slices.Collect(slices.Chunk(pictures, len(columns))), rows, columns)
	if err != nil {
		return err
	}
	return j.save(0, sheet)
}

func (j *renderJob) load(ctx context.Context, flags *inputFlags) (*input, error) {
	in, err := j.loadFiles(ctx, flags)
	if err == nil && len(j.layers) > 0 {
		j.layers.attach(in)
	}
	return in, err
}

// loadFiles reads the input, and refuses to write over any file that belongs to it, such as a model's texture.
func (j *renderJob) loadFiles(ctx context.Context, flags *inputFlags) (*input, error) {
	existing := map[string]os.FileInfo{}
	for _, path := range append(j.dumps.paths(), j.out.path(j.frames.first)) {
		if info, err := os.Stat(path); err == nil {
			existing[path] = info
		}
	}
	if len(existing) == 0 {
		return flags.loadUntil(ctx, j.path, j.warn, nil)
	}
	clash := ""
	in, err := flags.loadUntil(ctx, j.path, j.warn, func(read string) {
		info, err := os.Stat(read)
		for path, old := range existing {
			if err == nil && os.SameFile(old, info) {
				clash = path
			}
		}
	})
	if err == nil && clash != "" {
		return nil, fmt.Errorf("%s: it reads %s, so the picture needs another name", j.path, clash)
	}
	return in, err
}

// renderStill returns one picture, writes the dumps and prints the probes.
func (j *renderJob) renderStill(ctx context.Context, v variant, last bool) (img image.Image, err error) {
	in, err := j.load(ctx, &v.flags)
	if err != nil {
		return nil, err
	}
	size := in.scene.Output.Size
	for _, p := range j.probes {
		if !p.In(image.Rectangle{Max: size}) {
			return nil, fmt.Errorf("%s: --probe %d,%d lies outside the picture of %dx%d", j.path, p.X, p.Y, size.X, size.Y)
		}
	}
	settings := stillSettings(&v.flags, in.scene, func(message string) { j.warn(j.path + ": " + message) })
	for _, d := range j.dumps {
		in.recipe = dump.Attach(in.recipe, d.tap)
	}
	var shown *dump.Tap
	if len(j.probes) > 0 {
		if shown = shownTap(settings.Show); shown != nil {
			in.recipe = dump.Attach(in.recipe, shown)
		}
	}
	err = j.withRenderer(j.open, in, settings, last, func(r *engine.Renderer) (err error) {
		film := j.film(r, in, v.time)
		film.linear = film.linear || j.out.none()
		if img, err = film.still(ctx); err != nil {
			return err
		}
		if err := j.writeDumps(*film.latest); err != nil {
			return err
		}
		return j.probe(ctx, film, img, shown, v.name)
	})
	return img, err
}

// maxFullDetail is how many triangles a single picture draws unsimplified by default. Above it, building
// levels of detail pays even for one picture.
const maxFullDetail = 1 << 25

func stillSettings(flags *inputFlags, s *scene.Scene, warn func(string)) engine.Settings {
	drawn, distinct, meshes := 0, 0, map[*scene.Mesh]bool{}
	for o := range s.Root().All() {
		for _, surface := range o.Surfaces() {
			drawn += surface.Mesh.Triangles() * max(len(o.Instances()), 1)
			if !meshes[surface.Mesh] {
				meshes[surface.Mesh], distinct = true, distinct+surface.Mesh.Triangles()
			}
		}
	}
	const cost = 64 // of simplifying a triangle, against drawing it
	simplify := flags.detail == "auto" && drawn > max(maxFullDetail, cost*distinct)
	if simplify {
		warn(fmt.Sprintf("its %d triangles are drawn with levels of detail; --detail full draws them all", drawn))
	}
	return flags.settings(!simplify)
}

// probe prints the probes' values: the texels of shown unless that is nil, or else those of a linear picture.
func (j *renderJob) probe(ctx context.Context, f film, img image.Image, shown *dump.Tap, label string) (err error) {
	if len(j.probes) == 0 {
		return nil
	}
	var texels *dump.Array
	if shown != nil {
		texels, err = shown.Read(*f.latest)
	} else if !f.linear {
		f.linear = true
		img, err = f.still(ctx)
	}
	if err != nil {
		return err
	}
	if label != "" {
		label += ": "
	}
	if j.several {
		label = j.path + ": " + label
	}
	for _, p := range j.probes {
		var text string
		if texels != nil {
			text = texelText(texels, p, img.Bounds().Size())
		} else {
			v := img.(*picture.Float).FloatAt(p.X, p.Y)
			text = fmt.Sprintf("%.6g %.6g %.6g %.6g", v[0], v[1], v[2], v[3])
		}
		if _, err := fmt.Fprintln(j.stdout, label+text); err != nil {
			return err
		}
	}
	return nil
}

func (j *renderJob) film(r *engine.Renderer, in *input, start number) film {
	f := film{renderer: r, input: in, start: float64(start), fps: float64(j.fps), warmup: j.warmup, linear: j.out.format.Linear()}
	f.accumulate, f.paths, f.progress, f.latest = j.accumulate, j.input.paths.count, j.progress, new(graph.Frame)
	if f.warmup < 0 {
		f.warmup = in.recipe.Warmup
	}
	return f
}

// save writes a frame's picture to its file, or to standard output.
func (j *renderJob) save(frame int, img image.Image) error {
	if l, ok := img.(labelled); ok {
		return j.saveLayers(j.out.path(frame), l)
	}
	if !j.out.raw() {
		return picture.Save(j.out.path(frame), img)
	}
	_, err := j.stdout.Write(img.(*image.NRGBA).Pix)
	return err
}
