package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

func TestGoFollowsTheIncludes(t *testing.T) {
	const glsl = `
layout(constant_id = 120) const int TOY_SWITCHES = 0;
const bool HAS_UV = (TOY_SWITCHES & 0x10) != 0; // a comment
const int SIDES = (TOY_SWITCHES >> 2) & 3;
const int FIRST_KIND = 1, SECOND_KIND = 2;
struct Pair { vec2 a; };
layout(set = 3, binding = 7, std140) uniform fogbowToy { float x; vec3 y; uint z; Pair pairs[2]; float last; } toy;`
	text, err := binding{includes: []string{"*"}}.generate(fstest.MapFS{"toy.glsl": {Data: []byte(glsl)}})
	if err != nil {
		t.Fatal(err)
	}
	got := strings.Join(strings.Fields(string(text)), " ")
	for _, want := range []string{
		"ToySwitchesID = 120", "HasUV = 0x10", "SidesShift = 2", "SidesMask = 3 << 2", "SecondKind = 2", `ToyVariable = "fogbowToy"`, "ToyBinding = 7",
		"type Pair struct { A mgl32.Vec2 _ [8]byte }",
		"type ToyBlock struct { X float32 _ [12]byte Y mgl32.Vec3 Z uint32 Pairs [2]Pair Last float32 _ [12]byte }",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%q is missing from:\n%s", want, text)
		}
	}
}

func TestAnArrayOfScalarsIsRefused(t *testing.T) {
	files := fstest.MapFS{"toy.glsl": {Data: []byte("uniform fogbowToy { float x[4]; };")}}
	if _, err := (binding{includes: []string{"*"}}).generate(files); err == nil || !strings.Contains(err.Error(), "float x[4]") {
		t.Errorf("got the error %v, want one that names the member", err)
	}
}

func TestAStaleBindingIsFoundAndRewritten(t *testing.T) {
	top, b := t.TempDir(), binding{"abi.go", []string{"frame.glsl"}}
	if err := os.WriteFile(filepath.Join(top, b.path), []byte("package abi\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	for i, step := range []struct{ check, stale bool }{{true, true}, {false, true}, {true, false}} {
		if stale, err := b.update("../../shaders-glsl", top, step.check); stale != step.stale || err != nil {
			t.Errorf("step %d: got stale %v and the error %v, want stale %v", i, stale, err, step.stale)
		}
	}
}
