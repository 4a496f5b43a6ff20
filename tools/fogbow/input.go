package main

import (
	"context"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes/effects"
	"github.com/fogbow-engine/fogbow/passes/labels"
)

// inputFlags say how an INPUT is read and drawn. Every command with an INPUT has them.
type inputFlags struct {
	size      sizeValue
	set       []string
	graph     string
	root      string
	animation string
	look      string
	up        string
	detail    string
	culling   string
	paths     pathTrace
	engine    engine.Settings // but for FullDetail and Culling, which follow from the words above
}

// An input is an INPUT, loaded.
type input struct {
	path   string
	scene  *scene.Scene
	recipe *engine.Recipe

	labeller *labels.Labeller // with --layers
}

func (f *inputFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Var(&f.size, "size", "the picture's size, in place of output.size")
	flags.Var((*assignments)(&f.set), "set", "override a scene key or a pass's parameter, e.g. fog.density=0.3 (repeatable)")
	flags.Var((*graphValue)(&f.graph), "graph", "use this graph `FILE` in place of the standard graph")
	flags.StringVar(&f.root, "root", "", "read no file outside `DIR`, not even through links")
	flags.StringVar(&f.animation, "animation", "", "the glTF `CLIP` that a bare model plays: a name, an index or none")
	choice(cmd, &f.look, "look", "defaults for a kind of picture; product adds a ground shadow, occlusion and filtering", "plain", string(load.Product))
	choice(cmd, &f.up, "up", "the axis of a bare model that points up; most STL and PLY files need z", "y", "z")
	choice(cmd, &f.detail, "detail", "simplify large meshes, or not; auto does for all but a single picture", "auto", "full", "simplified")
	choice(cmd, &f.culling, "culling", "where lights are binned and crowds culled; auto is device on a GPU", "auto", "host", "device")
	flags.BoolVar(&f.engine.Isolate, "isolate", false, "run every pass on its own, in every frame: nothing is folded or cached")
	_ = cmd.MarkFlagFilename("graph", "yaml", "yml", "json")
	_ = cmd.MarkFlagDirname("root")
	cmd.ValidArgsFunction = cobra.FixedCompletions([]string{"yaml", "yml", "json", "gltf", "glb", "obj", "stl", "ply", "zip"}, cobra.ShellCompDirectiveFilterFileExt)
}

// graphValue is --graph, which refuses a second file.
type graphValue string

func (v *graphValue) String() string { return string(*v) }
func (*graphValue) Type() string     { return "string" }

func (v *graphValue) Set(path string) error {
	if *v != "" {
		return fmt.Errorf("a picture has one graph, and that is %s already; to combine graphs, list them in one file with `include:`", *v)
	}
	*v = graphValue(path)
	return nil
}

// registerShow adds --show.
func (f *inputFlags) registerShow(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.engine.Show, "show", "", "show depth, normal, fog, shadow:N or the graph's image of this `NAME`")
}

// registerSwitches adds the switches for bisecting a fault. None changes the picture of a correct graph.
func (f *inputFlags) registerSwitches(cmd *cobra.Command) {
	flags, c := cmd.Flags(), &f.engine.Compile
	flags.BoolVar(&c.NoCulling, "no-culling", false, "bisect: run passes that nothing needs")
	flags.BoolVar(&c.NoMerging, "no-merging", false, "bisect: give each pass its own rendering scope")
	flags.BoolVar(&c.NoAliasing, "no-aliasing", false, "bisect: give each resource its own memory")
	flags.BoolVar(&c.NoCaching, "no-caching", false, "bisect: run cached passes in every frame")
	flags.BoolVar(&f.engine.NoFrustumCulling, "no-frustum-culling", false, "bisect: draw what is out of view too")
	flags.BoolVar(&c.TotalBarriers, "total-barriers", false, "bisect: make each pass wait for all before it")
	flags.BoolVar(&c.Poison, "poison", false, "bisect: fill undefined memory with NaN")
	flags.Uint64Var(&c.Shuffle, "shuffle", 0, "bisect: order the passes at random from this `SEED`, as far as dependencies allow")
}

