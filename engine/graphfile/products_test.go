package graphfile_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/passes"
)

func TestProductsOfLimitsAreRefused(t *testing.T) {
	const flat = "- {shader: flat.frag, write: {result: color}, params: {value: [1, 1, 1, 1]}, "
	dev, s := graphtest.Open(t), sceneOf(t, wall)
	for _, c := range [][2]string{
		{strings.Repeat(flat+"repeat: 256}\n", 200), "passes in the graph"},
		{strings.Repeat("- {clear: stack}\n", 200), "passes in the graph"},
		{flat + "vertex: point.vert, draw: {vertices: 2000000000, instances: 2000000000}}", "triangles, the limit on this device"},
		{"- {shader: idle.comp, dispatch: [60000, 60000, 60000], write: {Words: words}, keep: true}\n- {clear: color}", "invocations, the limit on this device"},
	} {
		files := withGraph(t, "images: {stack: {size: [1, 1], layers: 256}}\nbuffers: {words: 4}\npasses:\n"+c[0])
		files["point.vert"] = &fstest.MapFile{Data: []byte("layout(location = 0) out vec2 uv; void main() { uv = vec2(0); gl_Position = vec4(0); }")}
		files["idle.comp"] = &fstest.MapFile{Data: []byte("layout(local_size_x = 1) in; layout(binding = 0) buffer Words { uint w; }; void main() { w = 1; }")}
		recipe := must(graphfile.Load("g.yaml", passes.Standard(), &load.Options{FS: files}))(t)
		if _, err := renderer(t, dev, recipe, engine.Settings{}).Render(s, 0); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("got %v, want %q", err, c[1])
		}
	}
}
