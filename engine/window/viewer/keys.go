//go:build !nowindow

package viewer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/engine/window"
)

// toggles is what keys have taken out of a scene, to put it back.
type toggles struct {
	fog     *scene.Fog
	shadows map[*scene.Light]*scene.Shadow
	plain   *scene.Material
	lights  int // the number of the light that the key 1 stands for
}

// helpRows lists the controls. A row without a meaning is a heading.
func helpRows() [][2]string {
	return [][2]string{
		{"Orbit"}, {"drag, arrows", "turn"}, {"right drag", "pan (or shift drag)"}, {"wheel, w, s", "zoom"},
		{"click", "name an object; with ctrl, centre it"}, {"b", "frame all"}, {"r", "back to the scene's camera"},
		{"Flight"}, {"v", "flight on or off"}, {"drag, arrows", "pitch and yaw"}, {"q, e", "roll (or right drag)"},
		{"wheel, w, s", "faster, slower"}, {"space", "stop"},
		{"Window"}, {"tab", "panels on or off"}, {"h", "this help"}, {"esc", "close a message, or quit"},
		{"Scene"}, {"a", "pause or resume"}, {"x, y, z", "spin axis"}, {"f", "fog on or off"}, {"g", "fog equation"},
		{"d, shift d", "denser, thinner fog"}, {"o", "shadows on or off"}, {"1 to 9, 0", "a light on or off"}, {"l", "the next ten lights"},
		{"m", "shading mode"},
		{"Inspect"}, {"t", "wireframe"}, {"k", "path tracer on or off"}, {"n, shift n", "choose a parameter"},
		{"-, +", "change it (or drag it)"}, {"u", "print the changed ones"}, {"p", "save a screenshot"}, {"c", "print the camera as YAML"},
		{"j", "record a camera path"},
		{"Images"}, {"i, shift i", "the graph's images"}, {"[, ]", "as an earlier, a later pass left it"}, {", . /", "mip, layer, channel"},
		{"; '", "fit the range, narrow it"}, {"ctrl wheel", "zoom"}, {"\\", "undo range, channel and zoom"},
	}
}

func choose[T any](which bool, yes, no T) T {
	if which {
		return yes
	}
	return no
}

func (v *Viewer) handle(in *window.Input, e window.Event) {
	switch e.Kind {
	case window.Press:
		if e.Key == "escape" && !e.Repeat {
			in.Closed = in.Closed || !v.help && v.mistake == nil
			v.help, v.mistake = false, nil
		} else if !e.Control && !v.adjust(e) && !e.Repeat && !v.inspectKey(e) {
			v.press(e)
		}
	case window.Drag:
		if !v.panels || !v.tuner.drag(e, v.window.Scale()) {
			v.drag(e)
		}
	case window.Click:
		if i := slices.IndexFunc(v.inspector.rows, e.At.In); v.panels && i >= 0 {
			v.showImage(v.inspector.list[i].Name)
		} else if !v.panels || !v.tuner.pick(e.At) {
			v.click(e)
		}
	case window.Scroll:
		if in.Holds("control") {
			v.magnify(e)
		} else {
			v.scroll(e.By[1])
		}
	case window.Drop:
		v.drop(e.Path)
	}
}

// direction is 1, or -1 with Shift.
func direction(e window.Event) int {
	if e.Shift {
		return -1
	}
	return 1
}

// adjust acts on the keys that repeat while they are held, and reports whether e is one.
func (v *Viewer) adjust(e window.Event) bool {
	switch e.Key {
	case "d":
		v.say(stepFogDensity(v.content.Scene, direction(e)))
	case "n":
		v.say(v.tuner.next(direction(e)))
	case "+", "=":
		v.say(v.tuner.nudge(1))
	case "-":
		v.say(v.tuner.nudge(-1))
	default:
		return false
	}
	return true
}

func (v *Viewer) press(e window.Event) {
	s, t := v.content.Scene, v.content.keys
	switch e.Key {
	case "h", "f1":
		v.help = !v.help
	case "tab":
		v.setPanels(!v.panels)
	case "v":
		v.toggleFlight()
	case "space":
		v.rig.flight.Speed = 0
	case "b", "home":
		v.frameAll()
	case "r":
		v.resetCamera()
	case "a":
		v.paused = !v.paused
		v.say(choose(v.paused, "Paused", "Running"))
	case "x", "y", "z":
		v.say(setSpinAxis(s, int(e.Key[0]-'x'), v.time))
	case "f":
		v.say(v.toggleFog())
	case "g":
		v.say(stepFogMode(s))
	case "o":
		v.say(t.toggleShadows(s))
	case "1", "2", "3", "4", "5", "6", "7", "8", "9", "0":
		v.say(toggleLight(s, t.lights+strings.Index("1234567890", e.Key)))
	case "l":
		v.say(t.nextLights(s))
	case "m":
		v.say(t.stepShading(s))
	case "t":
		v.toggleWireframe()
	case "i":
		v.stepImage(direction(e))
	case "k":
		v.toggleReference()
	case "j":
		v.toggleRecording()
	case "u":
		flags := v.tuner.flags()
		fmt.Fprintln(v.options.Output, strings.Join(flags, " "))
		v.say(choose(len(flags) > 0, "The changed parameters have been printed", "No parameter has been changed"))
	case "p":
		v.shoot = true
	case "c":
		fmt.Fprint(v.options.Output, load.CameraYAML(v.currentCamera()))
		v.say("The camera has been printed")
	}
}

