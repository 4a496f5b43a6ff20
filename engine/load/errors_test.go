package load_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/load"
)

func TestMistakes(t *testing.T) {
	light := func(keys string) string { return "lights: [{type: spot, " + keys + "}]" }
	material := func(keys string) string { return "materials: {m: {" + keys + "}}" }
	mesh := func(keys string) string { return "objects: [{mesh: {" + keys + "}}]" }
	const triangle = "positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], "
	for _, c := range [][2]string{
		{"lights:\n  - type: spot\n    cutof: 20", `scene.yaml:3:5: lights.0: unknown key "cutof"; did you mean "cutoff"?`},
		{"", "scene.yaml:1:1: the file is empty"},
		{"- 1", "expected a map of keys, found a list of 1"},
		{"version: 2\nnovelty: 1", "scene.yaml:1:10: version: the file is of version 2"},
		{"output: {size: [0, 5]}", "output.size.0: must be from 1 to 65536, not 0"},
		{"output: {size: 640x480}", `expected a list of 2 numbers, found "640x480"`},
		{"output: {samples: 3}", "power of two"},
		{"output: {exposure: 0}", "must be above 0"},
		{"background: red", `background: expected a colour: [r, g, b], one number or "#rrggbb", found "red"`},
		{"background: '#12345'", "expected a colour"},
		{"background: 336699", `write "#336699"`},
		{"background: 0,5", "decimal point"},
		{"background: [1, 1, 1, 2]", "background.3: must be from 0 to 1"},
		{"background: [1, -1, 1]", "background.1: must be 0 or more"},
		{"camera: {position: [0, 0, 0]}", "camera.position: the position is the same as the target"},
		{"camera: {up: [0, 0, 0]}", "camera.up: a vector of length 0"},
		{"camera: {fov: 180}", "below 180"},
		{"camera: {near: 2, far: 1}", "far, 1, must be above near, 2"},
		{"camera: {position: [.nan, 0, 0]}", `camera.position.0: ".nan" is not a finite number`},
		{"camera: {path: [{time: 1, position: [1, 0, 0]}, {time: 1, position: [2, 0, 0]}]}", "camera.path.1.time: times must rise"},
		{"camera: {node: Closeup}\nobjects: [{mesh: stage.gltf}]", `did you mean "Close-up"?`},
		{"camera: {node: 0, position: [1, 1, 1]}\nobjects: [{mesh: stage.gltf}]", `takes no "position"`},
		{"lights: [{}]", `lights.0: the key "type" is required`},
		{light("cutoff: 120"), "must be from 0 to 90, not 120"},
		{light("inner: 50"), "outside the cutoff of 45"},
		{light("attenuation: [0, 0, 0]"), "one must be above 0"},
		{light("target: [0, 0, 0]"), "no direction to shine in"},
		{light("target: [1, 0, 0], direction: [1, 0, 0]"), "not both"},
		{light("shadow: {technique: planar}"), `the key "plane" is required`},
		{light("shadow: {technique: planar, plane: [0, 0, 0, 1]}"), "no plane"},
		{light("shadow: {plane: [0, 1, 0, 1]}"), `needs "technique: planar"`},
		{material("preset: jaed"), `materials.m.preset: unknown value "jaed"; did you mean "jade"?`},
		{material("back: n"), `materials.m.back: unknown material "n"; did you mean "m"?`},
		{material("back: {back: m}"), "no back of its own"},
		{material("opacity: 50"), "must be from 0 to 1, not 50"},
		{material("reflect: 0.75, refract: 0.5"), "add up to 1.25"},
		{material("blend: {src: one}"), `the key "dst" is required`},
		{material("uv_scale: 0"), "a scale of 0"},
		{material("texture: gone.png"), "scene.yaml:1:26: materials.m.texture: gone.png: "},
		{material("texture: flag.obj"), "materials.m.texture: flag.obj: "},
		{material("texture: ../a.png"), "outside the root"},
		{material("texture: ''"), "expected a file's name"},
		{"objects: [{mesh: spere}]", `did you mean "sphere"?`},
		{"objects: [{mesh: car.fbx}]", `"car.fbx" is not a .glb, .gltf, .obj, .ply, .stl or .zip file`},
		{"objects: [{mesh: gone.glb}]", "scene.yaml:1:18: objects.0.mesh: gone.glb: "},
		{"objects: [{mesh: cube, animation: Run}]", "only a model file has animations"},
		{"objects: [{instances: []}]", "it has none"},
		{"objects: [cube]", `objects.0: expected a map of keys, found "cube"`},
		{mesh("shape: sphere, segments: 1e6"), "must be from 3 to 1024"},
		{mesh("shape: cube, uvs: []"), `"uvs" does not go with "shape"`},
		{mesh("segments: 8"), "is required"},
		{mesh("positions: [0, 0, 0, 1]"), "groups of 3"},
		{mesh(triangle + "indices: [0, 1, 3]"), "objects.0.mesh.indices.2: there is no position 3"},
		{mesh(triangle + "indices: [[0, 1, 2, 0]]"), "expected a list of 3 indices"},
		{mesh(triangle + "uvs: [[0, 1]]"), "objects.0.mesh: 1 uvs for 3 positions"},
		{"fog: {mode: linear, start: 5}", "end, 1, must be above start, 5"},
		{"fog: {density: 1}", `"mode" is required`},
		{"environment: {panorama: a.png, studio: true}", "exactly one of"},
		{"environment: {cubemap: [a.png]}", "a list of six pictures"},
		{"environment: {cubemap: [a.png, a.png, a.png, a.png, a.png, wide.png]}", "wide.png is 4x2, but a cube map's faces must be square"},
		{"environment: {cubemap: [a.png, a.png, a.png, a.png, a.png, large.png]}", "of one size"},
	} {
		_, err := tryScene(c[0])
		wantError(t, err, c[1])
	}
	_, err := tryScene("fog: {mode: exp}", "fog.density=-1")
	wantError(t, err, "--set fog.density=-1: fog.density: must be 0 or more, not -1")
	_, err = load.Scene("part.fbx", nil)
	wantError(t, err, "part.fbx: .fbx files are not read")
}