// settings returns the renderer's settings. For a single picture, building levels of detail does not pay.
func (f *inputFlags) settings(singlePicture bool) engine.Settings {
	s := f.engine
	s.FullDetail = f.detail == "full" || f.detail == "auto" && singlePicture
	s.Culling = map[string]engine.Culling{"host": engine.OnHost, "device": engine.OnDevice}[f.culling]
	return s
}

// load reads the scene and the graph. opened, unless it is nil, is told of each file that was read or tried.
func (f *inputFlags) load(path string, warn, opened func(string)) (*input, error) {
	in := &input{path: path}
	err := f.withFiles(warn, opened, func(opts load.Options) (err error) {
		opts.Set = slices.DeleteFunc(slices.Clone(f.set), graphfile.IsOverride)
		if in.scene, err = load.Scene(f.inRoot(path), &opts); err != nil {
			return err
		}
		if size := image.Point(f.size); size != (image.Point{}) {
			in.scene.Output.Size = size
		}
		if opts.Set = f.set; f.paths.count > 0 {
			if missing := untraced(in.scene); len(missing) > 0 && warn != nil {
				warn(path + ": the path tracer leaves out " + strings.Join(missing, ", "))
			}
			in.scene.Effects = nil
			in.recipe, err = f.paths.recipe(slicesFor(in.scene.Output.Size), &opts)
			return err
		}
		in.recipe, err = effects.Load(f.inRoot(f.graph), in.scene.Effects, &opts)
		return err
	})
	if err != nil {
		return nil, err
	}
	return in, nil
}

// loadUntil is load for a command that reads once. It gives up as soon as ctx is done.
func (f *inputFlags) loadUntil(ctx context.Context, path string, warn, opened func(string)) (*input, error) {
	var in *input
	done := make(chan error, 1)
	go func() {
		done <- guard(func() (err error) {
			in, err = f.load(path, warn, opened)
			return err
		})
	}()
	select {
	case err := <-done:
		return in, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// withFiles calls read with options that confine it to --root.
func (f *inputFlags) withFiles(warn, opened func(string), read func(load.Options) error) error {
	opts := load.Options{Animation: f.animation, ZUp: f.up == "z", Warn: warn, Library: effects.Library()}
	if f.look != "plain" {
		opts.Look = load.Look(f.look)
	}
	if opened != nil {
		opts.Opened = func(path string) { opened(filepath.Join(f.root, path)) }
	}
	if f.root != "" {
		root, err := os.OpenRoot(f.root)
		if err != nil {
			return fmt.Errorf("--root %s: %w", f.root, withoutPath(err))
		}
		defer root.Close() //nolint:errcheck // it was only read
		opts.FS = root.FS()
	}
	return read(opts)
}

// inRoot returns a path of the command line as seen from --root. One that does not lead into the root is
// taken to start there, and the loader refuses it if it leaves.
func (f *inputFlags) inRoot(path string) string {
	if f.root == "" || path == "" {
		return path
	}
	root, rootErr := filepath.Abs(f.root)
	whole, pathErr := filepath.Abs(path)
	if within, err := filepath.Rel(root, whole); firstError(rootErr, pathErr, err) == nil && filepath.IsLocal(within) {
		return within
	}
	return path
}

// withRenderer calls f with a renderer for in, and closes that unless it is the last of a process that is
// about to end.
func (g *globalFlags) withRenderer(open opener, in *input, settings engine.Settings, last bool, f func(*engine.Renderer) error) error {
	device, err := open()
	if err != nil {
		return err
	}
	warn := func(message string) { g.warn(in.path + ": " + message) }
	r, err := engine.NewRenderer(in.recipe, &engine.Options{Device: device, Settings: settings, Warn: warn})
	if err != nil {
		return in.blame(err)
	}
	err = f(r)
	if last && g.skipsTeardown() {
		return err
	}
	return firstError(err, in.blame(r.Close()))
}

// blame puts the input's name before an error of the renderer, which knows no files.
func (in *input) blame(err error) error {
	if err == nil || err == context.Canceled { //nolint:errorlint // see report
		return err
	}
	return fmt.Errorf("%s: %w", in.path, err)
}
