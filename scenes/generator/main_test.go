package main

import (
	"encoding/json"
	"image"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
)

func TestEachPictureHasItsLabels(t *testing.T) {
	folder := t.TempDir()
	if err := generate(folder, 2, &engine.Options{Open: graph.Options{Validate: true}}); err != nil {
		t.Fatal(err)
	}
	var boxes []box
	text, _ := os.ReadFile(filepath.Join(folder, "00001.json"))
	if err := json.Unmarshal(text, &boxes); err != nil {
		t.Fatal(err)
	}
	// The camera looks down steeply enough for the floor to fill the picture.
	floor := slices.ContainsFunc(boxes, func(b box) bool { return b.Class == "floor" && b.Box == image.Rect(0, 0, side, side) })
	if files, _ := os.ReadDir(folder); len(files) != 8 || !floor || len(boxes) < 5 || len(boxes) > 9 {
		t.Errorf("there are %d files, and the boxes are %v", len(files), boxes)
	}
}
