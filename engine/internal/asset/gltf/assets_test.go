package gltf

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
)

// TestAssets compares other people's models with what an independent reader found in them.
func TestAssets(t *testing.T) {
	const dir = "../../../../../shared/assets"
	table, err := os.ReadFile(filepath.Join(dir, "facts.tsv"))
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("the third-party models are not here")
	} else if err != nil {
		t.Fatal(err)
	}
	rows := 0
	var r *files.Reader // one for each folder, whose models share pictures
	var folder string
	for line := range strings.Lines(string(table)) {
		row := strings.Split(line, "\t")
		if !strings.HasPrefix(row[0], "gltf") {
			continue
		}
		rows++
		if filepath.Dir(row[0]) != folder {
			r, folder = files.New(nil, nil), filepath.Dir(row[0])
		}
		t.Run(row[0], func(t *testing.T) {
			warn := func(message string) { t.Error("warning:", message) }
			m, err := Read(r, filepath.Join(dir, row[0]), model.Options{Warn: warn})
			if want := refusal(row[0], row[4]); want != "" {
				if got, ok := errors.AsType[*UnsupportedError](err); !ok || got.What != want {
					t.Errorf("got %v, want a refusal for %s", err, want)
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			got, low, high := m.Root.Measure(), parseVector(t, row[2]), parseVector(t, row[3])
			if strconv.Itoa(got.Triangles) != row[1] {
				t.Errorf("%d triangles, want %s", got.Triangles, row[1])
			}
			// The table has six digits.
			if limit := 1e-5 * high.Sub(low).Len(); got.Low.Sub(low).Len() > limit || got.High.Sub(high).Len() > limit {
				t.Errorf("box from %v to %v, want %v to %v", got.Low, got.High, low, high)
			}
		})
	}
	if rows == 0 {
		t.Error("the table lists no glTF file")
	}
}

// refusal returns what a model needs that is not supported.
func refusal(path, required string) string {
	switch required {
	case "KHR_draco_mesh_compression", "FAKE_materials_quantumRendering":
		return required
	}
	if strings.HasSuffix(path, "Compatibility_04.gltf") {
		return "glTF 2.1"
	}
	return ""
}

func parseVector(t *testing.T, text string) (v mgl64.Vec3) {
	for i, field := range strings.Fields(text) {
		var err error
		if v[i], err = strconv.ParseFloat(field, 64); err != nil {
			t.Fatal(err)
		}
	}
	return v
}
