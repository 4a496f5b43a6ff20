//go:build !nowindow

package viewer_test

import (
	"fmt"
	"image"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/engine/window"
	"github.com/fogbow-engine/fogbow/engine/window/internal/xtest"
	"github.com/fogbow-engine/fogbow/engine/window/viewer"
	"github.com/fogbow-engine/fogbow/passes"
	"github.com/fogbow-engine/fogbow/passes/overlay"
)

const litScene = `
version: 1
background: "#406080"
camera: {position: [0, 2, 5], target: [0, 0, 0]}
fog: {mode: exp, density: 0.1, color: "#406080"}
lights:
  - {type: directional, direction: [1, -2, -1], shadow: {resolution: 128}}
objects:
  - {mesh: plane, scale: 6, position: [0, -1, 0]}
  - {mesh: sphere, scale: 2.5}
`

// Unlit boxes all round the camera, so that every view differs.
const boxScene = `
version: 1
background: "#203040"
camera: {position: [0, 0, 5], target: [0, 0, 0], fov: 60}
objects:
  - {name: red, mesh: cube, position: [-1.1, 0.3, 0], rotation: [10, 20, 30], material: {model: unlit, color: "#ff0000"}}
  - {mesh: cube, position: [1.2, -0.4, 0.7], rotation: [5, 9, 7], material: {model: unlit, color: "#00ff00"}}
  - {mesh: cube, position: [0.5, 4, 5.6], rotation: [3, 8, 1], material: {model: unlit, color: "#0000ff"}}
  - {mesh: cube, position: [-0.7, 0.6, 9], rotation: [7, 2, 5], material: {model: unlit, color: "#ffff00"}}
  - {mesh: cube, position: [0.8, -4, 4.5], rotation: [4, 6, 9], material: {model: unlit, color: "#ff00ff"}}
`

var small = window.Options{Size: image.Pt(128, 96)}

func TestScreenshotMatchesRenderAndKeysEditTheScene(t *testing.T) {
	h := start(t, map[string]string{"scene.yaml": litScene}, small, viewer.Options{})
	first := h.render(0)
	h.await("the first frame", first, 0)

	h.Do("key p")
	h.until("the screenshot is saved", func() bool { return strings.Contains(h.printed.String(), "fogbow-001.png") })
	shot, err := picture.Load(h.path("fogbow-001.png"))
	check(t, err)
	if d, err := picture.Diff(shot, first); err != nil || d.RMSE != 0 {
		t.Errorf("the screenshot differs from the render: %+v, %v", d, err)
	}

	h.expect("key d", h.render(0, "fog.density=0.125"))
	h.expect("key shift+d g", h.render(0, "fog.mode=exp2"))
	h.expect("key f", h.render(0, "fog=null"))
	h.expect("key o", h.render(0, "fog=null", "lights.0.shadow=false"))
	h.expect("key m m", h.render(0, "fog=null", "lights.0.shadow=false", "objects.0.material={shading: flat}", "objects.1.material={shading: flat}"))
	h.expect("key m 1", h.render(0, "fog=null", "lights=[]"))
	h.headless.SetSettings(engine.Settings{Wireframe: true})
	h.expect("key t", h.render(0, "fog=null", "lights=[]"))
	h.headless.SetSettings(engine.Settings{Show: "depth"})
	h.expect("key t i", h.render(0, "fog=null", "lights=[]"))
	h.expect("key shift+i 1 o f g g", first)

	h.Do("key Escape")
	xtest.Until(t, func() string {
		select {
		case <-h.ended:
			return ""
		default:
			return "escape does not end the loop"
		}
	})
}

func (h *harness) from(eye, target, up mgl64.Vec3) *image.NRGBA {
	h.t.Helper()
	list := func(v mgl64.Vec3) string { return fmt.Sprintf("[%.12f, %.12f, %.12f]", v[0], v[1], v[2]) }
	return h.render(0, "camera.position="+list(eye), "camera.target="+list(target), "camera.up="+list(up))
}

