package graphfile_test

import (
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
)

func TestWarningsOfWrongPictures(t *testing.T) {
	shaders := []string{
		"count.comp", "layout(binding = 0) buffer C { uint used; }; void main() { atomicAdd(used, 1u); }",
		"set.comp", "layout(binding = 0) buffer C { uint used; }; void main() { used = 1u; }",
		"used.frag", "layout(binding = 0) readonly buffer C { uint used; }; layout(location = 0) out vec4 result; void main() { result = vec4(used); }",
		"add.comp", `layout(binding = 0, rgba16f) uniform image2D sum;
			void main() { ivec2 p = ivec2(gl_GlobalInvocationID); imageStore(sum, p, imageLoad(sum, p) + 1); }`,
		"own.frag", "#include \"fogbow/material.glsl\"\nvoid main() { Surface s = readSurface(); writeSurface(s, shade(s)); }",
	}
	const (
		head    = "buffers: {n: 4}\nimages: {z: {format: depth16}, one: {}, all: {samples: scene}}\npasses: "
		used    = "{shader: used.frag, read: {C: n}, write: {result: color}}"
		coarse  = "[{draw: opaque, depth: {image: z, clear: 0}, write: {outColor: color}}]"
		samples = "output: {size: [8, 8], samples: 4}\nobjects: [{mesh: cube}]"
	)
	dev := graphtest.Open(t)
	for _, c := range []struct {
		passes, scene, want string
		red                 float64 // or 0 for any
	}{
		{"[{shader: count.comp, dispatch: 1, write: {C: n}}, " + used + "]", wall, `count.comp reads "n", which nothing has written`, 1},
		{"[{shader: count.comp, dispatch: 1, write: {C: {buffer: n, clear: 2}}}, " + used + "]", wall, "", 3},
		{"[{shader: set.comp, dispatch: 1, write: {C: n}}, " + used + "]", wall, "", 1},
		{"[{shader: add.comp, write: {sum: one}}, {copy: one, to: color}]", wall, `add.comp reads "one"`, 1},
		{coarse, yard + "camera: {position: [0, 1, 3]}", "depth16", 0},
		{coarse, yard + "camera: {position: [0, 1, 3], near: 0.5}", "", 0},
		{"[{draw: opaque, write: {outNormal: one}}, {draw: opaque, write: {outColor: color}}]", samples, "multisampling is off", 0},
		{"[{draw: opaque, write: {outNormal: all}}, {draw: opaque, write: {outColor: color}}]", samples, "", 0},
		{"[{draw: opaque, shader: own.frag, write: {outColor: color}}]", yard + front, `pass "own" reads shadows`, 0},
		{"[{use: shadow}, {draw: opaque, shader: own.frag, write: {outColor: color}}]", yard + front, "", 0},
		{"[{draw: opaque, objects: bal, write: {outColor: color}}]", yard + front, `"bal", but none has`, 0},
		{"[{draw: opaque, write: {outColor: color}}]", "output: {size: [8, 8]}\nbackground: [0.25, 0, 0]", "", 0.25},
	} {
		img, warned, err := drawn(t, dev, head+c.passes, c.scene, shaders...)
		if err != nil || !strings.Contains(warned, c.want) || c.want == "" && warned != "" {
			t.Errorf("%s: got %q and %v, want %q", c.passes, warned, err, c.want)
		} else if got := img.FloatAt(0, 0); c.red != 0 && !near(got, 0, c.red) {
			t.Errorf("%s: got %v, want a red of %v", c.passes, got, c.red)
		}
	}
}

func TestAdviceIsInTheFilesTerms(t *testing.T) {
	dev := graphtest.Open(t)
	for pass, want := range map[string]string{
		"{copy: two, to: color}": "`{image: NAME, layer: 0}`",
		"{shader: gain.frag, read: {source: two}, write: {result: color}, params: {gain: 1}}": "`{image: NAME, layer: 0}`",
		"{copy: color, to: many}": "`samples: 1`",
		"{shader: shadow.frag, read: {source: color}, write: {result: color}}": "`compare`",
	} {
		_, _, err := drawn(t, dev, "images: {two: {layers: 2}, many: {samples: 4}}\npasses: [{use: lit}, {clear: two}, "+pass+"]", wall,
			"shadow.frag", "layout(binding = 0) uniform sampler2DShadow source; layout(location = 0) out vec4 result; void main() { result = vec4(texture(source, vec3(0))); }")
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", pass, err, want)
		}
	}
}
