//go:build !nowindow

package viewer_test

import (
	"image"
	"image/color"
	"os"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/window"
	"github.com/fogbow-engine/fogbow/engine/window/viewer"
	"github.com/fogbow-engine/fogbow/passes/overlay"
)

// A spy remembers the overlay's text.
type spy struct {
	*overlay.Overlay
	text string
}

func (s *spy) Text(at image.Point, text string, c color.NRGBA) {
	s.text += text + "\n"
	s.Overlay.Text(at, text, c)
}

func TestTheInspector(t *testing.T) {
	const wall = `{camera: {position: [0, 0, 5]}, background: 0, fog: {mode: exp, density: 1}, objects: [{mesh: cube, scale: 2, material: {model: unlit, color: [0.25, 0.5, 4]}}]}`
	seen := &spy{Overlay: overlay.New()}
	h := start(t, map[string]string{"scene.yaml": wall}, window.Options{Size: image.Pt(400, 300), Overlay: seen}, viewer.Options{})
	for _, step := range [][2]string{
		{"mousemove 200 150 key bracketright", "200, 150:  0.25 0.5 4 1\n"},
		{"key slash slash", "color@lit:channel=g\n"},
		{"key semicolon", "color@lit:channel=g:range=0,0.5\n"},
		{"keydown ctrl click 4 sleep 0.2 keyup ctrl", ":zoom=2,"},
		{"key backslash mousemove 1 299", "1, 299:  0 0 0 1\n"},
		{"key i", "depth32f 400×300\n"},
	} {
		h.on(func() { seen.text = "" })
		h.Do("%s", step[0])
		h.until(step[0]+" shows "+step[1], func() bool { return strings.Contains(seen.text, step[1]) })
	}
}

func TestTunedParametersOutlastAReload(t *testing.T) {
	files := tintedFiles(t)
	h := start(t, files, small, viewer.Options{NoPanels: true})
	h.await("the first frame", h.render(0), 0)
	h.Do("key minus minus u")
	h.until("the flag is printed", func() bool { return strings.Contains(h.printed.String(), "--set 'passes.tint.params.gain=0.4'") })
	h.write("scene.yaml", litScene)
	h.await("the new scene", h.render(0, "passes.tint.params.gain=0.4"), 1)
}

func TestACameraPathIsRecorded(t *testing.T) {
	h := start(t, map[string]string{"scene.yaml": boxScene}, small, viewer.Options{NoPanels: true})
	h.await("the first frame", h.render(0), 0)
	h.Do("key j sleep 0.3 %s sleep 0.3 key j", drag(1, image.Pt(20, 20), 50, 0))
	h.until("the path is saved", func() bool { _, err := os.Stat(h.path("camera-001.yaml")); return err == nil })
	s, err := load.Scene(h.path("camera-001.yaml"), nil)
	check(t, err)
	var now [3]float64
	h.on(func() { now = h.viewer.Scene().Camera.Position })
	if path := s.Camera.Path; len(path) < 2 || path[0].Position != [3]float64{0, 0, 5} || path[len(path)-1].Position.Sub(now).Len() > 1e-6 || now[0] == 0 {
		t.Errorf("the path is %v, and the camera at %v", path, now)
	}
}
