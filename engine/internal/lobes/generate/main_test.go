package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/internal/lobes"
)

func TestGeneratedGLSLIsCurrent(t *testing.T) {
	const folder = "../../../../shaders-glsl/fogbow"
	files, err := generate(folder)
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range files {
		if got, err := os.ReadFile(filepath.Join(folder, name)); err != nil || strings.ReplaceAll(string(got), "\r\n", "\n") != want {
			t.Errorf("%s is stale (%v); run `make shaders`", name, err)
		}
	}
}

func TestTheSwitchWordsHoldTheTable(t *testing.T) {
	if maps := len(lobes.Slots) - lobes.BaseMaps; len(lobes.Table) > lobes.MaxLobes || maps > lobes.MapWords*lobes.MapsPerWord {
		t.Errorf("%d lobes with %d maps do not fit", len(lobes.Table), maps)
	}
}
