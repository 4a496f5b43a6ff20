package main

import (
	"fmt"
	"image"
	"path/filepath"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/picture"
)

func TestLargePicturesAreTracedInSlices(t *testing.T) {
	input := put(t, filepath.Join(t.TempDir(), "s.yaml"), "objects: [{mesh: cube}]")
	for size, want := range map[image.Point]int{{1920, 1080}: 1, {3840, 2160}: 4, {7680, 4320}: 16} {
		flags := inputFlags{paths: pathTrace{count: 1}}
		check(t, flags.size.Set(fmt.Sprintf("%dx%d", size.X, size.Y)))
		in, err := flags.load(input, nil, nil)
		check(t, err)
		if got := slicesOf(in.recipe); got != want {
			t.Errorf("a picture of %v has %d slices, want %d", size, got, want)
		}
	}
}

func TestShardsOfPathsMergeIntoTheWhole(t *testing.T) {
	dir := t.TempDir()
	at := func(name string) string { return filepath.Join(dir, name) }
	input := put(t, at("s.yaml"), "{output: {size: [12, 12]}, background: [0, 0, 0, 0], objects: [{mesh: torus, rotation: [50, 0, 0]}]}")
	succeed(t, "render", input, "--path-trace", "8", "-o", at("whole.exr"))
	succeed(t, "render", input, "--path-trace", "8", "--shard", "0/2", "-o", at("a.exr"))
	succeed(t, "render", input, "--path-trace", "8", "--shard", "1/2", "-o", at("b.exr"))
	succeed(t, "merge", at("a.exr"), at("b.exr"), "-o", at("merged.exr"))
	difference := func(name string) float64 {
		a, err := picture.Load(at("whole.exr"))
		check(t, err)
		b, err := picture.Load(at(name))
		check(t, err)
		d, err := picture.Diff(a, b)
		check(t, err)
		return d.Max
	}
	if merged, half := difference("merged.exr"), difference("a.exr"); merged > 1.0/255 || half < 0.05 {
		t.Errorf("the merged shards are %g off the whole picture, and one shard %g", merged, half)
	}
	succeed(t, "render", input, "--path-trace", "8", "--set", "passes.path-trace.params.slices=3", "-o", at("sliced.exr"))
	if sliced := difference("sliced.exr"); sliced != 0 {
		t.Errorf("a picture in three slices is %g off the one in one", sliced)
	}
	try(t, "render", input, "--path-trace", "8", "--shard", "0/3", "-o", at("c.exr")).refused(t, exitUsage, "equal shares")
	try(t, "merge", at("a.exr"), "-o", at("c.png")).refused(t, exitUsage, ".exr or .hdr")
}
