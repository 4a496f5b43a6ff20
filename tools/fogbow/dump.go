package main

import (
	"errors"
	"fmt"
	"image"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/dump"
	"github.com/fogbow-engine/fogbow/engine/graph"
)

// A dumpFile is a resource of the graph, and the file that it goes to.
type dumpFile struct {
	tap  *dump.Tap
	path string
}

// dumpFiles are the values of --dump.
type dumpFiles []dumpFile

func (*dumpFiles) Type() string   { return "NAME=FILE" }
func (*dumpFiles) String() string { return "" }

func (v *dumpFiles) Set(text string) error {
	name, path, _ := strings.Cut(text, "=")
	for strings.HasSuffix(name, ":mip") || strings.HasSuffix(name, ":layer") {
		var more string
		more, path, _ = strings.Cut(path, "=")
		name += "=" + more
	}
	if ending := strings.ToLower(filepath.Ext(path)); ending != ".exr" && ending != ".npy" {
		return errors.New("want a name and a file that ends in .exr or .npy, such as depth=depth.npy")
	}
	tap, err := dump.NewTap(name)
	*v = append(*v, dumpFile{tap, path})
	return err
}

func (v dumpFiles) paths() (paths []string) {
	for _, d := range v {
		paths = append(paths, d.path)
	}
	return paths
}

func (j *renderJob) writeDumps(frame graph.Frame) error {
	for _, d := range j.dumps {
		a, err := d.tap.Read(frame)
		if err != nil {
			return fmt.Errorf("%s: %w", j.path, err)
		}
		write := a.WriteNPY
		if strings.EqualFold(filepath.Ext(d.path), ".exr") {
			write = a.WriteEXR
		}
		if err := j.write(d.path, write); err != nil {
			return err
		}
	}
	return nil
}

// shownTap returns a tap for the image that --show displays, or nil if that is not an image of the graph.
func shownTap(show string) *dump.Tap {
	if name, _, _ := strings.Cut(show, ":"); name == "color" || name == "fog" || name == "shadow" {
		return nil
	}
	tap, _ := dump.NewTap(show) // the renderer says what is wrong with a name
	return tap
}

// texelText returns the values of the texel that is displayed at a pixel of a picture of this size.
func texelText(a *dump.Array, p, size image.Point) string {
	shape := a.Shape[len(a.Shape)-3:] // the first layer is the one on display
	x, y := (2*p.X+1)*shape[1]/(2*size.X), (2*p.Y+1)*shape[0]/(2*size.Y)
	values := make([]string, shape[2])
	for c := range values {
		v := a.At((y*shape[1]+x)*shape[2] + c)
		if values[c] = strconv.FormatFloat(v, 'g', -1, 32); a.Floats == nil {
			values[c] = strconv.FormatFloat(v, 'f', 0, 64)
		}
	}
	return strings.Join(values, " ")
}