// setSpinAxis makes all that spins do so about one axis, at the same rate, and from where it is at time t.
func setSpinAxis(s *scene.Scene, axis int, t float64) string {
	notice := "Nothing spins"
	for o := range s.Root().All() {
		if old := o.Spin(); old.Len() > 0 {
			var spin mgl64.Vec3
			if spin[axis] = old.Len(); old[0]+old[1]+old[2] < 0 {
				spin[axis] = -old.Len()
			}
			o.SetRotation(o.Rotation().Add(old.Sub(spin).Mul(t)))
			o.SetSpin(spin)
			notice = "Spin about " + "XYZ"[axis:axis+1]
		}
	}
	return notice
}

// toggleFog gives a scene that has no fog one that hides half of what the camera looks at.
func (v *Viewer) toggleFog() string {
	s, t := v.content.Scene, v.content.keys
	if s.Fog == nil && t.fog == nil {
		c := v.currentCamera()
		t.fog = &scene.Fog{Mode: scene.ExpFog, Color: s.Background, Density: 0.7 / max(c.Position.Sub(c.Target).Len(), 1e-9)}
	}
	s.Fog, t.fog = t.fog, s.Fog
	return describeFog(s.Fog)
}

func describeFog(f *scene.Fog) string {
	switch {
	case f == nil:
		return "Fog off"
	case f.Mode == scene.LinearFog:
		return fmt.Sprintf("Fog: linear, from %.4g to %.4g", f.Start, f.End)
	}
	return fmt.Sprintf("Fog: %s, density %.4g", choose(f.Mode == scene.ExpFog, "exp", "exp2"), f.Density)
}

// stepFogMode goes to the next equation. A file gives only the numbers that its own needs, so the others are
// chosen to hide about as much.
func stepFogMode(s *scene.Scene) string {
	if f := s.Fog; f != nil {
		switch {
		case f.Mode == scene.LinearFog && f.End > 0:
			f.Density = 2 / f.End
		case f.Mode == scene.Exp2Fog && f.Density > 0:
			if end := 2 / f.Density; f.End > f.Start && f.End > 0 {
				f.Start, f.End = f.Start*end/f.End, end
			} else {
				f.Start, f.End = 0, end
			}
		}
		f.Mode = (f.Mode + 1) % 3
	}
	return describeFog(s.Fog)
}

func stepFogDensity(s *scene.Scene, direction int) string {
	factor := 1.25
	if direction < 0 {
		factor = 1 / factor
	}
	if f := s.Fog; f != nil && f.Mode == scene.LinearFog {
		f.Start, f.End = f.Start/factor, f.End/factor
	} else if f != nil {
		f.Density *= factor
	}
	return describeFog(s.Fog)
}

// toggleShadows gives every light a shadow if none has ever had one.
func (t *toggles) toggleShadows(s *scene.Scene) string {
	lights := slices.DeleteFunc(slices.Clone(s.Lights), func(l *scene.Light) bool { return l == nil })
	if len(lights) == 0 {
		return "There are no lights"
	}
	if !slices.ContainsFunc(lights, func(l *scene.Light) bool { return l.Shadow != nil }) {
		for _, l := range lights {
			if l.Shadow = t.shadows[l]; t.shadows == nil {
				l.Shadow = new(scene.Shadow)
			}
		}
		return "Shadows on"
	}
	t.shadows = map[*scene.Light]*scene.Shadow{}
	for _, l := range lights {
		t.shadows[l], l.Shadow = l.Shadow, nil
	}
	return "Shadows off"
}

func toggleLight(s *scene.Scene, number int) string {
	if number >= len(s.Lights) || s.Lights[number] == nil {
		return fmt.Sprintf("There is no lights.%d", number)
	}
	l := s.Lights[number]
	l.Disabled = !l.Disabled
	return fmt.Sprintf("lights.%d %s", number, choose(l.Disabled, "off", "on"))
}

func (t *toggles) nextLights(s *scene.Scene) string {
	if t.lights += 10; t.lights >= len(s.Lights) {
		t.lights = 0
	}
	return fmt.Sprintf("Digits switch lights.%d to lights.%d", t.lights, t.lights+9)
}

func (t *toggles) stepShading(s *scene.Scene) string {
	for o := range s.Root().All() {
		if surfaces := o.Surfaces(); slices.ContainsFunc(surfaces, func(s scene.Surface) bool { return s.Material == nil }) {
			o.SetSurfaces(t.withMaterials(surfaces)...)
		}
	}
	list := materials(s)
	if len(list) == 0 {
		return "There are no materials"
	}
	next := (list[0].Shading + 1) % 3
	for _, m := range list {
		m.Shading = next
	}
	return "Shading: " + [...]string{scene.PerPixel: "per pixel", scene.PerVertex: "per vertex", scene.Flat: "flat"}[next]
}

// withMaterials spells out the default material, so that it can be changed.
func (t *toggles) withMaterials(surfaces []scene.Surface) []scene.Surface {
	if t.plain == nil {
		t.plain = scene.NewMaterial()
	}
	surfaces = slices.Clone(surfaces)
	for i := range surfaces {
		if surfaces[i].Material == nil {
			surfaces[i].Material = t.plain
		}
	}
	return surfaces
}

func (v *Viewer) toggleWireframe() {
	r := v.window.Renderer()
	settings := r.Settings()
	settings.Wireframe = !settings.Wireframe
	r.SetSettings(settings)
	v.say(choose(settings.Wireframe, "Wireframe on", "Wireframe off"))
}
