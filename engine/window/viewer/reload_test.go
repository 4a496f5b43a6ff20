//go:build !nowindow

package viewer_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/engine/window"
	"github.com/fogbow-engine/fogbow/engine/window/internal/xtest"
	"github.com/fogbow-engine/fogbow/engine/window/viewer"
	"github.com/fogbow-engine/fogbow/passes/overlay"
)

const (
	tintedScene = `
version: 1
background: "#406080"
camera: {position: [0, 0, 5], target: [0, -1.2, 0]}
objects:
  - {mesh: cube, position: [-0.8, 0, 0], material: {model: unlit, color: 1, texture: assets/paint.png}}
  - {mesh: cube, position: [0.8, 0, 0], material: {shader: own.frag}}
`
	tintedGraph = `
version: 1
passes:
  - use: lit
  - {name: tint, shader: tint.frag, read: {source: color}, write: {result: color}, params: {gain: 0.5}}
  - use: output
`
	tintShader = `#version 450
#include "lib/tint.glsl"
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;
layout(binding = 0) uniform sampler2D source;
layout(push_constant) uniform Params { float gain; };
void main() { result = vec4(gain * tint * texture(source, uv).rgb, 1); }`
	ownShader = `#version 450
layout(location = 0) out vec4 result;
void main() { result = vec4(1, 1, 0, 1); }`
	// This one compiles, and fails when it is drawn.
	unboundShader = `#version 450
layout(location = 0) out vec4 result;
layout(set = 3, binding = 7) uniform sampler2D missing;
void main() { result = texture(missing, vec2(0)); }`
)

func paint(t *testing.T, c color.NRGBA) string {
	img, file := image.NewNRGBA(image.Rect(0, 0, 1, 1)), new(bytes.Buffer)
	img.SetNRGBA(0, 0, c)
	check(t, png.Encode(file, img))
	return file.String()
}

func tintedFiles(t *testing.T) map[string]string {
	return map[string]string{
		"scene.yaml": tintedScene, "graph.yaml": tintedGraph, "tint.frag": tintShader, "own.frag": ownShader,
		"lib/tint.glsl": "const vec3 tint = vec3(1);", "assets/paint.png": paint(t, color.NRGBA{G: 255, A: 255}),
	}
}

// An edit saves a file. If mistake is set, the window must show a message with that in it.
type edit struct{ name, text, mistake string }

// edits returns twenty that each change the window, and that end where they began.
func edits(t *testing.T) []edit {
	files := tintedFiles(t)
	undo := func(name string) edit { return edit{name: name, text: files[name]} }
	change := func(name, from, to, mistake string) edit {
		return edit{name, strings.Replace(files[name], from, to, 1), mistake}
	}
	return []edit{
		change("scene.yaml", "406080", "806040", ""), change("scene.yaml", "mesh:", "mesj:", "mesj"), undo("scene.yaml"),
		change("graph.yaml", "0.5", "0.25", ""), change("graph.yaml", "source: color", "source: shadows", "shadows"), undo("graph.yaml"),
		change("tint.frag", ".rgb", ".bgr", ""), undo("tint.frag"),
		change("lib/tint.glsl", "(1)", "(1, 0, 1)", ""), change("lib/tint.glsl", "vec3(1)", "nothing", "nothing"), undo("lib/tint.glsl"),
		change("own.frag", "1, 1, 0", "0, 1, 1", ""), {"own.frag", unboundShader, "missing"}, undo("own.frag"),
		{"assets/paint.png", paint(t, color.NRGBA{B: 255, A: 255}), ""}, {"assets/paint.png", "no picture", "paint.png"}, undo("assets/paint.png"),
		change("scene.yaml", "-0.8", "-1.2", ""), change("scene.yaml", "assets/", "absent/", "absent"), undo("scene.yaml"),
	}
}

// holdings is what must not grow.
type holdings struct {
	device         graph.Usage
	heap, resident int // bytes: of Go, and of the process with its driver
	files, jobs    int
}

