package main

import (
	"bytes"
	"encoding/binary"
	"math"
	"path/filepath"
	"testing"
)

func TestLayersGoBesideThePictureOrIntoIt(t *testing.T) {
	dir := t.TempDir()
	input := put(t, filepath.Join(t.TempDir(), "s.yaml"), `{output: {size: [8, 8]}, camera: {position: [0, 0, 5], projection: orthographic, height: 2},
		objects: [{name: crate, mesh: cube, material: {model: unlit, color: 0.5}}]}`)
	succeed(t, "render", input, "--layers", "depth,normal,id,motion", "--frames", "0:1", "-o", dir+"/a%d.png")
	succeed(t, "render", input, "--layers", "depth,normal", "-o", dir+"/b.exr")
	if got := listing(t, dir); got != "a0.depth.npy a0.id.json a0.id.npy a0.motion.npy a0.normal.npy a0.png b.exr" {
		t.Fatalf("got %s", got)
	}
	if got := string(contents(t, dir, "a0.id.json")); got != `[{"id":1,"names":["crate"],"instance":0,"box":[2,2,4,4],"pixels":16}]`+"\n" {
		t.Errorf("the instances are %s", got)
	}
	depths := contents(t, dir, "a0.depth.npy")
	if got := math.Float32frombits(binary.LittleEndian.Uint32(depths[len(depths)-4*28:])); math.Abs(float64(got)-4.5) > 1e-5 {
		t.Errorf("the depth in the middle is %v, want 4.5", got)
	}
	if exr := contents(t, dir, "b.exr"); !bytes.Contains(exr, []byte("normal.Y\x00")) || !bytes.Contains(exr, []byte("Z\x00")) {
		t.Error("the .exr lacks a channel")
	}
}
