// Fogbow renders, shows and times 3D scenes on Vulkan. Run "fogbow help" for its commands, or see
// docs/command-line.md.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
)

// The exit statuses.
const (
	exitDone = iota
	exitFailed
	exitUsage
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	os.Exit(run(ctx, &globalFlags{stdout: os.Stdout, stderr: os.Stderr, exiting: true}, os.Args[1:]))
}

// run carries out a command line, and returns the exit status.
func run(ctx context.Context, g *globalFlags, args []string) int {
	root := newRootCommand(g)
	acceptWildcards(root)
	root.SetArgs(args)
	accepted := false // all that cobra refuses before a command starts is wrong usage
	root.PersistentPreRun = func(*cobra.Command, []string) { accepted = true }

	cmd := root
	err := guard(func() (err error) {
		cmd, err = root.ExecuteContextC(ctx)
		return err
	})
	_, misused := errors.AsType[usageError](err)
	switch {
	case err == nil:
		return exitDone
	case misused || !accepted:
		fmt.Fprintf(g.stderr, "fogbow: %s\nSee '%s --help'.\n", strings.Join(strings.Fields(err.Error()), " "), cmd.CommandPath())
		return exitUsage
	}
	g.report(err)
	return exitFailed
}

func newRootCommand(g *globalFlags) *cobra.Command {
	root := &cobra.Command{
		Use:   "fogbow",
		Short: "Render, show and time 3D scenes on Vulkan",
		Long: "Fogbow renders, shows and times 3D scenes on Vulkan.\n\n" +
			"INPUT is a scene file, or a bare glTF, OBJ, STL or PLY model, which gets a camera and studio light.",
		Example:       "  fogbow render model.glb -o model.png\n  fogbow init && fogbow view scene.yaml --graph graph.yaml",
		Version:       cmp.Or(version(), "(devel)"),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetOut(g.stdout)
	root.SetErr(g.stderr)
	g.register(root)
	root.AddCommand(
		newRenderCommand(g),
		newViewCommand(g),
		newBenchCommand(g),
		newCompareCommand(g),
		newTrendCommand(g),
		newDiffCommand(g),
		newMergeCommand(),
		newGraphCommand(g),
		newInfoCommand(g),
		newDevicesCommand(g),
		newSelftestCommand(g),
		newInitCommand(g),
		newSchemaCommand(g),
	)
	return root
}

// release is set by the linker, in `make dist`.
var release string

// version is the release, or else the module's version, which the go command derives from the tag or the commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && release == "" {
		return info.Main.Version
	}
	return release
}

// A usageError is a mistake in the command line, as opposed to one in a file.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// arguments accepts one argument for each name. A last name that ends in "..." stands for one or more.
func arguments(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return usagef("%s is missing", strings.TrimSuffix(names[len(args)], "..."))
		case len(args) > len(names) && (len(names) == 0 || !strings.HasSuffix(names[len(names)-1], "...")):
			return usagef("%q is one argument too many", args[len(names)])
		}
		return nil
	}
}

// guard turns a panic in f into an error, unless GOTRACEBACK asks for the stack.
func guard(f func() error) (err error) {
	if os.Getenv("GOTRACEBACK") == "" {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("internal error: %v\nThis is a bug in fogbow: GOTRACEBACK=all shows where", cause)
			}
		}()
	}
	return f()
}

// holdLittle gives back what loading has left behind, and has the collector leave little room from now on.
// That costs many frames nothing, since only the first allocates.
func holdLittle() {
	debug.SetGCPercent(20)
	debug.FreeOSMemory()
}