func TestTooManyLights(t *testing.T) {
	_, err := tryScene(`{"lights": [` + strings.Repeat(`{"type": "point"},`, 1<<16+1) + "]}")
	wantError(t, err, "lights.65536: 65537 lights: the limit is 65536")
}

func TestTooManyIncludes(t *testing.T) {
	fsys := folder("materials: {m: {shader: shaders/toon.frag}}")
	for i := range 300 {
		fsys["shaders/toon.frag"].Data = fmt.Appendf(fsys["shaders/toon.frag"].Data, "#include \"%d.glsl\"\n", i)
	}
	_, err := load.Scene("scene.yaml", &load.Options{FS: fsys})
	wantError(t, err, "files included by a shader: the limit is 256")
}

func FuzzScene(f *testing.F) {
	f.Add(version1, "fog.density=0.3")
	f.Add("objects: [{mesh: stage.gltf, instances: [{color: 0}]}]\nenvironment: {cubemap: sky}", "camera.node=0")
	f.Add(`{"materials": {"a": {"back": "a"}}, "objects": [{"mesh": {"positions": [0, 0, 0], "topology": "points"}}]}`, "objects.0.material=a")
	fsys := folder("")
	f.Fuzz(func(t *testing.T, text, set string) {
		fsys["scene.yaml"].Data = []byte(text)
		s, err := load.Scene("scene.yaml", &load.Options{FS: fsys, Set: []string{set}})
		if err != nil {
			if !strings.HasPrefix(err.Error(), "scene.yaml") && !strings.HasPrefix(err.Error(), "--set") {
				t.Fatalf("the error names no place: %v", err)
			}
			return
		}
		s.Root().Measure()
	})
}
