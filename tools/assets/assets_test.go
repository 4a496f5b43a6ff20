package main

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"testing"

	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/load"
)

func TestNoiseRepeats(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v, cells := rapid.Float64Range(-2, 2).Draw(t, "v"), rapid.IntRange(1, 64).Draw(t, "cells")
		if a, b := noise(1e-9, v, cells, 1), noise(1-1e-9, v, cells, 1); math.Abs(a-b) > 1e-5 {
			t.Fatalf("the left edge is %g and the right %g", a, b)
		}
	})
}

// By the divergence theorem, a solid's volume comes out positive only if its faces look outward.
func TestSolidsFaceOutward(t *testing.T) {
	for name, m := range map[string]*mesh{
		"arch": arch(), "band": band(), "block": block(), "column": column(), "knot": knot(), "stand": stand(), "terrace": terrace(),
	} {
		volume := 0.0
		for i := 0; i < len(m.indices); i += 3 {
			at := func(corner int) vec { return double(m.vertices[m.indices[i+corner]].Position) }
			volume += at(0).Dot(at(1).Cross(at(2))) / 6
		}
		if volume <= 0 {
			t.Errorf("%s has a volume of %g", name, volume)
		}
	}
}

func TestRunWritesTheSameModelTwice(t *testing.T) {
	var files [2][]byte
	for i := range files {
		dir := t.TempDir()
		if err := run(dir, []string{"terrace.glb"}); err != nil {
			t.Fatal(err)
		}
		path := filepath.Join(dir, "terrace.glb")
		_, _, err := load.Model(path, &load.Options{Warn: func(message string) { t.Error(message) }})
		if err != nil {
			t.Fatal(err)
		}
		if files[i], err = os.ReadFile(path); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(files[0], files[1]) {
		t.Error("the two files differ")
	}
}
