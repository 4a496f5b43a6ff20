package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

// globalFlags are the flags of every command, and where it writes.
type globalFlags struct {
	device graph.Options // --device, --tuning and --validate

	stdout, stderr io.Writer
	exiting        bool // the process ends with the command, so nothing needs to be freed

	mu     sync.Mutex
	warned map[string]bool
}

func (g *globalFlags) register(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.StringVar(&g.device.Device, "device", "", "use the device with this `N|NAME` (default: discrete, then integrated, then software)")
	flags.StringVar(&g.device.Tuning, "tuning", "", "override the choices made for the device: a `LIST` of gpu, software, +name and -name")
	flags.BoolVar(&g.device.Validate, "validate", false, "run under the Vulkan validation layer, and fail on any message")
}

// warn prints a warning, unless it has been printed before. Any goroutine may call it.
func (g *globalFlags) warn(message string) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.warned == nil {
		g.warned = map[string]bool{}
	}
	if !g.warned[message] {
		g.warned[message] = true
		g.printLine("warning: " + message)
	}
}

// report prints an error.
func (g *globalFlags) report(err error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if err == context.Canceled { //nolint:errorlint // one that is wrapped says more
		err = errors.New("interrupted")
	}
	g.printLine(err.Error())
}

func (g *globalFlags) printLine(text string) {
	erase := ""
	if isTerminal(g.stderr) {
		erase = "\r\x1b[K" // a progress bar may stand there
	}
	fmt.Fprintf(g.stderr, "%sfogbow: %s\n", erase, text)
}

func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// An opener returns the device, and waits for it if it is still opening.
type opener func() (*graph.Device, error)

// withDevice calls f while the device opens, so that f can load files meanwhile, and closes it afterwards.
func (g *globalFlags) withDevice(f func(open opener) error) error {
	g.device.KeepHeap = true
	open := sync.OnceValues(func() (*graph.Device, error) { return graph.Open(g.device) })
	go open() //nolint:errcheck // the next call returns the same
	var used atomic.Bool
	err := f(func() (*graph.Device, error) {
		used.Store(true)
		return open()
	})
	if g.skipsTeardown() && !used.Load() {
		return err
	}
	device, openErr := open()
	if openErr != nil {
		return err
	}
	if g.skipsTeardown() {
		device.SaveCache()
		return err
	}
	return firstError(err, device.Close())
}

// skipsTeardown reports whether what is left on the device can be left to the operating system, which is faster.
// The validation layer finds some faults only as things are freed.
func (g *globalFlags) skipsTeardown() bool { return g.exiting && !g.device.Validate }

// firstError keeps a message short where later errors only follow from the first.
func firstError(errs ...error) error {
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}