func TestCameras(t *testing.T) {
	type vec = mgl64.Vec3
	h := start(t, map[string]string{"scene.yaml": boxScene}, small, viewer.Options{})
	first, up, grip := h.render(0), vec{0, 1, 0}, image.Pt(10, 90)
	h.await("the first frame", first, 0)

	// A drag turns by 0.4 degrees a pixel, and the scene follows the mouse.
	sin, cos := math.Sincos(mgl64.DegToRad(30))
	h.expect(drag(1, grip, 75, 0), h.from(vec{-5 * sin, 0, 5 * cos}, vec{}, up))
	h.expect("key r"+drag(1, grip, 0, 75), h.from(vec{0, 5 * sin, 5 * cos}, vec{}, up))
	pixel := 2 * 5 * math.Tan(mgl64.DegToRad(30)) / 96
	panned := vec{-20 * pixel, -10 * pixel, 0}
	h.expect("key r"+drag(3, grip, 20, -10), h.from(panned.Add(vec{0, 0, 5}), panned, up))
	zoomed := h.from(panned.Add(vec{0, 0, 5 * 0.88 * 0.88}), panned, up)
	h.expect("click 4 click 4", zoomed)

	h.Do("key c")
	var yaml string
	h.until("the camera is printed", func() bool { yaml = h.printed.String(); return yaml != "" })
	h.write("printed.yaml", strings.Replace(boxScene, "camera: {position: [0, 0, 5], target: [0, 0, 0], fov: 60}\n", yaml, 1))
	h.expect("key b", h.render(0, "camera={fov: 60}"))
	h.on(func() {
		err := h.viewer.Step(&window.Input{Events: []window.Event{{Kind: window.Drop, Path: h.path("printed.yaml")}}})
		if err != nil {
			t.Error(err)
		}
	})
	h.await("the dropped scene with the printed camera", zoomed, 6)
	h.write("printed.yaml", boxScene)
	h.await("the dropped scene, saved", first, 0)

	// A loop in four quarters: straight up, on its back, straight down, and level again.
	eye, quarter := vec{0, 0, 5}, drag(1, grip, 0, -75)
	quarter += quarter + quarter
	h.expect("key v"+quarter, h.from(eye, vec{0, 1, 5}, vec{0, 0, 1}))
	h.expect(quarter, h.from(eye, vec{0, 0, 6}, vec{0, -1, 0}))
	h.expect(quarter, h.from(eye, vec{0, -1, 5}, vec{0, 0, -1}))
	h.expect(quarter, first)
	h.expect(drag(3, grip, 225, 0), h.from(eye, vec{}, vec{1, 0, 0})) // right wing down

	camera := func() scene.Camera { return h.viewer.Scene().Camera }
	h.Do("keydown w")
	h.until("w flies ahead", func() bool { return camera().Position.Z() < 4.999 })
	h.Do("keyup w keydown Up")
	h.until("up lifts the nose toward the camera's own top", func() bool { return camera().Target.Sub(camera().Position).X() > 0.05 })
	h.Do("keyup Up key space")
	h.until("the viewer rests", func() bool { return !h.viewer.Busy() })
	h.expect("key r", first)
}

func TestAnimation(t *testing.T) {
	spinning := strings.Replace(boxScene, "name: red,", "name: red, spin: [0, 90, 0],", 1)
	h := start(t, map[string]string{"scene.yaml": spinning}, small, viewer.Options{Time: 0.5, Paused: true})
	paused := h.render(0.5)
	h.await("the first frame", paused, 0)
	h.Do("key z")
	h.until("z chooses the axis", func() bool { return h.viewer.Scene().Root().Find("red").Spin() == mgl64.Vec3{0, 0, 90} })
	h.until("the paused viewer rests", func() bool { return !h.viewer.Busy() })
	h.await("the same pose about the new axis", paused, 6)
	h.Do("key a")
	h.until("the box turns", func() bool { return h.viewer.Busy() && xtest.Differing(h.Grab(h.size), paused, 1) > 30 })
	h.Do("key a")
	h.until("the viewer rests again", func() bool { return !h.viewer.Busy() })

	// Nothing in these files moves but a shader's colour.
	h.write("pulse.frag", `#version 450
#include "fogbow/frame.glsl"
layout(location = 0) out vec4 result;
void main() { result = vec4(fract(frame.time), 0, 1, 1); }`)
	h.write("scene.yaml", strings.Replace(boxScene, `color: "#ff0000"`, "shader: pulse.frag", 1))
	h.until("the scene is reloaded", func() bool { return !h.viewer.Scene().Root().Find("red").Animated() })
	h.Do("key a")
	seen := map[uint8]bool{}
	h.until("the shader's colour runs", func() bool {
		seen[h.Grab(h.size).NRGBAAt(45, 43).R] = true
		return len(seen) > 12
	})
}

func TestPanelsAndParameters(t *testing.T) {
	size := image.Pt(540, 200)
	h := start(t, tintedFiles(t), window.Options{Size: size, Overlay: overlay.New()}, viewer.Options{NoPanels: true})
	plain := h.render(0)
	h.await("the first frame", plain, 0)
	covered := func(x, y int) bool { return h.Grab(size).NRGBAAt(x, y) != plain.NRGBAAt(x, y) }
	h.Do("key h")
	h.until("the help shows", func() bool { return covered(270, 190) })
	h.Do("key Escape Tab")
	h.until("the panels show", func() bool { return !covered(270, 190) && covered(15, 30) && covered(525, 30) })

	// The first value is 0.5, so a notch is 0.05: one for a key, and one for five pixels.
	h.Do("key minus minus%s key Tab", drag(1, image.Pt(400, 50), 40, 0))
	h.await("the tuned picture", h.render(0, "passes.tint.params.gain=0.8"), 1)

	h.Do("key Tab p")
	h.until("the screenshot is saved", func() bool { _, err := os.Stat(h.path("fogbow-001.png")); return err == nil })
	shot, err := picture.Load(h.path("fogbow-001.png"))
	check(t, err)
	if d, err := picture.Diff(shot, h.render(0, "passes.tint.params.gain=0.8")); err != nil || d.RMSE > 1e-3 {
		t.Errorf("the screenshot is not the bare picture: %+v, %v", d, err)
	}
}

func TestAKeySwitchesToTheReference(t *testing.T) {
	reference := &engine.Recipe{Steps: []engine.Step{passes.Lit(), passes.Output()}}
	h := start(t, map[string]string{"scene.yaml": litScene}, small, viewer.Options{Reference: reference, NoPanels: true})
	for _, want := range []bool{true, false} {
		h.Do("key k")
		h.until("the graph is switched", func() bool { return (len(h.window.Recipe().Steps) == len(reference.Steps)) == want })
	}
}
