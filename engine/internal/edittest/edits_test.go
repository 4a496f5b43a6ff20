// Package edittest_test checks that edits never change the picture: whatever a renderer has drawn before, its next
// frame is the one that a new renderer draws with every shortcut off. It uses only the public API.
//
// For a longer run, or to repeat one seed:
//
//	go test ./engine/internal/edittest -timeout 0 -seeds 500 -frames 60
//	go test ./engine/internal/edittest -first 17 -seeds 1
package edittest_test

import (
	"errors"
	"flag"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/passes"
)

var (
	firstSeed = flag.Uint64("first", 1, "the first seed")
	seeds     = flag.Uint64("seeds", 3, "how many random scenes to edit")
	frames    = flag.Int("frames", 32, "how many frames of each scene to compare")
)

// The tolerance, in steps of 1/255, is that of fused passes (2) and of the software tuning (1). A few pixels may
// be further off: where two surfaces meet at one depth, the order of the draws decides.
const tolerance, strayPixels = 3, 3

func open(t *testing.T, tuning string) *graph.Device {
	t.Helper()
	device, err := graph.Open(graph.Options{Validate: true, Tuning: tuning})
	must(t, err)
	t.Cleanup(func() { must(t, device.Close()) })
	return device
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestEditsNeverChangeThePicture(t *testing.T) {
	gpu, software := open(t, "gpu"), open(t, "software")
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			if m := play(t, seed, passes.Standard(), gpu, gpu, software); m != nil {
				m.report(t)
			}
		})
	}
}

// A mismatch is a frame that differs from the fresh renderer's.
type mismatch struct {
	tuning    graph.Tuning
	frame     int
	history   []string
	pixels    []image.Point
	got, want *image.NRGBA
}

// play edits the scene of a seed, has a lasting renderer on each device draw it by recipe, and returns the first
// frame that differs from a fresh renderer's on the reference device.
func play(t *testing.T, seed uint64, recipe *engine.Recipe, reference *graph.Device, devices ...*graph.Device) *mismatch {
	t.Helper()
	e := newEditor(t, seed)
	for _, device := range devices {
		r, err := engine.NewRenderer(recipe, &engine.Options{Device: device})
		must(t, err)
		defer func() { must(t, r.Close()) }()
		e.renderers = append(e.renderers, r)
	}
	var history []string
	var last *image.NRGBA
	changes := 0
	for frame := range *frames {
		if frame > 0 {
			history = append(history, fmt.Sprintf("%d: %s", frame, strings.Join(e.edit(), ", ")))
		}
		want := fresh(t, reference, e)
		for _, r := range e.renderers {
			r.SetSettings(e.settings)
			got, err := r.Render(e.scene, e.time)
			must(t, err)
			if got.Rect != want.Rect {
				t.Fatalf("frame %d has the size %v, want %v", frame, got.Rect.Max, want.Rect.Max)
			}
			if pixels := differing(got, want); len(pixels) > strayPixels {
				history = append(history, fmt.Sprintf("%+v", e.settings), fmt.Sprintf("%+v", e.scene.Output))
				return &mismatch{r.Device().Info().Tuning, frame, history, pixels, got, want}
			}
		}
		if last != nil && (last.Rect != want.Rect || len(differing(last, want)) > strayPixels) {
			changes++
		}
		last = want
	}
	if changes < *frames/5 {
		t.Errorf("only %d of %d frames show an edit", changes, *frames)
	}
	return nil
}

func fresh(t *testing.T, device *graph.Device, e *editor) *image.NRGBA {
	t.Helper()
	r, err := engine.NewRenderer(passes.Standard(), &engine.Options{Device: device, Settings: engine.Settings{
		Isolate: true, FullDetail: true, NoFrustumCulling: true, Culling: engine.OnHost,
		Compile: graph.CompileOptions{NoCulling: true, NoMerging: true, NoAliasing: true, NoCaching: true, TotalBarriers: true},
	}})
	must(t, err)
	img, err := r.Render(e.scene, e.time)
	must(t, errors.Join(err, r.Close()))
	return img
}

func differing(a, b *image.NRGBA) (pixels []image.Point) {
	for i := 0; i < len(a.Pix); i += 4 {
		for k := i; k < i+4; k++ {
			if max(a.Pix[k], b.Pix[k])-min(a.Pix[k], b.Pix[k]) > tolerance {
				pixels = append(pixels, image.Pt(i%a.Stride/4, i/a.Stride))
				break
			}
		}
	}
	return pixels
}

func (m *mismatch) report(t *testing.T) {
	t.Helper()
	stem := filepath.Join(os.TempDir(), "fogbow-tests", strings.ReplaceAll(t.Name(), "/", "-"))
	must(t, os.MkdirAll(filepath.Dir(stem), 0o750))
	must(t, errors.Join(picture.Save(stem+"-got.png", m.got), picture.Save(stem+"-want.png", m.want)))
	at := m.pixels[len(m.pixels)/2]
	t.Errorf("tuning %v, frame %d: %d pixels differ; %v is %v, want %v; see %s-*.png. The edits were:\n%s",
		m.tuning, m.frame, len(m.pixels), at, m.got.NRGBAAt(at.X, at.Y), m.want.NRGBAAt(at.X, at.Y), stem, strings.Join(m.history, "\n"))
}