func (h *harness) holdings() (now holdings) {
	h.until("the viewer rests", func() bool { return !h.viewer.Busy() })
	h.on(func() {
		r := h.window.Renderer()
		if err := r.Wait(); err != nil {
			h.t.Error(err)
		}
		var memory runtime.MemStats
		debug.FreeOSMemory()
		runtime.ReadMemStats(&memory)
		var pages int
		statm, _ := os.ReadFile("/proc/self/statm")
		_, _ = fmt.Sscan(string(statm), new(int), &pages) // only Linux says
		open, _ := os.ReadDir("/dev/fd")
		now = holdings{r.Device().Usage(), int(memory.HeapAlloc), pages * os.Getpagesize(), len(open), runtime.NumGoroutine()}
	})
	return now
}

func TestResizesAndReloadsLeaveNothingBehind(t *testing.T) {
	size := image.Pt(160, 120)
	h := start(t, tintedFiles(t), window.Options{Size: size, Overlay: overlay.New()}, viewer.Options{NoPanels: true, Paused: true})
	h.await("the first frame", h.render(0), 0)
	// The camera must stay through all that follows.
	const camera = "camera.position=[0, -0.144, 4.4]"
	h.expect("click 4", h.render(0, camera))

	list := edits(t)
	pictures := make([]*image.NRGBA, len(list))
	round := func(n int) {
		for i, e := range list {
			save := h.write
			if (n+i)%2 == 0 {
				save = h.replace
			}
			if save(e.name, e.text); e.mistake != "" {
				h.awaitMistake(e.mistake, pictures[i-1])
				continue
			}
			if pictures[i] == nil {
				pictures[i] = h.render(0, camera)
			}
			h.await(fmt.Sprintf("edit %d, of %s", i, e.name), pictures[i], 6)
		}
		for i := range 20 {
			next := image.Pt(1+(n*20+i)*37%211, 1+(n*20+i)*53%157)
			if i == 19 {
				next = size
			}
			h.Resize(next)
			h.until(fmt.Sprint("a frame is drawn at ", next), func() bool { return h.viewer.Scene().Output.Size == next })
		}
		h.await("the picture after resizing", pictures[len(list)-1], 6)
	}
	round(0)
	before := h.holdings()
	for n := 1; n < 10; n++ {
		round(n)
	}
	after := h.holdings()
	t.Logf("after 20 of each: %+v\nafter 200: %+v", before, after)
	if after.device.Objects > before.device.Objects || after.device.Bytes > before.device.Bytes || after.device.Reserved > before.device.Reserved ||
		after.heap > before.heap+1<<20 || after.resident > before.resident+32<<20 || after.files > before.files || after.jobs > before.jobs+2 {
		t.Errorf("after 20 reloads and resizes: %+v\nafter 200: %+v", before, after)
	}
}

// awaitMistake waits for the message's red rule, under the last good picture.
func (h *harness) awaitMistake(text string, good *image.NRGBA) {
	h.t.Helper()
	h.until("the mistake is reported: "+text, func() bool {
		return len(h.mistakes) > 0 && strings.Contains(h.mistakes[len(h.mistakes)-1].Error(), text)
	})
	xtest.Until(h.t, func() string {
		if got := h.Grab(h.size).NRGBAAt(21, h.size.Y-25); got != (color.NRGBA{0xff, 0x6b, 0x6b, 0xff}) {
			return "the window does not show the mistake: " + text
		}
		return ""
	})
	h.await("the last good picture over the mistake", good.SubImage(image.Rect(0, 0, h.size.X, 50)).(*image.NRGBA), 6)
	h.on(func() { h.mistakes = nil })
}

func TestProgramsMistakeIsShownUntilMended(t *testing.T) {
	var h *harness
	breakOnJ := func(in *window.Input, _ float64) error {
		for _, e := range in.Events {
			material := h.viewer.Scene().Root().Find("red").Surfaces()[0].Material
			if material.Shader = nil; e.Key == "j" {
				material.Shader = &scene.Shader{Name: "unbound.frag", Source: []byte(unboundShader)}
			}
		}
		return nil
	}
	h = start(t, map[string]string{"scene.yaml": boxScene}, window.Options{Size: image.Pt(160, 120), Overlay: overlay.New()},
		viewer.Options{NoPanels: true, Update: breakOnJ})
	h.on(func() {})
	first, grey := h.render(0), image.NewNRGBA(image.Rect(0, 0, 160, 50))
	for i := range grey.Pix {
		grey.Pix[i] = 51
	}
	h.await("the first frame", first, 0)
	h.Do("key j")
	h.awaitMistake("missing", grey) // there is no earlier version to go back to
	h.expect("key k", first)
}
