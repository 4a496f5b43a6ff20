//go:build nowindow

package main

import (
	"context"
	"errors"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/bench"
)

var errNoWindow = errors.New("this fogbow was built with the tag nowindow, for machines without X11\nUse 'fogbow render', or build it without that tag")

func (*viewCommand) run(context.Context, string) error { return errNoWindow }

func (*benchCommand) measureInWindow(context.Context, *input, engine.Settings, bench.Options) (*bench.Result, error) {
	return nil, errNoWindow
}
